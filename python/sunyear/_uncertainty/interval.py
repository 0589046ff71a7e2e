"""The range in which a day's true total is likely to lie."""

# Plain values fit every overload, and the first that fits is the right one.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from functools import lru_cache
from statistics import NormalDist
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._api.ghi import on_dates
from .._api.site import Site
from .._catalogue import ANCHOR_DAYS, EQUATIONS, Model, Step
from .._catalogue import model as named_model
from .._catalogue.worldwide_weights import NETWORKS
from .._chain.measured import ALL_OF_THE_TOP, NO_SUNSHINE
from .._kernels import Estimate, Margins, by_latitude
from .._labels.call import Call
from .._time.axis import DAY, Doubles
from .tables import CLEARNESSES, PROBABILITIES, errors_of

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from typing_extensions import Unpack

    from .._api.kinds import Array, Column, Daily, Date, DateIndex, Dates, Numbers, Times, Values

_OPTIONS = {"geometry", "solar_constant", "clip", "on_invalid", "threads", "dtype"}
_CLEARNESSES = np.array(CLEARNESSES)
_EXACT = Margins(_CLEARNESSES, np.zeros((2, len(CLEARNESSES))))
_DAY, _SMOOTH = Step.DAY, {Step.MONTH, None}
_HIGHEST_LEVEL = 0.99
_ALONE = 0.2  # a worldwide model's errors grow by about this share on a day that has no neighbours
_TROPICS_END = (20, 23.45)  # degrees of latitude over which the wider interval fades out


def margins_of(quantiles: Doubles, level: float) -> Margins:
    """Return the errors at the interval's two ends, for each of the table's clearnesses."""
    normal = NormalDist().inv_cdf  # quantiles lie nearly straight on this scale
    scale, edge = [normal(p) for p in PROBABILITIES], normal((1 + level) / 2)
    errors = [[np.interp(side, scale, row) for row in quantiles] for side in (-edge, edge)]
    return Margins(_CLEARNESSES, np.array(errors))


@lru_cache(32)
def _margins(model: str | Model, monthly: bool, level: float) -> tuple[Margins, float]:
    """Return them with their widening in the tropics."""
    chosen = named_model(model)
    if errors := errors_of(chosen, monthly):
        return margins_of(errors.quantiles, level), errors.tropics
    raise ValueError(
        f"the errors of {chosen.name} are not known for these inputs: name no model, or fit it to measurements"
    )


@lru_cache(8)
def _top_of_atmosphere(geometry: str, solar_constant: float) -> Estimate:
    return Estimate(_DAY, ALL_OF_THE_TOP, geometry, solar_constant)


def _for_short_records(call: Call) -> Doubles | float:
    """Return how much wider each day's interval is for the days that the dates lack before it."""
    equation, dates = EQUATIONS[call.plan.outline.model.equation], call.axis
    if not (equation.anchors or equation.name in NETWORKS) or any(
        axis and axis.step is equation.step and axis.row_count * axis.seconds > dates.row_count * DAY
        for axis in call.plan.used.values()
    ):
        return 1.0
    days, window = dates.positions, ANCHOR_DAYS if equation.anchors else equation.back
    if dates.rows is None:
        known = np.minimum(days + 1, window)
    else:
        distinct = np.unique(days)
        known = np.searchsorted(distinct, days, "right") - np.searchsorted(distinct, days - window, "right")
    widening: Doubles = 1 + _ALONE * (known**-0.5 - window**-0.5)
    return widening


@overload
def daily_interval(
    site: Site, dates: Date, model: str | Model | None = None, level: float = 0.8, **weather: Unpack[Daily[float]]
) -> tuple[float, float]: ...
@overload
def daily_interval(
    site: Site,
    dates: Date | Dates,
    model: str | Model | None = None,
    level: float = 0.8,
    **weather: Unpack[Daily[Numbers]],
) -> tuple[Array, Array]: ...
@overload
def daily_interval(
    site: Site,
    dates: Dates | DateIndex | None,
    model: str | Model | None = None,
    level: float = 0.8,
    **weather: Unpack[Daily[Numbers | Column]],
) -> tuple[pd.Series[float], pd.Series[float]]: ...
@overload
def daily_interval(
    site: Site,
    dates: Dates | DateIndex | None,
    model: str | Model | None = None,
    level: float = 0.8,
    **weather: Unpack[Daily[Numbers | Column | pd.DataFrame]],
) -> tuple[pd.DataFrame, pd.DataFrame]: ...
@overload
def daily_interval(
    site: Site,
    dates: Times | None,
    model: str | Model | None = None,
    level: float = 0.8,
    **weather: Unpack[Daily[Numbers | xr.DataArray]],
) -> tuple[xr.DataArray, xr.DataArray]: ...
def daily_interval(
    site: Site,
    dates: Times | None,
    model: str | Model | None = None,
    level: float = 0.8,
    **weather: Unpack[Daily[Values]],
) -> tuple[Any, Any]:
    """Find the prediction interval of each date's estimate: the range that holds a measured total on most days.

    A default's interval comes from its errors at stations left out of its fit, and a fitted model's from its own
    scores. A model whose errors were never measured raises ValueError.

    Parameters
    ----------
    site, dates, model : various
        As in `daily_ghi`.
    level : float, default 0.8
        The share of days that the interval should hold, up to 0.99.
    **weather : array_like
        The inputs of `daily_ghi`, in its units.

    Returns
    -------
    low : ndarray, Series, DataFrame or DataArray
        The lower end in MJ/m² a day, with the shape and labels that `daily_ghi` gives.
    high : ndarray, Series, DataFrame or DataArray
        The upper end, likewise.

    Examples
    --------
    >>> import sunyear
    >>> low, high = sunyear.daily_interval(sunyear.Site(52.1), "2019-06-21", sunshine=8)
    >>> print(f"{low:.0f} to {high:.0f} MJ/m2")
    19 to 25 MJ/m2
    """
    if not 0 < level <= _HIGHEST_LEVEL:
        raise ValueError(f"level is {level!r}: give a share above 0 and at most {_HIGHEST_LEVEL}, such as 0.8")
    inputs: dict[str, Any] = dict(weather)
    options = {name: inputs.pop(name) for name in _OPTIONS.intersection(inputs)}
    job = Estimate(_DAY, model, **options)
    call = on_dates(job, site, dates, inputs)
    if call is None:
        return np.empty((*site.shape, 0), job.dtype), np.empty((*site.shape, 0), job.dtype)
    (estimate,) = call.run(job, call.inputs)

    if call.plan.steps.get("daily_total") is _DAY:  # the totals are known, whatever the model
        margins, in_the_tropics = _EXACT, 1.0
    else:
        # Constants are as smooth as monthly means, and tell as little of any one day.
        monthly = _SMOOTH.issuperset(map(call.plan.steps.get, call.inputs))
        margins, in_the_tropics = _margins(model or call.plan.outline.model.name, monthly, float(level))
    (top,) = call.run(_top_of_atmosphere(**job.sun), NO_SUNSHINE)
    widening = _for_short_records(call) * by_latitude(call.places, *_TROPICS_END, in_the_tropics)
    low, high = call.relabel(call.each_value(margins.ends, 2, estimate, top, widening), ("low", "high"))
    return low, high

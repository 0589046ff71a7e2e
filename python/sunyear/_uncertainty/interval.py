"""The range in which a day's true total is likely to lie."""

# Plain values fit every overload, and the first that fits is the right one.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from statistics import NormalDist
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from .._api.arrays import is_pandas, is_xarray
from .._api.ghi import daily_ghi
from .._api.labelled.frames import has_times
from .._api.site import Site
from .._api.times import dates_of, stamps_of
from .._catalogue import EQUATIONS, INPUTS, Model, Step
from .._catalogue import model as named_model
from .._catalogue.worldwide_weights import NETWORKS
from .._kernels import Estimate
from .tables import CLEARNESSES, PROBABILITIES, errors_of

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from typing_extensions import Unpack

    from .._api.kinds import Array, Column, Daily, Date, DateIndex, Dates, Numbers, Times, Values

Doubles = NDArray[np.float64]

_TOP = named_model("angstrom", a=1, b=0)
_HIGHEST_LEVEL = 0.99
_ALONE = 0.2  # a worldwide model's errors grow by about this share on a day that has no neighbours


def bounds(estimate: Any, top: Any, widening: Any, quantiles: Doubles, level: float) -> tuple[Any, Any]:
    """Return (low, high) for arrays of estimates and H₀. They always hold the estimate between them."""
    normal = NormalDist().inv_cdf  # quantiles lie nearly straight on this scale
    scale, edge = [normal(p) for p in PROBABILITIES], normal((1 + level) / 2)
    clearness = estimate / np.where(top > 0, top, 1)
    below, above = (
        np.interp(clearness, CLEARNESSES, [np.interp(side, scale, row) for row in quantiles]) * top * widening
        for side in (-edge, edge)
    )
    low = np.minimum(np.maximum(estimate + below, 0), estimate)
    high = np.maximum(np.minimum(estimate + above, top), estimate)
    return low.astype(estimate.dtype), high.astype(estimate.dtype)


def _time_dimension(array: xr.DataArray) -> str | None:
    from .._api.labelled.dimensions import time_dimension

    return time_dimension(array)


def _times(value: Any) -> Any:
    """Return a pandas or xarray value's own times, or None."""
    if is_xarray(value):
        index = value.indexes.get(_time_dimension(value))
        return index if index is not None and (index.dtype.kind == "M" or hasattr(index, "calendar")) else None
    return value.index if has_times(value) else None


def _length(value: Any) -> int:
    """Return the number of an input's times, or 0 for a constant."""
    if is_xarray(value):
        return int(value.sizes.get(_time_dimension(value), 0))
    return len(value) if is_pandas(value) else (0, *np.shape(value))[-1]


def _step_of(name: str, value: Any, site: Site, days: int) -> Step | None:
    times, length = _times(value), _length(value)
    if length == days:
        return Step.DAY
    if times is None:
        return {12: Step.MONTH, 24 * days: Step.HOUR}.get(length, None if days > 1 else Step.DAY)
    if hasattr(times, "calendar"):  # a climate model's, whose dates NumPy does not read
        apart = (times[-1] - times[0]).days / length
        return Step.HOUR if apart < 0.5 else Step.DAY if apart < 10 else Step.MONTH
    return stamps_of(times, site, name).step


def _widening(days: NDArray[np.int64], model: Model) -> Doubles:
    """Return how much wider each day's interval is for the days that the dates lack before it."""
    window, distinct = EQUATIONS[model.equation].back, np.unique(days)
    known = np.searchsorted(distinct, days, "right") - np.searchsorted(distinct, days - window, "right")
    widening: Doubles = 1 + _ALONE * (known**-0.5 - window**-0.5)
    return widening


def _labelled_bounds(estimate: Any, top: Any, widening: Doubles, quantiles: Doubles, level: float) -> tuple[Any, Any]:
    if is_xarray(estimate):
        import xarray as xr

        dimension = _time_dimension(estimate)
        by_day = widening[0] if dimension is None else xr.DataArray(widening, dims=dimension)
        low, high = xr.apply_ufunc(
            lambda *arrays: bounds(arrays[0], arrays[1], arrays[2], quantiles, level),
            estimate,
            top.variable,
            by_day,
            output_core_dims=[(), ()],
            dask="parallelized",
            output_dtypes=[estimate.dtype] * 2,
            keep_attrs=True,
        )
        return low.rename("low"), high.rename("high")
    if is_pandas(estimate):
        low, high = (x.T for x in bounds(estimate.to_numpy().T, top.to_numpy().T, widening, quantiles, level))
        if estimate.ndim == 1:
            return type(estimate)(low, estimate.index, name="low"), type(estimate)(high, estimate.index, name="high")
        return type(estimate)(low, *estimate.axes), type(estimate)(high, *estimate.axes)
    return bounds(estimate, top, widening[0] if len(widening) == 1 else widening, quantiles, level)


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
    """Return (low, high) in MJ/m² a day: the range that holds a measured total on `level` of days.

    The arguments are those of `daily_ghi`, and each end has the shape and labels of its result. A default's
    interval comes from its errors at stations left out of its fit, and a fitted model's from its own scores.
    `level` may be up to 0.99. A model whose errors were never measured raises ValueError.
    """
    if not 0 < level <= _HIGHEST_LEVEL:
        raise ValueError(f"level is {level!r}: give a share above 0 and at most {_HIGHEST_LEVEL}, such as 0.8")
    arguments: dict[str, Any] = {name: value for name, value in weather.items() if value is not None}
    estimate: Any = daily_ghi(site, dates, model, **arguments)
    if not np.size(estimate):
        return estimate, estimate.copy()
    days = np.asarray(dates_of(_times(estimate) if dates is None else dates, site))
    inputs = {name: value for name, value in arguments.items() if name in INPUTS}
    steps = {name: _step_of(name, value, site, len(days)) for name, value in inputs.items()}
    plan = Estimate(Step.DAY, model).outline(steps)
    chosen = plan.model
    # Constants are as smooth as monthly means, and tell as little of any one day.
    monthly = all(steps[name] in (Step.MONTH, None) for name in plan.inputs)

    if steps.get("daily_total") is Step.DAY:  # the totals are known, whatever the model
        quantiles = np.zeros((len(CLEARNESSES), len(PROBABILITIES)))
    elif errors := errors_of(chosen, monthly):
        quantiles = errors.quantiles
    else:
        raise ValueError(
            f"the errors of {chosen.name} are not known for these inputs: name no model, or fit it to measurements"
        )
    has_history = any(steps[name] is Step.DAY and _length(inputs[name]) > len(days) for name in plan.inputs)
    widening = _widening(days, chosen) if chosen.equation in NETWORKS and not has_history else np.ones(len(days))

    no_sunshine = 0 * estimate  # which has the result's sites, dates and labels
    if is_xarray(no_sunshine):
        no_sunshine.attrs = {}
    sun = {
        "geometry": arguments.get("geometry", chosen.geometry),
        "solar_constant": arguments.get("solar_constant", chosen.solar_constant),
    }
    top = daily_ghi(site, dates, _TOP, sunshine=no_sunshine, **sun)
    return _labelled_bounds(estimate, top, widening, quantiles, level)

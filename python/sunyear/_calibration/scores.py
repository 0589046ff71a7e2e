"""Error statistics. An error is the estimate minus the measurement."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from .. import _kernels
from .._catalogue import Step, one_of
from .._catalogue.conversion import conversion, is_unit
from .._catalogue.units import tidy
from .._labels.argument import Argument, are_times
from .._labels.pairing import as_grid, at_times_of, axis_if_shown, by_labels
from .._labels.unlabel import unlabel
from .._screening import Faults
from .._time.axis import DAY, HOUR, Doubles

if TYPE_CHECKING:
    from .._api.kinds import Period, Times, Values
SEASONS = ("DJF", "MAM", "JJA", "SON")


@dataclass(frozen=True)
class Score:
    """How estimates compare with measurements.

    Get one from `score`. An error is the estimate less the measurement. A statistic that the pairs cannot give is NaN.
    Each parameter is also an attribute.

    Parameters
    ----------
    n : int
        The pairs used, which are those with neither value missing.
    mbe, mabe, rmse : float
        The mean bias error, mean absolute error and root-mean-square error, in the data's unit.
    mpe, mape : float
        The mean signed and absolute error relative to the measurement, in per cent.
    n_relative : int
        The pairs behind those two, which leave out measurements of zero.
    r2, r : float
        One less the squared error over the measurements' squared deviation, and Pearson's correlation.
    t : float
        The statistic of Stone (1993), √((n − 1) MBE²/(RMSE² − MBE²)). The bias is significant at 5% if it exceeds
        `t_critical`.
    slope, intercept : float
        The regression of estimates on measurements. The intercept is in the data's unit.

    Examples
    --------
    >>> import sunyear
    >>> result = sunyear.score([11, 19, 33], [10, 20, 30])
    >>> print(f"{result.t:.2f} is under {result.t_critical:.2f}, so the bias may be chance")
    0.87 is under 4.30, so the bias may be chance
    """

    n: int
    mbe: float
    mabe: float
    rmse: float
    mpe: float
    mape: float
    n_relative: int
    r2: float
    r: float
    t: float
    slope: float
    intercept: float

    @property
    def t_critical(self) -> float:
        """Student's t for a two-sided test at 5%, with n − 1 degrees of freedom."""
        from scipy.special import stdtrit

        return float(stdtrit(self.n - 1, 0.975)) if self.n > 1 else math.nan

    def to_dict(self) -> dict[str, float | None]:
        """Give the statistics as plain data, for JSON.

        Returns
        -------
        dict
            Each statistic by its name, with None for any that is not finite.

        Examples
        --------
        >>> import sunyear
        >>> sunyear.score([11, 19, 33], [10, 20, 30]).to_dict()["mbe"]
        1.0
        """
        values = {**asdict(self), "t_critical": self.t_critical}
        return {name: value if math.isfinite(value) else None for name, value in values.items()}


def _to_unit_of(estimated: Argument, measured: Argument) -> float:
    """Return the factor that brings the measurements to the estimates' unit, where both state one."""
    units = [one.held()[1] for one in (estimated, measured)]
    if not all(units) or tidy(units[0]) == tidy(units[1]):
        return 1
    if not all(is_unit("ghi", unit) for unit in units):
        raise ValueError(f"estimated is in {units[0]}, but measured is in {units[1]}: give them one unit")
    axis = axis_if_shown(measured)
    step = axis.step if axis else Step.HOUR if tidy(units[0]) == "w/m2" else Step.DAY
    ours, theirs = (conversion("ghi", unit, step) for unit in units)
    if ours.per_month != theirs.per_month or (axis and axis.seconds < HOUR and ours.rate != theirs.rate):
        raise ValueError(f"estimated is in {units[0]}, but measured is in {units[1]}: give them one unit")
    return theirs.scale / ours.scale


def _as_series(argument: Argument) -> Argument:
    """One series in xarray pairs by its labels as one in pandas does."""
    if argument.library != "xarray" or argument.value.ndim != 1 or not argument.value.indexes:
        return argument
    return unlabel(argument.name, as_grid(argument).to_series())


def _pairs(estimated: Any, measured: Any) -> tuple[Doubles, Doubles, Any]:
    """Return both as arrays of one shape, and their times if they have any. Labelled data pair by label."""
    one, other = unlabel("estimated", estimated), unlabel("measured", measured)
    factor = _to_unit_of(one, other)
    if len(one.own_shape) == len(other.own_shape) == 1:
        one, other = _as_series(one), _as_series(other)
    if one.library == other.library == "pandas":
        ours, theirs = axis_if_shown(one), axis_if_shown(other)
        if ours and theirs and ours.step is not theirs.step:
            raise ValueError(
                f"estimated is {ours.step.adjective}, but measured is {theirs.step.adjective}: compare them at one step"
            )
        # A day is a day, whatever its stamp.
        table = at_times_of(one, other) if ours and theirs and ours.seconds >= DAY else one.value
        one, other = map(unlabel, ("estimated", "measured"), table.align(other.value, join="inner"))
    if one.library == other.library == "xarray":
        first, second = by_labels([one, other])[0]
    else:
        first, second = (np.asarray(argument.in_own_shape(), float) for argument in (one, other))
    if first.shape != second.shape:
        raise ValueError(f"estimated has shape {first.shape}, but measured has shape {second.shape}")
    return first, second * factor if factor != 1 else second, one.labels if other.labels is None else other.labels


def _ratio(numerator: float, denominator: float) -> float:
    return numerator / denominator if denominator > 0 else math.nan


def _score(estimated: Doubles, measured: Doubles) -> Score:
    sums = _kernels.score(estimated.ravel(), measured.ravel()) if measured.size else [0.0] * 13
    n, shift, shift2, absolute, square, centred, centred2, cross, n_relative, signed, unsigned, origin, error0 = sums
    if not math.isfinite(square):
        raise ValueError("an estimate or a measurement is infinite: use NaN for a missing value")
    error_spread = max(shift2 - _ratio(shift * shift, n), 0) if n else 0
    spread = centred2 - _ratio(centred * centred, n)
    covariation = cross - _ratio(centred * shift, n)  # of errors with measurements
    mbe, mean = error0 + _ratio(shift, n), origin + _ratio(centred, n)
    slope = 1 + _ratio(covariation, spread)
    t = math.sqrt((n - 1) * n / error_spread) * abs(mbe) if error_spread else math.inf if mbe else 0.0
    return Score(
        n=int(n),
        mbe=mbe,
        mabe=_ratio(absolute, n),
        rmse=math.sqrt(_ratio(square, n)),
        mpe=100 * _ratio(signed, n_relative),
        mape=100 * _ratio(unsigned, n_relative),
        n_relative=int(n_relative),
        r2=1 - _ratio(square, spread),
        r=slope * math.sqrt(_ratio(max(spread, 0), spread + 2 * covariation + error_spread)),
        t=t if n > 1 else math.nan,
        slope=slope,
        intercept=mean + mbe - slope * mean,
    )


def score(estimated: Values, measured: Values) -> Score:
    """Compare estimates with measurements, over the pairs in which neither is NaN.

    Parameters
    ----------
    estimated, measured : array_like
        Both in one unit, which may be any.

    Returns
    -------
    Score
        The statistics that papers such as Kaya (2012) and Arslanoglu (2016) report.

    Examples
    --------
    >>> import sunyear
    >>> result = sunyear.score([11, 19, 33], [10, 20, 30])
    >>> print(f"MBE {result.mbe:.2f}, RMSE {result.rmse:.2f}, MAPE {result.mape:.1f}%")
    MBE 1.00, RMSE 1.91, MAPE 8.3%
    """
    return _score(*_pairs(estimated, measured)[:2])


def score_by(
    estimated: Values,
    measured: Values,
    by: Period | Literal["hour", "cloud", "all"],
    *,
    times: Times | None = None,
    cloud: Values | None = None,
    totals: Period | None = None,
) -> dict[Any, Score]:
    """Score each group of a series apart.

    Parameters
    ----------
    estimated, measured : array_like
        Both in one unit, which may be any.
    by : {"hour", "day", "month", "season", "year", "cloud", "all"}
        The hour of the day, the date, the month's number, "DJF" to "SON", the year, or the classes of
        Mechlouch and Ben Brahim (2008): "clear" below half cover and "cloudy" from there up.
    times : array_like of times, optional
        Needed unless the series have times of their own.
    cloud : array_like, optional
        Cover from 0 to 1, for ``by="cloud"``.
    totals : {"day", "month", "season", "year"}, optional
        First average both series over each such period, as papers do for their monthly errors.

    Returns
    -------
    dict
        A Score for each group.

    Examples
    --------
    >>> import sunyear
    >>> scores = sunyear.score_by([11, 19, 8, 5], [10, 18, 6, 3], "cloud", cloud=[0.1, 0.2, 0.8, 0.9])
    >>> scores["clear"].mbe, scores["cloudy"].mbe
    (1.0, 2.0)
    """
    import pandas as pd

    one_of("grouping", by, ("hour", "day", "month", "season", "year", "cloud", "all"))
    first, second, index = _pairs(estimated, measured)
    if first.ndim != 1:
        raise ValueError("score_by takes one site's series")
    rows = pd.DataFrame({"estimated": first, "measured": second})
    if by == "cloud":
        if cloud is None:
            raise ValueError('by="cloud" needs cloud=')
        given = _as_series(unlabel("cloud", cloud))
        if given.library == "pandas" and index is not None:
            cover = at_times_of(given, unlabel("measured", rows.set_axis(index))).to_numpy()
        else:
            cover = given.in_own_shape()
        rows["cloud"] = _as_long("cloud", Faults("raise").screen("cloud", cover, lambda i: f"at index {i}"), rows)
    if totals or by not in ("cloud", "all"):
        if times is None and index is None:
            raise ValueError(f"scores by {totals or by} need times=")
        rows.index = pd.DatetimeIndex(_as_long("times", _times_of_pairs(times, index), rows))
    rows = rows.dropna(subset=["estimated", "measured"])
    if totals:
        periods = {"day": "D", "month": "M", "season": "Q-NOV", "year": "Y"}
        means: Any = rows.groupby(
            pd.DatetimeIndex(rows.index).to_period(periods[one_of("totals", totals, periods)])
        ).mean()
        rows = means.to_timestamp()
    when: Any = rows.index
    if by == "cloud":
        rows = rows.dropna()
        keys = np.where(rows["cloud"] < 0.5, "clear", "cloudy")
    elif by == "season":
        keys = np.array(SEASONS)[when.month % 12 // 3]
    else:
        keys = np.full(len(rows), "all") if by == "all" else getattr(when, "date" if by == "day" else by)
    groups = {key.item() if isinstance(key, np.generic) else key: group for key, group in rows.groupby(keys)}
    order = [season for season in SEASONS if season in groups] if by == "season" else groups
    return {key: _score(groups[key]["estimated"].to_numpy(), groups[key]["measured"].to_numpy()) for key in order}


def _times_of_pairs(times: Any, index: Any) -> Any:
    """Times go by position, unless they are the pairs' own in another order."""
    given = unlabel("times", index if times is None else times).as_times().wall
    if times is None or index is None or not are_times(index):
        return given
    own = unlabel("times", index).as_times().wall
    return own if np.array_equal(np.sort(own), np.sort(given)) else given


def _as_long(name: str, values: Any, rows: Any) -> Any:
    if np.shape(values) != (len(rows),):
        raise ValueError(f"{name} has shape {np.shape(values)}, but there are {len(rows)} pairs")
    return values

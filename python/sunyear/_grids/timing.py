"""Deciding what time each row of a variable stands for."""

from typing import NamedTuple

import numpy as np

from .._catalogue import AMOUNTS, Step
from .._faults import warn
from .._labels.attributes import is_mean_of_hours, time_method
from .._preparing.running_totals import runs_since_midnight, starts_of_rises
from .._time.axis import DAY, HOUR, Intervals, Ticks, retick
from .._time.calendars import on_real_days, real_months
from .stamps import Stamps
from .variables import Variable

STAMPS = {"start": 0.0, "middle": 0.5, "end": 1.0}  # how far into its interval a stamp lies

_ERA5_INSTANTS = ("t2m", "d2m", "tcc", "u10", "v10", "sp", "si10", "msl", "sde")
_ERA5_RADIATION = (
    "ssrd",
    "msdwswrf",
    "avg_sdswrf",
    "fdir",
    "msdrswrf",
    "avg_sdirswrf",
    "strd",
    "msdwlwrf",
    "avg_sdlwrf",
)
_ERA5_HOURS = (*_ERA5_RADIATION, "mx2t", "mn2t", "mtpr", "avg_tprate")
_LAND_DEGREES = 0.1  # ERA5-Land's grid
_MOST_JOULES_IN_AN_HOUR = 1420.0 * HOUR
_LOOKS, _ROWS_A_LOOK = 24, 48
_TRACE = 1e-7  # m of rain, which ECMWF's own packing blurs
_SHORTEST_DAY, _SHORTEST_MONTH = 23 * HOUR, 28 * DAY


class Timing(NamedTuple):
    """Seconds on the variable's own calendar."""

    step: Step  # anything shorter than a day is brought to hours
    starts: Ticks  # or the instants; for days and months, a time within them
    lengths: Ticks  # for instants, how far apart they are
    said: str
    instants: bool = False
    amount_seconds: Ticks | None = None  # over which each amount gathered, if not its length
    since_midnight: bool = False

    def in_real_time(self, calendar: str, past: int) -> tuple[Intervals, Ticks]:
        """Return rows in order, and the file's row for each. Our hours start `past` seconds after the clock's."""
        kept = np.arange(len(self.starts))
        if self.since_midnight:
            kept = np.flatnonzero(self.lengths < DAY)  # a file opens on the total of a day that it does not hold
            if not kept.size:
                raise ValueError("it has only a total since midnight, and none of the hours")
        if self.step is Step.MONTH:
            months = real_months(self.starts, calendar)
            starts, ends = (DAY * retick(months + i, Step.MONTH, Step.DAY) for i in (0, 1))
        else:
            starts, rows = on_real_days(self.starts[kept], calendar)
            kept = kept[rows]
            starts = starts - past if self.step is Step.HOUR else starts // DAY * DAY
            ends = starts + (self.lengths[kept] if self.step is Step.HOUR else DAY)
        if (np.diff(starts) <= 0).any():
            raise ValueError(f"it has two rows for one {self.step.name.lower()}")
        return Intervals(starts, ends, self.instants), kept


class Unfit(ValueError):
    """A variable is not what its name suggests, and is left out."""


def _every(seconds: int) -> str:
    return (
        "hourly" if seconds == HOUR else f"{seconds / HOUR:g}-hourly" if seconds > HOUR else f"{seconds // 60}-minute"
    )


def _ecmwf_kind(variable: Variable) -> str:
    """Return "instant", "hour" (summed or averaged over the hour before) or, if it is not ECMWF's, nothing."""
    if kind := variable.array.attrs.get("GRIB_stepType"):
        return "instant" if kind == "instant" and variable.quantity not in AMOUNTS else "hour"
    if variable.name in _ERA5_HOURS or (variable.name == "tp" and variable.unit == "m"):
        return "hour"
    if variable.time_name == "valid_time":
        return "hour" if variable.quantity in AMOUNTS else "instant"
    return "instant" if variable.name in _ERA5_INSTANTS else ""


def timing_of(variable: Variable, times: Stamps, stamp: str | None, since_midnight: bool | None, rate: bool) -> Timing:
    """Go by --stamp, then the bounds, then ECMWF's rules, then `cell_methods`. `rate`: its unit is per time."""
    stamps, method, ecmwf = times.seconds, time_method(variable.array.attrs), _ecmwf_kind(variable)
    bounds = times.bounds if times.bounds is not None and (np.diff(times.bounds) > 0).all() else None
    if len(stamps) > 1:
        spacing = int(np.diff(stamps).min())
    else:
        spacing = HOUR if ecmwf and not method and not variable.unit_was_given else DAY
    longest = spacing if bounds is None or (method == "point" and len(stamps) > 1) else int(np.median(np.diff(bounds)))
    gathers = variable.quantity in AMOUNTS and not rate
    may_run = gathers and (since_midnight or (since_midnight is None and ecmwf == "hour" and bounds is None))
    if longest >= _SHORTEST_DAY:
        return _days_or_months(variable, stamps, bounds, spacing, ecmwf, bool(may_run), since_midnight)
    if may_run and (since_midnight or _runs_since_midnight(variable, stamps)):
        starts = starts_of_rises(stamps)
        return Timing(Step.HOUR, starts, stamps - starts, "summed since midnight", since_midnight=True)

    lengths, every = np.full(len(stamps), spacing), _every(spacing)
    if bounds is not None and (stamp or method != "point"):
        starts, lengths = bounds[:, 0], bounds[:, 1] - bounds[:, 0]
        if (starts[1:] < bounds[:-1, 1]).any():
            raise ValueError(f"the time bounds of {variable.name} overlap")
        if stamp is None or np.array_equal(stamps - STAMPS[stamp] * lengths, starts):
            return Timing(Step.HOUR, starts, lengths, f"{_every(longest)}, by its time bounds")
        warn(f"--stamp {stamp} overrules the time bounds of {variable.name}, which say otherwise")
    if ecmwf == "hour" and stamp in (None, "end") and spacing > HOUR and not method and "number" not in variable.sizes:
        # ERA5 has every hour, so these are a choice among them. Only its ensemble gathers over three.
        hours = np.full(len(stamps), HOUR)
        return Timing(Step.HOUR, stamps - HOUR // 2, lengths, f"{every}, the hour before each stamp", True, hours)
    if stamp is None:
        instants = method == "point" or (not method and ecmwf == "instant")
        instants |= not method and not ecmwf and spacing > HOUR and variable.quantity not in AMOUNTS
        if instants and spacing < HOUR:
            return Timing(Step.HOUR, stamps - spacing // 2, lengths, f"{every} instants, averaged")
        if instants:
            return Timing(Step.HOUR, stamps, lengths, f"{every} instants, interpolated", instants=True)
    taken = stamp or ("end" if ecmwf == "hour" else "middle" if (2 * (stamps % spacing) == spacing).all() else "start")
    doubt = "" if stamp or ecmwf == "hour" else " (assumed: see --stamp)"
    starts = stamps - (STAMPS[taken] * lengths).astype(np.int64)
    return Timing(Step.HOUR, starts, lengths, f"{every}, stamped at the {taken}{doubt}")


def _days_or_months(
    variable: Variable,
    stamps: Ticks,
    bounds: Ticks | None,
    spacing: int,
    ecmwf: str,
    may_run: bool,
    since_midnight: bool | None,
) -> Timing:
    of_hours = is_mean_of_hours(variable.array.attrs) and not variable.unit_was_given
    if of_hours and spacing < _SHORTEST_MONTH - HOUR:
        if since_midnight or (since_midnight is None and _on_land_grid(variable)):
            raise Unfit(f"{variable.name} is a mean of totals since midnight: download each day's total, or every hour")
        middles = stamps if bounds is None else bounds[:, 0] + (bounds[:, 1] - bounds[:, 0] - 1) // 2
        hours = np.full(len(stamps), HOUR)
        return Timing(Step.DAY, middles, 24 * hours, "daily means of each hour's amount", amount_seconds=hours)
    if bounds is not None:
        lengths = bounds[:, 1] - bounds[:, 0]
        middles = bounds[:, 0] + (lengths - 1) // 2
        # A model's first or last row may be cut short.
        for step, low, high in ((Step.DAY, _SHORTEST_DAY, 25 * HOUR), (Step.MONTH, 27 * DAY, 31 * DAY + HOUR)):
            if low <= np.median(lengths) and lengths.max() <= high:
                return Timing(step, middles, lengths, f"{step.adjective}, by its time bounds")
        raise ValueError(f"{variable.name} has rows of {lengths.max() / DAY:g} days: give hours, days or months")
    lengths = np.full(len(stamps), spacing)
    step = Step.MONTH if spacing >= _SHORTEST_MONTH - HOUR else Step.DAY
    at_midnight, plain = not (stamps % DAY).any(), not time_method(variable.array.attrs)
    if ecmwf and plain and not at_midnight and not variable.unit_was_given:
        _refuse_single_hours(variable, step)
    if step is Step.DAY and may_run and plain and at_midnight and (since_midnight or _on_land_grid(variable)):
        return Timing(Step.DAY, stamps - DAY, lengths, "daily, summed over the day before each stamp")
    return Timing(step, stamps, lengths, step.adjective)


def _refuse_single_hours(variable: Variable, step: Step) -> None:
    """ECMWF's own means of days and months have other types of step, or are stamped at midnight."""
    kind, period = variable.array.attrs.get("GRIB_stepType"), step.name.lower()
    if kind == "instant":
        warn(f"{variable.name} has one hour a {period}, which is taken for the {period}'s mean: download every hour")
    elif kind in ("accum", "max", "min") or (step is Step.DAY and variable.quantity == "ghi"):
        whole = "total" if variable.quantity in AMOUNTS else "extreme"
        raise Unfit(f"{variable.name} has one hour a {period}, and not the {period}'s {whole}: download every hour")


def _on_land_grid(variable: Variable) -> bool:
    steps = [np.abs(np.diff(axis[:2])) for axis in variable.array.indexes.values() if axis.dtype.kind == "f"]
    widths = np.concatenate([[], *steps, np.ravel(variable.array.attrs.get("GRIB_iDirectionIncrementInDegrees", []))])
    return bool(widths.size and np.allclose(widths, _LAND_DEGREES, atol=1e-3))


def _runs_since_midnight(variable: Variable, stamps: Ticks) -> bool:
    """ERA5-Land's names and attributes are ERA5's, but its sums never fall until the day is over."""
    noise = max(2 * float(variable.array.encoding.get("scale_factor", 0)), _TRACE)
    most = _MOST_JOULES_IN_AN_HOUR if variable.quantity == "ghi" else np.inf
    # Dry days and polar nights show nothing, so look on through the record.
    for first in range(0, len(stamps), max(_ROWS_A_LOOK, len(stamps) // _LOOKS)):
        rows = np.arange(first, min(first + _ROWS_A_LOOK, len(stamps)))
        verdict = runs_since_midnight(stamps[rows], variable.sample(rows).T, noise, most)
        if verdict is not None:
            return verdict
    return _on_land_grid(variable)

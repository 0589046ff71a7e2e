"""A climate's twelve monthly changes: checking those that are given, and finding those between two records."""

import calendar
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._catalogue import Step, one_of
from .._catalogue.units import CANONICAL, tidy
from .._faults import warn
from .._labels.unlabel import unlabel
from .._preparing.derived import first_known
from .._screening import possible_column
from .._station import Station
from .._time.axis import ANY_YEAR, Doubles, days_in
from .._year.gaps import without_impossible
from .indices import FEWEST_HOURS, FEWEST_YEARS

Changes = Mapping[str, Doubles]  # twelve of each, from January on


class Kind(NamedTuple):
    nothing: float  # the change that is none
    low: float
    high: float  # these are wider than any scenario's, and narrow enough to catch a wrong unit
    units: Mapping[str, float]
    asked: str
    unit: str = ""


_DEGREES = {"k": 1, "c": 1, "f": 5 / 9}
_RATIO = dict.fromkeys(("fraction", "factor", "ratio", "-"), 1)
_FACTOR = "a factor, as in 1.05 for 5% more and 1 for no change"
_WARMING = Kind(0, -20, 20, _DEGREES, "the change in K, as in 2 for two degrees more, and not a temperature", "K")
KINDS = {
    **dict.fromkeys(("temp_air", "temp_range", "temp_max", "temp_min"), _WARMING),
    "ghi": Kind(1, 0.5, 1.5, _RATIO, _FACTOR),
    "relative_humidity": Kind(
        0, -30, 30, {"%": 1, "points": 1}, "the points to add, as in -3 for 70% to 67%", "points"
    ),
    "wind_speed": Kind(1, 0.3, 3, _RATIO, _FACTOR),
    "precipitation": Kind(1, 0, 4, _RATIO, _FACTOR),
}
_STEADY_YEARS = 10  # with fewer, two records differ by chance about as much as by their climates
_TOO_LITTLE = {"ghi": 0.3, "precipitation": 0.1, "wind_speed": 0.1}  # MJ/m² and mm a day, and m/s, to have a ratio
_ROWS_IN_A_DAY = {"hourly": 24, "daily": 1}


def size_of(name: str, unit: str) -> float:
    """Return the size of a unit in which a change is stated."""
    kind, text = KINDS[name], tidy(unit)
    if text and CANONICAL.get(text, text) not in kind.units:
        raise ValueError(f"the change in {name} is in {unit}: give {kind.asked}")
    return kind.units.get(CANONICAL.get(text, text), 1)


def checked(given: Mapping[str, Any]) -> dict[str, Doubles]:
    """Return twelve of each change, without those that change nothing."""
    changes = {name: _twelve(one_of("change", name, KINDS), x) for name, x in given.items() if x is not None}
    if extremes := {"temp_max", "temp_min"} & changes.keys():
        if len(extremes) == 1 or "temp_range" in changes:
            raise ValueError("give the changes in both temp_max and temp_min, or else those in temp_air and temp_range")
        if any(changes[name].any() for name in changes.keys() & {"temp_air", *extremes}):
            return {name: x for name, x in changes.items() if name.startswith("temp_") or _is_some(name, x)}
    return {name: x for name, x in changes.items() if _is_some(name, x)}


def _is_some(name: str, change: Doubles) -> bool:
    return bool((change != KINDS[name].nothing).any())


def _twelve(name: str, value: Any) -> Doubles:
    kind, given = KINDS[name], unlabel(f"the change in {name}", value)
    if given.shape not in ((), (12,)):
        raise ValueError(f"{given.name} has the shape {given.shape}: give one value, or twelve from January on")
    given.put_in_calendar_order()
    order = np.arange(12)
    if given.times is not None:
        given.axis = given.own_axis(lambda: 0)
        if given.axis.step is not Step.MONTH or len(set(given.axis.ticks % 12)) != 12:
            raise ValueError(f"the times of {given.name} are not the twelve months")
        order = np.argsort(given.axis.ticks % 12)
    values: Doubles = np.broadcast_to(np.asarray(given.values(), float), 12)[order] * size_of(name, given.held()[1])
    if (wrong := ~((values >= kind.low) & (values <= kind.high))).any():
        raise ValueError(
            f"{given.name} is {values[wrong][0]:g} in {calendar.month_name[int(wrong.argmax()) + 1]}, outside "
            f"{kind.low:g} to {kind.high:g}: give {kind.asked}"
        )
    if name == "relative_humidity" and (abs(values - 1) < 0.2).all() and (values != 1).any():
        warn(f"{given.name} looks like a factor, but was taken as {kind.asked}")
    if name == "precipitation" and (values < 0.3).all():
        warn(f"{given.name} leaves little rain or none: it was taken as {kind.asked}")
    return values


def in_words(name: str, change: Doubles) -> str:
    kind = KINDS[name]
    values = change[:1] if np.ptp(change) == 0 else change
    listed = " ".join(f"{x:.4g}" if kind.nothing else f"{x:+.3g}" for x in values)
    amount = f"a factor of {listed}" if kind.nothing else f"{listed} {kind.unit}"
    return f"changed {name} by {amount} {'in every month' if len(values) == 1 else 'from January to December'}"


def changes_between(present: Station, future: Station) -> pd.DataFrame:
    """Find the monthly changes between two records, such as a climate model's for 1995-2014 and for 2041-2060.

    Only the records' differences and ratios are used, so a bias that they share drops out.

    Parameters
    ----------
    present, future : Station
        Hours, days or months, both at one step. Under three years of any month is a ValueError, and under ten gives a
        DataWarning. A typical year, or twelve long-term means, stands for many years.

    Returns
    -------
    DataFrame
        A row for each month and a column for each change that both records give, in the units of `morph`, to pass as
        ``morph(station, **changes)``. A month with almost no rain or light in `present` gets a factor of 1, and a
        factor beyond the limits of `morph` is brought to them. Each gives a DataWarning.

    Notes
    -----
    These are the shifts and stretches of Belcher et al. (2005).

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> days = pd.DataFrame({"temp_air": 10.0, "precipitation": 2.0}, pd.date_range("2001", "2010-12-31"))
    >>> present, future = sunyear.Station(days, "daily"), sunyear.Station(days + [2, 0.5], "daily")
    >>> sunyear.changes_between(present, future).loc[1].to_dict()
    {'temp_air': 2.0, 'precipitation': 1.25}
    """
    if present.step != future.step:
        raise ValueError(
            f"the present record is {present.step} and the future one {future.step}: give both at one step"
        )
    tables = {"present": _quantities(present), "future": _quantities(future)}
    names = [str(name) for name in tables["present"] if name in tables["future"]]
    if not names:
        raise ValueError("the two records share none of temperature, radiation, humidity, wind and rain")
    if lone := sorted({*tables["present"], *tables["future"]} - {*names}):
        warn(f"only one of the two records has {' and '.join(lone)}, which will not change")
    before = _monthly_means(tables["present"][names], present, "present")
    after = _monthly_means(tables["future"][names], future, "future")
    a_day = {"ghi": 0.0864, "precipitation": 24} if present.step == "hourly" else {}
    changes = after - before
    for name in (name for name in names if KINDS[name].nothing):
        has_some = before[name] * a_day.get(name, 1) >= _TOO_LITTLE[name]
        changes[name] = _within_limits(name, (after[name] / before[name]).where(has_some))
    return changes.rename_axis("month")


def _quantities(station: Station) -> pd.DataFrame:
    """Return the rows of each quantity that can change."""
    data = without_impossible(station, None).data
    high, low = daily_extremes(data, station.step)
    columns = {"temp_air": mean_temperature(data), "temp_range": high - low}
    columns |= {name: possible_column(data, name) for name in KINDS if not name.startswith("temp_")}
    return pd.DataFrame(columns, data.index).dropna(axis=1, how="all")


def mean_temperature(rows: pd.DataFrame) -> Doubles:
    air, high, low = (possible_column(rows, name) for name in ("temp_air", "temp_max", "temp_min"))
    return first_known(air, (high + low) / 2)


def daily_extremes(rows: pd.DataFrame, step: str) -> list[Doubles]:
    """Return the highest and lowest temperature of each row's day. Hours give them where their day is nearly whole."""
    air = pd.Series(possible_column(rows, "temp_air"))
    if step != "hourly" or air.isna().all():
        return [possible_column(rows, name) for name in ("temp_max", "temp_min")]
    days = air.groupby(pd.DatetimeIndex(rows.index).tz_localize(None).floor("D"))
    return [days.transform(how).where(days.transform("count") >= FEWEST_HOURS).to_numpy() for how in ("max", "min")]


def _monthly_means(table: pd.DataFrame, station: Station, which: str) -> pd.DataFrame:
    months = table.groupby(pd.DatetimeIndex(table.index).month)
    in_a_month = 1 if station.step == "monthly" else _ROWS_IN_A_DAY[station.step] * days_in(ANY_YEAR.ticks)
    years = months.count().reindex(range(1, 13), fill_value=0).div(in_a_month, axis=0).round()
    name = years.min().idxmin()
    fewest, month = years[name].min(), calendar.month_name[int(years[name].argmin()) + 1]
    said = f"the {which} record has {name} for {month} in only {fewest:.0f} year{'s' * int(fewest != 1)}"
    if fewest < (1 if station.typical else FEWEST_YEARS):
        raise ValueError(f"{said}, which is too short to show a change of climate: give 20 or 30 years of each record")
    if fewest < _STEADY_YEARS and not station.typical:
        warn(f"{said}: with under {_STEADY_YEARS}, much of a change is chance")
    return months.mean()


def _within_limits(name: str, factors: "pd.Series[float]") -> "pd.Series[float]":
    kind = KINDS[name]
    beyond = (factors < kind.low) | (factors > kind.high)
    if beyond.sum() > factors.count() / 2:
        raise ValueError(f"the future {name} is about {factors.median():.3g} times the present: check the two units")
    for months, what in (
        (factors.isna(), "is too slight in the present record to have a ratio, and will not change"),
        (beyond, f"changes by a factor outside {kind.low:g} to {kind.high:g}, and was held to that"),
    ):
        if months.any():
            warn(f"in {', '.join(calendar.month_name[month] for month in factors.index[months])}, {name} {what}")
    return factors.fillna(1).clip(kind.low, kind.high)

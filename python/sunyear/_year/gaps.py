"""Making gaps of impossible values and filling short gaps, on request, and saying what request would be enough."""

from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_days
from .._catalogue import QUANTITIES, RADIATION, STEPS, one_of
from .._faults import LEAVE_A_GAP, Notes, blanks_in_words, warn
from .._labels.unlabel import in_our_units
from .._screening import impossible
from .._station import Station
from .._time.resampling import interpolate, within_gaps
from .clock import from_a_day_away
from .coverage import daily_pattern, in_long_gaps

if TYPE_CHECKING:
    from .._api.kinds import OnInvalid

FREQUENCIES = {"hourly": "h", "daily": "D", "monthly": "MS"}
_ROWS_IN_A_MONTH = {"hourly": 744, "daily": 31, "monthly": 1}  # a straight line through more would be no weather
_WIDEST_ZONE = 14  # hours


def fill_gaps(station: Station, limit: int, *, on_invalid: "OnInvalid" = "raise") -> Station:
    """Fill short gaps in a station's weather by linear interpolation.

    Hours of sunshine are not made at night. Measured radiation is not filled here, but `solar_year` will bridge what no
    model can estimate.

    Parameters
    ----------
    station : Station
        The record, which is not changed.
    limit : int
        The longest gap to fill, in rows. Longer gaps stay whole. A record that starts or ends within `limit` rows of
        New Year is extended to it.
    on_invalid : {"raise", "nan"}, default "raise"
        With "nan", impossible values become gaps first.

    Returns
    -------
    Station
        Its `notes` give the count for each column.

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> days = pd.DataFrame({"temp_air": [10, None, 14]}, pd.date_range("2019-06-01", periods=3))
    >>> sunyear.fill_gaps(sunyear.Station(days, "daily"), limit=1).data["temp_air"].tolist()
    [10.0, 12.0, 14.0]
    """
    if not isinstance(limit, Real) or isinstance(limit, np.timedelta64) or not limit >= 0:
        raise ValueError(f"the longest gap to fill is {limit}: give a number of rows from 0 up")
    if one_of("on_invalid", on_invalid, ("raise", "nan")) == "nan":
        station = without_impossible(station, station.site)
    if not limit or station.data.empty:
        return station
    own = in_our_units(station.data, STEPS[station.step]).asfreq(FREQUENCIES[station.step])
    data, counts, columns = _to_new_year(own, station.step, limit), [], {}
    added = data.index.searchsorted(own.index[0]), len(data) - 1 - data.index.searchsorted(own.index[-1])
    for name in data.select_dtypes("number").columns.difference(pd.Index([*RADIATION, "daylight_ghi"]), sort=False):
        values = _filled(data[name], station.step, limit, added)
        if count := np.count_nonzero(~np.isnan(values)) - data[name].count():
            columns[name] = values
            counts.append(f"{count} of {name}")
    station = replace(station, gap_limit=int(min(limit, 10**9)))
    if not counts:
        return station
    note = f"filled gaps of up to {limit} rows: {', '.join(counts)}"
    notes = Notes([*station.notes, note])
    if station.step == "hourly" and "temp_air" in columns:
        drawn = in_long_gaps(data["temp_air"].isna().to_numpy()) & ~np.isnan(columns["temp_air"])
        if pattern := daily_pattern(drawn, pd.DatetimeIndex(data.index)):
            notes.warn(
                f"temp_air was filled {pattern}. A straight line misses the extremes that fall then, such as a "
                "night's lowest, so the daily range and the design conditions will be too mild"
            )
    return replace(station, data=data.assign(**columns), notes=tuple(notes))


def _to_new_year(data: pd.DataFrame, step: str, limit: float) -> pd.DataFrame:
    """Add empty rows at an end that nearly reaches New Year. The site's own may be in another zone."""
    times = pd.DatetimeIndex(data.index)
    # A record is not made more than twice as long.
    spare = int(min(limit, len(times) // 2)) + (_WIDEST_ZONE if step == "hourly" and times.tz else 0)
    ends = times[:1].shift(-spare - 1, FREQUENCIES[step])[0], times[-1:].shift(spare + 1, FREQUENCIES[step])[0]
    wider = pd.date_range(*ends, freq=FREQUENCIES[step], name=times.name, unit=times.unit)
    turns = np.flatnonzero(np.diff(wider.year)) + 1
    first, last = spare + 1, spare + len(times)
    # A few rows of a year are no year to complete.
    start = max(turns[(turns <= first) & (turns > first - np.sum(times.year == times.year[0]))], default=first)
    stop = min(turns[(turns > last) & (turns <= last + np.sum(times.year == times.year[-1]))], default=last + 1)
    return data.reindex(wider[start:stop])


def _filled(column: "pd.Series[float]", step: str, limit: float, added: tuple[Any, Any]) -> Any:
    values = column.to_numpy(float, copy=True)
    known = np.flatnonzero(~np.isnan(values))
    if step == "hourly" and len(values) >= 48:  # at an end there is no line to draw, but there is the day beside it
        values = from_a_day_away(values, *(min(rows, 72) for rows in added))
    edges = np.concatenate([[-1], known, [len(values)]])
    lengths = np.diff(edges) - 1
    lengths[[0, -1]] -= np.maximum(np.array(added) - limit, 0).astype(int)  # rows for the difference of zones
    rows = within_gaps(edges, lengths <= limit)
    beside, values = values[rows], column.to_numpy(float, copy=True)
    name = str(column.name)
    sound = known[~QUANTITIES[name].rules_out(values[known], step == "hourly")] if name in QUANTITIES else known
    if rows.size and sound.size:
        filled = interpolate(values[sound], sound, rows, name == "wind_direction")
        if name == "sunshine" and step == "hourly":
            filled *= _sun_can_shine(column)[rows]
        values[rows] = np.where(np.isnan(beside), filled, beside)
    return values


def _sun_can_shine(sunshine: "pd.Series[float]") -> np.ndarray:
    """Return 1 where that hour of the day has sunshine within a month, 0 where it has none, and NaN where no report.

    This keeps a line from dusk to dawn from lighting the night, though the site is not known.
    """
    by_day = pd.DataFrame(np.append(sunshine, np.full(-len(sunshine) % 24, np.nan)).reshape(-1, 24))
    most = by_day.rolling(31, center=True, min_periods=1).max().to_numpy()
    return np.ravel(np.sign(most.clip(0)))


def without_impossible(station: Station, site: Site | None, refuse: bool = False) -> Station:
    """Make a gap of each value of the weather that a model or a simulator would refuse, with one warning, or raise."""
    data = in_our_units(station.data, STEPS[station.step])
    numbers = data.select_dtypes("number")
    # Measured radiation is held against the sun instead.
    weather = {str(x): numbers[x].to_numpy() for x in numbers if x in QUANTITIES and x not in RADIATION}
    by_days = "sunshine" in weather and station.step == "daily"
    day_length = np.asarray(sun_days(site, station.times.date).day_length) if site is not None and by_days else None
    bad = pd.DataFrame({x: impossible(x, weather, station.step == "hourly", day_length) for x in weather}, data.index)
    if {"temp_max", "temp_min"} <= weather.keys():  # where they cross, either may be the wrong one
        bad["temp_max"] |= bad["temp_min"] & QUANTITIES["temp_min"].admits(weather["temp_min"])
    if not bad.to_numpy().any():
        return station
    row, column = np.argwhere(bad.to_numpy())[0]
    name = bad.columns[column]
    first = f"{name} is {weather[name][row]:g} at {data.index[row]}"
    if refuse:
        raise ValueError(f"{first}, which is impossible. {LEAVE_A_GAP}")
    warn(blanks_in_words(int(bad.to_numpy().sum()), first))
    return replace(station, data=data.assign(**data[bad.columns].mask(bad)))


def gaps_in_light(values: "pd.Series[float]", top: Any) -> "pd.Series[bool]":
    """Mark the gaps in radiation. A night between two missing hours is part of their gap."""
    missing = values.isna().astype(float).where(top > 0)
    return (missing.ffill().fillna(0) > 0) & (missing.bfill().fillna(0) > 0)


def bridged(values: "pd.Series[float]", top: Any, limit: int) -> "pd.Series[float]":
    """Fill gaps of up to `limit` rows in radiation, by a straight line in its share of `top`."""
    edges = np.concatenate([[-1], np.flatnonzero(~gaps_in_light(values, top)), [len(values)]])
    rows, result = within_gaps(edges, np.diff(edges) <= limit + 1), values.to_numpy(copy=True)
    steady = np.flatnonzero((top > 0.05 * top.max()) & ~np.isnan(result))  # the clearness of twilight is noise
    if rows.size and steady.size:
        clearness = interpolate((result[steady] / top[steady]).clip(0, 0.85), steady, rows)
        result[rows] = np.where(np.isnan(result[rows]), clearness * top[rows], result[rows])
    return pd.Series(result, values.index)


def longest_gap(missing: "pd.Series[bool]", touching: Any = None) -> int:
    """Return the rows in the longest run of missing ones, or in the longest of those that hold any of these times."""
    runs = (~missing).cumsum()[missing]
    wanted = runs if touching is None else runs[runs.index.isin(touching)]
    return int(runs[runs.isin(wanted)].value_counts().max()) if len(wanted) else 0


def ways_past(rows: int, step: str, *others: str) -> str:
    """Say how to get past a gap of so many of a station's rows."""
    ways = ["supply the weather", *[f"give --fill-gaps {rows}"] * (0 < rows <= _ROWS_IN_A_MONTH[step]), *others]
    advice = ", or ".join(ways)
    return f"The longest gap is {counted(rows)}: {advice}" if rows else f"To get past it, {advice}"


def counted(rows: int) -> str:
    return "1 row" if rows == 1 else f"{rows} rows"

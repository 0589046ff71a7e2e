"""Making one year of twelve months from different years: their last gaps are filled, and their joins smoothed."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from .._catalogue import QUANTITIES
from .._catalogue.vapor import relative_humidity, saturation
from .._preparing.derived import HUMIDITIES, dew_points
from .._time.axis import Doubles
from .._time.resampling import interpolate
from .._year.coverage import daily_pattern

# The readings that a simulator's file cannot have gaps in.
_CONTINUOUS = ("temp_air", "temp_max", "temp_min", *HUMIDITIES, "pressure", "sea_level_pressure", "wind_speed")
_LEAST_KNOWN = 0.75  # of each month's rows, for a column to be filled


def twelve_months(rows: pd.DataFrame, years: Sequence[int], times: pd.DatetimeIndex) -> pd.DataFrame:
    """Return each month's rows from its own year, on the `times` of a common year."""
    stamps, months = times.to_numpy(), times.to_numpy().astype("datetime64[M]")
    moved = months + (12 * (np.array(years) - times[0].year))[times.month - 1].astype("timedelta64[M]")
    return rows.reindex(pd.DatetimeIndex(moved + (stamps - months))).set_axis(times)


def from_other_days(values: Doubles, per_day: int) -> Doubles:
    """Fill each gap by a line between the same hour of the days on either side, which keeps the day's course."""
    days = values.reshape(-1, per_day).copy()
    for hour in days.T:
        gaps = np.isnan(hour)
        if gaps.any() and not gaps.all():
            hour[gaps] = interpolate(hour[~gaps], np.flatnonzero(~gaps), np.flatnonzero(gaps))
    return days.ravel()


def without_gaps(year: pd.DataFrame, per_day: int, notes: list[str]) -> pd.DataFrame:
    """Fill the readings that are nearly whole, and leave out those that are not."""
    year, month, counts = year.copy(), pd.DatetimeIndex(year.index).month, []
    if sum(name in year for name in HUMIDITIES) > 1 and "temp_air" in year:  # the years may differ in their measure
        year["temp_dew"] = dew_points(year, year["temp_air"].to_numpy(float))
    for name in (name for name in _CONTINUOUS if name in year and year[name].isna().any()):
        if year[name].notna().groupby(month).mean().min() < _LEAST_KNOWN:
            pattern = daily_pattern(year[name].isna(), pd.DatetimeIndex(year.index)) if per_day > 1 else ""
            why = f"which has gaps {pattern}" if pattern else "which some of the chosen months lack"
            notes += [f"left out {name}, {why}"] * bool(year[name].notna().any())
            del year[name]
        else:
            counts.append(f"{year[name].isna().sum()} of {name}")
            year[name] = from_other_days(year[name].to_numpy(float), per_day)
    if {"temp_max", "temp_min"} <= set(year):
        year["temp_min"] = np.minimum(year["temp_min"], year["temp_max"])
    if counts:
        notes.append(f"filled the chosen months' gaps from the days around them: {', '.join(counts)}")
    return year


def with_smooth_joins(year: pd.DataFrame, years: Sequence[int], reach: int) -> pd.DataFrame:
    """Share the jump at each join among the `reach` hours on either side, so that they keep their own changes.

    December joins January too, since a simulator goes round the year.
    """
    starts = np.searchsorted(pd.DatetimeIndex(year.index).month, np.arange(1, 13))
    joins = starts[np.roll(years, 1) + (np.arange(12) == 0) != years]
    offsets = np.arange(-reach, reach)
    rows, shares = (joins[:, None] + offsets) % len(year), (offsets + 0.5) / (2 * reach) - np.sign(offsets + 0.5) / 2
    columns = {name: year[name].to_numpy(float, copy=True) for name in _CONTINUOUS if name in year}
    for name, values in columns.items():
        trend = (values[joins - 1] - values[joins - 2] + values[joins + 1] - values[joins]) / 2
        jump = values[joins] - values[joins - 1] - trend
        values[rows] = (values[rows] + jump[:, None] * shares).clip(QUANTITIES[name].low, QUANTITIES[name].high)
    if {"temp_air", "temp_dew"} <= columns.keys():
        air = columns["temp_air"][rows]
        dew = columns["temp_dew"][rows] = np.minimum(columns["temp_dew"][rows], air)
        if "relative_humidity" in columns:
            columns["relative_humidity"][rows] = relative_humidity(saturation(dew), air)
    return year.assign(**columns)

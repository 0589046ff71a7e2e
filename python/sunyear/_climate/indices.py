"""The daily indices by which months are compared, and the months that have enough of them."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._catalogue import MJ_IN_A_WH
from .._catalogue.vapor import relative_humidity, saturation
from .._preparing.derived import dew_points
from .._time.axis import Doubles, Ticks
from .._year.clock import by_day

FEWEST_YEARS = 3
_MOST_MISSING_DAYS = 3
FEWEST_HOURS = 20  # of a day
# Radiation must be known. Each of these counts too, unless it would cost a month half of its years.
_WEATHER = {
    "temperature": ("temp_max", "temp_min", "temp_mean"),
    "humidity": ("dew_max", "dew_min", "dew_mean", "humidity"),
    "wind": ("wind_max", "wind_mean"),
    "rain": ("rain",),
}


def daily_indices(rows: pd.DataFrame, radiation: pd.DataFrame, hourly: bool) -> pd.DataFrame:
    """Both tables have the same consecutive rows."""
    absent = pd.Series(np.nan, rows.index)
    air, high, low, wind = (rows.get(name, absent) for name in ("temp_air", "temp_max", "temp_min", "wind_speed"))
    air = air.fillna((high + low) / 2)
    dew = pd.Series(dew_points(rows, air.to_numpy(float)), rows.index)
    humidity = rows.get("relative_humidity", absent).fillna(relative_humidity(saturation(dew), air))
    means = {"temp_mean": air, "dew_mean": dew, "wind_mean": wind, "humidity": humidity}
    rain = rows.get("precipitation", absent)
    if not hourly:
        indices = {**means, "temp_max": high, "temp_min": low, "ghi": radiation["ghi"], "rain": rain}
    else:
        indices = {name: by_day(values, "mean", FEWEST_HOURS) for name, values in means.items()}
        for name, values in (("temp", air), ("dew", dew), ("wind", wind)):
            indices |= {f"{name}_{how}": by_day(values, how, FEWEST_HOURS) for how in ("max", "min")}
        indices |= {name: MJ_IN_A_WH * by_day(radiation[name], "sum") for name in ("ghi", "dni")}
        indices["rain"] = by_day(rain, "sum")
    return pd.DataFrame(indices)


def by_year_and_month(indices: pd.DataFrame) -> tuple[Ticks, dict[str, Doubles]]:
    """Return the years, and each index with the axes (year, month, day). 29 February is left out."""
    days = pd.DatetimeIndex(indices.index)
    years, kept = np.arange(days[0].year, days[-1].year + 1, dtype=np.int64), (days.month != 2) | (days.day != 29)
    place = (days.year[kept] - years[0], days.month[kept] - 1, days.day[kept] - 1)
    tables = {str(name): np.full((len(years), 12, 31), np.nan) for name in indices}
    for name, table in tables.items():
        table[place] = indices[name].to_numpy(float)[kept]
    return years, tables


def usable_months(
    tables: dict[str, Doubles], month_days: Ticks, kinds: Iterable[str]
) -> tuple[NDArray[np.bool_], list[str], list[str]]:
    """Return which months of which years can be chosen, the indices that they all have, and notes."""
    whole = {name: (~np.isnan(table)).sum(2) >= month_days - _MOST_MISSING_DAYS for name, table in tables.items()}
    whole["rain"] = (~np.isnan(tables["rain"])).sum(2) == month_days  # no line can be drawn through its gaps
    usable, names, notes = whole["ghi"], ["ghi", "dni"] if "dni" in tables else ["ghi"], []
    for kind in kinds:
        present = [name for name in _WEATHER[kind] if name in tables and not np.isnan(tables[name]).all()]
        # A file is of no use without temperature, so that is given up only when it leaves too few years.
        enough = np.maximum(0 if kind == "temperature" else usable.sum(0) / 2, FEWEST_YEARS)
        kept = []
        for name in present:
            if ((usable & whole[name]).sum(0) >= enough).all():
                usable = usable & whole[name]
                kept.append(name)
        if present and not kept:
            notes.append(f"{kind} has too many gaps to count in the choice of months")
        names += kept
    return usable, names, notes

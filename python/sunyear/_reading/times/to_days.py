"""Daily records that have two or three rows a day, each with some of the day's values."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..._catalogue import QUANTITIES
from ..._time.axis import DAY, Doubles
from ..cells import Rows
from .zones import seconds_of, utc_or_local

_OF_A_DAY = ("temp_max", "temp_min", "sunshine", "daily_total")


def are_parts_of_days(seconds: Doubles, cells: Rows) -> bool:
    """Tell whether a few rows a day hold what only a day has, or else give each quantity just once."""
    if len(seconds) > 4 * (np.ptp(seconds) / DAY + 1):
        return False
    days, back, counts = np.unique(seconds // DAY, return_inverse=True, return_counts=True)
    if len(days) < 3 or np.quantile(counts, 0.9) > 3:
        return False
    once = {}
    for name in cells.columns.keys() & QUANTITIES.keys():
        filled = np.bincount(back, cells[name].where(lambda cell: any(map(str.isdigit, cell))))
        if filled.any():
            once[name] = np.quantile(filled[filled > 0], 0.9) <= 1
    both_extremes = {"temp_max", "temp_min"} <= once.keys()
    return both_extremes or any(once.get(name) for name in _OF_A_DAY) or (len(once) > 1 and all(once.values()))


def as_days(frame: pd.DataFrame, starts: Mapping[str, float], notes: list[str]) -> pd.DataFrame:
    """`starts` holds the hour at which a quantity's day begins, if its rows are stamped at their end."""
    seconds, columns = seconds_of(frame.index), {}
    for name, values in frame.items():
        quantity = QUANTITIES.get(str(name))
        how = "sum" if name in ("ghi", "daily_total") else quantity.over_a_day if quantity else "max"
        how = "first" if name == "wind_direction" else how
        moments = seconds - (round(3600 * starts[str(name)]) + 1 if name in starts else 0)
        # A code for a gap must not hide in a mean, nor a row that is there twice count twice.
        rows = pd.DataFrame({"time": seconds, "day": moments // DAY, "value": values.to_numpy()}).drop_duplicates()
        if codes := np.count_nonzero(rows["value"] <= -90):
            notes.append(f"took {codes} values of {name} that are -90 or less as missing")
        sound = rows[rows["value"] > -90].groupby("day")["value"]
        repeated = how == "sum" and (sound.count() > 1).mean() > 0.5 and (sound.max() == sound.min()).all()
        columns[name] = sound.agg("first" if repeated else how)
    days = pd.DataFrame(columns).sort_index().loc[seconds.min() // DAY : seconds.max() // DAY]
    notes.append(f"made {len(days)} days of {len(frame)} rows")
    return days.set_axis(utc_or_local(DAY * days.index.to_numpy(), False))

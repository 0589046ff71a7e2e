"""Gaps with a pattern: which hours of the day a record lacks, and in which months."""

import calendar
from typing import Any

import numpy as np
import pandas as pd

from .._time.axis import ANY_YEAR, Doubles, Ticks, days_in

# The days that each hour of each month has in a year.
CELL_DAYS = np.repeat(days_in(ANY_YEAR.ticks), 24)
HARMLESS_GAP = 3  # hours, through which a straight line misses little of the day's course
_HABIT, _FEWEST_DAYS = 0.25, 7  # the share and the number of a month's days that make a pattern


def cells_of(hours: pd.DatetimeIndex) -> Ticks:
    """Number each hour by its month and its hour of the day."""
    return np.asarray(24 * (hours.month - 1) + hours.hour, np.int64)


def counts(cells: Ticks, values: Any = None) -> Doubles:
    """Return how many rows each cell has, or the sum of their values."""
    return np.bincount(cells, values, len(CELL_DAYS)).astype(float)


def in_long_gaps(missing: Any, longer_than: int = HARMLESS_GAP) -> Any:
    runs = np.cumsum(~missing)
    return missing & (np.bincount(runs, missing)[runs] > longer_than)


def daily_pattern(missing: Any, hours: pd.DatetimeIndex) -> str:
    """Say at which time of day these gaps keep coming, or nothing if they favour none."""
    if np.count_nonzero(missing) < _FEWEST_DAYS:
        return ""
    cells = cells_of(hours)
    lacking, days = counts(cells, missing).reshape(12, 24), counts(cells).reshape(12, 24)
    excess = lacking - lacking.min(1, keepdims=True)  # whole days that are missing make no pattern
    thin = excess >= np.maximum(_HABIT * days, _FEWEST_DAYS)
    if not thin.any():
        return ""
    usual = thin.sum(0) >= thin.sum(0).max() / 2
    firsts, stops = (np.flatnonzero(mask & ~np.roll(mask, 1)) for mask in (usual, ~usual))
    spans = [f"{first:02}:00 to {stops[np.searchsorted(stops, first) % len(stops)]:02}:00" for first in firsts[:3]]
    months = (np.flatnonzero(thin.any(1)) + 1).tolist()
    season = "" if thin.any(1)[days.any(1)].all() else f" in {', '.join(calendar.month_abbr[x] for x in months)}"
    when = f" ({' and '.join(spans)}{' UTC' * (hours.tz is not None)})" if spans else ""
    return f"at the same time of day{when} on many days{season}"

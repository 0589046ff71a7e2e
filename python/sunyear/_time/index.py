"""From an axis to an index for pandas or xarray."""

from typing import Any

import numpy as np
import pandas as pd

from .axis import DAY, Axis
from .keeping import LONGEST_KEPT, kept

_MOST_SECONDS = 9_214_000_000  # from 1970 that nanoseconds can count: the years 1678 to 2261


def index_of(axis: Axis, name: Any = "time") -> pd.DatetimeIndex:
    """Return the starts of an axis's rows, in its zone."""
    if axis.rows is not None or axis.length > LONGEST_KEPT:
        return _index(axis, name)
    # Not a view, which would share pandas's table for look-ups. Threads that fill that at once get KeyErrors.
    index = pd.DatetimeIndex(_kept_index(axis, name).array, name=name, copy=False)
    if index.freq is not None:  # an earlier caller has set it
        _kept_index.cache_clear()  # type: ignore[attr-defined]
        return index_of(axis, name)
    return index


@kept
def _kept_index(axis: Axis, name: Any) -> pd.DatetimeIndex:
    """Results share its stamps, which lie in bytes and so cannot be written to."""
    index = _index(axis, name)
    return pd.DatetimeIndex(np.frombuffer(index.asi8.tobytes(), np.int64), dtype=index.dtype, name=name, copy=False)


def _index(axis: Axis, name: Any) -> pd.DatetimeIndex:
    within_day = axis.seconds < DAY
    seconds = axis.intervals.starts - (axis.lead if within_day else 0)
    if within_day or axis.zone is None:
        return index_at(seconds, axis.zone, name)
    dates = index_at(seconds, None, name)
    return dates.tz_localize(axis.zone, ambiguous=np.ones(len(dates), bool), nonexistent="shift_forward")


def index_at(seconds: Any, zone: Any = None, name: Any = "time") -> pd.DatetimeIndex:
    """Return an index of these seconds since 1970, which are UTC if it is to have a zone."""
    whole = np.asarray(seconds).astype(np.int64, copy=False)
    fits = not whole.size or -_MOST_SECONDS < whole.min() <= whole.max() < _MOST_SECONDS
    unit: Any = "ns" if fits else "s"
    dtype: Any = f"datetime64[{unit}]" if zone is None else pd.DatetimeTZDtype(unit, zone)
    return pd.DatetimeIndex(whole * (10**9 if fits else 1), dtype=dtype, name=name, copy=False)

"""The zones that a file's times may be in."""

from typing import Any

import numpy as np

from ..._time.axis import Ticks
from ..._time.index import index_at
from ..._time.times import whole_seconds
from ..words import offset_named


def utc_or_local(seconds: Any, zoned: bool) -> Any:
    """Return a station's index. Times that had a zone are kept in UTC."""
    return index_at(seconds, "UTC" if zoned else None)


def seconds_of(index: Any) -> Ticks:
    return whole_seconds(index.asi8.view(index.dtype.base))


def _unknown(zone: str) -> ValueError:
    return ValueError(f"unknown --timezone {zone!r}: give a name such as UTC or Europe/Istanbul")


def offsets_at(zone: str, utc: Any) -> Any:
    """Return the seconds by which `zone` is ahead of UTC at these moments."""
    if not np.isnan(fixed := offset_named(zone)):
        return np.full(len(utc), fixed)
    try:
        return seconds_of(index_at(utc, "UTC").tz_convert(zone).tz_localize(None)) - utc
    except (KeyError, OSError, ValueError):
        raise _unknown(zone) from None


def offsets_in(zone: str, wall: Any) -> Any:
    """Return the seconds by which each time on the clock of `zone` is ahead of UTC."""
    if not np.isnan(fixed := offset_named(zone)):
        return np.full(len(wall), fixed)
    index = index_at(wall)
    try:
        # Of an hour that the clock shows twice, the first is summer time.
        return wall - seconds_of(index.tz_localize(zone, ambiguous=~index.duplicated()))
    except (KeyError, OSError):
        raise _unknown(zone) from None
    except Exception as error:  # its type depends on pandas' version
        raise ValueError(
            f"a time does not exist in {zone} ({str(error)[:19]}): is the file in standard time? "
            "Then give its offset, as in --timezone UTC+1"
        ) from None

"""The dates of rows that come once a day, and are stamped with a time of day."""

from collections.abc import Mapping

import numpy as np

from ..._time.axis import DAY, HOUR, Doubles
from ..ledger import Log
from .regular import WANDER, past, usual_phase
from .zones import offsets_at

_LATE_READING = 3 * HOUR


def come_daily(seconds: Doubles) -> bool:
    """Tell whether nearly every day has one row, though its hour may wander."""
    stamps = np.unique(seconds)
    return len(stamps) <= 1.2 * len(np.unique(dates_of(stamps))) and bool(np.median(np.diff(stamps)) >= 18 * HOUR)


def dates_of(seconds: Doubles) -> Doubles:
    """Return the midnight that starts each row's day. A reading a little late or early does not cross into another."""
    if not (seconds % DAY).any():
        return seconds
    phase = usual_phase(seconds, DAY)
    if -WANDER <= phase < 0 and (seconds % DAY <= WANDER).mean() > 0.2:
        phase = 0
    off = past(seconds, phase, DAY)
    usual = abs(off) <= _LATE_READING
    return np.asarray(np.where(usual & (usual.mean() > 0.8), seconds - off, seconds) // DAY * DAY)


def dates_from_utc(seconds: Doubles, site: Mapping[str, float], zone: str | None, log: Log) -> Doubles:
    """Databases keep a local midnight in UTC, where it may fall on the day before. `zone` is the station's."""
    if not (seconds % DAY).any():
        return seconds
    if zone:
        return dates_of(seconds + offsets_at(zone, seconds))
    # Summer time brings a stamp an hour forward, so the later of two usual hours is that of standard time.
    phase = usual_phase(seconds, DAY)
    phase = (phase + HOUR * ((past(seconds, phase, DAY) == HOUR).mean() > 0.1)) % DAY
    in_summer = past(seconds, phase, DAY) == -HOUR
    days = dates_of(seconds + HOUR * in_summer)
    if "utc_offset" in site:
        return days + DAY * int((phase + HOUR * site["utc_offset"]) // DAY)
    stamped = f"the days are stamped {phase // HOUR:02.0f}:{phase % HOUR // 60:02.0f} UTC"
    if phase % 900 == 0 and phase > (11 if in_summer.mean() > 0.1 else 12) * HOUR:
        log.warnings.append(
            f"{stamped}, and were given the next date, which it is by then far enough east: "
            "give the station's zone with --timezone, or --timezone UTC to keep the dates"
        )
        return days + DAY
    log.notes.append(f"{stamped}, and keep their dates: --timezone would make them the station's own")
    return days

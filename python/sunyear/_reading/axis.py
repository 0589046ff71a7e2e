"""A table's time axis: its step, its clock, its year, and rows that repeat."""

import calendar
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.times import Clock, read_stamps
from .._catalogue import Step
from .stamps import FIRST_YEAR, Times, offset_named

STAMPS = {"start": 0, "middle": 1800, "end": 3600}  # seconds into the hour


def index_of(seconds: Any, zoned: bool) -> pd.DatetimeIndex:
    moments = np.asarray(seconds).astype(np.int64).astype("datetime64[s]").astype("datetime64[ns]")
    return pd.DatetimeIndex(moments, tz="UTC" if zoned else None, name="time")


def seconds_of(index: Any) -> Any:
    times = pd.DatetimeIndex(index)
    return (times if times.tz is None else times.tz_convert(None)).to_numpy().astype("datetime64[s]").astype(np.int64)


def step_of(times: Times) -> Step:
    """Any rows less than a day apart count as hourly."""
    if times.monthly:
        return Step.MONTH
    distinct = np.unique(times.absolute)
    if (np.diff(distinct) < 22 * 3600).any():  # the hour of a daily reading may wander
        return Step.HOUR
    days = np.unique(times.seconds.astype("datetime64[s]").astype("datetime64[D]"))
    return read_stamps(Clock(days), Site(0), "the file").step


def in_one_year(times: Times, ending: bool) -> Times | None:
    """Move a typical year, whose twelve months come from different years, into one. Return None for other rows."""
    moments = (times.seconds - ending).astype("datetime64[s]")
    months = moments.astype("datetime64[M]")
    distinct, counts = np.unique(months.astype(np.int64), return_counts=True)
    filled = distinct[counts > counts.max() / 27]  # a month's last stamp may lie in the next
    if len(filled) != 12 or len(set(filled % 12)) != 12 or len(distinct) > 24:
        return None
    # A real record with a gap or two runs forwards, and seldom changes its year.
    breaks = np.count_nonzero(np.diff(filled) > 1)
    if breaks < (3 if (np.diff(times.seconds) >= 0).all() else 1):
        return None
    month, into = months.astype(np.int64) % 12, (moments - months).astype(np.int64)
    leap = bool(((month == 1) & (into >= 28 * 86400)).sum() > counts.max() // 62)
    first = max(1970 + int(filled[filled % 12 == 0][0]) // 12, FIRST_YEAR + 8)
    year = next(year for year in range(first, 0, -1) if calendar.isleap(year) == leap)
    starts = (12 * (year - 1970) + month).astype("datetime64[M]").astype("datetime64[s]").astype(np.int64)
    return times._replace(seconds=(starts + into + ending).astype(float))


def offsets_in(zone: str, wall: Any) -> Any:
    """Return the seconds by which each time on the clock of `zone` is ahead of UTC."""
    if not np.isnan(fixed := offset_named(zone)):
        return np.full(len(wall), fixed)
    index = index_of(wall, False)
    try:
        # Of an hour that the clock shows twice, the first is summer time.
        return wall - seconds_of(index.tz_localize(zone, ambiguous=~index.duplicated()))
    except (KeyError, OSError):
        raise ValueError(f"unknown --timezone {zone!r}: give a name such as UTC or Europe/Istanbul") from None
    except Exception as error:  # its type depends on pandas' version
        raise ValueError(
            f"a time does not exist in {zone} ({str(error)[:19]}): is the file in standard time? "
            "Then give its offset, as in --timezone UTC+1"
        ) from None


def without_repeats(frame: pd.DataFrame, notes: list[str], lines: Any = None) -> pd.DataFrame:
    repeats = frame.index.duplicated()
    if not repeats.any():
        return frame.sort_index()
    involved = frame.index.duplicated(keep=False)
    groups = frame[involved].groupby(level=0)
    conflicts = groups.max() > groups.min()
    differs = conflicts.any(axis=1)
    # A rare slip is not worth refusing the file for, unless it may be the clock going back at a weekend.
    by_day = not (seconds_of(frame.index) % 86400).any()
    slips = by_day | ((conflicts.mean(axis=1) < 0.5) & (pd.DatetimeIndex(differs.index).day_of_week < 5))
    if differs.sum() > len(frame) // (500 if by_day else 2000) or (differs & ~slips).any():
        when = differs.idxmax()
        where = "the files" if lines is None else "lines " + " and ".join(map(str, lines[frame.index == when][:2]))
        advice = (
            "name the hours with --column hour=NAME" if by_day else "give --timezone if the clock has daylight saving"
        )
        raise ValueError(f"{where} give different values for {when}: keep one station and one row a time, or {advice}")
    notes.append(f"dropped {repeats.sum()} repeated rows")
    if differs.any():
        notes.append(f"left out {conflicts.to_numpy().sum()} values where repeats differ, first at {differs.idxmax()}")
    return pd.concat([frame[~involved], groups.first().mask(conflicts)]).sort_index()

"""A table's time axis: its step, its clock, and rows that repeat."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.times import Clock, read_stamps
from .._catalogue import Step
from .stamps import Times

STAMPS = {"start": 0, "middle": 1800, "end": 3600}  # seconds into the hour


def time_index(times: Times, zone: str | None, stamp: str, solar_time: bool) -> tuple[Any, Step]:
    """Return the start of each row's interval, and the step."""
    wall = times.seconds.astype("datetime64[s]")
    distinct = np.unique(wall if times.offsets is None else (times.seconds - times.offsets).astype("datetime64[s]"))
    if times.monthly:
        step = Step.MONTH
    elif solar_time:
        step = Step.HOUR
    elif (np.diff(distinct) >= np.timedelta64(22, "h")).all():  # the hour of a daily reading may wander
        step = read_stamps(Clock(np.unique(wall.astype("datetime64[D]"))), Site(0), "the file").step
    else:
        step = read_stamps(Clock(distinct), Site(0), "the file").step
    if step is not Step.HOUR:
        days = (wall - np.timedelta64(times.hour_ending, "s")).astype(f"datetime64[{step.code}]")
        return pd.DatetimeIndex(days.astype("datetime64[ns]"), name="time"), step
    index = pd.DatetimeIndex(wall.astype("datetime64[ns]"), name="time")
    if times.offsets is not None:
        index = (index - pd.to_timedelta(times.offsets, "s")).tz_localize("UTC")
    elif zone:
        try:
            # Of an hour that the clock shows twice, the first is summer time.
            index = index.tz_localize(zone, ambiguous=~index.duplicated()).tz_convert("UTC")
        except KeyError:
            raise ValueError(f"unknown --timezone {zone!r}: give a name such as UTC or Europe/Istanbul") from None
        except Exception as error:  # its type depends on pandas' version
            raise ValueError(
                f"a time does not exist in {zone} ({str(error)[:19]}): is the file in standard time?"
            ) from None
    return (index - pd.Timedelta(seconds=STAMPS[stamp])).rename("time"), step


def without_repeats(frame: pd.DataFrame, notes: list[str], lines: Any = None) -> pd.DataFrame:
    repeats = frame.index.duplicated()
    if repeats.any():
        groups = frame.groupby(level=0)
        conflicts = groups.nunique() > 1
        differs = conflicts.any(axis=1)
        # A rare slip in one value of a row is not worth refusing the file for. Clocks go back at weekends.
        slips = (conflicts.mean(axis=1) < 0.5) & (pd.DatetimeIndex(differs.index).day_of_week < 5)
        if differs.sum() > len(frame) // 2000 or (differs & ~slips).any():
            when = differs.idxmax()
            where = "the files" if lines is None else "lines " + " and ".join(map(str, lines[frame.index == when][:2]))
            raise ValueError(
                f"{where} give different values for {when}: keep one station and one row a time, "
                "or give --timezone if the clock has daylight saving"
            )
        notes.append(f"dropped {repeats.sum()} repeated rows")
        if differs.any():
            notes.append(
                f"left out {conflicts.to_numpy().sum()} values where repeats differ, first at {differs.idxmax()}"
            )
        return groups.first().mask(conflicts)
    return frame.sort_index()


def onto_clock_hours(frame: pd.DataFrame) -> pd.DataFrame:
    """Share out amounts by a monotone curve through their running totals, which keeps them non-negative."""
    from scipy.interpolate import PchipInterpolator

    starts = ((pd.DatetimeIndex(frame.index) - pd.Timestamp(0, tz="UTC")) / pd.Timedelta(hours=1)).to_numpy()
    joined = np.append(np.diff(starts) < 1.5, False)
    edges = np.sort(np.concatenate([starts, starts[~joined] + 1]))
    rows = np.searchsorted(edges, starts)
    hours = np.arange(np.ceil(edges[0]), np.floor(edges[-1]) + 1)
    moved = {}
    for name, values in frame.items():
        amounts = np.full(len(edges) - 1, np.nan)
        amounts[rows] = values
        totals = PchipInterpolator(edges, np.append(0, np.nancumsum(amounts)))(hours)
        unknown = np.interp(hours, edges, np.append(0, np.cumsum(np.isnan(amounts))))
        ceiling = 1 if name == "sunshine" else None
        moved[name] = np.where(np.diff(unknown) > 0, np.nan, np.diff(totals).round(6).clip(0, ceiling))
    index = pd.DatetimeIndex(hours[:-1].astype("datetime64[h]").astype("datetime64[ns]"), tz="UTC", name="time")
    return pd.DataFrame(moved, index).dropna(how="all")

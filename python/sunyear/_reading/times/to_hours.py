"""Which of a file's rows make each hour, and for how long each counts. Every frame is sorted by time."""

from collections.abc import Collection
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..._catalogue import AMOUNTS, QUANTITIES
from ..._time.axis import HOUR, Doubles, Intervals
from ..._time.resampling import interpolate, monotone_curve, resample, within_gaps
from ..cells import Marks
from ..ledger import Log
from .zones import seconds_of, utc_or_local

_LONGEST_STEP = 6  # hours between synoptic observations
_LONGEST_NIGHT = 18  # hours for which an observer leaves the sky unwatched


def _frame(columns: dict[Any, Any], seconds: Any, like: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(columns, utc_or_local(seconds, getattr(like.index, "tz", None) is not None))


def _hours_from(starts: Any) -> Intervals:
    """Return the hours that rows of about an hour or less may reach, from these starts."""
    starts = HOUR * np.unique(starts[:, None] // HOUR + np.arange(2))
    return Intervals(starts, starts + HOUR)


def _possible(name: Any, values: Any) -> Any:
    if name == "estimated":
        return ~np.isnan(values)
    return QUANTITIES["ghi" if name == "daily_total" else name].admits(values)


def _row_lengths(stamps: Any, lead: float) -> Any:
    """Return each row's seconds: the usual step around it, so that a gap is not taken for a long row."""
    gaps = np.diff(stamps).astype(float)
    usual = pd.Series(gaps).rolling(11, center=True, min_periods=1).quantile(0.5, "lower").to_numpy()
    lengths = np.minimum(np.minimum(gaps, usual), HOUR)
    return np.append(lengths[0], lengths) if lead == 1 else np.append(lengths, lengths[-1])


def averaged(
    frame: pd.DataFrame, lead: float, per_row: Collection[str], phase: int, log: Log
) -> tuple[pd.DataFrame, Marks]:
    """Average rows by the time that each spends in the hour, and mark those whose hours have a value.

    A stamp lies the share `lead` into its row. Hours start `phase` seconds after those of the index.
    The amounts `per_row` are summed.
    """
    stamps = seconds_of(frame.index) - phase
    lengths = _row_lengths(stamps, lead)
    starts = stamps - lead * lengths
    rows = Intervals(starts, starts + lengths)
    hours = _hours_from(starts)
    means: dict[Any, Any] = {}
    for name, column in frame.items():
        values = column.to_numpy() * (HOUR / lengths if name in per_row else 1)
        # A code such as -999 would hide in a mean.
        if (wrong := ~_possible(name, values) & ~np.isnan(values)).any():
            log.warnings.append(
                f"left {wrong.sum()} impossible values of {name} out of the hourly means. "
                f"The first: {column[wrong].iloc[0]:g} at {frame.index[wrong][0]}"
            )
        values = np.where(wrong, np.nan, values)
        enough = 0.75 if name in AMOUNTS else 0.5
        means[name] = resample(values, rows, hours, enough, direction=name == "wind_direction").round(9)
    log.notes.append(f"averaged rows {np.median(lengths) / 60:g} minutes apart to hours")
    result = _frame(means, hours.starts + phase, frame).dropna(how="all")
    kept = (seconds_of(result.index) - phase) // HOUR
    return result, np.isin(starts // HOUR, kept) | np.isin((rows.ends - 1) // HOUR, kept)


def from_reports(frame: pd.DataFrame, log: Log) -> tuple[pd.DataFrame, float, Marks]:
    """Give each hour the routine report nearest its end, and what that lacks from the other reports around then.

    Also return when in the hour the readings were taken, and mark the reports that gave a value.
    """
    stamps = seconds_of(frame.index)
    minutes = stamps // 60 % 60
    # Routine reports are those that come at the same minute all through a month.
    months = stamps // (30 * 86400) - stamps[0] // (30 * 86400)
    counts = np.bincount(60 * months + minutes, minlength=60 * (months[-1] + 1)).reshape(-1, 60)
    habitual = counts >= 0.6 * counts.max(1, keepdims=True)
    routine = habitual[months, minutes]
    # The usual minute is the one that is nearest the hour in most months.
    from_hour = (np.arange(60) + 29) % 60 - 29
    first_at = np.full(counts.shape, len(stamps))
    first_at[months[::-1], minutes[::-1]] = np.arange(len(stamps))[::-1]
    nearest = np.where(habitual, abs(from_hour) + first_at / len(stamps), np.inf)[counts.any(1)].argmin(1)
    usual = int(np.bincount(from_hour[nearest] + 29).argmax()) - 29
    # Reports made far from the hour belong to the hour that holds them.
    readings_at = 1.0 if abs(usual) <= 15 else usual % 60 / 60
    aim = round(readings_at * HOUR)
    starts = (stamps - aim + HOUR // 2 - 1) // HOUR * HOUR
    one_an_hour = np.diff(starts).all()
    order = np.arange(len(starts)) if one_an_hour else np.lexsort((abs(stamps - starts - aim), ~routine, starts))
    new_hour = np.diff(starts[order], prepend=starts[0] - 1) > 0
    hours, hour_of = starts[order][new_hour], np.cumsum(new_hour) - 1
    hourly, used = {}, np.zeros(len(stamps), bool)
    for name, values in zip(frame.columns, frame.to_numpy().T, strict=True):
        if one_an_hour:
            hourly[name] = values
            used |= ~np.isnan(values)
            continue
        best_last = np.flatnonzero(~np.isnan(values[order]))[::-1]
        source = np.full(len(hours), -1)
        source[hour_of[best_last]] = order[best_last]
        hourly[name] = np.where(source < 0, np.nan, values[source])
        used[source[source >= 0]] = True
    if "precipitation" in frame:
        # A special report gives the rain since the last routine one, so the hour's is the most reported in it.
        fell_in = (stamps - (60 * usual if 0 < usual <= 15 else 0) - 1) // HOUR * HOUR
        firsts = np.flatnonzero(np.diff(fell_in, prepend=fell_in[0] - 1))
        rain = frame["precipitation"].to_numpy()
        if "raining" in frame:  # a special report's text without an amount does not say that the whole hour was dry
            rain = np.where(routine | (rain > 0), rain, np.nan)
        most = np.fmax.reduceat(rain, firsts)
        used |= (rain > 0) & (rain == np.repeat(most, np.diff(firsts, append=len(rain))))
        at = np.searchsorted(fell_in[firsts], hours).clip(max=len(firsts) - 1)
        hourly["precipitation"] = np.where(fell_in[firsts[at]] == hours, most[at], np.nan)
    if minutes.any() or not used.all():
        log.notes.append(f"took {len(hours)} hours from {len(frame)} reports, most made at minute {usual % 60}")
    return _frame(hourly, hours, frame), readings_at, used


def _habitual(hours: Any, name: str) -> Any:
    """Tell which gaps between a column's readings come from how seldom it is observed, and not from a fault."""
    gaps = np.diff(hours)
    short = (gaps > 1) & (gaps <= _LONGEST_STEP)
    if len(gaps) > 1 and np.isin(gaps, (3, 6)).all():
        return short

    nights = (gaps > _LONGEST_STEP) & (gaps <= _LONGEST_NIGHT) & (name in ("cloud", "opaque_cloud"))
    doubtful = np.flatnonzero(short | nights)
    low, high = (np.searchsorted(hours[:-1], hours[doubtful] + reach) for reach in (-14 * 24, 14 * 24))

    def nearby(marked: Any) -> Any:
        """Count the marked gaps within two weeks of each doubtful one."""
        total = np.append(0, np.cumsum(marked))
        return total[high] - total[low]

    habitual = np.zeros(len(gaps), bool)
    if (nearby(short) >= 8).any():
        often = (nearby(short) >= 8) & (nearby(short * (gaps - 1)) >= 0.25 * nearby((gaps <= _LONGEST_STEP) * gaps))
        habitual[doubtful] = short[doubtful] & often
    if nights.any():
        nightly = (nearby(nights) >= 2) & (nearby(nights) >= 0.5 * nearby((gaps <= _LONGEST_NIGHT) * gaps) / 24)
        habitual[doubtful] |= nights[doubtful] & nightly
    return habitual


def with_sparse_readings_filled(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Interpolate what is observed only every few hours. Gaps in an hourly record stay as they are."""
    seconds = seconds_of(frame.index)
    rows, columns = seconds // HOUR, dict(zip(frame.columns, frame.to_numpy().T, strict=True))
    filled = {}
    for name in (name for name in columns if name not in (*AMOUNTS, "estimated")):
        known = ~np.isnan(columns[name])
        if name == "wind_direction" and "wind_speed" in columns:  # a calm has no direction, and is no gap
            known |= ~np.isnan(columns["wind_speed"])
        hours, values = rows[known], columns[name][known]
        sound = _possible(name, values)
        wanted = within_gaps(hours, _habitual(hours, name) & sound[:-1] & sound[1:])
        if wanted.size:
            filled[name] = wanted, interpolate(values[sound], hours[sound], wanted, name == "wind_direction")
    if not filled:
        return frame
    counts = ", ".join(f"{len(wanted)} of {name}" for name, (wanted, _) in filled.items())
    notes.append(f"interpolated the hours between readings that are made only some times a day: {counts}")
    hours = np.sort(pd.unique(np.concatenate([rows, *(wanted for wanted, _ in filled.values())])), kind="stable")
    table = np.full((len(columns), len(hours)), np.nan)
    table[:, np.searchsorted(hours, rows)] = list(columns.values())
    for name, (wanted, between) in filled.items():
        table[list(columns).index(name), np.searchsorted(hours, wanted)] = between
    return _frame(dict(zip(columns, table, strict=True)), hours * HOUR + seconds[0] % HOUR, frame)


def onto_clock_hours(frame: pd.DataFrame) -> pd.DataFrame:
    """Share out amounts by a monotone curve through their running totals, which keeps them non-negative."""
    starts = seconds_of(frame.index)
    joined = np.append(np.diff(starts) < 1.5 * HOUR, False)
    edges = np.sort(np.concatenate([starts, starts[~joined] + HOUR]))
    rows, lengths = Intervals(edges[:-1], edges[1:]), np.diff(edges) / HOUR
    hours, moved = _hours_from(starts), {}
    for name, values in frame.items():
        amounts = np.full(len(lengths), np.nan)
        if name == "sunshine":  # DWD lists none for the hours around midnight
            amounts[(lengths < 8) & (rows.starts / HOUR % 24 > 17)] = 0
        amounts[np.searchsorted(edges, starts)] = values
        shared = resample(amounts / lengths, rows, hours)
        if name != "sunshine":  # a curve could put more than an hour of sunshine into an hour
            curve = partial(monotone_curve, edges, np.append(0, np.nancumsum(amounts)))
            shared = shared * 0 + resample(amounts / lengths, rows, hours, sun=partial(_rise, curve))
        moved[name] = shared.round(6).clip(0, 1 if name == "sunshine" else None)
    return _frame(moved, hours.starts, frame).dropna(how="all")


def _rise(curve: Any, parts: Intervals) -> Doubles:
    return np.asarray((curve(parts.ends) - curve(parts.starts)) / parts.lengths)

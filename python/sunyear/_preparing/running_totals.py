"""Amounts that count up from midnight, from the month's start or for good, as loggers and ERA5-Land write them.

One series must show by its own course when it is reset. Many sites show in a day or two whether it is at midnight.
"""

from typing import Any

import numpy as np

from .._time.axis import DAY, HOUR, Doubles, Ticks


def _daily_resets(seconds: Ticks, falls: Any, wet: Any) -> tuple[Any, Any] | None:
    """If nearly all the falls come at one time of day, mark the first row after each reset, and the rows near it."""
    if falls.sum() < 2:
        return None
    times, counts = np.unique(seconds[1:][falls] % DAY, return_counts=True)
    usual = times[counts.argmax()]
    crosses = np.diff((seconds - usual) // DAY) > 0
    # Daylight saving moves the reset by an hour for half the year.
    near = crosses | (abs((seconds[1:] - usual + DAY // 2) % DAY - DAY // 2) <= HOUR)
    if (falls & near).sum() < 0.9 * falls.sum():
        return None
    steady = (falls & crosses).sum() >= max(0.8 * (wet & crosses).sum(), 0.9 * falls.sum())
    return crosses if steady else near & falls, near


def own_amounts(seconds: Ticks, values: Doubles, hourly: bool) -> Doubles | None:
    """Return each row's own amount if the values are a running total, and else None.

    After rain, a row's own amount is as likely to be less as more. A total holds, and falls only when it is reset.
    """
    known = np.flatnonzero(values >= 0)
    totals, changes = values[known], np.diff(values[known])
    wet, falls = totals[:-1] > 0, changes < 0
    if wet.sum() < 10 or falls.sum() > 0.35 * wet.sum() or (wet & (changes == 0)).sum() < 0.2 * wet.sum():
        return None
    daily = _daily_resets(seconds[known], falls, wet) if hourly else None
    resets, near = daily or np.zeros((2, len(changes)), bool)
    # An amount that was spread evenly over a day or a month rises only where it may also fall.
    rises = ((changes > 0) & ~near).sum()
    if rises < max(2, falls.sum() / 2) or (not daily and (falls.sum() > 0.05 * wet.sum() or rises < 3 * falls.sum())):
        return None
    resets = resets | (falls & (totals[1:] < 0.5 * totals[:-1]))  # a slight fall is a sensor's noise
    own = values.copy()
    own[known[1:]] = np.where(resets, totals[1:], changes.clip(0)).round(9)
    own[known[0]] = 0  # what it holds came before the record
    return own


def runs_since_midnight(seconds: Ticks, values: Doubles, noise: float, most_in_a_row: float) -> bool | None:
    """Tell whether sums that end at these times count up from midnight. Dry days and polar nights give None."""
    same_day = np.diff((seconds - 1) // DAY) == 0
    changes, later = np.diff(values)[..., same_day], values[..., 1:][..., same_day]
    highest = np.fmax.reduce(values, axis=None, initial=0)
    noise = max(1e-4 * highest, noise)
    if (changes < -noise).any():
        return False
    rests = ((np.abs(changes) <= noise) & (later > 10 * noise)).any()
    return True if (changes > noise).any() and (rests or highest > most_in_a_row) else None


def starts_of_rises(seconds: Ticks) -> Ticks:
    """Return when each total since midnight began to gather what the row before it does not hold."""
    midnights = (seconds - 1) // DAY * DAY
    return np.maximum(midnights, np.append(midnights[0], seconds[:-1]))

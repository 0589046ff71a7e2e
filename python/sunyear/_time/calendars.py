"""Climate models' calendars, and the real days that stand for theirs."""

import numpy as np

from .._catalogue import Step
from .axis import DAY, Ticks, retick

REAL = "proleptic_gregorian"
# By each name that CF allows.
CALENDARS = {
    "standard": REAL,
    "gregorian": REAL,
    REAL: REAL,
    "noleap": "noleap",
    "365_day": "noleap",
    "360_day": "360_day",
}
_YEAR_DAYS = {"noleap": 365, "360_day": 360}
_LEAP_DAY = 59  # of the year, from 0


def _years(years: Ticks) -> tuple[Ticks, Ticks]:
    """Return the first day and the length of real years, counted from 1970."""
    first, after = (retick(12 * (years + i), Step.MONTH, Step.DAY) for i in (0, 1))
    return first, after - first


def real_days(days: Ticks, calendar: str) -> Ticks:
    """Return the real day with the same date or, in a year of 360 days, at the same point of the year."""
    if calendar == REAL:
        return days
    years, into = np.divmod(days, _YEAR_DAYS[calendar])
    first, length = _years(years)
    if calendar == "noleap":
        return np.asarray(first + into + ((length == 366) & (into >= _LEAP_DAY)))
    return np.asarray(first + (2 * into + 1) * length // 720)


def model_days(days: Ticks) -> Ticks:
    """Return the day of the 360-day calendar in which each real day falls."""
    years = retick(days, Step.DAY, Step.MONTH) // 12
    first, length = _years(years)
    return np.asarray(360 * years + (2 * (days - first) + 1) * 180 // length)


def on_real_days(starts: Ticks, calendar: str) -> tuple[Ticks, Ticks]:
    """Return real starts in order, and the row that each comes from.

    Five or six days of a 360-day year serve twice, so that no day lacks the neighbours that a model reads.
    """
    days, into = np.divmod(starts, DAY)
    real = real_days(days, calendar)
    if calendar != "360_day":
        return real * DAY + into, np.arange(len(starts))
    near = real[:, None] + np.arange(-1, 2)
    rows, which = np.nonzero(model_days(near) == days[:, None])
    moved = near[rows, which] * DAY + into[rows]
    order = np.argsort(moved)
    return moved[order], rows[order]


def real_months(seconds: Ticks, calendar: str) -> Ticks:
    if calendar == "360_day":
        return seconds // (30 * DAY)
    return retick(real_days(seconds // DAY, calendar), Step.DAY, Step.MONTH)

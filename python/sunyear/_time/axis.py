"""Time as whole numbers. A tick counts steps from the start of 1970, in local standard time."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._catalogue import Step
from .._kernels import days_of_year, days_touched, first_tick_of

Floats = NDArray[np.floating[Any]]
Doubles = NDArray[np.float64]
Ticks = NDArray[np.int64]
Datetimes = NDArray[np.datetime64]

HOUR, DAY = 3600, 86400
MONTH = 31 * DAY  # stands for a calendar month, of any length
SECONDS = (HOUR, DAY, MONTH)  # by Step
_STEPS = dict(zip(SECONDS, Step, strict=True))
_HOURLY, _MONTHLY = Step.HOUR, Step.MONTH  # an enum's members are slow to look up


def to_datetimes(ticks: Any, step: Step) -> Datetimes:
    return np.asarray(ticks, dtype=np.int64).astype(f"datetime64[{step.code}]")


def retick(ticks: Any, old: Step, new: Step) -> Ticks:
    """Return the tick at step `new` in which each old one begins."""
    return to_datetimes(ticks, old).astype(f"datetime64[{new.code}]").astype(np.int64)


def days_in(months: Any) -> Ticks:
    return retick(months + 1, Step.MONTH, Step.DAY) - retick(months, Step.MONTH, Step.DAY)


class Span(NamedTuple):
    """Consecutive whole days."""

    first: int
    days: int

    @classmethod
    def of_year(cls, year: Any) -> "Span":
        return cls(*days_of_year(year))

    @property
    def stop(self) -> int:
        return self.first + self.days

    def axis(self, seconds: int) -> "Axis":
        """Return the steps of this length that it holds, or the months that it touches."""
        first, days = self
        if seconds == MONTH:
            month = first_tick_of(first, _MONTHLY)
            return Axis(month, MONTH, first_tick_of(first + days - 1, _MONTHLY) + 1 - month)
        return Axis(first * (DAY // seconds), seconds, days * (DAY // seconds))

    def union(self, *others: "Span") -> "Span":
        first, stop = self.first, self.stop
        for other in others:
            first, stop = min(first, other.first), max(stop, other.stop)
        return Span(first, stop - first)

    def widened(self, back: int, ahead: int, record: "Span") -> "Span":
        """Return it with so many days before and after, as far as the record goes."""
        first = min(self.first, max(self.first - back, record.first))
        return Span(first, max(self.stop, min(self.stop + ahead, record.stop)) - first)

    def check_meets(self, wanted: "Span", name: str) -> None:
        """Refuse an input, whose days these are, if it has none of those wanted."""
        if self.stop <= wanted.first or wanted.stop <= self.first:
            has, needs = (to_datetimes([span.first, span.stop - 1], Step.DAY) for span in (self, wanted))
            raise ValueError(f"{name} runs from {has[0]} to {has[1]}, outside {needs[0]} to {needs[1]}")

    def years(self) -> list["Span"]:
        """Return the calendar years that it touches."""
        months = self.axis(MONTH)
        return [Span.of_year(1970 + year) for year in range(months.first // 12, (months.stop - 1) // 12 + 1)]

    def whole_years(self) -> "Span":
        return self.union(*self.years())


class Intervals(NamedTuple):
    """Rows of any length, in seconds from 1970."""

    starts: NDArray[Any]
    ends: NDArray[Any]  # of an instant: when the next is due
    instants: bool = False  # the values are those at the starts, and not the means until the ends

    @property
    def hours(self) -> range:
        """The hours from the first row to the last, if they are in order. One that is half covered counts."""
        first, stop = (-((HOUR // 2 - int(edge)) // HOUR) for edge in (self.starts[0], self.ends[-1]))
        return range(first, max(stop, first + 1))

    @property
    def lengths(self) -> NDArray[Any]:
        return np.asarray(self.ends - self.starts)

    def bearing_on(self, span: Span) -> slice:
        """Return which rows these days' values come from, if the rows are in order."""
        first = np.searchsorted(self.ends, span.first * DAY, "right")
        return slice(first, np.searchsorted(self.starts, span.stop * DAY) + self.instants)

    def only(self, rows: slice) -> "Intervals":
        return Intervals(self.starts[rows], self.ends[rows], self.instants)


class Axis(NamedTuple):
    """A start, a step and a count, with the caller's zone. Rows with gaps or out of order add their positions."""

    first: int  # a tick
    seconds: int  # a step that divides a day, or MONTH
    length: int  # ticks, from the earliest row to the latest
    past: int = 0  # seconds by which its steps, or the hours that its days are made of, start after the clock's
    zone: Any = None
    lead: int = 0  # seconds by which standard time is ahead of UTC, if there is a zone
    rows: Ticks | range | None = None  # each row's ticks after the first, unless they count up
    dated: bool = True  # False for the twelve months of any year

    @property
    def step(self) -> Step:
        """The step at which models see it. Steps under an hour count as hours."""
        return _STEPS.get(self.seconds, _HOURLY)

    @property
    def stop(self) -> int:
        return self.first + self.length

    @property
    def row_count(self) -> int:
        return self.length if self.rows is None else len(self.rows)

    @property
    def positions(self) -> Ticks:
        rows = range(self.length) if self.rows is None else self.rows
        return np.arange(rows.start, rows.stop, rows.step) if isinstance(rows, range) else rows

    @property
    def ticks(self) -> Ticks:
        return self.first + self.positions

    @property
    def span(self) -> Span:
        """The days that it touches."""
        span: Span = days_touched(self.first, self.seconds, self.length, Span)
        return span

    @property
    def intervals(self) -> Intervals:
        """Its rows, in standard time."""
        ticks = self.ticks
        if self.seconds == MONTH:
            return Intervals(DAY * retick(ticks, Step.MONTH, Step.DAY), DAY * retick(ticks + 1, Step.MONTH, Step.DAY))
        starts = ticks * self.seconds + (self.past if self.seconds < DAY else 0)
        return Intervals(starts, starts + self.seconds)

    @property
    def spacing(self) -> int:
        """1, or how many ticks apart its rows are as a rule, as in a series of three-hourly readings."""
        if self.rows is None or len(self.rows) < 4 or 2 * len(self.rows) > self.length + 1:
            return 1
        gaps = np.diff(np.sort(self.positions))
        return int(gaps.min()) if np.median(gaps) == gaps.min() else 1

    def between(self, first: int, stop: int) -> "Axis":
        """Return all the ticks from `first` to before `stop`, on the same clock."""
        return Axis(first, self.seconds, stop - first, self.past, self.zone, self.lead)

    def with_ticks(self, ticks: Ticks) -> "Axis":
        first = int(ticks.min())
        return self._replace(first=first, length=int(ticks.max()) + 1 - first, rows=ticks - first)

    def divided(self, parts: int) -> "Axis":
        """Return it with each row cut into equal parts."""
        rows = None if self.rows is None else (parts * self.positions[:, None] + np.arange(parts)).ravel()
        return Axis(self.first * parts, self.seconds // parts, self.length * parts, *self[3:6], rows)


ANY_YEAR = Axis(0, MONTH, 12, dated=False)


class Series(NamedTuple):
    """Values with time last, and the axis that they lie on. A constant has no axis, and one value."""

    values: Floats
    axis: Axis | None = None
    spacing: int = 1  # the ticks between readings that are to be interpolated

    @property
    def step(self) -> Step | None:
        return None if self.axis is None else self.axis.step

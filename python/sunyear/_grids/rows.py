"""A variable's rows in real time, and which of its file's rows each comes from."""

from typing import Any, NamedTuple

import numpy as np

from .._catalogue import Step
from .._time.axis import DAY, HOUR, SECONDS, Axis, Doubles, Intervals, Series, Span, Ticks, retick
from .._time.calendars import on_real_days, real_months
from .._time.resampling import Sun, on_span, resample
from .timing import Timing

_ENOUGH_OF_AN_HOUR = 0.75


class Rows(NamedTuple):
    """Seconds count from the start of an hour of the output."""

    step: Step
    instants: bool
    starts: Ticks
    ends: Ticks  # of an instant: when the next is due
    in_file: Ticks
    divisors: Doubles  # turn amounts into rates
    running: Any  # marks the totals that include the file's row before

    def covered(self) -> range:
        """Return the hours from its first to its last."""
        first, stop = (-((HOUR // 2 - int(edge)) // HOUR) for edge in (self.starts[0], self.ends[-1]))
        return range(first, max(stop, first + 1))

    def within(self, span: Span) -> "Rows":
        """Return those that bear on these days."""
        first = int(np.searchsorted(self.ends, span.first * DAY, side="right"))
        part = slice(first, np.searchsorted(self.starts, span.stop * DAY) + self.instants)
        columns: Any = self[2:]
        return Rows(self.step, self.instants, *(column[part] for column in columns))

    def on_days(self, values: Doubles, span: Span, sun: Sun | None = None) -> Series:
        """Return values, with time last, at each of the step's ticks in these days."""
        axis = span.axis(SECONDS[self.step])
        if self.step is Step.HOUR:
            rows = Intervals(self.starts, self.ends, self.instants)
            return Series(resample(values, rows, axis.intervals, _ENOUGH_OF_AN_HOUR, sun), axis)
        positions = retick(self.starts // DAY, Step.DAY, self.step) - axis.first
        return on_span(Series(values, Axis(axis.first, axis.seconds, axis.length, rows=positions)), span)


def real_rows(timing: Timing, calendar: str, past: int, divisors: Doubles) -> Rows:
    """`past`: the seconds after the clock's hour at which ours start."""
    kept = np.arange(len(timing.starts))
    running = timing.since_midnight & (timing.starts % DAY > 0)
    if timing.since_midnight:
        kept = np.flatnonzero(timing.lengths < DAY)  # a file opens on the total of a day that it does not hold
        if not kept.size:
            raise ValueError("it has only a total since midnight, and none of the hours")
    if timing.step is Step.MONTH:
        months = real_months(timing.starts, calendar)
        starts, ends = (DAY * retick(months + i, Step.MONTH, Step.DAY) for i in (0, 1))
    else:
        starts, rows = on_real_days(timing.starts[kept], calendar)
        kept = kept[rows]
        starts = starts - past if timing.step is Step.HOUR else starts // DAY * DAY
        ends = starts + (timing.lengths[kept] if timing.step is Step.HOUR else DAY)
    if (np.diff(starts) <= 0).any():
        raise ValueError(f"it has two rows for one {timing.step.name.lower()}")
    return Rows(timing.step, timing.instants, starts, ends, kept, divisors[kept], running[kept])

"""Values with times of their own, and how they reach the engine."""

from typing import NamedTuple

import numpy as np

from ..._catalogue import Step
from ..._kernels import Timed
from ..arrays import Floats, Ticks
from ..times import Span, Stamps, retick


class Series(NamedTuple):
    """Values whose last axis is time. A constant has no step, and one value."""

    values: Floats
    step: Step | None = None
    ticks: Ticks | range | None = None  # None for a constant, and for the twelve months of any year
    every: int = 1  # the hours between readings, which are interpolated

    def extent(self) -> Span:
        assert self.step is not None
        return Stamps(self.ticks, self.step).extent()

    def over(self, span: Span) -> "Series":
        """Return it with a row for every tick of the span: NaN where it has none."""
        if self.step is None:
            return self
        wanted = span.ticks(self.step)
        if self.ticks is None:
            return Series(self.values[..., np.asarray(wanted) % 12], self.step, wanted)
        rows = np.asarray(self.ticks) - wanted.start
        inside = np.flatnonzero((rows >= 0) & (rows < len(wanted)))
        if len(inside) == len(wanted) and (np.diff(rows[inside[0] : inside[-1] + 1]) == 1).all():
            return Series(self.values[..., inside[0] : inside[-1] + 1], self.step, wanted)
        values = np.full((*self.values.shape[:-1], len(wanted)), np.nan, self.values.dtype)
        values[..., rows[inside]] = self.values[..., inside]
        before = np.sort(rows[inside])
        before = before[:-1][np.diff(before) == self.every]
        for hour in range(1, self.every):
            share = hour / self.every
            values[..., before + hour] = (1 - share) * values[..., before] + share * values[..., before + self.every]
        return Series(values, self.step, wanted)

    def timed(self, reach: Span) -> Timed:
        """`reach` holds every day that the engine will read."""
        if self.step is None:
            return Timed(self.values, None, *reach)
        regular = self if isinstance(self.ticks, range) else self.over(reach)
        assert isinstance(regular.ticks, range)
        return Timed(regular.values, self.step, regular.ticks.start)

    def whole_months(self) -> "Series":
        """Complete each month of a daily series with the mean of the days that it has."""
        if self.step is not Step.DAY or self.ticks is None:
            return self
        span, months = self.extent().whole_years(), retick(self.ticks, Step.DAY, Step.MONTH)
        days = np.asarray(span.ticks(Step.DAY))
        values, month_of_day = self.over(span).values.copy(), retick(days, Step.DAY, Step.MONTH)
        absent = ~np.isin(days, self.ticks)
        for month in np.unique(months):
            values[..., absent & (month_of_day == month)] = self.values[..., months == month].mean(-1, keepdims=True)
        return Series(values, Step.DAY, days)


def constant(values: Floats) -> Series:
    return Series(values if values.ndim else values.reshape(1))

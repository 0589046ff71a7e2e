"""Bringing rows to hours, days or months. Each way is a sparse matrix of weights, so a NaN reaches only its own."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from .._api.arrays import Doubles, Ticks
from .._api.times import Span, retick
from .._catalogue import Step
from .calendars import DAY, HOUR, on_real_days, real_months
from .timing import Timing

_ENOUGH_OF_AN_HOUR = 0.74


class Rows(NamedTuple):
    """A variable's rows in real time. Seconds count from the start of an hour of the output."""

    step: Step
    starts: Ticks
    ends: Ticks  # of an instant: when the next is due
    instants: bool
    from_file: Any  # weights: (these rows, the file's)

    def covered(self) -> range:
        """Return the hours from its first to its last."""
        first, stop = (-((HOUR // 2 - int(edge)) // HOUR) for edge in (self.starts[0], self.ends[-1]))
        return range(first, max(stop, first + 1))

    def within(self, span: Span) -> "Rows":
        """Return those that bear on these days."""
        first = int(np.searchsorted(self.ends, span.first * DAY, side="right"))
        part = slice(first, np.searchsorted(self.starts, span.stop * DAY) + self.instants)
        return self._replace(starts=self.starts[part], ends=self.ends[part], from_file=self.from_file[part])

    def weights(self, span: Span) -> Any:
        """Return the weights (ticks of the span, rows). A tick that the rows do not cover has none."""
        ticks = np.asarray(span.ticks(self.step))
        if self.instants:
            return _interpolation(self.starts, self.ends, ticks * HOUR + HOUR // 2)
        if self.step is Step.HOUR:
            shares = _overlaps(self.starts, self.ends, ticks)
            return _as_means(shares, _ENOUGH_OF_AN_HOUR)
        own = retick(self.starts // DAY, Step.DAY, self.step) - ticks[0]
        return sparse.csr_array((np.ones(len(own)), (own, np.arange(len(own)))), (len(ticks), len(own)))

    def sampling(self, span: Span) -> Any:
        """Return the weights (rows, hours of the span) that see an hourly series as these rows would."""
        hours = np.asarray(span.ticks(Step.HOUR))
        if self.instants:
            middles = hours * HOUR + HOUR // 2
            return _interpolation(middles, middles + HOUR, self.starts.clip(middles[0], middles[-1]))
        return _as_means(_overlaps(self.starts, self.ends, hours).T.tocsr(), 0)


def real_rows(timing: Timing, calendar: str, past: int, divisors: Doubles) -> Rows:
    """`past`: the seconds after the clock's hour at which ours start. `divisors` turn amounts into rates."""
    count = len(timing.starts)
    from_file = sparse.diags_array(1 / divisors, format="csr")
    kept = np.arange(count)
    if timing.since_midnight:
        follows = np.flatnonzero(timing.starts % DAY)
        previous = sparse.csr_array((np.ones(len(follows)), (follows, follows - 1)), (count, count))
        from_file = from_file - from_file @ previous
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
    return Rows(timing.step, starts, ends, timing.instants, sparse.csr_array(from_file)[kept])


def apply(weights: Any, values: Doubles) -> Doubles:
    result: Doubles = weights @ values
    result[np.diff(weights.indptr) == 0] = np.nan
    return result


def _overlaps(starts: Ticks, ends: Ticks, hours: Ticks) -> Any:
    """Return the share of each hour that each interval covers."""
    first, stop = starts // HOUR, -(-ends // HOUR)
    rows = np.repeat(np.arange(len(starts)), stop - first)
    touched = first[rows] + np.arange(len(rows)) - np.searchsorted(rows, rows)
    shares = (np.minimum(ends[rows], (touched + 1) * HOUR) - np.maximum(starts[rows], touched * HOUR)) / HOUR
    inside = (touched >= hours[0]) & (touched <= hours[-1])
    return sparse.csr_array((shares[inside], (touched[inside] - hours[0], rows[inside])), (len(hours), len(starts)))


def _as_means(shares: Any, enough: float) -> Any:
    sums = shares.sum(axis=1)
    weights = sparse.csr_array(sparse.diags_array(np.divide(1, sums, where=sums > enough, out=0 * sums)) @ shares)
    weights.eliminate_zeros()
    return weights


def _interpolation(instants: Ticks, due: Ticks, targets: Ticks) -> Any:
    """Linear between neighbours. Where the next instant is missing, the last holds until that was due."""
    shape = len(targets), len(instants)
    before = np.searchsorted(instants, targets, side="right") - 1
    reached = np.flatnonzero(before >= 0)
    reached = reached[targets[reached] < due[before[reached]]]
    before = before[reached]
    after = np.minimum(before + 1, len(instants) - 1)
    share = (targets[reached] - instants[before]) / (due[before] - instants[before]) * (instants[after] == due[before])
    weights = sparse.csr_array((np.append(1 - share, share), (np.tile(reached, 2), np.append(before, after))), shape)
    weights.eliminate_zeros()
    return weights

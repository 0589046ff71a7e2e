"""Screening measured radiation."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._catalogue import GHI, GHI_OVER_TOP, GHI_SLACK, Step
from .._kernels import stuck_runs
from .._time.axis import DAY, Axis, Doubles, Floats, to_datetimes

# MJ/m² a day. Around the polar night, twilight brings light that the geometry above the atmosphere does not count.
_TWILIGHT, _DARK_DAY = 1.0, 2.0


class Screened(NamedTuple):
    values: Floats  # with a gap for each that cannot be trusted
    impossible: Any  # marks those that the sun rules out
    mended: int  # slight overshoots


def screen(measured: Floats, top: Doubles, axis: Axis, tell: Callable[[str], Any]) -> Screened:
    """Hold radiation against the `top` of the atmosphere, and `tell` of a stuck sensor."""
    twilit = (axis.step is not Step.HOUR) & (top < _DARK_DAY) & (measured > top) & (measured <= top + _TWILIGHT)
    values = np.where(twilit, top, measured) if twilit.any() else measured
    impossible = ruled_out(values, top, axis.step)
    return Screened(np.where(with_stuck(impossible, values, axis, tell), np.nan, values), impossible, int(twilit.sum()))


def with_stuck(bad: Any, values: Floats, axis: Axis, tell: Callable[[str], Any]) -> Any:
    """Add the days of a stuck pyranometer to the `bad` rows, and `tell` of them. Stuck hours shine at night."""
    marks = np.zeros(values.shape, bool)
    for site in np.ndindex(values.shape[:-1]) if axis.seconds == DAY else ():
        for first, stop in stuck_runs("daily_total", values[site], Step.DAY):
            marks[site][first:stop] = ~bad[site][first:stop]
    if count := marks.sum():
        day = to_datetimes(axis.first + marks.nonzero()[-1].min(), Step.DAY)
        tell(f"left out {count} days on which the measured radiation keeps one value for weeks, from {day}")
    return bad | marks


def ruled_out(values: Floats, top: Doubles, step: Step) -> Any:
    """Twilight and the edges of clouds can lift an hour past the top of the atmosphere, but not a day."""
    ceiling = np.minimum(GHI_OVER_TOP * top + GHI_SLACK, GHI.high) if step is Step.HOUR else top
    return (values < 0) | (values > ceiling)

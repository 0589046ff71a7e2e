"""What the sun offers, against which measured radiation is held."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._catalogue import GHI, GHI_OVER_TOP, GHI_SLACK, Step, model
from .._kernels import Sun, stuck_runs
from .._labels.places import Places
from .._time.axis import DAY, HOUR, Axis, Doubles, Floats, Series, Span, to_datetimes
from .._time.resampling import on_axis

# Together these give the top of the atmosphere for any job's rows, as on Klein's days or in Dask's blocks.
ALL_OF_THE_TOP = model("angstrom", a=1, b=0)
NO_SUNSHINE = {"sunshine": Series(np.zeros(1))}


def sun_in_hours(sun: Sun, places: Places, hours: Axis) -> list[Doubles]:
    """Return the irradiance above the atmosphere and the mean cos z, for each site and each of consecutive hours."""
    start = hours.first % 24
    return [column[:, start : start + hours.length] for column in sun.hours(places, *hours.span)]


def top_of_atmosphere(sun: Sun, places: Places, axis: Axis) -> Any:
    """Return it for each site and each of consecutive rows, in our unit of radiation at their step."""
    if axis.seconds == HOUR:
        return sun_in_hours(sun, places, axis)[0]
    return on_axis(Series(sun.days(places, *axis.span)[1], axis.span.axis(DAY)), axis)


def day_lengths(sun: Sun, places: Places, span: Span) -> Series:
    """Return the hours of daylight, for each site and day."""
    return Series(sun.days(places, *span)[0], span.axis(DAY))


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

"""What the sun offers, against which measured radiation is held."""

from typing import Any

import numpy as np

from .._catalogue import model
from .._kernels import Sun
from .._labels.places import Places
from .._time.axis import DAY, HOUR, Axis, Doubles, Series, Span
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

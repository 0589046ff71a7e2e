"""A skyline as the engine takes it: heights at equal steps clockwise from north."""

from typing import Any

import numpy as np

from .._catalogue import QUANTITIES
from .._time.axis import Doubles
from .unlabel import doubles, unlabel

FINEST = 720  # points, as in the engine


def skyline(horizon: Any) -> bytes:
    """Return checked heights in degrees, in a form that a job can keep and compare. None gives none."""
    if horizon is None:
        return b""
    argument = unlabel("horizon", horizon)
    heights, limits = np.asarray(argument.in_own_shape(), float), QUANTITIES["horizon"]
    if heights.ndim > 1 or argument.times is not None or not heights.size:
        raise ValueError("horizon must be one skyline for all the sites: heights at equal steps clockwise from north")
    for height in heights.flat[heights.argmin()], heights.flat[heights.argmax()]:  # either finds a NaN
        if not limits.admits(height):
            raise ValueError(f"horizon is {height:g}: give each height in degrees, from 0 to 90")
    if (azimuths := _azimuths(argument.labels, horizon)) is not None:
        heights = at_equal_steps(azimuths, heights)
    return heights.tobytes()


def _azimuths(labels: Any, horizon: Any) -> Doubles | None:
    """Return None for labels that only count the rows."""
    if hasattr(horizon, "dims") and horizon.ndim and horizon.dims[0] in horizon.coords:
        labels = horizon[horizon.dims[0]]
    if labels is None or np.array_equal(labels, np.arange(len(labels))):
        return None
    return doubles("azimuth", labels)


def at_equal_steps(azimuths: Doubles, heights: Doubles) -> Doubles:
    """Join the points by straight lines, round the compass. Two at one azimuth make a vertical edge."""
    if not ((azimuths >= 0) & (azimuths <= 360)).all():
        raise ValueError(
            f"the horizon's azimuths run from {azimuths.min():g} to {azimuths.max():g}: give degrees clockwise from "
            "north, from 0 to 360. Add 180 to those of PVGIS, which count from south"
        )
    if azimuths.max() < 6.3 and len(azimuths) > 1:
        raise ValueError(f"the horizon's azimuths end at {azimuths.max():g}: give degrees, all the way round")
    order = np.argsort(azimuths, kind="stable")
    azimuths, heights = azimuths[order], heights[order]
    count = len(azimuths) - (azimuths[-1] == 360 and heights[-1] == heights[0])
    if count and np.allclose(azimuths[:count], np.arange(count) * 360 / count):
        return heights[:count]
    around = np.concatenate([azimuths - 360, azimuths, azimuths + 360])
    return np.asarray(np.interp(np.arange(FINEST) * 360 / FINEST, around, np.tile(heights, 3)))

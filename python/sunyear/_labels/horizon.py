"""A skyline as the engine takes it: heights at equal steps clockwise from north."""

from typing import Any

import numpy as np

from .._catalogue import QUANTITIES
from .._time.axis import Doubles
from .unlabel import doubles, unlabel

FINEST = 720  # points, as in the engine
_ALL_ROUND = "give degrees clockwise from north, all the way round"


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
    azimuths, heights = _clockwise(azimuths, heights)
    _check_all_round(azimuths, heights)
    count = len(azimuths) - (azimuths[-1] == 360 and heights[-1] == heights[0])
    if count and np.allclose(azimuths[:count], np.arange(count) * 360 / count):
        return heights[:count]
    around = np.concatenate([azimuths - 360, azimuths, azimuths + 360])
    return np.asarray(np.interp(np.arange(FINEST) * 360 / FINEST, around, np.tile(heights, 3)))


def _clockwise(azimuths: Doubles, heights: Doubles) -> tuple[Doubles, Doubles]:
    """Sort the points. Only the way that they were listed tells which side of a vertical edge is which."""
    turns = np.diff(azimuths)
    if (turns < 0).sum() > (turns > 0).sum():
        azimuths, heights = azimuths[::-1], heights[::-1]
    backs = np.flatnonzero(np.diff(azimuths) < 0)
    if len(backs) == 1 and azimuths[-1] <= azimuths[0]:  # it starts elsewhere than at north
        return np.roll(azimuths, -1 - backs[0]), np.roll(heights, -1 - backs[0])
    order = np.argsort(azimuths, kind="stable")
    edges = (np.diff(azimuths[order]) == 0) & (np.diff(heights[order]) != 0)
    if (edges & (len(backs) > 0)).any():
        raise ValueError(
            f"the horizon has two heights at the azimuth {azimuths[order][edges.argmax()]:g}, and its points are out "
            "of order: list them clockwise"
        )
    return azimuths[order], heights[order]


def _check_all_round(azimuths: Doubles, heights: Doubles) -> None:
    """Refuse to draw a line across a part of the compass that nobody looked at, unless it runs along the ground."""
    gaps = np.diff(azimuths, append=azimuths[0] + 360)
    if len(gaps) > 2 and np.median(gaps[:-1]) == 1 and gaps[-1] > 10 and not (azimuths % 1).any():
        raise ValueError(
            f"the horizon's azimuths count from {azimuths[0]:g} to {azimuths[-1]:g}, as row numbers do: "
            f"{_ALL_ROUND}, or the heights alone"
        )
    widest = int(gaps.argmax())
    after = (widest + 1) % len(gaps)
    # One point, or a few from 0 to 360, may leave wide gaps on purpose.
    if len(gaps) == 1 or (gaps[-1] == 0 and (len(gaps) == 2 or 0 in gaps[:-1] or gaps[widest] <= 180)):
        return
    others = np.delete(gaps, widest).max()
    if gaps[widest] >= 90 and gaps[widest] >= 2 * others and max(heights[widest], heights[after]) > 0:
        raise ValueError(
            f"the horizon has no point between the azimuths {azimuths[widest]:g} and {azimuths[after]:g}: "
            f"{_ALL_ROUND}, with heights of 0 where the view is open"
        )

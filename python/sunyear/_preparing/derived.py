"""Inputs that grids give in another form."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from .._catalogue import Step
from .._catalogue.vapor import from_specific_humidity, from_wet_bulb, relative_humidity, saturation
from .._time.axis import Doubles


class Derived(NamedTuple):
    needs: tuple[str, ...]
    formula: Callable[..., Doubles]


_WAYS = (  # the best first
    ("wind_speed", Derived(("eastward_wind", "northward_wind"), np.hypot)),
    ("vapor_pressure", Derived(("temp_dew",), saturation)),
    ("vapor_pressure", Derived(("temp_wet", "temp_air", "pressure"), from_wet_bulb)),
    ("vapor_pressure", Derived(("temp_wet", "temp_air"), from_wet_bulb)),
    ("vapor_pressure", Derived(("specific_humidity", "pressure"), from_specific_humidity)),
    ("relative_humidity", Derived(("vapor_pressure", "temp_air"), relative_humidity)),
    ("relative_humidity", Derived(("vapor_pressure", "temp_max", "temp_min"), relative_humidity)),
)


def derive(given: Mapping[str, Step | None]) -> tuple[dict[str, Derived], dict[str, Step | None]]:
    """Return how to get the inputs that are not given, and the steps of all."""
    ways, steps = {}, dict(given)
    for name, way in _WAYS:
        if name not in steps and set(way.needs) <= set(steps) and len({steps[need] for need in way.needs}) == 1:
            ways[name], steps[name] = way, steps[way.needs[0]]
    return ways, steps

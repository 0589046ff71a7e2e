"""Inputs that a record gives in another form: humidity from any of its measures, and wind from its components.

A day's humidity is taken at its mean temperature, and its deficit against the saturation of its extremes.
`python -m bench.accuracy.humidity` compares these with the other ways.
"""

from collections.abc import Callable, Collection, Mapping
from functools import reduce
from typing import Any

import numpy as np

from .._catalogue import Step
from .._catalogue.vapor import (
    dew_point,
    from_specific_humidity,
    from_wet_bulb,
    relative_humidity,
    saturation,
    standard_pressure,
)
from .._screening import Faults, possible, possible_column
from .._time.axis import Doubles

Given = Mapping[str, Doubles]

DERIVED = ("relative_humidity", "vapor_pressure", "wind_speed", "wind_direction")
HUMIDITIES = ("temp_dew", "vapor_pressure", "relative_humidity")  # that give a dew point, the best first
NEED_PRESSURE = ("temp_wet", "specific_humidity")
DEFICIT = "vapor_pressure_deficit"
COMPONENTS = ("eastward_wind", "northward_wind")
# A series in hPa or kPa stays below these, and one in Pa does so only in polar air or in fog.
MOST_HECTOPASCALS = {"vapor_pressure": 70, DEFICIT: 130}

_OF_VAPOR = ("vapor_pressure", "temp_dew", *NEED_PRESSURE)  # the best first
_EXTREMES = ("temp_max", "temp_min")
MEASURES = (*_OF_VAPOR, DEFICIT)


def _temperatures(names: Collection[str]) -> tuple[str, ...]:
    return ("temp_air",) * ("temp_air" in names) + _EXTREMES * all(name in names for name in _EXTREMES)


def needs(name: str, steps: Mapping[str, Step | None]) -> tuple[str, ...]:
    """Return the inputs that `name` can be derived from, if any. They share a step, but for a constant pressure."""
    if name in ("wind_speed", "wind_direction"):
        whole = all(part in steps for part in COMPONENTS)
        return COMPONENTS if whole and len({steps[part] for part in COMPONENTS}) == 1 else ()
    of_humidity = name == "relative_humidity"
    for step in dict.fromkeys(steps[measure] for measure in MEASURES if measure in steps):
        alike = [other for other, its in steps.items() if its is step]
        air = _temperatures(alike)
        measures = [x for x in (MEASURES if of_humidity else _OF_VAPOR) if x in alike and (air or x != "temp_wet")]
        if measures and (air or not of_humidity):
            pressure = "pressure" in steps and steps["pressure"] in (step, None) and {*measures} & {*NEED_PRESSURE}
            return (*measures, *(air if of_humidity or "temp_wet" in measures else ()), *["pressure"] * bool(pressure))
    return ()


def screened(given: Given, faults: Faults, when: Callable[[int], str]) -> Given:
    """Make a gap of each impossible value. The models name those of temperature and pressure, and `faults` the rest."""
    return {
        name: faults.screen(name, values, when) if name in (*MEASURES, *COMPONENTS) else possible(name, values)
        for name, values in given.items()
    }


def derive(name: str, given: Given, elevation: Any) -> Doubles:
    """Return one of `DERIVED` from what it `needs`, once they are `screened`.

    The standard atmosphere at `elevation` stands in for pressure.
    """
    if name == "wind_speed":
        return np.asarray(np.hypot(*(given[part] for part in COMPONENTS)))
    if name == "wind_direction":
        east, north = (given[part] for part in COMPONENTS)
        return np.where((east == 0) & (north == 0), 0, 180 + np.degrees(np.arctan2(east, north)))  # 0 is calm
    air = _mean_temperature(given)
    vapor = first_known(*(_vapor_pressure(measure, given, air, elevation) for measure in _OF_VAPOR if measure in given))
    if name == "vapor_pressure":
        return vapor
    return first_known(relative_humidity(vapor, air), _humidity_from_deficit(given))


def dew_points(rows: Any, temperature: Any) -> Doubles:
    """Return the dew point of a table's rows, from whichever of `HUMIDITIES` each has. `temperature` is their mean."""
    dew, vapor, humidity = (possible_column(rows, name) for name in HUMIDITIES)
    from_humidity = humidity.clip(0.1) / 100 * saturation(np.asarray(temperature))
    # In polar air, a vapour pressure may be rounded to 0.
    vapor = first_known(np.where(vapor > 0, vapor, np.nan), from_humidity, vapor.clip(0.1))
    return first_known(dew, dew_point(vapor))


def first_known(*choices: Any) -> Doubles:
    return np.asarray(reduce(lambda best, other: np.where(np.isnan(best), other, best), choices or [np.nan]))


def _mean_temperature(given: Given) -> Doubles:
    high, low = (given.get(name, np.nan) for name in _EXTREMES)
    return first_known(given.get("temp_air", np.nan), (high + low) / 2)


def _vapor_pressure(measure: str, given: Given, air: Doubles, elevation: Any) -> Any:
    values = given[measure]
    if measure not in NEED_PRESSURE:
        return saturation(values) if measure == "temp_dew" else values
    pressure = first_known(given.get("pressure", np.nan), standard_pressure(elevation))
    return from_wet_bulb(values, air, pressure) if measure == "temp_wet" else from_specific_humidity(values, pressure)


def _humidity_from_deficit(given: Given) -> Any:
    """Most of a day's deficit comes in its warm hours, which the mean of its extremes' saturations allows for."""
    if DEFICIT not in given:
        return np.nan
    high, low, air = (saturation(given.get(name, np.nan)) for name in (*_EXTREMES, "temp_air"))
    humidity = 100 * (1 - given[DEFICIT] / first_known((high + low) / 2, air))
    return np.where(humidity > 0, humidity, np.nan)

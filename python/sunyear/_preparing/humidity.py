"""Relative humidity, which the models take, from the other measures that a station may have."""

from dataclasses import replace

import numpy as np

from .._catalogue import INPUTS
from .._catalogue.vapor import SEA_LEVEL, from_wet_bulb, relative_humidity, saturation, thinning
from .._screening import possible_column
from .._station import Station

_MEASURES = {"temp_dew": "the dew point", "temp_wet": "the wet bulb"}


def with_humidity(station: Station) -> Station:
    data = station.data
    measure = next((name for name in _MEASURES if name in data), None)
    names = ["temp_air"] if "temp_air" in data else ["temp_max", "temp_min"]
    if "relative_humidity" in data or measure is None or not set(names) <= set(data):
        return station
    measured, air = possible_column(data, measure), np.mean([possible_column(data, name) for name in names], axis=0)
    if measure == "temp_dew":
        vapor = saturation(measured)
    else:
        pressure = data["pressure"].median() if "pressure" in data else np.nan
        if not INPUTS["pressure"].admits(pressure):
            pressure = SEA_LEVEL * thinning(station.header.get("elevation", 0))
        vapor = from_wet_bulb(measured, air, pressure)
    return replace(
        station,
        data=data.assign(relative_humidity=relative_humidity(vapor, air)),
        columns={**station.columns, "relative_humidity": f"{_MEASURES[measure]} and the temperature"},
    )

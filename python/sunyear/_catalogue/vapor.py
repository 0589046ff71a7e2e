"""Water vapour in air, after FAO-56. Temperatures are in °C and pressures in Pa."""

from typing import Any

import numpy as np

SEA_LEVEL = 101325.0
_AT_FREEZING = 610.8  # Pa, at saturation
_WATER_TO_AIR = 0.622  # the ratio of their molar masses


def saturation(temperature: Any) -> Any:
    """Return the vapour pressure of saturated air, or of air with this dew point (equation 11)."""
    with np.errstate(all="ignore"):  # an impossible temperature is named by the models' own checks
        return _AT_FREEZING * np.exp(17.27 * temperature / (temperature + 237.3))


def dew_point(vapor: Any) -> Any:
    exponent = np.log(vapor / _AT_FREEZING)
    return 237.3 * exponent / (17.27 - exponent)


def relative_humidity(vapor: Any, temperature: Any) -> Any:
    """Return per cent, up to 100."""
    return np.minimum(100 * vapor / saturation(temperature), 100)


def from_specific_humidity(specific: Any, pressure: Any) -> Any:
    return specific * pressure / (_WATER_TO_AIR + (1 - _WATER_TO_AIR) * specific)


def from_wet_bulb(wet: Any, air: Any, pressure: Any) -> Any:
    """Return the vapour pressure by a ventilated psychrometer (equations 15 and 16). NaN where none fits."""
    vapor = saturation(wet) - 0.000662 * pressure * (air - wet)
    return np.where(vapor > 0, vapor, np.nan)


def standard_pressure(elevation: Any) -> Any:
    return SEA_LEVEL * (1 - 2.25577e-5 * elevation) ** 5.25588


def thinning(elevation: float) -> float:
    """Return the standard atmosphere's pressure over that at sea level."""
    return float(standard_pressure(elevation) / SEA_LEVEL)

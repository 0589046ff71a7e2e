"""Water vapour by FAO-56's equation 11, and the four measures of it that an input may be in."""

from math import exp, log

from ._means import clamp


def magnus(temperature: float) -> float:
    return 17.27 * temperature / (temperature + 237.3)


def saturation(temperature: float, daily_range: float = 0) -> float:
    """e° = 610.8 exp(17.27 T/(T + 237.3)) Pa. Allen et al. (1998). With a range, it is the mean over a day."""
    return 610.8 * exp(magnus(temperature)) * (1 + 0.0002 * daily_range**2)


def as_fraction(measure: str, value: float, temperature: float, daily_range: float = 0) -> float:
    """Return the relative humidity, from 0 to 1."""
    if measure == "relative_humidity":
        return value / 100
    if measure == "vapor_pressure_deficit":
        return 1 - value / saturation(temperature, daily_range)
    return (saturation(value) if measure == "temp_dew" else value) / saturation(temperature)


def from_fraction(measure: str, fraction: float, temperature: float, daily_range: float = 0) -> float:
    if measure == "relative_humidity":
        return 100 * fraction
    if measure == "vapor_pressure_deficit":
        return (1 - fraction) * saturation(temperature, daily_range)
    if measure == "vapor_pressure":
        return fraction * saturation(temperature)
    exponent = magnus(temperature) + log(clamp(fraction, 0.001, 1))
    return 237.3 * exponent / (17.27 - exponent)

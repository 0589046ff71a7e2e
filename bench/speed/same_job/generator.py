"""The weather generator's weights and constants, as arrays that both rivals can use."""

import numpy as np
from sunyear._catalogue import GENERATOR, GENERATOR_CONSTANTS

from bench.speed.same_job.shared import MONTH_STARTS

FIELDS = ("ghi", "dni", "dhi", "temp_air", "temp_dew", "relative_humidity", "cloud", "infrared", "par")
CLEAREST_HOUR, CLEARER_BY_KM, PAR_PER_JOULE = (
    GENERATOR_CONSTANTS[name] for name in ("CLEAREST_HOUR", "CLEARER_BY_KM", "PAR_PER_JOULE")
)
COUNTS = np.diff(MONTH_STARTS)
MONTH_OF_DAY = np.repeat(np.arange(12), COUNTS)
POSITION = (2 * (np.arange(365) - MONTH_STARTS[MONTH_OF_DAY]) + 1) / COUNTS[MONTH_OF_DAY] - 1  # in its month, -1 to 1

# A month's parameters are weighted sums of its 21 terms. The first four rows and the next four are by quantity.
CLEARNESS, TEMPERATURE, RANGE, HUMIDITY = range(4)
PERSISTENCE, FLOOR, CEILING, TRACKING, SPREAD, SKEW = 0, 4, 5, 6, 7, 11
TEMPERATURE_BY_CLEARNESS, RANGE_BY_CLEARNESS, RANGE_BY_TEMPERATURE = 12, 13, 14
HUMIDITY_BY_CLEARNESS, HUMIDITY_BY_TEMPERATURE, HUMIDITY_BY_RANGE = 15, 16, 17
_QUANTITIES = ("day", "temperature", "range", "humidity")
_SHARES = (*(f"{name}_persistence" for name in _QUANTITIES), "day_floor", "day_ceiling", "vapor_tracking")
_SPREADS = tuple(f"{name}_spread" for name in _QUANTITIES)
_SLOPES = ("temperature_skew", "temperature_by_clearness", "range_by_clearness", "range_by_temperature")
_SLOPES += ("humidity_by_clearness", "humidity_by_temperature", "humidity_by_range")
MONTH_WEIGHTS = np.array([np.pad(GENERATOR[x], (0, 21 - len(GENERATOR[x]))) for x in _SHARES + _SPREADS + _SLOPES])
HOUR_WEIGHTS = np.array([GENERATOR[f"hour_{name}"] for name in ("ceiling", "dimming", "persistence", "spread")])
*_units, NETWORK_CONSTANT = GENERATOR["changeability_network"]
NETWORK = np.reshape(_units, (-1, 22))  # a unit's weights for 21 inputs, and then its own

# Random numbers are sums of waves. Each quantity's days have eight, and the hours have two bands of cloud.
LEAD_IN, CLOUD_BANDS, HOURS_OF_CLEARNESS = 18, 8, 9
OWN_PHASES = np.array([0xD1B54A33, 0xABC98389, 0x8CB92BA7])
_REACHES = [GENERATOR_CONSTANTS[f"{x}_DISTANCE"] for x in ("CLEARNESS", "TEMPERATURE", "CLEARNESS", "CLEARNESS")]
DISTANCES = np.append(
    np.outer(_REACHES, [0.065, 0.21, 0.37, 0.58, 0.83, 1.16, 1.67, 2.77]),
    [GENERATOR_CONSTANTS["SHORT_BAND_DISTANCE"], GENERATOR_CONSTANTS["LONG_BAND_DISTANCE"]],
)
RADIANS = 2 * np.pi / 2**32  # in a unit of phase


def _diurnal(rise, hours):
    up, down = hours / rise, (hours - rise) / (24 - rise)
    return np.where(hours <= rise, 1 - (1 - up) ** 2 * (1 + up), (1 - down**2) / (1 + 6 * down**2))


# The share of the day's range, by the hours of its rise less 1, and the half hours since the coldest.
DIURNAL = _diurnal(np.arange(1, 24)[:, None], np.arange(48) / 2)
FROM_NOON = abs(np.arange(24) - 11.5) / 12
TAPER = np.minimum(4 * (1 - FROM_NOON), 1)

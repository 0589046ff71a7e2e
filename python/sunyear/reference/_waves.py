"""The generator's random numbers: sums of plane waves through the globe, which nearby sites share."""

from collections.abc import Sequence
from datetime import date
from enum import IntEnum
from math import cos, pi, radians, sin, sqrt
from typing import NamedTuple

from .._catalogue import GENERATOR_CONSTANTS
from ._sun import Day, Place
from ._totals import _since_1970, _split_mix

_TURN = 2**32
_QUANTILES = (0.065, 0.21, 0.37, 0.58, 0.83, 1.16, 1.67, 2.77)  # of an exponential distribution
_OWN_PHASES = (0xD1B54A33, 0xABC98389, 0x8CB92BA7)
_LEAD_IN = 18  # days


class Purpose(IntEnum):
    DAYS_OF_CLEARNESS = 0
    DAYS_OF_TEMPERATURE = 1
    DAYS_OF_RANGE = 2
    DAYS_OF_HUMIDITY = 3
    MONTHS_OF_CLEARNESS = 4
    MONTHS_OF_TEMPERATURE = 5
    MONTHS_OF_RANGE = 6
    MONTHS_OF_HUMIDITY = 7
    CLOUD_BANDS = 8
    HOURS_OF_CLEARNESS = 9

    @property
    def distance(self) -> float:
        """The km over which the correlation of its days or months falls to 1/e."""
        daily = GENERATOR_CONSTANTS["TEMPERATURE_DISTANCE" if "TEMPERATURE" in self.name else "CLEARNESS_DISTANCE"]
        return daily * (GENERATOR_CONSTANTS["MONTHS_REACH_FURTHER"] if "MONTHS" in self.name else 1)


class Draws(NamedTuple):
    """One member's random numbers at one place. Without a seed, those of days are 0."""

    place: Place
    seed: int | None
    member: int = 0
    interannual: bool = False

    def hashed(self, purpose: Purpose, counter: int) -> int:
        high, low = divmod(_split_mix(_split_mix(_split_mix(self.seed or 0) + self.member) + purpose), _TURN)
        x = (counter * 0x9E3779B1 + low) % _TURN
        x = (x ^ x >> 16) * 0x7FEB352D % _TURN ^ high
        x = (x ^ x >> 15) * 0x846CA68B % _TURN
        return x ^ x >> 16

    def phase(self, word: int, distance: float) -> int:
        """Return k·x and a phase of the wave's own, with 2³² to a turn. `word` holds k's components in 30 bits."""
        latitude, longitude = radians(self.place.latitude), radians(self.place.longitude)
        position = cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)
        scale = 0.3 / 512 * _TURN / distance
        components = (word >> shift & 1023 for shift in (22, 12, 2))
        return sum(
            (k - 512) * round(6371 * x * scale) + k * own
            for k, x, own in zip(components, position, _OWN_PHASES, strict=True)
        )

    def normal(self, purpose: Purpose, tick: int) -> float:
        """Return a number with a variance of 1."""
        words = (self.hashed(purpose, 8 * tick + wave) for wave in range(8))
        return 0.5 * sum(
            _cos(self.phase(word, purpose.distance * q)) for word, q in zip(words, _QUANTILES, strict=True)
        )

    def days(self, purpose: Purpose, days: Sequence[Day], persistence: Sequence[float]) -> list[float]:
        """Return an autoregressive series for a year's days, with each month's persistence."""
        if self.seed is None:
            return [0.0] * len(days)
        first = _since_1970(days[0]) - _LEAD_IN
        memories = [persistence[0]] * (_LEAD_IN - 1) + [persistence[day.date.month - 1] for day in days]
        series = [self.normal(purpose, first)]
        for tick, memory in enumerate(memories, first + 1):
            series.append(memory * series[-1] + sqrt(1 - memory**2) * self.normal(purpose, tick))
        return series[_LEAD_IN:]

    def months(self, purpose: Purpose, when: date, year_share: float) -> list[float]:
        """Return twelve standard anomalies. `year_share` of their variance is the whole year's."""
        *own, year = (self.normal(purpose, 16 * when.year + i) for i in range(13))
        return [max(-3, min(3, sqrt(1 - year_share) * x + sqrt(year_share) * year)) for x in own]

    def hours(self, day: Day) -> list[float]:
        """Return 24 independent numbers. A day has two waves, and each hour gives them new phases."""
        number = _since_1970(day)
        short, long = (
            self.phase(self.hashed(Purpose.CLOUD_BANDS, 2 * number + i), GENERATOR_CONSTANTS[f"{name}_BAND_DISTANCE"])
            for i, name in enumerate(("SHORT", "LONG"))
        )
        midnight = 24 * number - round(self.place.utc_offset - 0.1)
        words = (self.hashed(Purpose.HOURS_OF_CLEARNESS, midnight + hour) for hour in range(24))
        return [_cos(short + word) + _cos(long + (word << 16)) for word in words]


def _cos(phase: int) -> float:
    return cos(2 * pi * (phase % _TURN) / _TURN)

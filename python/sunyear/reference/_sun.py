"""Sun geometry. Angles are radians unless a name says otherwise."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from math import acos, asin, atan2, cos, degrees, hypot, pi, radians, sin, tan
from typing import NamedTuple

J2000 = datetime(2000, 1, 1, 12)
SOLAR_CONSTANTS = {"accurate": 1361.0, "cooper": 1367.0, "fao56": 0.0820e6 / 60}


class Place(NamedTuple):
    latitude: float  # degrees
    longitude: float
    elevation: float
    utc_offset: float


def ephemeris(days: float) -> tuple[float, float, float]:
    """Return declination, the equation of time and distance, `days` after J2000. Meeus (1998), chapter 25."""
    centuries = days / 36525
    mean_longitude = radians((280.46077 + 0.98564736 * days) % 360)
    anomaly = radians((357.52911 + 0.98560028 * days) % 360)
    centre = (1.914602 - 0.004817 * centuries) * sin(anomaly) + 0.019993 * sin(2 * anomaly)
    longitude = mean_longitude + radians(centre)
    obliquity = radians(23.439291 - 0.0130042 * centuries)
    right_ascension = atan2(cos(obliquity) * sin(longitude), cos(longitude))
    lag = (mean_longitude - right_ascension + pi) % (2 * pi) - pi
    distance = 1.00014 - 0.01671 * cos(anomaly) - 0.00014 * cos(2 * anomaly)
    return asin(sin(obliquity) * sin(longitude)), lag, distance


def position(place: Place, utc: datetime) -> tuple[float, float]:
    """Return zenith and azimuth in degrees: cos z = sin φ sin δ + cos φ cos δ cos ω, and then the parallax."""
    declination, lag, _ = ephemeris((utc - J2000) / timedelta(days=1))
    latitude = radians(place.latitude)
    angle = 2 * pi * ((utc - J2000) % timedelta(days=1) / timedelta(days=1)) + radians(place.longitude) + lag
    up = sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(angle)
    north = cos(latitude) * sin(declination) - sin(latitude) * cos(declination) * cos(angle)
    east = -cos(declination) * sin(angle)
    zenith = atan2(hypot(north, east), up)
    return degrees(zenith) + 0.00244 * sin(zenith), degrees(atan2(east, north)) % 360


def relative_pressure(elevation: float) -> float:
    """P/P₀ = (1 − 2.25577e-5 z)^5.25588, in the standard atmosphere at z metres."""
    return float((1 - 2.25577e-5 * elevation) ** 5.25588)


class Hour(NamedTuple):
    """Means over the hour, with night as 0."""

    lit: float
    sin_altitude: float
    weighted_cos: float  # of sin h cos ω
    top: float  # W/m²
    angle: float  # ω at its middle
    number: float  # of its day
    elevation: float  # of its site

    @property
    def solar_time(self) -> float:
        return (12 + self.angle * 12 / pi) % 24

    @property
    def cos_zenith(self) -> float:
        return min(self.sin_altitude / self.lit, 1) if self.lit else 0


@dataclass
class Day:
    place: Place
    date: date
    number: float
    lag: float
    normal: float  # W/m² above the atmosphere
    sin_sin: float  # sin φ sin δ
    cos_cos: float
    sunset: float
    top: float  # MJ/m²
    declination: float

    @property
    def length(self) -> float:
        return 24 / pi * self.sunset

    def hours(self) -> list[Hour]:
        midnight = -pi + radians(self.place.longitude - 15 * self.place.utc_offset) + self.lag
        return [self._hour((midnight + i * pi / 12 + pi) % (2 * pi) - pi) for i in range(24)]

    def _hour(self, start: float) -> Hour:
        lit = cosine = square = 0.0
        for noon in (0, 2 * pi):  # an hour can run past solar midnight into the next day's light
            low, high = max(start - noon, -self.sunset), min(start + pi / 12 - noon, self.sunset)
            if high > low:
                lit += (high - low) * 12 / pi
                cosine += (sin(high) - sin(low)) * 12 / pi
                square += ((high - low) / 2 + (sin(2 * high) - sin(2 * low)) / 4) * 12 / pi
        height = max(self.sin_sin * lit + self.cos_cos * cosine, 0)
        weighted = self.sin_sin * cosine + self.cos_cos * square
        return Hour(lit, height, weighted, self.normal * height, start + pi / 24, self.number, self.place.elevation)


def day_of(place: Place, when: date, geometry: str, solar_constant: float | None) -> Day:
    """H₀ = (86400/π) Gsc E (cos φ cos δ sin ωs + ωs sin φ sin δ), with cos ωs = −tan φ tan δ.

    Duffie and Beckman (2006). E is the eccentricity factor. It, δ and the equation of time are those of Meeus (1998)
    for "accurate", of Cooper (1969) and Spencer (1971) for "cooper", and of Allen et al. (1998) for "fao56".
    """
    n = when.timetuple().tm_yday
    eccentricity = 1 + 0.033 * cos(2 * pi * n / 365)
    if geometry == "accurate":
        declination, lag, distance = ephemeris((when - J2000.date()).days - place.utc_offset / 24)
        eccentricity = distance**-2
    elif geometry == "cooper":
        declination = radians(23.45) * sin(2 * pi * (284 + n) / 365)
        b = 2 * pi * (n - 1) / 365
        series = 0.000075 + 0.001868 * cos(b) - 0.032077 * sin(b) - 0.014615 * cos(2 * b) - 0.04089 * sin(2 * b)
        lag = radians(229.2 * series / 4)
    else:
        declination = 0.409 * sin(2 * pi * n / 365 - 1.39)
        b = 2 * pi * (n - 81) / 364
        lag = radians(15 * (0.1645 * sin(2 * b) - 0.1255 * cos(b) - 0.025 * sin(b)))
    latitude = radians(place.latitude)
    sunset = acos(max(-1, min(1, -tan(latitude) * tan(declination))))
    normal = (solar_constant or SOLAR_CONSTANTS[geometry]) * eccentricity
    sin_sin, cos_cos = sin(latitude) * sin(declination), cos(latitude) * cos(declination)
    top = max(86400e-6 / pi * normal * (cos_cos * sin(sunset) + sunset * sin_sin), 0)
    return Day(place, when, n, lag, normal, sin_sin, cos_cos, sunset, top, declination)

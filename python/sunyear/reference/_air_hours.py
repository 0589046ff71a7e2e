"""Hours of temperature and humidity from their days. Each stands for the middle of its hour."""

from math import exp, isnan, log, nan
from statistics import fmean

from ._air_days import AirDays
from ._means import Numbers, clamp, known_or
from ._vapor import from_fraction, magnus

_TAPER = [min((12 - abs(hour - 11.5)) / 3, 1) for hour in range(24)]  # so that a correction leaves midnight as it is


def _diurnal(since_coldest: float, rise: int) -> float:
    """Return the share of its range: a rise that slows toward the afternoon, and a fall that is steepest at sunset."""
    hours = since_coldest % 24
    up, down = hours / rise, (hours - rise) / (24 - rise)
    return 1 - (1 - up) ** 2 * (1 + up) if hours <= rise else (1 - down**2) / (1 + 6 * down**2)


def _bent(shares: list[float], mean: float) -> list[float]:
    for _ in range(12):
        room = [share * (1 - share) * taper for share, taper in zip(shares, _TAPER, strict=True)]
        bend = (24 * mean - sum(shares)) / max(sum(room), 1e-9)
        shares = [share + clamp(bend, -0.9, 0.9) * x for share, x in zip(shares, room, strict=True)]
        if not abs(bend) > 0.9:
            break
    return shares


def temperature_hours(air: AirDays, number: int) -> list[float]:
    """The coldest hour is that of sunrise, and the warmest is 2.5 hours after noon."""
    day, (high, low) = air.months.days[number], air.extremes[number]
    noon = 12 - day.hours()[12].solar_time + 12.5
    coldest, warmest = (round(time - 0.5) % 24 for time in (noon - clamp(day.length / 2, 3, 9), noon + 2.5))
    rise, first, last = (warmest - coldest) % 24, min(coldest, warmest), max(coldest, warmest)
    usual, width = _diurnal(-0.5 - coldest, rise), max(high - low, 1e-9)

    def lift(side: int) -> float:
        """Return how far above its shape the day must lie to meet that neighbour at midnight."""
        other = air.extremes[number + side] if 0 <= number + side < len(air.extremes) else (nan, nan)
        other_high, other_low = known_or(other[0], high), known_or(other[1], low)
        upper, lower = (high, other_low) if (coldest < warmest) == (side > 0) else (other_high, low)
        return (clamp(clamp(lower + usual * (upper - lower), other_low, other_high), low, high) - low) / width - usual

    opening, closing = lift(-1) / (first + 0.5), lift(1) / max(23.5 - last, 1)
    shares = [
        clamp(_diurnal(hour - coldest, rise) + opening * max(first - hour, 0) + closing * max(hour - last, 0), 0, 1)
        for hour in range(24)
    ]
    if not isnan(air.mean[number]):
        shares = _bent(shares, clamp((air.mean[number] - low) / width, 0.1, 0.9))
    return [low + (high - low) * share for share in shares]


def humidity_hours(air: AirDays, number: int, temperature: Numbers) -> list[float]:
    """Return relative humidity from 0 to 1. Where the kernel takes Newton's steps to the day's mean, this bisects."""
    response = 1 - air.tracking[number]

    def level(day: int) -> float:
        known = 0 <= day < len(air.fraction)
        return log(clamp(air.fraction[day], 0.005, 1)) + response * magnus(air.middle[day]) if known else nan

    own = level(number)
    midnights = [clamp(known_or(level(number + side) - own, 0) / 2, -0.4, 0.4) for side in (-1, 1)]
    guess = [
        exp(own + midnights[hour >= 12] * abs(hour - 11.5) / 12 - response * magnus(t))
        for hour, t in enumerate(temperature)
    ]

    def corrected(by: float) -> list[float]:
        return [min(x * (1 + by * taper), 1) for x, taper in zip(guess, _TAPER, strict=True)]

    def excess(by: float) -> float:
        mean = fmean(map(from_fraction, [air.measure] * 24, corrected(by), temperature))
        return (mean - air.humidity[number]) * (-1 if air.measure == "vapor_pressure_deficit" else 1)

    if isnan(excess(0)):
        return corrected(0)
    low, high = -0.95, 24.0
    for _ in range(36):
        middle = (low + high) / 2
        low, high = (low, middle) if excess(middle) > 0 else (middle, high)
    return corrected(low)

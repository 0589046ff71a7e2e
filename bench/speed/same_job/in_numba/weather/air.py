"""Hours of temperature and humidity."""

import math

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numba import clamp, fast
from bench.speed.same_job.shared import STEP


@fast
def temperatures(sun, sunset, middle, width, dtype):
    out, highs, lows = np.empty(8760, dtype), middle + width / 2, middle - width / 2
    for day in range(365):
        noon, before, after, high, low = -sun[2, day] / STEP, max(day - 1, 0), min(day + 1, 364), highs[day], lows[day]
        coldest, warmest = round(noon - clamp(sunset[day] / STEP, 3.0, 9.0) - 0.5), round(noon + 2)
        shape = g.DIURNAL[warmest - coldest - 1]
        usual = shape[-1 - 2 * coldest]
        start = clamp(low + usual * (highs[before] - low), lows[before], highs[before])
        end = clamp(lows[after] + usual * (high - lows[after]), lows[after], highs[after])
        opening = ((clamp(start, low, high) - low) / width[day] - usual) / (coldest + 0.5)
        closing = ((clamp(end, low, high) - low) / width[day] - usual) / (23.5 - warmest)
        for hour in range(24):
            share = shape[2 * (hour - coldest)] + opening * max(coldest - hour, 0) + closing * max(hour - warmest, 0)
            out[24 * day + hour] = low + width[day] * clamp(share, 0.0, 1.0)
    return out


@fast
def magnus(temperature):
    real = type(temperature)
    return real(17.27) * temperature / (temperature + real(237.3))


@fast
def keep_mean(guess, mean):
    """Take Newton's steps to the day's mean, from which saturated hours keep it."""
    real, by = guess.dtype.type, guess.dtype.type(0)
    for _ in range(12):
        shortfall, slope = real(24 * mean), real(0)
        for hour in range(24):
            rate = guess[hour] * real(g.TAPER[hour])
            value = guess[hour] + by * rate
            shortfall, slope = shortfall - min(value, real(1)), slope + (rate if value < real(1) else real(0))
        by = real(clamp(by + shortfall / max(slope, 0.1), -0.95, 24.0))
        if abs(shortfall) <= 2e-5:
            break
    for hour in range(24):
        guess[hour] = min(guess[hour] * (real(1) + by * real(g.TAPER[hour])), real(1))


@fast
def humidities(temperature, middle, fraction, tracking):
    """Return the dew point and the relative humidity from 0 to 1. Only the loops of exp and log stay scalar."""
    real, level = temperature.dtype.type, np.empty(365)
    exponent, humidity = np.empty_like(temperature), np.empty_like(temperature)
    for i in range(8760):
        exponent[i] = magnus(temperature[i])
    for day in range(365):
        level[day] = math.log(clamp(fraction[day], 0.005, 1.0))
    for day, m in enumerate(g.MONTH_OF_DAY):
        response, hours = 1 - tracking[m], humidity[24 * day : 24 * day + 24]
        own = level[day] + response * magnus(middle[day])
        for half, other in enumerate((max(day - 1, 0), min(day + 1, 364))):
            midnight = clamp((level[other] + response * magnus(middle[other]) - own) / 2, -0.4, 0.4)
            for hour in range(12 * half, 12 * half + 12):
                hours[hour] = math.exp(real(own + midnight * g.FROM_NOON[hour] - response * exponent[24 * day + hour]))
        keep_mean(hours, fraction[day])
    for i in range(8760):
        exponent[i] += math.log(max(humidity[i], real(0.001)))
    for i in range(8760):
        exponent[i] = real(237.3) * exponent[i] / (real(17.27) - exponent[i])
    return exponent, humidity

"""Hours of GHI, cloud and the sky's infrared radiation."""

import math

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numba import clamp, fast
from bench.speed.same_job.in_numba.sun import FACING, UP
from bench.speed.same_job.in_numba.totals import conserve
from bench.speed.same_job.in_numba.weather.climate import weighed
from bench.speed.same_job.in_numba.weather.days import newton_factor


@fast
def sky_of_day(own_terms, daily_top, clearness):
    """Return the ceiling of its hours, the clear sky's dimming, and the hours' persistence and spread."""
    k = 5 * (clamp(clearness, 0.1, 0.8) - 0.5)
    terms = (*own_terms, daily_top / 30 - 1, k, k * k)
    ceiling = 1 / (1 + math.exp(-weighed(g.HOUR_WEIGHTS[0], terms)))
    return (
        min(ceiling, g.CLEAREST_HOUR + g.CLEARER_BY_KM * own_terms[4]),
        1 / (1 + math.exp(-weighed(g.HOUR_WEIGHTS[1], terms))),
        1 / (1 + math.exp(-weighed(g.HOUR_WEIGHTS[2], terms))),
        min(math.exp(weighed(g.HOUR_WEIGHTS[3], terms)), 4),
    )


@fast
def find_ghi(own_terms, hours, lit, daily_top, clearness, noise, ghi):
    real, top, clear, odds = noise.dtype.type, np.empty(24), np.empty(24, noise.dtype), np.empty(24, noise.dtype)
    for day in range(365):
        ceiling, dimming, memory, spread = sky_of_day(own_terms, daily_top[day], clearness[day])
        first, count, total = lit[day, 0], lit[day, 1] - lit[day, 0], clearness[day] * daily_top[day] / 0.0036
        start, fresh, offered, z = 24 * day + first, math.sqrt(1 - memory * memory), 0.0, 0.0
        for i in range(count):
            up = hours[day, UP, first + i]
            top[i] = up * hours[day, FACING, first + i]
            clear[i] = top[i] * (1 - dimming * (1 - up) / (1 + 3 * up))
            z = memory * z + fresh * noise[start + i] if i else noise[start]
            odds[i], offered = math.exp(real(spread * z)), offered + clear[i]
        wanted = clamp(total / (ceiling * offered), 0.01, 0.97)
        shift, values = real(wanted / (1 - wanted)), ghi[start : start + count]
        for step in range(3):
            arrived = slope = real(0)
            for i in range(count):
                rest = real(1) / (real(1) + odds[i] * shift)
                values[i] = value = clear[i] * odds[i] * shift * rest
                arrived, slope = arrived + value, slope + value * rest
            if step < 2:
                shift *= real(newton_factor(wanted * offered - arrived, float(slope), 1.3))
        thinning = max(wanted * offered - arrived, 0) / (offered - arrived)
        for i in range(count):
            values[i] += thinning * (clear[i] - values[i])
        conserve(values, top[:count], total)


@fast
def find_cloud(hours, lit, ghi, cloud, dtype):
    """Solve Kasten and Czeplak's equation over five hours while the sun is high, and join the days by lines."""
    real, last = dtype.type, -1
    for day in range(365):
        first, stop = lit[day, 0], lit[day, 1]
        while hours[day, UP, first] <= 0.17:
            first += 1
        while hours[day, UP, stop - 1] <= 0.17:
            stop -= 1
        for hour in range(first, stop):
            arrived = offered = 0.0
            for near in range(max(hour - 2, first), min(hour + 3, stop)):
                arrived += ghi[24 * day + near]
                offered += hours[day, UP, near] * hours[day, FACING, near]
            dimming = real(clamp((1 - arrived / (0.7 * offered)) / 0.75, 0.0, 1.0))
            cloud[24 * day + hour] = min(dimming ** real(1 / 3.4), real(20) * dimming)
        dawn = 24 * day + first
        before = cloud[last if day else dawn]
        slope = (cloud[dawn] - before) / (dawn - last)
        for i in range(last + 1, dawn):
            cloud[i] = before + slope * (i - last)
        last = 24 * day + stop - 1
    cloud[last:] = cloud[last]


@fast
def find_infrared(temperature, dew, cloud, infrared):
    for i in range(len(cloud)):
        infrared[i] = math.log(dew.dtype.type(1 + dew[i] / 273.15))
    for i in range(len(cloud)):  # apart from the logarithms, so that it vectorises
        factor = 1 + cloud[i] * (0.224 + cloud[i] * (-0.35 + cloud[i] * 0.28))
        infrared[i] = (0.787 + 0.764 * infrared[i]) * factor * 5.6697e-8 * (temperature[i] + 273.15) ** 4

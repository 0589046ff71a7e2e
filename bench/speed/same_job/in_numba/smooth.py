"""Smooth hours of GHI, from daily sunshine or from hourly weather. The loops over a day's hours vectorise."""

import math

import numpy as np

from bench.speed.same_job.in_numba import fast
from bench.speed.same_job.shared import STEP

COS_HOUR, SIN_HOUR = (f((np.arange(24) + 0.5) * STEP) for f in (np.cos, np.sin))
SMEAR_1, SMEAR_2 = np.sinc(1 / 24), np.sinc(1 / 12)  # an hour's mean of cos ω and of cos 2ω, over that at its middle


@fast
def _edge(lit, cos_set, sin_set):
    sine, cosine = math.sin(lit * STEP), math.cos(lit * STEP)
    sin_inner, cos_inner = sin_set * cosine - cos_set * sine, cos_set * cosine + sin_set * sine
    return (sin_set - sin_inner) / STEP, 0.5 * lit + (sin_set * cos_set - sin_inner * cos_inner) / (2 * STEP)


@fast
def _edges(midnight, sunset):
    rise, fall = (-sunset - midnight) / STEP, (sunset - midnight) / STEP
    return (int(rise), int(rise) + 1 - rise), (int(fall), fall - int(fall))


@fast
def from_sunshine(latitude, sun, sunshine):
    out = np.empty(24 * len(sunshine))
    sin_phi, cos_phi = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    for day in range(len(sunshine)):
        level, swing = sin_phi * sun[0, day], cos_phi * sun[1, day]
        cos_set = -level / swing
        sunset, sin_set = math.acos(cos_set), math.sqrt(1 - cos_set * cos_set)
        clearness = 0.25 + 0.5 * min(sunshine[day] * STEP / (2 * sunset), 1)
        centre = (level * sin_set + 0.5 * swing * (sunset + sin_set * cos_set)) / (level * sunset + swing * sin_set)
        bend = 0.5 * sin_set - 0.8660254037844386 * cos_set
        a, b = 0.409 + 0.5016 * bend, 0.6609 - 0.4767 * bend
        slope = min(clearness * b / (a + b * centre), (1 - clearness) / (1 - centre)) * sun[3, day]
        base = clearness * sun[3, day] - slope * centre
        c0, c1, c2 = base * level, base * swing + slope * level, slope * swing
        k0, k1, k2, sin_start, cos_start = (
            c0 + c2 * (0.5 - 0.5 * SMEAR_2),
            c1 * SMEAR_1,
            c2 * SMEAR_2,
            sun[4, day],
            sun[5, day],
        )
        hours = out[24 * day : 24 * day + 24]
        for hour in range(24):
            x = COS_HOUR[hour] * cos_start - SIN_HOUR[hour] * sin_start
            hours[hour] = k0 + x * (k1 + k2 * x) if x > cos_set else 0.0
        for hour, lit in _edges(sun[2, day], sunset):
            cosine, square = _edge(lit, cos_set, sin_set)
            hours[hour] = c0 * lit + c1 * cosine + c2 * square
    return out


@fast
def from_weather(latitude, sun, temp_air, cloud, relative_humidity, wind_speed):
    out = np.empty(len(cloud))
    sin_phi, cos_phi = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    for i in range(len(cloud)):
        c, t, h, w = cloud[i], temp_air[i], relative_humidity[i], wind_speed[i]
        out[i] = 0.5598 + c * (0.4982 - 0.6762 * c) + 0.02842 * t + 0.014 * w - 0.00317 * h
    out[:3] -= 0.02842 * temp_air[0]
    later = out[3:]
    for i in range(len(later)):
        later[i] -= 0.02842 * temp_air[i]
    for day in range(len(cloud) // 24):
        level, swing, normal = sin_phi * sun[0, day], cos_phi * sun[1, day], sun[3, day]
        cos_set = -level / swing
        sunset, sin_set = math.acos(cos_set), math.sqrt(1 - cos_set * cos_set)
        sin_start, cos_start = sun[4, day] * swing * SMEAR_1, sun[5, day] * swing * SMEAR_1
        hours, edges = out[24 * day : 24 * day + 24], _edges(sun[2, day], sunset)
        skies = hours[edges[0][0]], hours[edges[1][0]]
        for hour in range(24):
            height = level + COS_HOUR[hour] * cos_start - SIN_HOUR[hour] * sin_start
            value = min(max((1355 * height * hours[hour] - 17.853) / 0.843, 0.0), normal * height)
            hours[hour] = value if height > 0 else 0.0
        for i in range(2):
            hour, lit = edges[i]
            height = level * lit + swing * _edge(lit, cos_set, sin_set)[0]
            hours[hour] = min(max((1355 * height * skies[i] - 17.853 * lit) / 0.843, 0.0), normal * height)
    return out

"""The sun of each day and hour."""

import math

import numpy as np

from bench.speed.same_job.in_numba import fast
from bench.speed.same_job.shared import COS_TURNED, SIN_TURNED, STEP

UP, FACING, EAST, NORTH, ALTITUDE = range(5)  # the rows of a day's hours


@fast
def daylight(latitude, sun):
    level, swing = math.sin(math.radians(latitude)) * sun[0], math.cos(math.radians(latitude)) * sun[1]
    sunset = np.arccos(-level / swing)
    return level, swing, sunset, 0.0864 / np.pi * sun[3] * (level * sunset + swing * np.sin(sunset))


@fast
def light_day(sin_phi, cos_phi, sun, day, hours):
    """Fill the lit hours' exact means, and return their range."""
    level, swing, midnight = sin_phi * sun[0, day], cos_phi * sun[1, day], sun[2, day]
    cos_set = -level / swing
    sunset, sin_set = math.acos(cos_set), math.sqrt(1 - cos_set * cos_set)
    first, last = int((-sunset - midnight) / STEP), int((sunset - midnight) / STEP)
    sin_start, cos_start = sun[4, day], sun[5, day]
    before = -sunset, -sin_set, cos_set
    for hour in range(first, last + 1):
        cosine, sine = COS_TURNED[hour + 1], SIN_TURNED[hour + 1]
        after = (
            midnight + STEP * (hour + 1),
            sin_start * cosine + cos_start * sine,
            cos_start * cosine - sin_start * sine,
        )
        if hour == last:
            after = sunset, sin_set, cos_set
        inverse = 1 / max(after[0] - before[0], 1e-11)
        mean_cos = (after[1] - before[1]) * inverse
        hours[UP, hour], hours[FACING, hour] = level + swing * mean_cos, sun[3, day] / STEP * (after[0] - before[0])
        hours[EAST, hour] = sun[1, day] * (after[2] - before[2]) * inverse
        hours[NORTH, hour] = cos_phi * sun[0, day] - sin_phi * sun[1, day] * mean_cos
        before = after
    return first, last + 1


@fast
def find_altitudes(hours, first, stop, dtype):
    for hour in range(first, stop):
        hours[ALTITUDE, hour] = math.degrees(math.asin(dtype.type(hours[UP, hour])))

"""The light on planes, with Perez's sky."""

import math

import numpy as np

from bench.speed.same_job.in_numba import fast
from bench.speed.same_job.in_numba.sun import EAST, FACING, NORTH, UP, light_day
from bench.speed.same_job.shared import PEREZ, PEREZ_EDGES


@fast
def planes(latitude, sun, ghi, dni, dhi, tilt, azimuth, dtype):
    sin_phi, cos_phi = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    shape, hours = (len(tilt), len(ghi)), np.empty((4, 24))
    total, direct, diffuse = np.zeros(shape), np.zeros(shape), np.zeros(shape)
    sine, cosine = np.sin(np.radians(tilt)), np.cos(np.radians(tilt))
    east, north = sine * np.sin(np.radians(azimuth)), sine * np.cos(np.radians(azimuth))
    for day in range(len(ghi) // 24):
        first, stop = light_day(sin_phi, cos_phi, sun, day, hours)
        for hour in range(first, stop):
            i, up, facing = 24 * day + hour, hours[UP, hour], hours[FACING, hour]
            zenith = math.acos(dtype.type(up))
            mass = (0.0096467 + up * (0.148386 + up * 1.002432)) / (
                0.000303978 + up * (0.0102963 + up * (0.149864 + up))
            )
            brightness, unit, row = min(dhi[i] * mass / facing, 1), dhi[i] * (1 + 1.041 * zenith**3), 0
            for edge in PEREZ_EDGES:
                row += dni[i] >= edge * unit
            glow = dhi[i] * max(PEREZ[row, 0] + PEREZ[row, 1] * brightness + PEREZ[row, 2] * zenith, 0)
            glow = min(glow / max(up, 0.08715574274765817), max(facing - dni[i], 0))
            band = dhi[i] * (PEREZ[row, 3] + PEREZ[row, 4] * brightness + PEREZ[row, 5] * zenith)
            for p in range(len(tilt)):
                incidence = max(east[p] * hours[EAST, hour] + north[p] * hours[NORTH, hour] + cosine[p] * up, 0)
                sky = max((1 + cosine[p]) / 2 * (dhi[i] - glow * up) + incidence * glow + sine[p] * band, 0)
                direct[p, i], diffuse[p, i] = incidence * dni[i], sky + (1 - cosine[p]) / 2 * 0.2 * ghi[i]
                total[p, i] = direct[p, i] + diffuse[p, i]
    return total, direct, diffuse

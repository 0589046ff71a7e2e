"""GHI into DNI and DHI, by BRL or by Erbs."""

import math

import numpy as np

from bench.speed.same_job.in_numba import fast
from bench.speed.same_job.in_numba.sun import ALTITUDE, FACING, UP, find_altitudes, light_day
from bench.speed.same_job.shared import STEP


@fast
def brl_day(pressure, midnight, hours, first, stop, ghi, dni, dhi, known):
    """Fill a day's lit hours. `known` is room for 26 numbers, in the precision of the exponential."""
    arrived = offered = 0.0
    known[first] = known[stop + 1] = -1
    for hour in range(first, stop):
        top = hours[UP, hour] * hours[FACING, hour]
        dni[hour] = min(ghi[hour] / max(top, 1e-100), 1)  # the clearness, until the next loop
        known[hour + 1] = dni[hour] if top > 5 else -1
        arrived, offered = arrived + ghi[hour], offered + top
    daily = 5.38 - 1.75 * min(arrived / offered, 1) - 0.006 * (midnight / STEP + 12.5)
    for hour in range(first, stop):
        k, up = dni[hour], hours[UP, hour]
        low, high = min(known[hour], known[hour + 2]), max(known[hour], known[hour + 2])
        both = 2 * k if high < 0 else 2 * high if low < 0 else low + high
        logit = daily - 6.63 * k - 0.006 * hour - 0.655 * both + 0.007 * hours[ALTITUDE, hour]
        mass = min(pressure / up, 12)
        clear = 0.866 + mass * (-0.122 + mass * (0.0121 + mass * (-0.000653 + mass * 0.000014)))
        beam = min(k / (1 + math.exp(known.dtype.type(logit))), clear)
        dni[hour] = min(max(beam, 0), 5 * up) * hours[FACING, hour]
        dhi[hour] = ghi[hour] - dni[hour] * up


@fast
def brl(latitude, pressure, sun, ghi, dtype):
    sin_phi, cos_phi = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    dni, dhi, hours, known = np.zeros(len(ghi)), ghi.copy(), np.empty((5, 24)), np.empty(26, dtype)
    for day in range(len(ghi) // 24):
        first, stop = light_day(sin_phi, cos_phi, sun, day, hours)
        find_altitudes(hours, first, stop, dtype)
        own = slice(24 * day, 24 * day + 24)
        brl_day(pressure, sun[2, day], hours, first, stop, ghi[own], dni[own], dhi[own], known)
    return dni, dhi


@fast
def erbs(latitude, sun, ghi):
    sin_phi, cos_phi = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    dni, dhi, hours = np.zeros(len(ghi)), ghi.copy(), np.empty((4, 24))
    for day in range(len(ghi) // 24):
        first, stop = light_day(sin_phi, cos_phi, sun, day, hours)
        for hour in range(first, stop):
            i, up = 24 * day + hour, hours[UP, hour]
            k = min(ghi[i] / max(up * hours[FACING, hour], 1e-100), 1)
            middle = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
            beam = k * (1 - (1 - 0.09 * k if k <= 0.22 else 0.165 if k > 0.8 else middle))
            dni[i] = min(max(beam, 0), 5 * up) * hours[FACING, hour]
            dhi[i] -= dni[i] * up
    return dni, dhi

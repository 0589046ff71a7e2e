"""A whole weather year from twelve months. Members share the sun and the climate."""

import math

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numba import fast, scramble
from bench.speed.same_job.in_numba.split import brl_day
from bench.speed.same_job.in_numba.sun import daylight, find_altitudes, light_day
from bench.speed.same_job.in_numba.weather import air, days, radiation, waves
from bench.speed.same_job.in_numba.weather.climate import describe_months, parameters, terms_of_place


@fast
def years(place, pressure, sun, first_day, means, seed, members, dtype):
    """`means` has rows of daily GHI, the highest and lowest temperature, and relative humidity."""
    sin_phi, cos_phi = math.sin(math.radians(place[0])), math.cos(math.radians(place[0]))
    _, _, sunset, top = daylight(place[0], sun)
    hours, lit = np.empty((365, 5, 24)), np.empty((365, 2), np.int64)
    for day in range(365):
        lit[day, 0], lit[day, 1] = light_day(sin_phi, cos_phi, sun, day, hours[day])
        find_altitudes(hours[day], lit[day, 0], lit[day, 1], dtype)
    mean_top, own_terms, wavenumbers = days.means(top), terms_of_place(place), waves.at_place(place)
    months = describe_months(means, mean_top)
    climate, known = parameters(own_terms, mean_top, months), np.empty(26, dtype)
    out = np.empty((len(g.FIELDS), members, 8760))
    for member in range(members):
        ghi, dni, dhi, cloud = out[0, member], out[1, member], out[2, member], out[6, member]
        key = scramble(scramble(np.uint64(seed)) + np.uint64(member))
        z = waves.days(key, wavenumbers, first_day, climate, dtype)
        clearness = days.of_clearness(climate, z, top, months[g.CLEARNESS])
        noise = waves.hours(key, wavenumbers, first_day, place[3], dtype)
        ghi[:], dni[:], dhi[:] = 0, 0, 0
        radiation.find_ghi(own_terms, hours, lit, top, clearness, noise, ghi)
        for day in range(365):
            own = slice(24 * day, 24 * day + 24)
            brl_day(pressure, sun[2, day], hours[day], lit[day, 0], lit[day, 1], ghi[own], dni[own], dhi[own], known)
        radiation.find_cloud(hours, lit, ghi, cloud, dtype)
        middle, width, fraction = days.of_air(climate, z, clearness, months)
        temperature = air.temperatures(sun, sunset, middle, width, dtype)
        dew, humidity = air.humidities(temperature, middle, fraction, climate[g.TRACKING])
        radiation.find_infrared(temperature, dew, cloud, out[7, member])
        for i in range(8760):
            out[3, member, i], out[4, member, i], out[5, member, i] = temperature[i], dew[i], 100 * humidity[i]
            out[8, member, i] = g.PAR_PER_JOULE * ghi[i]
    return out

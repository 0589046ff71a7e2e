"""A whole weather year from twelve months. Days have the axes (member, day), and hours (hour, member, day)."""

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numpy.split import brl_of_hours
from bench.speed.same_job.in_numpy.sun import daylight, sun_of_hours
from bench.speed.same_job.in_numpy.weather import air, days, radiation, waves
from bench.speed.same_job.in_numpy.weather.climate import parameters, terms_of_place

TOGETHER = 8  # members, so that the temporaries stay in the cache


def years(place, pressure, sun, first_day, means, seed, members, dtype):
    """`means` has rows of daily GHI, the highest and lowest temperature, and relative humidity."""
    (_, _, sunset, top), hours = daylight(place[0], sun), sun_of_hours(place[0], sun)
    mean_top, own_terms = days.means(top), terms_of_place(place)
    months = means[0] / mean_top, (means[1] + means[2]) / 2, means[1] - means[2], means[3] / 100
    climate = parameters(own_terms, mean_top, *months)[:, g.MONTH_OF_DAY]
    wavenumbers, shape = waves.at_place(place), air.shape_of_days(sun, sunset, dtype)
    out = np.empty((len(g.FIELDS), members, 365, 24))
    for start in range(0, members, TOGETHER):
        ghi, dni, dhi, *of_air, cloud, infrared, par = out[:, start : start + TOGETHER]
        keys = waves.keys_of(seed, start, len(ghi))
        z = waves.days(keys, wavenumbers, first_day, climate[: g.FLOOR], dtype)
        clearness = days.of_clearness(climate, z, top, months[0])
        noise = waves.hours(keys, wavenumbers, first_day, place[3], dtype)
        ghi[...] = radiation.hours_of_ghi(own_terms, hours, top, clearness, noise).transpose(1, 2, 0)
        dni[...], dhi[...] = brl_of_hours(pressure, sun, hours, ghi, dtype)
        np.multiply(ghi, g.PAR_PER_JOULE, out=par)
        radiation.find_cloud(hours, ghi, cloud, dtype)
        middle, width, fraction = (x.astype(dtype) for x in days.of_air(climate, z, clearness, *months))
        temperature = air.temperatures(shape, middle + width / 2, middle - width / 2)
        dew, humidity = air.humidities(temperature, middle, fraction, 1 - climate[g.TRACKING].astype(dtype))
        sky = radiation.sky_infrared(temperature, dew, cloud.transpose(2, 0, 1).astype(dtype, order="C"))
        for field, values in zip((*of_air, infrared), (temperature, dew, humidity, sky), strict=True):
            field[...] = values.transpose(1, 2, 0)
    return out.reshape(len(out), members, -1)

"""The made-up weather that the benchmarks share."""

import numpy as np
from sunyear import Site, hourly_weather

YEAR, LATITUDE = 2019, 35.0
SITE = Site(LATITUDE, 0, 0, 0)
RNG = np.random.default_rng(0)
SUNSHINE = RNG.uniform(0, 8, 365)
MONTHS = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
DAILY = {
    "temp_max": 15 + SUNSHINE,
    "temp_min": 12 - SUNSHINE,
    "precipitation": RNG.exponential(2, 365),
    "relative_humidity": RNG.uniform(30, 90, 365),
}
WEATHER = {
    "temp_air": RNG.normal(15, 1, 8760),
    "cloud": RNG.random(8760),
    "relative_humidity": RNG.uniform(30, 90, 8760),
    "wind_speed": RNG.uniform(0, 8, 8760),
}
NORMALS_SITE = Site(52.1, 5.18, 2, 1)
NORMALS = {
    "daily_total": np.array([2.4, 4.6, 8.6, 14.2, 17.6, 18.6, 18.0, 15.2, 10.6, 6.1, 2.8, 1.8]),
    "temp_max": np.array([6.1, 7.0, 10.5, 14.8, 18.3, 20.9, 23.1, 22.9, 19.5, 14.8, 9.9, 6.7]),
    "temp_min": np.array([0.9, 0.7, 2.4, 4.5, 8.0, 10.8, 13.0, 12.5, 10.0, 7.1, 3.9, 1.6]),
    "relative_humidity": np.array([87.0, 84, 80, 74, 74, 75, 76, 78, 82, 85, 89, 89]),
}
MEMBERS = 1000


def weather_years(members=None, threads=1):
    return hourly_weather(NORMALS_SITE, YEAR, seed=0, members=members, threads=threads, **NORMALS)

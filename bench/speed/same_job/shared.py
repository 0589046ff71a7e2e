"""What every rival gets for free, as our kernels do: the year's ephemeris, and the tables."""

import numpy as np
import sunyear

STEP = np.pi / 12  # radians in an hour
COS_TURNED, SIN_TURNED = (f(STEP * np.arange(25)) for f in (np.cos, np.sin))
MONTH_STARTS = np.array([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365])
PEREZ_EDGES = np.array([0.065, 0.23, 0.5, 0.95, 1.8, 3.5, 5.2])
PEREZ = np.array(
    [
        [-0.008, 0.588, -0.062, -0.060, 0.072, -0.022],
        [0.130, 0.683, -0.151, -0.019, 0.066, -0.029],
        [0.330, 0.487, -0.221, 0.055, -0.064, -0.026],
        [0.568, 0.187, -0.295, 0.109, -0.152, -0.014],
        [0.873, -0.392, -0.362, 0.226, -0.462, 0.001],
        [1.132, -1.237, -0.412, 0.288, -0.823, 0.056],
        [1.060, -1.600, -0.359, 0.264, -1.127, 0.131],
        [0.678, -0.327, -0.250, 0.156, -1.377, 0.251],
    ]
)


def ephemeris(site, year):
    """Return rows of days.

    They are the declination's sine and cosine, the hour angle at midnight, the light's strength, and that angle's sine
    and cosine.
    """
    sun = sunyear.sun_days(site, np.arange(f"{year}", f"{year + 1}", dtype="datetime64[D]"))
    delta = np.radians(sun.declination)
    midnight = STEP * (sun.equation_of_time / 60 + site.longitude / 15 - site.utc_offset - 12)
    return np.array(
        [np.sin(delta), np.cos(delta), midnight, 1361 / sun.distance**2, np.sin(midnight), np.cos(midnight)]
    )


def scramble(x):
    """SplitMix64's output function."""
    x = x + np.uint64(0x9E3779B97F4A7C15)
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return x ^ (x >> np.uint64(31))


def random_keys(site, year, seed):
    """Return the keys of the year's first day and first hour, so that the rivals draw the same weather."""
    keys = scramble(scramble(np.array([seed], np.uint64)) + np.array([1, 2], np.uint64))
    for angle in (site.latitude, site.longitude):
        keys = scramble(keys + np.array(round(1000 * angle)).astype(np.uint64))
    return keys + np.array([1, 24], np.uint64) * np.datetime64(f"{year}-01-01").astype(np.uint64)

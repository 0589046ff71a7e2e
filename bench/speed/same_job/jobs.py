"""Each job by sunyear and by its rivals, and the check that their values agree."""

from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from typing import NamedTuple

import numpy as np
import sunyear

from bench.speed.inputs import MEMBERS, MONTHS, NORMALS, NORMALS_SITE, SITE, SUNSHINE, WEATHER, YEAR, weather_years
from bench.speed.same_job import shared
from bench.speed.same_job.generator import FIELDS

RIVALS = {"Numba": "in_numba", "NumPy": "in_numpy"}
ERZINCAN, TYPICAL_YEAR = sunyear.Site(39.44, 39.3, 1215, 3), 2010
PLANES = {"One plane": ([35], [180]), "Four walls": ([90] * 4, [0, 90, 180, 270])}
# The most that any hour may differ by, in its own unit: W/m², µmol/m²/s, °C, % or a share of the sky.
IN_FLOAT64, IN_FLOAT32 = 1e-9, 0.01
OF_FIELDS = {"temp_air": 0.0001, "temp_dew": 0.0002, "relative_humidity": 0.001, "cloud": 0.0001}


class Job(NamedTuple):
    ours: Callable
    rivals: Mapping[tuple[str, str], Callable]  # by name and precision
    tolerance: float
    rounds: int = 40


def job(ours, function, *arguments, float32=False, rounds=40):
    """`function` is a rival's module and name. With `float32`, parts of our kernel are in it, so a rival's may be."""
    module, name = function.split(".")
    precisions = {"float64": [np.dtype("float64")], "float32": [np.dtype("float32")]} if float32 else {"float64": []}
    rivals = {
        (rival, precision): partial(
            getattr(import_module(f"{__package__}.{package}.{module}"), name), *arguments, *dtype
        )
        for rival, package in RIVALS.items()
        for precision, dtype in precisions.items()
    }
    return Job(ours, rivals, IN_FLOAT32 if float32 else IN_FLOAT64, rounds)


def relative_pressure(site):
    return float((1 - 2.25577e-5 * site.elevation) ** 5.25588)


def bendts_year():
    ghi = sunyear.hourly_ghi(ERZINCAN, YEAR, sunshine=MONTHS, seed=0, scatter="bendt")
    return ghi, *sunyear.split(ERZINCAN, YEAR, ghi)


def of_weather():
    site, first_day = NORMALS_SITE, int(np.datetime64(f"{YEAR}-01-01").astype(int))
    place = tuple(map(float, (site.latitude, site.longitude, site.elevation, site.utc_offset)))
    given = place, relative_pressure(site), shared.ephemeris(site, YEAR), first_day, np.array([*NORMALS.values()]), 0
    return {
        "Twelve months to a whole weather year": job(weather_years, "weather.years", *given, 1, float32=True),
        f"{MEMBERS:,} such years": job(
            partial(weather_years, MEMBERS), "weather.years", *given, MEMBERS, float32=True, rounds=3
        ),
    }


def of_smooth_hours():
    hourly, given = partial(sunyear.hourly_ghi, SITE, YEAR), (SITE.latitude, shared.ephemeris(SITE, YEAR))
    return {
        "Daily sunshine to hours of GHI (Ångström)": job(
            partial(hourly, "angstrom", sunshine=SUNSHINE), "smooth.from_sunshine", *given, SUNSHINE
        ),
        "Hourly weather to GHI (Zhang-Huang)": job(
            partial(hourly, "zhang_huang", **WEATHER), "smooth.from_weather", *given, *WEATHER.values()
        ),
    }


def of_components():
    site, (ghi, dni, dhi) = ERZINCAN, bendts_year()
    latitude, pressure, sun = site.latitude, relative_pressure(site), shared.ephemeris(site, YEAR)
    months = shared.ephemeris(site, TYPICAL_YEAR), np.array(MONTHS), shared.random_keys(site, YEAR, 0)
    split = partial(sunyear.split, site, YEAR, ghi)
    found = {
        "Twelve months to GHI, DNI and DHI, with Bendt's scatter": job(
            bendts_year, "bendt.year", latitude, pressure, sun, *months, float32=True
        ),
        "The default split (BRL)": job(split, "split.brl", latitude, pressure, sun, ghi, float32=True),
        "Erbs's split": job(partial(split, "erbs"), "split.erbs", latitude, sun, ghi),
    }
    for name, angles in PLANES.items():
        tilt, azimuth = np.array(angles, float)
        ours = partial(sunyear.tilted, site, YEAR, ghi, tilt, azimuth, dni, dhi)
        found[f"{name} (Perez)"] = job(ours, "planes.planes", latitude, sun, ghi, dni, dhi, tilt, azimuth, float32=True)
    return found


def jobs():
    return of_weather() | of_smooth_hours() | of_components()


def check(job):
    """Hold every hour of every output of every rival to ours. NaN fails."""
    ours = job.ours()
    if isinstance(ours, Mapping):
        assert set(ours) == set(FIELDS), "the rivals lack a field"
        ours = {name: ours[name] for name in FIELDS}
    else:
        ours = dict(enumerate(ours if isinstance(ours, tuple) else [ours]))
    for (rival, precision), call in job.rivals.items():
        theirs = call() if len(ours) > 1 else [call()]
        for (name, expected), values in zip(ours.items(), theirs, strict=True):
            assert values.dtype == expected.dtype, f"{rival} gives {values.dtype}"
            difference = abs(values.reshape(expected.shape) - expected).max()
            limit = OF_FIELDS.get(name, job.tolerance)
            assert difference <= limit, f"{rival} in {precision} is {difference:.2g} from our output {name}"
        del theirs, values  # a thousand members take 630 MB

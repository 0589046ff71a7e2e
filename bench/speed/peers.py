"""Other libraries on the nearest job that they have. Their inputs are made beforehand, so only their code is timed."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
import pvlib
import pyet
import sg2
import sunyear
from ladybug.skymodel import zhang_huang_solar

from bench.speed.inputs import LATITUDE, MONTHS, SITE, SUNSHINE, WEATHER, YEAR
from bench.speed.report import figure, table
from bench.speed.timing import fastest

HOURS = pd.date_range(f"{YEAR}-01-01 00:30", periods=8760, freq="h", tz="UTC")
TIMES = HOURS.tz_localize(None).to_numpy().astype("datetime64[ms]")
ZENITH, AZIMUTH = sunyear.sun_position(SITE, TIMES)
GHI = sunyear.hourly_ghi(SITE, YEAR, sunshine=MONTHS, seed=0)


class Race(NamedTuple):
    job: str
    peer: str
    ours: Callable
    theirs: Callable
    difference: Callable  # of the two results
    limit: float = 2
    unit: str = "%"


def in_totals(ours, theirs):
    """Return the largest difference of a year's total, in per cent."""
    return 100 * np.max(abs(np.nansum(theirs, -1) / np.sum(ours, -1) - 1))


def in_degrees(ours, theirs):
    """Return the largest angle between two series of the sun's zenith and azimuth."""
    one, other = (
        np.array([np.sin(zenith) * np.sin(azimuth), np.sin(zenith) * np.cos(azimuth), np.cos(zenith)])
        for zenith, azimuth in np.radians([ours, theirs])
    )
    return np.degrees(np.linalg.norm(one - other, axis=0).max())


def of_radiation():
    days = pd.date_range(str(YEAR), periods=365)
    ours = partial(sunyear.daily_ghi, SITE, days.to_numpy("datetime64[D]"), "angstrom", sunshine=SUNSHINE)
    theirs = partial(pyet.calc_rad_sol_in, pd.Series(SUNSHINE, days), np.radians(LATITUDE))
    yield Race("Daily sunshine to 365 totals", "pyet", ours, theirs, in_totals)

    air, cloud, humidity, wind = WEATHER.values()
    lists = [x.tolist() for x in (90 - ZENITH, 10 * cloud, humidity, air, np.roll(air, 3), wind)]
    ours = partial(sunyear.hourly_ghi, SITE, YEAR, "zhang_huang", **WEATHER)
    yield Race("Zhang-Huang", "ladybug", ours, lambda: list(map(zhang_huang_solar, *lists)), in_totals)

    ours = partial(sunyear.split, SITE, YEAR, GHI, "erbs")
    theirs = partial(pvlib.irradiance.erbs, GHI, ZENITH, HOURS.dayofyear.to_numpy())
    yield Race("Erbs's split", "pvlib", ours, theirs, lambda a, b: in_totals(a, [b["dni"], b["dhi"]]))


def of_planes():
    dni, dhi = sunyear.split(SITE, YEAR, GHI)
    above = pvlib.irradiance.get_extra_radiation(HOURS, solar_constant=1361).to_numpy()
    given = ZENITH, AZIMUTH, dni, GHI, dhi, above, pvlib.atmosphere.get_relative_airmass(ZENITH)
    for job, sky, tilt, azimuth in (
        ("One plane (Perez)", "perez", 35, 180),
        ("One plane (Hay and Davies)", "haydavies", 35, 180),
        ("One plane (an even sky)", "isotropic", 35, 180),
        ("Four walls (Perez)", "perez", 90, np.array([0.0, 90, 180, 270])),
    ):
        ours = partial(sunyear.tilted, SITE, YEAR, GHI, tilt, azimuth, dni, dhi, method=sky)
        column = azimuth[:, None] if np.ndim(azimuth) else azimuth
        theirs = partial(pvlib.irradiance.get_total_irradiance, tilt, column, *given, albedo=0.2, model=sky)
        yield Race(job, "pvlib", ours, theirs, lambda a, b: in_totals(a[0], b["poa_global"]))


def of_positions():
    def from_sg2(ours, theirs):
        return in_degrees(ours, np.degrees([np.pi / 2 - theirs.topoc.gamma_S0[0], theirs.topoc.alpha_S[0]]))

    def from_pvlib(ours, theirs):
        return in_degrees(ours, [theirs.zenith, theirs.azimuth])

    ours = partial(sunyear.sun_position, SITE, TIMES)
    for peer, theirs, difference in (
        ("sg2", partial(sg2.sun_position, [[0, LATITUDE, 0]], TIMES, ["topoc.gamma_S0", "topoc.alpha_S"]), from_sg2),
        ("pvlib, ephemeris", partial(pvlib.solarposition.ephemeris, HOURS, LATITUDE, 0), from_pvlib),
        ("pvlib, SPA", partial(pvlib.solarposition.spa_python, HOURS, LATITUDE, 0), from_pvlib),
    ):
        yield Race("8760 sun positions", peer, ours, theirs, difference, 0.02, "°")


def races():
    return [*of_radiation(), *of_planes(), *of_positions()]


def check(race):
    """Return how far apart the two results are."""
    difference = race.difference(race.ours(), race.theirs())
    assert difference <= race.limit, f"{race.job}: {race.peer} is {difference:.2g}{race.unit} from sunyear"
    return difference


def report():
    rows = []
    for race in races():
        apart = f"{check(race):.{2 if race.unit == '%' else 3}f}{race.unit}"
        ours, theirs = fastest({"ours": race.ours, "theirs": race.theirs}).values()
        rows.append([race.job, race.peer, figure(ours), figure(theirs), figure(theirs / ours), apart])
    return table(["Job", "Peer", "µs", "The peer's µs", "Times as fast", "Results differ by"], rows, "llrrrr")

"""Each job by sunyear and by its rivals, with a check that their numbers agree."""

from functools import partial

import numpy as np
import pvlib
import sunyear

from bench.speed.same_job import in_numba, in_numpy, shared

SITE, YEAR, TYPICAL_YEAR = sunyear.Site(39.44, 39.3, 1215, 3), 2019, 2010
MONTHS = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
PLANES = {"One plane": ([35], [180]), "Four walls": ([90] * 4, [0, 90, 180, 270])}
SUN, PRESSURE = shared.ephemeris(SITE, YEAR), pvlib.atmosphere.alt2pres(SITE.elevation) / 101325
DAY_NUMBERS = np.arange(8760) // 24 + 1


def bendts_year(*method):
    site = sunyear.Site(latitude=39.44, longitude=39.3, elevation=1215, utc_offset=3)
    ghi = sunyear.hourly_ghi(site, YEAR, sunshine=MONTHS, seed=0, scatter="bendt")
    return ghi, *sunyear.split(site, YEAR, ghi, *method)


def pvlib_sun():
    """pvlib's quickest sun, on bare arrays: at the middle of each hour, from the ephemeris that all are given."""
    latitude, declination = np.radians(SITE.latitude), np.repeat(np.arcsin(SUN[0]), 24)
    angle = (SUN[2][:, None] + shared.STEP * (np.arange(24) + 0.5)).ravel()
    zenith = pvlib.solarposition.solar_zenith_analytical(latitude, angle, declination)
    return zenith, partial(pvlib.solarposition.solar_azimuth_analytical, latitude, angle, declination, zenith)


def pvlib_split(ghi):
    parts = pvlib.irradiance.erbs(ghi, np.degrees(pvlib_sun()[0]), DAY_NUMBERS)
    return parts["dni"], parts["dhi"]


def pvlib_planes(ghi, dni, dhi, tilt, azimuth):
    zenith, bearing = pvlib_sun()
    sun = np.degrees(zenith), np.degrees(bearing())
    tilt, azimuth, strength = np.c_[tilt], np.c_[azimuth], np.repeat(SUN[3], 24)
    light = pvlib.irradiance.get_total_irradiance(
        tilt, azimuth, *sun, dni, ghi, dhi, strength, albedo=0.2, model="perez"
    )
    return light["poa_global"], light["poa_direct"], light["poa_diffuse"]


def jobs():
    ghi, dni, dhi = bendts_year()
    months = SUN, shared.ephemeris(SITE, TYPICAL_YEAR), np.array(MONTHS), shared.random_keys(SITE, YEAR, 0)

    def rivals(job, *arguments):
        modules = {"Numba": in_numba, "NumPy": in_numpy}
        return {name: partial(getattr(module, job), SITE.latitude, *arguments) for name, module in modules.items()}

    found = {
        "Months to GHI, DNI and DHI, by Bendt's scatter": {
            "sunyear": bendts_year,
            **rivals("example", PRESSURE, *months),
        },
        "The default split (BRL)": {
            "sunyear": partial(sunyear.split, SITE, YEAR, ghi),
            **rivals("split", PRESSURE, SUN, ghi, True),
        },
        "Erbs's split": {
            "sunyear": partial(sunyear.split, SITE, YEAR, ghi, "erbs"),
            **rivals("split", PRESSURE, SUN, ghi, False),
            "pvlib": partial(pvlib_split, ghi),
        },
    }

    def by_pvlib():
        scattered = in_numpy.scattered_year(SITE.latitude, *months)[1]
        return scattered, *pvlib_split(scattered)

    found["The same with Erbs's split"] = {"sunyear": partial(bendts_year, "erbs"), "pvlib": by_pvlib}
    for name, angles in PLANES.items():
        tilt, azimuth = np.array(angles, float)
        found[f"{name} (Perez)"] = {
            "sunyear": partial(sunyear.tilted, SITE, YEAR, ghi, tilt, azimuth, dni, dhi),
            **rivals("planes", SUN, ghi, dni, dhi, tilt, azimuth),
            "pvlib": partial(pvlib_planes, ghi, dni, dhi, tilt, azimuth),
        }
    return found


def check_agreement(calls):
    """pvlib's sun is that of the hour's middle, so it is held only to the total of the hours with the sun well up."""
    ours, high = np.array(calls["sunyear"]()), sunyear.sun_hours(SITE, YEAR).cos_zenith > 0.25
    for name, call in calls.items():
        theirs = np.array(call())
        if name == "pvlib":
            totals = theirs[..., high].sum(-1), ours[..., high].sum(-1)
            np.testing.assert_allclose(*totals, rtol=0.01, atol=0.001 * totals[1].max(), err_msg=name)
        else:
            np.testing.assert_allclose(theirs, ours, rtol=1e-5, atol=1e-3, err_msg=name)

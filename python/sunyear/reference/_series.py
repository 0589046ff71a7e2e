"""The twins of the public functions that take a series of GHI."""

from datetime import date, timedelta
from functools import cache
from math import nan, radians
from statistics import fmean
from typing import Any

import numpy as np

from .._api.planes import PlaneLight
from .._api.site import Site
from .._api.tracking import at_starts
from .._catalogue import DEFAULT_SPLIT, SPLITS, check_sun, one_of
from .._kernels import Subhourly
from .._labels.horizon import skyline
from .._labels.period import Period
from .._labels.plain import in_period
from .._time.axis import Doubles, Span
from .._time.resampling import on_span
from ._clouds import with_clouds
from ._estimates import Lists, _each_site
from ._minutes import Moment, moments, refine_day, split_steps
from ._planes import SKIES, from_dhi, from_dni, on_plane, stowed
from ._skyline import Skyline
from ._sun import Day, Place, day_of


def _days(place: Place, year: int, geometry: str, solar_constant: float | None) -> list[Day]:
    check_sun(geometry, solar_constant)
    dates = (date(year, 1, 1) + timedelta(i) for i in range(Span.of_year(year).days))
    return [day_of(place, when, geometry, solar_constant) for when in dates]


def _in_year(site: Site, year: int, **given: Any) -> dict[str, Doubles]:
    span = Span.of_year(year)
    return {name: np.asarray(on_span(one, span).values) for name, one in in_period(site, Period(span), given).items()}


def _per_hour(ghi: Doubles, year: int) -> int:
    per_hour, rest = divmod(int((0, *ghi.shape)[-1]), 24 * Span.of_year(year).days)
    if rest or not per_hour or 60 % per_hour:
        raise ValueError("ghi must have a value for each hour, or for each step that divides an hour")
    return per_hour


def _split(method: str, days: list[Day], ghi: list[float]) -> list[tuple[float, float]]:
    n = len(ghi) // len(days)
    return [parts for i, day in enumerate(days) for parts in split_steps(method, day, ghi[i * n : (i + 1) * n])]


def subhourly(
    site: Site,
    year: int,
    ghi: Any,
    minutes: int,
    seed: int | None = None,
    *,
    geometry: str = "accurate",
    solar_constant: float | None = None,
) -> Doubles:
    """Disaggregate hourly GHI to finer steps in plain Python, as `sunyear.subhourly` does.

    Parameters
    ----------
    site, year, ghi, minutes, seed, geometry, solar_constant : various
        As in `sunyear.subhourly`. `ghi` has a year of hourly means in W/m².

    Returns
    -------
    ndarray
        Each step's mean GHI in W/m².

    Notes
    -----
    Within an hour, the clearness index follows a curve that keeps the hour's mean and meets its neighbours, under the
    limit of Fritsch and Carlson (1980). The source is in ``reference/_minutes.py`` and ``reference/_clouds.py``.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> sunyear.reference.subhourly(site, 2019, ghi, 30)[24:26].round().tolist()  # from noon on 1 January
    [193.0, 197.0]
    """
    per_hour, hours = Subhourly(minutes).per_hour, _in_year(site, year, ghi=ghi)["ghi"]
    if _per_hour(hours, year) != 1:
        raise ValueError("ghi must have a value for each hour")

    def compute(place: Place, rows: Lists) -> list[float]:
        padded, finer = [nan, *rows["ghi"], nan], []
        for i, day in enumerate(_days(place, year, geometry, solar_constant)):
            before, *own, after = padded[24 * i : 24 * i + 26]
            if seed is None:
                finer += refine_day(day, own, per_hour, before, after)
            else:
                cloudy = with_clouds(day, own, refine_day(day, own, 60, before, after), seed)
                finer += [fmean(cloudy[start : start + minutes]) for start in range(0, 1440, minutes)]
        return finer

    return _each_site(site, {"ghi": hours}, compute)


def split(
    site: Site,
    year: int,
    ghi: Any,
    method: str = DEFAULT_SPLIT,
    *,
    geometry: str = "accurate",
    solar_constant: float | None = None,
) -> tuple[Doubles, Doubles]:
    """Decompose GHI in plain Python, as `sunyear.split` does.

    Parameters
    ----------
    site, year, ghi, method, geometry, solar_constant : various
        As in `sunyear.split`. `ghi` has a year of means in W/m².

    Returns
    -------
    dni : ndarray
        Direct normal irradiance in W/m².
    dhi : ndarray
        Diffuse horizontal irradiance in W/m².

    Notes
    -----
    DHI = d GHI, and DNI = (GHI − DHI)/cos z. ``reference/_components.py`` has the diffuse fraction d of
    Ridley et al. (2010), Erbs et al. (1982) and Maxwell (1987).

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> dni, dhi = sunyear.reference.split(site, 2019, ghi, "erbs")
    >>> print(f"{dni[12]:.0f} {dhi[12]:.0f}")
    335 110
    """
    one_of("split method", method, SPLITS)
    steps = _in_year(site, year, ghi=ghi)["ghi"]
    _per_hour(steps, year)

    def compute(place: Place, rows: Lists) -> list[tuple[float, float]]:
        return _split(method, _days(place, year, geometry, solar_constant), rows["ghi"])

    both = _each_site(site, {"ghi": steps}, compute)
    return both[..., 0], both[..., 1]


def _by_step(values: list[float], days: list[Day], steps: int) -> list[float]:
    values = [values[day.date.month - 1] for day in days] if len(values) == 12 else values
    return [value for value in values for _ in range(steps // len(values))]


def _parts(days: list[Day], suns: list[Moment], rows: Lists) -> list[tuple[float, float]]:
    if "dni" in rows and "dhi" in rows:
        return list(zip(rows["dni"], rows["dhi"], strict=True))
    if "dni" in rows:
        return list(map(from_dni, suns, rows["ghi"], rows["dni"]))
    if "dhi" in rows:
        return list(map(from_dhi, suns, rows["ghi"], rows["dhi"]))
    return _split(DEFAULT_SPLIT, days, rows["ghi"])


def _on_planes(method: str, days: list[Day], rows: Lists, horizon: Any) -> list[list[tuple[float, float]]]:
    """Return the direct and diffuse light of each fixed plane, or of the one that moves."""
    one_of("sky method", method, SKIES)
    count, heights = len(rows["ghi"]), np.frombuffer(skyline(horizon)).tolist()
    per_hour, line = count // (24 * len(days)), Skyline(heights) if max(heights, default=0) > 0 else None
    suns: list[Moment] = []
    seen: list[tuple[float, float, float]] = []
    for day in days:
        today = moments(day, per_hour)
        suns += today
        seen += line.shade(day, today) if line else [(sun.east, sun.north, sun.up) for sun in today]
    normals, albedos = (_by_step(x, days, count) for x in ([day.normal for day in days], rows["albedo"]))
    parts, hidden = _parts(days, suns, rows), cache(line.hidden if line else lambda *_: (0.0, 0.0))

    def light(i: int, tilt: float, azimuth: float) -> tuple[float, float]:
        angles = radians(tilt), radians(azimuth)
        return on_plane(
            method, suns[i], normals[i], rows["ghi"][i], *parts[i], albedos[i], *angles, seen[i], hidden(*angles)
        )

    if "tilt" in rows:
        return [[light(i, *plane) for i in range(count)] for plane in zip(rows["tilt"], rows["azimuth"], strict=True)]
    moving = zip(*(_by_step(rows[name], days, count) for name in ("surface_tilt", "surface_azimuth")), strict=True)
    return [[light(i, *stowed(suns[i], per_hour, *angles)) for i, angles in enumerate(moving)]]


def _at_each_site(
    site: Site,
    year: int,
    arrays: dict[str, Doubles],
    method: str,
    horizon: Any,
    geometry: str,
    solar_constant: float | None,
) -> Doubles:
    """The axes are (sites, planes, time, direct and diffuse)."""
    _per_hour(arrays["ghi"], year)

    def compute(place: Place, rows: Lists) -> list[list[tuple[float, float]]]:
        return _on_planes(method, _days(place, year, geometry, solar_constant), rows, horizon)

    return _each_site(site, arrays, compute)


def tilted(
    site: Site,
    year: int,
    ghi: Any,
    tilt: Any,
    azimuth: Any,
    dni: Any = None,
    dhi: Any = None,
    albedo: Any = 0.2,
    method: str = "perez",
    *,
    horizon: Any = None,
    geometry: str = "accurate",
    solar_constant: float | None = None,
) -> "PlaneLight[Doubles]":
    """Transpose irradiance to fixed planes in plain Python, as `sunyear.tilted` does.

    Parameters
    ----------
    site, year, ghi, tilt, azimuth, dni, dhi, albedo, method, horizon, geometry, solar_constant : various
        As in `sunyear.tilted`. Irradiance is in W/m², and angles are in degrees.

    Returns
    -------
    PlaneLight
        The `total`, `direct` and `diffuse` irradiance in the plane of array, in W/m².

    Notes
    -----
    The total is DNI cos θ + the sky's light + GHI ρ (1 − cos β)/2, at an incidence θ, a tilt β and an albedo ρ.
    ``reference/_planes.py`` has the skies of Perez et al. (1990) and Hay and Davies (1980).

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> print(f"{sunyear.reference.tilted(site, 2019, ghi, 35, 180, dhi=ghi / 2).total[12]:.0f}")
    449
    """
    arrays = _in_year(site, year, ghi=ghi, dni=dni, dhi=dhi, albedo=albedo, tilt=tilt, azimuth=azimuth)
    arrays["tilt"], arrays["azimuth"] = np.broadcast_arrays(arrays["tilt"], arrays["azimuth"])
    both = _at_each_site(site, year, arrays, method, horizon, geometry, solar_constant)
    if max(np.ndim(tilt), np.ndim(azimuth)) != 1 and both.shape[-3] == 1:
        both = both[..., 0, :, :]
    return PlaneLight(both.sum(-1), both[..., 0], both[..., 1])


def tracked(
    site: Site,
    year: int,
    ghi: Any,
    tilt: Any,
    azimuth: Any,
    dni: Any = None,
    dhi: Any = None,
    albedo: Any = 0.2,
    method: str = "perez",
    *,
    horizon: Any = None,
    geometry: str = "accurate",
    solar_constant: float | None = None,
) -> "PlaneLight[Doubles]":
    """Transpose irradiance to a moving plane in plain Python, as `sunyear.tracked` does.

    Parameters
    ----------
    site, year, ghi, tilt, azimuth, dni, dhi, albedo, method, horizon, geometry, solar_constant : various
        As in `sunyear.tracked`. Irradiance is in W/m², and angles are in degrees.

    Returns
    -------
    PlaneLight
        The `total`, `direct` and `diffuse` irradiance in the plane of array, in W/m².

    Notes
    -----
    The equations and their sources are those of `tilted`, with each step's own angles.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> by_month = [60, 60, 40, 40, 20, 20, 20, 20, 40, 40, 60, 60]
    >>> print(f"{sunyear.reference.tracked(site, 2019, ghi, by_month, 180, dhi=ghi / 2).total[12]:.0f}")
    547
    """
    given = {"surface_tilt": tilt, "surface_azimuth": azimuth}
    angles = {name: at_starts(name, value, ghi, site) for name, value in given.items()}
    arrays = _in_year(site, year, ghi=ghi, dni=dni, dhi=dhi, albedo=albedo, **angles)
    both = _at_each_site(site, year, arrays, method, horizon, geometry, solar_constant)[..., 0, :, :]
    return PlaneLight(both.sum(-1), both[..., 0], both[..., 1])

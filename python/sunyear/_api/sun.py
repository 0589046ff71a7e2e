"""The sun's place, and what it offers above the atmosphere."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from .. import _kernels
from .._faults import NO_LONGITUDE, warn
from .._labels.argument import Argument
from .._labels.unlabel import unlabel
from .._time.axis import Doubles, Span
from .._time.times import days_of
from .site import Site, check_site

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

    from .kinds import Array, Date, DateIndex, Dates, Geometry, Times


class SunDays(NamedTuple):
    """The sun on each date, at 12:00 standard time. Each field has the sites' axes, then the dates'."""

    declination: Any  # degrees
    equation_of_time: Any  # minutes by which solar time leads mean time
    distance: Any  # astronomical units
    day_length: Any  # hours
    extraterrestrial: Any  # MJ/m² on the horizontal


class SunHours(NamedTuple):
    """The sun in each hour of a year. Each field has the sites' axes, then the hours."""

    extraterrestrial: Any  # mean W/m² on the horizontal
    cos_zenith: Any  # averaged over the lit part of the hour; 0 at night


def _like(times: Argument, shape: tuple[int, ...], site: Site, values: Doubles, name: str, unit: str) -> Any:
    """Label values of shape (sites, times) as the arguments were. `shape` is that of the times."""
    shaped = values.reshape((*site.shape, *shape))
    if times.library == "xarray" or site._labels is not None:
        from .._labels.with_xarray import at_times

        return at_times(shaped, site, times, name, unit)
    if times.library == "pandas":
        from .._labels.with_pandas import as_pandas, index_of_dates

        return as_pandas(shaped, name, index_of_dates(times) if times.labels is None else times.labels, site._names)
    return shaped[()]


@overload
def sun_position(site: Site, times: Date | Dates) -> tuple[Array, Array]: ...
@overload
def sun_position(site: Site, times: DateIndex) -> tuple[pd.Series[float], pd.Series[float]]: ...
@overload
def sun_position(site: Site, times: xr.DataArray) -> tuple[xr.DataArray, xr.DataArray]: ...
def sun_position(site: Site, times: Times) -> tuple[Any, Any]:
    """Find the sun's zenith angle and azimuth, without refraction.

    Parameters
    ----------
    site : Site
        One place, or many.
    times : time or array_like of times
        Those without a zone are local standard time.

    Returns
    -------
    zenith : ndarray, Series, DataFrame or DataArray
        Degrees from the vertical. Many sites give the shape (sites, times).
    azimuth : ndarray, Series, DataFrame or DataArray
        Degrees clockwise from north.

    Notes
    -----
    The sun's coordinates are those of Meeus (1998), chapter 25. They are tested against the Solar Position Algorithm of
    Reda and Andreas (2004).

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> zenith, azimuth = sunyear.sun_position(site, "2019-06-21 12:00")
    >>> print(f"{zenith:.1f} {azimuth:.1f}")
    29.7 160.8
    """
    given = unlabel("times", times)
    moments = given.as_times()
    seconds, is_local = np.ravel(moments.seconds), moments.zone is None
    zenith, azimuth = np.empty((2, math.prod(check_site(site).shape), len(seconds)))
    if site._lacks_longitude and (not is_local or site._is_off_utc()):
        warn(NO_LONGITUDE)
    if zenith.size:
        _kernels.sun_position(site._table.reshape(-1, 4), seconds, is_local, zenith, azimuth)
    like = partial(_like, given, moments.instants.shape, site)
    return like(zenith, "zenith", "degree"), like(azimuth, "azimuth", "degree")


def sun_days(
    site: Site, dates: Times, *, geometry: Geometry = "accurate", solar_constant: float | None = None
) -> SunDays:
    """Find each date's solar geometry and extraterrestrial irradiation.

    Parameters
    ----------
    site : Site
        One place, or many.
    dates : date or array_like of dates
        In any order. Each has the sun of 12:00 standard time.
    geometry : {"accurate", "cooper", "fao56"}, default "accurate"
        The sun's equations: those of Meeus (1998); those of Cooper (1969) and Spencer (1971), which most papers use; or
        those of Allen et al. (1998).
    solar_constant : float, optional
        In W/m². By default the geometry's own: 1361, 1367 and 1366.7.

    Returns
    -------
    SunDays
        A named tuple of `declination` (degrees), `equation_of_time` (minutes), `distance` (astronomical units),
        `day_length` (hours) and `extraterrestrial`, which is H₀ on the horizontal (MJ/m²). Each has the sites' axes,
        and then the dates'.

    Examples
    --------
    FAO-56's examples 8 and 9, on 3 September at 20° S:

    >>> import sunyear
    >>> sun = sunyear.sun_days(sunyear.Site(-20), "2019-09-03", geometry="fao56")
    >>> print(f"{sun.extraterrestrial:.1f} MJ/m2 in {sun.day_length:.1f} hours")
    32.2 MJ/m2 in 11.7 hours
    """
    sun = _kernels.Sun(geometry, solar_constant)
    given = unlabel("dates", dates)
    shaped = days_of(given.as_times(), check_site(site)._lead, "dates")
    days = shaped.ravel()
    span = Span(int(days.min()), int(np.ptp(days)) + 1) if days.size else Span(0, 1)
    rows = days - span.first
    offsets, which = np.unique(np.ravel(site.utc_offset), return_inverse=True)
    sin_dec, _, lag, _, _, normal, _, _ = np.stack([sun.calendar(*span, x)[:, rows] for x in offsets], 1)[:, which]
    length, top = sun.days(site, *span)
    columns = (
        np.degrees(np.arcsin(sin_dec)),
        60 * lag,
        np.sqrt(sun.solar_constant / normal),
        length[:, rows],
        top[:, rows],
    )
    fields = zip(columns, SunDays._fields, ("degree", "min", "au", "h", "MJ m-2"), strict=True)
    return SunDays(*(_like(given, shaped.shape, site, *field) for field in fields))


def sun_hours(
    site: Site, year: int, *, geometry: Geometry = "accurate", solar_constant: float | None = None
) -> SunHours:
    """Find each hour's extraterrestrial irradiance and the sun's height.

    Each hour is integrated exactly, so the hour of sunrise is lit even if its middle is not.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int
        The calendar year.
    geometry, solar_constant : optional
        As in `sun_days`, which gives their sources. The solar constant is in W/m².

    Returns
    -------
    SunHours
        A named tuple of `extraterrestrial`, the hour's mean on the horizontal in W/m², and `cos_zenith`, the mean while
        the sun is up. Both are 0 at night. Each has the sites' axes, and then the hours.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> sun = sunyear.sun_hours(site, 2019)
    >>> print(f"{ghi[12] / sun.extraterrestrial[12]:.2f}")  # the clearness index at noon on 1 January
    0.54
    """
    sun = _kernels.Sun(geometry, solar_constant)
    columns = sun.hours(check_site(site), *Span.of_year(year))
    if site._lacks_longitude and site._is_off_utc():
        warn(NO_LONGITUDE)
    return SunHours(*(column.reshape(*site.shape, column.shape[-1]) for column in columns))

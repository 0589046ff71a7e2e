"""The sun's place, and what it offers above the atmosphere."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from .. import _kernels
from .._catalogue import Step
from .._faults import NO_LONGITUDE, warn
from .arrays import Doubles, is_index, is_pandas, is_xarray
from .site import Site, check_site
from .times import Span, read_clock, read_dates

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

    from .kinds import Array, Date, DateIndex, Dates, Geometry, Times

_SECONDS = {"D": 86400.0, "h": 3600.0, "m": 60.0, "s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}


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


def _like(times: Any, site: Site, values: Doubles, name: str, unit: str) -> Any:
    """Label values of shape (sites, times) as the arguments were."""
    shaped = values.reshape((*site.shape, *np.shape(times)))
    if is_xarray(times) or site._labels is not None:
        from .labelled.grids import label_sites

        return label_sites(shaped, site, times, name, unit)
    if is_index(times) or is_pandas(times):
        from .labelled.frames import as_pandas, index_of_times

        return as_pandas(shaped, name, index_of_times(times) if is_index(times) else times.index, site._names)
    return shaped[()]


@overload
def sun_position(site: Site, times: Date | Dates) -> tuple[Array, Array]: ...
@overload
def sun_position(site: Site, times: DateIndex) -> tuple[pd.Series[float], pd.Series[float]]: ...
@overload
def sun_position(site: Site, times: xr.DataArray) -> tuple[xr.DataArray, xr.DataArray]: ...
def sun_position(site: Site, times: Times) -> tuple[Any, Any]:
    """Return (zenith, azimuth) in degrees, without refraction. Azimuth runs clockwise from north.

    Times without a zone are local standard time. Many sites give (sites, times).
    """
    clock = read_clock(times)
    instants = np.ravel(clock.wall if clock.utc is None else clock.utc)
    unit, count = np.datetime_data(instants.dtype)
    if unit not in _SECONDS or count != 1:
        instants, unit = instants.astype("datetime64[s]"), "s"
    seconds: Any = instants.view(np.int64) * _SECONDS[unit]  # NumPy's change of unit is slower than the kernel
    if seconds.size and instants.view(np.int64).min() == np.iinfo(np.int64).min:
        seconds[np.isnat(instants)] = np.nan
    zenith, azimuth = np.empty((2, math.prod(check_site(site).shape), len(seconds)))
    if site._lacks_longitude and (clock.utc is not None or np.any(site.utc_offset)):
        warn(NO_LONGITUDE)
    if zenith.size:
        _kernels.sun_position(site._table.reshape(-1, 4), seconds, clock.utc is None, zenith, azimuth)
    return _like(times, site, zenith, "zenith", "degree"), _like(times, site, azimuth, "azimuth", "degree")


def sun_days(
    site: Site, dates: Times, *, geometry: Geometry = "accurate", solar_constant: float | None = None
) -> SunDays:
    """Return declination (°), equation of time (min), distance (AU), day length (h) and H₀ (MJ/m²) on each date."""
    sun = _kernels.Sun(geometry, solar_constant)
    days = read_dates(read_clock(dates, "dates"), check_site(site), "dates").ravel()
    span = Span.covering(int(days.min()), int(days.max()), Step.DAY) if days.size else Span(0, 1)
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
    return SunDays(*(_like(dates, site, *field) for field in fields))


def sun_hours(
    site: Site, year: int, *, geometry: Geometry = "accurate", solar_constant: float | None = None
) -> SunHours:
    """Return each hour's mean irradiance above the atmosphere (W/m²), and its mean cos z while the sun is up."""
    sun = _kernels.Sun(geometry, solar_constant)
    columns = sun.hours(check_site(site), *Span.of_year(year))
    if site._lacks_longitude and np.any(site.utc_offset):
        warn(NO_LONGITUDE)
    return SunHours(*(column.reshape(*site.shape, column.shape[-1]) for column in columns))


def daylight(site: Site, span: Span, options: Any) -> Any:
    return options.sun.days(site, *span)

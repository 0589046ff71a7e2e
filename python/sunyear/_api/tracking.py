"""Light on a plane that moves."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._kernels import Tracked, has_labels
from .._labels.call import Call
from .._labels.horizon import skyline
from .._labels.period import Period
from .._labels.unlabel import unlabel
from .._time.axis import HOUR
from .planes import PlaneLight
from .site import Site, check_site
from .tracker_clock import check_clock

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from numpy.typing import DTypeLike
    from typing_extensions import Unpack

    from .kinds import Array, Column, Geometry, Numbers, OnInvalid, Scenery, Sky, Values


@overload
def tracked(  # type: ignore[overload-overlap]  # any Series gives a Series
    site: Site,
    year: int | None,
    ghi: Numbers,
    tilt: Numbers,
    azimuth: Numbers,
    dni: Numbers | None = ...,
    dhi: Numbers | None = ...,
    albedo: Numbers = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[Array]: ...
@overload
def tracked(
    site: Site,
    year: int | None,
    ghi: Numbers | Column,
    tilt: Numbers | Column,
    azimuth: Numbers | Column,
    dni: Numbers | Column | None = ...,
    dhi: Numbers | Column | None = ...,
    albedo: Numbers | Column = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[pd.Series[float]]: ...
@overload
def tracked(
    site: Site,
    year: int | None,
    ghi: pd.DataFrame,
    tilt: Values,
    azimuth: Values,
    dni: Values | None = ...,
    dhi: Values | None = ...,
    albedo: Values = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[pd.DataFrame]: ...
@overload
def tracked(
    site: Site,
    year: int | None,
    ghi: xr.DataArray,
    tilt: float | xr.DataArray,
    azimuth: float | xr.DataArray,
    dni: xr.DataArray | None = ...,
    dhi: xr.DataArray | None = ...,
    albedo: float | xr.DataArray = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[xr.DataArray]: ...
def tracked(
    site: Site,
    year: int | None,
    ghi: Values,
    tilt: Values,
    azimuth: Values,
    dni: Values | None = None,
    dhi: Values | None = None,
    albedo: Values = 0.2,
    method: Sky = "perez",
    *,
    horizon: Values | None = None,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
) -> PlaneLight[Any]:
    """Transpose irradiance to a plane of array whose angles change, as a tracker's do.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int or None
        The calendar year. None means all the time that pandas or xarray inputs cover.
    ghi : array_like
        In W/m²: means over hours, or over finer steps as `subhourly` gives them.
    tilt, azimuth : array_like
        In degrees, for each step, such as the `surface_tilt` and `surface_azimuth` of pvlib's trackers. Work them out
        for the middle of each step. Their times may be those middles, as in the table of `to_pvlib`, or the steps'
        starts. Either may also be one number, or one for each month, day or hour. Where an angle is NaN, the plane lies
        flat if the sun is down or nearly so, and otherwise its light is NaN.
    dni, dhi, albedo, method, horizon : optional
        As in `tilted`: irradiance in W/m², a fraction, the transposition model, and the skyline in degrees.
    geometry, solar_constant, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².

    Returns
    -------
    PlaneLight
        A named tuple of `total`, `direct` and `diffuse`, as means over each step in W/m².

    Notes
    -----
    The default transposition model is that of Perez et al. (1990).

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> zenith, azimuth = sunyear.sun_position(site, pd.date_range("2019-01-01 00:30", periods=8760, freq="h").values)
    >>> facing_the_sun = sunyear.tracked(site, 2019, ghi, zenith.clip(0, 90), azimuth)
    >>> print(f"{facing_the_sun.total.sum() / ghi.sum():.1f} times the horizontal")
    1.4 times the horizontal
    """
    job = Tracked(method, geometry, solar_constant, on_invalid, threads, dtype, skyline(horizon))
    angles = {"surface_tilt": tilt, "surface_azimuth": azimuth}
    inputs = {"ghi": ghi, "dni": dni, "dhi": dhi, "albedo": albedo, **angles}
    if not has_labels(site, inputs):
        light = job.for_year(site, year, inputs)
    else:
        site = check_site(site)
        inputs |= {name: at_starts(name, value, ghi, site) for name, value in angles.items()}
        light = Call(job, site, Period.of_year(year), inputs).results()
    check_clock(site, year, inputs["surface_tilt"], inputs["surface_azimuth"])
    return PlaneLight(*light)


def at_starts(name: str, angle: Any, ghi: Any, site: Site) -> Any:
    """Move times that are the middles of GHI's steps to their starts."""
    argument, light = unlabel(name, angle), unlabel("ghi", ghi)
    if argument.times is None:
        return angle
    own, past = argument.own_axis(site._lead), 0 if light.times is None else light.own_axis(site._lead).past
    if own.seconds > HOUR or 2 * ((own.past - past) % own.seconds) != own.seconds:
        return angle
    starts = argument.times - np.timedelta64(own.seconds // 2, "s")
    return angle.set_axis(starts) if argument.dim is None else angle.assign_coords({argument.dim: starts})

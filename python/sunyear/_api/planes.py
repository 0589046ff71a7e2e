"""Light on tilted planes."""

from __future__ import annotations

from collections import namedtuple
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar, overload

from .._kernels import Tilted, has_labels
from .._labels.call import Call
from .._labels.horizon import skyline
from .._labels.period import Period
from .site import Site, check_site

if TYPE_CHECKING:
    from collections.abc import Sequence

    import pandas as pd
    import xarray as xr
    from numpy.typing import DTypeLike
    from typing_extensions import Unpack

    from .kinds import Array, Column, Geometry, Numbers, OnInvalid, Scenery, Sky, Values

    T = TypeVar("T")

    class PlaneLight(NamedTuple, Generic[T]):
        total: T
        direct: T
        diffuse: T

else:  # Python 3.10 has no generic named tuples
    PlaneLight = namedtuple("PlaneLight", "total direct diffuse")


@overload
def tilted(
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
def tilted(  # type: ignore[overload-overlap]  # one plane gives a Series
    site: Site,
    year: int | None,
    ghi: Column,
    tilt: float,
    azimuth: float,
    dni: Numbers | Column | None = ...,
    dhi: Numbers | Column | None = ...,
    albedo: Numbers | Column = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[pd.Series[float]]: ...
@overload
def tilted(
    site: Site,
    year: int | None,
    ghi: Column | pd.DataFrame,
    tilt: float | Sequence[float] | Array | Column,
    azimuth: float | Sequence[float] | Array | Column,
    dni: Values | None = ...,
    dhi: Values | None = ...,
    albedo: Values = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[pd.DataFrame]: ...
@overload
def tilted(
    site: Site,
    year: int | None,
    ghi: xr.DataArray,
    tilt: Values,
    azimuth: Values,
    dni: xr.DataArray | None = ...,
    dhi: xr.DataArray | None = ...,
    albedo: float | xr.DataArray = ...,
    method: Sky = ...,
    **options: Unpack[Scenery],
) -> PlaneLight[xr.DataArray]: ...
def tilted(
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
    """Transpose irradiance from the horizontal to the plane of array, for one fixed plane or many.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int or None
        The calendar year. None means all the time that pandas or xarray inputs cover.
    ghi : array_like
        In W/m²: means over hours, or over finer steps as `subhourly` gives them.
    tilt, azimuth : array_like
        In degrees. A tilt of 0 faces up and 90 is a wall. The azimuth runs clockwise from north, so 180 faces south.
        Lists give many planes, which share one pass over the sun, and the result has the shape (sites, planes, time).
        A column, of shape (sites, 1), gives each site one plane of its own.
    dni, dhi : array_like, optional
        In W/m², at the steps of `ghi`. With one of them, the other follows from `ghi`. With neither, `split` gives
        both.
    albedo : array_like, default 0.2
        The fraction that the ground reflects: one number, or one for each month, day, hour or step.
    method : {"perez", "haydavies", "isotropic"}, default "perez"
        The transposition model, which spreads diffuse light over the sky: that of Perez et al. (1990), that of
        Hay and Davies (1980), or a sky that is as bright everywhere.
    horizon : array_like, optional
        The skyline's heights in degrees, at equal steps clockwise from north, or a Series indexed by azimuth. It blocks
        the sun while that is behind it, and hides its share of the sky. All the sites have the same one.
    geometry, solar_constant, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².

    Returns
    -------
    PlaneLight
        A named tuple of `total`, `direct` and `diffuse`, as means over each step in W/m². `diffuse` holds the light of
        the whole sky, with the circumsolar glow, and what the ground reflects.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> walls = sunyear.tilted(site, 2019, ghi, tilt=90, azimuth=[0, 180])
    >>> (walls.total.sum(-1) / ghi.sum()).round(1).tolist()  # facing north and south, against the horizontal
    [0.4, 0.9]
    """
    job = Tilted(method, geometry, solar_constant, on_invalid, threads, dtype, skyline(horizon))
    inputs = {"ghi": ghi, "dni": dni, "dhi": dhi, "albedo": albedo, "tilt": tilt, "azimuth": azimuth}
    if has_labels(site, inputs):
        return PlaneLight(*Call(job, check_site(site), Period.of_year(year), inputs).results())
    return PlaneLight(*job.for_year(site, year, inputs))

"""GHI into its direct and diffuse parts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

from .._kernels import Split, has_labels
from .._labels.call import Call
from .._labels.period import Period
from .site import Site, check_site

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from numpy.typing import DTypeLike
    from typing_extensions import Unpack

    from .kinds import Array, Column, Geometry, Numbers, OnInvalid, Options, SplitMethod, Values


@overload
def split(
    site: Site, year: int | None, ghi: Numbers, method: SplitMethod = ..., **options: Unpack[Options]
) -> tuple[Array, Array]: ...
@overload
def split(
    site: Site, year: int | None, ghi: Column, method: SplitMethod = ..., **options: Unpack[Options]
) -> tuple[pd.Series[float], pd.Series[float]]: ...
@overload
def split(
    site: Site, year: int | None, ghi: pd.DataFrame, method: SplitMethod = ..., **options: Unpack[Options]
) -> tuple[pd.DataFrame, pd.DataFrame]: ...
@overload
def split(
    site: Site, year: int | None, ghi: xr.DataArray, method: SplitMethod = ..., **options: Unpack[Options]
) -> tuple[xr.DataArray, xr.DataArray]: ...
def split(
    site: Site,
    year: int | None,
    ghi: Values,
    method: SplitMethod = "brl",
    *,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
) -> tuple[Any, Any]:
    """Decompose global horizontal irradiance into direct normal (DNI) and diffuse horizontal (DHI).

    GHI = DHI + DNI cos z always holds, with cos z averaged over the lit part of the step, as `sun_hours` gives it for
    hours.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int or None
        The calendar year. None means all the time that pandas or xarray inputs cover.
    ghi : array_like
        In W/m²: means over hours, or over finer steps as `subhourly` gives them.
    method : {"brl", "erbs", "disc"}, default "brl"
        The decomposition model: that of Ridley et al. (2010), Erbs et al. (1982) or Maxwell (1987). Each works from the
        clearness index, which is GHI over the extraterrestrial irradiance.
    geometry, solar_constant, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².

    Returns
    -------
    dni : ndarray, Series, DataFrame or DataArray
        Each step's mean direct normal irradiance in W/m².
    dhi : ndarray, Series, DataFrame or DataArray
        Each step's mean diffuse horizontal irradiance in W/m².

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> dni, dhi = sunyear.split(site, 2019, ghi)
    >>> cos_zenith = sunyear.sun_hours(site, 2019).cos_zenith
    >>> print(f"{ghi[12]:.0f} = {dhi[12] + dni[12] * cos_zenith[12]:.0f}")  # from noon on 1 January
    195 = 195
    """
    job, inputs = Split(method, geometry, solar_constant, on_invalid, threads, dtype), {"ghi": ghi}
    if has_labels(site, inputs):
        dni, dhi = Call(job, check_site(site), Period.of_year(year), inputs).results()
    else:
        dni, dhi = job.for_year(site, year, inputs)
    return dni, dhi

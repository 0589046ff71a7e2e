"""Steps under an hour."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

from .._kernels import Subhourly, has_labels
from .._labels.call import Call
from .._labels.period import Period
from .site import Site, check_site

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from numpy.typing import DTypeLike
    from typing_extensions import Unpack

    from .kinds import Array, Column, Geometry, Numbers, OnInvalid, Options, Values


@overload
def subhourly(
    site: Site, year: int | None, ghi: Numbers, minutes: int, seed: int | None = ..., **options: Unpack[Options]
) -> Array: ...
@overload
def subhourly(
    site: Site, year: int | None, ghi: Column, minutes: int, seed: int | None = ..., **options: Unpack[Options]
) -> pd.Series[float]: ...
@overload
def subhourly(
    site: Site, year: int | None, ghi: pd.DataFrame, minutes: int, seed: int | None = ..., **options: Unpack[Options]
) -> pd.DataFrame: ...
@overload
def subhourly(
    site: Site, year: int | None, ghi: xr.DataArray, minutes: int, seed: int | None = ..., **options: Unpack[Options]
) -> xr.DataArray: ...
def subhourly(
    site: Site,
    year: int | None,
    ghi: Values,
    minutes: int,
    seed: int | None = None,
    *,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
) -> Any:
    """Disaggregate hourly global horizontal irradiance to steps of some minutes.

    The steps follow the sun, keep each hour's mean and make no jump at the hour. They are 0 while the sun is down,
    except that twilight in a measured hour is kept. `split` and `tilted` take the result.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int or None
        The calendar year. None means all the time that pandas or xarray inputs cover.
    ghi : array_like
        Each hour's mean in W/m².
    minutes : int
        The length of a step, which must divide 60.
    seed : int, optional
        Let clouds pass, with brief peaks above the clear sky. The same seed, place and time always give the same ones.
        Without a seed the steps are smooth.
    geometry, solar_constant, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².

    Returns
    -------
    ndarray, Series, DataFrame or DataArray
        Each step's mean GHI in W/m².

    Notes
    -----
    The clearness index is interpolated between hours, within the limit of Fritsch and Carlson (1980) for a monotone
    cubic. The passing clouds were fitted for sunyear.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> quarters = sunyear.subhourly(site, 2019, ghi, 15)
    >>> print(quarters.shape, f"{quarters[48:52].mean():.0f} {ghi[12]:.0f}")  # each hour keeps its mean
    (35040,) 195 195
    """
    job, inputs = Subhourly(minutes, geometry, solar_constant, on_invalid, threads, dtype, seed), {"ghi": ghi}
    if has_labels(site, inputs):
        return Call(job, check_site(site), Period.of_year(year), inputs).results()[0]
    return job.for_year(site, year, inputs)[0]

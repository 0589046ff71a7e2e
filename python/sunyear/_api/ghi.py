"""Global horizontal irradiation by the day, the month and the hour."""

# Plain values fit every overload, and the first that fits is the right one.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._catalogue import INPUTS, Model, Step, one_of
from .._kernels import Estimate, consecutive_days, has_labels
from .._labels.call import Call
from .._labels.period import Period
from .._labels.unlabel import unlabel
from .site import Site, check_site

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from numpy.typing import DTypeLike
    from typing_extensions import Unpack

    from .kinds import (
        Array,
        Column,
        Daily,
        Date,
        DateIndex,
        Dates,
        Geometry,
        Hourly,
        MonthDays,
        Monthly,
        Numbers,
        OnInvalid,
        Scatter,
        Times,
        Values,
        Weather,
    )

_HOUR, _DAY, _MONTH = map(int, Step)


def known(weather: Mapping[str, Any]) -> Mapping[str, Any]:
    for name in weather:
        if name not in INPUTS:
            one_of("input", name, INPUTS)
    return weather


def on_dates(job: Estimate, site: Site, dates: Any, weather: Mapping[str, Any]) -> Call | None:
    """Return None for a sequence of no dates."""
    period = Period.of_year(None) if dates is None else Period.of_dates(unlabel("dates", dates), check_site(site)._lead)
    return None if period.dates and not period.dates.length else Call(job, check_site(site), period, known(weather))


@overload
def hourly_ghi(
    site: Site, year: int | None, model: str | Model | None = None, **arguments: Unpack[Hourly[Numbers]]
) -> Array: ...
@overload
def hourly_ghi(
    site: Site, year: int | None, model: str | Model | None = None, **arguments: Unpack[Hourly[Numbers | Column]]
) -> pd.Series[float]: ...
@overload
def hourly_ghi(
    site: Site,
    year: int | None,
    model: str | Model | None = None,
    **arguments: Unpack[Hourly[Numbers | Column | pd.DataFrame]],
) -> pd.DataFrame: ...
@overload
def hourly_ghi(
    site: Site, year: int | None, model: str | Model | None = None, **arguments: Unpack[Hourly[Numbers | xr.DataArray]]
) -> xr.DataArray: ...
def hourly_ghi(
    site: Site,
    year: int | None,
    model: str | Model | None = None,
    *,
    seed: int | None = None,
    scatter: Scatter | None = None,
    out: Array | None = None,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    clip: bool = True,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
    **weather: Unpack[Weather[Values]],
) -> Any:
    """Estimate the global horizontal irradiance (GHI) of every hour of a year.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int or None
        The calendar year. None means all the time that pandas or xarray inputs cover.
    model : str or Model, optional
        A name from `models`, or a Model. The default is the best one for the weather given.
    seed : int, optional
        Scatter days around monthly means and hours around daily totals, as real weather does. Totals
        stay the same. The worldwide scatter also varies hours from hourly cloud about their expected values.
    scatter : {"worldwide", "bendt"}, optional
        How a seed scatters. "worldwide" is the stochastic generator of `hourly_weather`, which follows the climate and
        is shared by nearby sites. It is the default unless a `model` is named, which keeps the values of "bendt".
    out : ndarray, optional
        Where to put the result: float32 or float64, of the result's shape. After an error its content is unspecified.
    geometry : {"accurate", "cooper", "fao56"}, optional
        The sun's equations, as in `sun_days`. By default "accurate", or what a fitted model was fitted with.
    solar_constant : float, optional
        In W/m². By default the geometry's own: 1361, 1367 and 1366.7.
    clip : bool, default True
        Keep estimates between 0 and the extraterrestrial irradiance.
    on_invalid : {"raise", "nan"}, default "raise"
        What an impossible input gives: ValueError, or NaN and one DataWarning.
    threads : int, default 1
        How many threads share the sites.
    dtype : {float64, float32}, optional
        That of the result. The default is float64. float32 is quicker, and within 0.01 W/m² of it.
    **weather : array_like
        Any of `sunshine` (hours a day), `temp_max`, `temp_min`, `temp_air` (°C), `cloud` (0 to 1),
        `relative_humidity` (%), `wind_speed` (m/s), `precipitation` (mm), `pressure`, `vapor_pressure` (Pa) and
        `daily_total` (MJ/m² a day). The last axis has a value for each month, day or hour of the year;
        a number is a constant. Inputs that the model does not read are ignored. Monthly `daily_total`
        beside daily or hourly weather scales the days that the weather gives.

    Returns
    -------
    ndarray, Series, DataFrame or DataArray
        Mean W/m² for each hour from local standard midnight on 1 January: 8760 or 8784 values, after the
        sites' axes. pandas gives pandas, and xarray gives xarray.

    Notes
    -----
    Most models estimate the clearness index, which is GHI over the extraterrestrial irradiance. Each names its paper in
    its `source`. Daily totals are disaggregated to hours by Collares-Pereira and Rabl (1979). The "bendt" scatter takes
    its days from Bendt et al. (1981), and its hours from Aguiar and Collares-Pereira (1992).

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> print(ghi.shape, f"{ghi.sum() / 1000:.0f} kWh/m2")
    (8760,) 968 kWh/m2
    """
    job = Estimate(_HOUR, model, geometry, solar_constant, clip, on_invalid, threads, dtype, seed, False, scatter)
    if has_labels(site, weather):
        return Call(job, check_site(site), Period.of_year(year), known(weather)).results(out)[0]
    return job.for_year(site, year, weather, out)[0]


@overload
def daily_ghi(
    site: Site, dates: Date, model: str | Model | None = None, **arguments: Unpack[Daily[float]]
) -> float: ...
@overload
def daily_ghi(
    site: Site, dates: Date | Dates, model: str | Model | None = None, **arguments: Unpack[Daily[Numbers]]
) -> Array: ...
@overload
def daily_ghi(
    site: Site,
    dates: Dates | DateIndex | None,
    model: str | Model | None = None,
    **arguments: Unpack[Daily[Numbers | Column]],
) -> pd.Series[float]: ...
@overload
def daily_ghi(
    site: Site,
    dates: Dates | DateIndex | None,
    model: str | Model | None = None,
    **arguments: Unpack[Daily[Numbers | Column | pd.DataFrame]],
) -> pd.DataFrame: ...
@overload
def daily_ghi(
    site: Site,
    dates: Times | None,
    model: str | Model | None = None,
    **arguments: Unpack[Daily[Numbers | xr.DataArray]],
) -> xr.DataArray: ...
def daily_ghi(
    site: Site,
    dates: Times | None,
    model: str | Model | None = None,
    *,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    clip: bool = True,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
    **weather: Unpack[Weather[Values]],
) -> Any:
    """Estimate each date's global horizontal irradiation.

    Parameters
    ----------
    site : Site
        One place, or many.
    dates : date, array_like of dates or None
        In any order, and with any gaps. None means all that pandas or xarray inputs cover.
    model : str or Model, optional
        A name from `models`, or a Model. The default is the best one for the weather given.
    geometry, solar_constant, clip, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².
    **weather : array_like
        The inputs of `hourly_ghi`, in its units. Each has one value a date or 24, twelve for the months, or times of
        its own.

    Returns
    -------
    ndarray, Series, DataFrame or DataArray
        Each date's total in MJ/m², after the sites' axes.

    Notes
    -----
    Most models estimate the clearness index H/H₀, where H₀ is the extraterrestrial irradiation that `sun_days` gives.
    Each names its paper in its `source`: "angstrom" is that of Ångström (1924) and Prescott (1940), with the
    coefficients of Allen et al. (1998).

    Examples
    --------
    >>> import sunyear
    >>> dates = ["2019-06-21", "2019-12-21"]
    >>> sunyear.daily_ghi(sunyear.Site(52.1), dates, "angstrom", sunshine=[8, 2]).round(1).tolist()
    [20.5, 2.4]
    """
    job = Estimate(_DAY, model, geometry, solar_constant, clip, on_invalid, threads, dtype)
    days = consecutive_days(dates)
    if days is None or has_labels(site, weather) or job.by_months:
        call = on_dates(job, site, dates, weather)
        return call.results()[0] if call else np.empty((*site.shape, 0), job.dtype)
    first, count, alone = days
    return job.for_days(site, weather, first, count, alone)[0]


@overload
def monthly_ghi(site: Site, model: str | Model | None = None, **arguments: Unpack[Monthly[Numbers]]) -> Array: ...
@overload
def monthly_ghi(
    site: Site, model: str | Model | None = None, **arguments: Unpack[Monthly[Numbers | Column]]
) -> pd.Series[float]: ...
@overload
def monthly_ghi(
    site: Site, model: str | Model | None = None, **arguments: Unpack[Monthly[Numbers | Column | pd.DataFrame]]
) -> pd.DataFrame: ...
@overload
def monthly_ghi(
    site: Site, model: str | Model | None = None, **arguments: Unpack[Monthly[Numbers | xr.DataArray]]
) -> xr.DataArray: ...
def monthly_ghi(
    site: Site,
    model: str | Model | None = None,
    *,
    days: MonthDays = "all",
    year: int | None = None,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    clip: bool = True,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
    **weather: Unpack[Weather[Values]],
) -> Any:
    """Estimate each month's mean daily global horizontal irradiation.

    Parameters
    ----------
    site : Site
        One place, or many.
    model : str or Model, optional
        A name from `models`, or a Model. The default is the best one for the weather given.
    days : {"all", "klein"}, default "all"
        Whether monthly inputs meet the sun averaged over all the month's days, or that of the mean day of Klein (1977).
    year : int, optional
        The year of daily or hourly inputs, which are estimated day by day and averaged. The default is a typical one.
    geometry, solar_constant, clip, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².
    **weather : array_like
        The inputs of `hourly_ghi`, in its units.

    Returns
    -------
    ndarray, Series, DataFrame or DataArray
        Twelve means in MJ/m² a day, after the sites' axes. Inputs with times of their own give every month that they
        cover.

    Examples
    --------
    Erzincan's first three months, as Kaya (2012) estimates them:

    >>> import sunyear
    >>> sunshine = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
    >>> paper = {"days": "klein", "geometry": "cooper", "solar_constant": 1353}
    >>> sunyear.monthly_ghi(sunyear.Site(39.44), "kaya_2012", sunshine=sunshine, **paper)[:3].round(1).tolist()
    [7.0, 9.6, 13.2]
    """
    klein = one_of("days", days, ("all", "klein")) == "klein"
    job = Estimate(_MONTH, model, geometry, solar_constant, clip, on_invalid, threads, dtype, None, klein)
    if has_labels(site, weather):
        return Call(job, check_site(site), Period.of_year(year), known(weather)).results()[0]
    return job.for_year(site, year, weather)[0]

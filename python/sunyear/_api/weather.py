"""A year of hourly weather."""

# Plain values fit every overload, and the first that fits is the right one.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeVar, overload

from .._catalogue import FIELDS, WEATHER_INPUTS, Model, Step, one_of
from .._faults import BENDT_HAS_NO_MEMBERS, NO_SEED
from .._kernels import Generate, has_labels, steps_in
from .._labels.call import Call
from .._labels.period import Period
from .site import Site, check_site

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from numpy.typing import DTypeLike
    from typing_extensions import Unpack

    from .kinds import AllWeather, Array, Column, Field, Generating, Geometry, Numbers, OnInvalid, Scatter, Values

T = TypeVar("T")

_NAMES = frozenset(WEATHER_INPUTS)
_HUMIDITIES = ("relative_humidity", "temp_dew", "vapor_pressure", "vapor_pressure_deficit")
_OF_HUMIDITY = {"temp_dew", "relative_humidity", "infrared"}
_MOST_MEMBERS = 2**53  # a member's number travels as a float


class HourlyWeather(dict[str, T]):
    """The result of `hourly_weather`: a dict of the fields that were asked for, which are also its attributes.

    ``pandas.DataFrame(weather)`` makes a table of one site's, and ``xarray.Dataset(weather)`` a dataset of DataArrays.

    Attributes
    ----------
    ghi, dni, dhi : array
        Global horizontal, direct normal and diffuse horizontal irradiance, in W/m².
    temp_air, temp_dew : array
        The air's temperature and its dew point, in °C.
    relative_humidity : array
        In per cent.
    cloud : array
        The fraction of the sky that is covered.
    infrared : array
        Longwave radiation from the sky, in W/m².
    par : array
        Photosynthetically active radiation, in µmol/m²/s.
    notes : tuple of str
        What was estimated for want of an input, and which inputs were not used.

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> weather = sunyear.hourly_weather(site, 2019, fields=["ghi", "cloud"], sunshine=4)
    >>> pd.DataFrame(weather).shape
    (8760, 2)
    """

    ghi: T
    dni: T
    dhi: T
    temp_air: T
    temp_dew: T
    relative_humidity: T
    cloud: T
    infrared: T
    par: T
    notes: tuple[str, ...] = ()

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name in self:
                return self[name]
            why = f"{name} was not among the fields asked for" if name in FIELDS else f"there is no field {name!r}"
            raise AttributeError(f"{why}: this weather has {', '.join(self)}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def notes_on(job: Generate) -> tuple[str, ...]:
    """Say what a job that has been planned makes up, and which inputs of its fields it leaves."""
    return _notes(job.outputs, job.reading)


@lru_cache(32)
def _notes(fields: tuple[str, ...], reading: bytes) -> tuple[str, ...]:
    (steps, unread), notes = steps_in(reading), []
    humidities = [name for name in _HUMIDITIES if name in steps]
    wants_humidity = not _OF_HUMIDITY.isdisjoint(fields)
    wants_air = wants_humidity or "temp_air" in fields
    if wants_air and "temp_max" not in steps and steps.get("temp_air") is not Step.HOUR:
        notes.append("no daily range of temperature was given: it is estimated from the radiation and the climate")
    if wants_humidity and not humidities:
        notes.append("no humidity was given: it is estimated from the temperature and the radiation")
    if wants_humidity and (unused := [name for name in _HUMIDITIES if name in unread]):
        notes.append(f"humidity comes from {humidities[0]}, so {' and '.join(unused)} is not kept")
    if ("cloud" in fields or "infrared" in fields) and "cloud" not in steps:
        notes.append("no cloud was given: it is estimated from the clearness (Kasten and Czeplak)")
    return tuple(notes)


def _numbers_of(members: Any, seed: int | None, scatter: str | None) -> range:
    if seed is None or scatter == "bendt":
        raise ValueError(NO_SEED if seed is None else BENDT_HAS_NO_MEMBERS)
    is_count = hasattr(members, "__index__") and not isinstance(members, bool) and not getattr(members, "ndim", 0)
    numbers = range(operator.index(members)) if is_count else members
    if not isinstance(numbers, range) or numbers.step != 1 or not 0 <= numbers.start < numbers.stop < _MOST_MEMBERS:
        raise ValueError(f"members is {members!r}: give how many, from 1 up, or their numbers, as in range(100, 200)")
    return numbers


@overload
def hourly_weather(
    site: Site, year: int | None, model: str | Model | None = None, **arguments: Unpack[Generating[Numbers]]
) -> HourlyWeather[Array]: ...
@overload
def hourly_weather(
    site: Site, year: int | None, model: str | Model | None = None, **arguments: Unpack[Generating[Numbers | Column]]
) -> HourlyWeather[pd.Series[float]]: ...
@overload
def hourly_weather(
    site: Site,
    year: int | None,
    model: str | Model | None = None,
    **arguments: Unpack[Generating[Numbers | Column | pd.DataFrame]],
) -> HourlyWeather[pd.DataFrame]: ...
@overload
def hourly_weather(
    site: Site,
    year: int | None,
    model: str | Model | None = None,
    **arguments: Unpack[Generating[Numbers | xr.DataArray]],
) -> HourlyWeather[xr.DataArray]: ...
def hourly_weather(
    site: Site,
    year: int | None,
    model: str | Model | None = None,
    *,
    seed: int | None = None,
    members: int | range | None = None,
    interannual: bool = False,
    fields: Iterable[Field] | None = None,
    scatter: Scatter | None = None,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    clip: bool = True,
    on_invalid: OnInvalid = "raise",
    threads: int = 1,
    dtype: DTypeLike | None = None,
    **weather: Unpack[AllWeather[Values]],
) -> HourlyWeather[Any]:
    """Make every hour's radiation, temperature, humidity and sky, from weather by the month, the day or the hour.

    What is given is kept: hours as they are, a day's extremes and means, and a month's means. The rest is made to go
    with it, by disaggregation, or with a seed by stochastic generation. Rain and wind are not generated.

    Parameters
    ----------
    site : Site
        One place, or many.
    year : int or None
        The calendar year. None means all the time that pandas or xarray inputs cover.
    model : str or Model, optional
        The model of radiation. By default, the best one for the weather given.
    seed : int, optional
        Let days and hours vary as real ones do. Without it they are smooth, and have no hot, cold or dull days. A value
        depends only on the seed, the member, the place and the time, and nearby sites share their weather.
    members : int or range, optional
        Give this many different years, or those with these numbers, along a new first axis. Member 0 is the year that
        a call without `members` gives.
    interannual : bool, default False
        The inputs are long-term monthly means, and each member's months and year vary about them.
    fields : iterable of str, optional
        Those of `HourlyWeather` that are wanted. By default, all. Those of radiation and `cloud` need no temperature.
    scatter : {"worldwide", "bendt"}, optional
        How the radiation varies, as in `hourly_ghi`. The default is "worldwide".
    geometry, solar_constant, clip, on_invalid, threads, dtype : optional
        As in `hourly_ghi`. The solar constant is in W/m².
    **weather : array_like
        What `hourly_ghi` takes, with a value for each month, day or hour. A plain number holds for every day. The
        temperature is `temp_max` with `temp_min`, or `temp_air`, or all three. Humidity may also be `temp_dew` (°C) or
        `vapor_pressure_deficit` (Pa). `ghi` (W/m² for each hour) takes the place of a model, and `daily_diffuse` (MJ/m²
        a day) is a total that DHI keeps.

    Returns
    -------
    HourlyWeather
        Each field has the shape and the labels that `hourly_ghi` would give, after the axis of any members.

    Notes
    -----
    The generator was fitted for sunyear. GHI is decomposed by Ridley et al. (2010). Cloud follows from the clearness
    index by Kasten and Czeplak (1980), and the sky's infrared from Clark and Allen (1978) and Walton (1983).

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> temp_air = [3, 4, 6, 10, 13, 16, 18, 18, 15, 11, 7, 4]
    >>> weather = sunyear.hourly_weather(site, 2019, seed=1, members=3, sunshine=4, temp_air=temp_air)
    >>> print(weather.temp_air.shape, f"{weather.temp_air[0, :744].mean():.1f}")  # January keeps its mean
    (3, 8760) 3.0
    """
    job = Generate(
        fields, model, geometry, solar_constant, clip, on_invalid, threads, dtype, seed, scatter, 0, interannual
    )
    if not weather.keys() <= _NAMES:
        one_of("input", min(weather.keys() - _NAMES), WEATHER_INPUTS)
    if members is None and not has_labels(site, weather):
        values = job.for_year(site, year, weather)
    else:
        numbers = None if members is None else _numbers_of(members, seed, scatter)
        call = Call(job, check_site(site), Period.of_year(year), weather)
        job.outline(call.plan.steps)  # the call may have taken a plan that was kept
        if numbers is not None:
            call.add_members(numbers)
        values = call.results()
    result = HourlyWeather(zip(job.outputs, values, strict=True))
    result.notes = notes_on(job)
    return result

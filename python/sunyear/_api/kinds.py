"""The types of the public functions' arguments. Only type checkers and editors load this."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, Generic, Literal, TypeAlias, TypeVar

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import DTypeLike, NDArray
from typing_extensions import TypedDict

T = TypeVar("T")

Geometry: TypeAlias = Literal["accurate", "cooper", "fao56"]
OnInvalid: TypeAlias = Literal["raise", "nan"]
MonthDays: TypeAlias = Literal["all", "klein"]
SplitMethod: TypeAlias = Literal["brl", "erbs", "disc"]
Scatter: TypeAlias = Literal["worldwide", "bendt"]
Field: TypeAlias = Literal["ghi", "dni", "dhi", "temp_air", "temp_dew", "relative_humidity", "cloud", "infrared", "par"]
Sky: TypeAlias = Literal["perez", "haydavies", "isotropic"]
ExergyMethod: TypeAlias = Literal["petela", "spanner", "jeter"]
Grouping: TypeAlias = Literal["month", "season"]
Target: TypeAlias = Literal["radiation", "clearness"]
Period: TypeAlias = Literal["day", "month", "season", "year"]

Array: TypeAlias = NDArray[np.floating[Any]]
Numbers: TypeAlias = float | np.number[Any] | Sequence[float] | Sequence[Sequence[float]] | NDArray[Any]
Column: TypeAlias = "pd.Series[Any]"
Labelled: TypeAlias = "Column | pd.DataFrame | xr.DataArray"
Values: TypeAlias = "Numbers | Labelled"
Result: TypeAlias = "Array | Labelled"

Date: TypeAlias = str | date | np.datetime64
Dates: TypeAlias = Sequence[Date] | NDArray[Any]
DateIndex: TypeAlias = "pd.Index[Any] | Column"
Times: TypeAlias = "Date | Dates | DateIndex | xr.DataArray"


class Weather(TypedDict, Generic[T], total=False):
    sunshine: T | None
    temp_max: T | None
    temp_min: T | None
    temp_air: T | None
    cloud: T | None
    relative_humidity: T | None
    wind_speed: T | None
    precipitation: T | None
    pressure: T | None
    vapor_pressure: T | None
    daily_total: T | None


class AllWeather(Weather[T], total=False):
    ghi: T | None
    temp_dew: T | None
    vapor_pressure_deficit: T | None
    daily_diffuse: T | None


class Options(TypedDict, total=False):
    geometry: Geometry | None
    solar_constant: float | None
    on_invalid: OnInvalid
    threads: int
    dtype: DTypeLike | None


class Scenery(Options, total=False):
    horizon: "Values | None"


class Daily(Weather[T], Options, total=False):
    clip: bool


class Hourly(Daily[T], total=False):
    seed: int | None
    scatter: Scatter | None
    out: Array | None


class Generating(AllWeather[T], Options, total=False):
    seed: int | None
    members: int | range | None
    interannual: bool
    fields: Iterable[Field] | None
    scatter: Scatter | None
    clip: bool


class Monthly(Daily[T], total=False):
    days: MonthDays
    year: int | None

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._catalogue import Model, Step
from ._labels.places import Places

_Array = NDArray[np.float64]
_Floats = NDArray[np.floating[Any]]
_Ticks = NDArray[np.int64]
_Steps = Mapping[str, Step | None]

VERSION: str
NO_DAYLIGHT_KNOWN: int
OF_THE_SITE: int
CLOCK_SHIFTED: int
OF_THE_TEMPERATURE: int

def levels() -> list[str]: ...
def level() -> str: ...
def use_level(name: str) -> None: ...
def forget_calendars() -> None: ...
def days_kept() -> int: ...
def first_day_of(tick: int, step: int) -> int: ...
def days_touched(first: int, seconds: int, length: int, kind: type[Any]) -> Any: ...
def first_tick_of(day: int, step: int) -> int: ...
def floats(name: str, value: object) -> _Floats: ...
def has_labels(site: object, weather: Mapping[str, object]) -> bool: ...
def days_of_year(year: object) -> tuple[int, int]: ...
def survey(times: _Ticks) -> tuple[int, int, int, int, int]: ...
def steps_after(times: _Ticks, earliest: int, step: int) -> _Ticks: ...
def lay(values: _Floats, positions: _Ticks, shift: int, length: int) -> _Array: ...
def means(
    values: _Floats,
    rows: _Ticks,
    slots: _Ticks,
    shares: _Array,
    count: int,
    enough: float,
    brightness: float | _Array = 1.0,
    dark: bool | NDArray[np.bool_] = False,
) -> _Array: ...
def net_radiation(days: _Array, elevation: float) -> _Array: ...
def doubts_of(periods: Iterable[Iterable[float]]) -> int: ...
def consecutive_days(dates: object) -> tuple[int, int, bool] | None: ...
def step_by_length(
    name: str, values: NDArray[Any], first: int, days: int, year: bool, alone: bool = False
) -> Step | None: ...
def steps_in(reading: bytes) -> tuple[dict[str, Step | None], list[str]]: ...
def wrong_coordinate(places: _Array) -> tuple[int, float] | None: ...
def stuck_runs(name: str, values: Any, step: int) -> list[tuple[int, int]]: ...
def doubts_of_rain(values: Any, step: int) -> int: ...
def check_units(weather: dict[str, Any]) -> None: ...
def sun_position(places: _Array, seconds: _Array, local: bool, zenith: _Array, azimuth: _Array) -> None: ...
def exergy(method: int, sun_temperature: float, radiation: _Array, temp_air: _Array, out: _Array) -> bool: ...
def by_latitude(site: Any, near: float, far: float, at_the_equator: float) -> _Array: ...
def score(estimated: _Array, measured: _Array) -> list[float]: ...

class Timed:
    def __init__(self, values: _Floats, seconds: int, first: int, days: int = 0) -> None: ...

class Outline:
    model: Model
    input_step: Step
    sources: dict[str, str]
    totals: Outline | None
    scaled: bool
    varied: bool
    scattered_from: Step | None
    inputs: tuple[str, ...]
    back: int
    ahead: int
    whole_years: bool

class Review:
    faults: int
    faulty_site: int
    fatal: bool
    of_single_values: bool
    doubts: int
    records: list[float]
    def fault(self, place: str | None = None) -> str: ...
    def tell_faults(self, warn: Callable[[str], None] = ...) -> None: ...
    def tell_doubts(self, unheard: int = 0) -> None: ...

class Job:
    step: Step
    solar_constant: float
    dtype: Any
    per_hour: int
    sun: dict[str, Any]
    by_months: bool
    outputs: tuple[str, ...]
    lenient: bool
    def outline(self, steps: _Steps) -> Outline: ...
    def judge_site(self, site: Places, steps: _Steps) -> None: ...
    def for_year(
        self, site: Places, year: int | None, weather: Mapping[str, object], out: object = None
    ) -> list[Any]: ...
    def for_days(
        self,
        site: Places,
        weather: Mapping[str, object],
        first: int,
        days: int,
        alone: bool = False,
        out: object = None,
        review: Review | None = None,
    ) -> list[Any]: ...

class Estimate(Job):
    model: Model | None
    def __init__(
        self,
        step: int,
        model: str | Model | None = None,
        geometry: str | None = None,
        solar_constant: float | None = None,
        clip: bool = True,
        on_invalid: str = "raise",
        threads: int = 1,
        dtype: object = None,
        seed: int | None = None,
        klein: bool = False,
        scatter: str | None = None,
        member: int = 0,
        interannual: bool = False,
    ) -> None: ...

class Generate(Estimate):
    reading: bytes
    steps: dict[str, Step | None]
    def __init__(
        self,
        fields: Iterable[str] | None = None,
        model: str | Model | None = None,
        geometry: str | None = None,
        solar_constant: float | None = None,
        clip: bool = True,
        on_invalid: str = "raise",
        threads: int = 1,
        dtype: object = None,
        seed: int | None = None,
        scatter: str | None = None,
        member: int = 0,
        interannual: bool = False,
        moment: float = 0.5,
        weights: bytes | None = None,
        split: str = ...,
    ) -> None: ...

class Vary(Job):
    def __init__(
        self, seed: int | None, member: int = 0, geometry: str | None = None, solar_constant: float | None = None
    ) -> None: ...

class Split(Job):
    def __init__(
        self,
        method: str,
        geometry: str | None = None,
        solar_constant: float | None = None,
        on_invalid: str = "raise",
        threads: int = 1,
        dtype: object = None,
    ) -> None: ...

class Subhourly(Job):
    def __init__(
        self,
        minutes: int,
        geometry: str | None = None,
        solar_constant: float | None = None,
        on_invalid: str = "raise",
        threads: int = 1,
        dtype: object = None,
        seed: int | None = None,
    ) -> None: ...

class Tilted(Job):
    def __init__(
        self,
        method: str,
        geometry: str | None = None,
        solar_constant: float | None = None,
        on_invalid: str = "raise",
        threads: int = 1,
        dtype: object = None,
        horizon: bytes = b"",
    ) -> None: ...

class Tracked(Tilted): ...

class Sun(Job):
    def __init__(self, geometry: str | None = None, solar_constant: float | None = None) -> None: ...
    def days(self, site: Places, first: int, days: int) -> tuple[_Array, _Array]: ...
    def hours(self, site: Places, first: int, days: int) -> tuple[_Array, _Array]: ...
    def calendar(self, first: int, days: int, utc_offset: float) -> _Array: ...

class Stepper:
    _site: Places
    @property
    def hour(self) -> int: ...
    @property
    def hours(self) -> int: ...
    @property
    def model(self) -> Model | None: ...
    @property
    def minutes(self) -> int: ...
    @property
    def time(self) -> np.datetime64: ...
    def __init__(
        self, site: Places, year: int, job: Estimate, start: int = 0, minutes: int = 60, across_years: bool = False
    ) -> None: ...
    def _light(self) -> tuple[float, float, float, float, float, float]: ...
    def _tilted(self, angles: _Array, albedo: float, method: str, horizon: bytes) -> _Array: ...
    def _save(self) -> tuple[Any, ...]: ...
    def _restore(self, *parts: Any) -> None: ...
    def step(
        self,
        *,
        sunshine: float | None = None,
        temp_max: float | None = None,
        temp_min: float | None = None,
        temp_air: float | None = None,
        cloud: float | None = None,
        relative_humidity: float | None = None,
        wind_speed: float | None = None,
        precipitation: float | None = None,
        pressure: float | None = None,
        vapor_pressure: float | None = None,
        daily_total: float | None = None,
        next_temp_min: float | None = None,
        next_temp_max: float | None = None,
        next_precipitation: float | None = None,
    ) -> float: ...

class Margins:
    def __init__(self, clearnesses: _Array, errors: _Array) -> None: ...
    def ends(self, estimates: _Floats, tops: _Floats, widenings: _Array | float) -> tuple[_Floats, _Floats]: ...

"""A site's measurements and weather on one regular time axis."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._api.arrays import Doubles, Floats, Ticks, doubles, is_pandas
from .._api.labelled.frames import has_times
from .._api.labelled.names import calendar_order
from .._api.labelled.series import Series, constant
from .._api.labelled.timeline import hours_between
from .._api.site import Site, check_site
from .._api.times import Datetimes, Span, Stamps, read_clock, read_stamps, retick, to_datetimes
from .._catalogue import INPUTS, TYPICAL_YEAR, Model, Step, model, one_of
from .._kernels import Estimate, Outline, Sun, Timed

_TOP = model("angstrom", a=1, b=0)


class Options(NamedTuple):
    """The sun that a record is seen under."""

    geometry: str | None = None
    solar_constant: float | None = None
    klein: bool = False

    @staticmethod
    def is_klein(days: str) -> bool:
        return one_of("days", days, ("all", "klein")) == "klein"

    @property
    def sun(self) -> Sun:
        return Sun(self.geometry, self.solar_constant)


def given_weather(weather: Mapping[str, Any]) -> dict[str, Any]:
    return {one_of("input", name, INPUTS): value for name, value in weather.items() if value is not None}


def steps_of(series: Mapping[str, Series]) -> dict[str, Step | None]:
    return {name: one.step for name, one in series.items()}


def with_extremes(steps: Mapping[str, Step | None]) -> dict[str, Step | None]:
    """Hourly temperature holds each day's highest and lowest."""
    implied = dict.fromkeys(("temp_max", "temp_min"), Step.HOUR) if steps.get("temp_air") is Step.HOUR else {}
    return {**implied, **steps}


@dataclass(frozen=True)
class Record:
    site: Site
    span: Span
    step: Step
    measured: Doubles  # NaN where there is none, or it was left out
    weather: Mapping[str, Series]
    options: Options

    @cached_property
    def ticks(self) -> Ticks:
        return np.asarray(self.span.ticks(self.step))

    @cached_property
    def months(self) -> Ticks:
        """Each row's month since 1970."""
        days = retick(np.arange(self.span.first, self.span.stop), Step.DAY, Step.MONTH)
        return self.ticks if self.step is Step.MONTH else np.repeat(days, len(self.ticks) // len(days))

    @cached_property
    def top(self) -> Doubles:
        """Above the atmosphere, in the measurements' unit."""
        if self.step is Step.HOUR:
            return np.asarray(self.options.sun.hours(self.site, *self.span)[0][0])
        return replace(self, weather={"sunshine": constant(np.zeros(()))}).estimate(_TOP)

    @cached_property
    def times(self) -> Datetimes:
        return to_datetimes(self.ticks, self.step)

    @cached_property
    def _timed(self) -> dict[str, Timed]:
        return {name: series.timed(self.span) for name, series in self.weather.items()}

    def _job(self, model: Model, clip: bool) -> tuple[Estimate, list[str]]:
        """Return the job and the inputs that it may read. A known total would hide a daily model's own."""
        geometry, solar_constant, klein = self.options
        job = Estimate(self.step, model, geometry, solar_constant, clip, "nan", klein=klein)
        job.lenient = True
        scales = model.step == "hourly" or "daily_total" in model.inputs
        return job, [name for name in self.weather if scales or name != "daily_total"]

    def task(self, model: Model, clip: bool = True) -> Outline:
        job, names = self._job(model, clip)
        return job.outline({name: self.weather[name].step for name in names})

    def estimate(self, model: Model, clip: bool = True) -> Doubles:
        """Return NaN where the weather is impossible for this model."""
        job, names = self._job(model, clip)
        return np.asarray(job.for_days(self.site, {name: self._timed[name] for name in names}, *self.span)[0], float)

    def rows_of(self, name: str) -> Floats:
        """Return an input at the measurements' step: the mean of finer rows, or the coarser row that holds each."""
        values, step, _, _ = self.weather[name]
        if step is None or step is self.step:
            return np.broadcast_to(values, self.ticks.shape)
        own = self.span.ticks(step)
        if step > self.step:
            return values[retick(self.ticks, self.step, step) - own.start]
        if name == "sunshine" and step is Step.HOUR:  # often not listed at night
            dark = self.options.sun.hours(self.site, *self.span)[1][0] < 0.05
            values = np.where(dark & np.isnan(values), 0, values)
        starts = retick(self.ticks, self.step, step) - own.start
        return np.asarray(np.add.reduceat(values, starts) / np.diff([*starts, len(own)]))

    def reading(self, names: Any) -> "Record":
        return replace(self, weather={name: series for name, series in self.weather.items() if name in names})


def _stamps(site: Site, times: Any, ghi: Any) -> Stamps:
    if times is None and has_times(ghi):
        times = ghi.index
    if times is None or np.asarray(times).dtype.kind in "iu":
        numbers = np.arange(1, 13) if times is None else np.asarray(times)
        if (
            np.shape(ghi) != numbers.shape
            or not np.isin(numbers, range(1, 13)).all()
            or len(set(numbers)) < len(numbers)
        ):
            raise ValueError("times must be dates or times; only the months of a typical year go by their numbers")
        return Stamps(12 * (TYPICAL_YEAR - 1970) + numbers.astype(np.int64) - 1, Step.MONTH)
    clock = read_clock(times)
    if clock.wall.ndim != 1:
        raise ValueError(f"times has shape {clock.wall.shape}: give a sequence")
    return read_stamps(clock, site, "times")


def make_record(site: Site, times: Any, ghi: Any, weather: Mapping[str, Any], options: Options) -> Record:
    """pandas inputs go by their own index, and others by their position in `times`."""
    main = _stamps(check_site(site, "calibration"), times, ghi)
    span = main.extent()
    series = {}
    for name, value in {"ghi": ghi, **given_weather(weather)}.items():
        by_label = is_pandas(value) and len(value) == 12 and not has_times(value)
        if by_label and times is None and (order := calendar_order(name, value.index)) is not None:
            value = value.iloc[order]
        values = doubles(name, value, main.step)
        if values.ndim > 1:
            raise ValueError(f"{name} has shape {values.shape}: calibration takes one site's series")
        if has_times(value):
            stamps = read_stamps(read_clock(value.index, name), site, name)
            if name == "ghi" and stamps.step is not main.step:
                raise ValueError(f"ghi is {stamps.step.adjective}, but times are {main.step.adjective}")
            series[name] = Series(
                values, stamps.step, stamps.ticks, 1 if name == "ghi" else hours_between(name, stamps)
            )
        elif values.ndim == 0 and name != "ghi":
            series[name] = constant(values)
        elif values.shape == main.ticks.shape:
            series[name] = Series(values, main.step, main.ticks)
        elif main.step is Step.HOUR and name != "ghi" and len(values) == len(days := np.unique(main.ticks // 24)):
            series[name] = Series(values, Step.DAY, days)
        elif main.step is Step.DAY and name != "ghi" and len(values) == 24 * len(main.ticks):
            series[name] = Series(values, Step.HOUR, (24 * main.ticks[:, None] + np.arange(24)).ravel())
        else:
            raise ValueError(f"{name} has {values.size} values, but there are {len(main.ticks)} times")
    if any(one.step is Step.MONTH for one in series.values()):
        span = span.whole_years()
    measured = series.pop("ghi").over(span)
    if not is_pandas(ghi) or times is None:
        values = np.asarray(measured.values, np.float64)
    else:  # only the times asked for
        values = np.where(np.isin(np.asarray(measured.ticks), main.ticks), measured.values, np.nan)
    shifted = Site._of(site._table - [0, 0, 0, main.past / 3600])
    return Record(shifted, span, main.step, values, {name: one.over(span) for name, one in series.items()}, options)

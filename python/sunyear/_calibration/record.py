"""A site's measurements and weather on one regular time axis."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._api.site import Site, check_site
from .._catalogue import INPUTS, TYPICAL_YEAR, Model, Step, one_of
from .._chain.measured import ALL_OF_THE_TOP, NO_SUNSHINE, sun_in_hours
from .._kernels import Estimate, Outline, Sun, Timed
from .._labels.argument import Argument
from .._labels.period import check_whole_hours, spacing_of
from .._labels.places import behind
from .._labels.running import timed, with_twilight
from .._labels.unlabel import unlabel
from .._time.axis import (
    DAY,
    HOUR,
    MONTH,
    SECONDS,
    Axis,
    Datetimes,
    Doubles,
    Floats,
    Series,
    Span,
    Ticks,
    retick,
    to_datetimes,
)
from .._time.resampling import on_axis, on_span
from .._time.times import axis_of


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
    def axis(self) -> Axis:
        return self.span.axis(SECONDS[self.step])

    @cached_property
    def ticks(self) -> Ticks:
        return self.axis.ticks

    @cached_property
    def months(self) -> Ticks:
        """Each row's month since 1970."""
        days = retick(np.arange(self.span.first, self.span.stop), Step.DAY, Step.MONTH)
        return self.ticks if self.step is Step.MONTH else np.repeat(days, len(self.ticks) // len(days))

    @cached_property
    def top(self) -> Doubles:
        """Above the atmosphere, in the measurements' unit."""
        if self.step is Step.HOUR:
            return np.asarray(sun_in_hours(self.options.sun, self.site, self.axis)[0][0])
        return replace(self, weather=NO_SUNSHINE).estimate(ALL_OF_THE_TOP)

    @cached_property
    def times(self) -> Datetimes:
        return to_datetimes(self.ticks, self.step)

    @cached_property
    def _timed(self) -> dict[str, Timed]:
        return {name: timed(series, self.span) for name, series in self.weather.items()}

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
        series = self.weather[name]
        if name == "sunshine" and series.step is Step.HOUR and self.step is not Step.HOUR:
            series = series._replace(
                values=with_twilight(series.values, ~np.isnan(series.values), self.site, self.span)
            )
        return on_axis(series, self.axis)

    def reading(self, names: Any) -> "Record":
        return replace(self, weather={name: series for name, series in self.weather.items() if name in names})


def _main_axis(site: Site, times: Any, ghi: Argument) -> Axis:
    if times is None and ghi.times is not None:
        return ghi.own_axis(site._lead)
    if times is None or np.asarray(times).dtype.kind in "iu":
        numbers = np.arange(1, 13) if times is None else np.asarray(times)
        if (
            ghi.own_shape != numbers.shape
            or not np.isin(numbers, range(1, 13)).all()
            or len(set(numbers)) < len(numbers)
        ):
            raise ValueError("times must be dates or times; only the months of a typical year go by their numbers")
        return Axis(0, MONTH, 0).with_ticks(12 * (TYPICAL_YEAR - 1970) + numbers.astype(np.int64) - 1)
    moments = unlabel("times", times).as_times()
    if moments.instants.ndim != 1:
        raise ValueError(f"times has shape {moments.instants.shape}: give a sequence")
    return axis_of(moments, site._lead, "times")


def _axis_beside(argument: Argument, main: Axis, site: Site) -> Axis | None:
    """An input goes by its own times, or else by its position among the measurements'."""
    name, shape = argument.name, argument.own_shape
    if len(shape) > 1:
        raise ValueError(f"{name} has shape {shape}: calibration takes one site's series")
    if argument.times is not None:
        own = argument.own_axis(site._lead)
        check_whole_hours(name, own)
        if name == "ghi" and own.step is not main.step:
            raise ValueError(f"ghi is {own.step.adjective}, but times are {main.step.adjective}")
        return own
    if shape == (main.row_count,):
        return main
    if name != "ghi":
        if not shape:
            return None
        if main.seconds == HOUR and shape == (days := np.unique(main.ticks // 24)).shape:
            return Axis(0, DAY, 0).with_ticks(days)
        if main.seconds == DAY and shape == (24 * main.row_count,):
            return main.divided(24)
    raise ValueError(f"{name} has {math.prod(shape)} values, but there are {main.row_count} times")


def make_record(site: Site, times: Any, ghi: Any, weather: Mapping[str, Any], options: Options) -> Record:
    arguments = {name: unlabel(name, value) for name, value in {"ghi": ghi, **given_weather(weather)}.items()}
    main = _main_axis(check_site(site, "calibration"), times, arguments["ghi"])
    check_whole_hours("times", main)
    series = {}
    for name, argument in arguments.items():
        if times is None and argument.own_shape == (12,):
            argument.put_in_calendar_order()
        axis = argument.axis = _axis_beside(argument, main, site)
        spacing = spacing_of(name, axis) if axis and argument.times is not None and name != "ghi" else 1
        series[name] = Series(np.array(argument.values(main.step), np.float64, ndmin=1), axis, spacing)
    span = main.span.whole_years() if any(one.step is Step.MONTH for one in series.values()) else main.span
    series = {name: on_span(one, span) for name, one in series.items()}
    measured: Any = series.pop("ghi").values
    if arguments["ghi"].axis is not main:  # only the times asked for
        measured = measured + on_span(Series(np.zeros(main.row_count), main), span).values
    return Record(behind(site, main.past), span, main.step, measured, series, options)

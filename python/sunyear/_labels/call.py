"""One call on labelled arguments: unlabel, plan, run and relabel."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from .._faults import NO_LONGITUDE, warn
from .._kernels import Job, floats
from .._memory import SMALL, check_room
from .._time.axis import DAY, HOUR, Axis, Series
from .._time.resampling import with_whole_months
from .layout import Layout
from .period import Period, give_axis, own_axes, spacing_of
from .places import Places, behind
from .plan import plan_for
from .running import run
from .unlabel import layout_of, unlabel


class Call:
    """A job's arguments without their labels. Those `aside` are placed in time with the rest, but are not the job's."""

    def __init__(
        self, job: Job, site: Places, period: Period, given: Mapping[str, Any], aside: Collection[str] = ()
    ) -> None:
        arguments = {name: unlabel(name, value) for name, value in given.items() if value is not None}
        self.job, self.site, self.period = job, site, period
        self.layout = layout = layout_of(site, period.given, *arguments.values())(site, period, arguments)
        self.plan = plan = plan_for(job, period[:3], own_axes(arguments, period, site._lead), aside)
        self.axis = axis = plan.axis
        if axis.zone and axis.seconds <= HOUR and site._lacks_longitude and not site._is_off_utc():
            warn(NO_LONGITUDE)  # on any other clock, the engine says so

        used, self.lazy = [], False
        for name, own in plan.used.items():
            argument = arguments[name]
            if argument.axis is None:
                give_axis(argument, own, arguments.values())
            self.lazy = self.lazy or argument.lazy
            used.append(argument)
        self.places = behind(layout.meet(used), axis.past)
        self.inputs: dict[str, Series] = {}
        for argument in used:
            name, own = argument.name, argument.axis
            spacing = spacing_of(name, own) if own and own.rows is not None and name in plan.timed else 1
            self.inputs[name] = Series(layout.values(argument), own, spacing)

    def add_members(self, numbers: range) -> None:
        """Put an axis for these before the sites', so that threads and Dask share them out as they do sites."""
        table, series = self.places._table, [one.values for one in self.inputs.values() if one.values.ndim]
        axes = max(values.ndim for values in (table, *series))

        def behind_members(values: Any) -> Any:
            return values[(None,) * (axes + 1 - values.ndim)] if values.ndim else values

        count = numbers.stop - numbers.start
        sites = math.prod(map(max, zip(*(behind_members(x).shape[:-1] for x in (table, *series)), strict=True)))
        each = 8 if self.lazy else sites * self.axis.length * len(self.job.outputs) * np.dtype(self.job.dtype).itemsize
        if count * each > SMALL:
            check_room(count * each)
        self.layout.add_members(numbers)
        self.places = Places._of(behind_members(table), self.places._lacks_longitude)
        if self.lazy:
            self.inputs = {name: one._replace(values=behind_members(one.values)) for name, one in self.inputs.items()}
        self.inputs["member"] = Series(np.arange(numbers.start, numbers.stop, dtype=float).reshape(-1, *[1] * axes))

    def compute_inputs(self) -> None:
        """Make a lazy call an eager one."""
        if self.lazy:
            self.inputs = {name: one._replace(values=floats(name, one.values)) for name, one in self.inputs.items()}
            self.lazy = False

    def results(self, out: Any = None) -> list[Any]:
        if out is not None and type(self.layout) is not Layout:
            raise ValueError("out works with NumPy inputs only")
        return self.layout.relabel(self.run(self.job, self.inputs, out), self.job.outputs, self.axis)

    def each_value(self, function: Callable[..., Any], count: int, *arrays: Any) -> Any:
        """Return the `count` results of a function of arrays that broadcast together, lazily if the call is lazy."""
        if not self.lazy:
            return function(*arrays)
        from .lazy import each_value

        return each_value(function, count, *arrays)

    def relabel(self, results: Sequence[Any], names: Sequence[str]) -> list[Any]:
        return self.layout.relabel(results, names, self.axis)

    def run(self, job: Job, inputs: Mapping[str, Series], out: Any = None) -> list[Any]:
        """Return a job's results at the call's sites and rows."""
        if self.axis.rows is not None:
            return [self._on_dates(job, inputs)]
        return self._run_regular(job, self.axis, inputs, out)

    def _run_regular(self, job: Job, axis: Axis, inputs: Mapping[str, Series], out: Any = None) -> list[Any]:
        plan = self.plan
        if job.by_months and self.period.dates:  # each month is the mean of the dates given
            inputs = {name: self._with_whole_months(series) for name, series in inputs.items()}
        if not self.lazy:
            return run(job, self.places, axis, plan.reach, inputs, out)
        from .lazy import run_lazily

        if job is self.job:
            job.judge_site(self.site, plan.steps)
        return run_lazily(job, plan.outline, self.places, axis, plan.record, inputs)

    def _with_whole_months(self, series: Series) -> Series:
        if series.axis is None or series.axis.seconds != DAY:
            return series
        whole = series.axis.span.whole_years().axis(DAY)
        complete = partial(with_whole_months, axis=series.axis, onto=whole)
        if isinstance(series.values, np.ndarray):
            return Series(complete(series.values), whole)
        from .lazy import along_time

        return Series(along_time(complete, series.values, whole.length), whole)

    def _on_dates(self, job: Job, inputs: Mapping[str, Series]) -> Any:
        """Dates may be unsorted, have gaps and repeat. A neighbour is the next date, not the next row."""
        dates, every_day = self.axis.positions, self.axis.between(self.axis.first, self.axis.stop)
        order = np.argsort(dates, kind="stable")
        repeats = np.empty_like(dates)
        repeats[order] = np.arange(len(dates)) - np.searchsorted(dates[order], dates[order])
        if not repeats.any():
            return self._run_regular(job, every_day, inputs)[0][..., dates]
        layers = []
        for layer in range(repeats.max() + 1):
            # Later rows overwrite earlier ones, so this layer's come last and the first layer's stand in as neighbours.
            rows = np.concatenate([np.flatnonzero(repeats == i) for i in sorted({0, layer})])
            chosen = {name: _rows_of(series, rows, self.axis) for name, series in inputs.items()}
            layers.append(self._run_regular(job, every_day, chosen)[0][..., dates[repeats == layer]])
        return np.concatenate(layers, axis=-1)[..., np.argsort(np.argsort(repeats, kind="stable"))]


def _rows_of(series: Series, rows: Any, dates: Axis) -> Series:
    """Choose among the rows of a series that goes with the dates by position."""
    values, axis, _ = series
    if axis is None or axis.seconds > DAY or axis.rows is None:
        return series
    parts = DAY // axis.seconds
    if not np.array_equal(axis.ticks, dates.divided(parts).ticks):
        return series
    rows = (parts * rows[:, None] + np.arange(parts)).ravel()
    return Series(values[..., rows], axis._replace(rows=axis.positions[rows]))

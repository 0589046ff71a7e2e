"""Everything that is settled before a block is read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .._catalogue import QUANTITIES, Model, Step
from .._chain.methods import Method, choose_methods
from .._faults import warn
from .._kernels import Estimate
from .._preparing.derived import DERIVED, needs
from .._time.axis import DAY, HOUR, SECONDS, Axis, Span, Ticks, to_datetimes
from .._time.calendars import model_days, real_days
from .files import File
from .names import POSITION, RADIATION
from .places import Places, find_places, on_one_grid
from .sources import Source, find_sources
from .variables import parse_requests

_SLIVER = 6  # hours of a day, such as the one that ERA5's first sum ends on, that do not make it a day of the output


class Settings(NamedTuple):
    """What the user asked for."""

    model: Model | None
    year: int | None
    step: Step
    split: bool
    variables: Sequence[str]
    utc_offset: float | None
    stamp: str | None
    since_midnight: bool | None
    ignore_measured: bool
    seed: int | None
    scatter: str | None
    dtype: str
    geometry: str | None
    solar_constant: float | None
    on_invalid: str

    @property
    def sun(self) -> dict[str, Any]:
        """One sun serves the model, the split and the checks."""
        return Estimate(self.step, self.model, self.geometry, self.solar_constant).sun

    @property
    def outputs(self) -> tuple[str, ...]:
        return (self.model.quantity if self.model else "ghi", *(("dni", "dhi") if self.split else ()))


@dataclass
class Plan:
    settings: Settings
    sources: dict[str, Source]
    derived: dict[str, tuple[str, ...]]  # the sources of each
    steps: dict[str, Step | None]  # of the sources, and of what is derived from them
    methods: list[Method]
    places: Places
    sizes: dict[str, int]  # of the dimensions of space
    dims: tuple[str, ...]  # of the output, with time
    ticks: Ticks  # the real hours or days of the output
    record: Span
    calendar: str
    utc_offset: float
    past: int
    notes: list[str]

    def days_of(self, ticks: Ticks) -> Span:
        return _days_of(int(ticks[0]), int(ticks[-1]), self.settings.step)

    def window(self, ticks: Ticks) -> Span:
        """Return the days to read for these ticks, so that no cut changes a value."""
        span = self.days_of(ticks).widened(self.margin, self.margin, self.record)
        return span.whole_years() if self.by_months else span

    @property
    def margin(self) -> int:
        only_months = set(self.steps.values()) <= {Step.MONTH, None}
        return 0 if only_months else max(method.margin for method in self.methods)

    @property
    def by_months(self) -> bool:
        return Step.MONTH in self.steps.values() or any(method.by_months for method in self.methods)

    def origins(self, name: str) -> tuple[str, ...]:
        """Return the sources that an input is made from."""
        return self.derived.get(name, (name,))


def make_plan(files: Sequence[File], settings: Settings) -> Plan:
    requests = parse_requests(settings.variables, files)
    named = {name: requests[name][0] for name in POSITION if name in requests}
    files, notes = on_one_grid(files, named)
    utc_offset = utc_offset_of(files, settings.utc_offset)
    asked_for = bool(requests.keys() & RADIATION)
    if settings.ignore_measured:
        requests |= dict.fromkeys(RADIATION, ("", ""))
    sources, unusable, calendar, past = find_sources(files, requests, settings.stamp, settings.since_midnight)
    if settings.model is not None and not asked_for:
        for name in RADIATION:
            by_our_name = name == "daily_total" and name in sources and sources[name].variable.quantity == name
            if name in sources and name not in settings.model.inputs and not by_our_name:
                notes.append(f"left out {sources.pop(name).variable.name}, since a model was named")
    steps = {name: source.step for name, source in sources.items()}
    derived = {name: origins for name in DERIVED if name not in steps and (origins := needs(name, steps))}
    steps |= {name: steps[origins[0]] for name, origins in derived.items()}
    try:
        methods = choose_methods(settings.model, settings.step, steps)
    except ValueError as error:
        held = ", ".join(list(dict.fromkeys(str(key) for file in files for key in file.dataset.data_vars))[:20])
        reasons = unusable.values() or [f"the variables are {held or 'none'}: name one with --variable"]
        raise ValueError("; ".join([str(error), *reasons])) from None
    for quantity, reason in unusable.items():
        warn(f"{quantity} was left out: {reason}")
    if settings.split and settings.outputs[0] != "ghi":
        raise ValueError(f"--split needs ghi, and this model gives {settings.outputs[0]}")

    used = _read_by(methods, derived) & sources.keys() or set(sources)
    sources = {name: source for name, source in sources.items() if name in used}
    _warn_of_sparse_temperature(methods[0], sources)
    timed = [sources[name] for name in _read_by(methods[:1], derived) & used if sources[name].rows]
    timed = sorted(timed, key=lambda source: source.variable.name) or [x for x in sources.values() if x.rows]
    if not timed:
        raise ValueError(f"{files[0].name} has no weather with a time dimension")
    sizes = {dim: size for source in (*timed, *sources.values()) for dim, size in source.variable.sizes.items()}
    places = find_places(files, timed[0].variable.array, list(sizes), named)
    sizes |= {str(dim): size for variable in places.position.values() for dim, size in variable.sizes.items()}
    order = [dim for dim in timed[0].variable.array.dims if dim != "expver"]
    time_at = order.index("time") if "time" in order else 0
    hours = hours_covered(timed, list(sources.values()))
    everything = [source.rows.hours for source in sources.values() if source.rows]
    return Plan(
        settings=settings,
        sources=sources,
        derived=derived,
        steps={name: step for name, step in steps.items() if name in _read_by(methods, derived)},
        methods=methods,
        places=places,
        sizes=sizes,
        dims=(*list(sizes)[:time_at], "time", *list(sizes)[time_at:]),
        ticks=_ticks(hours, settings, calendar),
        record=_days_of(min(x[0] for x in everything), max(x[-1] for x in everything), Step.HOUR),
        calendar=calendar,
        utc_offset=utc_offset,
        past=past if Step.HOUR in (source.step for source in sources.values()) else 0,
        notes=notes + places.notes,
    )


def _days_of(first: int, last: int, step: Step) -> Span:
    return Axis(first, SECONDS[step], last + 1 - first).span


def _read_by(methods: Sequence[Method], derived: dict[str, tuple[str, ...]]) -> set[str]:
    return {origin for method in methods for name in method.inputs for origin in (name, *derived.get(name, ()))}


def _warn_of_sparse_temperature(method: Method, sources: dict[str, Source]) -> None:
    air = sources.get("temp_air")
    from_air = "temp_max" not in method.inputs and any("temp_max" in model.inputs for model in method.models)
    if from_air and air and air.rows and air.rows.lengths[0] > 3 * HOUR:
        warn(f"{air.variable.name} is too sparse to catch each day's extremes, so radiation will be low: add them")


def utc_offset_of(files: Sequence[File], given: float | None) -> float:
    stated = {file.times.utc_offset or 0.0: file.name for file in files if file.times}
    if len(stated) > 1:
        raise ValueError(f"the times of {' and '.join(stated.values())} are in different zones")
    offset = next(iter(stated), 0.0) if given is None else given
    limits = QUANTITIES["utc_offset"]
    if not limits.admits(offset):
        raise ValueError(f"utc_offset is {offset:g}: it must be from {limits.low} to {limits.high} hours")
    return offset


def hours_covered(main: Sequence[Source], sources: Sequence[Source]) -> range:
    """Return the hours of the best method's inputs, and of the others' where they reach a day or more beyond."""
    covers = {source.variable.name: source.rows.hours for source in main if source.rows}
    late, early = max(covers, key=lambda x: covers[x].start), min(covers, key=lambda x: covers[x].stop)
    if covers[late].start > covers[early].stop or (covers[late].start == covers[early].stop and len(covers[late]) > 1):
        raise ValueError(f"{early} ends before {late} begins: give files of the same period")
    # Of sums that end at the stamps and instants taken at them, the hours that both cover.
    first, stop = covers[late].start, max(covers[early].stop, covers[late].start + 1)
    for cover in (source.rows.hours for source in sources if source.rows):
        first = cover.start if cover.start <= first - 24 else first
        stop = cover.stop if cover.stop >= stop + 24 else stop
    return range(first, stop)


def whole_days(hours: range) -> Span:
    first, stop = (hours.start + _SLIVER) // 24, -((_SLIVER - hours.stop) // 24)
    return Span(first, stop - first) if stop > first else _days_of(hours[0], hours[-1], Step.HOUR)


def _ticks(hours: range, settings: Settings, calendar: str) -> Ticks:
    days = whole_days(hours)
    axis = Axis(hours.start, HOUR, len(hours)) if settings.step is Step.HOUR else days.axis(DAY)
    if settings.year is not None:
        year = Span.of_year(settings.year)
        if days.stop <= year.first or year.stop <= days.first:
            start, end = to_datetimes([days.first, days.stop - 1], Step.DAY)
            raise ValueError(f"there is nothing for {settings.year}: the files run from {start} to {end}")
        axis = year.axis(axis.seconds)
    every = axis.ticks
    if calendar != "360_day":
        return every
    their_days = every // 24 if settings.step is Step.HOUR else every
    return np.asarray(every[real_days(model_days(their_days), calendar) == their_days])

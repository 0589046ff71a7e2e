"""Each method in turn fills what those before it left."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._catalogue import Step
from .._faults import LEAVE_A_GAP
from .._kernels import NO_DAYLIGHT_KNOWN, Job, Review
from .._labels.places import Places
from .._labels.running import run
from .._time.axis import DAY, HOUR, Axis, Floats, Series, Span, Ticks, retick
from .._time.resampling import on_axis, on_span
from .methods import Method


@dataclass
class Chain:
    """Arrays have a row for each site. Hours are filled, or left, by whole days."""

    places: Places  # in one dimension
    axis: Axis  # of the result: whole days or months
    reach: Span  # the days that the weather may be read for
    weather: Callable[[str], Series]  # asked only for what is needed
    where: Callable[[int], str] = lambda site: ""  # a site's place, for a message
    filled: Counter[Method] = field(default_factory=Counter)  # the values that each method gave
    faults: int = 0  # impossible values of the weather that were taken as missing
    first_fault: str = ""

    def __post_init__(self) -> None:
        self._days = self.axis.span.axis(DAY) if self.axis.seconds == HOUR else self.axis
        self._known: dict[str, Any] = {}

    def fill(
        self,
        job: Job,
        methods: Iterable[Method],
        sites: Any,
        rows: Any,
        watch: Callable[[Method, Floats], Any] | None = None,
    ) -> Floats:
        """Return the radiation, with as much as can be had at the `sites` and `rows` that are marked.

        `watch` is shown the values that each method adds.
        """
        shape, result = (len(sites), len(rows)), None
        gaps = sites[:, None] & self._by_day(rows).any(-1)
        lacking = np.where(sites, np.count_nonzero(rows), 0)
        for method in methods:
            days = gaps
            for name in method.inputs:
                days = days & self._days_with(name) if days.any() else days  # or else it need not be read
            cells = np.flatnonzero(days.any(1))
            if not cells.size:
                continue
            some = slice(None) if len(cells) == len(sites) else cells
            values = self._by(method, job, cells)
            self._by_day(values)[~days[some]] = np.nan  # they stay missing, night and all, as over the sea
            if result is not None:
                values[~np.isnan(result[some])] = np.nan
            if watch:
                watch(method, values)
            if result is None and len(cells) == len(sites):
                result = values
            else:
                result = np.full(shape, np.nan, values.dtype) if result is None else result
                result[some] = np.fmax(result[some], values)
            missing = np.isnan(result[some]) & rows
            left = np.count_nonzero(missing, axis=1) if missing.any() else 0
            self.filled += Counter({method: int(np.sum(lacking[some] - left))})
            lacking[some], gaps[some] = left, np.any(left) and self._by_day(missing).any(-1)
        return np.full(shape, np.nan) if result is None else result

    def run(self, job: Job, cells: Ticks, inputs: dict[str, Series]) -> list[Floats]:
        """Run the engine at some of the sites, on inputs that have a row for each site or one for all."""
        places, review = self.places, Review()
        if len(cells) < len(places._table):
            places = Places._of(places._table[cells], places._lacks_longitude)
            inputs = {
                name: x._replace(values=x.values[cells]) if x.values.ndim > 1 else x for name, x in inputs.items()
            }
        results = run(job, places, self.axis, self.reach, inputs, review=review)
        if review.faults:
            fault = review.fault(self.where(cells[review.faulty_site]))
            if review.fatal:
                raise ValueError(f"{fault}. {LEAVE_A_GAP}" if review.of_single_values else fault)
            self.faults, self.first_fault = self.faults + review.faults, self.first_fault or fault
        review.tell_doubts(NO_DAYLIGHT_KNOWN)  # another method may serve
        return results

    def _by(self, method: Method, job: Job, cells: Ticks) -> Floats:
        inputs = {name: self.weather(name) for name in method.inputs}
        if method.models:
            return self.run(job, cells, inputs)[0]
        return np.atleast_2d(on_axis(inputs[method.inputs[0]], self.axis))[cells]

    def _by_day(self, values: Any) -> Any:
        return values.reshape(*values.shape[:-1], self._days.length, -1)

    def _days_with(self, name: str) -> Any:
        """Mark the days on which an input has any value."""
        if name not in self._known:
            values, axis, _ = on_span(self.weather(name), self._days.span)
            known = ~np.isnan(values)
            if axis and axis.seconds < self._days.seconds:
                known = self._by_day(known).any(-1)
            elif axis and axis.seconds > self._days.seconds:
                known = known[..., retick(self._days.ticks, Step.DAY, Step.MONTH) - axis.first]
            self._known[name] = known
        return self._known[name]

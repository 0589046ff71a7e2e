"""The radiation of a part of a block: each method in turn fills what those before it left."""

import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from .._api.arrays import Doubles, Ticks
from .._api.components import split
from .._api.ghi import daily_ghi, hourly_ghi
from .._api.site import Site
from .._api.times import retick, to_datetimes
from .._catalogue import Step
from .calendars import HOUR
from .measured import impossible, to_hours, top_of_atmosphere
from .methods import Method
from .overshoots import forgive_totals
from .tally import Tally
from .weather import Weather

_MJ_IN_A_WH = 0.0036
_PACKING_NOISE = 0.5  # W/m²: in 16 bits, the night's zero is seldom exact


def _as_slice(numbers: Ticks) -> Ticks | slice:
    """Consecutive rows or cells need no copy."""
    return slice(numbers[0], numbers[-1] + 1) if numbers.size and (np.diff(numbers) == 1).all() else numbers


class Part:
    """Arrays are (time, cells)."""

    def __init__(self, weather: Weather, ticks: Ticks, tally: Tally) -> None:
        self.weather, self.ticks, self.tally = weather, ticks, tally
        self.plan, self.span, self.settings = weather.plan, weather.reader.span, weather.plan.settings
        position = {name: weather.reader.position(name, weather.part) for name in self.plan.places.position}
        self.placed = ~np.isnan(position["latitude"] + position["longitude"])
        self.position = {name: np.where(self.placed, values, 0) for name, values in position.items()}
        # Hours that start past the clock's are whole hours on a clock that runs behind it.
        self.position["utc_offset"] = np.full(len(self.placed), self.plan.utc_offset - self.plan.past / HOUR)
        self.step = Step.HOUR if "ghi" in self.plan.sources else self.settings.step
        own_days = retick(ticks, self.settings.step, Step.DAY)
        every = np.asarray(self.span.ticks(self.step))
        self.own = np.isin(every, ticks) if self.step is self.settings.step else np.isin(every // 24, own_days)
        self._known_days: dict[str, Any] = {}
        self.measured = {name: self._measured(name) for name in ("ghi", "daily_total") if name in self.plan.steps}

    def radiation(self) -> list[Doubles]:
        """Return each output at the ticks that were asked for."""
        ghi = np.full((len(self.own), len(self.placed)), np.nan, order="F")  # as the estimates lie
        own_days = self._by_day(self.own[:, None]).any(axis=1)
        own_rows = _as_slice(np.flatnonzero(self.own))
        unfinished = np.tile(self.placed, (self.span.days, 1))
        for number, method in enumerate(self.plan.methods):
            days = unfinished  # the neighbours of our own too, since the split may read them
            for name in method.inputs:
                if (days & own_days).any():  # or else it need not be read
                    days = days & self._days_with(name)
            cells = np.flatnonzero((days & own_days).any(axis=0))
            if not cells.size:
                continue
            values = self._estimate(method, cells) if method.models else self._input(method.inputs[0])[:, cells]
            some = _as_slice(cells)
            part = ghi[:, some]
            filled = np.isnan(part) & ~np.isnan(values) & days[:, some].T.repeat(len(ghi) // len(days), axis=1).T
            np.copyto(part, values, where=filled)
            ghi[:, some] = part
            self.tally.filled += Counter({number: int(np.count_nonzero(filled[own_rows]))})
            unfinished &= self._by_day(np.isnan(ghi)).any(axis=1)
        if self.step is not self.settings.step:
            ghi = self._by_day(ghi).sum(axis=1) * _MJ_IN_A_WH
        rows = _as_slice(self.ticks - self.span.ticks(self.settings.step).start)
        self.tally.missing += int(np.count_nonzero(np.isnan(ghi[rows])))
        return [values[rows] for values in (ghi, *(self._split(ghi, rows) if self.settings.split else ()))]

    def _by_day(self, values: Any) -> Any:
        return values.reshape(self.span.days, -1, values.shape[-1])

    def _input(self, name: str) -> Doubles:
        return self.measured[name] if name in self.measured else self.weather[name]

    def _days_with(self, name: str) -> Any:
        """Mark the days on which an input has any value. The others stay missing, night and all, as over the sea."""
        if name not in self._known_days:
            known, step = ~np.isnan(self._input(name)), self.plan.steps[name]
            if step is Step.MONTH:
                known = known.repeat(np.diff(self.span.month_starts()), axis=0)
            self._known_days[name] = known if step is None else self._by_day(known).any(axis=1)
        return self._known_days[name]

    def _measured(self, name: str) -> Doubles:
        step = self.plan.steps[name]
        if step is None:
            return self.weather[name]
        top = top_of_atmosphere(self.position, self.span, step, self.settings.sun)
        rows, values = self.weather.reader.rows(name, self.weather.part)
        if rows is not None and step is Step.HOUR:
            values = to_hours(rows, values, self.span, top)
        else:
            values = self.weather[name]
            if count := forgive_totals(values, top):
                self.tally.forgiven[self.plan.sources[name].variable.name] += count
        values[:, ~self.placed] = np.nan
        bad = impossible(values, top, step)
        self._count(values, top, bad, step)
        values[bad] = np.nan
        if step is Step.HOUR:
            days = self._by_day(~np.isnan(values)).any(axis=1)
            values[~(values > _PACKING_NOISE) & (top == 0) & days.repeat(24, axis=0)] = 0
        return values

    def _count(self, values: Doubles, top: Doubles, bad: Any, step: Step) -> None:
        ticks, tally = np.asarray(self.span.ticks(step)), self.tally
        own = np.isin(ticks, retick(np.asarray(self.span.ticks(self.step))[self.own], self.step, step))[:, None]
        bad, sound = bad & own, ~bad & own & ~np.isnan(values)
        joules = HOUR if step is Step.HOUR else 1e6
        tally.lit += int((bad | (sound & (values > 0))).sum())
        tally.arrived += joules * float(values.sum(where=sound))
        tally.offered += joules * float(top.sum(where=sound))
        if bad.any():
            row, cell = divmod(int(bad.argmax()), bad.shape[1])
            tally.impossible += int(bad.sum())
            unit, time = "W/m²" if step is Step.HOUR else "MJ/m²", to_datetimes(ticks[row], step)
            tally.first_impossible = tally.first_impossible or (
                f"{values[row, cell]:.4g} {unit} ({time} {self._where(cell)}, "
                f"with {top[row, cell]:.4g} above the atmosphere)"
            )

    def _where(self, cell: int) -> str:
        return f"at {self.position['latitude'][cell]:g}° N, {self.position['longitude'][cell]:g}° E"

    def _labelled(self, values: Doubles, step: Step | None) -> xr.DataArray:
        if step is None:
            return xr.DataArray(values[0], dims="cell")
        times = to_datetimes(self.span.ticks(step), step).astype("datetime64[s]")
        return xr.DataArray(values, {"time": times}, ("time", "cell"))

    def _call(self, function: Callable[..., Any], cells: Ticks, *arguments: Any, **keywords: Any) -> Any:
        """Call the library for some cells. Its messages count them, which tells a user nothing, so give the place."""
        position = {name: xr.DataArray(values[cells], dims="cell") for name, values in self.position.items()}

        call = partial(function, Site(**position), None, *arguments, **self.settings.sun, **keywords)
        try:
            return call()
        except ValueError as error:
            message = re.sub(r"at site (\d+)", lambda found: self._where(cells[int(found[1])]), str(error))
        if self.settings.on_invalid == "raise":
            raise ValueError(message)
        # An error, unlike a warning, belongs to its thread and comes back from a cluster.
        self.tally.first_invalid = self.tally.first_invalid or message
        return call(on_invalid="nan")

    def _estimate(self, method: Method, cells: Ticks) -> Doubles:
        inputs = {name: self._labelled(self._input(name)[:, cells], self.plan.steps[name]) for name in method.inputs}
        if not any("time" in array.dims for array in inputs.values()):
            # The times come from the inputs, even from one that the model does not read.
            unread = next(name for name in ("cloud", "wind_speed") if name not in inputs)
            inputs[unread] = self._labelled(np.full((self.span.days, len(cells)), np.nan), Step.DAY)
        function, seed = (hourly_ghi, {"seed": self.settings.seed}) if self.step is Step.HOUR else (daily_ghi, {})
        ghi = self._call(function, cells, self.settings.model, **seed, **inputs)
        return np.asarray(ghi.transpose("time", "cell"))

    def _split(self, ghi: Doubles, rows: Ticks | slice) -> list[Doubles]:
        parts = [np.full_like(ghi, np.nan) for _ in range(2)]
        cells = np.flatnonzero(~np.isnan(ghi[rows]).all(axis=0))
        if cells.size:
            hours = self._labelled(ghi[:, cells], Step.HOUR)
            results = self._call(split, cells, hours)
            for part, result in zip(parts, results, strict=True):
                part[:, cells] = np.where(np.isnan(hours.values), np.nan, result.transpose("time", "cell").values)
        return parts

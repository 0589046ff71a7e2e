"""The radiation of a part of a block: its measurements are checked, and the chain does the rest."""

from typing import Any

import numpy as np

from .._api.site import Site
from .._catalogue import DEFAULT_SPLIT, MJ_IN_A_WH, Step
from .._chain.filling import Chain
from .._faults import warn
from .._kernels import Estimate, Split, Sun
from .._labels.places import behind
from .._labels.running import with_twilight
from .._preparing.measured import screen
from .._time.axis import HOUR, SECONDS, Axis, Doubles, Floats, Series, Ticks, retick, to_datetimes
from .._time.resampling import over_days
from .tally import Tally
from .weather import Weather, by_the_sun, without_packing_noise


def _as_slice(numbers: Ticks) -> Ticks | slice:
    """Consecutive rows need no copy."""
    return slice(numbers[0], numbers[-1] + 1) if numbers[-1] - numbers[0] < len(numbers) else numbers


class Part:
    """Arrays are (cells, time)."""

    def __init__(self, weather: Weather, ticks: Ticks, tally: Tally) -> None:
        self.weather, self.ticks, self.tally = weather, ticks, tally
        self.plan, self.span, self.settings = weather.plan, weather.reader.span, weather.plan.settings
        position = {name: weather.reader.position(name, weather.part) for name in self.plan.places.position}
        self.placed = ~np.isnan(position["latitude"] + position["longitude"])
        position = {name: np.where(self.placed, values, 0) for name, values in position.items()}
        self.site = behind(Site(**position, utc_offset=self.plan.utc_offset), self.plan.past)
        step = Step.HOUR if "ghi" in self.plan.sources else self.settings.step
        self.axis = self.plan.days_of(ticks).axis(SECONDS[step])
        self.own = np.isin(
            self.axis.ticks if step is self.settings.step else self.axis.ticks // 24, ticks, kind="table"
        )
        self.inputs: dict[str, Floats] = {
            name: self._measured(name) for name in ("ghi", "daily_total") if name in self.plan.steps
        }

    def radiation(self) -> list[Floats]:
        """Return each output at the ticks that were asked for."""
        settings, axis = self.settings, self.axis
        options: dict[str, Any] = {**settings.sun, "on_invalid": settings.on_invalid}
        final = axis.step is settings.step and not settings.split  # nothing more is worked out from it
        dtype = settings.dtype if final else None
        job = Estimate(axis.step, settings.model, **options, seed=settings.seed, scatter=settings.scatter, dtype=dtype)
        chain = Chain(self.site, axis, self.span, self._input, self._where)
        ghi = chain.fill(job, self.plan.methods, self.placed, self.own)
        split = Split(DEFAULT_SPLIT, **options, dtype=settings.dtype)
        results = [ghi, *(self._split(chain, ghi, split) if settings.split else ())]
        if axis.step is not settings.step:
            days, axis, _ = over_days(Series(ghi, axis), "sum")  # type: ignore[assignment]
            results = [days * MJ_IN_A_WH]
        results = [values[:, _as_slice(self.ticks - axis.first)] for values in results]
        self.tally.filled += chain.filled
        self.tally.first_invalid = self.tally.first_invalid or chain.first_fault
        self.tally.missing += int(np.count_nonzero(np.isnan(results[0])))
        return results

    def _input(self, name: str) -> Series:
        step = self.plan.steps[name]
        if name not in self.inputs:
            values: Floats = self.weather[name]
            if name == "sunshine" and step is Step.HOUR and np.isnan(values).any():
                values = with_twilight(values, ~np.isnan(values), self.site, self.span)
            self.inputs[name] = values
        return Series(self.inputs[name], None if step is None else self.span.axis(SECONDS[step]))

    def _measured(self, name: str) -> Floats:
        step = self.plan.steps[name]
        if step is None:
            return self.weather[name]
        axis = self.span.axis(SECONDS[step])
        rows, given = self.weather.reader.rows(name, self.weather.part)
        assert rows is not None
        values, top = by_the_sun(self.plan.sources[name], rows, given, axis, Sun(**self.settings.sun), self.site)
        values[~self.placed] = np.nan
        sound, bad, mended = screen(values, top, axis, warn)
        self._count(values, top, bad, axis)
        if mended:
            self.tally.forgiven[self.plan.sources[name].variable.name] += mended
        return without_packing_noise(sound, top) if step is Step.HOUR else sound

    def _count(self, values: Floats, top: Doubles, bad: Any, axis: Axis) -> None:
        step, tally = axis.step, self.tally
        own = np.isin(axis.ticks, retick(self.axis.ticks[self.own], self.axis.step, step))
        bad, sound = bad & own, ~bad & own & ~np.isnan(values)
        joules = HOUR if step is Step.HOUR else 1e6
        tally.lit += int((bad | (sound & (values > 0))).sum())
        tally.arrived += joules * float(values.sum(where=sound))
        tally.offered += joules * float(top.sum(where=sound))
        if bad.any():
            row, cell = divmod(int(bad.T.argmax()), len(bad))
            tally.impossible += int(bad.sum())
            unit, time = "W/m²" if step is Step.HOUR else "MJ/m²", to_datetimes(axis.first + row, step)
            tally.first_impossible = tally.first_impossible or (
                f"{values[cell, row]:.4g} {unit} ({time}{self._where(cell)}, "
                f"with {top[cell, row]:.4g} above the atmosphere)"
            )

    def _where(self, cell: int) -> str:
        return f" at {self.site.latitude[cell]:g}° N, {self.site.longitude[cell]:g}° E"

    def _split(self, chain: Chain, ghi: Floats, job: Split) -> list[Floats]:
        missing = np.isnan(ghi)
        parts = [np.full(ghi.shape, np.nan, job.dtype) for _ in job.outputs]
        if (cells := np.flatnonzero(~missing.all(axis=1))).size:
            for part, values in zip(parts, chain.run(job, cells, {"ghi": Series(ghi, self.axis)}), strict=True):
                part[cells] = values
                part[missing] = np.nan  # night and all
        return parts

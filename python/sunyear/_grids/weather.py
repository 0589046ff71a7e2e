"""The inputs of some cells over some days, read when a method first asks for them."""

import numpy as np

from .._api.site import Site
from .._catalogue import Step
from .._chain.measured import day_lengths, top_of_atmosphere
from .._kernels import Sun
from .._preparing.derived import derive, screened
from .._preparing.overshoots import forgive_beside
from .._screening import Faults
from .._time.axis import HOUR, SECONDS, Axis, Doubles, Floats, Intervals, Span, to_datetimes
from .._time.resampling import on_axis, resample
from .plan import Plan
from .sources import Source
from .tally import Tally
from .variables import Tile

_ENOUGH_OF_AN_HOUR = 0.75
_PACKING_NOISE = 0.5  # W/m²: in 16 bits, the night's zero is seldom exact


def at_its_step(name: str, rows: Intervals, values: Doubles, axis: Axis, at_starts: bool = False) -> Doubles:
    """Return the mean in each of the axis's rows, or the reading at each one's start."""
    onto = axis.intervals._replace(instants=at_starts)
    return resample(values, rows, onto, _ENOUGH_OF_AN_HOUR, direction=name == "wind_direction")


def by_the_sun(
    source: Source, rows: Intervals, values: Doubles, axis: Axis, sun: Sun, site: Site
) -> tuple[Doubles, Doubles]:
    """Return radiation on the axis of its step, and that above the atmosphere, by which long rows are shared out."""
    top, onto = top_of_atmosphere(sun, site, axis), axis.intervals
    sparse = axis.step is Step.HOUR and (rows.instants or (rows.lengths > HOUR).any())
    offered = (lambda when: resample(top, onto, when, 0)) if sparse else None
    values = resample(values, rows, onto, _ENOUGH_OF_AN_HOUR, offered)
    if source.over_daylight:
        values = values * on_axis(day_lengths(sun, site, axis.span), axis) / 24
    return values, top


def without_packing_noise(hours: Floats, top: Doubles) -> Doubles:
    """Make the night dark, on the days that have any value."""
    days = ~np.isnan(hours).reshape(len(hours), -1, 24).all(-1)
    return np.where(~(hours > _PACKING_NOISE) & (top == 0) & days.repeat(24, axis=1), 0, hours)


class Reader:
    """One block of the files."""

    def __init__(self, plan: Plan, span: Span, tile: Tile, tally: Tally) -> None:
        self.plan, self.span, self.tile, self.tally = plan, span, tile, tally
        self.sizes = {dim: part.stop - part.start for dim, part in tile.items()}
        self._read: dict[str, tuple[Intervals | None, Doubles]] = {}
        self._position: dict[str, Doubles] = {
            name: variable.to_base_variable()
            .isel(tile, missing_dims="ignore")
            .set_dims(self.sizes)
            .values.astype(float)
            for name, variable in plan.places.position.items()
        }

    def rows(self, name: str, part: Tile) -> tuple[Intervals | None, Doubles]:
        """Return a source's own rows, and their values in a part of the block as (cells, rows)."""
        if name not in self._read:
            self._read[name] = self.plan.sources[name].read(self.span, self.tile, self.plan.sizes, self.tally.forgiven)
        rows, values = self._read[name]
        box = values[(slice(None), *part.values())]
        return rows, box.reshape(len(box), int(np.prod(box.shape[1:]))).T

    def position(self, name: str, part: Tile) -> Doubles:
        return self._position[name][tuple(part.values())].ravel()


class Weather:
    """A part of a block. Each input is (cells, its step's ticks over the span), and a constant has one tick."""

    def __init__(self, reader: Reader, part: Tile) -> None:
        self.reader, self.part, self.plan = reader, part, reader.plan
        self._values: dict[str, Doubles] = {}

    def __getitem__(self, name: str) -> Doubles:
        if name not in self._values:
            self._values[name] = self._derived(name) if name in self.plan.derived else self._resampled(name)
            self._forgive(name)
        return self._values[name]

    def _resampled(self, name: str) -> Doubles:
        (rows, values), step = self.reader.rows(name, self.part), self.plan.steps[name]
        if rows is None or step is None:
            return values.copy()
        return at_its_step(name, rows, values, self.reader.span.axis(SECONDS[step]))

    def _derived(self, name: str) -> Doubles:
        step, faults, tally = self.plan.steps[name], Faults("nan"), self.reader.tally

        def when(row: int) -> str:
            return (
                f"at {to_datetimes(self.reader.span.axis(SECONDS[step]).first + row, step)}"
                if step is not None
                else "throughout"
            )

        given = screened({origin: self[origin] for origin in self.plan.derived[name]}, faults, when)
        tally.first_invalid = tally.first_invalid or faults.first
        has_heights = "elevation" in self.plan.places.position
        return derive(name, given, self.reader.position("elevation", self.part)[:, None] if has_heights else 0)

    def _forgive(self, name: str) -> None:
        sources = self.plan.sources
        alike = [other for other, source in sources.items() if source.step is self.plan.steps[name]]
        if count := forgive_beside(name, alike, self.__getitem__):
            self.reader.tally.forgiven[sources[name].variable.name] += count

"""The inputs of some cells over some days, read when a method first asks for them."""

from collections import Counter

import numpy as np

from .._preparing.overshoots import forgive_crossing, forgive_frost
from .._time.axis import SECONDS, Doubles, Intervals, Span
from .._time.resampling import Sun, resample
from .plan import Plan
from .variables import Tile

_ENOUGH_OF_AN_HOUR = 0.75


class Reader:
    """One block of the files."""

    def __init__(self, plan: Plan, span: Span, tile: Tile, forgiven: Counter[str]) -> None:
        self.plan, self.span, self.tile, self.forgiven = plan, span, tile, forgiven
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
            self._read[name] = self.plan.sources[name].read(self.span, self.tile, self.plan.sizes, self.forgiven)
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
            way = self.plan.derived.get(name)
            self._values[name] = way.formula(*(self[need] for need in way.needs)) if way else self.resampled(name)
            self._forgive(name)
        return self._values[name]

    def resampled(self, name: str, sun: Sun | None = None) -> Doubles:
        """Return a source as it was read, at its step. The `sun` shares out radiation."""
        (rows, values), step = self.reader.rows(name, self.part), self.plan.steps[name]
        if rows is None or step is None:
            return values.copy()
        return resample(values, rows, self.reader.span.axis(SECONDS[step]).intervals, _ENOUGH_OF_AN_HOUR, sun)

    def _forgive(self, name: str) -> None:
        """Mend what shows only beside another input."""
        sources, count = self.plan.sources, 0
        alike = [other for other, source in sources.items() if source.step is self.plan.steps[name]]
        if name in ("temp_max", "temp_min") and {"temp_max", "temp_min"} <= set(alike):
            count = forgive_crossing(self["temp_max"], self["temp_min"])
        elif name == "relative_humidity" and (self[name] > 100).any():
            coldest = next((other for other in ("temp_min", "temp_air") if other in alike), None)
            count = forgive_frost(self[name], self[coldest]) if coldest else 0
        if count:
            self.reader.forgiven[sources[name].variable.name] += count

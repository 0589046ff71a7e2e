"""Bringing one cell's variables, each with rows of its own, to one table at one step."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import AMOUNTS, MJ_IN_A_WH, QUANTITIES, Step
from .._faults import Notes
from .._kernels import Sun
from .._labels.places import behind
from .._preparing.overshoots import mended_in_words
from .._preparing.stations import with_derived, with_overshoots_mended
from .._reading.times.zones import offsets_in
from .._station import GRID, Station
from .._time.axis import HOUR, SECONDS, Axis, Doubles, Series
from .._time.index import index_at, index_of
from .._time.resampling import on_axis, over_days
from .plan import hours_covered, whole_days
from .sources import Source, Sources
from .variables import Tile
from .weather import at_its_step, by_the_sun, without_packing_noise

DIRECT = ("fdir", "avg_sdirswrf", "msdrswrf")  # ERA5 gives the beam on the horizontal, and no diffuse

_LIGHT = ("ghi", "daily_total", "sunshine", "cloud")  # what radiation may come from, the best first
_EXTREMES = ("temp_max", "temp_min")
_WARMTH = ("temp_air", *_EXTREMES)
_NEVER_SPREAD = (*_LIGHT, *_WARMTH, "dhi")  # a day's value of these says too little of each hour


class Cell:
    """`tile` is the cell, in a grid of these `sizes`. The site's `utc_offset` is that of the files' times."""

    def __init__(self, sources: Sources, tile: Tile, sizes: Mapping[str, int], site: Site) -> None:
        self.tile, self.sizes, self.site, self.calendar = tile, sizes, site, sources.calendar
        self.notes, self.forgiven = Notes(), Counter[str]()
        self.sources = {name: sources.by_quantity[name] for name in QUANTITIES if name in sources.by_quantity}
        leading = self._leading()
        self.step = max(source.step or Step.HOUR for source in leading)
        self._leave_out_coarser()
        self.past = sources.past if self.step is Step.HOUR else 0
        hours = hours_covered(leading, list(self.sources.values()))
        self.axis = whole_days(hours).axis(SECONDS[self.step])
        if self.step is Step.HOUR:
            self.axis = Axis(hours.start, HOUR, len(hours))
        self.span = self.axis.span
        readings = [x.rows for name, x in self.sources.items() if x.rows and _is_hourly_reading(name, x)]
        # A simulator's file holds instants too, which would lose their peaks on the way through the hour's middle.
        self.instants = all(x.instants and not (x.starts % HOUR).any() for x in readings)

    def _leading(self) -> list[Source]:
        """Return the best sources of light and of temperature, whose step the others must take."""
        timed = {name: source for name, source in self.sources.items() if source.rows}
        light = [timed[name] for name in _LIGHT if name in timed]
        warmth = sorted((timed[name] for name in _WARMTH if name in timed), key=lambda source: source.step or 0)
        return light[:1] + warmth[:1] or list(timed.values())

    def _leave_out_coarser(self) -> None:
        for name, source in list(self.sources.items()):
            if name in _NEVER_SPREAD and source.step is not None and source.step > self.step:
                self.notes.append(f"left out {source.variable.name}, which is only {source.step.adjective}")
                del self.sources[name]
        if "dhi" in self.sources and not any(
            name in self.sources and self.sources[name].step is self.sources["dhi"].step for name in _LIGHT[:2]
        ):
            self.notes.append(f"left out {self.sources.pop('dhi').variable.name}, for want of GHI at its step")

    def station(self, timezone: str | None) -> Station:
        steps = {self.step if source.step is None else source.step for source in self.sources.values()}
        columns: dict[str, Doubles] = {}
        said: dict[str, str] = {}
        for step in sorted(steps, key=lambda step: step is not self.step):
            own = self._of_step(step)
            moved = {name: x for name, x in self._at_our_step(own.data, step).items() if name not in columns}
            columns |= moved
            said |= {name: own.columns.get(name) or own.columns["temp_air"] for name in moved}
            self.notes += own.notes
            if step is not self.step and moved:
                tell = self.notes.warn if self.step is Step.MONTH or "precipitation" in moved else self.notes.append
                tell(f"made the {step.adjective} {', '.join(moved)} {self.step.adjective}, like the other weather")
        self.notes += mended_in_words(self.forgiven)
        if self.calendar == "360_day" and self.step is not Step.MONTH:
            self.notes.append("five or six days of each 360-day year serve twice")
        data = pd.DataFrame(columns, self._times(timezone))
        readings_at = 0.5 if self.step is Step.HOUR and not self.instants else 0.0
        notes = tuple(dict.fromkeys(self.notes))
        return Station(data, self.step.adjective, format=GRID, columns=said, notes=notes, readings_at=readings_at)

    def _times(self, timezone: str | None) -> pd.DatetimeIndex:
        if self.step is not Step.HOUR:
            return index_of(self.axis)
        wall = self.axis.intervals.starts + self.past
        return index_at(wall - (self.site._lead() if timezone is None else offsets_in(timezone, wall)), "UTC")

    def _of_step(self, step: Step) -> Station:
        """Humidity and wind are derived at their own step: a mean of the wind's components hides its speed."""
        axis = self.span.axis(SECONDS[step])
        sources = {name: x for name, x in self.sources.items() if (self.step if x.step is None else x.step) is step}
        names = {name: "ghi" if name == "daily_total" else name for name in sources}
        data = pd.DataFrame({names[name]: self._values(name, axis) for name in sources}, index_of(axis))
        said = {names[name]: source.said for name, source in sources.items()}
        if "dhi" in sources and sources["dhi"].variable.name in DIRECT:
            data["dhi"], said["dhi"] = (data["ghi"] - data["dhi"]).clip(0), f"ghi less {said['dhi']}"
        station = with_overshoots_mended(Station(data, step.adjective, columns=said))
        return with_derived(station, self.site.elevation or None)

    def _values(self, name: str, axis: Axis) -> Doubles:
        source = self.sources[name]
        rows, values = source.read(self.span, self.tile, self.sizes, self.forgiven)
        values = values.reshape(1, -1)
        if rows is None:
            return np.full(axis.length, values[0, 0])
        if name in ("ghi", "daily_total", "dhi"):
            values, top = by_the_sun(source, rows, values, axis, Sun(), behind(self.site, self.past))
            values = without_packing_noise(values, top) if source.step is Step.HOUR else values
        else:
            values = at_its_step(name, rows, values, axis, self.instants and _is_hourly_reading(name, source))
        no_leap = source.variable.times and source.variable.times.calendar == "noleap"
        return self._with_leap_days(values[0], axis) if no_leap and axis.step is not Step.MONTH else values[0]

    def _with_leap_days(self, values: Doubles, axis: Axis) -> Doubles:
        """A simulator needs every day."""
        days, by_day = index_of(self.span.axis(SECONDS[Step.DAY])), values.reshape(self.span.days, -1)
        leap_days = np.flatnonzero((days.month == 2) & (days.day == 29))
        if leap_days.size:
            by_day[leap_days] = by_day[leap_days - 1]
            self.notes.append("repeated 28 February as the 29th, which the noleap calendar lacks")
        return by_day.ravel()

    def _at_our_step(self, data: pd.DataFrame, step: Step) -> dict[str, Any]:
        own = self.span.axis(SECONDS[step])
        series = {str(name): Series(data[name].to_numpy(float), own) for name in data}
        if step < self.step:
            series.pop("wind_direction", None)  # it has no mean, and follows from that of the components
        if step is Step.HOUR < self.step:
            series = {name: series["temp_air"] for name in _EXTREMES if "temp_air" in series} | series
            series = {name: _over_days(name, hours) for name, hours in series.items()}
        moved = {name: on_axis(values, self.axis) for name, values in series.items()}
        if self.step is Step.HOUR < step and "precipitation" in moved:
            moved["precipitation"] = moved["precipitation"] / 24
        return moved


def _is_hourly_reading(name: str, source: Source) -> bool:
    return source.step is Step.HOUR and name not in (*AMOUNTS, *_EXTREMES)


def _over_days(name: str, hours: Series) -> Series:
    days = over_days(hours, QUANTITIES[name].over_a_day)
    return days._replace(values=days.values * 24 * MJ_IN_A_WH) if name in ("ghi", "dhi") else days

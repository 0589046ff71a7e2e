"""The variables that a job can use, each ready to give its values in our unit at a regular step."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .._catalogue import AMOUNTS, Step
from .._catalogue.conversion import Conversion, conversion, convert
from .._labels.attributes import is_daylight_mean, level_aloft, time_method
from .._preparing.derived import MOST_HECTOPASCALS
from .._preparing.overshoots import forgive
from .._system import quoted
from .._time.axis import DAY, HOUR, SECONDS, Doubles, Intervals, Span, Ticks, days_in
from .._time.calendars import REAL, real_months
from .files import File
from .names import RADIATION
from .timing import Timing, Unfit, timing_of
from .variables import Tile, Variable, join, recognised

_MAIN_INPUTS = ("sunshine", "temp_max", "temp_min", "cloud", *RADIATION)  # doubt about another is only a warning
_LARGEST_FRACTION = 1.5  # a humidity that is never above this is not in per cent


class Origins(NamedTuple):
    """How a variable's rows follow from its file's."""

    in_file: Ticks  # the file's row for each
    divisors: Doubles  # turn the file's amounts into rates
    running: Any  # marks the file's totals that include its row before


_ONE_ROW = Origins(np.arange(1), np.ones(1), np.zeros(1, bool))


@dataclass
class Source:
    variable: Variable
    how: Conversion
    remark: str
    step: Step | None = None  # a constant has none, and no rows
    rows: Intervals | None = None
    origins: Origins = _ONE_ROW

    @property
    def over_daylight(self) -> bool:
        """Whether its days' or months' radiation is a mean over the daylight."""
        return self.step is not Step.HOUR and is_daylight_mean(self.variable.array.attrs)

    @property
    def said(self) -> str:
        remark = self.remark + ", over the daylight" * (self.rows is not None and self.over_daylight)
        return f"{self.variable.name} in {self.variable.unit or 'no stated unit'} ({remark})"

    def read(
        self, span: Span, tile: Tile, sizes: Mapping[str, int], forgiven: Counter[str]
    ) -> tuple[Intervals | None, Doubles]:
        """Return its rows that bear on the span, and their values as (rows, the tile's dimensions)."""
        part = self.rows.bearing_on(span) if self.rows else slice(None)
        in_file = self.origins.in_file[part]
        divisors, running = self.origins.divisors[in_file], self.origins.running[in_file]
        needed = np.union1d(in_file, in_file[running] - 1)
        values = totals = convert(self.variable.read(needed, tile, sizes), self.how)
        if running.any() or len(in_file) != len(needed):
            at = np.searchsorted(needed, in_file)
            values = totals[at]
            values[running] -= totals[at[running] - 1]
        if (divisors != 1).any():
            values /= divisors.reshape(-1, *[1] * len(sizes))
        if count := forgive(self.variable.quantity, values, self.step):
            forgiven[self.variable.name] += count
        return self.rows and self.rows.only(part), values


class Sources(NamedTuple):
    by_quantity: dict[str, Source]  # measured radiation is "ghi" by the hour, and otherwise "daily_total"
    unusable: dict[str, str]  # the reason for each quantity that is there but cannot be used
    calendar: str
    past: int  # seconds after the clock's hour at which the hours start


def find_sources(
    files: Sequence[File], requests: Mapping[str, tuple[str, str]], stamp: str | None, since_midnight: bool | None
) -> Sources:
    calendars = {file.times.calendar: file.name for file in files if file.times and len(file.times.seconds) > 1}
    if "360_day" in calendars and len(calendars) > 1:
        raise ValueError(
            f"the files have different calendars: {', '.join(f'{x} in {y}' for x, y in calendars.items())}"
        )
    timed: dict[str, tuple[Variable, Timing | None]] = {}
    unusable, doubts = {}, {}
    for quantity, keys in recognised(files, requests).items():
        if len(keys) > 1:
            doubts[quantity] = f"{' and '.join(keys)} could each be {quantity}: choose with --variable"
            continue
        variable = join(quantity, keys[0], files, requests.get(quantity))
        try:
            rate = _is_rate(variable)
        except ValueError as error:
            if variable.named:
                raise
            option = quoted(f"{quantity}={variable.name}:UNIT")
            unusable[quantity] = f"{error}. Name it with --variable {option}"
            continue
        try:
            if not variable.named and (level := level_aloft(quantity, variable.array)):
                raise Unfit(f"{variable.name} is on a level of the atmosphere ({level}): download the ground's weather")
            timing = variable.times and timing_of(variable, variable.times, stamp, since_midnight, rate)
            timed[quantity] = variable, timing
        except Unfit as error:
            unusable[quantity] = str(error)
    if needed := [text for quantity, text in doubts.items() if quantity in _MAIN_INPUTS]:
        raise ValueError(needed[0])
    hourly = [x for _, x in timed.values() if x and not x.instants and (x.lengths == HOUR).all()]
    pasts = {int(past) for timing in hourly for past in np.unique(timing.starts % HOUR)}
    past = pasts.pop() if len(pasts) == 1 else 0
    sources = {}
    for quantity, (variable, timing) in timed.items():
        try:
            source = _source(variable, timing, past)
        except ValueError as error:
            raise ValueError(f"{variable.name}: {error}") from None
        sources[quantity if quantity not in RADIATION else "ghi" if source.step is Step.HOUR else "daily_total"] = (
            source
        )
    by_days = [x.times.calendar for x, timing in timed.values() if x.times and timing and timing.step < Step.MONTH]
    return Sources(sources, unusable | doubts, min(by_days, default=REAL), past)


def _most(variable: Variable) -> float:
    return float(np.fmax.reduce(variable.sample(), axis=None, initial=0))


def _conversion(variable: Variable, step: Step) -> Conversion:
    quantity, unit = variable.quantity, variable.unit
    if not unit and quantity == "ghi":
        raise ValueError(f"{variable.name} has no unit")
    if not unit and quantity in MOST_HECTOPASCALS and 0 < _most(variable) <= MOST_HECTOPASCALS[quantity]:
        raise ValueError(f"{variable.name} has no unit, and may be in hPa or kPa")
    if not unit and quantity == "relative_humidity":  # CF lets a fraction go without a unit
        unit = "fraction" if 0 < _most(variable) <= _LARGEST_FRACTION else "%"
    if not unit:
        return Conversion(1.0)
    if quantity == "precipitation":
        unit = unit.replace("m of water equivalent", "m")
    return conversion("ghi" if quantity == "daily_total" else quantity, unit, step)


def _is_rate(variable: Variable) -> bool:
    """Tell a rate, such as W/m² or mm/day, from an amount in each row. Raise if the unit is not the quantity's."""
    how = _conversion(variable, Step.MONTH)
    return how.rate and not how.per_month


def _source(variable: Variable, timing: Timing | None, past: int) -> Source:
    if timing is None or variable.times is None:
        return Source(variable, _conversion(variable, Step.DAY), "constant")
    how, divisors = _conversion(variable, timing.step), np.ones(len(timing.starts))
    gathers = variable.quantity in AMOUNTS and not _is_rate(variable)
    if variable.quantity == "daily_total" and timing.step is Step.HOUR and not variable.unit:
        raise ValueError("a daily_total has one value a day or a month, and this has more")
    if gathers and (timing.step is Step.HOUR or timing.amount_seconds is not None):
        divisors = (timing.lengths if timing.amount_seconds is None else timing.amount_seconds) / SECONDS[timing.step]
    elif how.per_month or (gathers and timing.step is Step.MONTH and _is_month_total(variable)):
        days = days_in(real_months(timing.starts, variable.times.calendar))
        divisors = divisors * (30 if variable.times.calendar == "360_day" else days)
    rows, in_file = timing.in_real_time(variable.times.calendar, past)
    running = timing.since_midnight & (timing.starts % DAY > 0)
    return Source(variable, how, timing.said, timing.step, rows, Origins(in_file, divisors, running))


def _is_month_total(variable: Variable) -> bool:
    methods = str(variable.array.attrs.get("cell_methods", ""))
    return time_method(variable.array.attrs) == "sum" and "mean over days" not in methods

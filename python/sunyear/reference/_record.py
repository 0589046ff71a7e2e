"""A model run over one site's weather, row by row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from math import isnan, nan
from statistics import fmean

from .._catalogue import BY_NAME, EQUATIONS, INPUTS, SUNSHINE_IN_AN_HOUR, TYPICAL_YEAR, Model, Step
from ._anchor import anchored, daily_weather
from ._sun import Day, Hour, Place, day_of
from ._twins import twin

KLEIN_DAYS = (17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344)


@dataclass
class Row:
    """The `w` of an equation."""

    series: Mapping[str, Sequence[float]]
    index: int
    hourly: bool = False
    month_length: int = 0
    noon_on_15th: float = nan
    year: Mapping[str, Sequence[float]] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.series

    def __call__(self, name: str, offset: int = 0) -> float:
        values = self.series.get(name, ())
        index = max(self.index + offset, 0) if self.hourly else self.index + offset
        return values[index] if 0 <= index < len(values) else nan


@dataclass
class Run:
    place: Place
    model: Model
    geometry: str
    solar_constant: float | None
    clip: bool
    blank: bool
    faults: list[str] = field(default_factory=list)

    def days(self, first: date, count: int) -> list[Day]:
        return [day_of(self.place, first + timedelta(i), self.geometry, self.solar_constant) for i in range(count)]

    def year(self, year: int) -> list[Day]:
        return self.days(date(year, 1, 1), date(year, 12, 31).timetuple().tm_yday)

    def screen(self, series: Mapping[str, Sequence[float]], days: Sequence[Day] = ()) -> dict[str, list[float]]:
        """Return the series with impossible values as NaN, or raise. `days` are their rows' suns, if daily."""
        clean = {name: list(values) for name, values in series.items()}
        for name, values in sorted(clean.items()):  # temp_max before temp_min
            for i, value in enumerate(values):
                high = INPUTS[name].high
                if days and name == "sunshine":
                    high = days[i].length + 1
                elif name == "sunshine":
                    high = SUNSHINE_IN_AN_HOUR
                elif days and name == "daily_total":
                    high = days[i].top * (1 + 2e-7) + 1e-12
                elif name == "temp_min" and clean["temp_max"][i] < high:
                    high = clean["temp_max"][i]
                frost = name == "temp_min" and self.model.equation == "pandey_katiyar" and value <= 0
                if value < INPUTS[name].low or value > high or frost:
                    self.faults.append(f"{name} is {value:g} in row {i}, which is impossible")
                    if not self.blank:
                        raise ValueError(self.faults[0])
                    values[i] = nan
        return clean

    def coefficients_in(self, month: int) -> dict[str, float]:
        return {
            name: value[month - 1] if isinstance(value, tuple) else value
            for name, value in self.model.coefficients.items()
        }

    def evaluate(self, sun: Day | Hour, month: int, row: Row) -> float:
        if sun.top == 0:
            return 0
        if any(isnan(row(name)) for name in row.series):
            return nan
        value = twin(self.model.equation)(self.coefficients_in(month), sun, row)
        return max(0, min(value, sun.top)) if self.clip and not isnan(value) else value

    def daily(self, days: list[Day], series: Mapping[str, Sequence[float]]) -> list[float]:
        series = self.screen(series, days)
        return [self.evaluate(day, day.date.month, Row(series, i)) for i, day in enumerate(days)]

    def hourly(self, days: list[Day], series: Mapping[str, Sequence[float]], with_anchor: bool) -> list[float]:
        series = self.screen(series)
        hours = [
            self.evaluate(hour, day.date.month, Row(series, 24 * i + j, hourly=True))
            for i, day in enumerate(days)
            for j, hour in enumerate(day.hours())
        ]
        if not (with_anchor and EQUATIONS[self.model.equation].anchors and "temp_air" in series):
            return hours
        weather = daily_weather(self.place, series)
        network = BY_NAME["worldwide_humidity" if "relative_humidity" in weather else "worldwide"]
        totals = replace(self, model=network).daily(days, weather)
        return anchored(lambda day: self.coefficients_in(day.date.month), days, hours, totals, weather)

    def monthly(self, series: Mapping[str, Sequence[float]], klein: bool) -> list[float]:
        year = self.year(TYPICAL_YEAR)
        months = by_month(year)
        suns = [year[n - 1] for n in KLEIN_DAYS] if klein else [_mean_day(days) for days in months]
        series, means = self.screen(series, suns), []
        for i, (sun, days) in enumerate(zip(suns, months, strict=True)):
            alone = {name: [values[i]] for name, values in series.items()}
            row = Row(alone, 0, False, len(days), days[14].sin_sin + days[14].cos_cos, series)
            means.append(self.evaluate(sun, i + 1, row))
        return means

    @property
    def step(self) -> Step:
        return EQUATIONS[self.model.equation].step


def by_month(year: list[Day]) -> list[list[Day]]:
    return [[day for day in year if day.date.month == month] for month in range(1, 13)]


def _mean_day(days: list[Day]) -> Day:
    def mean(name: str) -> float:
        return fmean(getattr(day, name) for day in days)

    return replace(
        days[0],
        number=mean("number"),
        sin_sin=mean("sin_sin"),
        cos_cos=mean("cos_cos"),
        sunset=mean("sunset"),
        top=mean("top"),
    )

"""Design conditions: the weather that a station's whole record passes for a given share of its hours."""

import calendar
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue.vapor import SEA_LEVEL, thinning
from .._faults import Notes
from .._kernels import Generate, Review
from .._labels.running import run
from .._preparing.derived import dew_points
from .._screening import possible_column
from .._station import Station
from .._time.axis import Doubles, Series
from .._time.resampling import interpolate, within_gaps
from .._year.atmosphere import ASSUMED_WIND
from .._year.clock import axis_of_rows, by_day
from .._year.coverage import CELL_DAYS, cells_of, counts, daily_pattern, in_long_gaps
from .moist_air import enthalpy, humidity_ratio, wet_bulb

TRUSTED_YEARS = 8  # ASHRAE's least
DESIGN_DAY = 21  # of its month
_BRIDGED = 5  # hours, as between synoptic readings
_FEWEST_DAYS = 10  # on which an hour must be known, to stand for the days that lack it
_RETURN_PERIODS = np.array([5, 10, 20, 50])


class TooFewHours(ValueError):
    """A record gives no design conditions. The message says what it lacks."""


class Design:
    """Whole days of hours, with NaN in their gaps. `notes` says what they were made from.

    Each hour of the day in each month counts by that month's length, however often it is known, so that gaps favour
    no season and no time of day.
    """

    def __init__(
        self, times: pd.DatetimeIndex, hours: dict[str, Doubles], site: Site, notes: list[str], typical: bool
    ) -> None:
        self.pressure = SEA_LEVEL * thinning(site.elevation)
        air, dew = hours["air"], np.minimum(hours["dew"], hours["air"])
        heat = enthalpy(air, humidity_ratio(dew, self.pressure))
        self.hours = {**hours, "dew": dew, "wet": wet_bulb(air, dew, self.pressure), "enthalpy": heat}
        self._days, self._cells = times[::24], cells_of(times)
        self._month = self._cells // 24
        self._shares: dict[tuple[str, int | None], tuple[int, Doubles]] = {}
        known = ~np.isnan(air)
        self._known = counts(self._cells[known])
        self.years = float(np.min(self._known / CELL_DAYS))
        first, last = self._days.year.to_numpy()[np.flatnonzero(known)[[0, -1]] // 24]
        self.typical = typical  # its dates are then those of no record
        self.period = "a typical year" if typical else f"{first} to {last}" if last > first else f"{first}"
        self.notes = notes
        self.daily_range = np.ptp(air.reshape(-1, 24), axis=1)

    @cached_property
    def _monthly_air(self) -> Doubles:
        means = counts(self._cells, np.nan_to_num(self.hours["air"])) / self._known
        return np.asarray(means.reshape(12, 24).mean(1))

    @property
    def coldest_month(self) -> int:
        return int(np.argmin(self._monthly_air)) + 1

    @property
    def hottest_month(self) -> int:
        return int(np.argmax(self._monthly_air)) + 1

    @property
    def trusted(self) -> bool:
        return self.years > TRUSTED_YEARS - 0.5

    def origin(self) -> str:
        text = f"design conditions come from {'' if self.typical else 'the record of '}{self.period}"
        if self.trusted:
            return text
        years = max(round(self.years), 1)
        return (
            f"{text}. {years} year{' is' if years == 1 else 's are'} too short to trust them: they need {TRUSTED_YEARS}"
        )

    def exceeded(self, name: str, percent: float, month: int | None = None) -> float:
        """Return the level, to a tenth, that so many of the hours of the year or of one month lie above."""
        if (name, month) not in self._shares:
            values = self.hours[name]
            known = ~np.isnan(values) & (True if month is None else self._month == month - 1)
            tenths, cells = np.rint(10 * values[known]).astype(int), self._cells[known]
            weights = (CELL_DAYS / counts(cells).clip(1))[cells]
            lowest = tenths.min(initial=0)
            self._shares[name, month] = lowest, np.cumsum(np.bincount(tenths - lowest, weights)) / weights.sum()
        lowest, below = self._shares[name, month]
        return (lowest + int(np.searchsorted(below, 1 - percent / 100))) / 10 if below.size else np.nan

    def _near(self, name: str, level: float, month: int | None = None) -> Any:
        near = abs(self.hours[name] - level) <= 0.55
        return np.flatnonzero(near if month is None else near & (self._month == month - 1))

    def beside(self, name: str, level: float, other: str, month: int | None = None) -> float:
        """Return the mean of the `other` quantity over the hours in which this one is at about that level."""
        return _mean(self.hours[other][self._near(name, level, month)])

    def direction_beside(self, air: float) -> float:
        """Return the commonest direction at about that temperature, or else south, as EnergyPlus assumes."""
        near = self._near("air", air)
        directions = self.hours["direction"][near][self.hours["wind"][near] > 0]
        counts = np.bincount(np.rint(directions[~np.isnan(directions)] / 10).astype(int) % 36, minlength=36)
        smoothed = sum((3 - abs(shift)) * np.roll(counts, shift) for shift in range(-2, 3))
        return 10.0 * int(np.argmax(smoothed)) if counts.any() else 180

    def range_beside(self, name: str, level: float) -> float:
        """Return the mean range of temperature on the whole days that reach about that level.

        If there are none, return that of the hottest month.
        """
        coincident = _mean(self.daily_range[np.unique(self._near(name, level) // 24)])
        return self.range_in(self.hottest_month) if np.isnan(coincident) else coincident

    def mean_in(self, name: str, month: int) -> float:
        return _mean(self.hours[name][self._month == month - 1])

    def range_in(self, month: int) -> float:
        return _mean(self.daily_range[self._days.month == month])

    def mild_working_hours(self) -> float:
        """Return the hours in a year, from 8:00 to 16:00, between 12.8 and 20.6 °C."""
        working = self.hours["air"].reshape(-1, 24)[:, 8:16]
        return 8 * 365 * _mean(np.where(np.isnan(working), np.nan, (working >= 12.8) & (working <= 20.6)))

    def yearly_extremes(self) -> list[float]:
        """Return the mean lowest and highest, their deviations, and both for each return period, by Gumbel."""
        air, years = self.hours["air"].reshape(-1, 24), self._days.year.to_numpy()
        rows = [air[years == year] for year in np.unique(years)]
        whole = [year for year in rows if np.count_nonzero(~np.isnan(year)) > 0.85 * 8760] or [air]
        extremes = np.array([(np.nanmin(year), np.nanmax(year)) for year in whole])
        mean, deviation = extremes.mean(0), extremes.std(0, ddof=1) if len(whole) > 1 else np.full(2, np.nan)
        factors = -np.sqrt(6) / np.pi * (np.euler_gamma + np.log(np.log(_RETURN_PERIODS / (_RETURN_PERIODS - 1))))
        return [*mean, *deviation, *(mean + factors[:, None] * deviation * [-1, 1]).ravel()]


def _mean(values: Doubles) -> float:
    known = values[~np.isnan(values)]
    return float(known.mean()) if known.size else np.nan


def _generated(field: str, temperatures: dict[str, Doubles], days: pd.DatetimeIndex, site: Site) -> Doubles:
    """Return a field's readings at the end of each hour, from the temperatures of these days or of their hours."""
    by_days = axis_of_rows(days, "daily")
    by_hours = by_days.divided(24)
    inputs = {name: Series(x, by_days if len(x) == len(days) else by_hours) for name, x in temperatures.items()}
    job, unheard = Generate([field], on_invalid="nan", moment=1), Review()
    return np.asarray(run(job, site, by_hours, by_days.span.whole_years(), inputs, review=unheard)[0], float)


def _bridged(values: Doubles) -> Doubles:
    known = np.flatnonzero(~np.isnan(values))
    gaps, values = within_gaps(known, np.diff(known) <= _BRIDGED + 1), values.copy()
    if gaps.size:
        values[gaps] = interpolate(values[known], known, gaps)
    return values


def _lacking(values: Doubles, times: pd.DatetimeIndex) -> str:
    """Say when these whole days of hours are known too seldom to stand for the rest, or else nothing."""
    missing = np.isnan(values)
    known = counts(np.add.outer(cells_of(times[::24]), np.arange(24)).ravel()[~missing]).reshape(12, 24)
    if absent := np.flatnonzero(~known.any(1)).tolist():
        return f"in {', '.join(calendar.month_name[month + 1] for month in absent)}"
    if (known < np.minimum(_FEWEST_DAYS, known.max(1, keepdims=True) / 2)).any():
        return daily_pattern(missing, times) or "at some hours of the day"
    return ""


def design_of(station: Station, site: Site) -> Design:
    """Take a station on the standard clock. Raise `TooFewHours` without the day's course of temperature in each month.

    An impossible value is a gap here, since it may lie far from the year that is wanted.
    """
    if station.step == "monthly" or station.data.empty:
        raise TooFewHours("the record has only monthly means" if len(station.data) else "the record is empty")
    days = pd.date_range(station.times.min().floor("D"), station.times.max().floor("D"))
    times = pd.date_range(days[0], periods=24 * len(days), freq="h")
    hourly, notes = station.step == "hourly", Notes()
    data = station.data.reindex(times if hourly else days)

    def each_hour(values: Any) -> Doubles:
        return np.repeat(values, 1 if hourly else 24)

    air = possible_column(data, "temp_air")
    if not hourly or np.isnan(air).all():
        low, high = (possible_column(data, name) for name in ("temp_min", "temp_max"))
        if hourly:
            low, high = (by_day(pd.Series(x, times), how, 1).to_numpy() for x, how in ((low, "min"), (high, "max")))
        low, high = np.where(low <= high, [low, high], np.nan)
        temperatures = {"temp_min": low, "temp_max": high} | ({} if hourly else {"temp_air": air})
        curve = _generated("temp_air", temperatures, days, site)
        dew = each_hour(dew_points(data, curve if hourly else np.where(np.isnan(air), (low + high) / 2, air)))
        air = curve
        notes.append("the design conditions are those of hours drawn between each day's extremes")
    else:
        gaps = np.isnan(air)
        dew, air = _bridged(dew_points(data, air)), _bridged(air)
        temperatures = {"temp_air": air}
        if pattern := daily_pattern(in_long_gaps(gaps) & ~np.isnan(air), times):
            notes.warn(f"the design conditions may be too mild: a straight line stands for the temperature {pattern}")
    if np.isnan(air).all():
        raise TooFewHours("the record has neither hourly temperatures nor each day's extremes")
    if when := _lacking(air, times):
        raise TooFewHours(f"the record lacks the temperature {when}")
    if when := _lacking(dew + air, times):
        when = "" if np.isnan(dew + air).all() else f" {when}"
        dew = np.where(np.isnan(dew), _generated("temp_dew", temperatures, days, site), dew)
        notes.append(f"the design humidity is a guess{when}, from the temperature and the climate")
    wind, direction = (each_hour(possible_column(data, x)) for x in ("wind_speed", "wind_direction"))
    if np.isnan(wind).all():
        wind = np.full(len(times), ASSUMED_WIND)
        notes.append(f"the design wind is taken to be {ASSUMED_WIND:g} m/s")
    elif when := _lacking(_bridged(wind), times):
        notes.append(f"the design wind comes from a record that lacks it {when}")
    hours = {"air": air, "dew": dew, "wind": wind, "direction": direction}
    return Design(times, hours, site, list(notes), station.typical)

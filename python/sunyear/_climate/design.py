"""Design conditions: the weather that a station's whole record passes for a given share of its hours."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue.vapor import SEA_LEVEL, thinning
from .._kernels import Generate, Review
from .._labels.running import run
from .._preparing.derived import dew_points
from .._screening import possible_column
from .._station import Station
from .._time.axis import ANY_YEAR, Doubles, Series, days_in
from .._year.atmosphere import ASSUMED_WIND
from .._year.clock import axis_of_rows, by_day
from .moist_air import enthalpy, humidity_ratio, wet_bulb

TRUSTED_YEARS = 8  # ASHRAE's least
_MONTH_HOURS = 24 * days_in(ANY_YEAR.ticks)
_RETURN_PERIODS = np.array([5, 10, 20, 50])


class Design:
    """Whole days of hours, with NaN in their gaps. `notes` says what they were made from.

    Each month counts by its length, however many of its hours are known, so that gaps favour no season.
    """

    def __init__(self, days: pd.DatetimeIndex, hours: dict[str, Doubles], site: Site, notes: list[str]) -> None:
        self.pressure = SEA_LEVEL * thinning(site.elevation)
        air, dew = hours["air"], np.minimum(hours["dew"], hours["air"])
        heat = enthalpy(air, humidity_ratio(dew, self.pressure))
        self.hours = {**hours, "dew": dew, "wet": wet_bulb(air, dew, self.pressure), "enthalpy": heat}
        self._days, self._month = days, np.repeat(days.month.to_numpy() - 1, 24)
        self._shares: dict[tuple[str, int | None], tuple[int, Doubles]] = {}
        known = ~np.isnan(air)
        self._known = np.bincount(self._month[known], minlength=12)
        self.years = float(np.min(self._known / _MONTH_HOURS))
        self.first_year, self.last_year = days.year.to_numpy()[np.flatnonzero(known)[[0, -1]] // 24]
        self.notes = notes
        self.daily_range = np.ptp(air.reshape(-1, 24), axis=1)

    @cached_property
    def _monthly_air(self) -> Doubles:
        return np.bincount(self._month, np.nan_to_num(self.hours["air"])) / self._known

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
        span = f"{self.first_year}" + (f" to {self.last_year}" if self.last_year > self.first_year else "")
        text = f"design conditions come from the record of {span}"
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
            tenths, months = np.rint(10 * values[known]).astype(int), self._month[known]
            weights = (_MONTH_HOURS / np.bincount(months, minlength=12).clip(1))[months]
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
        """Return the mean range of temperature on the days that reach about that level."""
        return _mean(self.daily_range[np.unique(self._near(name, level) // 24)])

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


def design_of(station: Station, site: Site) -> Design | None:
    """Take a station on the standard clock. Return None without each day's course of temperature in every month.

    An impossible value is a gap here, since it may lie far from the year that is wanted.
    """
    if station.step == "monthly" or station.data.empty:
        return None
    days = pd.date_range(station.times.min().floor("D"), station.times.max().floor("D"))
    times = pd.date_range(days[0], periods=24 * len(days), freq="h")
    hourly, notes = station.step == "hourly", []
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
        dew, temperatures = dew_points(data, air), {"temp_air": air}
    if len(set(days.month[~np.isnan(air).reshape(-1, 24).all(1)])) < 12:
        return None
    if np.isnan(dew + air).all():
        dew = _generated("temp_dew", temperatures, days, site)
        notes.append("the design humidity is a guess, from the temperature and the climate")
    wind, direction = (each_hour(possible_column(data, x)) for x in ("wind_speed", "wind_direction"))
    if np.isnan(wind).all():
        wind = np.full(len(times), ASSUMED_WIND)
    return Design(days, {"air": air, "dew": dew, "wind": wind, "direction": direction}, site, notes)

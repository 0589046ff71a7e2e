"""A station's weather as a simulator's file needs it: checked, complete, and at the times that the file means."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import QUANTITIES
from .._faults import LEAVE_A_GAP, Notes
from .._kernels import check_units
from .._preparing.derived import HUMIDITIES, dew_points
from .._screening import Faults
from .._station import Station
from .._time.axis import Series
from .._time.resampling import interpolate
from .clock import in_years, on_standard_clock
from .gaps import FREQUENCIES, counted, longest_gap, ways_past
from .generating import on_whole_years

_DISPENSABLE = ("wind_direction", "opaque_cloud", "infrared", "snow_depth")  # simulators run without them
_ALIKE = (HUMIDITIES, ("pressure", "sea_level_pressure"))  # any of a group will do
_ASSUMED = (*_ALIKE[0], *_ALIKE[1], "wind_speed")  # where a station has none


def for_times(station: Station, site: Site, times: pd.DatetimeIndex) -> Station:
    """Return the station on the standard clock, and a typical year in the years of these times."""
    return on_standard_clock(in_years(station, range(times[0].year, times[-1].year + 1)), site)


class Weather:
    """A station's rows, seen from the `times` of a file. `notes` gathers what had to be assumed.

    The file's readings stand `moment` hours into their hour.
    """

    def __init__(self, station: Station, times: pd.DatetimeIndex, moment: float = 0) -> None:
        starts: Any = {"hourly": times, "daily": times.floor("D"), "monthly": times.to_period("M").to_timestamp()}
        self.step, self.times, self.period = station.step, times, starts[station.step]
        self.rows = station.data.reindex(self.period.unique()).dropna(axis=1, how="all")
        self.notes = Notes()
        self.station, self.moment = station, moment

    def __contains__(self, name: str) -> bool:
        return name in self.rows

    def possible(self, name: str) -> "pd.Series[float]":
        """Return a column with its gaps, all NaN if it is absent. An impossible value raises, or else is a gap."""
        if name not in self:
            return pd.Series(np.nan, self.rows.index, name=name)
        times, faults = self.rows.index, Faults("nan")
        values = faults.screen(name, self.rows[name].to_numpy(float), lambda row: f"at {times[row]}")
        if faults.count:
            if name not in _DISPENSABLE:
                raise ValueError(f"{faults.first}. {LEAVE_A_GAP}")
            self.notes.warn(f"left out {faults.count} impossible values. The first: {faults.first}")
        return pd.Series(values, times, name=name)

    def dew_points(self, temperature: Any) -> "pd.Series[float]":
        """Return each row's dew point, named after its best source. Only the measures that are needed are checked."""
        measures, lacking = pd.DataFrame(index=self.rows.index), np.ones(len(self.rows), bool)
        for name in HUMIDITIES:
            if name in self and lacking.any():
                measures[name] = values = self.possible(name).to_numpy()
                # A vapour pressure that was rounded to 0 says less than the relative humidity does.
                lacking &= np.isnan(values) | ((values == 0) & (name == "vapor_pressure"))
                if name != "temp_dew":
                    check_units({name: values, "temp_max": np.asarray(temperature)})
        return pd.Series(dew_points(measures, temperature), self.rows.index, float, next(iter(measures), None))

    def complete(self, name: str) -> "pd.Series[float]":
        return self.without_gaps(self.possible(name))

    def without_gaps(self, values: "pd.Series[float]") -> "pd.Series[float]":
        """`values` are those of some rows or days, and are named after the column that they come from."""
        gaps, name = values.isna(), str(values.name)
        if gaps.any():
            sources = [x for x in next((group for group in _ALIKE if name in group), (name,)) if x in self]
            sources = sources or ["temp_air"]  # which gives a day's extremes
            times = self.rows.index[self.rows[sources].isna().all(axis=1)]
            record = self.station.data.reindex(self.station.data.index.union(self.rows.index))
            record = record.asfreq(FREQUENCIES[self.step])
            longest = min(longest_gap(record[source].isna(), times) for source in sources)
            leave_out = "leave it out with " + " ".join(f"--column {source}=" for source in sources)
            raise ValueError(
                f"{name} is missing in {counted(gaps.sum())}, first at {gaps.idxmax()}, and the weather must be "
                f"complete. {ways_past(longest, self.step, *[leave_out] * (name in _ASSUMED))}"
            )
        return values

    def check_extremes(self, low: "pd.Series[float]", high: "pd.Series[float]") -> None:
        swapped = low > high
        if swapped.any():
            advice = "Are they swapped?" if swapped.mean() > 0.5 else LEAVE_A_GAP
            raise ValueError(
                f"temp_min is above temp_max in {counted(swapped.sum())}, first at {swapped.idxmax()}. {advice}"
            )

    def as_input(self, values: "pd.Series[float]") -> Series:
        """Return readings for the generator, at their own step."""
        if self.step == "hourly":
            values = pd.Series(self.in_hours(values), self.times)
        return on_whole_years(values, self.step)

    def in_hours(self, values: "pd.Series[float]") -> Any:
        """Bring hourly readings to the file's moment by a straight line. A day's or a month's mean holds throughout."""
        if self.step != "hourly":
            return self.throughout(values)
        lead = self.moment - self.station.readings_at
        if not lead:
            return values.to_numpy()
        own, rows = values.to_numpy(), np.arange(-1, len(values) + 1)
        padded = np.concatenate([[self._beyond(values, 0, -1)], own, [self._beyond(values, -1, 1)]])
        if values.name == "wind_direction":  # 0 also means calm, so take the nearer reading
            return interpolate(padded, rows, rows[1:-1] + round(lead))
        between = interpolate(padded, rows, rows[1:-1] + lead)
        return np.where(np.isnan(between) | np.isnan(own), own, between)

    def _beyond(self, values: "pd.Series[float]", end: int, hours: int) -> float:
        """Return the reading just outside one end of the year if there is a sound one, and else that at the end."""
        name = str(values.name)
        outside = self.station.data[name].get(self.times[end] + pd.Timedelta(hours=hours)) if name in self else None
        sound = outside is not None and QUANTITIES[name].admits(outside)
        return float(outside if sound else values.iloc[end])  # type: ignore[arg-type]

    def throughout(self, values: "pd.Series[float]") -> Any:
        """Return each row's value for all the times in it."""
        return values.reindex(self.period).to_numpy()

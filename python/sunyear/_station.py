"""What a station file holds, in sunyear's names and units."""

import calendar
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from ._api.site import Site
from ._catalogue import INPUTS

UNUSED = "did not use"  # starts the note that names a file's unused columns
GRID = "grid"  # the format of a grid's cell


@dataclass(frozen=True, eq=False)
class Station:
    """A weather record in sunyear's names and units.

    Get one from `read`, or make one from a table. Each parameter is also an attribute.

    Parameters
    ----------
    data : DataFrame
        A row for each interval, stamped at its start: in local standard time, or with a zone if the file
        has one. Measured radiation is `ghi`: W/m² in hourly rows, and MJ/m² a day in daily and monthly ones.
        Besides the inputs of `hourly_ghi` there may be `dni`, `dhi`, `infrared` (W/m²), `temp_dew`, `temp_wet` (°C),
        `vapor_pressure_deficit` (Pa), `specific_humidity` (kg/kg), `eastward_wind`, `northward_wind` (m/s),
        `wind_direction` (degrees), `sea_level_pressure` (Pa), `opaque_cloud` (0 to 1) and `snow_depth` (cm). METAR
        texts give `raining`, `snowing` and `fog` (with mist), each 0 or 1. A mean over the daylight, in a file without
        the day's length, is `daylight_ghi` (W/m²). A CSV that sunyear wrote also has `estimated`, which is 1 in the
        rows whose radiation was not measured. A typical or morphed year of hours may have `smooth`, which is above 0
        in the estimated hours that a seed is still to scatter.
    step : {"hourly", "daily", "monthly"}
        That of the rows.
    name, format : str, optional
        The station's name, and the kind of file that it came from.
    header : mapping, optional
        What the file says of latitude and longitude (degrees), elevation (m) and utc_offset (hours).
    columns : mapping, optional
        The heading and the unit that each column was read from.
    unusable : mapping, optional
        Columns left out because their unit or their cells are unclear, each with what would settle it.
    typical : bool, default False
        The rows belong to no real year, and `in_year` can move them to any.
    notes : tuple of str, optional
        What was changed or left out.
    readings_at : float, default 0
        In hourly rows, how many hours after its stamp a row's temperature, humidity, pressure, wind and
        cloud were read: 0 at the hour's start, 0.5 at its middle or for means, and 1 at its end.
    gap_limit : int, default 0
        The longest gap, in rows, that `solar_year` may bridge in the radiation. `fill_gaps` sets it.
    source_years : tuple of int, optional
        From `typical_year`: the year that each month was taken from.
    record : Station, optional
        From `typical_year`: the whole record, which gives a weather file its design conditions.
    left_out : tuple of str, optional
        Quantities that `read` was told to leave out. They are not derived from other columns either.
    design_conditions : str, optional
        From an EPW file: that line of its header, which `write` keeps for the same site.
    extreme : str, optional
        From `typical_year`: "hot", "cold", "dull" or "sunny", if it chose such a year.
    unmorphed : Station, optional
        From `morph`: the weather as it was, which has the clear days and goes with any `design_conditions`.

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> days = pd.DataFrame({"sunshine": [8.0, 1.5], "ghi": [21.0, 12.0]}, pd.date_range("2019-06-01", periods=2))
    >>> station = sunyear.Station(days, "daily", header={"latitude": 52.1, "longitude": 5.18})
    >>> station.site.latitude, list(station.weather), station.ghi.tolist()
    (52.1, ['sunshine'], [21.0, 12.0])
    """

    data: pd.DataFrame = field(repr=False)
    step: str
    name: str = ""
    format: str = "table"
    header: Mapping[str, float] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    unusable: Mapping[str, str] = field(default_factory=dict)
    typical: bool = False
    notes: tuple[str, ...] = ()
    readings_at: float = 0.0
    gap_limit: int = 0
    source_years: tuple[int, ...] = ()
    record: "Station | None" = field(default=None, repr=False)
    left_out: tuple[str, ...] = ()
    design_conditions: str = field(default="", repr=False)
    extreme: str = ""
    unmorphed: "Station | None" = field(default=None, repr=False)

    @property
    def site(self) -> Site | None:
        """The site, if the file gives its position."""
        return Site(**self.header) if {"latitude", "longitude"} <= self.header.keys() else None

    @property
    def times(self) -> pd.DatetimeIndex:
        """The start of each row's interval."""
        return pd.DatetimeIndex(self.data.index)

    @property
    def ghi(self) -> "pd.Series[float]":
        """Measured radiation: W/m² in hourly rows, and MJ/m² a day in daily and monthly ones."""
        if "ghi" not in self.data and "daylight_ghi" in self.data:
            raise ValueError("the radiation is a mean over the daylight: solar_year makes days of it, given the site")
        if "ghi" not in self.data:
            raise ValueError(
                self.unusable.get("ghi", "there is no measured radiation: name it with --column ghi=NAME:UNIT")
            )
        return self.data["ghi"]

    @property
    def weather(self) -> dict[str, Any]:
        """The models' inputs, to pass as ``**station.weather``."""
        return {name: self.data[name] for name in INPUTS if name in self.data}

    def in_year(self, year: int) -> "Station":
        """Give a typical year's rows the dates of a calendar year.

        Parameters
        ----------
        year : int
            The calendar year. In a leap year, 28 February stands in for the 29th.

        Returns
        -------
        Station
            The same weather, on that year's dates.

        Examples
        --------
        >>> import pandas as pd, sunyear
        >>> days = pd.DataFrame({"sunshine": 4.0}, pd.date_range("2019", "2019-12-31"))
        >>> len(sunyear.Station(days, "daily", typical=True).in_year(2024).data)
        366
        """
        if not self.typical:
            raise ValueError("the rows have real dates, and cannot be moved to another year")
        times, data, notes = self.times, self.data, self.notes
        leap_day = (times.month == 2) & (times.day == 29)
        if not calendar.isleap(year):
            data = data[~leap_day]
        moved = data.set_axis(pd.DatetimeIndex(data.index) + pd.DateOffset(years=year - times[len(times) // 2].year))
        if calendar.isleap(year) and self.step != "monthly" and not leap_day.any():
            stand_in = moved[(times.month == 2) & (times.day == 28)]
            moved = pd.concat([moved, stand_in.shift(freq="1D")]).sort_index()
            notes += (f"repeated 28 February as 29 February {year}",)
        return replace(self, data=moved, notes=notes)


def with_columns_left_out(fault: str, station: Station) -> str:
    """Add the columns that might have held what an error finds lacking."""
    unused = (note for note in station.notes if note.startswith((UNUSED, "left out temp_")))
    return "; ".join([fault, *station.unusable.values(), *unused])

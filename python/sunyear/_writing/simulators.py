"""The text of EnergyPlus (EPW) and SAM weather files."""

import calendar
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_days, sun_hours
from .._catalogue import SOLAR_CONSTANTS
from .._year.sky import daylight
from .text import file_of, numbers, plain_text, signed_longitude

# How many hours after a row's start its instant readings stand.
READINGS_AT = {"epw": 1.0, "sam": 0.5}
LIGHT_NOTE = "illuminance follows from radiation and dew point (Perez)"

_SOLAR = {"ghi": 13, "dni": 14, "dhi": 15}  # fields count from 0
_MISSING_ROW = (
    ",,,,60,?9?9?9?9E0?9?9?9?9?9?9?9?9?9?9?9?9?9?9?9*9*9?9?9?9,,,,,,,,,,,,,,,,,,,9999,99999,9,999999999,"
    "999,0.999,,99,999,,"
)
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def solar_fields(year: pd.DataFrame, temp_dew: Any, site: Site) -> dict[int, list[str]]:
    """Return an EPW's fields of radiation and light."""
    times = pd.DatetimeIndex(year.index)
    top, cos_zenith = sun_hours(site, times[0].year)
    normal = np.repeat(SOLAR_CONSTANTS["accurate"] / sun_days(site, times[::24].to_numpy()).distance ** 2, 24)
    return {
        10: numbers(top),
        11: numbers(normal * (top > 0)),
        **{index: numbers(year[name]) for name, index in _SOLAR.items()},
        **dict(enumerate(map(numbers, daylight(year, temp_dew, cos_zenith, normal)), 16)),
    }


def epw(year: pd.DataFrame, site: Site, name: str, origin: Sequence[str], assumptions: Sequence[str]) -> bytes:
    times = pd.DatetimeIndex(year.index)
    header = [
        f"LOCATION,{plain_text(name)},-,-,sunyear,999999,{site.latitude:.4f},{signed_longitude(site):.4f},"
        f"{site.utc_offset:g},{site.elevation:.1f}",
        "DESIGN CONDITIONS,0",
        "TYPICAL/EXTREME PERIODS,0",
        "GROUND TEMPERATURES,0",
        f"HOLIDAYS/DAYLIGHT SAVINGS,{'Yes' if calendar.isleap(times[0].year) else 'No'},0,0,0",
        f"COMMENTS 1,{plain_text('. '.join(['Written by sunyear', *origin]), 1000)}",
        f"COMMENTS 2,{plain_text('. '.join(assumptions), 1500)}",
        f"DATA PERIODS,1,1,Data,{_WEEKDAYS[times[0].day_of_week]},1/1,12/31",
    ]
    fields = {
        **{i: numbers(part) for i, part in enumerate((times.year, times.month, times.day, times.hour + 1))},
        6: numbers(year["temp_air"], 1),
        7: numbers(year["temp_dew"], 1),
        8: numbers(year["relative_humidity"]),
        9: numbers(year["pressure"]),
        12: numbers(year["infrared"]),
        **solar_fields(year, year["temp_dew"].to_numpy(), site),
        20: numbers(year["wind_direction"], missing="999"),
        21: numbers(year["wind_speed"], 1),
        22: numbers(10 * year["cloud"].round(1)),
        23: numbers(10 * year["opaque_cloud"].round(1)),
        30: numbers(year["snow_depth"], missing="999"),
        33: numbers(year["precipitation"], 2, "999"),
        34: numbers(year["precipitation"] * 0 + 1, missing="99"),
    }
    return file_of(header, [fields.get(i) or [code] * len(year) for i, code in enumerate(_MISSING_ROW.split(","))])


def sam(year: pd.DataFrame, site: Site, name: str) -> bytes:
    times = pd.DatetimeIndex(year.index)
    columns = {
        "Year": numbers(times.year),
        "Month": numbers(times.month),
        "Day": numbers(times.day),
        "Hour": numbers(times.hour),
        "Minute": ["30"] * len(year),  # where SAM puts the sun
        **{name.upper(): numbers(year[name], 1) for name in _SOLAR},
        "Temperature": numbers(year["temp_air"], 1),
        "Dew Point": numbers(year["temp_dew"], 1),
        "Relative Humidity": numbers(year["relative_humidity"]),
        "Pressure": numbers(year["pressure"] / 100, 1),
        "Wind Speed": numbers(year["wind_speed"], 1),
    }
    for heading, column, digits in (("Wind Direction", "wind_direction", 0), ("Snow Depth", "snow_depth", 1)):
        if year[column].notna().all():
            columns[heading] = numbers(year[column], digits)
    header = [
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
        f"sunyear,0,{plain_text(name)},NA,NA,{site.latitude:.4f},{signed_longitude(site):.4f},{site.utc_offset:g},"
        f"{site.elevation:.0f},{site.utc_offset:g}",
        ",".join(columns),
    ]
    return file_of(header, list(columns.values()))

"""The text of EnergyPlus (EPW), Modelica Buildings (MOS) and SAM weather files."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._text import Numbers
from .._year.illuminance import LIGHT
from .epw_header import ground_line, weeks_line
from .radiation import rows_an_hour
from .text import Column, comment_text, file_of, plain_text, signed_longitude, with_rain_rounded

# How far through a row its instant readings stand.
READINGS_AT = {"epw": 1.0, "mos": 1.0, "sam": 0.5}

_SOLAR = {"ghi": 13, "dni": 14, "dhi": 15}  # fields count from 0
_MISSING_ROW = (
    ",,,,,?9?9?9?9E0?9?9?9?9?9?9?9?9?9?9?9?9?9?9?9*9*9?9?9?9,,,,,,,,,,,,,,,,,,,9999,99999,9,999999999,"
    "999,0.999,,99,999,,"
)
_FIRST_WEATHER = 6  # the fields before it are the time and the sources
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def solar_fields(year: pd.DataFrame) -> dict[int, Any]:
    """Return an EPW's fields of radiation and light."""
    top, normal = year[["top", "normal"]].to_numpy().T
    return {
        10: top,
        11: normal * (top > 0),
        **{index: year[name].to_numpy(float) for name, index in _SOLAR.items()},
        **{index: year[name].to_numpy() for index, name in enumerate(LIGHT, 16)},
    }


def _present_weather(year: pd.DataFrame) -> dict[int, Column]:
    """Of the nine digits, the second is rain, the fourth snow and the seventh fog. 0 is the lightest kind, 9 none."""
    observed = year["raining"].notna().to_numpy()
    if not observed.any():
        return {}
    places = {"raining": 10**7, "snowing": 10**5, "fog": 10**2}
    codes = 999_999_999 - sum(9 * place * (year[name].to_numpy() >= 0.5) for name, place in places.items())
    return {26: Numbers(np.where(observed, 0, 9)), 27: Numbers(codes)}


def _comment(notes: Sequence[str]) -> str:
    """A comma would end the field."""
    return textwrap.shorten(comment_text(". ".join(notes)).replace(",", ";"), 4000, break_on_hyphens=False)


def epw_header(
    year: pd.DataFrame, site: Site, name: str, design_line: str, origin: Sequence[str], assumptions: Sequence[str]
) -> list[str]:
    count = rows_an_hour(year)
    times = pd.DatetimeIndex(year.index)[::count]
    air, dew = year[["temp_air", "temp_dew"]].to_numpy(float)[count - 1 :: count].T
    rain = year["precipitation"].to_numpy(float).reshape(-1, count).sum(1)
    first_day = pd.Timestamp(year["year"].iloc[0], 1, 1)
    return [
        f"LOCATION,{plain_text(name)},-,-,sunyear,999999,{site.latitude:.4f},{signed_longitude(site):.4f},"
        f"{site.utc_offset:g},{site.elevation:.1f}",
        design_line,
        weeks_line(times, air, dew, rain, site.latitude),
        ground_line(times, air),
        f"HOLIDAYS/DAYLIGHT SAVINGS,{'Yes' if len(times) == 8784 else 'No'},0,0,0",
        f"COMMENTS 1,{_comment(['Written by sunyear', *origin])}",
        f"COMMENTS 2,{_comment(assumptions)}",
        f"DATA PERIODS,1,{count},Data,{_WEEKDAYS[first_day.day_of_week]},1/1,12/31",
    ]


def _rain_digits(year: pd.DataFrame) -> int:
    return 2 if rows_an_hour(year) == 1 else 4


def _epw_fields(year: pd.DataFrame) -> list[Column]:
    times, count = pd.DatetimeIndex(year.index), rows_an_hour(year)
    ends = times.month, times.day, times.hour + 1, times.minute + 60 // count
    fields: dict[int, Column] = {
        0: Numbers(year["year"]),
        **{i: Numbers(part) for i, part in enumerate(ends, 1)},
        6: Numbers(year["temp_air"], 1),
        7: Numbers(year["temp_dew"], 1),
        8: Numbers(year["relative_humidity"]),
        9: Numbers(year["pressure"]),
        12: Numbers(year["infrared"]),
        **{i: Numbers(values) for i, values in solar_fields(year).items()},
        20: Numbers(year["wind_direction"], missing="999"),
        21: Numbers(year["wind_speed"], 1),
        22: Numbers(10 * year["cloud"].round(1)),
        23: Numbers(10 * year["opaque_cloud"].round(1)),
        **_present_weather(year),
        30: Numbers(year["snow_depth"], missing="999"),
        33: Numbers(year["precipitation"], _rain_digits(year), "999"),
        34: Numbers(year["precipitation"] * 0 + 1 / count, 0 if count == 1 else 3, "99"),
    }
    return [fields.get(i, code) for i, code in enumerate(_MISSING_ROW.split(","))]


def epw(year: pd.DataFrame, header: list[str]) -> bytes:
    return file_of(header, _epw_fields(with_rain_rounded(year, _rain_digits(year))), len(year))


def mos(year: pd.DataFrame, header: list[str]) -> bytes:
    """An EPW's rows, each at the second when its hour ends.

    As in the library's own files, the first row also stands at 0, and the last is left out: the year then repeats.
    """
    rows = with_rain_rounded(year, _rain_digits(year)).iloc[np.arange(-1, len(year) - 1).clip(0)]
    columns = [Numbers(3600.0 * np.arange(len(rows)), 1), *_epw_fields(rows)[_FIRST_WEATHER:]]
    lines = ["#1", f"double tab1({len(rows)},{len(columns)})", *(f"#{line}" for line in header)]
    return file_of(lines, columns, len(rows), "\t")


def sam(year: pd.DataFrame, site: Site, name: str) -> bytes:
    times, half = pd.DatetimeIndex(year.index), 30 / rows_an_hour(year)
    columns: dict[str, Column] = {
        "Year": Numbers(year["year"]),
        "Month": Numbers(times.month),
        "Day": Numbers(times.day),
        "Hour": Numbers(times.hour),
        "Minute": Numbers(times.minute + half, 1 if half % 1 else 0),  # where SAM puts the sun
        **{name.upper(): Numbers(year[name], 1) for name in _SOLAR},
        "Temperature": Numbers(year["temp_air"], 1),
        "Dew Point": Numbers(year["temp_dew"], 1),
        "Relative Humidity": Numbers(year["relative_humidity"]),
        "Pressure": Numbers(year["pressure"] / 100, 1),
        "Wind Speed": Numbers(year["wind_speed"], 1),
    }
    for heading, column, digits in (("Wind Direction", "wind_direction", 0), ("Snow Depth", "snow_depth", 1)):
        if year[column].notna().all():
            columns[heading] = Numbers(year[column], digits)
    header = [
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
        f"sunyear,0,{plain_text(name)},NA,NA,{site.latitude:.4f},{signed_longitude(site):.4f},{site.utc_offset:g},"
        f"{site.elevation:.0f},{site.utc_offset:g}",
        ",".join(columns),
    ]
    return file_of(header, columns.values(), len(year))

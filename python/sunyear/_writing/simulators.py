"""The text of EnergyPlus (EPW) and SAM weather files."""

import calendar
import re
import unicodedata
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_days, sun_hours
from .._catalogue import SOLAR_CONSTANTS
from .._reading.source import decode, read_bytes

# Fields, from 0. The light fields follow from the old radiation, so they are marked missing.
_SOLAR = {"ghi": 13, "dni": 14, "dhi": 15}
_STALE = {16: "999999", 17: "999999", 18: "999999", 19: "9999"}
_MISSING_ROW = (
    ",,,,60,?9?9?9?9E0?9?9?9?9?9?9?9?9?9?9?9?9?9?9?9*9*9?9?9?9,,,,,,,9999,,,,,,,,999,,99,99,9999,99999,9,999999999,"
    "999,0.999,999,99,999,999,99"
)
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def plain_text(text: str, length: int = 60) -> str:
    """Make a user's text safe in a header: ASCII, on one line, with no separator, quote or formula."""
    letters = (
        unicodedata.normalize("NFKD", text.replace("ı", "i").replace("ß", "ss")).encode("ascii", "ignore").decode()
    )
    words = re.sub(r"[^A-Za-z0-9 ._()/:-]", " ", letters).split()
    return " ".join(words).lstrip("- ")[:length].strip() or "Unnamed"


def _text(values: Any, digits: int = 0, missing: str = "") -> list[str]:
    return [
        missing if x != x else f"{x + 0.0:.{digits}f}" for x in np.round(np.asarray(values, float), digits).tolist()
    ]


def _longitude(site: Site) -> float:
    return float((site.longitude + 180) % 360 - 180 if site.longitude > 180 else site.longitude)


def _solar_fields(year: pd.DataFrame, site: Site) -> dict[int, list[str]]:
    times = pd.DatetimeIndex(year.index)
    top = sun_hours(site, times[0].year).extraterrestrial
    normal = np.repeat(SOLAR_CONSTANTS["accurate"] / sun_days(site, times[::24].to_numpy()).distance ** 2, 24) * (
        top > 0
    )
    fields = {10: _text(top), 11: _text(normal)} | {index: _text(year[name]) for name, index in _SOLAR.items()}
    return fields | {index: [code] * len(year) for index, code in _STALE.items()}


def epw(year: pd.DataFrame, site: Site, name: str, notes: list[str]) -> bytes:
    times = pd.DatetimeIndex(year.index)
    header = [
        f"LOCATION,{plain_text(name)},-,-,sunyear,999999,{site.latitude:.4f},{_longitude(site):.4f},"
        f"{site.utc_offset:g},{site.elevation:.1f}",
        "DESIGN CONDITIONS,0",
        "TYPICAL/EXTREME PERIODS,0",
        "GROUND TEMPERATURES,0",
        f"HOLIDAYS/DAYLIGHT SAVINGS,{'Yes' if calendar.isleap(times[0].year) else 'No'},0,0,0",
        "COMMENTS 1,Written by sunyear",
        f"COMMENTS 2,{plain_text('. '.join(notes) or 'Nothing was assumed', 600)}",
        f"DATA PERIODS,1,1,Data,{_WEEKDAYS[times[0].day_of_week]},1/1,12/31",
    ]
    cloud = _text(10 * year["cloud"], missing="99")
    fields = {
        **{i: _text(part) for i, part in enumerate((times.year, times.month, times.day, times.hour + 1))},
        6: _text(year["temp_air"], 1),
        7: _text(year["temp_dew"], 1),
        8: _text(year["relative_humidity"]),
        9: _text(year["pressure"]),
        **_solar_fields(year, site),
        20: _text(year["wind_direction"], missing="999"),
        21: _text(year["wind_speed"], 1),
        22: cloud,
        23: cloud,
        33: _text(year["precipitation"], 2, "999"),
        34: _text(year["precipitation"] * 0 + 1, missing="99"),
    }
    columns = [fields.get(i) or [code] * len(year) for i, code in enumerate(_MISSING_ROW.split(","))]
    return "\n".join([*header, *map(",".join, zip(*columns, strict=True)), ""]).encode()


def epw_over(base: Path, year: pd.DataFrame, site: Site) -> bytes:
    """Return the base file with new solar fields. Every other byte stays as it is."""
    data = read_bytes(base)
    if not data.startswith(b"LOCATION"):  # EnergyPlus reads neither a byte-order mark nor UTF-16
        data = decode(data, None).encode()
    lines = data.splitlines(keepends=True)
    rows = [i for i, line in enumerate(lines) if i >= 8 and line.strip()]
    if len(lines) < 8 or not lines[7].upper().startswith(b"DATA PERIODS,"):
        raise ValueError(f"{base} is not an EPW file that EnergyPlus runs: its header is not the eight lines required")
    times, fields = pd.DatetimeIndex(year.index), _solar_fields(year, site)
    hours = np.flatnonzero((times.month != 2) | (times.day != 29) | (len(rows) != 8760))
    if len(rows) != len(hours):
        raise ValueError(f"{base} has {len(rows)} hours, but {times[0].year} has {len(times)}")
    stamps = np.column_stack([times.month, times.day, times.hour + 1])
    for row, hour in zip(rows, hours, strict=True):
        text = lines[row].rstrip(b"\r\n")
        cells = text.split(b",")
        try:
            numbers = [float(cell) for cell in (*cells[1:4], *cells[6:10], *cells[20:24])]
        except ValueError:
            numbers = []
        if len(numbers) != 11 or numbers[:3] != stamps[hour].tolist() or not np.isfinite(numbers).all():
            raise ValueError(
                f"line {row + 1} of {base} has a blank or NaN field, or is not the hour that should be there"
            )
        if numbers[3] >= 99.9:
            raise ValueError(f"line {row + 1} of {base} has no temperature: supply a base file that has it throughout")
        for index, column in fields.items():
            cells[index] = column[hour].encode()
        lines[row] = b",".join(cells) + lines[row][len(text) :]
    if len(rows) == 8784:  # or EnergyPlus drops 29 February
        lines[4] = re.sub(rb"(?i)^([^,]*), *No", rb"\1,Yes", lines[4])
    return b"".join(lines)


def sam(year: pd.DataFrame, site: Site, name: str) -> bytes:
    times = pd.DatetimeIndex(year.index)
    columns = {
        "Year": _text(times.year),
        "Month": _text(times.month),
        "Day": _text(times.day),
        "Hour": _text(times.hour),
        "Minute": ["30"] * len(year),  # where SAM puts the sun
        **{name.upper(): _text(year[name], 1) for name in _SOLAR},
        "Temperature": _text(year["temp_air"], 1),
        "Dew Point": _text(year["temp_dew"], 1),
        "Relative Humidity": _text(year["relative_humidity"]),
        "Pressure": _text(year["pressure"] / 100, 1),
        "Wind Speed": _text(year["wind_speed"], 1),
    }
    if year["wind_direction"].notna().all():
        columns["Wind Direction"] = _text(year["wind_direction"])
    header = [
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
        f"sunyear,0,{plain_text(name)},NA,NA,{site.latitude:.4f},{_longitude(site):.4f},{site.utc_offset:g},"
        f"{site.elevation:.0f},{site.utc_offset:g}",
        ",".join(columns),
    ]
    return "\n".join([*header, *map(",".join, zip(*columns.values(), strict=True)), ""]).encode()

"""EnergyPlus weather files."""

import calendar
import re
from typing import Any

import pandas as pd

from ..source import Source
from ..table import Table, cells_of, headless_table
from .description import Column, Header, Provider, numbers_in


def _location(lines: list[str]) -> str | None:
    return next((line for line in lines[:10] if re.match(r'\s*"?LOCATION"?\s*[,;\t]', line, re.IGNORECASE)), None)


def _find(lines: list[str]) -> Table | None:
    if not _location(lines):
        return None
    return headless_table(lines, 35, lambda cells: len(cells) > 21 and "".join(cells[:4]).isdigit())


def _header(table: Table, source: Source) -> Header:
    cells = cells_of(_location(table.lines) or "", table.separator)
    # Counted from the end, since a city's name can hold a comma.
    numbers = [number for cell in [cell for cell in cells if cell][-4:] for number in numbers_in(cell)]
    if len(numbers) != 4:
        raise ValueError("the LOCATION line does not end in latitude, longitude, time zone and elevation")
    return Header(dict(zip(("latitude", "longitude", "utc_offset", "elevation"), numbers, strict=True)), cells[1])


def _mend(table: Table, text: pd.DataFrame, at: dict[str, int]) -> bool:
    """Move a typical year, whose months come from different years or which skips a leap day, into one year."""
    years: Any = pd.to_numeric(text[0], errors="coerce")
    months, days = (pd.to_numeric(text[i], errors="coerce") for i in (1, 2))
    if len(text) > 8784 or years.isna().any():
        return False
    first, leap_day = int(years.iloc[0]), bool(((months == 2) & (days == 29)).any())
    in_order = (years * 12 + months).diff().dropna().isin([0, 1]).all()
    says_typical = re.search(r"TMY|IWEC|CSWD|CWEC|CTYW|SWERA|ISHRAE|RMY|[Tt]ypical", _location(table.lines) or "")
    if in_order and first > 1700 and not says_typical and (len(text) != 8760 or not calendar.isleap(first) or leap_day):
        return False
    start = first if first > 1700 else 2010
    text[0] = str(next(year for year in range(start, 0, -1) if calendar.isleap(year) == leap_day))
    return True


_COLUMNS = {
    "1": Column("year"),
    "2": Column("month"),
    "3": Column("day"),
    "4": Column("hour"),
    "7": Column("temp_air", "°C", 99.9),
    "8": Column("temp_dew", "°C", 99.9),
    "9": Column("relative_humidity", "%", 999),
    "10": Column("pressure", "Pa", 999999),
    "13": Column("infrared", "W/m²", 9999),
    "14": Column("ghi", "Wh/m²", 9999),
    "15": Column("dni", "Wh/m²", 9999),
    "16": Column("dhi", "Wh/m²", 9999),
    "21": Column("wind_direction", "degree", 999),
    "22": Column("wind_speed", "m/s", 999),
    "23": Column("cloud", "tenths", 99),
    "24": Column("opaque_cloud", "tenths", 99),
    "31": Column("snow_depth", "cm", 999),
    "34": Column("precipitation", "mm", 999),
}

PROVIDER = Provider("EPW", _find, _COLUMNS, _header, stamp="end", mend=_mend)

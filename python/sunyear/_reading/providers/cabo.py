"""Wageningen's CABO weather files."""

import re

import pandas as pd

from ..source import Source
from ..table import Table, headless_table
from .description import Column, Header, Provider, numbers_in, preamble


def _find(lines: list[str]) -> Table | None:
    content = [line for line in lines[:300] if line.strip() and not line.lstrip().startswith("*")]
    if len(content) < 2 or [len(line.split()) for line in content[:2]] != [5, 9] or len(numbers_in(content[0])) != 5:
        return None
    values = ["" if line.lstrip().startswith("-999") else line for line in lines]  # without rows of quality codes
    return headless_table(values, 9, lambda cells: len(cells) == 9 and cells[1].isdigit() and cells[2].isdigit())


def _position(table: Table) -> list[float]:
    return numbers_in(next(line for line in table.lines if line.strip() and not line.lstrip().startswith("*")))


def _header(table: Table, source: Source) -> Header:
    longitude, latitude, elevation, _, _ = _position(table)
    name = re.search(r"Station(?: name)?: *(.*)", preamble(table), re.IGNORECASE)
    return Header(
        {"latitude": latitude, "longitude": longitude, "elevation": elevation}, name[1].strip() if name else ""
    )


def _mend(table: Table, text: pd.DataFrame, at: dict[str, int]) -> bool:
    # Positive Ångström coefficients in the header mean that the fourth column is sunshine.
    absent = "ghi" if min(_position(table)[3:]) > 0 else "sunshine"
    at.pop(absent, None)
    return False


_COLUMNS = {
    "2": Column("year"),
    "3": Column("day_of_year"),
    "4": Column("ghi", "kJ/m²"),
    "4 ": Column("sunshine", "h"),
    "5": Column("temp_min", "°C"),
    "6": Column("temp_max", "°C"),
    "7": Column("vapor_pressure", "kPa"),
    "8": Column("wind_speed", "m/s"),
    "9": Column("precipitation", "mm"),
}

PROVIDER = Provider("CABO", _find, _COLUMNS, _header, ("-99", "-999"), mend=_mend)

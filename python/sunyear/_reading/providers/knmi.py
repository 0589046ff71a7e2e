"""KNMI's daily and hourly files (the Netherlands)."""

import re

from ..source import Source
from ..table import Table, cells_of
from .description import Column, Header, Provider, preamble, with_names


def _header(table: Table, source: Source) -> Header:
    found = re.search(r"^#\s*\d+:?\s+(-?\d+\.\d+)\s+(\d+\.\d+)\s+(-?\d+\.\d+)\s+(.*)", preamble(table), re.MULTILINE)
    if not found:
        return Header({"utc_offset": 1}, f"KNMI {cells_of(table.lines[table.start], table.separator)[0]}")
    longitude, latitude, elevation = map(float, found.groups()[:3])
    return Header(
        {"latitude": latitude, "longitude": longitude, "elevation": elevation, "utc_offset": 1}, found[4].strip()
    )


_COLUMNS = {
    "YYYYMMDD": Column("date"),
    "HH": Column("hour"),
    "H": Column("hour"),
    "Q": Column("ghi", "J/cm²"),
    "SQ": Column("sunshine", "0.1 h", trace=True),
    "RH": Column("precipitation", "0.1 mm", trace=True),
    **{key: Column(name, "0.1 °C") for key, name in (("TX", "temp_max"), ("TN", "temp_min"), ("TD", "temp_dew"))},
    **dict.fromkeys(("TG", "T"), Column("temp_air", "0.1 °C")),
    **dict.fromkeys(("NG", "N"), Column("cloud", "okta")),
    **dict.fromkeys(("UG", "U"), Column("relative_humidity", "%")),
    **dict.fromkeys(("FG", "FH", "FF"), Column("wind_speed", "0.1 m/s")),
    **dict.fromkeys(("DDVEC", "DD"), Column("wind_direction", "degree", 361)),
    **dict.fromkeys(("PG", "P"), Column("sea_level_pressure", "0.1 hPa")),
}

PROVIDER = Provider("KNMI", with_names("STN YYYYMMDD"), _COLUMNS, _header, stamp="end", timezone="UTC")

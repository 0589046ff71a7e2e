"""Met Éireann's daily and hourly files."""

import re

from ..source import Source
from ..table import Table
from .description import Column, Header, Provider, numbers_in, preamble, with_names


def _header(table: Table, source: Source) -> Header:
    text, site = preamble(table), {"utc_offset": 0.0}
    for key, label in (("latitude", "Latitude"), ("longitude", "Longitude"), ("elevation", "Station Height")):
        if found := re.search(rf"{label}: *(-?\d+(?:[.,]\d+)?)", text, re.IGNORECASE):
            site[key] = numbers_in(found[1])[0]
    name = re.search(r'Station Name: *([^,;\t\n"]*)', text, re.IGNORECASE)
    return Header(site, name[1].strip().title() if name else "")


_COLUMNS = {
    "date": Column("date"),
    "glorad": Column("ghi", "J/cm²"),
    "sun": Column("sunshine", "h"),
    **dict.fromkeys(("maxtp", "maxt"), Column("temp_max", "°C")),
    **dict.fromkeys(("mintp", "mint"), Column("temp_min", "°C")),
    "temp": Column("temp_air", "°C"),
    "dewpt": Column("temp_dew", "°C"),
    "rhum": Column("relative_humidity", "%"),
    "clamt": Column("cloud", "okta"),
    "rain": Column("precipitation", "mm"),
    "wdsp": Column("wind_speed", "knot"),
    "wddir": Column("wind_direction", "degree", 361),
    "cbl": Column("pressure", "hPa"),
    "msl": Column("sea_level_pressure", "hPa"),
}

PROVIDER = Provider("Met Éireann", with_names("date ind rain"), _COLUMNS, _header, stamp="end", timezone="UTC")

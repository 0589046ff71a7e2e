"""The Deutscher Wetterdienst's daily and hourly files."""

import pandas as pd

from ..source import Source
from ..table import Table, cells_of
from .description import Column, Header, Provider, numbers_in, with_names


def _header(table: Table, source: Source) -> Header:
    station = cells_of(table.lines[table.start], table.separator)[0]
    rows = [cells_of(line, ";") for text in source.geography.values() for line in text.splitlines()]
    rows = [row for row in rows if len(row) > 6 and row[0] == station and len(numbers_in(" ".join(row[1:4]))) == 3]
    if not rows:
        return Header({"utc_offset": 1}, f"DWD {station}")
    elevation, latitude, longitude = numbers_in(" ".join(rows[-1][1:4]))
    return Header({"latitude": latitude, "longitude": longitude, "elevation": elevation, "utc_offset": 1}, rows[-1][6])


_COLUMNS = {
    "MESS_DATUM": Column("date"),
    **dict.fromkeys(("FG_STRAHL", "FG_LBERG"), Column("ghi", "J/cm²")),
    **dict.fromkeys(("FD_STRAHL", "FD_LBERG"), Column("dhi", "J/cm²")),
    **dict.fromkeys(("SD_STRAHL", "SDK"), Column("sunshine", "h")),
    **dict.fromkeys(("SD_LBERG", "SD_SO"), Column("sunshine", "min")),
    "TXK": Column("temp_max", "°C"),
    "TNK": Column("temp_min", "°C"),
    **dict.fromkeys(("TMK", "TT_TU"), Column("temp_air", "°C")),
    **dict.fromkeys(("UPM", "RF_TU"), Column("relative_humidity", "%")),
    **dict.fromkeys(("NM", "V_N"), Column("cloud", "okta")),
    **dict.fromkeys(("RSK", "R1"), Column("precipitation", "mm")),
    **dict.fromkeys(("FM", "F"), Column("wind_speed", "m/s")),
    "PM": Column("pressure", "hPa"),
    "VPM": Column("vapor_pressure", "hPa"),
}


def _mend(table: Table, text: pd.DataFrame, at: dict[str, int]) -> bool:
    if "cloud" in at:  # -1 is a hidden sky
        text[at["cloud"]] = text[at["cloud"]].str.strip().replace("-1", "8")
    return False


PROVIDER = Provider(
    "DWD", with_names("STATIONS_ID MESS_DATUM"), _COLUMNS, _header, ("-999",), stamp="end", timezone="UTC", mend=_mend
)

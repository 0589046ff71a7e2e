"""The Deutscher Wetterdienst's files at every step, under today's headings and the older long ones."""

import re
from functools import partial

import numpy as np
import pandas as pd

from ..._api.site import Site
from ..._api.sun import sun_days
from ..._time.axis import Doubles
from ..cells import Rows
from ..description import Clock, Column, Description, Place, recoded
from ..file import Source
from ..request import Request
from ..table.cutting import Table, cells_of
from ..table.finding import with_names
from ..table.remarks import numbers_in

_COLUMNS = (
    Column("MESS_DATUM", "date"),
    Column("FG_STRAHL|FG_LBERG|GS_10|GLOBAL_KW_J", "ghi", "J/cm²"),
    Column("FD_STRAHL|FD_LBERG|DS_10|DIFFUS_HIMMEL_KW_J", "dhi", "J/cm²"),
    Column("ATMO_STRAHL|ATMO_LBERG|LS_10|ATMOSPHAERE_LW_J", "infrared", "J/cm²"),
    Column("SD_STRAHL|SDK|SD_10", "sunshine", "h"),
    Column("SD_LBERG|SD_SO|STUNDENSUMME_SONNENSCHEIN", "sunshine", "min"),
    Column("TXK|LUFTTEMPERATUR_MAXIMUM", "temp_max", "°C"),
    Column("TNK|LUFTTEMPERATUR_MINIMUM", "temp_min", "°C"),
    Column("TMK|TT_TU|TT|TT_STD|TT_10|TT_TER|LUFTTEMPERATUR", "temp_air", "°C"),
    Column("TD|TD_STD|TD_10", "temp_dew", "°C"),
    Column("UPM|RF_TU|RF_STD|RF_10|RF_TER|REL_FEUCHTE", "relative_humidity", "%"),
    # -1 is a hidden sky.
    Column("NM|V_N|N_TER|BEDECKUNGSGRAD|GESAMT_BEDECKUNGSGRAD", "cloud", "okta", decode=recoded({"-1": "8"})),
    Column("RSK|R1|RS|RWS_10|NIEDERSCHLAGSHOEHE", "precipitation", "mm"),
    Column("SHK_TAG|SH_TAG|SCHNEEHOEHE", "snow_depth", "cm"),
    Column("FM|F|FF|FF_10|WINDGESCHWINDIGKEIT", "wind_speed", "m/s"),
    Column("D|DD|DD_10|WINDRICHTUNG", "wind_direction", "degree", 361),
    Column("PM|P0|P_STD|PP_10|PP_TER|LUFTDRUCK_STATIONSHOEHE", "pressure", "hPa"),
    Column("P|LUFTDRUCK_REDUZIERT", "sea_level_pressure", "hPa"),
    Column("VPM|VP_STD|DAMPFDRUCK", "vapor_pressure", "hPa"),
)
_MONTHLY = (
    Column("MESS_DATUM_BEGINN", "date", decode=lambda days: days.replaced(days.where(str.isdigit), days.sliced(0, 6))),
    Column("MO_SD_S|SONNENSCHEINDAUER", "sunshine", "h/month"),
    Column("MO_N|BEDECKUNGSGRAD", "cloud", "okta"),
    Column("MO_TT|LUFTTEMPERATUR", "temp_air", "°C"),
    Column("MO_TX", "temp_max", "°C"),
    Column("MO_TN", "temp_min", "°C"),
    Column("MO_RR|NIEDERSCHLAGSHOEHE", "precipitation", "mm"),
)
_CLOCK = re.compile(r"\b(UTC|MEZ|WOZ|MOZ)\b")

Period = tuple[np.datetime64, np.datetime64, str]  # its first and last day, and its clock


def _rows_about(source: Source, word: str, station: str) -> list[list[str]]:
    rows = (cells_of(line, ";") for line in source.companions(word))
    return [row for row in rows if len(row) > 6 and row[0].lstrip("0") == station.lstrip("0")]


def _place(source: Source, station: str) -> Place:
    rows = _rows_about(source, "Metadaten_Geographie", station) or _rows_about(source, "Stationsmetadaten", station)
    rows = [row for row in rows if len(numbers_in(" ".join(row[1:4]))) == 3]
    if not rows:
        return Place({"utc_offset": 1})
    elevation, latitude, longitude = numbers_in(" ".join(rows[-1][1:4]))
    return Place({"latitude": latitude, "longitude": longitude, "elevation": elevation, "utc_offset": 1}, rows[-1][6])


def _periods(source: Source, table: Table, station: str) -> list[Period]:
    """Return the clock of each period, as the file of parameters gives it."""
    periods = []
    for row in _rows_about(source, "Metadaten_Parameter", station):
        days = pd.to_datetime(row[1:3], format="%Y%m%d", errors="coerce")
        # The column of further information comes before that of the data's origin.
        clock = _CLOCK.search(" ".join([*row[8:10], *row[7:8]]))
        if clock and row[4] in table.names and not days.hasnans:
            first, last = days.to_numpy().astype("datetime64[D]")
            periods.append((first, last, clock[1]))
    return periods


def _offsets(periods: list[Period], place: Place, exact: bool, wall: Doubles, _: Rows) -> Doubles:
    days, offsets = wall.astype("datetime64[s]").astype("datetime64[D]"), np.zeros(len(wall))
    for first, last, clock in periods:
        rows = (days >= first) & (days <= last)
        if clock in ("UTC", "MEZ") or not rows.any():
            offsets[rows] = 3600 * (clock == "MEZ")
            continue
        if "longitude" not in place.site:
            raise ValueError("some hours are in solar time, which needs the site: put Metadaten_Geographie_* beside it")
        offsets[rows] = 240 * place.site["longitude"]
        if clock == "WOZ":
            distinct, which = np.unique(days[rows], return_inverse=True)
            offsets[rows] += 60 * sun_days(Site(0), distinct).equation_of_time[which]
    return offsets.round() if exact else (offsets / 3600).round() * 3600


def _hourly_clock(source: Source, table: Table, place: Place, first: str) -> tuple[Clock, tuple[str, ...]]:
    """Return the clock, and notes on it."""
    if table.has("MESS_DATUM_WOZ"):
        return Clock("end", "UTC", solar=True), ()
    periods = _periods(source, table, table.sample("STATIONS_ID", 1)[0])
    if not periods and table.has("TT_10|GS_10|FF_10|RWS_10"):
        periods = [(np.datetime64("1900-01-01"), np.datetime64("1999-12-31"), "MEZ")]  # as DWD describes them all
    others = sorted(
        {clock for start, end, clock in periods if clock != "UTC" and f"{end}".replace("-", "") >= first[:8]}
    )
    if not others:
        unsure = not periods and first < "2002"
        note = "took the times as UTC, though older ones may not be: Metadaten_Parameter_* beside the file would say"
        return Clock("end", "UTC"), (note,) if unsure else ()
    # Sunshine is shared out among the clock's hours. A reading goes to the nearest.
    solar = table.has("SD_SO|STUNDENSUMME_SONNENSCHEIN") and bool({"WOZ", "MOZ"} & set(others))
    clock = Clock("end", "UTC", solar=solar, offsets=partial(_offsets, periods, place, solar))
    return clock, (f"moved the periods in {' and '.join(others)} to UTC",)


_REFERENCE_YEAR = (
    *(Column(heading, part) for heading, part in (("MM", "month"), ("DD", "day"), ("HH", "hour"))),
    Column("B", "ghi", "W/m²", lacks_diffuse=True),
    Column("D", "dhi", "W/m²"),
    Column("A", "infrared", "W/m²"),
    Column("t", "temp_air", "°C"),
    Column("RF", "relative_humidity", "%"),
    Column("N", "cloud", "okta"),
    Column("p", "pressure", "hPa"),
    Column("WG", "wind_speed", "m/s"),
    Column("WR", "wind_direction", "degree", 361),
)


def describe_reference_year(source: Source, request: Request) -> Description | None:
    """A test reference year (TRY). Its position is in a map's projection, and is not read."""
    table = with_names(source, "MM DD HH t B D")
    if table is None:
        return None
    height = re.search(r"(?m)^(?:Hoehenlage *:|Lage:.*?) *(-?\d+) Meter", table.above())
    place = Place({"utc_offset": 1} | ({"elevation": float(height[1])} if height else {}))
    notes = ("a test reference year's weather is modelled, not measured",)
    return Description("DWD TRY", table, _REFERENCE_YEAR, place, Clock("end"), notes=notes)


def describe(source: Source, request: Request) -> Description | None:
    table = with_names(source, "STATIONS_ID MESS_DATUM", "STATIONS_ID MESS_DATUM_BEGINN")
    if table is None:
        return None
    places = {station: _place(source, station) for station in sorted(set(table.sample("STATIONS_ID", 50)))}
    description = Description("DWD", table, _MONTHLY, Place({"utc_offset": 1}), missing=("-999",), places=places)
    if not table.has("MESS_DATUM"):
        return description
    first = next(iter(table.sample("MESS_DATUM", 1)), "")
    hourly = bool(re.search(r"\d{10}|:", first)) and bool(table.sample("STATIONS_ID", 1))
    description.columns = (*_COLUMNS, Column("SONNENSCHEINDAUER", "sunshine", "min" if hourly else "h"))
    description.clock = Clock("end", "UTC")
    if hourly:
        place = places.get(table.sample("STATIONS_ID", 1)[0], description.place)
        description.clock, description.notes = _hourly_clock(source, table, place, first)
    return description

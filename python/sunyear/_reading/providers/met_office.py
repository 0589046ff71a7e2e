"""The Met Office's monthly historic station data, and the hours and days of its MIDAS Open archive."""

import re

from ..cells import Cells, each
from ..description import Clock, Column, Description, Place, Screen
from ..file import Source
from ..request import Request
from ..table.cutting import Table, cells_of, edited
from ..table.finding import with_names
from ..table.remarks import site_in

_MONTHLY = (
    Column("yyyy", "year"),
    Column("mm", "month"),
    Column("tmax", "temp_max", "°C"),
    Column("tmin", "temp_min", "°C"),
    Column("rain", "precipitation", "mm"),
    Column("sun", "sunshine", "h/month"),
)
_REMARK = r'^(?!(?:[^\S\n]|")*\d{4}\b).+'


def _without_remarks(cells: Cells) -> Cells:
    return cells.replaced(cells.where(re.compile("[A-Za-z]").match), "")


def describe_monthly(source: Source, request: Request) -> Description | None:
    table = with_names(source, "yyyy mm tmax tmin af rain")
    if table is None:
        return None
    header = table.above()
    # A station that moved lists each of its sites, and the last is today's.
    positions, heights = re.findall(r"Lat.*?Lon\s*-?[\d.,]*\d", header), re.findall(r"(\d+) ?m(?:etres)? amsl", header)
    site = site_in("\n".join([*positions[-1:], *(f"elevation {height}" for height in heights[-1:])]))
    place = Place({**site, "utc_offset": 0}, header.partition("\n")[0].strip(' ,;\t"') if positions else "")
    # Remarks follow some rows and stand between others, and a row may stop before its sunshine.
    lines = edited(table.lines, _REMARK)
    table = Table([*lines, ""], table.separator, table.names, -1, table.start)
    columns = [column._replace(decode=_without_remarks) for column in _MONTHLY]
    return Description("Met Office", table, columns, place, asides={_REMARK: "of remarks"})


_CORRECTED = Screen("with a later correction", each(lambda version: version * (version == "0")), ("version_num",))
_TOTALS = Screen("with the total of several hours", each(lambda hours: hours * (hours != "1")), ("ob_hour_count",))
_MIDAS = (
    Column("ob_time|ob_end_time", "date"),
    Column("glbl_irad_amt", "ghi", "kJ/m²"),
    Column("difu_irad_amt", "dhi", "kJ/m²"),
    Column("wmo_hr_sun_dur", "sunshine", "h"),
    Column("cld_ttl_amt_id", "cloud", "okta"),
    Column("air_temperature", "temp_air", "°C"),
    Column("dewpoint", "temp_dew", "°C"),
    Column("rltv_hum", "relative_humidity", "%"),
    Column("wind_speed", "wind_speed", "knot"),
    Column("wind_direction", "wind_direction", "degree", 361),
    Column("stn_pres", "pressure", "hPa"),
    Column("msl_pressure", "sea_level_pressure", "hPa"),
    Column("snow_depth", "snow_depth", "cm"),
)


def _first_known(_: Cells, *choices: Cells) -> Cells:
    return each(lambda *cells: next((cell for cell in cells if cell not in ("", "NA")), ""))(*choices)


_SUNSHINES = ("cs_24hr_sun_dur", "wmo_24hr_sun_dur", "drv_24hr_sun_dur")
_MIDAS_DAYS = (
    Column("ob_end_time", "date"),
    Column("max_air_temp", "temp_max", "°C"),
    Column("min_air_temp", "temp_min", "°C"),
    Column("|".join(_SUNSHINES), "sunshine", "h", decode=_first_known, beside=_SUNSHINES),
    Column("snow_depth", "snow_depth", "cm"),
)
# What is read at 09:00 is this morning's minimum, but yesterday's maximum and sunshine.
_DAY_STARTS = {"temp_max": 9, "temp_min": -15, "sunshine": 9}


def describe_midas(source: Source, request: Request) -> Description | None:
    hours = with_names(source, "ob_time cld_ttl_amt_id", "ob_end_time glbl_irad_amt")
    table = hours or with_names(source, "ob_end_time max_air_temp", "ob_end_time cs_24hr_sun_dur")
    if table is None:
        return None
    about = {row[0]: row[2:] for line in table.above().split("\n") if (row := cells_of(line, table.separator))}
    values = zip(
        ("lat", "lon", "elevation"), [*about.get("location", ["", ""])[:2], *about.get("height", [])], strict=False
    )
    site = site_in("\n".join(f"{key} {value}" for key, value in values))
    place = Place({**site, "utc_offset": 0}, "".join(about.get("observation_station", [])).title())
    if hours is None:
        return Description("MIDAS", table, _MIDAS_DAYS, place, Clock(day_starts=_DAY_STARTS), screens=[_CORRECTED])
    clock = Clock("end", "UTC", reports=table.has("ob_time"))
    return Description("MIDAS", table, _MIDAS, place, clock, screens=[_CORRECTED, _TOTALS])

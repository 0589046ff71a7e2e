"""Open-Meteo's CSV and xlsx downloads."""

import re
from datetime import datetime
from itertools import takewhile
from zoneinfo import ZoneInfo

import numpy as np

from ..._system import quoted
from ..cells import Cells, marked
from ..columns.parsing import number_in
from ..description import Clock, Column, Description, Place
from ..file import LONGEST_LINE, MAX_COLUMNS, Source
from ..request import Request
from ..table.cutting import Table, cells_of, is_blank
from ..table.finding import is_data, with_names
from ..table.remarks import could_be_local, within_limits
from ..words import without_unit

# Units are in the headings. Radiation and rain are for the time before the stamp.
_COLUMNS = (
    Column("temperature_2m|temperature_2m_mean", "temp_air"),
    Column("temperature_2m_max", "temp_max"),
    Column("temperature_2m_min", "temp_min"),
    Column("dew_point_2m|dew_point_2m_mean", "temp_dew"),
    Column("relative_humidity_2m|relative_humidity_2m_mean", "relative_humidity"),
    Column("cloud_cover|cloud_cover_mean", "cloud"),
    Column("precipitation|precipitation_sum|rain|rain_sum", "precipitation"),
    Column("snow_depth", "snow_depth"),
    Column("sunshine_duration", "sunshine"),
    Column("shortwave_radiation|shortwave_radiation_sum", "ghi"),
    Column("direct_radiation", "ghi", lacks_diffuse=True),
    Column("direct_normal_irradiance", "dni"),
    Column("diffuse_radiation", "dhi"),
    Column("wind_speed_10m|wind_speed_10m_mean", "wind_speed"),
    Column("wind_direction_10m|wind_direction_10m_dominant", "wind_direction"),
    Column("surface_pressure|surface_pressure_mean", "pressure"),
    Column("pressure_msl|pressure_msl_mean", "sea_level_pressure"),
)


def _standard_offset(zone: str, longitude: float) -> float:
    """Return the hours by which `zone` is ahead of UTC in winter, or NaN if it is not likely the site's own."""
    try:
        leads = [datetime(2024, month, 1, tzinfo=ZoneInfo(zone)).utcoffset() for month in (1, 7)]
    except (KeyError, ValueError, OSError):
        return np.nan
    hours = min(lead.total_seconds() / 3600 for lead in leads if lead is not None)
    return hours if "/" in zone and could_be_local(hours, longitude) else np.nan


def _from_unix(offset: float, cells: Cells) -> Cells:
    unix = cells.where(re.compile(r"-?[0-9]{4,8}00|0").fullmatch)  # a spreadsheet's count of days has five digits
    if not unix.any():
        return cells
    seconds = np.where(unix, cells.numbers(), 0).astype(np.int64) + int(offset)
    return cells.replaced(unix, Cells.of(np.datetime_as_string(seconds.astype("datetime64[s]")).tolist()))


def _without_site(source: Source) -> Description | None:
    """Describe a table that was saved again without its first lines, or by a client, which drops the units too."""
    others = ("wind_speed_10m*", "shortwave_radiation*", "direct_radiation*", "relative_humidity_2m*", "cloud_cover*")
    table = with_names(source, *(f"temperature_2m* {name}" for name in others))
    if table is None:
        return None
    notes = ("the headings are Open-Meteo's, so a time is the end of its hour, and local unless it has a zone",)
    description = Description("Open-Meteo", table, _COLUMNS, clock=Clock("end"), by_name=True, notes=notes)
    wind = table.position("wind_speed_10m|wind_speed_10m_mean")
    if wind is not None and without_unit(table.names[wind])[1] is None:
        description.columns = [column for column in _COLUMNS if column.name != "wind_speed"]
        advice = f"name it with --column {quoted(f'wind_speed={table.names[wind]}:UNIT')}"
        description.unusable = {"wind_speed": f"the unit of the wind is unclear, as Open-Meteo's is km/h: {advice}"}
    return description


def describe(source: Source, request: Request) -> Description | None:
    sites = with_names(source, "latitude longitude utc_offset_seconds")
    if sites is None:
        return _without_site(source)
    lines, separator = source.lines, sites.separator
    # Current, quarter-hourly, hourly and daily values each have a table of their own.
    headers = np.flatnonzero(marked(lines, re.compile(r'(?i)(^|[,;\t])[ "]*time[ "]*([,;\t]|$)').search)).tolist()
    if not headers or headers[0] < sites.start:
        return None
    header, end = max(zip(headers, [*headers[1:], len(lines)], strict=True), key=lambda span: span[1] - span[0])
    start = next((i for i in range(header + 1, end) if is_data(cells_of(lines[i][:LONGEST_LINE], separator))), end)
    table = Table(lines[:end], separator, cells_of(lines[header], separator)[:MAX_COLUMNS], header, start)
    places, offsets = {}, {}
    for line in takewhile(lambda line: not is_blank(line), source.head[sites.start : headers[0]]):
        row = dict(zip((name.lower() for name in sites.names), cells_of(line, separator), strict=False))
        site = {key: number_in(row.get(key, "")) for key in ("latitude", "longitude", "elevation")}
        site["utc_offset"] = _standard_offset(row.get("timezone", ""), site["longitude"])
        places[row.get("location_id", "")] = Place(within_limits(site))
        offsets[row.get("location_id", "")] = number_in(row.get("utc_offset_seconds", ""))
    # One offset holds for the whole file, summer and winter.
    offset = offsets.get(request.station or "", next(iter(offsets.values()), np.nan))
    if not abs(offset) <= 14 * 3600:
        raise ValueError(f"line {sites.start + 1} has no utc_offset_seconds")
    columns = (Column("time", "date", decode=lambda cell: _from_unix(offset, cell)), *_COLUMNS)
    clock = Clock("end", f"UTC{offset / 3600:+g}")
    notes = ("Open-Meteo's weather is modelled, not measured",)
    others = np.r_[headers[0] : header, end : len(lines)] + 1
    source.ledger.leave_out(others, f"of tables that are shorter than the one at line {header + 1}")
    return Description("Open-Meteo", table, columns, clock=clock, places=places, notes=notes)

"""The weather files of the crop models DSSAT, APSIM and PCSE."""

import re
from itertools import pairwise
from operator import methodcaller

import numpy as np

from ..cells import Cells, marked, of_numbers
from ..columns.parsing import number_in
from ..description import Column, Description, Place
from ..file import MAX_COLUMNS, Source
from ..request import Request
from ..table.cutting import Table, edited, of_columns
from ..table.finding import with_names
from ..table.remarks import name_in, within_limits
from ..words import full_year


def _dssat_day(cells: Cells) -> Cells:
    """Turn YYDDD, whose leading zeros a spreadsheet drops, into YYYYDDD."""
    short = cells.where(re.compile(r"[0-9]{1,5}").fullmatch)
    year, day = np.divmod(np.where(short, cells.numbers(), 0).astype(int), 1000)
    years = np.array([full_year(f"{number:02}") for number in range(100)])
    return cells.replaced(short, of_numbers(1000.0 * years[year] + day, 0))


_DSSAT = (
    Column("DATE", "date", decode=_dssat_day),
    Column("SRAD", "ghi", "MJ/m²"),
    Column("TMAX", "temp_max", "°C"),
    Column("TMIN", "temp_min", "°C"),
    Column("T2M|TAVG", "temp_air", "°C"),
    Column("DEWP|TDEW", "temp_dew", "°C"),
    Column("RAIN", "precipitation", "mm"),
    Column("RHUM|RH2M", "relative_humidity", "%"),
    Column("VAPR|VPRS", "vapor_pressure", "kPa"),
    Column("SUNH", "sunshine"),
)
_DSSAT_SITE = {"latitude": "LAT|WTHLAT", "longitude": "LONG|WTHLONG", "elevation": "ELEV|WELEV"}


def _dssat_block(lines: list[str], header: int) -> Table:
    """Cut the rows under a line of names. Values end where their names do, and may be blank or run together."""
    names = list(re.finditer(r"[^\s@,;]+", lines[header]))[:MAX_COLUMNS]
    edges = [0, *(name.end() for name in names)]

    headings, rows = [name[0] for name in names], edited(lines[header + 1 :], r"^[@$].*|!.*")
    if separator := next((mark for mark in ";\t," if mark in lines[header].strip()), None):
        return Table([*[""] * (header + 1), *rows, ""], separator, headings, -1, header + 1)
    filled = np.flatnonzero(marked(rows, re.compile(r'[ \t,;|"\xa0]*(?!//)[^\s,;|"#*]').match))
    text = Cells.of(rows).only(filled)
    spaced = text.groups(re.compile(r"^\s*" + r"\s+".join([r"(\S+)"] * len(names)) + r"\s*$"))
    by_place, columns = spaced[0].are(""), []
    for cells, (start, stop) in zip(spaced, pairwise(edges), strict=True):
        # A letter after a value flags it, and takes the place of the next one's first space.
        (placed,) = text.sliced(start, stop).groups(re.compile(r"^(?:[A-Za-z] ?(?=[ \d-]))?(.*)"))
        columns.append(cells.replaced(by_place, placed).map(methodcaller("strip", ' \t"')))
    return of_columns(zip(headings, columns, strict=True), filled + header + 2)


def describe_dssat(source: Source, request: Request) -> Description | None:
    header = next(iter(np.flatnonzero(marked(source.head, re.compile(r"(?i)@ *DATE\b").match)).tolist()), None)
    if header is None:
        return None
    above, site = source.head[:header], dict[str, float]()
    for i in (i for i, line in enumerate(above) if line.startswith("@")):
        block = _dssat_block(above[: i + 2], i)
        site |= {key: number_in(cell) for key, names in _DSSAT_SITE.items() for cell in block.sample(names)}
    site = within_limits({key: value for key, value in site.items() if value != -99})
    title = re.search(r"^[*$]WEATHER[^:\n]*: *(.*)", "\n".join(above), re.MULTILINE | re.IGNORECASE)
    # NASA POWER writes this layout with wind in its own unit.
    from_power = re.search(r"(?m)^!.*Wind Speed.*m/s", "\n".join(above)) and "! Written by sunyear" not in above
    wind = Column("WIND", "wind_speed", "m/s" if from_power else "km/day")
    place = Place(site, title[1].strip(" ,;\t") if title else "")
    table, asides = _dssat_block(source.lines, header), {"[@$]": "of further headings"}
    return Description("DSSAT", table, (*_DSSAT, wind), place, missing=("-99", "-999"), asides=asides)


_APSIM = (
    Column("year", "year"),
    Column("radn", "ghi", "MJ/m²"),
    Column("maxt", "temp_max", "°C"),
    Column("mint", "temp_min", "°C"),
    Column("meant", "temp_air", "°C"),
    Column("rain", "precipitation", "mm"),
    Column("vp", "vapor_pressure", "hPa"),
    Column("rh", "relative_humidity", "%"),
    Column("wind|windspeed|wind_speed", "wind_speed", "m/s"),
)


def _site_above(table: Table) -> dict[str, float]:
    """Read statements such as "latitude = 52.1", each on a line of its own or after a semicolon."""
    constants = dict(re.findall(r'(?m)(?:^|;)[ \t"]*(\w+)[ \t]*=[ \t]*(-?\d+(?:[.,]\d+)?)', table.above().lower()))
    return {key: number_in(constants.get(key, "")) for key in ("latitude", "longitude", "elevation")}


def describe_apsim(source: Source, request: Request) -> Description | None:
    table = with_names(source, "year day maxt mint radn", "date maxt mint radn")
    if table is None and "weathermetweather" in source.all_folded:
        table = with_names(source, "maxt mint")
    if table is None:
        return None
    site = _site_above(table)
    if site["longitude"] == 0:  # what some writers put for an unknown one
        del site["longitude"]
    table.lines = edited(table.lines, "!.*")
    times = [Column(part, part) for part in (("month", "day") if table.has("year") and table.has("day") else ("date",))]
    name = name_in(table.above().replace(" =", "=")).replace("nosite", "")
    place = Place(within_limits(site), name)
    return Description("APSIM", table, (*_APSIM, *times), place, missing=("-999",), by_name=True, states_units=True)


_PCSE = (
    Column("DAY", "date"),
    Column("TMIN", "temp_min", "°C"),
    Column("TMAX", "temp_max", "°C"),
    Column("VAP", "vapor_pressure", "kPa"),
    Column("WIND", "wind_speed", "m/s"),
    Column("RAIN", "precipitation", "mm"),
    Column("SNOWDEPTH", "snow_depth", "cm"),
)


def describe_pcse(source: Source, request: Request) -> Description | None:
    """PCSE's workbooks and exports have the same headings in other units, so the CSV is known by its header."""
    table = with_names(source, "DAY IRRAD TMIN TMAX VAP")
    if table is None or not (has_sunshine := re.search(r"(?i)HasSunshine *= *(True|False)", table.above())):
        return None
    light = Column("IRRAD", "sunshine", "h") if has_sunshine[1].lower() == "true" else Column("IRRAD", "ghi", "kJ/m²")
    name = name_in(table.above().replace(" =", "=")).strip("'")
    return Description("PCSE", table, (*_PCSE, light), Place(within_limits(_site_above(table)), name))

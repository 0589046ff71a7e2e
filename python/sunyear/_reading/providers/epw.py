"""EnergyPlus weather files."""

import calendar
import re
from functools import partial

import numpy as np
import pandas as pd

from ..cells import Cells, Rows, combinations, of_numbers
from ..columns.parsing import number_in
from ..description import Clock, Column, Description, Place
from ..file import Source
from ..request import Request
from ..table.cutting import Table, cells_of
from ..table.finding import headless_table
from ..table.remarks import numbers_in

_COLUMNS = (
    Column(0, "year"),
    Column(1, "month"),
    Column(2, "day"),
    Column(3, "hour"),
    Column(6, "temp_air", "°C", 99.9),
    Column(7, "temp_dew", "°C", 99.9),
    Column(8, "relative_humidity", "%", 999),
    Column(9, "pressure", "Pa", 999999),
    Column(12, "infrared", "W/m²", 9999, lambda cells: cells.replaced(cells.numbers() <= 0, "")),  # no sky gives none
    Column(20, "wind_direction", "degree", 999),
    Column(21, "wind_speed", "m/s", 999),
    Column(22, "cloud", "tenths", 99),
    Column(23, "opaque_cloud", "tenths", 99),
    Column(30, "snow_depth", "cm", 999),
    Column(33, "precipitation", "mm", 999),
)
_SOLAR = {13: "ghi", 14: "dni", 15: "dhi"}
_TYPICAL = r"TMY|IWEC|CSWD|CWEC|CTYW|SWERA|ISHRAE|RMY|[Tt]ypical"


def _place(cells: list[str]) -> Place:
    # Counted from the end, since a city's name can hold a comma.
    numbers = [number for cell in [cell for cell in cells if cell][-4:] for number in numbers_in(cell)]
    if len(numbers) != 4 or len(cells) < 5:
        raise ValueError("the LOCATION line does not end in latitude, longitude, time zone and elevation")
    return Place(dict(zip(("latitude", "longitude", "utc_offset", "elevation"), numbers, strict=True)), cells[1])


def _design_conditions(table: Table) -> str:
    """Return that line of the header as EnergyPlus takes it, though a spreadsheet may have saved it otherwise."""
    line = re.search(r"(?im)^\W*DESIGN CONDITIONS\W+[1-9].*Heating.*", "\n".join(table.lines[: table.start]))
    cells = cells_of(line[0], table.separator) if line else []
    return ",".join(re.sub(r"(?<=\d),(?=\d)", ".", cell).replace(",", " ") for cell in cells)


def _mend(location: str, per_hour: int, text: Rows) -> bool:
    """Move a typical year, whose months come from different years or which skips a leap day, into one year."""
    if per_hour > 1:  # writers disagree about the minute field, and EnergyPlus goes by the order of the rows
        hours = pd.Series(combinations(text[i] for i in range(4)))
        ends = 60 * (text[3].numbers() - 1) + (hours.groupby(hours).cumcount().to_numpy() + 1) * 60 // per_hour
        text.columns[3] = of_numbers(ends, 0).map(
            lambda end: "{}:{:02}".format(*divmod(int(end), 60)) if end else "nan:nan"
        )
    years, months, days = (text[i].numbers() for i in range(3))
    if len(text) > 8784 * per_hour or not (abs(years) <= 9999).all():
        return False
    first, leap_day = int(years[0]), bool(((months == 2) & (days == 29)).any())
    in_order = not (abs(np.diff(years * 12 + months) - 0.5) > 0.5).any()
    skips_leap_day = len(text) == 8760 * per_hour and calendar.isleap(first) and not leap_day
    if in_order and first > 1700 and not re.search(_TYPICAL, location) and not skips_leap_day:
        return False
    start = first if first > 1700 else 2010
    year = next(year for year in range(start, 0, -1) if calendar.isleap(year) == leap_day)
    text.columns[0] = Cells.filled(str(year), len(text))
    return True


def describe(source: Source, request: Request) -> Description | None:
    location = next((line for line in source.head[:10] if re.match(r'\s*"?LOCATION"?\s*[,;\t]', line, re.I)), None)
    table = location and headless_table(source, lambda row: len(row) > 21 and "".join(row[:4]).isdigit(), 35, 50)
    if not location or not table:
        return None
    records = re.search(r"^\W*DATA PERIODS\W+\d+\W+(\d\d?)\b", table.above(), re.IGNORECASE | re.MULTILINE)
    per_hour = max(1, int(records[1])) if records else 1
    # EnergyPlus takes the radiation of a shorter row as its mean.
    solar = [Column(i, name, "Wh/m²" if per_hour == 1 else "W/m²", 9999) for i, name in _SOLAR.items()]
    place = _place(cells_of(location, table.separator))
    mend = partial(_mend, location, per_hour)
    description = Description("EPW", table, (*_COLUMNS, *solar), place, Clock("end"), also=(0, 1, 2, 3), mend=mend)
    description.design_conditions = _design_conditions(table)
    # PVGIS writes rows of UTC under a local header. Hour 1 holds the readings of 00:00.
    offset = re.search(r"Irradiance Time Offset \(h\): *(-?\d[.,]?\d*)", table.above())
    if offset or ("ECMWF/ERA" in location and place.name == "unknown"):
        late = number_in(offset[1]) if offset else -1.0
        description.clock = Clock("end", "UTC", readings_at=-0.5 - late, shift=late + 0.5)
        description.place = place._replace(name="")
        description.notes = ("the rows of PVGIS are in UTC, whatever its header says",)
    return description

"""Wageningen's CABO weather files."""

import re
from itertools import islice

from ..description import Column, Description, Place
from ..file import Source
from ..request import Request
from ..table.cutting import edited
from ..table.finding import headless_table
from ..table.remarks import numbers_in

_COLUMNS = (
    Column(1, "year"),
    Column(2, "day_of_year"),
    Column(4, "temp_min", "°C"),
    Column(5, "temp_max", "°C"),
    Column(6, "vapor_pressure", "kPa"),
    Column(7, "wind_speed", "m/s"),
    Column(8, "precipitation", "mm"),
)
_QUALITY = r"^[^\S\n]*-999.*"


def describe(source: Source, request: Request) -> Description | None:
    content = list(islice((line for line in source.head if line.strip() and not line.lstrip().startswith("*")), 2))
    if [len(line.split()) for line in content] != [5, 9] or len(numbers_in(content[0])) != 5:
        return None
    table = headless_table(source, lambda cells: len(cells) == 9 and cells[1].isdigit() and cells[2].isdigit())
    if table is None:
        return None
    table.lines = edited(table.lines, _QUALITY)
    longitude, latitude, elevation, *angstrom = numbers_in(content[0])
    name = re.search(r"Station(?: name)?: *(.*)", table.above(), re.IGNORECASE)
    site = {"latitude": latitude, "longitude": longitude, "elevation": elevation}
    # Positive Ångström coefficients in the header mean that the fourth column is sunshine.
    fourth = Column(3, "sunshine", "h") if min(angstrom) > 0 else Column(3, "ghi", "kJ/m²")
    place = Place(site, name[1].strip() if name else "")
    asides = {_QUALITY: "of quality codes"}
    return Description("CABO", table, (*_COLUMNS, fourth), place, missing=("-99", "-999"), asides=asides)

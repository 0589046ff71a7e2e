"""FAO's CLIMWAT: a station's normals in a .pen file, and its rain in a .cli file."""

import re

import numpy as np

from ..cells import Cells
from ..description import Column, Description, Place
from ..file import Source
from ..request import Request
from ..table.cutting import Table, filled_rows, of_columns

_FIGURE = r" *(-?\d+(?:\.\d*)?) *"
_PEN = re.compile(rf'"?[^",]*"?,"?([^"]*?)"?,{_FIGURE},{_FIGURE},"? *([NS])\.L\. *"?,{_FIGURE}(,|$)')
_CLI = re.compile(r'"([^"]*)","[^"]*"," *\d+"(, *0){7}\s*$')
_PEN_NAMES = ("Tmax", "Tmin", "Humidity", "Wind", "Sunshine", "Radiation", "ETo")
_CLI_NAMES = ("ETo", "Rain", "Effective rain")
_COLUMNS = (
    Column("Month", "month"),
    Column("Tmax", "temp_max", "°C"),
    Column("Tmin", "temp_min", "°C"),
    Column("Humidity", "relative_humidity", "%"),
    Column("Wind", "wind_speed", "km/day"),
    Column("Sunshine", "sunshine", "h/day"),
    Column("Rain", "precipitation", "mm/month"),
)
_NOTE = "CLIMWAT's radiation is calculated from its sunshine, so it was left out, and its wind is that at 2 m"


def _months(source: Source, start: int, names: tuple[str, ...]) -> Table:
    """Only its place says which month a row is, so all twelve must be whole."""
    rows = {row + 1: source.lines[row].split() for row in filled_rows(source.lines, start)}
    for line, cells in rows.items():
        if len(cells) != len(names):
            raise ValueError(f"line {line} has {len(cells)} values, where this CLIMWAT file needs {len(names)}")
    if len(rows) != 12:
        raise ValueError(f"a CLIMWAT file has a row for each of 12 months, and this has {len(rows)}")
    columns = [*zip(*rows.values(), strict=True), map(str, range(1, 13))]
    return of_columns(zip((*names, "Month"), map(Cells.of, columns), strict=True), np.array(list(rows)))


def describe(source: Source, request: Request) -> Description | None:
    first = next(filled_rows(source.head), 0)
    header = source.head[first].strip()[:300]
    if rain := _CLI.match(header):
        table = _months(source, first + 1, _CLI_NAMES)
        return Description("CLIMWAT", table, _COLUMNS, Place(name=rain[1]), missing=("-99", "-999"))
    if not (found := _PEN.match(header)):
        return None
    latitude = -abs(float(found[3])) if found[4] == "S" else float(found[3])
    place = Place({"latitude": latitude, "longitude": float(found[5]), "elevation": float(found[2])}, found[1].strip())
    table = _months(source, first + 1, _PEN_NAMES)
    notes = () if "ghi" in request.columns else (_NOTE,)
    return Description("CLIMWAT", table, _COLUMNS, place, missing=("-99", "-999"), notes=notes, all_named=True)

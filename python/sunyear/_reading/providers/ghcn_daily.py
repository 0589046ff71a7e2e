"""NOAA's GHCN-Daily: the archive's own files, and the CSV of Climate Data Online and the other services."""

import re
from dataclasses import replace

import numpy as np

from ..._time.axis import Doubles, Ticks
from ..cells import Cells, of_numbers
from ..columns.parsing import numbers_in_cells
from ..description import FLAGGED, Column, Description
from ..file import Source
from ..ledger import Ledger
from ..request import Request
from ..table.cutting import Table, is_blank, pivoted
from ..table.finding import headless_table, with_names

# Each element's unit as stored, in metric orders and in US ones.
_SYSTEMS = ("stored", "metric", "us")
_ELEMENTS = {
    "TMAX": ("temp_max", "0.1 °C", "°C", "°F"),
    "TMIN": ("temp_min", "0.1 °C", "°C", "°F"),
    "TAVG": ("temp_air", "0.1 °C", "°C", "°F"),
    "PRCP": ("precipitation", "0.1 mm", "mm", "in"),
    "SNWD": ("snow_depth", "mm", "mm", "in"),
    "AWND": ("wind_speed", "0.1 m/s", "m/s", "mph"),
    "TSUN": ("sunshine", "min", "min", "min"),
    "ACSH": ("cloud", "%", "%", "%"),
    "ACMH": ("cloud", "%", "%", "%"),
    "ACSC": ("cloud", "%", "%", "%"),
    "ACMC": ("cloud", "%", "%", "%"),
    "RHAV": ("relative_humidity", "%", "%", "%"),
}
_MONTH_LINE = re.compile(r'"?([A-Z]{2}[\w-]{9})(\d{6})([A-Z][\w*]{3})(?=[ \d-]{4}\d)')
_STATION = re.compile(r"(GHCND:)?[A-Z]{2}[\w-]{9}")

Entries = tuple[Cells, Cells, Cells, Cells, Ticks]  # station, day, element, value and line, with a row for each value


def _by_months(lines: list[str]) -> Entries:
    station, month, element, rest = Cells.of(lines).groups(re.compile(f"^{_MONTH_LINE.pattern}(.*)"))
    for row in np.flatnonzero(station.are("")):
        if not is_blank(lines[row]):
            raise ValueError(f"line {row + 1} does not start with a station, a month and an element")
    rows = np.flatnonzero(element.are(*_ELEMENTS))
    # Each day has a value of five letters and three flags, of which the second names a check that it failed.
    letters = np.array(rest.only(rows).tolist(), "U248").view("U1").reshape(-1, 31, 8)
    values = np.ascontiguousarray(letters[..., :5]).view("U5")[..., 0]
    line, day = np.nonzero((letters[..., 4] != "") & (values != "-9999"))
    failed = ~np.isin(letters[line, day, 6], ("", " "))
    days = of_numbers(100 * month.numbers()[rows[line]] + day + 1, 0)
    found = Cells.of(values[line, day].tolist()).map(str.strip).replaced(failed, FLAGGED)
    return station.only(rows[line]), days, element.only(rows[line]), found, rows[line] + 1


def _by_values(table: Table, ledger: Ledger) -> Entries:
    rows = replace(table, lines=[*table.lines, ""]).columns((0, 1, 2, 3, 5), ledger)
    rows = rows.only(rows[2].are(*_ELEMENTS))
    return rows[0], rows[1], rows[2], rows[3].replaced(~rows[5].are(""), FLAGGED), rows.lines


def _is_value_row(cells: list[str]) -> bool:
    return 6 < len(cells) < 12 and bool(
        re.fullmatch(rf"{_STATION.pattern},\d{{8}},[A-Z][A-Z\d]{{3}}", ",".join(cells[:3]))
    )


def _checked(cells: Cells, attributes: Cells) -> Cells:
    """The second attribute names a check that the value failed."""
    return cells.replaced(attributes.where(re.compile(r"[^,]*,\s*[^,\s]").match) & ~cells.are(""), FLAGGED)


def _columns(system: str, monthly: bool = False) -> list[Column]:
    columns = [Column("DATE", "date")]
    for element, (name, *units) in _ELEMENTS.items():
        unit = units[_SYSTEMS.index(system)] + ("/month" if monthly and name == "sunshine" else "")
        columns.append(
            Column(element, name, unit, decode=None if monthly else _checked, beside=(f"{element}_ATTRIBUTES",))
        )
    return columns


def describe_archive(source: Source, request: Request) -> Description | None:
    if any(map(_MONTH_LINE.match, source.head[:3])):
        entries = _by_months(source.lines)
    elif table := headless_table(source, _is_value_row, within=2):
        entries = _by_values(table, source.ledger)
    else:
        return None
    station, day, element, value, lines = entries
    if not len(value):
        raise ValueError(f"the file has no value of {', '.join(_ELEMENTS)}")
    table = pivoted({"STATION": station, "DATE": day}, element, value, sorted(element.distinct), lines)
    return Description(
        "GHCN-Daily", table, _columns("stored"), asides={r'"?[A-Z]{2}': "without a value of an element that is read"}
    )


def _system(table: Table, monthly: bool) -> str | None:
    """The file does not state its units, but NOAA writes each system with its own number of decimals."""
    is_known = "-9999".__ne__
    temperatures = list(filter(is_known, table.sample("TMAX") + table.sample("TMIN") + table.sample("TAVG")))
    rain = list(filter(is_known, table.sample("PRCP")))
    degrees, amounts = numbers_in_cells(temperatures), numbers_in_cells(rain)

    def finer_than(values: Doubles, step: float) -> bool:
        """Go by the values, since a program that saves the file again may add zeros."""
        return bool((abs(values / step - np.round(values / step)) > 1e-6).any())

    if finer_than(degrees, 0.1 if monthly else 1):
        return "metric"
    if finer_than(amounts, 0.1) or (any(map(re.compile(r"[.,]\d\d$").search, rain)) and len(degrees) and not monthly):
        return "us"
    if (amounts > 0).sum() >= 20 and finer_than(amounts, 1):
        return "metric"
    hot = (degrees > 57).sum() > len(degrees) / 100
    if monthly or finer_than(amounts, 1):
        return "us" if hot else None
    # All are whole numbers: degrees Fahrenheit, or the tenths that the archive stores.
    names = [name.upper() for name in table.names]
    from_archive = names[1:3] == ["DATE", "LATITUDE"] and table.has("PRCP_ATTRIBUTES|TMAX_ATTRIBUTES")
    if from_archive or (abs(degrees) > 135).sum() > len(degrees) / 100 or (amounts > 0).sum() >= 5:
        return "stored"
    return "us" if hot and names[1] != "DATE" else None


def describe_csv(source: Source, request: Request) -> Description | None:
    table = with_names(source, *(f"STATION DATE {element}" for element in ("TMAX", "TMIN", "PRCP", "TAVG", "TSUN")))
    if table is None or not any(map(_STATION.fullmatch, table.sample("STATION", 5))):
        return None
    monthly = all(re.fullmatch(r"\d{4}-\d\d", cell) for cell in table.sample("DATE", 5))
    shown = _system(table, monthly)
    system = shown if shown == "stored" and request.units == "metric" else request.units or shown
    if system is None:
        raise ValueError(
            "NOAA gives these headings in °F and inches or in °C and mm, and the values do not show which: "
            "give --units us or --units metric"
        )
    description = Description("GHCN-Daily", table, _columns(system, monthly), missing=("-9999",), by_name=True)
    if not request.units:
        units = {"us": "°F and inches", "metric": "°C and mm", "stored": "tenths of °C and mm"}[system]
        description.notes = (f"the file states no units, and its numbers are written as NOAA writes {units}",)
    return description

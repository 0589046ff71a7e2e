"""A skyline's file: as PVGIS writes it, as PVGIS takes it, or as azimuths and heights."""

import json
import re
import unicodedata
from itertools import takewhile
from pathlib import Path

import numpy as np

from .._labels.horizon import at_equal_steps, skyline
from .._time.axis import Doubles
from .file import load, read_bytes

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_NO_VALUE = re.compile(r"(nan|n/?a|-?inf|#.*[!?])$")
_FEWEST = 4  # rows
_PVGIS_COLUMNS = 6


def read_horizon(path: Path) -> Doubles:
    """Return heights at equal steps clockwise from north."""
    try:
        if re.match(rb"(\xef\xbb\xbf)?\s*\{", data := read_bytes(path)):
            headings, table = _from_json(data)
        else:
            headings, table = _from_text([line.strip() for line in load(path, None, None).lines if line.strip()])
        return np.frombuffer(skyline(_heights(headings, table)))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _from_json(data: bytes) -> tuple[list[str], Doubles]:
    try:
        rows = json.loads(data)["outputs"]["horizon_profile"]
        return ["a", "h_hor"], np.array([[row["A"], row["H_hor"]] for row in rows], float).reshape(-1, 2)
    except (KeyError, TypeError, json.JSONDecodeError):
        raise ValueError("this is not a horizon from PVGIS: its JSON has no outputs.horizon_profile") from None


def _from_text(lines: list[str]) -> tuple[list[str], Doubles]:
    """The table is the one run of lines that start with a number. Text may stand before and after it."""
    text = (
        unicodedata.normalize("NFKC", "\n".join(lines)).replace('"', "").replace("\N{MINUS SIGN}", "-").replace("°", "")
    )
    numeric = [line for line in text.splitlines() if _NUMBER.match(line)]
    # Commas are decimal marks if something else parts the cells.
    if not any("." in line for line in numeric) and any(re.search(r"\d\s*[;\t]|\d +[-\d]", line) for line in numeric):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    rows = [re.split(r"[\s,;|]+", line.strip(" \t,;|")) for line in text.splitlines()]
    inside = [i for i, row in enumerate(rows) if _NUMBER.fullmatch(row[0])]
    if len(inside) == 1 and len(rows[inside[0]]) > _PVGIS_COLUMNS:  # all the heights on one line
        rows, inside = [[cell] for cell in rows[inside[0]]], list(range(len(rows[inside[0]])))
    if len(inside) < _FEWEST:
        raise ValueError(f"a horizon needs at least {_FEWEST} lines, each with a height, or an azimuth and a height")
    headings = [cell.lower() for cell in rows[inside[0] - 1]] if inside[0] else []
    table = [row for row in rows[inside[0] : inside[-1] + 1] if row != [""] and [x.lower() for x in row] != headings]
    numbers = [list(takewhile(_NUMBER.fullmatch, row)) for row in table]  # remarks may follow them
    width = max(map(len, numbers))
    if len(headings) == width and (_NUMBER.fullmatch(headings[-1]) or _NO_VALUE.match(headings[0])):
        table, numbers = [headings], [[]]  # not headings, but a damaged first row
    for row, cells in zip(table, numbers, strict=True):
        if len(cells) != width:
            raise ValueError(f"the line {' '.join(row)[:60]!r} is not {width} numbers, as other rows are")
    _check_first_row(table, numbers)
    if "h_hor" not in headings and width < _PVGIS_COLUMNS:
        _check_headings(" ".join(headings))
    return headings[:width], np.array(numbers, float)


def _check_headings(line: str) -> None:
    """Refuse angles that the file itself says are measured from elsewhere."""
    if re.search(r"\bzenit", line) and not re.search(r"height|elev|alt|90", line):
        raise ValueError("its angles are from the zenith: give heights above the horizontal, which are 90 less those")
    if re.search(r"\b0 ?[=:] ?s(outh)?\b|(?<!= )(?<!=)\bs(outh)? ?= ?0\b|from[ _]south", line):
        raise ValueError("its azimuths count from south: give degrees clockwise from north, from 0 to 360")


def _check_first_row(table: list[list[str]], numbers: list[list[str]]) -> None:
    """A title such as "2019 survey", or a count of the points, would turn the whole skyline."""
    first, width = float(numbers[0][0]), len(numbers[0])
    alone_with_words = len(table[0]) > width and all(len(row) == width for row in table[1:])
    counts_rows = width == 1 and first == len(table) - 1 > max(float(row[0]) for row in numbers[1:])
    if counts_rows or (alone_with_words and (width == 1 or first not in (0, 360, -180))):
        raise ValueError(
            f"the line {' '.join(table[0])[:60]!r} may be a title or the horizon's first point: "
            "remove it, or leave only a point's numbers"
        )


def _heights(headings: list[str], table: Doubles) -> Doubles:
    if table.shape[1] == 1:
        return table[:, 0]
    if "h_hor" in headings and "a" in headings:
        azimuths, heights = (table[:, headings.index(name)] for name in ("a", "h_hor"))
    elif table.shape[1] == _PVGIS_COLUMNS and table[0, 0] == -180:
        azimuths, heights = table[:, 0], table[:, 1]
    elif table.shape[1] == 2:
        swapped = table[:, 1].max() > 90 >= table[:, 0].max()
        return _all_round(*(table[:, ::-1] if swapped else table).T)
    else:
        raise ValueError(
            f"it has {table.shape[1]} columns: give heights alone, or azimuths and heights, or PVGIS's file"
        )
    if not len(azimuths) or azimuths.min() > -150 or azimuths.max() < 150:
        raise ValueError("PVGIS's azimuths run from -180 to 180, and these do not: is the file cut short?")
    return at_equal_steps(azimuths + 180, heights)


def _all_round(azimuths: Doubles, heights: Doubles) -> Doubles:
    if azimuths.min() >= 0 and azimuths.max() <= 90:
        raise ValueError(
            "no azimuth is above 90. If the commas are decimal marks, write points in their place. "
            "Otherwise give azimuths in degrees, and no row numbers"
        )
    return at_equal_steps(azimuths, heights)

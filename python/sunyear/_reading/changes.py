"""A small table of a climate's changes: a row for each month, and a column for each quantity."""

from pathlib import Path

import numpy as np

from .._catalogue import QUANTITIES
from .._time.axis import Doubles
from .columns.headings import recognise
from .columns.parsing import number_in
from .file import load
from .table.cutting import cells_of, is_blank
from .words import WHOLE_YEAR, fold, month_number, without_unit

_OTHER_NAMES = {
    **{alias: name for name, quantity in QUANTITIES.items() for alias in quantity.in_grids.split()},
    **dict.fromkeys(("temprange", "temperaturerange", "dailyrange", "dtr"), "temp_range"),
}
_NAMES = {*QUANTITIES, "temp_range"}
_SEPARATORS = "\t;|, "  # a comma may be the decimal mark, so the others come first


def read_changes(path: Path) -> dict[str, tuple[Doubles, str]]:
    """Return each column's twelve numbers from January on, and the unit that its heading states."""
    lines = [line for line in load(path, None, None).head if not is_blank(line)]
    headings, rows = _table(lines)
    names = [_name_and_unit(heading) for heading in headings]
    at = next(i for i, (name, _) in enumerate(names) if name == "month")
    rows = [row + [""] * (len(headings) - len(row)) for row in rows]
    rows = sorted((row for row in rows if not WHOLE_YEAR(fold(row[at]))), key=lambda row: _month(row[at]))
    months = [_month(row[at]) for row in rows]
    if months != [*range(1, 13)]:
        raise ValueError(f"there must be one row for each month, and there are rows for {months or 'none'}")
    if long := next((row for row in rows if any(row[len(headings) :])), None):
        raise ValueError(f"the row of month {long[at]} has more cells than there are headings: use decimal points")
    columns = {}
    for i, (name, unit) in enumerate(names):
        if i == at or (not name and (i < at or not any(row[i] for row in rows))):  # pandas and R number their rows
            continue
        if not name:
            raise ValueError(f"column {i + 1} has no heading")
        values = np.array([number_in(row[i]) for row in rows])
        if name not in _NAMES and np.isnan(values).all():  # remarks
            continue
        if name in columns:
            raise ValueError(f"two columns are both {name}: keep one")
        if np.isnan(values).any():
            row = rows[int(np.isnan(values).argmax())]
            raise ValueError(f"{headings[i]} is {row[i]!r} in month {row[at]}: give a plain number for every month")
        columns[name] = values, unit
    return columns


def _table(lines: list[str]) -> tuple[list[str], list[list[str]]]:
    """Return the headings, which a title may stand above, and the rows."""
    for start, line in enumerate(lines):
        for separator in _SEPARATORS:
            headings = cells_of(line, separator)
            names = [_name_and_unit(heading)[0] for heading in headings]
            if "month" in names and {*names} & _NAMES:
                return headings, [cells_of(row, separator) for row in lines[start + 1 :]]
    raise ValueError("no line names the month and the changes, as in month,temp_air,ghi,precipitation")


def _name_and_unit(heading: str) -> tuple[str, str]:
    bare, unit = without_unit(heading)
    if fold(bare) in _OTHER_NAMES:
        return _OTHER_NAMES[fold(bare)], unit or ""
    known = recognise(heading)
    return (known.name, known.unit or "") if known.name else (heading, "")


def _month(cell: str) -> int:
    try:
        return month_number(cell)
    except ValueError as error:
        raise ValueError(f"a row is for {cell!r}, {error}") from None

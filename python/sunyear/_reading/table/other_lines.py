"""Accounting for the lines that are not rows of a file's table."""

import re

import numpy as np

from ..._time.axis import Ticks
from ..cells import Cells, Marks, Rows
from ..description import Description
from ..file import LONGEST_LINE, Source
from ..words import fold
from .cutting import Table, cells_of, is_blank
from .finding import is_data

_EMPTY = re.compile(r'[\s,;|"*#/!-]*').fullmatch


def _shape(cell: str) -> str:
    return re.sub(r"\d\d?", "1", cell)


def _is_like_a_row(line: str, table: Table, position: int, stamp: str) -> bool:
    """Tell whether it fits the table, and has a time like `stamp` in the same column."""
    cells = cells_of(line[:LONGEST_LINE], table.separator)
    fits = max(position, 1) < len(cells) <= len(table.names) + 1
    return fits and not is_blank(line) and _shape(cells[position]) == _shape(stamp) and is_data(cells)


def account_for_other_lines(source: Source, description: Description, rows: Rows, times: int) -> None:
    """`times` is the position of the rows' first column of times."""
    table, ledger = description.table, source.ledger
    ledger.enter(table.joined, "joined to another")
    lines = ledger.unexplained(rows.lines)
    texts = Cells.of(map(source.lines.__getitem__, (lines - 1).tolist()))
    above, heading = lines < rows.lines.min(), source.lines[table.header].strip() if table.header >= 0 else None
    left = np.ones(len(lines), bool)

    def take(marks: Marks) -> Ticks:
        taken = left & marks
        left[taken] = False
        return lines[taken]

    ledger.enter(take(texts.where(_EMPTY)), "blank")
    for pattern, reason in description.asides.items():
        ledger.leave_out(take(texts.where(re.compile(pattern).match) & (lines > table.start)), reason)
    like_rows = np.zeros(len(lines), bool)
    like_rows[above] = texts.only(above).where(lambda line: _is_like_a_row(line, table, times, rows[times].at(0)))
    ledger.leave_out(take(like_rows), "of data above the table's heading", doubtful=True)
    ledger.enter(take(above | texts.where(lambda line: line.strip() == heading)), "of the heading")
    ledger.leave_out(take(texts.where(is_blank)), "of comments")
    ledger.leave_out(take(left), "outside the table's layout", doubtful=True)


def check_one_heading(table: Table, rows: Rows, times: int) -> None:
    """Files that were pasted together may have their columns in different orders."""
    name = table.names[times]
    if table.header < 0 or not name[:1].isalpha() or name not in rows[times].distinct:
        return
    for row in np.flatnonzero(rows[times].are(name)).tolist():
        if any(fold(cells.at(row)) != fold(table.names[position]) for position, cells in rows.columns.items()):
            raise ValueError(
                f"line {rows.lines[row]} starts a table with other columns: give each table a file of its own"
            )

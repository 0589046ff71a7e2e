"""The one table reader: cuts columns of text out of lines."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from ... import _text
from ..._time.axis import Ticks
from ..cells import Cells, Rows, combinations, first_rows
from ..file import LONGEST_LINE, MAX_CELLS
from ..ledger import Ledger
from ..words import fold, is_month, without_unit

NUMBER = re.compile(r"[-+−]?[.,]?\d")
COMMENT = ("#", "*", "//", "!")


def cells_of(line: str, separator: str) -> list[str]:
    if separator == " ":
        # A unit in brackets belongs to the name before it.
        pattern = r'"[^"]*"|[(\[][^)\]]{0,30}[)\]]|\S+(?:\s[(\[][^)\]]{1,30}[)\]])?'
        return [cell.strip('"') for cell in re.findall(pattern, line)]
    return [cell.strip() for cell in _split(line, separator)]


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    # Line by line, so that a stray quote cannot swallow the next rows.
    return next(csv.reader([line[:LONGEST_LINE]], delimiter=separator, skipinitialspace=True))


def is_blank(line: str) -> bool:
    """Empty rows and comments hold no data."""
    bare = line.lstrip(' \t,;|"\xa0')
    return not bare or bare.startswith(COMMENT)


def filled_rows(lines: Sequence[str], start: int = 0) -> Iterator[int]:
    return (row for row in range(start, len(lines)) if not is_blank(lines[row]))


def edited(lines: list[str], pattern: str, replacement: str = "") -> list[str]:
    """Substitute within each line."""
    return re.sub(pattern, replacement, "\n".join(lines), flags=re.MULTILINE).split("\n")


@lru_cache(1024)
def _choices(heading: str) -> list[tuple[str, bool]]:
    return [(fold(choice), choice.endswith("*")) for choice in heading.split("|")]


@dataclass
class Table:
    lines: list[str]
    separator: str
    names: list[str]
    header: int  # its line, from 0; or -1 where the columns go by position
    start: int  # the first line of data
    joined: Ticks = field(default_factory=lambda: np.empty(0, np.int64))  # lines that add to another line's row
    own_lines: Mapping[int, Mapping[int, int]] = field(default_factory=dict)  # by column, such a line for each row's

    @cached_property
    def _positions(self) -> dict[str, int]:
        """The first column of each folded name. Whole names come before those without their units."""
        positions: dict[str, int] = {}
        for names in (self.names, (without_unit(name)[0] for name in self.names)):
            for i, name in enumerate(names):
                positions.setdefault(fold(name), i)
        return positions

    def position(self, heading: str | int) -> int | None:
        """Find a column by its place or its name. "A|B" takes either name, and "A*" any that begins so."""
        if isinstance(heading, int):
            return heading if heading < len(self.names) else None
        for key, is_start in _choices(heading):
            if is_start:
                key = next((name for name in self._positions if name.startswith(key)), key)
            if key in self._positions:
                return self._positions[key]
        return None

    def lines_of(self, position: int, rows: Ticks) -> Ticks:
        """Return the lines that a column's cells are on, for the rows on those lines."""
        own = self.own_lines.get(position)
        return np.array([own.get(line, line) for line in rows.tolist()]) if own else rows

    def has(self, heading: str) -> bool:
        return self.position(heading) is not None

    def above(self) -> str:
        """Return the remarks before the column names."""
        return "\n".join(line[:1000] for line in self.lines[: self.header if self.header >= 0 else self.start])

    def below_header(self) -> list[list[str]]:
        """Return the rows between the names and the data, such as one of units."""
        if self.header < 0:
            return []
        rows = [cells_of(line.lstrip("#"), self.separator) for line in self.lines[self.header + 1 : self.start]]
        rows = [row for row in rows if any(row)]
        if self.separator == " ":  # the first columns, of dates, may have no unit
            return [[""] * (len(self.names) - len(row)) + row for row in rows if len(row) <= len(self.names)]
        return [row + [""] * (len(self.names) - len(row)) for row in rows]

    def sample(self, heading: str | int, rows: int = 2000) -> list[str]:
        """Return the filled cells of a column, from rows spread over the table."""
        position = self.position(heading)
        return [] if position is None else list(filter(None, self._spread(position, rows).tolist()))

    def _spread(self, position: int, rows: int) -> Cells:
        def any_cells(_: int, line: str, *__: int) -> list[str] | None:
            return None if is_blank(line) else self._cells(line)

        lines = self.lines[self.start :: max(1, (len(self.lines) - self.start) // rows)]
        return Cells(
            *_text.cut(lines, 0, self.separator, len(self.names), [position], None, LONGEST_LINE, any_cells)[1][0]
        )

    def columns(self, positions: Iterable[int], ledger: Ledger) -> Rows:
        """Return those columns as text. Empty rows and comments are dropped."""
        if len(self.names) * (len(self.lines) - self.start) > 2 * MAX_CELLS:
            raise ValueError(f"the table has more than the limit of {2 * MAX_CELLS:,} cells: split it by years")
        wanted, odd = sorted(set(positions)), _OddLines(self, ledger)
        lines, columns = _text.cut(
            self.lines, self.start, self.separator, len(self.names), wanted, odd.heading, LONGEST_LINE, odd.cells_of
        )
        if odd.faults:
            faulty = np.array([number for number, _ in odd.faults])
            ledger.skip_faulty(faulty, "line {} has {}".format(*odd.faults[0]), len(lines) + odd.left_out)
        if not len(lines):
            raise ValueError("the table has no rows of data")
        return Rows(lines, {position: Cells(*column) for position, column in zip(wanted, columns, strict=True)})

    def _cells(self, line: str) -> list[str]:
        if self.separator != " ":
            return _split(line, self.separator)
        cells = cells_of(line, " ") if '"' in line else line.split()
        if len(cells) > len(self.names):  # a date and its time, under one name
            joined = re.sub(r"(?<=\d)\s(?=\d\d?:\d\d)", "\0", line)
            cells = [cell.replace("\0", " ") for cell in joined.split()] if joined != line else cells
        return cells

    def _misfit(self, cells: list[str]) -> str | None:
        """Say why a row's cells cannot be matched with the names, if they cannot."""
        first = cells[1] if cells[1:] and is_month(cells[0].strip()) else cells[0]
        if self.header < 0 or not NUMBER.match(first.strip()):
            return None
        counts = f"{len(cells)} values under {len(self.names)} names"
        extra = [cell for cell in cells[len(self.names) :] if cell.strip()]
        if self.separator != " ":
            return f"{counts}: decimal commas need another separator, or quotes" if extra else None
        if len(cells) < len(self.names):
            return f"{counts}, and spaces do not show which is missing: write NaN there"
        remark = not NUMBER.match(extra[0])
        return None if remark else f"{counts}: give each column a name without spaces"


class _OddLines:
    """Judges the lines that the compiled cutter passes over."""

    def __init__(self, table: Table, ledger: Ledger) -> None:
        self.table, self.ledger = table, ledger
        self.heading = table.lines[table.header].strip() if table.header >= 0 else None
        self.fewest, self.kept, self.left_out = len(table.names), 0, 0
        self.faults: list[tuple[int, str]] = []

    def cells_of(self, number: int, line: str, other_rows: int, fewest: int) -> list[str] | None:
        if is_blank(line) or line.strip() == self.heading:
            return None
        if len(line) > LONGEST_LINE:
            raise ValueError(f"line {number} is longer than the limit of {LONGEST_LINE:,} characters")
        cells = self.table._cells(line)
        if cells and len(cells) != len(self.table.names):
            is_last = number == len(self.table.lines) and other_rows + self.kept + self.left_out > 1
            if is_last and len(cells) < min(fewest, self.fewest) and NUMBER.match(cells[0]):
                self.ledger.leave_out(np.array([number]), "in the middle of which the file ends")
                cells = []
            elif fault := self.table._misfit(cells):
                self.faults.append((number, fault))
                cells = []
        if not cells:
            self.left_out += 1
            return None
        self.fewest, self.kept = min(self.fewest, len(cells)), self.kept + 1
        return cells


@dataclass
class CutTable(Table):
    """A table whose cells a provider has cut itself."""

    rows: Rows = field(kw_only=True)

    def _spread(self, position: int, rows: int) -> Cells:
        return self.rows[position].only(slice(None, None, max(1, len(self.rows) // rows)))

    def columns(self, positions: Iterable[int], ledger: Ledger) -> Rows:
        if not len(self.rows):
            raise ValueError("the table has no rows of data")
        return Rows(self.rows.lines, {position: self.rows[position] for position in positions})


def of_columns(columns: Iterable[tuple[str, Cells]], lines: Ticks) -> CutTable:
    names, cells = zip(*columns, strict=True)
    return CutTable([], "\t", list(names), -1, 0, rows=Rows(lines, dict(enumerate(cells))))


def pivoted(keys: Mapping[str, Cells], kinds: Cells, values: Cells, order: Iterable[str], lines: Ticks) -> CutTable:
    """Turn a row for each value into a row for each combination of the keys, with a column for each kind in `order`."""
    codes = combinations(keys.values())
    rows = first_rows(codes)
    columns = [(name, key.only(rows)) for name, key in keys.items()]
    for kind in order:
        own, source = np.flatnonzero(kinds.are(kind)), np.full(len(rows), -1)
        source[codes[own]] = own
        columns.append((kind, values.only(source).replaced(source < 0, "")))
    return replace(of_columns(columns, lines[rows]), joined=np.setdiff1d(lines, lines[rows]))

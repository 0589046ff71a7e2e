"""The one table reader: finds the separator and the header among lines of text, and cuts out columns."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from .source import MAX_CELLS, MAX_COLUMNS

_SEPARATORS = (",", ";", "\t", "|", " ")
_HEAD = 600  # lines searched for the header
_LONGEST_LINE = 100_000
_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_COMMENT = ("#", "*", "//", "!")


def cells_of(line: str, separator: str) -> list[str]:
    if separator == " ":
        # A unit in brackets belongs to the name before it.
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+(?:\s[(\[][^)\]]{1,30}[)\]])?', line)]
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]


@dataclass
class Table:
    lines: list[str]
    separator: str
    names: list[str]
    header: int  # its line, from 0
    start: int  # the first line of data
    notes: list[str] = field(default_factory=list)

    def below_header(self) -> list[list[str]]:
        """Return the rows between the names and the data, such as one of units."""
        rows = [cells_of(line, self.separator) for line in self.lines[self.header + 1 : self.start]]
        return [row + [""] * (len(self.names) - len(row)) for row in rows if any(row)]

    def columns(self, positions: Iterable[int]) -> pd.DataFrame:
        """Return those columns as text, indexed by line number from 1. Empty rows and comments are dropped."""
        heading = self.lines[self.header].strip() if self.header >= 0 else None
        numbers, rows = [], []
        for number, line in enumerate(self.lines[self.start :], self.start + 1):
            bare = line.strip(' \t,;|"\xa0')
            if bare and not bare.startswith(_COMMENT) and line.strip() != heading:
                if len(line) > _LONGEST_LINE:
                    raise ValueError(f"line {number} is longer than the limit of {_LONGEST_LINE:,} characters")
                numbers.append(number)
                rows.append(line)
        separator, width = self.separator, len(self.names)
        if width * len(rows) > 2 * MAX_CELLS:
            raise ValueError(f"the table has more than the limit of {2 * MAX_CELLS:,} cells: split it by years")
        if separator == " ":
            separator, rows = (
                "\x1f",
                [self._from_spaces(row, number) for row, number in zip(rows, numbers, strict=True)],
            )
        elif any('"' in row for row in rows):  # line by line, so that a stray quote cannot swallow the next rows
            separator, rows = "\x1f", ["\x1f".join(cells_of(row, self.separator)) for row in rows]
        counts = np.array([row.count(separator) + 1 for row in rows])
        for i in np.flatnonzero(counts > width):
            cells = rows[i].split(separator)
            if self.header >= 0 and any(cell.strip() for cell in cells[width:]) and _NUMBER.match(cells[0].strip()):
                raise ValueError(
                    f"line {numbers[i]} has {len(cells)} values under {width} names: "
                    "decimal commas need another separator, or quotes"
                )
            rows[i] = separator.join(cells[:width])
        if len(rows) > 2 and self.lines[-1].strip() and counts[-1] < min(width, counts[:-1].min()):
            self.notes.append(f"left out line {numbers.pop()}: the file ends in the middle of it")
            rows.pop()
        if not rows:
            raise ValueError("the table has no rows of data")
        frame = pd.read_csv(
            io.BytesIO("\n".join([separator.join(map(str, range(width))), *rows]).encode()),
            sep=separator,
            usecols=sorted(set(positions)),
            dtype=object,
            na_filter=False,
            quoting=csv.QUOTE_NONE,
            skip_blank_lines=False,
        )
        frame.columns = frame.columns.astype(int)
        frame.index = pd.Index(numbers)
        return frame

    def _from_spaces(self, row: str, number: int) -> str:
        cells = cells_of(row, " ") if '"' in row else row.split()
        if len(cells) > len(self.names):  # a date and its time, under one name
            cells = [
                cell.replace("\x1f", " ") for cell in re.sub(r"(?<=\d)\s(?=\d\d?:\d\d)", "\x1f", row).split(" ") if cell
            ]
        if len(cells) < len(self.names) and cells and _NUMBER.match(cells[0]) and self.header >= 0:
            raise ValueError(
                f"line {number} has {len(cells)} values under {len(self.names)} names, and spaces do not show "
                "which is missing: write NaN there"
            )
        return "\x1f".join(cells)


def _head(lines: list[str]) -> list[str]:
    return [line if len(line) <= _LONGEST_LINE else "" for line in lines[:_HEAD]]


def _is_data(cells: list[str]) -> bool:
    return any(_NUMBER.match(cell) and not re.search(r"[^\W\dTZe]{1,2}$|/m|%", cell) for cell in cells)


def find_table(lines: list[str], merit: Callable[[list[str]], int]) -> Table | None:
    """Take as the header the line that `merit` likes best, under any separator, with data soon below it."""
    head = _head(lines)
    best, most = None, 0
    for separator in _SEPARATORS:
        for row, line in enumerate(head):
            names = cells_of(line.lstrip("#* \xa0") if separator != "\t" else line.lstrip("#* "), separator)
            if len(names) > MAX_COLUMNS:
                raise ValueError(f"line {row + 1} has more than the limit of {MAX_COLUMNS} columns")
            score = merit(names) if len(names) > 1 or separator == "," else 0
            if score <= most:
                continue
            below = [
                i for i in range(row + 1, len(head)) if head[i].strip(" \t,;|") and not head[i].startswith(_COMMENT)
            ]
            start = next((i for i in below[:6] if _is_data(cells_of(head[i], separator))), None)
            if start is not None and (len(cells_of(head[start], separator)) > 1 or len(names) == 1):
                best, most = Table(lines, separator, names, row, start), score
    return best


def headless_table(lines: list[str], width: int, is_row: Callable[[list[str]], bool]) -> Table | None:
    """For formats whose columns go by position. The columns are named from 1."""
    for row, line in enumerate(_head(lines)):
        for separator in _SEPARATORS:
            if is_row(cells_of(line, separator)):
                return Table(lines, separator, [str(i + 1) for i in range(width)], -1, row)
    return None

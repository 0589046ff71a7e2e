"""A column of text. Its distinct cells are kept once, so that Python's work goes by them and not by the rows."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .. import _text
from .._time.axis import Doubles, Ticks

Marks = NDArray[np.bool_]


@dataclass(frozen=True)
class Cells:
    codes: NDArray[np.integer[Any]]  # each row's place among the distinct cells
    distinct: list[str]  # in the order of their first rows

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Cells":
        return cls(*_text.distinct_of(list(texts)))

    @classmethod
    def filled(cls, text: str, rows: int) -> "Cells":
        return cls(np.zeros(rows, np.int32), [text])

    def __len__(self) -> int:
        return len(self.codes)

    def at(self, row: int) -> str:
        return self.distinct[int(self.codes[row])]

    def tolist(self) -> list[str]:
        return _picked(self.distinct, self.codes)

    def only(self, rows: Any) -> "Cells":
        codes, used = pd.factorize(self.codes[rows])
        return Cells(codes, _picked(self.distinct, used))

    def counts(self) -> Ticks:
        """Return how many rows have each distinct cell."""
        return np.bincount(self.codes, minlength=len(self.distinct))

    def first_rows(self) -> Ticks:
        return first_rows(self.codes)

    def are(self, *texts: str) -> Marks:
        return self.where(frozenset(texts).__contains__)

    def where(self, test: Callable[[str], Any]) -> Marks:
        """Mark the rows that pass a test, such as a pattern's `match`."""
        marks = marked(self.distinct, test)
        return marks.take(self.codes) if marks.any() else np.zeros(len(self), bool)

    def numbers(self) -> Doubles:
        """Return each row's value if it is a plain number, and else NaN."""
        return _text.plain_numbers(self.distinct)[0].take(self.codes)

    def map(self, change: Callable[[str], str]) -> "Cells":
        return self._renamed(_text.distinct_of(list(map(change, self.distinct))))

    def groups(self, pattern: re.Pattern[str]) -> list["Cells"]:
        """Return a column for each of a pattern's groups, blank where it is not found."""
        return list(map(self._renamed, _text.groups_of(self.distinct, pattern.search, pattern.groups)))

    def shapes(self) -> "Cells":
        """Return each cell with its digits as 1. Cells of one shape have their parts in the same places."""
        return self._renamed(_text.shapes_of(self.distinct))

    def sliced(self, starts: Any, stops: Any) -> "Cells":
        """Return a part of each cell. The ends are one number, or one for each distinct cell."""
        ends = (np.broadcast_to(np.asarray(end, np.int64), len(self.distinct)) for end in (starts, stops))
        return self._renamed(_text.slices_of(self.distinct, *ends))

    def replaced(self, rows: Marks, other: "Cells | str") -> "Cells":
        """Return it with another column's cells, or one text, in the marked rows."""
        if not rows.any():
            return self
        other = Cells.filled(other, len(self)) if isinstance(other, str) else other
        both = Cells.of(self.distinct + other.distinct)
        return both.only(np.where(rows, other.codes + len(self.distinct), self.codes))

    def _renamed(self, names: tuple[NDArray[np.int32], list[str]]) -> "Cells":
        return Cells(names[0].take(self.codes), names[1])


def _picked(texts: list[str], positions: Any) -> list[str]:
    return list(map(texts.__getitem__, positions.tolist()))


def marked(texts: Sequence[str], test: Callable[[str], Any]) -> Marks:
    return np.fromiter(map(bool, map(test, texts)), bool, len(texts))


def first_rows(codes: Any) -> Ticks:
    """Return the first row of each of some codes that count up as they appear."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def combinations(columns: Iterable[Cells]) -> Any:
    """Return a code for each row's cells as a whole."""
    first, *others = columns
    codes = first.codes
    for column in others:
        if len(column.distinct) > 1:
            codes = pd.factorize(codes.astype(np.int64) * len(column.distinct) + column.codes)[0]
    return codes


def each(function: Callable[..., str]) -> Callable[..., Cells]:
    """Make a function of cells into one of columns. It is called once for each distinct combination."""

    def of_columns(*columns: Cells) -> Cells:
        codes = combinations(columns)
        rows = first_rows(codes)
        results = Cells.of(map(function, *(_picked(column.distinct, column.codes[rows]) for column in columns)))
        return Cells(results.codes.take(codes), results.distinct)

    return of_columns


def of_numbers(values: Doubles, digits: int) -> Cells:
    """Return values as text, with NaN as a blank."""
    return Cells.of(_text.join_rows([_text.Numbers(values, digits)], len(values), "").split("\n")[:-1])


@dataclass
class Rows:
    """Columns of text by their positions or their names, and the line of the file that each row is on."""

    lines: Ticks
    columns: dict[Any, Cells]

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, key: Any) -> Cells:
        return self.columns[key]

    def only(self, rows: Marks) -> "Rows":
        if rows.all():
            return self
        return Rows(self.lines[rows], {key: column.only(rows) for key, column in self.columns.items()})

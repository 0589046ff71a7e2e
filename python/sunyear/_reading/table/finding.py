"""Finding a file's table among its titles, remarks and legends."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice, zip_longest
from typing import Any

import numpy as np

from ..cells import marked
from ..file import MAX_COLUMNS, Source
from ..words import fold, is_month
from .cutting import NUMBER, Table, cells_of, filled_rows, is_blank

SEPARATORS = (",", ";", "\t", "|", " ")
_DATE = re.compile(r"\d{5}|\d+[-/.年]\d+[-/.月]|\d{4}[-/]\d|\d+[- /][^\W\d]{3,}[- /]\d")
_MONTH_FIRST = re.compile(r"(?:[^\W\d]{3,9},? )?([^\W\d]{3,})\.?[- ,]+\d\d")  # perhaps after the day of the week
_WEEKDAY = re.compile(r"(?i)(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?,? \d\d?[- /]\w")
_WITH_UNIT = re.compile(r"[^\W\dTZe]{1,2}$|/m|%")
_PLACES = re.compile(r"(?i)\b(out|outdoor|outside|indoor|inside)\b")
_ROWS_ABOVE_DATA = 6  # the names, and then units and the like


def _is_date(cell: str) -> bool:
    worded = _MONTH_FIRST.match(cell)
    return bool(_DATE.match(cell) or (worded and (is_month(worded[1]) or _WEEKDAY.match(cell))))


def is_data(cells: list[str]) -> bool:
    """A row of data has a date, or a month and a value, or several numbers."""
    filled = [cell for cell in cells if cell]
    if not filled or _is_date(filled[0]) or is_month(filled[0]):
        return any(NUMBER.match(cell) for cell in filled)
    numbers = sum(bool(NUMBER.match(cell)) and not _WITH_UNIT.search(cell) for cell in filled)
    dated = len(cells) > 2 and any(map(_is_date, filled))
    return dated or numbers > 2 or numbers == len(filled) or (numbers == 2 and len(filled) <= 6)


def _cells(line: str, separator: str, row: int) -> list[str]:
    cells = cells_of(line, separator)
    if len(cells) > MAX_COLUMNS:
        raise ValueError(f"line {row + 1} has more than the limit of {MAX_COLUMNS} columns")
    return cells


def _names(line: str, separator: str, row: int) -> list[str]:
    return _cells(line.lstrip("#*@ " if separator == "\t" else "#*@ \xa0"), separator, row)


def _width(cells: list[str]) -> int:
    return max((i + 1 for i, cell in enumerate(cells) if cell), default=0)


def _fits(names: list[str], row: list[str], separator: str) -> bool:
    if separator == " ":  # a time of day, or a remark, may add a cell
        return len(names) <= len(row) <= len(names) + 1
    return _width(row) <= len(names) and _width(names) <= len(row)


def _plainly_data(separator: str) -> re.Pattern[str]:
    """Most rows start with a date, or have three plain numbers, and so need not be cut to be known for data."""
    mark = re.escape(separator)
    number = ("" if separator == " " else " *") + rf"-?\d[\d.]*(?:{mark}|$)"
    three_numbers = rf'(?!.*["(\[])(?:(?:(?!{number})[^{mark}]*{mark})*{number}){{3}}'
    dated = r' *"?(?:\d{5}|\d+[-/.]\d+[-/.]|\d{4}[-/]\d)'
    return re.compile(rf"(?![ \t,;|]*[#*/!\xa0])(?=.{{0,{MAX_COLUMNS - 1}}}$)(?:{dated}|{three_numbers})")


def _runs(head: list[str], separator: str) -> list[Any]:
    """Return the lines of each unbroken run of data."""
    data = marked(head, _plainly_data(separator).match)
    others = [row for row in np.flatnonzero(~data).tolist() if not is_blank(head[row])]
    data[others] = [is_data(_cells(head[row], separator, row)) for row in others]
    rows, breaks = np.flatnonzero(data), [row for row in others if not data[row]]
    return [run.tolist() for run in np.split(rows, np.unique(np.searchsorted(rows, breaks))) if len(run)]


def find_table(source: Source, merit: Callable[[list[str]], int]) -> Table | None:
    """Find the runs of data, and take as the header a line just above one: of the same width, and with `merit`."""
    head, best, most = source.head, None, (False, False, 0, 0)
    for separator in SEPARATORS:
        if separator != "," and separator not in "".join(head):
            continue
        for run in _runs(head, separator):
            above = [row for row in range(max(0, run[0] - 50), run[0]) if head[row].strip(' \t,;|"#*')]
            for row in reversed(above[-_ROWS_ABOVE_DATA:]):
                names = _names(head[row], separator, row)
                if is_data(names):
                    break
                if not any(name[:1].isalpha() for name in names) or (len(names) == 1 and separator != ","):
                    continue
                if separator == " " and sum(name[-1:] in ",;|" for name in names) > len(names) / 2:
                    continue  # a space after another separator
                worth = merit(names)
                fits = len(names) > 1 and any(_fits(names, cells_of(head[i], separator), separator) for i in run[:20])
                if (score := (worth > 0, fits, min(len(run), 20), worth)) > most:
                    best, most = Table(source.lines, separator, names, row, run[0]), score
    if best is not None:
        _from_first_heading(best, head)
        # Rows with few values, or none, may come before the run.
        between = range(best.header + 1, best.start)
        dated = (i for i in between if not is_blank(head[i]) and _is_date(head[i].lstrip(' "')))
        best.start = next(dated, best.start)
        best = _with_both_lines(best, head, merit)
    return best


def _from_first_heading(table: Table, head: list[str]) -> None:
    """Where files were joined, the first may be too short to have been chosen."""
    first = head.index(head[table.header])
    rows = (i for i in filled_rows(head[: table.header], first + 1) if is_data(cells_of(head[i], table.separator)))
    start = next(rows, None)
    if start is not None and _fits(table.names, cells_of(head[start], table.separator), table.separator):
        table.header, table.start = first, start


def _over(upper: str, lower: str, separator: str) -> list[str] | None:
    """Return names that fill two lines. Between spaces, a word above goes with the one that it overlaps."""
    if separator != " ":
        tops, names = cells_of(upper, separator), cells_of(lower, separator)
        fits = sum(map(bool, tops)) > 1 and abs(len(tops) - len(names)) <= 2 and not any(map(NUMBER.match, tops))
        return [f"{top} {name}".strip() for top, name in zip_longest(tops, names, fillvalue="")] if fits else None
    words = list(re.finditer(r"\S+", lower))
    joined = [word[0] for word in words]
    for top in re.finditer(r"\S+", upper):
        below = [i for i, word in enumerate(words) if word.start() < top.end() and top.start() < word.end()]
        if len(below) != 1 or joined[below[0]] != words[below[0]][0]:
            return None
        joined[below[0]] = f"{top[0]} {joined[below[0]]}"
    return joined


def _with_both_lines(table: Table, head: list[str], merit: Callable[[list[str]], int]) -> Table:
    """Join the header with the line above or below it, where it repeats a name, or says less, without that line."""
    names = [fold(name) for name in table.names if name]
    for lower in (table.header, table.header + 1):
        if not 0 < lower < table.start or is_blank(head[lower - 1]) or not re.search(r"[^\W\d_]", head[lower]):
            continue
        joined = _over(head[lower - 1], head[lower], table.separator)
        if joined is None or len(set(joined)) < len(set(names)):
            continue
        tells_apart = len(set(names)) < len(names) and len(set(joined)) > len(set(names))
        by_place = _PLACES.search(head[lower - 1] if lower == table.header else head[lower])
        if (merit(joined) > 0 and (tells_apart or by_place)) or (
            lower == table.header and merit(joined) > merit(table.names)
        ):
            return Table(table.lines, table.separator, joined, lower, table.start)
    return table


def with_months_named(table: Table) -> Table:
    """Name a first column of months that has no heading. Between spaces, it would take that of the next."""
    rows = [cells_of(table.lines[row], table.separator) for row in islice(filled_rows(table.lines, table.start), 12)]
    if table.header < 0 or len(rows) < 2 or not all(row and is_month(row[0]) for row in rows):
        return table
    if table.separator == " " and all(len(row) == len(table.names) + 1 for row in rows):
        return replace(table, names=["Month", *table.names])
    return table if table.names[0] else replace(table, names=["Month", *table.names[1:]])


def with_names(source: Source, *choices: str) -> Table | None:
    """Find the table whose header has all the names of one of the choices. "A*" is any name that begins so."""
    for choice in choices:
        keys = [(fold(name), name.endswith("*")) for name in choice.split()]
        if not all(key in source.all_folded for key, _ in keys):
            continue
        for row in (row for row, text in enumerate(source.folded) if all(key in text for key, _ in keys)):
            for separator in SEPARATORS:
                names = _names(source.head[row], separator, row)
                have = [fold(name) for name in names]
                if not all(any(x.startswith(key) for x in have) if prefix else key in have for key, prefix in keys):
                    continue
                for start in islice(filled_rows(source.head, row + 1), _ROWS_ABOVE_DATA):
                    if len(cells := cells_of(source.head[start], separator)) > 1 and is_data(cells):
                        return Table(source.lines, separator, names, row, start)
    return None


def headless_table(
    source: Source, is_row: Callable[[list[str]], bool], width: int = 0, within: int = 5
) -> Table | None:
    """Find a table whose columns go by position, and name them from 1. It starts `within` so many filled lines."""
    for row in islice(filled_rows(source.head), within):
        for separator in SEPARATORS:
            if is_row(cells := cells_of(source.head[row], separator)[:MAX_COLUMNS]):
                return Table(source.lines, separator, [str(i + 1) for i in range(width or len(cells))], -1, row)
    return None

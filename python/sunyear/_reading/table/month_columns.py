"""Finding and cutting the tables that have a column for each month."""

import re
from typing import NamedTuple

import numpy as np

from ..columns.headings import WEATHER, recognise_loosely
from ..file import LONGEST_LINE, MAX_COLUMNS, MAX_ROWS, Source
from ..words import fold, is_month, month_number
from .cutting import NUMBER, cells_of, is_blank
from .finding import SEPARATORS

# Every heading of months has this, which spares cutting most other lines.
_LIKELY = re.compile(r"(?i)sep|eyl|11\W+(m[a-z_]*)?12").search
_NUMBERED = re.compile(r"(?i)(?:m|month_?)?0?(\d+)(?:\.0)?").fullmatch
_ROW_NAMES = re.compile("param|element|variable|quantity").match
_VALUE = re.compile(r"[-+−]?[.,]?\d[\d.,]*\*?|-+|NaN|NA|T").fullmatch


class Block(NamedTuple):
    """One heading of months, and the rows below it."""

    header: int  # its line, from 0
    separator: str
    names: list[str]
    months: dict[int, int]  # the month in each position
    titles: list[str]  # the lines of words above it
    rows: dict[int, list[str]]  # by line, from 1

    def column(self, position: int) -> list[str]:
        return [cells[position] for cells in self.rows.values()]


def time_part(heading: str) -> str | None:
    """A corner such as "Day/Month" names the rows first."""
    return recognise_loosely(re.split(r"[/\\]", heading)[0]).name


def _months(names: list[str]) -> dict[int, int] | None:
    months = {i: month_number(name) for i, name in enumerate(names) if is_month(name)}
    leading = {time_part(name) for name in names[: min(months, default=8)]}
    if not months:
        # Days and hours are numbered too, but run past 13, or follow a year and its month.
        months = {i: int(found[1]) for i, name in enumerate(names) if (found := _NUMBERED(name)) and found[1] != "13"}
        named = leading & {"year", "month", "day", *WEATHER} or any(_ROW_NAMES(fold(name)) for name in names)
        if not named or {"year", "month"} <= leading or list(months.values()) != sorted(months.values()):
            return None
    return months if sorted(months.values()) == list(range(1, 13)) and "date" not in leading else None


def _heading(line: str, row: int, titles: list[str]) -> Block | None:
    for separator in SEPARATORS if _LIKELY(line) and len(line) < MAX_COLUMNS else ():
        names = cells_of(line.lstrip("#"), separator)
        if len(names) >= 12 and (months := _months(names)):
            if separator == " " and 0 in months:  # spaces hide an empty corner
                names, months = ["", *names], {i + 1: month for i, month in months.items()}
            return Block(row, separator, names, months, titles, {})
    return None


def _between_spaces(line: str, block: Block) -> list[str]:
    """A row's name may have spaces too, and its unit may follow its values."""
    words, count = line.split(), len(block.names) - 1
    if min(block.months) == 1 and line.lstrip()[:1].isalpha():
        end = len(words) - (not _VALUE(words[-1]) and not NUMBER.match(words[-1]))
        start = end - count
        if start > 0 and all(map(_VALUE, words[start:end])) and not _VALUE(words[start - 1]):
            return [" ".join([*words[:start], *(f"({unit})" for unit in words[end:])]), *words[start:end]]
    return cells_of(line, " ")


def _misfit(cells: list[str], block: Block) -> bool:
    """A cell too many or too few would move values to other months."""
    if block.separator == " ":
        return len(cells) != len(block.names)
    extra = cells[max(i for i, name in enumerate(block.names) if name) + 1 :]
    return any(map(NUMBER.match, extra))


def month_headings(source: Source) -> list[int]:
    return [row for row, line in enumerate(source.head[:200]) if _heading(line, row, [])]


def blocks_of(source: Source) -> list[Block]:
    """Return the tables that have rows. Lines of words that no table follows are left to the caller."""
    if len(source.lines) > MAX_ROWS // 12:
        raise ValueError(f"the months make more than the limit of {MAX_ROWS:,} rows: split the file by years")
    blocks: list[Block] = []
    words: dict[int, str] = {}
    faults: dict[int, str] = {}
    for number, whole in enumerate(source.lines, 1):
        line = whole[:LONGEST_LINE]
        if heading := _heading(line, number - 1, list(words.values())[-30:] if _LIKELY(line) else []):
            source.ledger.enter(np.array([*words, number]), "of the heading")
            blocks, words = [*blocks, heading], {}
            continue
        if blocks and not is_blank(line):
            block = blocks[-1]
            spaced = block.separator == " "
            cells = _between_spaces(line, block) if spaced else cells_of(line, block.separator)
            values = cells[min(block.months) :]
            numbers = sum(bool(NUMBER.match(cell)) for cell in values)
            if NUMBER.match(cells[0]) if numbers == 0 and len(values) >= 12 else _is_row(cells[0], numbers, spaced):
                if _misfit(cells, block):
                    advice = "write NaN for a missing one" if spaced else "decimal commas need another separator"
                    faults[number] = f"line {number} has {len(cells)} values under {len(block.names)} names: {advice}"
                else:
                    block.rows[number] = cells
                source.ledger.leave_out(np.array(list(words), int), "without values among the months' rows")
                words = {}
                continue
        if line.strip(' \t,;|"#*-'):
            words[number] = line
    if faults:
        rows = len(faults) + sum(len(block.rows) for block in blocks)
        source.ledger.skip_faulty(np.array(list(faults)), next(iter(faults.values())), rows)
    return [_padded(block) for block in blocks if block.rows]


def _is_row(first: str, numbers: int, spaced: bool) -> bool:
    """A title may have a number or two, such as its year."""
    return numbers > (2 if spaced else 1) or (numbers > 0 and first.isdigit())


def _padded(block: Block) -> Block:
    width = max(len(block.names), *map(len, block.rows.values()))
    rows = {line: cells + [""] * (width - len(cells)) for line, cells in block.rows.items()}
    return block._replace(names=block.names + [""] * (width - len(block.names)), rows=rows)

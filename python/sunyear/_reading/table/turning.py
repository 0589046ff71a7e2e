"""Turning tables with a column for each month into one with a row for each month or day."""

import calendar
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._catalogue.conversion import is_unit
from ..._system import quoted
from ..cells import Cells
from ..columns.choosing import Requests, position_of
from ..columns.headings import WEATHER
from ..columns.parsing import number_in
from ..file import MAX_COLUMNS, Source
from ..ledger import Ledger
from ..words import WHOLE_YEAR, fold, without_unit
from .climate_rows import as_totals, holds_extremes, in_first_unit, plain_name, quantity_of
from .cutting import CutTable, Table, cells_of, of_columns
from .month_columns import Block, time_part
from .stations import find_labels

LAYOUT = "the months are columns"
_UNNAMED = "value"
_YEAR = re.compile(r"(?<![\d.,-])(?:1[89]|20)\d\d(?![\d-]|[.,]\d)")
_SUMMARY = re.compile(r"[^\W\d]|\d{4} ?[-–] ?\d{4}").match
# Beside these words, a part of a title or the file's name does not tell the whole.
_QUALIFIED = re.compile(r"(?i)\b(soil|grass|water|days|anomal|percent|deviation|max|min|highest|lowest|record)").search
_UNITS = ("unit", "units", "birim", "einheit", "unidad", "unite")


class Row(NamedTuple):
    line: int
    keys: dict[str, str]  # its station, year and day, by heading
    name: str
    months: dict[int, str]
    whole_year: str


def _is_wanted(name: str, requests: Requests) -> bool:
    return any(heading and position_of(heading, [name]) == 0 for heading, _ in requests.values())


def _times(block: Block) -> dict[str, int]:
    """Return the columns of years and of days. One named "Year" after the months is their total or mean."""
    found: dict[str, int] = {}
    for i in range(min(block.months)):
        cells = [cell for cell in block.column(i) if cell[:1].isdigit()]
        part, are_years = time_part(block.names[i]), sum(1800 <= number_in(x) < 2100 for x in cells) > len(cells) / 2
        if part == "hour":
            raise ValueError(f"{LAYOUT} and the rows are hours of the day: give a row for each hour, day or month")
        if cells and part in ("year", "day") and not all(map(_SUMMARY, cells)):
            found[part] = i
        elif (
            are_years
            and all(number_in(x) % 1 == 0 or _SUMMARY(x) for x in cells)
            and not find_labels(Table([], ",", [block.names[i]], -1, 0), ()).columns
        ):
            found.setdefault("year", i)
    if "year" in found and list(block.months.values()) != sorted(block.months.values()):
        raise ValueError(f"{LAYOUT} but do not run from January, so their years are unclear: reorder them")
    return found


def _subject(block: Block, stem: str) -> str | None:
    """Return the one quantity that the corner or else a title names, or failing those the file's name."""
    titles = [cell for line in block.titles for cell in cells_of(line.lstrip("# "), block.separator.strip() or "\t")]
    parts = [re.split(r"(?i):|\s[-–]\s|,\s|\s(?:at|for)\s", title) for title in titles]
    hints = [] if any(map(_QUALIFIED, titles)) else [[part for its in parts for part in its], [stem.replace("_", " ")]]
    for texts in (block.names, titles, *hints):
        names = [name for text in texts if quantity_of(name := plain_name(_YEAR.sub("", text).strip(" ,")))]
        if names:
            # A unit that stands apart from the name must not give way to an assumed one.
            units = re.findall(r"(?i)(?:[(\[]|\bin |\bunits?\W+)([^()\[\],;\s]+)", " ".join(titles))
            unit = next((x for x in units if is_unit(str(quantity_of(names[0])), x)), "")
            return plain_name(names[0], unit) if len(set(map(quantity_of, names))) == 1 else None
    return None


def _are_units(cells: list[str]) -> bool:
    units = {x for x in set(cells) if not x.isdigit() and any(is_unit(name, x) for name in WEATHER)}
    return 3 * sum(cell in units for cell in cells) >= len(cells) > 0 and not any(map(quantity_of, set(cells)))


def _names(block: Block, spare: list[int], requests: Requests) -> tuple[int | None, int | None]:
    """Return the columns that name each row's quantity and its unit."""
    unit = next((i for i in spare if fold(block.names[i]) in _UNITS or _are_units(block.column(i))), None)
    leading = [i for i in spare if i < min(block.months) and i != unit]
    known = {
        i: sum(bool(quantity_of(plain_name(x))) or _is_wanted(x, requests) for x in set(block.column(i)))
        for i in leading
    }
    worded = [i for i in leading if len({x for x in block.column(i) if x[:1].isalpha()}) > 1]
    name = max(leading, key=known.__getitem__) if any(known.values()) else next(iter(worded), None)
    return name, unit


def _dated(block: Block, times: dict[str, int], ledger: Ledger) -> Block:
    """Drop the rows that are for no one year or day."""
    summaries = [n for n, cells in block.rows.items() if any(_SUMMARY(cells[i]) for i in times.values())]
    undated = [n for n, cells in block.rows.items() if not all(cells[i] for i in times.values())]
    ledger.leave_out(np.array(summaries, int), "of summaries")
    ledger.leave_out(np.setdiff1d(undated, summaries).astype(int), "without a year or day", doubtful=True)
    dropped = {*summaries, *undated}
    return block._replace(rows={n: cells for n, cells in block.rows.items() if n not in dropped})


def _rows(block: Block, subject: str, requests: Requests, source: Source) -> Iterator[Row]:
    times = _times(block)
    block = _dated(block, times, source.ledger)
    labels = find_labels(Table([], ",", block.names, -1, 0), [*times.values(), *block.months]).columns
    labels = [i for i in labels if not any(map(quantity_of, set(block.column(i))))]
    keys = times | {block.names[i]: i for i in labels}
    spare = [i for i in range(len(block.names)) if i not in (*keys.values(), *block.months)]
    name, unit = _names(block, spare, requests)
    year = next((i for i in reversed(spare) if i > max(block.months) and WHOLE_YEAR(fold(block.names[i]))), None)
    if unused := [block.names[i] for i in spare if i not in (name, unit) and block.names[i]]:
        source.ledger.notes.append(f"left out the columns that are no months: {', '.join(unused[:60])}")
    stated = {}
    if times.keys() == {"day"} and len(years := set(_YEAR.findall(" ".join(block.titles)))) == 1:
        stated["year"] = years.pop()
        source.ledger.notes.append(f"took the year {stated['year']} from the table's title")
    for line, cells in block.rows.items():
        own = subject if name is None else cells[name]
        values = in_first_unit(own, [cells[i] for i in block.months])
        yield Row(
            line,
            stated | {key: cells[i] for key, i in keys.items()},
            plain_name(own, "" if unit is None else cells[unit]),
            dict(zip(block.months.values(), values, strict=True)),
            "" if year is None else cells[year],
        )


def _of_monthly_means(rows: list[Row], requests: Requests, ledger: Ledger) -> list[Row]:
    """Mark the totals as such, and drop the records."""
    years: dict[str, list[tuple[list[str], str]]] = {}
    for row in rows:
        years.setdefault(row.name, []).append((list(row.months.values()), row.whole_year))
    free = {name: its[:100] for name, its in years.items() if not _is_wanted(name, requests)}
    records = [name for name, its in free.items() if holds_extremes(name, its, years)]
    reason = f"with a month's extreme, not the mean of its days' ({', '.join(records[:6])})"
    if len(records) == len(years):
        raise ValueError(f"the table has only lines {reason}: if they are means, name them with --column")
    ledger.leave_out(np.array([row.line for row in rows if row.name in records], int), reason)
    names = {name: as_totals(name, its) for name, its in free.items()}
    return [row._replace(name=names.get(row.name, row.name)) for row in rows if row.name not in records]


def _is_padding(keys: dict[str, str], month: int, cell: str) -> bool:
    """A table of days has cells for 30 February. A true value in one is left for the dates' check to find."""
    day, year = number_in(keys.get("day", "1")), number_in(keys.get("year", "1"))
    lacking = day > calendar.monthrange(2001 if year % 4 else 2004, month)[1]
    return lacking and not -99 < number_in(cell) < 999


def _joined(rows: list[Row]) -> CutTable:
    """Give each name a column. A name that comes twice for one time makes two, so that neither hides the other."""
    headings = list(dict.fromkeys(key for row in rows for key in row.keys))
    single, seen = len({row.name for row in rows}) == 1, Counter[tuple[tuple[str, ...], str]]()
    places: dict[tuple[str, ...], int] = {}
    columns: dict[tuple[str, int], dict[int, str]] = {}
    lines: list[int] = []
    own_lines: dict[tuple[str, int], dict[int, int]] = {}
    for row in rows:
        keys = tuple(row.keys.get(heading, "") for heading in headings)
        seen[keys, row.name] += 1
        count = seen[keys, row.name]
        # A year or day that is listed twice is a repeated row, as in any table.
        again = (count, 1) if single and {"year", "day"} & row.keys.keys() else (1, count)
        for month, cell in row.months.items():
            if not _is_padding(row.keys, month, cell):
                place = places.setdefault((*keys, str(month), str(again[0])), len(places))
                lines += [row.line] * (place == len(lines))
                columns.setdefault((row.name, again[1]), {})[place] = cell
                own_lines.setdefault((row.name, again[1]), {})[lines[place]] = row.line
    if not lines or len(columns) > MAX_COLUMNS // 10:
        raise ValueError(f"{LAYOUT}, but the rows are not quantities, years or days")
    stamps = zip([*headings, "month"], map(Cells.of, zip(*places, strict=True)), strict=False)
    values = ((name, Cells.of(its.get(i, "") for i in range(len(lines)))) for (name, _), its in columns.items())
    table = of_columns([*stamps, *values], np.array(lines))
    joined = np.setdiff1d([row.line for row in rows], lines)
    return replace(table, joined=joined, own_lines=dict(enumerate(own_lines.values(), len(headings) + 1)))


def turned(blocks: list[Block], source: Source, requests: Requests) -> CutTable:
    rows: list[Row] = []
    subject = _UNNAMED
    for block in blocks:
        # Under a title of its own, a later table may hold anything. One that only dates it continues the last.
        words = [x.strip(' \t,;"#') for x in block.titles if x not in blocks[0].titles and re.search(r"[^\W\d]", x)]
        words = [x for x in words if time_part(_YEAR.sub("", x).strip(" \t,;:=")) != "year"]
        own = _subject(block, source.path.name.partition(".")[0] if len(blocks) == 1 else "")
        subject = own or (words[-1] if words else subject)
        rows += _rows(block, subject, requests, source)
    if rows and not any("day" in row.keys for row in rows):
        rows = _of_monthly_means(rows, requests, source.ledger)
    table = _joined(rows)
    names = list(dict.fromkeys(row.name for row in rows))
    if not any(quantity_of(name) or requests for name in names):
        heading = "NAME" if names[1:] else without_unit(names[0])[0].strip()
        raise ValueError(
            f"{LAYOUT}, but no weather was recognised among {', '.join(names[:40])[:500]}: "
            f"name it, as in --column {quoted(f'sunshine={heading}:h/month')}"
        )
    return table

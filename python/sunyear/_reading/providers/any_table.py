"""Any other table, whose columns are recognised by their names."""

import re
from collections import Counter

from ..columns.choosing import merit
from ..description import ESTIMATES, Clock, Description, Place
from ..file import LONGEST_LINE, Source
from ..request import Request
from ..table.cutting import Table, cells_of, is_blank
from ..table.finding import SEPARATORS, find_table, headless_table, is_data, with_months_named
from ..table.month_columns import Block, blocks_of, month_headings
from ..table.remarks import codes_in, codes_in_legend, name_in, remarks_of, site_in, zone_in
from ..table.turning import LAYOUT, turned


def _layout(cells: list[str]) -> tuple[int, bool]:
    """Return a row's width, and whether it starts with a number that has decimals."""
    return len(cells), bool(cells and re.fullmatch(r"-?\d+\.\d+", cells[0]))


def _is_row(cells: list[str]) -> bool:
    return len(cells) > 1 and is_data(cells)


def _under_a_title(source: Source) -> Table | None:
    """A title may have numbers too, so the table starts at the first line that is laid out as the last ones are."""
    last = [line for line in source.head if not is_blank(line)][-21:]
    usual = Counter(_layout(cells_of(line, mark)) for line in last for mark in SEPARATORS)
    return headless_table(source, lambda x: _is_row(x) and usual[_layout(x)] >= len(last) / 3, within=len(source.head))


def _find(source: Source, request: Request) -> Table:
    numbers = [int(heading) for heading, _ in request.columns.values() if heading.isdecimal()]
    named = find_table(source, lambda names: merit(names, request.columns))
    if named and (len(named.names) >= max(numbers, default=0) or merit(named.names, {})):
        return named
    table = _under_a_title(source) if named else None
    table = table or headless_table(source, _is_row, within=len(source.head))
    if found := (table if numbers else None) or named:
        return found
    if table:
        raise ValueError(
            f"found no table with column names above its data, which start at line {table.start + 1}: "
            "add a row of names, or number the columns, as in --column date=1 --column sunshine=3:h"
        )
    if not any(map(str.strip, source.lines)):
        raise ValueError("found no table: the file is empty")
    if any(len(line) > LONGEST_LINE for line in source.lines):
        raise ValueError(f"found no table: a line is longer than the limit of {LONGEST_LINE:,} characters")
    raise ValueError(f"found no table: none of the first {len(source.head)} lines is a row of dates and numbers")


def _zone(table: Table, remarks: str) -> str | None:
    in_rows = set(table.sample("time zone"))
    return (zone_in(f"time zone: {in_rows.pop()}") if len(in_rows) == 1 else None) or zone_in(remarks)


def _with_months_as_columns(source: Source, request: Request) -> list[Block]:
    """Return such tables, unless they only go with an ordinary one that has times and weather."""
    headings = month_headings(source)
    other = find_table(source, lambda names: merit(names, request.columns)) if headings else None
    apart = other and not any(other.header - 1 <= row <= other.start for row in headings)
    if not headings or (other and apart and merit(other.names, request.columns) > 3):
        return []
    return blocks_of(source)


def describe(source: Source, request: Request) -> Description:
    if blocks := _with_months_as_columns(source, request):
        first = blocks[0]
        written = Table(source.lines, first.separator, first.names, first.header, first.header + 1)
        table: Table = turned(blocks, source, request.columns)
    else:
        table = written = with_months_named(_find(source, request))
    remarks = remarks_of(written)
    description = Description(
        "table",
        table,
        place=Place(site_in(remarks), name_in(remarks)),
        # Campbell's loggers stamp a row when it ends.
        clock=Clock("end" if remarks.lstrip('"').startswith("TOA5") else "start", _zone(table, remarks)),
        missing=tuple(dict.fromkeys(codes_in(remarks) + codes_in_legend(written))),
        by_name=True,
        layout=LAYOUT if blocks else "",
    )
    if description.missing:
        description.notes = (f"took {', '.join(description.missing)} as missing, as the file says",)
    origin = table.position("source")
    if origin is not None and set(table.sample(origin)) & {"measured", "night", *ESTIMATES}:
        description.format, description.also, description.sources = "sunyear CSV", (origin,), origin
    return description

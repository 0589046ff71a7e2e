"""From a described table to the plain cells of one station."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .cells import Cells, Marks, Rows
from .columns.choosing import Choice, Chosen, choose_columns
from .columns.headings import TIME_PARTS
from .columns.unused import Spare, account_for_columns
from .description import FLAGGED, Column, Description, Place
from .file import Source
from .ledger import Ledger
from .request import Request
from .table.cutting import Table
from .table.other_lines import account_for_other_lines, check_one_heading
from .table.stations import Labels, find_labels, one_station, place_of, same_station, several_stations
from .times.parsing import data_rows
from .words import WHOLE_YEAR, fold

_SUMMARIES = ("total", "sum", "mean", "average")


class Plain(NamedTuple):
    chosen: Chosen
    cells: Rows  # by name
    others: Rows  # the columns of `Description.also`, by position
    place: Place
    typical: bool
    dates_named: bool
    spare: list[Spare]

    def only(self, rows: Marks) -> "Plain":
        return self._replace(cells=self.cells.only(rows), others=self.others.only(rows))


def no_such_column(heading: str, table: Table) -> ValueError:
    return ValueError(f"there is no column {heading!r}: the columns are {', '.join(table.names[:60])[:600]}")


def _check_choice(chosen: Chosen, table: Table, request: Request) -> None:
    for name in TIME_PARTS:
        if name in chosen.unusable:
            raise ValueError(chosen.unusable[name])
    if not chosen.columns.keys() - set(TIME_PARTS):
        if chosen.absent:
            raise no_such_column(request.columns[min(chosen.absent)][0], table)
        if chosen.unusable:
            raise ValueError("; ".join(chosen.unusable.values())[:1200])
        raise ValueError(
            f"no column of weather was recognised among {', '.join(table.names[:40])[:500]}: "
            "name one, as in --column sunshine=NAME:h"
        )


def _under(headings: Iterable[str | int], text: Rows, table: Table) -> list[Cells]:
    """Return these columns, with blanks for those that the table lacks."""
    return [Cells.filled("", len(text)) if i is None else text[i] for i in map(table.position, headings)]


def _decoded(text: Rows, table: Table, choice: Choice) -> Cells:
    column, cells = choice.column, text[choice.position]
    return cells if column.decode is None else column.decode(cells, *_under(column.beside, text, table))


def _without_footer(text: Rows, times: int, labels: Labels, ledger: Ledger) -> Rows:
    rows = data_rows(text[times]) or len(text)
    if labels.identifier is not None and rows > 1 and fold(text[labels.identifier].at(rows - 1)) in _SUMMARIES:
        rows -= 1
    ledger.leave_out(text.lines[rows:], "of the footer")
    return text.only(np.arange(len(text)) < rows)


def _without_years(text: Rows, columns: dict[str, Choice], ledger: Ledger) -> Rows:
    """Rows of months may be followed by a thirteenth, for their year."""
    if columns.keys() & set(TIME_PARTS) - {"year"} != {"month"}:
        return text
    marks = text[columns["month"].position].where(lambda cell: WHOLE_YEAR(fold(cell)))
    if marks.all():
        raise ValueError("the table has whole years, and no months")
    ledger.leave_out(text.lines[marks], "for a whole year")
    return text.only(~marks)


def _screened(text: Rows, description: Description, ledger: Ledger) -> Rows:
    for screen in description.screens:
        labels = screen.labels(*_under(screen.headings, text, description.table))
        marks, reason = ~labels.are(""), screen.reason.format(several_stations(list(filter(None, labels.distinct))))
        if marks.all():
            raise ValueError(f"the table has no observations, but only lines {reason}")
        ledger.leave_out(text.lines[marks], reason, screen.doubtful)
        text = text.only(~marks)
    return text


def plain_cells(source: Source, description: Description, request: Request) -> Plain:
    table, chosen, ledger = description.table, choose_columns(description, request.columns), source.ledger
    _check_choice(chosen, table, request)
    columns = chosen.columns
    dates_named = bool(columns.keys() & set(TIME_PARTS) - {"minute"})
    if not dates_named:
        if 0 in [choice.position for choice in columns.values()]:
            raise ValueError("no column of dates was recognised: name it with --column date=NAME")
        columns["date"] = Choice(0, Column(0, "date"))  # where it nearly always is
    positions = [choice.position for choice in columns.values()]
    labels = find_labels(table, positions)
    helping = [*(choice.column.beside for choice in columns.values()), *(x.headings for x in description.screens)]
    beside = [table.position(heading) for headings in helping for heading in headings]
    used = [*positions, *labels.columns, *description.also, *(i for i in beside if i is not None)]
    text = table.columns(used, ledger)
    spare = account_for_columns(description, set(used), ledger)

    times = [columns[name].position for name in ("date", "year", "month", *TIME_PARTS) if name in columns]
    check_one_heading(table, text, times[0])
    account_for_other_lines(source, description, text, times[0])
    text = _without_footer(text, times[0], labels, ledger)
    own = one_station(text, labels, list(set(times)), request.station)
    if own is not None and len(own) < len(text):
        ledger.leave_out(np.setdiff1d(text.lines, own.lines), "of other stations")
    text = _screened(text if own is None else own, description, ledger)
    text = _without_years(text, columns, ledger)
    place = place_of(description, text, labels)
    known_as = (place.name, place.identifier)
    if own is None and request.station and not any(same_station(x, request.station) for x in known_as):
        ledger.warnings.append(f"--station {request.station} went unused: no column of the file names stations")
    if chosen.aloft:  # its height is the level's
        place = place._replace(site={key: value for key, value in place.site.items() if key != "elevation"})
    typical = bool(description.mend and description.mend(text))

    cells = Rows(text.lines, {name: _decoded(text, table, choice) for name, choice in columns.items()})
    if flagged := {name: column.are(FLAGGED) for name, column in cells.columns.items() if FLAGGED in column.distinct}:
        counts = ", ".join(f"{rows.sum()} of {name}" for name, rows in flagged.items())
        ledger.notes.append(f"left out values that the provider flags as doubtful: {counts}")
        cells.columns |= {name: cells[name].replaced(rows, "") for name, rows in flagged.items()}
    others = Rows(text.lines, {position: text[position] for position in description.also})
    return Plain(chosen, cells, others, place, typical, dates_named, spare)

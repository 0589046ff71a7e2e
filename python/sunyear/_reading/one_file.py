"""Reading one file, from its description to a station."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import RADIATION, Step
from .._preparing.overshoots import mended_in_words
from .._preparing.running_totals import own_amounts
from .._station import Station
from .._time.axis import HOUR
from .columns.daylight import in_hours, is_described_so
from .columns.dry_codes import DRY, without_dry_code
from .columns.headings import TIME_PARTS
from .columns.parsing import Written, parse_numbers
from .columns.units import Spacing
from .columns.unused import questions
from .converting import account_for_chosen, converted_columns, heading_of, settle_daylight
from .description import ESTIMATES
from .file import Source, load
from .ledger import Ledger, Log
from .observations import plain_cells
from .providers import describe
from .request import Request
from .table.cutting import Table
from .table.remarks import could_be_local
from .times.meaning import as_hours, in_time_order, read_timing
from .times.zones import seconds_of
from .words import fold


class Part(NamedTuple):
    """One of the files that make a station."""

    station: Station
    identifier: str
    headings: Table  # without its lines
    absent: set[str]  # the columns that were asked for, and that it lacks
    regrouped: bool  # its hours were made from other rows, so the first and last may be incomplete
    guessed_stamp: str | None  # if nothing states it
    ledger: Ledger


def _without_running_totals(frame: pd.DataFrame, cells: dict[str, Written], step: Step, log: Log) -> pd.DataFrame:
    for name in frame.columns.intersection(["precipitation", "sunshine", "ghi"]):
        own = own_amounts(seconds_of(frame.index), frame[name].to_numpy(), step is Step.HOUR)
        if own is not None:
            log.notes.append(f"{cells[name].heading!r} is a running total, so {name} is its rise in each row")
            frame = frame.assign(**{name: own})
    return frame


def _header(site: Any, offsets: Any) -> dict[str, float]:
    """Add the zone that the times are written in, if it may be the site's own."""
    header = dict(site)
    hours = 0.0 if offsets is None or np.ptp(offsets) > HOUR else float(offsets.min()) / HOUR
    if hours and could_be_local(hours, header.get("longitude", 15 * hours)):
        header.setdefault("utc_offset", hours)
    Site(**{"latitude": 0, **header})  # refuses a header that is out of range
    return header


def read_one(path: Path, request: Request) -> Part:
    source = load(path, request.encoding, request.sheet)
    doubts = list(source.ledger.warnings)
    try:
        return _part(source, request)
    except ValueError as error:  # what was wrong with a workbook may be the cause
        raise ValueError("; ".join([str(error), *doubts])) from None


def _part(source: Source, request: Request) -> Part:
    description = describe(source, request)
    table, log = description.table, source.ledger
    log.notes += filter(None, (description.layout, *description.notes))
    log.warnings += description.doubts
    plain = plain_cells(source, description, request)
    radiation = plain.chosen.columns.get("ghi")
    over_daylight = radiation is not None and (description.over_daylight or is_described_so(table, radiation.position))
    table.lines = source.lines = []  # they are most of the memory
    timing, plain = read_timing(description, plain, request, log)
    cells = {
        name: Written(heading_of(table, at), plain.cells[name], table.lines_of(at, plain.cells.lines), column.unit)
        for name, (at, column) in plain.chosen.columns.items()
        if name not in TIME_PARTS
    }
    numbers = parse_numbers(cells, (*request.missing, *description.missing), description.words, request.decimal, log)
    frame = pd.DataFrame({name: parsed.values for name, parsed in numbers.items()}, plain.cells.lines)
    for name in frame.columns.intersection(list(DRY)) if not description.columns else ():
        frame[name] = without_dry_code(name, frame[name].to_numpy(), log)
    if description.sources is not None:
        frame["estimated"] = plain.others[description.sources].are(*ESTIMATES).astype(float)
    frame, lines = in_time_order(frame, timing, request, log)
    if description.by_name and not timing.clock.reports and timing.step is not Step.MONTH:
        frame = _without_running_totals(frame, cells, timing.step, log)

    month_days = pd.DatetimeIndex(frame.index).days_in_month.to_numpy() if timing.step is Step.MONTH else 1
    rows = Spacing(timing.step, month_days, timing.spacing)
    day_length = numbers.pop("day_length", None) and in_hours(frame["day_length"].to_numpy())
    converted, unusable = converted_columns(frame, numbers, table, plain, rows, request)
    log.notes += mended_in_words([name for name, its in converted.items() if its.mended])
    account_for_chosen(plain, table, converted, unusable, log)
    asked = questions(plain.spare, (*converted, *unusable), timing.step, not description.columns)
    unusable |= {name: text for name, text in asked.items() if name not in request.columns}
    if not converted:
        why = "; ".join(unusable.values())[:1200] or "every value is missing"
        raise ValueError(f"{description.layout}, and {why}" if description.layout else why)
    if timing.step is not Step.HOUR and "ghi" in converted and fold(converted["ghi"].unit) == "wm2":
        settle_daylight(converted, day_length, over_daylight, cells["ghi"].heading, log)
    data, readings_at = pd.DataFrame({name: its.values for name, its in converted.items()}, frame.index), 0.0
    if "estimated" in frame and frame["estimated"].any():
        data["estimated"] = frame["estimated"]
    if timing.step is Step.HOUR:
        per_row = [name for name, its in converted.items() if its.per_row]
        instants = [name for name in converted if name in RADIATION and "instant" in cells[name].heading.lower()]
        data, readings_at, lines = as_hours(data, lines, timing, per_row, instants, log)
    if data.empty:
        raise ValueError("the rows do not cover one whole hour")

    log.close(lines)
    own_offsets = None if description.columns or request.timezone else timing.times.offsets
    station = Station(
        data,
        timing.step.adjective,
        plain.place.name or source.path.stem,
        description.format,
        _header(plain.place.site, own_offsets),
        {name: f"{cells[name.removeprefix('daylight_')].heading} in {its.unit}" for name, its in converted.items()},
        unusable,
        timing.typical,
        tuple(log.notes),
        readings_at,
        design_conditions=description.design_conditions,
    )
    regrouped = timing.kind in ("reports", "finer")
    guessed = timing.clock.stamp if timing.stamp_guessed else None
    return Part(station, plain.place.identifier, table, plain.chosen.absent, regrouped, guessed, log)

"""Reading one file, from its description to a station."""

from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH, RADIATION, Step
from .._preparing.overshoots import mended_in_words
from .._preparing.running_totals import own_amounts
from .._station import Station
from .._time.axis import HOUR, Doubles
from .columns.daylight import in_hours, is_described_so, is_over_daylight
from .columns.dry_codes import DRY, without_dry_code
from .columns.headings import TIME_PARTS
from .columns.parsing import Numbers, Written, parse_numbers
from .columns.units import Converted, Given, Spacing, Unclear, foreign_column, to_our_unit
from .columns.unused import questions
from .description import ESTIMATES, Column
from .file import Source, load
from .ledger import Ledger, Log
from .observations import Plain, plain_cells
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


def _with_unit_of_cells(column: Column, unit: str | None) -> Column:
    """A cell that shows 75% is that, whatever stands above it."""
    return column._replace(unit=unit, assumed=False) if unit == "%" else column._replace(unit=column.unit or unit)


def _converted(
    frame: pd.DataFrame, numbers: dict[str, Numbers], table: Table, plain: Plain, rows: Spacing, request: Request
) -> tuple[dict[str, Converted], dict[str, str]]:
    """Return the columns in our units, and why the others are unusable."""
    given, unusable = {}, dict(plain.chosen.unusable)
    for name, parsed in numbers.items():
        position, column = plain.chosen.columns[name]
        values = frame[name].to_numpy()
        values = np.where(values < column.missing_from, values, np.nan)
        if parsed.fault:
            unusable[name] = parsed.fault
        elif not np.isnan(values).all():
            given[name] = Given(_with_unit_of_cells(column, parsed.unit), _heading(table, position), values)
    foreign, converted = foreign_column(given, table.names), {}
    for name, its in given.items():
        try:
            converted[name] = to_our_unit(its, rows, request.units, foreign)
        except Unclear as problem:
            unusable[name] = str(problem)
    if "ghi" in converted and plain.chosen.columns["ghi"].column.lacks_diffuse:
        _add_diffuse(converted, unusable)
    for name, message in unusable.items():
        if request.columns.get(name, ("", None))[1]:
            raise ValueError(message)
    return converted, unusable


def _add_diffuse(converted: dict[str, Converted], unusable: dict[str, str]) -> None:
    direct, diffuse = converted["ghi"], converted.get("dhi")
    if diffuse is None or diffuse.per_row != direct.per_row:
        del converted["ghi"]
        unusable["ghi"] = "the direct light makes global radiation only with the diffuse, in a unit of the same kind"
        return
    least = np.minimum(direct.values, diffuse.values)  # a code for a gap must not hide in the sum
    total = np.where(least < 0, least, direct.values + diffuse.values)
    converted["ghi"] = direct._replace(values=total, unit=f"{direct.unit}, with the diffuse added")


def _account_for_chosen(
    plain: Plain, table: Table, read: Collection[str], unusable: Collection[str], ledger: Ledger
) -> None:
    """A chosen column may turn out to give nothing."""
    positions = {name: choice.position for name, choice in plain.chosen.columns.items() if name not in TIME_PARTS}
    giving = {at for name, at in positions.items() if name in read or name == "day_length"}
    idle = {at: "unusable" if name in unusable else "empty" for name, at in positions.items() if at not in giving}
    ledger.columns |= idle
    if empty := [_heading(table, at) for at, reason in idle.items() if reason == "empty"]:
        ledger.notes.append(f"found no values under {', '.join(empty)}")


def _without_running_totals(frame: pd.DataFrame, cells: dict[str, Written], step: Step, log: Log) -> pd.DataFrame:
    for name in frame.columns.intersection(["precipitation", "sunshine", "ghi"]):
        own = own_amounts(seconds_of(frame.index), frame[name].to_numpy(), step is Step.HOUR)
        if own is not None:
            log.notes.append(f"{cells[name].heading!r} is a running total, so {name} is its rise in each row")
            frame = frame.assign(**{name: own})
    return frame


def _settle_daylight(
    converted: dict[str, Converted], day_length: Doubles | None, described: bool, heading: str, log: Log
) -> None:
    """Correct a day's mean in W/m² if it is over the daylight. Without the day's length, that waits for the site."""
    ghi = converted["ghi"]
    mean, unit = ghi.values / 0.0864, f"{ghi.unit} over the daylight"
    if day_length is None or np.isnan(day_length).all():
        if described:
            del converted["ghi"]
            converted["daylight_ghi"] = ghi._replace(values=mean, unit=unit)
        return
    verdict = described or is_over_daylight(mean, day_length)
    if verdict is None:
        log.warnings.append(
            f"took {heading!r} for a mean over the daylight, since the day's length stands beside it. "
            "If it is one over 24 hours, give --column day_length="
        )
    if verdict is not False:
        converted["ghi"] = ghi._replace(values=mean * day_length * MJ_IN_A_WH, unit=unit)


def _heading(table: Table, position: int) -> str:
    name = table.names[position]
    return f"field {name}" if name.isdigit() else name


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
    log.notes += description.notes
    log.warnings += description.doubts
    plain = plain_cells(source, description, request)
    radiation = plain.chosen.columns.get("ghi")
    over_daylight = radiation is not None and (description.over_daylight or is_described_so(table, radiation.position))
    table.lines = source.lines = []  # they are most of the memory
    timing, plain = read_timing(description, plain, request, log)
    cells = {
        name: Written(_heading(table, choice.position), plain.cells[name], plain.cells.lines, choice.column.unit)
        for name, choice in plain.chosen.columns.items()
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
    converted, unusable = _converted(frame, numbers, table, plain, rows, request)
    log.notes += mended_in_words([name for name, its in converted.items() if its.mended])
    _account_for_chosen(plain, table, converted, unusable, log)
    asked = questions(plain.spare, (*converted, *unusable), timing.step, not description.columns)
    unusable |= {name: text for name, text in asked.items() if name not in request.columns}
    if not converted:
        raise ValueError("; ".join(unusable.values())[:1200] or "every value is missing")
    if timing.step is not Step.HOUR and "ghi" in converted and fold(converted["ghi"].unit) == "wm2":
        _settle_daylight(converted, day_length, over_daylight, cells["ghi"].heading, log)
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

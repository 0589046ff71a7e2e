"""Reading one file, from its description to a station."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import Step
from .._units import RADIATION
from .axis import STAMPS, in_one_year, index_of, offsets_in, step_of, without_repeats
from .cells import Plain, plain_cells
from .description import ESTIMATES, Clock, Description
from .hours import HOUR, averaged, from_reports, onto_clock_hours
from .names import TIME_PARTS
from .numbers import Cells, Numbers, parse_numbers
from .providers import describe
from .remarks import could_be_local, zone_of_heading
from .request import Log, Request
from .source import load
from .stamps import Times, parse_times
from .station import Station
from .table import Table
from .values import Converted, Given, Rows, Unclear, foreign_column, to_our_unit


class Part(NamedTuple):
    """One of the files that make a station."""

    station: Station
    identifier: str
    headings: Table  # without its lines
    absent: set[str]  # the columns that were asked for, and that it lacks
    regrouped: bool  # its hours were made from other rows, so the first and last may be incomplete
    warnings: list[str]


def _times(description: Description, plain: Plain, request: Request, log: Log) -> tuple[Times, Clock]:
    """Return the rows' times as written, and what they mean."""
    parts = [name for name in TIME_PARTS if name in plain.cells]
    headings = " ".join(description.table.names[plain.chosen.columns[name].position] for name in parts)
    pattern = re.search(r"(dd\Wmm\Wyy)|mm\Wdd\Wyy", headings, re.IGNORECASE)
    order = request.date_order or description.date_order or (pattern and ("dmy" if pattern[1] else "mdy"))
    times = parse_times({name: plain.cells[name] for name in parts}, order or None, plain.dates_named, log)
    clock = description.clock
    if zone := request.timezone or zone_of_heading(headings):
        clock = clock._replace(zone=zone, offsets=None)
    if request.stamp:
        clock = clock._replace(stamp=request.stamp, shift=0.0, readings_at=None)
    elif times.hour_ending or re.search(r"(?i:(\b|_)end(ing)?(\b|_))|[a-z]End", headings):
        clock = clock._replace(stamp="end")
    return times, clock


def _with_offsets(times: Times, clock: Clock, others: pd.DataFrame) -> Times:
    # Spreadsheets keep times a second or so off.
    whole = np.round(times.seconds / 60) * 60
    times = times._replace(seconds=whole) if (abs(whole - times.seconds) <= 2).all() else times
    if times.offsets is None and clock.offsets:
        return times._replace(offsets=clock.offsets(times.seconds, others))
    if times.offsets is None and clock.zone:
        return times._replace(offsets=offsets_in(clock.zone, times.seconds))
    return times


def _spacing(times: Times, clock: Clock, columns: Any, stamp_given: bool) -> tuple[str, float]:
    """Tell whether rows within the day are "hours", "reports" or "finer", and how many hours lie between them."""
    if clock.reports or clock.solar:
        return "reports" if clock.reports else "hours", 1
    gaps = np.diff(np.unique(times.seconds - (0 if times.offsets is None else times.offsets)))
    if not gaps.size:
        return "hours", 1
    usual, intervals = float(np.median(gaps)) / HOUR, stamp_given or any(x in columns for x in (*RADIATION, "sunshine"))
    if (gaps % HOUR).any():
        return ("finer", min(usual, 1)) if usual <= 0.5 or intervals else ("reports", 1)
    if times.seconds[0] % (HOUR / 2) and not intervals and clock == Clock(zone=clock.zone):
        return "reports", 1
    return "hours", usual if len(gaps) > 1 and gaps.min() > HOUR and usual <= 6 else 1


def _converted(
    frame: pd.DataFrame, numbers: dict[str, Numbers], table: Table, plain: Plain, rows: Rows, request: Request
) -> tuple[dict[str, Converted], dict[str, str]]:
    """Return the columns in our units, and why the others are unusable."""
    given, unusable = {}, dict(plain.chosen.unusable)
    for name, parsed in numbers.items():
        position, column = plain.chosen.columns[name]
        values = frame[name].where(frame[name] < column.missing_from).to_numpy()
        if parsed.fault:
            unusable[name] = parsed.fault
        elif not np.isnan(values).all():
            given[name] = Given(column._replace(unit=column.unit or parsed.unit), _heading(table, position), values)
    foreign, converted = foreign_column(given, table.names), {}
    for name, its in given.items():
        try:
            converted[name] = to_our_unit(its, rows, request.units, foreign)
        except Unclear as problem:
            unusable[name] = str(problem)
    for name, message in unusable.items():
        if not converted or request.columns.get(name, ("", None))[1]:
            raise ValueError(message)
    if not converted:
        raise ValueError("every value is missing")
    return converted, unusable


def _heading(table: Table, position: int) -> str:
    name = table.names[position]
    return f"field {name}" if name.isdigit() else name


def _hours(frame: pd.DataFrame, clock: Clock, log: Log) -> tuple[pd.DataFrame, float]:
    """Stamp hourly rows at their start."""
    frame = frame.set_axis(frame.index + pd.Timedelta(minutes=round(60 * clock.shift) - STAMPS[clock.stamp] // 60))
    if clock.solar:
        frame = onto_clock_hours(frame)
        log.notes.append("moved the hours of true solar time onto clock hours, keeping their totals")
    if clock.rain_before and clock.stamp == "start" and "precipitation" in frame:
        frame["precipitation"] = frame["precipitation"].shift(-1, freq="h")
    return frame, STAMPS[clock.stamp] / HOUR if clock.readings_at is None else clock.readings_at


def _header(site: Any, offsets: Any) -> dict[str, float]:
    """Add the zone that the times are written in, if it may be the site's own."""
    header = dict(site)
    hours = 0.0 if offsets is None or np.ptp(offsets) > HOUR else float(offsets.min()) / HOUR
    if hours and could_be_local(hours, header.get("longitude", 15 * hours)):
        header.setdefault("utc_offset", hours)
    Site(**{"latitude": 0, **header})  # refuses a header that is out of range
    return header


def read_one(path: Path, request: Request) -> Part:
    description = describe(load(path, request.encoding, request.sheet), request)
    table, log = description.table, Log(list(description.notes), list(description.doubts))
    plain = plain_cells(description, request, log)
    table.lines = []  # they are most of the memory
    times, clock = _times(description, plain, request, log)
    timed = ~np.isnan(times.seconds)
    times, plain = times.only(timed), plain._replace(cells=plain.cells[timed], others=plain.others[timed])
    cells = {
        name: Cells(_heading(table, choice.position), plain.cells[name])
        for name, choice in plain.chosen.columns.items()
        if name not in TIME_PARTS
    }
    numbers = parse_numbers(cells, (*request.missing, *description.missing), description.words, request.decimal, log)
    frame = pd.DataFrame({name: parsed.values for name, parsed in numbers.items()})
    if description.sources is not None:
        frame["estimated"] = plain.others[description.sources].isin(ESTIMATES).to_numpy(float)

    step = Step.HOUR if clock.reports or clock.solar else step_of(times)
    moved = in_one_year(times, times.hour_ending or (step is Step.HOUR and clock.stamp == "end"))
    if moved is not None:
        times = moved
        log.notes.append("the months come from different years, so this is a typical year")
    kind, spacing = "", 1.0
    if step is Step.HOUR:
        times = _with_offsets(times, clock, plain.others)
        kind, spacing = _spacing(times, clock, frame, request.stamp is not None)
        frame.index = index_of(
            times.seconds - (0 if times.offsets is None else times.offsets), times.offsets is not None
        )
    else:
        starts = (times.seconds - times.hour_ending).astype("datetime64[s]").astype(f"datetime64[{step.code}]")
        frame.index = index_of(starts.astype("datetime64[s]"), False)
    # A special report may share its minute with another, and a change of clock may bring an hour twice.
    rare = frame.index.duplicated().mean() < 0.05
    if clock.reports or (kind == "reports" and rare):
        frame = frame.sort_index(kind="stable")
    elif clock.offsets and rare:
        frame = frame[~frame.index.duplicated()].sort_index()
    else:
        frame = without_repeats(frame, log.notes, plain.cells.index)

    rows = Rows(step, pd.DatetimeIndex(frame.index).days_in_month.to_numpy(), spacing)
    converted, unusable = _converted(frame, numbers, table, plain, rows, request)
    data = pd.DataFrame({name: its.values for name, its in converted.items()}, frame.index)
    if "estimated" in frame and frame["estimated"].any():
        data["estimated"] = frame["estimated"]
    readings_at = 0.0
    if kind == "reports":
        data, readings_at = from_reports(data, log)
    elif kind == "finer":
        phase = 0 if times.offsets is None else int(-times.offsets[0] % HOUR)
        per_row = [name for name, its in converted.items() if its.per_row]
        data, readings_at = averaged(data, STAMPS[clock.stamp] / HOUR, per_row, phase, log), 0.5
    elif kind == "hours":
        data, readings_at = _hours(data, clock, log)
    if data.empty:
        raise ValueError("the rows do not cover one whole hour")
    if kind and not description.columns:
        zone = clock.zone or ("local standard time" if times.offsets is None else "their own zone")
        meaning = {"hours": f"the {clock.stamp} of each hour", "finer": f"the {clock.stamp} of each row"}
        log.notes.append(f"times are {meaning.get(kind, 'those of the reports')}, in {zone}")

    stated = times.offsets if step is Step.HOUR and not description.columns and not request.timezone else None
    station = Station(
        data,
        step.adjective,
        plain.place.name or path.stem,
        description.format,
        _header(plain.place.site, stated),
        {name: f"{cells[name].heading} in {its.unit}" for name, its in converted.items()},
        unusable,
        plain.typical or times.yearless or moved is not None,
        tuple(log.notes),
        readings_at,
    )
    return Part(station, plain.place.identifier, table, plain.chosen.absent, kind in ("reports", "finer"), log.warnings)

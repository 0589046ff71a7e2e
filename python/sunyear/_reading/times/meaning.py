"""What a file's times mean, and how its rows become hours, days or months."""

import re
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..._catalogue import RADIATION, Step
from ..._time.axis import DAY, HOUR, Ticks
from ..._time.times import axis_of, read_times
from ..cells import Rows
from ..columns.headings import TIME_PARTS
from ..description import Clock, Description
from ..ledger import Ledger
from ..observations import Plain
from ..request import Request
from ..table.remarks import zone_of_heading
from ..words import offset_named
from .daily import come_daily, dates_from_utc, dates_of
from .parsing import Stamps, parse_times
from .regular import end_at_midnight, on_their_step
from .repeats import without_repeats
from .to_days import are_parts_of_days, as_days
from .to_hours import averaged, from_reports, onto_clock_hours
from .typical import in_one_year
from .zones import offsets_in, utc_or_local

STAMPS = {"start": 0, "middle": 1800, "end": 3600}  # seconds into the hour
_ENDING = re.compile(r"(?i:(\b|_)end(ing)?(\b|_))|[a-z]End")


class Timing(NamedTuple):
    times: Stamps  # with the offset of each hourly row, if it has a zone
    clock: Clock
    step: Step
    typical: bool
    kind: str = ""  # of rows within the day: "hours", "reports", "finer", or "parts" of a daily record
    spacing: float = 1.0  # their usual hours apart
    stamp_guessed: bool = False  # nothing states it, and only the first and last rows could show it


def _step_of(times: Stamps, cells: Rows) -> Step | None:
    """Rows less than a day apart count as hourly, unless they are a few among days. None is for parts of days."""
    if times.monthly:
        return Step.MONTH
    gaps = np.diff(np.sort(times.absolute))
    short = np.count_nonzero((gaps > 0) & (gaps < 22 * HOUR))  # the hour of a daily reading may wander
    if short > 4 * (gaps.sum() / DAY + 1):
        return Step.HOUR
    if short:
        daily = come_daily(times.seconds)
        each_once = daily and len(np.unique(dates_of(times.seconds))) == len(np.unique(times.seconds))
        if not each_once and are_parts_of_days(times.seconds, cells):
            return None
        if not daily:
            return Step.HOUR
    days = np.unique(dates_of(times.seconds) // DAY).astype(np.int64).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    if len(np.unique(months)) == len(days) > 5 and np.median(np.diff(days).astype(int)) <= 31:
        return Step.MONTH  # though a row may be a day late
    return axis_of(read_times(days), int, "the file").step


def _as_written(description: Description, plain: Plain, request: Request, ledger: Ledger) -> tuple[Stamps, Clock]:
    parts = [name for name in TIME_PARTS if name in plain.cells.columns]
    headings = " ".join(description.table.names[plain.chosen.columns[name].position] for name in parts)
    order = request.date_order or description.date_order
    if not order and (pattern := re.search(r"(dd\Wmm\Wyy)|mm\Wdd\Wyy", headings, re.IGNORECASE)):
        order = "dmy" if pattern[1] else "mdy"
    times = parse_times(
        Rows(plain.cells.lines, {name: plain.cells[name] for name in parts}), order, plain.dates_named, ledger
    )
    clock = description.clock
    clock = clock._replace(zone=zone_of_heading(headings) or clock.zone)
    if (request.timezone or zone_of_heading(headings)) and not clock.reports:  # a report's own time beats any other
        clock = clock._replace(offsets=None)
    if request.stamp:
        clock = clock._replace(stamp=request.stamp, shift=0.0, readings_at=None)
    elif times.hour_ending or _ENDING.search(headings):
        clock = clock._replace(stamp="end")
    return times, clock


def _with_offsets(times: Stamps, clock: Clock, others: Rows) -> Stamps:
    own = clock.offsets(times.seconds, others) if clock.offsets and (clock.reports or times.offsets is None) else None
    if own is not None and not np.isnan(own).any():
        return times._replace(offsets=own)
    stated = offsets_in(clock.zone, times.seconds) if times.offsets is None and clock.zone else times.offsets
    return times._replace(offsets=stated if own is None else np.where(np.isnan(own), stated, own))


def _hourly_rows(times: Stamps, clock: Clock, plain: Plain, ledger: Ledger) -> tuple[Stamps, Plain]:
    """Return the rows that count, each at the moment that it stands for and with its offset from UTC."""
    if not (clock.reports or clock.solar):
        seconds, strays = on_their_step(times.seconds)
        if count := np.count_nonzero(abs(seconds - times.seconds) > 2):
            ledger.notes.append(f"moved {count} stamps that are a little off to the step of the others")
        ledger.leave_out(plain.cells.lines[strays], "between the hours that the others keep", doubtful=True)
        times, plain = times._replace(seconds=seconds).only(~strays), plain.only(~strays)
    # Spreadsheets keep times a second or so off.
    whole = np.round(times.seconds / 60) * 60
    times = times._replace(seconds=whole) if (abs(whole - times.seconds) <= 2).all() else times
    times = _with_offsets(times, clock, plain.others)
    if clock.corrections and (ranks := clock.corrections(plain.others)).any():
        replaced = ranks < pd.Series(ranks).groupby(times.absolute).transform("max").to_numpy()
        ledger.leave_out(plain.cells.lines[replaced], "with a later correction")
        times, plain = times.only(~replaced), plain.only(~replaced)
    return times, plain


def _kind(times: Stamps, clock: Clock, intervals: bool) -> tuple[str, float]:
    """Return the kind of the rows and their spacing. They are known to be `intervals`, or may be moments."""
    gaps = np.diff(np.unique(times.absolute))
    if clock.reports or clock.solar or not gaps.size:
        return "reports" if clock.reports else "hours", 1
    usual = float(np.median(gaps)) / HOUR
    if (gaps % HOUR).any():
        return ("finer", min(usual, 1)) if usual <= 0.5 or intervals else ("reports", 1)
    if times.seconds[0] % (HOUR / 2) and not intervals and clock == Clock(zone=clock.zone):
        return "reports", 1
    return "hours", usual if len(gaps) > 1 and gaps.min() > HOUR and usual <= 6 else 1


def read_timing(description: Description, plain: Plain, request: Request, ledger: Ledger) -> tuple[Timing, Plain]:
    """Return the timing, and the rows whose times could be read."""
    times, clock = _as_written(description, plain, request, ledger)
    timed, general = ~np.isnan(times.seconds), not description.columns
    times, plain = times.only(timed), plain.only(timed)
    step = Step.HOUR if clock.reports or clock.solar else None if clock.day_starts else _step_of(times, plain.cells)
    if step is None:
        return Timing(times._replace(offsets=None), clock, Step.DAY, plain.typical, "parts"), plain
    typical = plain.typical or times.yearless
    if moved := in_one_year(times, times.hour_ending or (step is Step.HOUR and clock.stamp == "end")):
        times, typical = moved, True
        ledger.notes.append("the months come from different years, so this is a typical year")
    if step is not Step.HOUR:
        in_utc = offset_named(clock.zone or "") == 0 if times.offsets is None else not times.offsets.any()
        seconds = times.seconds - times.hour_ending
        if general and in_utc:
            seconds = dates_from_utc(seconds, plain.place.site, request.timezone, ledger)
        return Timing(Stamps(dates_of(seconds)), clock, step, typical), plain
    clock = clock._replace(zone=request.timezone or clock.zone)
    times, plain = _hourly_rows(times, clock, plain, ledger)
    intervals = request.stamp is not None or any(name in plain.cells.columns for name in (*RADIATION, "sunshine"))
    kind, spacing = _kind(times, clock, intervals)
    guessed = general and not request.stamp and clock.stamp == "start" and kind != "reports"
    # Whole days of UTC, written an hour ahead of it, run from 01:00 to midnight too.
    if guessed and end_at_midnight(times.seconds) and (times.offsets is None or times.absolute.min() % DAY):
        clock = clock._replace(stamp="end")
    if general:
        zone = clock.zone or ("local standard time" if times.offsets is None else "their own zone")
        meaning = {"hours": f"the {clock.stamp} of each hour", "finer": f"the {clock.stamp} of each row"}
        ledger.notes.append(f"times are {meaning.get(kind, 'those of the reports')}, in {zone}")
    return Timing(times, clock, step, typical, kind, spacing, guessed), plain


def in_time_order(frame: pd.DataFrame, timing: Timing, request: Request, ledger: Ledger) -> tuple[pd.DataFrame, Ticks]:
    """Index rows by their stamps in place of their lines, and settle those that repeat. Also return their lines."""
    times, lines = timing.times, frame.index.to_numpy()
    moments = times.absolute
    if timing.kind == "parts":
        rows = frame.set_axis(utc_or_local((moments - times.hour_ending).astype("datetime64[s]"), False))
        return as_days(rows, timing.clock.day_starts or {}, ledger.notes), lines
    if timing.step is not Step.HOUR:
        moments = moments.astype("datetime64[s]").astype(f"datetime64[{timing.step.code}]")
    frame = frame.set_axis(utc_or_local(moments.astype("datetime64[s]"), times.offsets is not None))
    # A special report may share its minute with another, and a change of clock may bring an hour twice.
    repeats = frame.index.duplicated()
    rare = repeats.mean() < 0.05
    if timing.clock.reports or (timing.kind == "reports" and rare):
        return frame.sort_index(kind="stable"), lines[np.argsort(moments, kind="stable")]
    firsts = lines[~repeats][np.argsort(moments[~repeats], kind="stable")]
    if timing.clock.offsets and rare:
        ledger.leave_out(lines[repeats], "with a repeated time")
        return frame[~repeats].sort_index(), firsts
    ledger.enter(lines[repeats], "with a repeated time")
    return without_repeats(frame, ledger.notes, lines, request), firsts


def as_hours(
    frame: pd.DataFrame,
    lines: Ticks,
    timing: Timing,
    per_row: Collection[str],
    instants: Collection[str],
    ledger: Ledger,
) -> tuple[pd.DataFrame, float, Ticks]:
    """Return hours that are stamped at their start, when in the hour their readings were taken, and the lines used."""
    clock, offsets = timing.clock, timing.times.offsets
    lead = STAMPS[clock.stamp] / HOUR
    if timing.kind == "reports":
        hours, readings_at, used = from_reports(frame, ledger)
        ledger.enter(lines[~used], "with nothing to add to the hour's report")
        return hours, readings_at, lines[used]
    if timing.kind == "finer":
        hours, used = averaged(frame, lead, per_row, 0 if offsets is None else int(-offsets[0] % HOUR), ledger)
        ledger.leave_out(lines[~used], "in hours with too few values")
        return hours, 0.5, lines[used]
    for name in instants if lead != 0.5 else ():  # an hour's mean lies between those at its ends
        other_end = frame[name].shift(1 if lead else -1, freq="h").reindex(frame.index)
        frame[name] = (frame[name] + other_end.fillna(frame[name])) / 2
    frame = frame.set_axis(frame.index + pd.Timedelta(minutes=round(60 * (clock.shift - lead))))
    if clock.solar:
        frame = onto_clock_hours(frame)
        ledger.notes.append("moved the hours of true solar time onto clock hours, keeping their totals")
    if clock.rain_before and not lead and "precipitation" in frame:
        frame["precipitation"] = frame["precipitation"].shift(-1, freq="h")
    return frame, lead if clock.readings_at is None else clock.readings_at, lines

"""A table's stamps: which columns hold their dates and their times of day, and those times as people write them."""

import re
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..cells import Cells, Rows, each
from ..ledger import Ledger
from ..words import month_number, offset_named
from .dates import FIRST_YEAR, LAST_YEAR, days_of_dates, days_of_parts, fields_of, parse_each, report, whole

_TIME = re.compile(
    r"(?:^|[T\s,]+)(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?(?:([ap])\.? ?(?:m\.?)?)?"
    r"\s?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?(?: UTC)?$",
    re.I,
)
_COMPACT = re.compile(r"(\d{8}|\d{4}-\d\d-\d\d(?=T))[T: ]?(\d\d):?(\d\d)?(?:\d\d)?(Z)?")


class Stamps(NamedTuple):
    seconds: Any  # floats since 1970 on the wall clock; NaN in rows whose time cannot be read
    offsets: Any = None  # seconds ahead of UTC, if the rows state them
    monthly: bool = False  # no day was given
    yearless: bool = False
    hour_ending: bool = False  # hours run to 24

    @property
    def absolute(self) -> Any:
        """The seconds in UTC, if the offsets are known."""
        return self.seconds if self.offsets is None else self.seconds - self.offsets

    def only(self, rows: Any) -> "Stamps":
        return self._replace(seconds=self.seconds[rows], offsets=None if self.offsets is None else self.offsets[rows])


def _cut(text: str) -> tuple[str, str]:
    """Split a stamp into its date and its time of day."""
    text = text.strip()[:80].removesuffix(".0")
    if compact := _COMPACT.fullmatch(text):
        return compact[1], f"{compact[2]}:{compact[3] or '00'}{compact[4] or ''}"
    time = _TIME.search(text)
    return (text[: time.start()], time[0]) if time else (text, "")


def _parse_clock(text: str, with_minutes: bool) -> tuple[float, float]:
    """Return seconds into the day, and the offset from UTC or NaN."""
    if bare := re.fullmatch(r"(\d{1,4})(?:[.,]0+)?\s?(z|utc|[ap]\.?m?\.?)?", text, re.IGNORECASE):  # 7, or 0700
        hour, minute = divmod(int(bare[1]), 100) if with_minutes or int(bare[1]) > 24 else (int(bare[1]), 0)
        text = f"{hour}:{minute:02}{bare[2] or ''}"
    match = _TIME.fullmatch(text or "0:00")
    if not match:
        raise ValueError("which is not a time of day")
    hour, minute, second = int(match[1]), int(match[2]), int(match[3] or 0)
    if match[4]:
        hour = hour % 12 + 12 * (match[4].lower() == "p")
    if minute > 59 or 3600 * hour + 60 * minute + second > 86400:
        raise ValueError("which is not a time of day")
    return 3600 * hour + 60 * minute + second, offset_named(match[5]) if match[5] else np.nan


def data_rows(first: Cells) -> int:
    """Count the rows before a footer: totals or notes at the end, whose time column holds no time."""
    cells = first.only(slice(-50, None)).tolist()
    before = len(first) - len(cells)
    while cells:
        date = _cut(cells[-1])[0]
        fields = [date[slice(*span)] for span in fields_of(date)]
        try:
            is_legend = re.match(r"-?\d+ *[:=] *[^\W\d]", date)
            if fields and len(fields) < 4 and not is_legend and (fields[0].isdigit() or month_number(fields[0])):
                break
        except ValueError:
            pass
        cells.pop()
    return before + len(cells)


def _holds_dates(month: str) -> bool:
    """A column named "month" may hold 2019-03 or 201903, and not 3 or March."""
    return bool(re.search(r"\d{4}|\w[-/ ]\d", month.strip()))


def _halves(stamps: Cells) -> tuple[Cells, Cells]:
    """Split stamps into their dates and their times of day. Those of one shape are cut at one place."""
    stamps = stamps.map(str.strip)
    shapes = stamps.shapes()
    examples = [_cut(stamps.at(row))[0] for row in shapes.first_rows()]
    ends = np.array(list(map(len, examples)))[shapes.codes[stamps.first_rows()]]
    clocks = each(lambda date, rest: _cut(date + rest)[1])(Cells(shapes.codes, examples), stamps.sliced(ends, 80))
    return stamps.sliced(0, ends), clocks


def _into_day(clocks: Cells, minutes: Cells | None, lines: Any, ledger: Ledger) -> tuple[Any, Any, bool]:
    """Return seconds into the day, the offsets that the rows state, and whether hours run to 24."""
    with_minutes = sum(bool(re.fullmatch(r"\d{3,4}", text)) for text in clocks.distinct) > 2
    both, reasons = parse_each(clocks, lambda text: _parse_clock(text, with_minutes), (np.nan, np.nan))
    report(reasons, clocks.at, lines, ledger)
    seconds, offsets = both.T
    hour_ending = bool((seconds == 86400).any() and not (seconds == 0).any())
    if minutes is not None and not (seconds % 3600 > 0).any():
        past, reasons = parse_each(minutes, lambda text: whole(text) % 60)
        report(reasons, minutes.at, lines, ledger)
        seconds = seconds + 60 * past
    if np.isnan(offsets).all():
        return seconds, None, hour_ending
    if (unzoned := np.isnan(offsets) & ~np.isnan(seconds)).any():
        raise ValueError(f"line {lines[unzoned.argmax()]} has no time zone, and others do")
    return seconds, offsets, hour_ending


def _unix_seconds(stamps: Cells) -> Any:
    """Return seconds or milliseconds since 1970 as seconds, unless the digits could as well spell dates."""
    if not re.fullmatch(r"1\d{9}(\d{3})?(\.\d+)?", stamps.at(0).strip()):
        return None
    numbers = stamps.numbers()
    seconds = np.round(numbers / 1000 if numbers[0] > 1e12 else numbers)
    if not ((seconds >= 1e9) & (seconds < 2.2e9)).all():
        return None
    some = pd.Series(stamps.distinct[:: len(stamps.distinct) // 500 + 1]).str.strip()
    for layout, digits in ("%Y%m%d", 8), ("%y%m%d%H%M", 10), ("%d%m%Y", 8), ("%m%d%Y", 8):
        years = pd.to_datetime(some.str[:digits], format=layout, errors="coerce").dt.year
        if years.between(FIRST_YEAR, LAST_YEAR).mean() > 0.8:
            return None
    return seconds


def parse_times(rows: Rows, order: str | None, named: bool, ledger: Ledger) -> Stamps:
    """`rows` holds the time columns, under the names of `TIME_PARTS`. A heading has `named` them, or not."""
    parts, lines = dict(rows.columns), rows.lines
    if not {"date", "month", "day_of_year"} & parts.keys():
        if {"year", "day"} <= parts.keys() and len(parts["day"].at(0).partition(".")[0]) <= 3:
            parts["day_of_year"] = parts.pop("day")
        else:
            parts["date"] = parts.pop(next(name for name in ("time", "day", "hour", "year") if name in parts))
    if "date" not in parts and "month" in parts and _holds_dates(parts["month"].at(0)):
        parts["date"] = parts.pop("month")
    if "date" not in parts and "time" in parts and all(_cut(parts["time"].at(0))):
        parts["date"] = parts.pop("time")  # a whole stamp, beside columns that repeat its parts
    clocks = parts.get("time", parts.get("hour"))
    if "date" in parts and named and (unix := _unix_seconds(parts["date"])) is not None:
        ledger.notes.append("took the times for Unix time, which counts from 1970 in UTC")
        return Stamps(unix, np.zeros(len(unix)))
    if "date" in parts:
        dates, own_clocks = _halves(parts["date"])
        if clocks is None or len(own_clocks.distinct) > 1:
            clocks = own_clocks
        elif all(_cut(clocks.at(0))):
            clocks = _halves(clocks)[1]
        seconds, monthly = days_of_dates(dates, order, named, lines, ledger)
    else:
        seconds, monthly = days_of_parts(Rows(lines, parts), ledger)
    into_day, offsets, ending = (
        (0, None, False) if clocks is None else _into_day(clocks, parts.get("minute"), lines, ledger)
    )
    yearless = "date" not in parts and "year" not in parts
    return Stamps(seconds + into_day, offsets, monthly, yearless, ending)

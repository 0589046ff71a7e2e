"""Dates and times as people write them. Each distinct text is parsed once."""

import re
from collections.abc import Callable, Mapping
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._catalogue import TYPICAL_YEAR
from .names import fold

_MONTHS = (
    "january ocak januar januari janvier enero",
    "february subat februar februari fevrier febrero",
    "march mart marz mrz maart mrt mars marzo",
    "april nisan avril abril",
    "may mayis mai mei mayo",
    "june haziran juni juin junio",
    "july temmuz juli juillet julio",
    "august agustos augustus aout agosto",
    "september eylul septembre septiembre",
    "october ekim oktober octobre octubre",
    "november kasim novembre noviembre",
    "december aralik dezember decembre diciembre",
)
_TIME = re.compile(
    r"(?:^|[T\s,]+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?([ap]m)?\s?(z|utc|gmt|[-+]\d\d:?\d\d)?$", re.I
)
_COMPACT = re.compile(r"(\d{8}|\d{4}-\d\d-\d\d(?=T))T?(\d\d):?(\d\d)?(?:\d\d)?(Z)?")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", re.I)
_EPOCH = date(1970, 1, 1)
FIRST_YEAR, LAST_YEAR = 1700, 2250


class Times(NamedTuple):
    seconds: Any  # floats since 1970 on the wall clock; NaN in rows that are not data
    offsets: Any = None  # seconds ahead of UTC, if the rows state them
    monthly: bool = False  # no day was given
    yearless: bool = False
    hour_ending: bool = False  # hours run to 24


class _Day(NamedTuple):
    seconds: float
    monthly: bool = False


def month_number(text: str) -> int:
    word = fold(text)
    if re.fullmatch(r"\d\d?([.,]0+)?", text.strip()):
        return int(re.split("[.,]", text)[0])
    found = {
        i + 1 for i, names in enumerate(_MONTHS) if len(word) >= 3 and any(x.startswith(word) for x in names.split())
    }
    if len(found) != 1:
        raise ValueError("which is not a month")
    return found.pop()


def _seconds(year: int, month: int, day: int) -> float:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"whose year is not from {FIRST_YEAR} to {LAST_YEAR}")
    try:
        return (date(year, month, day) - _EPOCH) / timedelta(seconds=1)
    except (ValueError, OverflowError):
        raise ValueError("which is no date in the calendar") from None


def _full_year(text: str) -> int:
    """Records lie in the past, which settles the century of two digits."""
    if len(text) > 2:
        return int(text)
    return 2000 + int(text) - 100 * (2000 + int(text) > date.today().year)


def _fields(text: str) -> list[str]:
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b|[年月日]", " ", _WEEKDAY.sub("", text))
    return re.findall(r"[0-9]+|[^\W\d_]+", text)


def _order(texts: list[str], given: str | None) -> str:
    """Settle whether 01/02/2024 has its day first, from dates such as 13/02/2024."""
    if given:
        return given
    rows = [
        (text, row) for text in texts if len(row := _fields(text)) == 3 and "".join(row).isdigit() and len(row[0]) < 3
    ]
    day_first, month_first = (any(int(row[i]) > 12 for _, row in rows) for i in (0, 1))
    # In 19-01-02 the year could lead. If it trails, it changes less often than the day does.
    could_lead = rows and all(len(row[2]) < 3 for _, row in rows) and not month_first
    if could_lead and len({row[2] for _, row in rows}) >= len({row[0] for _, row in rows}):
        raise ValueError(f"{rows[0][0]!r} could be read in several orders: give --date-order dmy, mdy or ymd")
    if day_first == month_first and rows and not (all("." in text for text, _ in rows) and not month_first):
        why = "has day and month in both orders" if day_first else "could have the day or the month first"
        raise ValueError(f"the column of {rows[0][0]!r} {why}: give --date-order dmy or --date-order mdy")
    return "mdy" if month_first else "dmy"


def _parse_day(text: str, order: str) -> _Day:
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):  # a spreadsheet's count of days
        return _Day(round((float(text.replace(",", ".")) - 25569) * 1440) * 60.0)
    text = text.removesuffix(".0")
    if re.fullmatch(r"\d{7}", text):
        return _Day(_day_of_year(int(text[:4]), int(text[4:])))
    fields = (
        [text[:4], text[4:6], text[6:]][: len(text) // 2 - 1] if re.fullmatch(r"\d{6}(\d\d)?", text) else _fields(text)
    )
    if len(fields) == 2:
        year, month = fields if re.fullmatch(r"\d{4}", fields[0]) else fields[::-1]
        if year.isdigit() and (len(year) == 4 or not month.isdigit()):
            return _Day(_seconds(_full_year(year), month_number(month), 1), True)
    if len(fields) != 3:
        raise ValueError("which is not a date")
    if re.fullmatch(r"\d{4}", fields[0]):
        order = "ymd"
    elif not fields[0].isdigit():
        order = "mdy"
    elif not fields[1].isdigit() and order != "ymd":
        order = "dmy"
    year, month, day = (fields[order.index(part)] for part in "ymd")
    if not (year + day).isdigit():
        raise ValueError("which is not a date")
    return _Day(_seconds(_full_year(year), month_number(month), int(day)))


def _day_of_year(year: int, number: int) -> float:
    if not 1 <= number <= date(max(1, min(year, 9999)), 12, 31).timetuple().tm_yday:
        raise ValueError("which is no day of that year")
    return _seconds(year, 1, 1) + 86400 * (number - 1)


def _cut(text: str) -> tuple[str, str]:
    """Split a stamp into its date and its time of day."""
    text = text.strip()[:80]
    if compact := _COMPACT.fullmatch(text):
        return compact[1], f"{compact[2]}:{compact[3] or '00'}{compact[4] or ''}"
    time = _TIME.search(text)
    return (text[: time.start()], time[0]) if time else (text, "")


def _parse_clock(text: str) -> tuple[float, float]:
    """Return seconds into the day, and the offset from UTC or NaN."""
    if re.fullmatch(r"\d{1,4}([.,]0+)?", text):  # 7, or 0700
        number = int(re.split("[.,]", text)[0])
        text = f"{number}:00" if number <= 24 else f"{number // 100}:{number % 100:02}"
    match = _TIME.fullmatch(text or "0:00")
    if not match:
        raise ValueError("which is not a time of day")
    hour, minute, second = int(match[1]), int(match[2]), int(match[3] or 0)
    if match[4]:
        hour = hour % 12 + 12 * (match[4].lower() == "pm")
    if minute > 59 or 3600 * hour + 60 * minute + second > 86400:
        raise ValueError("which is not a time of day")
    zone = (match[5] or "").replace(":", "")
    offset = (
        np.nan
        if not zone
        else 0
        if zone.isalpha()
        else int(f"{zone[0]}1") * (3600 * int(zone[1:3]) + 60 * int(zone[3:]))
    )
    return 3600 * hour + 60 * minute + second, offset


def _each(column: "pd.Series[str]", parse: Callable[[str], tuple[float, float]]) -> Any:
    rows, distinct = pd.factorize(column)
    values = np.empty((len(distinct), 2))
    for i, text in enumerate(distinct):
        try:
            values[i] = parse(text.strip())
        except ValueError as error:
            reason = error if str(error).startswith("wh") else "which is not a date or time"
            raise ValueError(f"line {column.index[int(np.argmax(rows == i))]} has {text[:40]!r}, {reason}") from None
    return values[rows].T


def _whole(text: str) -> int:
    return int(re.sub(r"[.,]0+$", "", text.strip()))


def _from_parts(text: str) -> _Day:
    year, month, day, number = text.split("|")
    if number:
        return _Day(_day_of_year(_whole(year), _whole(number)))
    return _Day(_seconds(_full_year(str(_whole(year)).zfill(2)), month_number(month), _whole(day or "1")), not day)


def data_rows(first: "pd.Series[str]") -> int:
    """Count the rows before a footer: totals or notes at the end, whose time column holds no time."""
    cells = first.tolist()
    while cells and len(first) - len(cells) < 50:
        fields = _fields(_cut(cells[-1])[0])
        try:
            if fields and len(fields) < 4 and (fields[0].isdigit() or month_number(fields[0])):
                break
        except ValueError:
            pass
        cells.pop()
    return len(cells)


def _holds_dates(month: str) -> bool:
    """A column named "month" may hold 2019-03 or 201903, and not 3 or March."""
    return bool(re.search(r"\d{4}|\w[-/ ]\d", month.strip()))


def parse_times(parts: Mapping[str, "pd.Series[str]"], order: str | None) -> Times:
    """`parts` holds the time columns as text, under the names of `TIME_PARTS`."""
    parts = dict(parts)
    if "date" not in parts and not {"month", "day_of_year"} & parts.keys():
        parts["date"] = parts.pop(next(name for name in ("time", "day", "hour", "year") if name in parts))
    if "date" not in parts and "month" in parts and _holds_dates(parts["month"].iloc[0]):
        parts["date"] = parts.pop("month")
    clocks = parts.get("time", parts.get("hour"))
    if "date" in parts:
        rows, distinct = pd.factorize(parts["date"])
        halves = np.array([_cut(text) for text in distinct], dtype=object)[rows]
        dates, own_clocks = (pd.Series(half, parts["date"].index) for half in halves.T)
        clocks = own_clocks if clocks is None or own_clocks.nunique() > 1 else clocks
        chosen = _order(list(dates.unique()), order)
        seconds, monthly = _each(dates, lambda text: _parse_day(text, chosen))
    else:
        blank = pd.Series("", next(iter(parts.values())).index, dtype=object)
        day_number = parts.get("day_of_year", blank) if "month" not in parts else blank
        leap = len(blank) in (366, 8784)
        year = parts.get("year", blank + str(TYPICAL_YEAR + 2 * leap))
        joined = year + "|" + parts.get("month", blank) + "|" + parts.get("day", blank) + "|" + day_number
        seconds, monthly = _each(joined, _from_parts)
    offsets, hour_ending = None, False
    if clocks is not None:
        into_day, stated = _each(clocks, _parse_clock)
        hour_ending = bool((into_day == 86400).any() and not (into_day == 0).any())
        if "minute" in parts:
            minutes = _each(parts["minute"], lambda text: (_whole(text), 0))[0]
            into_day = into_day + 60 * (minutes % 60)
        seconds = seconds + into_day
        if not np.isnan(stated).all():
            if np.isnan(stated).any():
                raise ValueError(f"line {clocks.index[int(np.isnan(stated).argmax())]} has no time zone, and others do")
            offsets = stated
    return Times(seconds, offsets, bool(monthly.all()), "date" not in parts and "year" not in parts, hour_ending)

"""Dates as people write them. Python reads one date of each shape, and the others are cut at the same places."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..._catalogue import TYPICAL_YEAR, Step
from ..._time.axis import DAY, Doubles, days_in, retick
from ..cells import Cells, Rows
from ..ledger import Ledger
from ..words import full_year, month_number

FIRST_YEAR, LAST_YEAR = 1700, 2250
_NO_FIELD = re.compile(r"^(?i:(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )|(?<=\d)(st|nd|rd|th)\b|[年月日]")
_SPREADSHEET_DAY = re.compile(r"\d{5}([.,]\d+)?")  # counted from 1900
_PARTS = ("year", "month", "day", "day_of_year")

Span = tuple[int, int]


class Parsed(NamedTuple):
    values: Any  # for each row; NaN where there is a fault
    reasons: Cells  # for that fault, or blank


def parse_each(cells: Cells, parse: Callable[[str], Any], blank: Any = np.nan) -> Parsed:
    """Parse each distinct cell. A ValueError whose text starts with "wh" says why one cannot be."""
    values, reasons = np.full((len(cells.distinct), *np.shape(blank)), blank, float), []
    for i, text in enumerate(cells.distinct):
        try:
            values[i] = parse(text.strip())
            reasons.append("")
        except (ValueError, OverflowError) as error:
            reasons.append(str(error) if str(error).startswith("wh") else "which is not a date or time")
    why = Cells.of(reasons).only(cells.codes) if any(reasons) else Cells.filled("", len(cells))
    return Parsed(values.take(cells.codes, 0), why)


def report(reasons: Cells, text_at: Callable[[int], str], lines: Any, ledger: Ledger) -> None:
    if any(reasons.distinct):
        bad = ~reasons.are("")
        row = int(bad.argmax())
        ledger.skip_faulty(lines[bad], f"line {lines[row]} has {text_at(row)[:40]!r}, {reasons.at(row)}", len(bad))


def whole(text: str) -> int:
    return int(re.sub(r"[.,]0+$", "", text.strip()))


def fields_of(text: str) -> list[Span]:
    """Return where its numbers and words are."""
    bare = _NO_FIELD.sub(lambda found: " " * len(found[0]), text)
    return [found.span() for found in re.finditer(r"[0-9]+|[^\W\d_]+", bare)]


def _layout(text: str, order: str) -> dict[str, Span]:
    """Return where a date has its parts."""
    if _SPREADSHEET_DAY.fullmatch(text):
        return {}
    if re.fullmatch(r"\d[.,]\d+[Ee]\+?\d+", text):
        raise ValueError("which a spreadsheet has made of a date: save that column as text or as whole numbers")
    if re.fullmatch(r"\d{7}", text):
        return {"year": (0, 4), "day_of_year": (4, 7)}
    spans = [(0, 4), (4, 6), (6, 8)][: len(text) // 2 - 1] if re.fullmatch(r"\d{6}(\d\d)?", text) else fields_of(text)
    fields = [text[slice(*span)] for span in spans]
    year_first = bool(fields and re.fullmatch(r"\d{4}", fields[0]))
    if len(fields) == 2:
        year, month = fields if year_first else fields[::-1]
        if year_first and re.fullmatch(r"\d{3}", month):
            return {"year": spans[0], "day_of_year": spans[1]}
        if year.isdigit() and (len(year) == 4 or not month.isdigit()):
            return dict(zip(("year", "month"), spans if year_first else spans[::-1], strict=True))
    if len(fields) != 3:
        raise ValueError("which is not a date")
    if year_first:
        order = "ymd"
    elif not fields[0].isdigit():
        order = "mdy"
    elif not fields[1].isdigit() and order != "ymd":
        order = "dmy"
    if not (fields[order.index("y")] + fields[order.index("d")]).isdigit():
        raise ValueError("which is not a date")
    return {part: spans[order.index(part[0])] for part in _PARTS[:3]}


class _Shapes:
    """A column's dates, by shape."""

    def __init__(self, dates: Cells) -> None:
        self.dates, self.of_row = dates, dates.shapes()
        self.examples = [dates.at(row) for row in self.of_row.first_rows()]
        self._of_date = self.of_row.codes[dates.first_rows()]

    def rows(self, marks: Any) -> Any:
        """Mark the rows of the marked shapes."""
        return np.array(marks, bool)[self.of_row.codes]

    def part(self, spans: list[Span]) -> Cells:
        """Cut a part out of each date, where its shape has it."""
        return self.dates.sliced(*np.array(spans)[self._of_date].T)


def _order(shapes: _Shapes) -> str:
    """Settle whether 01/02/2024 has its day first, from dates such as 13/02/2024."""
    in_doubt = {}
    for text in shapes.examples:
        fields = [text[slice(*span)] for span in fields_of(text)]
        if len(fields) == 3 and "".join(fields).isdecimal() and len(fields[0]) < 3:
            in_doubt[text] = fields
    if not in_doubt:
        return "dmy"
    rows, example = shapes.rows([text in in_doubt for text in shapes.examples]), next(iter(in_doubt))
    spans = [fields_of(text) if text in in_doubt else [(0, 0)] * 3 for text in shapes.examples]
    first, second, third = (shapes.part([three[i] for three in spans]).only(rows) for i in range(3))
    day_first, month_first = (max(map(int, column.distinct)) > 12 for column in (first, second))
    # In 19-01-02 the year could lead. If it trails, it changes less often than the day does.
    could_lead = max(map(len, third.distinct)) < 3 and not month_first
    if could_lead and len(third.distinct) >= len(first.distinct):
        raise ValueError(f"{example!r} could be read in several orders: give --date-order dmy, mdy or ymd")
    if day_first == month_first and not (all("." in text for text in in_doubt) and not month_first):
        why = "has day and month in both orders" if day_first else "could have the day or the month first"
        raise ValueError(f"the column of {example!r} {why}: give --date-order dmy or --date-order mdy")
    return "mdy" if month_first else "dmy"


def _check_numbers(shapes: _Shapes, named: bool) -> None:
    """Refuse bare numbers that only a guess would make dates."""
    numbers = [text for text in shapes.examples if re.fullmatch(r"\d{1,7}([.,]\d+)?", text)]
    if numbers and not named:
        raise ValueError(
            f"no column of dates was recognised, and the first holds numbers such as {numbers[0]}: "
            "name the dates with --column date=NAME, or year=NAME, month=NAME and day=NAME"
        )
    if "11111" in shapes.of_row.distinct:
        counts = shapes.dates.numbers()[shapes.of_row.are("11111")]
        # A spreadsheet counts days from 1900, and so writes 32000 to 49999 for the years 1987 to 2036.
        if ((counts % 1000 >= 1) & (counts % 1000 <= 366)).all() and not 32000 <= counts.min() < 50000:
            raise ValueError(
                f"the date {counts[0]:.0f} could be a year and its day (YYDDD) or a spreadsheet's count of days: "
                "write the dates as 1985-01-31 or 1985031"
            )


def _in_calendar(parts: dict[str, Cells], year_of: Callable[[str], int]) -> Parsed:
    """Return the seconds from 1970 of a year's month and day, or of its numbered day. A blank day is the first."""
    numbered = ~parts["day_of_year"].are("")
    year = parse_each(parts["year"], year_of)
    month = parse_each(parts["month"].replaced(numbered, "1"), month_number)
    day = parse_each(parts["day"].replaced(numbered, parts["day_of_year"]), lambda text: whole(text or "1"))
    months = np.nan_to_num(12 * (year.values.clip(1, 9999) - 1970) + month.values.clip(1, 12) - 1).astype(np.int64)
    distinct, back = np.unique(months, return_inverse=True)
    first, length = retick(distinct, Step.MONTH, Step.DAY)[back], days_in(distinct)[back]
    length = np.where(numbered, 337 + days_in(distinct + 1)[back], length)
    exists = (day.values >= 1) & (day.values <= length) & (month.values >= 1) & (month.values <= 12)
    reasons = Cells.filled("", len(first)).replaced(~exists, "which is no date in the calendar")
    too_far = (year.values < FIRST_YEAR) | (year.values > LAST_YEAR)
    reasons = reasons.replaced(too_far, f"whose year is not from {FIRST_YEAR} to {LAST_YEAR}")
    reasons = reasons.replaced(numbered & ~exists, "which is no day of that year")
    for part in (day, month, year):
        reasons = reasons.replaced(~part.reasons.are(""), part.reasons)
    return Parsed(np.where(reasons.are(""), DAY * (first + day.values - 1), np.nan), reasons)


def days_of_dates(dates: Cells, order: str | None, named: bool, lines: Any, ledger: Ledger) -> tuple[Doubles, bool]:
    """Return each row's seconds from 1970, and whether all are months without a day."""
    shapes = _Shapes(dates.map(str.strip))
    _check_numbers(shapes, named)
    chosen, layouts = order or _order(shapes), dict[str, dict[str, Span]]()
    unshaped = parse_each(
        Cells(shapes.of_row.codes, shapes.examples), lambda x: len(layouts.setdefault(x, _layout(x, chosen)))
    )
    spans = {part: [layouts.get(text, {}).get(part, (0, 0)) for text in shapes.examples] for part in _PARTS}
    seconds, reasons = _in_calendar({part: shapes.part(its) for part, its in spans.items()}, full_year)
    if (counted := unshaped.values == 0).any():
        seconds = np.where(counted, np.round((shapes.dates.numbers() - 25569) * 1440) * 60, seconds)
    report(reasons.replaced(~(unshaped.values > 0), unshaped.reasons), dates.at, lines, ledger)
    sound = ~np.isnan(seconds)
    return seconds, bool((unshaped.values[sound] == 2).all() and all("day_of_year" not in x for x in layouts.values()))


def days_of_parts(rows: Rows, ledger: Ledger) -> tuple[Doubles, bool]:
    """Do as `days_of_dates`, for columns of the parts. Rows without a year get a typical one."""
    blank = Cells.filled("", len(rows))
    parts = {part: rows.columns.get(part, blank) for part in _PARTS}
    if {"month", "day"} <= rows.columns.keys():
        parts["day_of_year"] = blank
    if "year" not in rows.columns:
        leap_day = parts["month"].where(re.compile(r"(?i)0?2|feb\w*").fullmatch) & parts["day"].are("29")
        parts["year"] = Cells.filled(
            str(TYPICAL_YEAR + 2 * (leap_day.any() or "366" in parts["day_of_year"].distinct)), len(rows)
        )
    seconds, reasons = _in_calendar(parts, lambda text: full_year(str(whole(text)).zfill(2)))
    report(reasons, lambda row: "|".join(part.at(row) for part in parts.values()), rows.lines, ledger)
    return seconds, bool((parts["day"].are("") & parts["day_of_year"].are(""))[~np.isnan(seconds)].all())

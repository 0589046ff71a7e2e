"""Numbers as people write them."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from ... import _text
from ..._catalogue.conversion import is_unit
from ..._system import quoted
from ..._time.axis import Doubles, Ticks
from ..cells import Cells, marked
from ..ledger import Log

_BLANKS = {"", "–", "—", ".", "?", "×", "m", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "<na>", "missing"}
_RULED_OUT = re.compile(r"-+|/+|\*+")
_POINTS = ("n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw")
_TRACE = dict.fromkeys(("t", "tr", "trace", "ip"), 0.0)
_TRACE |= {f"<{gap}0{mark}{least}": 0.0 for gap in ("", " ") for mark in ".," for least in ("1", "2", "01", "05")}
CLOCK_UNIT = re.compile(r"hh?:mm(:ss)?", re.IGNORECASE)
_DURATION = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d))?")
_WORDS: dict[str, dict[str, float]] = {
    "precipitation": _TRACE,
    "snow_depth": _TRACE,
    "wind_speed": {"calm": 0},
    "wind_direction": {point: 22.5 * i for i, point in enumerate(_POINTS)}
    | dict.fromkeys(("vrb", "var", "variable", "calm"), np.nan),
}
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.ASCII)
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_SUFFIXED = re.compile(r"([-+]?[\d.,]*\d\.?) ?([^\d\s.,:+/-]\S{0,8})")
_ACCOUNTANTS = re.compile(r"\(\d[\d.,]*\)|\d[\d.,]*-")
_FLAG = re.compile(r"[a-z]|[*#$^†)]{1,2}|\([a-z]\)")


class Written(NamedTuple):
    heading: str
    cells: Cells
    lines: Ticks
    unit: str | None  # as stated above the cells


class Numbers(NamedTuple):
    values: Doubles
    unit: str | None = None  # if it follows every value
    fault: str | None = None  # why the column cannot be used


class _AmbiguousMark(ValueError):
    pass


def _tidy(cell: str) -> str:
    plain = unicodedata.normalize("NFKC", cell[:100]).strip().lstrip("'").replace("−", "-").lower()
    return re.sub(r"(?<=\d)[ '’](?=\d{3})", "", plain)


def number_in(text: str) -> float:
    """Return the value of one cell that stands alone, as in a header, or NaN."""
    return _number(_tidy(text), None, False)


def _without_suffix(cell: str) -> tuple[str, str]:
    match = None if _PLAIN.fullmatch(cell.replace(",", ".")) else _SUFFIXED.fullmatch(cell)
    return (match[1], match[2]) if match else (cell, "")


def numbers_in_cells(texts: list[str]) -> Doubles:
    """Do as `number_in` for many."""
    cells = Cells.of(texts)
    values = _text.plain_numbers(cells.distinct)[0]
    odd = np.flatnonzero(np.isnan(values))
    values[odd] = [number_in(cells.distinct[i]) for i in odd]
    return values.take(cells.codes)


def _decimal_marks(cells: Collection[str]) -> set[str]:
    """Return the marks that some cell shows to be the decimal one, as 1,5 does and 1,500 does not."""
    shown = set()
    for cell in cells:
        mark = cell[max(cell.rfind("."), cell.rfind(","))] if cell[-1:].isdigit() else ""
        if mark in (".", ",") and not _GROUPED[mark].fullmatch(cell):
            shown.add(mark)
    return shown


def _number(cell: str, decimal: str | None, among_integers: bool) -> float:
    """Return NaN for what is not a number."""
    if "." in cell and "," in cell:
        decimal = cell[max(cell.rfind("."), cell.rfind(","))]
    if decimal:
        grouping = "," if decimal == "." else "."
        whole = cell.partition(decimal)[0]
        if grouping in whole and _GROUPED[grouping].fullmatch(whole):
            cell = cell.replace(grouping, "")
    elif among_integers and any(pattern.fullmatch(cell) for pattern in _GROUPED.values()):
        raise _AmbiguousMark
    text = cell.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) and abs(float(text)) < 1e40 else np.nan


class _Column:
    """A column's distinct cells. Plain numbers are read all at once, and each of the odd ones on its own."""

    def __init__(self, name: str, written: Written) -> None:
        self.name, self.written, self.rows = name, written, written.cells.codes
        self.distinct, self.counts = written.cells.distinct, written.cells.counts()
        self.values, self.signs = _text.plain_numbers(self.distinct)
        self.odd = {i: _tidy(self.distinct[i]) for i in np.flatnonzero(np.isnan(self.values)).tolist()}
        self.parts = {i: _without_suffix(cell) for i, cell in self.odd.items()}

    def decimal_marks(self) -> set[str]:
        bits = {".": _text.DECIMAL_POINT, ",": _text.DECIMAL_COMMA}
        plain = {mark for mark, bit in bits.items() if (self.signs & bit).any()}
        return plain | _decimal_marks([number for number, _ in self.parts.values()])

    def _cell(self, i: int) -> str:
        return _tidy(self.distinct[i])[:40]

    def _where(self, i: int) -> str:
        return (
            f"line {self.written.lines[np.argmax(self.rows == i)]} has {self._cell(i)!r} under {self.written.heading}"
        )

    def _in_doubt(self, plain: Any, decimal: str | None, among_integers: bool) -> list[int]:
        """Return the plain cells whose mark may be for thousands."""
        doubtful = np.flatnonzero(plain & (self.signs & _text.MAYBE_THOUSANDS > 0))
        if not decimal:
            return list(doubtful[: int(among_integers)])  # the first is enough to refuse the column
        has_other_mark = re.compile(re.escape("," if decimal == "." else ".")).search
        return list(doubtful[marked(self.distinct, has_other_mark)[doubtful]]) if doubtful.size else []

    def _durations(self) -> dict[str, float]:
        """Return the hours of sunshine that are written as 5:30. Under another unit, those may be minutes."""
        stated = _tidy(self.written.unit or "h")
        if self.name != "sunshine" or not (CLOCK_UNIT.fullmatch(stated) or re.match(r"h(ours?|rs?)?\b", stated)):
            return {}
        found = filter(None, map(_DURATION.fullmatch, self.odd.values()))
        return {x[0]: int(x[1]) + int(x[2]) / 60 + int(x[3] or 0) / 3600 for x in found}

    def parse(self, codes: set[str], words: Mapping[str, float], decimal: str | None, log: Log) -> Numbers:
        durations = self._durations()
        words, values, parts = {**_WORDS.get(self.name, {}), **durations, **words}, self.values, self.parts
        if codes:
            values[marked(self.distinct, codes.__contains__)] = np.nan
        plain, filled = ~np.isnan(values), []
        for i, cell in self.odd.items():
            values[i] = np.nan if cell in codes else words.get(cell, np.nan)
            if not (cell in words or cell in codes or cell in _BLANKS or _RULED_OUT.fullmatch(cell)):
                filled.append(i)
        suffixes = {parts[i][1] for i in filled} | ({""} if plain.any() else set())
        units = {suffix for suffix in suffixes if suffix and is_unit(self.name, suffix)}
        # Plain cells among percentages are percentages if the heading has it too, or if they are 0.
        if units == {"%"} and (_tidy(self.written.unit or "") in units or not values[plain].any()):
            suffixes.discard("")
        unit = units.pop() if units and len(suffixes) == 1 else None
        among_integers = bool((self.signs & _text.WHOLE).any())
        among_integers |= any(number.lstrip("-").isdigit() for number, _ in parts.values())
        for i in sorted(filled + self._in_doubt(plain, decimal, among_integers)):
            number, suffix = parts.get(i, (self.distinct[i], ""))
            if not suffix or unit or (_FLAG.fullmatch(suffix) and suffix not in units):
                try:
                    values[i] = _number(number, decimal, among_integers)
                except _AmbiguousMark:
                    advice = "whose mark could be for decimals or thousands: give --decimal . or --decimal ,"
                    return Numbers(values.take(self.rows), fault=f"{self._where(i)}, {advice}")
        if bad := [i for i in filled if np.isnan(values[i])]:
            if signed := [i for i in bad if _ACCOUNTANTS.fullmatch(self.odd[i])]:
                advice = "which may be negative or flagged: write it as a plain number"
                return Numbers(values.take(self.rows), fault=f"{self._where(signed[0])}, {advice}")
            advice = f"if it marks a missing value, give --missing {quoted(self._cell(bad[0]))}"
            fault = f"{self._where(bad[0])}, which is not a number: {advice}"
            if self.counts[bad].sum() >= self.counts[~np.isnan(values)].sum():
                return Numbers(values.take(self.rows), fault=fault)
            log.warnings.append(f"took {self.counts[bad].sum()} of the cells of {self.name} as missing: {fault}")
        if not unit and (flagged := [i for i in filled if parts[i][1] and not np.isnan(values[i])]):
            flags = " ".join(sorted({parts[i][1] for i in flagged}))
            log.notes.append(f"kept {self.counts[flagged].sum()} values of {self.name} that carry a flag ({flags})")
        for code in codes:
            values[values == number_in(code)] = np.nan
        if durations and CLOCK_UNIT.fullmatch(self.written.unit or ""):
            unit = "h"
        return Numbers(values.take(self.rows), unit)


def parse_numbers(
    written: Mapping[str, Written], missing: Collection[str], words: Mapping[str, float], decimal: str | None, log: Log
) -> dict[str, Numbers]:
    """Parse the cells of each quantity. A few that are not numbers become missing, with a warning."""
    columns = [_Column(name, its) for name, its in written.items()]
    shown = set[str]().union(*(column.decimal_marks() for column in columns))
    decimal = decimal or (shown.pop() if len(shown) == 1 else None)
    codes = {_tidy(code) for code in missing}
    return {column.name: column.parse(codes, words, decimal, log) for column in columns}

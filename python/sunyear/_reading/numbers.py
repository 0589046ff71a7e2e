"""Numbers as people write them."""

import re
import unicodedata
from collections.abc import Collection, Mapping

import numpy as np
import pandas as pd

from .._api.arrays import Doubles

_BLANKS = {
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    ".",
    "?",
    "na",
    "n/a",
    "#n/a",
    "nan",
    "null",
    "none",
    "nil",
    "///",
    "×",
    "<na>",
}
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}


def _tidy(cell: str) -> str:
    return re.sub(
        r"(?<=\d)[ '’](?=\d{3})", "", unicodedata.normalize("NFKC", cell).strip().lstrip("'").replace("−", "-").lower()
    )


def _decimal_mark(cells: Mapping[str, list[str]]) -> str | None:
    """Return the mark that some cell shows to be the decimal one, as 1,5 does and 1,500 does not."""
    shown = set()
    for column in cells.values():
        for cell in column:
            mark = cell[max(cell.rfind("."), cell.rfind(","))] if cell[-1:].isdigit() else ""
            if mark in (".", ",") and not _GROUPED[mark].fullmatch(cell):
                shown.add(mark)
    return shown.pop() if len(shown) == 1 else None


def parse_numbers(
    columns: Mapping[str, "pd.Series[str]"], missing: Collection[str], words: Mapping[str, float], decimal: str | None
) -> dict[str, Doubles]:
    """Parse columns, keyed by their headings and indexed by line. Each distinct cell is parsed once."""
    factors = {heading: pd.factorize(column) for heading, column in columns.items()}
    cells = {heading: [_tidy(cell) for cell in distinct] for heading, (_, distinct) in factors.items()}
    decimal = decimal or _decimal_mark(cells)
    codes = {_tidy(code) for code in missing}
    numeric_codes = [float(code.replace(",", ".")) for code in codes if _PLAIN.fullmatch(code.replace(",", "."))]
    parsed = {}
    for heading, (rows, _) in factors.items():
        has_integers = any(cell.lstrip("-").isdigit() for cell in cells[heading])
        values = np.full(len(cells[heading]), np.nan)
        for i, cell in enumerate(cells[heading]):
            try:
                if cell in words:
                    values[i] = words[cell]
                elif cell not in _BLANKS and cell not in codes:
                    values[i] = _number(cell, decimal, has_integers)
            except ValueError as error:
                line = columns[heading].index[int(np.argmax(rows == i))]
                raise ValueError(f"line {line} has {cell[:40]!r} under {heading}, {error}") from None
        values[np.isin(values, numeric_codes)] = np.nan
        parsed[heading] = values[rows]
    return parsed


def _number(cell: str, decimal: str | None, among_integers: bool) -> float:
    if decimal:
        grouping = "," if decimal == "." else "."
        whole = cell.partition(decimal)[0]
        if grouping in whole and _GROUPED[grouping].fullmatch(whole):
            cell = cell.replace(grouping, "")
    elif among_integers and any(pattern.fullmatch(cell) for pattern in _GROUPED.values()):
        raise ValueError("whose mark could be for decimals or thousands: give --decimal . or --decimal ,")
    text = cell.replace(",", ".")
    if not _PLAIN.fullmatch(text):
        raise ValueError(f"which is not a number: if it marks a missing value, give --missing {cell[:40]!r}")
    return float(text)

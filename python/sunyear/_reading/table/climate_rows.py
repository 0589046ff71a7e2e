"""What a row of twelve months holds, from its name and from its value for the year."""

import re
from collections.abc import Iterable

import numpy as np

from ..._catalogue import RADIATION
from ..._catalogue.conversion import is_unit
from ..columns.headings import WEATHER, recognise_loosely, words_of
from ..columns.parsing import number_in
from ..words import without_unit

_TWO_UNITS = re.compile(r"(.*\S)\s+(°[CF]|mm|cm|inches)\s*\((?:°[CF]|mm|cm|inches)\)")
_SECOND_VALUE = re.compile(r"(?<=\S)\s*\([^()]*\)$")
_PERIOD = re.compile(r"(?i),?\s*(for (the )?years |from )?\(?\b\d{4} ?(-|–|to) ?\d{4}\b\)?")
_MEAN = {"mean", "average", "avg", "ave", "daily", "ortalama", "ortalamasi", "media", "medio", "moyenne", "mittel"}
_UTMOST = {"highest", "lowest", "en"}


def quantity_of(name: str) -> str | None:
    found = recognise_loosely(name).name
    return found if found in WEATHER else None


def plain_name(name: str, unit: str = "") -> str:
    """Return a row's name as a column's heading would have it."""
    name = " ".join(_PERIOD.sub("", name).split())
    if both := _TWO_UNITS.fullmatch(name):
        name = f"{both[1]} ({both[2]})"
    if unit.strip("()[]- ") and without_unit(name)[1] is None:
        name = f"{name} ({unit.strip('()[] ')})"
    return name


def in_first_unit(name: str, cells: list[str]) -> list[str]:
    """Under "°C (°F)", a cell is "7.0 (44.6)"."""
    return [_SECOND_VALUE.sub("", cell) for cell in cells] if _TWO_UNITS.fullmatch(name.strip()) else cells


def says_mean(name: str) -> bool:
    return not _MEAN.isdisjoint(words_of(name))


def _whole_years(rows: Iterable[tuple[list[str], str]]) -> tuple[np.ndarray, np.ndarray]:
    values = np.array([[number_in(cell) for cell in (*months, year)] for months, year in rows]).reshape(-1, 13)
    values = values[np.isfinite(values).all(axis=1)]
    return values[:, :12], values[:, 12]


def holds_extremes(name: str, rows: Iterable[tuple[list[str], str]], others: Iterable[str]) -> bool:
    """Tell a month's highest or lowest temperature from the mean of its days', which is what models take."""
    quantity = quantity_of(name)
    if quantity not in ("temp_max", "temp_min") or says_mean(name):
        return False
    if not _UTMOST.isdisjoint(words_of(name)) or any(quantity_of(x) == quantity and says_mean(x) for x in others):
        return True
    months, year = _whole_years(rows)
    utmost = months.max(axis=1) if quantity == "temp_max" else months.min(axis=1)
    return bool(len(year) and ((year == utmost) & (abs(year - months.mean(axis=1)) > 0.6)).mean() > 0.5)


def as_totals(name: str, rows: Iterable[tuple[list[str], str]]) -> str:
    """Add "/month" to the unit of months that add up to their year."""
    quantity, unit, _ = recognise_loosely(name)
    unit = unit or ("h" if quantity == "sunshine" else "")
    if quantity not in ("sunshine", *RADIATION) or not is_unit(quantity, f"{unit}/month") or "w/m" in unit.lower():
        return name
    months, year = _whole_years(rows)
    if not len(year) or (abs(months.sum(axis=1) - year) < 0.01 * year).mean() < 0.8:
        return name
    return f"{without_unit(name)[0].strip()} ({unit}/month)"

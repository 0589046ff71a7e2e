"""Impossible values where the engine does not look: a record to fit, a file to write, or the days around a period."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._catalogue import QUANTITIES, one_of
from ._faults import blanks_in_words, out_of_range, warn

_PAST_THE_DAY = 1  # hours by which a recorder's sunshine can outlast the geometric day


def possible(name: str, values: Any, hourly: bool = False) -> Any:
    """Return the values with a gap for each that is out of range."""
    return np.where(QUANTITIES[name].rules_out(values, hourly), np.nan, values)


def possible_column(table: Any, name: str) -> Any:
    """Like `possible`, for a table's readings. A column that is absent is all gaps."""
    return possible(name, table[name].to_numpy(float)) if name in table else np.full(len(table), np.nan)


def ceiling(name: str, weather: Mapping[str, Any], day_length: Any = None) -> tuple[Any, str]:
    """Return what a quantity cannot pass besides its range, and that in words. All are on the same rows."""
    if name == "sunshine" and day_length is not None:
        return day_length + _PAST_THE_DAY, "the day's length"
    if name == "temp_min" and "temp_max" in weather:
        return possible("temp_max", weather["temp_max"]), "temp_max"
    return np.inf, ""


def impossible(name: str, weather: Mapping[str, Any], hourly: bool, day_length: Any = None) -> Any:
    """Mark the values that are out of range, or above their ceiling."""
    values = weather[name]
    return QUANTITIES[name].rules_out(values, hourly) | (values > ceiling(name, weather, day_length)[0])


class Faults:
    """Raises at the first impossible value, or else counts them."""

    def __init__(self, on_invalid: str) -> None:
        self.blank = one_of("on_invalid", on_invalid, ("raise", "nan")) == "nan"
        self.count = 0
        self.first = ""

    def add(self, message: str, count: int) -> None:
        if not self.blank:
            raise ValueError(message)
        self.first = self.first or message
        self.count += count

    def screen(self, name: str, values: Any, where: Callable[[int], str], hourly: bool = False) -> Any:
        """Return series with a gap for each value that is out of range. `where` words a row's number."""
        bad = QUANTITIES[name].rules_out(values, hourly)
        if not bad.any():
            return values
        value, cause = values[bad][0], out_of_range(QUANTITIES[name], values[bad][0], hourly)
        self.add(f"{name} is {value:g} {where(int(bad.argmax()) % bad.shape[-1])}: {cause}", int(bad.sum()))
        return np.where(bad, np.nan, values)

    def finish(self) -> None:
        if self.count:
            warn(blanks_in_words(self.count, self.first))

"""Bringing a quantity from any of its units to ours."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from .constants import Step
from .quantities import AMOUNT, QUANTITIES
from .units import CANONICAL, ENERGY, tidy

_PERIODS = {"s": 1, "h": 3600, "hr": 3600, "hour": 3600, "d": 86400, "day": 86400, "month": 0}


class Conversion(NamedTuple):
    scale: float
    offset: float = 0.0
    per_month: bool = False  # a month's total: divide by its days too
    unit: str = ""
    rate: bool = False  # the unit names its own period, as W/m² and mm/h do


@lru_cache(256)
def conversion(name: str, unit: str, step: Step) -> Conversion:
    """Return how to bring `name` from `unit` to ours, for rows `step` apart.

    Ours for radiation are W/m² by the hour and MJ/m² a day otherwise, but always W/m² for infrared.
    Amounts are per row, or per day in monthly rows,
    unless the unit names its period ("kWh/m2/month"). A factor may lead ("0.1 h").
    """
    quantity, text = QUANTITIES[name], tidy(unit)
    sizes, is_energy = quantity.measure.sizes, quantity.measure is ENERGY
    leading = re.match(r"0[.,]0*1(?=\D)", text)
    scale = factor = float(leading[0].replace(",", ".")) if leading else 1.0
    text = text[leading.end() :] if leading else text
    row_seconds = 3600 if step is Step.HOUR and not name.startswith("daily_") else 86400
    amount, _, period = text.rpartition("/")
    per_month, rate = False, quantity.kind == AMOUNT and period in _PERIODS and bool(amount)
    if rate:
        per_month = period == "month"
        scale *= 1 if per_month else row_seconds / _PERIODS[period]
        text = amount
        if per_month and step is not Step.MONTH:
            raise ValueError(f"{name} is in {unit}, but its rows are not months")
    text = CANONICAL.get(text, text)
    if is_energy:
        ours = row_seconds if row_seconds == 3600 or name == "infrared" else 1e6
        if text == "w/m2":
            return Conversion(row_seconds / ours * factor, unit=text, rate=True)
        scale /= ours
    if text not in sizes:
        choices = ", ".join([*sizes, *(["w/m2"] if is_energy else [])])
        raise ValueError(f"{name} is in {unit!r}, which is not one of its units: {choices}")
    found = sizes[text]
    size, offset = found if isinstance(found, tuple) else (found, 0.0)
    return Conversion(scale * size, offset, per_month, text, rate)


def is_unit(name: str, unit: str) -> bool:
    try:
        conversion(name, unit, Step.MONTH)
    except ValueError:
        return False
    return True


def convert(values: Any, how: Conversion, month_days: Any = 1) -> Any:
    """Works on NumPy and Dask arrays alike."""
    if how.unit == "okta":
        values = values - (values == 9)  # the sky is hidden, so overcast
    if how.per_month:
        values = values / month_days
    if how.scale != 1:
        values = values * how.scale
    return values + how.offset if how.offset else values

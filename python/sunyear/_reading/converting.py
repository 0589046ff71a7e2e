"""From the numbers in a file's chosen columns to values in our units."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from .._catalogue import MJ_IN_A_WH
from .._time.axis import Doubles
from .columns.daylight import is_over_daylight
from .columns.headings import TIME_PARTS
from .columns.parsing import CLOCK_UNIT, Numbers
from .columns.units import Converted, Given, Spacing, Unclear, foreign_column, to_our_unit
from .description import Column
from .ledger import Ledger, Log
from .observations import Plain
from .request import Request
from .table.cutting import Table


def _with_unit_of_cells(column: Column, unit: str | None) -> Column:
    """A cell that shows 75% is that, whatever stands above it."""
    if unit == "%" or (unit and (column.assumed or CLOCK_UNIT.fullmatch(column.unit or ""))):
        return column._replace(unit=unit, assumed=False)
    return column._replace(unit=column.unit or unit)


def converted_columns(
    frame: pd.DataFrame, numbers: dict[str, Numbers], table: Table, plain: Plain, rows: Spacing, request: Request
) -> tuple[dict[str, Converted], dict[str, str]]:
    """Return the columns in our units, and why the others are unusable."""
    given, unusable = {}, dict(plain.chosen.unusable)
    for name, parsed in numbers.items():
        position, column = plain.chosen.columns[name]
        values = frame[name].to_numpy()
        values = np.where(values < column.missing_from, values, np.nan)
        if parsed.fault:
            unusable[name] = parsed.fault
        elif not np.isnan(values).all():
            given[name] = Given(_with_unit_of_cells(column, parsed.unit), heading_of(table, position), values)
    foreign, converted = foreign_column(given, table.names), {}
    for name, its in given.items():
        try:
            converted[name] = to_our_unit(its, rows, request.units, foreign)
        except Unclear as problem:
            unusable[name] = str(problem)
    if "ghi" in converted and (request.lacks_diffuse or plain.chosen.columns["ghi"].column.lacks_diffuse):
        _add_diffuse(converted, unusable)
    for name, message in unusable.items():
        if request.columns.get(name, ("", None))[1]:
            raise ValueError(message)
    return converted, unusable


def _add_diffuse(converted: dict[str, Converted], unusable: dict[str, str]) -> None:
    direct, diffuse = converted["ghi"], converted.get("dhi")
    if diffuse is None or diffuse.per_row != direct.per_row:
        del converted["ghi"]
        unusable["ghi"] = "the direct light makes global radiation only with the diffuse, in a unit of the same kind"
        return
    least = np.minimum(direct.values, diffuse.values)  # a code for a gap must not hide in the sum
    total = np.where(least < 0, least, direct.values + diffuse.values)
    converted["ghi"] = direct._replace(values=total, unit=f"{direct.unit}, with the diffuse added")


def account_for_chosen(
    plain: Plain, table: Table, read: Collection[str], unusable: Collection[str], ledger: Ledger
) -> None:
    """A chosen column may turn out to give nothing."""
    positions = {name: choice.position for name, choice in plain.chosen.columns.items() if name not in TIME_PARTS}
    giving = {at for name, at in positions.items() if name in read or name == "day_length"}
    idle = {at: "unusable" if name in unusable else "empty" for name, at in positions.items() if at not in giving}
    ledger.columns |= idle
    if empty := [heading_of(table, at) for at, reason in idle.items() if reason == "empty"]:
        ledger.notes.append(f"found no values under {', '.join(empty)}")


def settle_daylight(
    converted: dict[str, Converted], day_length: Doubles | None, described: bool, heading: str, log: Log
) -> None:
    """Correct a day's mean in W/m² if it is over the daylight. Without the day's length, that waits for the site."""
    ghi = converted["ghi"]
    mean, unit = ghi.values / 0.0864, f"{ghi.unit} over the daylight"
    if day_length is None or np.isnan(day_length).all():
        if described:
            del converted["ghi"]
            converted["daylight_ghi"] = ghi._replace(values=mean, unit=unit)
        return
    verdict = described or is_over_daylight(mean, day_length)
    if verdict is None:
        log.warnings.append(
            f"took {heading!r} for a mean over the daylight, since the day's length stands beside it. "
            "If it is one over 24 hours, give --column day_length="
        )
    if verdict is not False:
        converted["ghi"] = ghi._replace(values=mean * day_length * MJ_IN_A_WH, unit=unit)


def heading_of(table: Table, position: int) -> str:
    name = table.names[position]
    return f"field {name}" if name.isdigit() else name

"""Deciding which column is what, and bringing its values to sunyear's unit."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._api.arrays import Doubles
from .._catalogue import INPUTS, SUNSHINE_IN_AN_HOUR, Step, limits_of, one_of
from .._units import QUANTITIES, RADIATION, conversion, convert
from .names import TIME_PARTS, fold, recognise, without_unit
from .providers import Column, Provider
from .table import Table

_OUR_UNITS = {
    "sunshine": "h",
    "cloud": "fraction",
    "opaque_cloud": "fraction",
    "infrared": "W/m²",
    "snow_depth": "cm",
    "temp_dew": "°C",
    "wind_direction": "degree",
    "sea_level_pressure": "Pa",
    "daily_total": "MJ/m²",
}
_EXAMPLES = {"sunshine": "min, 0.1h or h/month", "cloud": "okta, tenths or %", "relative_humidity": "% or fraction"}


class Choice(NamedTuple):
    position: int
    column: Column


class Unclear(ValueError):
    """A column cannot be used until its unit is named."""


def parse_requests(columns: Mapping[str, str]) -> dict[str, tuple[str, str | None]]:
    """Turn {"sunshine": "SDUR:min"} into headings and units."""
    requests: dict[str, tuple[str, str | None]] = {}
    for name, text in columns.items():
        heading, colon, unit = text.rpartition(":")
        requests[one_of("column", name, (*TIME_PARTS, *QUANTITIES))] = (heading, unit) if colon else (text, None)
    return requests


def position_of(heading: str, names: list[str]) -> int | None:
    for same in (str.strip, fold, lambda text: fold(without_unit(text)[0])):
        found = [i for i, name in enumerate(names) if same(name) == same(heading)]
        if found:
            return found[0]
    return None


def _is_unit(name: str, unit: str) -> bool:
    try:
        conversion(name, unit, Step.MONTH)
    except ValueError:
        return False
    return True


def _recognised(table: Table, settled: set[str]) -> dict[str, Choice]:
    found: dict[str, list[Choice]] = {}
    for position, text in enumerate(table.names):
        name, unit, guessed = recognise(text)
        if name is None or name in settled:
            continue
        if name in TIME_PARTS:
            if guessed and fold(unit or "") not in ("utc", "gmt", "local", "lst"):
                continue
        elif guessed and not _is_unit(name, unit or ""):
            continue
        found.setdefault(name, []).append(Choice(position, Column(name, unit)))
    for name, choices in found.items():
        ours = [choice for choice in choices if fold(without_unit(table.names[choice.position])[0]) == fold(name)]
        if len(ours or choices) > 1:
            both = " and ".join(repr(table.names[choice.position]) for choice in choices)
            raise ValueError(f"{both} could each be {name}: choose with --column {name}=NAME, or by its number from 1")
        found[name] = ours or choices
    return {name: choices[0] for name, choices in found.items()}


def choose_columns(
    table: Table, provider: Provider, requests: Mapping[str, tuple[str, str | None]]
) -> dict[str, Choice]:
    chosen = {}
    for name, (heading, unit) in requests.items():
        position = position_of(heading, table.names)
        if position is None and heading.isdigit() and 0 < int(heading) <= len(table.names):
            position = int(heading) - 1
        if position is None and heading:  # an empty heading leaves the quantity out
            raise ValueError(f"there is no column {heading!r}: the columns are {', '.join(table.names[:60])}")
        if heading and position is not None:
            known = provider.columns.get(table.names[position], Column(name))
            stated = known.unit or without_unit(table.names[position])[1]
            chosen[name] = Choice(position, known._replace(name=name, unit=unit or stated))
    taken = {choice.position for choice in chosen.values()}
    if provider.columns:
        folded = [fold(name) for name in table.names]
        others = {
            column.name: Choice(folded.index(fold(heading)), column)
            for heading, column in reversed(list(provider.columns.items()))
            if fold(heading) in folded and column.name not in requests
        }
    else:
        others = _recognised(table, set(requests))
    chosen |= {name: choice for name, choice in others.items() if choice.position not in taken}
    for row in [] if provider.columns else table.below_header():
        for name, (position, column) in chosen.items():
            if column.unit is None and name in QUANTITIES and row[position].strip("()[]-"):
                chosen[name] = Choice(position, column._replace(unit=row[position].strip("()[]")))
    return dict(sorted(chosen.items(), key=lambda item: item[1].position))


def _assumed_unit(name: str, heading: str, values: Doubles, step: Step) -> str:
    """Return our own unit for a column that states none, if its values leave no doubt."""
    known = values[~np.isnan(values)]
    typical = float(np.quantile(known, 0.9))
    if name in RADIATION:
        hourly = step is Step.HOUR and name != "daily_total"
        unit, low, high = ("W/m²", 400.0, 1400.0) if hourly else ("MJ/m²", 10.0, 50.0)
        peak = float(np.quantile(known, 0.99))
        if fold(heading) == "strahl" and not hourly:  # GeoSphere Austria
            return "J/cm²"
        clear = peak <= high and (fold(heading) == fold(name) or peak > low)
    else:
        quantity = limits_of(name)
        unit = _OUR_UNITS.get(name) or INPUTS[name].unit
        low, high = (quantity.low, quantity.high) if quantity else (0, 360)
        if name.endswith("pressure") and name != "vapor_pressure" and 500 < typical < 1150:
            return "hPa"  # no other unit gives such numbers
        if name in ("relative_humidity", "vapor_pressure"):
            low = 1 if name == "relative_humidity" else 70
        high = SUNSHINE_IN_AN_HOUR if name == "sunshine" and step is Step.HOUR else high
        # A low value that is also negative is a code for missing, which the checks will name.
        clear = typical <= high and not (0 < typical <= low)
    if not clear:
        examples = _EXAMPLES.get(name, "J/cm2, kJ/m2, MJ/m2, Wh/m2, kWh/m2 or W/m2" if name in RADIATION else "")
        raise Unclear(
            f"the unit of {heading!r} ({name}, reaching {known.max():g}) is unclear: "
            f"name it with --column {name}={heading}:UNIT" + (f" ({examples})" if examples else "")
        )
    return unit


def to_our_unit(column: Column, heading: str, values: Doubles, step: Step, month_days: Any) -> tuple[Doubles, str]:
    """Return the converted values, and the unit that they were taken to be in."""
    name = column.name
    values = np.where(values >= column.missing_from, np.nan, values)
    if column.trace:
        values[values == -1] = 0
    unit = column.unit or _assumed_unit(name, heading, values, step)
    if name == "precipitation" and step is Step.MONTH and "/" not in unit:
        unit += "/month"  # monthly rain is always stated as a total
    try:
        how = conversion(name, unit, step)
    except ValueError as error:
        raise Unclear(f"{error}. Name it with --column {name}={without_unit(heading)[0].strip()}:UNIT") from None
    values = convert(values, how, month_days)
    in_a_day = {"sunshine": INPUTS["sunshine"].high, "ghi": INPUTS["daily_total"].high}
    if step is Step.MONTH and name in in_a_day and (values > in_a_day[name]).any():
        raise Unclear(f"{heading!r} looks like monthly totals: say so with --column '{name}={heading}:{unit}/month'")
    # Sensors overshoot a little: thermopiles at night, and hygrometers in fog.
    if name in RADIATION and step is Step.HOUR:
        values[(values < 0) & (values > -8)] = 0
    if name == "relative_humidity":
        values[(values > 100) & (values <= 105)] = 100
    return values, unit

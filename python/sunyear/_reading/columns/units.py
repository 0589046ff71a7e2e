"""Settling each column's unit, and bringing its values to sunyear's."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._catalogue import AMOUNTS, INPUTS, QUANTITIES, RADIATION, SUNSHINE_IN_AN_HOUR, TEMPERATURES, Step
from ..._catalogue.conversion import conversion, convert
from ..._preparing.derived import COMPONENTS, MOST_HECTOPASCALS
from ..._preparing.overshoots import forgive
from ..._system import quoted
from ..._time.axis import Doubles
from ..description import Column
from ..words import fold, without_unit

_US_UNITS = {**dict.fromkeys(TEMPERATURES, "°F"), "precipitation": "in", "snow_depth": "in"}
_US_UNITS |= dict.fromkeys(("wind_speed", *COMPONENTS), "mph")
_EXAMPLES = {
    "sunshine": "min, 0.1h or h/month",
    "cloud": "okta, tenths or %",
    "relative_humidity": "% or fraction",
    "wind_speed": "m/s, km/h, knot or mph",
    "specific_humidity": "kg/kg or g/kg",
    **dict.fromkeys(MOST_HECTOPASCALS, "Pa, hPa or kPa"),
    **dict.fromkeys(TEMPERATURES, "C, F, K or 0.1C"),
    **dict.fromkeys(RADIATION, "J/cm2, kJ/m2, MJ/m2, Wh/m2, kWh/m2 or W/m2"),
}
# No station passes these, in °C or kg/kg, in a tenth of its rows.
_SELDOM_ABOVE: dict[str, float] = {"temp_max": 53, "temp_air": 50, "temp_min": 42, "temp_dew": 36, "temp_wet": 36}
_SELDOM_ABOVE |= {"specific_humidity": 0.04}
_WINDIEST = 9  # m/s: a higher median is more likely in km/h, knots or tenths
_PRESSURES = {"inHg": (19, 33), "kPa": (50, 115), "hPa": (500, 1150)}  # no two overlap
# Hours and MJ/m² that no day passes.
_IN_A_DAY = {"sunshine": INPUTS["sunshine"].high, "dni": 100} | dict.fromkeys(
    ("ghi", "dhi"), INPUTS["daily_total"].high
)
_MONTH = re.compile(r"(?i)\s*[./ ]\s*(mth|mo|mon|monat|mois|mes|ay)\.?$")  # PVsyst writes kWh/m².mth
_US_UNIT = re.compile(r"(°|deg(rees?)?[ _]?)?f(ahrenheit)?|in(ch(es)?|hg)?|mph", re.IGNORECASE)


class Unclear(ValueError):
    """A column cannot be used until its unit is named."""


class Given(NamedTuple):
    """A column's numbers as the file has them. Some are known."""

    column: Column
    heading: str
    values: Doubles

    @property
    def typical(self) -> float:
        return float(np.nanquantile(self.values, 0.9))

    @property
    def unstated(self) -> bool:
        return self.column.unit is None or self.column.assumed

    def unclear(self, why: str, other_way: str = "") -> Unclear:
        name = self.column.name
        examples = f" ({_EXAMPLES[name]})" if name in _EXAMPLES else ""
        return Unclear(
            f"the unit of {self.heading!r} ({name}, reaching {np.nanmax(self.values):g}) is unclear{why}: "
            f"{other_way}name it with --column {quoted(f'{name}={self.heading}:UNIT')}{examples}"
        )


class Spacing(NamedTuple):
    step: Step
    month_days: Any
    hours: float = 1.0  # the usual spacing of hourly rows, which may be finer or coarser than an hour


class Converted(NamedTuple):
    values: Doubles
    unit: str  # that they were taken to be in
    per_row: bool  # an amount that grows with the length of its row
    mended: int  # slight overshoots


def foreign_column(columns: Mapping[str, Given], headings: Iterable[str]) -> str | None:
    """Return a heading that shows the file not to be in metric units throughout."""
    for name, given in columns.items():
        if not given.unstated:
            foreign = name != "wind_direction" and bool(_US_UNIT.fullmatch(str(given.column.unit).strip()))
        elif name in TEMPERATURES:
            kelvin = np.nanmedian(given.values) > 200 and np.nanquantile(given.values, 0.1) > 200
            foreign = _SELDOM_ABOVE[name] < given.typical < 600 and not kelvin
        else:
            foreign = name in ("pressure", "sea_level_pressure") and 19 < given.typical < 33
        if foreign:
            return given.heading
    return next((text for text in headings if _US_UNIT.fullmatch(without_unit(text)[1] or "")), None)


def _assumed_unit(given: Given, rows: Spacing) -> str:
    """Return the usual unit for a column that states none, if its values leave no doubt."""
    name, typical = given.column.name, given.typical
    ours = fold(given.heading) == fold(name)
    if name in RADIATION:
        hourly = rows.step is Step.HOUR and name != "daily_total"
        unit, low, high = ("W/m²", 400.0, 1400.0) if hourly else ("MJ/m²", 10.0, 50.0)
        peak = float(np.nanquantile(given.values, 0.99))
        if fold(given.heading) == "strahl" and not hourly:  # GeoSphere Austria
            return "J/cm²"
        clear = peak <= high and (ours or peak > low)
    elif name == "sunshine" and rows.step is Step.MONTH and re.search(r"(?i)hours|hrs", given.heading):
        return "h"
    elif given.column.unit and name not in TEMPERATURES:
        return given.column.unit
    else:
        if name in ("pressure", "sea_level_pressure"):
            for unit, (low, high) in _PRESSURES.items():
                if low < typical < high:
                    return unit
        unit = QUANTITIES[name].spelled or QUANTITIES[name].unit
        low = {"relative_humidity": 1, **MOST_HECTOPASCALS}.get(name, QUANTITIES[name].low)
        high = _SELDOM_ABOVE.get(name, QUANTITIES[name].high)
        if name == "sunshine" and rows.step is Step.HOUR:
            high = SUNSHINE_IN_AN_HOUR * rows.hours
        # A low value that is also negative is a code for missing, which the checks will name.
        clear = typical <= high and not (0 < typical <= low)
        if name == "wind_speed" and given.heading != name and np.count_nonzero(given.values > 0) >= 20:
            clear = clear and float(np.nanmedian(given.values)) <= _WINDIEST
    if not clear:
        raise given.unclear("", "give --units us, or " if name in TEMPERATURES and typical < 135 else "")
    return unit


def _unit_of(given: Given, rows: Spacing, system: str | None, foreign: str | None) -> str:
    name = given.column.name
    if given.column.unit and not given.column.assumed:
        return given.column.unit
    if name in _US_UNITS and system == "us":
        return _US_UNITS[name]
    if name in _US_UNITS and system is None and foreign not in (None, given.heading):
        raise given.unclear(f", since {foreign!r} is not in a metric unit", "give --units us or --units metric, or ")
    return _assumed_unit(given, rows)


def to_our_unit(given: Given, rows: Spacing, system: str | None, foreign: str | None) -> Converted:
    """`system` is the caller's word on columns that state no unit, and `foreign` a heading that puts them in doubt."""
    name, heading = given.column.name, given.heading
    unit = _MONTH.sub("/month", _unit_of(given, rows, system, foreign))
    if name == "precipitation" and rows.step is Step.MONTH and "/" not in unit:
        unit += "/month"  # monthly rain is always stated as a total
    bare = without_unit(heading)[0].strip()
    try:
        how = conversion(name, unit, rows.step)
    except ValueError as error:
        raise Unclear(f"{error}. Name it with --column {quoted(f'{name}={bare}:UNIT')}") from None
    values = np.array(convert(given.values, how, rows.month_days))
    per_row = name in AMOUNTS and name != "daily_total" and not how.rate
    if per_row and rows.step is Step.HOUR and rows.hours > 1:
        raise Unclear(
            f"the rows are {rows.hours:g} hours apart, so {heading!r} may be gathered over one hour or over all: "
            f"if over one, say so with --column {quoted(f'{name}={bare}:{unit}/h')}"
        )
    most = _IN_A_DAY.get(name, np.inf)
    if rows.step is Step.MONTH and not how.per_month and np.nanquantile(values, 0.9) > most:
        # In a known unit, most of a year's months can pass what a day holds only as totals, or as codes for a gap.
        distinct = np.unique(values[~np.isnan(values)])
        if how.rate or len(values) < 12 or not most < np.median(distinct) < 31 * most or (distinct > most).sum() < 4:
            option = quoted(f"{name}={heading}:{unit}/month")
            raise Unclear(f"{heading!r} looks like monthly totals: say so with --column {option}")
        unit, values = f"{unit}/month", values / np.asarray(rows.month_days)
    # A negative whole number is a code for a gap, unless it is a thermopile's offset at night.
    codes = not (name in RADIATION and rows.step is Step.HOUR) and (given.values < 0) & (given.values % 1 == 0)
    mended = forgive(name, values, rows.step, codes)
    return Converted(values + 0.0, unit, per_row, mended)  # which leaves no -0.0

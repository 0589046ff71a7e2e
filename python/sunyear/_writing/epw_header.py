"""The lines of an EPW's header that describe the climate."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from .._climate.design import Design
from .._climate.ground import DEPTHS, ground_temperatures
from .._climate.moist_air import humidity_ratio
from .._climate.weeks import weeks_of
from .._time.axis import Doubles

HEATING, COOLING = (99.6, 99), (0.4, 1, 2)  # per cent of the hours that are warmer


def fields(values: Iterable[float], digits: int = 1) -> list[str]:
    return ["" if np.isnan(value) else f"{round(value, digits) + 0.0:g}" for value in values]


def design_line(design: Design | None) -> str:
    """The fields are those of ASHRAE's tables of 2009. Readers tell the layout by that number in the source's name."""
    if design is None:
        return "DESIGN CONDITIONS,0"
    exceeded, beside, cold, hot = design.exceeded, design.beside, design.coldest_month, design.hottest_month

    def with_mean(name: str, percents: Iterable[float], other: str, month: int | None = None) -> list[float]:
        levels = (exceeded(name, percent, month) for percent in percents)
        return [value for level in levels for value in (level, beside(name, level, other, month))]

    def humid(percents: Iterable[float]) -> list[float]:
        dews = (exceeded("dew", percent) for percent in percents)
        return [
            x for dew in dews for x in (dew, 1000 * humidity_ratio(dew, design.pressure), beside("dew", dew, "air"))
        ]

    def wind(percent: float) -> list[float]:
        return [beside("air", exceeded("air", percent), "wind"), design.direction_beside(exceeded("air", percent))]

    heating = [cold, *(exceeded("air", percent) for percent in HEATING), *humid(HEATING)]
    heating += [*with_mean("wind", (0.4, 1), "air", cold), *wind(HEATING[0])]
    cooling = [hot, design.range_in(hot), *with_mean("air", COOLING, "wet"), *with_mean("wet", COOLING, "air")]
    cooling += [*wind(COOLING[0]), *humid(COOLING), *with_mean("enthalpy", COOLING, "air")]
    cooling.append(np.rint(design.mild_working_hours()))
    extremes = [*(exceeded("wind", x) for x in (1, 2.5, 5)), np.nanmax(design.hours["wet"]), *design.yearly_extremes()]
    source = f"sunyear from {design.period} in the layout of the 2009 ASHRAE Handbook"
    parts = ["Heating", *fields(heating), "Cooling", *fields(cooling), "Extremes", *fields(extremes)]
    return ",".join(["DESIGN CONDITIONS", "1", source, "", *parts])


def _daily(hours: Doubles) -> Doubles:
    return np.asarray(hours.reshape(-1, 24).mean(1))


def weeks_line(times: pd.DatetimeIndex, air: Doubles, dew: Doubles, rain: Doubles, latitude: float) -> str:
    """The hours run from January to December."""
    by_month = pd.Series(rain).groupby(times.month)
    has_rain = (by_month.count() > by_month.size() / 2).all() and np.nansum(rain) > 0
    moisture = np.where(np.isnan(rain), by_month.transform("mean"), rain) if has_rain else dew
    weeks = weeks_of(times[::24], _daily(air), _daily(moisture), latitude)
    listed = (
        f"{name},{kind},{first.month}/{first.day:2},{last.month}/{last.day:2}" for name, kind, first, last in weeks
    )
    return ",".join(["TYPICAL/EXTREME PERIODS", str(len(weeks)), *listed])


def ground_line(times: pd.DatetimeIndex, air: Doubles) -> str:
    """Each depth is followed by three fields for the soil's properties, which EnergyPlus's files leave empty too."""
    month = times[::24].month - 1
    ground = ground_temperatures(np.bincount(month, _daily(air)) / np.bincount(month))
    listed = (f"{depth:g},,,,{','.join(fields(row, 2))}" for depth, row in zip(DEPTHS, ground, strict=True))
    return ",".join(["GROUND TEMPERATURES", str(len(DEPTHS)), *listed])

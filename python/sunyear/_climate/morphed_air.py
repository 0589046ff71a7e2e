"""A record's temperature, humidity, wind and rain under monthly changes. Gaps stay gaps."""

import numpy as np
import pandas as pd

from .._catalogue import QUANTITIES
from .._catalogue.vapor import SEA_LEVEL, dew_point, from_wet_bulb, relative_humidity, saturation
from .._preparing.derived import COMPONENTS, DEFICIT, first_known
from .._screening import possible_column
from .._time.axis import Doubles
from .changes import Changes, daily_extremes, mean_temperature
from .moist_air import wet_bulb
from .months import Months

Columns = dict[str, Doubles]

_TEMPERATURES = ("temp_air", "temp_max", "temp_min")
# The columns that a change needs one of.
_APPLIES_TO = {
    **dict.fromkeys(_TEMPERATURES, _TEMPERATURES),
    "relative_humidity": ("relative_humidity",),
    "wind_speed": ("wind_speed", *COMPONENTS),
    "precipitation": ("precipitation",),
}
_DRIEST = 0.1  # %, since air without any vapour has no dew point
_SLIGHT_MISS = 0.05  # points of humidity, as a few hours of fog at the end of a record may leave


def lacking(rows: pd.DataFrame, step: str, changes: Changes) -> list[str]:
    """Return the changes of which the rows have nothing to change."""
    absent = [name for name in changes if name in _APPLIES_TO and not rows.filter(_APPLIES_TO[name]).count().any()]
    if "temp_range" in changes and np.isnan(np.subtract(*daily_extremes(rows, step))).all():
        absent.append("temp_range")
    return absent


def morphed_air(rows: pd.DataFrame, step: str, changes: Changes) -> pd.DataFrame:
    """The rows hold no impossible value."""
    months, absent = Months(pd.DatetimeIndex(rows.index)), lacking(rows, step, changes)
    changes = {name: months.each(twelve) for name, twelve in changes.items() if name not in absent}
    columns = _temperatures(rows, step, months, changes)
    if columns or "relative_humidity" in changes:
        columns |= _humidities(rows, rows.assign(**columns), months, changes.get("relative_humidity"))
    for name in changes.keys() & {"wind_speed", "precipitation"}:
        columns |= {x: possible_column(rows, x) * changes[name] for x in _APPLIES_TO[name]}
    columns = {name: values for name, values in columns.items() if name in rows}
    for name, values in columns.items():
        limits = QUANTITIES[name]
        outside = f"outside {limits.low:g} to {limits.high:g} {limits.unit}"
        months.refuse(limits.rules_out(values), f"these changes would put {name} {outside} in {{}}")
    return rows.assign(**columns)


def _temperatures(rows: pd.DataFrame, step: str, months: Months, changes: Changes) -> Columns:
    """Shift each month, and stretch it about its mean. One line serves all three columns, so they keep their order."""
    if not changes.keys() & {"temp_air", "temp_range", "temp_max"}:
        return {}
    columns = {name: possible_column(rows, name) for name in _TEMPERATURES}
    air, (high, low) = columns["temp_air"], daily_extremes(rows, step)
    widening = changes["temp_max"] - changes["temp_min"] if "temp_max" in changes else changes.get("temp_range")
    stretch = np.zeros(len(rows))
    if widening is not None and widening.any():
        stretch = _stretch(high - low, widening, months)
    centre, shift = air, changes.get("temp_air", 0)
    if "temp_max" in changes and ("temp_air" not in changes or np.isnan(air).all()):
        centre, shift = (high + low) / 2, (changes["temp_max"] + changes["temp_min"]) / 2
    middle = first_known(*(months.mean(x) for x in (centre, mean_temperature(rows), *columns.values())))
    return {name: x + shift + stretch * (x - middle) for name, x in columns.items()}


def _stretch(ranges: Doubles, widening: Doubles, months: Months) -> Doubles:
    if np.isnan(ranges).all():
        raise ValueError(
            "the daily range cannot change, since the station has neither whole days of hourly temperatures nor "
            "temp_max and temp_min: change temp_air alone"
        )
    mean = first_known(months.mean(ranges), np.nanmean(ranges))  # a month may lack even one whole day
    months.refuse(
        (widening != 0) & (np.minimum(mean, mean + widening) <= 0),
        "the daily range of temperature in {} is too narrow for the change that was asked",
    )
    return np.asarray(widening / np.where(mean > 0, mean, 1))


def _humidities(rows: pd.DataFrame, warmed: pd.DataFrame, months: Months, change: Doubles | None) -> Columns:
    """Relative humidity stays as it was, but for its `change`, and every other measure follows."""
    before, after = mean_temperature(rows), mean_temperature(warmed)
    growth = months.filled(saturation(after) / saturation(before))
    dew, wet, old = (possible_column(rows, name) for name in ("temp_dew", "temp_wet", "relative_humidity"))
    new, moister, drier = old, np.ones(len(rows)), np.ones(len(rows))
    if change is not None:
        new = months.moved(old, change, 100)
        months.refuse(
            (abs(months.usual(new - old) - change) > _SLIGHT_MISS) | ((new == 0) & (old > 0)),
            "the change in relative_humidity would take the mean of {} outside 0 to 100%",
        )
        # A row that has only another measure moves as its relative humidity would.
        own = first_known(old, relative_humidity(saturation(dew), before))
        moved = first_known(new, months.moved(own, change, 100))
        moister = months.filled(moved.clip(_DRIEST) / own.clip(_DRIEST))
        drier = months.filled((100 - moved).clip(_DRIEST) / (100 - own).clip(_DRIEST))
    factor = growth * moister
    of_wet = from_wet_bulb(wet, before, SEA_LEVEL)
    wet = wet + wet_bulb(after, dew_point(of_wet * factor), SEA_LEVEL) - wet_bulb(before, dew_point(of_wet), SEA_LEVEL)
    return {
        "relative_humidity": new.clip(0, 100),
        "temp_dew": np.fmin(dew_point(saturation(dew) * factor), after + (dew - before).clip(0)),
        "temp_wet": wet,
        **{name: possible_column(rows, name) * factor for name in ("vapor_pressure", "specific_humidity")},
        DEFICIT: possible_column(rows, DEFICIT) * growth * drier,
    }

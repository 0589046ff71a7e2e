"""What a DataArray's CF and GRIB attributes say that its name and unit do not."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from .._catalogue import AMOUNTS, QUANTITIES, TEMPERATURES

OVER_DAYLIGHT = re.compile(
    r"(?i)day ?(light|time)[ _-]*(hours[ _-]*)?(mean|av)|(mean|average)\w*\W+(\w+\W+){0,6}?(over|during|of|for) "
    r"(the )?(hours of )?(day ?(light|time)|photoperiod)"
)
LEVELS = re.compile(r"(?i)pressure_?level|isobaric\w*|plev\d*|level|lev|model_?level\w*|hybrid")
KIND_OF_LEVEL = "GRIB_typeOfLevel"
OF_THE_GROUND = {*TEMPERATURES, "relative_humidity", "specific_humidity", "vapor_pressure", "cloud"}
OF_THE_GROUND |= {"vapor_pressure_deficit", "wind_speed", "eastward_wind", "northward_wind"}


def time_method(attrs: Mapping[Any, Any]) -> str:
    """Return what `cell_methods` says was done over time, such as "mean" or "point". The first counts."""
    found = re.search(r"time: *(?:\w+: *)*(\w+)", str(attrs.get("cell_methods", "")))
    return found[1] if found else ""


def is_daylight_mean(attrs: Mapping[Any, Any]) -> bool:
    """As Daymet's radiation is."""
    words = " ".join(str(attrs.get(key, "")) for key in ("long_name", "description", "comment"))
    return bool(OVER_DAYLIGHT.search(words)) and str(attrs.get("units", "")).lstrip().startswith("W")


def is_mean_of_hours(attrs: Mapping[Any, Any]) -> bool:
    """Tell whether ECMWF's amounts of an hour were averaged, and not summed."""
    is_rate = re.search(r"/ ?(s|h|d)|(s|hr?|d|day)(\*\*|\^)?-1|^W", str(attrs.get("units", "")))
    return attrs.get("GRIB_stepType") == "accum" and time_method(attrs) == "mean" and not is_rate


def level_aloft(quantity: str, array: Any) -> str:
    """Return the name of the level in the atmosphere that a variable is on, or nothing if it is the ground's."""
    if quantity not in OF_THE_GROUND:
        return ""
    if kind := str(array.attrs.get(KIND_OF_LEVEL, "")):
        return kind if LEVELS.fullmatch(kind) else ""
    if str(array.name).lower() in QUANTITIES[quantity].in_grids.split():  # a dataset gives every variable its levels
        return ""
    for name, level in array.coords.variables.items():
        is_pressure = level.attrs.get("standard_name") == "air_pressure" and level.ndim < 2
        if is_pressure or (LEVELS.fullmatch(str(name)) and level.dtype.kind in "iuf" and (level.values >= 50).any()):
            return str(name)
    return ""


def doubts_about(quantity: str, array: Any, daily: bool) -> Iterator[str]:
    if quantity not in QUANTITIES:
        return
    if level := level_aloft(quantity, array):
        yield f"{quantity} is on a level of the atmosphere ({level}), and the models need the weather at the ground"
    if quantity == "daily_total" and is_daylight_mean(array.attrs):
        yield "daily_total is a mean over the daylight, but is taken for one over 24 hours: give the day's total"
    if daily and quantity in AMOUNTS and is_mean_of_hours(array.attrs):
        yield f"{quantity} is a daily mean of each hour's amount, but is taken for the day's total: sum the hours"

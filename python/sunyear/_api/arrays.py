"""Telling what kind of array a caller gave, and taking off its unit, without importing its library."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._catalogue import Step
from .._kernels import floats

Floats = NDArray[np.floating[Any]]
Doubles = NDArray[np.float64]
Ticks = NDArray[np.int64]

# Ours, as pint spells them. An amount may also come as a rate over its row.
_PINT_UNITS = {
    "sunshine": ("hour",),
    **dict.fromkeys(("temp_max", "temp_min", "temp_air"), ("degC",)),
    "cloud": ("dimensionless",),
    "relative_humidity": ("percent",),
    "wind_speed": ("m/s",),
    "precipitation": ("mm", "kg/m**2", "mm/{row}", "kg/m**2/{row}"),
    **dict.fromkeys(("pressure", "vapor_pressure"), ("Pa",)),
    "daily_total": ("MJ/m**2", "MJ/m**2/day"),
    **dict.fromkeys(("ghi", "dni", "dhi"), ("{energy}/m**2", "{energy}/m**2/{row}")),
    **dict.fromkeys(("latitude", "longitude"), ("degree",)),
    "elevation": ("m",),
    "utc_offset": ("hour",),
}


def is_pandas(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, (pandas.Series, pandas.DataFrame))


def is_index(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.Index)


def is_xarray(value: Any) -> bool:
    xarray = sys.modules.get("xarray")
    return xarray is not None and isinstance(value, xarray.DataArray)


def without_unit(name: str, value: Any, step: Step | None) -> Any:
    """Return a pint or astropy quantity's numbers in our unit, for rows `step` apart, and anything else as it is."""
    if hasattr(value, "unit") and hasattr(value, "to_value"):
        raise ValueError(f"{name} is in {value.unit}: give its plain numbers in our unit, with to_value")
    if not hasattr(type(value), "magnitude"):
        return value
    if name == "radiation":  # exergy keeps any unit
        return value.magnitude
    row, energy = ("hour", "W*hour") if step is Step.HOUR else ("day", "MJ")
    units = [unit.format(row=row, energy=energy) for unit in _PINT_UNITS.get(name, ())]
    if name == "sunshine" and "/" in str(value.units):
        units = [f"hour/{row}"]
    for unit in units:
        if value.is_compatible_with(unit):
            return value.m_as(unit)
    raise ValueError(f"{name} is in {value.units}: give " + (f"it in {units[0]}" if units else "plain numbers"))


def as_floats(name: str, value: Any, step: Step | None = None) -> Floats:
    """Return a native float32 or float64 array in our unit, without a copy if it is one. Masked values become NaN."""
    if is_pandas(value) or is_xarray(value):
        held = value.data if is_xarray(value) and not value.chunks else value.values
        if is_pandas(value) and type(held) is not np.ndarray and hasattr(held, "quantity"):
            held = held.quantity
        elif is_pandas(value) and held.dtype.kind not in "fmMc":  # pd.NA has no float
            held = value.to_numpy(dtype=object, na_value=np.nan)
        value = held
    if type(value) is not np.ndarray:
        value = without_unit(name, value, step)
    elif name == "sunshine" and value.dtype.kind == "m":
        value = value / np.timedelta64(1, "h")
    return floats(name, value)


def doubles(name: str, value: Any, step: Step | None = None) -> Doubles:
    return np.asarray(as_floats(name, value, step), dtype=np.float64)

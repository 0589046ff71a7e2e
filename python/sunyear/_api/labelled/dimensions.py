"""xarray's dimensions: which is time, and broadcasting by name."""

from typing import Any

import numpy as np
import xarray as xr

_TIME_NAMES = ("time", "month", "dayofyear", "day", "hour")


def labelled(name: str, value: Any) -> xr.DataArray:
    if isinstance(value, xr.DataArray):
        return value
    if np.ndim(value):
        raise ValueError(f"{name} has no dimension names, and other arguments do: give a DataArray or one number")
    return xr.DataArray(value)


def by_name(values: dict[str, Any]) -> list[xr.DataArray]:
    arrays = xr.align(*(labelled(name, value) for name, value in values.items()), join="exact", copy=False)
    return list(xr.broadcast(*arrays))


def time_dimension(array: xr.DataArray) -> str | None:
    for dim in array.dims:
        if dim in _TIME_NAMES or (
            dim in array.indexes and (array[dim].dtype.kind == "M" or isinstance(array.indexes[dim], xr.CFTimeIndex))
        ):
            return str(dim)
    return None

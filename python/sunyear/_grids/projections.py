"""The axes of rotated and projected grids, and the latitude and longitude that follow from them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

_AXES = {
    "X": ("grid_longitude", "projection_x_coordinate", "rlon", "x"),
    "Y": ("grid_latitude", "projection_y_coordinate", "rlat", "y"),
}


def _is_rotated(mapping: xr.DataArray | None) -> bool:
    return mapping is not None and mapping.attrs.get("grid_mapping_name") == "rotated_latitude_longitude"


def own_axes(coordinates: Mapping[str, xr.Variable], mapping: xr.DataArray | None) -> dict[str, xr.Variable]:
    """Return the X and Y of a rotated or projected grid, with the attributes by which CF knows them."""
    axes = {}
    for letter, names in _AXES.items():
        for key, axis in coordinates.items():
            standard, units = axis.attrs.get("standard_name"), str(axis.attrs.get("units", ""))
            if standard in names or key in names or (axis.attrs.get("axis") == letter and units in ("m", "km")):
                attrs = {"standard_name": names[1]} if units in ("m", "km") else {}
                attrs = {"standard_name": names[0], "units": "degrees"} if _is_rotated(mapping) else attrs
                axes[letter] = xr.Variable(axis.dims, axis.values, {**axis.attrs, **attrs, "axis": letter})
    return axes


def true_position(mapping: xr.DataArray, axes: Mapping[str, xr.Variable]) -> dict[str, xr.DataArray]:
    dims = (*axes["Y"].dims, *axes["X"].dims)
    x, y = np.meshgrid(*(axes[key].values * (1e3 if axes[key].attrs.get("units") == "km" else 1.0) for key in "XY"))
    try:
        longitude, latitude = (_unrotate if _is_rotated(mapping) else _unproject)(mapping.attrs, x, y)
    except (KeyError, RuntimeError) as error:
        raise ValueError(f"the grid has no latitude, and its mapping {mapping.name} is incomplete: {error}") from None
    return {
        "latitude": xr.DataArray(np.where(np.isfinite(latitude), latitude, np.nan), dims=dims, name="lat"),
        "longitude": xr.DataArray(np.where(np.isfinite(longitude), longitude, np.nan), dims=dims, name="lon"),
    }


def _unrotate(attrs: Mapping[Any, Any], x: Any, y: Any) -> tuple[Any, Any]:
    """Tilt the sphere so that its pole lies where the mapping says."""
    pole = np.radians(float(attrs["grid_north_pole_latitude"]))
    x, y = np.radians(x - float(attrs.get("north_pole_grid_longitude", 0))), np.radians(y)
    outward = np.sin(pole) * np.cos(y) * np.cos(x) - np.cos(pole) * np.sin(y)
    up = np.cos(pole) * np.cos(y) * np.cos(x) + np.sin(pole) * np.sin(y)
    longitude = np.degrees(np.arctan2(np.cos(y) * np.sin(x), outward)) + float(attrs["grid_north_pole_longitude"])
    return longitude % 360 - 180, np.degrees(np.arcsin(up.clip(-1, 1)))


def _unproject(attrs: Mapping[Any, Any], x: Any, y: Any) -> tuple[Any, Any]:
    try:
        from pyproj import CRS, Transformer
    except ModuleNotFoundError:
        raise ValueError("the grid has no latitude, and working it out from the projection needs pyproj") from None
    projection = CRS.from_cf(dict(attrs))
    longitude, latitude = Transformer.from_crs(projection, "EPSG:4326", always_xy=True).transform(x, y)
    return longitude, latitude

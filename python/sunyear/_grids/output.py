"""The result's file, as CF describes it: made empty, and then filled a block at a time."""

import threading
import warnings
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any, NamedTuple

import dask.array
import numpy as np
import xarray as xr
import zarr

from .. import __version__
from .._catalogue import Step
from .._time.axis import DAY, HOUR, Doubles, Floats
from .._time.calendars import REAL, model_days
from .blocks import Cuts
from .netcdf import NETCDF_LOCK, netcdf_file
from .plan import Plan
from .stamps import date_text

_NAMES = {
    "ghi": ("global horizontal irradiance", "surface_downwelling_shortwave_flux_in_air"),
    "dni": ("direct normal irradiance", "surface_direct_along_beam_shortwave_flux_in_air"),
    "dhi": ("diffuse horizontal irradiance", "surface_diffuse_downwelling_shortwave_flux_in_air"),
    "exergy": ("exergy of global horizontal irradiance", None),
}
# These describe the input's storage, or variables that the output does not have.
_STALE = ("actual_range", "valid_range", "valid_min", "valid_max", "coordinates", "grid_mapping", "formula_terms")
_OPENING = threading.Lock()  # Zarr's settings are the whole process's


class Output(NamedTuple):
    path: Path
    is_zarr: bool
    names: Sequence[str]
    dims: Sequence[str]
    cluster_lock: Any = None  # NetCDF takes one writer at a time
    arrays: Sequence[Any] = ()  # of a Zarr store that has been opened

    def opened(self) -> "Output":
        """Return it ready for many writes by one thread."""
        # Zarr 3 would search each chunk for a value, in a sixth of the time that it takes to write it.
        with (
            _OPENING,
            zarr.config.set({"array.write_empty_chunks": True}) if hasattr(zarr, "config") else nullcontext(),
        ):
            arrays = [zarr.open_array(str(self.path / name), mode="r+") for name in self.names if self.is_zarr]
        return self._replace(arrays=arrays)

    def write(self, region: Mapping[str, slice], arrays: Sequence[Floats]) -> None:
        """The arrays have time last."""
        where = tuple(region[dim] for dim in self.dims)
        stored = [np.moveaxis(array, -1, self.dims.index("time")) for array in arrays]
        if self.is_zarr:
            for target, array in zip(self.arrays, stored, strict=True):
                if not (np.isnan(array.flat[0]) and np.isnan(array).all()):  # a chunk that is absent reads as NaN
                    target[where] = array.astype(target.dtype, order="C")
            return
        with self.cluster_lock or nullcontext(), NETCDF_LOCK, netcdf_file(self.path, "a") as file:
            for name, array in zip(self.names, stored, strict=True):
                file[name][where] = array

    def describe(self, attributes: Mapping[str, str]) -> None:
        """Add what is known only at the end."""
        if self.is_zarr:
            zarr.open_group(str(self.path), mode="r+").attrs.update(attributes)
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", UserWarning)  # that consolidated metadata is not yet a standard
                zarr.consolidate_metadata(str(self.path))
        else:
            with NETCDF_LOCK, netcdf_file(self.path, "a") as file:
                file.setncatts(attributes)


def create(path: Path, is_zarr: bool, plan: Plan, cuts: Cuts) -> Output:
    frame = _frame(plan)
    sizes, sides = {**plan.sizes, "time": len(plan.ticks)}, {**cuts.computed, "time": cuts.rows}
    shape, chunks = [sizes[dim] for dim in plan.dims], [min(sides[dim], sizes[dim]) for dim in plan.dims]
    dtype, names = plan.settings.dtype, plan.settings.outputs
    auxiliary = " ".join(str(key) for key in frame.coords if key not in frame.dims)
    attributes = {name: _attributes(name, plan, auxiliary) for name in names}
    frame = frame.reset_coords()  # the results name them, in their own attribute
    encoding: dict[Any, dict[str, Any]] = {
        key: {"_FillValue": None} if key in frame.dims or not variable.isnull().any() else {}
        for key, variable in frame.variables.items()
    }
    if is_zarr:
        for name in names:
            frame[name] = plan.dims, dask.array.empty(shape, dtype=dtype, chunks=-1), attributes[name]
            encoding[name] = {"chunks": tuple(chunks)}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # that text has no standard type yet
            frame.to_zarr(path, compute=False, encoding=encoding, consolidated=False, safe_chunks=False)
    else:
        for key, variable in frame.variables.items():
            if variable.dtype.kind in "OU":  # CF wants labels as characters
                encoding[key] = {"dtype": "S1"}
        with netcdf_file(path, "w") as file:
            frame.dump_to_store(xr.backends.NetCDF4DataStore(file), encoding=encoding)
            for dim in set(plan.dims) - set(file.dimensions):
                file.createDimension(dim, sizes[dim])
            for name in names:
                result = file.createVariable(name, dtype, plan.dims, chunksizes=chunks, fill_value=np.nan)
                result.setncatts(attributes[name])
    return Output(path, is_zarr, names, plan.dims)


def zone(utc_offset: float) -> str:
    hours, minutes = divmod(round(abs(utc_offset) * 60), 60)
    return f"{'-' if utc_offset < 0 else '+'}{hours:02}:{minutes:02}"


def _frame(plan: Plan) -> xr.Dataset:
    """Return all that the file holds besides the results."""
    frame = plan.places.coordinates.drop_encoding().copy()
    bounds = {variable.attrs.get("bounds") for variable in frame.variables.values()}
    for key, variable in list(frame.variables.items()):
        attrs = {name: x for name, x in variable.attrs.items() if name not in _STALE and not name.startswith("_")}
        if attrs.get("bounds") not in frame.variables:
            attrs.pop("bounds", None)
        if key in frame.coords and key not in frame.dims:
            attrs.pop("axis", None)
        if not attrs.keys() & {"standard_name", "long_name"}:
            attrs["long_name"] = str(key)
        values = variable.values
        if values.dtype.kind in "iu":  # CF 1.8 has neither unsigned nor 64-bit integers
            values = values.astype(np.int32 if np.abs(values).max() < 2**31 else float)
        frame[key] = variable.dims, values, {} if key in bounds else attrs
    pair = next(dim for dim in ("bnds", "nv", "time_nv") if frame.sizes.get(dim, 2) == 2)
    frame.coords["time"], edges = _time(plan)
    frame["time_bnds"] = ("time", pair), edges
    frame.attrs = {
        "Conventions": "CF-1.8",
        "title": f"{plan.settings.step.adjective.capitalize()} solar radiation",
        "source": f"sunyear {__version__}",
    }
    return frame


def _time(plan: Plan) -> tuple[xr.Variable, Doubles]:
    """Return the time coordinate and its bounds."""
    hourly = plan.settings.step is Step.HOUR
    days, hours = np.divmod(plan.ticks, 24) if hourly else (plan.ticks, 0)
    calendar = "360_day" if plan.calendar == "360_day" else REAL
    days = model_days(days) if calendar == "360_day" else days
    starts = 24.0 * (days - days[0]) + hours + plan.past / HOUR
    # Readers turn times to UTC, which would move a local midnight to another date.
    stamps = starts + 12 if plan.utc_offset and not hourly else starts
    attrs = {
        "standard_name": "time",
        "long_name": "time",
        "axis": "T",
        "units": f"hours since {date_text(int(days[0]) * DAY, calendar)}:00 {zone(plan.utc_offset)}",
        "calendar": calendar,
        "bounds": "time_bnds",
        "time_zone": f"UTC{zone(plan.utc_offset)}" if plan.utc_offset else "UTC",
    }
    return xr.Variable("time", stamps, attrs), np.stack([starts, starts + (1 if hourly else 24)], axis=1)


def _attributes(name: str, plan: Plan, auxiliary: str) -> dict[str, str]:
    long_name, standard_name = _NAMES[name]
    attributes = {
        "long_name": long_name,
        "standard_name": standard_name,
        "units": "W m-2" if plan.settings.step is Step.HOUR else "MJ m-2 day-1",
        "cell_methods": "time: mean",
        "coordinates": auxiliary,
        "grid_mapping": plan.places.grid_mapping,
    }
    return {key: text for key, text in attributes.items() if text}

"""Opening NetCDF files, zips of them and Zarr stores, without reading their values."""

import shutil
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

import netCDF4
import pandas as pd
import xarray as xr

from .detection import is_grid_in_zip
from .netcdf import open_netcdf
from .stamps import Stamps, decode_stamps, is_dated, stamps_of_year

_CHUNK_CACHE_BYTES = 2**20  # for each variable of each open file; the default would fill as the grid grows
_UNDATED = ("time", "month", "dayofyear", "day", "hour")
_NOT_WEATHER_TIME = ("forecast_reference_time", "reftime")


class File(NamedTuple):
    name: str
    dataset: xr.Dataset  # its time dimension is called "time", and has no coordinate
    times: Stamps | None
    time_name: str = ""  # as the file had it


@contextmanager
def open_files(paths: Sequence[Path], year: int | None, scratch: Path) -> Iterator[list[File]]:
    """Zips are unpacked under `scratch`, where a cluster's workers can see them."""
    with ExitStack() as stack:
        stack.callback(netCDF4.set_chunk_cache, *netCDF4.get_chunk_cache())
        netCDF4.set_chunk_cache(_CHUNK_CACHE_BYTES)
        files = []
        for path in {path.resolve(): path for path in paths}.values():
            if not path.exists():
                raise FileNotFoundError(f"{path}: no such file")
            members = {str(path): path}
            if _opening(path).startswith(b"PK"):  # the Climate Data Store's zips often end in .nc
                folder = stack.enter_context(tempfile.TemporaryDirectory(dir=scratch, prefix=".sunyear-"))
                members = _unzip(path, Path(folder))
            for name, member in members.items():
                dataset = stack.enter_context(_open(name, member))
                try:
                    files.append(_with_times(name, dataset, year))
                except ValueError as error:
                    raise ValueError(f"{name}: {error}") from None
        yield files


def _opening(path: Path) -> bytes:
    if path.is_dir():
        return b""
    with path.open("rb") as file:
        return file.read(4)


def _unzip(path: Path, folder: Path) -> dict[str, Path]:
    members = {}
    try:
        with zipfile.ZipFile(path) as archive:
            for number, name in enumerate(archive.namelist()):
                if is_grid_in_zip(name):
                    copy = members[f"{name} in {path}"] = folder / f"{number}.nc"
                    with archive.open(name) as packed, copy.open("wb") as unpacked:
                        shutil.copyfileobj(packed, unpacked)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ValueError(f"{path} is a zip that does not unpack: {error}") from None
    if not members:
        raise ValueError(f"{path} is a zip with no NetCDF file in it")
    return members


def _open(name: str, path: Path) -> xr.Dataset:
    if _opening(path) == b"GRIB":
        raise ValueError(f"{name} is GRIB: download it as NetCDF, or convert it with grib_to_netcdf")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about fill values and consolidated metadata
            if path.is_dir():
                return xr.open_dataset(path, engine="zarr", decode_times=False, decode_timedelta=False, cache=False)
            return open_netcdf(path, decode_times=False, decode_timedelta=False, cache=False)
    except (ValueError, OSError) as error:
        reason = getattr(error, "strerror", None) or str(error).splitlines()[0][:200]
        raise ValueError(f"{name} does not open as NetCDF or Zarr: {reason}") from None


def _time_coordinate(dataset: xr.Dataset) -> xr.DataArray | None:
    if "valid_time" in dataset.variables and is_dated(dataset["valid_time"]):
        if dataset["valid_time"].ndim > 1:
            raise ValueError("it holds forecasts, by start and step: put them on one axis of valid times first")
        return dataset["valid_time"]
    dated = [dataset[name] for name in dataset.variables if dataset[name].ndim <= 1 and is_dated(dataset[name])]
    usable = [
        array
        for array in dated
        if array.name == "time"
        or (array.ndim and array.attrs.get("standard_name", array.name) not in _NOT_WEATHER_TIME)
    ]
    return min(usable, key=lambda array: (array.name not in array.dims, array.name != "time"), default=None)


def _with_times(name: str, dataset: xr.Dataset, year: int | None) -> File:
    if "date" in dataset.indexes and dataset["date"].dtype.kind == "i" and not is_dated(dataset["date"]):
        # Some of ERA5's monthly means are dated as 20240101.
        dataset = dataset.assign_coords(date=pd.to_datetime(dataset["date"].values.astype(str), format="%Y%m%d"))
    if empty := [dim for array in dataset.data_vars.values() for dim in array.dims if not array.sizes[dim]]:
        raise ValueError(f"its dimension {empty[0]} is empty")
    coordinate = _time_coordinate(dataset)
    if coordinate is None:
        dim = next((dim for dim in _UNDATED if dim in dataset.dims), None)
        if dim is None or dataset.sizes[dim] == 1:
            return File(name, dataset.squeeze(dim, drop=True) if dim else dataset, None)
        coordinate = dataset[dim]
        times = stamps_of_year(dim, coordinate.values, year)
    else:
        # Tools that cut a file often keep the bounds and lose the attribute that names them.
        names = (coordinate.attrs.get("bounds"), f"{coordinate.name}_bnds", f"{coordinate.name}_bounds")
        bounds = next((dataset[key] for key in names if key in dataset.variables), None)
        times = decode_stamps(coordinate, bounds)
        dataset = dataset.drop_vars([] if bounds is None else [bounds.name])
    along = [key for key, array in dataset.coords.items() if array.dims == coordinate.dims and array.ndim]
    dataset = dataset.drop_vars([*along, coordinate.name, "time"], errors="ignore")
    if coordinate.ndim and coordinate.dims[0] in dataset.dims and coordinate.dims != ("time",):
        dataset = dataset.rename_dims({coordinate.dims[0]: "time"})
    return File(name, dataset, times, str(coordinate.name))

"""The one way to the NetCDF library, which on Windows takes a file's name in the system's code page."""

from pathlib import Path
from typing import Any, Literal

import netCDF4
import xarray as xr
from dask.utils import SerializableLock
from xarray.backends import CachingFileManager, NetCDF4DataStore

from .. import _system

# The NetCDF library is not safe in threads, so every read and write in a process takes this.
NETCDF_LOCK = SerializableLock("sunyear-netcdf")


class _NamedInCodePage(netCDF4.Dataset):
    def filepath(self, encoding: str | None = None) -> str:
        """xarray asks for this, and netCDF4 would take it to be UTF-8."""
        return super().filepath(encoding or "mbcs")


def netcdf_file(path: Path, mode: Literal["r", "w", "a"]) -> netCDF4.Dataset:
    if not _system.WINDOWS:
        return netCDF4.Dataset(path, mode)
    if mode == "w":
        path.touch()  # only a file that exists has a short name
    if short := _system.ascii_name(path):
        return netCDF4.Dataset(short, mode)
    try:
        return _NamedInCodePage(path, mode, encoding="mbcs")
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end]
        raise ValueError(
            f"the NetCDF library cannot take the {letters!r} in the path, which this system's code page lacks: "
            "rename the file or its folder"
        ) from None


def open_netcdf(path: Path, **options: Any) -> xr.Dataset:
    """Each of a cluster's workers opens the file again for itself."""
    manager = CachingFileManager(netcdf_file, path.absolute(), mode="r")  # type: ignore[type-var]
    return xr.open_dataset(NetCDF4DataStore(manager, mode="r", lock=NETCDF_LOCK), **options)

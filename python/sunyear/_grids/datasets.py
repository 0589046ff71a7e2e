"""Gridded weather in NetCDF or Zarr, to gridded radiation."""

import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from dask.diagnostics import ProgressBar

from .._api.components import split
from .._api.ghi import daily_ghi, hourly_ghi
from .._api.grids import time_dimension
from .._api.site import Site
from .._api.times import Span
from .._atomic import replacing
from .._catalogue import INPUTS, Model, one_of
from .._reading.axis import STAMPS
from .._reading.columns import parse_requests
from .._reading.names import fold, recognise

_CF_NAMES = {
    "duration_of_sunshine": "sunshine",
    "cloud_area_fraction": "cloud",
    "relative_humidity": "relative_humidity",
    "wind_speed": "wind_speed",
    "precipitation_flux": "precipitation",
    "precipitation_amount": "precipitation",
    "surface_air_pressure": "pressure",
}
_SHORT_NAMES = {
    "ss": "sunshine",
    "pr": "precipitation",
    "rr": "precipitation",
    "tp": "precipitation",
    "sfcwind": "wind_speed",
}
_POSITION = {
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon"),
    "elevation": ("elevation", "orog", "altitude"),
}
_BLOCK_BYTES = 2**25


def open_grid(path: Path) -> xr.Dataset:
    if not path.exists():
        raise FileNotFoundError(f"{path}: no such file")
    try:
        dataset = xr.open_dataset(path, engine="zarr" if path.is_dir() else None, decode_timedelta=False)
    except ValueError as error:
        raise ValueError(f"{path} does not open as NetCDF or Zarr: {str(error).splitlines()[0][:200]}") from None
    # Blocks of a fixed size, so that memory does not grow with the grid.
    widest = max(dataset.data_vars.values(), key=lambda array: array.size, default=None)
    time = None if widest is None else time_dimension(widest)
    if widest is None or time is None:
        raise ValueError(f"{path} has no variable with a time dimension")
    chunks, room = {time: min(widest.sizes[time], 2208)}, _BLOCK_BYTES // 8
    room = max(1, room // chunks[time] // (24 if widest.sizes[time] < 8760 else 1))
    for dim in reversed([str(dim) for dim in widest.dims if dim != time]):
        chunks[dim] = max(1, min(widest.sizes[dim], room))
        room //= chunks[dim]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # that these are not the stored chunks
        # Without inline_array, Dask reads every block of the input before it writes the first.
        chunked = dataset.chunk(chunks, inline_array=True)
    chunked.set_close(dataset.close)
    return chunked


def describe(
    dataset: xr.Dataset, variables: Mapping[str, str], utc_offset: float, stamp: str
) -> tuple[Site, dict[str, xr.DataArray]]:
    """Find the site and the weather by their usual names, unless `variables` names them."""
    arrays = {str(name): dataset[name] for name in dataset.variables}
    for variable in (text.rpartition(":")[0] or text for text in variables.values()):
        one_of("variable", variable, arrays)
    position = {}
    for name, spellings in _POSITION.items():
        usual = [x for key, x in arrays.items() if fold(key) in spellings or x.attrs.get("standard_name") == name]
        if name in variables or usual:
            position[name] = (arrays[variables[name]] if name in variables else usual[0]).compute()
        elif name != "elevation":
            raise ValueError(f"the grid has no {name}: name it with --variable {name}=VARIABLE")
    if "elevation" in position:  # it is missing over the sea
        position["elevation"] = position["elevation"].fillna(0)

    requests = parse_requests({name: text for name, text in variables.items() if name not in _POSITION})
    weather = {
        one_of("input", name, INPUTS): arrays[key].assign_attrs({"units": unit} if unit else {})
        for name, (key, unit) in requests.items()
    }
    for key, array in dataset.data_vars.items():
        meaning = recognise(str(key))
        found = None if meaning.guessed_unit else meaning.name
        found = found or _SHORT_NAMES.get(fold(str(key))) or _CF_NAMES.get(array.attrs.get("standard_name", ""))
        if found in INPUTS and found not in requests and time_dimension(array):
            if found in weather:
                raise ValueError(f"{weather[found].name} and {key} could each be {found}: choose with --variable")
            weather[found] = array
    early = STAMPS[one_of("stamp", stamp, STAMPS)]
    for name, array in weather.items():
        dim = time_dimension(array)
        if early and dim and array.sizes[dim] > 1 and array[dim].diff(dim).min() < np.timedelta64(23, "h"):
            weather[name] = array.assign_coords({dim: array[dim] - np.timedelta64(early, "s")})
    return Site(utc_offset=utc_offset, **position), weather


def estimate(
    site: Site,
    weather: Mapping[str, Any],
    model: Model | None,
    year: int | None,
    daily: bool,
    with_split: bool,
    seed: int | None,
    options: Mapping[str, Any],
) -> xr.Dataset:
    if daily:
        span = None if year is None else Span.of_year(year)
        dates = None if span is None else np.arange(span.first, span.stop).astype("datetime64[D]")
        parts = [daily_ghi(site, dates, model, **options, **weather)]
    else:
        parts = [hourly_ghi(site, year, model, seed=seed, **options, **weather)]
    if with_split:
        parts += split(site, None, parts[0], **options)
    return xr.Dataset({part.name: part for part in parts}, attrs={"Conventions": "CF-1.8", "source": "sunyear"})


def save(result: xr.Dataset, path: Path, scheduler: str | None) -> None:
    """Compute and write, with a progress bar. A scheduler's workers must see the same paths as this machine."""
    zarr = one_of("grid format", path.suffix.lower(), (".zarr", ".nc", ".nc4")) == ".zarr"
    if path.is_dir() and any(path.iterdir()) and not any((path / name).exists() for name in ("zarr.json", ".zgroup")):
        raise ValueError(f"{path} is a folder that holds something other than a Zarr store")
    result = result.drop_encoding()
    if zarr:  # which needs even chunks
        result = result.chunk({dim: max(sizes) for dim, sizes in result.unify_chunks().chunksizes.items()})

    def job(draft: Path) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # that consolidated metadata is not yet a standard
            return result.to_zarr(draft, compute=False) if zarr else result.to_netcdf(draft, compute=False)

    with replacing(path) as draft:
        if scheduler is None:
            with ProgressBar(out=sys.stderr):
                job(draft).compute()
            return
        from distributed import Client, progress

        with Client(scheduler, timeout=20) as client:
            future = client.compute(job(draft))
            progress(future, notebook=False)
            future.result()

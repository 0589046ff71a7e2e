"""Where the cells are: one grid for all the files, its coordinates, and its grid mapping."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from .._catalogue import Step
from .._catalogue.conversion import conversion, is_unit
from .._labels.attributes import KIND_OF_LEVEL, level_aloft
from .files import File
from .names import POSITION, is_geopotential, is_position, quantity_of
from .projections import own_axes, true_position

_GRAVITY = 9.80665  # m/s², by which ECMWF's geopotential gives height
_SAME_PLACE = 0.02  # of a cell's width: files round their coordinates differently
_SAME_DEGREES = 2e-3  # where there is no width to go by
_COMPARED = 64  # cells along each side of a mesh
_CF_POSITION = {
    "latitude": {"standard_name": "latitude", "units": "degrees_north"},
    "longitude": {"standard_name": "longitude", "units": "degrees_east"},
}


class Places(NamedTuple):
    position: dict[str, xr.Variable]  # latitude, longitude and perhaps elevation
    coordinates: xr.Dataset  # what the output repeats: coordinates, their bounds and the grid mapping
    grid_mapping: str | None
    notes: list[str]


def _find(name: str, dataset: xr.Dataset, named: Mapping[str, str]) -> xr.DataArray | None:
    if name in named:
        return dataset[named[name]] if named[name] in dataset.variables else None
    found = [dataset[key] for key in dataset.variables if is_position(name, dataset[key])]
    # On a pressure level, the geopotential is that level's height.
    found = [array for array in found if not (is_geopotential(array) and level_aloft("temp_air", array))]
    return min(found, key=lambda array: (array.attrs.get("standard_name") != name, -array.ndim), default=None)


def _place_dims(dataset: xr.Dataset, named: Mapping[str, str]) -> set[Any]:
    found = [_find(name, dataset, named) for name in _CF_POSITION]
    if any(array is None for array in found):
        return set(dataset.dims) - {"height", "lev", "level", "expver"}
    return {dim for array in found if array is not None for dim in array.dims}


def on_one_grid(files: Sequence[File], named: Mapping[str, str]) -> tuple[list[File], list[str]]:
    """Return the files on the cells that they share, in the first one's order and under its names."""
    datasets: list[xr.Dataset] = []
    for file in files:
        keep = _place_dims(file.dataset, named) | {"time"}
        single = [dim for dim, size in file.dataset.sizes.items() if size == 1 and dim not in keep]
        for array in file.dataset.data_vars.values():  # what is squeezed out must not pass for the ground
            if level_aloft("temp_air", array) in array.dims:
                array.attrs[KIND_OF_LEVEL] = "pressure_level"
        datasets.append(_renamed(file.dataset.squeeze(single, drop=True), datasets[0] if datasets else None, named))
    notes = []
    for dim in dict.fromkeys(str(dim) for dataset in datasets for dim in dataset.indexes if dim != "expver"):
        holders = [i for i, dataset in enumerate(datasets) if dim in dataset.indexes]
        axes = [datasets[i].coords[dim] for i in holders]
        matches = np.array([_matches(axes[0], axis) for axis in axes])
        shared = (matches >= 0).all(0)
        # Grids of different fineness may share some of their centres, and still none of their cells.
        skips = shared.sum() > 1 and (np.abs(np.diff(matches[:, shared])).min(1) > 1).any()
        if not shared.any() or (skips and axes[0].dtype.kind == "f"):
            odd = [i for i, axis in zip(holders, axes, strict=True) if not np.array_equal(axis, axes[0])]
            raise _different_grids(files[holders[0]], files[odd[0]], dim)
        if shared.sum() < (most := max(axis.size for axis in axes)):
            _refuse_regions([files[i] for i in holders], [axis.size > shared.sum() for axis in axes], dim)
            notes.append(f"kept the {shared.sum()} of {most} values of {dim} that all the files have")
        for i, rows in zip(holders, matches, strict=True):
            datasets[i] = datasets[i].isel({dim: _as_slice(rows[shared])})
    for file, dataset in zip(files[1:], datasets[1:], strict=True):
        if what := _difference(datasets[0], dataset, named):
            raise _different_grids(files[0], file, what)
    return [file._replace(dataset=dataset) for file, dataset in zip(files, datasets, strict=True)], notes


def _refuse_regions(files: Sequence[File], cut: Sequence[bool], dim: Any) -> None:
    """Two regions of one variable are meant to be joined, and not cut down to their overlap."""
    weather = [{key for key, array in file.dataset.data_vars.items() if quantity_of(array)} for file in files]
    for one, other in itertools.combinations(range(len(files)), 2):
        if cut[one] and cut[other] and weather[one] & weather[other]:
            first, second = (files[i].dataset.variables.get(dim) for i in (one, other))
            if first is not None and second is not None and not np.array_equal(first, second):
                raise _different_grids(files[one], files[other], dim)


def _different_grids(one: File, other: File, what: Any) -> ValueError:
    return ValueError(f"{one.name} and {other.name} are on different grids ({what} differs): regrid or run them apart")


def _renamed(dataset: xr.Dataset, first: xr.Dataset | None, named: Mapping[str, str]) -> xr.Dataset:
    """One file's `lat` may be another's `latitude`."""
    for name in _CF_POSITION if first is not None else ():
        ours, theirs = (_find(name, one, named) for one in (dataset, first) if one is not None)
        if ours is None or theirs is None or theirs.name in dataset.variables:
            continue
        if ours.name in dataset.indexes and theirs.dims == (theirs.name,):
            dataset = dataset.rename({ours.name: theirs.name})
    return dataset


def _matches(wanted: xr.DataArray, held: xr.DataArray) -> Any:
    """Return where each wanted coordinate is among those held, or -1."""
    if wanted.to_index().equals(held.to_index()):
        return np.arange(wanted.size)
    if wanted.dtype.kind not in "iuf" or held.dtype.kind not in "iuf":
        rows = {label: row for row, label in enumerate(held.values.tolist())}
        return np.array([rows.get(label, -1) for label in wanted.values.tolist()])
    ours, theirs = wanted.values.astype(float), held.values.astype(float)
    slack = _SAME_PLACE * np.abs(np.diff(ours)).min() if ours.size > 1 else _SAME_DEGREES
    if is_position("longitude", wanted):
        ours, theirs = (ours + slack) % 360, (theirs + slack) % 360
    order = np.argsort(theirs)
    nearest = order[np.searchsorted(theirs[order], ours - slack).clip(max=len(order) - 1)]
    return np.where(np.abs(theirs[nearest] - ours) <= slack, nearest, -1)


def _as_slice(rows: Any) -> Any:
    """A slice reads far faster than a list of rows."""
    for step in (1, -1):
        if (np.diff(rows) == step).all():
            return slice(int(rows[0]), int(rows[-1]) + step if rows[-1] + step >= 0 else None, step)
    return rows


def _difference(first: xr.Dataset, other: xr.Dataset, named: Mapping[str, str]) -> Any:
    """Name what shows that two datasets, whose axes have been matched, are still not on one grid."""
    for dim in _place_dims(first, named) & _place_dims(other, named) - {"time"}:
        if first.sizes[dim] != other.sizes[dim]:
            return dim
    for name in _CF_POSITION:
        ours, theirs = _find(name, first, named), _find(name, other, named)
        if ours is None or theirs is None or (ours.name == theirs.name and ours.name in first.indexes):
            continue
        one, another = (_timeless(_thinned(array)) for array in (ours, theirs))
        if set(one.dims) != set(another.dims) or (abs((one - another + 180) % 360 - 180) > _SAME_DEGREES).any():
            return name
    return None


def _thinned(array: xr.DataArray) -> xr.DataArray:
    """Two meshes that differ do so in more than a few cells, and need not be read whole."""
    return array.thin({dim: math.ceil(size / _COMPARED) for dim, size in array.sizes.items() if array.ndim > 1})


def _timeless(array: xr.DataArray) -> xr.Variable:
    variable = array.variable.isel(time=0, missing_dims="ignore").compute()
    return variable.reduce(np.fmax.reduce, "expver", keep_attrs=True) if "expver" in variable.dims else variable


def find_places(files: Sequence[File], sample: xr.DataArray, dims: Sequence[str], named: Mapping[str, str]) -> Places:
    """`sample` is one variable of the weather, and `dims` are the dimensions of them all but time."""
    datasets = [file.dataset for file in files]
    found = {name: _first([_find(name, dataset, named) for dataset in datasets]) for name in POSITION}
    mapping = _grid_mapping(datasets, sample)
    notes = []
    kept: dict[Any, xr.Variable] = {}
    for dataset in reversed(datasets):
        kept |= {key: x.variable for key, x in dataset.coords.items() if x.ndim and set(x.dims) <= set(dims)}
    axes = own_axes({key: kept[key] for key in dims if key in kept}, mapping)
    kept |= {axis.dims[0]: axis for axis in axes.values()}
    if mapping is not None and len(axes) == 2 and (found["latitude"] is None or found["longitude"] is None):
        found |= true_position(mapping, axes)
        notes.append(f"worked out latitude and longitude from the grid mapping {mapping.name}")
    position = {}
    for name, attrs in _CF_POSITION.items():
        if (array := found[name]) is None:
            raise ValueError(f"the grid has no {name}: name it with --variable {name}=VARIABLE")
        if "time" in array.dims and not np.array_equal(array.isel(time=0), array.isel(time=-1), equal_nan=True):
            raise ValueError(f"{array.name} changes with time: the cells of a grid must stay in place")
        position[name] = _timeless(array)
        position[name].attrs = {**array.attrs, **attrs}
        if (scale := _scale(name, array)) != 1:
            position[name] = position[name].to_base_variable().copy(data=scale * position[name].values)
            position[name].attrs.pop("bounds", None)
        if array.dims == (array.name,):
            position[name].attrs["axis"] = "Y" if name == "latitude" else "X"
        kept[array.name] = position[name]
    if (height := found["elevation"]) is not None:
        if set(height.dims) <= {"time", "expver", *dims, *position["latitude"].dims, *position["longitude"].dims}:
            scale = 1 / _GRAVITY if is_geopotential(height) else _scale("elevation", height)
            metres = _timeless(height) * scale
            position["elevation"] = metres.copy(data=np.nan_to_num(metres.values))  # it is missing over the sea
            notes.append(f"elevation from {height.name}")
        else:
            notes.append(f"left out {height.name}, which is not on the weather's grid")
    coordinates = xr.Dataset(coords=kept)
    for variable in kept.values():
        key = variable.attrs.get("bounds")
        if (bounds := _first([dataset.get(key) for dataset in datasets])) is not None:
            coordinates[key] = _timeless(bounds)
    if mapping is not None:
        coordinates[mapping.name] = xr.Variable((), np.int32(0), mapping.attrs)
    return Places(position, coordinates.compute(), None if mapping is None else str(mapping.name), notes)


def _scale(name: str, array: xr.DataArray) -> float:
    """Files describe their coordinates' units in many ways, so one that is not known is taken to be ours."""
    unit = str(array.attrs.get("units", ""))
    return conversion(name, unit, Step.DAY).scale if is_unit(name, unit) else 1


def _first(arrays: Sequence[xr.DataArray | None]) -> xr.DataArray | None:
    return next((array for array in arrays if array is not None), None)


def _grid_mapping(datasets: Sequence[xr.Dataset], sample: xr.DataArray) -> xr.DataArray | None:
    key = str(sample.attrs.get("grid_mapping", "")).split(":")[0].strip()  # the long form is "crs: x y"
    named = [dataset[key] for dataset in datasets if key in dataset.variables]
    loose = [one[name] for one in datasets for name in one.variables if "grid_mapping_name" in one[name].attrs]
    return _first([*named, *loose])

"""Finding the cell that holds a point, in memory that does not grow with the grid."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from .._time.axis import Doubles
from .blocks import tiles
from .files import File
from .places import Places, find_places
from .variables import Tile

Point = tuple[float, float]  # latitude and longitude

_EARTH_RADIUS = 6371.0  # km
_REACH = 30.0  # km, from a cell whose width cannot be known. That of ERA5's cells is 28
_AROUND = 2  # cells on each side. They show the grid's spacing, and whether its sums run from midnight
_SEARCHED_AT_ONCE = 2**14  # cells
_ROUNDING = 0.02  # of a cell's width


class Neighbourhood(NamedTuple):
    """A cell and those around it."""

    files: list[File]  # cut down to them
    places: Places
    sizes: dict[str, int]  # of the dimensions along which places differ
    cell: tuple[int, ...]

    def of_cells(self, variable: xr.Variable) -> Doubles:
        return np.asarray(variable.to_base_variable().set_dims(self.sizes).values, float)

    @property
    def position(self) -> dict[str, Doubles]:
        return {name: self.of_cells(variable) for name, variable in self.places.position.items()}

    @property
    def is_list(self) -> bool:
        """Whether its cells are places in a list, whose order says nothing of where they lie."""
        position = self.places.position
        return len(self.sizes) == 1 and position["latitude"].dims == position["longitude"].dims

    def centre(self, cell: tuple[int, ...]) -> Point:
        """Five decimals drop the noise of float32, and keep a metre."""
        latitude, longitude = (float(self.position[name][cell]) for name in ("latitude", "longitude"))
        return round(latitude, 5), round((longitude + 180) % 360 - 180, 5)


def in_words(point: Point) -> str:
    return f"{point[0]:g}° N, {point[1]:g}° E"


def as_options(point: Point) -> str:
    return f"--lat {point[0]:g} --lon {point[1]:g}"


def _vectors(latitude: Any, longitude: Any) -> Doubles:
    """Return places in km from the Earth's centre, so that neither the poles nor 360° are special."""
    north, east = np.radians(np.broadcast_arrays(latitude, longitude), dtype=float)
    parts = np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)
    return np.asarray(_EARTH_RADIUS * np.stack(parts, -1))


def distance(point: Point, latitude: Any, longitude: Any) -> Doubles:
    """Return km along the ground. A cell without a position is infinitely far."""
    chord = np.linalg.norm(_vectors(latitude, longitude) - _vectors(*point), axis=-1)
    arc = 2 * _EARTH_RADIUS * np.arcsin(np.minimum(chord / (2 * _EARTH_RADIUS), 1))
    return np.where(np.isnan(arc), np.inf, arc)


def _cut(files: Sequence[File], tile: Tile) -> list[File]:
    return [file._replace(dataset=file.dataset.isel(tile, missing_dims="ignore")) for file in files]


def around(
    point: Point | None, files: Sequence[File], sample: xr.DataArray, dims: Sequence[str], named: Mapping[str, str]
) -> Neighbourhood:
    """Return the point's cell, or the only one. The other arguments are those of `find_places`."""
    sizes = {str(dim): size for file in files for dim, size in file.dataset.sizes.items()}
    kinds = list({frozenset(file.dataset.variables): file for file in files}.values())  # one period will do

    def position_in(tile: Tile) -> list[xr.Variable]:
        found = find_places(_cut(kinds, tile), sample, dims, {**named, "elevation": ""}).position
        return [found[name].to_base_variable() for name in ("latitude", "longitude")]

    latitude, longitude = position_in(dict.fromkeys(dims, slice(1)))
    sizes = {str(dim): sizes[str(dim)] for dim in (*latitude.dims, *longitude.dims)}
    if point is None:
        if (count := math.prod(sizes.values())) > 1:
            raise ValueError(f"the grid has {count} cells: choose one with --lat and --lon, or use `sunyear grid`")
        index = dict.fromkeys(sizes, 0)
    elif set(latitude.dims).isdisjoint(longitude.dims):
        latitude, longitude = position_in({})
        index = _least(abs(latitude - point[0])) | _least(abs((longitude - point[1] + 180) % 360 - 180))
    else:
        side = round(_SEARCHED_AT_ONCE ** (1 / len(sizes)))
        index, least = dict.fromkeys(sizes, 0), np.inf
        for tile in tiles(sizes, dict.fromkeys(sizes, side)):
            shape = {dim: part.stop - part.start for dim, part in tile.items()}
            apart = xr.Variable(list(shape), distance(point, *(x.set_dims(shape).values for x in position_in(tile))))
            if apart.values.min() < least:
                index, least = {dim: tile[dim].start + i for dim, i in _least(apart).items()}, apart.values.min()
    box = {dim: slice(max(index[dim] - _AROUND, 0), min(index[dim] + _AROUND + 1, size)) for dim, size in sizes.items()}
    files = _cut(files, box)
    found = Neighbourhood(
        files,
        find_places(files, sample, dims, named),
        {dim: part.stop - part.start for dim, part in box.items()},
        tuple(index[dim] - part.start for dim, part in box.items()),
    )
    if np.isnan(centre := found.centre(found.cell)).any():
        raise ValueError("the grid's latitudes or longitudes are missing")
    if point is not None and not _holds(found, point):
        raise ValueError(
            f"{in_words(point)} is outside the grid. Its nearest cell is {distance(point, *centre):.0f} km away, "
            f"at {as_options(centre)}"
        )
    return found


def _least(values: xr.Variable) -> dict[str, int]:
    where = np.unravel_index(np.nan_to_num(values.values, nan=np.inf).argmin(), values.shape)
    return {str(dim): int(i) for dim, i in zip(values.dims, where, strict=True)}


def _holds(found: Neighbourhood, point: Point) -> bool:
    """A cell on the grid's edge reaches as far outwards as inwards: half way to its neighbour."""
    centres = _vectors(found.position["latitude"], found.position["longitude"])
    offset, widths = _vectors(*point) - centres[found.cell], []
    for axis, own in enumerate(() if found.is_list else found.cell):
        line = np.moveaxis(centres, axis, -2)[found.cell[:axis] + found.cell[axis + 1 :]]
        steps = [line[own] - line[i] for i in (own - 1, own + 1) if 0 <= i < len(line)]
        steps = [step for step in steps if np.linalg.norm(step) > 1e-3]  # a row at the pole is one place
        if len(steps) == 1 and offset @ steps[0] > (0.5 + _ROUNDING) * (steps[0] @ steps[0]):
            return False
        widths += [float(np.linalg.norm(step)) for step in steps]
    return bool(np.linalg.norm(offset) <= max(widths, default=_REACH))

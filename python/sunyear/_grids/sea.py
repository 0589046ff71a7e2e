"""Refusing a cell at sea, whose weather is not that of the coast beside it."""

from collections.abc import Sequence

import numpy as np

from .._time.axis import Doubles
from .nearest import Neighbourhood, Point, as_options, distance, in_words
from .variables import Tile, Variable

_MASKS = ("lsm", "sftlf", "land_area_fraction", "land_binary_mask")  # by name or standard name
_LOOKS = 24  # rows, spread over the record


def refuse_sea(found: Neighbourhood, point: Point, weather: Sequence[Variable], member: Tile, by_mask: bool) -> None:
    """A grid of the land has no values at sea. One of the whole Earth may have a mask."""
    empty = ~np.any([_has_values(found, variable, member) for variable in weather], axis=0)
    mask, land = _land_share(found) if by_mask else ("", np.ones(empty.shape))
    at_sea = empty | (land < 0.5)
    if not at_sea[found.cell]:
        return
    why = "has no weather, as at sea" if empty[found.cell] else f"is at sea ({mask} has {land[found.cell]:.0%} land)"
    ways = []
    if not at_sea.all() and not found.is_list:
        apart = np.where(at_sea, np.inf, distance(point, found.position["latitude"], found.position["longitude"]))
        nearest = tuple(map(int, np.unravel_index(apart.argmin(), apart.shape)))
        ways.append(f"The nearest on land is {apart.min():.0f} km away, at {as_options(found.centre(nearest))}")
    if not empty[found.cell]:
        ways.append("To take the sea's weather, give --variable land=")
    raise ValueError(". ".join([f"the cell at {in_words(found.centre(found.cell))} {why}", *ways]))


def _has_values(found: Neighbourhood, variable: Variable, member: Tile) -> Doubles:
    count = len(variable.row_in_part)
    rows = np.unique(np.linspace(0, count - 1, _LOOKS).astype(int))
    tile = {**member, **dict.fromkeys(found.sizes, slice(None))}
    values = variable.read(rows, tile, {dim: part.stop for dim, part in member.items()} | found.sizes)
    return np.asarray(~np.isnan(values.reshape(len(rows), *found.sizes.values())).all(0))


def _land_share(found: Neighbourhood) -> tuple[str, Doubles]:
    """Return the name of the files' mask, and each cell's share of land. Without one, all is land."""
    for file in found.files:
        for key, array in file.dataset.variables.items():
            if key in _MASKS or array.attrs.get("standard_name") in _MASKS:
                others = {dim: 0 for dim in array.dims if dim not in found.sizes}
                per_cent = array.attrs.get("units", "%" if key == "sftlf" else "") in ("%", "percent")
                return str(key), np.nan_to_num(found.of_cells(array.isel(others))) / (100 if per_cent else 1)
    return "", np.ones(tuple(found.sizes.values()))

"""The weather variables of several files, each joined along time."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr

from .._catalogue import one_of
from .._labels.attributes import level_aloft, time_method
from .._time.axis import Doubles, Ticks
from .files import File
from .names import POSITION, RADIATION, WEATHER, quantity_of
from .stamps import Stamps, date_text

Tile = Mapping[str, slice]  # a box of cells
_SAMPLE_CELLS = 4096
_SAMPLE_ROWS = 48


@dataclass
class Variable:
    """One quantity, unread, with its rows in the order of time."""

    quantity: str
    array: xr.DataArray  # the first file's, for its name and attributes
    unit: str
    unit_was_given: bool
    named: bool  # by the user
    time_name: str
    parts: list[xr.Variable]
    times: Stamps | None  # a constant has none
    part_of_row: Ticks
    row_in_part: Ticks

    @property
    def name(self) -> str:
        return str(self.array.name)

    @property
    def sizes(self) -> dict[str, int]:
        """Of the dimensions of space."""
        return {str(dim): size for dim, size in self.array.sizes.items() if dim not in ("time", "expver")}

    def read(self, rows: Ticks, tile: Tile, sizes: Mapping[str, int]) -> Doubles:
        """Return these rows as (rows, the tile's dimensions in the order of `sizes`)."""
        shape = {dim: len(range(size)[tile[dim]]) for dim, size in sizes.items()}
        values = np.empty((len(rows), *shape.values()))
        for part in np.unique(self.part_of_row[rows]):
            here = np.flatnonzero(self.part_of_row[rows] == part)
            wanted, back = np.unique(self.row_in_part[rows[here]], return_inverse=True)
            run = slice(wanted[0], wanted[-1] + 1) if wanted[-1] - wanted[0] < len(wanted) else wanted
            try:
                block = self.parts[part].isel({"time": run, **tile}, missing_dims="ignore").compute()
            except RuntimeError as error:
                raise ValueError(f"{self.name} cannot be read ({error}): is its file damaged?") from None
            if "expver" in block.dims:  # final ERA5 comes first, and the preliminary has the times that it lacks
                block = block.isel(expver=0).fillna(block.isel(expver=-1))
            values[here] = block.set_dims({"time": len(wanted), **shape}).values[back]
        return values

    def sample(self, rows: Ticks | None = None) -> Doubles:
        """Return some rows, by default the first, at cells spread over the grid, as (rows, cells)."""
        rows = np.arange(min(_SAMPLE_ROWS, len(self.row_in_part))) if rows is None else rows
        along = round(_SAMPLE_CELLS ** (1 / max(1, len(self.sizes))))
        tile = {dim: slice(None, None, math.ceil(size / along)) for dim, size in self.sizes.items()}
        return self.read(rows, tile, self.sizes).reshape(len(rows), -1)


def parse_requests(texts: Iterable[str], files: Sequence[File], also: Iterable[str] = ()) -> dict[str, tuple[str, str]]:
    """Turn "cloud=TCDC:%" into the variable and the unit of each quantity. No variable leaves it out.

    `also` names quantities that may be asked for, though no model reads them.
    """
    known = dict.fromkeys(str(key) for file in files for key in file.dataset.variables)
    quantities, requests = (*WEATHER, *POSITION, *also), {}
    for text in texts:
        quantity, _, rest = text.partition("=")
        key, _, unit = rest.rpartition(":") if ":" in rest and rest not in known else (rest, "", "")
        requests[one_of("input", quantity, quantities)] = (key and one_of("variable", key, known), unit)
    return requests


def recognised(files: Sequence[File], requests: Mapping[str, tuple[str, str]]) -> dict[str, list[str]]:
    """Return the names that could stand for each quantity."""
    taken = {key for key, _ in requests.values()}
    settled = {*requests, *(RADIATION if requests.keys() & RADIATION else ())}
    ranks: dict[str, dict[str, int]] = {}
    for file in files:
        for key, array in file.dataset.data_vars.items():
            dated = file.times is not None and ("time" in array.dims or len(file.times.seconds) == 1)
            meaning = quantity_of(array) if dated and key not in taken else None
            if meaning and meaning[0] not in settled:
                aloft = bool(level_aloft(meaning[0], array))  # it comes last, to be refused if there is no other
                ranks.setdefault(meaning[0], {})[str(key)] = meaning[1] + 2 * aloft
    best = {name: [key for key, rank in keys.items() if rank == min(keys.values())] for name, keys in ranks.items()}
    return {name: [key] for name, (key, _) in requests.items() if key and name not in POSITION} | best


def join(quantity: str, key: str, files: Sequence[File], request: tuple[str, str] | None) -> Variable:
    holders = [file for file in files if key in file.dataset.variables]
    arrays = [file.dataset[key] for file in holders]
    if arrays[0].dtype.kind not in "iuf":
        raise ValueError(f"{key} does not hold numbers")
    given = request[1] if request else ""
    for file, array in zip(holders, arrays, strict=True):
        for what, of in (("unit", lambda x: given or _unit(x)), ("dimensions", _dims), ("cell_methods", _method)):
            if of(array) != of(arrays[0]):
                raise ValueError(f"{holders[0].name} and {file.name} differ in the {what} of {key}")
    axes = [
        file.times
        for file, array in zip(holders, arrays, strict=True)
        if file.times is not None and ("time" in array.dims or len(file.times.seconds) == 1)
    ]
    counts = [len(axis.seconds) for axis in axes] if len(axes) == len(holders) else [1]
    variable = Variable(
        quantity=quantity,
        array=arrays[0],
        unit=given or _unit(arrays[0]),
        unit_was_given=bool(given),
        named=request is not None,
        time_name=holders[0].time_name,
        parts=[array.variable for array in arrays],
        times=None,
        part_of_row=np.repeat(np.arange(len(counts)), counts),
        row_in_part=np.concatenate([np.arange(count) for count in counts]),
    )
    if len(axes) == len(holders):
        _put_in_order(variable, axes, [file.name for file in holders])
    return variable


def _unit(array: xr.DataArray) -> str:
    return str(array.attrs.get("units", "")).strip()


def _dims(array: xr.DataArray) -> set[Any]:
    return set(array.dims) - {"time", "expver"}


def _method(array: xr.DataArray) -> str:
    return time_method(array.attrs)


def _put_in_order(variable: Variable, axes: Sequence[Stamps], names: Sequence[str]) -> None:
    """Downloads may overlap, but then must agree: two scenarios or members are not one record."""
    for name, axis in zip(names, axes, strict=True):
        if (axis.bounds is None) != (axes[0].bounds is None):
            raise ValueError(f"only one of {names[0]} and {name} has time bounds for {variable.name}")
    stamps = np.concatenate([axis.seconds for axis in axes])
    distinct, first, back = np.unique(stamps, return_index=True, return_inverse=True)
    repeats = np.flatnonzero(first[back] != np.arange(len(stamps)))
    for row in repeats[:: max(1, len(repeats) // _SAMPLE_ROWS)]:
        pair = np.array([first[back[row]], row])
        one, other = variable.sample(pair)
        slack = 1e-4 * np.fmax.reduce(np.abs(one), initial=0)  # each download is packed on a scale of its own
        if not np.allclose(one, other, rtol=0, atol=slack, equal_nan=True):
            where = " and ".join(dict.fromkeys(names[part] for part in variable.part_of_row[pair]))
            when = date_text(stamps[row], axes[0].calendar)
            raise ValueError(f"{variable.name} has two values for {when}, in {where}: give one record of it")
    bounds = [axis.bounds for axis in axes if axis.bounds is not None]
    variable.times = axes[0]._replace(seconds=distinct, bounds=np.concatenate(bounds)[first] if bounds else None)
    variable.part_of_row, variable.row_in_part = variable.part_of_row[first], variable.row_in_part[first]

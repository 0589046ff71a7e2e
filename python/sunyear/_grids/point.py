"""Reading one cell of a grid as a station."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from .._api.site import Site
from .._catalogue import one_of
from .._catalogue.conversion import is_unit
from .._faults import Notes
from .._station import Station
from .cell import DIRECT, Cell
from .files import File, open_files
from .names import POSITION
from .nearest import Neighbourhood, Point, around, distance, in_words
from .places import on_one_grid
from .plan import utc_offset_of
from .sea import refuse_sea
from .sources import find_sources
from .timing import STAMPS
from .variables import Variable, parse_requests, recognised

# What no model of radiation reads, and a simulator does: its names in ERA5, CMIP and E-OBS.
_FOR_SIMULATORS = {
    "dhi": ("rsdsdiff", *DIRECT),
    "infrared": ("strd", "avg_sdlwrf", "msdwlwrf", "rlds"),
    "wind_direction": ("sfcWindfromdir",),
    "sea_level_pressure": ("msl", "psl", "pp"),
    "snow_depth": ("sde", "snd"),
}
_IGNORE_MASK = "land="
_OTHER_HEIGHT = 300  # m, over which the air cools by 2 K

Requests = dict[str, tuple[str, str]]


class Wanted(NamedTuple):
    """What the user asked for."""

    latitude: float | None
    longitude: float | None
    elevation: float | None
    variables: Sequence[str]
    member: str | None
    year: int | None  # for files without dates
    stamp: str | None
    since_midnight: bool | None
    timezone: str | None


def read_point(paths: Sequence[Path], wanted: Wanted) -> Station:
    """Return all the weather of the cell that holds the point. Its header has the cell's own position."""
    point, stamp = _point(wanted), None if wanted.stamp is None else one_of("stamp", wanted.stamp, STAMPS)
    with open_files(paths, wanted.year, Path(tempfile.gettempdir())) as files:
        texts = [text for text in wanted.variables if text != _IGNORE_MASK]
        requests = parse_requests(texts, files, also=_FOR_SIMULATORS)
        found = _neighbourhood(point, files, requests)
        requests = _for_simulators(found.files, requests) | requests
        sources = find_sources(found.files, requests, stamp, wanted.since_midnight)
        variables = [source.variable for source in sources.by_quantity.values()]
        timed = [variable for variable in variables if variable.times]
        if not timed:
            raise ValueError("; ".join(["the grid has no weather that can be used", *sources.unusable.values()]))
        centre, member = found.centre(found.cell), _member(found, variables, wanted.member)
        refuse_sea(found, point or centre, timed, member, by_mask=_IGNORE_MASK not in wanted.variables)
        header = {"latitude": centre[0], "longitude": centre[1]}
        if "elevation" in found.position:
            header["elevation"] = float(found.position["elevation"][found.cell])
        if offset := utc_offset_of(files, None):
            header["utc_offset"] = offset
        tile = member | {dim: slice(i, i + 1) for dim, i in zip(found.sizes, found.cell, strict=True)}
        site = Site(*centre, header.get("elevation", 0), offset)
        station = Cell(sources, tile, {dim: part.stop for dim, part in tile.items()}, site).station(wanted.timezone)
    away = "" if point is None else f", {distance(point, *centre):.0f} km from the point"
    notes = Notes([f"took the grid's cell at {in_words(centre)}{away}", *station.notes])
    if (
        wanted.elevation is not None
        and abs(header.get("elevation", wanted.elevation) - wanted.elevation) > _OTHER_HEIGHT
    ):
        notes.warn(
            f"the cell's ground is at {header['elevation']:.0f} m, and its weather was not adjusted to "
            f"the site's {wanted.elevation:g} m"
        )
    for quantity, reason in sources.unusable.items():
        notes.warn(f"{quantity} was left out: {reason}")
    left_out = tuple(name for name, (key, _) in requests.items() if not key)
    return replace(
        station, name=paths[0].stem, header=header, notes=tuple(notes), unusable=sources.unusable, left_out=left_out
    )


def _point(wanted: Wanted) -> Point | None:
    if wanted.latitude is None and wanted.longitude is None:
        return None
    if wanted.latitude is None or wanted.longitude is None:
        raise ValueError("a point of a grid needs both --lat and --lon")
    Site(wanted.latitude, wanted.longitude)  # which checks them
    return wanted.latitude, wanted.longitude


def _neighbourhood(point: Point | None, files: Sequence[File], requests: Requests) -> Neighbourhood:
    named = {name: requests[name][0] for name in POSITION if name in requests}
    files, _ = on_one_grid(files, named)
    keys = [key for keys in recognised(files, requests).values() for key in keys]
    arrays = [file.dataset[key] for key in keys for file in files if key in file.dataset.variables]
    if not arrays:
        held = ", ".join(list(dict.fromkeys(str(key) for file in files for key in file.dataset.data_vars))[:20])
        raise ValueError(
            f"no weather through time was recognised. The variables are {held or 'none'}: name one with --variable"
        )
    dims = list(dict.fromkeys(str(dim) for array in arrays for dim in array.dims if dim not in ("time", "expver")))
    return around(point, files, arrays[0], dims, named)


def _member(found: Neighbourhood, variables: Sequence[Variable], label: str | None) -> dict[str, slice]:
    """Choose along a dimension that is neither place nor time, such as an ensemble's."""
    arrays = {dim: one.array for one in variables for dim in one.sizes if dim not in found.sizes}
    tile = dict.fromkeys(arrays, slice(0, 1))
    arrays = {dim: array for dim, array in arrays.items() if array.sizes[dim] > 1}
    if len(arrays) > 1:
        raise ValueError(f"each cell has several records, along {' and '.join(arrays)}: cut the files to one")
    for dim, array in arrays.items():
        labels = [str(one) for one in array[dim].values]
        if label not in labels:
            listed = ", ".join(labels[:10]) + ", ..." * (len(labels) > 10)
            raise ValueError(f"each cell has {len(labels)} records along {dim}: give --station one of {listed}")
        return tile | {dim: slice(labels.index(label), labels.index(label) + 1)}
    if label is not None:
        raise ValueError("--station chooses one of a cell's records, and this grid has one: use --lat and --lon")
    return tile


def _for_simulators(files: Sequence[File], requests: Requests) -> Requests:
    units = {key: str(x.attrs.get("units", "")) for file in files for key, x in file.dataset.data_vars.items()}
    taken = {key for key, _ in requests.values()}
    return {
        quantity: (key, "")
        for quantity, keys in _FOR_SIMULATORS.items()
        for key in reversed(keys)
        if key in units and key not in taken and is_unit(quantity, units[key])
    }

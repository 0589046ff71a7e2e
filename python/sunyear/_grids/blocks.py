"""Cutting a job into blocks of a bounded size, so that memory does not grow with the grid."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .._catalogue import Step
from .plan import Plan
from .variables import Tile

_VALUES = 2**20  # of one array that is computed
_VALUES_READ = 2**21  # of one variable that is read
_FEWEST_DAYS, _MOST_DAYS = 16, 366

Shape = dict[str, int]


class Block(NamedTuple):
    rows: slice  # of the output's time
    tile: Tile


class Cuts(NamedTuple):
    rows: int
    computed: Shape  # the cells that are computed and stored at once
    read: Shape  # those read at once: whole multiples, since a day's weather is smaller than its hours


def choose_cuts(plan: Plan) -> Cuts:
    """Files are mostly stored a time at a time, so a large grid is cut into short periods of many cells."""
    timed = [source for source in plan.sources.values() if source.rows]
    hourly = plan.settings.step is Step.HOUR
    per_day = 24 if hourly or any(source.step is Step.HOUR for source in timed) else 1
    days = max(_VALUES // (per_day * math.prod(plan.sizes.values())), _FEWEST_DAYS, 4 * plan.margin)
    days = _MOST_DAYS if plan.by_months else min(days, _MOST_DAYS)
    rows = min(len(plan.ticks), days * (24 if hourly else 1))
    windows = [plan.window(plan.ticks[first : first + rows]) for first in range(0, len(plan.ticks), rows)]
    window = max(windows, key=lambda span: span.days)
    shortest = min(int(source.rows.ends[0] - source.rows.starts[0]) for source in timed if source.rows)
    rows_read = max(1, window.days * 86400 // shortest)
    cells_read = _VALUES_READ // rows_read
    cells = min(_VALUES // (window.days * per_day), cells_read)
    stored = timed[0].variable.array.encoding.get("preferred_chunks", {})
    chunk = {dim: min(size, stored.get(dim, size)) for dim, size in plan.sizes.items()}
    computed = _grown(_grown(dict.fromkeys(plan.sizes, 1), chunk, cells), plan.sizes, cells)
    return Cuts(rows, computed, _grown(_grown(computed, chunk, cells_read), plan.sizes, cells_read))


def _grown(shape: Shape, limits: Mapping[str, int], cells: int) -> Shape:
    """Multiply a shape's sides, the last first, until it holds `cells` or reaches the limits."""
    grown = dict(shape)
    for dim in reversed(shape):
        needed = math.ceil(limits[dim] / grown[dim])
        pieces = math.ceil(needed / max(1, cells // math.prod(grown.values())))
        grown[dim] *= math.ceil(needed / pieces)
    return grown


def tiles(sizes: Mapping[str, int], shape: Shape) -> Iterator[dict[str, slice]]:
    sides = [[slice(i, min(i + shape[dim], size)) for i in range(0, size, shape[dim])] for dim, size in sizes.items()]
    return (dict(zip(sizes, box, strict=True)) for box in itertools.product(*sides))


def blocks(plan: Plan, cuts: Cuts) -> Iterator[Block]:
    for first in range(0, len(plan.ticks), cuts.rows):
        for tile in tiles(plan.sizes, cuts.read):
            yield Block(slice(first, min(first + cuts.rows, len(plan.ticks))), tile)

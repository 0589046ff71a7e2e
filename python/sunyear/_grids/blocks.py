"""Cutting a job into blocks of a bounded size, so that memory does not grow with the grid."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from .._catalogue import Step
from .._time.axis import DAY
from .plan import Plan
from .variables import Tile

_VALUES = 2**20  # of one array that is computed
_VALUES_READ = 2**21  # of one variable that is read
_MOST_TASKS = 2000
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
    shortest = min(int(source.rows.lengths[0]) for source in timed if source.rows)
    rows_read = max(1, window.days * DAY // shortest)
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


def _counts(sizes: Mapping[str, int], shape: Shape) -> list[int]:
    return [math.ceil(size / shape[dim]) for dim, size in sizes.items()]


def tiles(sizes: Mapping[str, int], shape: Shape, numbers: range | None = None) -> Iterator[dict[str, slice]]:
    """Yield the boxes of this shape that cover these sizes, or those among them with these numbers."""
    counts = _counts(sizes, shape)
    for number in range(math.prod(counts)) if numbers is None else numbers:
        corner = dict(zip(sizes, map(int, np.unravel_index(number, counts)), strict=True))
        yield {dim: slice(i * shape[dim], min((i + 1) * shape[dim], sizes[dim])) for dim, i in corner.items()}


def batches(plan: Plan, cuts: Cuts) -> list[range]:
    """Share the blocks' numbers among tasks. Dask holds every task in memory, so their count is bounded too."""
    count = math.prod(_counts(*_whole(plan, cuts)))
    size = math.ceil(count / _MOST_TASKS)
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def blocks(plan: Plan, cuts: Cuts, numbers: range) -> Iterator[Block]:
    for box in tiles(*_whole(plan, cuts), numbers):
        yield Block(box.pop("time"), box)


def _whole(plan: Plan, cuts: Cuts) -> tuple[Shape, Shape]:
    return {"time": len(plan.ticks), **plan.sizes}, {"time": cuts.rows, **cuts.read}

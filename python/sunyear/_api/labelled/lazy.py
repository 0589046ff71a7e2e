"""Cutting a job into Dask's blocks. Each reads the rows within its reach, so that no cut changes a value."""

import copy
import itertools
import math
from collections.abc import Mapping
from functools import partial
from typing import Any

import dask.array as da
import numpy as np

from ..._catalogue import Step
from ..._kernels import Job, Outline, Split
from ..arrays import Doubles, as_floats
from ..site import Site
from ..times import Span, retick
from .series import Series
from .timeline import Timeline, run

_BLOCK_VALUES = 2**22  # of an output: 32 MB


def run_lazily(
    job: Job, outline: Outline, timeline: Timeline, table: Doubles, inputs: Mapping[str, Series]
) -> list[Any]:
    job = copy.copy(job)
    job.doubts = False  # a block is too little to judge by: it may be all sea
    pieces = _cut_time(outline, timeline, inputs)
    hours = (1, 24, 744)[job.step] if any(one.step is Step.HOUR for one in inputs.values()) else 1
    chunks = _cut_space([table, *(one.values for one in inputs.values())], hours * max(map(len, pieces)))
    parts = [_piece(job, ticks, timeline.reach(outline, ticks), table, inputs, chunks) for ticks in pieces]
    return [da.concatenate(piece, axis=-1) for piece in zip(*parts, strict=True)]


def _cut_time(outline: Outline, timeline: Timeline, inputs: Mapping[str, Series]) -> list[range]:
    """Cut at each New Year, and near the inputs' own cuts while pieces stay a month long."""
    ticks = timeline.ticks
    span = Span.covering(ticks[0], ticks[-1], timeline.step)
    cuts = {year.first for year in span.years()}
    for values, step, own, _ in () if outline.whole_years else inputs.values():
        if isinstance(values, da.Array) and step is not None and own is not None:
            previous = span.first
            for day in np.sort(retick(np.asarray(own)[np.cumsum(values.chunks[-1])[:-1]], step, Step.DAY)).tolist():
                if day - previous >= 31:
                    cuts.add(previous := day)
            break
    inner = [tick for tick in retick(sorted(cuts), Step.DAY, timeline.step).tolist() if ticks.start < tick < ticks.stop]
    return [range(*pair) for pair in itertools.pairwise([ticks.start, *inner, ticks.stop])]


def _cut_space(arrays: list[Any], length: int) -> list[int]:
    """Keep the inputs' chunks, but halve them until a block fits: a day becomes 24 hours, and a month 730."""
    sizes = [
        min((getattr(x, "chunksize", x.shape)[axis] for x in arrays if x.shape[axis] > 1), default=1)
        for axis in range(arrays[0].ndim - 1)
    ]
    while math.prod(sizes) > max(1, _BLOCK_VALUES // length):
        widest = sizes.index(max(sizes))
        sizes[widest] = (sizes[widest] + 1) // 2
    return sizes


def _within(series: Series, reach: Span) -> Series:
    if series.step is None or series.ticks is None:
        return series
    own, wanted = np.asarray(series.ticks), reach.ticks(series.step)
    inside = np.flatnonzero((own >= wanted.start) & (own < wanted.stop))
    inside = inside if inside.size else np.arange(1)  # Dask dislikes empty blocks; the row is dropped later
    rows = slice(inside[0], inside[-1] + 1) if inside[-1] + 1 - inside[0] == inside.size else inside
    ticks = series.ticks[rows] if isinstance(rows, slice) else own[rows]
    return series._replace(values=series.values[..., rows], ticks=ticks)


def _piece(
    job: Job, ticks: range, reach: Span, table: Doubles, inputs: Mapping[str, Series], chunks: list[int]
) -> tuple[Any, ...]:
    inputs = {name: _within(series, reach) for name, series in inputs.items()}
    operands = [da.asarray(x).rechunk((*chunks, -1)) for x in (table, *(one.values for one in inputs.values()))]
    times = {name: one[1:] for name, one in inputs.items()}
    count = 2 if isinstance(job, Split) else 1
    signature = ",".join(f"(in{i})" for i in range(len(operands))) + "->" + ",".join(["(time)"] * count)
    meta = np.empty((0,) * table.ndim, job.dtype)
    results = da.apply_gufunc(
        partial(_block, job, ticks, reach, times),
        signature,
        *operands,
        meta=(meta,) * count if count > 1 else meta,
        output_sizes={"time": len(ticks)},
    )
    return tuple(results) if count > 1 else (results,)


def _block(job: Job, ticks: range, reach: Span, times: Mapping[str, Any], table: Doubles, *blocks: Any) -> Any:
    series = {name: Series(as_floats(name, block), *times[name]) for name, block in zip(times, blocks, strict=True)}
    results = run(job, Site._of(np.ascontiguousarray(table)), ticks, reach, series)
    return tuple(results) if len(results) > 1 else results[0]

"""xarray in and out. Arrays meet by dimension name, and Dask arrays stay lazy."""

import itertools
import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from .._catalogue import Step
from .._units import conversion, convert
from .arrays import Doubles, Floats, as_floats
from .named import labelled
from .series import Series, of_year
from .site import Site
from .task import MakeTask, Task
from .timeline import Request, Timeline
from .times import Span, Stamps, read_clock, read_stamps, retick

_BLOCK_VALUES = 2**22  # of a lazy output: 32 MB
_PLACE = "_place"
_ATTRIBUTES = {
    "ghi": {"standard_name": "surface_downwelling_shortwave_flux_in_air", "long_name": "global horizontal irradiance"},
    "dni": {"long_name": "direct normal irradiance"},
    "dhi": {"standard_name": "surface_diffuse_downwelling_shortwave_flux_in_air"},
}


def time_dimension(array: xr.DataArray) -> str | None:
    for dim in array.dims:
        timed = dim in array.indexes and (
            array[dim].dtype.kind == "M" or isinstance(array.indexes[dim], xr.CFTimeIndex)
        )
        if timed or dim in ("time", "month", "dayofyear", "day", "hour"):
            return str(dim)
    return None


def _in_our_unit(name: str, array: xr.DataArray, step: Step, month_days: Any = 1) -> xr.DataArray:
    if array.dtype.kind == "m":  # xarray decodes a variable in hours or seconds to durations
        array = (array / np.timedelta64(1, "h")).assign_attrs(units="h")
    unit = str(array.attrs.get("units", "")).strip()
    converted: xr.DataArray = convert(array, conversion(name, unit, step), month_days) if unit else array
    return converted


def _read(name: str, value: Any, site: Site, request: Request) -> tuple[xr.DataArray, Stamps | None, Any]:
    """Return an input with its time axis bare and under its own name, that axis's stamps, and its clock."""
    array = labelled(name, value)
    dim = time_dimension(array)
    if dim is None:
        return _in_our_unit(name, array, Step.DAY), None, None
    if isinstance(array.indexes.get(dim), xr.CFTimeIndex):
        calendar = array[dim].dt.calendar
        if calendar not in ("standard", "gregorian", "proleptic_gregorian", "noleap", "365_day"):
            raise ValueError(f"{name} uses the {calendar} calendar: convert it with convert_calendar('standard')")
        array = array.convert_calendar("standard", dim=dim, use_cftime=False)
    clock = None
    if dim in array.indexes and array.indexes[dim].inferred_type == "datetime64":
        clock = read_clock(array.indexes[dim], name)
        stamps = read_stamps(clock, site, name)
    elif request.dates is not None and array.sizes[dim] == len(request.dates):
        stamps = Stamps(request.dates, Step.DAY)
    elif request.year:
        series = of_year(name, np.empty(array.sizes[dim]), request.year)
        stamps = Stamps(np.asarray(series.ticks), series.step or Step.HOUR)
    else:
        raise ValueError(f"{name} has no dates along {dim}: give it a time coordinate, or give the year")
    array = array.drop_vars([key for key, coordinate in array.coords.items() if dim in coordinate.dims])
    month_days = retick(stamps.ticks + 1, stamps.step, Step.DAY) - retick(stamps.ticks, stamps.step, Step.DAY)
    array = _in_our_unit(name, array, stamps.step, xr.DataArray(month_days, dims=dim))
    return array.rename({dim: f"_{name}"}), stamps, clock


def _places(site: Site, table: Doubles) -> xr.DataArray:
    if site._labels is None and site.shape:
        raise ValueError("the site has no dimension names, and the weather does: make it from DataArrays")
    labels = xr.DataArray(0) if site._labels is None else site._labels
    return xr.DataArray(table, labels.coords, (*labels.dims, _PLACE))


def compute_grid(site: Site, request: Request, inputs: Mapping[str, Any], make_task: MakeTask) -> list[Any]:
    read = {name: _read(name, value, site, request) for name, value in inputs.items()}
    stamps = {name: stamp for name, (_, stamp, _) in read.items() if stamp}
    task = make_task({name: stamps[name].step if name in stamps else None for name in read})
    clocks = [clock for _, _, clock in read.values() if clock]
    timeline = Timeline.plan(site, request, task, stamps)
    places, *aligned = xr.align(
        _places(site, timeline.site._table), *(read[name][0] for name in task.inputs), join="exact", copy=False
    )
    arrays = dict(zip(task.inputs, aligned, strict=True))

    lazy = any(array.chunks for array in aligned)
    pieces = _cut_time(task, timeline.ticks, arrays, stamps) if lazy else [timeline.ticks]
    chunks = _cut_space([places, *aligned], max(map(len, pieces)), task, stamps) if lazy else None
    parts = [_apply(task, ticks, timeline.reach(task, ticks), places, arrays, stamps, chunks) for ticks in pieces]

    first = next((value for name, value in inputs.items() if name in stamps and name in arrays), None)
    dim, order = "time", ["time"]
    if first is not None:
        order = ["time" if name == time_dimension(first) else str(name) for name in first.dims]
        dim = str(time_dimension(first)) if clocks else "time"
    times = timeline.labels(task.step, site, clocks)
    if task.step is Step.MONTH and request.year_is_nominal and not clocks:
        dim, times = "month", np.arange(1, 13)
    results = []
    for name, piece in zip(task.outputs, zip(*parts, strict=True), strict=True):
        result = xr.concat(piece, "time", coords="minimal", compat="override", join="exact") if lazy else piece[0]
        result = (
            result.transpose(*order, ...) if order[0] == "time" and first is not None else result.transpose(..., *order)
        )
        result = result.rename(time=dim).assign_coords(
            {dim: np.asarray(times) if getattr(times, "tz", None) is None else times.rename(dim)}
        )
        if request.dates is not None:
            result = result.isel({dim: request.dates - timeline.ticks.start})
        result.attrs = _attributes(name, task)
        results.append(result.rename(name))
    return results


def _attributes(name: str, task: Task) -> dict[str, str]:
    if task.step is Step.HOUR:
        return {"units": "W m-2", **_ATTRIBUTES.get(name, {}), "cell_methods": "time: mean"}
    return {"units": "MJ m-2 day-1", **_ATTRIBUTES.get(name, {})}


def _cut_time(
    task: Task, ticks: range, arrays: Mapping[str, xr.DataArray], stamps: Mapping[str, Stamps]
) -> list[range]:
    """Cut at each New Year, and near the inputs' own cuts while pieces stay a month long."""
    span = Span.covering(ticks[0], ticks[-1], task.step)
    cuts = {year.first for year in span.years()}
    for name, array in arrays.items():
        if array.chunks and name in stamps and not task.whole_years:
            rows = np.cumsum(array.chunksizes[f"_{name}"])[:-1]
            previous = span.first
            for day in np.sort(retick(stamps[name].ticks[rows], stamps[name].step, Step.DAY)).tolist():
                if day - previous >= 31:
                    cuts.add(previous := day)
            break
    inner = [tick for tick in retick(sorted(cuts), Step.DAY, task.step).tolist() if ticks.start < tick < ticks.stop]
    return [range(*pair) for pair in itertools.pairwise([ticks.start, *inner, ticks.stop])]


def _cut_space(arrays: list[xr.DataArray], length: int, task: Task, stamps: Mapping[str, Stamps]) -> dict[Any, int]:
    """Keep the inputs' chunks, but halve them until a block fits: a day becomes 24 hours, and a month 730."""
    sizes: dict[Any, int] = {}
    for array in arrays:
        for dim, size in array.sizes.items():
            if not str(dim).startswith("_"):
                sizes[dim] = max(1, min(sizes.get(dim, size), max(array.chunksizes.get(dim, (size,)))))
    if any(stamp.step is Step.HOUR for stamp in stamps.values()):
        length *= (1, 24, 744)[task.step]
    while sizes and math.prod(sizes.values()) > max(1, _BLOCK_VALUES // length):
        widest = max(sizes, key=sizes.__getitem__)
        sizes[widest] = (sizes[widest] + 1) // 2
    return sizes


def _apply(
    task: Task,
    ticks: range,
    span: Span,
    places: xr.DataArray,
    arrays: Mapping[str, xr.DataArray],
    stamps: Mapping[str, Stamps],
    chunks: Mapping[Any, int] | None,
) -> tuple[xr.DataArray, ...]:
    """Compute one piece of time from the rows within its reach, so that no cut changes a value."""
    operands, core_dims, rows = [places], [[_PLACE]], {}
    for name, array in arrays.items():
        if name in stamps:
            own, step, _ = stamps[name]
            reach = span.ticks(step)
            inside = np.flatnonzero((own >= reach.start) & (own < reach.stop))
            inside = inside if inside.size else np.arange(1)  # Dask dislikes empty blocks; the row is dropped later
            run = slice(inside[0], inside[-1] + 1)
            array = array.isel({f"_{name}": run if run.stop - run.start == inside.size else inside})
            rows[name] = step, own[inside]
        operands.append(array)
        core_dims.append([f"_{name}"] if name in stamps else [])
    if chunks is not None:
        operands = [array.chunk({dim: chunks.get(dim, -1) for dim in array.dims}) for array in operands]
    count = len(task.outputs)
    results = xr.apply_ufunc(
        partial(_block, task, ticks, span, rows),
        *operands,
        input_core_dims=core_dims,
        output_core_dims=[["time"]] * count,
        dask="parallelized",
        output_dtypes=[np.dtype(task.options.dtype)] * count,
        dask_gufunc_kwargs={"output_sizes": {"time": len(ticks)}},
        keep_attrs="drop_conflicts",
    )
    return tuple(results) if count > 1 else (results,)


def _block(task: Task, ticks: range, span: Span, rows: Mapping[str, Any], table: Doubles, *blocks: Floats) -> Any:
    series = {
        name: Series(as_floats(name, block), *rows[name]) if name in rows else Series(as_floats(name, block)[..., None])
        for name, block in zip(task.inputs, blocks, strict=True)
    }
    results = task.run_for(Site._of(np.ascontiguousarray(table)), ticks, span, series)
    return tuple(results) if len(results) > 1 else results[0]


def label_sites(values: Doubles, site: Site, times: Any, name: str, unit: str) -> xr.DataArray:
    places = _places(site, site._table)
    if not isinstance(times, xr.DataArray):
        wall = read_clock(times).wall
        times = xr.DataArray(wall, {"time": wall}, ["time"] * wall.ndim)
    coords = {**places.coords, **times.coords}
    return xr.DataArray(values, coords, (*places.dims[:-1], *times.dims), name, {"units": unit})


def exergy_grid(run: Callable[[Any, Any], Doubles], radiation: Any, temp_air: Any) -> xr.DataArray:
    energy, air = labelled("radiation", radiation), _in_our_unit("temp_air", labelled("temp_air", temp_air), Step.DAY)
    result: xr.DataArray = xr.apply_ufunc(run, energy, air, dask="parallelized", output_dtypes=[float])
    result.attrs = {key: value for key, value in energy.attrs.items() if key == "units"}
    return result.rename("exergy")

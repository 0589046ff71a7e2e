"""pandas in and out, and dates in any order."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..._catalogue import Step
from ..._kernels import Estimate, Job, Outline, Split
from ..arrays import Floats, as_floats, is_index, is_pandas
from ..site import Site
from ..times import Stamps, dates_of, read_clock, stamps_of
from .names import calendar_order, in_order, site_names
from .series import Series, constant
from .timeline import Request, Timeline, hours_between, run


def compute(job: Job, site: Site, request: Request, inputs: Mapping[str, Any]) -> list[Any]:
    names = site_names(
        site._names, [value.columns for value in inputs.values() if is_pandas(value) and value.ndim == 2]
    )
    inputs = {name: sorted_input(name, value, names, request) for name, value in inputs.items()}
    timed = _own_stamps(site, request, inputs)
    series, stamps = {}, dict(timed)
    for name, value in inputs.items():
        found = timed.get(name) or request.place(name, _outline_of(value), job.step, timed)
        values = as_floats(name, value, found and found.step)
        values = values.T if is_pandas(value) else values
        if found is None:
            series[name] = constant(values)
        else:
            stamps[name] = found
            alone = request.alone and name not in timed and found.step is Step.DAY
            series[name] = Series(values[..., None] if alone else values, found.step, found.ticks)

    outline = job.outline({name: one.step for name, one in series.items()})
    used = {name: stamps[name] for name in outline.inputs if name in stamps}
    timeline = Timeline.plan(site, request, job.step, used if used.keys() & timed.keys() else {**timed, **used})
    series = {
        name: series[name]._replace(every=hours_between(name, timed[name])) if name in timed else series[name]
        for name in outline.inputs
    }
    if request.dates is None:
        results = run(job, timeline.site, timeline.ticks, timeline.reach(outline, timeline.ticks), series)
    else:
        results = [_on_dates(job, outline, timeline, request, series)]
    if not (is_index(request.labels) or any(map(is_pandas, (request.labels, *inputs.values())))):
        return results
    index = _index_for(request, timeline, site, inputs.values(), bool(timed))
    return [as_pandas(*pair, index, names) for pair in zip(results, output_names(job), strict=True)]


def output_names(job: Job) -> tuple[str, ...]:
    if isinstance(job, Split):
        return "dni", "dhi"
    return (job.model.quantity if isinstance(job, Estimate) and job.model else "ghi",)


def has_times(value: Any) -> bool:
    kind = value.index.inferred_type if is_pandas(value) else None
    if kind == "string":  # as read from a CSV file
        return re.match(r"\d{4}-\d\d-", value.index[0]) is not None
    return kind in ("datetime64", "datetime", "date", "period")


def sorted_input(name: str, value: Any, names: Any, request: Request) -> Any:
    """Put a pandas input's sites and months in order. A Series of the sites' names is a constant for each."""
    if not is_pandas(value):
        return value
    if value.ndim == 2:
        value = in_order(name, value, names, 1)
    if has_times(value):
        return value
    if value.ndim == 1 and names is not None and names.dtype.kind == "O" and value.index.isin(names).all():
        value = in_order(name, value, names, 0)
        return value if request.alone else value.to_frame().T
    # Beside dates, numbers are the rows of a table and not the months.
    beside_dates = request.dates is not None and len(request.dates) == len(value) and value.index.dtype.kind in "iuf"
    order = None if beside_dates or request.alone else calendar_order(name, value.index)
    return value if order is None else value.iloc[order]


def _outline_of(value: Any) -> Any:
    """Return an array of no size in the value's shape, with time last."""
    return np.broadcast_to(False, value.shape[::-1] if is_pandas(value) else np.shape(value))


def _own_stamps(site: Site, request: Request, inputs: Mapping[str, Any]) -> dict[str, Stamps]:
    """An index that is the dates asked for goes by position, since those may repeat."""
    stamps, seen = {}, dict[int, Stamps | None]()
    for name, value in inputs.items():
        if has_times(value):
            index = value.index
            if id(index) not in seen:
                dates = request.dates
                same = dates is not None and len(dates) == len(index) and not isinstance(dates, range)
                same = same and np.array_equal(dates_of(index, site, name), np.asarray(dates))
                seen[id(index)] = None if same else stamps_of(index, site, name)
            if found := seen[id(index)]:
                stamps[name] = found
    return stamps


def _on_dates(job: Job, outline: Outline, timeline: Timeline, request: Request, series: Mapping[str, Series]) -> Any:
    """Dates may be unsorted, have gaps and repeat. A neighbour is the next date, not the next row."""

    def days_from(chosen: Mapping[str, Series]) -> Floats:
        if isinstance(job, Estimate) and job.by_months:
            chosen = {name: one.whole_months() for name, one in chosen.items()}
        return run(job, timeline.site, timeline.ticks, timeline.reach(outline, timeline.ticks), chosen)[0]

    dates = request.dates
    if isinstance(dates, range):
        return days_from(series)[..., 0][()] if request.alone else days_from(series)
    assert dates is not None
    order = np.argsort(dates, kind="stable")
    repeats = np.empty_like(dates)
    repeats[order] = np.arange(len(dates)) - np.searchsorted(dates[order], dates[order])
    layers = []
    for layer in range(repeats.max() + 1):
        # Later rows overwrite earlier ones, so this layer's come last and the first layer's stand in as neighbours.
        rows = np.concatenate([np.flatnonzero(repeats == i) for i in sorted({0, layer})])
        days = days_from({name: _rows_of(one, rows, dates) if repeats.any() else one for name, one in series.items()})
        layers.append(days[..., dates[repeats == layer] - timeline.ticks.start])
    result = np.empty((*layers[0].shape[:-1], len(dates)), layers[0].dtype)
    for layer, values in enumerate(layers):
        result[..., repeats == layer] = values
    return result


def _rows_of(series: Series, rows: Any, dates: Any) -> Series:
    if series.step is Step.HOUR and np.array_equal(np.asarray(series.ticks)[::24], 24 * dates):
        rows = (24 * rows[:, None] + np.arange(24)).ravel()
    elif series.ticks is not dates:
        return series
    return Series(series.values[..., rows], series.step, np.asarray(series.ticks)[rows])


def index_of_times(times: Any) -> Any:
    import pandas as pd

    if is_index(times) or is_pandas(times):
        index = pd.Index(times)
        if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
            return index
    return pd.DatetimeIndex(np.ravel(read_clock(times).wall), name="time")


def _index_for(request: Request, timeline: Timeline, site: Site, inputs: Iterable[Any], timed: bool) -> Any:
    import pandas as pd

    if request.dates is not None:
        return index_of_times(request.labels)
    if timeline.step is Step.MONTH and not timed:
        given = (value.index for value in inputs if is_pandas(value) and len(value) == 12)
        return next(given, pd.RangeIndex(1, 13, name="month"))
    return timeline.labels(site)


def as_pandas(values: Floats, name: str, index: Any, sites: Any = None) -> Any:
    """Return a Series for one site, and a DataFrame with a column a site for many."""
    import pandas as pd

    if np.ndim(values) <= 1:
        if sites is not None and len(index) == 1 and np.shape(values) == (len(sites),):  # one date alone
            index = sites
        return pd.Series(values, index=index, name=name, copy=False)
    if values.ndim > 2:
        raise ValueError("pandas holds one axis of sites: use NumPy or xarray inputs for a grid")
    columns = sites if sites is not None and len(sites) == len(values) else None
    return pd.DataFrame(values.T, index=index, columns=columns, copy=False)

"""Giving the engine series that have axes of their own."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._catalogue import ANGLES, SOLAR_CONSTANTS, TOO_LOW_TO_RECORD, WEATHER_INPUTS
from .._kernels import Job, Outline, Review, Sun, Timed
from .._screening import impossible
from .._time.axis import DAY, HOUR, Axis, Floats, Series, Span
from .._time.resampling import on_axis, on_span
from .places import Places


def reach_of(outline: Outline, wanted: Span, record: Span) -> Span:
    """Return the days that are read for those wanted: their neighbours too, as far as the record goes."""
    wanted = wanted.whole_years() if outline.whole_years else wanted
    return wanted.widened(outline.back + 1, outline.ahead + 1, record)


def timed(series: Series, reach: Span) -> Timed:
    """`reach` holds every day that the engine will read."""
    values, axis, _ = series
    if axis is None:
        return Timed(values if values.ndim else values.reshape(1), 0, *reach)
    if axis.rows is None and axis.dated:
        return Timed(values, axis.seconds, axis.first)
    if isinstance(axis.rows, range):  # the newest first
        return Timed(values[..., ::-1], axis.seconds, axis.first)
    return timed(on_span(series, reach), reach)


def with_twilight(sunshine: Floats, listed: Any, places: Places, span: Span) -> Floats:
    """Many services list no sunshine for hours in which the sun is too low to be recorded. Those had none."""
    by_day = listed.reshape(*listed.shape[:-1], -1, 24)
    unlisted = (~by_day & by_day.any(-1, keepdims=True)).reshape(listed.shape)
    top = Sun().hours(places, *span)[0].reshape(*places.shape, -1)
    return np.where(unlisted & (top < TOO_LOW_TO_RECORD * SOLAR_CONSTANTS["accurate"]), 0, sunshine)


def _without_faults_beyond(inputs: Mapping[str, Series], span: Span) -> Mapping[str, Series]:
    """The days around those wanted are only neighbours, and an impossible value there is a gap."""
    sound = dict(inputs)
    for name, (values, axis, _) in inputs.items():
        if name not in WEATHER_INPUTS or axis is None or not axis.dated or axis.seconds > DAY:
            continue
        own, ticks = span.axis(axis.seconds), axis.ticks
        beyond = np.flatnonzero((ticks < own.first) | (ticks >= own.stop))
        rows = {name: values[..., beyond]}
        if name == "temp_min" and "temp_max" in inputs and (highest := inputs["temp_max"]).axis:
            rows["temp_max"] = on_axis(highest, axis.between(axis.first, axis.stop))[..., axis.positions[beyond]]
        bad = impossible(name, rows, axis.seconds == HOUR)
        if bad.any():
            values = np.array(np.broadcast_to(values, (*bad.shape[:-1], values.shape[-1])))
            values[..., beyond] = np.where(bad, np.nan, rows[name])
            sound[name] = inputs[name]._replace(values=values)
    return sound


def run(
    job: Job,
    places: Places,
    wanted: Axis,
    reach: Span,
    inputs: Mapping[str, Series],
    out: Any = None,
    review: Review | None = None,
) -> list[Floats]:
    """Compute the rows of a regular axis."""
    columns, span = {}, wanted.span
    if reach != span:
        inputs = _without_faults_beyond(inputs, span)
    for name, series in inputs.items():
        axis = series.axis
        if axis and type(axis.rows) is np.ndarray and axis.seconds == HOUR and name == "sunshine":
            listed = ~np.isnan(on_span(Series(np.zeros(axis.row_count), axis), reach).values)
            series = Series(with_twilight(on_span(series, reach).values, listed, places, reach), reach.axis(HOUR))
        columns[name] = series.values if name in ANGLES else timed(series, reach)
    results = job.for_days(places, columns, span.first, span.days, False, out, review)
    if results[0].shape[-1] == wanted.length:
        return results
    start = wanted.first - span.axis(wanted.seconds).first
    return [result[..., start : start + wanted.length] for result in results]

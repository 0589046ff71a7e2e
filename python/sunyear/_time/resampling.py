"""The resampler: values from one set of rows onto another. Time is their last axis."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .. import _kernels
from .._catalogue import Step
from .axis import DAY, Axis, Doubles, Floats, Intervals, Series, Span, Ticks, retick

Sun = Callable[[Intervals], Doubles]  # gives the light that the sun offers in each, as a mean in any unit

_LOW_SUN = 30.0  # W/m² above the atmosphere, below which a ratio to it says little


def on_span(series: Series, span: Span) -> Series:
    """Return a series with a row for each of its steps in these days: NaN where it has none."""
    values, axis, spacing = series
    if axis is None:
        return series
    whole = span.axis(axis.seconds)
    if not axis.dated:
        return Series(values[..., whole.ticks % 12], whole)
    if axis.rows is None and axis.first <= whole.first and whole.stop <= axis.stop:
        return Series(values[..., whole.first - axis.first : whole.stop - axis.first], whole)
    laid = _kernels.lay(values, axis.positions, axis.first - whole.first, whole.length)
    if spacing > 1:
        known = np.sort(axis.ticks - whole.first)
        known = known[(known >= 0) & (known < whole.length)]
        absent = within_gaps(known, np.diff(known) == spacing)
        laid[..., absent] = interpolate(laid[..., known], known, absent)
    return Series(laid, whole)


def on_axis(series: Series, onto: Axis, enough: float = 1) -> Floats:
    """Return a series at another regular step: the mean of finer rows, or the coarser row that holds each."""
    if series.axis is None:
        return np.broadcast_to(series.values, (*series.values.shape[:-1], onto.length))
    values, axis, _ = on_span(series, onto.span)
    assert axis is not None
    if axis.seconds == onto.seconds:
        return values[..., onto.first - axis.first : onto.stop - axis.first]
    # Days and months start with the first of the other's rows.
    return resample(values, axis._replace(past=0).intervals, onto._replace(past=0).intervals, enough)


def with_whole_months(values: Floats, axis: Axis, onto: Axis) -> Floats:
    """Lay daily values on whole months, and complete each month with the mean of the days that it has."""
    laid = np.array(on_axis(Series(values, axis), onto))
    months, month_of_day = (retick(days.ticks, Step.DAY, Step.MONTH) for days in (axis, onto))
    absent = ~np.isin(onto.ticks, axis.ticks)
    for month in np.unique(months):
        laid[..., absent & (month_of_day == month)] = values[..., months == month].mean(-1, keepdims=True)
    return laid


def within_gaps(ticks: Ticks, chosen: Any) -> Ticks:
    """Return the ticks that are absent from the `chosen` gaps between these."""
    absent = np.diff(ticks)[chosen] - 1
    return _counting_from(ticks[:-1][chosen] + 1, absent)


def _counting_from(starts: Ticks, counts: Ticks) -> Ticks:
    """Return runs of consecutive numbers, end to end."""
    return np.asarray(np.repeat(starts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum()))


def interpolate(values: Floats, moments: Any, wanted: Any, direction: bool = False) -> Floats:
    """Draw straight lines between readings, which are in order of time. Beyond its ends, a series holds its value.

    A `direction` in degrees takes the shorter way round.
    """
    before = (np.searchsorted(moments, wanted, "right") - 1).clip(0)
    after = np.minimum(before + 1, len(moments) - 1)
    gone, apart = wanted - moments[before], moments[after] - moments[before]
    after = np.where(gone > 0, after, before)  # so that a missing neighbour does not reach a reading's own moment
    start = values[..., before]
    with np.errstate(invalid="ignore"):  # an infinite reading is left for the checks to name
        change = values[..., after] - start
        change = change - 360 * np.round(change / 360) if direction else change
        line: Floats = change / np.where(apart > 0, apart, 1) * gone + start
    return line % 360 if direction else line


def resample(
    values: Floats, rows: Intervals, onto: Intervals, enough: float = 1, sun: Sun | None = None, direction: bool = False
) -> Doubles:
    """Return the mean of the rows' values in each of `onto`, which are in order and do not overlap.

    Each row counts for the time that it spends there, so an amount must be given as a rate. The mean is NaN unless
    known rows cover the share `enough` of the time. Instants are interpolated. With the `sun`, the values are
    radiation, which goes to the parts of its row as the sun's light does, and is not missed in the dark.
    """
    if direction:
        east, north = (resample(part(np.radians(values)), rows, onto, enough) for part in (np.sin, np.cos))
        return np.asarray(np.degrees(np.arctan2(east, north)).round(6) % 360)
    if rows.instants or onto.instants:
        return _by_instants(values, rows, onto, sun)
    first = np.searchsorted(onto.ends, rows.starts, "right")
    counts = (np.searchsorted(onto.starts, rows.ends) - first).clip(0)
    row, slot = np.repeat(np.arange(len(counts)), counts), _counting_from(first, counts)
    pieces = Intervals(np.maximum(rows.starts[row], onto.starts[slot]), np.minimum(rows.ends[row], onto.ends[slot]))
    shares = pieces.lengths / onto.lengths[slot]
    if sun is None:
        return _kernels.means(values, row, slot, shares, len(onto.starts), enough)
    offered = sun(pieces)
    seconds = pieces.lengths.astype(float)
    usual = _kernels.means(offered, np.arange(len(row)), row, seconds, len(counts), 0)[..., row]
    brightness = np.divide(offered, usual, out=np.ones_like(usual), where=usual > 0)
    return _kernels.means(values, row, slot, shares, len(onto.starts), enough, brightness, offered == 0)


def _by_instants(values: Floats, rows: Intervals, onto: Intervals, sun: Sun | None) -> Doubles:
    """An interval is known by its middle. Where the next instant is missing, the last holds until that was due."""
    if not len(rows.starts):
        return np.full((*values.shape[:-1], len(onto.starts)), np.nan)
    moments, wanted = (own.starts if own.instants else (own.starts + own.ends) / 2 for own in (rows, onto))
    if not rows.instants:
        return np.asarray(interpolate(values, moments, wanted), float)
    before = (np.searchsorted(moments, wanted, "right") - 1).clip(0)
    followed = np.append(moments[1:] == rows.ends[:-1], False)[before]
    line = np.asarray(interpolate(values, moments, np.where(followed, wanted, moments[before])), float)
    line[..., (wanted < moments[0]) | (wanted >= rows.ends[before])] = np.nan
    if sun is None:
        return line
    # The sky's clearness is what changes smoothly.
    offered = _by_instants(sun(rows), rows, onto, None)
    clearness = np.divide(line, offered, where=offered > 0, out=np.full_like(line, np.nan))
    return np.asarray(sun(onto) * np.where(offered < _LOW_SUN, np.minimum(clearness, 1), clearness))


def over_days(hours: Series, how: str, fewest: int = 24) -> Series:
    """Return each day's "sum", "mean", "max" or "min", where it has at least the `fewest` hours."""
    assert hours.axis is not None
    span = hours.axis.span
    values = on_span(hours, span).values
    by_day = values.reshape(*values.shape[:-1], span.days, 24)
    known = np.count_nonzero(~np.isnan(by_day), axis=-1)
    if how in ("max", "min"):
        days = (np.fmax if how == "max" else np.fmin).reduce(by_day, axis=-1)
    else:
        days = np.nansum(by_day, axis=-1) / (known.clip(1) if how == "mean" else 1)
    return Series(np.where(known >= fewest, days, np.nan), span.axis(DAY))


def monotone_curve(knots: Any, values: Doubles, at: Any) -> Doubles:
    """Interpolate by Fritsch and Butland's (1984) piecewise cubic (PCHIP), which never overshoots the values."""
    widths = np.diff(knots).astype(float)
    chords = np.diff(values) / widths
    if len(widths) == 1:
        return np.asarray(values[0] + chords[0] * (at - knots[0]))
    before, after = chords[:-1], chords[1:]
    weight_before, weight_after = widths[:-1] + 2 * widths[1:], 2 * widths[:-1] + widths[1:]
    slopes = np.zeros(len(knots))
    # A weighted harmonic mean of the chords, and level where the values turn or rest.
    np.divide(
        (weight_before + weight_after) * before * after,
        weight_before * after + weight_after * before,
        out=slopes[1:-1],
        where=before * after > 0,
    )
    for end, inner in ((0, 1), (-1, -2)):  # the slope of a parabola through three values, within monotone bounds
        slope = chords[end] + (chords[end] - chords[inner]) * widths[end] / (widths[end] + widths[inner])
        slopes[end] = np.median([0, slope, 3 * chords[end]])
    piece = (np.searchsorted(knots, at, "right") - 1).clip(0, len(widths) - 1)
    run, chord = at - knots[piece], chords[piece]
    share = run / widths[piece]
    bend = (1 - share) * ((slopes[piece] - chord) * (1 - share) - (slopes[piece + 1] - chord) * share)
    return np.asarray(values[piece] + run * (chord + bend))

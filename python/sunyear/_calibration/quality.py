"""Checks on a record before it is trusted: impossible values, wrong units, a shifted clock and drift."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from .._api.site import Site
from .._catalogue import INPUTS, Step
from .._chain.measured import day_lengths
from .._faults import warn, when
from .._kernels import check_units
from .._preparing.measured import with_stuck
from .._screening import Faults, ceiling
from .._time.axis import SECONDS, Series
from .agreement import compare_with_sun
from .drift import Drift, find_drift
from .record import Options, Record, make_record

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .._api.kinds import Numbers, Times, Values, Weather
_MOSTLY = 0.2  # past this share, impossible values are a wrong unit, not slips
_JUDGED_WHOLE = ("relative_humidity", "vapor_pressure", "temp_max")  # temperature tells whether air can be that dry


@dataclass(frozen=True)
class Quality:
    """What the checks found. `notes` says it in words.

    Attributes
    ----------
    left_out : the number of values dropped, by input; "ghi" is the measurements
    clock_shift : hours by which hourly measurements run late, if they do
    drift_years : years in which clear days stand apart from those of the healthy years; they are left out
    """

    left_out: dict[str, int]
    clock_shift: float | None
    drift_years: tuple[int, ...]
    notes: tuple[str, ...]


def check_quality(
    site: Site, times: Times | Numbers | None, ghi: Values, **weather: Unpack[Weather[Values]]
) -> Quality:
    """Run the quality checks on measured radiation that `fit` and `rank` start with.

    They look for impossible values, a wrong unit, a wrong site or clock, and a sensor's drift. A wrong unit raises
    ValueError. A site or clock so wrong that `fit` would stop is only reported here.

    Parameters
    ----------
    site, times, ghi : various
        As in `fit`. `ghi` is in MJ/m² a day for months and days, and in W/m² for hours.
    **weather : array_like
        The inputs of `hourly_ghi`, in its units.

    Returns
    -------
    Quality
        `left_out` counts the values dropped from each input. `clock_shift` is the hours by which hourly measurements
        run late, if they do. `drift_years` are the years whose clear days stand apart. `notes` says it in words.

    Notes
    -----
    Drift is judged against the clear sky of Allen et al. (1998).

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> site, dates = sunyear.Site(52.1), pd.date_range("2019-06-01", periods=30)
    >>> ghi = [25, 12, 20] * 9 + [25, 12, 99]  # the last is more than the extraterrestrial irradiation
    >>> sunyear.check_quality(site, dates, ghi).left_out
    {'ghi': 1}
    """
    return inspect(make_record(site, times, ghi, weather, Options()), stop=False)[1]


def checked(record: Record, thorough: bool) -> tuple[Record, Quality]:
    record, quality = inspect(record, thorough)
    for note in quality.notes:
        warn(note)
    return record, quality


def inspect(record: Record, thorough: bool = True, stop: bool = True) -> tuple[Record, Quality]:
    """Return the record without what cannot be trusted. Only a `thorough` look reports a small shift, and drift."""
    agreement = compare_with_sun(record)
    if agreement.conflict and stop:
        raise ValueError(agreement.conflict)
    shift = agreement.shift if thorough else None
    finding = agreement.conflict or (shift.note if shift else None)
    left_out, notes = {}, [finding] if finding else []
    weather = dict(record.weather)
    check_units({name: weather[name].values for name in _JUDGED_WHOLE if name in weather})
    for name in [name for name in INPUTS if name in weather]:
        weather[name], count, first = _possible_weather(name, weather, record)
        if count:
            left_out[name] = count
            notes.append(f"left out {count} impossible values of {name}. The first: {first}")

    # A whole day without light is a dead sensor, or a zero written for a gap.
    bad = agreement.impossible | ((record.measured == 0) & (record.top > 2) & (record.step is not Step.HOUR))
    if bad.any():
        first = f"{record.measured[bad][0]:g} at {record.times[bad.argmax()]}"
        notes.append(f"left out {bad.sum()} impossible values of ghi. The first: {first}")
    bad = with_stuck(bad, record.measured, record.axis, notes.append)
    record = replace(record, weather=weather, measured=np.where(bad, np.nan, record.measured))

    drift = find_drift(record) if thorough and not agreement.conflict else Drift()
    record, bad = replace(record, measured=np.where(drift.rows, np.nan, record.measured)), bad | drift.rows
    if bad.any():
        left_out["ghi"] = int(bad.sum())
    return record, Quality(left_out, shift.hours if shift else None, drift.years, (*notes, *drift.notes))


def _possible_weather(name: str, weather: dict[str, Series], record: Record) -> tuple[Series, int, str]:
    series, faults = weather[name], Faults("nan")
    step = Step.DAY if series.step is None else series.step

    def where(row: int) -> str:
        return when(record.span.axis(SECONDS[step]).first + row, step)

    values = faults.screen(name, series.values, where, step is Step.HOUR)
    alike = {other: its.values for other, its in weather.items() if its.step is series.step}
    by_days = name == "sunshine" and series.step is Step.DAY
    day_length = day_lengths(record.options.sun, record.site, record.span).values[0] if by_days else None
    most, why = ceiling(name, alike, day_length)
    if (over := values > most).any():
        faults.add(f"{name} is {values[over][0]:g} {where(int(over.argmax()))}: more than {why}", int(over.sum()))
        values = np.where(over, np.nan, values)
    # Codes for gaps can be many; values that are too high, in numbers, are another unit.
    if np.count_nonzero(np.isnan(values) & (series.values > 0)) > _MOSTLY * np.count_nonzero(series.values > 0):
        suspects = "its unit and the latitude's sign" if by_days else "its unit"
        raise ValueError(f"{faults.count} values of {name} are impossible: check {suspects}. The first: {faults.first}")
    return series._replace(values=values), faults.count, faults.first

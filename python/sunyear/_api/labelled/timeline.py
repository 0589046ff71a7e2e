"""Putting inputs that carry their own times onto one time axis, and labelling the result's."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..._catalogue import INPUTS, SOLAR_CONSTANTS, TOO_LOW_TO_RECORD, TYPICAL_YEAR, Step
from ..._faults import NO_LONGITUDE, NO_TIMES, warn
from ..._kernels import Job, Outline, Sun, step_by_length
from ..arrays import Floats, Ticks
from ..site import Site
from ..times import Span, Stamps, offset_seconds, retick
from .series import Series

_LONGEST_KEPT = 100_000  # stamps in an index; 16 such are 13 MB


class Request(NamedTuple):
    """The time asked for: a year, or dates, or with neither all that the inputs cover."""

    year: Span | None = None
    dates: Ticks | range | None = None
    labels: Any = None  # the dates as the caller gave them
    alone: bool = False  # they were one date, not a sequence

    def place(self, name: str, values: Floats, step: Step, timed: Mapping[str, Stamps]) -> Stamps | None:
        """Return the stamps of values that have no times, from their length. A constant has none."""
        length = values.shape[-1] if values.ndim else 0
        if self.dates is not None:
            found = step_by_length(name, values, 0, len(self.dates), False, self.alone)
            if found is Step.HOUR:
                return Stamps((24 * np.asarray(self.dates)[:, None] + np.arange(24)).ravel(), found)
            return None if found is None else Stamps(self.dates if found is Step.DAY else None, found)
        year = self.year
        if year is None and step is Step.MONTH and not timed:
            year = Span.of_year(TYPICAL_YEAR + 2 * (length in (366, 8784)))
        if year is not None:
            found = step_by_length(name, values, *year, True)
            return None if found is None else Stamps(None if found is Step.MONTH else year.ticks(found), found)
        for stamps in timed.values():
            if stamps.ticks is not None and len(stamps.ticks) == length:
                return stamps
        if values.ndim == 0 or (values.ndim > 1 and length == 1):
            return None
        if length == 12:
            return Stamps(None, Step.MONTH)
        raise ValueError(f"{name} has no times of its own: give it a time index, or give the year")


def hours_between(name: str, stamps: Stamps) -> int:
    """Return 1, or how many hours apart the readings of a three- or six-hourly series are."""
    if stamps.step is not Step.HOUR or not isinstance(stamps.ticks, np.ndarray) or len(stamps.ticks) < 4:
        return 1
    gaps = np.diff(np.sort(stamps.ticks))
    every = int(gaps.min())
    if every == 1 or np.median(gaps) != every:
        return 1
    if name not in INPUTS or INPUTS[name].over_a_day == "sum":
        raise ValueError(f"{name} has a value every {every} hours: give one for each hour, or each day's total")
    warn(f"{name} has a value every {every} hours: the hours between them were interpolated")
    return every


class Timeline(NamedTuple):
    site: Site  # on a clock whose hours start at the inputs' stamps
    step: Step
    ticks: range  # of the output
    record: Span
    past: int
    zone: Any

    @classmethod
    def plan(cls, site: Site, request: Request, step: Step, stamps: Mapping[str, Stamps]) -> "Timeline":
        """`stamps` are those of the inputs that are read."""
        hourly = [stamp for stamp in stamps.values() if stamp.step is Step.HOUR]
        pasts = {stamp.past for stamp in hourly} or {0}
        if len(pasts) > 1:
            raise ValueError(f"the hours of {' and '.join(stamps)} start at different minutes")
        past = pasts.pop()
        extents = {name: stamp.extent() for name, stamp in stamps.items() if stamp.ticks is not None}
        if request.dates is not None:
            wanted = Stamps(request.dates, Step.DAY).extent()
        elif request.year or extents:
            wanted = request.year or Span.union(*extents.values())
        elif step is Step.MONTH:
            wanted = Span.of_year(TYPICAL_YEAR)
        else:
            raise ValueError(NO_TIMES)
        for name, extent in extents.items():
            extent.check_meets(wanted, name)
        ticks = wanted.ticks(step)
        if step is Step.HOUR and hourly and not request.year:  # part of a day stays part of a day
            ends = [end for stamp in hourly for end in stamp.ends()]
            ticks = range(min(ends), max(ends) + 1)
        zone = next((stamp.zone for stamp in stamps.values() if stamp.zone is not None), None)
        if zone is not None and step is Step.HOUR and site._lacks_longitude and not np.any(site.utc_offset):
            warn(NO_LONGITUDE)
        if past:
            site = Site._of(site._table - [0, 0, 0, past / 3600])
        return cls(site, step, ticks, wanted.union(*extents.values()), past, zone)

    def reach(self, outline: Outline, ticks: range) -> Span:
        """Return the days that are read for some ticks: their neighbours too, as far as the record goes."""
        wanted = Span.covering(ticks[0], ticks[-1], self.step)
        wanted = wanted.whole_years() if outline.whole_years else wanted
        first = min(wanted.first, max(wanted.first - outline.back - 1, self.record.first))
        return Span(first, max(wanted.stop, min(wanted.stop + outline.ahead + 1, self.record.stop)) - first)

    def labels(self, site: Site) -> Any:
        """Return the output's times for pandas or xarray, in the inputs' zone if they had one."""
        shift = self.past - (0 if self.zone is None else offset_seconds(site)) if self.step is Step.HOUR else 0
        index = _kept_index if len(self.ticks) <= _LONGEST_KEPT and self.zone is None else time_index
        # A copy, so that a caller who changes one result's index changes no other.
        return index(self.ticks, self.step, shift, self.zone).copy(name="time", deep=True)


def run(job: Job, site: Site, ticks: range, reach: Span, inputs: Mapping[str, Series]) -> list[Floats]:
    """Compute these ticks of the job's step."""
    span = Span.covering(ticks[0], ticks[-1], job.step)
    if (
        "sunshine" in inputs
        and inputs["sunshine"].step is Step.HOUR
        and not isinstance(inputs["sunshine"].ticks, range)
    ):
        inputs = {**inputs, "sunshine": _with_twilight(inputs["sunshine"], site, reach)}
    results = job.for_days(site, {name: series.timed(reach) for name, series in inputs.items()}, *span)
    start = ticks.start - span.ticks(job.step).start
    return [result[..., start : start + len(ticks)] for result in results]


def _with_twilight(sunshine: Series, site: Site, reach: Span) -> Series:
    """Many services list no sunshine for hours in which the sun is too low to be recorded. Those had none."""
    whole = sunshine.over(reach)
    listed = np.isin(np.asarray(whole.ticks), np.asarray(sunshine.ticks)).reshape(-1, 24)
    unlisted = (~listed & listed.any(1, keepdims=True)).ravel()
    too_low = Sun().hours(site, *reach)[0].reshape(*site.shape, -1) < TOO_LOW_TO_RECORD * SOLAR_CONSTANTS["accurate"]
    return whole._replace(values=np.where(unlisted & too_low, 0, whole.values))


def time_index(ticks: range, step: Step, shift: int, zone: Any) -> Any:
    import pandas as pd

    seconds = 3600 * retick(np.arange(ticks.start, ticks.stop), step, Step.HOUR) + shift
    index = pd.DatetimeIndex(seconds.astype("datetime64[s]"), name="time")
    index = index.as_unit("ns") if index[0].year > 1677 and index[-1].year < 2262 else index
    if zone is None:
        return index
    if step is Step.HOUR:
        return index.tz_localize("UTC").tz_convert(zone)
    return index.tz_localize(zone, ambiguous=np.ones(len(index), bool), nonexistent="shift_forward")


_kept_index = lru_cache(16)(time_index)

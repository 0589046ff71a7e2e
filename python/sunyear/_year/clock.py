"""Bringing a station's hourly rows onto the whole hours of a site's standard time."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_position
from .._catalogue import AMOUNTS, QUANTITIES, RADIATION, STEPS, Step
from .._labels.unlabel import in_our_units
from .._preparing.stations import with_derived
from .._station import Station
from .._time.axis import DAY, HOUR, SECONDS, Axis, Doubles, Intervals, Series
from .._time.index import index_at, index_of
from .._time.resampling import over_days, resample
from .._time.times import days_of, read_times

_HOUR = pd.Timedelta(hours=1)
_FARTHEST_ZONE = pd.Timedelta(hours=23)
_MOMENTS = (np.arange(4) + 0.5) / 4  # within a part of an hour, at which the sun is looked at


def axis_of_rows(times: Any, step: str) -> Axis:
    """Return the axis of consecutive rows that are on the standard clock."""
    first = times[:1].to_numpy().astype(f"datetime64[{STEPS[step].code}]").astype(np.int64)
    return Axis(int(first[0]), SECONDS[STEPS[step]], len(times))


def by_day(hours: "pd.Series[Any]", how: str, fewest: int = 24) -> "pd.Series[float]":
    """Return each day's "sum", "mean", "max" or "min" of consecutive hours, where it has at least the `fewest`."""
    values, days, _ = over_days(Series(hours.to_numpy(float), axis_of_rows(hours.index, "hourly")), how, fewest)
    assert days is not None
    return pd.Series(values, index_of(days, hours.index.name), name=hours.name)


def in_standard_time(rows: pd.DataFrame, site: Site, dates: bool) -> pd.DataFrame:
    """Return a table in our units, with the same moments or `dates` on the site's standard clock."""
    times = read_times(rows.index)
    seconds = DAY * days_of(times, site._lead, "the table") if dates else times.standard(site._lead)
    return in_our_units(rows, Step.DAY if dates else Step.HOUR).set_axis(index_at(seconds, None, rows.index.name))


def in_years(station: Station, years: range) -> Station:
    """Repeat a typical year in each of these. Any other station has its own dates."""
    if not station.typical:
        return station
    moved = [station.in_year(year) for year in years]
    notes = dict.fromkeys(note for one in moved for note in one.notes)
    return replace(station, data=pd.concat([one.data for one in moved]), notes=tuple(notes))


def on_standard_clock(station: Station, site: Site) -> Station:
    """Return a row for each whole hour of standard time, with the inputs that can be derived at this site.

    A record of whole days or years stays one.
    """
    offset = None if station.times.tz is None else pd.Timedelta(hours=site.utc_offset)
    data = in_standard_time(station.data, site, dates=station.step != "hourly")
    station = with_derived(replace(station, data=data), site.elevation)
    if station.step != "hourly":
        return station
    notes, readings_at = list(station.notes), station.readings_at
    data = station.data.sort_index()
    past = data.index[0] - data.index[0].floor("h")
    if ((data.index - data.index[0]) % _HOUR).to_numpy().any():
        raise ValueError("the rows are not whole hours apart: average them to hours first")
    data = data.asfreq("h")
    if past:
        data, readings_at = _onto_whole_hours(data, past.seconds, readings_at, site)
        notes.append(f"the rows start at minute {past / _HOUR * 60:g}, and were shared among whole hours")
    start, stop = _intended_span(data.index[0], data.index[-1] + _HOUR, offset)
    bared = [max(0, round(gap / _HOUR)) for gap in (data.index[0] - start, stop - _HOUR - data.index[-1])]
    data = data.reindex(pd.date_range(start, stop, freq="h", inclusive="left", name=data.index.name))
    if any(bared):
        # The gap is of our making, so the weather of a day away stands in.
        weather = data.select_dtypes("number").columns.difference(pd.Index(RADIATION))
        data[weather] = from_a_day_away(data[weather].to_numpy(float), *(hours and hours + 1 for hours in bared))
        ends = " and ".join(f"{end} {hours} h" for end, hours in zip(("first", "last"), bared, strict=True) if hours)
        notes.append(f"on the standard clock the record lacks its {ends}: the weather of a day away stands in")
    return replace(station, data=data, notes=tuple(notes), readings_at=readings_at)


def from_a_day_away(rows: Any, first: int, last: int) -> Any:
    """Fill the gaps in the `first` and `last` so many hours from the same hour of the nearest day that has it."""
    rows, position = rows.copy(), np.arange(len(rows))
    for hours, direction in ((position[:first], 24), (position[len(rows) - min(last, len(rows)) :], -24)):
        for days in (1, 2, 3):
            gaps = hours[(hours + days * direction >= 0) & (hours + days * direction < len(rows))]
            rows[gaps] = np.where(np.isnan(rows[gaps]), rows[gaps + days * direction], rows[gaps])
    return rows


def _intended_span(start: pd.Timestamp, stop: pd.Timestamp, offset: pd.Timedelta | None) -> list[pd.Timestamp]:
    """Return the local midnights that the record's ends stand for, or else the ends as they are."""
    edges = [start, stop]
    if stop - start < 48 * _HOUR:
        return edges
    if offset is not None:
        in_utc = [edge - offset for edge in edges]
        if all(abs(edge - edge.round("D")) <= _HOUR for edge in in_utc):
            return [edge.round("D") for edge in in_utc]
    # A year may have been cut in another zone, or lack its first or last reports.
    reach = _HOUR if offset is None else _FARTHEST_ZONE
    new_years = [pd.Timestamp(edge.year + (edge.month > 6), 1, 1) for edge in edges]
    return [
        new_year if abs(edge.to_pydatetime() - new_year.to_pydatetime()) <= reach else edge
        for edge, new_year in zip(edges, new_years, strict=True)
    ]


def _onto_whole_hours(data: pd.DataFrame, past: int, readings_at: float, site: Site) -> tuple[pd.DataFrame, float]:
    """Share each row's amounts between the two hours that it spans. A reading goes to the hour in which it was made."""
    own, later = axis_of_rows(data.index, "hourly"), past / HOUR + readings_at > 1
    hours = own.between(own.first + later, own.stop + later)  # the hour at one end is left with too little to count
    moved = data.set_axis(index_of(hours, data.index.name))
    # An unknown row at each end stands for the time that the record does not cover.
    rows, onto = own.between(own.first - 1, own.stop + 1)._replace(past=past).intervals, hours.intervals

    def height(parts: Intervals) -> Doubles:
        moments = parts.starts[:, None] + parts.lengths[:, None] * _MOMENTS
        return np.asarray(np.cos(np.radians(sun_position(site, moments.astype("datetime64[s]"))[0])).clip(0))

    by_sun = dict.fromkeys(("ghi", "dhi"), lambda parts: height(parts).mean(1))
    by_sun |= dict.fromkeys(("dni", "sunshine"), lambda parts: (height(parts) > 0).mean(1))
    for name in (name for name in AMOUNTS if name in data and name != "daily_total"):
        values = np.pad(data[name].to_numpy(float), 1, constant_values=np.nan)
        quantity = QUANTITIES[name]
        shared = resample(values, rows, onto, sun=by_sun.get(name)).clip(max=quantity.highest(hourly=True))
        # A wrong value stays whole, so that the checks find it.
        wrong = resample(np.where(quantity.rules_out(values, hourly=True), values, np.nan), rows, onto, enough=0)
        moved[name] = np.where(np.isnan(wrong), shared, wrong)
    return moved, past / HOUR + readings_at - later

"""Decoding a file's time coordinate."""

import re
from typing import Any, NamedTuple

import cftime
import numpy as np
import xarray as xr

from .._catalogue import Step
from .._time.axis import DAY, HOUR, SECONDS, Span, Ticks, retick
from .._time.calendars import CALENDARS, REAL

_ZONE = re.compile(r"(.*[ T]\d+:\d+(?::[\d.]+)?) *(?:UTC|GMT)? *([+-])(\d\d?):?(\d\d)?")


class Stamps(NamedTuple):
    """A time coordinate, in seconds from 1970 on the file's own clock and calendar."""

    seconds: Ticks
    bounds: Ticks | None = None  # each row's start and end
    calendar: str = REAL
    utc_offset: float | None = None  # if the file states one


def is_dated(coordinate: xr.DataArray) -> bool:
    return coordinate.dtype.kind == "M" or " since " in str(coordinate.attrs.get("units", ""))


def decode_stamps(coordinate: xr.DataArray, bounds: xr.DataArray | None) -> Stamps:
    """Decode by arithmetic, which serves any year and needs no object for each stamp."""
    stated = str(coordinate.attrs.get("calendar", "standard")).lower()
    if stated not in CALENDARS:
        raise ValueError(f"it uses the {stated} calendar: convert it with xarray's convert_calendar('standard')")
    units, utc_offset = str(coordinate.attrs.get("units", "")).strip(), None
    if zone := _ZONE.fullmatch(units):
        units, utc_offset = zone[1], int(f"{zone[2]}1") * (int(zone[3]) + int(zone[4] or 0) / 60)
    stamps, edges = _seconds(coordinate.values, units, stated).ravel(), None
    if bounds is not None and bounds.size == 2 * stamps.size:
        own = str(bounds.attrs["units"]) if is_dated(bounds) and not zone and bounds.dtype.kind != "M" else units
        edges = np.sort(_seconds(bounds.transpose(*coordinate.dims, ...).values, own, stated).reshape(-1, 2))
    return Stamps(stamps, edges, CALENDARS[stated], utc_offset)


def _seconds(values: Any, units: str, calendar: str) -> Ticks:
    if not values.size or np.isnan(values).any():
        raise ValueError("its time coordinate is empty, or has a missing value")
    if values.dtype.kind == "M":
        return np.asarray(values.astype("datetime64[s]"), np.int64)
    try:
        if units.startswith("months"):  # which have no fixed length
            origin = cftime.num2date(0, units.replace("months", "days"), calendar)
            months = 12 * origin.year + origin.month - 1 + np.floor(values).astype(int)
            dates = [cftime.datetime(month // 12, month % 12 + 1, 15, calendar=calendar) for month in months.flat]
            return np.reshape(cftime.date2num(dates, "seconds since 1970-01-01", calendar), values.shape)
        if units.startswith("nanoseconds"):
            values, units = values / 1e9, units.removeprefix("nano")
        origin, later = cftime.num2date([0, 1], units, calendar)
        start = cftime.date2num(origin, "seconds since 1970-01-01", calendar)
    except (ValueError, TypeError, OverflowError):
        raise ValueError(f"its times are in {units!r}, which is not like 'days since 1950-01-01'") from None
    seconds = start + values.astype(float) * (later - origin).total_seconds()
    if np.abs(seconds).max() > 8000 * 365 * DAY:
        raise ValueError("its times lie outside the years 1 to 9999")
    return np.asarray(60 * np.round(seconds / 60), np.int64)  # fractions of a day are seldom exact


def stamps_of_year(name: str, labels: Any, year: int | None) -> Stamps:
    """Date an axis that only counts the months, days or hours of a year."""
    if year is None:
        raise ValueError(f"it has no dates along {name}: give it a time coordinate, or give --year")
    span = Span.of_year(year)
    step = {span.axis(SECONDS[step]).length: step for step in Step}.get(len(labels))
    if step is None:
        raise ValueError(
            f"{name} has {len(labels)} values and no dates: {year} needs 12, {span.days} or {24 * span.days}"
        )
    if labels.dtype.kind not in "iuf":
        raise ValueError(f"{name} holds text: give it dates, or numbers that count from the start of the year")
    ranks = np.argsort(np.argsort(labels, kind="stable"))
    return Stamps(HOUR * retick(span.axis(SECONDS[step]).first + ranks, step, Step.HOUR))


def date_text(seconds: int, calendar: str = REAL) -> str:
    return str(cftime.num2date(seconds, "seconds since 1970-01-01", calendar).strftime("%Y-%m-%d %H:%M"))

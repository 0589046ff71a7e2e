"""Radiation that a file gives as a mean over the daylight, without the day's length."""

from dataclasses import replace

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH
from .._chain.measured import day_lengths
from .._kernels import Sun
from .._station import Station
from .._time.resampling import on_axis
from .._time.times import axis_of, read_times


def with_daily_radiation(station: Station, site: Site) -> Station:
    """Turn `daylight_ghi` into `ghi`, now that the site is known."""
    if "daylight_ghi" not in station.data or "ghi" in station.data:
        return station
    rows = axis_of(read_times(station.times), site._lead, "the station")
    hours = on_axis(day_lengths(Sun(), site, rows.span), rows.between(rows.first, rows.stop))[0, rows.positions]
    data = station.data.rename(columns={"daylight_ghi": "ghi"})
    return replace(station, data=data.assign(ghi=data["ghi"] * hours * MJ_IN_A_WH))

"""The sky of a cooling design day: ASHRAE's optical depths for beam and diffuse, from a record's clearest days.

The model is that of the ASHRAE Handbook, Fundamentals, chapter 14, which EnergyPlus calls ASHRAETau2017.
"""

import calendar
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import RADIATION
from .._catalogue.vapor import saturation
from .._chain.measured import sun_in_hours
from .._faults import quietly
from .._kernels import Sun
from .._station import Station
from .._time.axis import Doubles
from .._year.clock import axis_of_rows
from .._year.year import solar_year
from .design import DESIGN_DAY, Design

_CLEAREST = 0.1  # of the month's days
_FEWEST_DAYS = 15  # with measured radiation, among which some will be clear
_LOW_SUN = 0.1  # cos z, below which an hour's mean says little of its air mass
# The depths to choose from, in the range that EnergyPlus accepts.
_BEAM_DEPTHS, _DIFFUSE_DEPTHS = np.arange(100, 1201)[:, None] / 1000, np.arange(1000, 3001)[:, None] / 1000
_CLOUDED = 0.5  # an hour with less of the clear sky's beam was mostly under cloud
_ROUNDS = 4  # each depth has a slight say in the other's light


class ClearSky(NamedTuple):
    beam: float  # taub
    diffuse: float  # taud
    origin: str


class _Hours(NamedTuple):
    """Hours of a clear sky. DNI and DHI are shares of the extraterrestrial normal irradiance."""

    cos_zenith: Doubles
    dni: Doubles
    dhi: Doubles


def clear_sky_of(station: Station | None, site: Site, design: Design) -> ClearSky:
    """Return the sky of the hottest month. The station, if its radiation is to be used, is on the standard clock."""
    month = calendar.month_name[design.hottest_month]
    days = _measured_days(station, site, design.hottest_month) if station else pd.DataFrame()
    if (count := len(days) // 24) < _FEWEST_DAYS:
        origin = (
            f"the cooling days' sky is a clean one for the site's height and humidity, since {count or 'no'} days of "
            f"{month} have measured radiation to go by, and {_FEWEST_DAYS} are needed"
        )
        return ClearSky(*_depths(_clean_hours(site, design)), origin)
    chosen = round(_CLEAREST * count)
    origin = f"the cooling days' sky is that of the {chosen} clearest of {count} days in {month}"
    return ClearSky(*_depths(_clearest_hours(days, chosen)), origin)


def _measured_days(station: Station, site: Site, month: int) -> pd.DataFrame:
    """Return the hours of the month's wholly measured days. An estimate is too near the mean to show a clear day."""
    light = station.data.filter([*RADIATION, "daylight_ghi", "estimated"])
    try:
        with quietly():  # the radiation that is written gets the warnings
            hours = solar_year(replace(station, data=light, gap_limit=0), site, on_invalid="nan")
    except ValueError:
        return pd.DataFrame()
    times = pd.DatetimeIndex(hours.index)
    top, cos_zenith = (column[0] for column in sun_in_hours(Sun(), site, axis_of_rows(times, "hourly")))
    hours = hours.assign(top=top, cos_zenith=cos_zenith, day=times.floor("D"))[times.month == month]
    known = hours["source"].isin(["measured", "measured_total"]) | (hours["cos_zenith"] < _LOW_SUN)
    sunlit = (hours["cos_zenith"] >= _LOW_SUN).groupby(hours["day"]).transform("any")
    return hours[(known.groupby(hours["day"]).transform("sum") == 24) & sunlit]


def _clearest_hours(days: pd.DataFrame, count: int) -> _Hours:
    hours = days[days["cos_zenith"] >= _LOW_SUN]
    shares = hours[["dni", "dhi"]].mul(hours["cos_zenith"] / hours["top"], axis=0)
    clearest = hours["day"].isin(shares["dni"].groupby(hours["day"]).mean().nlargest(count).index)
    return _Hours(*(x[clearest].to_numpy() for x in (hours["cos_zenith"], shares["dni"], shares["dhi"])))


def _clean_hours(site: Site, design: Design) -> _Hours:
    """Return the design day by the clear sky of ASCE-EWRI (2005), appendix D, which has no haze."""
    day = pd.date_range(pd.Timestamp(2019, design.hottest_month, DESIGN_DAY), periods=24, freq="h")
    cos_zenith = sun_in_hours(Sun(), site, axis_of_rows(day, "hourly"))[1][0]
    cos_zenith = np.append(cos_zenith[cos_zenith > _LOW_SUN], _LOW_SUN)  # so that even a polar night has a sky
    pressure, vapor = design.pressure / 1000, saturation(design.mean_in("dew", design.hottest_month)) / 1000  # kPa
    water = 0.14 * vapor * pressure + 2.1  # mm
    beam = 0.98 * np.exp(-0.00146 * pressure / cos_zenith - 0.075 * (water / cos_zenith) ** 0.4)
    return _Hours(cos_zenith, beam, cos_zenith * np.minimum(0.35 - 0.36 * beam, 0.18 + 0.82 * beam))


def _depths(hours: _Hours) -> tuple[float, float]:
    """Return the depths that come nearest to these hours, by least squares, but for those that a cloud has dimmed."""
    altitude = np.degrees(np.arcsin(hours.cos_zenith))
    air_mass = 1 / (hours.cos_zenith + 0.50572 * (6.07995 + altitude) ** -1.6364)  # Kasten and Young (1989)

    def beam_share(beam: Any, diffuse: Any) -> Any:
        return np.exp(-beam * air_mass ** (1.454 - 0.406 * beam - 0.268 * diffuse + 0.021 * beam * diffuse))

    def diffuse_share(beam: Any, diffuse: Any) -> Any:
        return np.exp(-diffuse * air_mass ** (0.507 + 0.205 * beam - 0.080 * diffuse - 0.190 * beam * diffuse))

    beam, diffuse, clear = 0.4, 2.3, np.ones(len(air_mass))
    for _ in range(_ROUNDS):
        beam = _BEAM_DEPTHS[np.argmin((beam_share(_BEAM_DEPTHS, diffuse) - hours.dni) ** 2 @ clear), 0]
        diffuse = _DIFFUSE_DEPTHS[np.argmin((diffuse_share(beam, _DIFFUSE_DEPTHS) - hours.dhi) ** 2 @ clear), 0]
        clear = 1.0 * (hours.dni >= _CLOUDED * beam_share(beam, diffuse))
    return float(beam), float(diffuse)

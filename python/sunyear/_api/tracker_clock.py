"""Noticing a tracker's angles that were worked out on another clock."""

import calendar
import cmath
from typing import Any

import numpy as np

from .._faults import warn
from .._labels.unlabel import unlabel
from .._time.axis import DAY, HOUR, Doubles
from .._time.times import read_times
from .site import Site

_DAYS_SEEN = 3  # which keeps the check a small part of the call
_SLACK = 0.8  # hours: the equation of time, and angles for the start of an hour in place of its middle


def check_clock(site: Site, year: int | None, tilt: Any, azimuth: Any) -> None:
    """Warn if one site's plane turns from east to west at another time than solar noon."""
    tilts, azimuths = unlabel("surface_tilt", tilt), unlabel("surface_azimuth", azimuth)
    steps = tilts.shape
    if site.shape or site._lacks_longitude or tilts.lazy or azimuths.lazy or len(steps) != 1 or azimuths.shape != steps:
        return
    if tilts.times is not None:
        seconds = tilts.own_axis(site._lead).seconds
    else:
        seconds = DAY * (365 + calendar.isleap(year)) // steps[0] if isinstance(year, int) else DAY
    if seconds > HOUR or (days := steps[0] * seconds // DAY) < 1:
        return
    a_day = DAY // seconds
    rows = (np.arange(0, days, max(1, days // _DAYS_SEEN))[:, None] * a_day + np.arange(a_day)).ravel()
    starts = rows * seconds if tilts.times is None else read_times(tilts.times[rows]).standard(site._lead)
    solar_hours = (starts + seconds / 2) / HOUR - site.utc_offset + site.longitude / 15
    if late := _lateness(np.radians(tilts.values()[rows]), np.radians(azimuths.values()[rows]), solar_hours):
        warn(
            f"the plane turns from east to west {abs(late):.1f} h {'after' if late > 0 else 'before'} solar noon: "
            "were its angles worked out on another clock? pvlib takes times without a zone for UTC"
        )


def _lateness(tilt: Doubles, azimuth: Doubles, solar_hours: Doubles) -> float:
    """Return the hours by which the daily wave in the plane's lean to the east lags the sun's, or 0 if it may not."""
    lean = np.sin(tilt) * np.exp(1j * azimuth)
    lean[np.isnan(lean)] = 0
    east = lean.imag - lean.imag.sum() / len(lean)
    power, wave = float(east @ east), complex(east @ np.exp(2j * np.pi / 24 * (solar_hours - 6)))
    if power < 0.01 * len(east) or 2 * abs(wave) ** 2 < 0.3 * power * len(east):  # it does not follow the sun
        return 0
    late = cmath.phase(wave) * 24 / (2 * np.pi)
    # An axis that is turned away from north passes its level position before or after noon.
    turned = abs(east @ lean.real) / power
    return late if abs(late) > _SLACK + 4 * turned else 0

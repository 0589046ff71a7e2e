"""Preparing a station's table, as a grid of one cell."""

from dataclasses import replace
from functools import cache

import numpy as np

from .._catalogue import STEPS
from .._faults import warn
from .._screening import Faults
from .._station import Station
from .derived import COMPONENTS, DEFICIT, MOST_HECTOPASCALS, NEED_PRESSURE, derive, needs, screened
from .overshoots import forgive_beside, mended_in_words

_IN_WORDS = {
    "temp_dew": "the dew point",
    "temp_wet": "the wet bulb",
    "vapor_pressure": "the vapour pressure",
    "specific_humidity": "the specific humidity",
    DEFICIT: "the vapour pressure deficit",
}
# This marks a humidity that is to be derived again once the elevation is known.
_AT_ANY_HEIGHT = ", at the standard atmosphere's pressure"
_POLAR = -10  # °C


def with_overshoots_mended(station: Station) -> Station:
    """Mend those that show only beside another column."""
    data = station.data
    values_of = cache(lambda name: data[name].to_numpy(float, copy=True))
    mended = [str(name) for name in data if forgive_beside(str(name), data.columns, values_of)]
    if not mended:
        return station
    changed = data.columns.intersection([*mended, "temp_max", "temp_min"])
    data = data.assign(**{name: values_of(name) for name in changed})
    return replace(station, data=data, notes=(*station.notes, *mended_in_words(mended)))


def with_derived(station: Station, elevation: float | None) -> Station:
    """Add the humidity and the wind that the table has in other forms. Its columns are plain numbers."""
    for name in ("relative_humidity", "wind_speed", "wind_direction"):
        if _is_wanted(station, name, elevation):
            station = _with_column(station, name, elevation)
    return station


def has_derived_humidity(station: Station) -> bool:
    """Tell whether its relative humidity was worked out from another measure."""
    return station.columns.get("relative_humidity", "").startswith(tuple(_IN_WORDS.values()))


def derived_columns(station: Station) -> list[str]:
    """Return the names of the humidity and the wind, where they were worked out from other columns."""
    winds = [name for name, origin in station.columns.items() if origin == _origin(COMPONENTS)]
    return ["relative_humidity"] * has_derived_humidity(station) + winds


def _with_column(station: Station, name: str, elevation: float | None) -> Station:
    data, faults = station.data, Faults("nan")
    usable = [other for other in map(str, data) if name != "relative_humidity" or _in_pascals(station, other)]
    sources = needs(name, dict.fromkeys(usable, STEPS[station.step]))
    # At 2000 m, the pressure of sea level would make it a quarter too humid. So it waits for the site.
    waits = elevation is None and sources[:1] == ("specific_humidity",) and "pressure" not in sources
    if not sources or waits:
        return station
    given = screened({x: data[x].to_numpy(float) for x in sources}, faults, lambda row: f"at {data.index[row]}")
    if name not in data:
        faults.finish()
    values, origin = derive(name, given, elevation or 0), _origin(sources)
    if np.isnan(values).all():
        return station
    may_vary = elevation is None and given.keys() & NEED_PRESSURE
    if may_vary and not np.array_equal(values, derive(name, given, 1000), equal_nan=True):
        origin += _AT_ANY_HEIGHT
    return replace(station, data=data.assign(**{name: values}), columns={**station.columns, name: origin})


def _is_wanted(station: Station, name: str, elevation: float | None) -> bool:
    """A column that was read, and has since been dropped, stays out."""
    if name in station.data:
        return bool(elevation) and station.columns.get(name, "").endswith(_AT_ANY_HEIGHT)
    return name not in station.columns and name not in station.left_out


def _in_pascals(station: Station, name: str) -> bool:
    """The reader settles units, but a table that was made by hand may have hPa or kPa."""
    if name not in MOST_HECTOPASCALS or name in station.columns:
        return True
    most, warmest = station.data[name].max(), station.data.filter(["temp_air", "temp_max"]).max().max()
    if doubt := 0 < most <= MOST_HECTOPASCALS[name] and warmest > _POLAR:
        warn(f"{name} is never above {most:g}, so it gives no humidity: hPa or kPa? give Pa")
    return not doubt


def _origin(sources: tuple[str, ...]) -> str:
    if sources == COMPONENTS:
        return "the wind's components"
    return f"{' or '.join(_IN_WORDS[name] for name in sources if name in _IN_WORDS)} and the temperature"

"""A station's air, checked for a simulator: the generator's inputs, and the hours of what it does not make."""

from typing import Any

import pandas as pd

from .._api.site import Site
from .._catalogue.vapor import SEA_LEVEL, thinning
from .._preparing.derived import DEFICIT, HUMIDITIES
from .._preparing.stations import has_derived_humidity
from .._screening import possible_column
from .._station import with_columns_left_out
from .._time.axis import Series
from .clock import by_day
from .generating import on_whole_years
from .weather import Weather

ASSUMED_WIND = 2.0  # m/s: FAO-56's value where none was measured
_GALE = 20  # m/s: the yearly mean at Cape Denison is 19


def temperature(weather: Weather) -> tuple[dict[str, Series], "pd.Series[float]"]:
    """Return the generator's inputs, and about the mean temperature of each of the station's rows."""
    hourly = weather.step == "hourly"
    if "temp_max" not in weather or "temp_min" not in weather or (hourly and "temp_air" in weather):
        if "temp_air" not in weather:
            fault = (
                "a simulator cannot run without air temperature: supply temp_air, or temp_max and temp_min, "
                "or write over an existing weather file with --base FILE.epw"
            )
            raise ValueError(with_columns_left_out(fault, weather.station))
        means = weather.complete("temp_air")
        return {"temp_air": weather.as_input(means)}, means
    low, high = weather.possible("temp_min"), weather.possible("temp_max")
    if hourly:
        low, high = by_day(low, "min", 1), by_day(high, "max", 1)
    weather.check_extremes(weather.without_gaps(low), weather.without_gaps(high))
    weather.notes.append(
        "hourly temperature runs from each day's minimum at sunrise to its maximum 2.5 hours after noon"
    )
    step = "daily" if hourly else weather.step
    inputs = {"temp_min": on_whole_years(low, step), "temp_max": on_whole_years(high, step)}
    if "temp_air" in weather:  # beside the extremes it may have gaps, and the engine checks it
        inputs["temp_air"] = weather.as_input(weather.rows["temp_air"])
    return inputs, ((low + high) / 2).reindex(weather.rows.index, method="ffill")


def humidity(weather: Weather, air: "pd.Series[float]") -> dict[str, Series]:
    """Return the generator's inputs. Where no one measure is whole, their dew points fill each other's gaps."""
    if not any(name in weather for name in HUMIDITIES):
        return {}
    dew = weather.without_gaps(weather.dew_points(air))
    if (dew > air + 2).mean() > 0.2:
        raise ValueError(f"{dew.name} gives a dew point well above the air's temperature in many rows: check its unit")
    dew_points = {"temp_dew": weather.as_input(dew.rename("temp_dew"))}
    if weather.step == "hourly":
        relative = weather.possible("relative_humidity")
        if relative.isna().any():
            return dew_points
        return {"relative_humidity": weather.as_input(relative)} | ({} if dew.name == relative.name else dew_points)
    # A mean of one measure does not fix that of another, so the one that was measured is the one to keep.
    others = ("temp_dew", "vapor_pressure", DEFICIT)
    derived = has_derived_humidity(weather.station)
    for name in (*others, "relative_humidity") if derived else ("relative_humidity", *others):
        values = pd.Series(possible_column(weather.rows, name), weather.rows.index)
        # In polar air, a vapour pressure may be rounded to 0.
        if values.notna().all() and (name != "vapor_pressure" or values.all()):
            return {name: weather.as_input(values)}
    return dew_points


def pressure(weather: Weather, site: Site) -> Any:
    if "pressure" not in weather and "sea_level_pressure" not in weather:
        weather.notes.append(f"no pressure was given: it is the standard atmosphere's at {site.elevation:g} m")
        return SEA_LEVEL * thinning(site.elevation)
    values = _at_the_site(weather, "pressure", site)
    if values.isna().any() and "sea_level_pressure" in weather:
        values = values.fillna(_at_the_site(weather, "sea_level_pressure", site))
    return weather.in_hours(weather.without_gaps(values))


def _at_the_site(weather: Weather, name: str, site: Site) -> "pd.Series[float]":
    """Return a pressure at the site's height. Providers call both kinds "pressure", so its size decides."""
    values = weather.possible(name)
    if name not in weather:
        return values
    typical, standard = float(values.median()), SEA_LEVEL * thinning(site.elevation)
    said = f"{name} is typically {typical / 100:.0f} hPa, and the air at {site.elevation:g} m has {standard / 100:.0f}"
    # A year's mean is seldom 2% above the standard atmosphere's, and at sea level never 4% below.
    could_be_at_sea_level = 0.96 < typical / SEA_LEVEL < 1.02
    if name == "sea_level_pressure" and could_be_at_sea_level:
        weather.notes.append(f"pressure follows from that at sea level, for an elevation of {site.elevation:g} m")
        return values * standard / SEA_LEVEL
    if could_be_at_sea_level and typical / standard > 1.02 and abs(typical - SEA_LEVEL) < abs(typical - standard):
        weather.notes.warn(f"{said}: it was taken to be at sea level, and brought to the site's height")
        return values * standard / SEA_LEVEL
    # A model's grid cell can lie some hundred metres above a site, but an elevation of 0 is often just the default.
    if not (0.88 if site.elevation else 0.95) < typical / standard < 1.06:
        weather.notes.warn(f"{said}: it was written as it is, so check the elevation")
    elif name == "sea_level_pressure":
        weather.notes.warn(f"{said}: it was taken to be the site's own")
    return values


def wind(weather: Weather) -> Any:
    if "wind_speed" not in weather:
        weather.notes.append(f"no wind was given: it is {ASSUMED_WIND:g} m/s throughout")
        return ASSUMED_WIND
    speed = weather.complete("wind_speed")
    if speed.mean() > _GALE:
        weather.notes.warn(f"wind_speed averages {speed.mean():.0f} m/s, which is a gale: is it in km/h or knots?")
    return weather.in_hours(speed)


def rain(weather: Weather) -> Any:
    amounts = weather.throughout(weather.possible("precipitation"))
    if weather.step == "hourly" or "precipitation" not in weather:
        return amounts
    weather.notes.append(f"the {weather.step} rain is spread evenly over the hours")
    return amounts / 24

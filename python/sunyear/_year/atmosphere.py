"""The hourly weather, other than the sun's radiation, that a simulator's file must hold."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_days
from .._catalogue.vapor import SEA_LEVEL, relative_humidity, saturation, thinning
from .._preparing.derived import HUMIDITIES
from .clock import by_day
from .illuminance import cloud_from_clearness, sky_infrared
from .weather import Weather, in_hours

ASSUMED_WIND = 2.0  # m/s: FAO-56's value where none was measured
_GALE = 20  # m/s: the yearly mean at Cape Denison is 19


def hourly_air(weather: Weather, site: Site, moment: float) -> pd.DataFrame:
    """Return each hour's temperature, humidity, pressure, wind and snow, as they are `moment` hours into it."""
    air = _temperature(weather, site, moment)
    dew = np.minimum(_dew(weather, air, moment), air)
    humidity = relative_humidity(saturation(dew), air)
    if weather.step == "hourly" and weather.possible("relative_humidity").notna().all():
        humidity = weather.at(weather.complete("relative_humidity"), moment)
    columns = {
        "temp_air": air,
        "temp_dew": dew,
        "relative_humidity": humidity,
        "pressure": _pressure(weather, site, moment),
        "wind_speed": _wind(weather, moment),
        "wind_direction": _optional(weather, "wind_direction", moment),
        "snow_depth": _optional(weather, "snow_depth", moment),
    }
    return pd.DataFrame(columns, weather.times)


def hourly_sky(weather: Weather, air: pd.DataFrame, moment: float) -> pd.DataFrame:
    """Return each hour's cloud, infrared, rain and present weather. `air` also has the radiation and the sun."""
    cloud, opaque = (_optional(weather, name, moment) for name in ("cloud", "opaque_cloud"))
    if unknown := np.count_nonzero(np.isnan(cloud)):
        estimate = cloud_from_clearness(*air[["ghi", "top", "cos_zenith"]].to_numpy(float).T)
        cloud = np.where(np.isnan(cloud), np.fmax(estimate, opaque), cloud)
        weather.notes.append(
            f"cloud in {unknown} hours is estimated from clearness (Kasten and Czeplak), and carried through the night"
        )
    if np.isnan(opaque).any():
        weather.notes.append("opaque cloud is taken to be total cloud")
    opaque = np.fmin(opaque, cloud)
    infrared = weather.throughout(weather.possible("infrared"))
    if unknown := np.count_nonzero(np.isnan(infrared)):
        # From the tenths that the file holds, so that a simulator's own formula agrees.
        estimate = sky_infrared(air["temp_air"], air["temp_dew"], opaque.round(1))
        infrared = np.where(np.isnan(infrared), estimate, infrared)
        weather.notes.append(
            f"sky infrared in {unknown} hours follows from temperature, dew point and cloud (Clark and Allen)"
        )
    rain = weather.throughout(weather.possible("precipitation"))
    if weather.step != "hourly" and "precipitation" in weather:
        rain = rain / 24
        weather.notes.append(f"the {weather.step} rain is spread evenly over the hours")
    columns = {"cloud": cloud, "opaque_cloud": opaque, "infrared": infrared, "precipitation": rain}
    columns |= {name: weather.throughout(weather.possible(name)) for name in ("raining", "snowing", "fog")}
    return pd.DataFrame(columns, weather.times)


def _optional(weather: Weather, name: str, moment: float) -> Any:
    """For what simulators can do without: gaps stay."""
    values = weather.possible(name)
    return weather.at(values, moment) if weather.step == "hourly" else weather.throughout(values)


def _temperature(weather: Weather, site: Site, moment: float) -> Any:
    if "temp_max" in weather and "temp_min" in weather and (weather.step != "hourly" or "temp_air" not in weather):
        weather.notes.append(
            "hourly temperature runs from each day's minimum at sunrise to its maximum 2.5 hours after noon"
        )
        return between_extremes(*_daily_extremes(weather), site, weather.times, moment)
    if "temp_air" not in weather:
        raise ValueError(
            "a simulator cannot run without air temperature: supply temp_air, or temp_max and temp_min, "
            "or write over an existing weather file with --base FILE.epw"
        )
    if weather.step != "hourly":
        weather.notes.append(f"temperature follows the {weather.step} means, with no cycle of day and night")
    return weather.at(weather.complete("temp_air"), moment)


def _daily_extremes(weather: Weather) -> tuple[Any, Any]:
    low, high = weather.possible("temp_min"), weather.possible("temp_max")
    if weather.step == "hourly":
        low, high = by_day(low, "min", 1), by_day(high, "max", 1)
    weather.check_extremes(weather.without_gaps(low), weather.without_gaps(high))
    if weather.step == "monthly":
        return weather.at(low, 0)[12::24], weather.at(high, 0)[12::24]
    return low.to_numpy(), high.to_numpy()


def between_extremes(low: Any, high: Any, site: Site, hours: pd.DatetimeIndex, moment: float) -> Any:
    from scipy.interpolate import PchipInterpolator

    days = hours[::24]
    sun = sun_days(site, days.to_numpy())
    noon = in_hours(days) + (12 + site.utc_offset - site.longitude / 15) % 24 - sun.equation_of_time / 60
    moments = np.column_stack([noon - np.clip(sun.day_length / 2, 3, 9), noon + 2.5]).ravel()
    extremes = np.column_stack([low, high]).ravel()
    ends = np.concatenate([moments[:2] - 24, moments, moments[-2:] + 24])
    return PchipInterpolator(ends, np.concatenate([extremes[:2], extremes, extremes[-2:]]))(in_hours(hours) + moment)


def _dew(weather: Weather, air: Any, moment: float) -> Any:
    if not any(name in weather for name in HUMIDITIES):
        weather.notes.append("no humidity was given: the dew point is taken to be each day's lowest temperature")
        return np.repeat(air.reshape(-1, 24).min(1), 24)
    temperature = pd.Series(air).groupby(weather.period).mean()
    if weather.step == "hourly" and "temp_air" in weather:
        temperature = weather.complete("temp_air")
    dew = weather.without_gaps(weather.dew_points(temperature))
    if (dew > temperature + 2).mean() > 0.2:
        raise ValueError(f"{dew.name} gives a dew point well above the air's temperature in many rows: check its unit")
    return weather.at(dew.rename("temp_dew"), moment)


def _pressure(weather: Weather, site: Site, moment: float) -> Any:
    if "pressure" not in weather and "sea_level_pressure" not in weather:
        weather.notes.append(f"no pressure was given: it is the standard atmosphere's at {site.elevation:g} m")
        return SEA_LEVEL * thinning(site.elevation)
    pressure = _at_the_site(weather, "pressure", site)
    if pressure.isna().any() and "sea_level_pressure" in weather:
        pressure = pressure.fillna(_at_the_site(weather, "sea_level_pressure", site))
    return weather.at(weather.without_gaps(pressure), moment)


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


def _wind(weather: Weather, moment: float) -> Any:
    if "wind_speed" not in weather:
        weather.notes.append(f"no wind was given: it is {ASSUMED_WIND:g} m/s throughout")
        return ASSUMED_WIND
    wind = weather.complete("wind_speed")
    if wind.mean() > _GALE:
        weather.notes.warn(f"wind_speed averages {wind.mean():.0f} m/s, which is a gale: is it in km/h or knots?")
    return weather.at(wind, moment)

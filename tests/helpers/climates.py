"""Made-up monthly climates, and days and hours that go with them."""

import numpy as np
import pandas as pd
import sunyear
from sunyear import Site

_SEASON = -np.cos(2 * np.pi * (np.arange(12) - 0.3) / 12)  # -1 in January, and 1 in July


def climate(site, mean=10.0, swing=8.0, daily_range=8.0, humidity=78.0, clearness=0.45):
    """Return twelve means of radiation, the two extremes and humidity."""
    season = _SEASON * np.sign(site.latitude)
    middle, width = mean + swing * season, daily_range * (1 + 0.25 * season)
    top = sunyear.monthly_ghi(site, sunyear.model("angstrom", a=1, b=0), sunshine=0)
    return {
        "daily_total": top * (clearness + 0.05 * season),
        "temp_max": middle + width / 2,
        "temp_min": middle - width / 2,
        "relative_humidity": humidity - 6 * season,
    }


CLIMATES = {
    "maritime": (Site(52.1, 5.18, 2, 1), {}),
    "desert": (
        Site(33.4, -112, 340, -7),
        {"mean": 24, "swing": 11, "daily_range": 14, "humidity": 30, "clearness": 0.69},
    ),
    "equator": (Site(-3.1, -60, 60, -4), {"mean": 27.5, "swing": 0.7, "humidity": 82}),
    "arctic": (Site(78.2, 15.6, 30, 1), {"mean": -4, "swing": 10, "daily_range": 5, "clearness": 0.4}),
    "far from its clock": (Site(-41.3, 174.8, 100, 0), {"mean": 13, "swing": 4}),
}


def normals(name):
    site, options = CLIMATES[name]
    return site, climate(site, **options)


def days(hours, how="mean"):
    return getattr(np.reshape(hours, (*np.shape(hours)[:-1], -1, 24)), how)(-1)


def months(daily, year=2019):
    """Return the monthly means of days on the last axis."""
    month = pd.date_range(str(year), f"{year}-12-31").month.to_numpy()
    return np.stack([daily[..., month == number].mean(-1) for number in range(1, 13)], -1)


def saturation(temperature):
    """FAO-56's equation 11, in Pa."""
    return 610.8 * np.exp(17.27 * temperature / (temperature + 237.3))


def as_inputs(weather, step, year=2019):
    """Return every input that a generated year amounts to, by the "hour", the "day" or the "month"."""
    vapor = saturation(weather.temp_dew)
    hours = {name: weather[name] for name in ("temp_air", "temp_dew", "relative_humidity", "cloud")}
    hours |= {"vapor_pressure": vapor, "vapor_pressure_deficit": (saturation(weather.temp_air) - vapor).clip(0)}
    if step == "hour":
        return hours | {"ghi": weather.ghi}
    daily = {name: days(values) for name, values in hours.items()}
    daily |= {"temp_max": days(weather.temp_air, "max"), "temp_min": days(weather.temp_air, "min")}
    daily |= {"daily_total": 0.0864 * days(weather.ghi), "daily_diffuse": 0.0864 * days(weather.dhi)}
    return daily if step == "day" else {name: months(values, year) for name, values in daily.items()}

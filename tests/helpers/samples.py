"""Made-up weather that is possible at a site, and the figures of the papers that several tests use."""

from functools import cache

import numpy as np
import pandas as pd
import sunyear
from sunyear._catalogue import EQUATIONS

# Scatter, passing clouds, BRL and Perez's sky are computed in float32: to 1e-5, or a millionth of full sun.
IN_FLOAT32 = {"rtol": 1e-5, "atol": 1e-3}
# Fields that pass through 0 are held to 1e-5 of their usual size: for a temperature, in kelvin.
SIZES = {"temp_air": 280, "temp_dew": 280, "relative_humidity": 100, "cloud": 10, "dni": 1000, "dhi": 100}
DE_BILT = sunyear.Site(52.1, 5.18, 2, 1)
AWKWARD = [
    sunyear.Site(78.2, 15.6, 30, 1),
    sunyear.Site(-66.9, 170, 900, 0),
    sunyear.Site(-90, 0, 2800, 12),
    sunyear.Site(0.3, -78.5, 2850, 5.75),
]
ERZINCAN = sunyear.Site(39.44, 39.3, 1215, 3)
ERZINCAN_SUNSHINE = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
ERZINCAN_MEASURED = [7.138, 10.17, 13.67, 16.254, 19.16, 21.827, 21.711, 19.447, 16.442, 11.431, 7.577, 5.962]
KARTEPE = sunyear.Site(40.75)
KARTEPE_WEATHER = {
    "temp_max": [9.762, 13.51, 15.44, 17.42, 23.54, 27.502, 28.611, 30.356, 28.864, 25.144, 15.967, 14.913],
    "temp_min": [2.81, 4.55, 6.65, 6.37, 11.893, 16.697, 19.954, 19.247, 19.131, 14.525, 7.263, 7.514],
}
DE_BILT_NORMALS = {  # made up, in the likeness of its climate
    "daily_total": [2.3, 4.4, 8.3, 14.0, 17.4, 18.3, 17.7, 14.8, 10.3, 6.0, 2.7, 1.7],
    "sunshine": [2.1, 3.1, 4.5, 6.3, 7.0, 6.9, 6.9, 6.3, 5.1, 3.8, 2.2, 1.8],
    "cloud": [0.75, 0.7, 0.68, 0.6, 0.6, 0.64, 0.62, 0.6, 0.62, 0.66, 0.76, 0.78],
    "temp_max": [6.1, 7.0, 10.5, 14.8, 18.3, 20.9, 23.1, 22.9, 19.5, 14.8, 9.9, 6.7],
    "temp_min": [0.9, 0.7, 2.4, 4.5, 8.0, 10.8, 13.0, 12.5, 10.0, 7.1, 3.9, 1.6],
    "temp_air": [3.6, 3.9, 6.5, 9.8, 13.4, 16.2, 18.3, 17.9, 14.7, 10.9, 7.0, 4.2],
    "relative_humidity": [87, 84, 80, 74, 74, 75, 77, 79, 83, 86, 89, 89],
    "temp_dew": [1.6, 1.4, 3.1, 5.0, 8.5, 11.5, 13.9, 13.9, 11.7, 8.6, 5.3, 2.5],
    "vapor_pressure": [700, 690, 780, 890, 1130, 1380, 1610, 1610, 1390, 1130, 900, 750],
    "wind_speed": [4.1, 4.0, 3.8, 3.4, 3.2, 3.0, 2.9, 2.8, 2.8, 3.2, 3.5, 3.8],
}
MODELS = [model.name for model in sunyear.models()]


def dates_of(year):
    return np.arange(f"{year}-01-01", f"{year + 1}-01-01", dtype="datetime64[D]")


def hours_of(year):
    return np.arange(f"{year}-01-01", f"{year + 1}-01-01", dtype="datetime64[h]")


def monthly_means(daily, year):
    months = dates_of(year).astype("datetime64[M]")
    return np.array([daily[months == month].mean() for month in np.unique(months)])


def daily_sums(hourly):
    return hourly.reshape(*hourly.shape[:-1], -1, 24).sum(-1) * 0.0036


def weather(site, year, step="daily", seed=0, geometry="accurate"):
    """Return every input at one step."""
    rng = np.random.default_rng(seed)
    sun = sunyear.sun_days(site, dates_of(year), geometry=geometry)
    length, top = sun.day_length, sun.extraterrestrial
    if step == "monthly":
        typical = sunyear.sun_days(site, dates_of(2010), geometry=geometry)
        length = monthly_means(typical.day_length, 2010)
        top = np.minimum(monthly_means(top, year), monthly_means(typical.extraterrestrial, 2010))
    count = len(length) * (24 if step == "hourly" else 1)
    low = rng.uniform(2, 15, count)
    series = {
        "temp_max": low + rng.uniform(0, 16, count),
        "temp_min": low,
        "temp_air": rng.normal(12, 2, count),
        "cloud": rng.integers(0, 9, count) / 8,
        "relative_humidity": rng.uniform(20, 100, count),
        "wind_speed": rng.uniform(0, 18, count),
        "precipitation": rng.exponential(3, count) * (rng.random(count) < 0.4),
        "pressure": rng.uniform(95e3, 104e3, count),
        "vapor_pressure": rng.uniform(300, 2000, count),
    }
    if step == "hourly":
        lit = sunyear.sun_hours(site, year, geometry=geometry).cos_zenith > 0.1
        series["sunshine"] = lit * rng.uniform(-0.5, 1.5, count).clip(0, 1)
    else:
        series["sunshine"] = length * rng.uniform(-0.1, 1.1, count).clip(0, 1)
        series["daily_total"] = top * rng.uniform(0, 1.05, count).clip(0, 1)
    return series


def inputs_for(model, site, year, step=None, seed=0, geometry="accurate"):
    model = sunyear.model(model)
    series = weather(site, year, step or model.step, seed, geometry)
    return {name: series[name] for name in model.inputs}


def with_every_term(equation):
    """Return a combined model that uses all its terms, as a fit to a well-equipped station would."""
    names = EQUATIONS[equation].coefficients
    weights = np.random.default_rng(1).uniform(-0.004, 0.006, len(names))
    return sunyear.Model(equation, equation, {**dict(zip(names, weights, strict=True)), "constant": 0.4})


def daily_station(year):
    days = pd.DatetimeIndex(dates_of(year))
    low = 6 - 7 * np.cos(days.day_of_year.to_numpy() / 58)
    rows = {"sunshine": weather(DE_BILT, year)["sunshine"], "temp_min": low, "temp_max": low + 8}
    return sunyear.Station(pd.DataFrame(rows, days), "daily", "Made up")


def normals(*names):
    """Return a station with twelve long-term means of each of these."""
    months = pd.DataFrame({name: DE_BILT_NORMALS[name] for name in names}, pd.date_range("2019", periods=12, freq="MS"))
    return sunyear.Station(months.rename(columns={"daily_total": "ghi"}), "monthly", typical=True)


@cache
def made_up_years(site=DE_BILT, first=2011, count=9):
    """Return years of hours with seasons, spells of weather and a level for each month. Do not change them."""
    times, random = pd.date_range(f"{first}", f"{first + count - 1}-12-31 23:00", freq="h"), np.random.default_rng(0)
    days, month = np.arange(len(times)) / 24, (12 * (times.year - first) + times.month - 1).to_numpy()

    def spells(every):
        return np.interp(days, np.arange(0, days[-1] + every, every), random.normal(size=int(days[-1] // every) + 2))

    cloud = (0.55 + 0.35 * spells(0.7)).clip(0, 1)
    season = -np.cos(2 * np.pi * (days - 20) / 365.25) * (site.latitude / 6 + 1)
    air = 27 - abs(site.latitude) / 3 + season + 2 * spells(3) + random.normal(0, 1.5, 12 * count)[month]
    air += (6 - 4 * cloud) * np.cos(np.pi * (times.hour.to_numpy() - 14) / 12)
    rows = {
        "temp_air": air,
        "temp_dew": air - 1 - 7 * (1 - cloud),
        "cloud": cloud,
        "wind_speed": 1 + 3 * abs(spells(0.5)),
    }
    return sunyear.Station(pd.DataFrame(rows, times).round(1), "hourly", "Made up")


def stepped(site, year, model, **series):
    """Return a year from a Stepper, told of tomorrow where the weather is daily."""
    stepper, rows = sunyear.Stepper(site, year, model), {name: values.tolist() for name, values in series.items()}
    per_row = 1 if any(len(values) > 366 for values in rows.values()) else 24
    for name in {"temp_min", "temp_max", "precipitation"} & rows.keys():
        rows[f"next_{name}"] = [*rows[name][1:], np.nan]
    return np.array(
        [stepper.step(**{name: x[hour // per_row] for name, x in rows.items()}) for hour in range(stepper.hours)]
    )


def with_gaps(series):
    rng = np.random.default_rng(5)
    return {name: np.where(rng.random(len(values)) < 0.03, np.nan, values) for name, values in series.items()}

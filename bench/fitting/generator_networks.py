"""The generator's networks, which estimate a month's daily range, its humidity and how changeable its temperature is.

The first two learn from the ground stations, and as much again from the WMO's normals with a satellite's radiation,
which reach the deserts and the continents where we have no measured radiation.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import sunyear
from scipy.optimize import minimize
from sunyear._catalogue.vapor import saturation
from sunyear.reference import _climate as climate
from sunyear.reference._sun import Place

from bench.accuracy import hourly_stations, weather_years
from bench.accuracy.weather_years import monthly_means

NETWORKS = ("range_network", "humidity_network", "changeability_network")
UNITS = 12
DECAY = 2e-4
STEPS = 300
MOST_NORMALS = 1500


class Climates(NamedTuple):
    """Twelve means at each place."""

    places: np.ndarray
    fold: np.ndarray
    weight: np.ndarray
    ghi: np.ndarray
    high: np.ndarray
    low: np.ndarray
    humidity: np.ndarray


def range_and_humidity(high, low, humidity):
    """Return their terms, which are NaN where they are unknown."""
    with np.errstate(invalid="ignore"):
        return np.vectorize(climate.range_term)(high - low), np.vectorize(climate.humidity_term)(humidity / 100)


def mean_tops(places):
    return monthly_means(sunyear.sun_days(sunyear.Site(*places.T), weather_years.DATES.to_numpy()).extraterrestrial)


def terms_of(places, ghi, middle):
    """Return the terms up to the range's, for each place and month, as the twin has them."""
    tops = mean_tops(places)
    clearness = np.divide(ghi, tops, out=np.full_like(ghi, np.nan), where=tops > 0)
    rows = zip(places.tolist(), tops.tolist(), clearness.tolist(), middle.tolist(), strict=True)
    return np.array(
        [climate.with_temperature(climate.terms_of_radiation(Place(*p), top, k), t) for p, top, k, t in rows]
    )


@cache
def on_the_ground():
    """Return each station's long-term means."""
    years = weather_years.daily_years()
    first = np.unique(years.station, return_index=True)[1]
    means = [
        pd.DataFrame(monthly_means(years.columns[name])).groupby(years.station).mean().to_numpy()
        for name in weather_years.DAILY[:4]
    ]
    weight = years.weight[first] * np.sqrt(np.unique(years.station, return_counts=True)[1])
    return Climates(years.site._table[first], years.fold[first], weight / weight.sum(), *means)


@cache
def normals():
    """A cell counts by the root of its number of stations."""
    folder = hourly_stations.folder("world") / "normals"
    table = pd.read_csv(folder / "wmo_1991_2020.csv.gz", dtype={"id": str}).query("position_conflict == 0")
    table = table.dropna(subset=["latitude", "longitude", "elevation"]).query("-400 < elevation < 5000")
    where = table.drop_duplicates("id").set_index("id")

    def means(name):
        rows = table[table.variable == name].drop_duplicates("id").set_index("id")
        return rows.loc[:, "Jan":"Dec"].reindex(where.index).to_numpy()

    high, low, humidity = means("temp_max"), means("temp_min"), means("relative_humidity")
    humidity = np.where(np.isnan(humidity), 1e4 * means("vapour_pressure") / saturation(means("temp_mean")), humidity)
    sound = ((high - low > 1) & (high - low < 25) & (humidity > 5) & (humidity < 100)).all(1)
    where, satellite = where[sound], np.load(folder / "sse_monthly.npz")["ghi"]
    ghi = (
        0.036
        * satellite[:, (where.latitude + 90).astype(int).clip(0, 179), (where.longitude + 180).astype(int) % 360].T
    )
    weight = where.groupby([where.latitude // 10, where.longitude // 10]).name.transform("size").to_numpy() ** -0.5
    chosen = np.random.default_rng(0).choice(len(where), MOST_NORMALS, replace=False, p=weight / weight.sum())
    places = np.column_stack([where.latitude, where.longitude, where.elevation, 0 * weight])[chosen]
    fold = np.array([weather_years.fold_of(*place[:2]) for place in places])
    columns = (ghi, high[sound], low[sound], humidity[sound])
    return Climates(places, fold, np.full(len(chosen), 1 / len(chosen)), *(x[chosen] for x in columns))


def all_terms(places, ghi, high, low, humidity, weights):
    """Return every term. The last is the twin's `with_air`, on arrays."""
    terms, (ranges, humidities) = (
        terms_of(places, ghi, (high + low) / 2),
        np.nan_to_num(range_and_humidity(high, low, humidity)),
    )
    units = np.reshape(weights["changeability_network"][:-1], (UNITS, -1))
    inputs = np.array(list(map(climate.network_inputs, terms.tolist(), ranges.tolist())))
    changeability = np.maximum(inputs @ units[:, :-1].T, 0) @ units[:, -1] + weights["changeability_network"][-1]
    return np.dstack([terms, ranges, humidities, changeability.clip(-1.8, 1.1)])


def _sample_of_spreads():
    years = weather_years.daily_years()
    years = years.only((~np.isnan(monthly_means(years.columns["temp_max"] + years.columns["ghi"]))).sum(1) >= 10)
    ghi, high, low, humidity = (monthly_means(years.columns[name]) for name in weather_years.DAILY[:4])
    middle = (years.columns["temp_max"] + years.columns["temp_min"]) / 2
    variance = monthly_means(middle**2) - monthly_means(middle) ** 2
    terms, ranges = terms_of(years.site._table, ghi, (high + low) / 2), range_and_humidity(high, low, humidity)[0]
    inputs = np.array(list(map(climate.network_inputs, terms.tolist(), np.nan_to_num(ranges).tolist())))
    known = variance > 0.02
    weight, fold = (np.broadcast_to(x[:, None], known.shape)[known] for x in (years.weight, years.fold))
    return inputs[known], np.log(variance[known]) / 2 - 1, weight, fold


@cache
def _sample(name):
    """Return the inputs, the target, the weight and the fold of each month, once with the other known and once not."""
    if name == "changeability_network":
        return _sample_of_spreads()
    both = Climates(*map(np.concatenate, zip(on_the_ground(), normals(), strict=True)))
    terms = terms_of(both.places, both.ghi, (both.high + both.low) / 2)
    ranges, humidities = range_and_humidity(both.high, both.low, both.humidity)
    target, other = (ranges, humidities) if name == "range_network" else (humidities, ranges)
    inputs = [list(map(climate.network_inputs, terms.tolist(), x.tolist())) for x in (other, other * np.nan)]
    columns = (
        np.array(inputs),
        *(np.broadcast_to(x, (2, *target.shape)) for x in (target, both.weight[:, None], both.fold[:, None])),
    )
    known = ~np.isnan(columns[1] + both.ghi + both.high)
    return [column[known] for column in columns]


def fit_network(name, left_out=None):
    inputs, target, weight, fold = _sample(name)
    inputs, target, weight = (x[fold != left_out].astype(np.float32) for x in (inputs, target, weight))
    weight /= weight.sum()

    def loss(flat):
        units = flat[:-1].reshape(UNITS, -1).astype(np.float32)
        hidden = np.maximum(inputs @ units[:, :-1].T, 0)
        error = hidden @ units[:, -1] + np.float32(flat[-1]) - target
        pull = 2 * weight * error
        inward = ((hidden > 0) * np.outer(pull, units[:, -1])).T @ inputs
        gradient = np.append(np.column_stack([inward, pull @ hidden]), pull.sum())
        return float(pull @ error) / 2 + DECAY * flat @ flat, gradient + 2 * DECAY * flat

    start = np.random.default_rng(0).normal(0, 0.2, UNITS * (inputs.shape[1] + 1) + 1)
    return minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": STEPS}).x

"""How the generator's months and years vary about their long-term means, from the records of several years."""

from functools import cache

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from sunyear._catalogue import GENERATOR

from bench.accuracy import weather_years
from bench.accuracy.weather_years import monthly_means
from bench.fitting.generator_networks import all_terms
from bench.fitting.generator_statistics import DIMMEST, OF_RADIATION

FEWEST_YEARS = 4
SHRINKAGE = 0.01
MEAN_SIZE = np.sqrt(2 / np.pi)  # of a standard normal number
# The air's months see this year's clearness, and not the long-term one, so the terms that read it would bias them.
OF_AIR = np.r_[:6, OF_RADIATION:20]


@cache
def _anomalies():
    """Return the years, their months' terms, and each quantity's anomalies in the kernels' own measure."""
    years = weather_years.daily_years()
    means = {name: pd.DataFrame(monthly_means(years.columns[name])) for name in weather_years.DAILY}
    usual = {name: table.groupby(years.station).transform("mean").to_numpy() for name, table in means.items()}

    def anomalies(table, scale):
        count = table.groupby(years.station).transform("count").where(lambda x: x >= FEWEST_YEARS)
        return (
            (table - table.groupby(years.station).transform("mean")) * np.sqrt(count / (count - 1))
        ).to_numpy() / scale

    lit = np.where(monthly_means(years.columns["top"]) > DIMMEST, 1, np.nan)
    humidity, cloud = usual["relative_humidity"].clip(10, 95) / 100, usual["cloud"]
    found = {
        "clearness": anomalies(means["ghi"], usual["ghi"] * lit),
        "temperature": anomalies(means["temp_max"] + means["temp_min"], 2),
        "range": anomalies(means["temp_max"] - means["temp_min"], usual["temp_max"] - usual["temp_min"]),
        "humidity": anomalies(means["relative_humidity"], 100 * humidity * (1 - humidity)),
        "cloud": anomalies(means["cloud"], cloud * (1 - cloud)),
    }
    return years, all_terms(years.site._table, *(usual[name] for name in weather_years.DAILY[:4]), GENERATOR), found


def _normal_fit(values, terms, weight, driver):
    """Fit values = (b·terms) driver + exp(a·terms) z and return a and b.

    The fit is to absolute errors, so that a few months of a faulty sensor do not widen every year.
    """
    known = ~np.isnan(values + driver) & (weight > 0)
    values, terms, driver, weight = values[known], terms[known], driver[known], weight[known] / weight[known].sum()
    size, count = values.std(), terms.shape[1]
    shrinkage = SHRINKAGE * np.tile(np.arange(count) > 0, 2)

    def loss(flat):
        log_spread = terms @ flat[:count]
        z = (values / size - driver * (terms @ flat[count:])) * np.exp(-log_spread)
        pull = np.sign(z) / MEAN_SIZE
        gradient = np.r_[weight * (1 - z * pull) @ terms, -weight * pull * driver * np.exp(-log_spread) @ terms]
        return weight @ (log_spread + z * pull) + shrinkage @ flat**2, gradient + 2 * shrinkage * flat

    spread, slope = np.split(minimize(loss, np.zeros(2 * count), jac=True).x, 2)
    return spread + np.log(size) * (np.arange(count) == 0), slope * size


def _year_share(standard, weight):
    """Return the mean correlation between two months of one year."""
    known = (~np.isnan(standard)).sum(1)
    products = np.nansum(standard, 1) ** 2 - np.nansum(standard**2, 1)
    return weight @ products / (weight @ (np.nansum(standard**2, 1) * (known - 1)))


def fit_years(left_out=None):
    years, terms, anomalies = _anomalies()
    of_years = years.weight * (years.fold != left_out)
    weight = np.repeat(of_years[:, None], 12, 1)
    spread, _ = _normal_fit(anomalies["clearness"], terms[..., :OF_RADIATION], weight, 0 * weight)
    clearness = anomalies["clearness"] / np.exp(terms[..., :OF_RADIATION] @ spread)
    weights, own = {"month_spread": spread}, {}
    for name in ("temperature", "range", "humidity"):
        spread, slope = np.zeros((2, terms.shape[-1]))
        spread[OF_AIR], slope[OF_AIR] = _normal_fit(anomalies[name], terms[..., OF_AIR], weight, clearness)
        weights |= {f"month_{name}_spread": spread, f"month_{name}_by_clearness": slope}
        own[name] = (anomalies[name] - terms @ slope * clearness) / np.exp(terms @ spread)
    weights["month_cloud_by_clearness"] = _normal_fit(anomalies["cloud"], terms[..., :1], weight, clearness)[1]
    weights["year_share"] = np.array([_year_share(x, of_years) for x in (clearness, own["temperature"])])
    return weights

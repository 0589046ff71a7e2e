"""What the generator's days and hours are held to: statistics of each measured month or day."""

import numpy as np
import sunyear
from sunyear.reference import _climate as climate
from sunyear.reference._sun import Place

from bench.accuracy import stations, weather_years
from bench.accuracy.weather_years import YEAR, by_month, generate, monthly_means, over_days
from bench.fitting.generator_moments import Moments
from bench.fitting.generator_networks import all_terms, terms_of

YEARS_A_STATION = 4
LEVELS = (-0.15, -0.06, 0, 0.04, 0.08, 0.15)  # of clearness less its mean, at which the distribution is matched
OF_RADIATION = 12  # the terms that need no temperature
TAIL = np.arange(1, 7)  # the ranks of the days that stand for a year's hottest and coldest
DIMMEST = 3  # MJ/m² above the atmosphere: on darker days, clearness is mostly the sensor's error


class Anomalies:
    """Days less their month's mean, on the days that were measured."""

    def __init__(self, days, measured):
        laid = by_month(np.where(np.isnan(measured), np.nan, days))
        self.known = ~np.isnan(laid)
        self.count = np.where(self.known.sum(-1) >= weather_years.FEWEST_DAYS, self.known.sum(-1), np.nan)
        self.values = np.nan_to_num(laid - (np.nansum(laid, -1) / self.count)[..., None])
        self.spread = np.sqrt(self.mean(self.values**2)).clip(1e-6)
        self.standard = self.values / self.spread[..., None]

    def mean(self, values):
        return values.sum(-1) / self.count

    def correlation(self, other):
        return self.mean(self.standard * other.standard) + 0 * other.count

    def persistence(self):
        return self.mean(self.standard[..., 1:] * self.standard[..., :-1])

    def change(self):
        return np.sqrt(self.mean((np.diff(self.values) * (self.known[..., 1:] & self.known[..., :-1])) ** 2))

    def extremes(self):
        return self.values.max(-1) + 0 * self.count, self.values.min(-1) + 0 * self.count

    def dullest_spell(self):
        """Return the lowest sum of four days in a row."""
        return sum(self.values[..., i : i + 28] for i in range(4)).min(-1) + 0 * self.count

    def skewness(self):
        return self.mean(self.standard**2 * self.standard)


def _some_years(years):
    """Keep each station's fullest years, with its whole weight."""
    fullness = (~np.isnan(years.columns["ghi"] + years.columns["temp_max"])).sum(1)
    order = np.lexsort((-fullness, years.station))
    kept = order[np.arange(len(order)) - np.searchsorted(years.station[order], years.station[order]) < YEARS_A_STATION]
    had, has = np.bincount(years.station), np.bincount(years.station[kept])
    years = years.only(kept)
    return years._replace(weight=years.weight * np.sqrt(had[years.station] / has[years.station]))


def _moments(rows, years, describe, measured, simulate, terms):
    def flat(columns):
        return np.stack(describe(columns), -1).reshape(terms.shape[0] * terms.shape[1], -1)

    weight, fold = (np.repeat(x, terms.shape[1]) for x in (years.weight, years.fold))
    return Moments(rows, lambda *how: flat(simulate(*how)), flat(measured), terms.reshape(len(fold), -1), weight, fold)


def _usual(spread, terms):
    """Return a smooth estimate of a spread. Variances are matched relative to it, so that calm climates count too."""
    known = spread > 1e-3
    return np.exp(terms @ np.linalg.lstsq(terms[known], np.log(spread[known]), rcond=None)[0])


def _rows(prefix, names):
    return [f"{prefix}_{name}" for name in names.split()]


def days_of_radiation(_weights):
    years = _some_years(weather_years.daily_years())
    top = np.where(years.columns["top"] > DIMMEST, years.columns["top"], np.nan)
    means = monthly_means(years.columns["ghi"])

    terms = terms_of(years.site._table, means, 0 * means)[..., :OF_RADIATION]
    usual = _usual(Anomalies(years.columns["ghi"] / top, years.columns["ghi"] / top).spread, terms)

    # A battery is sized by the dull spells of the darkest months.
    darkest = np.argsort(np.argsort(np.nan_to_num(means, nan=99))) < 3

    def describe(ghi):
        k = Anomalies(ghi / top, years.columns["ghi"] / top)
        above = (k.mean(np.tanh((k.values - level) / 0.02) * k.known) for level in LEVELS)
        return (k.spread / usual) ** 2, k.persistence(), *k.extremes(), k.dullest_spell() * darkest, *above

    def simulate(weights, seed):
        return 0.0036 * over_days(generate(years, weights, ["ghi"], seed, daily_total=means)["ghi"])

    return _moments(
        _rows("day", "ceiling floor spread persistence"), years, describe, years.columns["ghi"], simulate, terms
    )


def days_of_air(weights):
    years = _some_years(weather_years.daily_years())
    years = years.only((~np.isnan(monthly_means(years.columns["temp_max"] + years.columns["ghi"]))).sum(1) >= 10)
    real, top = years.columns, np.where(years.columns["top"] > DIMMEST, years.columns["top"], np.nan)
    means = {name: monthly_means(real[name]) for name in weather_years.DAILY[:4]}
    terms = all_terms(years.site._table, *means.values(), weights)
    means["daily_total"] = means.pop("ghi")
    usual = _usual(Anomalies((real["temp_max"] + real["temp_min"]) / 2, real["temp_max"]).spread, terms)
    # A building's plant is sized by the hottest days of summer and the coldest of winter.
    warmth = np.argsort(np.argsort(np.nan_to_num(means["temp_max"] + means["temp_min"], nan=20)))

    def describe(days):
        k = Anomalies(days["ghi"] / top, real["ghi"] / top)
        t = Anomalies((days["temp_max"] + days["temp_min"]) / 2, real["temp_max"])
        r = Anomalies(days["temp_max"] - days["temp_min"], real["temp_max"])
        h = Anomalies(days["relative_humidity"], real["relative_humidity"])
        hottest, coldest = (np.sort(days[name] + 0 * real[name]) for name in ("temp_max", "temp_min"))
        hottest = np.take_along_axis(hottest, (~np.isnan(hottest)).sum(1, keepdims=True) - 1 - TAIL, 1)
        return (
            *((t.spread / usual) ** 2, (t.change() / usual) ** 2, t.skewness(), t.correlation(k)),
            hottest.mean(1, keepdims=True) * (warmth >= 9),
            coldest[:, TAIL].mean(1, keepdims=True) * (warmth < 3),
            *(r.spread, r.persistence(), r.correlation(k), r.correlation(t)),
            *(h.spread, h.persistence(), h.correlation(k), h.correlation(t), h.correlation(r)),
        )

    def simulate(weights, seed):
        hours = generate(years, weights, ["ghi", "temp_air", "relative_humidity"], seed, **means)
        return {
            "ghi": 0.0036 * over_days(hours["ghi"]),
            "temp_max": over_days(hours["temp_air"], np.maximum),
            "temp_min": over_days(hours["temp_air"], np.minimum),
            "relative_humidity": over_days(hours["relative_humidity"]) / 24,
        }

    rows = _rows("temperature", "spread persistence skew by_clearness")
    rows += _rows("range", "spread persistence by_clearness by_temperature")
    rows += _rows("humidity", "spread persistence by_clearness by_temperature by_range")
    return _moments(rows, years, describe, real, simulate, terms)


def hours_of_radiation(_weights):
    years = weather_years.hourly_years()
    real, top, cos_zenith = (years.columns[name] for name in ("ghi", "top", "cos_zenith"))
    totals, offered = 0.0036 * over_days(real), 0.0036 * over_days(top)
    clearness = np.where(offered > 2 * DIMMEST, totals / offered.clip(1e-9), np.nan)
    lit = (top > 100).astype(float)
    pairs, low = lit * np.roll(lit, 1, -1), lit * (cos_zenith < 0.35)

    def describe(ghi):
        anomaly = ghi / top.clip(1) - np.repeat(clearness, 24, -1)
        dni = stations.quietly(sunyear.split, years.site, YEAR, ghi)[0]
        means = (
            (anomaly**2, lit),
            ((anomaly - np.roll(anomaly, 1, -1)) ** 2, pairs),
            (anomaly, low),
            (anomaly**2 * anomaly, lit),
        )
        return *(over_days(x * rows) / over_days(rows).clip(1) for x, rows in means), over_days(dni) / offered.clip(
            1
        ) + 0 * clearness

    def simulate(weights, seed):
        return generate(years, weights, ["ghi"], seed, daily_total=totals)["ghi"]

    days = zip(years.site._table.tolist(), offered.tolist(), np.nan_to_num(clearness).tolist(), strict=True)
    terms = np.array(
        [[climate.terms_of_sky(Place(*place), *day) for day in zip(*own, strict=True)] for place, *own in days]
    )
    return _moments(_rows("hour", "ceiling dimming spread persistence"), years, describe, real, simulate, terms)


def hours_of_humidity(weights):
    years = weather_years.hourly_years()
    years = years.only(
        (~np.isnan(monthly_means(over_days(years.columns["relative_humidity"] + years.columns["temp_air"])))).sum(1)
        >= 6
    )
    air, humidity = years.columns["temp_air"], years.columns["relative_humidity"]
    days = {"daily_total": 0.0036 * over_days(years.columns["ghi"]), "temp_max": over_days(air, np.maximum)}
    days |= {"temp_min": over_days(air, np.minimum), "relative_humidity": over_days(humidity) / 24}

    def describe(hours):
        """Return the afternoon's humidity less the day's."""
        afternoon = hours.reshape(len(hours), -1, 24)[..., 12:16].mean(-1) - over_days(hours) / 24
        return [monthly_means(afternoon + 0 * days["relative_humidity"] + 0 * days["temp_max"])]

    def simulate(weights, seed):
        return generate(years, weights, ["relative_humidity"], seed, **days)["relative_humidity"]

    terms = all_terms(years.site._table, *map(monthly_means, days.values()), weights)
    return _moments(["vapor_tracking"], years, describe, humidity, simulate, terms)

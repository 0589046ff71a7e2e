"""Days of clearness, temperature and humidity that keep their month's mean."""

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.shared import MONTH_STARTS


def _curve_of_each_month():
    nodes = wanted = np.eye(12)
    for _ in range(5):
        before, after = ((np.roll(nodes, side, 1) - nodes) / 2 for side in (1, -1))
        nodes = wanted - (before + after) / 4
    ends = np.where(g.POSITION >= 0, after[:, g.MONTH_OF_DAY], before[:, g.MONTH_OF_DAY])
    return nodes[:, g.MONTH_OF_DAY] + abs(g.POSITION) * ends


CURVE = _curve_of_each_month()  # the smooth curve through twelve means is linear in them


def means(values):
    return np.add.reduceat(values, MONTH_STARTS[:-1], -1) / g.COUNTS


def each_day(monthly):
    return monthly.repeat(g.COUNTS, -1)


def newton_factor(shortfall, slope, limit):
    step = (shortfall / np.maximum(slope, 1e-30)).clip(-limit, limit)
    return (2 + step) / (2 - step)


def varied(mean, anomalies, floor, ceiling, weights=1):
    """Add anomalies to the logit of where the months' curve lies between the bounds. Weights have a mean of 1."""
    low, width, wanted = each_day(floor), each_day(ceiling - floor), (mean - floor) / (ceiling - floor)
    usual = ((mean @ CURVE - low) / width).clip(0.02, 0.98)
    odds = usual / (1 - usual) * np.exp(anomalies.clip(-12, 12))
    for _ in range(3):
        rest = 1 / (1 + odds)
        weighted = weights * odds * rest
        odds *= each_day(newton_factor(wanted - means(weighted), means(weighted * rest), 1.2))
    shares = odds / (1 + odds)
    present = means(weights * shares)
    scale = np.where(present > wanted, wanted / present, (1 - wanted) / (1 - present))
    return low + width * (shares * each_day(scale) + each_day((present <= wanted) * (1 - scale)))


def of_clearness(climate, z, top, k):
    floor, ceiling = climate[[g.FLOOR, g.CEILING]][:, MONTH_STARTS[:-1]]
    anomalies = climate[g.SPREAD + g.CLEARNESS] * z[g.CLEARNESS]
    return varied(k, anomalies, floor * k, k + ceiling * (0.9 - k), top / each_day(means(top)))


def of_air(climate, z, clearness, k, middles, widths, fractions):
    """Return the middle of each day's extremes, their range, and the relative humidity from 0 to 1."""
    clearer, spread, own = (clearness - k @ CURVE) / 0.15, climate[g.SPREAD : g.SKEW], z[g.TEMPERATURE]
    anomalies = spread[g.TEMPERATURE] * (own + climate[g.SKEW].clip(-0.2, 0.2) * (own * own - 1))
    anomalies += climate[g.TEMPERATURE_BY_CLEARNESS] * clearer
    anomalies = np.maximum(anomalies, each_day(((middles + 50) / 30).clip(0.3, 1)) * anomalies)
    middle = (middles - means(anomalies)) @ CURVE + anomalies
    middle += each_day(middles - means(middle))
    warmer = (middle - middles @ CURVE) / 3

    anomalies = spread[g.RANGE] * z[g.RANGE] + climate[g.RANGE_BY_CLEARNESS] * clearer
    width = varied(widths, anomalies + climate[g.RANGE_BY_TEMPERATURE] * warmer, np.zeros(12), 8 + 1.5 * widths)
    gaps = np.zeros((len(width), 366))
    gaps[:, 1:-1] = np.maximum(abs(np.diff(middle)) - (width[:, 1:] + width[:, :-1]) / 2, 0)
    width += np.maximum(gaps[:, 1:], gaps[:, :-1])
    width *= each_day(widths / means(width))

    anomalies = spread[g.HUMIDITY] * z[g.HUMIDITY] + climate[g.HUMIDITY_BY_CLEARNESS] * clearer
    anomalies += climate[g.HUMIDITY_BY_TEMPERATURE] * warmer
    anomalies += climate[g.HUMIDITY_BY_RANGE] * (width - widths @ CURVE) * each_day(3 / (widths + 1))
    return middle, width, varied(fractions, anomalies, np.zeros(12), np.ones(12))

"""Days of clearness, temperature and humidity that keep their month's mean."""

import math

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numba import clamp, fast
from bench.speed.same_job.shared import MONTH_STARTS


@fast
def means(values):
    monthly = np.empty(12)
    for m in range(12):
        monthly[m] = values[MONTH_STARTS[m] : MONTH_STARTS[m + 1]].sum() / g.COUNTS[m]
    return monthly


@fast
def curve(monthly):
    nodes, before, after, days = monthly.copy(), np.empty(12), np.empty(12), np.empty(365)
    for _ in range(5):
        for m in range(12):
            before[m], after[m] = (nodes[m - 1] - nodes[m]) / 2, (nodes[(m + 1) % 12] - nodes[m]) / 2
        for m in range(12):
            nodes[m] = monthly[m] - (before[m] + after[m]) / 4
    for day, m in enumerate(g.MONTH_OF_DAY):
        days[day] = nodes[m] + g.POSITION[day] * (after[m] if g.POSITION[day] >= 0 else -before[m])
    return days


@fast
def newton_factor(shortfall, slope, limit):
    step = clamp(shortfall / max(slope, 1e-30), -limit, limit)
    return (2 + step) / (2 - step)


@fast
def vary_month(values, anomalies, weights, m, floor, ceiling, mean):
    """Add anomalies to the logit of where month m's values lie between the bounds, and keep its weighted mean."""
    own = slice(MONTH_STARTS[m], MONTH_STARTS[m + 1])
    values, anomalies, weights = values[own], anomalies[own], weights[own]
    wanted, whole, shift = (mean - floor) / (ceiling - floor), weights.sum(), 1.0
    for i in range(len(values)):
        usual = clamp((values[i] - floor) / (ceiling - floor), 0.02, 0.98)
        values[i] = usual / (1 - usual) * math.exp(clamp(anomalies[i], -12.0, 12.0))
    for step in range(4):
        present = slope = 0.0
        for i in range(len(values)):
            rest = 1 / (1 + values[i] * shift)
            present, slope = present + weights[i] * (1 - rest), slope + weights[i] * (1 - rest) * rest
        present /= whole
        shift *= newton_factor(wanted - present, slope / whole, 1.2) if step < 3 else 1
    scale = wanted / present if present > wanted else (1 - wanted) / (1 - present)
    base = 0 if present > wanted else 1 - scale
    for i in range(len(values)):
        values[i] = floor + (ceiling - floor) * (base + scale * (1 - 1 / (1 + values[i] * shift)))


@fast
def of_clearness(climate, z, top, k):
    clearness, anomalies = curve(k), np.empty(365)
    for day, m in enumerate(g.MONTH_OF_DAY):
        anomalies[day] = climate[g.SPREAD + g.CLEARNESS, m] * z[g.CLEARNESS, day]
    for m in range(12):
        floor, ceiling = climate[g.FLOOR, m] * k[m], k[m] + climate[g.CEILING, m] * (0.9 - k[m])
        vary_month(clearness, anomalies, top, m, floor, ceiling, k[m])
    return clearness


@fast
def of_temperature(climate, z, clearer, middles):
    anomalies = np.empty(365)
    for day, m in enumerate(g.MONTH_OF_DAY):
        own = z[g.TEMPERATURE, day] + clamp(climate[g.SKEW, m], -0.2, 0.2) * (z[g.TEMPERATURE, day] ** 2 - 1)
        x = climate[g.SPREAD + g.TEMPERATURE, m] * own + climate[g.TEMPERATURE_BY_CLEARNESS, m] * clearer[day]
        anomalies[day] = max(x, clamp((middles[m] + 50) / 30, 0.3, 1.0) * x)
    middle = curve(middles - means(anomalies)) + anomalies
    present = means(middle)
    for day, m in enumerate(g.MONTH_OF_DAY):
        middle[day] += middles[m] - present[m]
    return middle


@fast
def widened(width, middle, widths):
    """Days must meet their neighbours at midnight."""
    wider, before = np.empty(365), 0.0
    for day in range(365):
        after = max(abs(middle[day + 1] - middle[day]) - (width[day + 1] + width[day]) / 2, 0) if day < 364 else 0
        wider[day], before = width[day] + max(before, after), after
    present = means(wider)
    for day, m in enumerate(g.MONTH_OF_DAY):
        wider[day] *= widths[m] / present[m]
    return wider


@fast
def of_air(climate, z, clearness, months):
    """Return the middle of each day's extremes, their range, and the relative humidity from 0 to 1."""
    widths, anomalies, even = months[g.RANGE], np.empty(365), np.ones(365)
    clearer = (clearness - curve(months[g.CLEARNESS])) / 0.15
    middle = of_temperature(climate, z, clearer, months[g.TEMPERATURE])
    warmer, usual_width = (middle - curve(months[g.TEMPERATURE])) / 3, curve(widths)

    for day, m in enumerate(g.MONTH_OF_DAY):
        response = climate[g.RANGE_BY_CLEARNESS, m] * clearer[day] + climate[g.RANGE_BY_TEMPERATURE, m] * warmer[day]
        anomalies[day] = climate[g.SPREAD + g.RANGE, m] * z[g.RANGE, day] + response
    width = usual_width.copy()
    for m in range(12):
        vary_month(width, anomalies, even, m, 0.0, 8 + 1.5 * widths[m], widths[m])
    width = widened(width, middle, widths)

    for day, m in enumerate(g.MONTH_OF_DAY):
        response = climate[g.HUMIDITY_BY_RANGE, m] * 3 * (width[day] - usual_width[day]) / (widths[m] + 1)
        response += climate[g.HUMIDITY_BY_CLEARNESS, m] * clearer[day]
        response += climate[g.HUMIDITY_BY_TEMPERATURE, m] * warmer[day]
        anomalies[day] = climate[g.SPREAD + g.HUMIDITY, m] * z[g.HUMIDITY, day] + response
    fraction = curve(months[g.HUMIDITY])
    for m in range(12):
        vary_month(fraction, anomalies, even, m, 0.0, 1.0, months[g.HUMIDITY, m])
    return middle, width, fraction

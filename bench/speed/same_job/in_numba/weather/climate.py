"""The generator's parameters, from terms that describe each month's climate."""

import math

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numba import clamp, fast


@fast
def terms_of_place(place):
    latitude, height = abs(place[0]), clamp(place[2], 0.0, 3500.0) / 1000
    return 1.0, min(latitude, 70) / 45 - 1, max(1 - latitude / 30, 0), max(1 - abs(latitude - 47) / 15, 0), height


@fast
def describe_months(means, top):
    months = np.empty((4, 12))
    for m in range(12):
        months[g.CLEARNESS, m], months[g.HUMIDITY, m] = means[0, m] / top[m], means[3, m] / 100
        months[g.TEMPERATURE, m], months[g.RANGE, m] = (means[1, m] + means[2, m]) / 2, means[1, m] - means[2, m]
    return months


@fast
def weighed(weights, terms):
    total = 0.0
    for i in range(len(terms)):
        total += weights[i] * terms[i]
    return total


@fast
def parameters(own_terms, top, months):
    """Return a row of twelve for each parameter."""
    middle, offered, found = months[g.TEMPERATURE], top.sum(), np.empty((len(g.MONTH_WEIGHTS), 12))
    years_k = 5 * (clamp((0.5 + weighed(months[g.CLEARNESS], top)) / (1 + offered), 0.1, 0.8) - 0.5)
    summers, clearest, usual_range, warmest, coldest = 0.0, years_k, 0.0, middle[0], middle[0]
    for m in range(12):
        k = 5 * (clamp(months[g.CLEARNESS, m], 0.1, 0.8) - 0.5)
        summers += (k - years_k) * clamp((top[m] - offered / 12) / 10, -1.0, 1.0) / 4
        usual_range += (clamp(months[g.RANGE, m], 2.0, 22.0) - 10) / 60
        clearest, warmest, coldest = max(clearest, k), max(warmest, middle[m]), min(coldest, middle[m])
    years_level, seasons = clamp(middle.sum() / 12, -35.0, 38.0) / 15 - 1, min(warmest - coldest, 45) / 15 - 1
    for m in range(12):
        k, sun, t = 5 * (clamp(months[g.CLEARNESS, m], 0.1, 0.8) - 0.5), top[m] / 30 - 1, middle[m]
        level, heat, frost = clamp(t, -35.0, 38.0) / 15 - 1, clamp(t - 18, 0.0, 18.0) / 10, clamp(-t, 0.0, 25.0) / 10
        warming = clamp((middle[(m + 1) % 12] - middle[m - 1]) / 8, -2.5, 2.5)
        of_range = (clamp(months[g.RANGE, m], 2.0, 22.0) - 10) / 5
        of_sky = (*own_terms, sun, k, k * k, years_k, k * sun, clearest, summers)
        terms = np.array((*of_sky, level, heat, frost, years_level, seasons, warming, 1.0, of_range, usual_range))
        changeability = g.NETWORK_CONSTANT
        for unit in g.NETWORK:
            changeability += unit[-1] * max(weighed(unit, terms), 0)
        terms[18], terms[19] = of_range, 5 * (clamp(months[g.HUMIDITY, m], 0.1, 0.97) - 0.7)
        terms[20] = clamp(changeability, -1.8, 1.1)
        for row in range(len(found)):
            x = weighed(g.MONTH_WEIGHTS[row], terms)
            found[row, m] = 1 / (1 + math.exp(-x)) if row < g.SPREAD else math.exp(x) if row < g.SKEW else x
    return found

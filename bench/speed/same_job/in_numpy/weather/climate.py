"""The generator's parameters, from terms that describe each month's climate."""

import numpy as np

from bench.speed.same_job import generator as g


def terms_of_place(place):
    latitude, height = abs(place[0]), min(max(place[2], 0), 3500) / 1000
    tropics, storm_track = max(1 - latitude / 30, 0), max(1 - abs(latitude - 47) / 15, 0)
    return np.array([1, min(latitude, 70) / 45 - 1, tropics, storm_track, height])


def parameters(own_terms, top, clearness, middle, width, fraction):
    """Return a row of twelve for each parameter."""
    year = min(max((0.5 + clearness @ top) / (1 + top.sum()), 0.1), 0.8)
    k, years_k, sun = 5 * (clearness.clip(0.1, 0.8) - 0.5), 5 * (year - 0.5), top / 30 - 1
    summers = (k - years_k) @ ((top - top.mean()) / 10).clip(-1, 1) / 4
    of_range = (width.clip(2, 22) - 10) / 5
    rows = (
        *own_terms,
        *(sun, k, k * k, years_k, k * sun, max(years_k, k.max()), summers),
        *(middle.clip(-35, 38) / 15 - 1, (middle - 18).clip(0, 18) / 10, (-middle).clip(0, 25) / 10),
        *(min(max(middle.mean(), -35), 38) / 15 - 1, min(np.ptp(middle), 45) / 15 - 1),
        ((np.roll(middle, -1) - np.roll(middle, 1)) / 8).clip(-2.5, 2.5),
        *(1, of_range, of_range.mean()),
    )
    terms = np.empty((21, 12))
    for i, row in enumerate(rows):
        terms[i] = row
    changeability = g.NETWORK_CONSTANT + g.NETWORK[:, -1] @ np.maximum(g.NETWORK[:, :-1] @ terms, 0)
    terms[18:] = of_range, 5 * (fraction.clip(0.1, 0.97) - 0.7), changeability.clip(-1.8, 1.1)
    found = g.MONTH_WEIGHTS @ terms
    found[: g.SPREAD] = 1 / (1 + np.exp(-found[: g.SPREAD]))
    found[g.SPREAD : g.SKEW] = np.exp(found[g.SPREAD : g.SKEW])
    return found

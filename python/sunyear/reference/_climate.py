"""The generator's parameters: weighted sums of terms that describe a month's climate."""

from collections.abc import Mapping
from math import exp, isnan, prod
from statistics import fmean

from .._catalogue import GENERATOR, GENERATOR_CONSTANTS
from ._means import Numbers, clamp, known_or, mean_of_known
from ._sun import Place

Terms = list[list[float]]  # for each month
Weights = Mapping[str, Numbers]

_TERM_SUN = 5


def terms_of_sky(place: Place, top: float, clearness: float) -> list[float]:
    """Return those of a day, or of a month's mean day. `top` is its extraterrestrial irradiation."""
    latitude, k = abs(place.latitude), clearness_term(clearness)
    height = clamp(place.elevation, 0, 3500) / 1000
    tropics, storm_track = max(1 - latitude / 30, 0), max(1 - abs(latitude - 47) / 15, 0)
    return [1, min(latitude, 70) / 45 - 1, tropics, storm_track, height, top / 30 - 1, k, k**2]


def clearness_term(clearness: float) -> float:
    return 5 * (clamp(clearness, 0.1, 0.8) - 0.5)


def dimmed_by_dust(place: Place, clearness: float) -> float:
    """1 for a clear sky over the Sahara, the Sahel and Arabia, and 0 for a dull one or from 5° beyond them."""
    longitude = place.longitude - 360 if place.longitude > 180 else place.longitude
    outside = max(10 - place.latitude, place.latitude - 32), max(-17 - longitude, longitude - 60)
    return prod(clamp(1 - degrees / 5, 0, 1) for degrees in outside) * clamp((clearness - 0.48) / 0.1, 0, 1)


def range_term(daily_range: float) -> float:
    return (clamp(daily_range, 2, 22) - 10) / 5


def humidity_term(fraction: float) -> float:
    return 5 * (clamp(fraction, 0.1, 0.97) - 0.7)


def terms_of_radiation(place: Place, tops: Numbers, clearness: Numbers) -> Terms:
    """A month whose clearness is unknown, or which is nearly dark, takes the year's."""
    known = [(k, top) for k, top in zip(clearness, tops, strict=True) if not isnan(k)]
    year = clamp((0.5 + sum(k * top for k, top in known)) / (1 + sum(top for _, top in known)), 0.1, 0.8)
    own = [
        year + known_or(clamp(k, 0.1, 0.8) - year, 0) * min(top / 3, 1) for k, top in zip(clearness, tops, strict=True)
    ]
    summers = sum(5 * (k - year) * clamp((top - fmean(tops)) / 10, -1, 1) for k, top in zip(own, tops, strict=True)) / 4
    clearest = clearness_term(max(year, *own))
    return [
        [*terms_of_sky(place, top, k), clearness_term(year), clearness_term(k) * (top / 30 - 1), clearest, summers]
        for k, top in zip(own, tops, strict=True)
    ]


def _with_seasons(tops: Numbers, temperature: Numbers) -> list[float]:
    """Put unknown months on a line through the known ones, against the sun of the month before."""
    suns = [tops[month - 1] for month in range(12)]
    pairs = [(sun, x) for sun, x in zip(suns, temperature, strict=True) if not isnan(x)]
    mean_sun, mean = (fmean(own) for own in zip(*pairs or [(0, 15)], strict=True))
    covariation = 100 * GENERATOR_CONSTANTS["USUAL_RESPONSE"] + sum((sun - mean_sun) * (x - mean) for sun, x in pairs)
    response = covariation / (100 + sum((sun - mean_sun) ** 2 for sun, _ in pairs))
    return [known_or(x, mean + response * (sun - mean_sun)) for sun, x in zip(suns, temperature, strict=True)]


def with_temperature(terms: Terms, temperature: Numbers) -> Terms:
    known = _with_seasons([30 * (month[_TERM_SUN] + 1) for month in terms], temperature)
    year = fmean(known)
    seasons = min(max(known) - min(known), 45) / 15 - 1
    months = []
    for month, own in enumerate(known):
        before, following = known[month - 1], known[(month + 1) % 12]
        level, years_level = (clamp(x, -35, 38) / 15 - 1 for x in (own, year))
        heat, frost = clamp(own - 18, 0, 18) / 10, clamp(-own, 0, 25) / 10
        warming = clamp((following - before) / 8, -2.5, 2.5)
        months.append([*terms[month], level, heat, frost, years_level, seasons, warming])
    return months


def with_air(terms: Terms, ranges: Numbers, fractions: Numbers, weights: Weights = GENERATOR) -> Terms:
    """Add the range, the humidity, and the log of the spread of temperature that a network expects."""
    of_ranges = [known_or(range_term(x), 0) for x in ranges]
    changeability = network("changeability_network", network_inputs(terms, of_ranges), weights)
    return [
        [*terms[m], of_ranges[m], known_or(humidity_term(fractions[m]), 0), clamp(changeability[m], -1.8, 1.1)]
        for m in range(12)
    ]


def network_inputs(terms: Terms, other: Numbers) -> Terms:
    """`other` is the term of the range for an estimate of humidity, or the reverse, and NaN where it is unknown."""
    year = mean_of_known(other)
    return [[*month, *([0, 0, 0] if isnan(x) else [1, x, year])] for month, x in zip(terms, other, strict=True)]


def network(name: str, inputs: Terms, weights: Weights = GENERATOR) -> list[float]:
    """One layer of rectified units. Each has its inputs' weights and then its own, and a constant comes last."""
    *inner, constant = weights[name]
    size = len(inputs[0]) + 1
    units = [inner[start : start + size] for start in range(0, len(inner), size)]
    return [constant + sum(unit[-1] * max(weighed(unit[:-1], month), 0) for unit in units) for month in inputs]


def weighed(weights: Numbers, terms: Numbers) -> float:
    return sum(weight * term for weight, term in zip(weights, terms, strict=True))


def linear(name: str, terms: Terms) -> list[float]:
    return [weighed(GENERATOR[name], month) for month in terms]


def positive(name: str, terms: Terms) -> list[float]:
    return [exp(x) for x in linear(name, terms)]


def share(name: str, terms: Terms) -> list[float]:
    return [1 / (1 + exp(-x)) for x in linear(name, terms)]

"""Days that keep their month's mean: along a smooth curve, or varying between a floor and a ceiling."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import exp, isnan, nan
from statistics import fmean

from ._sun import Day

Numbers = Sequence[float]


def clamp(x: float, low: float, high: float) -> float:
    """NaN stays NaN."""
    return low if x < low else high if x > high else x


def known_or(x: float, fallback: float) -> float:
    return fallback if isnan(x) else x


def mean_of_known(values: Iterable[float]) -> float:
    return fmean([x for x in values if not isnan(x)] or [nan])


def stretched(shares: Numbers, present: float, wanted: float) -> list[float]:
    """Take shares from 0 to 1 from their `present` mean to another, toward one bound or the other."""
    if present > wanted:
        return [share * wanted / present for share in shares]
    return [1 - (1 - share) * (1 - wanted) / max(1 - present, 1e-100) for share in shares]


class Months:
    """A year's days, by month."""

    def __init__(self, days: list[Day]) -> None:
        self.days = days
        self.counts = [sum(day.date.month == month for day in days) for month in range(1, 13)]
        self.slices = [slice(*ends) for ends in pairwise(accumulate(self.counts, initial=0))]
        self.top = [day.top for day in days]
        self.mean_top = self.means(self.top)

    def means(self, values: Numbers) -> list[float]:
        return [mean_of_known(values[month]) for month in self.slices]

    def each_day(self, monthly: Numbers) -> list[float]:
        return [monthly[day.date.month - 1] for day in self.days]

    def curve(self, means: Numbers) -> list[float]:
        """Join the months' middles by straight lines, at the heights that nearly keep their means."""
        nodes = list(means)
        for _ in range(5):
            ends = [[known_or(nodes[(m + side) % 12] - nodes[m], 0) / 2 for side in (-1, 1)] for m in range(12)]
            nodes = [mean - sum(both) / 4 for mean, both in zip(means, ends, strict=True)]
        positions = [[(2 * i + 1) / count - 1 for i in range(count)] for count in self.counts]
        return [nodes[m] + abs(x) * ends[m][x >= 0] for m in range(12) for x in positions[m]]

    def departures(self, values: Numbers, means: Numbers) -> list[float]:
        return [known_or(x - usual, 0) for x, usual in zip(values, self.curve(means), strict=True)]

    def shifted(self, values: Numbers, means: Numbers) -> list[float]:
        shifts = self.each_day([new - old for new, old in zip(means, self.means(values), strict=True)])
        return [x + shift for x, shift in zip(values, shifts, strict=True)]

    def scaled(self, values: Numbers, means: Numbers) -> list[float]:
        scales = self.each_day([new / max(old, 1e-100) for new, old in zip(means, self.means(values), strict=True)])
        return [x * scale for x, scale in zip(values, scales, strict=True)]


def newton_factor(shortfall: float, slope: float, limit: float) -> float:
    """Return what a step of Newton's method on a logit multiplies the odds by: Padé's form of its exponential."""
    step = clamp(shortfall / max(slope, 1e-30), -limit, limit)
    return (2 + step) / (2 - step)


def vary_month(
    curve: Numbers, anomalies: Numbers, weights: Numbers | None, floor: float, ceiling: float, mean: float
) -> list[float]:
    """Add `anomalies` to the logit of where the `curve` lies between the bounds, and keep the weighted `mean`."""
    weights = weights or [1] * len(curve)

    def average(values: Iterable[float]) -> float:
        return sum(weight * x for weight, x in zip(weights, values, strict=True)) / sum(weights)

    usual = [clamp((x - floor) / (ceiling - floor), 0.02, 0.98) for x in curve]
    odds = [p / (1 - p) * exp(clamp(anomaly, -12, 12)) for p, anomaly in zip(usual, anomalies, strict=True)]
    wanted = (mean - floor) / (ceiling - floor)
    for _ in range(3):
        shares = [x / (1 + x) for x in odds]
        factor = newton_factor(wanted - average(shares), average(p * (1 - p) for p in shares), 1.2)
        odds = [x * factor for x in odds]
    shares = [x / (1 + x) for x in odds]
    return [floor + (ceiling - floor) * share for share in stretched(shares, average(shares), wanted)]

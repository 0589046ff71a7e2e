"""The worldwide daily models: a small network's clearness, with the model's own coefficients to correct it."""

from collections.abc import Callable, Mapping
from math import isnan, pi, sin, sqrt
from typing import TYPE_CHECKING

from .._catalogue import EQUATIONS
from .._catalogue.worldwide_weights import NETWORKS
from ._sun import Day

if TYPE_CHECKING:
    from ._equations import Weather

_WINDOW = 28  # days, the last of them today


def held(x: float, low: float, high: float) -> float:
    return max(low, min(high, x))


def _difference(w: "Weather", name: str, later: int, earlier: int, limit: float = 10, unknown: float = 0) -> float:
    change = w(name, later) - w(name, earlier)
    return unknown if isnan(change) else held(change, -limit, limit)


def _features(inputs: tuple[str, ...], day: Day, w: "Weather") -> dict[str, float]:
    known = [-back for back in range(_WINDOW) if not any(isnan(w(name, -back)) for name in inputs)]

    def mean(quantity: Callable[[int], float], typical: float) -> float:
        """Over the window's known days, and one typical day."""
        return (sum(map(quantity, known)) + typical) / (len(known) + 1)

    def spread(offset: int) -> float:
        return held(w("temp_max", offset) - w("temp_min", offset), 0, 25)

    def low(offset: int) -> float:
        return held(w("temp_min", offset), -35, 30)

    def mean_swing(name: str) -> float:
        return mean(lambda offset: abs(_difference(w, name, offset, offset - 1, unknown=2.5)), 2.5)

    def humidity(offset: int) -> float:
        return held(w("relative_humidity", offset), 10, 100)

    def wetness(offset: int) -> float:
        rain = w("precipitation") if isnan(w("precipitation", offset)) else w("precipitation", offset)
        return 0 if rain < 0.1 - 1e-6 else rain / (rain + 3)

    mean_spread = mean(spread, 10)
    features = {
        "bias": 1,
        "latitude": min(abs(day.place.latitude), 72),
        "elevation": held(day.place.elevation, 0, 3500) / 1000,
        "root_range": sqrt(spread(0)),
        "relative_range": min(spread(0) / mean_spread, 3),
        "low": low(0),
        "top": day.top,
        "high_change": _difference(w, "temp_max", 0, -1),
        "low_change": _difference(w, "temp_min", 0, -1),
        "high_next": _difference(w, "temp_max", 1, 0),
        "low_next": _difference(w, "temp_min", 1, 0),
        "high_change_two_days": _difference(w, "temp_max", 0, -2),
        "season": held(day.place.latitude / 23.45, -1, 1) * sin(2 * pi * day.number / 365),
        "mean_range": mean_spread,
        "days_known": len(known),
    }
    if "relative_humidity" in inputs:
        features |= {
            "humidity": humidity(0),
            "root_dryness": sqrt(101 - humidity(0)),
            "humidity_change": _difference(w, "relative_humidity", 0, -1, limit=40),
            "mean_humidity": mean(humidity, 70),
        }
    else:
        mean_square = mean(lambda offset: spread(offset) ** 2, 112)
        features |= {
            "range_variation": sqrt(held(mean_square / mean_spread**2 - 1, 0.01, 1)),
            "low_anomaly": held(low(0) - mean(low, low(0)), -10, 10),
            "high_swing": mean_swing("temp_max"),
            "low_swing": mean_swing("temp_min"),
        }
    if "precipitation" in inputs:
        features |= {
            "wetness": wetness(0),
            "wetness_before": wetness(-1),
            "wetness_next": wetness(1),
            "mean_wetness": mean(wetness, 0.2),
        }
    return features


def network_twin(
    equation: str,
    networks: Mapping[str, Mapping[str, tuple[float, ...]]] = NETWORKS,
    features_of: Callable[[tuple[str, ...], Day, "Weather"], dict[str, float]] = _features,
) -> Callable[[Mapping[str, float], Day, "Weather"], float]:
    weights = networks[equation]

    def estimate(c: Mapping[str, float], day: Day, w: "Weather") -> float:
        """H/H₀ = K Σ coefficient · term, with the clear sky K = 0.75 + 0.00002 z of Allen et al. (1998).

        The chief term is a network's clearness index over K. The network has one layer of rectified units, which read
        the features of the weather. Fitted for sunyear.
        """
        features = features_of(EQUATIONS[equation].inputs, day, w)
        (clearness,) = weights["level"]
        for unit, output in enumerate(weights["output"]):
            clearness += output * max(sum(weights[name][unit] * x for name, x in features.items()), 0)
        clear = 0.75 + 2e-5 * day.place.elevation
        terms = {
            "constant": 1,
            "network": held(clearness, 0.03, clear) / clear,
            "top": day.top / 40,
            "root_range": features["root_range"],
            "cover_squared": w("cloud") ** 2,
        }
        return day.top * clear * sum(weight * terms[name] for name, weight in c.items())

    return estimate


worldwide = network_twin("worldwide")
worldwide_rain = network_twin("worldwide_rain")
worldwide_humidity = network_twin("worldwide_humidity")
worldwide_rain_humidity = network_twin("worldwide_rain_humidity")

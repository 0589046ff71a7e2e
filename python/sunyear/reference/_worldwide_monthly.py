"""The worldwide models of monthly means: the daily models' form, with a month and its calendar year as features."""

from functools import partial
from math import cos, isnan, pi, sin, sqrt
from statistics import fmean, pstdev
from typing import TYPE_CHECKING

from .._catalogue.monthly_weights import MONTHLY_NETWORKS
from ._sun import Day
from ._worldwide import held, network_twin

if TYPE_CHECKING:
    from ._equations import Weather


def _covariance(first: list[float], second: list[float]) -> float:
    return fmean(x * y for x, y in zip(first, second, strict=True)) - fmean(first) * fmean(second)


def _features(inputs: tuple[str, ...], day: Day, w: "Weather") -> dict[str, float]:
    known = [month for month in range(12) if not any(isnan(w.year[name][month]) for name in inputs)]
    now = day.date.month - 1
    hemisphere = held(day.place.latitude / 23.45, -1, 1)
    root_range = {i: sqrt(held(w.year["temp_max"][i] - w.year["temp_min"][i], 0, 25)) for i in known}
    low = {i: held(w.year["temp_min"][i], -35, 30) for i in known}
    high = [held(w.year["temp_max"][i], -30, 45) for i in known]
    winter, spring = ([hemisphere * wave(2 * pi * i / 12) for i in known] for wave in (cos, sin))
    features = {
        "bias": 1,
        "latitude": min(abs(day.place.latitude), 72),
        "elevation": held(day.place.elevation, 0, 3500) / 1000,
        "top": day.top,
        "season": hemisphere * sin(2 * pi * day.number / 365),
        "months_known": len(known),
        "winter_known": fmean(winter),
        "root_range": root_range[now],
        "mean_root_range": fmean(root_range.values()),
        "root_range_spread": pstdev(root_range.values()),
        "low": low[now],
        "mean_low": fmean(low.values()),
        "low_spread": pstdev(low.values()),
        "range_in_winter": _covariance(list(root_range.values()), winter),
        "high_in_winter": _covariance(high, winter) / (pstdev(high) + 1),
        "high_in_spring": _covariance(high, spring) / (pstdev(high) + 1),
    }
    if "precipitation" in inputs:
        rain = {i: min(w.year["precipitation"][i], 25) for i in known}
        features |= {
            "wetness": rain[now] / (rain[now] + 3),
            "mean_wetness": fmean(x / (x + 3) for x in rain.values()),
            "any_rain": rain[now] / (rain[now] + 0.3),
        }
    if "relative_humidity" in inputs:
        humidity = {i: held(w.year["relative_humidity"][i], 10, 100) for i in known}
        features |= {
            "humidity": humidity[now],
            "mean_humidity": fmean(humidity.values()),
            "root_dryness": sqrt(101 - humidity[now]),
        }
    return features


_twin = partial(network_twin, networks=MONTHLY_NETWORKS, features_of=_features)

worldwide_monthly = _twin("worldwide_monthly")
worldwide_monthly_rain = _twin("worldwide_monthly_rain")
worldwide_monthly_humidity = _twin("worldwide_monthly_humidity")
worldwide_monthly_rain_humidity = _twin("worldwide_monthly_rain_humidity")

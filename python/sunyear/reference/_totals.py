"""From months to days and from days to hours, smoothly or with scatter. Totals are kept."""

from collections.abc import Sequence
from datetime import date
from math import cos, exp, isnan, log, nan, pi, sin, sqrt
from statistics import fmean

from ._sun import Day, Place


def conserve(values: Sequence[float], tops: Sequence[float], total: float, clip: bool) -> list[float]:
    """Scale to `total`, and give what would pass a top to the others, by their headroom."""
    values = [value if top > 0 else 0 for value, top in zip(values, tops, strict=True)]
    if isnan(total + sum(values)):
        return [nan if top > 0 else 0 for top in tops]
    scale = total / sum(values) if sum(values) > 0 else 0
    values = [min(value * scale, top) if clip else value * scale for value, top in zip(values, tops, strict=True)]
    short, room = total - sum(values), sum(tops) - sum(values)
    share = short / room if short > 1e-13 * total and room > 0 else 0
    share = min(share, 1) if clip else share
    return [value + share * (top - value) for value, top in zip(values, tops, strict=True)]


def collares_pereira_rabl(day: Day, total: float, clip: bool) -> list[float]:
    """An hour's share of its day ∝ (a + b cos ω)(cos ω − cos ωs). Collares-Pereira and Rabl (1979).

    a = 0.409 + 0.5016 sin(ωs − 60°), and b = 0.6609 − 0.4767 sin(ωs − 60°). The shares are integrated over each hour,
    and scaled to sum to 1.
    """
    hours = day.hours()
    offered = sum(hour.sin_altitude for hour in hours)
    if offered == 0 or day.top == 0:
        return [0.0] * 24
    a = 0.409 + 0.5016 * sin(day.sunset - pi / 3)
    b = 0.6609 - 0.4767 * sin(day.sunset - pi / 3)
    mean_weight = a + b * sum(hour.weighted_cos for hour in hours) / offered
    clearness = total / day.top
    at_noon = clearness * (a + b) / mean_weight
    # Blend toward even clearness if noon would pass the top of the atmosphere.
    kept = (1 - clearness) / (at_noon - clearness) if clip and at_noon > max(1, clearness) else 1
    shaped = [(a * hour.sin_altitude + b * hour.weighted_cos) / mean_weight for hour in hours]
    return [
        day.normal * clearness * (kept * share + (1 - kept) * hour.sin_altitude) if hour.lit else 0
        for hour, share in zip(hours, shaped, strict=True)
    ]


def _bent(nodes: list[float], month: int, days: list[Day]) -> list[float]:
    totals = []
    for i, day in enumerate(days):
        position = (2 * i + 1) / len(days) - 1
        neighbour = nodes[(month + (1 if position > 0 else -1)) % 12]
        border = nodes[month] if isnan(neighbour) else (nodes[month] + neighbour) / 2
        totals.append(day.top * (nodes[month] + abs(position) * (border - nodes[month])))
    return totals


def days_from_months(months: list[list[Day]], means: list[float], clip: bool, seed: int | None) -> list[float]:
    tops = [fmean(day.top for day in days) for days in months]
    nodes = [mean / top if top > 0 else nan for mean, top in zip(means, tops, strict=True)]
    for _ in range(12):
        for month, days in enumerate(months):
            if not isnan(nodes[month]):
                error = means[month] - fmean(_bent(nodes, month, days))
                nodes[month] = max(0, min(1, nodes[month] + error / tops[month]))
    year = []
    for month, days in enumerate(months):
        totals = _bent(nodes, month, days)
        if seed is not None and tops[month] > 0:
            factors = _bendt(days, means[month] / tops[month], seed)
            totals = [total * factor for total, factor in zip(totals, factors, strict=True)]
        year += conserve(totals, [day.top for day in days], means[month] * len(days), clip)
    return year


def scale_to_months(months: list[list[Day]], totals: list[float], means: list[float], clip: bool) -> list[float]:
    """A missing day is taken to have had its month's clearness. No day passes a clear sky, unless the mean does."""
    year: list[float] = []
    for days, mean in zip(months, means, strict=True):
        values = totals[len(year) : len(year) + len(days)]
        offered = sum(day.top for day in days)
        clearness = mean * len(days) / offered if offered else 0
        known = [0 if isnan(value) else max(value, 0) for value in values]
        unknown = clearness * sum(day.top for day, value in zip(days, values, strict=True) if isnan(value))
        wanted = mean * len(days) * (sum(known) / (sum(known) + unknown) if unknown > 0 else 1)
        clearest = 1 if isnan(clearness) else max(0.85, min(clearness, 1))
        tops = [0 if isnan(value) else clearest * day.top for day, value in zip(days, values, strict=True)]
        year += [
            nan if isnan(old) else new for old, new in zip(values, conserve(known, tops, wanted, clip), strict=True)
        ]
    return year


def _split_mix(x: int) -> int:
    x = (x + 0x9E3779B97F4A7C15) % 2**64
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    x = (x ^ x >> 27) * 0x94D049BB133111EB % 2**64
    return x ^ x >> 31


def stream_of(seed: int, purpose: int, place: Place) -> int:
    stream, longitude = _split_mix(seed), place.longitude - 360 * (place.longitude > 180)
    for part in (purpose, round(place.latitude * 1000), round(longitude * 1000)):
        stream = _split_mix(stream + part)
    return stream


def _persistent_noise(seed: int, purpose: int, place: Place, first: int, count: int, memory: float) -> list[float]:
    stream = stream_of(seed, purpose, place)
    noise: list[float] = []
    for tick in range(first, first + count):
        high, low = divmod(_split_mix(stream + tick), 2**32)
        fresh = sqrt(-2 * log((high + 0.5) / 2**32)) * cos(2 * pi * low / 2**32)
        noise.append(memory * noise[-1] + sqrt(1 - memory**2) * fresh if noise else fresh)
    return noise


def _since_1970(day: Day) -> int:
    return (day.date - date(1970, 1, 1)).days


def _bendt(days: list[Day], mean: float, seed: int) -> list[float]:
    """Return each day's clearness index k over the month's. Its density ∝ exp(γ k), by Bendt et al. (1981).

    The upper end is that of Hollands and Huget (1983), and γ is Herzog's approximation. The days' correlation of 0.29
    is attributed to Graham et al. (1988), and is unconfirmed.
    """
    if not 0.1 < mean < 0.9:
        return [1.0] * len(days)
    low, high = 0.05, max(0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8, mean + 0.02)
    xi = (high - low) / (high - mean)
    gamma = -1.498 + (1.184 * xi - 27.182 * exp(-1.5 * xi)) / (high - low)
    gamma = gamma if abs(gamma) >= 1e-3 else 1e-3
    noise = _persistent_noise(seed, 1, days[0].place, _since_1970(days[0]), len(days), 0.29)
    shares = [(sorted(noise).index(x) + 0.5) / len(days) for x in noise]
    return [log((1 - f) * exp(gamma * low) + f * exp(gamma * high)) / gamma / mean for f in shares]


def scatter_hours(day: Day, total: float, clip: bool, seed: int) -> list[float]:
    """An hour's clearness index has the mean λ + ε exp(−κ/cos z): the TAG model of Aguiar and Collares-Pereira (1992).

    Its standard deviation, 0.16 sin(π k/0.9), and its persistence follow Graham and Hollands (1990), but on a logit
    scale. The 0.16 is unconfirmed.
    """
    k = max(0, min(1, total / day.top)) if day.top > 0 and not isnan(total) else 0
    noise = _persistent_noise(seed, 2, day.place, 24 * _since_1970(day), 24, 0.54)
    lambda_, epsilon = -0.19 + 1.12 * k + 0.24 * exp(-8 * k), 0.32 - 1.6 * (k - 0.5) ** 2
    kappa = max(0.19 + 2.27 * k**2 - 2.51 * k**3, 0)
    sigma, ceiling = 1.15 * 0.16 * max(sin(pi * k / 0.9), 0), max(0.85, min(1, k + 0.05))
    hours, logits = day.hours(), []
    for hour, y in zip(hours, noise, strict=True):
        p = max(0.02, min(0.98, (lambda_ + epsilon * exp(-kappa / max(hour.cos_zenith, 0.01))) / ceiling))
        spread = min(sigma / (ceiling * p * (1 - p)), 3)
        logits.append(log(p / (1 - p)) * sqrt(1 + 0.35 * spread**2) + spread * y)
    tops, shift = [hour.top for hour in hours], 0.0
    for _ in range(4):
        values = [top / (1 + exp(-logit - shift)) for top, logit in zip(tops, logits, strict=True)]
        slope = sum(value / (1 + exp(logit + shift)) for value, logit in zip(values, logits, strict=True))
        shift += max(-1.5, min(1.5, (k * sum(tops) / ceiling - sum(values)) / slope)) if slope else 0
    return conserve(values, tops, total / 0.0036, clip)

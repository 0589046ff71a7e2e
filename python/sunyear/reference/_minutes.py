"""Hours into finer steps, and those steps into direct and diffuse."""

from itertools import accumulate
from math import cos, isnan, nan, pi, radians, sin
from typing import NamedTuple

from .._catalogue import GHI_SLACK
from ._components import _clear_beam, split_day
from ._sun import Day, relative_pressure


class Moment(NamedTuple):
    """The sun over one step."""

    lit: float  # the part of the step with the sun up
    # Its mean direction while it is up:
    east: float = 0
    north: float = 0
    up: float = 0
    top: float = 0  # the step's mean above the atmosphere, W/m²


def hour_angles(day: Day, per_hour: int) -> list[float]:
    """At the start of each step, from -π to π."""
    midnight = -pi + radians(day.place.longitude - 15 * day.place.utc_offset) + day.lag
    return [(midnight + i * pi / 12 / per_hour + pi) % (2 * pi) - pi for i in range(24 * per_hour)]


def integrated(day: Day, spans: list[tuple[float, float]], start: float, width: float) -> tuple[float, ...]:
    """Return the hour angle that a step shares with some spans, and the sun's east, north and up summed over it."""
    angle = cosine = sine = 0.0
    for noon in (0, 2 * pi):
        for first, last in spans:
            low, high = max(start - noon, first), min(start + width - noon, last)
            if high > low:
                angle += high - low
                cosine += sin(high) - sin(low)
                sine += cos(low) - cos(high)
    latitude, declination = radians(day.place.latitude), day.declination
    north = cos(latitude) * sin(declination) * angle - sin(latitude) * cos(declination) * cosine
    return angle, -cos(declination) * sine, north, day.sin_sin * angle + day.cos_cos * cosine


def moments(day: Day, per_hour: int) -> list[Moment]:
    return [_moment(day, start, pi / 12 / per_hour) for start in hour_angles(day, per_hour)]


def _moment(day: Day, start: float, width: float) -> Moment:
    angle, east, north, up = integrated(day, [(-day.sunset, day.sunset)], start, width)
    if angle < 1e-10:
        return Moment(0)
    return Moment(angle / width, east / angle, north / angle, max(up, 0) / angle, day.normal * max(up, 0) / width)


def _clearness(ghi: float, top: float) -> float:
    return min(ghi / top, 1) if top > 0 else nan


def _between(own: float, other: float) -> float:
    """The clearness index where two hours meet, within the limit of Fritsch and Carlson (1980) for a monotone cubic."""
    return own if isnan(other) else min((own + other) / 2, 3 * own, 3 * other)


def _refine_hour(ghi: float, steps: list[Moment], before: float, after: float) -> list[float]:
    n, offered = len(steps), sum(step.top for step in steps)
    if offered == 0:
        return [0 if isnan(ghi) else ghi] * n
    k = _clearness(ghi, offered / n)
    start, end = _between(k, before), _between(k, after)
    # Hermite's cubic: the light that has arrived, by the share x of the light that has been offered.
    shares = [x / offered for x in accumulate((step.top for step in steps), initial=0)]
    arrived = [offered * (k * x * x * (3 - 2 * x) + start * x * (1 - x) ** 2 - end * x * x * (1 - x)) for x in shares]
    values = [max(arrived[i + 1] - arrived[i], 0) if step.top > 0 else 0 for i, step in enumerate(steps)]
    excess, lit = n * ghi - offered, sum(step.top > 0 for step in steps)
    if not excess > 0:
        return values
    by_day = min(excess / lit, GHI_SLACK / 2)
    rest = max(excess - by_day * lit, 0) / n
    return [x + by_day * (step.top > 0) + rest for x, step in zip(values, steps, strict=True)]


def refine_day(day: Day, ghi: list[float], per_hour: int, before: float = nan, after: float = nan) -> list[float]:
    """`before` and `after` are the hours on either side of the day, which are taken under this day's sun."""
    steps, tops = moments(day, per_hour), [hour.top for hour in day.hours()]
    k = list(map(_clearness, [before, *ghi, after], [tops[-1], *tops, tops[0]]))
    return [x for i in range(24) for x in _refine_hour(ghi[i], steps[i * per_hour :][:per_hour], k[i], k[i + 2])]


def _hour_mean(ghi: list[float], steps: list[Moment]) -> float:
    """A missing step is as clear as the rest of its hour."""
    known = [(x, step.top) for x, step in zip(ghi, steps, strict=True) if not isnan(x)]
    k = _clearness(sum(x for x, _ in known), sum(top for _, top in known))
    filled = [(k * step.top if step.top else 0) if isnan(x) else x for x, step in zip(ghi, steps, strict=True)]
    return sum(filled) / len(ghi)


def split_steps(method: str, day: Day, ghi: list[float]) -> list[tuple[float, float]]:
    """The hour's mean is split. Its diffuse light is refined, and its beam goes to what the steps have above that."""
    n = len(ghi) // 24
    if n == 1:
        return split_day(method, day, ghi)
    steps, hours = moments(day, n), [slice(i * n, (i + 1) * n) for i in range(24)]
    means = [_hour_mean(ghi[hour], steps[hour]) for hour in hours]
    hourly = split_day(method, day, means)
    diffuse = refine_day(day, [dhi for _, dhi in hourly], n)
    above = [max(x - smooth, 0) for x, smooth in zip(ghi, diffuse, strict=True)]
    parts = []
    for hour, mean, (dni, dhi) in zip(hours, means, hourly, strict=True):
        arrived, spare = (sum(x for x in values[hour] if not isnan(x)) for values in (ghi, above))
        scale = min(arrived * (1 - dhi / mean) / spare, 1) if spare > 0 else 0
        for x, rest, step in zip(ghi[hour], above[hour], steps[hour], strict=True):
            if step.top == 0:
                parts.append((0.0, x))
                continue
            transmittance = dni * n / (day.normal * sum(other.lit for other in steps[hour]))
            clearest = _clear_beam(min(relative_pressure(day.place.elevation) / step.up, 12))
            beam = min(scale * rest, min(max(clearest, transmittance), 5 * step.up) * step.top)
            parts.append((beam / step.up, x - beam))
    return parts

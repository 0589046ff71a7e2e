"""Hours of temperature and humidity."""

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.shared import STEP


def shape_of_days(sun, sunset, dtype):
    """Return the share of the range at each hour and at midnight, and the ramps that meet the days on either side."""
    noon, hour = -sun[2] / STEP, np.arange(24)[:, None, None]
    coldest, warmest = np.rint([noon - (sunset / STEP).clip(3, 9) - 0.5, noon + 2]).astype(int)
    row = warmest - coldest - 1
    opening, closing = np.maximum(coldest - hour, 0) / (coldest + 0.5), np.maximum(hour - warmest, 0) / (23.5 - warmest)
    parts = g.DIURNAL[row, 2 * (hour - coldest)], g.DIURNAL[row, -1 - 2 * coldest], opening, closing
    return [x.astype(dtype) for x in parts]


def neighbours(days):
    """Return the days before and after. The year's ends are their own neighbours."""
    padded = np.hstack([days[:, :1], days, days[:, -1:]])
    return padded[:, :-2], padded[:, 2:]


def temperatures(shape, high, low):
    (shares, usual, opening, closing), width = shape, high - low
    (high_before, high_after), (low_before, low_after) = neighbours(high), neighbours(low)
    start = (low + usual * (high_before - low)).clip(low_before, high_before)
    end = (low_after + usual * (high - low_after)).clip(low_after, high_after)
    lifts = [(x.clip(low, high) - low) / width - usual for x in (start, end)]
    return low + width * (shares + opening * lifts[0] + closing * lifts[1]).clip(0, 1)


def magnus(temperature):
    return 17.27 * temperature / (temperature + 237.3)


def with_mean(guess, mean):
    """Take Newton's steps to each day's mean, on the days that saturated hours still keep from it."""
    taper = g.TAPER.astype(guess.dtype)[:, None]
    by, pending, own = np.zeros_like(mean), np.arange(len(mean)), guess
    for _ in range(12):
        rate = own * taper
        values = own + by[pending] * rate
        shortfall = 24 * mean[pending] - np.minimum(values, 1).sum(0)
        by[pending] = (by[pending] + shortfall / np.maximum((rate * (values < 1)).sum(0), 0.1)).clip(-0.95, 24)
        pending = pending[abs(shortfall) > 2e-5]
        if not len(pending):
            break
        own = guess[:, pending]
    return np.minimum(guess * (1 + by * taper), 1)


def humidities(temperature, middle, fraction, response):
    """Return the dew point and the relative humidity."""
    level, exponent = np.log(fraction.clip(0.005, 1)), magnus(temperature)
    at_middle = magnus(middle)
    own, guess = level + response * at_middle, np.empty_like(temperature)
    from_noon = g.FROM_NOON.astype(guess.dtype)[:, None, None]
    for half, other, warmth in zip((slice(12), slice(12, 24)), neighbours(level), neighbours(at_middle), strict=True):
        midnight = ((other + response * warmth - own) / 2).clip(-0.4, 0.4)
        np.exp(own + midnight * from_noon[half] - response * exponent[half], out=guess[half])
    humidity = with_mean(guess.reshape(24, -1), fraction.ravel()).reshape(guess.shape)
    exponent += np.log(np.maximum(humidity, 0.001))
    return 237.3 * exponent / (17.27 - exponent), 100 * humidity

"""Hours of GHI, cloud and the sky's infrared radiation."""

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numpy.totals import conserve
from bench.speed.same_job.in_numpy.weather.days import newton_factor


def hours_of_ghi(own_terms, hours, daily_top, clearness, draw):
    """Only the hours that are lit on some day are worked out."""
    first, last = np.flatnonzero(hours.top.any(0))[[0, -1]]
    z = draw(first, last + 1)
    dtype, k, weights = z.dtype, 5 * (clearness.clip(0.1, 0.8) - 0.5), g.HOUR_WEIGHTS.T[..., None, None]
    logits = (g.HOUR_WEIGHTS[:, :5] @ own_terms)[:, None, None] + weights[5] * (daily_top / 30 - 1)
    odds = np.exp(logits + k * (weights[6] + k * weights[7]), dtype=dtype)
    (ceiling, dimming, memory), spread = odds[:3] / (1 + odds[:3]), np.minimum(odds[3], 4)
    ceiling = np.minimum(ceiling, float(g.CLEAREST_HOUR + g.CLEARER_BY_KM * own_terms[4]))
    up, top = (x.T[first : last + 1, None].astype(dtype, order="C") for x in (hours.up, hours.top))
    clear, fresh = top - dimming * (top * (1 - up) / (1 + 3 * up)), np.sqrt(1 - memory * memory)
    for hour in range(1, len(z)):
        np.copyto(z[hour], memory * z[hour - 1] + fresh * z[hour], where=top[hour - 1] > 0)
    total, offered = clearness * daily_top / 0.0036, clear.sum(0)
    wanted = (total.astype(dtype) / (ceiling * offered)).clip(0.01, 0.97)
    odds = wanted / (1 - wanted) * np.exp(spread * z)
    for _ in range(2):
        rest = 1 / (1 + odds)
        values = clear * odds * rest
        odds *= newton_factor(wanted * offered - values.sum(0), (values * rest).sum(0), 1.3)
    values = clear * odds / (1 + odds)
    arrived = values.sum(0)
    values += np.maximum(wanted * offered - arrived, 0) / (offered - arrived) * (clear - values)
    ghi = np.zeros((24, *total.shape))
    ghi[first : last + 1] = conserve(values, hours.top.T[first : last + 1, None].copy(), total, axis=0)
    return ghi


def find_cloud(hours, ghi, cloud, dtype):
    """Solve Kasten and Czeplak's equation over five hours while the sun is high, and join the days by lines."""
    high, index = (hours.up > 0.17).ravel(), np.arange(ghi[0].size)
    known = np.flatnonzero(high)

    def nearby(values):
        return np.convolve(values.ravel() * high, np.ones(5), "same")[known]

    clear = 0.7 * nearby(hours.top)
    for member, light in enumerate(ghi):
        dimming = ((1 - nearby(light) / clear) / 0.75).clip(0, 1).astype(dtype)
        cloud[member] = np.interp(index, known, np.minimum(dimming ** (1 / 3.4), 20 * dimming)).reshape(-1, 24)


def sky_infrared(temperature, dew, cloud):
    clear, square = 0.787 + 0.764 * np.log(1 + dew / 273.15), (temperature + 273.15) ** 2
    return clear * (1 + cloud * (0.224 + cloud * (-0.35 + cloud * 0.28))) * 5.6697e-8 * square * square

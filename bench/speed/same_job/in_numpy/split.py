"""GHI into DNI and DHI, by BRL or by Erbs."""

import numpy as np

from bench.speed.same_job.in_numpy.sun import sun_of_hours
from bench.speed.same_job.shared import STEP


def brl_of_hours(pressure, sun, hours, ghi, dtype):
    """`ghi` ends in the axes of days and hours, and may have one of members before them."""
    up, top = hours.up.astype(dtype, copy=False), hours.top.astype(dtype, copy=False)
    k = np.minimum(ghi.astype(dtype, copy=False) / np.maximum(top, 1e-30), 1)
    known = np.full((*k.shape[:-1], 26), np.nan, dtype)
    np.copyto(known[..., 1:-1], k, where=top > 5)
    before, after = known[..., :-2], known[..., 2:]
    both = np.fmin(before, after) + np.fmax(before, after)
    daily = 5.38 - 1.75 * np.minimum(ghi.sum(-1) / hours.top.sum(-1), 1) - 0.006 * (sun[2] / STEP + 12.5)
    by_sun = 0.007 * 180 / np.pi * np.arcsin(up) - 0.006 * np.arange(24, dtype=dtype)
    logit = daily.astype(dtype)[..., None] + by_sun - 6.63 * k - 0.655 * np.where(np.isnan(both), 2 * k, both)
    mass = np.minimum(pressure / np.maximum(up, 1e-30), 12)
    clear = 0.866 + mass * (-0.122 + mass * (0.0121 + mass * (-0.000653 + mass * 0.000014)))
    beam = np.minimum(k / (1 + np.exp(logit)), np.minimum(clear, 5 * up))
    return beam * hours.facing, ghi - beam * hours.top


def brl(latitude, pressure, sun, ghi, dtype):
    dni, dhi = brl_of_hours(pressure, sun, sun_of_hours(latitude, sun), ghi.reshape(-1, 24), dtype)
    return dni.ravel(), dhi.ravel()


def erbs(latitude, sun, ghi):
    hours, ghi = sun_of_hours(latitude, sun), ghi.reshape(-1, 24)
    k = np.minimum(ghi / np.maximum(hours.top, 1e-100), 1)
    middle = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
    beam = np.minimum(k * (1 - np.where(k <= 0.22, 1 - 0.09 * k, np.where(k > 0.8, 0.165, middle))), 5 * hours.up)
    return (beam * hours.facing).ravel(), (ghi - beam * hours.top).ravel()

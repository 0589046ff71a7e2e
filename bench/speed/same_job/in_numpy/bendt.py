"""Twelve months of sunshine to GHI, DNI and DHI, with Bendt's scatter."""

from itertools import pairwise

import numpy as np

from bench.speed.same_job.in_numpy.split import brl_of_hours
from bench.speed.same_job.in_numpy.sun import daylight, sun_of_hours
from bench.speed.same_job.in_numpy.totals import conserve
from bench.speed.same_job.shared import MONTH_STARTS, STEP, scramble


def normals(key, count, dtype=np.float64):
    word = scramble(key + np.arange(count, dtype=np.uint64))
    radius = np.sqrt(-2 * np.log(((word >> np.uint64(32)) + 0.5) / 2**32, dtype=dtype))
    return radius * np.cos(2 * np.pi / 2**32 * word.astype(np.uint32).astype(dtype))


def by_month(days):
    """Return a row of 31 for each month, with zeros after its last day."""
    months = np.zeros((12, 31))
    for month, (start, stop) in enumerate(pairwise(MONTH_STARTS)):
        months[month, : stop - start] = days[start:stop]
    return months


def scattered_days(latitude, sun, typical, sunshine, key):
    _, _, sunset, usual = daylight(latitude, typical)
    counts = np.diff(MONTH_STARTS)[:, None]
    lengths, usual = (np.add.reduceat(x, MONTH_STARTS[:-1])[:, None] for x in (2 * sunset / STEP, usual))
    totals = usual * (0.25 + 0.5 * sunshine[:, None] * counts / lengths)
    top = by_month(daylight(latitude, sun)[3])
    k = totals / top.sum(1, keepdims=True)
    position = (2 * np.arange(31) + 1) / counts - 1
    early, late = top * np.maximum(-position, 0) / 2, top * np.maximum(position, 0) / 2
    opening, closing = (x.sum(1) / top.sum(1) for x in (early, late))
    weights = np.diag(1 - opening - closing) + np.roll(np.diag(opening), -1, 1) + np.roll(np.diag(closing), 1, 1)
    nodes = np.linalg.solve(weights, k)
    days = top * nodes + early * (np.roll(nodes, 1) - nodes) + late * (np.roll(nodes, -1) - nodes)

    highest = np.maximum(0.6313 + 0.267 * k - 11.9 * (k - 0.75) ** 8, k + 0.02)
    ratio = (highest - 0.05) / (highest - k)
    rate = -1.498 + (1.184 * ratio - 27.182 * np.exp(-1.5 * ratio)) / (highest - 0.05)
    fall, noise = np.exp(-rate * (highest - 0.05)), by_month(normals(key, 365))
    for day in range(1, 31):
        noise[:, day] = 0.29 * noise[:, day - 1] + np.sqrt(1 - 0.29**2) * noise[:, day]
    rank = np.where(top > 0, noise, np.inf).argsort().argsort() + 0.5
    days *= (highest + np.log(fall + (1 - fall) * np.minimum(rank / counts, 1)) / rate) / k
    return conserve(days, top, totals)[top > 0]


def scattered_hours(hours, totals, key, dtype):
    noise = normals(key, hours.top.size, dtype).reshape(-1, 24)
    for hour in range(1, 24):
        noise[:, hour] = 0.54 * noise[:, hour - 1] + (1 - 0.54**2) ** 0.5 * noise[:, hour]
    totals = totals[:, None] / 0.0036
    k = totals / hours.top.sum(1, keepdims=True)
    k, up, top, wanted = (x.astype(dtype, copy=False) for x in (k, hours.up, hours.top, totals))
    clearest = np.clip(k + 0.05, 0.85, 1)
    dimming = np.exp(-np.maximum(0.19 + k * k * (2.27 - 2.51 * k), 0) / np.maximum(up, 0.01))
    mean = -0.19 + 1.12 * k + 0.24 * np.exp(-8 * k) + (0.32 - 1.6 * (k - 0.5) ** 2) * dimming
    mean = np.clip(mean / clearest, 0.02, 0.98)
    spread = np.minimum(1.15 * 0.16 * np.maximum(np.sin(np.pi * k / 0.9), 0) / clearest / (mean * (1 - mean)), 3)
    odds = np.exp(np.log(mean / (1 - mean)) * np.sqrt(1 + 0.35 * spread * spread) + spread * noise)
    for _ in range(3):
        share = 1 / (1 + odds)
        ghi = top * odds * share
        miss = wanted / clearest - ghi.sum(1, keepdims=True)
        odds *= np.exp(np.clip(miss / (ghi * share).sum(1, keepdims=True), -1.5, 1.5))
    return conserve(hours.top * (odds / (1 + odds)), hours.top, totals)


def year(latitude, pressure, sun, typical, sunshine, keys, dtype):
    hours = sun_of_hours(latitude, sun)
    ghi = scattered_hours(hours, scattered_days(latitude, sun, typical, sunshine, keys[0]), keys[1], dtype)
    return tuple(x.ravel() for x in (ghi, *brl_of_hours(pressure, sun, hours, ghi, dtype)))

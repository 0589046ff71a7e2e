"""Twelve months of sunshine to GHI, DNI and DHI, with Bendt's scatter."""

import math

import numpy as np

from bench.speed.same_job.in_numba import fast, scramble
from bench.speed.same_job.in_numba.split import brl
from bench.speed.same_job.in_numba.sun import FACING, UP, daylight, light_day
from bench.speed.same_job.in_numba.totals import conserve
from bench.speed.same_job.shared import MONTH_STARTS, STEP


@fast
def draw_noise(key, persistence, noise):
    real = noise.dtype.type
    for i in range(len(noise)):
        word = scramble(key + np.uint64(i))
        radius = math.sqrt(-2 * math.log(real(((word >> np.uint64(32)) + 0.5) / 2**32)))
        fresh = radius * math.cos(real(2 * np.pi / 2**32 * (word & np.uint64(2**32 - 1))))
        noise[i] = persistence * noise[i - 1] + math.sqrt(1 - persistence**2) * fresh if i else fresh


@fast
def scattered_days(latitude, sun, typical, sunshine, key):
    _, _, sunset, usual = daylight(latitude, typical)
    top, days = daylight(latitude, sun)[3], np.empty(365)
    totals, clearness, opening, closing = np.zeros(12), np.zeros(12), np.zeros(12), np.zeros(12)
    for month in range(12):
        start, stop = MONTH_STARTS[month], MONTH_STARTS[month + 1]
        share, offered = sunshine[month] * STEP / (2 * sunset[start:stop].mean()), top[start:stop].sum()
        totals[month] = usual[start:stop].sum() * (0.25 + 0.5 * share)
        clearness[month] = totals[month] / offered
        for day in range(start, stop):
            position = (2 * (day - start) + 1) / (stop - start) - 1
            (opening if position < 0 else closing)[month] += 0.5 * abs(position) * top[day] / offered
    nodes = clearness.copy()
    for _ in range(12):
        for m in range(12):
            bend = opening[m] * (nodes[m - 1] - nodes[m]) + closing[m] * (nodes[(m + 1) % 12] - nodes[m])
            nodes[m] = clearness[m] - bend
    for month in range(12):
        start, stop, k = MONTH_STARTS[month], MONTH_STARTS[month + 1], clearness[month]
        highest = max(0.6313 + 0.267 * k - 11.9 * (k - 0.75) ** 8, k + 0.02)
        ratio = (highest - 0.05) / (highest - k)
        rate = -1.498 + (1.184 * ratio - 27.182 * math.exp(-1.5 * ratio)) / (highest - 0.05)
        fall, noise = math.exp(-rate * (highest - 0.05)), np.empty(stop - start)
        draw_noise(key + np.uint64(start), 0.29, noise)
        for i in range(stop - start):
            position, rank = (2 * i + 1) / (stop - start) - 1, 0.5
            for other in noise:
                rank += other < noise[i]
            bend = 0.5 * abs(position) * (nodes[month - 1 if position < 0 else (month + 1) % 12] - nodes[month])
            quantile = highest + math.log(fall + (1 - fall) * rank / (stop - start)) / rate
            days[start + i] = top[start + i] * (nodes[month] + bend) * quantile / k
        conserve(days[start:stop], top[start:stop], totals[month])
    return days, top


@fast
def year(latitude, pressure, sun, typical, sunshine, keys, dtype):
    real = dtype.type
    sin_phi, cos_phi = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    totals, offered = scattered_days(latitude, sun, typical, sunshine, keys[0])
    ghi, hours, noise, odds, top = np.zeros(8760), np.empty((4, 24)), np.empty(24, dtype), np.empty(24), np.empty(24)
    for day in range(365):
        first, stop = light_day(sin_phi, cos_phi, sun, day, hours)
        draw_noise(keys[1] + np.uint64(24 * day), 0.54, noise[:stop])
        k, total, shift = totals[day] / offered[day], totals[day] / 0.0036, 1.0
        clearest, extinction = min(max(k + 0.05, 0.85), 1), max(0.19 + k * k * (2.27 - 2.51 * k), 0)
        base, rise = -0.19 + 1.12 * k + 0.24 * math.exp(-8 * k), 0.32 - 1.6 * (k - 0.5) ** 2
        deviation = 1.15 * 0.16 * max(math.sin(np.pi * k / 0.9), 0) / clearest
        for hour in range(first, stop):
            dimming = math.exp(real(-extinction / max(hours[UP, hour], 0.01)))
            mean = min(max((base + rise * dimming) / clearest, 0.02), 0.98)
            spread = min(deviation / (mean * (1 - mean)), 3)
            logit = math.log(real(mean / (1 - mean))) * math.sqrt(1 + 0.35 * spread**2)
            odds[hour] = math.exp(real(logit + spread * noise[hour]))
            top[hour] = hours[UP, hour] * hours[FACING, hour]
        for _ in range(4):
            arrived = slope = 0.0
            for hour in range(first, stop):
                share = 1 / (1 + odds[hour] * shift)
                ghi[24 * day + hour] = value = top[hour] * odds[hour] * shift * share
                arrived, slope = arrived + value, slope + value * share
            shift *= math.exp(min(max((total / clearest - arrived) / slope, -1.5), 1.5))
        conserve(ghi[24 * day + first : 24 * day + stop], top[first:stop], total)
    dni, dhi = brl(latitude, pressure, sun, ghi, dtype)
    return ghi, dni, dhi

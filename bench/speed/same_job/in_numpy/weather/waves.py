"""The generator's random numbers."""

import numpy as np

from bench.speed.same_job import generator as g
from bench.speed.same_job.shared import scramble


def at_place(place):
    """Return, for each wave, what multiplies its three components and what is added."""
    latitude, longitude = np.radians(place[:2])
    position = np.array([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)])
    steps = np.rint(6371 * position[:, None] * (0.3 / 512 * 2**32 / g.DISTANCES)).astype(np.int64)
    return np.vstack([steps + g.OWN_PHASES[:, None], -512 * steps.sum(0)]).astype(np.uint32)


def keys_of(seed, first, count):
    """Return a key for each purpose and member."""
    members = scramble(scramble(np.array([seed], np.uint64)) + np.arange(first, first + count, dtype=np.uint64))
    return scramble(members + np.arange(10, dtype=np.uint64)[:, None])[..., None]


def hashed(key, counter):
    x = counter.astype(np.uint32) * np.uint32(0x9E3779B1) + key.astype(np.uint32)
    x = (x ^ x >> 16) * np.uint32(0x7FEB352D) ^ (key >> np.uint64(32)).astype(np.uint32)
    x = (x ^ x >> 15) * np.uint32(0x846CA68B)
    return x ^ x >> 16


def phase(word, wave):
    return (word >> 22) * wave[0] + (word >> 12 & 1023) * wave[1] + (word >> 2 & 1023) * wave[2] + wave[3]


def cosine(phases, dtype):
    return np.cos(phases.view(np.int32).astype(dtype) * g.RADIANS)


def days(keys, wavenumbers, first_day, persistence, dtype):
    """Return an autoregressive series for each quantity and member."""
    counters = 8 * np.arange(first_day - g.LEAD_IN, first_day + 365) + np.arange(8)[:, None, None]
    phases = phase(hashed(keys[:4, None], counters), wavenumbers[:, :32].reshape(4, 4, 8, 1, 1))
    memory = np.hstack([persistence[:, :1].repeat(g.LEAD_IN, 1), persistence])[:, None]
    memory[..., 0] = 0
    z = 0.5 * np.sqrt(1 - memory**2) * cosine(phases, dtype).sum(1)
    for lag in 2 ** np.arange(9):  # the recurrence by doubling, in 9 passes and not 383
        z[..., lag:] += memory[..., lag:] * z[..., :-lag]
        memory[..., lag:] *= memory[..., :-lag]
    return z[..., g.LEAD_IN :]


def hours(keys, wavenumbers, first_day, utc_offset, dtype):
    """Return a function that gives independent numbers for a range of each day's hours."""
    numbers = np.arange(first_day, first_day + 365)
    short, long = (phase(hashed(keys[g.CLOUD_BANDS], 2 * numbers + i), wavenumbers[:, 32 + i]) for i in range(2))

    def draw(first, stop):
        counters = 24 * numbers - round(utc_offset - 0.1) + np.arange(first, stop)[:, None, None]
        words = hashed(keys[g.HOURS_OF_CLEARNESS], counters)
        return cosine(short + words, dtype) + cosine(long + (words << 16), dtype)

    return draw

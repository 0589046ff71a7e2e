"""The generator's random numbers. Numba widens integers, so each product is cut back to 32 bits."""

import math

import numpy as np
from numpy import uint32

from bench.speed.same_job import generator as g
from bench.speed.same_job.in_numba import fast, scramble

# Taylor's series of sin(π x). A call to the library's cosine would keep the loops scalar.
SINE = np.array([(-1) ** n * np.pi ** (2 * n + 1) / math.factorial(2 * n + 1) for n in range(5, -1, -1)])


@fast
def at_place(place):
    """Return, for each wave, what multiplies its three components and what is added."""
    latitude, longitude = math.radians(place[0]), math.radians(place[1])
    position = math.cos(latitude) * math.cos(longitude), math.cos(latitude) * math.sin(longitude), math.sin(latitude)
    wavenumbers = np.zeros((len(g.DISTANCES), 4), uint32)
    for wave in range(len(wavenumbers)):
        for axis in range(3):
            step = round(6371 * position[axis] * (0.3 / 512 * 2**32 / g.DISTANCES[wave]))
            wavenumbers[wave, axis] = step + g.OWN_PHASES[axis]
            wavenumbers[wave, 3] -= 512 * step
    return wavenumbers


@fast
def hashed(key, counter):
    x = uint32(uint32(counter) * uint32(0x9E3779B1) + uint32(key))
    x = uint32(uint32(x ^ x >> uint32(16)) * uint32(0x7FEB352D) ^ key >> uint32(32))
    x = uint32(uint32(x ^ x >> uint32(15)) * uint32(0x846CA68B))
    return uint32(x ^ x >> uint32(16))


@fast
def phase(word, wave):
    x, y, z = word >> uint32(22), word >> uint32(12) & uint32(1023), word >> uint32(2) & uint32(1023)
    return uint32(x * wave[0] + y * wave[1] + z * wave[2] + wave[3])


@fast
def cosine(angle, real):
    x, total = real(0.5) - abs(real(np.int32(angle))) * real(2.0**-31), real(0)
    for i in range(len(SINE)):
        total = total * (x * x) + real(SINE[i])
    return total * x


@fast
def days(key, wavenumbers, first_day, climate, dtype):
    """Return an autoregressive series for each quantity."""
    z, fresh = np.empty((4, 365)), np.empty(g.LEAD_IN + 365, dtype)
    for quantity in range(4):
        own_key, fresh[:] = scramble(key + np.uint64(quantity)), 0
        for i in range(8):
            row = wavenumbers[8 * quantity + i]
            wave = row[0], row[1], row[2], row[3]
            for tick in range(len(fresh)):
                fresh[tick] += cosine(phase(hashed(own_key, 8 * (first_day - g.LEAD_IN + tick) + i), wave), dtype.type)
        value = 0.5 * fresh[0]
        for tick in range(1, len(fresh)):
            day = max(tick - g.LEAD_IN, 0)
            memory = climate[g.PERSISTENCE + quantity, g.MONTH_OF_DAY[day]]
            z[quantity, day] = value = memory * value + 0.5 * math.sqrt(1 - memory * memory) * fresh[tick]
    return z


@fast
def hours(key, wavenumbers, first_day, utc_offset, dtype):
    """Return independent numbers for the year's hours."""
    of_bands, of_hours = scramble(key + np.uint64(g.CLOUD_BANDS)), scramble(key + np.uint64(g.HOURS_OF_CLEARNESS))
    noise, short, long = np.empty(8760, dtype), np.empty(8760, uint32), np.empty(8760, uint32)
    for day in range(365):
        short[24 * day : 24 * day + 24] = phase(hashed(of_bands, 2 * (first_day + day)), wavenumbers[32])
        long[24 * day : 24 * day + 24] = phase(hashed(of_bands, 2 * (first_day + day) + 1), wavenumbers[33])
    midnight = 24 * first_day - round(utc_offset - 0.1)
    for i in range(8760):
        word = hashed(of_hours, midnight + i)
        noise[i] = cosine(short[i] + word, dtype.type) + cosine(long[i] + (word << uint32(16)), dtype.type)
    return noise

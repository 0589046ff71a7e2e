"""The light on planes, with Perez's sky."""

import numpy as np

from bench.speed.same_job.in_numpy.sun import sun_of_hours
from bench.speed.same_job.shared import PEREZ, PEREZ_EDGES


def perez(up, facing, dni, dhi):
    """Return the glow about the sun and the band at the horizon."""
    zenith = np.arccos(up)
    mass = (0.0096467 + up * (0.148386 + up * 1.002432)) / (0.000303978 + up * (0.0102963 + up * (0.149864 + up)))
    brightness = np.minimum(dhi * mass / np.maximum(facing, 1e-30), 1)
    clearness = dni / np.maximum(dhi * (1 + 1.041 * zenith * zenith * zenith), 1e-30)
    f = PEREZ.T.astype(up.dtype).take(np.searchsorted(PEREZ_EDGES, clearness, "right"), axis=1)
    glow = dhi * np.maximum(f[0] + f[1] * brightness + f[2] * zenith, 0) / np.maximum(up, 0.08715574274765817)
    return np.minimum(glow, np.maximum(facing - dni, 0)), dhi * (f[3] + f[4] * brightness + f[5] * zenith)


def planes(latitude, sun, ghi, dni, dhi, tilt, azimuth, dtype):
    hours = sun_of_hours(latitude, sun, direction=True)
    up, east, north, facing = (x.ravel() for x in (hours.up, hours.east, hours.north, hours.facing))
    glow, band = perez(*(x.astype(dtype, copy=False) for x in (up, facing, dni, dhi)))
    tilt, azimuth = np.radians(tilt)[:, None], np.radians(azimuth)[:, None]
    sine, cosine = np.sin(tilt), np.cos(tilt)
    incidence = np.maximum(sine * np.sin(azimuth) * east + sine * np.cos(azimuth) * north + cosine * up, 0)
    direct = incidence * dni
    diffuse = np.maximum((1 + cosine) / 2 * (dhi - glow * up) + incidence * glow + sine * band, 0)
    diffuse += (1 - cosine) / 2 * 0.2 * ghi
    return direct + diffuse, direct, diffuse

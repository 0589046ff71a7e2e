"""The sun of each day and hour."""

from types import SimpleNamespace

import numpy as np

from bench.speed.same_job.shared import COS_TURNED, SIN_TURNED, STEP


def daylight(latitude, sun):
    level, swing = np.sin(np.radians(latitude)) * sun[0], np.cos(np.radians(latitude)) * sun[1]
    sunset = np.arccos(-level / swing)
    return level, swing, sunset, 0.0864 / np.pi * sun[3] * (level * sunset + swing * np.sin(sunset))


def ends_of_hours(sun, sunset, cosines=False):
    """Return the hour angle at each hour's ends, held to the daylight, and its sine and cosine by angle addition."""
    angle, sin_start, cos_start = sun[2][:, None] + STEP * np.arange(25), sun[4][:, None], sun[5][:, None]
    ends = np.clip(angle, -sunset, sunset)
    sine = np.where(ends == angle, sin_start * COS_TURNED + cos_start * SIN_TURNED, np.copysign(np.sin(sunset), angle))
    return ends, sine, np.maximum(cos_start * COS_TURNED - sin_start * SIN_TURNED, np.cos(sunset)) if cosines else None


def sun_of_hours(latitude, sun, direction=False):
    """Return exact means over each hour, with a row for each day."""
    level, swing, sunset, _ = (x[:, None] for x in daylight(latitude, sun))
    ends, sines, cosines = ends_of_hours(sun, sunset, direction)
    turned = np.diff(ends)
    inverse = 1 / np.maximum(turned, 1e-11)
    cosine = np.diff(sines) * inverse
    hours = SimpleNamespace(up=(level + swing * cosine) * (turned > 0), facing=sun[3][:, None] / STEP * turned)
    hours.top = hours.up * hours.facing
    if direction:
        hours.east = sun[1][:, None] * np.diff(cosines) * inverse
        hours.north = np.cos(np.radians(latitude)) * sun[0][:, None]
        hours.north = hours.north - np.sin(np.radians(latitude)) * sun[1][:, None] * cosine
    return hours

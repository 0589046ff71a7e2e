"""Smooth hours of GHI, from daily sunshine or from hourly weather."""

import numpy as np

from bench.speed.same_job.in_numpy.sun import daylight, ends_of_hours
from bench.speed.same_job.shared import STEP


def from_sunshine(latitude, sun, sunshine):
    """Ångström's days, and the exact integral of Collares-Pereira and Rabl's curve over each hour."""
    level, swing, sunset, _ = daylight(latitude, sun)
    sin_set, cos_set = np.sin(sunset), -level / swing
    clearness = 0.25 + 0.5 * np.minimum(sunshine * STEP / (2 * sunset), 1)
    centre = (level * sin_set + 0.5 * swing * (sunset + sin_set * cos_set)) / (level * sunset + swing * sin_set)
    bend = np.sin(sunset - np.pi / 3)
    a, b = 0.409 + 0.5016 * bend, 0.6609 - 0.4767 * bend
    slope = np.minimum(clearness * b / (a + b * centre), (1 - clearness) / (1 - centre)) * sun[3] / STEP
    base = clearness * sun[3] / STEP - slope * centre
    square = slope * swing / 2
    of_angle, of_sine = base * level + square, base * swing + slope * level
    ends, sine, cosine = ends_of_hours(sun, sunset[:, None], cosines=True)
    return np.diff(of_angle[:, None] * ends + sine * (of_sine[:, None] + square[:, None] * cosine)).ravel()


def from_weather(latitude, sun, temp_air, cloud, relative_humidity, wind_speed):
    """Zhang and Huang's equation."""
    level, swing, sunset, _ = (x[:, None] for x in daylight(latitude, sun))
    ends, sine, _ = ends_of_hours(sun, sunset)
    turned = np.diff(ends)
    height = level / STEP * turned + swing / STEP * np.diff(sine)
    warming = temp_air - np.concatenate([temp_air[[0, 0, 0]], temp_air[:-3]])
    sky = 0.5598 + cloud * (0.4982 - 0.6762 * cloud) + 0.02842 * warming
    sky += 0.014 * wind_speed - 0.00317 * relative_humidity
    ghi = 1355 / 0.843 * height * sky.reshape(-1, 24) - 17.853 / 0.843 / STEP * turned
    return np.clip(ghi, 0, sun[3][:, None] * height).ravel()

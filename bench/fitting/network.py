"""A network of one hidden layer that predicts a day's clearness, and how it is trained."""

from functools import cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from bench.accuracy import world
from bench.fitting.network_features import INPUTS, VIEWS, features, view_of

UNITS = 12
DAYS_A_STATION = 1200
WITHOUT_ELEVATION = 0.25
STEPS, STATIONS_A_STEP, DAYS_A_STEP = 9000, 32, 16
RATE, DECAY = 0.015, 0.03
BIAS_PENALTY = 0.7  # on a station's mean error, which is what spoils a year's total
DARKEST = 0.03


class Sample(NamedTuple):
    """Days drawn from every station that has a model's inputs, one station after another."""

    stations: list
    names: list[str]
    features: np.ndarray
    clearness: np.ndarray
    weight: np.ndarray  # H₀ over its station's typical one, so that errors count as they do in MJ/m²
    ceiling: np.ndarray
    counts: np.ndarray


def clear_sky(elevation):
    """FAO-56's equation 37."""
    return 0.75 + 2e-5 * elevation


@cache
def sample(model):
    rng, parts = np.random.default_rng(0), []
    stations = world.having(INPUTS[model])
    for station in stations:
        rows = rng.permutation(np.flatnonzero(station.usable(INPUTS[model])))[:DAYS_A_STATION]
        views = [view_of(station, INPUTS[model], view, rng) for view in VIEWS]
        seen = [features(station, *view, station.site.elevation) for view in views]
        names = list(seen[0])
        tables = np.array([[one[name][rows] for name in names] for one in seen], np.float32)
        table = tables[rng.choice(len(seen), len(rows), p=list(VIEWS.values())), :, np.arange(len(rows))]
        stated = rng.random(len(rows)) > WITHOUT_ELEVATION
        table[:, names.index("elevation")] *= stated
        top = station.top[rows]
        ceiling = clear_sky(station.site.elevation * stated)
        parts.append((table, station.ghi[rows] / top, top / np.sqrt(np.mean(top**2)), ceiling))
    columns = (np.concatenate(column, dtype=np.float32) for column in zip(*parts, strict=True))
    return Sample(stations, names, *columns, np.array([len(part[0]) for part in parts]))


def train(days, chosen, shares, seed=0):
    """Fit to the `chosen` stations of a sample by Adam, drawing each by its share.

    Return the weights by name, as the catalogue holds them.
    """
    rng = np.random.default_rng(seed)
    inside = days.features[np.repeat(chosen, days.counts)][::5].astype(float)
    centre, size = inside.mean(0), inside.std(0)
    # Features that overlap train slowly, so the network sees them nearly uncorrelated.
    strengths, axes = np.linalg.eigh(np.corrcoef(inside.T))
    whiten = (axes / np.sqrt(strengths + 0.05) @ axes.T) / size[:, None]
    table = (days.features - centre.astype(np.float32)) @ whiten.astype(np.float32)

    width = len(days.names)
    spreads = np.repeat([0.5 / np.sqrt(width), 0.3, 0.1, 0], [width * UNITS, UNITS, UNITS, 1])
    values = rng.normal(0, spreads).astype(np.float32)
    first, bias, output, level = np.split(values, np.cumsum([width * UNITS, UNITS, UNITS]))  # views of `values`
    first = first.reshape(width, UNITS)
    momentum, power = np.zeros_like(values), np.zeros_like(values)
    starts = np.cumsum(days.counts) - days.counts
    for step, drawn in enumerate(rng.choice(np.flatnonzero(chosen), (STEPS, STATIONS_A_STEP, 1), p=shares), 1):
        rows = (starts[drawn] + rng.random((STATIONS_A_STEP, DAYS_A_STEP)) * days.counts[drawn]).astype(int).ravel()
        batch, weight = table[rows], days.weight[rows]
        hidden = np.maximum(batch @ first + bias, 0)
        clearness = 0.5 + 0.2 * (hidden @ output + level)
        error = ((clearness - days.clearness[rows]) * weight).reshape(STATIONS_A_STEP, DAYS_A_STEP)
        pull = (error + BIAS_PENALTY * error.mean(1, keepdims=True)).ravel() * weight
        pull[(clearness > days.ceiling[rows]) & (pull < 0)] = 0  # it could rise no further
        back = pull[:, None] * output * (hidden > 0)
        gradient = np.concatenate([(batch.T @ back).ravel(), back.sum(0), pull @ hidden, [pull.sum()]])
        momentum += 0.1 * (gradient - momentum)
        power += 0.01 * (gradient**2 - power)
        rate = RATE * min(1, step / 100) * (1 - step / STEPS)
        values -= rate * (momentum / (np.sqrt(power / (1 - 0.99**step)) + 1e-6) + DECAY * values)

    plain = whiten @ first
    rows = {"level": 0.5 + 0.2 * level, "output": 0.2 * output, "bias": bias - centre @ plain}
    rows |= dict(zip(days.names, plain, strict=True))
    return {name: tuple(float(f"{x:.4g}") for x in row) for name, row in rows.items()}


def predict(weights, seen, elevation):
    """Return the clearness of each day, given its features."""
    hidden = np.column_stack(list(seen.values())) @ np.array([weights[name] for name in seen]) + weights["bias"]
    return (np.maximum(hidden, 0) @ weights["output"] + weights["level"]).clip(DARKEST, clear_sky(elevation))


@cache
def weights_without(model, attribute=None, value=None):
    """Train on all the stations but those whose `attribute` has this value."""
    days = sample(model)
    chosen = np.array([attribute is None or getattr(x, attribute) != value for x in days.stations])
    return train(days, chosen, world.shares(list(compress(days.stations, chosen))))


def held_out(model, station, attribute="fold", view="whole record", elevation=None):
    """Return a station's clearness from a network that saw nothing of its fold, or of its provider."""
    elevation = station.site.elevation if elevation is None else elevation
    seen = features(station, *view_of(station, INPUTS[model], view, np.random.default_rng(1)), elevation)
    clearness = predict(weights_without(model, attribute, getattr(station, attribute)), seen, elevation)
    return np.where(station.usable(INPUTS[model]), clearness, np.nan)

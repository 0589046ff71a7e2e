"""Fit the worldwide models of monthly means, and write their numbers into the catalogue.

python -m bench.fitting.fit_monthly

A named model's values never change, so a fit that differs from the catalogue's needs new names.
"""

from collections import Counter
from functools import cache

import numpy as np

from bench.accuracy import normals
from bench.fitting import network
from bench.fitting.fit_worldwide import CATALOGUE, network_lines
from bench.fitting.network_features import INPUTS as DAILY_INPUTS

INPUTS = {name.replace("worldwide", "worldwide_monthly"): inputs for name, inputs in DAILY_INPUTS.items()}
MEMBERS = 3  # networks that are averaged, since one's totals depend on its seed
SATELLITE_SHARE = 0.2  # of the stations drawn
YEARS_ON_THE_GROUND, YEARS_BY_SATELLITE = 60, 4  # drawn for each station
VIEWS = {"whole year": 0.9, "three months missing": 0.02, "part of a year": 0.08}
WITHOUT_ELEVATION = 0.1
_MIDDLES = np.cumsum(normals.DAYS) - (normals.DAYS - 1) / 2  # each month's mean day of the year


def features(climate, weather, elevation):
    """Return what a network sees of each month. `weather` has a row of twelve for each year."""
    known = ~np.isnan(sum(weather.values()))
    count = known.sum(1, keepdims=True)

    def mean(values):
        return np.where(known, values, 0).sum(1, keepdims=True) / count.clip(1)

    def covariance(first, second):
        return mean((first - mean(first)) * (second - mean(second)))

    def spread(values):
        return np.sqrt(covariance(values, values))

    latitude = climate.site.latitude
    hemisphere = np.clip(latitude / 23.45, -1, 1)
    root_range = np.sqrt((weather["temp_max"] - weather["temp_min"]).clip(0, 25))
    high, low = weather["temp_max"].clip(-30, 45), weather["temp_min"].clip(-35, 30)
    winter, spring = (hemisphere * wave(2 * np.pi * np.arange(12) / 12) for wave in (np.cos, np.sin))
    seen = {
        "latitude": min(abs(latitude), 72),
        "elevation": np.clip(elevation, 0, 3500) / 1000,
        "top": climate.top,
        "season": hemisphere * np.sin(2 * np.pi * _MIDDLES / 365),
        "months_known": count,
        "winter_known": mean(winter),
        "root_range": root_range,
        "mean_root_range": mean(root_range),
        "root_range_spread": spread(root_range),
        "low": low,
        "mean_low": mean(low),
        "low_spread": spread(low),
        # The sea delays the warmest month, and a monsoon brings it forward and narrows the summer's range.
        "range_in_winter": covariance(root_range, winter),
        "high_in_winter": covariance(high, winter) / (spread(high) + 1),
        "high_in_spring": covariance(high, spring) / (spread(high) + 1),
    }
    if "precipitation" in weather:
        rain = weather["precipitation"].clip(0, 25)
        wetness = rain / (rain + 3)
        seen |= {"wetness": wetness, "mean_wetness": mean(wetness), "any_rain": rain / (rain + 0.3)}
    if "relative_humidity" in weather:
        humidity = weather["relative_humidity"].clip(10, 100)
        seen |= {"humidity": humidity, "mean_humidity": mean(humidity), "root_dryness": np.sqrt(101 - humidity)}
    return {name: np.where(known, values, np.nan).ravel() for name, values in seen.items()}


def _kept_months(view, rng):
    if view == "three months missing":
        return rng.permutation(12) >= 3
    return np.roll(np.arange(12) < (12 if view == "whole year" else rng.integers(1, 12)), rng.integers(12))


def _draw_years(climate, count, rng):
    """Draw the long-term means half the time, and otherwise single years. Some lose months, or their elevation."""
    rows = rng.integers(len(climate.ghi), size=count) * (rng.random(count) < 0.5)
    kept = np.array([_kept_months(view, rng) for view in rng.choice(list(VIEWS), count, p=list(VIEWS.values()))])
    elevation = climate.site.elevation * (rng.random((count, 1)) > WITHOUT_ELEVATION)
    seen = features(climate, {name: np.where(kept, x[rows], np.nan) for name, x in climate.weather.items()}, elevation)
    table, top, ghi = np.column_stack(list(seen.values())), np.tile(climate.top, count), climate.ghi[rows].ravel()
    used = (top > 1) & ~np.isnan(ghi + table.sum(1))
    # Errors count as shares of the station's own total, so a dull climate's weigh more.
    weight = 0.5 * top / np.sqrt(np.mean(top**2)) * top[used].sum() / max(ghi[used].sum(), 1)
    ceiling = network.clear_sky(elevation.repeat(12))
    return list(seen), (table[used], ghi[used] / top[used], weight[used], ceiling[used])


@cache
def sample(model):
    rng, ground, satellite = np.random.default_rng(0), *normals.everywhere(INPUTS[model])
    drawn = [_draw_years(climate, YEARS_ON_THE_GROUND, rng) for climate in ground]
    drawn += [_draw_years(climate, YEARS_BY_SATELLITE, rng) for climate in satellite]
    names, parts = zip(*drawn, strict=True)
    columns = (np.concatenate(column, dtype=np.float32) for column in zip(*parts, strict=True))
    return network.Sample(ground + satellite, names[0], *columns, np.array([len(part[0]) for part in parts]))


def _shares(model, chosen):
    """Ground stations count alike. A cell of the satellite's counts by the square root of its number of stations."""
    ground, satellite = normals.everywhere(INPUTS[model])
    cells = Counter(normals.cell_of(climate.site) for climate in satellite)
    weights = chosen * np.array([1] * len(ground) + [cells[normals.cell_of(x.site)] ** -0.5 for x in satellite])
    parts = zip(np.split(weights, [len(ground)]), (1 - SATELLITE_SHARE, SATELLITE_SHARE), strict=True)
    return np.concatenate([share * part / part.sum() for part, share in parts])[chosen]


@cache
def weights_without(model, fold=None):
    """Train on all but a fold. The members' mean is itself a network, which has all their units."""
    months = sample(model)
    chosen = np.array([climate.fold != fold for climate in months.stations]) & (months.counts > 0)
    members = [network.train(months, chosen, _shares(model, chosen), seed) for seed in range(MEMBERS)]
    joined = {name: np.concatenate([member[name] for member in members]) for name in members[0]}
    joined |= {"level": joined["level"].mean(keepdims=True), "output": joined["output"] / MEMBERS}
    return {name: tuple(float(f"{x:.4g}") for x in row) for name, row in joined.items()}


def estimate(weights, climate, kept=True, elevation=None):
    """Return each row's twelve means in MJ/m² a day, from the months that are `kept`."""
    elevation = climate.site.elevation if elevation is None else elevation
    seen = features(climate, {name: np.where(kept, x, np.nan) for name, x in climate.weather.items()}, elevation)
    return climate.top * network.predict(weights, seen, elevation).reshape(-1, 12)


def held_out(model, climate, **view):
    return estimate(weights_without(model, climate.fold), climate, **view)


def main():
    origin = "fit_monthly.py: the weights of the networks for monthly means"
    lines = network_lines(origin, "MONTHLY_NETWORKS", {model: weights_without(model) for model in INPUTS})
    (CATALOGUE / "monthly_weights.py").write_text("\n".join([*lines, ""]), "utf-8")


if __name__ == "__main__":
    main()

"""Fit the worldwide models to every station, and write their numbers into the catalogue.

python -m bench.fitting.fit_worldwide

A named model's values never change, so a fit that differs from the catalogue's needs new names.
"""

from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np

from bench.accuracy import world
from bench.fitting import network
from bench.fitting.network_features import INPUTS

CATALOGUE = Path(__file__).parents[2] / "python/sunyear/_catalogue"
WITH_CLOUD = {f"{name}_cloud": name for name in ("worldwide", "worldwide_rain", "worldwide_humidity")}


def inputs_of(model):
    return (*INPUTS[WITH_CLOUD[model]], "cloud") if model in WITH_CLOUD else INPUTS[model]


def fit_by_country(group, columns, wanted):
    """Solve least squares over stations, with each country counting by the square root of its number of them."""
    counts, matrices, targets = Counter(station.country for station in group), [], []
    for station in group:
        matrix, target = columns(station), wanted(station)
        rows = (station.top > 0) & ~np.isnan(matrix.sum(1) + target)
        weight = counts[station.country] ** -0.25 / np.linalg.norm(station.top[rows])
        matrices.append(weight * matrix[rows])
        targets.append(weight * target[rows])
    return np.linalg.lstsq(np.vstack(matrices), np.concatenate(targets), rcond=None)[0]


def _clear_day(station):
    return station.top * network.clear_sky(station.site.elevation)


def _dimming(model, station):
    """Return the two ways in which a day falls short of a clear one. Written so, no fit can pass a clear sky."""
    by_network = station.top * network.held_out(WITH_CLOUD[model], station) - _clear_day(station)
    return np.column_stack([by_network, _clear_day(station) * station.weather["cloud"] ** 2])


@cache
def cloud_coefficients(model, without_country=None):
    group = [station for station in world.having(inputs_of(model)) if station.country != without_country]
    values = fit_by_country(group, lambda x: _dimming(model, x), lambda x: x.ghi - _clear_day(x))
    share, cover = values.round(3).tolist()
    return {"constant": round(1 - share, 3), "network": share, "cover_squared": cover}


def held_out(model, station):
    """Estimate a station's days without its cell in the network's fit, or its country in that of cloud's terms."""
    if model not in WITH_CLOUD:
        return station.top * network.held_out(model, station)
    fitted = cloud_coefficients(model, station.country)
    return (_clear_day(station) + _dimming(model, station) @ [fitted["network"], fitted["cover_squared"]]).clip(0)


def network_lines(origin, variable, networks):
    """Return the start of a module of the catalogue, which holds these networks."""
    lines = [
        f'"""Written by bench/fitting/{origin}."""',
        "",
        "# ruff: noqa: E501",
        "# fmt: off",
        "",
        "# The output's constant; then each hidden unit's weight in the output, its bias and its features' weights.",
        f"{variable}: dict[str, dict[str, tuple[float, ...]]] = {{",
    ]
    for model, weights in networks.items():
        lines += [f'    "{model}": {{', *(f'        "{name}": {row},' for name, row in weights.items()), "    },"]
    return [*lines, "}"]


def main():
    origin = "fit_worldwide.py: the networks' weights, and the models that use them"
    lines = network_lines(origin, "NETWORKS", {model: network.weights_without(model) for model in INPUTS})
    models = {name: (name, {"network": 1.0}) for name in INPUTS}
    models |= {name: (equation, cloud_coefficients(name)) for name, equation in WITH_CLOUD.items()}
    lines += ["", "WORLDWIDE: dict[str, tuple[str, dict[str, float]]] = {"]
    lines += [f"    {name!r}: {entry},".replace("'", '"') for name, entry in models.items()]
    (CATALOGUE / "worldwide_weights.py").write_text("\n".join([*lines, "}", ""]))


if __name__ == "__main__":
    main()

"""Fit the weather generator, and write its weights to the catalogue: python -m bench.fitting.fit_generator

The kernels themselves are simulated, starting from the catalogue's weights. A released seed must keep its values, so
new weights can be shipped only as a scatter with a new name. With `--folds`, the fits that leave out each fold of
stations are written to build/, for bench.accuracy.generator.
"""

import json
import sys
from pathlib import Path

import numpy as np
from sunyear._catalogue import GENERATOR

from bench.accuracy import world
from bench.accuracy.weather_years import FOLDS_FILE
from bench.fitting import generator_statistics as statistics
from bench.fitting.generator_networks import NETWORKS, fit_network
from bench.fitting.generator_years import fit_years

ROOT = Path(__file__).parents[2]
# In this order, since the air follows the radiation.
PARTS = (
    statistics.days_of_radiation,
    statistics.hours_of_radiation,
    statistics.days_of_air,
    statistics.hours_of_humidity,
)
ROUNDS, STEPS_A_ROUND = 2, 3


def fit(folds):
    """Return the weights with each of these folds left out. None leaves out no station."""
    fits = {fold: {name: np.array(row) for name, row in GENERATOR.items()} for fold in folds}
    for fold, weights in fits.items():
        weights |= {name: fit_network(name, fold) for name in NETWORKS} | fit_years(fold)
    for part in PARTS:
        print(part.__name__, file=sys.stderr)
        moments = part(fits[folds[0]])
        for _ in range(ROUNDS if folds == [None] else 1):
            moments.differentiate(fits[folds[0]])
            for fold in folds:
                for step in range(STEPS_A_ROUND):  # the last step averages more seeds, since no other mends its noise
                    fits[fold] = moments.improve(fits[fold], range(3 if step == STEPS_A_ROUND - 1 else 1), fold)
    return {fold: {name: row.round(4).tolist() for name, row in weights.items()} for fold, weights in fits.items()}


def write_catalogue(weights):
    lines = [
        '"""Written by bench/fitting/fit_generator.py. Each row weighs the terms of src/weather/climate.pxi."""',
        "",
        "# ruff: noqa: E501",
        "# fmt: off",
        "",
        "GENERATOR: dict[str, tuple[float, ...]] = {",
        *(f'    "{name}": {tuple(x + 0.0 for x in row)},' for name, row in weights.items()),
        "}",
    ]
    (ROOT / "python/sunyear/_catalogue/generator_weights.py").write_text("\n".join([*lines, ""]), "utf-8")


if __name__ == "__main__":
    if "--folds" in sys.argv:
        FOLDS_FILE.parent.mkdir(exist_ok=True)
        FOLDS_FILE.write_text(json.dumps(list(fit(list(range(world.FOLDS))).values())), "utf-8")
    else:
        write_catalogue(fit([None])[None])

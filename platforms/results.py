"""Save what this Python's sunyear gives for every model and every kind of kernel: python results.py FILE.npz."""

import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import sunyear

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "helpers"))
from climates import climate  # type: ignore[import-not-found]
from samples import DE_BILT, MODELS, SIZES, dates_of, inputs_for, stepped  # type: ignore[import-not-found]

SITES = {"De Bilt": DE_BILT, "Longyearbyen": sunyear.Site(78.2, 15.6, 28, 1), "Quito": sunyear.Site(-0.2, -78.5, 0, -5)}


def results(site: sunyear.Site) -> Iterator[tuple[str, Any]]:
    """The names of those that pass through float32 say so."""
    for model in MODELS:
        yield model, sunyear.hourly_ghi(site, 2019, model, **inputs_for(model, site, 2019))
    weather = inputs_for("angstrom", site, 2019)
    ghi = sunyear.hourly_ghi(site, 2019, "angstrom", **weather)
    yield "days", sunyear.daily_ghi(site, dates_of(2019), "angstrom", **weather)
    yield "the sun", sunyear.sun_hours(site, 2019)
    yield "a Stepper", stepped(site, 2019, "angstrom", **weather)
    yield "short steps", sunyear.subhourly(site, 2019, ghi, 10)
    yield "Erbs's split", sunyear.split(site, 2019, ghi, "erbs")
    yield "scatter, in float32", sunyear.hourly_ghi(site, 2019, "angstrom", seed=1, **weather)
    yield "passing clouds, in float32", sunyear.subhourly(site, 2019, ghi, 10, seed=1)
    yield "BRL's split, in float32", sunyear.split(site, 2019, ghi)
    yield "planes, in float32", sunyear.tilted(site, 2019, ghi, [30, 90], [180, 270], horizon=[5, 20, 10, 0])
    yield from generated(site, "months", interannual=True, **climate(site))
    yield from generated(site, "days", **inputs_for("hargreaves", site, 2019))


def generated(site: sunyear.Site, steps: str, **arguments: Any) -> Iterator[tuple[str, Any]]:
    """As a percentage of a field's usual size, float32's allowance of 0.001 is 1e-5 of that size."""
    weather = sunyear.hourly_weather(site, 2019, seed=1, members=3, **arguments)
    for name in weather:
        percentages = 100 * weather[name] / SIZES[name] if name in SIZES else weather[name]
        yield f"three members' {name} from {steps}, in float32", percentages


if __name__ == "__main__":
    warnings.simplefilter("ignore", sunyear.DataWarning)  # every model is tried everywhere
    found: dict[str, Any] = {f"{place}: {name}": x for place, site in SITES.items() for name, x in results(site)}
    np.savez(sys.argv[1], **found)

"""Finding the measured errors that apply to a model. bench/fitting/fit_uncertainty.py writes them into errors.json."""

import json
import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._api.site import Site
from .._api.sun import sun_days
from .._catalogue import BY_NAME, Calibration, Model, Step
from .._catalogue.lookup import BEST
from .._catalogue.monthly_weights import MONTHLY_NETWORKS
from .._catalogue.worldwide_weights import NETWORKS

FILE = Path(__file__).with_name("errors.json")
# A table has a row for each estimated clearness, H/H₀, and a column for each quantile of the error in it.
CLEARNESSES = (0.15, 0.3, 0.45, 0.6, 0.7, 0.78)
PROBABILITIES = (0.005, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.995)
BY_MONTH = " from monthly means"


class Errors(NamedTuple):
    quantiles: NDArray[np.float64]  # of measured minus estimated clearness
    band: float  # nine years' totals in ten are within this share of the estimate
    seen: Mapping[str, Any]  # the stations' range of each trait, and their cells
    tropics: float  # how many times wider the interval is there


@cache
def _stored() -> dict[str, Any]:
    stored: dict[str, Any] = json.loads(FILE.read_text("utf-8"))
    return stored


def _table(name: str) -> Errors | None:
    entry = _stored().get(name)
    return entry and Errors(
        np.array(entry["quantiles"]), entry["band"], entry.get("seen", {}), entry.get("tropics", 1.0)
    )


def _default_for(model: Model, step: Step) -> str:
    """Return the best default that needs no more than this model's inputs."""
    inputs = {*model.inputs, *(("temp_max", "temp_min") if "temp_air" in model.inputs else ())}
    return next((name for name in BEST[step] if inputs >= set(BY_NAME[name].inputs)), "")


def fitted_kind(model: Model, calibration: Calibration) -> str:
    length = "a year or more" if (calibration.scores["n"] or 0) >= 330 else "under a year"
    if model.equation in NETWORKS:
        return f"corrected with {length}"
    return f"fitted {'with' if 'sunshine' in model.inputs else 'without'} sunshine to {length}"


def fitted_scale(model: Model, calibration: Calibration) -> float:
    """Return a daily fit's RMSE as a clearness, raised by what its coefficients gained from their own rows."""
    first, last = (np.datetime64(day, "D") for day in calibration.period)
    top = sun_days(Site(calibration.site["latitude"]), np.arange(first, last + 1)).extraterrestrial
    rows, rmse = calibration.scores["n"] or 0, calibration.scores["rmse"] or 0
    free = len(calibration.standard_errors) * {"month": 12, "season": 4}.get(calibration.by or "", 1)
    optimism = math.sqrt((rows + free) / max(rows - free, 1))
    unseen_seasons = math.sqrt(1 + 20 / max(rows, 1))
    return rmse / math.sqrt(np.mean(top[top > 0] ** 2)) * optimism * unseen_seasons


def errors_of(model: Model, monthly: bool) -> Errors | None:
    """Return None for a model whose errors were never measured. `monthly` means that its inputs are monthly means."""
    calibration = model.calibration
    if model.quantity != "ghi" or (calibration is None and model != BY_NAME.get(model.name)):
        return None
    if calibration is None and (own := _table(model.name + BY_MONTH * monthly)):
        return own
    if model.equation in MONTHLY_NETWORKS:  # it averages any days that it is given
        return _table(model.equation + BY_MONTH)
    if monthly and (calibration or model.name in _stored()):
        # The days' scatter about a smooth curve outweighs any difference between sound models.
        default = _default_for(model, Step.MONTH)
        # But a model of days that was not fitted at the site cannot claim the totals of a network for months.
        return _table(("hargreaves" if default in MONTHLY_NETWORKS and calibration is None else default) + BY_MONTH)
    if calibration is None:
        return None
    if calibration.step != "daily":  # its scores are not of days, but it should do no worse than the default
        return _table(_default_for(model, Step.DAY))
    found = _table(fitted_kind(model, calibration))
    return found and found._replace(quantiles=found.quantiles * fitted_scale(model, calibration))

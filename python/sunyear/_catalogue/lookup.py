"""Finding a model by name, or by the weather at hand."""

from dataclasses import replace
from typing import Any

from .anchor_weights import ANCHORS
from .constants import Step
from .default_coefficients import DEFAULTS
from .hourly_coefficients import DEFAULTS as HOURLY
from .monthly_weights import MONTHLY_NETWORKS
from .published import PUBLISHED
from .values import Model, one_of
from .worldwide_weights import WORLDWIDE

_OURS = tuple(
    Model(name, equation, coefficients, "sunyear, fitted to several stations", "temperate climates")
    for name, (equation, coefficients) in DEFAULTS.items()
)
_WORLDWIDE = tuple(
    Model(name, equation, coefficients, "sunyear, fitted to stations on six continents", "anywhere")
    for name, (equation, coefficients) in WORLDWIDE.items()
)
_HOURLY = tuple(
    Model(name, equation, coefficients, "sunyear, fitted to stations in three countries", "anywhere")
    for name, (equation, coefficients) in HOURLY.items()
)
_ANCHORED = tuple(
    Model(
        name, "anchored_hourly", HOURLY[plain][1] | weights, "sunyear, fitted to stations in five countries", "anywhere"
    )
    for name, (plain, weights) in ANCHORS.items()
)
_MONTHLY = tuple(
    Model(name, name, {"network": 1.0}, "sunyear, fitted to stations and to NASA's SSE satellite means", "anywhere")
    for name in MONTHLY_NETWORKS
)
BY_NAME = {entry.name: entry for entry in PUBLISHED + _OURS + _WORLDWIDE + _HOURLY + _ANCHORED + _MONTHLY}

# Best first, by their errors at stations left out of the fit. A mean day is not a typical day, so a
# curve fitted to days would be biased on monthly means: those have a list of their own.
BEST = {
    Step.HOUR: (
        "worldwide_hourly_sunshine_weather",
        "worldwide_hourly_sunshine",
        "worldwide_anchored",
        "worldwide_hourly",
        "worldwide_anchored_temperature",
        "worldwide_hourly_cloud_temperature",
        "worldwide_hourly_cloud",
    ),
    Step.DAY: (
        "three_term",
        "worldwide_humidity_cloud",
        "worldwide_rain_cloud",
        "worldwide_cloud",
        "worldwide_rain_humidity",
        "worldwide_humidity",
        "worldwide_rain",
        "worldwide",
        "kasten_czeplak",
    ),
    Step.MONTH: (
        "angstrom",
        "worldwide_monthly_rain_humidity",
        "worldwide_monthly_humidity",
        "worldwide_monthly_rain",
        "worldwide_monthly",
        "kasten_czeplak",
    ),
}


def models() -> tuple[Model, ...]:
    """List the catalogue of models that estimate global horizontal radiation.

    Returns
    -------
    tuple of Model
        The published models, and those fitted for sunyear. Each has its `source` and its `region`.

    Examples
    --------
    >>> import sunyear
    >>> [model.name for model in sunyear.models() if "Kuwait" in model.region]
    ['al_anzi_2008']
    """
    return tuple(BY_NAME.values())


def model(name: str | Model, /, **coefficients: Any) -> Model:
    """Take a model from the catalogue, with any of its coefficients replaced.

    Parameters
    ----------
    name : str or Model
        A name from `models`, or a model to start from.
    **coefficients : float or sequence of float
        Each is a number, or twelve for January to December, in the units of the model's equation.

    Returns
    -------
    Model
        Its `source` names the paper, which the manual's bibliography gives in full.

    Examples
    --------
    >>> import sunyear
    >>> sunyear.model("angstrom").source
    'FAO-56 (Allen and others 1998)'
    >>> dict(sunyear.model("angstrom", a=0.2).coefficients)
    {'a': 0.2, 'b': 0.5}
    """
    found = name if isinstance(name, Model) else BY_NAME[one_of("model", name, BY_NAME)]
    if not coefficients:
        return found
    changed = {**found.coefficients, **coefficients}
    return replace(found, coefficients=changed, source="the user's coefficients", region="", calibration=None)

"""What sunyear knows, as plain data. The build imports this before the kernels exist."""

from .cloud_parameters import CLOUDS
from .constants import (
    ANCHOR_DAYS,
    ANCHOR_REACH,
    GHI_OVER_TOP,
    GHI_SLACK,
    MJ_IN_A_WH,
    SOLAR_CONSTANTS,
    STEPS,
    SUNSHINE_IN_AN_HOUR,
    TOO_LOW_TO_RECORD,
    TYPICAL_YEAR,
    WET_DAY,
    Step,
)
from .equations import DEFAULT_SPLIT, EQUATIONS, EXERGIES, SPLITS, Equation
from .generator import FIELDS, GENERATOR_CONSTANTS, SCATTERS, usual_scatter
from .generator_weights import GENERATOR
from .lookup import BEST, BY_NAME, model, models
from .published import FREED_BY_PAPER, PUBLISHED
from .quantities import (
    AMOUNTS,
    ANGLES,
    GHI,
    INPUTS,
    QUANTITIES,
    RADIATION,
    SITE_LIMITS,
    TEMPERATURES,
    WEATHER_INPUTS,
    Quantity,
)
from .values import Calibration, Coefficient, Model, Recipe, check_sun, load_model, one_of

__all__ = [
    "AMOUNTS",
    "ANCHOR_DAYS",
    "ANCHOR_REACH",
    "ANGLES",
    "BEST",
    "BY_NAME",
    "CLOUDS",
    "DEFAULT_SPLIT",
    "EQUATIONS",
    "EXERGIES",
    "FIELDS",
    "FREED_BY_PAPER",
    "GENERATOR",
    "GENERATOR_CONSTANTS",
    "GHI",
    "GHI_OVER_TOP",
    "GHI_SLACK",
    "INPUTS",
    "MJ_IN_A_WH",
    "PUBLISHED",
    "QUANTITIES",
    "RADIATION",
    "SCATTERS",
    "SITE_LIMITS",
    "SOLAR_CONSTANTS",
    "SPLITS",
    "STEPS",
    "SUNSHINE_IN_AN_HOUR",
    "TEMPERATURES",
    "TOO_LOW_TO_RECORD",
    "TYPICAL_YEAR",
    "WEATHER_INPUTS",
    "WET_DAY",
    "Calibration",
    "Coefficient",
    "Equation",
    "Model",
    "Quantity",
    "Recipe",
    "Step",
    "check_sun",
    "load_model",
    "model",
    "models",
    "one_of",
    "usual_scatter",
]

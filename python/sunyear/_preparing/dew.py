"""The dew point, from whichever measure of humidity a row has."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from .._catalogue.vapor import dew_point, saturation
from .._screening import possible_column

HUMIDITIES = ("temp_dew", "relative_humidity", "vapor_pressure")


def _as_dew_point(name: str, values: Any, temperature: Any) -> Any:
    if name == "vapor_pressure":
        return dew_point(values.clip(0.1))
    return values if name == "temp_dew" else dew_point(values.clip(0.1) / 100 * saturation(temperature))


def first_dew_point(rows: pd.DataFrame, column: Callable[[str], Any], temperature: Any) -> Any:
    dew = np.full(len(rows), np.nan)
    for name in HUMIDITIES:
        if name in rows and np.isnan(dew).any():
            dew = np.where(np.isnan(dew), _as_dew_point(name, column(name), np.asarray(temperature)), dew)
    return dew


def dew_points(rows: pd.DataFrame, temperature: Any) -> Any:
    """Return each row's dew point from whichever measure of humidity it has. `temperature` is the rows' mean."""
    return first_dew_point(rows, partial(possible_column, rows), temperature)

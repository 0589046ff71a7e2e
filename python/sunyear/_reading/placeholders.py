"""Values in a station's record that stand in for weather."""

import numpy as np
import pandas as pd

from .._catalogue import Step
from .._faults import doubts_in_words
from .._kernels import doubts_of_rain, stuck_runs
from .._time.axis import SECONDS
from .ledger import Log
from .times.zones import seconds_of

# Each is judged as this input of the models is. A simulator cannot run without wind and pressure, so those are kept.
_LEFT_OUT = {"ghi": "daily_total", "temp_dew": "temp_air"}
_LEFT_OUT |= {name: name for name in ("sunshine", "temp_max", "temp_min", "temp_air", "relative_humidity", "cloud")}
_LEFT_OUT |= {"vapor_pressure": "vapor_pressure", "precipitation": "precipitation"}
_KEPT = {"wind_speed": "wind_speed"}
_TOO_COLD_FOR_VAPOR = -30  # °C, below which a vapour pressure may round to 0


def _false_zeros(data: pd.DataFrame, name: str, step: Step) -> "pd.Series[bool]":
    zeros = data[name] == 0
    if name == "vapor_pressure":
        zeros &= ~(data.filter(["temp_min", "temp_air"]).min(axis=1) < _TOO_COLD_FOR_VAPOR)
    elif step is Step.HOUR:  # in a desert a sensor may touch 0, but its neighbours are then dry too
        others = data[name].mask(zeros)
        zeros &= ~(np.maximum(others.ffill(limit=6), others.bfill(limit=6)) <= 10)
    return zeros


def without_placeholders(data: pd.DataFrame, step: Step, log: Log) -> pd.DataFrame:
    """Leave out air without any vapour, and the weeks of a stuck sensor. Warn of rain that makes no sense."""
    for name in ("relative_humidity", "vapor_pressure"):
        if name in data and not data[name].to_numpy().all() and (zeros := _false_zeros(data, name, step)).any():
            log.warnings.append(
                f"left out {zeros.sum()} values of {name} that are 0, first at {zeros.idxmax()}: no air is that dry"
            )
            data = data.assign(**{name: data[name].mask(zeros)}).dropna(axis=1, how="all")
    if step is Step.MONTH or data.empty:
        return data
    seconds = seconds_of(data.index)
    rows = (seconds - seconds[0]) // SECONDS[step]
    for name, values in zip(data.columns, data.to_numpy(float).T, strict=True):
        if name not in _LEFT_OUT and name not in _KEPT:
            continue
        if len(rows) <= rows[-1]:
            values, listed = np.full(rows[-1] + 1, np.nan), values
            values[rows] = listed
        for first, stop in stuck_runs((_LEFT_OUT | _KEPT)[name], values, step):
            stuck = (rows >= first) & (rows < stop)
            fault = f"{name} stays at {values[first]:g} for {stop - first} rows from {data.index[stuck][0]}"
            log.warnings.append(
                f"{fault}, so its sensor was stuck or a gap was filled" + ": left out" * (name in _LEFT_OUT)
            )
            if name in _LEFT_OUT:
                data = data.assign(**{name: data[name].mask(stuck)})
        if name == "precipitation":
            log.warnings += doubts_in_words(doubts_of_rain(values, step))
    return data

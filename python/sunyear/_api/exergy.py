"""The part of radiation that could become work."""

# Plain values fit every overload, and the first that fits is the right one.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .. import _kernels
from .._catalogue import EXERGIES, INPUTS, one_of
from .._faults import Faults
from .arrays import Doubles, doubles, is_pandas, is_xarray

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

    from .kinds import Array, Column, ExergyMethod, Numbers, OnInvalid, Values


@overload
def exergy(
    radiation: float,
    temp_air: float,
    method: ExergyMethod = ...,
    *,
    sun_temperature: float = ...,
    on_invalid: OnInvalid = ...,
) -> float: ...
@overload
def exergy(
    radiation: Numbers,
    temp_air: Numbers,
    method: ExergyMethod = ...,
    *,
    sun_temperature: float = ...,
    on_invalid: OnInvalid = ...,
) -> Array: ...
@overload
def exergy(
    radiation: Numbers | Column,
    temp_air: Numbers | Column,
    method: ExergyMethod = ...,
    *,
    sun_temperature: float = ...,
    on_invalid: OnInvalid = ...,
) -> pd.Series[float]: ...
@overload
def exergy(
    radiation: Numbers | Column | pd.DataFrame,
    temp_air: Numbers | Column | pd.DataFrame,
    method: ExergyMethod = ...,
    *,
    sun_temperature: float = ...,
    on_invalid: OnInvalid = ...,
) -> pd.DataFrame: ...
@overload
def exergy(
    radiation: Numbers | xr.DataArray,
    temp_air: Numbers | xr.DataArray,
    method: ExergyMethod = ...,
    *,
    sun_temperature: float = ...,
    on_invalid: OnInvalid = ...,
) -> xr.DataArray: ...
def exergy(
    radiation: Values,
    temp_air: Values,
    method: ExergyMethod = "petela",
    *,
    sun_temperature: float = 5772.0,
    on_invalid: OnInvalid = "raise",
) -> Any:
    """Return the exergy ψ · radiation, in the radiation's own unit.

    `temp_air` is in °C and `sun_temperature` in kelvin. `method` is "petela", "spanner" or "jeter".
    """
    number = list(EXERGIES).index(one_of("exergy method", method, EXERGIES))
    if not 1000 <= sun_temperature <= 10_000:
        raise ValueError(f"sun_temperature is {sun_temperature}: give it in kelvin, about 5772")
    run = partial(_of_arrays, number, sun_temperature, on_invalid)
    if is_xarray(radiation) or is_xarray(temp_air):
        from .labelled.grids import exergy_grid

        return exergy_grid(run, radiation, temp_air)
    if is_pandas(radiation) or is_pandas(temp_air):
        from .labelled.pairs import exergy_frame

        return exergy_frame(run, radiation, temp_air)
    return run(radiation, temp_air)[()]


def _of_arrays(method: int, sun_temperature: float, on_invalid: str, radiation: Any, temp_air: Any) -> Doubles:
    energy, air = doubles("radiation", radiation), doubles("temp_air", temp_air)
    try:
        shape = np.broadcast(energy, air).shape
    except ValueError:
        raise ValueError(f"radiation has shape {energy.shape}, but temp_air has shape {air.shape}") from None
    energy, air = (np.ravel(x if x.shape == shape else np.broadcast_to(x, shape)) for x in (energy, air))
    faults, result = Faults(on_invalid), np.empty(energy.size)
    if result.size and _kernels.exergy(method, sun_temperature, energy, air, result):
        air = np.asarray(faults.screen(INPUTS["temp_air"], air, lambda _, row: f"at index {row}"), np.float64)
        bad = (energy < 0) | (energy == np.inf)
        if bad.any():
            cause = "a missing-value code? use NaN"
            faults.add(f"radiation is {energy[bad][0]:g} at index {bad.argmax()}: {cause}", int(bad.sum()))
        result[bad | np.isnan(air)] = np.nan
        faults.finish()
    return result.reshape(shape)

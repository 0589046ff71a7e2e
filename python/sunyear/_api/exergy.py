"""The part of radiation that could become work."""

# Plain values fit every overload, and the first that fits is the right one.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .. import _kernels
from .._catalogue import EXERGIES, QUANTITIES, one_of
from .._labels.argument import Argument
from .._labels.pairing import as_grid, at_times_of, by_labels
from .._labels.unlabel import doubles, number, unlabel
from .._screening import Faults
from .._time.axis import Doubles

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
    """Find the exergy of solar radiation: the part of it that could become work.

    Parameters
    ----------
    radiation : array_like
        Irradiance or irradiation, in any unit.
    temp_air : array_like
        The air's temperature in °C.
    method : {"petela", "spanner", "jeter"}, default "petela"
        The ratio ψ of exergy to energy, with x the air's temperature over the sun's. It is 1 − 4x/3 + x⁴/3 by
        Petela (1964), 1 − 4x/3 by Spanner (1964), and 1 − x by Jeter (1981).
    sun_temperature : float, default 5772
        In kelvin.
    on_invalid : {"raise", "nan"}, default "raise"
        What an impossible input gives: ValueError, or NaN and one DataWarning.

    Returns
    -------
    float, ndarray, Series, DataFrame or DataArray
        The product of ψ and `radiation`, in the radiation's own unit.

    Examples
    --------
    >>> import sunyear
    >>> print(f"{sunyear.exergy(1000, temp_air=15):.0f}")
    933
    """
    kind = list(EXERGIES).index(one_of("exergy method", method, EXERGIES))
    run = partial(_of_arrays, kind, sun_in_kelvin(sun_temperature), on_invalid)
    energy, air = unlabel("radiation", radiation), unlabel("temp_air", temp_air)
    if "xarray" in (energy.library, air.library):
        return _of_grids(run, energy, air)
    if "pandas" in (energy.library, air.library):
        return _of_tables(run, energy, air)
    return run(energy.values(), air.values())[()]


def sun_in_kelvin(temperature: Any) -> float:
    kelvin = temperature if type(temperature) is float else number("sun_temperature", temperature)
    if not QUANTITIES["sun_temperature"].admits(kelvin):
        raise ValueError(f"sun_temperature is {kelvin:g}: give it in kelvin, about 5772")
    return kelvin


def _of_grids(run: Callable[[Any, Any], Doubles], energy: Argument, air: Argument) -> Any:
    import xarray as xr

    temperature = at_times_of(air, energy) if air.library == energy.library else as_grid(air)
    result = xr.apply_ufunc(run, as_grid(energy), temperature, dask="parallelized", output_dtypes=[float])
    result.attrs = {key: value for key, value in getattr(energy.value, "attrs", {}).items() if key == "units"}
    return result.rename("exergy")


def _of_tables(run: Callable[[Any, Any], Doubles], energy: Argument, air: Argument) -> Any:
    from .._labels.with_pandas import as_pandas

    like = energy.value if energy.library else air.value
    if energy.library == air.library:
        if energy.value.ndim != air.value.ndim:
            raise ValueError("radiation and temp_air must both be Series, or both DataFrames")
        air = unlabel("temp_air", at_times_of(air, energy))
    return as_pandas(run(*by_labels([energy, air])[0]).T, "exergy", like.index, getattr(like, "columns", None))


def _of_arrays(method: int, sun_temperature: float, on_invalid: str, radiation: Any, temp_air: Any) -> Doubles:
    energy, air = doubles("radiation", radiation), doubles("temp_air", temp_air)
    try:
        shape = np.broadcast(energy, air).shape
    except ValueError:
        raise ValueError(f"radiation has shape {energy.shape}, but temp_air has shape {air.shape}") from None
    energy, air = (np.ravel(x if x.shape == shape else np.broadcast_to(x, shape)) for x in (energy, air))
    faults, result = Faults(on_invalid), np.empty(energy.size)
    if result.size and _kernels.exergy(method, sun_temperature, energy, air, result):
        air = np.asarray(faults.screen("temp_air", air, lambda row: f"at index {row}"), np.float64)
        bad = (energy < 0) | (energy == np.inf)
        if bad.any():
            cause = "a missing-value code? use NaN"
            faults.add(f"radiation is {energy[bad][0]:g} at index {bad.argmax()}: {cause}", int(bad.sum()))
        result[bad | np.isnan(air)] = np.nan
        faults.finish()
    return result.reshape(shape)

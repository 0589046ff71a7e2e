"""Two pandas objects that must meet row by row, though their steps or zones may differ."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from ..._catalogue import Step
from ..arrays import Doubles, is_pandas
from ..site import Site
from ..times import stamps_of
from .frames import as_pandas, has_times
from .names import in_order

_ANYWHERE = Site(0, 0, 0, 0)


def step_of(value: Any) -> Step | None:
    """Return None where the index does not show a step."""
    if not has_times(value) or len(value) < 3:
        return None
    try:
        return stamps_of(value.index, _ANYWHERE, "").step
    except ValueError:  # repeats, or minutes apart: such rows pair by label alone
        return None


def at_times_of(name: str, value: Any, other: Any) -> Any:
    """Return `value` on the rows of `other`: finer rows are averaged, and coarser ones repeated."""
    if value.index.equals(other.index):
        return value
    own, wanted = step_of(value), step_of(other)
    if own is not None and wanted is not None and (own, wanted) != (Step.HOUR, Step.HOUR):

        def periods(index: Any) -> Any:
            times = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else pd.DatetimeIndex(index)
            return times.tz_localize(None).to_period(max(own, wanted).code)

        found = value.groupby(periods(value.index)).mean().reindex(periods(other.index)).set_axis(other.index)
    else:
        found = value.reindex(other.index)
    if len(found) and found.isna().to_numpy().all() and value.notna().to_numpy().any():
        raise ValueError(f"{name} has none of the other series' labels: give both the same times, and the same zone")
    return found


def exergy_frame(run: Callable[[Any, Any], Doubles], radiation: Any, temp_air: Any) -> Any:
    like = radiation if is_pandas(radiation) else temp_air
    if is_pandas(radiation) and is_pandas(temp_air):
        if radiation.ndim != temp_air.ndim:
            raise ValueError("radiation and temp_air must both be Series, or both DataFrames")
        temp_air = at_times_of("temp_air", temp_air, radiation)
        temp_air = in_order("temp_air", temp_air, radiation.columns, 1) if radiation.ndim == 2 else temp_air
    return as_pandas(run(radiation, temp_air).T, "exergy", like.index, like.columns if like.ndim == 2 else None)

"""What the rest of a station's record says about a period: how its years differ."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import Model
from .._chain.measured import top_of_atmosphere
from .._faults import Notes, quietly
from .._kernels import Sun
from .._station import Station
from .._time.axis import ANY_YEAR, Doubles, Series
from .clock import axis_of_rows
from .gaps import FREQUENCIES
from .sources import Sources

_CLEAREST_MONTH = 0.85  # of the top of the atmosphere


def side_by_side(station: Station, site: Site, model: str | Model | None, sun: dict[str, Any]) -> pd.DataFrame | None:
    """Return `top` and `estimated` in every row of the record, or None if they cannot be had.

    What is wrong outside the period that was asked for is no concern of the caller's, so nothing is said of it.
    """
    rows = station.data.asfreq(FREQUENCIES[station.step])
    axis, sources = axis_of_rows(rows.index, station.step), Sources(station, site, model, sun, Notes())
    table = pd.DataFrame({"top": top_of_atmosphere(Sun(**sun), site, axis)[0]}, rows.index)
    try:
        with quietly():
            table["estimated"] = sources.radiation(rows, axis, np.full(len(rows), np.nan), rows.index.notna(), "nan")
    except ValueError:
        return None
    return table


def months_about(means: Doubles, record: pd.DataFrame | None, site: Site, sun: dict[str, Any]) -> Series:
    """Turn twelve long-term means into those of each month of a record, which differ as its estimates do."""
    if record is None:
        return Series(means, ANY_YEAR)
    months = record.dropna().resample("MS").sum().reindex(record.resample("MS").size().index, fill_value=0)
    calendar_month = pd.DatetimeIndex(months.index).month
    usual = months.groupby(calendar_month).transform("sum")
    ratio = (months["estimated"] / months["top"] / (usual["estimated"] / usual["top"])).fillna(1).to_numpy()
    axis, own = axis_of_rows(months.index, "monthly"), means[calendar_month - 1]
    clearest = _CLEAREST_MONTH * top_of_atmosphere(Sun(**sun), site, axis)[0]
    return Series(np.minimum(own * ratio, np.maximum(own, clearest)), axis)

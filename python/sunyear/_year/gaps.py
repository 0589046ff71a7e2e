"""Filling short gaps in the weather, on request."""

from dataclasses import replace

import numpy as np
import pandas as pd

from .._reading.station import Station
from .._units import RADIATION

FREQUENCIES = {"hourly": "h", "daily": "D", "monthly": "MS"}


def fill_gaps(station: Station, limit: int) -> Station:
    """Fill each gap of up to `limit` rows in the weather, by a straight line between its ends.

    Longer gaps stay whole, and measured radiation is never filled. `notes` gets the count for each column.
    """
    if limit < 0:
        raise ValueError(f"the longest gap to fill is {limit}: give a number of rows from 0 up")
    data, counts = station.data.asfreq(FREQUENCIES[station.step]), []
    for name in data.columns.difference(pd.Index(RADIATION), sort=False):
        missing = data[name].isna()
        short = missing & (missing.groupby((~missing).cumsum()).transform("sum") <= limit)
        rows, known = np.flatnonzero(short), np.flatnonzero(~missing)
        if rows.size and known.size:
            values = data[name].to_numpy()[known]
            if name == "wind_direction":
                data.loc[short, name] = np.interp(rows, known, np.unwrap(values, period=360)) % 360
            else:
                data.loc[short, name] = np.interp(rows, known, values)
            counts.append(f"{rows.size} of {name}")
    if not counts:
        return station
    note = f"filled gaps of up to {limit} rows: {', '.join(counts)}"
    return replace(station, data=data, notes=(*station.notes, note))

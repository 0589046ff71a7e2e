"""A grid's hourly readings as the models see them in `sunyear grid`: at the middle of each hour."""

from dataclasses import replace

import numpy as np
import pandas as pd

from .._catalogue import AMOUNTS
from .._preparing.stations import derived_columns, with_derived
from .._station import Station
from .._time.resampling import interpolate


def at_middles(rows: pd.DataFrame, station: Station, elevation: float) -> pd.DataFrame:
    """`rows` are consecutive hours of the station. A reading beside a gap stays as it is."""
    derived, hours = derived_columns(station), np.arange(len(rows))
    readings = rows.drop(columns=[*derived, *AMOUNTS, "temp_max", "temp_min", "wind_direction"], errors="ignore")
    middles = interpolate(readings.to_numpy(float).T, hours + station.readings_at, hours + 0.5).T
    moved = pd.DataFrame(middles, readings.index, readings.columns).where(readings.notna())
    columns = {name: text for name, text in station.columns.items() if name not in derived}
    return with_derived(replace(station, data=moved, columns=columns), elevation).data.combine_first(rows)

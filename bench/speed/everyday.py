"""The calls that people write, with each kind of input."""

import math
from functools import partial

import numpy as np
import pandas as pd
import sunyear
import xarray as xr

from bench.speed.inputs import DAILY, LATITUDE, MONTHS, SITE, SUNSHINE, WEATHER, YEAR
from bench.speed.report import figure, table
from bench.speed.timing import fastest

DAYS, HOURS = pd.date_range(str(YEAR), periods=365), pd.date_range(str(YEAR), periods=8760, freq="h")


def angstrom(m, arccos, day, sunshine):
    """FAO-56's daily estimate, with `m` as NumPy or math."""
    phi, turn = math.radians(LATITUDE), 2 * math.pi / 365 * day
    delta = 0.409 * m.sin(turn - 1.39)
    sunset = arccos(-math.tan(phi) * m.tan(delta))
    top = sunset * math.sin(phi) * m.sin(delta) + math.cos(phi) * m.cos(delta) * m.sin(sunset)
    top *= 24 * 60 * 0.082 / math.pi * (1 + 0.033 * m.cos(turn))
    return top * (0.25 + 0.5 * sunshine * math.pi / (24 * sunset))


def calls():
    """Return each call, and for some the same values by hand."""
    hourly, dates = partial(sunyear.hourly_ghi, SITE, YEAR), DAYS.to_numpy("datetime64[D]")
    daily = partial(sunyear.daily_ghi, SITE, model="angstrom", geometry="fao56")
    singles = {name: values.astype(np.float32) for name, values in WEATHER.items()}
    return {
        "Twelve months of sunshine in a list": [partial(hourly, sunshine=MONTHS)],
        "Daily sunshine": [partial(hourly, sunshine=SUNSHINE)],
        "Daily temperatures, rain and humidity": [partial(hourly, **DAILY)],
        "Hourly weather, no model named": [partial(hourly, **WEATHER)],
        "Hourly weather, Zhang-Huang": [partial(hourly, "zhang_huang", **WEATHER)],
        "The same from float32": [partial(hourly, "zhang_huang", **singles)],
        "The same in pandas": [partial(hourly, "zhang_huang", **dict(pd.DataFrame(WEATHER, HOURS)))],
        "Daily sunshine in pandas": [partial(hourly, sunshine=pd.Series(SUNSHINE, DAYS))],
        "Daily sunshine in xarray": [partial(hourly, sunshine=xr.DataArray(SUNSHINE, {"time": DAYS}))],
        "`daily_ghi` for 365 days, beside NumPy": [
            partial(daily, dates, sunshine=SUNSHINE),
            partial(angstrom, np, np.arccos, np.arange(1, 366), SUNSHINE),
        ],
        "`daily_ghi` for one day, beside `math`": [
            partial(daily, dates[151], sunshine=5.0),
            partial(angstrom, math, math.acos, 152, 5.0),
        ],
    }


def check(ours, by_hand=None):
    assert np.isfinite(ours()).all()
    if by_hand:
        np.testing.assert_allclose(by_hand(), ours(), rtol=1e-9)


def report():
    rows = []
    for name, ways in calls().items():
        check(*ways)
        ours, *by_hand = map(figure, fastest(dict(enumerate(ways))).values())
        rows.append([name, ours, "".join(by_hand)])
    return table(["Call", "µs", "By hand, µs"], rows)

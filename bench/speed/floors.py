"""Each kernel's time over that of filling its outputs."""

from functools import partial

import numpy as np
import sunyear

from bench.speed.inputs import DAILY, MONTHS, SITE, SUNSHINE, WEATHER, YEAR
from bench.speed.report import table
from bench.speed.timing import fastest


def kernels():
    hourly, split, tilted = (partial(f, SITE, YEAR) for f in (sunyear.hourly_ghi, sunyear.split, sunyear.tilted))
    ghi, walls = hourly(sunshine=MONTHS, seed=0), (90, [0, 90, 180, 270])
    finer, hour = sunyear.subhourly(SITE, YEAR, ghi, 10), np.arange(len(ghi)) % 24
    return {
        "Daily sunshine": partial(hourly, sunshine=SUNSHINE),
        "Daily temperatures, rain and humidity": partial(hourly, **DAILY),
        "Zhang-Huang": partial(hourly, "zhang_huang", **WEATHER),
        "Hourly weather, anchored": partial(hourly, **WEATHER),
        "Scatter from months": partial(hourly, sunshine=MONTHS, seed=0),
        **{f"Split, {name}": partial(split, ghi, name) for name in ("brl", "erbs", "disc")},
        "Four walls from GHI": partial(tilted, ghi, *walls),
        "Four walls under a skyline": partial(tilted, ghi, *walls, horizon=15 + 10 * np.sin(np.arange(48))),
        **{f"{minutes}-minute steps": partial(sunyear.subhourly, SITE, YEAR, ghi, minutes) for minutes in (10, 1)},
        "1-minute steps with clouds": partial(sunyear.subhourly, SITE, YEAR, ghi, 1, seed=0),
        "A tracker": partial(sunyear.tracked, SITE, YEAR, ghi, abs(hour - 11.5) * 5, np.where(hour < 12, 90.0, 270.0)),
        "Split of 10-minute steps": partial(split, finer),
        "Four walls in 10-minute steps": partial(tilted, finer, *walls),
    }


def report():
    rows = []
    for name, call in kernels().items():
        calls = {
            "float64": call,
            "float32": partial(call, dtype=np.float32),
            "fill": partial(np.array(call()).fill, 1.0),
        }
        doubles, singles, fill = map(fastest(calls, rounds=30).get, calls)
        rows.append([name, f"{doubles:.0f}", f"{doubles / fill:.1f}", f"{singles / doubles:.2f}"])
    return table(["Kernel", "µs", "Times a fill", "Float32 over float64"], rows)

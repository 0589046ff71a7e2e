"""The kernels at each level of processor that this one has, a step from Python, and the import."""

import subprocess
import sys
from functools import partial

import numpy as np
import sunyear
from sunyear import _kernels

from bench.speed.inputs import SITE, SUNSHINE, WEATHER, YEAR, weather_years
from bench.speed.report import figure, table
from bench.speed.timing import fastest


def calls():
    sunny = partial(sunyear.hourly_ghi, SITE, YEAR, "angstrom", sunshine=SUNSHINE)
    return {
        "Sunshine": sunny,
        "Cold": lambda: (_kernels.forget_calendars(), sunny())[1],
        "Zhang-Huang": partial(sunyear.hourly_ghi, SITE, YEAR, "zhang_huang", **WEATHER),
        "DNI and DHI too": lambda: sunyear.split(SITE, YEAR, sunny()),
        "A whole weather year": weather_years,
    }


def import_milliseconds():
    code = "import time, numpy; start = time.perf_counter(); import sunyear; print(time.perf_counter() - start)"
    return 1e3 * min(float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(7))


def step_microseconds():
    rows = [dict(zip(WEATHER, row, strict=True)) for row in np.column_stack(list(WEATHER.values())).tolist()]

    def year():
        step = sunyear.Stepper(SITE, YEAR, "zhang_huang").step
        for row in rows:
            step(**row)

    return fastest({"year": year})["year"] / 8760


def report():
    rows, best = [], sunyear.instruction_level()
    for level in _kernels.levels():
        _kernels.use_level(level)
        rows.append([level, *map(figure, fastest(calls()).values())])
    _kernels.use_level(best)
    return (
        f"{table(['Level', *calls()], rows)}\n\nFrom Python, a Stepper's step takes {step_microseconds():.1f} µs. "
        f"Importing sunyear after NumPy takes {import_milliseconds():.0f} ms."
    )

"""Batches against memory and across threads, and grids of growing size."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import sunyear
import xarray as xr

from bench.speed.inputs import SUNSHINE, YEAR
from bench.speed.report import table
from bench.speed.timing import fastest


def batches():
    sites, out = sunyear.Site(np.linspace(30, 40, 10_000), 0, 0, 0), np.ones((10_000, 8760))
    sunshine = np.tile(SUNSHINE, (10_000, 1))
    times = fastest(
        {
            "ours": lambda: sunyear.hourly_ghi(sites, YEAR, "angstrom", sunshine=sunshine, out=out),
            "fill": lambda: out.fill(1.0),
        }
    )
    ratio = times["ours"] / times["fill"]
    yield "10,000 sites from daily sunshine, one thread", f"{times['ours'] / 1e3:.0f} ms, {ratio:.1f} times a fill"

    def scattered(threads):
        few = sunyear.Site(sites.latitude[:1000], 0, 0, 0)
        return lambda: sunyear.hourly_ghi(few, YEAR, sunshine=SUNSHINE, seed=0, out=out[:1000], threads=threads)

    times = fastest({threads: scattered(threads) for threads in (1, 2)})
    yield "1,000 sites of scattered GHI", f"Two threads are {times[1] / times[2]:.2f} times as fast as one"


def grid(folder, rows):
    """Return the seconds and peak megabytes of `sunyear grid` on a year of daily sunshine."""
    sunshine = np.broadcast_to(SUNSHINE.astype(np.float32)[:, None, None], (365, rows, 100))
    coordinates = {
        "time": pd.date_range(str(YEAR), periods=365),
        "lat": np.linspace(30, 40, rows),
        "lon": np.arange(100.0),
    }
    xr.Dataset({"sunshine": (tuple(coordinates), sunshine)}, coordinates).to_netcdf(folder / "in.nc")
    start = time.perf_counter()
    command = [sys.executable, "-c", REPORT, "grid", folder / "in.nc", "-o", folder / "out.zarr", "--dtype", "float32"]
    peak = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, int(peak) / 1024


REPORT = """
import re
from sunyear._cli import main
assert main() == 0
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def grids():
    for rows in (100, 1000) if sys.platform == "linux" else ():  # which alone reports the peak
        with tempfile.TemporaryDirectory() as folder:
            seconds, megabytes = grid(Path(folder), rows)
        yield f"`sunyear grid`, {100 * rows:,} cells", f"{seconds:.1f} s with start-up, {megabytes:.0f} MB at the peak"


def report():
    return table(["Work", "Result"], [*batches(), *grids()], "ll")

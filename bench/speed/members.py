"""Many members on one thread and on two, and the memory that they take beyond their output's."""

import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np

from bench.speed.inputs import MEMBERS, weather_years
from bench.speed.report import figure, table
from bench.speed.timing import fastest

STATUS = Path("/proc/self/status")


def check():
    one, two = (weather_years(MEMBERS, threads) for threads in (1, 2))
    assert all(np.array_equal(one[name], two[name]) for name in one), "threads changed the values"


def spare_megabytes(threads):
    """Return how far a call lifts a new process's peak memory, less its output. Only Linux says."""
    if not STATUS.exists():
        return np.nan
    return float(subprocess.check_output([sys.executable, "-m", __spec__.name, str(threads)]))


def _resident_bytes(name):
    return 1024 * int(re.search(rf"{name}:\s*(\d+)", STATUS.read_text("utf-8"))[1])


def report():
    check()
    times = fastest({threads: partial(weather_years, MEMBERS, threads) for threads in (1, 2)}, rounds=7)
    rows = [
        [str(threads), figure(time / 1e3), f"{times[1] / time:.2f}", figure(spare_megabytes(threads))]
        for threads, time in times.items()
    ]
    return table(["Threads", f"ms for {MEMBERS:,} members", "Times as fast as one", "MB beyond the output"], rows)


if __name__ == "__main__":
    weather_years(2)  # so that imports and the ephemeris are not counted
    before, weather = _resident_bytes("VmRSS"), weather_years(MEMBERS, int(sys.argv[1]))
    print((_resident_bytes("VmHWM") - before - sum(field.nbytes for field in weather.values())) / 1e6)

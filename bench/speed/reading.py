"""Processor time and memory to read five years of ISD reports, and fifty.

python -m bench.speed.reading
"""

import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

# Each size is read in a process of its own, and what the imports take is left out.
MEASURE = """
import resource, sys, time
from sunyear import read

def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)

memory, start = peak(), time.process_time()
hours = len(read(sys.argv[1]).data)
print(hours, time.process_time() - start, peak() - memory)
"""


def write_reports(path, years):
    """Write made-up routine reports, with a special one in every fifth hour, as long as real ones are."""
    random = np.random.default_rng(0)
    with gzip.open(path, "wt", compresslevel=1) as file:
        for year in range(1971, 1971 + years):
            hours = pd.date_range(f"{year}", f"{year}-12-31 23:00", freq="h")
            times = (hours + pd.Timedelta(minutes=51)).union(hours[::5] + pd.Timedelta(minutes=20))
            numbers = random.integers([1, 0, 0, 0, 9900], [37, 120, 350, 9, 10400], (len(times), 5)).tolist()
            for time, (direction, wind, air, oktas, pressure) in zip(
                times.strftime("%Y%m%d%H%M"), numbers, strict=True
            ):
                file.write(
                    f"019999999912345{time}4+41500-087750FM-15+0205KXYZ V030"
                    f"{direction:02}05N{wind:04}52200059N0160935N5"
                    f"{air:+05}5{air - 50:+05}5{pressure:05}5ADDAA101000095GA1{oktas:02}5+012005999GD12991+0120059"
                    f"GF1{oktas:02}991999999999999999999MA1{pressure:05}5{pressure - 240:05}5REMMET094{time} METAR "
                    "KXYZ 011151Z 27010KT 10SM SCT040 15/05 A2992 RMK AO2 SLP132 T01500050\n"
                )


def measure(years):
    """Return the hours read, the seconds and the megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "reports.gz")
        write_reports(path, years)
        printed = subprocess.run([sys.executable, "-c", MEASURE, path], capture_output=True, text=True, check=True)
    return map(float, printed.stdout.split())


def main():
    results = []
    for years in (5, 50):
        hours, seconds, megabytes = measure(years)
        print(f"{years} years, {hours:,.0f} hours: {seconds:.1f} s, {megabytes:.0f} MB")
        results.append((seconds, megabytes))
    time, memory = np.divide(*results[::-1])
    print(f"ten times the reports take {time:.1f} times the time and {memory:.1f} times the memory")


if __name__ == "__main__":
    main()

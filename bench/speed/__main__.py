"""Print the tables of docs/speed.md, and time each kernel beside its twin. `./run bench` runs this."""

import argparse
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numpy as np

from bench.speed.report import machine

HERE = Path(__file__).parent
TABLES = ("same_job", "members", "floors", "everyday", "peers", "levels", "scaling")
PARTS = (*TABLES, "twins")


def pytest(*arguments):
    return subprocess.run([sys.executable, "-m", "pytest", "-q", *arguments], cwd=HERE.parents[1]).returncode


def time_twins(save, compare):
    options = ["--benchmark-max-time=0.1", "--benchmark-min-rounds=3", "--benchmark-columns=min,median,rounds"]
    options += [f"--benchmark-save={save}"] if save else []
    options += [f"--benchmark-compare=*_{compare}"] if compare else ["--benchmark-quiet"]
    return pytest(HERE / "test_speed.py", *options)


def main():
    parser = argparse.ArgumentParser(prog="run bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default, all")
    parser.add_argument("--chart", default="speed.png", metavar="FILE", help="where same_job draws its chart")
    parser.add_argument("--save", metavar="NAME", help="keep the times of the kernels and twins, in .benchmarks")
    parser.add_argument("--compare", metavar="NAME", help="show them beside those that were saved under this name")
    parser.add_argument("--check", action="store_true", help="run each benchmark once, for its checks alone")
    options = parser.parse_args()
    parts = options.parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}: choose from {', '.join(PARTS)}")
    if options.check and (options.parts or options.save or options.compare):
        parser.error("--check runs every part, and has no times to save or compare")
    if (options.save or options.compare) and "twins" not in parts:
        parser.error("--save and --compare need the part twins")
    if options.compare and not any(HERE.parents[1].glob(f".benchmarks/*/*_{options.compare}.json")):
        parser.error(f"no run was saved as {options.compare}")
    if options.check:
        return pytest(HERE, "--benchmark-disable", "--numprocesses=2", "--dist=worksteal")

    print(machine(), end="\n\n", flush=True)
    np.ones(4 * 10**6)  # after this, glibc's allocator keeps outputs and NumPy's temporaries: the best case for all
    for name in (name for name in TABLES if name in parts):
        if name == "same_job":
            text = import_module("bench.speed.same_job.tables").report(options.chart)
        else:
            text = import_module(f"bench.speed.{name}").report()
        print(f"<!-- {name} -->\n{text}\n", flush=True)
    return time_twins(options.save, options.compare) if "twins" in parts else 0


if __name__ == "__main__":
    sys.exit(main())

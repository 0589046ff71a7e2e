"""A command imports only what its job needs, since imports take most of its time."""

import json
import subprocess
import sys

SITE = "--lat 52.1 --lon 5.18 --utc-offset 1"
# From the lightest to the heaviest, each with the libraries that it may add to those before it.
COMMANDS = {
    "--version": [],
    "--help": [],
    "models": ["rich"],
    "demo --sample days.csv": ["pandas"],
    f"daily days.csv {SITE} -o a.met": [],
    f"hourly days.csv {SITE} --plane 30,180 -o a.csv": [],
    f"hourly days.csv {SITE} --all-weather -o a.csv": [],
    f"hourly days.csv {SITE} -o a.epw --ddy a.ddy": [],
    "hourly a.epw --minutes 10 -o a.sam.csv": [],
    "demo": [],
    f"fit days.csv {SITE}": ["scipy"],
}
HEAVY = {"pandas", "rich", "scipy", "xarray", "dask", "netCDF4", "zarr", "pyproj", "matplotlib", "openpyxl", "pint"}
HEAVY |= {"pydantic"}
PROGRAM = """
import json, sys
from sunyear._cli import main

loaded = {}
for command in sys.argv[1:]:
    assert main(command.split()) == 0, command
    loaded[command] = list(sys.modules)
with open("loaded.json", "w", encoding="utf-8") as file:
    json.dump(loaded, file)
"""


def test_each_command_imports_only_its_own_libraries(tmp_path):
    done = subprocess.run([sys.executable, "-c", PROGRAM, *COMMANDS], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr
    allowed = set()
    for command, modules in json.loads((tmp_path / "loaded.json").read_text("utf-8")).items():
        allowed.update(COMMANDS[command])
        assert HEAVY.intersection(modules) <= allowed, command

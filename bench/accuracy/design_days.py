"""The sun of the cooling design day in EnergyPlus, against the clearest days of each of its sample weather files.

python -m bench.accuracy.design_days

Each file is also given with less of its radiation. The clearest days are the hottest month's three with the most DNI.
"""

import re
import subprocess
import sys
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyenergyplus
import sunyear

_RUN = """
import sys
from pyenergyplus.api import EnergyPlusAPI
api = EnergyPlusAPI()
sys.exit(api.runtime.run_energyplus(api.state_manager.new_state(), sys.argv[1:]))
"""
_NO_BUILDING = """
Timestep,6;
SimulationControl,No,No,No,Yes,No;
Building,None;
GlobalGeometryRules,UpperLeftCorner,Counterclockwise,World;
Output:Variable,*,Site Direct Solar Radiation Rate per Area,Hourly;
Output:Variable,*,Site Diffuse Solar Radiation Rate per Area,Hourly;
"""


def sample_files() -> list[Path]:
    return sorted(Path(pyenergyplus.__file__).parent.rglob("*.epw"))


def records(station: sunyear.Station) -> dict[str, sunyear.Station]:
    rows, days = station.data, station.data.resample("D")
    daily = {"ghi": days.ghi.sum() * 0.0036, "temp_max": days.temp_air.max(), "temp_min": days.temp_air.min()}
    return {
        "GHI, DNI and DHI": station,
        "Hourly GHI": replace(station, data=rows.drop(columns=["dni", "dhi"])),
        "Daily GHI": sunyear.Station(pd.DataFrame(daily), "daily", header=station.header),
        "None": replace(station, data=rows.drop(columns=["ghi", "dni", "dhi"])),
    }


def design_sun(stations: list[sunyear.Station], folder: Path) -> np.ndarray:
    """Return what EnergyPlus makes of each station's first cooling day, as (station, DNI or DHI, hour).

    The stations share a site, and so one run.
    """
    days = []
    for number, station in enumerate(stations):
        dark = pd.Series(0.0, pd.date_range("2019", periods=24, freq="h"))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", sunyear.DataWarning)  # one year is too short for its temperatures
            sunyear.write(folder / "a.csv", dark, station.site, weather=station, ddy=folder / "a.ddy", name=str(number))
        _, location, *objects = (folder / "a.ddy").read_text("utf-8").split("\n\n")
        days.append(next(text for text in objects if "SummerDesignDay" in text))
    (folder / "in.idf").write_text("\n".join([_NO_BUILDING, location, *days]), "utf-8")
    subprocess.run([sys.executable, "-c", _RUN, "-d", folder, folder / "in.idf"], capture_output=True, check=True)
    output = (folder / "eplusout.eso").read_text("utf-8")
    numbers = (re.search(rf"(?m)^(\d+),1,Environment,Site {name}", output)[1] for name in ("Direct", "Diffuse"))
    hours = np.array([re.findall(rf"(?m)^{number},([-\d.E]+)$", output) for number in numbers], float)
    return hours.reshape(2, -1, 24).swapaxes(0, 1)


def errors(path: Path, folder: Path, whole_only: bool = False) -> pd.DataFrame:
    """Return the design day's relative errors, with a row for each of `records`."""
    station = sunyear.read(path)
    rows, given = station.data, {"Whole": station} if whole_only else records(station)
    month = rows[rows.index.month == rows.temp_air.groupby(rows.index.month).mean().idxmax()]
    dni, dhi = (month[name].to_numpy().reshape(-1, 24) for name in ("dni", "dhi"))
    clearest = dni.sum(1).argsort()[-3:]
    sun = design_sun(list(given.values()), folder)
    ratios = {
        "day's DNI": sun[:, 0].sum(1) / dni[clearest].sum(1).mean(),
        "peak DNI": sun[:, 0].max(1) / dni[clearest].mean(0).max(),
        "day's DHI": sun[:, 1].sum(1) / dhi[clearest].sum(1).mean(),
    }
    return pd.DataFrame(ratios, list(given)) - 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table = 100 * pd.concat({path.stem[4:20]: errors(path, Path(scratch)) for path in sample_files()})
    print(table.unstack(sort=False).round(0).to_string(), end="\n\n")
    print(table.groupby(level=1, sort=False).agg(["mean", "min", "max"]).round(1).to_string())

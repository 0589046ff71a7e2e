"""A room's loads in EnergyPlus under weather made from monthly means, against those under the measured hours.

python -m bench.accuracy.rooms, with SUNYEAR_STATION_DATA and the simulators extra
"""

import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import sunyear
from sunyear._catalogue.vapor import saturation

from .stations import KMA, SPECS, folder

SEEDS = range(5)
SIDE, HEIGHT = 10, 3  # metres
QUANTITIES = ["temp_air", "relative_humidity", "wind_speed", "cloud"]
ENERGYPLUS = """
import sys
from pyenergyplus.api import EnergyPlusAPI

api = EnergyPlusAPI()
sys.exit(api.runtime.run_energyplus(api.state_manager.new_state(), ["--weather", "year.epw", "room.idf"]))
"""


def upright(left, right, bottom, top):
    """Return the vertices between two points of the plan, as seen from outside."""
    return [4, *left, top, *left, bottom, *right, bottom, *right, top]


def room(last_day):
    """Return a concrete room, insulated outside, with a south window. Ideal plant holds it between 20 and 26 °C."""
    plan = [(0, 0), (SIDE, 0), (SIDE, SIDE), (0, SIDE)]
    outdoors, indoors = ["Outdoors", "", "SunExposed", "WindExposed", ""], ["Adiabatic", "", "NoSun", "NoWind", ""]
    surfaces = [
        ("roof", "Roof", outdoors, [4, *(x for corner in plan for x in (*corner, HEIGHT))]),
        ("floor", "Floor", indoors, [4, *(x for corner in plan[::-1] for x in (*corner, 0))]),
        *(
            (name, "Wall", outdoors, upright(plan[i], plan[(i + 1) % 4], 0, HEIGHT))
            for i, name in enumerate(("south", "east", "north", "west"))
        ),
    ]
    window = upright((3, 0), (7, 0), 0.9, 2.4)
    objects = [
        ["Timestep", 4],
        ["Building", "building", 0, "Suburbs", "", "", "FullExterior", 25, 1],
        ["RunPeriod", "year", 1, 1, "", last_day.month, last_day.day],
        ["GlobalGeometryRules", "UpperLeftCorner", "Counterclockwise", "World"],
        ["Material", "concrete", "Rough", 0.1, 1.4, 2100, 900, 0.9, 0.6, 0.6],
        ["Material", "insulation", "Rough", 0.07, 0.04, 30, 1000, 0.9, 0.6, 0.6],
        ["WindowMaterial:SimpleGlazingSystem", "glass", 2.8, 0.6],
        ["Construction", "shell", "insulation", "concrete"],
        ["Construction", "glazing", "glass"],
        ["Zone", "room"],
        *(
            ["BuildingSurface:Detailed", name, kind, "shell", "room", "", *beyond, *vertices]
            for name, kind, beyond, vertices in surfaces
        ),
        ["FenestrationSurface:Detailed", "window", "Window", "glazing", "south", "", "", "", 1, *window],
        *(["Schedule:Constant", name, "", value] for name, value in (("dual", 4), ("lowest", 20), ("highest", 26))),
        ["ThermostatSetpoint:DualSetpoint", "band", "lowest", "highest"],
        ["ZoneControl:Thermostat", "thermostat", "room", "dual", "ThermostatSetpoint:DualSetpoint", "band"],
        ["ZoneHVAC:IdealLoadsAirSystem", "plant", "", "supply"],
        ["ZoneHVAC:EquipmentList", "equipment", "SequentialLoad", "ZoneHVAC:IdealLoadsAirSystem", "plant", 1, 1],
        ["ZoneHVAC:EquipmentConnections", "room", "equipment", "supply", "", "air", "return"],
        *(
            ["Output:Variable", "*", f"Zone Ideal Loads Zone Sensible {kind} Energy", "Hourly"]
            for kind in ("Heating", "Cooling")
        ),
        ["OutputControl:Files", "Yes"],
    ]
    return "".join(",".join(map(str, fields)) + ";\n" for fields in objects)


def loads(radiation, site, station, last_day):
    """Return the peaks of heating and cooling in kW, and the sum of both in kWh."""
    with tempfile.TemporaryDirectory() as scratch:
        sunyear.write(Path(scratch, "year.epw"), radiation, site, weather=station)
        Path(scratch, "room.idf").write_text(room(last_day))
        subprocess.run([sys.executable, "-c", ENERGYPLUS], cwd=scratch, check=True, capture_output=True)
        hours = pd.read_csv(Path(scratch, "eplusout.csv"))
    heating, cooling = (hours.filter(like=kind).iloc[:, 0] / 3.6e6 for kind in ("Heating", "Cooling"))
    return np.array([heating.max(), cooling.max(), heating.sum() + cooling.sum()])


def de_bilt():
    station = sunyear.read(sorted(folder().glob(SPECS["De Bilt hourly"].files)))
    rows = station.data.filter(["ghi", *QUANTITIES]).tz_convert("Etc/GMT-1").tz_localize(None)
    return SPECS["De Bilt"].site, rows.loc["2019"], pd.Timestamp("2019-12-31")


def golden():
    """Its cloud is 0 in every night, so neither side has it."""
    station = sunyear.read(sorted(folder().glob(SPECS["Golden"].files)))
    rows = station.data.filter(["ghi", "dni", "dhi", *QUANTITIES]).drop(columns="cloud")
    return SPECS["Golden"].site, rows, pd.Timestamp("2013-12-31")


def seoul():
    """The record runs from 2 January to 1 December. January's air completes the year, and December is not simulated."""
    options = KMA | {"columns": KMA["columns"] | {"temp_dew": "TD"}}
    rows = sunyear.read(folder() / "kma/kma_2021_seoul.csv", **options).data
    # Some temperatures of -10 °C and below have lost their sign, which the dew point and the humidity restore.
    implied = saturation(rows.temp_dew.interpolate()) / (rows.relative_humidity.interpolate() / 100)
    rows["temp_air"] = rows.temp_air.mask((rows.temp_air >= 10) & (implied < saturation(-5)), -rows.temp_air)
    rows = rows.filter(["ghi", *QUANTITIES]).reindex(pd.date_range("2021", periods=8760, freq="h"))
    rows.loc["2021-01-01", QUANTITIES] = rows.loc["2021-01-02", QUANTITIES].to_numpy()
    rows.loc["2021-12", QUANTITIES] = rows.loc["2021-01", QUANTITIES].to_numpy()
    return SPECS["Seoul"].site, rows, pd.Timestamp("2021-11-30")


def monthly_means(hours, ghi):
    days = hours.temp_air.resample("D")
    means = hours.filter(QUANTITIES).resample("D").mean().assign(temp_max=days.max(), temp_min=days.min())
    return means.assign(ghi=ghi.resample("D").sum() * 0.0036).resample("MS").mean()


def compared(site, rows, last_day):
    """Return the loads under the measured hours, and their ratios to those for a smooth year and for each seed."""
    hours = sunyear.fill_gaps(sunyear.Station(rows, "hourly", readings_at=1), 72)
    radiation = sunyear.solar_year(hours, site, last_day.year)
    measured = loads(radiation, site, hours, last_day)
    months = sunyear.Station(monthly_means(hours.data, radiation.ghi), "monthly")
    years = (sunyear.solar_year(months, site, last_day.year, seed=seed) for seed in (None, *SEEDS))
    return measured, np.array([loads(year, site, months, last_day) for year in years]) / measured


if __name__ == "__main__":
    warnings.simplefilter("ignore", sunyear.DataWarning)
    print("| Station | Load | Measured hours | Mean of five seeds | Their range | Smooth |\n|---|---|---|---|---|---|")
    errors = []
    for name, record in (("De Bilt", de_bilt), ("Golden", golden), ("Seoul", seoul)):
        measured, ratios = compared(*record())
        smooth, seeded = ratios[0] - 1, ratios[1:] - 1
        errors.append(abs(seeded.mean(0)))
        amounts = (f"{measured[0]:.2f} kW", f"{measured[1]:.2f} kW", f"{measured[2]:.0f} kWh")
        for i, load in enumerate(("Peak heating", "Peak cooling", "Heating plus cooling")):
            spread = f"{seeded[:, i].min():+.0%} to {seeded[:, i].max():+.0%}"
            print(f"| {name} | {load} | {amounts[i]} | {seeded[:, i].mean():+.0%} | {spread} | {smooth[i]:+.0%} |")
    errors = np.array(errors)
    print(
        f"\nPeaks within 20%: {(errors[:, :2] < 0.2).sum()} of 6. Sums within 10%: {(errors[:, 2] < 0.1).sum()} of 3."
    )

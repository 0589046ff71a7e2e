"""Real EnergyPlus, SAM, Radiance and PCSE run our files. An exit of 0 proves little, so their radiation is compared."""

import os
import re
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pandas as pd
import pvlib
import pytest
import sunyear
from isd_lite_sample import CHICAGO, write_isd_lite
from ladybug.epw import EPW
from samples import DE_BILT, daily_station, made_up_years
from sunyear._cli import main

REASON = "the simulators extra is not installed"
pytest.importorskip("pyenergyplus", reason=REASON)
pvwatts = pytest.importorskip("PySAM.Pvwattsv8", reason=REASON)

# One roof outdoors. With one step an hour, EnergyPlus reports the file's hours without interpolating.
BUILDING = """
Timestep,1;
SimulationControl,No,No,No,No,Yes;
Building,Shed,0,Suburbs,0.04,0.4,FullExterior,25,1;
RunPeriod,Year,1,1,{year},12,31,{year},,No,No,No,Yes,Yes;
GlobalGeometryRules,UpperLeftCorner,Counterclockwise,World;
Material,Board,Rough,0.2,1.4,2100,900;
Construction,Deck,Board;
Zone,Room,0,0,0,0,1,1,3,300,100;
BuildingSurface:Detailed,Roof,Roof,Deck,Room,,Outdoors,,SunExposed,WindExposed,0,4,0,10,3,0,0,3,10,0,3,10,10,3;
BuildingSurface:Detailed,Floor,Floor,Deck,Room,,Adiabatic,,NoSun,NoWind,1,4,10,10,0,10,0,0,0,0,0,0,10,0;
Output:Variable,*,Site Direct Solar Radiation Rate per Area,Hourly;
Output:Variable,*,Site Diffuse Solar Radiation Rate per Area,Hourly;
Output:Variable,*,Site Outdoor Air Drybulb Temperature,Hourly;
Output:Variable,*,Site Sky Temperature,Hourly;
Output:Variable,Roof,Surface Outside Face Incident Solar Radiation Rate per Area,Hourly;
OutputControl:Files,Yes;
"""
# A heated and cooled room with a south window, on an F-factor floor.
ROOM = """
Timestep,2;
Building,House,0,Suburbs,0.04,0.4,FullExterior,25,1;
GlobalGeometryRules,UpperLeftCorner,Counterclockwise,World;
Material,Concrete,Rough,0.1,1.4,2100,900;
Material,Wool,Rough,0.07,0.04,30,1000;
Construction,Shell,Wool,Concrete;
Construction:FfactorGroundFloor,Slab,0.9,100,40;
WindowMaterial:SimpleGlazingSystem,Glass,2.8,0.6;
Construction,Glazing,Glass;
Zone,Room,0,0,0,0,1,1,3,300,100;
BuildingSurface:Detailed,Roof,Roof,Shell,Room,,Outdoors,,SunExposed,WindExposed,0,4,0,10,3,0,0,3,10,0,3,10,10,3;
BuildingSurface:Detailed,Floor,Floor,Slab,Room,,GroundFCfactorMethod,,NoSun,NoWind,1,4,10,10,0,10,0,0,0,0,0,0,10,0;
BuildingSurface:Detailed,South,Wall,Shell,Room,,Outdoors,,SunExposed,WindExposed,0.5,4,0,0,3,0,0,0,10,0,0,10,0,3;
BuildingSurface:Detailed,North,Wall,Shell,Room,,Outdoors,,SunExposed,WindExposed,0.5,4,10,10,3,10,10,0,0,10,0,0,10,3;
FenestrationSurface:Detailed,Window,Window,Glazing,South,,0.5,,1,4,2,0,2.4,2,0,0.9,8,0,0.9,8,0,2.4;
Schedule:Constant,Both,,4;
Schedule:Constant,Low,,20;
Schedule:Constant,High,,24;
ThermostatSetpoint:DualSetpoint,Band,Low,High;
ZoneControl:Thermostat,Thermostat,Room,Both,ThermostatSetpoint:DualSetpoint,Band;
ZoneHVAC:EquipmentConnections,Room,Equipment,Supply,,Air,Return;
ZoneHVAC:EquipmentList,Equipment,SequentialLoad,ZoneHVAC:IdealLoadsAirSystem,Plant,1,1;
ZoneHVAC:IdealLoadsAirSystem,Plant,,Supply;
Output:Variable,*,Zone Ideal Loads Zone Sensible Heating Energy,Daily;
Output:Variable,*,Zone Ideal Loads Zone Sensible Cooling Energy,Daily;
OutputControl:Files,Yes;
"""
WHOLE_YEAR = "SimulationControl,No,No,No,No,Yes; RunPeriod,Year,1,1,,12,31,,,No,No,No,Yes,Yes;"
SIZING = """
SimulationControl,Yes,No,No,Yes,No;
Sizing:Zone,Room,SupplyAirTemperature,14,,SupplyAirTemperature,50,,0.008,0.008;
Output:Variable,*,Site Outdoor Air Drybulb Temperature,Hourly;
"""
RUN = """
import sys
from pyenergyplus.api import EnergyPlusAPI
api = EnergyPlusAPI()
sys.exit(api.runtime.run_energyplus(api.state_manager.new_state(), sys.argv[1:]))
"""
# The potential growth of PCSE's sample wheat. It prints the radiation of each day that WOFOST was given.
WOFOST = """
import sys
import pcse
from pcse.input import CSVWeatherDataProvider
sample, weather = pcse.start_wofost(year=2000, mode="pp"), CSVWeatherDataProvider(sys.argv[1])
crop = {"crop_name": "wheat", "variety_name": "sample", "crop_start_date": weather.first_date, "max_duration": 300}
crop |= {"crop_start_type": "emergence", "crop_end_type": "maturity", "crop_end_date": None}
calendar = [{weather.first_date: {"CropCalendar": crop, "TimedEvents": None, "StateEvents": None}}]
model = pcse.models.Wofost72_PP(sample.parameterprovider, weather, calendar)
with open(sys.argv[2], "w") as days:
    print("day,ghi,vapor,wind,rain,grain", file=days)
    while not model.flag_terminate:
        day = model.drv
        print(day.DAY, day.IRRAD, day.VAP, day.WIND, day.RAIN, model.get_variable("TWSO"), sep=",", file=days)
        model.run()
"""
PLACE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"


def run_energyplus(path, model):
    folder = path.parent
    (folder / "in.idf").write_text(model)
    done = subprocess.run([sys.executable, "-c", RUN, "-w", path, "-d", folder, folder / "in.idf"], capture_output=True)
    errors = (folder / "eplusout.err").read_text()
    assert done.returncode == 0, errors
    assert "** Severe" not in errors, errors
    return pd.read_csv(folder / "eplusout.csv")


def air_in_sizing(path, periods):
    """The CSV merges periods that share a date, so this reads the raw output."""
    run_energyplus(path, ROOM + SIZING + periods)
    output = (path.parent / "eplusout.eso").read_text()
    number = re.search(r"(?m)^(\d+),1,Environment,Site Outdoor Air Drybulb", output)[1]
    return np.array(re.findall(rf"(?m)^{number},([-\d.E]+)$", output), float)


def check_energyplus(path, year, site=DE_BILT):
    output, written = run_energyplus(path, BUILDING.format(year=year)), pvlib.iotools.read_epw(path)[0]
    direct, diffuse, air, roof = (
        output.filter(like=name).iloc[:, 0].to_numpy() for name in ("Direct", "Diffuse", "Drybulb", "Incident")
    )
    assert len(output) == len(written) == pd.Timestamp(year, 12, 31).day_of_year * 24
    high = sunyear.sun_hours(site, year).cos_zenith > 0.2  # it drops light while its own sun is down
    np.testing.assert_allclose(direct[high], written.dni[high], atol=0.01)
    np.testing.assert_allclose(diffuse[high], written.dhi[high], atol=0.01)
    np.testing.assert_allclose(air, written.temp_air, atol=0.01)
    assert roof.sum() == pytest.approx(written.ghi.sum(), rel=0.02)
    sky = output.filter(like="Sky Temperature").iloc[:, 0]
    assert EPW(str(path)).sky_temperature.average == pytest.approx(sky.mean(), abs=0.1)


@pytest.fixture(scope="module", params=[2019, 2020])
def made(request):
    station = daily_station(request.param)
    return station, sunyear.solar_year(station, DE_BILT, seed=0)


def test_energyplus(tmp_path, made):
    station, year = made
    sunyear.write(tmp_path / "weather.epw", year, DE_BILT, weather=station, name="Łódź 東京")
    check_energyplus(tmp_path / "weather.epw", year.index[0].year)


@pytest.mark.parametrize("name", ["weather.epw", "weather.sam.csv"])
def test_sam(tmp_path, made, name):
    station, year = made
    sunyear.write(tmp_path / name, year, DE_BILT, weather=station, name="Łódź 東京")
    system = pvwatts.default("PVWattsNone")
    system.SolarResource.solar_resource_file = str(tmp_path / name)
    system.SystemDesign.assign({"tilt": 0, "array_type": 0, "gcr": 0.01})
    system.execute()
    year = year[(year.index.month != 2) | (year.index.day != 29)]  # SAM always drops it
    for reported, written in (("dn", year.dni), ("df", year.dhi), ("gh", year.ghi)):
        np.testing.assert_allclose(getattr(system.Outputs, reported), written, atol=0.51)
    # A flat panel sees GHI again only if SAM's sun is where ours was.
    assert sunyear.score(system.Outputs.poa, year.ghi.to_numpy()).rmse < 3
    assert system.Outputs.ac_annual > 0


@pytest.mark.parametrize("year", [2011, 2020])
def test_one_command_from_knmis_zip_to_energyplus(tmp_path, data, year):
    file, output = data / "knmi/uurgeg_260_2011-2020.zip", tmp_path / "de_bilt.epw"
    assert main(f"hourly {file} --lat 52.1 --lon 5.18 --year {year} -o {output}".split()) == 0
    check_energyplus(output, year)


def test_one_command_from_isd_lite_to_energyplus(tmp_path):
    file, output = tmp_path / "725300-94846-2018.gz", tmp_path / "chicago.epw"
    reports = write_isd_lite(file)
    place = "--lat 41.98 --lon -87.9 --elevation 205 --utc-offset -6"
    assert main(f"hourly {file} {place} --fill-gaps 24 -o {output}".split()) == 0
    check_energyplus(output, 2018, CHICAGO)
    table = pvlib.iotools.read_epw(output)[0]
    at_hours_end = table.temp_air.set_axis(table.index.tz_convert(None) + pd.Timedelta(hours=1))
    assert (at_hours_end - reports).abs().max() < 0.01
    assert table.atmospheric_pressure.mean() == pytest.approx(99200, abs=100)  # 12 Pa less for each metre


@pytest.mark.parametrize("site", [DE_BILT, sunyear.Site(-33.9, 18.4, 40, 2), sunyear.Site(1.3, 103.8, 10, 8)], ids=str)
def test_sizing_on_the_weeks_and_the_design_days(tmp_path, site):
    typical, path = sunyear.typical_year(made_up_years(site), site), tmp_path / "a.epw"
    sunyear.write(path, sunyear.solar_year(typical, site), site, weather=typical, ddy=tmp_path / "a.ddy")
    kinds = ["SummerExtreme", "WinterExtreme", "SummerTypical", "WinterTypical", "SpringTypical", "AutumnTypical"]
    kinds += ["WetSeason", "DrySeason", "TropicalHot", "TropicalCold"] * (abs(site.latitude) < 20)
    weeks = "".join(f"SizingPeriod:WeatherFileConditionType,{kind},{kind},Monday;\n" for kind in kinds)
    weeks += f"Site:Location,Here,{site.latitude},{site.longitude},{site.utc_offset},{site.elevation};"
    air = air_in_sizing(path, weeks).reshape(len(kinds), 168)
    weekly = typical.data.temp_air.resample("D").mean().rolling(7).mean()
    assert air[:2].mean(1) == pytest.approx([weekly.max(), weekly.min()], abs=0.1)

    air = air_in_sizing(path, (tmp_path / "a.ddy").read_text())
    expected = np.percentile(typical.record.data.temp_air, [0.4, 1, 99.6, 99, 98])
    assert air.reshape(-1, 24).max(1)[:5] == pytest.approx(expected, abs=0.15)


def test_a_room_needs_as_much_in_the_typical_year_as_in_the_ten(tmp_path, data):
    given = f"{data / 'knmi/uurgeg_260_2011-2020.zip'} --lat 52.1 --lon 5.18 --utc-offset 1"
    assert main(f"typical {given} -o {tmp_path / 'typical.epw'}".split()) == 0
    assert main(f"hourly {given} --each-year -o {tmp_path / 'year.epw'}".split()) == 0
    typical, *years = (
        run_energyplus(tmp_path / f"{name}.epw", ROOM + WHOLE_YEAR).filter(like="Energy").mean().sum()
        for name in ("typical", *(f"year_{year}" for year in range(2011, 2021)))
    )
    print(f"the typical year's load is {typical / np.mean(years):.3f} of the mean")
    assert typical == pytest.approx(np.mean(years), rel=0.05)


@pytest.mark.parametrize("name", ["a.epw", "a.sam.csv"])
@pytest.mark.parametrize("typical", [True, False], ids=["typical", "July to June"])
def test_months_from_several_years(tmp_path, name, typical):
    station = sunyear.typical_year(made_up_years(), DE_BILT) if typical else made_up_years()
    year = sunyear.solar_year(station, DE_BILT, *[2013] * (not typical), first_month=1 if typical else 7)
    sunyear.write(tmp_path / name, year, DE_BILT, weather=station)
    in_order = year.sort_index(key=lambda times: times.month, kind="stable")
    system = pvwatts.default("PVWattsNone")
    system.SolarResource.solar_resource_file = str(tmp_path / name)
    system.execute()
    np.testing.assert_allclose(system.Outputs.dn, in_order.dni, atol=0.51)
    if name == "a.epw":
        check_energyplus(tmp_path / name, 2019)


@pytest.fixture(scope="module")
def ten_minutes(tmp_path_factory):
    """A folder with a leap year in steps of ten minutes, and its table."""
    folder = tmp_path_factory.mktemp("minutes")
    daily_station(2020).data.assign(precipitation=14.4).to_csv(folder / "station.csv", index_label="date")
    for name in ("a.epw", "a.sam.csv", "a.csv"):
        options = f"--seed 0 --minutes 10 --passing-clouds -o {folder / name}"
        assert main(f"hourly {folder}/station.csv {PLACE} {options}".split()) == 0
    return folder, pd.read_csv(folder / "a.csv", index_col="time", parse_dates=True)


def test_energyplus_in_steps_of_ten_minutes(ten_minutes):
    folder, steps = ten_minutes
    model = BUILDING.format(year=2020) + "Output:Variable,*,Site Precipitation Depth,Hourly;"
    output = run_energyplus(folder / "a.epw", model.replace("Timestep,1", "Timestep,6").replace("Hourly", "Timestep"))
    direct, diffuse, air, roof, rain = (
        output.filter(like=name).iloc[:, 0].to_numpy()
        for name in ("Direct", "Diffuse", "Drybulb", "Incident", "Precip")
    )
    high = np.repeat(sunyear.sun_hours(DE_BILT, 2020).cos_zenith > 0.2, 6)
    np.testing.assert_allclose(direct[high], steps.dni[high], atol=0.501)
    np.testing.assert_allclose(diffuse[high], steps.dhi[high], atol=0.501)
    np.testing.assert_allclose(air.reshape(366, -1).max(1), daily_station(2020).data.temp_max, atol=0.051)
    assert roof.sum() == pytest.approx(steps.ghi.sum(), rel=0.02)
    assert 1000 * rain.sum() == pytest.approx(14.4 * 366)


@pytest.mark.parametrize("name", ["a.epw", "a.sam.csv"])
def test_sam_in_steps_of_ten_minutes(ten_minutes, name):
    folder, steps = ten_minutes
    system = pvwatts.default("PVWattsNone")
    system.SolarResource.solar_resource_file = str(folder / name)
    system.SystemDesign.assign({"tilt": 0, "array_type": 0, "gcr": 0.01})
    system.execute()
    steps = steps[(steps.index.month != 2) | (steps.index.day != 29)]
    for reported, written in (("dn", steps.dni), ("df", steps.dhi), ("gh", steps.ghi)):
        np.testing.assert_allclose(getattr(system.Outputs, reported), written, atol=0.51)
    assert sunyear.score(system.Outputs.poa, steps.ghi.to_numpy()).rmse < 3


@pytest.mark.parametrize(("site", "minutes"), [(DE_BILT, 60), (sunyear.Site(-31.6, 200.9, 40, -10.5), 30)], ids=str)
def test_radiance(tmp_path, site, minutes):
    pyradiance = pytest.importorskip("pyradiance", reason=REASON)
    hours = pd.date_range("2019", periods=8760, freq="h")
    totals = 0.5 * sunyear.sun_days(site, hours[::24].to_numpy()).extraterrestrial
    ghi = sunyear.subhourly(
        site, None, pd.Series(sunyear.hourly_ghi(site, 2019, daily_total=totals, seed=0), hours), minutes
    )
    sunyear.write(tmp_path / "a.wea", ghi, site, name="Łódź 東京")
    matrix = pyradiance.gendaymtx(
        tmp_path / "a.wea", header=False, solar_radiance=True, outform="f", sky_color=[1, 1, 1]
    )
    radiance = np.frombuffer(matrix, np.float32).reshape(146, len(ghi), 3)[1:, :, 1]  # the first patch is the ground
    # Tregenza's sky has seven bands of 12° and a cap. A patch counts by its solid angle and its centre's height.
    patches, edges = np.array([30, 30, 24, 24, 18, 12, 6, 1]), np.radians([*range(0, 85, 12), 90])
    weights = 2 * np.pi * np.diff(np.sin(edges)) / patches * np.sin(edges[:-1] + np.radians(6))
    level = np.repeat(weights, patches) @ radiance
    assert level.sum() == pytest.approx(ghi.sum(), rel=0.01)
    assert sunyear.score(level, ghi.to_numpy()).rmse < 5  # only if its sun is where ours was


@pytest.mark.skipif(not find_spec("pcse"), reason=REASON)
def test_wofost(tmp_path):
    rows = daily_station(2019).data.assign(precipitation=2.0, wind_speed=4.0, vapor_pressure=550.0)
    rows.to_csv(tmp_path / "station.csv", index_label="date")
    path, options = tmp_path / "a.pcse.csv", ["--wind-height", "10", "--name", "St. John's; Łódź=東京"]
    assert main([*f"daily {tmp_path}/station.csv {PLACE} -o {path}".split(), *options]) == 0
    home = dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR"), str(tmp_path))  # where PCSE keeps a database and a cache
    subprocess.run([sys.executable, "-c", WOFOST, path, tmp_path / "days.csv"], env=os.environ | home, check=True)
    days = pd.read_csv(tmp_path / "days.csv", index_col="day", parse_dates=True)
    written = sunyear.solar_year(sunyear.Station(rows, "daily"), DE_BILT, step="daily").ghi
    assert len(days) > 150
    np.testing.assert_allclose(days.ghi / 1e6, written[days.index], atol=0.00051)
    # In hPa, m/s and cm. FAO-56's table 2.9 brings wind from 10 m to 2 m by 0.748.
    assert days[["vapor", "wind", "rain"]].mean().tolist() == pytest.approx([5.5, 4 * 0.748, 0.2], rel=0.005)
    assert 3000 < days.grain.max() < 15_000  # kg/ha

"""Files for Modelica Buildings, Radiance and PCSE, and steps under an hour. test_simulators.py runs the programs."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import sunyear
from ladybug.epw import EPW
from pvlib.solarposition import get_solarposition
from samples import AWKWARD, DE_BILT, daily_station, made_up_years
from sunyear import Station
from sunyear._cli import main

PLACE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"


def rows_of_mos(path):
    return np.loadtxt(path, skiprows=2, encoding="utf-8")


def rows_of_epw(path):
    return pd.read_csv(path, skiprows=8, header=None)


def test_a_mos_file_agrees_with_ladybugs_conversion(tmp_path, station, year):
    station = replace(station, data=station.data.assign(precipitation=2.4, wind_direction=220.0))
    for name in ("a.epw", "a.mos"):
        sunyear.write(tmp_path / name, year, DE_BILT, weather=station)
    EPW(str(tmp_path / "a.epw")).to_mos(str(tmp_path / "theirs.mos"))
    ours, theirs = (rows_of_mos(tmp_path / name) for name in ("a.mos", "theirs.mos"))
    # Ladybug puts the sun at its hour's start, though the library looks for it at the end. Its rows are 3660 s apart.
    sun = np.isin(np.arange(30), [5, 6, *range(8, 15)])
    np.testing.assert_array_equal(ours[1:, sun], theirs[:-1, sun])
    np.testing.assert_array_equal(ours[1:, ~sun][:, 1:], theirs[1:, ~sun][:, 1:])
    np.testing.assert_array_equal(ours[:, 0], 3600 * np.arange(8760))
    np.testing.assert_array_equal(ours[0, 1:], ours[1, 1:])
    lines = (tmp_path / "a.mos").read_text("utf-8").splitlines()
    assert lines[:2] == ["#1", "double tab1(8760,30)"]
    assert lines[2].split(",")[6:] == ["52.1000", "5.1800", "1", "2.0"]


def test_a_mos_file_has_365_days(tmp_path):
    station = daily_station(2020)
    year = sunyear.solar_year(station, DE_BILT)
    notes = sunyear.write(tmp_path / "a.mos", year, DE_BILT, weather=station)
    rows = rows_of_mos(tmp_path / "a.mos")
    assert len(rows) == 8760
    assert rows[59 * 24 + 13, 8] == round(year.ghi["2020-03-01 12:00"])
    assert any("29 February" in note for note in notes)


def test_a_wea_file_agrees_with_ladybugs(tmp_path, station, year):
    sunyear.write(tmp_path / "a.epw", year, DE_BILT, weather=station)
    sunyear.write(tmp_path / "a.wea", year, DE_BILT)
    EPW(str(tmp_path / "a.epw")).to_wea(str(tmp_path / "theirs.wea"))
    ours, theirs = (tmp_path / name for name in ("a.wea", "theirs.wea"))
    np.testing.assert_allclose(*(np.loadtxt(x, skiprows=1, max_rows=5, usecols=1) for x in (ours, theirs)))
    np.testing.assert_array_equal(*(np.loadtxt(x, skiprows=6, usecols=(0, 1, 2)) for x in (ours, theirs)))
    np.testing.assert_allclose(*(np.loadtxt(x, skiprows=6) for x in (ours, theirs)), atol=0.551)


def test_pcse_gets_the_humidity_and_wind_that_a_station_lacks(tmp_path, station):
    station = replace(station, data=station.data.assign(precipitation=2.0))
    days = sunyear.solar_year(station, DE_BILT, step="daily", all_weather=True)
    notes = sunyear.write(tmp_path / "a.pcse.csv", days.ghi, DE_BILT, weather=station, wind_height=10)
    rows = pd.read_csv(tmp_path / "a.pcse.csv", skiprows=8)
    np.testing.assert_allclose(rows.VAP, days.vapor_pressure / 1000, atol=0.00051)
    assert set(rows.WIND) == {2}  # FAO-56's value is at 2 m already
    assert [note.split(":")[0] for note in notes] == ["no humidity was given", "no wind was given"]
    with pytest.raises(ValueError, match="without each day's precipitation"):
        sunyear.write(tmp_path / "a.pcse.csv", days.ghi, DE_BILT, weather=daily_station(2019))


def test_steps_keep_the_hours_of_twelve_months_that_start_on_any_day(tmp_path):
    rows = made_up_years().data.loc["2013-03-10":"2014-03-09"]
    rows.assign(precipitation=0.3, wind_direction=350.0 * (rows.index.hour % 2)).to_csv(
        tmp_path / "a.csv", index_label="time"
    )
    for minutes in (60, 20):
        assert main(f"hourly {tmp_path}/a.csv {PLACE} --minutes {minutes} -o {tmp_path}/{minutes}.epw".split()) == 0
    hours, steps = (rows_of_epw(tmp_path / f"{minutes}.epw") for minutes in (60, 20))
    assert steps.iloc[:4, 1:5].to_numpy().tolist() == [[1, 1, 1, 20], [1, 1, 1, 40], [1, 1, 1, 60], [1, 1, 2, 20]]
    readings, by_hour = [0, 6, 7, 8, 9, 20, 21, 22], steps.groupby(steps.index // 3)
    np.testing.assert_array_equal(by_hour[readings].last(), hours[readings])
    np.testing.assert_allclose(by_hour[[10, 12, 13]].mean(), hours[[10, 12, 13]], atol=1)
    np.testing.assert_allclose(by_hour[33].sum(), 0.3)
    assert set(steps[20]) == {0, 350}
    headers = [(tmp_path / f"{minutes}.epw").read_text("utf-8").splitlines()[:8] for minutes in (60, 20)]
    assert headers[0][1:5] == headers[1][1:5]
    assert headers[1][7].startswith("DATA PERIODS,1,3,")
    np.testing.assert_allclose(sunyear.read(tmp_path / "20.epw").ghi, hours[13], atol=1)


@pytest.mark.filterwarnings("error::sunyear.DataWarning")
@pytest.mark.parametrize("site", [DE_BILT, AWKWARD[0]], ids=str)
def test_steps_of_ghi_alone(tmp_path, station, site):
    weather = Station(station.data[["temp_max", "temp_min"]], "daily")
    ghi = sunyear.subhourly(site, None, sunyear.solar_year(weather, site, model="hargreaves", seed=0).ghi, 15)
    sunyear.write(tmp_path / "a.sam.csv", ghi, site, weather=weather)
    rows = pd.read_csv(tmp_path / "a.sam.csv", skiprows=2)
    assert rows.Minute[:4].tolist() == [7.5, 22.5, 37.5, 52.5]
    np.testing.assert_allclose(rows.DNI, sunyear.split(site, None, ghi)[0], atol=0.051)


def test_steps_that_a_file_cannot_hold_are_refused(tmp_path, station, year):
    ghi, base = sunyear.subhourly(DE_BILT, None, year.ghi, 30), tmp_path / "base.epw"
    sunyear.write(base, year, DE_BILT, weather=station)
    for name, radiation, options, message in [
        ("a.mos", ghi, {}, "MOS files are hourly"),
        ("a.met", ghi, {}, "APSIM files are daily"),
        ("a.epw", ghi, {"base": base}, "keeps its own hours"),
        ("a.epw", ghi.drop(ghi.index[100:102]), {}, "every step of 30 minutes"),
        ("a.wea", ghi[:-2], {}, "every hour"),
        ("a.wea", ghi.mask(ghi.index == "2019-05-05 12:30"), {}, "ghi is missing or impossible in 1 hours"),
    ]:
        with pytest.raises(ValueError, match=message):
            sunyear.write(tmp_path / name, radiation, DE_BILT, weather=station, **options)
    assert list(tmp_path.iterdir()) == [base]


@pytest.mark.parametrize("minutes", [60, 10])
def test_files_keep_each_months_rain_however_little(tmp_path, minutes):
    rain = [83.9, 47.6, 74.2, 53.1, 86.1, 0, 3.4, 0.3, 44.6, 26.5, 11.0, 25.8]
    months = pd.DataFrame({"month": range(1, 13), "sunshine": 4, "temp_air": 10, "precipitation": rain})
    months.to_csv(tmp_path / "months.csv", index=False)
    command = f"hourly {tmp_path}/months.csv {PLACE} --year 2019 --minutes {minutes}"
    assert main(f"{command} -o {tmp_path}/a.epw".split()) == 0
    assert main(f"{command} --all-weather -o {tmp_path}/a.csv".split()) == 0
    rows = rows_of_epw(tmp_path / "a.epw")
    for written in (rows[33], pd.read_csv(tmp_path / "a.csv").precipitation):
        np.testing.assert_allclose(written.groupby(rows[1]).sum(), rain, atol=0.0101)
        assert written.min() == written[rows[1] == 6].max() == 0


def test_a_pcse_file_is_read_back(tmp_path, station):
    station = replace(station, data=station.data.assign(precipitation=2.0, wind_speed=3.0, snow_depth=4.0))
    days = sunyear.solar_year(station, DE_BILT, step="daily", all_weather=True)
    sunyear.write(tmp_path / "a.pcse.csv", days.ghi, DE_BILT, weather=station, name="De Bilt")
    back = sunyear.read(tmp_path / "a.pcse.csv")
    assert (back.format, back.name) == ("PCSE", "De Bilt")
    assert back.header == {"latitude": 52.1, "longitude": 5.18, "elevation": 2}
    for name, digit in {"ghi": 0.001, "vapor_pressure": 1, "temp_max": 0.1, "temp_min": 0.1}.items():
        np.testing.assert_allclose(back.data[name], days[name], atol=0.51 * digit)
    assert back.data[["precipitation", "wind_speed", "snow_depth"]].mean().tolist() == [2, 3, 4]


def test_pcse_may_hold_sunshine_in_place_of_radiation(tmp_path):
    lines = [
        "## Site Characteristics",
        "Longitude = -5.5; Latitude = 40; Elevation = 700; AngstromA = 0.2; AngstromB = 0.5; HasSunshine = True",
        "## Daily weather observations",
        "DAY,IRRAD,TMIN,TMAX,VAP,WIND,RAIN,SNOWDEPTH",
        "20100601,11.5,9,25,1.1,2,0,NaN",
        "20100602,3.0,11,19,1.3,4,6,NaN",
    ]
    (tmp_path / "a.csv").write_text("\n".join(lines), "utf-8")
    data = sunyear.read(tmp_path / "a.csv").data
    assert data.sunshine.tolist() == [11.5, 3]
    assert "ghi" not in data


def measured_fortnight(folder):
    """Write hours with less of a beam than their GHI suggests, then with more, and on the last day with GHI alone."""
    hours = sunyear.solar_year(daily_station(2019), DE_BILT, seed=0).loc["2019-06-01":"2019-06-14"]
    rows = hours[["ghi"]].assign(dni=0.7 * hours.dni, dhi=hours.dhi + 0.3 * (hours.ghi - hours.dhi))
    rows.loc["2019-06-14", ["dni", "dhi"]] = np.nan
    rows.loc["2019-06-08":"2019-06-13", ["dni", "dhi"]] = hours.assign(
        dni=1.1 * hours.dni, dhi=hours.dhi - 0.1 * (hours.ghi - hours.dhi)
    )
    rows.to_csv(folder / "hours.csv")
    return rows


# A beam that comes and goes as the sun moves cannot keep all three means and add up exactly. 8% is BSRN's limit.
@pytest.mark.parametrize(("clouds", "closure"), [("", 0.02), ("--passing-clouds", 0.08)])
def test_steps_keep_the_measured_dni_and_dhi_of_their_hours(tmp_path, clouds, closure):
    rows = measured_fortnight(tmp_path).dropna()
    assert main(f"hourly {tmp_path}/hours.csv {PLACE} --minutes 10 {clouds} -o {tmp_path}/steps.csv".split()) == 0
    steps = pd.read_csv(tmp_path / "steps.csv", index_col="time", parse_dates=True)[list(rows)]
    np.testing.assert_allclose(steps.resample("h").mean().loc[rows.index], rows, atol=0.5)
    middles = (steps.index + pd.Timedelta(minutes=5)).tz_localize("Etc/GMT-1")
    cos_zenith = np.cos(np.radians(get_solarposition(middles, 52.1, 5.18).zenith.to_numpy())).clip(0)
    np.testing.assert_allclose(steps.dhi + steps.dni * cos_zenith, steps.ghi, rtol=closure, atol=5)
    assert steps.min(axis=None) >= 0
    np.testing.assert_allclose(
        steps.dni["2019-06-14"], sunyear.split(DE_BILT, None, steps.ghi)[0]["2019-06-14"], atol=0.1
    )


def test_morphed_radiation_is_called_so(tmp_path):
    measured_fortnight(tmp_path)
    future = sunyear.morph(sunyear.read(tmp_path / "hours.csv"), DE_BILT, ghi=0.95)
    assert "kept 336 morphed hours" in sunyear.solar_year(future, DE_BILT).attrs["notes"]

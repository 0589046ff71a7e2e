"""The complete table of hours or days."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pvlib
import pytest
import sunyear
from samples import AWKWARD, DE_BILT, daily_station, made_up_years, normals
from sunyear import Station
from sunyear._cli import main
from sunyear._kernels import net_radiation
from sunyear.reference._net_radiation import net_radiation as twin

PLACE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"


def rainy_days():
    station = daily_station(2019)
    return replace(station, data=station.data.assign(precipitation=2.4, wind_speed=3.0))


def measured_hours():
    rows = made_up_years().data.loc["2013"]
    return Station(rows.assign(precipitation=np.arange(len(rows)) % 3.0), "hourly")


def table_from(tmp_path, command, station, options=""):
    station.data.to_csv(tmp_path / "station.csv", index_label="time")
    assert main(f"{command} {tmp_path}/station.csv {PLACE} --all-weather {options} -o {tmp_path}/all.csv".split()) == 0
    return pd.read_csv(tmp_path / "all.csv", index_col="time", parse_dates=True)


@pytest.mark.parametrize(
    "station", [rainy_days(), measured_hours(), normals("sunshine", "temp_air")], ids=lambda x: x.step
)
def test_the_hours_are_those_of_an_epw(tmp_path, station):
    table = table_from(tmp_path, "hourly", station)
    assert main(f"hourly {tmp_path}/station.csv {PLACE} -o {tmp_path}/a.epw".split()) == 0
    epw = pvlib.iotools.read_epw(tmp_path / "a.epw")[0]
    np.testing.assert_allclose(table[["ghi", "dni", "dhi"]], epw[["ghi", "dni", "dhi"]], atol=0.501)
    np.testing.assert_allclose(table.par, 1.96 * table.ghi, atol=0.002)
    # The EPW's readings are an hour later. Generated days are fitted to their extremes and means on those other hours.
    for name in ("temp_air", "temp_dew", "wind_speed"):
        apart = np.abs(table[name].to_numpy()[1:] - epw[name].to_numpy()[:-1])
        assert apart.max() < 0.001 if station.step == "hourly" else apart.mean() < 0.05 + table[name].diff().std() / 3
    assert table.infrared.mean() == pytest.approx(epw.ghi_infrared.mean(), abs=0.5)


def test_the_days_are_those_of_hourly_weather():
    station = normals("daily_total", "temp_max", "temp_min", "relative_humidity")
    days = sunyear.solar_year(station, DE_BILT, 2019, step="daily", seed=4, all_weather=True)
    given = station.data.rename(columns={"ghi": "daily_total"}).to_dict("list")
    hours = {name: x.reshape(-1, 24) for name, x in sunyear.hourly_weather(DE_BILT, 2019, seed=4, **given).items()}
    np.testing.assert_allclose(days.ghi, hours["ghi"].sum(1) * 0.0036, rtol=1e-5)
    np.testing.assert_allclose(days.par, hours["par"].sum(1) * 0.0036, rtol=1e-5)
    np.testing.assert_allclose(days.temp_max, hours["temp_air"].max(1), atol=0.01)
    np.testing.assert_allclose(days.infrared, hours["infrared"].mean(1), rtol=0.016)  # half a tenth of cloud


@pytest.mark.parametrize("readings_at", [0, 0.5, 1])
def test_days_keep_what_was_measured(readings_at):
    station = replace(measured_hours(), readings_at=readings_at)
    days, by_day = sunyear.solar_year(station, DE_BILT, step="daily", all_weather=True), station.data.resample("D")
    np.testing.assert_allclose(days.temp_max, by_day.temp_air.max(), atol=1e-5)
    np.testing.assert_allclose(days.wind_speed, by_day.wind_speed.mean())
    np.testing.assert_allclose(days.precipitation, 24)


@pytest.mark.filterwarnings("ignore:.*estimates that sunyear wrote")
@pytest.mark.parametrize("step", ["hourly", "daily"])
def test_a_table_reads_back(tmp_path, step):
    table, station = table_from(tmp_path, step, rainy_days()), sunyear.read(tmp_path / "all.csv")
    assert set(table) - set(station.data) <= {"source", "par", "net_radiation"}
    again = sunyear.solar_year(station, DE_BILT, step=step, seed=0, all_weather=True)
    assert list(again) == list(table)
    np.testing.assert_allclose(again.drop(columns="source"), table.drop(columns="source"), rtol=0.002, atol=0.02)


@pytest.mark.parametrize("step", ["hourly", "daily"])
@pytest.mark.parametrize(("first", "last"), [("2012-05-03", "2012-05-09"), ("2011-11-20", "2013-02-10")])
def test_any_period(step, first, last):
    rows = made_up_years().data.loc[first:last].resample("D").mean()
    table = sunyear.solar_year(Station(rows, "daily"), DE_BILT, step=step, seed=0, all_weather=True)
    assert table.notna().all(axis=None)
    assert "precipitation" not in table
    np.testing.assert_allclose(table.temp_air.resample("D").mean(), rows.temp_air, atol=0.001)


@pytest.mark.parametrize("longitude", [-150, 90, 120, 180])
def test_an_extreme_may_fall_at_the_clocks_midnight(longitude):
    station, site = daily_station(2019), sunyear.Site(52.1, longitude, 2, 0)
    days = sunyear.solar_year(station, site, step="daily", all_weather=True)
    np.testing.assert_allclose(days[["temp_max", "temp_min"]], station.data[["temp_max", "temp_min"]], atol=0.001)


def test_steps_keep_the_hours_amounts(tmp_path):
    hours, steps = (table_from(tmp_path, "hourly", rainy_days(), f"--minutes {minutes}") for minutes in (60, 20))
    np.testing.assert_allclose(steps.precipitation.resample("D").sum(), 2.4, atol=0.04)
    np.testing.assert_allclose(steps.par, 1.96 * steps.ghi, atol=0.002)
    np.testing.assert_allclose(steps.temp_air, hours.temp_air.reindex(steps.index).interpolate(), atol=0.002)


def test_members_differ_in_their_weather(tmp_path):
    normals("sunshine", "temp_air").data.to_csv(tmp_path / "months.csv", index_label="time")
    assert main(f"hourly {tmp_path}/months.csv {PLACE} --all-weather --members 2 -o {tmp_path}/a.csv".split()) == 0
    one, other = (pd.read_csv(tmp_path / f"a_{member}.csv").temp_air for member in range(2))
    assert (one - other).std() > 2


def test_net_radiation_of_fao_56s_examples():
    """Examples 10 to 12 are Rio de Janeiro in May, and 18 is Brussels on 6 July."""
    assert net_radiation(np.array([[14.5, 25.1, 25.1, 19.1, 2100, 0]]), 0) == pytest.approx(7.6, abs=0.05)
    rows = {"ghi": 22.07, "temp_max": 21.5, "temp_min": 12.3, "vapor_pressure": 1409.0}
    station, site = Station(pd.DataFrame(rows, pd.to_datetime(["2019-07-06"])), "daily"), sunyear.Site(50.8, 4.35, 100)
    day = sunyear.solar_year(station, site, step="daily", all_weather=True)
    assert day.net_radiation.item() == pytest.approx(13.28, abs=0.02)


def test_net_radiation_equals_its_twin():
    days = np.random.default_rng(0).uniform([0, 0, -10, -40, 10, 0], [1, 6.5, 45, -10, 4000, 1], (500, 6))
    days[:, 1] **= 2
    days[:, 0] *= days[:, 1]
    np.testing.assert_allclose(net_radiation(days, 1200), [twin(*day, 1200) for day in days], atol=1e-12)


def test_in_the_polar_night_a_clear_sky_loses_more():
    rows = {"ghi": 0.0, "temp_air": -15.0, "relative_humidity": 70.0, "cloud": [0.0, 1.0]}
    station = Station(pd.DataFrame(rows, pd.date_range("2019-12-20", periods=2)), "daily")
    clear, overcast = sunyear.solar_year(station, AWKWARD[0], step="daily", all_weather=True).net_radiation
    assert clear < overcast < 0


@pytest.mark.parametrize("step", ["hourly", "daily"])
def test_a_table_that_cannot_be_complete_is_refused(step):
    rows = rainy_days().data
    for data, message in [
        (rows.drop(rows.index[40]), "radiation of every row.*2019-02-10.*--fill-gaps 1"),
        (rows.assign(wind_speed=rows.wind_speed.mask(rows.index == "2019-03-01")), "wind_speed is missing in 1 row"),
        (rows[["sunshine"]], "supply temp_air"),
    ]:
        with pytest.raises(ValueError, match=message):
            sunyear.solar_year(Station(data, "daily"), DE_BILT, step=step, all_weather=True)


def test_par_at_the_towers(data):
    from bench.accuracy.towers import scores

    par = scores().query("quantity == 'par'")
    assert (par.mae <= 8).mean() >= 0.8


def test_a_table_with_gaps_is_refused_with_advice_that_suits_it():
    days = pd.DataFrame({"temp_max": 14.0, "temp_min": 6.0}, pd.date_range("2018", "2019-12-31"))
    days["wind_speed"] = 1.0 + days.index.day % 5

    def refusal(rows):
        with pytest.raises(ValueError, match="--fill-gaps 3") as error:
            sunyear.solar_year(sunyear.Station(rows, "daily"), DE_BILT, step="daily", all_weather=True)
        return str(error.value)

    days.loc["2019-03-01":"2019-03-03", "wind_speed"] = np.nan
    assert "simulator" not in refusal(days)
    days.loc["2019-03-01":"2019-03-03"] = np.nan
    assert "--year" in refusal(days)
    assert "--year" not in refusal(days.loc["2019"])

"""The names of the files that a command writes, and what they say of themselves."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, daily_station, made_up_years
from sunyear._cli import main
from sunyear._writing import conditions

SITE = ["--lat", "52.1", "--lon", "5.18", "--utc-offset", "1"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capsys):
    def run(command, table, *options):
        table.to_csv("in.csv", index_label="time")
        return main([command, "in.csv", *SITE, *options]), " ".join(capsys.readouterr().err.split())

    return run


@pytest.mark.parametrize("ending", ["tm2", "tmy", "wdv", "csv.gz", "xlsx"])
def test_an_ending_that_is_not_written_is_refused(run, ending):
    status, said = run("daily", daily_station(2019).data, "-o", f"out.{ending}")
    assert (status, "cannot write" in said) == (1, True)
    assert run("daily", daily_station(2019).data, "-o", f"out.{ending}", "--format", "csv")[0] == 0


@pytest.mark.parametrize("name", ["out", "out.txt", "out.2019"])
def test_a_name_that_promises_no_layout_gets_csv(run, name):
    assert run("daily", daily_station(2019).data, "-o", name)[0] == 0
    assert len(pd.read_csv(name)) == 365


def test_two_centuries_never_share_a_name(run, tmp_path):
    status, said = run("daily", pd.concat([daily_station(x).data for x in (1919, 2019)]), "-o", "out{yy}.csv")
    assert (status, "1919 and 2019 would both be written to out19.csv" in said) == (1, True)
    assert not list(tmp_path.glob("out*"))


def test_each_year_shares_the_records_design_conditions(run, tmp_path, monkeypatch):
    calls, design_of = [], conditions.design_of
    monkeypatch.setattr(conditions, "design_of", lambda *given: calls.append(given) or design_of(*given))
    assert run("hourly", made_up_years().data.loc["2014":"2015"], "-o", "{year}.epw", "--ddy", "{year}.ddy")[0] == 0
    assert sorted(path.name for path in tmp_path.glob("2*")) == ["2014.ddy", "2014.epw", "2015.ddy", "2015.epw"]
    assert len(calls) == 1


def test_steps_drawn_within_a_measured_hour_are_not_called_measured(run):
    ghi = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=4, seed=1)
    table = pd.DataFrame({"ghi": ghi}, pd.date_range("2019", periods=8760, freq="h"))[3000:3240]
    assert run("hourly", table, "--minutes", "15", "-o", "out.csv")[0] == 0
    assert set(pd.read_csv("out.csv").query("ghi > 0").source) == {"measured_total"}


def test_years_with_gaps_give_a_years_total(run):
    days = pd.date_range("2017", "2019-12-31")
    table = pd.DataFrame({"ghi": 0.5 * sunyear.sun_days(DE_BILT, days.values).extraterrestrial}, days)
    kept = (days.day != 15) & ~((days.year == 2018) & days.month.isin([6, 7]))
    said = run("daily", table[kept], "-o", "out.csv")[1]
    assert float(said.partition("total: about ")[2].split()[0]) == pytest.approx(table.ghi.sum() / 3 / 3.6, rel=0.002)


def test_an_error_lists_the_columns_that_went_unused(run):
    table = daily_station(2019).data.drop(columns="precipitation", errors="ignore").assign(Sade=np.arange(365) % 50)
    status, said = run("daily", table, "-o", "out.met")
    assert (status, "did not use Sade" in said.partition("error")[2]) == (1, True)


@pytest.mark.parametrize("name", ["out.epw", "out.met", "OUT.WTH"])
def test_a_note_survives_its_trip_into_a_comment(name):
    station = sunyear.Station(daily_station(2019).data.assign(precipitation=1.0, wind_speed=3.0), "daily")
    year = sunyear.solar_year(station, DE_BILT, 2019)
    year.attrs["notes"] = ("-9 at UTC+1 is ± 5% of 3 W/m², not 20 °C", "long " * 60 + "Wind Speed in m/s, =1+1")
    sunyear.write(name, year, DE_BILT, weather=station)
    with open(name) as file:
        text = " ".join(file.read().replace("\n!", "").replace(";", ",").split())
    assert "-9 at UTC+1 is +/- 5% of 3 W/m2, not 20 deg C" in text
    assert "long Wind Speed in m/s =1+1" in text
    assert sunyear.read(name).data.wind_speed.mean() == pytest.approx(3, abs=0.05)

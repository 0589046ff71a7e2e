"""--members and --scatter."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, DE_BILT_NORMALS, daily_station, made_up_years
from sunyear._cli import main

SITE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"
WEATHER = {name: DE_BILT_NORMALS[name] for name in ("sunshine", "temp_max", "temp_min")}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    months = pd.DataFrame({"month": range(1, 13), **WEATHER})
    months.to_csv("months.csv", index=False)
    months.drop(index=4).assign(year=2019).to_csv("gap.csv", index=False)
    pd.concat(months.assign(year=year) for year in (2018, 2019)).to_csv("years.csv", index=False)
    daily_station(2019).data.to_csv("days.csv", index_label="date")

    def run(command, status=0):
        assert main(f"{command} {SITE}".split()) == status
        return capsys.readouterr()

    return run


def test_members_are_those_of_hourly_weather_and_give_p50_and_p90(run):
    printed = run("hourly months.csv --year 2019 --members 6 -m angstrom -o y.sam.csv")
    expected = sunyear.hourly_weather(DE_BILT, 2019, "angstrom", seed=0, members=6, interannual=True, **WEATHER)
    tables = [pd.read_csv(f"y_{member}.sam.csv", skiprows=2) for member in range(6)]
    np.testing.assert_allclose([table.GHI for table in tables], expected.ghi, atol=0.052)
    np.testing.assert_allclose([table.Temperature for table in tables], expected.temp_air, atol=0.052)
    figures = {name: float(value) for name, value in re.findall(r"(P\d0): (\d+) kWh", printed.out)}
    totals = expected.ghi.sum(1) / 1000
    assert figures == pytest.approx({"P50": np.median(totals), "P90": np.quantile(totals, 0.1)}, abs=0.51)
    assert "wrote 6 years, y_0.sam.csv to y_5.sam.csv" in printed.err


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ("months.csv -o {member}a.epw", ["0a.epw", "1a.epw"]),
        ("years.csv --year 2018 --first-month 7 -o a{yy}.csv --minutes 30", ["a18_0.csv", "a18_1.csv"]),
    ],
)
def test_each_member_has_a_file(run, options, names):
    before = set(Path().iterdir())
    run(f"hourly {options} --members 2 --seed 4")
    assert sorted(path.name for path in set(Path().iterdir()) - before) == names


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("days.csv --members 3 -o a.epw", "give monthly means"),
        ("years.csv --members 3 -o a.csv", "twelve long-term monthly means"),
        ("gap.csv --members 3 -o a.csv", "May has no radiation"),
        ("months.csv --members 0 -o a.epw", "from 1 to"),
        ("months.csv --members 99999999999 -o a.epw", "from 1 to"),
        ("months.csv --members 3", "name them with -o"),
        ("months.csv --members 3 -o a.epw --smooth", "--members and --smooth"),
        ("months.csv --members 3 -o a.epw --each-year", "--members and --each-year"),
        ("months.csv --members 3 -o a.epw --scatter bendt", "need the worldwide scatter"),
        ("months.csv --members 3 -o a.epw --seed -1", "seed"),
        ("months.csv -o a.csv --scatter bendt", "needs a seed"),
        ("months.csv -o a.epw --scatter bendt --smooth", "--smooth and --scatter"),
        ("months.csv -o a.epw --scatter bent", "bendt"),
    ],
)
def test_refusals_write_nothing(run, options, message):
    before = set(Path().iterdir())
    assert message in run(f"hourly {options}", 1).err
    assert set(Path().iterdir()) == before


def test_no_member_overwrites_the_input(run):
    Path("months.csv").rename("a_2.csv")
    assert "is an input" in run("hourly a_2.csv --members 3 -o a.csv", 1).err
    assert not Path("a_0.csv").exists()


@pytest.mark.parametrize(
    ("options", "model", "scatter"),
    [
        ("", None, "worldwide"),
        ("--scatter bendt", None, "bendt"),
        ("-m angstrom", "angstrom", "bendt"),
        ("-m angstrom --scatter worldwide", "angstrom", "worldwide"),
    ],
)
def test_a_simulators_scatter(run, options, model, scatter):
    run(f"hourly months.csv --year 2019 -o a.sam.csv {options}")
    expected = sunyear.hourly_ghi(DE_BILT, 2019, model, seed=0, scatter=scatter, **WEATHER)
    np.testing.assert_allclose(pd.read_csv("a.sam.csv", skiprows=2).GHI, expected, atol=0.052)


def test_a_typical_year_of_a_named_model_has_bendts_scatter(run):
    days = made_up_years().data.temp_air["2011":"2013"].resample("D").agg(temp_max="max", temp_min="min")
    days.to_csv("long.csv", index_label="date")
    hours = []
    for options in ("", "--scatter bendt", "--scatter worldwide"):
        run(f"typical long.csv -m hargreaves --seed 1 -o a.csv {options}")
        hours.append(pd.read_csv("a.csv").ghi)
    assert hours[0].equals(hours[1])
    assert (hours[0] - hours[2]).abs().max() > 50

"""Any twelve months, a file for each year, and the wind's height."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, made_up_years
from sunyear._cli import main

ROWS = made_up_years().data.rename_axis("time")
GIVEN = "in.csv --lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def stamps_of(path):
    rows = pd.read_csv(path, skiprows=8, header=None)
    return pd.DatetimeIndex(pd.to_datetime({"year": rows[0], "month": rows[1], "day": rows[2], "hour": rows[3] - 1}))


@pytest.mark.parametrize(
    ("first", "last", "options", "start"),
    [
        ("2013-07", "2014-06", "", "2013-07"),
        ("2015-07", "2016-06", "", "2015-07"),
        ("2013-03-15", "2014-03-20", "", "2013-03-15"),
        ("2013-09-20", "2014-10-03", "", "2013-10"),
        ("2013-07", "2014-06-30 19:00", "--fill-gaps 6", "2013-07"),
        ("2013-07", "2014-06", "--timezone UTC", "2013-07"),
        ("2012", "2015", "--year 2013 --first-month 10", "2013-10"),
    ],
)
def test_twelve_months(first, last, options, start):
    ROWS[first:last].to_csv("in.csv")
    assert main(f"hourly {GIVEN} {options} -o a.epw".split()) == 0
    stamps, start = stamps_of("a.epw"), pd.Timestamp(start)
    assert stamps.sort_values().equals(pd.date_range(start, start + pd.DateOffset(years=1), freq="h")[:-1])
    assert stamps.month.is_monotonic_increasing
    assert ("Yes" in Path("a.epw").read_text()) == (len(stamps) == 8784)
    back = pd.read_csv("a.epw", skiprows=8, header=None).set_axis(stamps).sort_index()
    ends = ROWS.temp_air.reindex(back.index + pd.Timedelta(hours=0 if "UTC" in options else 1))
    np.testing.assert_allclose(back[6][24:-24], ends[24:-24], atol=0.051)
    top = sunyear.sun_hours(DE_BILT, start.year).extraterrestrial
    np.testing.assert_allclose(back[10][:100], top[24 * (start.day_of_year - 1) :][:100], atol=0.51)


def test_july_to_june_over_a_base():
    ROWS["2013":"2014"].to_csv("in.csv")
    assert main(f"hourly {GIVEN} --year 2013 -o base.epw".split()) == 0
    for name, options in (("own.epw", ""), ("over.epw", "--base base.epw"), ("a.sam.csv", "--base base.epw")):
        assert main(f"hourly {GIVEN} --year 2013 --first-month 7 {options} -o {name}".split()) == 0
    base, own, over = (pd.read_csv(f"{x}.epw", skiprows=8, header=None) for x in ("base", "own", "over"))
    assert over[13].equals(own[13])
    assert over[6].equals(base[6])
    np.testing.assert_allclose(pd.read_csv("a.sam.csv", skiprows=2).GHI, own[13], atol=0.56)


def test_each_year_goes_on_past_one_that_cannot_be_made(capsys):
    rows = ROWS["2012":"2015"]
    rows.drop(rows.loc["2013-05"].index).to_csv("in.csv")
    assert main(f"hourly {GIVEN} --each-year -o a.sam.csv".split()) == 0
    said = capsys.readouterr().err
    assert "warning: 2013 was left out" in said
    assert "100%" in said
    assert "wrote 3 of 4 years" in said
    assert sorted(path.name for path in Path().glob("a*")) == [f"a_{year}.sam.csv" for year in (2012, 2014, 2015)]
    assert main(f"hourly {GIVEN} --year 2014 -o one.sam.csv".split()) == 0
    assert Path("one.sam.csv").read_text() == Path("a_2014.sam.csv").read_text()
    assert main(f"daily {GIVEN} -o {{yy}}.csv".split()) == 0
    assert len(pd.read_csv("12.csv")) == 366


def test_each_year_fails_if_none_can_be_made_and_spares_its_input(capsys):
    ROWS["2012":"2013"][["cloud"]].to_csv("in.csv")
    assert main(f"hourly {GIVEN} --each-year -o a.epw".split()) == 1
    assert "no year could be made. 2012: a simulator cannot run without air temperature" in capsys.readouterr().err
    before = Path("in.csv").rename("in_2012.csv").read_text()
    assert main(f"hourly {GIVEN.replace('in.csv', 'in_2012.csv')} --each-year -o in.csv".split()) == 0
    assert Path("in_2012.csv").read_text() == before
    assert Path("in_2013.csv").exists()


def test_wind_height(capsys):
    ROWS.loc["2013"].assign(precipitation=0.0).to_csv("in.csv")
    for name, options in (("a.met", ""), ("b.met", "--wind-height 10"), ("A.WTH", "--wind-height 10")):
        assert main(f"daily {GIVEN} {options} -o {name}".split()) == 0
    measured, lowered = (sunyear.read(name).data.wind_speed.mean() for name in ("a.met", "b.met"))
    assert lowered / measured == pytest.approx(0.748, abs=0.003)  # FAO-56's table 2.9
    lines = Path("A.WTH").read_text().splitlines()
    assert next(b for a, b in pairwise(lines) if a.endswith("WNDHT")).endswith("  10.0")
    assert main(f"daily {GIVEN} --wind-height 0 -o c.met".split()) == 1
    assert main(f"hourly {GIVEN} --wind-height 10 -o c.epw".split()) == 1
    assert "DSSAT, APSIM and PCSE only" in capsys.readouterr().err

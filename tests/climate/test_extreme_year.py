"""Hot, cold, dull and sunny years, and rain in the choice of a typical one."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, made_up_years
from sunyear import DataWarning, Station, typical_year
from sunyear._cli import main

HOURS = made_up_years()
PLACE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"


def _days():
    days, random = HOURS.data.resample("D"), np.random.default_rng(1)
    rows = pd.DataFrame({"temp_max": days.temp_air.max(), "temp_min": days.temp_air.min(), "cloud": days.cloud.mean()})
    rows["precipitation"] = (random.exponential(8, len(rows)) * (random.random(len(rows)) < 0.2)).round(1)
    return Station(rows.assign(ghi=sunyear.daily_ghi(DE_BILT, None, cloud=rows.cloud)), "daily")


DAYS = _days()
COMMON = DAYS.data[(DAYS.times.month != 2) | (DAYS.times.day != 29)]
AIR = (COMMON.temp_max + COMMON.temp_min) / 2
ORDERS = {"hot": -AIR, "cold": AIR, "dull": COMMON.ghi, "sunny": -COMMON.ghi}


@pytest.mark.parametrize(("extreme", "rank"), [("hot", 1), ("cold", 2), ("dull", 1), ("sunny", 9)])
def test_the_year_and_the_months_at_a_rank(extreme, rank):
    values = ORDERS[extreme]
    year = values.groupby(values.index.year).mean().sort_values().index[rank - 1]
    assert typical_year(DAYS, DE_BILT, extreme=extreme, rank=rank).source_years == (year,) * 12
    months = values.groupby([values.index.year, values.index.month]).mean().unstack()
    made = typical_year(DAYS, DE_BILT, extreme=extreme, rank=rank, by_month=True)
    assert made.source_years == tuple(months[month].sort_values().index[rank - 1] for month in months)


def test_a_real_year_keeps_every_hour_and_loses_no_rank_for_its_wind():
    air = HOURS.data.temp_air
    year = air.groupby(air.index.year).mean().idxmax()
    rows = HOURS.data.copy()
    rows.loc[f"{year}-03-01" : f"{year}-03-05", "wind_speed"] = np.nan
    hot = typical_year(replace(HOURS, data=rows), DE_BILT, extreme="hot")
    np.testing.assert_array_equal(
        hot.data.temp_air, air[(air.index.year == year) & (air.index.strftime("%m%d") != "0229")]
    )
    assert any(f"{year}, at rank 1 from the hottest of 9 whole years" in note for note in hot.notes)


def test_de_bilt(data):
    """KNMI gives 2014 and 2020 as its warmest years of the decade, and 2013 as the coldest."""
    station = sunyear.read(data / "knmi" / "uurgeg_260_2011-2020.zip")
    assert typical_year(station, DE_BILT, extreme="hot").source_years[0] in (2014, 2020)
    assert typical_year(station, DE_BILT, extreme="cold").source_years[0] == 2013


def test_what_is_refused():
    patchy = DAYS.data[(DAYS.times.month != DAYS.times.year - 2010) | (DAYS.times.year > 2017)]
    for rows, options, message in (
        (DAYS.data, {"extreme": "warm"}, "hot, cold, dull, sunny"),
        (DAYS.data, {"extreme": "hot", "rank": 10}, "only 9 whole years"),
        (DAYS.data, {"extreme": "hot", "rank": 0}, "from 1 for the hottest"),
        (DAYS.data, {"rank": 2}, "go with --extreme"),
        (DAYS.data, {"extreme": "hot", "weigh_rain": True}, "for a typical year"),
        (DAYS.data[["ghi"]], {"extreme": "cold"}, "needs temp_air"),
        (DAYS.data[["ghi"]], {"weigh_rain": True}, "no precipitation"),
        (DAYS.data["2018":], {"extreme": "dull"}, "a dull year needs at least 3"),
        (patchy, {"extreme": "hot"}, "only 2 of the years have all twelve months"),
    ):
        with pytest.raises(ValueError, match=message):
            typical_year(Station(rows, "daily"), DE_BILT, **options)
    with pytest.warns(DataWarning, match="may not be extreme"):
        typical_year(Station(DAYS.data["2015":], "daily"), DE_BILT, extreme="hot")


@pytest.mark.parametrize("method", ["sandia", "iso"])
def test_weighing_rain_brings_the_months_nearer_their_usual_totals(method):
    usual = COMMON.precipitation.groupby(COMMON.index.month).mean()

    def miss(weigh_rain):
        rain = typical_year(DAYS, DE_BILT, method, weigh_rain=weigh_rain).data.precipitation
        return (rain.groupby(rain.index.month).mean() - usual).abs().sum()

    assert miss(True) < 0.75 * miss(False)


def test_a_month_that_lacks_a_day_of_rain_is_not_chosen_for_a_crop():
    year, rows = typical_year(DAYS, DE_BILT, weigh_rain=True).source_years[4], DAYS.data.copy()
    rows.loc[f"{year}-05-05", "precipitation"] = np.nan
    assert not typical_year(Station(rows, "daily"), DE_BILT, weigh_rain=True).data.precipitation.hasnans


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    DAYS.data.rename_axis("date").to_csv("in.csv")
    assert main(f"typical in.csv {PLACE} --extreme cold --rank 2 -o a.epw".split()) == 0
    year = AIR.groupby(AIR.index.year).mean().sort_values().index[1]
    assert set(pd.read_csv("a.epw", skiprows=8, header=None)[0]) == {year}
    assert f"a cold year: {year}" in (tmp_path / "a.epw").read_text("utf-8")
    assert "total for the cold year" in capsys.readouterr().err
    for options, said in (("", "rain counts"), ("--no-weigh-rain", "no say"), ("--extreme hot --by-month", "no say")):
        assert main(f"typical in.csv {PLACE} -o a.met {options}".split()) == 0
        assert said in capsys.readouterr().err

"""The EPW header and the design days, as Ladybug reads them, against what the test works out itself."""

from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
from ladybug import psychrometrics
from ladybug.ddy import DDY
from ladybug.epw import EPW
from samples import DE_BILT, daily_station, made_up_years
from sunyear import DataWarning, Site, Station
from sunyear._climate.moist_air import wet_bulb

RECORD = made_up_years()
ROWS = RECORD.data


def written(folder, station=RECORD, site=DE_BILT, year=2015, **options):
    notes = sunyear.write(folder / "a.epw", sunyear.solar_year(station, site, year), site, weather=station, **options)
    return EPW(str(folder / "a.epw")), " ".join(notes)


def ladybugs_wet_bulb(air, dew, pressure=101325):
    return psychrometrics.wet_bulb_from_db_rh(air, psychrometrics.rel_humid_from_db_dpt(air, dew), pressure)


@pytest.mark.parametrize("pressure", [101325, 65000])
@pytest.mark.parametrize(("air", "dew"), [(48, 1), (35, 28), (25, 25), (30, 10), (10, 2)])
def test_wet_bulb(air, dew, pressure):
    assert wet_bulb(air, dew, pressure) == pytest.approx(ladybugs_wet_bulb(air, dew, pressure), abs=0.1)


def test_design_conditions_are_percentiles_of_the_whole_record(tmp_path):
    epw, notes = written(tmp_path, ddy=tmp_path / "a.ddy", name="Here")
    assert "record of 2011 to 2019" in notes
    assert "too short" not in notes
    heating, cooling, extremes = (
        {name: float(value) for name, value in getattr(epw, f"{kind}_design_condition_dictionary").items()}
        for kind in ("heating", "cooling", "extreme")
    )
    air = [heating["DB996"], heating["DB990"], cooling["DB004"], cooling["DB010"], cooling["DB020"]]
    assert air == pytest.approx(np.percentile(ROWS.temp_air, [0.4, 1, 99.6, 99, 98]), abs=0.051)
    assert [heating["DP996"], cooling["DP004"]] == pytest.approx(np.percentile(ROWS.temp_dew, [0.4, 99.6]), abs=0.051)
    assert extremes["WS010"] == pytest.approx(np.percentile(ROWS.wind_speed, 99), abs=0.051)
    assert (heating["Month"], cooling["Month"]) == (1, 7)
    yearly = ROWS.temp_air.resample("YS").max()
    assert extremes["DBmax50years"] == pytest.approx(yearly.mean() + 2.592 * yearly.std(), abs=0.06)

    assert epw.annual_cooling_design_day_004.dry_bulb_condition.dry_bulb_max == air[2]
    days = DDY.from_ddy_file(str(tmp_path / "a.ddy")).design_days
    endings = ["Htg 99.6% Condns DB", "Htg 99% Condns DB", *(f"Clg {x}% Condns DB=>MWB" for x in (".4", 1, 2))]
    assert [day.name for day in days[:5]] == [f"Here Ann {ending}" for ending in endings]
    assert [day.dry_bulb_condition.dry_bulb_max for day in days[:5]] == air
    hot, ranges = ROWS[abs(ROWS.temp_air - air[2]) < 0.55], ROWS.temp_air.resample("D").agg(np.ptp)
    wet = np.mean(list(map(ladybugs_wet_bulb, hot.temp_air, hot.temp_dew)))
    assert days[2].humidity_condition.humidity_value == cooling["WB_DB004"] == pytest.approx(wet, abs=0.1)
    assert days[2].wind_condition.wind_speed == pytest.approx(hot.wind_speed.mean(), abs=0.051)
    coincident = ranges[hot.index.floor("D").unique()].mean()
    assert days[2].dry_bulb_condition.dry_bulb_range == pytest.approx(coincident, abs=0.051)
    assert cooling["DBR"] == pytest.approx(ranges[ranges.index.month == 7].mean(), abs=0.051)


def test_missing_winters_and_a_code_in_another_year_move_nothing(tmp_path):
    year = ROWS.loc["2015"]
    rows = pd.concat([year.shift(365 * back, "D")[2880:6552] for back in (-2, -1)] + [year])
    rows.iloc[5, 0] = -999
    epw, notes = written(tmp_path, replace(RECORD, data=rows))
    assert float(epw.heating_design_condition_dictionary["DB996"]) == pytest.approx(
        year.temp_air.quantile(0.004), abs=0.1
    )
    assert "1 year is too short to trust" in notes


def test_design_days_from_days_and_from_too_little(tmp_path):
    station = daily_station(2019)
    with pytest.warns(DataWarning, match="too short"):
        epw, notes = written(tmp_path, station, year=2019, ddy=tmp_path / "a.ddy")
    assert "drawn between each day's extremes" in notes
    assert "humidity is a guess" in notes
    hours = epw.dry_bulb_temperature.values
    assert float(epw.cooling_design_condition_dictionary["DB010"]) == pytest.approx(np.percentile(hours, 99), abs=0.11)
    months = Station(station.data.resample("MS").mean(), "monthly")
    with pytest.raises(ValueError, match="design days need"):
        written(tmp_path, months, year=2019, ddy=tmp_path / "b.ddy")
    epw, _ = written(tmp_path, months, year=2019)
    assert not epw.heating_design_condition_dictionary
    assert len(epw.monthly_ground_temperature) == 3


def design_days(folder, rows, site=DE_BILT):
    radiation = pd.Series(0.0, pd.date_range("2015", periods=24, freq="h"))
    sunyear.write(folder / "a.csv", radiation, site, weather=replace(RECORD, data=rows), ddy=folder / "a.ddy")
    return DDY.from_ddy_file(str(folder / "a.ddy")).design_days


def levels_and_ranges(days):
    return [[day.dry_bulb_condition.dry_bulb_max, day.dry_bulb_condition.dry_bulb_range] for day in days[:5]]


NIGHTS = (ROWS.index.hour < 7) | (ROWS.index.hour > 19)


@pytest.mark.filterwarnings("error::sunyear.DataWarning")
def test_an_hour_that_every_day_lacks_leaves_the_design_days_as_they_were(tmp_path):
    found, whole = (levels_and_ranges(design_days(tmp_path, x)) for x in (ROWS[ROWS.index.hour != 23], ROWS))
    np.testing.assert_allclose(found, whole, atol=0.11)


def test_nights_count_in_full_though_most_years_lack_them(tmp_path):
    """The years are alike, so that those with nights can stand for all."""
    rows = pd.concat([ROWS.loc["2015"].shift(freq=pd.DateOffset(years=back)) for back in (-2, -1, 0)])
    closed = (rows.index.year < 2015) & ((rows.index.hour < 7) | (rows.index.hour > 19))
    with pytest.warns(DataWarning, match="too short"):
        found, whole = (levels_and_ranges(design_days(tmp_path, x)) for x in (rows[~closed], rows))
    np.testing.assert_allclose(found, whole, atol=0.11)


@pytest.mark.parametrize(("months", "season"), [(range(1, 13), "$"), ((1, 12), " in Jan, Dec")])
def test_an_airport_that_closes_at_night_has_no_design_days(tmp_path, months, season):
    with pytest.raises(ValueError, match=rf"same time of day \(20:00 to 07:00\) on many days{season}"):
        design_days(tmp_path, ROWS[~(NIGHTS & ROWS.index.month.isin(months))])


def test_lines_through_every_night_are_warned_of(tmp_path):
    by_day = replace(RECORD, data=ROWS.assign(temp_air=ROWS.temp_air.mask(NIGHTS)))
    with pytest.warns(DataWarning, match="filled at the same time of day.*too mild"):
        sunyear.fill_gaps(by_day, 12)
    with pytest.warns(DataWarning, match="temp_air has gaps at the same time of day"):
        typical = sunyear.typical_year(by_day, DE_BILT)
    with pytest.raises(ValueError, match="left out temp_air, which has gaps at the same time of day"):
        written(tmp_path, typical)


def test_humidity_that_a_season_lacks_is_called_a_guess(tmp_path):
    design_days(tmp_path, ROWS.assign(temp_dew=ROWS.temp_dew.mask(ROWS.index.month == 7)))
    assert "humidity is a guess in July" in (tmp_path / "a.ddy").read_text()


def test_published_design_conditions_survive_from_epw_to_epw(tmp_path):
    written(tmp_path)
    lines = (tmp_path / "a.epw").read_text().splitlines()
    lines[1] = lines[1].replace("sunyear from 2011 to 2019", "Thirty years")
    (tmp_path / "published.epw").write_text("\n".join(lines))
    station = sunyear.read(tmp_path / "published.epw")
    written(tmp_path, station)
    assert (tmp_path / "a.epw").read_text().splitlines()[1] == lines[1]
    with pytest.warns(DataWarning, match="for another site"):
        written(tmp_path, station, Site(52.1, 5.18, 500, 1))
    assert "Thirty years" not in (tmp_path / "a.epw").read_text()


def test_a_moved_typical_year_claims_no_record(tmp_path):
    _, notes = written(tmp_path, replace(RECORD, data=ROWS.loc["2015"], typical=True), year=2050)
    assert "design conditions come from a typical year" in notes
    assert "from a typical year in" in (tmp_path / "a.epw").read_text().splitlines()[1]


@pytest.mark.parametrize(("site", "summer"), [(DE_BILT, {6, 7, 8}), (Site(-40, 175, 0, 12), {12, 1, 2})])
def test_seasons_in_each_hemisphere(tmp_path, site, summer):
    epw, _ = written(tmp_path, made_up_years(site), site)
    weeks = {name.split()[0]: week for name, week in epw.typical_weeks.items()}
    for later, season in enumerate(("Summer", "Autumn", "Winter", "Spring")):
        months = {(month + 3 * later - 1) % 12 + 1 for month in summer}
        assert {weeks[season].st_month, weeks[season].end_month} <= months
        air = epw.dry_bulb_temperature
        usual = np.mean([air.average_monthly().values[month - 1] for month in months])
        assert air.filter_by_analysis_period(weeks[season]).average == pytest.approx(usual, abs=0.5)
    ground = epw.monthly_ground_temperature
    assert list(ground) == [0.5, 2, 4]
    assert np.argmax(ground[0.5].values) + 1 in summer | {3, 9}


def test_the_tropics_have_a_wet_and_a_dry_season(tmp_path):
    site = Site(12, 10, 0, 1)
    rows = made_up_years(site).data.loc["2015"]
    rain = np.where(rows.index.month.isin([11, 12, 1, 2, 3, 4]) & (rows.index.hour == 16), 1.0 + rows.index.day % 5, 0)
    weeks = written(tmp_path, Station(rows.assign(precipitation=rain), "hourly"), site)[0].typical_weeks
    first = {name.split()[0]: week.st_month for name, week in weeks.items()}
    assert first["Wet"] in (11, 12, 1, 2, 3, 4)
    assert 5 <= first["Dry"] <= 10
    assert len(first) == 6


@pytest.mark.skipif(not find_spec("pyenergyplus"), reason="the simulators extra is not installed")
def test_the_ground_of_energyplus_files_in_a_base_without_one(tmp_path):
    """Chicago's file has the lag that is usual among them."""
    path = next(Path(find_spec("pyenergyplus").origin).parent.rglob("*Chicago*.epw"))
    lines = path.read_text("latin-1").splitlines()
    (tmp_path / "base.epw").write_text("\n".join([*lines[:3], "GROUND TEMPERATURES,0", *lines[4:], ""]))
    base = sunyear.read(tmp_path / "base.epw")
    sunyear.write(tmp_path / "a.epw", sunyear.solar_year(base, year=2019), base=tmp_path / "base.epw")
    assert (tmp_path / "a.epw").read_text().splitlines()[:3] == lines[:3]
    ours, theirs = (EPW(str(x)).monthly_ground_temperature for x in (tmp_path / "a.epw", path))
    assert np.sqrt(np.mean([np.subtract(ours[x].values, theirs[x].values) ** 2 for x in theirs])) < 0.7


def test_diffuse_illuminance_is_part_of_the_global(tmp_path):
    epw, _ = written(tmp_path)
    assert (np.array(epw.diffuse_horizontal_illuminance.values) <= epw.global_horizontal_illuminance.values).all()

"""Morphing: each month moves by what was asked, and the fields that depend on it follow."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import AWKWARD, DE_BILT, made_up_years, normals
from sunyear import DataWarning, Station, changes_between, morph, solar_year
from sunyear._catalogue.vapor import saturation

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")

SEASON = np.cos(np.arange(12) * np.pi / 6)
CHANGES = {
    "temp_air": 2.5 - SEASON,
    "temp_range": 0.3 - SEASON,
    "ghi": 1.02 - 0.1 * SEASON,
    "relative_humidity": 3.3 * SEASON - 1,
    "wind_speed": 1 + 0.1 * SEASON,
    "precipitation": 1 + 0.3 * SEASON,
}


@cache
def stations():
    hours = made_up_years().data["2015":"2016"].assign(precipitation=0.1)
    hours["relative_humidity"] = 100 * saturation(hours.temp_dew) / saturation(hours.temp_air)
    air = hours.temp_air.resample("D")
    days = hours.resample("D").mean().assign(temp_max=air.max(), temp_min=air.min())
    light = solar_year(Station(hours, "hourly"), DE_BILT).drop(columns="source")
    return {
        "measured hours": Station(hours.join(light).assign(infrared=300.0, opaque_cloud=hours.cloud / 2), "hourly"),
        "hours": Station(hours, "hourly"),
        "days": Station(days.assign(infrared=300.0), "daily"),
        "days with gaps": Station(days.assign(ghi=light.ghi.resample("D").mean()[::2] * 0.0864), "daily"),
        "months": Station(days.resample("MS").mean(), "monthly"),
    }


def monthly(station, site=DE_BILT):
    """Return the means of each month of each year, with the radiation that `solar_year` gives."""
    rows = station.data.assign(ghi=solar_year(station, site).ghi.resample("MS").mean())
    if station.step == "hourly":
        air = rows.temp_air.resample("D")
        rows = rows.assign(temp_max=air.max(), temp_min=air.min())
    return rows.assign(temp_range=rows.temp_max - rows.temp_min).resample("MS").mean()


@pytest.mark.parametrize("kind", ["measured hours", "hours", "days", "days with gaps", "months"])
def test_each_month_moves_by_what_was_asked(kind):
    station = stations()[kind]
    morphed = morph(station, DE_BILT, **CHANGES)
    before, after = monthly(station), monthly(morphed)
    for name, change in CHANGES.items():
        moved = (
            after[name] / before[name] if name in ("ghi", "wind_speed", "precipitation") else after[name] - before[name]
        )
        np.testing.assert_allclose(moved, np.tile(change, 2), atol=1e-6, err_msg=name)
    rows = morphed.data
    assert rows.relative_humidity.between(0, 100).all()
    assert (rows.temp_dew <= rows.temp_air).all()
    assert (np.sign(after.cloud - before.cloud) == np.sign(before.ghi - after.ghi)).all()
    if station.step == "hourly":
        np.testing.assert_allclose(100 * saturation(rows.temp_dew) / saturation(rows.temp_air), rows.relative_humidity)


def test_belchers_formula_by_hand():
    """The month's mean is 10 °C and its daily range 8 K, so 2 K more of range is a stretch of a quarter."""
    days = pd.DataFrame({"temp_max": [12.0, 16], "temp_min": [4.0, 8], "ghi": 2.0}, pd.date_range("2019", periods=2))
    for changes in ({"temp_air": 3, "temp_range": 2}, {"temp_max": 4, "temp_min": 2}):
        rows = morph(Station(days, "daily"), **changes).data
        assert rows.temp_max.tolist() == [15.5, 20.5]
        assert rows.temp_min.tolist() == [5.5, 10.5]


@pytest.mark.parametrize("kind", ["hours", "days"])
def test_the_extremes_move_by_their_own_changes(kind):
    moved = monthly(morph(stations()[kind], DE_BILT, temp_max=3, temp_min=0)) - monthly(stations()[kind])
    np.testing.assert_allclose(moved[["temp_max", "temp_min"]], [[3, 0]] * 24, atol=1e-9)


def test_changes_of_nothing_change_nothing():
    station = stations()["measured hours"]
    nothing = {"temp_air": 0, "temp_max": 0, "temp_min": 0, "ghi": [1] * 12, "relative_humidity": 0, "wind_speed": 1}
    assert morph(station, **nothing) is station
    july = np.arange(12) == 6
    morphed = morph(station, DE_BILT, temp_air=2 * july, ghi=1 + 0.1 * july, relative_humidity=-3 * july)
    for months, alike in ((station.times.month != 7, True), (station.times.month == 7, False)):
        assert np.allclose(morphed.data[list(station.data)][months], station.data[months]) == alike


@pytest.mark.parametrize("inputs", [("temp_max", "temp_min"), ("sunshine", "temp_max", "temp_min")])
@pytest.mark.parametrize("model", [None, "hargreaves"])
def test_a_warmer_input_does_not_move_estimated_radiation(inputs, model):
    station = normals(*inputs)
    before = solar_year(station, DE_BILT, 2024, model, step="daily").ghi
    for factor in (1, 1.04):
        morphed = morph(station, DE_BILT, model=model, temp_air=4, temp_range=2, ghi=factor)
        after = solar_year(morphed, DE_BILT, 2024, step="daily").ghi
        np.testing.assert_allclose(after.resample("MS").sum(), factor * before.resample("MS").sum())


def test_warming_moves_no_measurement_nor_the_estimate_that_replaces_a_faulty_one():
    rows = stations()["measured hours"].data.drop(columns="infrared")
    rows.loc["2015-06-01 12:00", "ghi"], rows.loc["2015-06-02 12:00", "dni"] = 1900, 1400
    station = Station(rows, "hourly")
    morphed = morph(station, DE_BILT, temp_air=5, relative_humidity=-10)
    pd.testing.assert_frame_equal(solar_year(morphed, DE_BILT), solar_year(station, DE_BILT))
    assert morphed.data.dni["2015-06-02 12:00"] == 1400


@pytest.mark.filterwarnings("ignore:.*hours from the solar time")
@pytest.mark.parametrize("site", [DE_BILT, AWKWARD[0]])
def test_ghi_stays_under_the_extraterrestrial_and_its_parts_add_up(site):
    times, sun = pd.date_range("2019", periods=8760, freq="h"), sunyear.sun_hours(site, 2019)
    ghi = sun.extraterrestrial * np.repeat(np.resize([0.8, 0.2, 0.5], 365), 24)
    dni, dhi = sunyear.split(site, 2019, ghi, "erbs")
    station = Station(pd.DataFrame({"ghi": ghi, "dni": dni, "dhi": dhi}, times), "hourly")
    for factor in (0.7, 1.3):
        rows = morph(station, site, ghi=factor).data
        assert rows.ghi.sum() == pytest.approx(factor * ghi.sum())
        assert (rows.ghi <= sun.extraterrestrial).all()
        np.testing.assert_allclose(rows.dhi + rows.dni * sun.cos_zenith, rows.ghi, atol=1e-3)
        assert rows.min().min() >= 0
        assert abs(rows.dni.sum() / dni.sum() - 1) > abs(factor - 1)  # cloud takes the beam first


def test_known_diffuse_and_sunshine_of_months_follow():
    station = normals("daily_total", "sunshine")
    rows = morph(replace(station, data=station.data.assign(dhi=0.55 * station.ghi)), DE_BILT, ghi=1.1).data
    assert (rows.dhi / rows.ghi).between(0.4, 0.55).all()
    sun = sunyear.sun_days(DE_BILT, pd.date_range("2019-06-01", "2019-06-30").to_numpy())
    by_angstrom = 1.83 / sun.extraterrestrial.mean() / 0.5 * sun.day_length.mean()
    assert rows.sunshine.iloc[5] == pytest.approx(6.9 + by_angstrom, abs=0.01)


def test_infrared_follows_a_warmer_sky():
    """By Clark and Allen, the emissivity is 0.787 + 0.764 ln(Tdew / 273)."""
    before = stations()["measured hours"].data
    after = morph(stations()["measured hours"], DE_BILT, temp_air=3).data
    sky = [(0.787 + 0.764 * np.log((x.temp_dew + 273.15) / 273)) * (x.temp_air + 273.15) ** 4 for x in (before, after)]
    np.testing.assert_allclose(after.infrared, 300 * sky[1] / sky[0], rtol=1e-4)


def test_every_measure_of_humidity_follows():
    """FAO-56's table 2.3 gives 2.338 kPa at 20 °C and 3.168 at 25, and its example 4 the wet bulb's formula."""
    row = {"ghi": 2, "temp_air": 20, "relative_humidity": 50, "vapor_pressure": 1169, "vapor_pressure_deficit": 1169}
    days = pd.DataFrame(
        row | {"specific_humidity": 0.0072, "temp_wet": 13.85}, pd.date_range("2019", periods=3), dtype=float
    )
    after = morph(Station(days, "daily"), temp_air=5, relative_humidity=-10).data.iloc[0]
    expected = {"vapor_pressure": 0.4 * 3168, "vapor_pressure_deficit": 0.6 * 3168, "specific_humidity": 0.0078}
    assert after[list(expected)].to_dict() == pytest.approx(expected, rel=2e-3)
    assert saturation(after.temp_wet) - 67 * (25 - after.temp_wet) == pytest.approx(0.4 * 3168, rel=0.01)


def test_gaps_stay_gaps_and_a_code_is_not_shifted():
    rows = stations()["days"].data.copy()
    rows.iloc[40:45] = np.nan
    morphed = morph(Station(rows, "daily"), DE_BILT, **CHANGES).data
    pd.testing.assert_frame_equal(morphed[list(rows)].isna(), rows.isna(), check_index_type=False)
    rows.loc["2015-07-01", "temp_min"] = -96
    with pytest.raises(ValueError, match="temp_min is -96"):
        morph(Station(rows, "daily"), DE_BILT, temp_air=2)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ghi": 5}, "give a factor"),
        ({"ghi": 0.05}, "give a factor"),
        ({"precipitation": [100] * 11 + [110]}, "is 100 in January"),
        ({"wind_speed": -5}, "give a factor"),
        ({"temp_air": 275.15}, "not a temperature"),
        ({"temp_air": [1] * 11 + [np.nan]}, "nan in December"),
        ({"temp_air": [1, 2]}, "one value, or twelve"),
        ({"temperature": 2}, "unknown change"),
        ({"temp_max": 2}, "both temp_max and temp_min"),
        ({"temp_range": -15}, "in January is too narrow"),
        ({"relative_humidity": 29}, "outside 0 to 100%"),
        ({"ghi": 1.5, "monthly_totals": [4, 8, 13, 20, 25, 28, 27, 22, 15, 9, 5, 3]}, "brighter than a clear sky"),
    ],
)
def test_what_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        morph(stations()["days"], DE_BILT, **changes)


def test_what_a_station_lacks():
    with pytest.raises(ValueError, match="give the site"):
        morph(stations()["days"], temp_air=2)
    with pytest.raises(ValueError, match="change temp_air alone"):
        morph(normals("daily_total", "temp_air"), temp_max=2, temp_min=1)
    with pytest.warns(DataWarning, match="temp_range was not made"):
        assert morph(normals("daily_total", "temp_air"), temp_air=2, temp_range=1).data.temp_air.iloc[0] == 5.6
    with pytest.warns(DataWarning, match="wind_speed was not made"):
        morph(normals("daily_total", "temp_air"), wind_speed=1.1)
    with pytest.warns(DataWarning, match="looks like a factor"):
        morph(normals("daily_total", "relative_humidity"), relative_humidity=0.95)


def header(path):
    return [line.split(",") for line in path.read_text("utf-8").splitlines()[:8]]


def written(path, station, year=2015):
    sunyear.write(path, solar_year(station, DE_BILT, year, seed=0), DE_BILT, weather=station)
    return sunyear.read(path)


@pytest.mark.parametrize("layout", [2009, 2017, 2021])
def test_an_epw_and_its_published_conditions(tmp_path, layout):
    epw = written(tmp_path / "a.epw", stations()["hours"])
    cells = epw.design_conditions.split(",")
    cells[6], cells[23], cells[60:] = "-20", "35", ["2", "1", *["-22", "38"] * 4]
    if layout > 2009:
        cells[52] = cells.pop(57)
    if layout > 2017:
        cells.insert(20, "0.4")
    extra = ["-7.6"] * (layout == 2017)  # as Climate.OneBuilding.Org's files have
    morphed = morph(
        replace(epw, design_conditions=",".join(cells + extra)), temp_air=3, relative_humidity=-2.4, ghi=1.03
    )
    back = written(tmp_path / "b.epw", morphed)
    moved = (back.data - epw.data).resample("MS").mean()
    np.testing.assert_allclose(moved[["temp_air", "relative_humidity"]], [[3, -2.4]] * 12, atol=0.15)
    assert moved.cloud.between(-0.04, -0.015).all()
    old, new = header(tmp_path / "a.epw"), header(tmp_path / "b.epw")
    assert new[1][len(cells) :] == extra
    assert (new[1][6], new[1][23 + (layout > 2017)], new[1][: len(cells)][-10:]) == (
        "-17",
        "38",
        ["2", "1", *["-19", "41"] * 4],
    )
    if layout > 2009:
        wet_bulb = 52 + (layout > 2017)
        assert 2 < float(new[1][wet_bulb]) - float(cells[wet_bulb]) < 3
    assert float(new[3][6]) == pytest.approx(float(old[3][6]) + 3, abs=0.02)
    assert "changed temp_air by +3 K in every month" in new[5][1]


def test_a_typical_years_record_changes_with_it():
    typical = sunyear.typical_year(made_up_years(), DE_BILT)
    np.testing.assert_allclose(morph(typical, temp_air=2).record.data.temp_air, typical.record.data.temp_air + 2)


def test_the_changes_between_two_records_are_those_that_made_one_from_the_other():
    for kind in ("measured hours", "days with gaps"):
        present = replace(stations()[kind], typical=True)
        present = morph(present, DE_BILT, temp_air=1)  # which gives every row its radiation
        found = changes_between(present, morph(present, DE_BILT, **CHANGES))
        pd.testing.assert_frame_equal(found, pd.DataFrame(CHANGES, found.index))


def test_records_that_are_too_short_or_too_dry():
    days = pd.DataFrame({"temp_air": 10.0, "precipitation": 2.0}, pd.date_range("2001", "2010-12-31"))
    present = Station(days, "daily")
    with pytest.raises(ValueError, match="future record has temp_air for January in only 2 years"):
        changes_between(present, Station(days["2009":], "daily"))
    with pytest.warns(DataWarning, match="only 5 years"):
        changes_between(Station(days["2006":], "daily"), present)
    with pytest.raises(ValueError, match="check the two units"):
        changes_between(present, Station(days * [1, 25.4], "daily"))
    dry = days.assign(precipitation=np.where(days.index.month == 7, 0.01, 1))
    with pytest.warns(DataWarning, match="in July, precipitation is too slight"):
        assert changes_between(Station(dry, "daily"), present).precipitation.tolist() == [2] * 6 + [1] + [2] * 5

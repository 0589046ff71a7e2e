"""What a station's record adds to a model: its years' differences, its own level, and its known DNI and DHI."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, daily_station
from sunyear import DataWarning, Station, solar_year
from sunyear._cli import main

MEANS = np.array([2.3, 4.6, 8.6, 14.5, 18.0, 19.0, 18.3, 15.3, 10.6, 6.2, 2.8, 1.8])
MONTHS = pd.date_range("2019", periods=12, freq="MS")


def sunshine(first, last):
    return pd.concat([daily_station(year).data[["sunshine"]] for year in range(first, last + 1)])


def test_monthly_totals_are_the_means_of_the_whole_record():
    rows = sunshine(2013, 2015)
    rows.loc["2014"] *= 0.5
    station = Station(rows, "daily")
    free, scaled = (solar_year(station, DE_BILT, step="daily", monthly_totals=x).ghi for x in (None, MEANS))
    np.testing.assert_allclose(scaled.groupby(scaled.index.month).mean(), MEANS, rtol=1e-3)
    assert scaled["2014"].mean() / scaled.mean() == pytest.approx(free["2014"].mean() / free.mean(), rel=0.01)
    alone = solar_year(station, DE_BILT, 2014, step="daily", monthly_totals=MEANS).ghi
    np.testing.assert_allclose(alone, scaled["2014"])


@pytest.fixture
def hazy():
    """Return five years that get 85% of what the model says, and a station that did not measure the third."""
    rows = sunshine(2011, 2015)
    truth = 0.85 * sunyear.daily_ghi(DE_BILT, None, sunshine=rows.sunshine)
    return truth, Station(rows.assign(ghi=truth.mask(rows.index.year == 2013)), "daily")


@pytest.mark.parametrize("year", [None, 2013])
def test_a_missing_year_takes_the_level_of_the_others(hazy, year):
    truth, station = hazy
    result = solar_year(station, DE_BILT, year, step="daily")
    assert result.ghi["2013"].sum() == pytest.approx(truth["2013"].sum(), rel=0.01)
    assert (result.source["2013"] == "estimated").all()
    assert "moved them by -15%" in " ".join(result.attrs["notes"])


@pytest.mark.parametrize("options", [{"model": "three_term"}, {"keep_measured": False}])
def test_a_named_model_or_one_asked_to_ignore_the_measurements_keeps_its_level(hazy, options):
    truth, station = hazy
    np.testing.assert_allclose(solar_year(station, DE_BILT, 2013, step="daily", **options).ghi, truth["2013"] / 0.85)


@pytest.mark.filterwarnings("error")
def test_a_fault_in_another_year_is_no_concern(hazy):
    truth, station = hazy
    station.data.loc["2011-06-01", ["sunshine", "ghi"]] = 99
    assert solar_year(station, DE_BILT, 2013, step="daily").ghi.sum() == pytest.approx(truth["2013"].sum(), rel=0.01)


@pytest.mark.parametrize("hours", [1, 2, 4])
def test_missing_hours_follow_those_beside_them(hours):
    times, random = pd.date_range("2019", periods=8760, freq="h"), np.random.default_rng(0)
    truth = np.repeat(np.resize([0.15, 0.65, 0.4], 365), 24) * sunyear.sun_hours(DE_BILT, 2019).extraterrestrial
    gaps = (times >= "2019-06-03 11:00") & (times < f"2019-06-03 {11 + hours}:00")  # of an overcast day
    rows = pd.DataFrame({"ghi": np.where(gaps, np.nan, truth), "cloud": random.uniform(0, 1, 8760)}, times)
    np.testing.assert_allclose(solar_year(Station(rows, "hourly"), DE_BILT, 2019).ghi[gaps], truth[gaps], rtol=0.02)


def monthly_means(hours):
    return hours.resample("MS").mean() * 0.0864


@pytest.mark.parametrize("seed", [None, 0])
@pytest.mark.parametrize(("name", "shares"), [("dhi", 0.7), ("dhi", 0.45), ("dni", 0.7), ("dni", 1.2)])
def test_a_months_dhi_or_dni_is_kept(name, shares, seed):
    rows = pd.DataFrame({"ghi": MEANS, name: shares * MEANS}, MONTHS)
    result = solar_year(Station(rows, "monthly"), DE_BILT, 2019, seed=seed)
    np.testing.assert_allclose(monthly_means(result[["ghi", name]]), rows, rtol=0.01)
    cos_zenith = sunyear.sun_hours(DE_BILT, 2019).cos_zenith
    np.testing.assert_allclose(result.dhi + result.dni * cos_zenith, result.ghi, atol=1e-6)
    assert f"kept the known {name.upper()} of 12 months" in result.attrs["notes"]


def test_a_days_dhi_is_kept_and_other_days_are_split():
    ghi = sunyear.daily_ghi(DE_BILT, None, sunshine=sunshine(2019, 2019).sunshine)["2019-03-10":"2019-08-20"]
    rows = pd.DataFrame({"ghi": ghi, "dhi": (0.75 * ghi).mask(ghi.index.month == 5)})
    kept, split = (solar_year(Station(x, "daily"), DE_BILT, seed=0) for x in (rows, rows[["ghi"]]))
    known = rows.dhi.dropna()
    np.testing.assert_allclose(0.0036 * kept.dhi.resample("D").sum()[known.index], known, rtol=1e-3)
    np.testing.assert_array_equal(kept.dhi["2019-05"], split.dhi["2019-05"])


def test_known_totals_start_from_the_split_that_was_asked_for():
    ghi = Station(pd.DataFrame({"ghi": MEANS}, MONTHS), "monthly")
    by_disc = solar_year(ghi, DE_BILT, 2019, seed=0, split_method="disc")
    known = Station(monthly_means(by_disc[["ghi", "dhi"]]), "monthly")
    np.testing.assert_allclose(
        solar_year(known, DE_BILT, 2019, seed=0, split_method="disc").dhi, by_disc.dhi, atol=0.01
    )


def test_a_year_that_varies_keeps_the_diffuse_share():
    station = Station(pd.DataFrame({"ghi": MEANS, "dhi": 0.7 * MEANS}, MONTHS), "monthly")
    months = monthly_means(solar_year(station, DE_BILT, 2019, seed=0, interannual=True)[["ghi", "dhi"]])
    np.testing.assert_allclose(months.dhi / months.ghi, 0.7, rtol=0.01)


@pytest.mark.parametrize("parts", [{"dhi": 1.5 * MEANS}, {"dni": 10 * MEANS}])
def test_parts_that_cannot_be_kept_are_named(parts):
    with pytest.warns(DataWarning, match="does not go with their ghi"):
        solar_year(Station(pd.DataFrame({"ghi": MEANS, **parts}, MONTHS), "monthly"), DE_BILT, 2019, seed=0)


def test_planes_are_scattered_unless_a_model_is_named_and_their_totals_are_printed(tmp_path, capsys):
    def wall(*options):
        place = ["--lat", "52.1", "--lon", "5.18", "--utc-offset", "1", "--plane", "90,180"]
        assert main(["hourly", str(tmp_path / "in.csv"), *place, "-o", str(tmp_path / "out.csv"), *options]) == 0
        return pd.read_csv(tmp_path / "out.csv").plane_1, capsys.readouterr().err

    sunshine(2019, 2019).to_csv(tmp_path / "in.csv", index_label="date")
    light, said = wall()
    assert light.equals(wall("--seed", "0")[0])
    assert f"total on plane_1: {light.sum() / 1000:.0f} kWh/m² in 365 days" in said
    smooth, said = wall("--smooth")
    assert "--seed" not in said
    named, said = wall("--model", "three_term")
    assert named.equals(smooth)
    assert "give --seed" in said


@pytest.mark.parametrize("years", [1, 2])
def test_monthly_totals_hold_where_two_models_share_a_month(years):
    rows = pd.concat([daily_station(2018 + i).data[["sunshine", "temp_max", "temp_min"]] for i in range(years)])
    rows["sunshine"] = rows.sunshine.mask(rows.index.day % 3 == 0)
    result = solar_year(Station(rows, "daily"), DE_BILT, step="daily", monthly_totals=MEANS).ghi
    np.testing.assert_allclose(result.groupby(result.index.month).mean(), MEANS, rtol=1e-3)


def test_monthly_totals_hold_where_hours_lack_their_cloud():
    times = pd.date_range("2019", periods=8760, freq="h")
    rows = pd.DataFrame({"cloud": times.day % 9 / 8, "temp_air": 10 - 4 * np.cos((times.hour - 3) / 12 * np.pi)}, times)
    rows["cloud"] = rows.cloud.mask((times.day % 9 == 0) & (times.hour > 11))
    result = solar_year(Station(rows, "hourly"), DE_BILT, monthly_totals=MEANS).ghi
    np.testing.assert_allclose(result.groupby(result.index.month).mean() * 0.0864, MEANS, rtol=1e-3)


def test_monthly_dni_and_dhi_do_not_make_ghi():
    station = Station(pd.DataFrame({"dni": MEANS, "dhi": MEANS / 2}, MONTHS), "monthly")
    with pytest.raises(ValueError, match="only hour by hour"):
        solar_year(station, DE_BILT)


def test_monthly_totals_in_another_unit_are_named():
    with pytest.raises(ValueError, match=r"monthly totals are more than.*kWh/m2/month"):
        solar_year(Station(sunshine(2019, 2019), "daily"), DE_BILT, step="daily", monthly_totals=MEANS * 30 / 3.6)

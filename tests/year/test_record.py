"""What a station's record adds to a model: its years' differences, and its known DNI and DHI."""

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


@pytest.mark.filterwarnings("error")
def test_a_fault_in_another_year_does_not_stop_the_scaling():
    rows = sunshine(2013, 2015)
    sound = solar_year(Station(rows, "daily"), DE_BILT, 2015, step="daily", monthly_totals=MEANS).ghi
    rows.loc["2013-06-01"] = 99
    faulty = solar_year(Station(rows, "daily"), DE_BILT, 2015, step="daily", monthly_totals=MEANS).ghi
    np.testing.assert_allclose(faulty, sound, rtol=0.02)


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

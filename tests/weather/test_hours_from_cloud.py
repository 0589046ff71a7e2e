"""With a seed, the expected hours of a model of cloud get the variation of real ones, and days keep their totals."""

import numpy as np
import pandas as pd
import pytest
import samples
import sunyear
from samples import AWKWARD, DE_BILT, IN_FLOAT32, daily_sums
from sunyear import Station, reference, solar_year

from bench.accuracy import stations

HOURS = pd.date_range("2019", periods=8760, freq="h")
AIRPORT = ["cloud", "temp_air", "relative_humidity"]


def reports(site=DE_BILT, names=AIRPORT):
    weather = samples.weather(site, 2019, "hourly")
    return {name: weather[name] for name in names}


@pytest.mark.parametrize("site", [DE_BILT, sunyear.Site(24, 45, 600, 3), *AWKWARD], ids=repr)
def test_days_keep_their_totals_and_hours_their_gaps_and_bounds(site):
    weather = reports(site)
    weather["cloud"][::37] = np.nan
    smooth, made = (sunyear.hourly_ghi(site, 2019, seed=seed, **weather) for seed in (None, 0))
    np.testing.assert_array_equal(np.isnan(made), np.isnan(smooth))
    smooth, made = np.nan_to_num(smooth), np.nan_to_num(made)
    np.testing.assert_allclose(daily_sums(made), daily_sums(smooth), rtol=1e-9, atol=1e-12)
    assert ((made >= 0) & (made <= sunyear.sun_hours(site, 2019).extraterrestrial + 1e-9)).all()
    assert np.abs(made - smooth).max() > 50


@pytest.mark.parametrize("totals", [None, "daily", "monthly"])
@pytest.mark.parametrize("site", [DE_BILT, sunyear.Site(34, 62, 900, 4), sunyear.Site(78, 15, 0, 1)], ids=repr)
def test_the_twin_agrees(site, totals, each_level):
    weather = reports(site, ["cloud"])
    weather["cloud"][::301] = np.nan
    if totals:
        weather["daily_total"] = samples.weather(site, 2019, totals)["daily_total"]
    expected = reference.hourly_ghi(site, 2019, seed=3, **weather)
    for _ in each_level():
        np.testing.assert_allclose(sunyear.hourly_ghi(site, 2019, seed=3, **weather), expected, **IN_FLOAT32)


def test_sunshine_and_a_named_model_stay_as_they_are():
    for model, names in ((None, ["sunshine"]), ("kasten_czeplak", ["cloud"])):
        hours = (sunyear.hourly_ghi(DE_BILT, 2019, model, seed=seed, **reports(names=names)) for seed in (None, 0))
        np.testing.assert_array_equal(*hours)


@pytest.mark.parametrize("names", [AIRPORT, ["temp_air"]])
def test_a_station_gets_the_hours_of_hourly_ghi(names):
    weather = reports(names=names)
    year = solar_year(Station(pd.DataFrame(weather, HOURS), "hourly"), DE_BILT, 2019, seed=4)
    np.testing.assert_allclose(year.ghi, sunyear.hourly_ghi(DE_BILT, 2019, seed=4, **weather), **IN_FLOAT32)
    assert "seed 4" in " ".join(year.attrs["notes"])


def test_a_stations_measured_days_stay_and_its_mixed_days_keep_their_totals():
    rows = pd.DataFrame(reports(), HOURS)["2019-01-01 07:00":"2019-10-05 11:00"]
    measured = 0.4 * pd.Series(sunyear.sun_hours(DE_BILT, 2019).extraterrestrial, HOURS)[:"2019-03-01 12:00"]
    station = Station(rows.assign(ghi=measured, cloud=rows.cloud.mask(rows.index.hour == 13)), "hourly")
    smooth, made = (solar_year(station, DE_BILT, seed=seed).ghi for seed in (None, 0))
    np.testing.assert_array_equal(made[:"2019-03-01"], smooth[:"2019-03-01"])
    np.testing.assert_allclose(made.resample("D").sum(), smooth.resample("D").sum())
    assert (made - smooth)["2019-06"].abs().max() > 50


@pytest.mark.usefixtures("data")
@pytest.mark.parametrize(("name", "year"), [("De Bilt hourly", 2014), ("Golden", 2013)])
def test_the_beam_is_that_of_the_measured_hours(name, year):
    site, rows = stations.load(name)
    rows, top = rows.loc[str(year)], sunyear.sun_hours(site, year).extraterrestrial
    made = sunyear.hourly_ghi(site, year, seed=0, **{name: rows[name].interpolate().to_numpy() for name in AIRPORT})
    made = np.minimum(made * rows.ghi.sum() / made.sum(), top)
    ours, real = (np.nansum(sunyear.split(site, year, ghi)[0]) for ghi in (made, rows.ghi.to_numpy()))
    assert ours == pytest.approx(real, rel=0.08)


def test_clear_months_are_calmer_in_the_dust_belt_and_dull_ones_are_not():
    def spread(longitude, clearness):
        site = sunyear.Site(24, longitude, 0, longitude / 15)
        top = sunyear.sun_days(site, samples.dates_of(2019)).extraterrestrial
        totals = clearness * samples.monthly_means(top, 2019)
        years = sunyear.hourly_weather(site, 2019, seed=0, members=10, fields=["ghi"], daily_total=totals).ghi
        return np.std(years.reshape(10, -1, 24).sum(-1) * 0.0036 / top)

    # A Saudi month's days have a standard deviation of 11% of their mean, at a clearness of 0.66.
    assert spread(45, 0.66) == pytest.approx(0.11 * 0.66, rel=0.2)
    assert spread(-105, 0.66) > 1.3 * spread(45, 0.66)
    assert spread(-105, 0.4) == pytest.approx(spread(45, 0.4), rel=0.05)


def test_a_morphed_year_is_scattered_as_its_own_station_is():
    station = Station(pd.DataFrame(reports(), HOURS), "hourly")
    warmer = sunyear.morph(station, DE_BILT, temp_air=2)
    np.testing.assert_allclose(*(solar_year(x, DE_BILT, 2019, seed=0)[["ghi", "dni"]] for x in (warmer, station)))


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@pytest.mark.parametrize("model", [None, "kasten_czeplak"])
def test_a_typical_year_from_cloud_is_scattered_unless_its_model_is_named(model):
    rows = pd.DataFrame(
        {name: np.tile(values, 3) for name, values in reports().items()},
        pd.date_range("2017", periods=3 * 8760, freq="h"),
    )
    typical = sunyear.typical_year(Station(rows, "hourly"), DE_BILT, model=model)
    smooth, made = (solar_year(typical, DE_BILT, 2024, seed=seed).ghi.to_numpy() for seed in (None, 0))
    np.testing.assert_allclose(daily_sums(made), daily_sums(smooth))
    assert (np.abs(made - smooth).max() > 50) == (model is None)

"""The worldwide models of monthly means, on the records that people have, and at stations that they have not seen."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from hypothesis import given
from hypothesis import strategies as st
from samples import DE_BILT, DE_BILT_NORMALS, dates_of, monthly_means, normals
from sunyear import DataWarning, Site
from sunyear._catalogue.monthly_weights import MONTHLY_NETWORKS
from sunyear._uncertainty.trust import trust

from bench.accuracy import monthly
from bench.accuracy.normals import on_the_ground
from bench.fitting import fit_monthly

RAIN = np.array([2.3, 2.2, 1.9, 1.4, 1.9, 2.3, 2.8, 2.7, 2.6, 2.6, 2.7, 2.7])
TEMPERATURES = {name: np.array(DE_BILT_NORMALS[name]) for name in ("temp_max", "temp_min")}
WEATHER = TEMPERATURES | {"precipitation": RAIN, "relative_humidity": np.array(DE_BILT_NORMALS["relative_humidity"])}


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@given(st.sampled_from(list(MONTHLY_NETWORKS)), st.floats(-90, 90), st.floats(-400, 6000), st.integers(0, 99))
def test_no_weather_gives_more_than_a_clear_sky_or_a_dark_month(model, latitude, elevation, seed):
    rng, site = np.random.default_rng(seed), Site(latitude, 0, elevation)
    low = rng.uniform(-80, 25) + rng.uniform(0, 15, 12)
    series = {
        "temp_min": low,
        "temp_max": np.minimum(low + rng.uniform(0, 45, 12) * rng.random(), 60),
        "precipitation": rng.choice([0, 0.1, 90], 12),
        "relative_humidity": rng.choice([2, 50, 100], 12),
    }
    ghi = sunyear.monthly_ghi(site, model, **series)
    top = sunyear.monthly_ghi(site, sunyear.model("angstrom", a=1, b=0), sunshine=0)
    assert (ghi <= (0.75 + 2e-5 * elevation) * top * (1 + 1e-12)).all()  # FAO-56's equation 37
    assert (ghi >= 0.029 * top).all()


def test_each_of_many_years_is_estimated_from_its_own_months():
    months = pd.date_range("2017", periods=36, freq="MS")
    years = [{**TEMPERATURES, "temp_max": TEMPERATURES["temp_max"] + warmer} for warmer in (-1, 0, 2)]
    record = {name: pd.Series(np.concatenate([year[name] for year in years]), months) for name in TEMPERATURES}
    alone = np.concatenate([sunyear.monthly_ghi(DE_BILT, **year) for year in years])
    np.testing.assert_allclose(sunyear.monthly_ghi(DE_BILT, **record), alone, rtol=1e-12)
    june = pd.date_range("2018-06-01", "2018-06-30")
    assert sunyear.daily_ghi(DE_BILT, june, **record).mean() == pytest.approx(alone[17], rel=1e-9)


@pytest.mark.parametrize("known", [[6], [0, 1, 2], [3, 4, 5, 6, 7, 8], [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11]])
def test_missing_months_stay_missing_and_move_the_others_little(known):
    kept = np.isin(np.arange(12), known)
    part = sunyear.monthly_ghi(DE_BILT, **{name: np.where(kept, x, np.nan) for name, x in WEATHER.items()})
    np.testing.assert_array_equal(np.isnan(part), ~kept)
    assert part[kept].sum() == pytest.approx(sunyear.monthly_ghi(DE_BILT, **WEATHER)[kept].sum(), rel=0.1)


@pytest.mark.parametrize(("name", "value"), [("temp_max", -99.9), ("temp_min", 40), ("precipitation", -9)])
def test_an_impossible_month_is_a_gap_to_the_others(name, value):
    def with_july(july, **options):
        series = {**WEATHER, name: np.where(np.arange(12) == 6, july, WEATHER[name])}
        return sunyear.monthly_ghi(DE_BILT, **series, **options)

    with pytest.raises(ValueError, match="July"):
        with_july(value)
    with pytest.warns(DataWarning):
        np.testing.assert_array_equal(with_july(value, on_invalid="nan"), with_july(np.nan))


def test_the_hemispheres_mirror_each_other():
    def clearness(latitude, shift):
        site, weather = Site(latitude), {name: np.roll(x, shift) for name, x in WEATHER.items()}
        top = sunyear.monthly_ghi(site, sunyear.model("angstrom", a=1, b=0), sunshine=0)
        return np.roll(sunyear.monthly_ghi(site, **weather) / top, -shift)

    np.testing.assert_allclose(clearness(-52.1, 6), clearness(52.1, 0), atol=0.02)


def test_the_polar_night_needs_no_weather():
    high = np.array([np.nan, -9, -9, -6, 0, 6, 10, 8, 4, -2, np.nan, np.nan])
    ghi = sunyear.monthly_ghi(Site(78.2, 15.6), temp_max=high, temp_min=high - 5)
    np.testing.assert_array_equal(ghi > 0, ~np.isnan(high))
    assert not ghi[np.isnan(high)].any()


def test_rain_in_millimetres_a_month_is_doubted():
    with pytest.warns(DataWarning, match="monthly totals"):
        sunyear.monthly_ghi(DE_BILT, **TEMPERATURES, precipitation=30 * RAIN)
    monsoon = [0, 0, 0, 0, 0, 18, 28, 19, 11, 3, 0, 0]  # about Mumbai's
    assert (sunyear.monthly_ghi(Site(19), temp_max=32, temp_min=23, precipitation=monsoon) > 0).all()


def test_a_table_with_vapour_pressure_gets_the_model_with_humidity():
    year = sunyear.solar_year(normals("temp_max", "temp_min", "vapor_pressure"), DE_BILT, 2019, step="daily")
    assert "worldwide_monthly_humidity" in " ".join(year.attrs["notes"])


def test_a_year_of_weather_has_the_same_radiation():
    hours = sunyear.hourly_weather(DE_BILT, 2019, seed=1, fields=["ghi"], **WEATHER).ghi
    months = monthly_means(hours.reshape(-1, 24).sum(1) * 0.0036, 2019)
    np.testing.assert_allclose(months, sunyear.monthly_ghi(DE_BILT, "worldwide_monthly_rain_humidity", **WEATHER), 1e-5)


def test_a_fit_corrects_the_level_and_keeps_an_interval():
    measured = 1.1 * sunyear.monthly_ghi(DE_BILT, **TEMPERATURES)
    fitted = sunyear.fit(DE_BILT, None, measured, "worldwide_monthly", **TEMPERATURES)
    np.testing.assert_allclose(sunyear.monthly_ghi(DE_BILT, fitted, **TEMPERATURES), measured, rtol=0.01)
    low, high = sunyear.daily_interval(DE_BILT, dates_of(2019), fitted, **TEMPERATURES)
    assert (low < high).all()


def test_a_model_of_days_does_not_borrow_the_band():
    bands = {
        name: trust(DE_BILT, name, {}, monthly=True).band for name in ("worldwide", "hargreaves", "worldwide_monthly")
    }
    assert bands["worldwide"] == bands["hargreaves"] > bands["worldwide_monthly"]


@pytest.mark.usefixtures("data")
class TestAtRealStations:
    @pytest.mark.parametrize("model", MONTHLY_NETWORKS)
    def test_the_kernel_is_the_network_that_was_trained_and_scored(self, model):
        for climate in on_the_ground(fit_monthly.INPUTS[model])[::10]:
            expected = np.where(climate.top > 0, fit_monthly.estimate(MONTHLY_NETWORKS[model], climate)[0], 0)
            np.testing.assert_allclose(monthly.shipped(model, climate), expected, rtol=1e-9)

    @pytest.mark.parametrize("model", MONTHLY_NETWORKS)
    def test_each_beats_hargreaves_at_stations_outside_its_fit(self, model):
        climates = monthly.unseen(fit_monthly.INPUTS[model])
        ours, theirs = ([x.errors(monthly.shipped(name, x))[0] for x in climates] for name in (model, "hargreaves"))
        assert np.nanmean(np.abs(ours)) < np.nanmean(np.abs(theirs))

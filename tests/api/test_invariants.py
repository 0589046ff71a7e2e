"""What always holds, from pole to pole, in leap years and with gaps."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sunyear
from hypothesis import example, given, settings
from hypothesis import strategies as st
from samples import DE_BILT, MODELS, daily_sums, dates_of, inputs_for, monthly_means, weather
from sunyear import Site

latitudes = st.floats(-90, 90) | st.sampled_from([-90, -66.56, 0, 66.56, 67.4, 89.9, 90])
sites = st.builds(Site, latitudes, st.floats(-180, 180), st.floats(0, 4000), st.sampled_from([-12, -3.5, 0, 5.75, 14]))
years = st.sampled_from([1900, 1999, 2000, 2019, 2020, 2100])
models = st.sampled_from(MODELS)
seeds = st.none() | st.integers(0, 2**64 - 1)


def assert_bounded(ghi, site, year):
    top = sunyear.sun_hours(site, year).extraterrestrial
    assert (ghi >= 0).all()
    assert (ghi <= top + 1e-9).all()
    assert (ghi[top == 0] == 0).all()


@settings(max_examples=200)
@given(sites, years, models, seeds)
@example(Site(67, 0, 0, -3.5), 1900, "angstrom", None)
@example(Site(90, 7.5, 0, 0), 2020, "collares_pereira_rabl", None)
def test_hours_are_bounded_and_sum_to_their_day(site, year, model, seed):
    series = inputs_for(model, site, year)
    ghi = sunyear.hourly_ghi(site, year, model, seed=seed, **series)
    assert_bounded(ghi, site, year)
    if sunyear.model(model).step != "monthly":
        np.testing.assert_allclose(
            daily_sums(ghi), sunyear.daily_ghi(site, dates_of(year), model, **series), 1e-10, 1e-10
        )


@settings(max_examples=100)
@given(sites, years, models.filter(lambda name: sunyear.model(name).equation != "sunshine_hourly"), seeds)
def test_days_average_to_their_month(site, year, model, seed):
    series = inputs_for(model, site, year, "monthly")
    ghi = sunyear.hourly_ghi(site, year, model, seed=seed, **series)
    assert_bounded(ghi, site, year)
    # On the edge of polar night, this year may offer less than the typical one.
    offered = monthly_means(sunyear.sun_days(site, dates_of(year)).extraterrestrial, year)
    expected = np.minimum(sunyear.monthly_ghi(site, model, year=year, **series), offered)
    np.testing.assert_allclose(monthly_means(daily_sums(ghi), year), expected, 1e-10, 1e-10)


@given(sites, years)
def test_the_top_of_the_atmosphere_sums_to_its_day(site, year):
    hours, days = sunyear.sun_hours(site, year), sunyear.sun_days(site, dates_of(year))
    np.testing.assert_allclose(daily_sums(hours.extraterrestrial), days.extraterrestrial, 1e-10, 1e-10)


@given(sites, years)
def test_a_daily_total_scales_the_hourly_shape(site, year):
    totals = weather(site, year)["daily_total"]
    ghi = sunyear.hourly_ghi(site, year, "zhang_huang", daily_total=totals, **inputs_for("zhang_huang", site, year))
    assert_bounded(ghi, site, year)
    np.testing.assert_allclose(daily_sums(ghi), totals, 1e-10, 1e-10)


@settings(max_examples=150)
@given(sites, years, st.sampled_from([x for x in sunyear.models() if x.inputs]), st.data())
def test_a_gap_spoils_its_own_interval_only(site, year, model, data):
    series = inputs_for(model, site, year)
    name = data.draw(st.sampled_from(model.inputs))
    row = data.draw(st.integers(0, len(series[name]) - 1))
    series[name][row] = np.nan
    months = np.repeat(dates_of(year).astype("datetime64[M]").astype(int) % 12, 24)
    rows = {"monthly": months, "daily": np.arange(len(months)) // 24, "hourly": np.arange(len(months))}[model.step]
    affected = rows == row
    if (model.equation, name) == ("zhang_huang", "temp_air"):  # the equation reads it again three hours on
        affected |= np.maximum(rows - 3, 0) == row
    lit = sunyear.sun_hours(site, year).extraterrestrial > 0
    np.testing.assert_array_equal(np.isnan(sunyear.hourly_ghi(site, year, model, **series)), affected & lit)


@given(sites, years, st.sampled_from(["erbs", "disc", "brl"]))
def test_components_close_and_stay_below_the_atmosphere(site, year, method):
    top, height = sunyear.sun_hours(site, year)
    ghi = top * np.random.default_rng(0).uniform(0, 1.1, len(top))
    dni, dhi = sunyear.split(site, year, ghi, method)
    np.testing.assert_allclose(dhi + dni * height, ghi, 1e-10, 1e-9)
    assert min(dni.min(), dhi.min()) >= 0
    assert dni.max() < 1409
    assert (dni[top == 0] == 0).all()


def test_the_monthly_curve_has_no_steps():
    ghi = sunyear.hourly_ghi(Site(5), 2019, daily_total=[15, 24] * 6)
    assert np.abs(np.diff(daily_sums(ghi))).max() < 1  # a staircase would jump by 9


@pytest.mark.parametrize("on_invalid", ["raise", "nan"])
def test_inputs_are_untouched_and_nothing_is_printed(capfd, on_invalid):
    series = inputs_for("zhang_huang", DE_BILT, 2019)
    series["cloud"][12] = 8
    before = {name: values.copy() for name, values in series.items()}
    with pytest.raises(ValueError, match="cloud") if on_invalid == "raise" else pytest.warns(sunyear.DataWarning):
        sunyear.hourly_ghi(DE_BILT, 2019, "zhang_huang", on_invalid=on_invalid, **series)
    np.testing.assert_equal(series, before)
    assert capfd.readouterr() == ("", "")


def test_calls_from_many_threads():
    def year(i):
        return sunyear.hourly_ghi(Site(i - 30, 3 * i, 0, i % 5), 1901 + 4 * i, "angstrom", sunshine=np.full(365, 6.0))

    with ThreadPoolExecutor(4) as pool:
        np.testing.assert_array_equal(list(pool.map(year, [*range(60)] * 3)), [year(i) for i in range(60)] * 3)

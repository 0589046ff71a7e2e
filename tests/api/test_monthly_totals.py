"""Known monthly totals beside finer weather: the weather shapes the days, and the totals scale them."""

import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from samples import DE_BILT, IN_FLOAT32, daily_sums, dates_of, inputs_for, monthly_means, weather
from sunyear import Site

MEANS = np.array([2.3, 4.6, 8.6, 14.5, 18.0, 19.0, 18.3, 15.3, 10.6, 6.2, 2.8, 1.8])
DAILY = inputs_for("hargreaves", DE_BILT, 2019)
CLOUD = inputs_for("kasten_czeplak", DE_BILT, 2019)


@pytest.mark.parametrize(
    ("model", "series"),
    [
        ("hargreaves", DAILY),
        (None, DAILY),
        (None, CLOUD),
        (None, {"cloud": weather(DE_BILT, 2019)["cloud"]}),
        (None, CLOUD | inputs_for("angstrom", DE_BILT, 2019)),
    ],
)
def test_months_keep_their_means_and_days_their_order(model, series):
    days = sunyear.daily_ghi(DE_BILT, dates_of(2019), model, daily_total=MEANS, **series)
    np.testing.assert_allclose(monthly_means(days, 2019), MEANS)
    alone = sunyear.daily_ghi(DE_BILT, dates_of(2019), model, **series)
    assert np.corrcoef(days[151:181], alone[151:181])[0, 1] > 0.99
    assert (days <= 0.85 * sunyear.sun_days(DE_BILT, dates_of(2019)).extraterrestrial + 1e-9).all()
    # Hours are scattered in float32, and the darkest of the worldwide scatter have fewer digits to spare.
    for scatter, tolerance in (("bendt", {"rtol": 1e-5, "atol": 1e-9}), ("worldwide", IN_FLOAT32)):
        arguments = {"daily_total": MEANS, "seed": 1, "scatter": scatter, **series}
        hours, twin = (x.hourly_ghi(DE_BILT, 2019, model, **arguments) for x in (sunyear, sunyear.reference))
        np.testing.assert_allclose(daily_sums(hours), days)
        np.testing.assert_allclose(daily_sums(hours), daily_sums(twin), rtol=1e-10, atol=1e-9)
        np.testing.assert_allclose(hours, twin, **tolerance)


@pytest.mark.parametrize("site", [DE_BILT, Site(78.2, 15.6, 30, 1)])
def test_gaps_stay_gaps_and_equal_the_twin(site):
    series = {name: np.where(np.arange(365) % 7 == 3, np.nan, x) for name, x in DAILY.items()}
    means = weather(site, 2019, "monthly")["daily_total"]
    hours = sunyear.hourly_ghi(site, 2019, daily_total=means, **series)
    np.testing.assert_array_equal(np.isnan(hours), np.isnan(sunyear.hourly_ghi(site, 2019, **series)))
    np.testing.assert_allclose(
        hours, sunyear.reference.hourly_ghi(site, 2019, daily_total=means, **series), 1e-10, 1e-9
    )


def test_one_day_is_not_forced_to_its_months_mean():
    day = {"temp_max": 14, "temp_min": 12}
    alone = sunyear.daily_ghi(DE_BILT, ["2019-06-15"], "hargreaves", **day)
    assert sunyear.daily_ghi(DE_BILT, ["2019-06-15"], "hargreaves", daily_total=MEANS, **day) == pytest.approx(
        alone, rel=0.05
    )


def test_twelve_means_serve_every_year_of_a_labelled_record():
    times = pd.date_range("2018-03-01", "2020-10-31", name="time")
    high = pd.Series(np.random.default_rng(0).uniform(12, 22, len(times)), times)
    days = sunyear.daily_ghi(DE_BILT, None, temp_max=high, temp_min=8, daily_total=MEANS)
    months = days.resample("MS").mean()
    np.testing.assert_allclose(months, MEANS[months.index.month - 1])
    normals = xr.DataArray(MEANS, {"month": range(1, 13)})
    lazy = sunyear.daily_ghi(DE_BILT, None, temp_max=xr.DataArray(high).chunk(time=50), temp_min=8, daily_total=normals)
    np.testing.assert_allclose(lazy, days, rtol=1e-12)

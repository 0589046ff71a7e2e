"""Faults that users of similar tools have met."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, daily_sums, dates_of, hours_of, inputs_for
from sunyear import Site

SVALBARD = Site(78, 15, 0, 1)


def test_polar_night_and_day():
    ghi = sunyear.hourly_ghi(SVALBARD, 2019, "angstrom", sunshine=0).reshape(365, 24)
    assert (ghi[354] == 0).all()
    assert (ghi[171] > 0).all()
    with pytest.raises(ValueError, match=r"daily_total is 0\.5 on 2019-12-21.*top of the atmosphere"):
        sunyear.daily_ghi(SVALBARD, ["2019-12-21"], daily_total=[0.5])


def test_the_hour_of_sunrise_is_lit_though_its_middle_is_not():
    starts = hours_of(2019).astype("datetime64[m]")
    middle, end = (sunyear.sun_position(DE_BILT, starts + minutes)[0] for minutes in (30, 60))
    dawns = (middle > 90) & (end < 89.5)
    assert dawns.sum() > 100
    assert (sunyear.hourly_ghi(DE_BILT, 2019, "angstrom", sunshine=4)[dawns] > 0).all()


@pytest.mark.parametrize(("longitude", "utc_offset", "noon"), [(76, 8, 14), (172, 0, 0), (-157.4, 14, 12)])
def test_a_clock_far_from_solar_time(longitude, utc_offset, noon):
    site = Site(39, longitude, 0, utc_offset)
    ghi = sunyear.hourly_ghi(site, 2019, daily_total=10)
    np.testing.assert_allclose(daily_sums(ghi), 10)
    assert ghi.reshape(365, 24).sum(0).argmax() == noon


def test_daylight_saving_loses_and_doubles_no_hour():
    cloud = inputs_for("kasten_czeplak", DE_BILT, 2019)["cloud"]
    legal = pd.date_range("2019-01-01", periods=8760, freq="h", tz="Europe/Amsterdam")
    ghi = sunyear.hourly_ghi(DE_BILT, 2019, "kasten_czeplak", cloud=pd.Series(cloud, legal))
    assert ghi.index.equals(legal)
    np.testing.assert_array_equal(ghi, sunyear.hourly_ghi(DE_BILT, 2019, "kasten_czeplak", cloud=cloud))
    np.testing.assert_allclose(
        sunyear.sun_position(DE_BILT, legal), sunyear.sun_position(DE_BILT, hours_of(2019)), atol=1e-7
    )


def test_midnight_in_summer_time_is_still_that_date():
    days = pd.date_range("2019-03-25", periods=20, tz="Europe/Amsterdam")
    expected = sunyear.daily_ghi(DE_BILT, dates_of(2019)[83:103], "angstrom", sunshine=5)
    np.testing.assert_array_equal(sunyear.daily_ghi(DE_BILT, days, "angstrom", sunshine=5), expected)


@pytest.mark.parametrize("method", ["erbs", "disc", "brl"])
def test_dni_has_no_spike_or_cliff_at_low_sun(method):
    # At the pole the sun keeps its height all day, and sinks by 0.4° a day in September.
    pole = Site(90)
    zenith = np.degrees(np.arccos(sunyear.sun_hours(pole, 2019).cos_zenith))
    low = (zenith > 80) & (zenith < 90) & (np.arange(8760) > 4380)
    dni = sunyear.split(pole, 2019, np.where(low, 80.0, 0), method)[0]
    assert dni.max() < 800
    assert np.abs(np.diff(dni[low & (zenith > 86.5)])).max() < 60


@pytest.mark.parametrize(
    ("model", "weather", "message"),
    [
        ("angstrom", {"sunshine": 20}, "sunshine is 20 on 2020-01-01.*the day is 7.6 hours"),
        ("angstrom", {"sunshine": np.ones(365)}, "365 values, but 2020 is a leap year"),
        ("angstrom", {"sunshine": np.ones(100)}, "100 values: 2020 needs 12, 366 or 8784"),
        ("angstrom", {"sunshine": [120] * 12}, "sunshine is 120 in January.*month's total"),
        ("angstrom", {"sunshine": np.full(8784, 5)}, "within each hour"),
        ("angstrom", {"sunshine": np.inf}, "sunshine is inf"),
        ("angstrom", {"sunshine": "lots"}, "sunshine must be numbers"),
        ("worldwide_hourly_sunshine", {"sunshine": 0.5}, "needs the sunshine of each hour"),
        (None, {"sunshine": np.full(8784, 30)}, "within each hour"),
        ("angstrom", {"cloud": 0.5}, "angstrom needs sunshine"),
        ("angstrom", {"sunshin": 5}, "did you mean 'sunshine'"),
        ("angstrom", {"sunshine": 5, "daily_total": 2}, "drop it or daily_total"),
        ("angstrom", {"sunshine": 5, "geometry": "spa"}, "unknown geometry"),
        ("angstrom", {"sunshine": 5, "solar_constant": 1.361}, "in W/m²"),
        ("angstrom", {"sunshine": 5, "on_invalid": "skip"}, "unknown on_invalid"),
        ("angstrom", {"sunshine": 5, "threads": 0}, "threads is 0"),
        ("angstrom", {"sunshine": 5, "seed": -1}, "seed is -1"),
        ("angstroem", {"sunshine": 5}, "unknown model 'angstroem': did you mean 'angstrom'"),
        (None, {"wind_speed": 3}, "no model works from wind_speed"),
        (None, {"cloud": 8}, "cloud is 8 .*oktas\\? divide by 8"),
        (None, {"cloud": 10}, "tenths"),
        (None, {"cloud": 75}, "per cent"),
        (None, {"cloud": -9}, "missing-value code"),
        (None, {"daily_total": 900}, "J/cm²"),
        (None, {"temp_max": 290, "temp_min": 280}, "kelvin"),
        (None, {"temp_max": 5, "temp_min": 12}, "swapped"),
        (None, {"temp_max": 15, "temp_min": 5, "relative_humidity": 0.7}, "a fraction"),
        ("pandey_katiyar", {"temp_max": 5, "temp_min": 0}, "at or below 0 °C"),
        ("thornton_running", {"temp_max": 15, "temp_min": 5, "precipitation": 0, "vapor_pressure": 12}, "hPa or kPa"),
        ("thornton_running", {"temp_max": 15, "temp_min": 5, "precipitation": 0, "pressure": 1013}, "hPa"),
    ],
)
def test_bad_input_names_its_cause(model, weather, message):
    with pytest.raises(ValueError, match=message):
        sunyear.hourly_ghi(DE_BILT, 2020, model, **weather)


@pytest.mark.parametrize("row", [0, 2, 23, 24, 3071, 3072, 4000, 8753, 8759])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("cloud", 1 + 1e-12),
        ("cloud", -1e-12),
        ("temp_air", 66),
        ("temp_air", -96),
        ("relative_humidity", 101),
        ("wind_speed", -1),
        ("wind_speed", np.inf),
    ],
)
def test_one_impossible_hour_is_found_by_day_or_night(row, name, value):
    series = inputs_for("zhang_huang", DE_BILT, 2019)
    series[name][row] = value
    with pytest.raises(ValueError, match=rf"{name} is .*\(index {row} in its year\)"):
        sunyear.hourly_ghi(DE_BILT, 2019, "zhang_huang", **series)


def test_on_invalid_nan_counts_in_one_warning_and_equals_a_gap():
    series = inputs_for("bristow_campbell", DE_BILT, 2019)
    gaps = {**series, "temp_min": series["temp_min"].copy()}
    series["temp_min"][[5, 128, 300]], gaps["temp_min"][[5, 128, 300]] = -999, np.nan
    sites = Site([50, 52])
    with pytest.warns(sunyear.DataWarning, match="6 impossible values.*temp_min is -999 on 2019-01-06") as caught:
        ghi = sunyear.hourly_ghi(sites, 2019, "bristow_campbell", on_invalid="nan", threads=2, **series)
    assert [warning.filename for warning in caught] == [__file__]
    np.testing.assert_array_equal(ghi, sunyear.hourly_ghi(sites, 2019, "bristow_campbell", **gaps))


def test_sunshine_up_to_an_hour_past_the_day_is_full_sun():
    sun = sunyear.sun_days(DE_BILT, "2019-12-21")
    total = sunyear.daily_ghi(DE_BILT, "2019-12-21", "angstrom", sunshine=sun.day_length + 0.99)
    assert total == pytest.approx(0.75 * sun.extraterrestrial)


@pytest.mark.parametrize(("value", "message"), [(-50, "missing-value code"), (600, "Check the clock"), (3000, "kJ/m²")])
def test_impossible_ghi_is_not_split(value, message):
    with pytest.raises(ValueError, match=message):
        sunyear.split(DE_BILT, 2019, np.full(8760, float(value)))


def test_impossible_input_to_exergy():
    with pytest.raises(ValueError, match="temp_air is 288 at index 1: kelvin"):
        sunyear.exergy(10, [15, 288])
    with pytest.warns(sunyear.DataWarning, match="3 impossible values"):
        result = sunyear.exergy([-1, np.inf, 1, 1], [15, 15, -999, -80], on_invalid="nan")
    assert np.isnan(result).tolist() == [True, True, True, False]


@pytest.mark.parametrize("values", [(91,), (np.nan,), (0, 400), (0, 0, 20_000), (0, 0, 0, 60), ([1, 2], [1, 2, 3])])
def test_bad_sites(values):
    with pytest.raises(ValueError, match=r"must be from|do not match"):
        Site(*values)

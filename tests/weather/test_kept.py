"""`hourly_weather` keeps what it is given, and what it makes holds together."""

import warnings

import numpy as np
import pytest
import sunyear
from climates import CLIMATES, as_inputs, climate, days, months, normals, saturation
from hypothesis import given
from hypothesis import strategies as st
from sunyear import Site

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")
HUMIDITIES = ["relative_humidity", "temp_dew", "vapor_pressure", "vapor_pressure_deficit"]
# Hours are float32 shares of a day's range, so their means are kept to a few parts in a million.
CLOSE = {"rtol": 2e-5, "atol": 2e-4}


def inputs(name, step):
    site, means = normals(name)
    return site, as_inputs(sunyear.hourly_weather(site, 2019, seed=99, **means), step)


def assert_kept(weather, step, given):
    made = as_inputs(weather, step)
    for name, values in given.items():
        np.testing.assert_allclose(made[name], values, **CLOSE, err_msg=name)


@pytest.mark.parametrize("seed", [None, 3])
@pytest.mark.parametrize("name", CLIMATES)
def test_monthly_means(name, seed):
    site, means = normals(name)
    made = as_inputs(sunyear.hourly_weather(site, 2010, seed=seed, **means), "month", 2010)
    for key, values in means.items():
        np.testing.assert_allclose(made[key], values, **CLOSE, err_msg=key)


@pytest.mark.parametrize("humidity", HUMIDITIES)
@pytest.mark.parametrize("step", ["month", "day"])
@pytest.mark.parametrize("temperatures", ["temp_air", "temp_max temp_min", "temp_max temp_min temp_air"])
def test_every_kind_of_mean(step, temperatures, humidity):
    site, known = inputs("desert", step)
    given = {name: known[name] for name in ["daily_total", "daily_diffuse", "cloud", humidity, *temperatures.split()]}
    assert_kept(sunyear.hourly_weather(site, 2019, seed=1, **given), step, given)


def test_days_and_months_together():
    (site, by_day), (_, by_month) = inputs("maritime", "day"), inputs("maritime", "month")
    for daily, monthly in (("temp_max temp_min", "temp_air"), ("temp_air", "temp_max temp_min relative_humidity")):
        daily, monthly = (
            {x: table[x] for x in names.split()} for table, names in ((by_day, daily), (by_month, monthly))
        )
        weather = sunyear.hourly_weather(site, 2019, seed=1, sunshine=[4] * 12, **daily, **monthly)
        assert_kept(weather, "day", daily)
        assert_kept(weather, "month", monthly)


@pytest.mark.parametrize("humidity", HUMIDITIES)
def test_hours_come_back_as_they_were(humidity):
    site, known = inputs("maritime", "hour")
    given = {name: known[name] for name in ("ghi", "temp_air", "cloud", humidity)}
    weather = sunyear.hourly_weather(site, 2019, seed=1, **given)
    for name in given.keys() & weather.keys():
        np.testing.assert_array_equal(weather[name], given[name])
    np.testing.assert_allclose(weather.relative_humidity, known["relative_humidity"], atol=1e-3)


@pytest.mark.parametrize("options", [{}, {"seed": 5}, {"seed": 5, "scatter": "bendt"}])
def test_the_radiation_is_that_of_hourly_ghi_and_split(options):
    site, means = normals("maritime")
    weather, ghi = (
        sunyear.hourly_weather(site, 2020, **options, **means),
        sunyear.hourly_ghi(site, 2020, **options, **means),
    )
    np.testing.assert_array_equal([weather.ghi, weather.dni, weather.dhi], [ghi, *sunyear.split(site, 2020, ghi)])


@given(
    site=st.builds(Site, st.floats(-90, 90), st.floats(-180, 180), st.floats(-400, 5000), st.just(0)),
    options=st.fixed_dictionaries(
        {
            "mean": st.floats(-45, 25),
            "swing": st.floats(0, 20),
            "daily_range": st.floats(0, 20),
            "humidity": st.floats(16, 94),  # months from 10%, as in the Sahara, to 100%
            "clearness": st.floats(0.3, 0.8),
        }
    ),
    seed=st.integers(0, 2**64 - 1),
    interannual=st.booleans(),
)
def test_any_climate_gives_possible_weather(site, options, seed, interannual):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sunyear.DataWarning)  # many of these climates are unlikely
        means = climate(site, **options)
        weather = sunyear.hourly_weather(site, 2010, seed=seed, interannual=interannual, **means)
        top, cos_zenith = sunyear.sun_hours(site, 2010)
    assert all(np.isfinite(values).all() for values in weather.values())
    assert ((weather.ghi >= 0) & (weather.ghi <= top * (1 + 1e-12))).all()
    np.testing.assert_allclose(weather.dhi + weather.dni * cos_zenith, weather.ghi, atol=1e-8)
    assert (weather.temp_dew <= weather.temp_air).all()
    assert ((weather.relative_humidity > 0) & (weather.relative_humidity <= 100)).all()
    assert ((weather.cloud >= 0) & (weather.cloud <= 1)).all()
    ratio = saturation(weather.temp_dew) / saturation(weather.temp_air)
    np.testing.assert_allclose(100 * ratio, weather.relative_humidity, rtol=1e-4)
    if not interannual:
        made = as_inputs(weather, "month", 2010)
        for name, values in means.items():
            np.testing.assert_allclose(made[name], values, **CLOSE, err_msg=name)


@pytest.mark.parametrize("name", CLIMATES)
def test_midnight_is_an_hour_like_any_other(name):
    site, means = normals(name)
    weather = sunyear.hourly_weather(site, 2019, seed=2, **means)
    for hours in (weather.temp_air, weather.relative_humidity):
        changes = np.abs(np.diff(hours))
        assert np.percentile(changes[23::24], 99) < 1.5 * np.percentile(changes, 99)


@pytest.mark.parametrize("utc_offset", [-7, 0])
def test_nights_are_coldest_at_sunrise_and_days_warmest_in_the_afternoon_on_any_clock(utc_offset):
    _, means = normals("desert")
    air = sunyear.hourly_weather(Site(33.4, -112, 340, utc_offset), 2019, **means).temp_air.reshape(-1, 24)[79]
    solar = (np.array([air.argmin(), air.argmax()]) + 0.5 - utc_offset - 112 / 15) % 24
    np.testing.assert_allclose(solar, [6, 14.5], atol=0.7)  # at the equinox


def test_infrared_is_that_of_energyplus_manual():
    """Its example is 340.6 W/m² from a clear sky, and its cloud factor for ten tenths is 1.154.

    The example rounds its emissivity to 0.815 and the freezing point to 273 K, which each add 0.07% at most.
    """
    hours = {"temp_air": np.full(8760, 19.85), "temp_dew": np.full(8760, 9.85), "cloud": 1.0 * (np.arange(8760) > 4000)}
    infrared = sunyear.hourly_weather(Site(0, 0), 2019, sunshine=5, **hours).infrared
    np.testing.assert_allclose(infrared[[0, -1]], [340.6, 340.6 * 1.154], rtol=0.0014)


def test_a_gap_stays_in_its_own_interval():
    site, known = inputs("maritime", "day")
    given = {name: known[name].copy() for name in ("daily_total", "temp_max", "temp_min", "relative_humidity")}
    given["daily_total"][100] = given["temp_min"][200] = given["relative_humidity"][300] = np.nan
    weather = sunyear.hourly_weather(site, 2019, seed=0, **given)
    missing = {name: np.flatnonzero(np.isnan(days(hours))).tolist() for name, hours in weather.items()}
    assert (missing["ghi"], missing["temp_air"], missing["temp_dew"]) == ([100], [200], [200, 300])
    assert missing["infrared"] == [100, 200, 300]


def test_what_is_absent_is_estimated_with_a_note():
    """Phoenix's normals of 1991 to 2020 have a range of 13 K, and its air holds about 35% humidity."""
    air = [13.8, 15.5, 19.1, 22.9, 27.8, 33.0, 35.3, 34.7, 31.8, 25.2, 18.4, 13.2]
    totals = [11.7, 15.2, 20.3, 25.8, 29.1, 30.2, 27.5, 25.3, 22.1, 17.9, 13.2, 10.6]
    weather = sunyear.hourly_weather(Site(33.43, -112.02, 340, -7), 2019, seed=0, daily_total=totals, temp_air=air)
    assert weather.relative_humidity.mean() == pytest.approx(35, abs=10)
    assert np.ptp(weather.temp_air.reshape(-1, 24), axis=1).mean() == pytest.approx(13, abs=3.5)
    assert [note.split(":")[0] for note in weather.notes] == [
        "no daily range of temperature was given",
        "no humidity was given",
        "no cloud was given",
    ]
    np.testing.assert_allclose(months(days(weather.temp_air)), air, **CLOSE)


def test_a_second_measure_of_humidity_gets_a_note():
    site, known = inputs("maritime", "month")
    given = {name: known[name] for name in ("daily_total", "temp_air", "relative_humidity", "temp_dew")}
    assert "temp_dew is not kept" in sunyear.hourly_weather(site, 2019, **given).notes[1]

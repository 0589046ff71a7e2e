"""`hourly_weather` from pandas, xarray, Dask and C, and its errors."""

import pickle

import c_library
import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from climates import as_inputs, normals
from sunyear import DataWarning, Site

SITE, MEANS = normals("maritime")
PLAIN = sunyear.hourly_weather(SITE, 2019, seed=4, members=3, **MEANS)
DAYS = as_inputs(sunyear.hourly_weather(SITE, 2019, seed=1, **MEANS), "day")
MONTHS = pd.date_range("2019", periods=12, freq="MS", name="time")


def weather(site=SITE, year=2019, **options):
    return sunyear.hourly_weather(site, year, **{"seed": 4, **MEANS, **options})


def test_the_result_is_a_dict_with_attributes():
    two = weather(fields=("temp_air", "ghi"))
    assert pd.DataFrame(two).shape == (8760, 2)
    assert two.ghi is two["ghi"]
    with pytest.raises(AttributeError, match="dni was not among the fields"):
        _ = two.dni
    again = pickle.loads(pickle.dumps(PLAIN))
    assert (again.notes, again.par.sum()) == (PLAIN.notes, PLAIN.par.sum())


def test_pandas():
    table = pd.DataFrame(MEANS, MONTHS)
    one = pd.DataFrame(weather(year=None, **table))
    assert one.index.equals(pd.date_range("2019", periods=8760, freq="h"))
    np.testing.assert_array_equal(one.temp_dew, PLAIN.temp_dew[0])
    many = weather(members=range(1, 3), **table).cloud
    assert (many.columns.name, list(many.columns)) == ("member", [1, 2])
    np.testing.assert_array_equal(many.T, PLAIN.cloud[1:])
    frames = {name: pd.DataFrame({"a": x, "b": x}) for name, x in table.items()}
    np.testing.assert_array_equal(weather(members=3, **frames).ghi[2, "b"], PLAIN.ghi[2])


def test_part_of_a_year_and_several_years():
    dates = pd.date_range("2019-11-20", "2021-02-10")
    table = pd.DataFrame({name: DAYS[name][dates.day_of_year % 365] for name in ("temp_max", "temp_min")}, dates)
    whole = pd.DataFrame(sunyear.hourly_weather(SITE, None, seed=0, **table))
    assert (whole.index[0], len(whole), whole.notna().all().all()) == (dates[0], 24 * len(dates), True)
    np.testing.assert_allclose(whole.temp_air.resample("D").max(), table.temp_max, atol=1e-9)
    pd.testing.assert_frame_equal(pd.DataFrame(sunyear.hourly_weather(SITE, 2020, seed=0, **table)), whole.loc["2020"])


@pytest.mark.parametrize("chunks", [None, {"lat": 1, "time": 5}])
def test_xarray_and_dask(chunks):
    latitude = xr.DataArray([50.0, 52.1], {"lat": [50.0, 52.1]})
    inputs = {name: xr.DataArray(x, {"time": MONTHS}).expand_dims(lat=latitude, axis=1) for name, x in MEANS.items()}
    inputs = {name: x.chunk(chunks) if chunks else x for name, x in inputs.items()}
    grid = xr.Dataset(weather(Site(latitude, 5.18, 2, 1), members=3, **inputs))
    assert (grid.ghi.dims, grid.ghi.chunks is not None) == (("member", "time", "lat"), bool(chunks))
    assert (grid.temp_air.units, grid.infrared.units, grid.member.values.tolist()) == ("degC", "W m-2", [0, 1, 2])
    for name, values in grid.sel(lat=52.1).compute().items():
        np.testing.assert_array_equal(values, PLAIN[name])


def test_dask_gives_the_same_days_whatever_its_cuts():
    dates = pd.date_range("2019-06-01", "2020-08-31", name="time")
    inputs = {
        name: xr.DataArray(DAYS[name][dates.day_of_year % 365], {"time": dates}) for name in ("temp_max", "temp_min")
    }
    eager = xr.Dataset(sunyear.hourly_weather(SITE, None, seed=0, **inputs))
    lazy = xr.Dataset(sunyear.hourly_weather(SITE, None, seed=0, **{name: x.chunk(40) for name, x in inputs.items()}))
    xr.testing.assert_equal(lazy.compute(), eager)


@pytest.mark.parametrize("variation", [0, 1, 2])
def test_c_gives_the_same(variation):
    options = {"seed": 4, "members": range(7, 8), "interannual": variation == 2} if variation else {"seed": None}
    made, doubt = c_library.hourly_weather(SITE, 2019, variation, 4, 7, **MEANS)
    np.testing.assert_array_equal(made, np.reshape(list(weather(**options).values()), (9, -1)))
    assert doubt is None


def test_c_takes_each_input_at_its_own_step():
    inputs = {"temp_max": DAYS["temp_max"], "temp_min": DAYS["temp_min"], "sunshine": [4.0], "temp_dew": [-12.0] * 12}
    expected = sunyear.hourly_weather(SITE, 2019, seed=1, **{**inputs, "sunshine": 4})
    np.testing.assert_array_equal(c_library.hourly_weather(SITE, 2019, 1, 1, 0, **inputs)[0], list(expected.values()))
    with pytest.raises(ValueError, match="not monthly means"):
        c_library.hourly_weather(SITE, 2019, 2, 1, 0, **inputs)
    with pytest.raises(ValueError, match="temp_dew is impossible"):
        c_library.hourly_weather(SITE, 2019, 1, 1, 0, **{**inputs, "temp_dew": [280.0]})
    assert "Fahrenheit" in c_library.hourly_weather(SITE, 2019, 0, 0, 0, sunshine=[4.0], temp_air=[45.0] * 12)[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"temp_max": MEANS["temp_max"] + 273}, "temp_max is 2.* in January.*kelvin"),
        ({"temp_min": MEANS["temp_max"] + 1}, "swapped"),
        ({"temp_air": MEANS["temp_max"] + 1}, "between the extremes"),
        ({"temp_min": None}, "without temp_min"),
        ({"temp_min": None, "temp_max": None}, "need temp_air, or temp_max and temp_min"),
        ({"daily_total": None, "temp_min": None, "temp_max": None, "temp_air": 10}, "no model works"),
        ({"relative_humidity": MEANS["relative_humidity"] / 100}, "a fraction"),
        ({"relative_humidity": [120] * 12}, "relative_humidity is 120"),
        ({"relative_humidity": None, "temp_dew": [45] * 12}, "temp_dew averages 45 in January.*check its unit"),
        ({"relative_humidity": None, "vapor_pressure": [9] * 12}, "hPa or kPa"),
        ({"relative_humidity": None, "vapor_pressure_deficit": [3] * 12}, "hPa or kPa"),
        ({"cloud": [5] * 12}, "oktas"),
        ({"daily_diffuse": [60] * 12}, "daily_diffuse is 60"),
        ({"daily_diffuse": np.ones(8760)}, "a value for each hour"),
        ({"ghi": np.ones(365)}, "give days or months as daily_total"),
        ({"ghi": np.full(8760, 500.0)}, "Check the clock"),
        ({"ghi": PLAIN.ghi[0], "model": "angstrom"}, "nothing to estimate"),
        ({"temp_max": [10] * 11}, "needs 12, 365 or 8760"),
        ({"humidity": 50}, "unknown input"),
        ({"member": 1}, "unknown input"),
        ({"fields": ["temperature"]}, "unknown field"),
        ({"fields": []}, "fields is empty"),
        ({"members": 0}, "members is 0"),
        ({"members": 2.5}, "members is 2.5"),
        ({"members": True}, "members is True"),
        ({"members": 2, "seed": None}, "need a seed"),
        ({"interannual": True, "seed": None}, "need a seed"),
        ({"members": 2, "scatter": "bendt"}, "worldwide"),
        ({"scatter": "markov"}, "unknown scatter"),
        ({"interannual": True, "daily_total": DAYS["daily_total"]}, "days or hours of daily_total"),
    ],
)
def test_bad_input_is_refused_with_its_cause(options, message):
    with pytest.raises(ValueError, match=message):
        weather(**options)


@pytest.mark.parametrize("radiation", [{}, {"daily_total": None}], ids=["from totals", "from the temperatures"])
def test_an_impossible_day_can_be_taken_as_missing_and_counts_once(radiation):
    days = {"temp_max": DAYS["temp_max"], "temp_min": np.where(np.arange(365) == 40, -999, DAYS["temp_min"])}
    with pytest.warns(DataWarning, match="^1 impossible value was"):
        air = weather(**days, **radiation, on_invalid="nan").temp_air
    assert np.flatnonzero(np.isnan(air)).tolist() == [*range(24 * 40, 24 * 41)]


def test_a_diffuse_total_that_cannot_be_kept_gives_a_warning():
    with pytest.warns(DataWarning, match="daily_diffuse could not be kept"):
        weather(daily_diffuse=MEANS["daily_total"] * 1.2)
    with pytest.warns(DataWarning, match="daily_diffuse .* kWh/m², or a fraction"):
        weather(daily_diffuse=MEANS["daily_total"] * 0.55 / 3.6)
    with pytest.warns(DataWarning, match="latitude's sign"):
        sunyear.hourly_weather(sunyear.Site(-52, 5), 2019, sunshine=3, temp_air=MEANS["temp_max"] - 4)


def test_a_request_too_large_for_memory_is_refused_with_its_size():
    with pytest.raises(MemoryError, match=r"would take 6,307,200\.0 GB"):
        weather(members=10**10)
    with pytest.raises(MemoryError, match=r"would take 700,800\.0 GB"):
        sunyear.hourly_ghi(SITE, 2019, sunshine=np.broadcast_to(4.0, (10**5, 10**5, 12)))


def test_write_says_how_to_give_it_the_result(tmp_path):
    with pytest.raises(ValueError, match=r"pandas.DataFrame\(result"):
        sunyear.write(tmp_path / "year.epw", weather(), sunyear.Site(52, 5))

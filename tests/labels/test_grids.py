"""xarray and Dask."""

import dask
import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from distributed import Client, LocalCluster
from sunyear import Site


def grid(frequency, periods):
    rng, shape = np.random.default_rng(0), (periods, 3, 4)
    times = pd.date_range("2019-11-01", periods=periods, freq=frequency)
    ranges = {"sunshine": (0, 7), "temp_max": (10, 20), "temp_min": (0, 9), "temp_air": (5, 9), "cloud": (0, 1)}
    ranges |= {"precipitation": (0, 3), "relative_humidity": (30, 90), "wind_speed": (0, 9)}
    variables = {name: (("time", "lat", "lon"), rng.uniform(*limits, shape)) for name, limits in ranges.items()}
    return xr.Dataset(variables, {"time": times, "lat": [-20.0, 30, 50], "lon": [0.0, 10, 100, 179]})


DAILY, HOURLY, MONTHLY = grid("D", 130), grid("h", 24 * 100), grid("MS", 16)
SITE = Site(DAILY.lat, DAILY.lon, utc_offset=0)


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local:
        yield local


@pytest.mark.parametrize("latitude", [30.0, DAILY.lat, (DAILY.lat + DAILY.lon / 100).T])
def test_broadcasting_by_name(latitude):
    ghi = sunyear.daily_ghi(Site(latitude), None, sunshine=DAILY.sunshine)
    assert ghi.dims == ("time", "lat", "lon")
    assert ghi.attrs["units"] == "MJ m-2 day-1"
    cell = {"lat": 1, "lon": 2}
    here = float(xr.DataArray(latitude).isel(cell, missing_dims="ignore"))
    expected = sunyear.daily_ghi(Site(here), DAILY.time.values, sunshine=DAILY.sunshine[cell].values)
    np.testing.assert_allclose(ghi[cell], expected)
    xr.testing.assert_equal(ghi.time, DAILY.time)


def test_unnamed_arrays_are_not_guessed_at():
    with pytest.raises(ValueError, match="no dimension names"):
        sunyear.daily_ghi(Site([1, 2, 3]), None, sunshine=DAILY.sunshine)


def test_a_climatology_by_month():
    normals = MONTHLY.sunshine.groupby("time.month").mean()
    months = sunyear.monthly_ghi(SITE, sunshine=normals)
    hours = sunyear.hourly_ghi(SITE, 2020, sunshine=normals)
    xr.testing.assert_allclose(hours.groupby("time.month").mean() * 0.0864, months)


def test_units_are_converted_or_refused():
    expected = sunyear.daily_ghi(SITE, None, **DAILY[["temp_max", "temp_min", "cloud"]])
    converted = {name: (DAILY[name] + 273.15).assign_attrs(units="K") for name in ("temp_max", "temp_min")}
    converted["cloud"] = (DAILY.cloud * 100).assign_attrs(units="%")
    xr.testing.assert_allclose(sunyear.daily_ghi(SITE, None, **converted), expected)
    xr.testing.assert_allclose(
        sunyear.exergy(expected, converted["temp_max"]), sunyear.exergy(expected, DAILY.temp_max)
    )
    with pytest.raises(ValueError, match="sunshine is in 'K'"):
        sunyear.daily_ghi(SITE, None, sunshine=DAILY.sunshine.assign_attrs(units="K"))


def test_a_calendar_without_leap_days():
    days = xr.date_range("2020-02-27", periods=4, calendar="noleap", use_cftime=True)
    ghi = sunyear.daily_ghi(Site(40), None, sunshine=xr.DataArray([5.0] * 4, {"time": days}))
    assert ghi.isnull().values.tolist() == [False, False, True, False, False]


def test_dask_stays_lazy():
    def refuse(*arguments, **options):
        raise AssertionError("computed too soon")

    with dask.config.set(scheduler=refuse):
        ghi = sunyear.hourly_ghi(SITE, None, dtype="float32", **DAILY.chunk(time=40))
        dni, _ = sunyear.split(SITE, None, ghi)
    assert (ghi.dtype, ghi.attrs["units"], dni.shape) == (np.float32, "W m-2", (24 * 130, 3, 4))
    assert len(ghi.chunks[0]) > 2


@pytest.mark.parametrize("chunks", [{"time": 7}, {"time": 37, "lat": 1}, {"time": 1013, "lon": 3}])
@pytest.mark.parametrize(
    ("weather", "model"),
    [
        (DAILY, "thornton_running"),
        (DAILY, "combined_rain"),
        (HOURLY, "zhang_huang"),
        (HOURLY, "combined_hourly"),
        (HOURLY, "bristow_campbell"),
        (MONTHLY, "angstrom"),
    ],
)
def test_a_cluster_equals_memory_wherever_chunks_are_cut(cluster, weather, model, chunks):
    def year(data):
        ghi = sunyear.hourly_ghi(SITE, None, model, seed=1, **data)
        return xr.merge([ghi, *sunyear.split(SITE, None, ghi)], combine_attrs="drop", compat="equals", join="exact")

    with Client(cluster):
        computed = year(weather.chunk(chunks)).compute()
    xr.testing.assert_allclose(computed, year(weather), rtol=1e-12, atol=1e-9)

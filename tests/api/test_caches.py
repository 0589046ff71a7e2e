"""What is kept between calls is bounded, and out of a caller's reach."""

import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from samples import DE_BILT
from sunyear import Site, _kernels
from sunyear._time.index import _kept_index
from system import needs_fork

HOURS = pd.date_range("2019", periods=8760, freq="h")


def year_of(number):
    sunshine = pd.Series(4.0, pd.date_range(f"{number}-01-01", f"{number}-12-31"))
    return sunyear.hourly_ghi(Site(52, 5, 0, number % 3), number, sunshine=sunshine)


def test_changing_a_result_changes_no_later_one():
    first = year_of(2019)
    before = first.copy(deep=True).to_numpy()
    first.iloc[:] = -1
    first.index.name = "spoilt"
    first.index.freq = "h"
    with pytest.raises(ValueError, match="WRITEABLE"):
        first.index.asi8.setflags(write=True)
    second = year_of(2019)
    assert second.index.name == "time"
    assert second.index.freq is None
    assert second.index.equals(HOURS)
    np.testing.assert_array_equal(second, before)


def test_changing_an_xarray_result_changes_no_later_one():
    sunshine = xr.DataArray(np.full(365, 4.0), {"time": HOURS[::24]})
    first = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=sunshine)
    first.attrs["units"] = first.time.attrs["units"] = "spoilt"
    with pytest.raises(ValueError, match="WRITEABLE"):
        first.indexes["time"].asi8.setflags(write=True)
    second = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=sunshine)
    assert (second.attrs["units"], second.time.attrs) == ("W m-2", {})
    assert second.indexes["time"].equals(HOURS)


def test_an_input_changed_in_place_is_read_afresh():
    latitude, sunshine = np.array([50.0, 52.0]), [4.0] * 12
    site = Site(latitude)
    before = sunyear.monthly_ghi(site, "angstrom", sunshine=sunshine)
    latitude[:], sunshine[5] = 0, 8
    after = sunyear.monthly_ghi(site, "angstrom", sunshine=sunshine)
    assert (after != before).any(axis=0).tolist() == [month == 5 for month in range(12)]
    with pytest.raises(ValueError, match="read-only"):
        site.latitude[0] = 0


def test_changing_the_suns_days_changes_no_later_result():
    expected = sunyear.daily_ghi(DE_BILT, HOURS.values[::24], sunshine=4)
    for field in sunyear.sun_days(DE_BILT, HOURS.values[::24]):
        field[:] = 0
    np.testing.assert_array_equal(sunyear.daily_ghi(DE_BILT, HOURS.values[::24], sunshine=4), expected)


def test_caches_are_bounded_under_many_threads():
    years = [*range(1950, 2010)] * 2
    with ThreadPoolExecutor(4) as pool:
        for number, result in zip(years, pool.map(year_of, years), strict=True):
            pd.testing.assert_series_equal(result, year_of(number))
    sunyear.daily_ghi(DE_BILT, np.array(["1000-01-01", "2000-01-01"], "datetime64[D]"), sunshine=4)
    assert 0 < _kernels.days_kept() <= 32 * 366
    assert _kept_index.cache_info().currsize <= 16


@needs_fork
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_uses_and_fills_the_caches_that_threads_filled():
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(year_of, range(2000, 2020)))
    with multiprocessing.get_context("fork").Pool(1) as pool:
        forked = pool.map_async(year_of, (2019, 1999)).get(60)
    for result, number in zip(forked, (2019, 1999), strict=True):
        pd.testing.assert_series_equal(result, year_of(number))

"""Stamps that are a little off, that end their rows, or that were kept in UTC."""

import numpy as np
import pandas as pd
import pytest
import sunyear

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")

RANDOM = np.random.default_rng(0)
DAYS = pd.date_range("2019", periods=365)


def weather(times):
    values = np.random.default_rng(1).uniform(0, 5, (len(times), 2)).round(1)
    return pd.DataFrame(values, times, ["temp", "rain"]).rename_axis("time")


@pytest.fixture
def read(tmp_path):
    def read(*tables, **options):
        paths = [tmp_path / f"{i}.csv" for i in range(len(tables))]
        for path, table in zip(paths, tables, strict=True):
            table.to_csv(path, index_label="time")
        return sunyear.read(paths, **options)

    return read


def assert_same(one, other):
    pd.testing.assert_frame_equal(one.data, other.data)
    assert (one.step, one.readings_at) == (other.step, other.readings_at)


@pytest.mark.parametrize("step", ["10min", "h", "D"])
@pytest.mark.parametrize("seconds", [(-3, 4), (0, 60), (7, 8)])
def test_stamps_that_wander_by_seconds_change_nothing(read, step, seconds):
    table = weather(pd.date_range("2019-06", periods=240, freq=step))
    late = pd.to_timedelta(RANDOM.integers(*seconds, len(table)), "s")
    assert_same(read(table.set_axis(table.index + late)), read(table))


@pytest.mark.parametrize(
    ("first", "step", "minutes"),
    [("00:00", "10min", 4), *(("00:00", "h", x) for x in (1, 20, 45, -10)), ("07:00", "D", 420), ("23:00", "D", 90)],
)
def test_one_late_row_changes_nothing(read, first, step, minutes):
    table = weather(pd.date_range(f"2019-06-01 {first}", periods=240, freq=step))
    late = pd.to_timedelta(minutes * (np.arange(len(table)) == 100), "min")
    assert_same(read(table.set_axis(table.index + late)), read(table))


def test_one_late_month_changes_nothing(read):
    table = weather(pd.date_range("2019", periods=24, freq="MS"))
    assert_same(read(table.set_axis(table.index + pd.to_timedelta(1 * (np.arange(24) == 5), "D"))), read(table))


def test_one_row_between_the_hours_moves_no_other(read):
    table = weather(pd.date_range("2019-06", periods=240, freq="h"))
    with pytest.warns(sunyear.DataWarning, match="1 line between the hours"):
        assert_same(read(pd.concat([table, weather(pd.DatetimeIndex(["2019-06-03 10:37"]))])), read(table))


@pytest.mark.parametrize("step", ["15min", "h"])
def test_steps_that_end_at_midnight_are_stamped_at_their_end(read, step):
    table = weather(pd.date_range("2019-06-01", "2019-06-05", freq=step, inclusive="right"))
    assert_same(read(table), read(table, stamp="end"))
    assert read(table).times[0] == pd.Timestamp("2019-06-01")
    # A file that stops in the middle of a day goes with the one before it.
    assert_same(read(table[: len(table) // 2], table[len(table) // 2 : -8]), read(table[:-8], stamp="end"))


@pytest.mark.parametrize("zone", ["Europe/Amsterdam", "Europe/London", "Asia/Kolkata", "Pacific/Auckland"])
def test_a_files_local_midnights_in_utc_keep_their_dates(read, zone):
    table = weather(DAYS)
    in_utc = table.tz_localize(zone).tz_convert("UTC")
    assert_same(read(in_utc, timezone=zone), read(table))
    if zone == "Europe/London":
        assert_same(read(in_utc), read(table))
    else:
        with pytest.warns(sunyear.DataWarning, match="--timezone"):
            assert_same(read(in_utc), read(table))


def test_days_stamped_in_the_morning_of_utc_keep_their_dates(read):
    station = read(weather(DAYS).tz_localize("America/Chicago").tz_convert("UTC"))
    assert_same(station, read(weather(DAYS)))
    assert "06:00 UTC" in station.notes[0]


@pytest.mark.parametrize("days", [DAYS, DAYS[150:200]], ids=["year", "summer"])
@pytest.mark.parametrize(("zone", "longitude", "offset"), [("Europe/Amsterdam", 5, 1), ("America/Chicago", -88, -6)])
def test_a_series_of_local_midnights_in_utc_keeps_its_dates(days, zone, longitude, offset):
    site, sunshine = sunyear.Site(50, longitude, 0, offset), pd.Series(RANDOM.uniform(0, 7, len(days)), days)
    found = sunyear.daily_ghi(site, None, sunshine=sunshine.tz_localize(zone).tz_convert("UTC"))
    np.testing.assert_allclose(found, sunyear.daily_ghi(site, None, sunshine=sunshine))

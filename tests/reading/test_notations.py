"""Times and amounts in the notations of loggers and observers."""

import numpy as np
import pandas as pd
import pytest
import sunyear


def read(folder, **columns):
    pd.DataFrame(columns).to_csv(folder / "table.csv", index=False)
    return sunyear.read(folder / "table.csv")


DAYS = pd.date_range("2021-06-01", periods=4)


@pytest.mark.parametrize("heading", ["Sunshine", "Sunshine (h)", "Sunshine (hh:mm)"])
def test_sunshine_in_hours_and_minutes(tmp_path, heading):
    station = read(tmp_path, date=DAYS, **{heading: ["5:30", "0", "07:45:00", "12:15"]})
    assert station.data.sunshine.tolist() == [5.5, 0, 7.75, 12.25]


def test_minutes_and_seconds_are_not_hours(tmp_path):
    with pytest.warns(sunyear.DataWarning, match="not a number"):
        station = read(tmp_path, date=DAYS, tmax=[1, 2, 3, 4], **{"Sunshine (min)": ["5:30"] * 4})
    assert "sunshine" not in station.data


def test_less_than_the_gauge_shows_is_a_trace(tmp_path):
    assert read(tmp_path, date=DAYS, rain=["<0.1", "2.5", "< 0.1", "0"]).data.precipitation.tolist() == [0, 2.5, 0, 0]


@pytest.mark.parametrize("start", ["2012-01-01", "2021-06-01", "2024-01-01"])
@pytest.mark.parametrize("factor", [1, 1000])
def test_unix_time(tmp_path, start, factor):
    hours = pd.date_range(start, periods=48, freq="h", tz="UTC")
    station = read(tmp_path, timestamp=[int(x.timestamp()) * factor for x in hours], temp=np.arange(48) / 4)
    assert station.times.tolist() == hours.tolist()


def test_ten_digits_that_spell_dates_are_not_unix_time(tmp_path):
    hours = pd.date_range("1999-06-01", periods=48, freq="h")
    assert read(tmp_path, time=hours.strftime("%Y%m%d%H"), temp=np.arange(48) / 4).times.tolist() == hours.tolist()
    with pytest.raises(ValueError, match="line 2"):
        read(tmp_path, time=hours.strftime("15%m%d%H%M"), temp=np.arange(48) / 4)


def test_a_report_that_was_not_made_tells_nothing_of_the_weather(tmp_path):
    reports = [f"EHAM 010{hour}55Z 27010KT 9999 RA SCT020 13/11 Q1013" for hour in range(4)]
    reports[2] = "EHAM 010255Z NIL="
    station = read(tmp_path, time=pd.date_range("2021-06-01 00:55", periods=4, freq="h"), metar=reports)
    np.testing.assert_array_equal(station.data.raining, [1, 1, np.nan, 1])


@pytest.mark.filterwarnings("error:.*may be cloud")
@pytest.mark.parametrize("heading", ["GHI_clearsky", "Clear sky GHI"])
def test_a_clear_sky_is_not_cloud(tmp_path, heading):
    station = read(tmp_path, date=DAYS, ghi=[20, 12, 25, 18], **{heading: [30.1, 30.2, 30.3, 30.4]})
    assert list(station.data) == ["ghi"]

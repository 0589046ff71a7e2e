"""Humidity and wind from their other forms, and slight overshoots, in a station's table."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import sunyear
from sunyear import DataWarning, Site, Station

DAYS = pd.date_range("2019-06-01", periods=3, name="date")
YEAR = pd.date_range("2019", periods=365, name="date")
HOURS = pd.date_range("2019-06-01", periods=3, freq="h", name="time")
SITE = Site(40, 0, 0, 0)


@pytest.fixture
def read(tmp_path):
    def read(table, times=DAYS, **options):
        pd.DataFrame(table, times).to_csv(tmp_path / "in.csv")
        return sunyear.read(tmp_path / "in.csv", **options)

    return read


def warm_year(**columns):
    swing = np.sin(np.arange(365))
    return pd.DataFrame({"temp_max": 26 + swing, "temp_min": 16 - swing, **columns}, YEAR)


@pytest.mark.parametrize(
    ("heading", "value"),
    [("Dew point (C)", 10), ("vp (kPa)", 1.228), ("VPD (kPa)", 1.110), ("Vapour pressure deficit (hPa)", 11.1)],
)
def test_humidity_at_the_mean_temperature(read, heading, value):
    """FAO-56's table 2.3: saturation is 1.228 kPa at 10 °C, and 2.338 kPa at 20 °C."""
    station = read({"temp_air": 20, heading: value})
    assert station.data.relative_humidity.tolist() == pytest.approx([100 * 1.228 / 2.338] * 3, abs=0.05)


def test_a_days_deficit_is_against_its_extremes(read):
    """FAO-56's examples 5 and 6: between 18 and 25 °C, 1.70 kPa of vapour leave a deficit of 0.91 of 2.62 kPa."""
    station = read({"tmax": 25, "tmin": 18, "VPD (kPa)": 0.91})
    assert station.data.relative_humidity.iloc[0] == pytest.approx(100 * 1.70 / 2.616, abs=0.3)


def test_each_row_takes_the_best_that_it_has(read):
    columns = {
        "tmax": 25,
        "tmin": 15,
        "temp_air": [20, np.nan, 20],
        "vp (Pa)": [1228, 1228, np.nan],
        "tdew": [0, 0, 10],
    }
    assert read(columns).data.relative_humidity.tolist() == pytest.approx([52.5] * 3, abs=0.05)


def test_an_impossible_measure_is_a_gap_and_is_named(read):
    with pytest.warns(DataWarning, match="temp_dew is -99 at 2019-06-02"):
        station = read({"temp_air": 20, "tdew": [10, -99, 10]})
    assert station.data.relative_humidity.isna().tolist() == [False, True, False]


def test_a_deficit_without_a_unit_is_not_taken_for_pascals(read):
    with pytest.warns(DataWarning, match="--column vapor_pressure_deficit=VPD:UNIT"):
        assert "relative_humidity" not in read({"temp_air": 20, "VPD": 1.1}).data
    with pytest.warns(DataWarning, match="hPa or kPa"):
        year = sunyear.solar_year(Station(warm_year(vapor_pressure_deficit=1.1), "daily"), SITE, step="daily")
    assert "humidity" not in " ".join(year.attrs["notes"])


def test_humidity_that_was_left_out_stays_out(read):
    columns = warm_year(temp_dew=10 + np.cos(np.arange(365)))
    whole = read(columns, YEAR)
    dropped = replace(whole, data=whole.data.drop(columns="relative_humidity"))
    stations = whole, Station(columns, "daily"), read(columns, YEAR, columns={"relative_humidity": ""}), dropped
    notes = [" ".join(sunyear.solar_year(station, SITE, step="daily").attrs["notes"]) for station in stations]
    assert ["worldwide_humidity" in text for text in notes] == [True, True, False, False]


@pytest.mark.parametrize(("name", "value"), [("vapor_pressure", 1228), ("vapor_pressure_deficit", 1110)])
def test_a_simulator_gets_its_dew_point(tmp_path, name, value):
    station = Station(warm_year(temp_air=20.0, **{name: value}).drop(columns=["temp_max", "temp_min"]), "daily")
    radiation = sunyear.solar_year(Station(warm_year(), "daily"), SITE, 2019)
    sunyear.write(tmp_path / "a.epw", radiation, SITE, weather=station)
    hours = pd.read_csv(tmp_path / "a.epw", skiprows=8, header=None)[7].to_numpy()
    assert (hours.reshape(-1, 24).mean(1).round(1) == 10).all()  # within a day, it follows the temperature a little


def test_wind_from_its_components(read):
    wind = read({"u10": [3, 0, 0], "v10": [4, -2, 0]}, HOURS).data
    assert wind.wind_speed.tolist() == [5, 2, 0]
    assert wind.wind_direction.tolist() == pytest.approx([216.87, 360, 0], abs=0.01)


def test_slight_overshoots_are_mended_and_codes_are_not(read):
    station = read({"tmax": [5, 8, -2], "tmin": [6, 1, -9], "rh (%)": [103, 90, 130], "sunshine (min)": [-1, -0.5, 60]})
    assert station.data.to_dict("list") == {
        "temp_max": [6, 8, -2],
        "temp_min": [5, 1, -9],
        "relative_humidity": [100, 90, 100],
        "sunshine": [-1 / 60, 0, 1],
    }
    assert "overshoots in relative_humidity, sunshine" in " ".join(station.notes)

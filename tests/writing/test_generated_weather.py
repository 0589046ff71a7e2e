"""The seed of a station's radiation reaches the air of a simulator's file."""

import numpy as np
import pandas as pd
import pvlib
import pytest
import sunyear
from samples import DE_BILT, DE_BILT_NORMALS, daily_station, normals
from sunyear import DataWarning, Station

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")
EXTREMES = ("temp_max", "temp_min")


@pytest.fixture
def written(tmp_path):
    def written(year, station, name="a.epw", **options):
        notes = " ".join(sunyear.write(tmp_path / name, year, DE_BILT, weather=station, **options))
        if name.endswith(".epw"):
            return pvlib.iotools.read_epw(tmp_path / name)[0].tz_localize(None), notes
        return pd.read_csv(tmp_path / name, skiprows=2), notes

    return written


@pytest.mark.parametrize(
    "names",
    [
        ("sunshine", *EXTREMES, "relative_humidity"),
        ("daily_total", "temp_air"),
        ("cloud", "temp_air", "temp_dew"),
        ("sunshine", *EXTREMES, "temp_air", "vapor_pressure"),
        ("sunshine", "temp_air", "relative_humidity", "temp_dew"),
    ],
)
@pytest.mark.parametrize("member", [None, 3])
def test_a_file_from_months_has_the_hours_of_hourly_weather(written, names, member):
    """SAM's readings stand in the middle of the hour, as those of hourly_weather do."""
    station, varies = normals(*names), member is not None
    year = sunyear.solar_year(station, DE_BILT, 2019, seed=5, member=member, interannual=varies)
    given = {name: DE_BILT_NORMALS[name] for name in names}
    expected = sunyear.hourly_weather(DE_BILT, 2019, seed=5, members=4, interannual=varies, **given)
    table, _ = written(year, station, "a.sam.csv")
    for heading, name, rounding in [
        ("GHI", "ghi", 0.05),
        ("Temperature", "temp_air", 0.05),
        ("Dew Point", "temp_dew", 0.05),
        ("Relative Humidity", "relative_humidity", 0.5),
    ]:
        np.testing.assert_allclose(table[heading], expected[name][member or 0], atol=rounding + 0.002)


def test_an_epw_keeps_every_monthly_mean_and_has_hot_days(written):
    station = normals("daily_total", *EXTREMES, "temp_air", "relative_humidity", "cloud", "wind_speed")
    table, notes = written(sunyear.solar_year(station, DE_BILT, 2019, seed=0), station)
    days = table.temp_air.resample("D")
    for name, values, allowed in [
        ("daily_total", table.ghi * 0.0864, 0.01),
        ("temp_max", days.max(), 0.03),
        ("temp_min", days.min(), 0.03),
        ("temp_air", table.temp_air, 0.03),
        ("relative_humidity", table.relative_humidity, 0.1),
        ("cloud", table.total_sky_cover / 10, 0.05),  # the file has whole tenths
        ("wind_speed", table.wind_speed, 0.01),
    ]:
        np.testing.assert_allclose(values.resample("MS").mean(), DE_BILT_NORMALS[name], atol=allowed, err_msg=name)
    assert days.max().max() > max(DE_BILT_NORMALS["temp_max"]) + 4
    assert "no hot or cold days" not in notes


def test_a_smooth_file_from_months_says_so_and_write_can_seed_it(written, tmp_path):
    station = normals("sunshine", *EXTREMES)
    with pytest.warns(DataWarning, match="no hot or cold days"):
        smooth, _ = written(sunyear.solar_year(station, DE_BILT, 2019), station)
    assert "no hot or cold days" in (tmp_path / "a.epw").read_text()
    assert smooth.temp_air.max() < max(DE_BILT_NORMALS["temp_max"]) + 2
    year = sunyear.solar_year(station, DE_BILT, 2019, seed=2)
    bare = pd.Series(year.ghi.to_numpy(), year.index)
    own, seeded, other = written(year, station), written(bare, station, seed=2), written(year, station, seed=3)
    assert own[0].temp_air.equals(seeded[0].temp_air)
    assert (own[0].temp_air - other[0].temp_air).std() > 1
    with pytest.raises(ValueError, match="EPW, SAM and MOS only"):
        sunyear.write(tmp_path / "a.csv", year, seed=2)


@pytest.mark.parametrize("first", [2018, 2019])
def test_july_to_june_is_cut_from_two_calendar_years(written, first):
    names = ("daily_total", "temp_air")
    station, given = normals(*names), {name: DE_BILT_NORMALS[name] for name in names}
    table, _ = written(sunyear.solar_year(station, DE_BILT, first, seed=1, first_month=7), station, "a.sam.csv")
    autumn, spring = (sunyear.hourly_weather(DE_BILT, year, seed=1, **given) for year in (first, first + 1))
    for heading, name in (("GHI", "ghi"), ("Temperature", "temp_air"), ("Dew Point", "temp_dew")):
        expected = np.concatenate([spring[name][: -184 * 24], autumn[name][-184 * 24 :]])
        # The air of the first and the last day meets that of a day whose radiation the table does not have.
        at_the_cut = np.arange(-185 * 24, -183 * 24) if name != "ghi" else []
        assert np.delete(abs(table[heading] - expected), at_the_cut).max() < (0.052 if name == "ghi" else 0.15)


def test_a_days_humidity_and_cloud_are_kept_and_their_gaps_filled(written):
    station = daily_station(2019)
    rows = station.data.assign(
        temp_dew=station.data.temp_min - 1, cloud=0.7, opaque_cloud=0.4, relative_humidity=np.nan
    )
    rows.loc["2019-03-05", ["temp_dew", "relative_humidity", "cloud", "opaque_cloud"]] = np.nan, 70, np.nan, np.nan
    table, notes = written(sunyear.solar_year(station, DE_BILT, seed=0), Station(rows, "daily"))
    days = table[["temp_dew", "total_sky_cover", "opaque_sky_cover"]].resample("D").mean()
    known = rows.cloud.notna().to_numpy()
    np.testing.assert_allclose(days.temp_dew[known], rows.temp_dew[known], atol=0.05)
    np.testing.assert_allclose(days.iloc[known, 1:], [[7, 4]] * 364, atol=0.5)
    assert table.relative_humidity["2019-03-05"].mean() == pytest.approx(70, abs=5)
    assert (table.opaque_sky_cover <= table.total_sky_cover).all()
    assert "cloud in 24 hours is estimated" in notes


def test_a_mean_outside_its_extremes_is_left_out_and_fahrenheit_is_doubted(written):
    station = daily_station(2019)
    year, rows = sunyear.solar_year(station, DE_BILT), station.data
    with pytest.warns(DataWarning, match="between the extremes"):
        table, _ = written(year, Station(rows.assign(temp_air=rows.temp_max + 9), "daily"))
    np.testing.assert_allclose(table.temp_air.resample("D").max(), rows.temp_max, atol=0.051)
    with pytest.warns(DataWarning, match="°F"):
        written(year, Station(pd.DataFrame({"temp_air": 32 + 1.8 * rows.temp_min}), "daily"))

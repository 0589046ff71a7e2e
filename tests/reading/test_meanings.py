"""Columns that are not what their names suggest, and layouts that look like others."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from sunyear import DataWarning, Site

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")

SITE = Site(42, -93.6, 300, -6)
DAYS = pd.date_range("2019", periods=365, name="date")
HOURS = pd.date_range("2019-06", periods=24 * 40, freq="h", name="time")
RANDOM = np.random.default_rng(0)
SUN = sunyear.sun_days(SITE, DAYS.values)
TOTALS = SUN.extraterrestrial * RANDOM.uniform(0.25, 0.72, 365)
OVER_DAYLIGHT = TOTALS / 0.0036 / SUN.day_length
SHOWERS = pd.Series((RANDOM.exponential(1, len(HOURS)) * (RANDOM.random(len(HOURS)) < 0.08)).round(1), HOURS)
SHOWERS.iloc[0] = 0


@pytest.fixture
def read(tmp_path):
    def read(content, above="", **options):
        text = content if isinstance(content, str) else content.to_csv()
        (tmp_path / "station.csv").write_text(above + text, "utf-8")
        return sunyear.read(tmp_path / "station.csv", **options)

    return read


@pytest.mark.parametrize(
    ("radiation", "length", "scale"),
    [
        ("srad (W/m2)", "dayl (s)", 3600),
        ("srad..W.m.2.", "dayl..s.", 3600),
        ("Solar radiation (W/m2)", "Day length", 1),
    ],
)
def test_a_mean_over_the_daylight_beside_the_days_length(read, radiation, length, scale):
    table = pd.DataFrame({radiation: OVER_DAYLIGHT, length: scale * SUN.day_length}, DAYS)
    np.testing.assert_allclose(read(table).ghi, TOTALS)
    np.testing.assert_allclose(read(table.assign(**{radiation: TOTALS / 0.0864})).ghi, TOTALS)  # too dull to be one
    with pytest.warns(DataWarning, match="--column day_length="):
        np.testing.assert_allclose(read(table[:20]).ghi, TOTALS[:20])
    np.testing.assert_allclose(read(table[:20], columns={"day_length": ""}).ghi, 0.0864 * OVER_DAYLIGHT[:20])


@pytest.mark.parametrize(
    ("heading", "above"),
    [("Daylight mean radiation (W/m2)", ""), ("rad (W/m2)", "# rad is the average over the daylight period\n")],
)
def test_a_mean_that_is_said_to_be_over_the_daylight(read, heading, above):
    station = read(pd.DataFrame({heading: OVER_DAYLIGHT}, DAYS), above)
    np.testing.assert_allclose(sunyear.solar_year(station, SITE, step="daily").ghi, TOTALS)
    with pytest.raises(ValueError, match="mean over the daylight"):
        station.ghi.sum()


@pytest.mark.parametrize(
    "periods",
    [HOURS.date, (HOURS - pd.Timedelta(hours=9)).date, HOURS.month, np.zeros(len(HOURS))],
    ids=["midnight", "09:00", "the month", "never"],
)
def test_rain_that_counts_up(read, periods):
    station = read(SHOWERS.groupby(periods).cumsum().round(1).to_frame("Rain (mm)"))
    np.testing.assert_allclose(station.data.precipitation, SHOWERS, atol=1e-9)
    assert "running total" in " ".join(station.notes)


@pytest.mark.parametrize("hours", [1, 3, 6, 24])
def test_rain_that_was_spread_evenly_does_not(read, hours):
    spread = SHOWERS.groupby(np.arange(len(HOURS)) // hours).transform("mean")
    np.testing.assert_allclose(read(spread.to_frame("Rain (mm)")).data.precipitation, spread)


def test_sunshine_that_counts_up_and_a_years_rain_by_the_day(read):
    sunshine = (SHOWERS.clip(upper=1) + 0.2) * (abs(HOURS.hour - 12) < 6) / 1.2
    found = read(sunshine.groupby(HOURS.date).cumsum().to_frame("Sunshine (h)"))
    np.testing.assert_allclose(found.data.sunshine, sunshine, atol=1e-8)
    rain = pd.Series(SHOWERS.values[:365] * 5, DAYS)
    np.testing.assert_allclose(read(rain.cumsum().to_frame("rain")).data.precipitation, rain, atol=1e-8)


DAVIS = """\
                  Temp     Hi    Low   Out    Dew  Wind    In     In    In
  Date    Time     Out   Temp   Temp   Hum    Pt. Speed  Temp    Hum   Dew
--------------------------------------------------------------------------
13/02/20 11:00p   12.2   12.4   12.0    76    8.1   1.0  20.1     59  11.8
14/02/20 12:00a   11.0   11.2   10.9    80    7.7   2.0  20.0     58  11.5
14/02/20  1:00a   10.5   10.6   10.3    82    7.5   3.0  19.8     58  11.3
"""
ROWS = "2020-02-13 23:00,20.1,12.2,59,76\n2020-02-14 00:00,20,11,58,80\n2020-02-14 01:00,19.8,10.5,58,82\n"


@pytest.mark.parametrize(
    "text",
    [
        DAVIS,
        "\n".join(
            "\t".join(x) for x in (["", "", "In", "Temp", "In", "Out"], ["Date", "Time", "Temp", "Out", "Hum", "Hum"])
        )
        + "\n"
        + ROWS.replace(",", "\t").replace(" ", "\t"),
        "Time,Temperature,Temperature,Humidity,Humidity\n,Indoor,Outdoor,Indoor,Outdoor\n" + ROWS,
        "Time,Indoor Temperature(℃),Outdoor Temperature(℃),Indoor Humidity(%),Outdoor Humidity(%)\n" + ROWS,
        "Time,Temperature (inside),Temperature (outside),Humidity (inside),Humidity (outside)\n" + ROWS,
        "Time,temp_in,temp_out,humidity_in,humidity_out\n" + ROWS,
    ],
)
def test_a_home_station_is_read_outdoors(read, text):
    station = read(text, date_order=None if text is not DAVIS else "dmy")
    assert station.times.hour.tolist() == [23, 0, 1]
    assert station.data.temp_air.tolist() == [12.2, 11, 10.5]
    assert station.data.relative_humidity.tolist() == [76, 80, 82]


def test_weather_on_a_pressure_level_is_left_out(read):
    table = pd.DataFrame({"pressure_level": 850, "t": 275.0, "tp (mm)": 1, "cloud": 0.5, "rain": 0}, HOURS[:5])
    with pytest.warns(DataWarning, match="level of the atmosphere"):
        assert "temp_air" not in read(table).data


@pytest.mark.parametrize(("name", "usual"), [("vp (hPa)", 8), ("rh", 70)])
def test_air_without_vapour_is_a_gap(read, name, usual):
    table = pd.DataFrame({"tmin": RANDOM.normal(3, 2, 365), name: RANDOM.normal(usual, 1, 365)}, DAYS)
    table.iloc[100:110, 1] = 0
    with pytest.warns(DataWarning, match="10 values of .* that are 0"):
        assert read(table).data.iloc[:, 1].isna().sum() == 10


def test_polar_air_and_desert_hours_may_round_to_nothing(read):
    assert read(pd.DataFrame({"tmin": [-45, -20], "vp (hPa)": [0, 1.1]}, DAYS[:2])).data.vapor_pressure.min() == 0
    assert read(pd.DataFrame({"rh": [9, 3, 0, 2, 8]}, HOURS[:5])).data.relative_humidity.min() == 0


def test_a_stuck_sensor_is_left_out(read):
    table = pd.DataFrame({"ghi": TOTALS, "tmax": RANDOM.normal(20, 3, 365)}, DAYS)
    table.iloc[120:150] = 15
    with pytest.warns(DataWarning, match="stays at 15 for 30 rows from 2019-05-01"):
        assert read(table).data.count().tolist() == [335, 335]


def test_a_ghcn_station_whose_name_has_a_word_of_four_letters(read):
    rows = [
        f'"USW00094728","2019-{month:02}","NY CITY CENTRAL PARK, NY US, A B","{month}.55"\n' for month in range(1, 13)
    ]
    assert read('"STATION","DATE","NAME","TMAX"\n' + "".join(rows)).data.temp_max.iloc[2] == 3.55


def test_meteostats_bulk_files_go_by_their_content(read):
    row = "2019-06-01,{},14.5,9.0,70,0.0,,230,18.0,20.0,{},0,3\n"
    station = read("".join(row.format(hour, 1015.0) for hour in range(5)))
    assert (station.format, station.data.wind_speed.iloc[0]) == ("Meteostat", 5)
    with pytest.raises(ValueError, match="add a row of names"):
        read("".join(row.format(hour, 12) for hour in range(5)))


def test_two_rows_make_a_day(read):
    rows = [f"{day:%d/%m/%Y};0000;;{25 + day.day};;7.5\n{day:%d/%m/%Y};1200;2;;15;\n" for day in DAYS[9:14]]
    station = read("Data;Hora;Chuva;Tmax;Tmin;Insolacao\n" + "".join(rows))
    assert (station.step, station.times[0]) == ("daily", DAYS[9])
    assert station.data.iloc[0].to_dict() == {"precipitation": 2, "temp_max": 35, "temp_min": 15, "sunshine": 7.5}


def test_midas_throws_the_maximum_back_a_day(read):
    rows = ["01 09:00:00,24,1,8,3", "02 09:00:00,12,1,7,4", "02 09:00:00,24,1,9,2", "02 21:00:00,12,1,11,6"]
    rows += ["03 09:00:00,12,1,8,5", "03 09:00:00,12,0,99,-50"]
    names = "ob_end_time,ob_hour_count,version_num,max_air_temp,min_air_temp\n"
    days = read(names + "".join(f"1991-12-{row}\n" for row in rows)).data
    np.testing.assert_array_equal(days, [[9, 3], [11, 2], [np.nan, 5]])


@pytest.mark.parametrize(
    ("stamps", "first"),
    [
        (["2003-001", "2003-002"], "2003-01-01"),
        (["2004/366 10:00", "2004/366 11:00"], "2004-12-31 10:00"),
        (["2003-01-05 12:30a", "2003-01-05 1:30a"], "2003-01-05 00:30"),
        (["2003-01-05 1:00 p.m.", "2003-01-05 2:00 p.m."], "2003-01-05 13:00"),
        (["2003-01-05 13h00", "2003-01-05 14h00"], "2003-01-05 13:00"),
    ],
)
def test_more_ways_to_write_a_time(read, stamps, first):
    assert read("date,temp\n" + "".join(f"{stamp},5\n" for stamp in stamps)).times[0] == pd.Timestamp(first)


def test_lines_that_a_spreadsheet_quoted_whole(read):
    assert read('"date;sunshine"\n' + "".join(f'"{day.date()};4.5"\n' for day in DAYS[:4])).data.sunshine.sum() == 18


@pytest.mark.parametrize("heading", ["Pyranometer (MJ/m2)", "Rg [MJ/m2]", "SolarEnergy_MJ/m2"])
def test_radiation_under_another_name_is_read_by_its_unit(read, heading):
    table = pd.DataFrame({heading: TOTALS, "Net radiation (MJ/m2)": 1, "tmax": 20}, DAYS)
    np.testing.assert_allclose(read(table).ghi, TOTALS)


def test_radiation_without_a_unit_is_named(read):
    table = pd.DataFrame({"IRRAD": 1000 * TOTALS, "tmax": 20}, DAYS)
    with pytest.warns(DataWarning, match="--column ghi=IRRAD:UNIT "):
        assert "ghi" not in read(table).data
    assert "ghi" not in read(table, columns={"ghi": ""}).data


def test_instants_of_radiation_become_the_means_between_them(read):
    table = pd.DataFrame({"temperature_2m (°C)": 15, "shortwave_radiation_instant (W/m²)": [0, 100, 300]}, HOURS[6:9])
    assert read(table).ghi.to_dict() == {HOURS[5]: 0, HOURS[6]: 50, HOURS[7]: 200}


def test_humidity_from_a_wet_bulb(read):
    """FAO-56's example 4: at 1200 m, 25.6 °C and a wet bulb of 19.5 °C give 1.91 of the 3.28 kPa of saturation."""
    station = read(pd.DataFrame({"Dry bulb (C)": 25.6, "Wet bulb (C)": 19.5}, HOURS[:3]), "Elevation: 1200 m\n")
    assert station.data.relative_humidity.iloc[0] == pytest.approx(100 * 1.91 / 3.283, abs=0.2)

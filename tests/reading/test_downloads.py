"""Each provider's layouts give the values that their documentation implies."""

import zipfile

import downloads
import numpy as np
import pandas as pd
import pytest
import sunyear
from downloads import SAMPLES

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")

NAN = np.nan
HERE = {"latitude": 41.5, "longitude": -87.75, "elevation": 205}
FLAT = {"latitude": 41.5, "longitude": -87.75}
NOON, DAY = "2021-06-01 11:00Z", "2021-06-01"
GHCN = {"temp_max": [20, NAN], "precipitation": [2.5, 0]}
GSOD = {
    "temp_max": [20, NAN],
    "temp_min": [10, 0],
    "pressure": [100_260, NAN],
    "wind_speed": [5.144, NAN],
    "precipitation": [2.54, NAN],
}
LCD = {
    "temp_air": [15, NAN],
    "cloud": [7 / 8, 0],
    "precipitation": [0, 2.54],
    "wind_speed": [4.47, 0],
    "wind_direction": [NAN, 270],
    "pressure": [98_207, 98_207],
}
# The sample's name: its format, header, first time and values.
EXPECTED = {
    "ISD": (
        "ISD",
        HERE,
        NOON,
        {
            "temp_air": [15, 16, NAN],
            "cloud": [7 / 8, 0.5, 0],
            "opaque_cloud": [NAN, 0.25, NAN],
            "precipitation": [1.2, 2, NAN],
            "wind_speed": [3.1, 3.1, 0],
            "pressure": [98_900, NAN, NAN],
        },
    ),
    "ISD_CSV": ("ISD", HERE, NOON, {"temp_air": [15, -1.6], "temp_dew": [5, NAN], "cloud": [1, 0.5]}),
    "ISD_LITE": (
        "ISD-Lite",
        {},
        NOON,
        {
            "temp_air": [15, -1.6, NAN],
            "cloud": [0.5, 1, 7 / 8],
            "precipitation": [0, 1.2, NAN],
            "relative_humidity": [100 * 0.872 / 1.705, NAN, NAN],  # FAO-56, table 2.3
        },
    ),
    "GHCNH": ("GHCNh", HERE, NOON, {"temp_air": [15, NAN, 17], "cloud": [7 / 8, 0, 1], "snow_depth": [3, NAN, NAN]}),
    "GHCNH_FIRST": ("GHCNh", FLAT, NOON, {"temp_air": [15, NAN], "cloud": [3 / 8, 1]}),
    "LCD_US": ("LCD", {}, "2021-06-01 11:00", LCD),
    "LCD_METRIC": ("LCD", {}, "2021-06-01 11:00", LCD),
    "IOWA": ("Iowa METAR", HERE, NOON, {"temp_air": [15, NAN], "cloud": [1, 0], "precipitation": [0, 2.54]}),
    "GSOD": ("GSOD", {}, DAY, GSOD),
    "GSOD_CSV": ("GSOD", HERE, DAY, GSOD),
    "GHCN_MONTHS": ("GHCN-Daily", {}, DAY, GHCN),
    "GHCN_VALUES": ("GHCN-Daily", {}, DAY, GHCN),
    "GHCN_STORED": ("GHCN-Daily", HERE, DAY, GHCN),
    "GHCN_US": ("GHCN-Daily", {}, DAY, {"temp_max": [10, 0], "precipitation": [2.54, 0], "wind_speed": [4.47, NAN]}),
    "GHCN_METRIC": (
        "GHCN-Daily",
        {},
        DAY,
        {"temp_max": [10.6, 0], "precipitation": [2.5, 0], "wind_speed": [4.47, NAN]},
    ),
    "METEOSTAT": (
        "Meteostat",
        {},
        DAY,
        {"wind_speed": [5, 2.5], "sunshine": [10.5, NAN], "sea_level_pressure": [101_320, 101_200]},
    ),
    "METEOSTAT_BULK": ("Meteostat", {}, NOON, {"wind_speed": [5, 2.5], "cloud": [0.75, NAN]}),
    "OPEN_METEO": (
        "Open-Meteo",
        HERE | {"utc_offset": -6},
        NOON,
        {"temp_air": [15, NAN], "ghi": [100, 300], "wind_speed": [4.47, 0], "sunshine": [0.5, 1]},
    ),
    "OPEN_METEO_PLACES": ("Open-Meteo", HERE, DAY, {"temp_max": [20, 19], "ghi": [25, 3]}),
    "POWER_DAYS": ("NASA POWER", HERE, DAY, {"ghi": [18, NAN], "temp_max": [20, 19]}),
    "POWER_HOURS": ("NASA POWER", HERE, NOON, {"ghi": [100, 300], "precipitation": [1, 0]}),
    "POWER_MONTHS": ("NASA POWER", HERE, "2021-01-01", {"ghi": [6, 9, 13, 17, 20, 23, 23, 20, 16, 11, 7, 5]}),
    "ECAD": ("ECA&D", {}, DAY, {"sunshine": [10.5, NAN, NAN]}),
    "DWD_OLD": ("DWD", {"utc_offset": 1}, DAY, {"sunshine": [10.5, 0], "cloud": [0.5, NAN], "temp_max": [20, 19]}),
    "DWD_MONTHS": ("DWD", {"utc_offset": 1}, DAY, {"sunshine": [7], "temp_max": [20], "precipitation": [2]}),
    "DWD_AIR": (
        "DWD",
        {"utc_offset": 1},
        NOON,
        {
            "pressure": [98_900, 98_800],
            "sea_level_pressure": [101_320, NAN],
            "temp_dew": [5, 5],
            "wind_direction": [270, NAN],
        },
    ),
    "DWD_MINUTES": ("DWD", {"utc_offset": 1}, NOON, {"ghi": [500], "sunshine": [0.6]}),
    "MET_EIREANN_MONTHS": ("Met Éireann", HERE | {"utc_offset": 0}, DAY, {"sunshine": [7], "temp_max": [20]}),
    "MET_OFFICE": ("Met Office", HERE | {"utc_offset": 0}, DAY, {"sunshine": [7, NAN], "temp_max": [20, 21]}),
    "MIDAS": ("MIDAS", HERE | {"utc_offset": 0}, NOON, {"ghi": [100, 300]}),
    "CANADA_DAYS": ("Environment Canada", HERE, DAY, {"temp_max": [20, NAN], "precipitation": [0, NAN]}),
    "CANADA_HOURS": (
        "Environment Canada",
        FLAT,
        NOON,
        {"temp_air": [15, 16], "precipitation": [2.5, NAN], "wind_direction": [270, NAN], "wind_speed": [5, 0]},
    ),
    "INMET": ("INMET", HERE, NOON, {"ghi": [100, NAN], "temp_air": [15, 16.5], "wind_speed": [0.8, 3]}),
    "INMET_DAYS": ("INMET", HERE, DAY, {"sunshine": [10.5, NAN], "cloud": [0.5, 1], "temp_max": [20, 19.5]}),
    "TMY3": ("TMY3", HERE | {"utc_offset": -6}, "2021-06-01 05:00", {"ghi": [100, 300], "temp_air": [15, NAN]}),
    "NSRDB": ("NSRDB", HERE | {"utc_offset": -6}, NOON, {"ghi": [100, 300], "pressure": [98_900, 98_800]}),
    "SAM": ("SAM", HERE | {"utc_offset": -6}, "2021-06-01 05:00", {"ghi": [100, 300], "dni": [200, 500]}),
    "PVGIS_SERIES": ("PVGIS", HERE, NOON, {"ghi": [100, 300], "dhi": [60, 90]}),
    "DSSAT": ("DSSAT", HERE, DAY, {"ghi": [25, NAN], "temp_dew": [NAN, 5], "wind_speed": [5, 0.9954]}),
    "APSIM": ("APSIM", FLAT, DAY, {"ghi": [25, 3], "vapor_pressure": [1200, 1100], "wind_speed": [5, 2.5]}),
    "FLUXNET": ("FLUXNET", {}, "2021-06-01 05:00", {"ghi": [100], "temp_air": [15], "precipitation": [1.2]}),
    "DAYMET": ("Daymet", HERE, DAY, {"ghi": [25, 3], "temp_max": [20, 19]}),
    "JMA_HOURS": (
        "JMA",
        {"utc_offset": 9},
        "2021-06-01 22:00",
        {"temp_air": [15, NAN], "wind_direction": [292.5, NAN]},
    ),
}
STATIONS = {"OPEN_METEO_PLACES": "1", "JMA_HOURS": "甲"}


@pytest.fixture
def read(tmp_path):
    def read(text, name="download", encoding="utf-8", **options):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return sunyear.read(tmp_path / name, **options)

    return read


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize("windows", [False, True], ids=["as downloaded", "as Windows saves it"])
def test_layouts(read, sample, windows):
    name, header, first, values = EXPECTED[sample]
    text, encoding = (SAMPLES[sample].replace("\n", "\r\n"), "utf-16") if windows else (SAMPLES[sample], "utf-8")
    station = read(text, encoding=encoding, station=STATIONS.get(sample))
    assert (station.format, station.header, station.times[0]) == (name, header, pd.Timestamp(first))
    for column, expected in values.items():
        np.testing.assert_allclose(station.data[column], expected, rtol=5e-4, atol=1e-9, err_msg=column)


@pytest.mark.parametrize(
    ("sample", "expected"),
    [("ISD", 1), ("ISD_LITE", 1), ("TMY3", 1), ("CANADA_HOURS", 0), ("NSRDB", 0.5), ("POWER_HOURS", 0.5)],
)
def test_when_the_readings_were_taken(read, sample, expected):
    assert read(SAMPLES[sample]).readings_at == expected


@pytest.mark.parametrize(("sample", "listed"), [("OPEN_METEO_PLACES", "0, 1"), ("JMA_HOURS", "甲, 乙")])
def test_several_stations_are_listed(read, sample, listed):
    with pytest.raises(ValueError, match=f"choose with --station from {listed}"):
        read(SAMPLES[sample])


def test_a_months_highest_temperature_is_not_its_mean_maximum(read):
    assert "temp_max" not in read(downloads.POWER_MONTHS).data


def test_noaa_units_that_nothing_shows_are_asked_for(read):
    text = "STATION,NAME,DATE,TMAX\nUSC00012345,HERE,2021-01-01,32\nUSC00012345,HERE,2021-01-02,23\n"
    with pytest.raises(ValueError, match="--units us or --units metric"):
        read(text)
    np.testing.assert_allclose(read(text, units="us").data.temp_max, [0, -5], atol=1e-9)
    assert read(text, units="metric").data.temp_max.tolist() == [32, 23]


def test_added_zeros_do_not_make_fahrenheit_celsius(read):
    text = downloads.GHCN_US.replace('"50"', "50.0").replace('"32"', "32.0").replace("0.10", "0.12")
    np.testing.assert_allclose(read(text).data.temp_max, [10, 0], atol=1e-9)


def test_meteostat_hours_do_not_state_their_zone(read):
    text = "time,temp,rhum,prcp,wspd,wpgt\n2021-06-01 14:00:00,15,50,0,18,\n2021-06-01 15:00:00,16,50,0,9,\n"
    with pytest.warns(sunyear.DataWarning, match="--timezone"):
        assert read(text).times[0] == pd.Timestamp("2021-06-01 13:00Z")
    assert read(text, timezone="Europe/Berlin").times[0] == pd.Timestamp(NOON)


def test_meteostat_bulk_files_without_a_header(read):
    station = read(downloads.METEOSTAT.replace(" 00:00:00", "").partition("\n")[2], name="10637.csv")
    assert station.data.wind_speed.tolist() == [5, 2.5]


def test_open_meteo_wind_without_its_unit_is_left_out(read):
    with pytest.warns(sunyear.DataWarning, match="km/h"):
        station = read("date,temperature_2m,wind_speed_10m\n2021-06-01 12:00Z,15,18\n2021-06-01 13:00Z,16,9\n")
    assert (list(station.data), station.times[0]) == (["temp_air"], pd.Timestamp(NOON))


def test_open_meteos_direct_radiation_is_on_the_horizontal(read):
    names = "time,temperature_2m (°C),direct_radiation (W/m²),diffuse_radiation (W/m²)\n"
    station = read(names + "2021-06-01T12:00Z,15,500,150\n2021-06-01T13:00Z,16,400,200\n")
    assert station.data.ghi.tolist() == [650, 600]


def test_direct_light_of_no_stated_plane_can_be_named_as_horizontal(read):
    text = "date,direct (MJ/m2),diffuse radiation (MJ/m2),tmax,tmin\n2021-06-01,12,8,20,10\n2021-06-02,3,9,18,11\n"
    with pytest.warns(sunyear.DataWarning, match="direct_horizontal=direct:MJ/m2"):
        assert "ghi" not in read(text).data
    assert read(text, columns={"direct_horizontal": "direct"}).data.ghi.tolist() == [20, 12]
    with pytest.raises(ValueError, match="only with the diffuse"):
        read(text, columns={"direct_horizontal": "direct:MJ/m2", "dhi": ""})


def test_pvgis_radiation_on_a_slope_is_not_ghi(read):
    with pytest.warns(sunyear.DataWarning, match="slope of 0"):
        assert "ghi" not in read(downloads.PVGIS_SERIES.replace("Slope: 0", "Slope: 35")).data


def test_ecad_finds_its_site_in_the_list_of_stations(read, tmp_path):
    (tmp_path / "stations.txt").write_text("STAID,STANAME,CN,LAT,LON,HGHT\n 77,HERE  ,US,+41:30:00,-087:45:00, 205\n")
    assert read(downloads.ECAD).header == HERE


def test_an_hour_at_the_seam_of_two_files_takes_its_routine_report(tmp_path):
    for name, reports in (("a", ["202012312251", "202012312351"]), ("b", ["202101010000", "202101010051"])):
        rows = (downloads.isd_record(time, air="+00505" if time.endswith("51") else "+00605") for time in reports)
        (tmp_path / name).write_text("".join(rows))
    assert sunyear.read([tmp_path / "b", tmp_path / "a"]).data.temp_air.tolist() == [5, 5, 5]


def dwd_archive(path, parameter, rows, periods):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("produkt_stunde_00077.txt", f"STATIONS_ID;MESS_DATUM;{parameter};eor\n{rows}")
        archive.writestr("Metadaten_Geographie_00077.txt", "77;100;52.0;7.5;19500101;;Here\n")
        lines = (f"77;{days};Here;{parameter};;;Archiv;Stundenwerte in {clock};;;eor;\n" for days, clock in periods)
        archive.writestr("Metadaten_Parameter_stunde_00077.txt", "".join(lines))
    return sunyear.read(path)


def test_each_period_of_a_dwd_file_has_its_own_clock(tmp_path):
    rows = "77;1990060112;15;eor\n77;1990060113;16;eor\n77;2005060112;17;eor\n"
    station = dwd_archive(
        tmp_path / "a.zip", "TT_TU", rows, [("19500101;19951231", "MEZ"), ("19960101;20201231", "UTC")]
    )
    assert station.times.hour.tolist() == [10, 11, 11]


def test_dwd_sunshine_in_solar_time_is_centred_on_solar_noon(tmp_path):
    rows = "".join(
        f"77;199011{day:02}{hour:02};{60 * (9 < hour <= 15)};eor\n" for day in (2, 3, 4) for hour in range(3, 21)
    )
    day = dwd_archive(tmp_path / "a.zip", "SD_SO", rows, [("19500101;19951231", "WOZ")]).data.sunshine["1990-11-03"]
    assert day.sum() == pytest.approx(6, abs=0.01)
    # At 7.5° E on 3 November, the sun is south 30 + 16.4 minutes before noon UTC.
    assert np.average(day.index.hour + 0.5, weights=day) == pytest.approx(12 - 46.4 / 60, abs=0.03)

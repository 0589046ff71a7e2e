"""A heading is taken only when all its words are understood, and a column that may be weather is asked about."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from sunyear import DataWarning

pytestmark = pytest.mark.filterwarnings("error::sunyear.DataWarning")

DAYS = pd.date_range("2019-05", periods=120, name="date")
VALUES = np.random.default_rng(0).uniform(1, 8, len(DAYS)).round(1)


@pytest.fixture
def read(tmp_path):
    def read(content, above="", below="", **options):
        table = pd.DataFrame(content, DAYS).to_csv() if isinstance(content, dict) else content
        (tmp_path / "station.csv").write_text(above + table + below, "utf-8")
        return sunyear.read(tmp_path / "station.csv", **options)

    return read


@pytest.mark.parametrize(
    ("heading", "name", "expected"),
    [
        ("MAXAIRTEMP", "temp_max", VALUES),
        ("airtempmin", "temp_min", VALUES),
        ("Temperature (max) (°C)", "temp_max", VALUES),
        ("Temperature (2 m)", "temp_air", VALUES),
        ("Temp 10min", "temp_air", VALUES),
        ("dailyrainfall", "precipitation", VALUES),
        ("meanwindspeed", "wind_speed", VALUES),
        ("TempC", "temp_air", VALUES),
        ("tmaxf", "temp_max", (VALUES - 32) / 1.8),
        ("Tmin°C", "temp_min", VALUES),
        ("rainmm", "precipitation", VALUES),
        ("windspeedKmph", "wind_speed", VALUES / 3.6),
        ("SolarRadMJm2", "ghi", VALUES),
        ("Incoming shortwave flux density (MJ/m2)", "ghi", VALUES),
        ("Temp, °F (LGR S/N: 20481234, SEN S/N: 20481234)", "temp_air", (VALUES - 32) / 1.8),
        ("Wind Speed (S-WSB 20481234:20485678-1), mph", "wind_speed", VALUES * 0.44704),
        ("Rain_mm_Tot", "precipitation", VALUES),
        ("Ch:1 - Temperature (°C)", "temp_air", VALUES),
        ("TA_1_1_1", "temp_air", VALUES),
        ("RH_1", "relative_humidity", VALUES),
        *((short, "sunshine", VALUES) for short in ("ss", "Sol", "sunh")),
    ],
)
def test_ordinary_headings(read, heading, name, expected):
    np.testing.assert_allclose(read({heading: VALUES}).data[name], expected)


@pytest.mark.parametrize(
    "heading",
    [
        "Temperature (soil)",
        "Temperature (850 hPa)",
        "temperature_850hPa",
        "Panel temperature (°C)",
        "Radiation out (MJ/m2)",
        "Net radiation (MJ/m2)",
        "Rain rate (mm/h)",
        "Maximum humidity",
    ],
)
def test_other_things_are_named_and_not_used(read, heading):
    station = read({"sunshine": VALUES, heading: VALUES})
    assert list(station.data) == ["sunshine"]
    assert station.notes == (f"did not use {heading} (see --column)",)


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Panel irradiance (MJ/m2)", "ghi"),
        ("Radiation 30deg south (MJ/m2)", "ghi"),
        ("Greenhouse solar radiation (MJ/m2)", "ghi"),
        ("Sky radiation (MJ/m2)", "ghi"),
        ("Direct radiation (MJ/m2)", "dni"),
        ("Rain duration", "precipitation"),
        ("RR", "precipitation"),
        ("Wind 100m (m/s)", "wind_speed"),
        ("Sonne gesamt", "sunshine"),
        ("Paistetunnit", "sunshine"),
        ("Pilvisyys (okta)", "cloud"),
    ],
)
def test_a_column_that_may_be_weather_is_asked_about(read, heading, name):
    table = {"tmax": 20 + VALUES, heading: VALUES}
    with pytest.warns(DataWarning, match=f"--column .?{name}={heading.partition(' (')[0]}:"):
        assert list(read(table).unusable) == [name]
    assert list(read(table, columns={name: ""}).data) == ["temp_max"]


def test_a_short_name_must_be_borne_out(read):
    assert "sunshine" not in read({"ghi": VALUES, "SS": 0}).data
    with pytest.warns(DataWarning, match="'SS' may be sunshine"):
        read({"tmax": VALUES, "SS": np.where(VALUES < 2, -9, VALUES)})


def test_a_legend_may_contradict_a_heading(read):
    assert list(read({"T": VALUES, "sunshine": VALUES}, "T: soil temperature at 5 cm\n").data) == ["sunshine"]


def test_a_column_without_values_is_named(read):
    assert read({"tmax": VALUES, "rain": np.nan}).notes == ("found no values under rain",)


def test_direct_and_diffuse_on_the_horizontal_make_ghi(read):
    station = read({"Direct horizontal radiation (MJ/m2)": VALUES, "Diffuse horizontal radiation (J/cm2)": 300})
    np.testing.assert_allclose(station.ghi, VALUES + 3)


def test_a_german_test_reference_year(read):
    head = "Hoehenlage        : 186 Meter ueber NN\n\n     RW      HW MM DD HH     t N    B    D\n***\n"
    rows = (f"4000500 2500500  6  1 {hour:2}  15.5 4  300  1{hour:02}\n" for hour in range(1, 25))
    station = read(head + "".join(rows))
    assert (station.typical, station.header) == (True, {"utc_offset": 1, "elevation": 186})
    assert station.data[station.times.hour == 11].to_dict("list") == {
        "temp_air": [15.5],
        "cloud": [0.5],
        "ghi": [412],
        "dhi": [112],
    }


@pytest.mark.parametrize("heading", ["Wind 10m (m/s)", "Soil 20cm", "Wind 10 m, mean"])
def test_a_heading_with_a_number_is_no_date(read, heading):
    assert "sunshine" in read({heading: 2.5, "sunshine": VALUES}, columns={"wind_speed": ""}).data


def test_a_space_after_each_separator(read):
    rows = "".join(f"Old Town; {day:%Y; %m; %d}; 25,5; 15:10; 12,5; 06:20\n" for day in DAYS)
    assert set(read(f"Nombre; Año; Mes; Dia; T.Max; Hora; T.Min; Hora\n{rows}").data.temp_min) == {12.5}


def test_numbered_columns_under_a_title(read):
    rows = "".join(f" {day:%Y %m %d} {value} 0\n" for day, value in zip(DAYS, VALUES, strict=True))
    columns = {"year": "1", "month": "2", "day": "3", "sunshine": "4:h"}
    np.testing.assert_array_equal(read(rows, " Here\n 45.0 10.0 100 m\n", columns=columns).data.sunshine, VALUES)


@pytest.mark.parametrize("names", ["T.Max;Hora;T.Min;Hora", "Tmax;Time;Tmin;Time of Tmin"])
def test_the_times_of_a_days_extremes_are_not_its_hour(read, names):
    rows = "".join(f"{day:%Y;%m;%d};25;{day.day % 24}:10;12;06:20\n" for day in DAYS)
    station = read(f"Año;Mes;Dia;{names}\n{rows}")
    assert (station.step, station.times.tolist()) == ("daily", DAYS.tolist())


@pytest.mark.parametrize("heading", ["Indicativo", "Stazione", "Stationsnummer", "Nom de la station", "Estação"])
def test_a_stations_column_in_another_language(read, heading):
    text = f"{heading},date,sunshine\n" + "".join(f"{x},{day.date()},{x}\n" for x in (3, 4) for day in DAYS)
    assert set(read(text, station="4").data.sunshine) == {4}
    with pytest.raises(ValueError, match="--station from 3, 4"):
        read(text)


@pytest.mark.parametrize("level", ["level (hPa)", "isobaricInhPa", "Pressure level"])
def test_nothing_on_a_pressure_level_is_the_grounds(read, level):
    table = {level: 850, "latitude": 50, "altitude": 1457, "temp": VALUES, "wind_direction": 90, "rain": VALUES}
    with pytest.warns(DataWarning, match="level of the atmosphere"):
        station = read(table)
    assert (list(station.data), station.header) == (["precipitation"], {"latitude": 50})


def test_minus_one_for_no_rain_or_snow(read):
    coded = np.where(VALUES < 4, -1, VALUES)
    station = read({"rain": coded, "snow depth": coded, "tmin": coded})
    np.testing.assert_array_equal(station.data.T, [coded.clip(0), coded.clip(0), coded])
    assert read({"rain": coded}, missing=-1).data.precipitation.isna().sum() == (VALUES < 4).sum()


def test_a_rare_minus_one_is_not_guessed_at(read):
    with pytest.warns(DataWarning, match="If that marks a dry row"):
        assert read({"rain": np.where(VALUES < 1.2, -1, VALUES // 5)}).data.precipitation.min() == -1


def test_a_legend_below_the_table_gives_its_codes(read):
    station = read({"RR": np.where(VALUES < 2, 8888, VALUES)}, below="\n8888: tidak terukur\nRR: Curah hujan (mm)\n")
    np.testing.assert_array_equal(station.data.precipitation, np.where(VALUES < 2, np.nan, VALUES))

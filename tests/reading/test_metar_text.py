"""The text of METAR and SPECI reports. Expected values follow WMO's Manual on Codes and the US handbook FMH-1."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from downloads import isd_record

NAN = np.nan
KNOT = 1852 / 3600
NAMES = ("wind_direction", "wind_speed", "temp_air", "temp_dew", "sea_level_pressure", "cloud")
TIMES = pd.date_range("2022-06-30 22:00", periods=4, freq="h")
USUAL = "07002KT 9999 SCT020 21/08 Q1018"


def read(tmp_path, text, **options):
    (tmp_path / "reports.txt").write_text(text)
    return sunyear.read(tmp_path / "reports.txt", **options)


def decoded(tmp_path, body):
    """Return the hour that ends with this report."""
    bodies = [USUAL, USUAL, body, USUAL]
    rows = [f"{time},ZZZZ {time:%d%H%M}Z {text}\n" for time, text in zip(TIMES, bodies, strict=True)]
    return read(tmp_path, "time,report\n" + "".join(rows)).data.reindex([TIMES[1].tz_localize("UTC")]).iloc[0]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("07002KT CAVOK 21/08 Q1018=", (70, 2 * KNOT, 21, 8, 101800, 0)),
        ("AUTO 24008G18MPS 200V280 0800 R27/P2000N FG VV/// M01/M02 Q0998", (240, 8, -1, -2, 99800, 1)),
        ("VRB03KMH 9999 FEW018CB BKN040 22/18 Q1016 TEMPO 09020KT OVC005", (NAN, 3 / 3.6, 22, 18, 101600, 7 / 8)),
        ("00000KT 9999 NSC 14/ Q1021 BECMG BKN010", (0, 0, 14, NAN, 102100, 0)),
        (
            "COR 18012KT 1 1/2SM BR FEW011 11/07 A3012 RMK AO2 BKN V OVC T01111002",
            (180, 12 * KNOT, 11.1, -0.2, 102000, 0.25),
        ),
        ("AUTO /////KT //// // //////CB ///// Q1013", (NAN, NAN, NAN, NAN, 101300, NAN)),
        ("270P99KT 9999 SCT020/// 05/M00 Q////", (270, 99 * KNOT, 5, 0, NAN, 0.5)),
        ("AUTO ///// 9999 OVC008 10/07 Q1009", (NAN, NAN, 10, 7, 100900, 1)),
        ("AUTO 20008G//KT ///// R24///// OVC008 ///07 Q1009", (200, 8 * KNOT, NAN, 7, 100900, 1)),
        ("20008KT 9999 OVC008 M10/// Q1009 RMK T0245", (200, 8 * KNOT, -10, NAN, 100900, 1)),
        ("NIL=", (NAN,) * 6),
    ],
)
def test_the_groups(tmp_path, body, expected):
    np.testing.assert_allclose(decoded(tmp_path, body)[list(NAMES)], expected, rtol=1e-3)


@pytest.mark.parametrize(
    ("weather", "expected"),
    [
        ("", (0, 0, 0)),
        ("-RA BR", (1, 0, 1)),
        ("+TSGRRA", (1, 0, 0)),
        ("-FZDZ", (1, 0, 0)),
        ("SHRASN BCFG", (1, 1, 1)),
        ("VCSH VCFG BLSN TS", (0, 0, 0)),
        ("+BLSN -DRSN", (0, 0, 0)),
        ("VCTSRA", (1, 0, 0)),
        ("//", (NAN,) * 3),
    ],
)
def test_present_weather_is_that_at_the_station_now(tmp_path, weather, expected):
    hour = decoded(tmp_path, f"07002KT 4000 {weather} OVC010 01/01 Q1018 RERA TEMPO SN FG")
    np.testing.assert_array_equal(hour[["raining", "snowing", "fog"]], expected)


@pytest.mark.parametrize(
    ("weather", "remarks", "rain"),
    [
        ("", "AO2 P0012", 3.048),
        ("-RA", "AO1 P0002", 0.508),
        ("-RA", "AO2 P0000", 0),
        ("", "AO2 SLP200", 0),
        ("+RA", "AO2", NAN),
        ("", "AO2 RAB05E30", NAN),
        ("", "AO2 P////", NAN),
        ("", "AO2 PNO", NAN),
        ("", "CB N", NAN),
    ],
)
def test_rain_needs_a_working_gauge(tmp_path, weather, remarks, rain):
    hour = decoded(tmp_path, f"07002KT 5SM {weather} OVC020 21/18 A3001 RMK {remarks}")
    np.testing.assert_allclose(hour.get("precipitation", NAN), rain)


LAYOUTS = {
    "Iowa's": ("station,valid,metar\n", "ZZZZ,{0:%Y-%m-%d %H:%M},{1}\n"),
    "local times": ("Date;Message\n", "{2:%d/%m/%Y %H:%M};METAR {1}=\n"),
    "Ogimet's table": ("", "ZZZZ,{0:%Y,%m,%d,%H,%M},METAR {1}=\n"),
    "Ogimet's page": ("# METAR/SPECI from ZZZZ\n\n", "{0:%Y%m%d%H%M} METAR {1}\n           NOSIG=\n"),
    "REDEMET's": ("", "{0:%Y%m%d%H} - METAR {1}=\n"),
    "NOAA's cycles": ("", "{0:%Y/%m/%d %H:%M}\n{1}\n\n"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(tmp_path, layout):
    head, row = LAYOUTS[layout]
    rows = [
        row.format(time, f"ZZZZ {time:%d%H%M}Z 07002KT 9999 BKN020 {20 + i}/08 Q1018", time - pd.Timedelta(hours=3))
        for i, time in enumerate(TIMES)
    ]
    station = read(tmp_path, head + "".join(rows))
    assert station.format == "METAR"
    assert list(station.times) == list(TIMES.tz_localize("UTC") - pd.Timedelta(hours=1))
    assert station.data.temp_air.tolist() == [20, 21, 22, 23]
    assert (station.data.cloud == 7 / 8).all()


HOURS = pd.date_range("2022-06-29 00:53", periods=72, freq="h")
REPORTS = [f"ZZZZ {time:%d%H%M}Z 07002KT 9999 BKN020 {i % 30:02}/00 Q1018" for i, time in enumerate(HOURS)]


def beside(stamps, reports=REPORTS):
    return "time,metar\n" + "".join(f"{stamp},{report}\n" for stamp, report in zip(stamps, reports, strict=True))


@pytest.mark.parametrize(
    "stamps",
    [
        HOURS.date,
        (HOURS - pd.Timedelta("6h")).date,
        HOURS.ceil("h") - pd.Timedelta("6h"),
        HOURS + pd.to_timedelta(3600 + np.arange(72) * 37 % 300, "s"),
        HOURS.ceil("h").tz_localize("UTC"),
    ],
    ids=["dates", "local dates", "nominal hours", "times of receipt", "with a zone"],
)
def test_a_reports_own_time_beats_the_stamp_beside_it(tmp_path, stamps):
    air = read(tmp_path, beside(stamps)).data.temp_air
    assert air.to_dict() == dict(zip(HOURS.floor("h").tz_localize("UTC"), np.arange(72) % 30, strict=True))


def test_a_mistyped_time_does_not_move_its_report(tmp_path):
    mistyped = [report.replace("291053Z", "291953Z") for report in REPORTS]
    assert read(tmp_path, beside(HOURS, mistyped)).data.temp_air.tolist() == [i % 30 for i in range(72)]


def test_another_airports_reports_are_left_out(tmp_path):
    text = beside(HOURS, [*REPORTS[:-2], *(report.replace("ZZZZ", "YYYY") for report in REPORTS[-2:])])
    with pytest.warns(sunyear.DataWarning, match="2 lines of reports from YYYY"):
        assert len(read(tmp_path, text).data) == 70
    assert len(read(tmp_path, text, station="YYYY").data) == 2


def test_reports_beside_a_column_of_temperature_give_the_rest(tmp_path):
    station = read(tmp_path, beside(HOURS).replace(",", ",12.3,").replace("time,12.3", "time,temp"))
    assert station.data[["temp_air", "cloud"]].iloc[0].tolist() == [12.3, 7 / 8]


@pytest.mark.parametrize("layout", ["Iowa's", "Ogimet's table"])
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("heads", [["COR ZZZZ {}Z"], ["ZZZZ {}Z COR"], ["ZZZZ {}Z CCA", "ZZZZ {}Z CCB"]])
def test_a_correction_replaces_the_whole_report(tmp_path, layout, way, heads):
    head, row = LAYOUTS[layout]
    rows = [row.format(time, f"ZZZZ {time:%d%H%M}Z {USUAL}") for time in TIMES]
    rows[2:2] = [row.format(TIMES[1], f"{x.format('302300')} 07002KT OVC020 1{i}/") for i, x in enumerate(heads, 1)]
    hour = read(tmp_path, head + "".join(rows[::way])).data.iloc[1]
    np.testing.assert_array_equal(hour[["temp_air", "temp_dew", "cloud"]], [10 + len(heads), NAN, 1])


@pytest.mark.parametrize("with_text", [True, False])
def test_iowas_zeros_are_no_rain_where_an_airport_gives_no_amounts(tmp_path, with_text):
    rows = [f"EZZZ,{time:%F %R},50,0.00" + f",{x}" * with_text for time, x in zip(HOURS, REPORTS, strict=True)]
    names = "station,valid,tmpf,p01i" + ",metar" * with_text
    assert "precipitation" not in read(tmp_path, "\n".join([names, *rows, ""])).data


@pytest.mark.parametrize(
    ("condition", "quality", "oktas"),
    [("06;05;02", "1;1", 6), ("09;;", "4;", 8), (";;02", ";1", 2), ("06;;", "2;", NAN)],
)
def test_ghcnh_gives_its_total_cover_before_its_layers(tmp_path, condition, quality, oktas):
    names = "STATION|DATE|temperature|temperature_Quality_Code|sky_condition|sky_condition_Quality_Code"
    rows = [f"XXM00012345|{time:%FT%T}|10.0|1|{condition}|{quality}|FEW:02;" for time in TIMES]
    data = read(tmp_path, "\n".join([f"{names}|sky_cover_layer_1", *rows, ""])).data
    np.testing.assert_array_equal(8 * data.get("cloud", NAN), oktas)
    assert ("opaque_cloud" in data) == (condition == "06;05;02")


def test_refusals(tmp_path):
    with pytest.raises(ValueError, match="does not say its month or year"):
        read(tmp_path, "".join(f"METAR ZZZZ {time:%d%H%M}Z {USUAL}=\n" for time in TIMES))
    rows = [f"{time},{name} {time:%d%H%M}Z {USUAL}\n" for time in TIMES for name in ("YYYY", "ZZZZ")]
    with pytest.raises(ValueError, match=r"several stations \(YYYY, ZZZZ\)"):
        read(tmp_path, "time,metar\n" + "".join(rows))
    assert len(read(tmp_path, "".join(rows), station="YYYY").data) == 4


@pytest.mark.parametrize(("word", "code", "state"), [("FEW", "02", 1), ("SCT", "04", 2), ("BKN", "07", 3)])
def test_every_provider_means_the_same_cloud(tmp_path, word, code, state):
    texts = [
        "station,valid,tmpf,skyc1\n" + "".join(f"ZZZ,{time:%Y-%m-%d %H:%M},50,{word}\n" for time in TIMES),
        "".join(f"{time:%Y%m%d%H%M} ZZZZ {time:%d%H%M}Z 07002KT {word}020 21/08\n" for time in TIMES),
        "DATE,HourlyDryBulbTemperature,HourlySkyConditions\n" + "".join(f"{x},10.5,{word}:{code} 20\n" for x in TIMES),
        *(
            "\n".join(isd_record(f"{time:%Y%m%d%H%M}", further=group) for time in TIMES)
            for group in (f"GF1{code}991999999999999999999", f"GD1{state}991+0033559")
        ),
    ]
    assert {read(tmp_path, text).data.cloud.iloc[1] for text in texts} == {int(code) / 8}


def test_present_weather_reaches_an_epw(tmp_path):
    hours = pd.date_range("2022-01-01 01:00", periods=8760, freq="h")
    weather = np.resize(["", "-RA", "SN BR"], 8760)
    lines = [
        f"{x:%Y%m%d%H%M} ZZZZ {x:%d%H%M}Z 07002KT {w} FEW020 01/00 Q1018\n" for x, w in zip(hours, weather, strict=True)
    ]
    station, site = read(tmp_path, "".join(lines)), sunyear.Site(51.5, 0.1, 10, 0)
    sunyear.write(tmp_path / "year.epw", sunyear.solar_year(station, site, 2022), site, weather=station)
    rows = [line.split(",")[26:28] for line in (tmp_path / "year.epw").read_text().splitlines()[8:11]]
    assert rows == [["0", "999999999"], ["0", "909999999"], ["0", "999099099"]]


def test_against_the_archives_own_decoding(data, tmp_path):
    download = data.parent / "downloads/iem/asos.txt"
    pd.read_csv(download)[["valid", "metar"]].to_csv(tmp_path / "bare.csv", index=False)
    ours, theirs = sunyear.read(tmp_path / "bare.csv").data, sunyear.read(download).data
    for name, tolerance in {"temp_air": 0.06, "temp_dew": 0.06, "wind_speed": 1e-3, "wind_direction": 0}.items():
        np.testing.assert_allclose(ours[name], theirs[name], atol=tolerance)
    assert (ours.cloud - theirs.cloud).min() >= 0
    assert (ours.cloud > theirs.cloud).mean() < 0.005  # it keeps four layers

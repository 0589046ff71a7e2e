"""A station's year, and the files made from it."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pvlib
import pytest
import sunyear
from ladybug.epw import EPW
from samples import DE_BILT, daily_station
from sunyear import Station


def test_measurements_are_kept_and_their_gaps_estimated():
    measured = sunyear.daily_ghi(DE_BILT, "2019-06-01", sunshine=1)  # so the station's level is the model's
    rows = {
        "ghi": [measured, np.nan, np.nan, np.nan, -999],
        "sunshine": [1, 5, np.nan, np.nan, 2],
        "temp_max": [20, 20, 20, np.nan, 20],
        "temp_min": 11,
    }
    station = Station(pd.DataFrame(rows, pd.date_range("2019-06-01", periods=5)), "daily")
    days = sunyear.solar_year(station, DE_BILT, step="daily")
    assert days.source.tolist() == ["measured", "estimated", "estimated", "missing", "estimated"]
    expected = [
        measured,
        sunyear.daily_ghi(DE_BILT, "2019-06-02", sunshine=5),
        sunyear.daily_ghi(DE_BILT, None, **station.data[["temp_max", "temp_min"]])["2019-06-03"],
    ]
    np.testing.assert_allclose(days.ghi[:3], expected)
    hours = sunyear.solar_year(station, DE_BILT)
    assert hours.source.iloc[12::24].tolist() == ["measured_total", *days.source[1:]]
    np.testing.assert_allclose(hours.ghi.resample("D").sum(min_count=24) * 0.0036, days.ghi)
    assert "measured" not in set(sunyear.solar_year(station, DE_BILT, step="daily", keep_measured=False).source)


def test_measured_hours_are_kept(year):
    rows = pd.DataFrame({"ghi": year.ghi.mask(year.index.day == 9), "cloud": 0.5})
    hours = sunyear.solar_year(Station(rows, "hourly"), DE_BILT, model="worldwide_hourly_cloud")
    np.testing.assert_array_equal(hours.ghi, rows.ghi.fillna(sunyear.hourly_ghi(DE_BILT, None, cloud=rows.cloud)))
    lit = sunyear.sun_hours(DE_BILT, 2019).extraterrestrial > 0
    np.testing.assert_array_equal(hours.source == "estimated", (year.index.day == 9) & lit)
    np.testing.assert_array_equal(hours.source == "night", (year.index.day == 9) & ~lit)


@pytest.mark.parametrize("offset", [-5, 9])
def test_whole_days_in_utc_keep_their_dates_on_a_standard_clock(offset):
    hours = pd.date_range("2019-06-01", periods=72, freq="h", tz="UTC")
    site, cloud = sunyear.Site(40, 15 * offset, 0, offset), pd.Series(np.linspace(0, 1, 72), hours)
    moved = sunyear.solar_year(Station(cloud.to_frame("cloud"), "hourly"), site, model="kasten_czeplak")
    assert moved.index.equals(hours.tz_localize(None))
    assert moved.ghi.notna().all()
    expected = sunyear.hourly_ghi(site, None, "kasten_czeplak", cloud=cloud)
    np.testing.assert_allclose(moved.ghi[24:48], expected[24 - offset : 48 - offset])


@pytest.mark.parametrize("number", [2019, 2020])
def test_pvlib_and_ladybug_read_our_epw(tmp_path, number):
    station = daily_station(number)
    year = sunyear.solar_year(station, DE_BILT, seed=0)
    notes = sunyear.write(tmp_path / "a.epw", year, DE_BILT, weather=station)
    table, header = pvlib.iotools.read_epw(tmp_path / "a.epw")
    assert (header["latitude"], header["TZ"], set(table.minute)) == (52.1, 1, {60})
    assert table.index.tz_localize(None).equals(year.index)
    np.testing.assert_allclose(table[["ghi", "dni", "dhi"]], year[["ghi", "dni", "dhi"]], atol=0.5)
    np.testing.assert_allclose(EPW(str(tmp_path / "a.epw")).direct_normal_radiation.values, year.dni, atol=0.5)
    np.testing.assert_allclose(table.temp_air.resample("D").max(), station.data.temp_max, atol=0.5)
    assert any("no wind" in note for note in notes)


def test_a_base_file_keeps_all_but_its_solar_fields(tmp_path, station, year):
    sunyear.write(tmp_path / "a.epw", year, DE_BILT, weather=station)
    base = (tmp_path / "a.epw").read_bytes().replace(b"\n", b"\r\n")
    (tmp_path / "base.epw").write_bytes(base)
    sunyear.write(tmp_path / "b.epw", year.ghi / 2, base=tmp_path / "base.epw")
    old, new = base.split(b"\r\n"), (tmp_path / "b.epw").read_bytes().split(b"\r\n")
    assert old[:8] == new[:8]
    old, new = (np.array([line.split(b",") for line in lines[8:-1]]) for lines in (old, new))
    assert np.flatnonzero((old != new).any(0)).tolist() == [*range(13, 20)]
    np.testing.assert_allclose(new[:, 13].astype(float), year.ghi / 2, atol=0.5)
    assert 100 < new[:, 16].astype(float).sum() / new[:, 13].astype(float).sum() < 125  # lumens a watt
    with pytest.raises(ValueError, match="is an input"):
        sunyear.write(tmp_path / "base.epw", year, base=tmp_path / "base.epw")
    with pytest.raises(ValueError, match="sun would not match"):
        sunyear.write(tmp_path / "b.epw", year, sunyear.Site(52.1, 5.18, 2, 0), base=tmp_path / "base.epw")


@pytest.mark.parametrize("name", ["a.epw", "a.sam.csv"])
def test_files_that_would_run_wrongly_are_refused_and_nothing_is_lost(tmp_path, station, year, name):
    path = tmp_path / name
    path.write_text("precious")
    gap = replace(station, data=station.data.drop(pd.Timestamp("2019-05-05")))
    for radiation, weather, message in [
        (year, None, "supply temp_air"),
        (year, gap, "temp_min is missing in 1 row, first at 2019-05-05.*--fill-gaps"),
        (year.ghi.mask(year.index == "2019-05-05 12:00"), station, "ghi is missing or impossible in 1 hours"),
        (year[:-1], station, "every hour"),
        (year.assign(dni=0.0), station, "do not add up"),
        (year.assign(temp_air=280.0), None, "kelvin"),
    ]:
        with pytest.raises(ValueError, match=message):
            sunyear.write(path, radiation, DE_BILT, weather=weather)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["precious"]


@pytest.mark.parametrize(("file", "line", "field"), [("a.epw", 0, 1), ("a.sam.csv", 1, 2)])
@pytest.mark.parametrize(
    ("name", "written"),
    [
        ('=1+2,"x"\r\ny', "1 2 x y"),
        ("-@Iğdır; İl", "Igdir Il"),
        ("Łódź Ærø Đà Nẵng", "Lodz Aero Da Nang"),
        ("St. John’s", "St. John's"),
        ("東京 Київ दिल्ली", "東京 Київ दिल्ली"),
        (",;", "Unnamed"),
    ],
)
def test_a_name_cannot_break_a_header(tmp_path, station, year, file, line, field, name, written):
    sunyear.write(tmp_path / file, year, DE_BILT, weather=station, name=name)
    cells = (tmp_path / file).read_text("utf-8").splitlines()[line].split(",")
    assert (len(cells), cells[field]) == (10, written)


def test_csv_reads_back_and_holds_no_formula(tmp_path, year):
    sunyear.write(tmp_path / "a.csv", year.assign(**{"=note": "=1+1"}))
    np.testing.assert_allclose(sunyear.read(tmp_path / "a.csv").ghi, year.ghi, atol=0.0005)
    assert ",=" not in (tmp_path / "a.csv").read_text()

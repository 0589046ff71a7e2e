"""Any table, as people save it."""

import gzip
import zipfile
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest
import sunyear
from sunyear._reading import file as source

CLEAN = "date,sunshine,temp_max\n2019-03-11,5.5,12.25\n2019-03-12,,-1.5\n2019-03-13,0,8\n"
EXPECTED = pd.DataFrame(
    {"sunshine": [5.5, np.nan, 0], "temp_max": [12.25, -1.5, 8]}, pd.date_range("2019-03-11", periods=3, name="time")
)


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "station"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return sunyear.read(path, **options)

    return read


def assert_expected(station):
    pd.testing.assert_frame_equal(station.data, EXPECTED, check_freq=False, check_index_type=False)


def dated(spelling):
    return (
        CLEAN.replace("2019-03-11", spelling.format(11))
        .replace("2019-03-12", spelling.format(12))
        .replace("2019-03-13", spelling.format(13))
    )


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        gzip.compress(CLEAN.encode(), mtime=0),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",,", ",NaN,").replace(",", "   "),
        CLEAN.replace(",", " , ").upper(),
        CLEAN.replace("5.5", '"5,5"').replace("12.25", '"12,25"').replace("-1.5", '"−1,5"'),
        CLEAN.replace("\n", ",,\n,,,,\n\n"),
        "Sunshine at our farm, 2019\n\n" + CLEAN + "Total,5.5,\n",
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN + "date,sunshine,temp_max\n2019-03-11,5.5,12.25\n",
        CLEAN + "2019-03-14,1",
        "\n".join([CLEAN.split()[0], *CLEAN.split()[:0:-1]]),
        CLEAN.replace("date,sunshine,temp_max", "Tarih,Güneşlenme Süresi (saat),Maksimum Sıcaklık (°C)").encode(
            "cp1254"
        ),
        CLEAN.replace("temp_max\n", "Tmax\n,h,°C\n"),
        CLEAN.replace("sunshine", "sunshine_min").replace("5.5", "330"),
        CLEAN.replace("date", "Year,Month,Day").replace("2019-03-", "2019,3,"),
        *map(
            dated,
            ["{}/03/2019", "3/{}/2019", "{}.03.2019", "201903{}", "{}-Mar-19", "{} Mart 2019", '"March {}, 2019"'],
        ),
        dated("2019/3/{} 00:00:00"),
        dated("2019-03-{}T00:00:00+01:00"),
    ],
)
def test_the_same_table_saved_another_way(read, content):
    assert_expected(read(content))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    rows = [["Our station"], [], ["Date", "Sunshine", "Tmax"]]
    rows += [[datetime(2019, 3, day), *values] for day, *values in [(11, 5.5, 12.25), (12, None, -1.5), (13, 0, 8)]]
    for row in rows:
        book.active.append(row)
    book.create_sheet("Notes").append(["nothing here"])
    book.save(tmp_path / "book.xlsx")
    assert_expected(sunyear.read(tmp_path / "book.xlsx"))


def test_options_name_what_is_not_recognised(read):
    text = "when,SDUR,HI\n2019-03-11,330,54.05\n2019-03-12,-9.0,29.3\n2019-03-13,0,46.4\n"
    station = read(text, columns={"sunshine": "SDUR:min", "temp_max": "hi:F"}, missing=-9)
    assert_expected(station)
    assert station.columns == {"sunshine": "SDUR in min", "temp_max": "HI in F"}


@pytest.mark.parametrize(
    ("heading", "value", "name", "expected"),
    [
        ("ghi (J/cm2)", 1800, "ghi", 18),
        ("Radiation [kJ m-2 d-1]", 18000, "ghi", 18),
        ("ghi (kWh/m²/day)", 5, "ghi", 18),
        ("ghi (W/m^2)", 250, "ghi", 21.6),
        ("cloud (oktas)", 6, "cloud", 0.75),
        ("cloud (oktas)", 9, "cloud", 1),
        ("cloud (tenths)", 9, "cloud", 0.9),
        ("cloud_%", 40, "cloud", 0.4),
        ("wind (km/h)", 18, "wind_speed", 5),
        ("pressure", 1013, "pressure", 101300),
    ],
)
def test_units(read, heading, value, name, expected):
    assert read(f"date,{heading}\n2019-06-01,{value}\n").data[name].item() == pytest.approx(expected)


@pytest.mark.parametrize("months", [("January", "Şubat"), ("1.0", "2.0")])
def test_months(read, months):
    station = read("month,sunshine (h/month)\n{},62\n{},84\n".format(*months))
    assert (station.step, station.typical, station.data.sunshine.tolist()) == ("monthly", True, [2, 3])


@pytest.mark.parametrize(
    ("times", "options"),
    [
        (["2019-06-01 22:00", "2019-06-01 23:00"], {}),
        (["2019-06-01 23:00", "2019-06-02 00:00"], {"stamp": "end"}),
        (["2019-06-01 23:00", "2019-06-01 24:00"], {}),
        (["2019-06-01 22:30", "2019-06-01 23:30"], {"stamp": "middle"}),
        (["1 Jun 2019 10:00 PM", "1 Jun 2019 11:00 PM"], {}),
        (["2019-06-02T00:00+02:00", "2019-06-02T01:00+02:00"], {}),
        (["2019-06-02 00:00", "2019-06-02 01:00"], {"timezone": "Europe/Amsterdam"}),
    ],
)
def test_hours_are_stamped_at_their_start(read, times, options):
    station = read("time,cloud\n" + "".join(f"{time},0.5\n" for time in times), **options)
    assert station.times.tz_localize(None).strftime("%d %H:%M").tolist() == ["01 22:00", "01 23:00"]


def test_the_hour_that_a_clock_shows_twice(read):
    text = "time,cloud\n" + "".join(f"2019-10-27 0{hour}:00,0.{i}\n" for i, hour in enumerate("1223"))
    assert read(text, timezone="Europe/Amsterdam").times.hour.tolist() == [23, 0, 1, 2]
    with pytest.raises(ValueError, match=r"lines 3 and 4 give different values.*--timezone"):
        read(text)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "found no table"),
        ("date,sunshine\n", "found no table"),
        (b"\x89PNG\r\n\x1a\n\0\0\1" + bytes(range(1, 99)), "not a text table"),
        (b"PK\x03\x04 cut short", "cannot be unpacked"),
        ("date,x\n2019-01-01,3\n", "--column sunshine="),
        ("date,sunshine\n01/02/2019,3\n02/02/2019,3\n", "day or the month first: give --date-order"),
        ("date,sunshine\n2019-02-28,3\n2019-02-30,3\n", "line 3 has '2019-02-30', which is no date"),
        ("date,sunshine\n2019-02-01,3\n2019-02-02,tr\n", "line 3 has 'tr' under sunshine.*--missing"),
        ("date,sunshine\n2019-02-01,3,5\n", "line 2 has 3 values under 2 names"),
        ("date sunshine tmax\n2019-02-01 3 5\n2019-02-02 5\n", "line 3 has 2 values under 3 names"),
        ("date;ghi (J/cm2)\n2019-06-01;950\n2019-06-02;1.250\n", "--decimal"),
        ("date,cloud\n2019-02-01,7\n", "--column cloud=cloud:UNIT"),
        ("date,ghi\n2019-06-01,1800\n", "--column ghi=ghi:UNIT"),
        ("date,radiation\n2019-06-01,6.5\n", "unclear"),
        ("month,sunshine (h)\n1,62\n2,84\n", "monthly totals"),
        ("date,tmax,tx\n2019-06-01,5,6\n", "could each be temp_max"),
        ("time,cloud\n2019-06-01 10:00,1\n2019-06-01 10:10,1\n", "do not cover one whole hour"),
    ],
)
def test_refusals_name_the_cause(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_an_unclear_column_does_not_stop_the_others(read):
    with pytest.warns(sunyear.DataWarning, match="cloud"):
        station = read("date,cloud,sunshine\n2019-02-01,7,2\n")
    assert (list(station.weather), list(station.unusable)) == (["sunshine"], ["cloud"])


def test_limits_hold_for_files_and_for_what_they_unpack_to(tmp_path, read, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 10_000)
    large = (CLEAN + "\n" * 20_000).encode()
    with zipfile.ZipFile(tmp_path / "small.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("table.csv", large)
    for content in (large, gzip.compress(large), (tmp_path / "small.zip").read_bytes()):
        with pytest.raises(ValueError, match="larger than the limit"):
            read(content)


def test_short_gaps_are_filled_and_long_ones_left(read):
    text = "date,temp_max,ghi\n2019-06-01,10,20\n2019-06-03,14,22\n2019-06-07,20,21\n"
    filled = sunyear.fill_gaps(read(text), 2)
    np.testing.assert_array_equal(filled.data.temp_max, [10, 12, 14, np.nan, np.nan, np.nan, 20])
    assert filled.ghi.count() == 3
    assert filled.notes == ("filled gaps of up to 2 rows: 1 of temp_max",)

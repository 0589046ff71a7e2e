"""xlsx workbooks, as openpyxl and other programs write them."""

import zipfile
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pytest
import sunyear
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from sunyear._reading.file import load

SHEET = "xl/worksheets/sheet1.xml"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
DAYS = [datetime(2021, 3, day) for day in range(1, 5)]


def saved(path, rows, formats=(), **settings):
    book = openpyxl.Workbook()
    for name, value in settings.items():
        setattr(book, name, value)
    for row in rows:
        book.active.append(row)
    for cells, code in formats:
        for (cell,) in book.active[cells]:
            cell.number_format = code
    book.create_sheet("Notes").append(["nothing here"])
    book.save(path)
    return path


def with_part(path, name, text):
    with zipfile.ZipFile(path) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()} | {name: text}
    with zipfile.ZipFile(path, "w") as archive:
        for part, content in parts.items():
            archive.writestr(part, content)
    return path


@pytest.mark.parametrize("year", [1853, 1900, 2019])
@pytest.mark.parametrize("settings", [{"epoch": WINDOWS_EPOCH}, {"epoch": MAC_EPOCH}, {"iso_dates": True}])
def test_dates_of_any_year_and_way_of_counting(tmp_path, year, settings):
    days = [datetime(year, 2, day) for day in (11, 12, 13)]
    rows = [["Our station"], [], ["Date", "Sunshine", "Tmax"]]
    rows += zip(days, [5.5, None, 0], [12.25, -1.5, "#N/A"], strict=True)
    station = sunyear.read(saved(tmp_path / "book.xlsx", rows, **settings))
    assert station.times.tolist() == days
    np.testing.assert_array_equal(station.data[["sunshine", "temp_max"]], [[5.5, 12.25], [np.nan, -1.5], [0, np.nan]])


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (20190101, "20190101"),
        (-1.5e-7, "-1.5e-07"),
        (True, "True"),
        ("#DIV/0!", "#DIV/0!"),
        ('Air\ntemperature "°C" & more', "Air temperature  °C  & more"),
        (datetime(2019, 1, 1, 23, 59, 59, 999000), "2019-01-02 00:00:00"),
        (time(0, 59, 59, 999000), "01:00:00"),
        (timedelta(hours=24), "24:00:00"),
    ],
)
def test_a_cell_reads_as_it_is_shown(tmp_path, value, text):
    path = saved(tmp_path / "book.xlsx", [[], [None, value, None, 1], [2]])
    assert load(path, None, None).lines == ["\t\t\t", f"\t{text}\t\t1", "2\t\t\t", ""]


def test_a_sheet_with_prefixes_no_references_formulas_and_formatted_words(tmp_path):
    spoken = '<x:rPh sb="0" eb="1"><x:t>サン</x:t></x:rPh>'
    words = f"<x:is><x:r><x:t>Sun</x:t></x:r> <x:r><x:t>shine</x:t></x:r>{spoken}</x:is>"
    rows = f'<x:row><x:c/><x:c t="inlineStr">{words}</x:c></x:row><x:row><x:c><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>'
    sheet = f'<x:worksheet xmlns:x="{MAIN}"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    path = with_part(saved(tmp_path / "book.xlsx", []), SHEET, sheet)
    assert load(path, None, "Sheet").lines == [
        "\tSunshine",
        "2\t",
        "",
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("<row><c>", "damaged"),
        ('<row><c t="s"><v>99</v></c></row>', "damaged"),
        ("<row><c><v>one</v></c></row>", "damaged"),
        ('<row><c r="XFD1"><v>1</v></c></row>', "limit of 2000 columns"),
        ('<row r="999999999999"/>', "past the limit"),
    ],
)
def test_a_broken_sheet_is_refused(tmp_path, monkeypatch, rows, cause):
    monkeypatch.setattr("sunyear._reading.file.MAX_ROWS", 1000)
    sheet = f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>'
    path = with_part(saved(tmp_path / "book.xlsx", []), SHEET, sheet)
    with pytest.raises(ValueError, match=cause):
        sunyear.read(path)


def with_text(path, *changes):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in part for part in parts.values())
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    for name, part in parts.items():
        with_part(path, name, part)
    return path


def table(heading, values):
    return [["Date", heading], *zip(DAYS, values, strict=True)]


@pytest.mark.parametrize(
    ("heading", "values", "formats"),
    [
        ("Cloud (%)", [0.75, 0.2, 1, 0], [("B2:B5", "0%")]),
        ("Cloud", [0.75, 0.2, 1, 0], [("B2:B4", "0.0%")]),
        ("Cloud (fraction)", [0.75, 0.2, 1, 0], [("B2:B5", "0%")]),
        ("Cloud (%)", [0.75, 20, 1, 0], [("B2:B2", "0%"), ("B4:B4", "0%")]),
        ("Cloud (%)", [75, 20, 100, 0], [("B2:B3", '0"%"'), ("B4:B5", r"0\%")]),
    ],
)
def test_per_cent_is_read_as_it_is_shown(tmp_path, heading, values, formats):
    station = sunyear.read(saved(tmp_path / "book.xlsx", table(heading, values), formats))
    np.testing.assert_allclose(station.data.cloud, [0.75, 0.2, 1, 0])


@pytest.mark.parametrize("decimal", [None, ","])
def test_a_number_has_no_doubtful_mark(tmp_path, decimal):
    station = sunyear.read(saved(tmp_path / "book.xlsx", table("Rain", [1.125, 0, 3, 0])), decimal=decimal)
    assert station.data.precipitation.tolist() == [1.125, 0, 3, 0]


@pytest.mark.parametrize("number", [15, 22, 27, 31, 57, 71])
def test_dates_in_any_built_in_format(tmp_path, number):
    path = saved(tmp_path / "book.xlsx", table("Rain", [1, 2, 3, 4]), [("A2:A5", "mm-dd-yy")])
    lines = load(with_text(path, ('numFmtId="14"', f'numFmtId="{number}"')), None, None).lines
    assert lines[1] == "2021-03-01 00:00:00\t1"


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize("code", ["h:mm", "[h]:mm", "h:mm:ss AM/PM"])
def test_hours_that_run_to_24(tmp_path, epoch, code):
    rows = [["Date", "Time", "Temp"], *([DAYS[0], hour / 24, hour] for hour in range(1, 25))]
    station = sunyear.read(saved(tmp_path / "book.xlsx", rows, [("B2:B25", code)], epoch=epoch))
    assert station.times.tolist() == [DAYS[0] + timedelta(hours=hour) for hour in range(24)]


def test_remarks_and_formats_beside_the_table_are_no_columns(tmp_path):
    rows = table("Rain", [1, 2, 3, 4])
    rows[2] = [*rows[2], None, "new gauge"]
    path = saved(tmp_path / "book.xlsx", rows, [("XFD1:XFD2", "0.0")])
    assert sunyear.read(path).data.precipitation.tolist() == [1, 2, 3, 4]


def test_a_formula_without_a_saved_value_is_named(tmp_path):
    with pytest.warns(sunyear.DataWarning) as seen:
        station = sunyear.read(saved(tmp_path / "book.xlsx", table("Rain", [1, "=B2+1", 3, 4])))
    assert "1 formulas have no saved value, first in row 3" in str(seen[0].message)
    np.testing.assert_array_equal(station.data.precipitation, [1, np.nan, 3, 4])


def test_a_strict_workbook(tmp_path):
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    path = with_text(
        saved(tmp_path / "book.xlsx", table("Rain", [1, 2, 3, 4])),
        (MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"),
        (relations, "http://purl.oclc.org/ooxml/officeDocument/relationships"),
    )
    assert sunyear.read(path).data.precipitation.tolist() == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("heading", "code", "name", "expected"),
    [
        ("Wind", '0.0 "km/h"', "wind_speed", [0, 2.5, 5, 10]),
        ("Wind", r"0\ \k\m\/\h", "wind_speed", [0, 2.5, 5, 10]),
        ("Wind (km/h)", '0.0 "km/h"', "wind_speed", [0, 2.5, 5, 10]),
        ("Tmax", '0.0"°F"', "temp_max", [-160 / 9, -115 / 9, -70 / 9, 20 / 9]),
        ("Tmax", '0.0"°"', "temp_max", [0, 9, 18, 36]),
        ("Rain", '0" cm"', "precipitation", [0, 90, 180, 360]),
    ],
)
def test_a_unit_that_only_the_format_shows(tmp_path, heading, code, name, expected):
    station = sunyear.read(saved(tmp_path / "book.xlsx", table(heading, [0, 9, 18, 36]), [("B2:B5", code)]))
    np.testing.assert_allclose(station.data[name], expected)


def test_a_unit_in_part_of_a_column_is_doubted(tmp_path):
    with pytest.warns(sunyear.DataWarning, match="only some numbers in column 2 are shown in km/h"):
        sunyear.read(saved(tmp_path / "book.xlsx", table("Wind", [1, 2, 3, 4]), [("B4:B5", '0 "km/h"')]))


def test_sunshine_shown_as_a_time(tmp_path):
    rows = table("Sunshine", [time(5, 30), time(0), timedelta(hours=7.75), time(1, 15)])
    assert sunyear.read(saved(tmp_path / "book.xlsx", rows)).data.sunshine.tolist() == [5.5, 0, 7.75, 1.25]


def test_a_merged_date_is_repeated_and_a_merged_amount_is_not(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Date", "Time", "Temp", "Rain"])
    for hour in range(48):
        book.active.append([DAYS[hour // 24], time(hour % 24), hour / 4, 1])
    for cells in "A2:A25", "A26:A49", "D2:D4":
        book.active.merge_cells(cells)
    book.save(tmp_path / "book.xlsx")
    station = sunyear.read(tmp_path / "book.xlsx")
    assert station.times.tolist() == [DAYS[0] + timedelta(hours=hour) for hour in range(48)]
    assert station.data.precipitation.sum() == 46

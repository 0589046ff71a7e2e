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


def saved(path, rows, **settings):
    book = openpyxl.Workbook()
    for name, value in settings.items():
        setattr(book, name, value)
    for row in rows:
        book.active.append(row)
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
        (timedelta(hours=24), "24:00"),
    ],
)
def test_a_cell_reads_as_it_is_shown(tmp_path, value, text):
    path = saved(tmp_path / "book.xlsx", [[], [None, value, None, 1], [2]])
    assert load(path, None, None).lines == ["", f"\t{text}\t\t1", "2"]


def test_a_sheet_with_prefixes_no_references_formulas_and_formatted_words(tmp_path):
    words = "<x:is><x:r><x:t>Sun</x:t></x:r> <x:r><x:t>shine</x:t></x:r><x:rPh><x:t>サン</x:t></x:rPh></x:is>"
    rows = f'<x:row><x:c/><x:c t="inlineStr">{words}</x:c></x:row><x:row><x:c><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>'
    sheet = f'<x:worksheet xmlns:x="urn:a"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    assert load(with_part(saved(tmp_path / "book.xlsx", []), SHEET, sheet), None, "Sheet").lines == ["\tSunshine", "2"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("<row><c>", "damaged"),
        ('<row><c t="s"><v>99</v></c></row>', "damaged"),
        ('<row><c t="s"><v>-1</v></c></row>', "damaged"),
        ("<row><c><v>one</v></c></row>", "damaged"),
        ('<row><c r="XFD1"><v>1</v></c></row>', "limit of 2000 columns"),
        ('<row r="999999999999"/>', "past the limit"),
    ],
)
def test_a_broken_sheet_is_refused(tmp_path, rows, cause):
    path = with_part(saved(tmp_path / "book.xlsx", []), SHEET, f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    with pytest.raises(ValueError, match=cause):
        sunyear.read(path)

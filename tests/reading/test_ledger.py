"""Every line and column of a file is used, or counted with its reason."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from downloads import SAMPLES
from hypothesis import given
from hypothesis import strategies as st
from sunyear._reading.ledger import UNEXPLAINED, USED, Ledger
from sunyear._reading.one_file import read_one
from sunyear._reading.request import Request

HEADING = "station,date,sunshine"
DAYS = pd.date_range("2019", periods=400)
ROWS = [f"A,{day.date()},{i % 9}" for i, day in enumerate(DAYS)]
OTHER_LINES = {
    "": "blank",
    ",,": "blank",
    "# the recorder was cleaned": "of comments",
    HEADING: "of the heading",
    "A,2019-02-30,4": "with a fault",
    "B,2019-01-01,4": "of other stations",
    ROWS[0]: "with a repeated time",
}


def ledger_of(path, text, station=None):
    path.write_text(text, "utf-8")
    return read_one(path, Request({}, (), *[None] * 6, station, None, None)).ledger


@given(st.lists(st.tuples(st.integers(1, len(ROWS) - 1), st.sampled_from(list(OTHER_LINES))), max_size=7))
def test_each_line_is_counted_once_with_its_reason(tmp_path_factory, insertions):
    lines, expected = list(ROWS), {USED: len(ROWS), "of the heading": 2, "of the footer": 1}
    for at, line in insertions:
        lines.insert(at, line)
        expected[OTHER_LINES[line]] = expected.get(OTHER_LINES[line], 0) + 1
    text = "\n".join(["Our station", HEADING, *lines, "A,Total,1596"])
    assert ledger_of(tmp_path_factory.getbasetemp() / "ledger.csv", text, "A").counts() == expected


COLUMNS = {
    ("tmax", "21.5"): USED,
    ("station", "A"): USED,
    ("rain", ""): "empty",
    ("remark", ""): "empty",
    ("cloud", "75"): "unusable",
    ("Leaf wetness", "3"): "not recognised",
    ("index", "1"): "that counts or dates the rows",
}


@given(st.lists(st.sampled_from(list(COLUMNS)), unique=True))
def test_each_column_has_its_reason(tmp_path_factory, columns):
    names, cells = zip(("sunshine", "4"), *columns, strict=True)
    text = "\n".join([",".join(["date", *names]), *(",".join([str(day.date()), *cells]) for day in DAYS[:5]), ""])
    found = ledger_of(tmp_path_factory.getbasetemp() / "ledger.csv", text).columns
    assert found == dict(enumerate([USED, USED, *map(COLUMNS.get, columns)]))


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_providers_lines_are_explained(tmp_path, sample):
    station = {"OPEN_METEO_PLACES": "1", "JMA_HOURS": "甲"}.get(sample)
    counts = ledger_of(tmp_path / "download", SAMPLES[sample], station).counts()
    assert counts.total() == SAMPLES[sample].count("\n") + 1
    assert counts[USED] > 0
    assert not {UNEXPLAINED, "outside the table's layout"} & counts.keys()


def test_a_line_that_no_stage_accounts_for_gives_a_warning():
    ledger = Ledger(4)
    ledger.enter(np.array([1]), "of the heading")
    ledger.close(np.array([2, 4]))
    assert ledger.warnings == ["left out 1 line for no known reason, from line 3"]


def read(tmp_path, lines):
    (tmp_path / "station.csv").write_text("\n".join([*lines, ""]))
    return sunyear.read(tmp_path / "station.csv")


def test_a_short_file_joined_before_a_long_one_is_read(tmp_path):
    assert len(read(tmp_path, [HEADING, *ROWS[:3], HEADING, *ROWS[3:]]).data) == len(ROWS)


def test_rows_above_the_heading_are_not_lost_in_silence(tmp_path):
    with pytest.warns(sunyear.DataWarning, match="3 lines of data above the table's heading.*from line 1"):
        read(tmp_path, [*ROWS[:3], HEADING, *ROWS[3:]])


def test_a_second_table_with_its_columns_in_another_order_is_refused(tmp_path):
    rows = [f"{day.date()},{20 + day.day},{day.day}" for day in DAYS]
    with pytest.raises(ValueError, match="line 202 starts a table with other columns"):
        read(tmp_path, ["date,tmax,tmin", *rows[:200], "date,tmin,tmax", *rows[200:]])


def test_a_damaged_line_among_reports_is_named(tmp_path):
    times = pd.date_range("2022-06-01", periods=4, freq="h")
    lines = [f"{time:%Y%m%d%H%M} METAR ZZZZ {time:%d%H%M}Z 07002KT SCT020 21/08=" for time in times]
    lines[2:2] = ["202206010100 TAF ZZZZ 010100Z 0103/0124 07005KT CAVOK=", "202206010130 METAR ZZ"]
    with pytest.warns(sunyear.DataWarning, match="1 line outside the table's layout, from line 4"):
        assert "left out 1 line of forecasts, from line 3" in read(tmp_path, lines).notes

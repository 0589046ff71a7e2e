"""The compiled loops over text agree with Python's own, and leave Python no work that grows with a file."""

import csv
import sys

import numpy as np
import pandas as pd
import pytest
import sunyear
from downloads import isd_record
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import DE_BILT
from sunyear import _text

pytestmark = pytest.mark.filterwarnings("ignore::sunyear.DataWarning")


@settings(max_examples=300)
@given(st.text('1a ,"é', max_size=12))
def test_a_line_is_cut_as_the_csv_module_cuts_it_or_handed_back(text):
    line, handed_back = "7," + text, []
    _, columns = _text.cut([line, ""], 0, ",", 4, [0, 1, 2, 3], None, 100, lambda *odd: handed_back.append(odd))
    expected = [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True))]
    assert handed_back or [distinct[0] for _, distinct in columns] == [*expected, "", "", ""][:4]
    assert '"' in text or not handed_back


@settings(max_examples=300)
@given(st.text("019.-+e", max_size=7))
def test_a_plain_number_is_pythons(text):
    try:
        expected = float(text) if abs(float(text)) < 1e40 else np.nan
    except ValueError:
        expected = np.nan
    np.testing.assert_array_equal(_text.plain_numbers([text, text.replace(".", ",")])[0], [expected] * 2)


@settings(max_examples=300)
@given(st.floats(-1e11, 1e11) | st.sampled_from([-0.04, 0.5, 1.5, 1e15, np.inf]), st.integers(0, 4))
def test_a_number_is_written_as_python_writes_it(value, digits):
    written = _text.join_rows([_text.Numbers([value, np.nan], digits, "-99", 6)], 2, ",")
    assert written == f"{np.round(value, digits) + 0.0:6.{digits}f}\n   -99\n"


def lines_of_python(call):
    count = 0

    def trace(frame, event, _):
        nonlocal count
        count += 1
        return trace

    call()
    before = sys.gettrace()
    sys.settrace(trace)
    try:
        call()
    finally:
        sys.settrace(before)
    return count


def table(rows, step, stamp, **options):
    times, random = pd.date_range("1990", periods=rows, freq=step), np.random.default_rng(0)
    columns = {"date": times.strftime(stamp), "temp_air": random.uniform(0, 30, rows), "rain": random.random(rows)}
    return pd.DataFrame(columns).to_csv(index=False, **options)


LAYOUTS = {
    "ISO hours": lambda rows: table(rows, "h", "%Y-%m-%dT%H:%M:%SZ"),
    "days, in German": lambda rows: table(rows, "D", "%d.%m.%Y", sep=";", decimal=","),
    "days, in words": lambda rows: table(rows, "D", "%d %b %Y", quoting=csv.QUOTE_ALL),
    "spaces": lambda rows: table(rows, "h", "%Y-%m-%d %H:%M", sep=" ").replace('"', ""),
    "ISD": lambda rows: "".join(
        isd_record(time, further=f"ADDGA1025+{i:05}5999")
        for i, time in enumerate(pd.date_range("1990", periods=rows, freq="h").strftime("%Y%m%d%H51"))
    ),
    "DSSAT": lambda rows: (
        "@DATE  SRAD  TMAX\n" + "".join(pd.date_range("1990", periods=rows).strftime("%y%j  10.0  20.0\n"))
    ),
    "GHCN": lambda rows: "".join(pd.date_range("1990", periods=rows).strftime("USC00000001,%Y%m%d,TMAX,123,,,7,\n")),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_reading_takes_no_line_of_python_for_a_row(tmp_path, layout):
    counts = []
    for rows in (3000, 9000):
        (tmp_path / "file").write_text(LAYOUTS[layout](rows))
        assert len(sunyear.read(tmp_path / "file").data) == rows
        counts.append(lines_of_python(lambda: sunyear.read(tmp_path / "file")))
    assert counts[1] - counts[0] < 3000


@pytest.mark.parametrize("name", ["a.csv", "a.wth", "a.met"])
def test_writing_takes_no_line_of_python_for_a_row(tmp_path, name):
    counts = []
    for days in (3000, 9000):
        ghi = sunyear.daily_ghi(DE_BILT, pd.date_range("1990", periods=days), sunshine=4)
        rows = pd.DataFrame({"ghi": ghi, "temp_max": 20.0, "temp_min": 8.0, "precipitation": 1.0, "source": "x"})
        counts.append(lines_of_python(lambda rows=rows: sunyear.write(tmp_path / name, rows, DE_BILT)))
    assert counts[1] - counts[0] < 3000

"""--changes, --present and --future."""

import calendar
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import daily_station
from sunyear._cli import main

PLACE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"
WARMING = np.arange(1, 13) / 4


def table(headings="month,temp_air,ghi", row="{month},{warming},1.05"):
    rows = (row.format(month=i, name=calendar.month_abbr[i], warming=x) for i, x in enumerate(WARMING, 1))
    return "\n".join([headings, *rows]) + "\n"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    daily_station(2019).data.assign(precipitation=np.resize([0, 0, 4.0], 365)).rename_axis("date").to_csv("in.csv")


def run(command, changes=None):
    if changes is not None:
        Path("changes.csv").write_text(changes, "utf-8")
        command += " --changes changes.csv"
    return main(f"{command} {PLACE}".split())


def months(path):
    return sunyear.read(path).data.resample("MS").mean()


@pytest.mark.parametrize("model", ["", "--model hargreaves"])
def test_a_file_moves_by_what_the_table_asks_and_says_so(model):
    assert run(f"hourly in.csv {model} -o now.epw") == run(f"hourly in.csv {model} -o then.epw", table()) == 0
    now, then = months("now.epw"), months("then.epw")
    np.testing.assert_allclose(then.temp_air - now.temp_air, WARMING, atol=0.05)
    np.testing.assert_allclose(then.ghi / now.ghi, 1.05, atol=0.002)
    assert "the changes are those of changes.csv" in Path("then.epw").read_text("utf-8")


def test_changes_of_nothing_give_the_same_file():
    assert (
        run("hourly in.csv --name A -o a.epw") == run("hourly in.csv --name A -o b.epw", table(row="{month},0,1")) == 0
    )
    assert Path("a.epw").read_bytes() == Path("b.epw").read_bytes()


@pytest.mark.parametrize(
    "text",
    [
        "Our scenario\n\n" + table("Monat;tas (°C);pr;Remarks", "{name};{warming};1.5;checked").replace(".", ","),
        table(",Month,Temperature [K],Rain (factor)", "{month},{name},+{warming},1.5") + "13,Year,1.6,1.5\n",
        "\n".join(
            np.array(table("month tmax tmin rain", "{month} {warming} {warming} 1.5").splitlines())[
                [0, *range(12, 0, -1)]
            ]
        ),
    ],
)
def test_tables_as_people_have_them(text):
    assert run("daily in.csv -o now.met") == run("daily in.csv -o then.met", text) == 0
    now, then = months("now.met"), months("then.met")
    np.testing.assert_allclose(then.temp_max - now.temp_max, WARMING, atol=0.02)
    np.testing.assert_allclose(then.precipitation, 1.5 * now.precipitation)
    np.testing.assert_array_equal(then.ghi, now.ghi)


@pytest.mark.parametrize(
    ("options", "text", "message"),
    [
        ("", table("month,temp_air,ghi (%)"), "ghi is in %: give a factor"),
        ("", table(row="{month},{warming},5"), "outside 0.5 to 1.5"),
        ("", table("month,temp_air,cloud"), "unknown change 'cloud'"),
        ("", table("month,temp_air,tas"), "two columns are both temp_air"),
        ("", table("month,temp_air,"), "has no heading"),
        ("", table(row="{month},,1"), "temp_air is '' in month 1"),
        ("", table(row="{month},2,1,05"), "more cells than there are headings"),
        ("", table().replace("12,", "11,"), "one row for each month"),
        ("", "", "no line names the month"),
        ("-o changes.csv", table(), "changes.csv"),
        ("--base in.csv -o a.epw", table(), "--base keeps"),
        ("--future in.csv", None, "both --present and --future"),
        ("--present in.csv --future in.csv", None, "too short"),
    ],
)
def test_what_is_refused(options, text, message, capsys):
    assert run(f"hourly in.csv {options}", text) == 1
    assert message in capsys.readouterr().err


def test_two_records_morph_a_typical_year():
    years = pd.concat(sunyear.read("in.csv").data.shift(365 * i, "D") for i in range(10)).rename_axis("date")
    years.to_csv("now.csv")
    years.add([0, 2, 3, 0]).shift(365 * 40 + 10, "D").to_csv("then.csv")
    assert run("typical now.csv -o a.met") == run("typical now.csv -o b.met --present now.csv --future then.csv") == 0
    moved = months("b.met") - months("a.met")
    np.testing.assert_allclose(moved[["temp_min", "temp_max", "ghi"]], [[2, 3, 0]] * 12, atol=0.05)

"""`sunyear rank` with a choice of models, and its table."""

from pathlib import Path

import pandas as pd
import pytest
import sunyear
from samples import ERZINCAN_MEASURED, ERZINCAN_SUNSHINE
from sunyear._cli import main

RANK = "rank months.csv --lat 39.44 --geometry cooper --solar-constant 1353 --days klein"


@pytest.fixture(autouse=True)
def erzincan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = {"month": range(1, 13), "sunshine (h/day)": ERZINCAN_SUNSHINE, "ghi (MJ/m2/day)": ERZINCAN_MEASURED}
    pd.DataFrame(rows).to_csv("months.csv", index=False)
    sunyear.model("kaya_2012").save("own.json")


def test_a_choice_of_models_and_their_table():
    assert main(f"{RANK} --models page_1961,angstrom_fitted -m own.json --target clearness --table a.csv".split()) == 0
    table = pd.read_csv("a.csv", index_col="model", encoding="utf-8")
    printed = {"page_1961": 1.191, "angstrom_fitted": 0.321, "own.json": 0.321}  # Kaya 2012, Table 3
    assert table.rmse.to_dict() == pytest.approx(printed, abs=0.001)


@pytest.mark.parametrize(("option", "whole"), [("", False), ("--all", True)])
def test_the_best_few_are_printed_and_all_are_written(capsys, option, whole):
    assert main(f"{RANK} --table a.md {option}".split()) == 0
    assert ("togrul_2002" in capsys.readouterr().out) == whole
    assert "togrul_2002" in Path("a.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--table a.xlsx", ".csv, .md or .tex"),
        ("--table months.csv", "is an input"),
        ("--table a.csv -o a.csv", "a file of its own"),
        ("--models own.json -o own.json", "is an input"),
    ],
)
def test_outputs_that_are_refused(capsys, options, cause):
    assert main(f"{RANK} {options}".split()) != 0
    assert cause in capsys.readouterr().err

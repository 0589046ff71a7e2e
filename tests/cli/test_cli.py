import io
import json
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
from matplotlib.image import imread
from samples import DE_BILT, ERZINCAN, ERZINCAN_SUNSHINE, daily_station
from sunyear._cli import main
from system import link

SITE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    rows = daily_station(2019).data
    rows.to_csv("days.csv", index_label="date")
    ghi = sunyear.daily_ghi(DE_BILT, None, sunyear.model("angstrom", a=0.19, b=0.58), sunshine=rows.sunshine)
    rows.assign(ghi=ghi).to_csv("measured.csv", index_label="date")
    pd.DataFrame({"month": range(1, 13), "sunshine": ERZINCAN_SUNSHINE}).to_csv("months.csv", index=False)

    def run(command, succeeds=True):
        status = main(shlex.split(command))
        printed = capsys.readouterr()
        assert (status == 0) == succeeds, printed.err
        return printed

    return run


def table(text):
    return pd.read_csv(io.StringIO(text), index_col="time", parse_dates=True)


def test_demo(tmp_path):
    printed = subprocess.run(
        [sys.executable, "-m", "sunyear", "demo"], cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout
    hours = pd.read_csv(tmp_path / "erzincan.csv")
    assert "21.827" in printed
    assert str(tmp_path.resolve() / "erzincan.csv") in printed
    assert hours.ghi.sum() * 0.0036 == pytest.approx(5202, rel=0.02)


def test_the_sample_is_labelled_and_serves_every_command(run):
    run("demo --sample station.csv")
    assert "Made-up" in Path("station.csv").read_text().splitlines()[0]
    for command in ("hourly -o a.epw", "daily -o a.wth", "fit"):
        assert "warning" not in run(f"{command} station.csv {SITE}").err
    run("demo --sample station.csv")


def test_no_input_is_overwritten(run):
    sunyear.model("angstrom").save("site.model")
    run(f"hourly days.csv {SITE} -o base.epw")
    link("link.png", "site.model")
    before = {file: file.read_bytes() for file in Path().iterdir()}
    for command in (
        "hourly days.csv -m site.model -o site.model --format csv",
        "daily days.csv -m site.model --plot link.png",
        "fit measured.csv -m site.model -o site.model",
        "rank measured.csv -o measured.csv",
        "hourly days.csv --base base.epw -o ./base.epw",
    ):
        assert "is an input" in run(f"{command} {SITE}", succeeds=False).err
    assert "not a sample" in run("demo --sample days.csv", succeeds=False).err
    assert {file: file.read_bytes() for file in Path().iterdir()} == before


def test_a_warning_is_printed_once(run):
    printed = run(f"daily measured.csv {SITE} -m angstrom").err
    assert printed.count("was not used") == printed.count("warning: angstrom was not used") == 1


def test_us_units(run):
    days = daily_station(2019).data
    (days[["temp_max", "temp_min"]] * 1.8 + 32).to_csv("us.csv", index_label="date")
    ghi = table(run(f"daily us.csv {SITE} --units us -m hargreaves").out).ghi
    np.testing.assert_allclose(ghi, sunyear.daily_ghi(DE_BILT, None, "hargreaves", **days), atol=1e-4)


def test_models(run):
    assert "kaya_2012" in run("models").out
    assert len(json.loads(run("models --json").out)) == len(sunyear.models())


def test_daily_and_hourly_give_the_librarys_numbers(run):
    weather = daily_station(2019).weather
    printed = run(f"daily days.csv {SITE} -m hargreaves")
    np.testing.assert_allclose(
        table(printed.out).ghi, sunyear.daily_ghi(DE_BILT, None, "hargreaves", **weather), atol=1e-4
    )
    assert "temp_max from temp_max in °C" in printed.err
    hours = table(run(f"hourly days.csv {SITE} --seed 4").out)
    np.testing.assert_allclose(hours.ghi, sunyear.hourly_ghi(DE_BILT, 2019, seed=4, **weather), atol=1e-3)


@pytest.mark.parametrize("model", ["kaya_2012", "sivkov"])
def test_twelve_months_make_any_year(run, model):
    hours = table(run(f"hourly months.csv --lat 39.44 --lon 39.3 --utc-offset 3 --year 2024 -m {model}").out)
    np.testing.assert_allclose(
        hours.ghi, sunyear.hourly_ghi(ERZINCAN, 2024, model, sunshine=ERZINCAN_SUNSHINE), atol=1e-3
    )


def test_simulator_files_are_scattered_the_same_way_each_time(run):
    for name, options in (("a", ""), ("b", "--seed 0"), ("smooth", "--smooth")):
        run(f"hourly days.csv {SITE} -o {name}.epw {options}")
    first, second, smooth = (sunyear.read(f"{name}.epw").ghi for name in ("a", "b", "smooth"))
    assert first.equals(second)
    assert (first - smooth).abs().max() > 100
    run("hourly days.csv --base smooth.epw -o over.epw")
    assert sunyear.read("over.epw").ghi.equals(first)


def test_fit_save_and_use(run):
    assert "standard error" in run("fit measured.csv --lat 52.1 --utc-offset 1 -m angstrom --by season").out
    fitted = json.loads(run(f"fit measured.csv {SITE} -m angstrom -o site.json --json").out)
    assert fitted["coefficients"] == pytest.approx({"a": 0.19, "b": 0.58})
    np.testing.assert_allclose(
        table(run(f"daily days.csv {SITE} -m site.json").out).ghi, pd.read_csv("measured.csv").ghi, atol=1e-4
    )


def test_rank(run):
    assert json.loads(run(f"rank measured.csv {SITE} --json").out)["models"][0]["score"]["rmse"] < 1e-6
    assert "hargreaves_fitted" in run(f"rank measured.csv {SITE}").out


@pytest.mark.parametrize("command", ["daily days.csv", "hourly days.csv", "fit measured.csv", "rank measured.csv"])
def test_plots(run, command):
    run(f"{command} {SITE} --plot picture.png")
    assert imread("picture.png").std() > 0.05


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (f"hourly nowhere.csv {SITE}", "nowhere.csv: No such file"),
        (f"hourly . {SITE}", "directory"),
        ("hourly days.csv --lat 52", "add --lon"),
        ("daily days.csv --lat north", "--lat"),
        ("daily days.csv --lat 520", "latitude is 520"),
        ("daily days.csv --lat -52", "latitude's sign"),
        (f"daily days.csv {SITE} -m angstroem", "did you mean 'angstrom'"),
        (f"hourly days.csv {SITE} -m zhang_huang", "needs temp_air and cloud"),
        (f"hourly days.csv {SITE} --year 1999", "no rows for 1999"),
        (f"hourly days.csv {SITE} -o days.csv", "is an input"),
        (f"hourly days.csv {SITE} -o no/such.csv", "no folder"),
        (f"hourly days.csv {SITE} --column sunshine=sunshine:furlongs", "not one of its units"),
        (f"hourly days.csv {SITE} -m days.csv", "not a saved sunyear model"),
        ("hourly months.csv --lat 39 --lon 39 -o a.epw", "--base"),
        (f"fit days.csv {SITE}", "no measured radiation"),
        (f"hourly months.csv {SITE} --year 2300", "year is 2300"),
        (f"fit measured.csv {SITE} --years {'9' * 30}", "must be a year"),
        (f"daily days.csv {SITE} -o a.epw", "use `sunyear hourly`"),
        (f"hourly days.csv {SITE} -o a.WTH", "use `sunyear daily`"),
        (f"daily days.csv {SITE} --plot a.doc", "cannot draw"),
        (f"daily days.csv {SITE} --plot a.png -o a.png", "a file of its own"),
        pytest.param(f"daily days.csv {SITE} -m {'x' * 5000}", "unknown model", id="long model"),
        pytest.param(f"daily days.csv {SITE} --column {'x' * 5000}", "must be NAME=HEADING", id="long column"),
        ("frobnicate", "No such command"),
    ],
)
def test_a_fault_is_one_line(run, command, message):
    printed = run(command, succeeds=False)
    assert printed.out == ""
    assert printed.err.count("\n") == 1
    assert message in printed.err
    assert len(printed.err) < 800

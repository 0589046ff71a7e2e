"""Every option that a message suggests is followed, and must lead on."""

# ruff: noqa: E501

import re
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from samples import DE_BILT
from sunyear._cli import main

SITE = "--lat 52.1 --lon 5.18 --elevation 2 --utc-offset 1"
DAYS = pd.date_range("2019", "2020-12-31", name="date")
HOURS = pd.date_range("2019", periods=8760, freq="h", name="time")
RANDOM = np.random.default_rng(0)


def days(**changes):
    """Each change is a column's first row, its stop and the value between them."""
    low = (6 - 6 * np.cos(np.arange(731) / 58.1) + RANDOM.normal(0, 1, 731)).round(1)
    table = pd.DataFrame(
        {"tmax": low + RANDOM.integers(3, 12, 731), "tmin": low, "rain": np.resize([0, 0, 4], 731)}, DAYS
    )
    table["wind"] = RANDOM.uniform(1, 5, 731).round(1)
    table["ghi"] = (sunyear.sun_days(DE_BILT, DAYS.values).extraterrestrial * RANDOM.uniform(0.2, 0.7, 731)).round(2)
    return changed(table, changes)


def hours(**changes):
    warmth = 10 + 4 * np.cos((HOURS.hour - 14) * np.pi / 12) + RANDOM.normal(0, 0.3, 8760)
    table = pd.DataFrame({"temp": warmth, "rh": 75 - warmth, "cloud": RANDOM.random(8760), "rain": 0.0}, HOURS)
    return changed(table.round(2), changes)


def changed(table, changes):
    for name, (first, stop, value) in changes.items():
        table[name] = table[name].astype(float)
        table.iloc[first:stop, table.columns.get_loc(name)] = value
    return table


def without_whole_years():
    """Each of four years lacks another month."""
    table = pd.concat([days()[:730]] * 2).set_axis(pd.date_range("2017", periods=1460, name="date"))
    return table[table.index.month != table.index.year - 2015]


def workbook():
    with pd.ExcelWriter("in.xlsx") as book:
        for name in ("One", "Two"):
            days()[:30].to_excel(book, sheet_name=name)


def grid(**variables):
    cells = {"time": DAYS[:20].rename("time"), "lat": [52.0], "lon": [5.0]}
    arrays = {name: (list(cells), np.full((20, 1, 1), x), {"units": unit}) for name, (x, unit) in variables.items()}
    xr.Dataset(arrays, cells).to_netcdf("in.nc")


def repeated(table, rows):
    return pd.concat([table, table.iloc[rows] + 1]).sort_index()


GAP = np.nan
EPW, WTH, CSV = (
    f"{command} in.csv {SITE} -o {name}"
    for command, name in (("hourly", "a.epw"), ("daily", "A.WTH"), ("daily", "a.csv"))
)
# A file, a command, and what a user would put for the options whose hints leave a choice.
CASES = {
    "a gap in the temperature": (lambda: days(tmax=(40, 44, GAP)), f"{EPW} --year 2019", ""),
    "a gap longer than was allowed": (lambda: days(tmax=(40, 49, GAP)), f"{WTH} --fill-gaps 2", ""),
    "a gap across New Year": (lambda: days(tmin=(362, 370, GAP)), f"{EPW} --year 2019", ""),
    "a record that ends early": (lambda: days()[:-2], f"{EPW} --year 2020", ""),
    "a record that starts late": (lambda: days()[3:], f"{WTH} --year 2019", ""),
    "hours that end early, in UTC": (lambda: hours()[:-40].tz_localize("UTC"), EPW, ""),
    "hours that start late, in UTC": (lambda: hours()[50:].tz_localize("UTC"), EPW, ""),
    "missing hours in a crop's days": (lambda: hours(temp=(1000, 1030, GAP)), WTH, ""),
    "hours without any report": (lambda: hours().drop(HOURS[4000:4030]), EPW, ""),
    "radiation alone has a gap": (lambda: days(ghi=(100, 103, GAP)).assign(temp=9)[["ghi", "temp"]], f"{EPW} --year 2019", ""),
    "months without wind": (lambda: days(wind=(100, 200, GAP)), f"{EPW} --year 2019", ""),
    "months without humidity": (lambda: hours(rh=(1000, 3000, GAP)), EPW, ""),
    "a year without radiation or weather": (lambda: days(**dict.fromkeys(["ghi", "tmax"], (500, 600, GAP))), WTH, "--year 2019"),
    "crossed extremes": (lambda: days(tmin=(50, 51, 40)), WTH, ""),
    "crossed extremes in an estimate": (lambda: days(tmin=(50, 51, 40)).drop(columns="ghi"), f"{EPW} --year 2019", ""),
    "a code in the wind": (lambda: days(wind=(50, 52, -99)), f"{EPW} --year 2019", "--missing -99"),
    "impossible rain": (lambda: days(rain=(50, 51, 5000)), WTH, ""),
    "too much sunshine": (lambda: days().assign(sun=np.where(DAYS.day_of_year == 5, 15, 2))[["sun", "tmax", "tmin", "rain"]], WTH, ""),
    "another program's ending": (days, CSV.replace("a.csv", "a.tm2"), "--format csv"),
    "two years": (days, EPW, "--year 2019"),
    "each of two years": (days, EPW, "--each-year"),
    "two winters": (days, f"{EPW} --first-month 7", "--year 2019"),
    "a gap in a winter": (lambda: days(tmax=(400, 404, GAP)), f"{EPW} --year 2019 --first-month 7", ""),
    "a winter that ends early": (lambda: days()[181:543], f"{EPW} --year 2019 --first-month 7", ""),
    "no site": (days, "daily in.csv -o a.csv", "--lat 52"),
    "no longitude": (days, "hourly in.csv --lat 52 -o a.csv", "--lon 5"),
    "Fahrenheit": (lambda: 1.8 * days()[["tmax", "tmin"]] + 32, CSV, "--units us"),
    "no known column": (lambda: days()[["rain"]].set_axis(["Soleil"], axis=1), CSV, "--column sunshine=Soleil:h"),
    "radiation of no unit": (lambda: 1000 * days()[["ghi"]].set_axis(["IRRAD"], axis=1), CSV, "--column ghi=IRRAD:kJ/m2"),
    "two stations": (lambda: pd.concat([days().assign(station=x) for x in "AB"]), CSV, "--station B"),
    "days that could be months": (lambda: "date,sun\n01/02/2019,3\n02/02/2019,4\n", CSV, "--date-order dmy"),
    "a mark for thousands": (lambda: "date;ghi (kJ/m2)\n2019-01-01;1.250\n2019-01-02;900\n", CSV, "--decimal ,"),
    "a word for a gap": (lambda: "date,sun\n2019-01-01,kaputt\n2019-01-02,2\n", CSV, ""),
    "two sheets": (workbook, CSV.replace("in.csv", "in.xlsx"), "--sheet Two"),
    "the wrong code page": (lambda: days().rename(columns={"wind": "Rüzgar"}), f"{CSV} --encoding ascii", "--encoding utf-8"),
    "daylight saving": (
        lambda: hours().tz_localize("Etc/GMT-1").tz_convert("Europe/Amsterdam").tz_localize(None),
        CSV,
        "--timezone Europe/Amsterdam",
    ),
    "repeats in another year": (lambda: repeated(days(), [5, 6, 7]), f"{CSV} --year 2020", ""),
    "no temperature": (lambda: days()[["ghi"]], f"{EPW} --year 2019", "--base base.epw"),
    "a model that is not needed": (days, f"{CSV} --model hargreaves", ""),
    "a rank of no extreme": (without_whole_years, f"typical in.csv {SITE} -o a.csv --rank 2 --by-month", "--extreme hot"),
    "no whole year": (without_whole_years, f"typical in.csv {SITE} -o a.csv --extreme hot", "--by-month"),
    "a grid's unknown names": (lambda: grid(n=(4, "okta")), "grid in.nc --daily -o a.nc", "--variable cloud=n"),
    "a grid's impossible value": (lambda: grid(sund=(np.where(np.arange(20) == 3, 20, 2)[:, None, None], "h")), "grid in.nc --daily -o a.nc", ""),
}  # fmt: skip
# These are offered as things to check, and no one value follows from the message.
TO_CHECK = {"--stamp", "--since-midnight", "--utc-offset", "--years", "--wind-height"}
WHOLE_HINT = re.compile(
    r"--fill-gaps \d+|--on-invalid nan|--ignore-measured|--missing \w+|(?:--column \w+=(?![\w':]) ?)+"
)


def options_in(text):
    return set(re.findall(r"--[a-z][a-z-]+", text))


@pytest.mark.parametrize("case", CASES)
def test_each_hint_leads_on(case, tmp_path, monkeypatch, capsys):
    make, command, answer = CASES[case]
    monkeypatch.chdir(tmp_path)
    if (content := make()) is not None:
        Path("in.csv").write_text(content if isinstance(content, str) else content.to_csv(), "utf-8")
    if "--base" in answer:
        station = sunyear.Station(hours().rename(columns={"temp": "temp_air"}), "hourly")
        sunyear.write("base.epw", sunyear.solar_year(station, DE_BILT), DE_BILT, weather=station)
    for _ in range(4):
        status = main(shlex.split(command))
        said = [line for line in capsys.readouterr().err.splitlines() if line.startswith(("error", "warning"))]
        advice = " ".join(said)
        if not status and not options_in(advice):
            return
        if answer and options_in(answer) <= options_in(advice):
            hint, answer = answer, ""
        else:
            found = WHOLE_HINT.search(advice)
            assert found, f"no way out: {advice}"
            hint = found[0].strip()
        assert f" {hint} " not in f"{command} ", f"it asks for what was given: {advice}"
        command += f" {hint}"
    pytest.fail(f"the hints lead nowhere: {advice}")


def test_every_option_in_a_message_is_followed_here():
    package = Path(sunyear.__file__).parent
    texts = [path.read_text("utf-8") for path in package.rglob("*.py") if "_cli" not in path.parts]
    followed = options_in(WHOLE_HINT.pattern + " ".join(answer for _, _, answer in CASES.values()))
    refused = {"--split", "--rank", "--weigh-rain"}  # messages name these only as what was given in vain
    assert {option for text in texts for option in options_in(text)} - TO_CHECK - followed <= refused


def test_dssat_gets_no_day_that_it_stops_on(tmp_path):
    """Its check wants radiation above 0, and a maximum above the minimum. Both at 0 mean a missing day."""
    table = days(tmax=(40, 41, 0), tmin=(40, 41, 0), ghi=(3, 4, 0.02))[:365]
    table = table.rename(columns={"tmax": "temp_max", "tmin": "temp_min", "rain": "precipitation"})
    notes = sunyear.write(tmp_path / "A.WTH", table, DE_BILT)
    written = sunyear.read(tmp_path / "A.WTH").data
    assert (written.ghi >= 0.1).all()
    assert (written.temp_max > written.temp_min).all()
    assert sum("DSSAT stops" in note for note in notes) == 2

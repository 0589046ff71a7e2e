"""The optical depths of cooling design days."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
from ladybug.ddy import DDY
from pvlib.atmosphere import get_relative_airmass
from samples import DE_BILT, made_up_years
from sunyear._cli import main

RECORD = made_up_years()
AIR = RECORD.data.loc["2015", ["temp_air", "temp_dew"]]
pytestmark = pytest.mark.filterwarnings("ignore:design conditions come from")


def sky_of(folder, rows, site=DE_BILT):
    dark = pd.Series(0.0, pd.date_range("2015", periods=24, freq="h"))
    notes = sunyear.write(folder / "a.csv", dark, site, weather=replace(RECORD, data=rows), ddy=folder / "a.ddy")
    heating, _, cooling, *_ = DDY.from_ddy_file(str(folder / "a.ddy")).design_days
    assert heating.sky_condition.clearness == 0
    assert cooling.sky_condition.use_2017
    return (cooling.sky_condition.tau_b, cooling.sky_condition.tau_d), " ".join(notes)


def with_clear_days(beam, diffuse):
    """Every seventh day has ASHRAE's sky of these depths, and the others are cloudy."""
    sun = sunyear.sun_hours(DE_BILT, 2015)
    up = sun.cos_zenith > 0
    normal = np.divide(sun.extraterrestrial, sun.cos_zenith, out=np.zeros(8760), where=up)
    air_mass = get_relative_airmass(np.degrees(np.arccos(sun.cos_zenith)), "kastenyoung1989")
    dni = normal * np.exp(-beam * air_mass ** (1.454 - 0.406 * beam - 0.268 * diffuse + 0.021 * beam * diffuse))
    dhi = normal * np.exp(-diffuse * air_mass ** (0.507 + 0.205 * beam - 0.080 * diffuse - 0.190 * beam * diffuse))
    dni *= np.where(AIR.index.dayofyear % 7, 0.2, 1)
    return AIR.assign(ghi=dhi + dni * sun.cos_zenith, dni=dni, dhi=dhi)


@pytest.mark.parametrize("depths", [(0.25, 2.6), (0.556, 1.779)])
def test_the_depths_of_the_clearest_days_are_found(tmp_path, depths):
    rows = with_clear_days(*depths)
    found, notes = sky_of(tmp_path, rows)
    assert found == pytest.approx(depths, abs=0.002)
    assert "3 clearest of 31 days in July" in notes

    clouded = rows.index.hour == 15
    rows.loc[clouded, ["ghi", "dni"]] = np.stack([rows.dhi[clouded], 0 * rows.dhi[clouded]], 1)
    assert sky_of(tmp_path, rows)[0] == pytest.approx(depths, abs=0.002)


def test_without_measurements_the_sky_is_clearer_in_the_mountains_and_in_dry_air(tmp_path):
    (low, _), notes = sky_of(tmp_path, AIR)
    (high, _), _ = sky_of(tmp_path, AIR, sunyear.Site(52.1, 5.18, 3000, 1))
    (dry, _), _ = sky_of(tmp_path, AIR.assign(temp_dew=AIR.temp_dew - 20))
    assert "a clean one for the site's height and humidity" in notes
    assert max(high, dry) < low - 0.03


def test_too_few_measured_days_and_estimates_are_not_taken_for_clear_ones(tmp_path):
    rows, clean = with_clear_days(0.556, 1.779), sky_of(tmp_path, AIR)[0]
    assert sky_of(tmp_path, rows.assign(estimated=1.0))[0] == clean
    rows.loc["2015-07-11":, ["ghi", "dni", "dhi"]] = np.nan
    found, notes = sky_of(tmp_path, rows)
    assert found == clean
    assert "10 days of July have measured radiation to go by, and 15 are needed" in notes


@pytest.mark.parametrize("changes", [{"temp_air": 2}, {"temp_air": 2, "ghi": 1.05}], ids=str)
def test_a_morphed_record_keeps_its_clear_sky(tmp_path, changes):
    future = sunyear.morph(replace(RECORD, data=with_clear_days(0.556, 1.779)), DE_BILT, **changes)
    sunyear.write(tmp_path / "a.csv", future.ghi, DE_BILT, weather=future, ddy=tmp_path / "a.ddy")
    sky = DDY.from_ddy_file(str(tmp_path / "a.ddy")).design_days[2].sky_condition
    assert (sky.tau_b, sky.tau_d) == pytest.approx((0.556, 1.779), abs=0.002)


def test_ignored_measurements_have_no_say(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with_clear_days(0.556, 1.779).assign(cloud=0.5).to_csv("station.csv")
    for options, said in (([], "3 clearest"), (["--ignore-measured"], "a clean one")):
        place = "--lat 52.1 --lon 5.18 --utc-offset 1"
        assert main([*f"hourly station.csv {place} -o a.csv --ddy a.ddy".split(), *options]) == 0
        assert said in Path("a.ddy").read_text("utf-8")


def test_energyplus_gives_the_sun_of_the_clearest_days_in_each_of_its_files(tmp_path):
    pytest.importorskip("pyenergyplus", reason="the simulators extra is not installed")
    from bench.accuracy.design_days import errors, sample_files

    found = pd.concat({path.stem: errors(path, tmp_path, whole_only=True) for path in sample_files()})
    assert len(found) >= 16
    assert found[["day's DNI", "peak DNI"]].abs().max(axis=None) < 0.1, found

"""FMPy validates and runs the units that `sunyear fmu` writes, and gets the Stepper's numbers."""

import subprocess
import sys
import zipfile
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
import sunyear
from c_programs import needs_compiler
from samples import DE_BILT, IN_FLOAT32, dates_of, inputs_for
from sunyear._cli import main
from sunyear._fmu import packing

fmpy = pytest.importorskip("fmpy")
pytestmark = [] if packing.has_visual_studio() else [needs_compiler]

SITE = ["--lat", "52.1", "--lon", "5.18", "--elevation", "2", "--utc-offset", "1", "--year", "2019"]
JULY = 181 * 86400
CLOSE = {"rtol": 1e-9, "atol": 1e-7}


def written(path, *options):
    with mock.patch.object(packing, "CONFIGURATION", "Debug"):  # it compiles far sooner
        assert main(["fmu", "-o", str(path), *SITE, *map(str, options)]) == 0
    return path


@pytest.fixture(scope="module")
def hourly(tmp_path_factory):
    return written(tmp_path_factory.mktemp("fmu") / "de bilt.fmu", "--plane", "90,180", "--plane", "30,90")


@pytest.fixture(scope="module")
def fitted():
    weather = inputs_for("bristow_campbell", DE_BILT, 2019)
    measured = 0.9 * sunyear.daily_ghi(DE_BILT, dates_of(2019), "bristow_campbell", **weather)
    measured[measured == 0] = np.nan
    return sunyear.fit(DE_BILT, dates_of(2019), measured, "bristow_campbell", by="season", geometry="fao56", **weather)


@pytest.fixture(scope="module")
def daily(tmp_path_factory, fitted):
    folder = tmp_path_factory.mktemp("fmu")
    fitted.save(folder / "model.json")
    return written(folder / "site.fmu", "--model", folder / "model.json")


class Running:
    def __init__(self, unit, description, time):
        self.unit, self.time = unit, time
        self.references = {one.name: one.valueReference for one in description.modelVariables}

    def step(self, seconds, *outputs, **inputs):
        self.unit.setReal([self.references[name] for name in inputs], list(inputs.values()))
        self.unit.doStep(self.time, seconds)
        self.time += seconds
        return self.unit.getReal([self.references[name] for name in outputs])


@contextmanager
def running(path, start):
    description = fmpy.read_model_description(path)
    unit = fmpy.instantiate_fmu(fmpy.extract(path, path.with_suffix("")), description)
    unit.setupExperiment(startTime=start)
    unit.enterInitializationMode()
    unit.exitInitializationMode()
    yield Running(unit, description, start)
    unit.terminate()
    unit.freeInstance()


def test_the_units_are_valid_and_hold_their_sources(hourly, daily):
    from fmpy.validation import validate_fmu

    for path in (hourly, daily):
        assert validate_fmu(str(path)) == []
        assert set(fmpy.supported_platforms(path)) == {"c-code", fmpy.platform}
        assert {"sources/sunyear.c", "sources/sunyear.h"} < set(zipfile.ZipFile(path).namelist())


def test_a_plain_simulation_gives_the_hours(hourly):
    result = fmpy.simulate_fmu(hourly, start_values={"cloud": 0.5}, output_interval=3600)
    np.testing.assert_allclose(result["ghi"][1:], sunyear.hourly_ghi(DE_BILT, 2019, cloud=np.full(8760, 0.5)), **CLOSE)


@pytest.mark.parametrize("minutes", [60, 10])
def test_the_steppers_numbers_with_rollbacks_across_new_year(hourly, minutes):
    stepper = sunyear.Stepper(DE_BILT, 2019, minutes=minutes, start="2019-12-31", across_years=True)
    names = ["ghi", "dni", "dhi", "zenith", "azimuth", "plane_1", "plane_2", "plane_2_direct"]
    with running(hourly, 364 * 86400) as run:
        for cloud in np.random.default_rng(0).random(2 * 1440 // minutes):
            state, time = run.unit.getFMUstate(), run.time
            saved = run.unit.serializeFMUstate(state)
            run.unit.freeFMUstate(state)
            run.step(5000, cloud=1)
            state, run.time = run.unit.deSerializeFMUstate(saved), time
            run.unit.setFMUstate(state)
            run.unit.freeFMUstate(state)
            stepper.step(cloud=cloud)
            light, planes = stepper.light(), stepper.tilted([90, 30], [180, 90])
            expected = [*light[:3], *light[4:], *planes.total, planes.direct[1]]
            got = run.step(60 * minutes, *names, cloud=cloud)
            np.testing.assert_allclose(got, expected, **IN_FLOAT32)  # the unit is built for another level
            np.testing.assert_allclose([got[0], *got[3:5]], [expected[0], *expected[3:5]], **CLOSE)


def test_any_communication_step_keeps_the_energy(hourly):
    steps = [0.25, 7, 420, 52.75, 3120, 7200, 1234.5, 600, 30000]
    steps.append(86400 - sum(steps))
    with running(hourly, JULY + 0.0) as run:
        energy = sum(seconds * run.step(seconds, "ghi", cloud=0.4)[0] for seconds in steps * 2)
    hours = sunyear.hourly_ghi(DE_BILT, 2019, cloud=np.full(8760, 0.4))
    assert energy == pytest.approx(3600 * hours[24 * 181 : 24 * 183].sum(), rel=1e-9)


@pytest.mark.parametrize("seconds", [3600, 7000])
@pytest.mark.parametrize("foresight", [True, False])
def test_a_fitted_model_that_looks_at_tomorrow(daily, fitted, seconds, foresight):
    stepper = sunyear.Stepper(DE_BILT, 2019, fitted, minutes=1, start="2019-07-01")
    days = [{"temp_max": 20 + 3 * day, "temp_min": 10 + day} for day in range(3)]
    days = [day | {"next_temp_min": day["temp_min"] + 1} for day in days] if foresight else days
    expected = [stepper.step(**{"next_temp_min": np.nan} | day) for day in days for _ in range(1440)]
    with running(daily, JULY) as run:
        starts = range(0, 3 * 86400 - seconds, seconds)
        got = [run.step(seconds, "ghi", **days[start // 86400])[0] for start in starts]
    assert max(got) > 400
    np.testing.assert_allclose(got, [np.repeat(expected, 60)[x : x + seconds].mean() for x in starts], **CLOSE)


def test_a_refused_step_names_its_cause_and_can_be_tried_again(hourly, capfd):
    with running(hourly, JULY + 43200) as run:
        with pytest.raises(Exception, match="fmi2DoStep"):
            run.step(3600, cloud=8)
        assert "cloud is impossible" in capfd.readouterr().out
        expected = sunyear.Stepper(DE_BILT, 2019, start="2019-07-01 12:00").step(cloud=1)
        assert run.step(3600, "ghi", cloud=1) == pytest.approx([expected])


def test_parameters_move_the_unit_to_another_site_and_year_under_hills(hourly):
    site, hills = sunyear.Site(-33.9, 18.4, 40, 2), np.random.default_rng(0).uniform(0, 30, 48)
    parameters = {name: getattr(site, name) for name in ("latitude", "longitude", "elevation", "utc_offset")}
    parameters |= {"year": 2020, "plane_2_tilt": 60, "plane_2_azimuth": 320, "cloud": 0.3}
    parameters |= {f"horizon_{number}": height for number, height in enumerate(hills, 1)}
    result = fmpy.simulate_fmu(hourly, start_values=parameters, stop_time=86400, output_interval=3600)
    stepper = sunyear.Stepper(site, 2020)
    expected = [(stepper.step(cloud=0.3), stepper.tilted(60, 320, horizon=hills).total) for _ in range(24)]
    np.testing.assert_allclose(np.c_[result["ghi"], result["plane_2"]][1:], expected, **IN_FLOAT32)


def test_every_real_has_a_declared_unit_and_every_start_is_within_its_limits(hourly, daily):
    for description in map(fmpy.read_model_description, (hourly, daily)):
        for one in description.modelVariables:
            assert one.type == "Integer" or one.unit in {unit.name for unit in description.unitDefinitions}
            assert one.causality == "output" or float(one.min) <= float(one.start) <= float(one.max)


def test_a_solvers_last_digit_is_forgiven(hourly):
    with running(hourly, JULY + 43200) as run:
        expected = sunyear.Stepper(DE_BILT, 2019, start="2019-07-01 12:00").step(cloud=1)
        assert run.step(3600 + 1e-11, "ghi", cloud=1 + 1e-12) == pytest.approx([expected])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda run: run.step(3600, latitude=10), "only until initialization ends"),
        (lambda run: run.step(3600, ghi=10), "an output cannot be set"),
        (lambda run: run.unit.doStep(run.time + 60, 60), "where the last ended"),
        (lambda run: run.unit.enterInitializationMode(), "reset it first"),
        (lambda run: run.unit.getReal([10_000]), "no such variable"),
    ],
)
def test_a_call_that_the_standard_forbids_is_an_error(hourly, capfd, call, words):
    with running(hourly, JULY) as run, pytest.raises(Exception, match="fmi2"):
        call(run)
    assert words in capfd.readouterr().out


def test_an_input_that_was_never_set_is_warned_of(hourly, capfd):
    with running(hourly, JULY + 43200) as run:
        run.step(3600)
    assert "never set" in capfd.readouterr().out


def test_a_users_name_may_be_outside_ascii(tmp_path, monkeypatch):
    """On Windows it is part of the temporary folder's path."""
    (folder := tmp_path / "Müller").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    with zipfile.ZipFile(written(folder / "Müller.fmu")) as unit:
        assert any(name.startswith("binaries/") for name in unit.namelist())


@pytest.mark.skipif(sys.platform != "linux", reason="reads ELF symbols")
def test_the_binary_exports_only_the_standards_functions(hourly, tmp_path):
    (binary,) = Path(fmpy.extract(hourly, tmp_path)).glob("binaries/*/*.so")
    names = subprocess.check_output(["nm", "-D", "--defined-only", binary], text=True).split()[2::3]
    assert len(names) == 34
    assert all(name.startswith("fmi2") for name in names)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--model", "sivkov"], "daily or hourly"),
        (["--plane", "south"], "TILT,AZIMUTH"),
        (["--plane", "200,0"], "tilt is 200"),
        (["--albedo", "20"], "albedo is 20"),
        ([], "did not compile"),
    ],
)
def test_a_failure_leaves_the_old_file(tmp_path, capsys, monkeypatch, options, words):
    monkeypatch.setenv("CC", "no-such-compiler")
    path = tmp_path / "site.fmu"
    path.write_text("old")
    assert main(["fmu", "-o", str(path), *SITE, *options]) == 1
    assert words in capsys.readouterr().err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]

"""Each table's calls, run once for their checks. `./run bench --check` runs these and test_speed.py."""

import sys

import numpy as np
import pytest

from bench.speed import everyday, floors, levels, members, peers, reading, scaling, step
from bench.speed.same_job import jobs, tables


@pytest.mark.parametrize("group", [jobs.of_weather, jobs.of_smooth_hours, jobs.of_components])
def test_rivals_give_our_values(group):
    for job in group().values():  # in groups that share their compiling
        jobs.check(job)


@pytest.mark.parametrize("error", [2 * jobs.IN_FLOAT32, np.nan])
@pytest.mark.parametrize("field", range(9))
def test_one_wrong_hour_of_a_rival_is_caught(field, error):
    job = jobs.of_weather()["Twelve months to a whole weather year"]
    values = job.rivals["NumPy", "float64"]()
    values[field, 0, 4000] += error
    with pytest.raises(AssertionError, match=f"NumPy in float64 .* output {jobs.FIELDS[field]}"):
        jobs.check(job._replace(rivals={("NumPy", "float64"): lambda: values}))


def test_a_rival_counts_in_its_quicker_precision(monkeypatch, tmp_path):
    times = {("Numba", "float64"): 30, ("Numba", "float32"): 40, ("NumPy", "float64"): 90, ("NumPy", "float32"): 70}
    monkeypatch.setattr(tables, "jobs", lambda: {"Four walls": jobs.of_components()["Four walls (Perez)"]})
    monkeypatch.setattr(tables, "check", lambda job: None)
    monkeypatch.setattr(tables, "fastest", lambda *_: {"sunyear": 10, **times})
    assert "| Four walls | 10.0 | 3.0 | 7.0 | NumPy |" in tables.report(tmp_path / "speed.png")
    assert (tmp_path / "speed.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("race", peers.races(), ids=lambda race: f"{race.job}, {race.peer}")
def test_peers_come_close(race):
    peers.check(race)


def test_everyday_calls():
    for ways in everyday.calls().values():
        everyday.check(*ways)


def test_the_kernels_of_the_floors_and_levels_give_numbers():
    for name, call in (floors.kernels() | levels.calls()).items():
        result = call()
        assert np.isfinite(list(result.values()) if hasattr(result, "values") else result).all(), name


def test_threads_leave_the_members_as_they_are():
    members.check()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports the peak memory")
def test_members_and_a_grid_take_little_memory(tmp_path):
    assert members.spare_megabytes(2) < 50  # the output is 631 MB
    assert scaling.grid(tmp_path, 2)[1] < 1000


@pytest.mark.skipif(sys.platform != "linux", reason="it links and measures as Linux does")
def test_the_steps_in_c_and_the_reading_run():
    assert min(float(row[2]) for row in step.measure()) > 0
    hours, _, _ = reading.measure(1)
    assert hours == pytest.approx(8760, abs=25)

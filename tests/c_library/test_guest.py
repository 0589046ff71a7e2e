"""Hosts that trap bad arithmetic, and hosts in Fortran."""

import platform
import re
import shutil
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest
import sunyear
from c_programs import EXAMPLES, LINK, PROGRAMS, ROOT, run
from samples import DE_BILT, dates_of
from sunyear._cli import main

TRAP = ROOT / "tests" / "helpers" / "trap.c"
can_trap = pytest.mark.skipif(
    (platform.libc_ver()[0], platform.machine()) != ("glibc", "x86_64"), reason="needs traps, as glibc has on x86-64"
)
needs_fortran = pytest.mark.skipif(not shutil.which("gfortran"), reason="needs gfortran")


@can_trap
@pytest.mark.parametrize("source", sorted(PROGRAMS.glob("*.c")), ids=lambda source: source.stem)
def test_the_c_tests_pass_with_traps_on(tmp_path, source):
    run("cc", source, TRAP, *LINK, cwd=tmp_path)
    run(tmp_path / "a.out")


@can_trap
def test_the_traps_do_stop_a_program(tmp_path):
    (tmp_path / "main.c").write_text("int main(void) { volatile double zero = 0; return 1 / zero < 0; }")
    run("cc", "main.c", TRAP, "-lm", cwd=tmp_path)
    assert subprocess.run([tmp_path / "a.out"], env={}).returncode == -signal.SIGFPE


@pytest.fixture
def module(tmp_path):
    assert main(["c-source", "-o", str(tmp_path), "--fortran"]) == 0
    return tmp_path / "sunyear.f90"


def test_the_fortran_module_has_the_whole_header(module):
    header = (Path(sunyear.get_include()) / "sunyear.h").read_text()
    for pattern in (r"SUNYEAR_\w+ = \d+", r"sunyear_\w+(?=\()"):
        assert set(re.findall(pattern, module.read_text())) >= set(re.findall(pattern, header))


@needs_fortran
def test_gfortran_reads_the_module_as_the_header_reads(module, tmp_path):
    """It writes the C prototypes that the interfaces stand for."""

    def signatures(text):
        found = re.findall(r"(sunyear_\w+) ?\(([^)]*)\);", " ".join(text.split()))
        kinds = {"double": "double", "int": "int", "size_t": "long", "long": "long"}
        return {
            name: [
                "pointer" if "*" in one else next(kinds[word] for word in one.split() if word in kinds)
                for one in arguments.split(",")
                if one not in ("", "void")
            ]
            for name, arguments in found
        }

    written = run("gfortran", "-fc-prototypes", "-fsyntax-only", module, cwd=tmp_path)
    assert signatures(written) == signatures((tmp_path / "sunyear.h").read_text())


@needs_fortran
def test_the_fortran_example_gives_pythons_total_with_traps_on(module, tmp_path):
    options = ["-std=f2018", "-Wall", "-Wextra", "-Werror", "-ffpe-trap=invalid,zero,overflow"]
    run("gfortran", *options, module, EXAMPLES / "crop.f90", *LINK, "-o", "crop.exe", cwd=tmp_path)
    days = np.arange(110, 251)
    expected = sunyear.daily_ghi(DE_BILT, dates_of(2019)[days], "hargreaves", temp_max=16 + days % 7, temp_min=10)
    assert float(run(tmp_path / "crop.exe").split()[0]) == pytest.approx(expected.sum(), abs=1e-6)


@needs_fortran
def test_the_fortran_example_of_weather_gives_pythons_hottest_hour(module, tmp_path):
    options = ["-std=f2018", "-Wall", "-Wextra", "-Werror", "-ffpe-trap=invalid,zero,overflow"]
    run("gfortran", *options, module, EXAMPLES / "weather.f90", *LINK, "-o", "weather.exe", cwd=tmp_path)
    totals = np.array([24, 47, 88, 146, 179, 189, 183, 154, 108, 63, 28, 18]) / 10
    means = np.array([36, 39, 65, 98, 134, 162, 183, 179, 147, 109, 70, 42]) / 10
    years = sunyear.hourly_weather(
        DE_BILT, 2019, seed=0, members=100, interannual=True, daily_total=totals, temp_air=means
    )
    assert float(run(tmp_path / "weather.exe").split()[0]) == pytest.approx(years.temp_air.max(), abs=1e-6)

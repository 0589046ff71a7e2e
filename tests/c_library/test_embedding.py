"""C, Cython and Numba programs, built against the installed package."""

import ctypes
import importlib.metadata
import re
import runpy
import shutil
import sys
from ctypes import c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path

import numpy as np
import pytest
import sunyear
from c_programs import EXAMPLES, LIBRARY, LINK, PROGRAMS, SANITIZE, built, needs_compiler, run
from samples import DE_BILT, ERZINCAN, ERZINCAN_SUNSHINE, MODELS, dates_of, inputs_for, weather, with_every_term
from sunyear._catalogue import INPUTS
from sunyear._fmu.packing import generator, has_visual_studio

PRINT_VERSION = "#include <stdio.h>\n#include <sunyear.h>\nint main(void) { puts(sunyear_version()); }\n"


@needs_compiler
def test_c_example_builds_with_cmake_and_gives_pythons_numbers(tmp_path):
    found = f"-Dsunyear_DIR={LIBRARY.parent / 'cmake' / 'sunyear'}"
    options = [f"-DCMAKE_C_FLAGS={' '.join(SANITIZE)}", f"-DCMAKE_RUNTIME_OUTPUT_DIRECTORY_DEBUG={tmp_path}"]
    run("cmake", "-S", EXAMPLES, "-B", tmp_path, found, *options, *(["-G", name] if (name := generator()) else []))
    run("cmake", "--build", tmp_path)
    ghi = sunyear.hourly_ghi(ERZINCAN, 2019, "kaya_2012", sunshine=ERZINCAN_SUNSHINE)
    fitted = sunyear.model("kasten_czeplak", a=950, b=35, c=0.7, d=3.1)
    parts = np.round(sunyear.split(ERZINCAN, 2019, ghi), 3)  # as the example prints them
    years = [ghi, *parts, sunyear.hourly_ghi(ERZINCAN, 2019, fitted, cloud=0.5)]
    assert list(map(float, run(tmp_path / "year").split())) == pytest.approx([x[4116] for x in years], abs=1e-8)
    assert run(tmp_path / "year_static") == run(tmp_path / "year")
    if sys.platform == "linux":
        assert "libsunyear" not in run("ldd", tmp_path / "year_static")
        needed = re.findall(r"(?m)^\s*(\S+)", run("ldd", tmp_path / "year"))
        assert "libsunyear.so.0" in needed
        assert not [name for name in needed if "python" in name]


@pytest.mark.parametrize("level", sunyear._kernels.levels())
@pytest.mark.parametrize("source", sorted(PROGRAMS.glob("*.c")), ids=lambda source: source.stem)
def test_c_program(tmp_path, source, level):
    program = built(tmp_path / source.stem, "-std=c11", "-Wall", "-Wextra", "-Werror", source, *LINK)
    run(program, env={"SUNYEAR_LEVEL": level})


@pytest.mark.skipif(sys.platform != "linux", reason="reads ELF symbols")
def test_the_library_exports_the_header_and_no_more():
    declared = set(re.findall(r"(sunyear_\w+)\(", (Path(sunyear.get_include()) / "sunyear.h").read_text()))
    assert set(re.findall(r" T (\w+)", run("nm", "-D", "--defined-only", LIBRARY))) == declared
    assert " Py" not in run("nm", "-D", LIBRARY)


def test_the_versions_agree():
    version = ctypes.CDLL(str(LIBRARY)).sunyear_version
    version.restype = c_char_p
    assert version().decode() == sunyear.__version__ == importlib.metadata.version("sunyear")
    for path, line in (
        (Path(sunyear.get_include()) / "sunyear.h", '#define SUNYEAR_VERSION "{}"'),
        (LIBRARY.parent / "pkgconfig" / "sunyear.pc", "Version: {}"),
        (LIBRARY.parent / "cmake" / "sunyear" / "sunyearConfigVersion.cmake", 'set(PACKAGE_VERSION "{}")'),
    ):
        assert line.format(sunyear.__version__) in path.read_text().splitlines()


@pytest.mark.skipif(sys.platform != "linux", reason="reads ELF files")
def test_a_program_linked_before_there_was_a_numbered_soname_still_runs(tmp_path):
    old = ["-shared", "-fPIC", "-Wl,-soname,libsunyear.so", "-o", "libsunyear.so"]
    (tmp_path / "old.c").write_text('const char *sunyear_version(void) { return "old"; }')
    (tmp_path / "main.c").write_text(PRINT_VERSION)
    run("cc", "old.c", *old, cwd=tmp_path)
    run("cc", *SANITIZE, "main.c", f"-I{sunyear.get_include()}", "-L.", "-lsunyear", cwd=tmp_path)
    assert run(tmp_path / "a.out", env={"LD_LIBRARY_PATH": str(LIBRARY.parent)}).strip() == sunyear.__version__


@pytest.mark.skipif(not shutil.which("pkg-config"), reason="needs pkg-config")
def test_pkg_config_finds_the_library(tmp_path):
    options = run("pkg-config", "--cflags", "--libs", LIBRARY.parent / "pkgconfig" / "sunyear.pc").split()
    (tmp_path / "main.c").write_text(PRINT_VERSION)
    rpath = [f"-Wl,-rpath,{LIBRARY.parent}"] * (sys.platform != "win32")
    assert run(built(tmp_path / "main", *SANITIZE, "main.c", *options, *rpath)).strip() == sunyear.__version__


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ulimit")
@pytest.mark.skipif(bool(SANITIZE), reason="the sanitizers enlarge every frame")
@pytest.mark.parametrize(
    ("name", "last"),
    [("library_numbers.c", "azimuth"), ("library_planes.c", "tracked"), ("library_weather.c", "finished")],
)
def test_calls_need_no_more_stack_than_the_header_says(tmp_path, name, last):
    (limit,) = re.findall(r"(\d+) kB of stack", (Path(sunyear.get_include()) / "sunyear.h").read_text())
    run("cc", PROGRAMS / name, f"-I{sunyear.get_include()}", LIBRARY.parent / "libsunyear.a", "-lm", cwd=tmp_path)
    if name == "library_numbers.c":  # a year and its split need a quarter of the stack that Windows gives
        limit = 256
    assert last in run("sh", "-c", f"ulimit -s {limit} && ./a.out", cwd=tmp_path)


def test_input_numbers_agree_in_c_cython_and_python():
    expected = {name.upper(): str(number) for number, name in enumerate(INPUTS)} | {"INPUTS": str(len(INPUTS))}
    for path in (Path(sunyear.get_include()) / "sunyear.h", Path(sunyear.__file__).parent / "capi.pxd"):
        assert dict(re.findall(r"SUNYEAR_(\w+) = (\d+)", path.read_text())).items() >= expected.items()


@pytest.mark.skipif(sys.platform == "win32" and not has_visual_studio(), reason="setuptools needs Visual Studio")
def test_cython_example(tmp_path, monkeypatch):
    monkeypatch.setenv("CFLAGS", "-O0 -g0")  # it compiles in a third of the time
    shutil.copy(EXAMPLES / "crop.pyx", tmp_path)
    run(sys.executable, "-m", "Cython.Build.Cythonize", "-i", "crop.pyx", cwd=tmp_path)
    script = "import crop, numpy; print(crop.season_total(45, 2019, numpy.full(120, 6.0)))"
    expected = sunyear.daily_ghi(sunyear.Site(45), dates_of(2019)[:120], "angstrom", sunshine=6).sum()
    assert float(run(sys.executable, "-c", script, cwd=tmp_path, env=None)) == pytest.approx(expected, rel=1e-12)


def test_numba_example():
    cloud = weather(DE_BILT, 2019, "hourly")["cloud"]
    example = runpy.run_path(str(EXAMPLES / "from_numba.py"))
    expected = sunyear.hourly_ghi(DE_BILT, 2019, "kasten_czeplak", cloud=cloud)
    np.testing.assert_allclose(example["year_at_de_bilt"](cloud), expected, rtol=1e-12, atol=1e-10)
    assert example["simulate"].nopython_signatures


@pytest.mark.parametrize("model", [*MODELS, with_every_term("combined"), with_every_term("combined_hourly")])
@pytest.mark.filterwarnings("ignore:.*too high for its season")  # made-up months have no seasons
def test_every_model_runs_in_c_by_name_and_by_coefficients(model):
    library, model = ctypes.CDLL(str(LIBRARY)), sunyear.model(model)
    library.sunyear_prepare.argtypes = [
        c_void_p,
        *[c_double] * 4,
        c_int,
        c_char_p,
        c_void_p,
        c_size_t,
        c_char_p,
        c_double,
    ]
    library.sunyear_year.argtypes = [c_void_p, c_void_p, c_size_t, c_void_p, c_size_t]
    series = inputs_for(model, DE_BILT, 2019, geometry="cooper")
    pointers = (c_void_p * len(INPUTS))(*(series[name].ctypes.data if name in series else None for name in INPUTS))
    rows = {"monthly": 12, "daily": 365, "hourly": 8760}[model.step]
    expected = sunyear.hourly_ghi(DE_BILT, 2019, model, geometry="cooper", **series)
    ways = [(model.equation, (c_double * len(model.vector))(*model.vector), len(model.vector))] * bool(model.vector)
    for name, vector, count in ways + [(model.name, None, 0)] * (model in sunyear.models()):
        plan, ghi = c_void_p(), np.empty(8760)
        assert (
            library.sunyear_prepare(
                ctypes.byref(plan), 52.1, 5.18, 2, 1, 2019, name.encode(), vector, count, b"cooper", 0
            )
            == 0
        )
        assert library.sunyear_year(plan, pointers, rows, ghi.ctypes.data, 8760) == 0
        library.sunyear_free(plan)
        np.testing.assert_array_equal(ghi, expected)

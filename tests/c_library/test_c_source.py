"""The library as one C file: the command that writes it, and the build's making of it from Cython's output."""

import importlib
import platform
import re
import subprocess
import sys

import pytest
import sunyear
from c_programs import CC, LINK, PROGRAMS, ROOT, built, needs_compiler, run
from same_numbers import differences
from sunyear._cli import main

NUMBERS = PROGRAMS / "library_numbers.c"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("source") / "a new" / "folder"
    assert main(["c-source", "-o", str(path)]) == 0
    assert sorted(file.name for file in path.iterdir()) == ["sunyear.c", "sunyear.h"]
    return path


def test_the_file_builds_alone_and_gives_the_librarys_numbers(folder, tmp_path):
    strict = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"]
    run("cc", "-c", *strict, folder / "sunyear.c", "-o", "sunyear.o", cwd=tmp_path)
    alone = built(tmp_path / "alone", NUMBERS, f"-I{folder}", "sunyear.o", "-lm")
    expected = run(built(tmp_path / "linked", NUMBERS, *LINK))
    assert not differences(expected, run(alone))
    if platform.machine() == "x86_64":  # Windows calls it AMD64, and there the one file has the one level
        assert not differences(expected, run(alone, env={"SUNYEAR_LEVEL": "x86-64"}))
    if sys.platform == "linux":
        declared = set(re.findall(r"(sunyear_\w+)\(", (folder / "sunyear.h").read_text()))
        assert set(run("nm", "-g", "--defined-only", tmp_path / "sunyear.o").split()[2::3]) == declared


def test_the_file_is_ascii_and_names_no_python_and_no_folder(folder):
    text = (folder / "sunyear.c").read_text("ascii")
    assert not re.search(r"Python\.h|__pyx|__Pyx|\bPy[A-Z_]", text)
    assert not re.search(r"/\w+\.pxi", text)
    assert "Permission is hereby granted" in text


@needs_compiler
@pytest.mark.parametrize("option", ["-ffast-math", "-Ofast", "-ffinite-math-only"])
def test_options_that_would_spoil_the_numbers_are_refused(folder, option):
    done = subprocess.run([*CC, "-E", option, "sunyear.c"], cwd=folder, capture_output=True, text=True)
    assert done.returncode != 0
    assert "without -ffast-math" in done.stderr


def test_the_command_replaces_its_own_files_and_no_others(tmp_path, capsys):
    for name in ("sunyear.c", "mine.c"):
        (tmp_path / name).write_text("old")
    (tmp_path / "sunyear.h").mkdir()
    assert main(["c-source", "-o", str(tmp_path)]) == 1
    assert "sunyear.h: it is a folder" in capsys.readouterr().err
    assert (tmp_path / "sunyear.c").read_text() == "old"

    (tmp_path / "sunyear.h").rmdir()
    assert main(["c-source", "-o", str(tmp_path)]) == 0
    assert f'"{sunyear.__version__}"' in (tmp_path / "sunyear.h").read_text()
    assert "sunyear_prepare" in (tmp_path / "sunyear.c").read_text()

    assert main(["c-source", "-o", str(tmp_path / "mine.c")]) == 1
    assert "is a file" in capsys.readouterr().err
    assert (tmp_path / "mine.c").read_text() == "old"


def test_other_numbers_are_told_from_rounding():
    assert not differences("ghi 812.000000001 nan", "ghi 812.000000002 nan")
    for other in ("ghi 812.000001 nan", "ghi 812.000000001 0", "ghi 812.000000001", "dni 812.000000001 nan"):
        assert differences("ghi 812.000000001 nan", other)
    assert [len(differences("812.001", other)) for other in ("812.002", "812.004")] == [0, 1]


@pytest.fixture
def plain_c(tmp_path, monkeypatch):
    """Return a function that takes Cython source through the build's steps."""
    monkeypatch.syspath_prepend(ROOT / "cmake")
    build = importlib.import_module("amalgamate")

    def convert(source, change=lambda text: text):
        (tmp_path / "sample.pyx").write_text(source)
        run(sys.executable, "-m", "cython", "-3", "-X", "cdivision=True", "sample.pyx", cwd=tmp_path)
        path = tmp_path / "sample.c"
        path.write_text(change(path.read_text("utf-8")), "utf-8")
        module, names = build.read(path), build.Names()
        return build.declarations(module, names, tmp_path, set()) + build.definitions(module, names, False)

    return convert


AWKWARD = """
cdef enum:
    COUNT = 3

cdef int step(int x) noexcept nogil:
    return 1 if x <= 0 else other_step(x - 1) + 1

cdef int other_step(int x) noexcept nogil:
    return step(x)

cdef public int awkward(int x, int default) noexcept nogil:
    cdef int[COUNT] table = [5, 7, 300]
    cdef int t1 = 0, result = x or default
    if 0 < x < 3:
        t1 += 1
    elif x == 4 or not (default > 2 and x > 5):
        t1 += 20
    if x == 7:
        return -1
    while x > 5 and t1 < 100:
        t1 += 60
    return t1 + result * table[x % 3] + step(min(x, 2)) + (1 <= default <= x < 8)
"""


def test_rewriting_keeps_the_meaning(plain_c, tmp_path):
    """The expected values come from Python, running the same lines less their types."""
    loop = 'for (int x = 0; x < 9; x++) for (int y = 0; y < 5; y++) printf("%d ", awkward(x, y));'
    headers = "".join(f"#include <{name}.h>\n" for name in ("stdint", "stdio", "string", "portability"))
    (tmp_path / "main.c").write_text(f"{headers}{plain_c(AWKWARD)}\nint main(void) {{ {loop} }}\n")
    program = built(tmp_path / "main", "-std=c99", "-Wall", "-Werror", f"-I{ROOT / 'src' / 'c'}", "main.c")
    python = re.sub(r"(?m)^cdef (public )?int", "def", AWKWARD.partition("= 3")[2]).replace(" noexcept nogil", "")
    names = {}
    exec(re.sub(r"(cdef )?\bint(\[COUNT\])? ", "", python.replace("= 0, result", "= 0; result")), names)
    assert run(program).split() == [str(names["awkward"](x, y)) for x in range(9) for y in range(5)]


@pytest.mark.parametrize(
    ("source", "change", "message"),
    [
        (AWKWARD, lambda text: text.replace("section: module_code", "section: other"), "marker .*module_code"),
        (AWKWARD, lambda text: text.replace("Early includes", ""), "marker .*Early includes"),
        ("cdef double SCALE = 2\n" + AWKWARD, str, "module-level variable"),
        ("cdef public int loud(int x) noexcept:\n    print(x)\n    return x\n", str, "loud in sample.pyx needs Python"),
    ],
    ids=["section", "includes", "variable", "python"],
)
def test_the_build_stops_at_what_it_cannot_make_plain(plain_c, source, change, message):
    with pytest.raises(importlib.import_module("cython_output").UnexpectedCode, match=message):
        plain_c(source, change)

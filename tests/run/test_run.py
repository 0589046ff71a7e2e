"""The script `run`, on a small project that stands in for sunyear and needs no compiler or network."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["cmake"]
"""
BACKEND = """
import pathlib, zipfile

def build_wheel(folder, *_, **__):
    code, name = pathlib.Path("python/sunyear.py").read_text("utf-8"), "sunyear-1-py3-none-any.whl"
    compile(code, "sunyear.py", "exec")
    with zipfile.ZipFile(pathlib.Path(folder, name), "w") as wheel:
        wheel.writestr("sunyear.py", code)
        wheel.writestr("sunyear-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: sunyear\\nVersion: 1\\n")
        wheel.writestr("sunyear-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n")
        wheel.writestr("sunyear-1.dist-info/RECORD", "sunyear.py,,\\n")
    return name
"""


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "Müller & Co"
    for name, text in {"pyproject.toml": PROJECT, "cmake/backend.py": BACKEND, "python/sunyear.py": ""}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    shutil.copy(Path(__file__).parents[2] / "run", folder)
    return folder


def run(clone, *arguments, **variables):
    ours = ("SUNYEAR_WHEEL", "SUNYEAR_VENV", "PYTHON", "LD_PRELOAD")
    environment = {name: value for name, value in os.environ.items() if name not in ours} | variables
    command = [sys.executable, clone / "run", *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace")


def test_it_compiles_once_and_again_after_a_change_unless_it_has_a_wheel(clone):
    source = clone / "python" / "sunyear.py"
    source.write_text("import sys; print(*sys.argv[1:], sep='|'); sys.exit(3)", "utf-8")
    first, second = run(clone, "demo", "a b"), run(clone, "demo")
    assert (first.returncode, first.stdout) == (3, "demo|a b\n"), first.stderr
    assert "Compiling" in first.stderr
    assert (second.returncode, second.stdout, second.stderr) == (3, "demo\n", "")

    wheel = shutil.copy(next(clone.glob(".venv/wheel/*.whl")), clone)
    source.write_text("(", "utf-8")
    os.utime(source, (time.time() + 2,) * 2)
    broken = run(clone, "demo")
    assert broken.returncode == 1
    assert "SyntaxError" in broken.stderr
    assert "did not compile" in broken.stderr
    assert run(clone, "demo", SUNYEAR_WHEEL=str(wheel)).stdout == "demo\n"


def test_a_wrong_action_or_wheel_is_refused_before_any_work(clone):
    assert "usage" in run(clone, "dance").stderr
    assert "SUNYEAR_WHEEL is nowhere.whl" in run(clone, "demo", SUNYEAR_WHEEL="nowhere.whl").stderr
    assert not (clone / ".venv").exists()

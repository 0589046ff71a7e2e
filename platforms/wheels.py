"""Building one wheel."""

import shlex
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .audit import audit
from .targets import AARCH64, LINUX, MACOS, WINDOWS, Python
from .tools import PROJECT, ROOT, from_debian, from_pypi, run

MINGW = "x86_64-w64-mingw32-gcc"
AARCH64_GCC = "aarch64-linux-gnu-gcc"


def build_wheel(python: Python, output: Path) -> Path:
    """Build and audit a wheel, and only then move it to the output folder."""
    target, builder = python.target, python.native.program
    from_debian(*target.packages)
    from_pypi(python.work, builder, *PROJECT["build-system"]["requires"], "build", "cmake", "ninja", "auditwheel")
    python.install("numpy>=2")
    folder = python.work / "builds" / python.name
    folder.mkdir(parents=True, exist_ok=True)
    definitions = _toolchain(python, folder) | {
        "Python_INCLUDE_DIR": python.headers,
        "Python_NumPy_INCLUDE_DIR": python.site_packages / "numpy" / "_core" / "include",
    }
    settings = {f"cmake.define.{name}": value for name, value in definitions.items()} | {
        "build-dir": folder,
        "wheel.tags": f"cp{python.digits.removesuffix('t')}-cp{python.digits}-{target.wheel_tag}",
    }
    options = ["--wheel", "--no-isolation", *(f"-C{name}={value}" for name, value in settings.items())]
    environment = {"SETUPTOOLS_EXT_SUFFIX": target.module_suffix.format(python.digits)}
    with TemporaryDirectory(dir=folder) as scratch:
        run(builder, "-m", "build", *options, "--outdir", scratch, ROOT, cwd=Path(scratch), env=environment)
        (wheel,) = Path(scratch).glob("*.whl")
        audit(wheel, python)
        output.mkdir(parents=True, exist_ok=True)
        draft = Path(shutil.move(wheel, output / f".{wheel.name}.part"))
    return draft.replace(output / wheel.name)


def _toolchain(python: Python, folder: Path) -> dict[str, str | Path]:
    if python.target is LINUX:
        return {"CMAKE_C_COMPILER": "gcc"}
    if python.target is AARCH64:
        return _cross("Linux", "aarch64", AARCH64_GCC)
    if python.target is WINDOWS:
        # Windows has one pyconfig.h for all builds, which leaves these to the compiler's command line.
        return _cross("Windows", "AMD64", MINGW) | {
            "CMAKE_C_FLAGS": "-DMS_WIN64" + " -DPy_GIL_DISABLED=1" * python.free_threaded,
            "Python_LIBRARY": python.home / "libs" / f"python{python.digits}.lib",
        }
    assert python.target is MACOS
    return _cross("Darwin", "arm64", _zig_compiler(python, folder)) | {
        "CMAKE_AR": "/usr/bin/llvm-ar",
        "CMAKE_RANLIB": "/usr/bin/llvm-ranlib",
        "CMAKE_STRIP": "/usr/bin/llvm-strip",
        "CMAKE_INSTALL_NAME_TOOL": "/usr/bin/llvm-install-name-tool",
    }


def _cross(system: str, processor: str, compiler: str | Path) -> dict[str, str | Path]:
    return {"CMAKE_SYSTEM_NAME": system, "CMAKE_SYSTEM_PROCESSOR": processor, "CMAKE_C_COMPILER": compiler}


def _zig_compiler(python: Python, folder: Path) -> Path:
    """CMake wants a compiler to be one program."""
    from_pypi(python.work, python.native.program, "--requirement", Path(__file__).with_name("zig.txt"))
    zig = python.native.site_packages / "ziglang" / "zig"
    command = shlex.join([sys.executable, str(Path(__file__).with_name("zig_cc.py")), str(zig)])
    script = folder / "cc"
    script.write_text(f'#!/bin/sh\nexec {command} "$@"\n', "utf-8")
    script.chmod(0o755)
    return script

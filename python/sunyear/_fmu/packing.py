"""Laying out a unit's files, compiling them with FMPy, and zipping them."""

import os
import shutil
import subprocess
import sysconfig
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from .._atomic import replacing
from .._installed import get_include
from .._system import WINDOWS, ascii_name
from .description import Unit

CONFIGURATION = "Release"


def write_fmu(unit: Unit, path: Path) -> None:
    with replacing(path) as draft, _scratch_folder() as scratch:
        folder = scratch / "unit"
        _lay_out(unit, folder)
        _compile(folder, scratch)
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for file in sorted(filter(Path.is_file, folder.rglob("*"))):
                archive.write(file, file.relative_to(folder))


@contextmanager
def _scratch_folder() -> Iterator[Path]:
    """On Windows FMPy writes its path in the system's code page, and CMake reads it as UTF-8."""
    with TemporaryDirectory() as name:
        folder = ascii_name(Path(name)) if WINDOWS else Path(name)
        if folder is None:
            raise ValueError(f"an FMU cannot be compiled in {name}: set TMP to a folder whose path is in ASCII")
        yield folder


def has_visual_studio() -> bool:
    programs = os.environ.get("PROGRAMFILES(X86)")
    return programs is not None and Path(programs, "Microsoft Visual Studio/Installer/vswhere.exe").exists()


def generator() -> str | None:
    """Return CMake's generator, or None for its own choice. On Windows that would serve only Visual Studio."""
    other_compiler = WINDOWS and ("CC" in os.environ or not has_visual_studio())
    return "Ninja" if other_compiler and "CMAKE_GENERATOR" not in os.environ else None


def _lay_out(unit: Unit, folder: Path) -> None:
    sources = folder / "sources"
    sources.mkdir(parents=True)
    (folder / "modelDescription.xml").write_bytes(unit.xml())
    (sources / "settings.h").write_text(unit.header(), "utf-8", newline="\n")
    for name in ("unit.c", "stepping.h"):
        shutil.copyfile(Path(__file__).with_name(name), sources / name)
    for name in ("sunyear.c", "sunyear.h"):
        shutil.copyfile(Path(get_include(), name), sources / name)


def _compile(folder: Path, scratch: Path) -> None:
    try:
        from fmpy.build import build_platform_binary  # type: ignore[import-untyped,import-not-found,unused-ignore]
    except ImportError:
        raise ValueError('an FMU is compiled by FMPy: pip install "sunyear[fmu]"') from None
    build, log = scratch / "build", scratch / "log"
    build.mkdir()
    # Without this, the binary would load only into a program that has the maths library already.
    options = {} if WINDOWS else {"CMAKE_C_STANDARD_LIBRARIES:STRING": "-lm"}
    with _scripts_on_path():
        if not shutil.which("cmake"):
            raise ValueError('compiling an FMU takes CMake: pip install "sunyear[fmu]"')
        try:
            with _output_to(log):
                build_platform_binary(folder, build, generator(), configuration=CONFIGURATION, cmake_options=options)
        except subprocess.CalledProcessError:
            said = log.read_text("utf-8", "replace")[-400:].partition("\n")[2]  # from a whole line on
            raise ValueError(
                "the FMU did not compile. Is a C compiler installed, with its C++ part, which FMPy asks for? On "
                f"Windows, Visual Studio's Build Tools have both. CMake said: {said}"
            ) from None


@contextmanager
def _scripts_on_path() -> Iterator[None]:
    """pip's CMake must be found even if its environment was never activated."""
    before = os.environ.get("PATH", os.defpath)
    os.environ["PATH"] = os.pathsep.join([before, sysconfig.get_path("scripts")])
    try:
        yield
    finally:
        os.environ["PATH"] = before


@contextmanager
def _output_to(log: Path) -> Iterator[None]:
    """FMPy lets its tools write straight to the terminal."""
    kept = {number: os.dup(number) for number in (1, 2)}
    try:
        with log.open("wb") as file:
            for number in kept:
                os.dup2(file.fileno(), number)
            yield
    finally:
        for number, copy in kept.items():
            os.dup2(copy, number)
            os.close(copy)

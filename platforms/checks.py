"""Running each wheel as far as Linux can. A check yields a line for each thing that has passed."""

import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from . import uses
from .targets import AARCH64, LINUX, MACOS, WINDOWS, Python
from .tools import ROOT, from_conda, from_debian, run
from .uses import HERE, Machine, Use
from .wheels import AARCH64_GCC, build_wheel
from .wine import windows_path, wine

FREE_THREADED = "3.14t"
QEMU = ("qemu-aarch64", "-cpu", "neoverse-n1", "-L", "/usr/aarch64-linux-gnu")
QUICK_ON_WINDOWS = ("api", "cli", "reading", "writing", "system")
SLOW_ON_AARCH64 = ("reference", "catalogue/test_papers.py", "api/test_invariants.py", "api/test_float32.py")
_BUILDING_REFERENCE = threading.Lock()


@dataclass
class Trial:
    version: str
    work: Path
    output: Path
    reference: Path | None  # a Python on Linux, whose numbers the others must give

    @property
    def linux(self) -> Machine:
        with _BUILDING_REFERENCE:
            if self.reference is None:
                python = Python(LINUX, self.version, self.work)
                self.installed(python, extras="grid")
                self.reference = python.program
        return Machine((self.reference,))

    def installed(self, python: Python, *others: str, extras: str = "") -> Path:
        wheel = build_wheel(python, self.output)
        python.install_wheel(wheel, *others, extras=extras)
        return wheel

    def like_linux(self, machine: Machine, *done: Use) -> str:
        with TemporaryDirectory() as expected, TemporaryDirectory() as found:
            for use in done:
                use(self.linux, Path(expected))
                use(machine, Path(found))
            self.linux.python(HERE / "agreement.py", expected, found)
        return f"Linux's numbers from {', '.join(use.__name__ for use in done)}"


@contextmanager
def _under_wine(trial: Trial) -> Iterator[tuple[Python, Path, Machine]]:
    python = Python(WINDOWS, trial.version, trial.work)
    wheel = trial.installed(python, extras="test")
    shutil.copyfile(HERE / "coarse_clock.py", python.site_packages / "sitecustomize.py")
    with wine(trial.work) as environment:
        yield python, wheel, Machine(("wine", python.program), environment)


def windows(trial: Trial) -> Iterator[str]:
    with _under_wine(trial) as (_, wheel, machine):
        yield f"built {wheel.name}"
        yield trial.like_linux(machine, uses.demo, uses.every_kernel, uses.station_to_epw, uses.grid_outside_ascii)
        yield machine.tests(*QUICK_ON_WINDOWS)


def windows_slow(trial: Trial) -> Iterator[str]:
    """The rest of the suite needs a compiler on Windows, for `sunyear fmu` and the C library."""
    gcc = from_conda(trial.work / "windows-gcc", WINDOWS.conda_name, "m2w64-gcc") / "Library/mingw-w64/bin"
    with _under_wine(trial) as (python, wheel, machine):
        folders = gcc, python.site_packages / "cmake/data/bin", python.site_packages / "bin"
        rooms = {path.parent.name for path in ROOT.glob("tests/*/test_*.py")}.difference(QUICK_ON_WINDOWS)
        yield machine.given(WINEPATH=";".join(map(windows_path, folders))).tests(*sorted(rooms))
        with TemporaryDirectory() as scratch:
            told = machine.given(SUNYEAR_WHEEL=windows_path(wheel), SUNYEAR_VENV=windows_path(Path(scratch, "Müller")))
            told.python(ROOT / "run", "demo", cwd=Path(scratch))
        yield "python run demo, from the wheel"


def _under_qemu(trial: Trial, *others: str) -> tuple[Python, Path, Machine]:
    from_debian("qemu-user")
    python = Python(AARCH64, trial.version, trial.work)
    return python, trial.installed(python, *others), Machine((*QEMU, python.program))


def aarch64(trial: Trial) -> Iterator[str]:
    python, wheel, machine = _under_qemu(trial)
    yield f"built {wheel.name}"
    yield trial.like_linux(machine, uses.demo, uses.every_kernel)
    ours = Path(trial.linux.python("-c", "import sunyear; print(sunyear.get_library())").strip())
    with TemporaryDirectory() as scratch:
        expected, found = Path(scratch, "expected"), Path(scratch, "found")
        expected.write_text(_c_programs("gcc", ours, Path(scratch)), "utf-8")
        library = python.site_packages / "sunyear/lib/libsunyear.so"
        found.write_text(_c_programs(AARCH64_GCC, library, Path(scratch), *QEMU), "utf-8")
        run(sys.executable, ROOT / "tests/helpers/same_numbers.py", expected, found)
    yield "Linux's numbers from the C tests and examples"


def aarch64_slow(trial: Trial) -> Iterator[str]:
    *_, machine = _under_qemu(trial, "pytest", "hypothesis", "xarray")
    yield machine.tests(*SLOW_ON_AARCH64)


def _c_programs(compiler: str, library: Path, folder: Path, *emulator: str) -> str:
    """Return what the C tests and examples print when they are linked with a wheel's library."""
    printed = []
    options = f"-I{library.parents[1] / 'include'}", library, "-lm", f"-Wl,-rpath,{library.parent}"
    for source in sorted([*ROOT.glob("tests/c/*.c"), *ROOT.glob("docs/examples/*.c")]):
        run(compiler, source, *options, "-o", folder / source.stem)
        printed += [source.stem, run(*emulator, folder / source.stem)]
    return "\n".join(printed)


def free_threaded(trial: Trial) -> Iterator[str]:
    python = Python(LINUX, FREE_THREADED, trial.work)
    yield f"built {trial.installed(python, 'pytest', 'hypothesis', 'xarray').name}"
    machine = Machine((python.program,), {"PYTHON_GIL": "0"})  # whatever other libraries ask. One test runs without it
    yield trial.like_linux(machine, uses.demo, uses.every_kernel)
    yield machine.tests(*(f"api/test_{name}.py" for name in ("threads", "caches", "stepper", "stepper_control")))


def macos(trial: Trial) -> Iterator[str]:
    yield f"built {build_wheel(Python(MACOS, trial.version, trial.work), trial.output).name}, which cannot run here"


Check = Callable[[Trial], Iterator[str]]
CHECKS: dict[str, Check] = {
    "windows": windows,
    "aarch64": aarch64,
    "free-threaded": free_threaded,
    "macos": macos,
}
SLOW_CHECKS: dict[str, Check] = {"windows": windows_slow, "aarch64": aarch64_slow}

"""The platforms that wheels are built for, and each one's Python."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from .tools import Word, from_conda, from_pypi


@dataclass(frozen=True)
class Target:
    name: str
    wheel_tag: str
    conda_name: str
    uv_name: str
    module_suffix: str  # {} is the Python's version, without its dot
    packages: tuple[str, ...]  # Debian's, to build with


LINUX = Target(
    "linux-x86_64",
    "manylinux_2_17_x86_64",
    "linux-64",
    "x86_64-manylinux_2_28",
    ".cpython-{}-x86_64-linux-gnu.so",
    ("gcc", "libc6-dev"),
)
AARCH64 = Target(
    "linux-aarch64",
    "manylinux_2_17_aarch64",
    "linux-aarch64",
    "aarch64-manylinux_2_28",
    ".cpython-{}-aarch64-linux-gnu.so",
    ("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"),
)
WINDOWS = Target(
    "windows", "win_amd64", "win-64", "x86_64-pc-windows-msvc", ".cp{}-win_amd64.pyd", ("gcc-mingw-w64-x86-64-win32",)
)
MACOS = Target("macos", "macosx_11_0_arm64", "osx-arm64", "aarch64-apple-darwin", ".cpython-{}-darwin.so", ("llvm",))
TARGETS = {target.name: target for target in (LINUX, AARCH64, WINDOWS, MACOS)}


@dataclass(frozen=True)
class Python:
    """conda-forge's Python for a target. The version of a free-threaded one ends in t."""

    target: Target
    version: str
    work: Path

    @property
    def name(self) -> str:
        return f"{self.target.name}-{self.version}"

    @property
    def digits(self) -> str:
        return self.version.replace(".", "")

    @property
    def free_threaded(self) -> bool:
        return self.version.endswith("t")

    @property
    def native(self) -> "Python":
        """The same version for this machine, which drives the build."""
        return Python(LINUX, self.version, self.work)

    @property
    def home(self) -> Path:
        package = "python-freethreading" if self.free_threaded else "python"
        folder = self.work / "pythons" / self.name
        return from_conda(folder, self.target.conda_name, f"{package}={self.version.removesuffix('t')}")

    @property
    def program(self) -> Path:
        return self.home / ("python.exe" if self.target is WINDOWS else f"bin/python{self.version}")

    @property
    def headers(self) -> Path:
        return self.home / ("include" if self.target is WINDOWS else f"include/python{self.version}")

    @property
    def site_packages(self) -> Path:
        return self.home / ("Lib" if self.target is WINDOWS else f"lib/python{self.version}") / "site-packages"

    def install(self, *requirements: Word) -> None:
        # Pure Python may come as source, and uv builds that.
        where = ["--target", str(self.site_packages), "--python-platform", self.target.uv_name]
        from_pypi(self.work, self.native.program, *where, *requirements)
        if self.target is WINDOWS:  # micromamba puts pip where Linux would have it, and Wine confuses lib with Lib
            shutil.rmtree(self.home / "lib", ignore_errors=True)

    def install_wheel(self, wheel: Path, *others: str, extras: str = "") -> None:
        self.install("--reinstall-package", "sunyear", f"sunyear[{extras}] @ {wheel.as_uri()}", *others)

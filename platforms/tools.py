"""Running programs, and installing those that are missing."""

import fcntl
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import gettempdir

import tomllib

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
Word = str | Path


class Failed(Exception):
    """A build or a check went wrong."""


class Unavailable(Failed):
    """A tool cannot be had on this machine."""


def run(*command: Word, cwd: Path | None = None, env: Mapping[str, Word] | None = None) -> str:
    """Return all that a command printed. Python under Wine starts only if all three of its streams are pipes."""
    words, added = list(map(str, command)), {name: str(value) for name, value in (env or {}).items()}
    whole = os.environ | added
    whole.pop("PYTHONDONTWRITEBYTECODE", None)  # uv writes no bytecode, so every start would compile pandas anew
    done = subprocess.run(words, cwd=cwd, env=whole, input=b"", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    printed = done.stdout.decode("utf-8", "replace")
    if done.returncode:
        raise Failed(f"{printed}\n{shlex.join(words)} ended with status {done.returncode}")
    return printed


@contextmanager
def installing(what: str) -> Iterator[None]:
    """Package managers take one caller at a time."""
    with Path(gettempdir(), f"sunyear-{os.getuid()}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        try:
            yield
        except Failed as error:
            raise Unavailable(f"cannot install {what}: {error}") from None


def from_debian(*packages: str) -> None:
    with installing(" ".join(packages)):
        if not shutil.which("apt-get") or os.uname().machine != "x86_64":
            raise Failed("this is not Debian or Ubuntu on x86-64")
        if all(map(_is_installed, packages)):
            return
        if os.getuid():
            raise Failed("only root can. Install them with apt-get, and run this again")
        run("apt-get", "update")
        run("apt-get", "install", "-y", "--no-install-recommends", *packages, env={"DEBIAN_FRONTEND": "noninteractive"})


def _is_installed(package: str) -> bool:
    return subprocess.run(["dpkg-query", "-Wf", "${db:Status-Status}", package], capture_output=True).stdout == (
        b"installed"
    )


def from_conda(folder: Path, platform: str, *packages: str) -> Path:
    """Unpack conda-forge's packages for any platform, unless the folder has them already."""
    done = folder / "complete"
    with installing(f"{' '.join(packages)} for {platform}"):
        if not done.exists():
            if not shutil.which("micromamba"):
                raise Failed("micromamba is not on the PATH")
            shutil.rmtree(folder, ignore_errors=True)
            systems = {"CONDA_OVERRIDE_WIN": "10", "CONDA_OVERRIDE_GLIBC": "2.28", "CONDA_OVERRIDE_OSX": "11.0"}
            options = ["--yes", "--override-channels", "--channel", "conda-forge", "--platform", platform]
            run("micromamba", "create", "--prefix", folder, *options, *packages, env=systems)
            done.touch()
    return folder


def from_pypi(work: Path, python: Path, *arguments: Word) -> None:
    """Install with uv, which unlike pip can work out another platform's dependencies."""
    uv = work / "uv" / "bin" / "uv"
    with installing("Python packages"):
        if not uv.exists():
            run(sys.executable, "-m", "pip", "install", "--target", uv.parents[1], "uv")
        run(uv, "pip", "install", "--python", python, *arguments)

"""What a user does, done on any platform. Each use leaves its results in a folder, to be compared with Linux's."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .tools import ROOT, Word, run

HERE = Path(__file__).parent
SITE = ("--lat", "52.1", "--lon", "5.18", "--utc-offset", "1")
MAKE_A_GRID = """
import sunyear, xarray
days = xarray.DataArray(sunyear.read("station.csv").data.sunshine.rename_axis("time"), attrs={"units": "h"})
days.expand_dims(lat=[51.5, 52.0], lon=[0.0, 5.0]).to_netcdf("grid.nc")
"""


@dataclass(frozen=True)
class Machine:
    """How to start a platform's Python."""

    command: Sequence[Word]
    environment: Mapping[str, Word] = field(default_factory=dict)

    def given(self, **variables: Word) -> "Machine":
        return Machine(self.command, {**self.environment, **variables})

    def python(self, *arguments: Word, cwd: Path = ROOT) -> str:
        return run(*self.command, *arguments, cwd=cwd, env={"OMP_NUM_THREADS": "1", **self.environment})

    def tests(self, *names: str) -> str:
        """Run these files and folders of `tests`, and return pytest's closing line."""
        printed = self.python("-m", "pytest", "-q", "-p", "no:cacheprovider", *(f"tests/{name}" for name in names))
        return printed.strip().splitlines()[-1]


Use = Callable[[Machine, Path], None]


def demo(machine: Machine, folder: Path) -> None:
    machine.python("-m", "sunyear", "demo", cwd=folder)


def every_kernel(machine: Machine, folder: Path) -> None:
    machine.python(HERE / "results.py", "results.npz", cwd=folder)


def station_to_epw(machine: Machine, folder: Path) -> None:
    machine.python("-m", "sunyear", "demo", "--sample", "station.csv", cwd=folder)
    options = "--year", "2019", "--name", "Akınoğlu", "-o", "Akınoğlu.epw"
    machine.python("-m", "sunyear", "hourly", "station.csv", *SITE, *options, cwd=folder)


def grid_outside_ascii(machine: Machine, folder: Path) -> None:
    """It follows `station_to_epw`, whose station it spreads over a grid."""
    machine.python("-c", MAKE_A_GRID, cwd=folder)
    (folder / "Müller").mkdir()
    (folder / "grid.nc").rename(folder / "Müller" / "grid.nc")
    machine.python("-m", "sunyear", "grid", "grid.nc", "--split", "-o", "sun.nc", cwd=folder / "Müller")

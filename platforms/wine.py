"""A Windows to run Python in."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .tools import Word, from_debian, run
from .wheels import MINGW


def windows_path(path: Word) -> str:
    return "Z:" + str(Path(path).resolve()).replace("/", "\\")


@contextmanager
def wine(work: Path) -> Iterator[dict[str, Word]]:
    """Yield the environment for `wine`. Its server stays up meanwhile, or each program would wait for a new one."""
    from_debian("wine", "wine64", "gcc-mingw-w64-x86-64-win32")
    prefix, no_plugins = work / "wine", work / "no-plugins"
    for folder in (prefix, no_plugins):
        folder.mkdir(parents=True, exist_ok=True)
    environment: dict[str, Word] = {
        "WINEPREFIX": prefix,
        "WINEDEBUG": "-all",
        # No installers and no debugger. NumPy needs Microsoft's own C library, which comes with the Python.
        "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe=;ucrtbase=n,b",
        "LC_ALL": "C.UTF-8",  # for the names of files. Programs still get Windows' code page 1252
        "PYTHONPYCACHEPREFIX": r"C:\bytecode",  # or Linux's pytest would load tests that name Windows' paths
        "HDF5_PLUGIN_PATH": windows_path(no_plugins),  # with netCDF4's plugins, HDF5 crashes under Wine
    }

    def detached(*command: str) -> None:
        """Wine's background programs would hold a pipe open."""
        quiet, whole = subprocess.DEVNULL, os.environ | {name: str(value) for name, value in environment.items()}
        subprocess.run(command, env=whole, stdin=quiet, stdout=quiet, stderr=quiet)

    detached("wineserver", "--persistent")
    try:
        detached("wine", "wineboot")
        detached("wine", "winecfg", "-v", "win10")
        library = prefix / "drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            run(MINGW, "-shared", Path(__file__).with_name("process_prng.c"), "-ladvapi32", "-o", library)
        yield environment
    finally:
        detached("wineserver", "--kill")  # the server of this prefix alone

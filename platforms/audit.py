"""Reading a wheel's binaries for anything that a user's machine would lack."""

import json
import re
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from .targets import LINUX, MACOS, WINDOWS, Python
from .tools import Failed, run

MODULES = ("_kernels", "_text", "capi")


def audit(wheel: Path, python: Python) -> None:
    with TemporaryDirectory() as scratch, zipfile.ZipFile(wheel) as archive:
        archive.extractall(scratch)
        package, suffix = Path(scratch, "sunyear"), python.target.module_suffix.format(python.digits)
        modules = [package / f"{name}{suffix}" for name in MODULES]
        faults = [f"{module.name} is missing" for module in modules if not module.exists()]
        if not faults:
            if python.target is WINDOWS:
                faults = [x for one in (*modules, package / "lib/sunyear.dll") for x in _of_windows(one, python)]
            elif python.target is MACOS:
                faults = [x for one in (*modules, package / "lib/libsunyear.dylib") for x in _of_macos(one)]
            else:
                faults = _of_linux(wheel, python)
            if python.target in (LINUX, WINDOWS):
                faults += _of_levels(modules[0])
    if faults:
        raise Failed("\n".join(f"{wheel.name}: {fault}" for fault in faults))


def _of_levels(module: Path) -> list[str]:
    """The build falls back on the portable level alone where a compiler's tools are too old."""
    return [] if b"x86-64-v4" in module.read_bytes() else [f"{module.name} lacks the three instruction levels"]


def _of_linux(wheel: Path, python: Python) -> list[str]:
    printed = run(python.native.program, "-m", "auditwheel", "show", "--json", wheel)
    tag = json.loads(printed[printed.index("{") :])["overall_tag"]
    return [] if tag == python.target.wheel_tag else [f"auditwheel finds it to be {tag}"]


def _of_windows(binary: Path, python: Python) -> list[str]:
    """MinGW's own DLLs must not be among those that it loads."""
    needed = re.findall(r"DLL Name: (\S+)", run("x86_64-w64-mingw32-objdump", "-p", binary))
    present = ("kernel32.dll", "msvcrt.dll", f"python{python.digits}.dll")
    return [f"{binary.name} needs {name}" for name in needed if name.lower() not in present]


def _of_macos(binary: Path) -> list[str]:
    """A module may leave any function to be found when it loads, so a missing one links without a word."""
    undefined = re.findall(r"external (\S+)(.*)", run("llvm-nm", "-m", "-u", binary))
    left = [name for name, source in undefined if "(from libSystem)" not in source]
    faults = [f"{binary.name} needs {name}" for name in left if not re.match(r"_+Py", name)]
    commands = run("llvm-objdump", "--macho", "--private-headers", binary)
    needed = re.findall(r"(?s)LC_LOAD_DYLIB.*?name (\S+)", commands)
    faults += [f"{binary.name} needs {name}" for name in needed if name != "/usr/lib/libSystem.B.dylib"]
    if "LC_CODE_SIGNATURE" not in commands:
        faults.append(f"{binary.name} has no signature, and macOS on ARM loads nothing without one")
    return faults

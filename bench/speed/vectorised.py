"""List the kernels' loops that GCC leaves scalar at an instruction level.

python -m bench.speed.vectorised [x86-64 | x86-64-v3 | x86-64-v4]
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
TARGETS = {"x86-64": "core_base", "x86-64-v3": "core_v3", "x86-64-v4": "core_v4"}


def loops(level):
    """Return {(file, line): the widest vector in bytes, or 0} for each innermost Cython loop."""
    with tempfile.TemporaryDirectory() as build:
        flags = "-DCMAKE_C_FLAGS=-fopt-info-vec-optimized"
        subprocess.run(
            ["cmake", "-S", ROOT, "-B", build, flags, f"-DPython_EXECUTABLE={sys.executable}"],
            check=True,
            capture_output=True,
        )
        made = subprocess.run(
            ["cmake", "--build", build, "--target", TARGETS[level]], check=True, capture_output=True, text=True
        )
        generated = (Path(build) / "generated/core.c").read_text().splitlines()
    widths = {}
    for number, width in re.findall(r"core\.c:(\d+):\d+: optimized: loop vectorized using (\d+)", made.stderr):
        widths[int(number)] = max(int(width), widths.get(int(number), 0))
    found, origin = {}, None
    for number, line in enumerate(generated, 1):
        if marker := re.search(r'/\* "(.*\.pxi)":(\d+)', line):
            origin = marker[1].split("src/")[-1], int(marker[2])
        elif line.lstrip().startswith("for (__pyx_t") and origin and is_innermost(*origin):
            width = widths.get(number, 0)
            found[origin] = min(width, found.get(origin, width))  # a loop has a copy for each precision or equation
    return found


def source(file):
    return (ROOT / "src" / file).read_text().splitlines()


def is_innermost(file, line):
    head, *rest = source(file)[line - 1 :]
    if not head.lstrip().startswith("for "):  # Cython's own
        return False
    depth = len(head) - len(head.lstrip())
    for text in rest:
        if len(text) - len(text.lstrip()) <= depth:
            break
        if text.lstrip().startswith("for "):
            return False
    return True


if __name__ == "__main__":
    found = loops(sys.argv[1] if len(sys.argv) > 1 else "x86-64-v3")
    for (file, line), width in found.items():
        if not width:
            print(f"{file}:{line}: {' '.join(text.strip() for text in source(file)[line - 1 : line + 1])[:110]}")
    print(
        f"{sum(map(bool, found.values()))} of {len(found)} loops are vectorised, up to {max(found.values())} bytes wide"
    )

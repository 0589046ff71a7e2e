"""Markdown tables, and the name of the machine that they are from."""

import os
import platform
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import sunyear


def table(headings, rows, alignment=None):
    """`alignment` has an l or an r for each column. By default, all but the first hold numbers."""
    rules = ("---" if side == "l" else "--:" for side in alignment or "l".ljust(len(headings), "r"))
    head, *body = (f"| {' | '.join(cells)} |" for cells in (headings, *rows))
    return "\n".join([head, f"|{'|'.join(rules)}|", *body])


def figure(x):
    return f"{x:,.{1 if x < 100 else 0}f}"


def processor():
    if sys.platform == "darwin":
        return subprocess.check_output(["sysctl", "-n", "machdep.cpu.brand_string"], text=True).strip()
    listing = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", listing.read_text("utf-8")) if listing.exists() else None
    return named[1] if named else platform.processor() or platform.machine()


def machine():
    libraries = ", ".join(f"{name} {version(name)}" for name in ("NumPy", "Numba", "pvlib"))
    return (
        f"The figures are from {os.cpu_count()} cores of this processor: {processor()}, at level "
        f"{sunyear.instruction_level()}.\nThe versions were Python {platform.python_version()}, {libraries}."
    )

"""Printing tables and notes."""

import errno
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from .._system import WINDOWS


def prepare_streams() -> None:
    """Give a file or a pipe what -o would write, on any system: UTF-8, with LF. A terminal keeps its own ways."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if not stream.isatty():
                stream.reconfigure(encoding=None if os.environ.get("PYTHONIOENCODING") else "utf-8", newline="\n")
            stream.reconfigure(errors="replace")


def is_closed_pipe(error: Exception) -> bool:
    """Say whether the output's reader has gone, as after `| head`. Windows calls that an invalid argument."""
    if WINDOWS and isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None:
        return not sys.stdout.isatty()
    return isinstance(error, BrokenPipeError)


def note(*lines: str) -> None:
    for line in lines:
        # A file's own text could otherwise steer the terminal.
        print("".join(c if c.isprintable() else " " for c in line), file=sys.stderr)


def print_json(value: Any) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[Any]], text_columns: int = 1) -> None:
    """The first columns hold text, and the rest numbers."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for i, heading in enumerate(headings):
        table.add_column(heading, justify="left" if i < text_columns else "right", no_wrap=i == 0, overflow="fold")
    for row in rows:
        table.add_row(*("–" if x is None or x != x else f"{x:.4g}" if isinstance(x, float) else str(x) for x in row))
    Console(markup=False, highlight=False, width=None if sys.stdout.isatty() else 240).print(table)
    print()

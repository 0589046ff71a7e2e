"""The `sunyear` command. Results go to standard output, and notes to standard error."""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any

import typer

from .. import __version__
from .._catalogue.values import shortened
from .._faults import DataWarning
from .._system import reason_of
from . import c_source, calibrate, catalogue, demo, estimate, fmu, grid, typical
from .terminal import is_closed_pipe, note, prepare_streams

_LONGEST_MESSAGE = 700
_INPUT_FAULTS = (ValueError, OSError, MemoryError, OverflowError)

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    demo.demo,
    catalogue.models,
    estimate.daily,
    estimate.hourly,
    typical.typical,
    calibrate.fit,
    calibrate.rank,
    grid.grid,
    c_source.c_source,
    fmu.fmu,
):
    app.command()(command)


@app.callback(invoke_without_command=True)
def overview(
    context: typer.Context, version: bool = typer.Option(False, "--version", help="Print the version.")
) -> None:
    """Solar radiation for every hour of the year, from weather records. Try: sunyear demo"""
    if version or context.invoked_subcommand is None:
        print(f"sunyear {__version__}" if version else context.get_help())
        raise typer.Exit


def _reason(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {reason_of(error)}" if error.filename else error.strerror
    if hasattr(error, "format_message"):
        return str(error.format_message())
    return str(error) or type(error).__name__


def _say(*lines: str) -> None:
    note(*(shortened(line, _LONGEST_MESSAGE) for line in lines))


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Any fault in what the user gave is one line and a non-zero status."""
    if arguments is None:  # the process is ours. Sweeping its libraries for garbage would take a tenth of a run
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
    prepare_streams()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DataWarning)
        try:
            # On Windows, Typer would take even the * of --missing "*" for the names of files: see `with_wildcards`.
            result: Any = typer.main.get_command(app).main(
                arguments, "sunyear", standalone_mode=False, windows_expand_args=False
            )
        except Exception as error:
            if is_closed_pipe(error):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                return 1
            if not isinstance(error, _INPUT_FAULTS) and not hasattr(error, "format_message"):
                raise
            _say("error: " + " ".join(_reason(error).split()))
            return int(getattr(error, "exit_code", 1))
    if isinstance(result, int):  # the help was printed, or Ctrl-C pressed
        return result
    warned = dict.fromkeys(str(x.message) for x in caught if x.category is DataWarning)
    _say(*(line for line in result or () if line not in warned), *(f"warning: {line}" for line in warned))
    return 0

"""The `sunyear` command. Results go to standard output, and notes to standard error."""

import atexit
import gc
import importlib
import os
import sys
import warnings
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

import click

from .. import __version__
from .._catalogue.values import shortened
from .._faults import DataWarning
from .._system import reason_of
from .declaring import command_of
from .terminal import is_closed_pipe, note, prepare_streams

_LONGEST_MESSAGE = 700
_INPUT_FAULTS = (ValueError, OSError, MemoryError, OverflowError)

# Each command's module, which is imported only when the command is wanted.
_MODULES = {
    "demo": "demo",
    "models": "catalogue",
    "daily": "estimate",
    "hourly": "estimate",
    "typical": "typical",
    "fit": "calibrate",
    "rank": "calibrate",
    "grid": "grid",
    "c-source": "c_source",
    "fmu": "fmu",
}
_READING_STATIONS = ("estimate", "typical", "calibrate")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            likely = "".join(f" Did you mean {name!r}?" for name in get_close_matches(cmd_name, _MODULES, 1))
            ctx.fail(f"No such command {cmd_name!r}.{likely}")
        module = importlib.import_module(f".{_MODULES[cmd_name]}", __name__)
        return command_of(getattr(module, cmd_name.replace("-", "_")), cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ValueError as error:
            if _MODULES.get(ctx.invoked_subcommand or "") in _READING_STATIONS:  # the library's advice is for arrays
                error.args = (str(error).replace("use NaN", "give it with --missing"),)
            raise


@click.group(cls=_Commands, invoke_without_command=True)
@click.option("--version", is_flag=True, help="Print the version.")
@click.pass_context
def app(context: click.Context, version: bool) -> None:
    """Solar radiation for every hour of the year, from weather records. Try: sunyear demo"""
    if version or context.invoked_subcommand is None:
        print(f"sunyear {__version__}" if version else context.get_help())
        context.exit()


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
            # On Windows, Click would take even the * of --missing "*" for the names of files: see `with_wildcards`.
            result: Any = app.main(arguments, "sunyear", standalone_mode=False, windows_expand_args=False)
        except click.Abort:
            return 130  # as a shell reports Ctrl-C
        except Exception as error:
            if is_closed_pipe(error):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                return 1
            if not isinstance(error, _INPUT_FAULTS) and not hasattr(error, "format_message"):
                raise
            _say("error: " + " ".join(_reason(error).split()))
            return int(getattr(error, "exit_code", 1))
    if isinstance(result, int):  # the help was printed
        return result
    warned = dict.fromkeys(str(x.message) for x in caught if x.category is DataWarning)
    _say(*(line for line in result or () if line not in warned), *(f"warning: {line}" for line in warned))
    return 0

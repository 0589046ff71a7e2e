"""Writing a file so that a failure, Ctrl-C or SIGTERM leaves only what was there before."""

import atexit
import os
import secrets
import shutil
import signal
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NoReturn

from ._system import WINDOWS, reason_of

PathLike = str | os.PathLike[str]
# On Windows nothing can be moved while a program has it open, and virus scanners open every new file for a moment.
_PAUSES = (0.01, 0.03, 0.1, 0.3, 0.6) if WINDOWS else ()  # seconds


def refuse_overwriting(output: PathLike, inputs: Iterable[PathLike]) -> None:
    """Raise if `output` is one of the inputs, under any of its names."""
    if Path(output).is_file() and any(Path(one).exists() and Path(output).samefile(one) for one in inputs):
        raise ValueError(f"{os.fspath(output)} is an input: write to another file")


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a path to write a file or folder to, and move it to `path` if all goes well."""
    if Path(path).is_char_device() or Path(path).is_fifo():  # /dev/stdout and its like cannot be replaced
        yield Path(path)
        return
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise FileNotFoundError(f"cannot write {os.fspath(path)}: there is no folder {target.parent}")
    if WINDOWS and target.is_file() and not os.access(target, os.W_OK):
        raise PermissionError(f"cannot write {os.fspath(path)}: it is read-only")
    with _unwinding_on_signals(), _scratch_folder(target) as folder:
        draft = folder / target.name
        try:
            yield draft
        except OSError as error:
            if str(error.filename) == str(draft):  # a name that the user never gave
                error.filename = os.fspath(path)
            raise
        if target.exists() and target.is_dir() != draft.is_dir():
            raise FileExistsError(f"cannot write {os.fspath(path)}: it is a {'folder' if target.is_dir() else 'file'}")
        try:
            _put_in_place(draft, target)
        except OSError as error:
            raise OSError(error.errno, reason_of(error), os.fspath(path)) from None


def _put_in_place(draft: Path, target: Path) -> None:
    old = draft.with_name(f"{draft.name}.old")
    try:
        if target.is_dir():
            _move(target, old)
        elif target.exists():
            shutil.copymode(target, draft)
        _move(draft, target)
    except BaseException:
        if not target.exists() and old.exists():
            _move(old, target)
        raise


def _move(source: Path, target: Path) -> None:
    for pause in _PAUSES:
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause)
    return os.replace(source, target)


@contextmanager
def _scratch_folder(target: Path) -> Iterator[Path]:
    folder = target.with_name(f".sunyear-{secrets.token_hex(8)}")
    remove = partial(shutil.rmtree, folder, ignore_errors=True)
    # After a failure, threads that are still writing can make the folder again. They have ended by the exit.
    atexit.register(remove)
    try:
        try:
            folder.mkdir()
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(target)) from None
        yield folder
    finally:
        remove()
    atexit.unregister(remove)


def _exit(number: int, _frame: object) -> NoReturn:
    raise SystemExit(128 + number)


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """Make the signals that would end the process at once run its clean-up. A program's own handlers stay."""
    names = ("SIGTERM", "SIGHUP", "SIGBREAK") if threading.current_thread() is threading.main_thread() else ()
    fatal = [getattr(signal, name) for name in names if hasattr(signal, name)]  # Windows has SIGBREAK for SIGHUP
    unhandled = [number for number in fatal if signal.getsignal(number) == signal.SIG_DFL]
    for number in unhandled:
        signal.signal(number, _exit)
    try:
        yield
    finally:
        for number in unhandled:
            signal.signal(number, signal.SIG_DFL)

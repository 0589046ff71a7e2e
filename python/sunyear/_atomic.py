"""Writing a file so that a failure, Ctrl-C or SIGTERM leaves only what was there before."""

import atexit
import os
import secrets
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NoReturn

PathLike = str | os.PathLike[str]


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
    with _unwinding_on_signals(), _scratch_folder(target) as folder:
        draft, old = folder / target.name, folder / f"{target.name}.old"
        yield draft
        if target.exists() and target.is_dir() != draft.is_dir():
            raise FileExistsError(f"cannot write {os.fspath(path)}: it is a {'folder' if target.is_dir() else 'file'}")
        try:
            if target.is_dir():
                target.rename(old)
            elif target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        except BaseException:
            if not target.exists() and old.exists():
                old.rename(target)
            raise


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
    names = ("SIGTERM", "SIGHUP") if threading.current_thread() is threading.main_thread() else ()
    fatal = [getattr(signal, name) for name in names if hasattr(signal, name)]  # Windows has no SIGHUP
    unhandled = [number for number in fatal if signal.getsignal(number) == signal.SIG_DFL]
    for number in unhandled:
        signal.signal(number, _exit)
    try:
        yield
    finally:
        for number in unhandled:
            signal.signal(number, signal.SIG_DFL)

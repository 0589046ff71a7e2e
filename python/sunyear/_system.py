"""Where Windows differs: how its shells read a word, what its errors mean, and which names older programs can open."""

import errno
import os
import re
import shlex
import sys
from pathlib import Path

WINDOWS = sys.platform == "win32"


def quoted(word: str) -> str:
    """Return a word as it must be typed in a command: for cmd on Windows, and else for sh."""
    if not WINDOWS:
        return shlex.quote(word)
    if re.fullmatch(r"[\w+=:./\\-]+", word):
        return word
    # Backslashes are special only before a quote. A doubled quote, unlike \", leaves cmd inside the quotes.
    return '"' + re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""') + '"'


def reason_of(error: OSError) -> str:
    """Return an error's cause in words. Of a folder, or a file that is in use, Windows says that access is denied."""
    if WINDOWS and isinstance(error, FileNotFoundError):
        return os.strerror(errno.ENOENT)
    if WINDOWS and isinstance(error, PermissionError):
        opened_a_folder = error.strerror == os.strerror(errno.EACCES) and os.path.isdir(error.filename or "")
        return os.strerror(errno.EISDIR) if opened_a_folder else "another program has it open, or access is denied"
    return error.strerror or str(error)


def ascii_name(path: Path) -> Path | None:
    """Return an existing path in ASCII alone, if need be by the short name that most of Windows' drives keep."""
    name = os.path.abspath(path)
    if sys.platform == "win32" and not name.isascii():
        import ctypes

        short = ctypes.create_unicode_buffer(32768)  # the longest path
        if ctypes.windll.kernel32.GetShortPathNameW(name, short, len(short)):
            name = short.value
    return Path(name) if name.isascii() else None

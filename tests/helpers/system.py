"""What tests need of an operating system, and what they do where it is lacking."""

import json
import os
import subprocess
import sys
from contextlib import suppress

import pytest
from sunyear._system import quoted

SUNYEAR = [sys.executable, "-m", "sunyear"]
needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")


def link(path, target):
    """Give a file a second name. Windows keeps symbolic links for administrators, and Wine only pretends."""
    with suppress(OSError):
        os.symlink(target, path)
    if not os.path.exists(path):
        os.link(target, path)


def as_the_shell_reads(line):
    """Return the words that a program gets from a line typed in cmd on Windows, or else in sh."""
    echo = quoted("import json, sys; print(json.dumps(sys.argv[1:]))")
    command = f"{quoted(sys.executable)} -S -c {echo} {line}"
    return json.loads(subprocess.run(command, shell=True, check=True, capture_output=True).stdout)

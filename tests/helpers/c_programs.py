"""What the tests that build C programs share."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import sunyear

ROOT = Path(__file__).parents[2]
PROGRAMS = ROOT / "tests" / "c"
EXAMPLES = ROOT / "docs" / "examples"
LIBRARY = Path(sunyear.get_library())
# A library built with SUNYEAR_CHECKED needs the sanitizers in its program too.
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if b"__asan" in LIBRARY.read_bytes() else []

# Windows comes with no compiler. Anywhere else, one that is missing fails the tests.
if sys.platform == "win32":
    _named = shlex.split(os.environ.get("CC", "gcc"), posix=False)
    CC = _named if shutil.which(_named[0]) else None
    _imports = [path for name in ("libsunyear.dll.a", "sunyear.lib") if (path := LIBRARY.with_name(name)).exists()]
    LINK = [f"-I{sunyear.get_include()}", *_imports]
else:
    CC = ["cc"]
    LINK = [*SANITIZE, f"-I{sunyear.get_include()}", LIBRARY, "-lm", f"-Wl,-rpath,{LIBRARY.parent}"]
needs_compiler = pytest.mark.skipif(not CC, reason="there is no GCC, and CC names no compiler like it")


def run(*command, env=(), **options):
    """Return what a command printed. `env` is added to a plain environment, and None leaves this process's."""
    if command[0] == "cc":
        command = [*(CC or pytest.skip(needs_compiler.kwargs["reason"])), *command[1:]]
    if env is not None:
        ours = ("LD_PRELOAD", "ASAN_OPTIONS", "SUNYEAR_LEVEL")
        folders = [str(Path(sys.executable).parent), os.environ["PATH"], str(LIBRARY.parent)]  # Windows has no rpath
        plain = {key: value for key, value in os.environ.items() if key not in ours}
        env = plain | {"PATH": os.pathsep.join(folders)} | dict(env)
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, errors="replace", env=env, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def built(program, *arguments):
    """Compile a program, in its own folder, and return its path. Only Windows needs the suffix."""
    program = program.with_suffix(".exe")
    run("cc", *arguments, "-o", program, cwd=program.parent)
    return program

"""What was built, and where it is."""

import os
import sys

from . import _kernels

_HOME = os.path.dirname(_kernels.__file__)
_LIBRARIES = {"darwin": "libsunyear.dylib", "win32": "sunyear.dll"}


def get_include() -> str:
    """Return the folder that holds sunyear.h, and the whole library's source as sunyear.c."""
    return os.path.join(_HOME, "include")


def get_library() -> str:
    """Return the path of the shared C library. CMake's `sunyear_DIR` is `cmake/sunyear` beside it."""
    return os.path.join(_HOME, "lib", _LIBRARIES.get(sys.platform, "libsunyear.so"))


def instruction_level() -> str:
    """Return the build of the kernels in use. The variable SUNYEAR_LEVEL forces one, before the import."""
    return _kernels.level()

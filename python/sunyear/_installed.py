"""What was built, and where it is."""

import os
import sys

from . import _kernels

_HOME = os.path.dirname(_kernels.__file__)
_LIBRARIES = {"darwin": "libsunyear.dylib", "win32": "sunyear.dll"}


def get_include() -> str:
    """Find the C library's header.

    Returns
    -------
    str
        The folder that holds sunyear.h, and the whole library's source as sunyear.c.

    Examples
    --------
    >>> import os, sunyear
    >>> "sunyear.h" in os.listdir(sunyear.get_include())
    True
    """
    return os.path.join(_HOME, "include")


def get_library() -> str:
    """Find the shared C library.

    Returns
    -------
    str
        Its path. CMake's `sunyear_DIR` is `cmake/sunyear` beside it.

    Examples
    --------
    >>> import os, sunyear
    >>> os.path.isfile(sunyear.get_library())
    True
    """
    return os.path.join(_HOME, "lib", _LIBRARIES.get(sys.platform, "libsunyear.so"))


def instruction_level() -> str:
    """Name the build of the kernels that is in use.

    The environment variable SUNYEAR_LEVEL forces one, if it is set before the import.

    Returns
    -------
    str
        The name of the processor's instruction level.

    Examples
    --------
    >>> import sunyear
    >>> level = sunyear.instruction_level()  # quote it with a timing, or in the report of a fault
    """
    return _kernels.level()

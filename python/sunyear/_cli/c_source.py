"""The command that hands out the C library's source."""

import shutil
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

from .._atomic import replacing
from .._installed import get_include
from .declaring import Option


def c_source(
    output: Annotated[Path, Option("--output", "-o", metavar="FOLDER", help="The folder to write to. It is made.")],
    fortran: Annotated[bool, Option("--fortran", help="Add sunyear.f90, the module for Fortran.")] = False,
) -> list[str]:
    """Write the C library as sunyear.c and sunyear.h, which build with no Python."""
    names = ["sunyear.c", "sunyear.h", *["sunyear.f90"] * fortran]
    if output.exists() and not output.is_dir():
        raise ValueError(f"{output} is a file: give a folder for sunyear.c and sunyear.h")
    output.mkdir(parents=True, exist_ok=True)
    with ExitStack() as drafts:  # no file is replaced until all are written
        for name in names:
            if (output / name).is_dir():
                raise ValueError(f"cannot write {output / name}: it is a folder")
            shutil.copyfile(Path(get_include(), name), drafts.enter_context(replacing(output / name)))
    return [f"wrote {', '.join(names[:-1])} and {names[-1]} to {output}"]

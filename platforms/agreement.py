"""Compare the files that two platforms wrote: python agreement.py EXPECTED FOUND, which are folders.

The tolerances are those of docs/conventions.md. Files of text hold scatter and BRL's split, which pass through float32,
and a number in them may also have been rounded the other way.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

IN_FLOAT64 = {"rtol": 1e-10, "atol": 1e-9}
IN_FLOAT32 = {"rtol": 1e-5, "atol": 1e-3}
NUMBER = re.compile(rb"(?<![\w:.-])-?\d+(?:\.(\d+))?(?![\w:.-])")  # and no part of a date or a time


def arrays_in(path: Path) -> dict[str, Any]:
    if path.suffix == ".npz":
        return dict(np.load(path))
    import xarray as xr

    with xr.open_dataset(path, decode_times=False) as grid:
        single = {name for name, array in grid.variables.items() if array.dtype == np.float32}
        return {f"{name}{', in float32' * (name in single)}": array.values for name, array in grid.variables.items()}


def array_faults(expected: dict[str, Any], found: dict[str, Any]) -> Iterator[str]:
    for name in sorted(expected.keys() | found.keys()):
        tolerance: dict[str, Any] = IN_FLOAT32 if name.endswith("float32") else IN_FLOAT64
        if name not in expected or name not in found or expected[name].shape != found[name].shape:
            yield f"{name} is missing, or has another shape"
        elif not np.allclose(found[name], expected[name], equal_nan=True, **tolerance):
            yield f"{name} differs by up to {np.abs(found[name] - expected[name]).max():g}"


def text_faults(expected: bytes, found: bytes) -> Iterator[str]:
    if NUMBER.sub(b"#", expected) != NUMBER.sub(b"#", found):
        yield "the words, the encoding or the line ends differ"
        return
    for one, other in zip(NUMBER.finditer(expected), NUMBER.finditer(found), strict=True):
        last_digit = 10 ** -len(one[1] or b"")
        if abs(float(one[0]) - float(other[0])) > last_digit + IN_FLOAT32["rtol"] * abs(float(one[0])) + 1e-12:
            yield f"{other[0].decode()} in place of {one[0].decode()}"


def faults(expected: Path, found: Path) -> Iterator[str]:
    for path in sorted(filter(Path.is_file, expected.rglob("*"))):
        name = path.relative_to(expected)
        if not (found / name).is_file():
            wrong = iter(["it was not written"])
        elif path.suffix in (".npz", ".nc"):
            wrong = array_faults(arrays_in(path), arrays_in(found / name))
        else:
            wrong = text_faults(path.read_bytes(), (found / name).read_bytes())
        yield from (f"{name}: {fault}" for fault in wrong)


if __name__ == "__main__":
    sys.exit("\n".join(list(faults(Path(sys.argv[1]), Path(sys.argv[2])))[:20]) or None)

"""Telling a grid's files from a station's, without the libraries that read them."""

import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

_OPENINGS = re.compile(rb"CDF[\x01\x02\x05]|\x89HDF|GRIB...[\x01\x02]", re.DOTALL)


def is_grid_in_zip(name: str) -> bool:
    return name.lower().endswith((".nc", ".nc4", ".grib")) and not Path(name).name.startswith(".")


def is_zarr_store(path: Path) -> bool:
    return any((path / name).exists() for name in ("zarr.json", ".zgroup"))


def _is_grid(path: Path) -> bool:
    if not path.is_file():  # a pipe can be read only once
        return is_zarr_store(path)
    with path.open("rb") as file:
        opening = file.read(8)
    if not opening.startswith(b"PK"):
        return _OPENINGS.match(opening) is not None
    try:
        with zipfile.ZipFile(path) as archive:
            return any(map(is_grid_in_zip, archive.namelist()))
    except zipfile.BadZipFile:
        return False


def are_grids(paths: Sequence[Path]) -> bool:
    """Tell whether the files are a grid's. One that does not exist is left for the reader to name."""
    kinds = {_is_grid(path): path for path in paths if path.exists()}
    if len(kinds) > 1:
        raise ValueError(f"{kinds[True]} is a grid and {kinds[False]} is not: give a grid's files or a station's")
    return True in kinds

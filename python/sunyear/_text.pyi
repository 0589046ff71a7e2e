import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Column = tuple[NDArray[np.int32], list[str]]
_Whole = NDArray[np.int64]

WHOLE: int
DECIMAL_POINT: int
DECIMAL_COMMA: int
MAYBE_THOUSANDS: int

def distinct_of(texts: list[str]) -> _Column: ...
def cut(
    lines: list[str],
    start: int,
    separator: str,
    width: int,
    wanted: list[int],
    heading: str | None,
    longest: int,
    judge: Callable[[int, str, int, int], list[str] | None],
) -> tuple[_Whole, list[_Column]]: ...
def groups_of(texts: list[str], match: Callable[[str], re.Match[str] | None], count: int) -> list[_Column]: ...
def tagged(texts: list[str], findall: Callable[[str], list[Any]], tags: Sequence[str]) -> list[_Column]: ...
def slices_of(texts: list[str], starts: _Whole, stops: _Whole) -> _Column: ...
def shapes_of(texts: list[str]) -> _Column: ...
def plain_numbers(texts: list[str]) -> tuple[NDArray[np.float64], NDArray[np.uint8]]: ...
def join_rows(columns: list[Numbers | list[str] | str], rows: int, separator: str, ending: str = "\n") -> str: ...

class Numbers:
    def __init__(
        self, values: ArrayLike, digits: int = 0, missing: str = "", width: int = 0, padding: str = " "
    ) -> None: ...

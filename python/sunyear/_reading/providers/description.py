"""What a provider tells the shared table reader."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..names import fold
from ..source import Source
from ..table import Table, find_table


class Column(NamedTuple):
    name: str
    unit: str | None = None
    missing_from: float = np.inf  # this value and all above it are codes
    trace: bool = False  # -1 means too little to measure


class Header(NamedTuple):
    site: dict[str, float]
    name: str = ""


class Provider(NamedTuple):
    name: str
    find: Callable[[list[str]], Table | None]
    columns: Mapping[str, Column]  # by heading; the first that is there wins
    header: Callable[[Table, Source], Header]
    missing: tuple[str, ...] = ()
    words: Mapping[str, float] = {}
    stamp: str = "start"
    timezone: str | None = None  # of hourly rows
    mend: Callable[[Table, pd.DataFrame, dict[str, int]], bool] | None = None  # edits the text; True if typical
    flags: Callable[[Table], list[int]] | None = None  # the other columns that `mend` reads


def with_names(*choices: str) -> Callable[[list[str]], Table | None]:
    """Find the header that has all the names of one of the choices."""

    def merit(names: list[str]) -> int:
        have = {fold(name) for name in names[:200]}
        return len(names) * any(have >= {fold(name) for name in choice.split()} for choice in choices)

    def find(lines: list[str]) -> Table | None:
        head = fold(" ".join(line[:400] for line in lines[:120]))
        return find_table(lines, merit) if any(all(fold(x) in head for x in c.split()) for c in choices) else None

    return find


def numbers_in(text: str) -> list[float]:
    return [float(number.replace(",", ".")) for number in re.findall(r"-?\d+(?:[.,]\d+)?", text)]


def preamble(table: Table) -> str:
    return "\n".join(line[:1000] for line in table.lines[: max(table.header, table.start)])

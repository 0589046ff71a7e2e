"""What the caller asks of the reader."""

from collections.abc import Collection, Mapping
from typing import NamedTuple


class Request(NamedTuple):
    """The options of `read`."""

    columns: Mapping[str, tuple[str, str | None]]  # the heading and the unit of each name
    missing: tuple[str, ...]
    stamp: str | None
    timezone: str | None
    date_order: str | None
    decimal: str | None
    encoding: str | None
    sheet: str | None
    station: str | None
    units: str | None
    years: Collection[int] | None
    lacks_diffuse: bool = False  # the column for `ghi` is the direct light on the horizontal

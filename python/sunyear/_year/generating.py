"""A station's rows as the weather generator takes them: on whole calendar years, with the draw that varies them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from .._time.axis import Series
from .._time.index import index_of
from .clock import axis_of_rows


class Draw(NamedTuple):
    """Which of the generator's years is meant. A table from `solar_year` has these in its attrs."""

    seed: int | None = None
    member: int = 0
    interannual: bool = False

    @classmethod
    def of(cls, attrs: Mapping[Any, Any]) -> "Draw":
        return cls(**{name: attrs[name] for name in cls._fields if name in attrs})


def on_whole_years(year: "pd.Series[float]", step: str) -> Series:
    """Repeat twelve months through the calendar years that they touch, since the generator reads a whole climate."""
    own = axis_of_rows(year.index, step)
    whole = own.span.whole_years().axis(own.seconds)
    if whole.length != own.length:
        times, a_year = index_of(whole), pd.DateOffset(years=1)
        before, after = times[: own.first - whole.first], times[own.stop - whole.first :]
        year = pd.concat([year.reindex(before + a_year), year, year.reindex(after - a_year)])
    return Series(year.to_numpy(float), whole)

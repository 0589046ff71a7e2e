"""Choosing a record's hottest, coldest, dullest or sunniest year, or such a month for each of the twelve."""

import calendar
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from .._catalogue import one_of
from .._time.axis import ANY_YEAR, Doubles, Ticks, days_in
from .indices import FEWEST_YEARS

# The daily index whose mean ranks the years, the sign that puts the most extreme first, and the word for that one.
_KINDS = {
    "hot": ("temp_mean", -1, "hottest"),
    "cold": ("temp_mean", 1, "coldest"),
    "dull": ("ghi", 1, "dullest"),
    "sunny": ("ghi", -1, "sunniest"),
}
_IN_WORDS = {"temp_mean": "{:.1f} °C", "ghi": "{:.2f} MJ/m² a day"}


@dataclass(frozen=True)
class Extreme:
    kind: str
    rank: int
    by_month: bool

    def __post_init__(self) -> None:
        one_of("extreme", self.kind, _KINDS)
        if isinstance(self.rank, bool) or not isinstance(self.rank, Integral) or self.rank < 1:
            raise ValueError(f"rank is {self.rank!r}: give a whole number, from 1 for the {self._most}")

    @property
    def _most(self) -> str:
        return _KINDS[self.kind][2]

    def choose(self, years: Ticks, means: Mapping[str, Doubles]) -> tuple[list[int], str]:
        """Return each month's year, and a note. `means` have the axes (year, month), and NaN in unusable months."""
        index, sign, _ = _KINDS[self.kind]
        if index not in means:
            raise ValueError(
                f"a {self.kind} year needs temp_air, or temp_max and temp_min, in at least {FEWEST_YEARS} years"
            )
        months, days, amount = means[index], days_in(ANY_YEAR.ticks), _IN_WORDS[index].format
        scores = months if self.by_month else np.average(months, 1, days)[:, None]
        count = int((~np.isnan(scores)).sum(0).min())
        if count < FEWEST_YEARS:
            raise ValueError(
                f"only {count} of the years have all twelve months, and the {self._most} is chosen from at least "
                f"{FEWEST_YEARS}: give more years, or try --by-month"
            )
        if self.rank > count:
            held = f"some months are usable in only {count}" if self.by_month else f"there are only {count} whole"
            raise ValueError(f"rank is {self.rank}, and {held} years: give 1 to {count}")
        rows = np.broadcast_to(np.argsort(sign * scores, 0, kind="stable")[self.rank - 1], 12)  # NaN comes last
        own, usual = (np.average(x, weights=days) for x in (months[rows, np.arange(12)], np.nanmean(months, 0)))
        chosen, place = years[rows].tolist(), f"rank {self.rank} from the {self._most}"
        which = (
            f"real months, each at {place} ({listed(chosen)})"
            if self.by_month
            else f"{chosen[0]}, at {place} of {count} whole years"
        )
        return chosen, f"a {self.kind} year: {which}. Its mean is {amount(own)}, and the record's {amount(usual)}"


def listed(years: list[int]) -> str:
    return ", ".join(f"{calendar.month_abbr[month]} {year}" for month, year in enumerate(years, 1))

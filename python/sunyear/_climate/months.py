"""Moving the mean of each month of a record by a given amount."""

import calendar
from typing import Any

import numpy as np
import pandas as pd

from .._preparing.derived import first_known
from .._time.axis import Doubles


class Months:
    """The months of a record's rows. Each year has its own, so that any one year changes as the whole record does."""

    def __init__(self, times: pd.DatetimeIndex) -> None:
        self._of_year = times.month.to_numpy() - 1
        self._of_record = 12 * (times.year - times.year.min()).to_numpy() + self._of_year

    def each(self, twelve: Doubles) -> Doubles:
        """Return the value of each row's month."""
        return np.asarray(twelve[self._of_year])

    def mean(self, values: Any) -> Doubles:
        """Return the mean of each row's month, over the rows that are known."""
        return np.asarray(_group_means(values, self._of_record)[self._of_record])

    def usual(self, values: Any) -> Doubles:
        """Do as `mean`, over all the years."""
        return self.each(_group_means(values, self._of_year))

    def filled(self, ratios: Doubles) -> Doubles:
        """Give each gap its month's mean ratio, or else 1."""
        return first_known(ratios, self.mean(ratios), 1)

    def moved(self, values: Doubles, change: Doubles, ceiling: Any) -> Doubles:
        """Move each month's mean by its `change`, as far as 0 and the `ceiling` allow.

        Every row goes the same share of its way to the bound, so none passes it, and none need be cut off.
        """
        way = np.where(change > 0, np.maximum(ceiling - values, 0), -values)
        room = self.mean(way)
        share = np.divide(change, room, out=np.zeros(len(values)), where=abs(room) > 0)
        return np.asarray(values + way * np.nan_to_num(share).clip(0, 1))

    def refuse(self, impossible: Any, fault: str) -> None:
        """Raise if any row is marked. The `fault` has a field for its month."""
        if impossible.any():
            raise ValueError(fault.format(calendar.month_name[self._of_year[impossible.argmax()] + 1]))


def _group_means(values: Any, groups: Any) -> Doubles:
    known = ~np.isnan(values)
    sums, counts = np.bincount(groups, np.where(known, values, 0)), np.bincount(groups, known)
    return np.asarray(sums / np.where(counts > 0, counts, np.nan))

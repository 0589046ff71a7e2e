"""How a call's arguments meet across sites, and how its results are labelled. This class serves NumPy."""

from collections.abc import Mapping, Sequence
from typing import Any

from .._time.axis import Axis, Floats
from .argument import Argument
from .period import Period
from .places import Places


class Layout:
    members: range | None = None  # their axis comes first

    def __init__(self, site: Places, period: Period, arguments: Mapping[str, Argument]) -> None:
        self.site, self.period = site, period
        for argument in arguments.values():
            argument.put_in_calendar_order()

    def meet(self, used: Sequence[Argument]) -> Places:
        """Return the sites, in a shape that goes with the values of these arguments."""
        return self.site

    def add_members(self, numbers: range) -> None:
        self.members = numbers

    def values(self, argument: Argument) -> Floats:
        """Return its values with the sites' axes first, and time or planes last."""
        values = argument.values()
        # On one date alone, the day's values have no axis of time.
        of_the_day = self.period.alone and argument.times is None and argument.axis == self.period.dates
        return values[..., None] if of_the_day else values

    def relabel(self, results: Sequence[Any], names: Sequence[str], axis: Axis) -> list[Any]:
        return [result[..., 0][()] for result in results] if self.period.alone else list(results)

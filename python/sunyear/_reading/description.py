"""What a provider tells the shared reader about a file."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .._time.axis import Doubles
from .cells import Cells, Rows, each
from .table.cutting import Table

# What `Column.decode` may return in place of a cell.
FLAGGED = "<flagged>"  # the provider doubts the value

ESTIMATES = ("estimated", "measured_total")  # as the `source` column of our own CSV marks them


class Column(NamedTuple):
    heading: str | int  # as `Table.position` takes it
    name: str
    unit: str | None = None
    missing_from: float = np.inf  # this value and all above it are codes
    decode: Callable[..., Cells] | None = None  # from the column, and then those `beside` it, to plain cells
    beside: tuple[str | int, ...] = ()
    assumed: bool = False  # the unit is only the provider's usual one
    lacks_diffuse: bool = False  # it is the direct light on the horizontal, which with `dhi` makes `ghi`


class Screen(NamedTuple):
    """Rows that are no observations of the station."""

    reason: str  # as `Ledger.leave_out` takes it. "{}" stands for the rows' labels
    labels: Callable[..., Cells]  # gives a word for each such row, and a blank for the others, from these columns:
    headings: tuple[str | int, ...]
    doubtful: bool = False


class Place(NamedTuple):
    site: Mapping[str, float] = {}
    name: str = ""
    identifier: str = ""


class Clock(NamedTuple):
    """What the times of hourly rows mean."""

    stamp: str = "start"
    zone: str | None = None  # None for local standard time
    reports: bool = False  # each row holds the readings of its moment, however often they come
    readings_at: float | None = None  # as in `Station`, if they are not taken at the stamp
    shift: float = 0.0  # hours by which every row is later than `stamp` makes it
    solar: bool = False  # the hours are not the clock's, so their amounts must be shared out
    rain_before: bool = False  # though the stamp is the start, rain is for the hour before it
    # For rows that each cover part of a day, and end at their stamp: the hour at which each quantity's day starts.
    day_starts: Mapping[str, float] | None = None
    # Each row's lead on UTC in seconds, from its time as written and the columns of `Description.also`, or NaN.
    offsets: Callable[[Doubles, Rows], Doubles] | None = None
    # From those columns: how often each report was corrected. Of those at one time, the highest count.
    corrections: Callable[[Rows], Doubles] | None = None


@dataclass
class Description:
    format: str
    table: Table
    columns: Sequence[Column] = ()  # of several for one name, the first that is there wins
    place: Place = field(default_factory=Place)
    clock: Clock = field(default_factory=Clock)
    missing: tuple[str, ...] = ()
    words: Mapping[str, float] = field(default_factory=dict)
    date_order: str | None = None
    places: Mapping[str, Place] = field(default_factory=dict)  # by identifier, if the header lists stations
    screens: Sequence[Screen] = ()
    asides: Mapping[str, str] = field(default_factory=dict)  # patterns of other lines among the rows, with reasons
    by_name: bool = False  # other columns are recognised by their names
    all_named: bool = False  # `columns` has all that serves, so no other is asked about, but the notes name them
    layout: str = ""  # how the file differs from `table`, whose headings the messages use
    states_units: bool = False  # a unit in the file overrides the column's
    also: tuple[int, ...] = ()  # the other columns that `mend` and `Clock.offsets` read
    mend: Callable[[Rows], bool] | None = None  # edits the text; True if the year is a typical one
    sources: int | None = None  # one of `also`, which tells measurements from estimates
    unusable: Mapping[str, str] = field(default_factory=dict)
    over_daylight: bool = False  # a day's radiation is the mean while the sun is up
    design_conditions: str = ""  # as in `Station`
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()  # given as warnings


def unless_flagged(*codes: str) -> Callable[..., Cells]:
    """Decode a value whose quality stands in another column."""
    is_code = {*codes, *(f"{code}.0" for code in codes)}.__contains__
    return lambda cells, flags: cells.replaced(flags.where(is_code) & ~cells.are(""), FLAGGED)


def recoded(codes: Mapping[str, str]) -> Callable[..., Cells]:
    return each(lambda cell: codes.get(cell.removesuffix(".0"), cell))

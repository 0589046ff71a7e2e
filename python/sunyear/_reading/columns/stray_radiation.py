"""Radiation under a heading that is not one of its known names."""

import re
from collections.abc import Iterable, Iterator

from ..._catalogue.conversion import is_unit
from ..._system import quoted
from ..description import Column
from ..table.cutting import NUMBER, Table
from ..table.remarks import legend_of
from ..words import without_unit

_RADIATION = re.compile(
    r"(?i)(?<![ag])rad(?!ar|io|ius)|solar(?!\W?(time|noon|zenith|azimuth|elev|alt|angle|volt))|strahl|short\W?wave|"
    r"pyranom|rayonn|glob(?!e)|insolation|(?<![a-z])(ghi|gsr|sw|ssrd?|rg|rs|sr)(?![a-z])"
)
_ANOTHER_KIND = re.compile(
    r"(?i)net|long\W?wave|therm|infra|terrestr|diff|dir(ect|ekt)|beam|normal|tilt|plane|inclin|clear|clr|extra|reflec|"
    r"upw|outgo|albedo|photo|flag|qual|code|source|uncert|index|ratio|max|peak|dev|"
    r"(?<![a-z])(lw|uv[ab]?|par|dni|dhi|dif|poa|gti|toa|top|cs|up|out|hi|mx|mn|min|sd|std|qc|q|j|i)(?![a-z])"
)


def _unit_of(table: Table, position: int) -> str | None:
    heading = table.names[position]
    suffixes = [heading[cut.end() :] for cut in re.finditer(r"[_ ,]", heading)][-3:]
    below = [row[position].strip("()[]- ") for row in table.below_header()]
    stated = [without_unit(heading)[1], *below, legend_of(table).get(position, ("", None))[1], *suffixes]
    return next((unit for unit in stated if unit and is_unit("ghi", unit)), None)


def _candidates(table: Table, spare: Iterable[int]) -> Iterator[tuple[int, bool]]:
    """Yield the columns that may be global radiation, and whether their words say so, and not only their unit."""
    legend = None
    for position in spare:
        legend = legend_of(table) if legend is None else legend
        heading = table.names[position]
        words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", f"{without_unit(heading)[0]} {legend.get(position, ('',))[0]}")
        named = bool(_RADIATION.search(words))
        if not (named or is_unit("ghi", without_unit(heading)[1] or "")) or _ANOTHER_KIND.search(words):
            continue
        if any(map(NUMBER.match, table.sample(position, 50))):
            yield position, named


def find_radiation(table: Table, spare: Iterable[int]) -> Column | str | None:
    """Return the one column that is plainly global radiation, or else how to use those that may be."""
    found = list(_candidates(table, spare))
    if not found:
        return None
    likely = [position for position, named in found if named] or [position for position, _ in found]
    units = {position: _unit_of(table, position) for position in likely}
    stated = [position for position in likely if units[position]]
    if len(stated) == 1 and any(named for _, named in found):
        return Column(stated[0], "ghi", units[stated[0]])
    first = (stated or likely)[0]
    option = quoted(f"ghi={without_unit(table.names[first])[0].strip()}:{units[first] or 'UNIT'}")
    listed = " and ".join(repr(table.names[position]) for position in likely[:4])
    return f"{listed} may be global radiation. If so, give --column {option} to use it, and if not, --column ghi="

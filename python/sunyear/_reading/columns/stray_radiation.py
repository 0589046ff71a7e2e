"""Radiation under a heading that is not one of its known names."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..._catalogue.conversion import is_unit
from ..._system import quoted
from ..description import Column
from ..table.cutting import NUMBER, Table
from ..table.remarks import legend_of
from ..words import fold, without_unit

_RADIATION = re.compile(
    r"(?i)(?<![ag])rad(?!ar|io|ius)|solar(?!\W?(time|noon|zenith|azimuth|elev|alt|angle|volt))|strahl|short\W?wave|"
    r"pyranom|rayonn|glob(?!e)|insolation|(?<![a-z])(ghi|gsr|sw|ssrd?|rg|rs|sr)(?![a-z])"
)
_ANOTHER_KIND = re.compile(
    r"(?i)net|long\W?wave|therm|infra|terrestr|diff|dir(ect|ekt)|beam|normal|tilt|plane|inclin|clear|clr|extra|reflec|"
    r"upw|outgo|albedo|photo|flag|qual|code|source|uncert|index|ratio|max|peak|dev|"
    r"(?<![a-z])(lw|uv[ab]?|par|dni|dhi|dif|poa|gti|toa|top|cs|up|out|hi|mx|mn|min|sd|std|qc|q|j|i)(?![a-z])"
)
# The words that a heading of radiation on the horizontal may have, and those that make it the direct light alone.
_UNDERSTOOD = (
    r"sol(ar|aire|are)?|glob(al)?e?|i?r?rad(iation|iance|n|iacion|iacao|iazione)?|(ein)?strahlung|straling|rayonnement|"
    r"insolation|pyranometer|short|wave|ghi|gsr|sw|ssrd?|rg|rs|sr|in|incoming|incident|down(wards?|welling)?|sfc|surface|"
    r"horiz(ontale?)?|allsky|flux|density|energy|exposure|intensity|sensor|sunlight|instant|accumulated|"
    r"daily|daylight|hourly|monthly|mean|avg|average|total|tot|sum|amount|measured|observed|at|of|on|the|a|de|[12]"
)
_IS_KNOWN = re.compile(_UNDERSTOOD).fullmatch
_DIRECT = re.compile(r"(direct|direkte?|beam)(?=.*horiz)|(?<=horizontal)(direct|beam)|^bhi$")


def _is_understood(text: str) -> bool:
    """Tell whether the text is made of known words, which may be run together."""
    ends = {0}
    for start in range(len(text)):
        if start in ends:
            ends |= {stop for stop in range(start + 1, min(len(text), start + 14) + 1) if _IS_KNOWN(text[start:stop])}
    return len(text) in ends


def _bare(table: Table, position: int, unit: str | None) -> str:
    """Return a column's heading without its unit, folded."""
    return fold(table.names[position]).removesuffix(fold(unit or ""))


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


def _direct_part(table: Table, spare: Iterable[int]) -> Column | None:
    for position in spare:
        if _DIRECT.search(fold(without_unit(table.names[position])[0])):
            unit = _unit_of(table, position)
            if _is_understood(_DIRECT.sub("", _bare(table, position, unit))):
                return Column(position, "ghi", unit, lacks_diffuse=True)
    return None


def find_radiation(table: Table, spare: Sequence[int], has_diffuse: bool) -> Column | str | None:
    """Return the one column that is plainly global radiation, or else how to use those that may be."""
    found = list(_candidates(table, spare))
    direct = _direct_part(table, spare) if has_diffuse else None
    if not found:
        return direct
    likely = [position for position, named in found if named] or [position for position, _ in found]
    units = {position: _unit_of(table, position) for position in likely}
    stated = [position for position in likely if units[position]]
    legend = {position: fold(meaning) for position, (meaning, _) in legend_of(table).items()}
    plain = [i for i in stated if _is_understood(_bare(table, i, units[i])) or _is_understood(legend.get(i, "?"))]
    if len(plain) == 1 and any(named for _, named in found):
        return Column(plain[0], "ghi", units[plain[0]])
    if direct and not plain:
        return direct
    first = (plain or stated or likely)[0]
    option = quoted(f"ghi={without_unit(table.names[first])[0].strip()}:{units[first] or 'UNIT'}")
    listed = " and ".join(repr(table.names[position]) for position in likely[:4])
    advice = f"If so, give --column {option} to use it, and if not, --column ghi="
    return f"{listed} may be global radiation on a horizontal surface. {advice}"

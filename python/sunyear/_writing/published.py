"""The published design conditions of an EPW's header, in a changed climate."""

import re

import numpy as np

from .._reading.columns.parsing import number_in, numbers_in_cells
from .epw_header import fields

# Among the numbers of our own line, which has the layout of 2009. They count from 0.
_KEPT = [0, 14, 15, 30, 53, 54]  # the two months, the two wind directions and the extremes' deviations
_MILD_HOURS, _HIGHEST_WET_BULB, _MEAN_EXTREMES, _RETURN_PERIODS = 46, 50, [51, 52], slice(55, 63)


def _sections(line: str) -> list[list[str]]:
    """Return the cells of the source, and those for heating, cooling and the extremes."""
    return [section.split(",") for section in re.split(r"(?i), *(?:Heating|Cooling|Extremes) *,", line)]


def moved_conditions(published: str, before: str, after: str) -> str:
    """Move each published number as far as our own line moved. Return nothing if its layout is unknown.

    One year cannot give design conditions, but it shows well how a change moves them.
    """
    sections = _sections(published)
    if (
        [len(section) for section in sections[:3]] not in ([4, 15, 32], [4, 16, 32])
        or len(sections) != 4
        or len(sections[3]) < 6
    ):
        return ""
    source, heating, cooling, extremes = sections
    old, new = (np.concatenate([numbers_in_cells(x) for x in _sections(line)[1:]]) for line in (before, after))
    change = np.nan_to_num(new - old)
    change[_RETURN_PERIODS] = np.tile(change[_MEAN_EXTREMES], 4)
    change[_KEPT] = 0
    # Since 2017 the highest wet bulb stands in place of the mild hours, and the fourth extreme is the lowest of all.
    if number_in(extremes[3]) < number_in(extremes[4]):
        change[_MILD_HOURS] = change[_HIGHEST_WET_BULB]
        change = np.delete(change, _HIGHEST_WET_BULB)
    if len(heating) == 16:  # since 2021, it ends in a factor for infiltration
        change = np.insert(change, 15, 0)
    numbers = numbers_in_cells([*heating, *cooling, *extremes])
    moved = fields(numbers + np.append(change, np.zeros(len(extremes)))[: len(numbers)])  # some files have more cells
    first, second = len(heating), len(heating) + len(cooling)
    source[2] += " (morphed)"
    return ",".join([*source, "Heating", *moved[:first], "Cooling", *moved[first:second], "Extremes", *moved[second:]])

"""Deciding which column is what."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..._catalogue import one_of
from ..._catalogue.conversion import is_unit
from ..._labels.attributes import LEVELS, OF_THE_GROUND
from ..description import Column, Description
from ..table.cutting import Table
from ..table.remarks import legend_of, zone_of_heading
from ..words import fold, without_unit
from .headings import TIME_PARTS, WEATHER, Heading, could_be_unit, recognise, recognise_loosely, words_of
from .parsing import numbers_in_cells
from .stray_radiation import find_radiation

Requests = Mapping[str, tuple[str, str | None]]

DIRECT_HORIZONTAL = "direct_horizontal"  # a name for a column, which gives `ghi` once `dhi` is added

# These headings are times only beside the part before them: alone, "mm" and "dd" are rain and wind.
_SHORT_PARTS = (("year", "month", "mm m mnth"), ("month", "day", "dd d"), ("hour", "minute", "mi min mn"))
_WHOLE_DATE = re.compile(r"(1[7-9]|2[01])\d\d(0[1-9]|1[0-2])[0-3]\d(\d\d){0,3}$|\d+([-/.])\d\d?\4\d+")
_PRESSURE_LEVELS = {scale * level for level in range(50, 1001, 25) for scale in (1, 100)}  # hPa or Pa
_DATED = {"date", "time", "month", "day", "day_of_year"}
_NOT_THE_AIR = re.compile(
    r"\b(soil|grass|road|panel|module|indoor|(sea|water)( surface)? temp\w*|tilted|net|\d+ hpa)\b"
)
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d")
_LEVEL_ABOVE = re.compile(r"(?i)(pressure[ _]?|isobaric )?level\W{1,4}[1-9]\d[05] ?(hPa|mb)")


class Choice(NamedTuple):
    position: int
    column: Column


class Chosen(NamedTuple):
    columns: dict[str, Choice]
    unusable: dict[str, str]
    absent: set[str]  # what was asked for, and is not in this file
    aloft: bool = False  # the rows are on a pressure level


def parse_requests(columns: Mapping[str, str]) -> dict[str, tuple[str, str | None]]:
    """Turn {"sunshine": "SDUR:min"} into headings and units."""
    requests: dict[str, tuple[str, str | None]] = {}
    for name, text in columns.items():
        heading, colon, unit = text.rpartition(":")
        one_of("column", name, (*TIME_PARTS, *WEATHER, DIRECT_HORIZONTAL))
        requests["ghi" if name == DIRECT_HORIZONTAL else name] = (heading, unit) if colon else (text, None)
    if {"ghi", DIRECT_HORIZONTAL} <= columns.keys():
        raise ValueError(f"{DIRECT_HORIZONTAL} and dhi make ghi: name one of ghi and {DIRECT_HORIZONTAL}")
    return requests


def position_of(heading: str, names: list[str]) -> int | None:
    for same in (str.strip, fold, lambda text: fold(without_unit(text)[0])):
        found = [i for i, name in enumerate(names) if same(name) == same(heading)]
        if found:
            return found[0]
    return None


def _exactly(heading: str) -> Heading:
    """Recognise a heading, unless what follows its name is no unit or zone."""
    found = recognise(heading)
    if found.name is None or found.unit is None:
        return found
    if not found.guessed_unit and found.name in TIME_PARTS:
        return found
    if found.name in TIME_PARTS:
        fits = zone_of_heading(heading) or fold(found.unit) in ("local", "lst")
    else:
        numbers_a_sensor = found.guessed_unit and found.unit.isdigit()
        fits = is_unit(found.name, found.unit) and not numbers_a_sensor
    return found if fits else Heading(None)


def _loosely(heading: str) -> Heading:
    """Recognise a heading in several words, whose last may be its unit or zone."""
    if zone := zone_of_heading(heading):
        found = recognise_loosely(heading.replace(zone, ""))
        return found if found.name in TIME_PARTS else Heading(None)
    return recognise_loosely(heading)


def merit(names: list[str], requests: Requests) -> int:
    """Say how much a row looks like the names of columns that can be used."""
    asked = sum(bool(heading) and position_of(heading, names) is not None for heading, _ in requests.values())
    words = [name for name in names if name[:1].isalpha()]
    return 3 * asked + sum(3 if _exactly(name).name else 1 if _loosely(name).name else 0 for name in set(words))


def _recognise_all(table: Table, chosen: Chosen, settled: Iterable[str], meaning: Callable[[int], Heading]) -> None:
    """Add the columns whose `meaning` is known and still wanted."""
    taken = {choice.position for choice in chosen.columns.values()}
    found: dict[str, list[Choice]] = {}
    for position in range(len(table.names)):
        name, unit, _ = meaning(position)
        if name and position not in taken and name not in (*settled, *chosen.columns, *chosen.unusable):
            found.setdefault(name, []).append(Choice(position, Column(position, name, unit)))
    for name, choices in found.items():
        ours = [choice for choice in choices if fold(without_unit(table.names[choice.position])[0]) == fold(name)]
        zoned = [choice for choice in choices if name in TIME_PARTS and zone_of_heading(table.names[choice.position])]
        best = ours if len(ours) == 1 else zoned or choices
        if len(best) == 1:
            chosen.columns[name] = best[0]
        else:
            both = " and ".join(repr(table.names[choice.position]) for choice in choices[:6])
            chosen.unusable[name] = (
                f"{both} could each be {name}: choose with --column {name}=NAME, or by its number from 1"
            )


def _times_of_events(table: Table, meanings: list[Heading]) -> set[int]:
    """Find the times of day that stand among the weather, and tell when an extreme or a gust came."""
    names = [meaning.name for meaning in meanings]
    first = next((i for i, name in enumerate(names) if name in WEATHER), len(names))
    later = {i for i in range(first, len(names)) if names[i] in ("hour", "time")}
    dates = [i for i in range(first) if names[i] in TIME_PARTS]
    if not later or not dates:
        return set()
    top = replace(table, lines=table.lines[: table.start + 50])
    stamps = list(zip(*(top.sample(i) for i in dates), strict=False))
    return later if len(set(stamps)) == len(stamps) > 1 else set()


def _is_contradicted(table: Table, position: int, name: str | None, legend: str) -> bool:
    """A legend may say that T is the soil's. A short name for sunshine, such as SS, must be borne out by its values."""
    if name in WEATHER and name != "snow_depth" and _NOT_THE_AIR.search(" ".join(words_of(legend))):
        return True
    if name != "sunshine" or fold(table.names[position]) not in ("ss", "sol", "sd", "sq", "ssh", "inst"):
        return False
    values = numbers_in_cells(table.sample(position, 200))
    after_minutes = position > 0 and fold(table.names[position - 1]) in ("mm", "mi", "min", "minute")
    return after_minutes or len(set(values[values >= 0])) < 2 or bool((values < 0).any())


def _by_name(table: Table, chosen: Chosen, requested: Iterable[str]) -> None:
    legend = {position: meaning for position, (meaning, _) in legend_of(table).items()}
    exact, loose = (list(map(way, table.names)) for way in (_exactly, _loosely))
    either = [one if one.name else other for one, other in zip(exact, loose, strict=True)]
    passed = _times_of_events(table, either)
    passed |= {i for i, one in enumerate(either) if _is_contradicted(table, i, one.name, legend.get(i, ""))}
    _recognise_all(table, chosen, requested, lambda i: Heading(None) if i in passed else exact[i])
    month = table.position("mm")
    if month is not None and table.position("dd") == month + 1 and not chosen.columns.keys() & _DATED:
        chosen.columns["month"] = Choice(month, Column(month, "month"))
    for before, part, spellings in _SHORT_PARTS:
        position = table.position(spellings.replace(" ", "|"))
        if before in chosen.columns and part not in chosen.columns and position == chosen.columns[before].position + 1:
            chosen.columns[part] = Choice(position, Column(position, part))
    settled = [*requested, *(TIME_PARTS if chosen.columns.keys() & _DATED else ())]
    _recognise_all(table, chosen, settled, lambda i: Heading(None) if i in passed else loose[i])
    _recognise_all(table, chosen, settled, lambda i: recognise_loosely(legend.get(i, "")))


def _times_by_content(table: Table, columns: dict[str, Choice]) -> None:
    """Add a column of whole dates, and one of their times of day, under headings that are not known."""

    def first_with(pattern: re.Pattern[str]) -> int | None:
        taken = {choice.position for choice in columns.values()}
        samples = ((i, table.sample(i, 20)) for i in range(min(len(table.names), 12)) if i not in taken)
        return next((i for i, cells in samples if sum(bool(pattern.match(x)) for x in cells) > len(cells) / 2), None)

    if not columns.keys() & set(TIME_PARTS) - {"minute"} and (position := first_with(_WHOLE_DATE)) is not None:
        columns["date"] = Choice(position, Column(position, "date"))
    if "date" in columns and not columns.keys() & {"time", "hour"}:
        dates = replace(table, lines=table.lines[: table.start + 50]).sample(columns["date"].position)
        if len(set(dates)) <= len(dates) / 2 and (position := first_with(_TIME_OF_DAY)) is not None:
            columns["time"] = Choice(position, Column(position, "time"))


def _with_stated_units(table: Table, columns: dict[str, Choice], override: bool) -> dict[str, Choice]:
    """Take units from the headings, from a row below them or from a legend."""
    legend, below, result = legend_of(table), table.below_header(), dict(columns)
    for name, (position, column) in columns.items():
        if name in TIME_PARTS or (column.unit and not override):
            continue
        in_rows = [row[position].strip("()[]- ") for row in below]
        bracket = without_unit(table.names[position])[1]
        stated = [
            bracket if bracket and could_be_unit(name, bracket) else None,
            *in_rows,
            legend.get(position, ("", None))[1],
        ]
        valid = [unit for unit in stated if unit and is_unit(name, unit)]
        # A unit that we do not know must not give way to an assumed one.
        unit = next(iter(valid), column.unit or next(filter(None, stated[:-1]), None))
        result[name] = Choice(position, column._replace(unit=unit, assumed=column.assumed and not valid))
    return result


def _add_stray_radiation(description: Description, chosen: Chosen) -> None:
    table = description.table
    taken = {choice.position for choice in chosen.columns.values()} | set(description.also)
    spare = [i for i in range(min(len(table.names), 300)) if i not in taken]
    found = find_radiation(table, spare, "dhi" in chosen.columns)
    if isinstance(found, Column):
        chosen.columns["ghi"] = Choice(int(found.heading), found)
    elif found and not {"dni", "dhi"} <= chosen.columns.keys():
        chosen.unusable["ghi"] = found


def _level_aloft(table: Table) -> str | None:
    """Return what shows the rows to be on pressure levels, as in a table made from a reanalysis or a sounding."""
    for position, name in enumerate(table.names[:20]):
        named = LEVELS.fullmatch(re.sub(r"(?i)_?(hpa|mb|pa)$|[ -]", "", without_unit(name)[0]))
        if named or fold(without_unit(name)[0]) in ("pres", "pressure"):
            levels = {*numbers_in_cells(table.sample(position, 20))}
            if levels <= _PRESSURE_LEVELS and len(levels) > (0 if named else 2):
                return name
    stated = _LEVEL_ABOVE.search(table.above())
    return stated[0] if stated else None


def choose_columns(description: Description, requests: Requests) -> Chosen:
    table, chosen = description.table, Chosen({}, dict(description.unusable), set())
    known = [Choice(at, column) for column in description.columns if (at := table.position(column.heading)) is not None]
    for name, (heading, _) in requests.items():
        chosen.unusable.pop(name, None)
        position = position_of(heading, table.names)
        if position is None and heading.isdecimal() and 0 < int(heading) <= len(table.names):
            position = int(heading) - 1
        if heading and position is None:
            chosen.absent.add(name)
        elif heading and position is not None:  # an empty heading leaves the quantity out
            there = sorted((column for at, column in known if at == position), key=lambda column: column.name != name)
            chosen.columns[name] = Choice(position, there[0]._replace(name=name) if there else Column(position, name))
    asked = {choice.position: name for name, choice in chosen.columns.items()}
    settled = requests.keys() - chosen.absent
    for choice in known:
        # A cell may pack several quantities, and asking for one of them leaves the others.
        packed = any(at == choice.position and column.name == asked.get(at) for at, column in known)
        if choice.column.name not in settled and (choice.position not in asked or packed):
            chosen.columns.setdefault(choice.column.name, choice)
    if description.by_name:
        _by_name(table, chosen, settled)
        _times_by_content(table, chosen.columns)
    settled_ghi = "ghi" in (*requests, *chosen.unusable) or chosen.columns.keys() & {"ghi", "daily_total"}
    if not settled_ghi and not description.all_named:
        _add_stray_radiation(description, chosen)
    if level := description.by_name and _level_aloft(table):
        for name in chosen.columns.keys() & {*OF_THE_GROUND, "wind_direction", "pressure"} - requests.keys():
            heading = table.names[chosen.columns.pop(name).position]
            chosen.unusable[name] = f"{heading!r} is on a level of the atmosphere ({level}), not at the ground"
    columns = _with_stated_units(table, chosen.columns, description.states_units)
    for name in settled & columns.keys():
        if unit := requests[name][1]:
            columns[name] = Choice(columns[name].position, columns[name].column._replace(unit=unit, assumed=False))
    return chosen._replace(columns=dict(sorted(columns.items(), key=lambda item: item[1].position)), aloft=bool(level))

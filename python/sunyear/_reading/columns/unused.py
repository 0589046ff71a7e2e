"""Accounting for the columns that were not chosen, and asking about those that may be weather that the file lacks."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._catalogue import RADIATION, Step
from ..._catalogue.conversion import is_unit
from ..._station import UNUSED
from ..._system import quoted
from ..._time.axis import Doubles
from ..description import Description
from ..ledger import USED, Ledger
from ..table.remarks import legend_of
from ..words import without_unit
from .choosing import DIRECT_HORIZONTAL
from .headings import SOMETHING_ELSE, TIME_PARTS, recognise_loosely, words_of
from .parsing import numbers_in_cells

# Stems that hint at a quantity, in the order in which they are tried.
_STEMS = {
    "sunshine": r"sun|sonne|insol|helio|soleil|gunes|zon\b|solsk|solti|\bsol\b|^(s?s[dhs]|sq|sdur|bss|inst?|n)$",
    "cloud": r"cloud|cld|(?<!clear)(?<!clear )sky|wolk|nub|nebul|nuag|nuvol|bedeck|bulut|okta|^(n[gmt]|ca tot|cc)$",
    "dni": r"^(?!.*horiz).*(\bdire[ck]te?\b|beam|dni)",
    "dhi": r"^(?!.*(fraction|ratio|share)).*(diffus|dhi\b)",
    "precipitation": r"rain|pre[cs]i?p|prcp|pluv|pluie|lluvia|chuva|pioggia|regen|nieder|^(rrr?|ppt|prec|rn)\b",
    "wind_speed": r"wind(?!.*dir)|[vw]i?ento?\b|^(ff|vel)\b",
    "relative_humidity": r"hum[ie]d|umid|feucht|vocht|^(rh|hr|hm|hu|uu?|hum)\b",
    "temp_max": r"(temp|^t\b).*max|max.*temp|^tx",
    "temp_min": r"(temp|^t\b).*min|min.*temp|^tn",
    "temp_air": r"temp|^(tt|tm|tg|tmp)\b",
}
_ASKED = (*_STEMS, "ghi")
_BY_UNIT = {"okta": "cloud", "mm": "precipitation", "c": "temp_air"}
_EXTREME_STEMS = {"temp_max": r"max|\bhigh", "temp_min": r"min|\blow"}  # of a column in degrees
# What makes a column of each needless.
_SERVED_BY = {
    "sunshine": RADIATION,
    "ghi": RADIATION,
    "relative_humidity": ("temp_dew", "temp_wet", "vapor_pressure", "specific_humidity", "vapor_pressure_deficit"),
    "wind_speed": ("eastward_wind",),
    "temp_air": ("temp_max",),
}
_OF_THE_AIR = re.compile(r"temp|rad|sun|solar|cloud|cld|rain|pre[cs]|prcp|wind|humid|dew|snow|sky|vap", re.IGNORECASE)
_ABOUT_OTHERS = re.compile(r"(?i)flag|qual|qc|code|source|uncert|attrib|type|_q$")
_COUNTING = re.compile(r"(?i)|unnamed.*|index|id|no|nr|record|time.?zone")
# Summaries and derived values, which providers list by the dozen.
_EXTRAS = re.compile(
    r"^(daily|monthly|short|backup)|clear|clr|gust|base|max|min|chan|tend|wx|bulb|_\d|date|peak|skyl|sun(rise|set)|cldd|chill",
    re.I,
)
_MOST_SUNSHINE = {Step.HOUR: 1, Step.DAY: 18, Step.MONTH: 450}  # hours
_MOST_RADIATION = {Step.HOUR: 1400, Step.DAY: 40, Step.MONTH: 40}  # W/m², or MJ/m² a day
_SAMPLE = 300  # rows


class Spare(NamedTuple):
    """An unused column of numbers."""

    position: int
    heading: str
    meaning: str  # its words and those of its legend
    values: Doubles  # some of them


def account_for_columns(description: Description, used: Collection[int], ledger: Ledger) -> list[Spare]:
    """Give each column its reason, name those that hold something, and return those that could be weather."""
    table, spare, named = description.table, [], list[str]()
    by_position, legend = all(map(str.isdigit, table.names)), legend_of(table)
    for position, heading in enumerate(table.names):
        if position in used:
            reason = USED
        elif description.columns and not description.all_named and (by_position or not _is_of_interest(heading)):
            reason = "that the format has for other uses"
        elif len(named) < 100 and not (cells := table.sample(position, _SAMPLE)):
            reason = "empty"
        elif _COUNTING.fullmatch(heading) or recognise_loosely(heading).name in TIME_PARTS:
            reason = "that counts or dates the rows"
        else:
            reason = "not recognised"
            named.append(heading[:60])
            if len(named) < 100 and np.isfinite(values := numbers_in_cells(cells)).any():
                meaning = " ".join(words_of(f"{_without_known_unit(heading)} {legend.get(position, ('',))[0]}"))
                spare.append(Spare(position, heading, meaning, values[np.isfinite(values)]))
        ledger.columns[position] = reason
    if named:
        more = f" and {len(named) - 60} more" * (len(named) > 60)
        ledger.notes.append(f"{UNUSED} {', '.join(named[:60])}{more} (see --column)")
    return [] if description.all_named else spare


def _without_known_unit(heading: str) -> str:
    bare, unit = without_unit(heading)
    return bare if any(is_unit(name, unit or "") for name in _ASKED) else heading


def _is_of_interest(heading: str) -> bool:
    return bool(_OF_THE_AIR.search(heading)) and not _EXTRAS.search(heading) and not _ABOUT_OTHERS.search(heading)


def _hinted(column: Spare) -> str | None:
    """Return the quantity that a column's words point to, or else its unit."""
    unit = without_unit(column.heading)[1]
    name = next((name for name, stem in _STEMS.items() if re.search(stem, column.meaning)), None)
    if name is None:
        by_unit = (name for mark, name in _BY_UNIT.items() if unit and mark in unit.lower() and is_unit(name, unit))
        name = next(by_unit, None)
        extremes = (extreme for extreme, stem in _EXTREME_STEMS.items() if re.search(stem, column.meaning))
        return next(extremes, name) if name == "temp_air" else name
    if name in ("relative_humidity", "wind_speed") and re.search("max|min", column.meaning):
        return None
    # A unit that some other quantity has rules it out. One that none has may only be spelled oddly.
    return name if not unit or is_unit(name, unit) or not any(is_unit(other, unit) for other in _STEMS) else None


def _by_values(column: Spare, step: Step) -> str | None:
    """Tell whether numbers under a heading that says nothing could be sunshine, cloud or radiation."""
    values, unit = column.values[~np.isin(column.values, (-1, -9, -99, -999, -9999))], without_unit(column.heading)[1]
    if len(np.unique(values)) < 5 or values.min() < 0 or (np.diff(values) >= 0).all():
        return None
    whole, highest = not (values % 1).any(), np.quantile(values, 0.98)
    dark_nights = step is not Step.HOUR or (values == 0).mean() > 0.25
    fitting = {
        "cloud": whole and highest <= 10 and values.max() >= 7,
        "sunshine": highest <= _MOST_SUNSHINE[step] and dark_nights,
        "ghi": highest <= _MOST_RADIATION[step] and dark_nights and not (whole and step is not Step.HOUR),
    }
    return next((name for name, fits in fitting.items() if fits and (not unit or is_unit(name, unit))), None)


def _guesses(spare: Iterable[Spare], step: Step, general: bool, in_need: bool) -> Iterator[tuple[str, Spare]]:
    """Yield the likeliest first. A provider's own description has taken all that its headings only hint at."""
    spare = [x for x in spare if not SOMETHING_ELSE.search(x.meaning) and not _ABOUT_OTHERS.search(x.heading)]
    ways: list[Callable[[Spare], str | None]] = [lambda column: recognise_loosely(column.heading).name]
    ways += [_hinted] * general + [partial(_by_values, step=step)] * (general and in_need)
    for way in ways:
        names = list(map(way, spare))
        yield from ((name, column) for name, column in zip(names, spare, strict=True) if name and name in _ASKED)
        spare = [column for name, column in zip(names, spare, strict=True) if name is None]


def questions(spare: Iterable[Spare], have: Collection[str], step: Step, general: bool) -> dict[str, str]:
    """For each quantity that a file does not `have`, say which columns may hold it, and how to use one."""
    found: dict[str, list[Spare]] = {}
    # Without sunshine or radiation, any column that could be one of them would be the best input.
    for name, column in _guesses(spare, step, general, {*RADIATION, "sunshine"}.isdisjoint(have)):
        needless = {name, *_SERVED_BY.get(name, ())} & set(have)
        if not needless and not (step is Step.HOUR and name in ("temp_max", "temp_min")):
            found.setdefault(name, []).append(column)
    return {name: _question(name, columns, "ghi" in have) for name, columns in found.items()}


def _question(name: str, columns: list[Spare], has_ghi: bool) -> str:
    bare, unit = without_unit(columns[0].heading)
    option = f"{name}={bare.strip() or columns[0].position + 1}:{unit if unit and is_unit(name, unit) else 'UNIT'}"
    listed = " and ".join(repr(column.heading[:60]) for column in columns[:4])
    advice = f"{listed} may be {name}. If so, give --column {quoted(option)} to use it, and if not, --column {name}="
    if name == "dni" and not has_ghi:  # nothing would show that it does not face the sun
        advice += f". If it is on the horizontal, give --column {quoted(option.replace(name, DIRECT_HORIZONTAL, 1))}"
    return advice

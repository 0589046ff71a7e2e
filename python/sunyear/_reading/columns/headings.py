"""Recognising a column, and its unit, from its heading."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..._catalogue import AMOUNTS, QUANTITIES
from ..._catalogue.conversion import is_unit
from ..words import fold, without_unit

TIME_PARTS = ("date", "time", "year", "month", "day", "hour", "minute", "day_of_year")
WEATHER = tuple(name for name, quantity in QUANTITIES.items() if quantity.headings)

_ALIASES = {
    "date": "date dates datum tarih fecha data yyyymmdd localdate obsdate",
    "time": "time times datetime timestamp zaman zeit uhrzeit localtime validtime tarihsaat periodstart",
    "year": "year yr yyyy yil jahr jaar annee ano",
    "month": "month mo mon ay monat maand mois mes",
    "day": "day dy gun tag dag jour dia",
    "hour": "hour hr hh saat stunde uur heure hora",
    "minute": "minute dakika",
    "day_of_year": "doy dayofyear julianday jday yday",
    **{name: quantity.headings for name, quantity in QUANTITIES.items()},
}
_MEANING = {alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()}

# These serve only where no heading above does. They are matched without the words of `_QUALIFIERS`.
_LOOSER = {
    "date": "datelocal tanggal observationdate aaaammjj aaaammjjhh",
    "time": "valid obstime observationtime dateandtime datumzeit fechahora dateheure referencetimestamp periodend",
    "hour": "hourending",
    "day_of_year": "dayyear jul julian",
    **{name: quantity.looser for name, quantity in QUANTITIES.items()},
}
_LOOSER_MEANING = _MEANING | {alias: name for name, aliases in _LOOSER.items() for alias in aliases.split()}
_OF_THE_AIR = [name for name in WEATHER if name not in AMOUNTS]
# Words that leave these quantities what they are. Any other word beside a name may make it something else.
_QUALIFIERS = {
    word: names
    for words, names in (
        ("daily hourly monthly at of the de del do da aylik gunluk saatlik diaria diario", (*WEATHER, *TIME_PARTS)),
        ("mean avg ave average ortalama ortalamasi media medio mittel moyenne rata observed measured", WEATHER),
        ("total tot sum amount toplam toplami miktari", (*AMOUNTS, "cloud", "snow_depth")),
        ("duration", ("sunshine", "day_length")),
        ("outdoor outdoors outside exterior aussen", WEATHER),
        ("air aire ambient out", _OF_THE_AIR),
        ("10", ("wind_speed", "wind_direction")),
    )
    for word in words.split()
}
_EXTREMES = dict.fromkeys(("max", "maximum", "maxima", "maximale", "maksimum", "highest"), "temp_max")
_EXTREMES |= dict.fromkeys(("min", "minimum", "minima", "minimale", "lowest"), "temp_min")
# Those that are long enough to be found within a word.
_LONG = {*_EXTREMES, *(word for word in _QUALIFIERS if len(word) > 3), "air", "avg", "sum"}
_RUN_TOGETHER = re.compile(f"({'|'.join(sorted(_LONG, reverse=True))})")
# What data loggers add to a name: serial numbers, channels and how the values were gathered.
_SERIAL = re.compile(
    r"(?i)[(\[][^()\[\]]*(s/n|\bsn\b|serial|\d{5})[^()\[\]]*[)\]]|#\s?\d+|(\b(s/?n|serial)\W*)?\d{5,}[\d:-]*|(_\d){3}$|"
    r"\bch?: ?\d+( -)?|_(Avg|Tot)$"
)
# The usual heights of instruments, and the length of a logger's row.
_AS_USUAL = re.compile(r"(?i)(?<![\d.,])((1[.,]5|2|10) ?m|(5|10|15|30|60) ?min)(?![a-z/])")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
# Words that make a column another thing than the open air's weather, among those of `words_of`.
SOMETHING_ELSE = re.compile(
    r"soil|ground(?! level)|grass|water|\bsea\b(?! level)|road|panel|module|\bcell|batt|volt|logger|indoor|inside|room|"
    r"boden|suelo|leaf|gust|racha|chill|feel|apparent|heat|index|prob|chance|evap|\be ?t ?[op0r]?\b|visib|\buv|snow|"
    r"sunrise|sunset|\b(hora|days|rate|run|clear|std|dev)\b|^(in|time)\b|max.* time|min.* time|"
    r"\d+ (hpa|mb|cm)|height|zenith"
)
# "In" is also inches, and FLUXNET's incoming radiation.
_INDOORS = re.compile(
    r"(?i)indoor|inside|interior|innen|room|^in[\W_]+(temp|hum|dew)|^(temp|hum|dew)[a-z]*[\W_]+in(?![a-z])"
)
# Names that only their degrees show to be temperatures.
# "Mean maximum" alone is left out: encyclopedias mean by it the hottest day of an average month.
_IN_DEGREES = re.compile(
    r"(?i)^(daily mean|(?:(?:mean|average|avg\.?) )?(?:daily (?:max|min)(?:imum|\.)?|(?:daily )?(?:high|low)))"
    r"[ ,]*(?:in )?[(\[]?[°º] ?([CF])[)\]]?$"
)
_SHORT = {"maximum": "max", "minimum": "min"}


class Heading(NamedTuple):
    name: str | None
    unit: str | None = None
    guessed_unit: bool = False  # a suffix, as in "tmax_c", which may be no unit at all


def recognise(heading: str) -> Heading:
    if _INDOORS.search(heading[:200]):
        return Heading(None)
    bare, unit = without_unit(heading[:200])
    if fold(bare) in _MEANING:
        return Heading(_MEANING[fold(bare)], unit)
    for cut in reversed([match.start() for match in re.finditer(r"[_ ,]", bare)][:6]):
        if unit is None and fold(bare[:cut]) in _MEANING:
            return Heading(_MEANING[fold(bare[:cut])], bare[cut + 1 :].strip(), True)
    return Heading(None)


def words_of(text: str) -> list[str]:
    """Return its words and numbers, without case or accents. A capital within a word starts another."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])(?!Pa\b)", " ", unicodedata.normalize("NFC", text))
    return [fold(word) for word in re.findall(r"[^\W\d_]+|\d+", spaced)]


def _meaning(text: str) -> str | None:
    """Return what a heading without a unit names, if each of its words is understood."""
    if name := _LOOSER_MEANING.get(fold(text)):
        return name
    words = words_of(_AS_USUAL.sub(" ", text))
    if words[-1:] in (["1"], ["2"]):  # one of two sensors
        words.pop()
    for parts in (words, [part for word in words for part in _RUN_TOGETHER.split(word) if part]):
        name = _LOOSER_MEANING.get("".join(x for x in parts if x not in _QUALIFIERS and x not in _EXTREMES))
        for extreme in {_EXTREMES[x] for x in parts if x in _EXTREMES}:
            name = extreme if name in ("temp_air", extreme) else None
        if name and all(name in _QUALIFIERS[x] for x in parts if x in _QUALIFIERS):
            return name
    return None


def _with_unit_at_its_end(text: str) -> Heading:
    """Recognise such as "Wind speed, m/s", "TempC" and "rainmm"."""
    for cut in range(max(1, len(text) - 16), len(text)):
        start, unit = text[:cut], text[cut:].strip(" _,")
        apart = not (start[-1].isalpha() and text[cut].isalpha()) or (start[-1].islower() and text[cut].isupper())
        # An M that is run on may stand for metric, and an S for the plural.
        plain = apart or len(unit) > 2 or (len(start) > 3 and unit.lower() not in ("m", "s"))
        if plain and not unit.isdigit() and (name := _meaning(start)) in WEATHER and is_unit(name, unit):
            return Heading(name, unit)
    return Heading(None)


@lru_cache(4096)
def recognise_loosely(heading: str) -> Heading:
    """Recognise a heading in several words, such as "Daily maximum air temperature (°C)"."""
    text = _IN_DEGREES.sub(r"\1 temperature (°\2)", _SERIAL.sub(" ", heading[:200]).strip(" ,_"))
    if _INDOORS.search(text) or not any(map(str.isalpha, text)):
        return Heading(None)
    # Brackets hold more of its words, or else its unit.
    text = _BRACKETS.sub(lambda x: f" {x[1]} " if _only_qualifies(x[1]) else x[0], text)
    bare, unit = without_unit(text)
    if name := _meaning(bare):
        return Heading(None) if unit and not could_be_unit(name, unit) else Heading(name, unit)
    return _with_unit_at_its_end(text.strip())


def _only_qualifies(text: str) -> bool:
    words = words_of(_AS_USUAL.sub(" ", text))
    known = all(word in _QUALIFIERS or word in _EXTREMES for word in words)
    return known and any(map(str.isalpha, text)) and fold(text) not in ("min", "of")  # which are units too


def could_be_unit(name: str, text: str) -> bool:
    """Tell a unit, which may be unknown, from words such as "soil" or "850 hPa"."""
    if name in TIME_PARTS or is_unit(name, text):
        return True
    return not (SOMETHING_ELSE.search(" ".join(words_of(text))) or _only_qualifies(text) or _SERIAL.search(f"({text})"))

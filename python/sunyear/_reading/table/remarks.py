"""What the remarks around a table say of its site, clock, missing values and columns."""

import re
from itertools import pairwise

import numpy as np

from ..._catalogue import QUANTITIES
from ..columns.parsing import number_in
from ..words import offset_named
from .cutting import NUMBER, Table, cells_of

_LABELS = {
    "latitude": r"lat|latitude|latitud|breite|enlem|lintang",
    "longitude": r"lon|long|lng|longitude|longitud|länge|laenge|boylam|bujur",
    "elevation": r"elev|elevation|alt|altitude|altitud|station height|stationsh(?:ö|oe)he|rakım|elevasi",
}
_AFTER_LABEL = r'\.? ?(?:[(\[](?P<unit>[^)\]\n]{0,30})[)\]])?[ \t:=,;"|]{1,20}'
_FIGURE = r"\d{1,4}(?:[.,]\d+)?"
_SIDE = r"(?:north|south|east|west|[NSEW])\b(?![.:=] ?\d)"
_ANGLE = (
    rf"(?P<before>[NSEW])? ?(?P<sign>[-+−])?(?P<degrees>{_FIGURE})"
    rf"(?:(?:[°º:] ?| (?=[\d .]{{1,12}}{_SIDE}))(?P<minutes>{_FIGURE})(?:[′': ] ?(?P<seconds>{_FIGURE}))?)?"
    rf"""(?![\d.]| \d)(?:[ °º′'″"(]|deg(?:rees)?){{0,6}}(?P<after>{_SIDE})?"""
)
_HEIGHT = rf"(?P<height>-?{_FIGURE})(?!\d) ?\(?(?P<after>ft|feet)?"
_ZONE = r"(?:utc|gmt)(?: ?[-+−] ?\d\d?(?::?\d\d|\.\d+)?)?(?![\w/])"
_ZONE_LABEL = rf"(?:time ?zone|utc[ _]offset|zeitzone){_AFTER_LABEL}"
_CODE = re.compile(r"(?<![\w.-])(-9+(?:[.,][09]+)?|-[678]{3,}|9{2,}(?:[.,][09]+)?)(?![\w%]|[.,]\d)")
_NO_GAP = re.compile(r"(?i)trace|no (rain|prec|snow)|calm")
_EXPLAINED = re.compile(r'[#*!"\s]*(-9{2,}(?:\.9)?|-?8{4,}|9{4,}) *[:=] *([^\W\d].*)')


def numbers_in(text: str) -> list[float]:
    return [float(number.replace(",", ".")) for number in re.findall(r"-?\d+(?:[.,]\d+)?", text, re.ASCII)]


def within_limits(site: dict[str, float]) -> dict[str, float]:
    """Drop the codes that stand for an unknown position."""
    return {key: value for key, value in site.items() if QUANTITIES[key].admits(value)}


def could_be_local(utc_offset: float, longitude: float) -> bool:
    """No country's standard time is as much as 3.5 hours from the sun's."""
    return abs((utc_offset - longitude / 15 + 12) % 24 - 12) < 3.5


def remarks_of(table: Table) -> str:
    """Return the lines above the table. A row of names over a row of values becomes "name: value" lines."""
    lines = table.above().split("\n")
    if table.separator != " ":
        for names, values in pairwise([cells_of(line.lstrip("# "), table.separator) for line in lines]):
            if not any(map(NUMBER.match, names)) and sum(bool(NUMBER.match(cell)) for cell in values) > 1:
                lines += [f"{name}: {value}" for name, value in zip(names, values, strict=False)]
    return "\n".join(lines)


def _degrees(match: re.Match[str]) -> float:
    parts = [number_in(match[part] or "0") for part in ("degrees", "minutes", "seconds")]
    named = re.search(r"\b(south|west|[SW])\b", match["unit"] or "", re.IGNORECASE)
    side = match["before"] or match["after"] or (named[1] if named else "")
    negative = match["sign"] in ("-", "−") or side[:1].upper() in ("S", "W")
    return (parts[0] + parts[1] / 60 + parts[2] / 3600) * (-1 if negative else 1)


def _metres(match: re.Match[str]) -> float:
    in_feet = match["after"] or (match["unit"] or "").lower() in ("ft", "feet")
    return number_in(match["height"]) * (0.3048 if in_feet else 1)


def site_in(text: str) -> dict[str, float]:
    """Return the latitude, longitude and elevation that the text states once and for all."""
    site = {}
    for key, labels in _LABELS.items():
        pattern, value_of = (_HEIGHT, _metres) if key == "elevation" else (_ANGLE, _degrees)
        found = {value_of(match) for match in re.finditer(rf"\b(?:{labels}){_AFTER_LABEL}{pattern}", text, re.I)}
        if len(found) == 1:
            site[key] = found.pop()
    return within_limits(site)


def name_in(text: str) -> str:
    found = re.search(
        r'^[#*" ]*(?:station(?:[ _]name)?|site|estacao|nome)"?[:=,;\t][ :;,"\t]*([^,;\t\n"]*)', text, re.I | re.M
    )
    return found[1].strip() if found else ""


def zone_in(text: str) -> str | None:
    """Return the zone of the rows' times, as the option `timezone` takes it."""
    patterns = (
        rf"\b(?:times?|timestamps?|hours)\b(?: are| is| given| stated)*(?: in |: ?| \(| )(?P<zone>{_ZONE})",
        rf"(?<!local ){_ZONE_LABEL}(?P<zone>{_ZONE}|[-+−]\d\d?(?::\d\d|\.\d+)?(?!\d)|(?:Africa|America|Asia|Australia|"
        r"Europe|Pacific|Atlantic|Indian)/[\w/-]+)",
    )
    found = next((match for pattern in patterns if (match := re.search(pattern, text, re.IGNORECASE))), None)
    return found["zone"] if found else None


def zone_of_heading(heading: str) -> str | None:
    found = re.search(rf"(?<![a-z]){_ZONE}", heading, re.IGNORECASE)
    return found[0] if found and not np.isnan(offset_named(found[0])) else None


def codes_in(text: str) -> tuple[str, ...]:
    """Return the codes that the text gives for missing values."""
    lines = re.findall(r"^.*(?:missing|no[ _]?data|fill[ _]?value|fehlwert|not available).*$", text, re.I | re.M)
    return tuple(code for line in lines for code in _CODE.findall(line))


def _around(table: Table) -> list[str]:
    """Return the lines in which a legend may stand."""
    return [*table.above().split("\n"), *table.lines[max(table.start, len(table.lines) - 30) :]]


def codes_in_legend(table: Table) -> tuple[str, ...]:
    """Return the codes that lines such as "9999: not measured" explain, in any language."""
    entries = (_EXPLAINED.match(line) for line in _around(table))
    return tuple(entry[1] for entry in entries if entry and not _NO_GAP.search(entry[2]))


def legend_of(table: Table) -> dict[int, tuple[str, str | None]]:
    """Return the meaning and the unit of each column that a line such as "TX: highest (0.1 °C)" explains."""
    if all(map(str.isdigit, table.names)):
        return {}
    legend, names = {}, [name.lower() for name in table.names]
    for line in _around(table):
        entry = re.match(r'[#*!"\s]*(?:\d+-\d+ +)?([^\W\d][^\s:=,;]*)(?: *[:=] *(?:- +)?|\s\s+)(\D.*)', line[:300])
        if entry and (entry[1] in table.names or names.count(entry[1].lower()) == 1):
            meaning = entry[2].strip(' \t,;".')
            unit = re.fullmatch(r"(.*)[(\[](?:in )?([^()]*)[)\]]", meaning) or re.fullmatch(r"(.*) in (.*)", meaning)
            position = table.names.index(entry[1]) if entry[1] in table.names else names.index(entry[1].lower())
            legend[position] = (unit[1], unit[2]) if unit else (meaning, None)
    return legend

"""Single pieces of text that every stage meets: a name, a month, a year, a zone."""

import re
import unicodedata
from datetime import date

import numpy as np

_MONTHS = (
    "january ocak januar januari janvier enero",
    "february subat februar februari fevrier febrero",
    "march mart marz mrz maart mrt mars marzo",
    "april nisan avril abril",
    "may mayis mai mei mayo",
    "june haziran juni juin junio",
    "july temmuz juli juillet julio",
    "august agustos augustus aout agosto",
    "september eylul septembre septiembre",
    "october ekim oktober octobre octubre",
    "november kasim novembre noviembre",
    "december aralik dezember decembre diciembre",
)
_MONTHS_STARTING: dict[str, set[int]] = {}
for _number, _names in enumerate(_MONTHS, 1):
    for _start in (name[:length] for name in _names.split() for length in range(3, len(name) + 1)):
        _MONTHS_STARTING.setdefault(_start, set()).add(_number)
# What stands, folded, in a month's place for the year's total or mean.
WHOLE_YEAR = re.compile(
    r"130?|ann(ual|uel|ee)?(total|mean|average)?|year(ly)?|yr|total|sum|mean|average|avg|yillik|jahr|jaar|ano|anual"
).fullmatch
_NO_PUNCTUATION = dict.fromkeys(code for code in range(128) if not chr(code).isalnum() and chr(code) != "\n")
_OUTDOORS = re.compile(r"(?i)out|outdoors?|outside|exterior|au(ss|ß)en")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")


def fold(text: str) -> str:
    """Drop case, accents and punctuation."""
    plain = unicodedata.normalize("NFKD", text.replace("ı", "i")).casefold()
    return re.sub(r"[\W_]+", "", plain)


def fold_lines(lines: list[str]) -> list[str]:
    """Fold each of some lines, in one go."""
    plain = unicodedata.normalize("NFKD", "\n".join(lines).replace("ı", "i")).casefold()
    if plain.isascii():
        return plain.translate(_NO_PUNCTUATION).split("\n")
    return re.sub(r"[^\w\n]+", "", plain).replace("_", "").split("\n")


def without_unit(heading: str) -> tuple[str, str | None]:
    bracket = re.fullmatch(r"([^(\[]+)[(\[](.*)[)\]]", heading.strip().translate(_WIDE_BRACKETS))
    if bracket:
        return bracket[1], None if _OUTDOORS.fullmatch(bracket[2].strip()) else bracket[2].strip()
    if by_r := re.fullmatch(r"(\w+)\.\.([\w.]+)\.", heading.strip()):  # as R saves "srad (W/m^2)"
        return by_r[1], by_r[2].replace(".day", "/day").replace(".", "")
    return (heading.strip()[:-1], "%") if heading.strip().endswith("%") else (heading, None)


def month_number(text: str) -> int:
    if re.fullmatch(r"\d\d?([.,]0+)?", text.strip()):
        return int(re.split("[.,]", text)[0])
    found = _MONTHS_STARTING.get(fold(text), set())
    if len(found) != 1:
        raise ValueError("which is not a month")
    return min(found)


def is_month(cell: str) -> bool:
    """Tell whether it is a month's name."""
    return cell[:1].isalpha() and len(cell) < 12 and len(_MONTHS_STARTING.get(fold(cell), ())) == 1


def full_year(text: str) -> int:
    """Records lie in the past, which settles the century of two digits."""
    if len(text) > 2:
        return int(text)
    return 2000 + int(text) - 100 * (2000 + int(text) > date.today().year)


def offset_named(zone: str) -> float:
    """Return the seconds by which "UTC", "+05:30" or "GMT-7" is ahead of UTC, or NaN for any other name."""
    match = re.fullmatch(r"(?:utc|gmt|z)? ?(?:([-+−]) ?(\d\d?)(?::?(\d\d)|([.,]\d+))?)?", zone.strip().lower())
    if not match or not zone.strip():
        return np.nan
    hours = int(match[2] or 0) + int(match[3] or 0) / 60 + float((match[4] or "0").replace(",", "."))
    return round(3600 * hours) * (1 if match[1] == "+" else -1) if hours <= 14 else np.nan

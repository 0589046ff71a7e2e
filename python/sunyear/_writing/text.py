"""Names, numbers and tables as text that other programs read safely."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._text import Numbers, join_rows

Column = Numbers | list[str] | str  # one text serves every row

# The Latin letters that are more than a plain one with a mark.
_SPELLED = {"ß": "ss", "æ": "ae", "œ": "oe", "þ": "th", "ð": "d", "ı": "i", "ŋ": "ng", "ə": "e", "ĳ": "ij"}
_SIGNS = {"’": "'", "ʻ": "'", "‘": "'", "–": "-", "°": ""}
_IN_NOTES = {"±": "+/-", "°": " deg ", "−": "-", "×": "x", '"': "'"}


def _spelled(letter: str) -> str:
    """Return a Latin letter's usual spelling in ASCII, a letter of another script as it is, and else a space."""
    if letter in _SIGNS:
        return _SIGNS[letter]
    if plain := _SPELLED.get(letter.lower()):
        return plain.capitalize() if letter.isupper() else plain
    if marked := re.match(r"LATIN (SMALL|CAPITAL) LETTER ([A-Z]) WITH", unicodedata.name(letter, "")):
        return marked[2].lower() if marked[1] == "SMALL" else marked[2]
    if "\u0300" <= letter <= "\u036f":  # an accent that has no composed form
        return ""
    return letter if unicodedata.category(letter)[0] in "LMN" or letter in "._()/:-'" else " "


def plain_text(text: str, length: int = 60) -> str:
    """Make a user's text safe in a header: on one line, with no separator, double quote or formula."""
    words = "".join(map(_spelled, unicodedata.normalize("NFKC", text))).split()
    return " ".join(words).lstrip("- ")[:length].strip() or "Unnamed"


def comment_text(note: str) -> str:
    """Keep a note's numbers and signs in plain text. Nothing in it may start a line, a quoted cell or a formula."""
    letters = (_IN_NOTES.get(x) or (x if " " <= x <= "~" else _spelled(x)) for x in unicodedata.normalize("NFKC", note))
    return re.sub(r"[,;](?=[\s,;]*[=+@-])|^(?=[=+@-])", " ", " ".join("".join(letters).split()))


def comment_lines(notes: Iterable[str]) -> list[str]:
    """Return the comments of a DSSAT, APSIM or DDY file."""
    lines = (textwrap.wrap(comment_text(note), 200, break_on_hyphens=False) for note in ("Written by sunyear", *notes))
    return [f"! {line}" for note in lines for line in note]


def number(value: float, digits: int, missing: str) -> str:
    return join_rows([Numbers([value], digits, missing)], 1, "", "")


def with_rain_rounded(table: pd.DataFrame, digits: int) -> pd.DataFrame:
    """Round the running total of any rain. Row by row, drizzle and a month's even share would be lost or doubled."""
    if "precipitation" not in table or not pd.api.types.is_numeric_dtype(table["precipitation"]):
        return table
    rain = table["precipitation"].to_numpy(float, na_value=np.nan)
    known = np.isfinite(rain)
    rounded = np.diff(np.cumsum(np.where(known, rain, 0)).round(digits), prepend=0)
    table = table.copy(deep=False)
    table["precipitation"] = np.where(known, rounded, rain)
    return table


def signed_longitude(site: Site) -> float:
    return float(site.longitude - 360 if site.longitude > 180 else site.longitude)


def file_of(header: list[str], columns: Iterable[Column], rows: int, separator: str = ",") -> bytes:
    return ("\n".join([*header, ""]) + join_rows(list(columns), rows, separator)).encode()


def csv_text(radiation: pd.DataFrame) -> str:
    def no_formula(cell: Any) -> Any:
        return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@]", cell) else cell

    times = pd.DatetimeIndex(radiation.index)
    daily = times.tz is None and (times == times.normalize()).all()
    stamps = (
        times.strftime("%Y-%m-%dT%H:%M%z")
        if times.tz
        else np.datetime_as_string(times.to_numpy(), "D" if daily else "m")
    )
    digits = 4 if daily else 3
    table = with_rain_rounded(radiation, digits).round(digits).set_axis(pd.Index(stamps, name="time"))
    for name in table.columns.difference(table.select_dtypes("number").columns):
        codes, distinct = pd.factorize(table[name], use_na_sentinel=False)
        table[name] = distinct.map(no_formula).take(codes).to_numpy()
    return table.rename(columns=no_formula).to_csv(lineterminator="\n")

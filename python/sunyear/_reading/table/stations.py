"""Which station a table's rows belong to, and where it is."""

import re
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ..cells import Cells, Rows, combinations, each, marked
from ..columns.parsing import number_in
from ..description import Description, Place
from ..words import fold, without_unit
from .cutting import Table
from .remarks import within_limits

_IDENTIFIERS = (
    "climate id|station id|stations id|staid|stn|station|station number|station no|station code|stn id|site id|"
    "location id|src id|bureau of meteorology station number|station abbr|istasyon no|num poste|stationsnummer|"
    "stations nr|station nr|stationskennung|indicativo|codigo estacion|codigo estacao|cd estacao|id estacion|"
    "codice stazione|id stazione|numer sta|code station|id station|kod stacji|wmo id|id wmo|wmo|icao|fmisid|"
    "지점|站号|区站号"
)
_NAMES = (
    "station name|stn name|name|site|location|city|estacion|istasyon adi|istasyon|stationsname|stationsnamn|stasjon|"
    "estacao|stazione|stacja|nazwa stacji|stanice|stasiun|nama stasiun|havaintoasema|observation station|poste|"
    "nom usuel|nombre|nome|nom|naam|navn|ort|standort|станция|지점명|地点|站名|id"
)
_STATION = re.compile(
    r"(?:weather|wetter|weer|meteo|mess|cod\w*|id\w*|no\w*|nr|num\w*|name\w*)?"
    r"(?:stations?|estacion|estacao|stazione|istasyon|stasjon|stacj[ai]|stasiun|stanice|asema)"
    r"(?:id|no|nr|num\w*|nam\w*|naam|navn|nom\w*|[ck]od\w*|adi|meteo\w*)?"
)
_POSITION = {
    "latitude": "latitude|lat|latitud|enlem",
    "longitude": "longitude|lon|long|lng|longitud|boylam",
    "elevation": "elevation|elev|altitude|altitud|stationshoehe",
}


class Labels(NamedTuple):
    """The columns that say which station a row belongs to."""

    identifier: int | None
    name: int | None
    position: dict[str, int]
    others: list[int]  # whose headings have a word for a station among others

    @property
    def columns(self) -> list[int]:
        return [i for i in (self.identifier, self.name, *self.position.values(), *self.others) if i is not None]


def find_labels(table: Table, taken: Collection[int]) -> Labels:
    def free(heading: str) -> int | None:
        position = table.position(heading)
        return None if position is None or position in taken else position

    position = {key: i for key, heading in _POSITION.items() if (i := free(heading)) is not None}
    identifier, name = free(_IDENTIFIERS), free(_NAMES)
    worded = (i for i, heading in enumerate(table.names) if i not in taken and _STATION.fullmatch(fold(heading)))
    return Labels(identifier, name, position, list(worded)[:2] if identifier is None and name is None else [])


def same_station(one: str, other: str) -> bool:
    """Spreadsheets drop the leading zeros of an identifier."""
    return fold(one).lstrip("0") == fold(other).lstrip("0")


def several_stations(listed: list[str]) -> str:
    more = f" and {len(listed) - 8} more" if len(listed) > 8 else ""
    return ", ".join(text[:60] for text in listed[:8]) + more


def _keys(text: Rows, labels: Labels, times: list[int]) -> Cells | None:
    """Return what tells the stations apart in each row."""
    if labels.identifier is not None:
        return text[labels.identifier]
    candidates = [] if labels.name is None else [text[labels.name]]
    if {"latitude", "longitude"} <= labels.position.keys():
        candidates.append(each("{}/{}".format)(text[labels.position["latitude"]], text[labels.position["longitude"]]))
    candidates += [text[position] for position in labels.others]
    # These may also number the rows, or follow a station that moved. Then no time comes twice.
    for keys in candidates:
        count = len(keys.distinct)
        if count == 1 or (count <= len(keys) / 2 and combinations(text[i] for i in times).max() + 1 < 0.9 * len(keys)):
            return keys
    return None


def one_station(text: Rows, labels: Labels, times: list[int], wanted: str | None) -> Rows | None:
    """Return the rows of the file's only station, or of the one `wanted`. Return None if no column names one."""
    keys = _keys(text, labels, times)
    if keys is None:
        return None
    rows = [row for row in keys.first_rows() if keys.at(row)]
    firsts, names = (
        [column.at(row) for row in rows] for column in (keys, keys if labels.name is None else text[labels.name])
    )
    listed = [key if name in (key, "") else f"{key} ({name})" for key, name in zip(firsts, names, strict=True)]
    if wanted is None:
        if len({fold(key).lstrip("0") for key in firsts}) > 1:
            raise ValueError(f"the file holds several stations: choose with --station from {several_stations(listed)}")
        return text
    found = [key for key in firsts if same_station(key, wanted)]
    if not found:
        found = [key for key, name in zip(firsts, names, strict=True) if fold(wanted) and fold(wanted) in fold(name)]
        if len(found) != 1:
            raise ValueError(f"--station {wanted} does not pick one of the file's stations: {several_stations(listed)}")
    return text.only(keys.are(*found))


def place_of(description: Description, text: Rows, labels: Labels) -> Place:
    """Add what the columns say to what the header does. Of a station that moved, take where it mostly stood."""

    def commonest(position: int | None) -> str:
        cells = Cells.filled("", 1) if position is None else text[position]
        return cells.distinct[np.argmax(cells.counts() * marked(cells.distinct, bool))]

    identifier = commonest(labels.identifier) or description.place.identifier
    listed = [place for key, place in description.places.items() if same_station(key, identifier)]
    place = listed[-1] if listed else description.place
    site = {key: number_in(commonest(position)) for key, position in labels.position.items()}
    if "elevation" in site:
        heading = description.table.names[labels.position["elevation"]]
        site["elevation"] *= 0.3048 if fold(without_unit(heading)[1] or "") in ("ft", "feet") else 1
        if "latitude" not in site or len(text[labels.position["elevation"]].distinct) > max(20, len(text) / 100):
            del site["elevation"]  # it may be the sun's
    name = commonest(labels.name)
    name = place.name or (name if np.isnan(number_in(name)) else "")
    if not name and identifier and description.columns:
        name = f"{description.format} {identifier}"
    return Place({**within_limits(site), **place.site}, name, identifier)

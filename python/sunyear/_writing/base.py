"""An existing EPW file, whose solar fields are replaced."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._atomic import PathLike
from .._reading.cells import Cells, marked
from .._reading.file import decode, read_bytes
from .._reading.reading import read
from .._station import Station
from .._text import Numbers, join_rows
from .._time.axis import Doubles
from .._year.illuminance import LIGHT_NOTE, illuminance
from .conditions import Conditions
from .epw_header import ground_line, weeks_line
from .simulators import solar_fields

_USUAL_DEW_POINT = 11.0  # °C, for 2 cm of water in the air; light depends little on it
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
# A row's fields count from 0. The solar ones are 10, 11 and 13 to 19.
_KEPT = re.compile(r"^((?:[^,]*,){9}[^,]*),(?:[^,]*,){2}([^,]*),(?:[^,]*,){7}(.*)", re.DOTALL)
_EMPTY = re.compile(r"(?P<name>[^,]*), *0?[ ,]*(?P<end>[\r\n]+)")
_NEEDED = (1, 2, 3, 6, 7, 8, 9, 20, 21, 22, 23)  # the date, the hour, the air, the wind and the cloud
_CHECKED = re.compile("^" + ",".join(r"\s*([^,\s]*)\s*" if i in _NEEDED else "[^,]*" for i in range(24)) + "(?:,|$)")


class Base(NamedTuple):
    path: Path
    station: Station


def read_base(path: PathLike) -> Base:
    station = read(path)
    if station.format != "EPW":
        raise ValueError(f"the base file {os.fspath(path)} is not an EPW file")
    return Base(Path(path), station)


def check_same_site(site: Site, base: Base) -> None:
    there = base.station.header
    apart = max(abs(site.latitude - there["latitude"]), abs((site.longitude - there["longitude"] + 180) % 360 - 180))
    if apart > 1 or site.utc_offset != there["utc_offset"]:
        raise ValueError(
            f"the base file is for {there['latitude']:g}, {there['longitude']:g} at UTC{there['utc_offset']:+g}, so a "
            f"simulator's sun would not match radiation for {site.latitude:g}, {site.longitude:g} "
            f"at UTC{site.utc_offset:+g}"
        )


def epw_over(base: Base, year: pd.DataFrame, site: Site) -> tuple[bytes, list[str]]:
    """Return the base file with new solar fields, and notes. Only the header's empty lines change besides."""
    path, data = base.path, read_bytes(base.path)
    if not data.startswith(b"LOCATION"):  # EnergyPlus reads neither a byte-order mark nor UTF-16
        data = decode(data, None).encode()
    lines = _LINE.findall(data.decode("latin-1"))  # in which every byte is a letter
    if len(lines) < 8 or not lines[7].upper().startswith("DATA PERIODS,"):
        raise ValueError(f"{path} is not an EPW file that EnergyPlus runs: its header is not the eight lines required")
    rows = 8 + np.flatnonzero(marked(lines[8:], re.compile(r"\S", re.ASCII).search))
    times = pd.DatetimeIndex(year.index)
    hours = np.flatnonzero((times.month != 2) | (times.day != 29) | (len(rows) != 8760))
    if len(rows) != len(hours):
        raise ValueError(f"{path} has {len(rows)} hours, but {times[0].year} has {len(times)}")
    text = Cells.of(lines).only(rows)
    air, dew = np.full((2, len(times)), np.nan)
    air[hours], dew[hours] = _air_and_dew(text, times[hours], lambda row: f"line {rows[row] + 1} of {path}")
    dew = np.where(abs(dew) < 70, dew, _USUAL_DEW_POINT)
    fields = solar_fields(year.assign(**illuminance(year, dew)))
    before, infrared, after = (part.tolist() for part in text.groups(_KEPT))
    solar = [Numbers(fields[index][hours]) for index in sorted(fields)]
    changed = np.array(lines, object)
    changed[rows] = _LINE.findall(join_rows([before, *solar[:2], infrared, *solar[2:], after], len(rows), ",", ""))
    if len(rows) == 8784:  # or EnergyPlus drops 29 February
        changed[4] = re.sub(r"(?i)^([^,]*), *No", r"\1,Yes", changed[4])
    notes, unknown = [LIGHT_NOTE], np.full(len(hours), np.nan)
    climate: dict[int, Callable[[], str]] = {
        1: lambda: Conditions(base.station, site).header[0],
        2: lambda: weeks_line(times[hours], air[hours], dew[hours], unknown, site.latitude),
        3: lambda: ground_line(times[hours], air[hours]),
    }
    for row, line in climate.items():
        if empty := _EMPTY.fullmatch(changed[row]):
            changed[row] = line() + empty["end"]
            notes.append(f"the base file has no {empty['name'].lower()}, so they come from its one year")
    if "infrared" not in base.station.data:
        notes.append("the base file has no sky infrared, which some programs need; without --base it is estimated")
    return "".join(changed).encode("latin-1"), notes


def _air_and_dew(text: Cells, times: pd.DatetimeIndex, where: Callable[[int], str]) -> Doubles:
    """Refuse rows that a simulator would run wrongly."""
    numbers = np.array([column.numbers() for column in text.groups(_CHECKED)])
    stamps = np.array([times.month, times.day, times.hour + 1])
    unsound, no_temperature = np.isnan(numbers).any(0) | (numbers[:3] != stamps).any(0), numbers[3] >= 99.9
    row = int(np.argmax(unsound | no_temperature))
    if unsound[row]:
        raise ValueError(f"{where(row)} has a blank or NaN field, or is not the hour that should be there")
    if no_temperature[row]:
        raise ValueError(f"{where(row)} has no temperature: supply a base file that has it throughout")
    return np.asarray(numbers[3:5])

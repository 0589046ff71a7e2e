"""Making one station of files that continue each other or stand side by side."""

from dataclasses import replace

import numpy as np
import pandas as pd

from .._catalogue import AMOUNTS
from .._station import Station
from .ledger import Log
from .one_file import Part
from .request import Request
from .table.stations import same_station
from .times.repeats import without_repeats
from .times.zones import seconds_of


def _check_alike(first: Station, other: Station) -> None:
    minutes = [seconds_of(station.times[:1])[0] % 3600 for station in (first, other)]
    if other.step != first.step or other.times.tz != first.times.tz or np.ptp(minutes):
        raise ValueError(f"{first.name} and {other.name} do not continue each other: their steps or clocks differ")
    keys = ("latitude", "longitude") if first.times.tz else ("latitude", "longitude", "utc_offset")
    if any(
        abs(other.header[key] - first.header[key]) > 0.2 for key in keys if key in first.header and key in other.header
    ):
        raise ValueError(f"{first.name} and {other.name} are different sites")


def _end_to_end(parts: list[Part], request: Request, notes: list[str]) -> pd.DataFrame:
    data = pd.concat([part.station.data for part in parts])
    if any(part.regrouped for part in parts):
        # An hour at the seam of two files has rows in both. The earlier file has most of them.
        firsts = np.cumsum([0, *(len(part.station.data) for part in parts[:-1])])
        seam = np.isin(np.arange(len(data)), firsts) & data.index.duplicated(keep=False)
        kept, spare = data[~seam], data[seam]
        return without_repeats(kept, notes, None, request).combine_first(spare[~spare.index.duplicated()])[data.columns]
    return without_repeats(data, notes, None, request)


def joined(parts: list[Part], request: Request, log: Log) -> Station:
    stations = [part.station for part in parts]
    first = stations[0]
    log.notes += dict.fromkeys(note for station in stations for note in station.notes)
    if len(parts) == 1:
        return first
    for other in stations:
        _check_alike(first, other)
    known = [part for part in parts if part.identifier and part.station.format == first.format]
    if strangers := [part for part in known if not same_station(part.identifier, known[0].identifier)]:
        log.warnings.append(f"the files are of different stations: {known[0].identifier} and {strangers[0].identifier}")

    # Files with the same headings continue each other, and must agree where they overlap.
    alike: dict[tuple[str, ...], list[Part]] = {}
    for part in parts:
        alike.setdefault(tuple(part.station.columns.values()), []).append(part)
    data, *others = (_end_to_end(group, request, log.notes) for group in alike.values())
    seams = [part.station.times[0] for part in parts if part.regrouped]
    for frame in others:
        ours, theirs = data.align(frame[~frame.index.isin(seams)], join="inner")
        if differing := [name for name in ours if ((ours[name] - theirs[name]).abs() > 1e-9).any()]:
            log.warnings.append(
                f"the files differ on {', '.join(map(str, differing))}: the first that has a value gave it"
            )
        data = data.combine_first(frame)[list(dict.fromkeys([*data, *frame]))]
    header = {key: value for station in reversed(stations) for key, value in station.header.items()}
    if "utc_offset" in header:  # one file may lie all in summer time
        header["utc_offset"] = min(station.header.get("utc_offset", np.inf) for station in stations)
    return replace(
        first,
        data=data,
        header=header,
        columns={name: text for station in stations for name, text in station.columns.items()},
        unusable={name: text for station in stations for name, text in station.unusable.items() if name not in data},
        readings_at=next((x.readings_at for x in stations if set(x.data) - set(AMOUNTS)), first.readings_at),
    )

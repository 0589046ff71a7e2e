"""Reading a station's files."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from .._atomic import PathLike
from .._catalogue import STEPS, one_of
from .._faults import warn
from .._preparing.stations import with_derived, with_overshoots_mended
from .._station import Station
from .columns.choosing import DIRECT_HORIZONTAL, parse_requests
from .joining import joined
from .ledger import Log
from .observations import no_such_column
from .one_file import Part, read_one
from .placeholders import without_placeholders
from .request import Request
from .times.meaning import STAMPS
from .times.to_hours import with_sparse_readings_filled


def _part(path: str, request: Request) -> Part:
    try:
        return read_one(Path(path), request)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _parts(paths: list[str], request: Request) -> list[Part]:
    """Files with the same headings are stamped alike, though only those of whole days can show how."""
    parts = [_part(path, request) for path in paths]
    ending = [part.headings.names for part in parts if part.guessed_stamp == "end"]
    return [
        _part(path, request._replace(stamp="end"))
        if part.guessed_stamp == "start" and part.headings.names in ending
        else part
        for path, part in zip(paths, parts, strict=True)
    ]


def read(
    path: PathLike | Sequence[PathLike],
    *,
    columns: Mapping[str, str] | None = None,
    missing: str | float | Iterable[str | float] = (),
    stamp: Literal["start", "middle", "end"] | None = None,
    timezone: str | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    station: str | None = None,
    units: Literal["metric", "us"] | None = None,
    years: Collection[int] | None = None,
) -> Station:
    """Read a station's file, or several that continue each other or hold one variable each.

    The files of NOAA, DWD, KNMI and many other providers are recognised by their content, zipped or not. Any
    other table (CSV, TSV, spaces, xlsx) is read by its column names. Rows at other steps than hours, days and
    months are brought to hours. Errors name these options as the command line spells them.

    Parameters
    ----------
    path : str, path-like or a sequence of them
        The file or files.
    columns : mapping, optional
        Headings and units that are not recognised: ``{"sunshine": "SDUR:min", "date": "Tarih"}``.
        Each applies to the files that have the heading.
    missing : str, float or an iterable of them, optional
        Codes for a missing value, such as -9.
    stamp : {"start", "middle", "end"}, optional
        Which moment of its row a time names. The default is "start", or "end" if the rows run to 24:00 or midnight.
    timezone : str, optional
        The zone of hourly times that are not local standard time: "UTC", "UTC+2", "Europe/Istanbul".
        For days that are stamped in UTC, it is the station's zone.
    date_order : {"dmy", "mdy", "ymd"}, optional
        The order of day, month and year, where the dates do not show it.
    decimal : {".", ","}, optional
        The decimal mark, where the numbers do not show it.
    encoding : str, optional
        That of the text, such as "cp1254".
    sheet : str, optional
        The name of the workbook's sheet to read.
    station : str, optional
        The identifier or name of the station to read from a file that holds several.
    units : {"metric", "us"}, optional
        The system of the columns that state no unit. "us" is °F, inches and mph.
    years : collection of int, optional
        Those that you will use. In the others, rows that share a time and differ become a gap, and not an error.

    Returns
    -------
    Station
        The record in sunyear's names and units. Its `notes` say what was changed or left out.

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> days = pd.DataFrame({"date": ["2019-06-01", "2019-06-02", "2019-06-03"], "SDUR": [480, 90, 300]})
    >>> days.to_csv("station.csv", index=False)
    >>> station = sunyear.read("station.csv", columns={"sunshine": "SDUR:min"})
    >>> station.step, station.data["sunshine"].tolist()
    ('daily', [8.0, 1.5, 5.0])
    """
    for what, value, choices in (
        ("stamp", stamp, STAMPS),
        ("date_order", date_order, ("dmy", "mdy", "ymd")),
        ("decimal", decimal, ".,"),
        ("units", units, ("metric", "us")),
    ):
        if value is not None:
            one_of(what, value, choices)
    codes = tuple(map(str, missing if isinstance(missing, Iterable) and not isinstance(missing, str) else [missing]))
    asked, which = parse_requests(columns or {}), None if station is None else str(station)
    direct = DIRECT_HORIZONTAL in (columns or {})
    request = Request(asked, codes, stamp, timezone, date_order, decimal, encoding, sheet, which, units, years, direct)
    paths = [os.fspath(one) for one in ([path] if isinstance(path, str | os.PathLike) else path)]
    if not paths:
        raise ValueError("no file was given")
    parts, log = _parts(paths, request), Log()
    for one, part in zip(paths, parts, strict=True):
        log.warnings += [f"{one}: {message}" if len(paths) > 1 else message for message in part.ledger.warnings]
    if nowhere := set.intersection(*(part.absent for part in parts)):
        raise ValueError(f"{paths[0]}: {no_such_column(asked[min(nowhere)][0], parts[0].headings)}")
    whole = joined(parts, request, log)
    whole = replace(whole, data=without_placeholders(whole.data, STEPS[whole.step], log))
    if whole.step == "hourly":
        whole = replace(whole, data=with_sparse_readings_filled(whole.data, log.notes))
    left_out = tuple(name for name, (heading, _) in asked.items() if not heading)
    whole = with_overshoots_mended(replace(whole, notes=tuple(log.notes), left_out=left_out))
    whole = with_derived(whole, whole.header.get("elevation"))
    if "estimated" in whole.data and "ghi" in whole.data:
        lit = whole.data["ghi"] > 0
        if count := int((lit & (whole.data["estimated"] > 0)).sum()):
            log.warnings.append(
                f"{count} of the {lit.sum()} values of ghi above zero are estimates that sunyear wrote, "
                "not measurements: do not fit or score a model on them"
            )
    for message in [*log.warnings, *(f"left out: {message}" for message in whole.unusable.values())]:
        warn(message)
    return whole

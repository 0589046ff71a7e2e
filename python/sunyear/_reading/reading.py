"""Reading a station's file."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from .._api.faults import warn
from .._api.site import Site
from .._atomic import PathLike
from .._catalogue import Step, one_of
from .._units import US_UNITS
from .axis import STAMPS, onto_clock_hours, time_index, without_repeats
from .columns import Choice, Unclear, choose_columns, parse_requests, position_of, to_our_unit
from .names import TIME_PARTS, fold, recognise
from .numbers import parse_numbers
from .providers import ANY_TABLE, PROVIDERS, Column, Provider
from .source import load
from .stamps import data_rows, parse_times
from .station import Station
from .table import Table, find_table


class _Request(NamedTuple):
    columns: Mapping[str, tuple[str, str | None]]
    missing: tuple[str, ...]
    stamp: str | None
    timezone: str | None
    date_order: str | None
    decimal: str | None
    encoding: str | None
    sheet: str | None
    station: str | None
    units: str | None


def read(
    path: PathLike | Sequence[PathLike],
    *,
    columns: Mapping[str, str] | None = None,
    missing: str | float | Iterable[str | float] = (),
    stamp: str | None = None,
    timezone: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    station: str | None = None,
    units: str | None = None,
) -> Station:
    """Read a station's file, or several that continue each other.

    EPW, KNMI, DWD, Met Éireann, JMA and CABO files are recognised by their content, zipped or not. Any other
    table (CSV, TSV, spaces, xlsx) is read by its column names. Errors name these options as the command
    line spells them.

    Parameters
    ----------
    columns : mapping, optional
        Headings and units that are not recognised: ``{"sunshine": "SDUR:min", "date": "Tarih"}``.
    missing : code or codes for a missing value, such as -9
    stamp : "start", "middle" or "end"
        Which moment of an hour its time names. The default is "start", or "end" if hours run to 24.
    timezone : str, optional
        The zone of hourly times that are not local standard time: "UTC", "Europe/Istanbul".
    date_order : "dmy", "mdy" or "ymd"
    decimal : "." or ","
    encoding : str, optional
    sheet : str, optional
    station : str, optional
        Which station to read from a file that holds several.
    units : "metric" or "us", optional
        The system of the columns that state no unit.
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
    request = _Request(
        parse_requests(columns or {}), codes, stamp, timezone, date_order, decimal, encoding, sheet, station, units
    )
    stations = []
    for one in [path] if isinstance(path, str | os.PathLike) else path:
        try:
            stations.append(_read_one(Path(one), request))
        except ValueError as error:
            raise ValueError(f"{os.fspath(one)}: {error}") from None
    whole = _joined(stations)
    for message in whole.unusable.values():
        warn(f"left out: {message}")
    return whole


def _find(lines: list[str], request: _Request) -> tuple[Table, Provider]:
    for provider in PROVIDERS:
        if table := provider.find(lines):
            return table, provider

    def merit(names: list[str]) -> int:
        asked = sum(
            bool(heading) and position_of(heading, names) is not None for heading, _ in request.columns.values()
        )
        headings = [recognise(name) for name in names if name[:1].isalpha()]
        known = {heading.name: 1 if heading.guessed_unit else 3 for heading in headings if heading.name}
        return 3 * asked + sum(known.values())

    table = find_table(lines, merit) or find_table(lines, lambda names: sum(name[:1].isalpha() for name in names))
    if table is None:
        raise ValueError("found no table: it needs a row of column names, with rows of data below it")
    return table, ANY_TABLE


def _read_one(path: Path, request: _Request) -> Station:
    source = load(path, request.encoding, request.sheet)
    table, provider = _find(source.lines, request)
    chosen = choose_columns(table, provider, request.columns)
    if not chosen.keys() & set(TIME_PARTS) - {"minute"}:
        if 0 in [choice.position for choice in chosen.values()]:
            raise ValueError("no column of dates was recognised: name it with --column date=NAME")
        chosen["date"] = Choice(0, Column("date"))  # where it nearly always is
    at = {name: choice.position for name, choice in chosen.items()}
    if not at.keys() - set(TIME_PARTS):
        raise ValueError(
            f"no column of weather was recognised among {', '.join(table.names[:40])}: "
            "name one, as in --column sunshine=NAME:h"
        )
    ids = [i for i, name in enumerate(table.names) if fold(name) in ("station", "stn", "stationsid", "stationid")][:1]
    text = table.columns([*at.values(), *ids, *(provider.flags(table) if provider.flags else ())])
    if request.station is not None:
        if not ids or not (wanted := text[ids[0]].str.strip() == request.station).any():
            raise ValueError(f"the file has no station {request.station!r}")
        text = text[wanted].copy()
    lead = text[next(at[name] for name in ("date", "year", "month", *TIME_PARTS) if name in at)]
    rows = data_rows(lead) or len(lead)
    if rows < len(text):
        table.notes.append(f"left out the footer, from line {text.index[rows]}")
        text = text.iloc[:rows].copy()
    typical = bool(provider.mend and provider.mend(table, text, at))
    times = parse_times({name: text[at[name]] for name in TIME_PARTS if name in at}, request.date_order)

    quantities = [name for name in at if name not in TIME_PARTS]
    headings = {name: table.names[at[name]] if table.header >= 0 else f"field {at[name] + 1}" for name in quantities}
    numbers = parse_numbers(
        {headings[name]: text[at[name]] for name in quantities},
        (*request.missing, *provider.missing),
        provider.words,
        request.decimal,
    )
    raw = pd.DataFrame({name: numbers[headings[name]] for name in quantities})
    stated_utc = any(fold(chosen[name].column.unit or "") in ("utc", "gmt") for name in TIME_PARTS if name in chosen)
    zone = request.timezone or provider.timezone or ("UTC" if stated_utc else None)
    stamp = request.stamp or ("end" if times.hour_ending else provider.stamp)
    solar_time = "MESS_DATUM_WOZ" in table.names
    raw.index, step = time_index(times, zone, stamp, solar_time)
    if step is Step.HOUR and provider is ANY_TABLE:
        clock = "their own zone" if times.offsets is not None else zone or "local standard time"
        table.notes.append(f"times are the {stamp} of each hour, in {clock}")
    raw = without_repeats(raw, table.notes, text.index)

    data, used, unusable, month_days = {}, {}, {}, pd.DatetimeIndex(raw.index).days_in_month.to_numpy()
    for name in quantities:
        column, values = chosen[name].column, raw[name].to_numpy()
        if column.unit is None and request.units == "us":
            column = column._replace(unit=US_UNITS.get(name))
        if not (values < column.missing_from).any():
            continue
        try:
            data[name], unit = to_our_unit(column, headings[name], values, step, month_days)
            used[name] = f"{headings[name]} in {unit}"
        except Unclear as problem:
            if request.columns.get(name, ("", None))[1]:
                raise
            unusable[name] = str(problem)
    if not data:
        raise ValueError(next(iter(unusable.values()), "every value is missing"))
    frame = pd.DataFrame(data, raw.index)
    if step is Step.HOUR and solar_time:
        frame = onto_clock_hours(frame)
        table.notes.append("moved the hours of true solar time onto clock hours, keeping their totals")
    header = provider.header(table, source)
    Site(**{"latitude": 0, **header.site})  # refuses a header that is out of range
    return Station(
        frame,
        step.adjective,
        header.name or path.stem,
        provider.name,
        header.site,
        used,
        unusable,
        typical or times.yearless,
        tuple(table.notes),
        STAMPS[stamp] / 3600 if step is Step.HOUR else 0.0,
    )


def _joined(stations: list[Station]) -> Station:
    if not stations:
        raise ValueError("no file was given")
    first = stations[0]
    if len(stations) == 1:
        return first
    for other in stations:
        if other.step != first.step or other.times.tz != first.times.tz:
            raise ValueError(f"{first.name} and {other.name} do not continue each other: their steps or clocks differ")
        if any(
            abs(other.header.get(key, value) - value) > 0.2 for key, value in first.header.items() if key != "elevation"
        ):
            raise ValueError(f"{first.name} and {other.name} are different sites")
    notes = list(dict.fromkeys(note for station in stations for note in station.notes))
    data = without_repeats(pd.concat([station.data for station in stations]), notes)
    return replace(
        first,
        data=data,
        columns={name: text for station in stations for name, text in station.columns.items()},
        unusable={name: text for station in stations for name, text in station.unusable.items()},
        notes=tuple(notes),
    )

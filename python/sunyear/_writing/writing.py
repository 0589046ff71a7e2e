"""Writing radiation as CSV, or as a simulator's weather file."""

import os
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._api.components import split
from .._api.site import Site, check_site
from .._api.sun import sun_hours
from .._atomic import PathLike, replacing
from .._catalogue import GHI, one_of
from .._reading.reading import read
from .._reading.station import Station
from .._year.atmosphere import hourly_atmosphere
from .._year.year import on_standard_clock
from . import simulators


def format_of(path: PathLike, format: str | None) -> str:
    if format is not None:
        return one_of("format", format, ("csv", "epw", "sam"))
    name = os.fspath(path).lower()
    if name.endswith((".xlsx", ".xls", ".nc", ".json", ".zip", ".parquet")):
        raise ValueError(f"cannot write {Path(name).suffix}: the formats are .csv, .epw and .sam.csv")
    return "epw" if name.endswith(".epw") else "sam" if name.endswith(".sam.csv") else "csv"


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
    table = radiation.round(3 if not daily else 4).set_axis(pd.Index(stamps, name="time"))
    for name in table.columns.difference(table.select_dtypes("number").columns):
        table[name] = table[name].map(no_formula)
    return table.rename(columns=no_formula).to_csv(lineterminator="\n")


def write(
    path: PathLike,
    radiation: "pd.DataFrame | pd.Series[float]",
    site: Site | None = None,
    *,
    weather: Station | None = None,
    format: str | None = None,
    name: str | None = None,
    base: PathLike | None = None,
) -> tuple[str, ...]:
    """Write radiation to a file, atomically. Return notes on what a simulator's file had to assume.

    Parameters
    ----------
    radiation : DataFrame, or Series of GHI, with a time index
        For a simulator, one calendar year of hours with `ghi`. `dni` and `dhi` are split from it if absent.
    site : Site
        For a simulator. The default is that of `weather` or `base`.
    weather : Station, optional
        Temperature and the rest, at any step. Without it they are taken from `radiation`'s own columns.
    format : "csv", "epw" or "sam", optional
        By default the name decides: .epw, .sam.csv, or anything else for CSV.
    name : the place's name, for the header
    base : an EPW file, optional
        Its solar fields are replaced and the rest is kept. For SAM, it supplies the weather.

    A file that a simulator would run wrongly (with NaN, or without temperature) raises ValueError.
    """
    format = format_of(path, format)
    table = radiation.to_frame("ghi") if isinstance(radiation, pd.Series) else radiation
    if not isinstance(table, pd.DataFrame) or not isinstance(table.index, pd.DatetimeIndex):
        raise ValueError("radiation must be a pandas DataFrame or Series with a time index")
    notes: list[str] = []
    if format == "csv":
        if base is not None:
            raise ValueError("a base file serves EPW and SAM output only")
        content = csv_text(table).encode()
    else:
        weather = weather if base is None else read(base)
        if weather is not None and base is not None and weather.format != "EPW":
            raise ValueError(f"the base file {os.fspath(base)} is not an EPW file")
        site = site or (weather.site if weather else None)
        if site is None:
            raise ValueError("a simulator's file needs the site")
        check_site(site, "a weather file")
        if base is not None and weather is not None:
            _check_same_site(site, weather)
        year = _whole_year(table, site)
        if base is not None and format == "epw":
            content = simulators.epw_over(Path(base), year, site)
        else:
            year, notes = _with_atmosphere(year, weather, site, movable=base is not None)
            name = name or (weather.name if weather else Path(path).stem)
            comments = [*table.attrs.get("notes", ()), *notes]
            content = (
                simulators.epw(year, site, name, comments) if format == "epw" else simulators.sam(year, site, name)
            )
    with replacing(path) as draft:
        draft.write_bytes(content)
    return tuple(notes)


def _with_atmosphere(
    year: pd.DataFrame, weather: Station | None, site: Site, movable: bool
) -> tuple[pd.DataFrame, list[str]]:
    hours = pd.DatetimeIndex(year.index)
    weather = weather or Station(year, "hourly")
    if weather.typical or movable:
        weather = Station(weather.data, weather.step, typical=True).in_year(hours[0].year)
    air, notes = hourly_atmosphere(on_standard_clock(weather, site).data, weather.step, hours, site)
    return air.join(year[["ghi", "dni", "dhi"]]), notes


def _check_same_site(site: Site, base: Station) -> None:
    there = base.header
    apart = max(abs(site.latitude - there["latitude"]), abs((site.longitude - there["longitude"] + 180) % 360 - 180))
    if apart > 1 or site.utc_offset != there["utc_offset"]:
        raise ValueError(
            f"the base file is for {there['latitude']:g}, {there['longitude']:g} at UTC{there['utc_offset']:+g}, so a "
            f"simulator's sun would not match radiation for {site.latitude:g}, {site.longitude:g} "
            f"at UTC{site.utc_offset:+g}"
        )


def _whole_year(table: pd.DataFrame, site: Site) -> pd.DataFrame:
    if "ghi" not in table or table.empty:
        raise ValueError(f"a simulator's file needs ghi, and the columns are {', '.join(map(str, table.columns))}")
    times = pd.DatetimeIndex(table.index)
    if times.tz is not None:
        times = times.tz_convert(None) + pd.Timedelta(hours=site.utc_offset)
    if times[0].minute:
        raise ValueError(
            f"the hours start at minute {times[0].minute} of standard time, and a simulator's start on the hour: "
            "give --stamp middle if that is what the times mean, or a whole --utc-offset"
        )
    number = times[len(times) // 2].year
    if not times.equals(pd.date_range(pd.Timestamp(number, 1, 1), pd.Timestamp(number, 12, 31, 23), freq="h")):
        raise ValueError(
            f"a simulator needs every hour of one calendar year, not {len(times)} rows from {times[0]} to {times[-1]}"
        )
    table = table.set_axis(times)
    parts = split(site, number, table["ghi"].to_numpy(float))  # which checks the GHI too
    if not {"dni", "dhi"} <= set(table.columns):
        table = table.assign(dni=parts[0], dhi=parts[1])
    for name in ("ghi", "dni", "dhi"):
        bad = ~table[name].between(GHI.low, GHI.high)
        if bad.any():
            raise ValueError(
                f"{name} is missing or impossible in {bad.sum()} hours, first at {bad.idxmax()}, and a simulator would "
                "run wrongly: supply the weather for those hours, or fill short gaps with --fill-gaps"
            )
    # Simulators never read GHI itself.
    closed = (table["dhi"] + table["dni"] * sun_hours(site, number).cos_zenith).sum()
    if abs(closed - table["ghi"].sum()) > 0.1 * table["ghi"].sum():
        raise ValueError(
            "dni and dhi do not add up to ghi, and simulators read only those two: leave them out to split ghi"
        )
    return table

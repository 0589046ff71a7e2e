"""Writing radiation as CSV, or as a simulator's weather file."""

import calendar
import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from .._api.site import Site, check_site
from .._atomic import PathLike, refuse_overwriting, replacing
from .._catalogue import QUANTITIES, one_of
from .._labels.unlabel import number
from .._station import Station
from .._year.all_weather import in_steps
from .._year.days import daily_weather, for_penman
from .._year.generating import Draw
from .._year.hours import complete_hours
from .._year.illuminance import LIGHT_NOTE, illuminance
from .._year.weather import for_times
from . import crops, simulators
from .base import Base, check_same_site, epw_over, read_base
from .conditions import Conditions
from .radiance import wea
from .radiation import every_day, from_january, hours_and_rows, rows_an_hour, whole_year
from .text import csv_text

STEPS = dict.fromkeys(("epw", "sam", "wea", "mos"), "hourly") | dict.fromkeys(("dssat", "apsim", "pcse"), "daily")
_ENDINGS = {
    ".epw": "epw",
    ".sam.csv": "sam",
    ".wea": "wea",
    ".mos": "mos",
    ".wth": "dssat",
    ".met": "apsim",
    ".pcse.csv": "pcse",
}
_WITH_MINUTES = ("csv", "epw", "sam", "wea")
_ANY_TEXT = (".csv", ".txt", ".text", ".dat", ".data", ".out", ".log", ".tmp")  # endings that promise no layout


def format_of(path: PathLike, format: str | None) -> str:
    if format is not None:
        return one_of("format", format, ("csv", *STEPS))
    name = os.fspath(path).lower()
    format = next((format for ending, format in _ENDINGS.items() if name.endswith(ending)), "csv")
    ending = Path(name).suffix
    if format == "csv" and re.fullmatch(r"\.[a-z][a-z\d]{0,7}", ending) and ending not in _ANY_TEXT:
        raise ValueError(
            f"cannot write {ending}: the formats are .csv, {', '.join(_ENDINGS)}. "
            "To write one of them under this name, give it with --format"
        )
    return format


def check_minutes(format: str, with_base: bool) -> None:
    """Refuse steps under an hour in a file that cannot hold them."""
    if format not in _WITH_MINUTES:
        raise ValueError(f"{format.upper()} files are {STEPS[format]}: shorter steps go in CSV, EPW, SAM and WEA")
    if with_base and format == "epw":
        raise ValueError("a base file keeps its own hours. For shorter steps, give it as the station, without --base")


def write(
    path: PathLike,
    radiation: "pd.DataFrame | pd.Series[float]",
    site: Site | None = None,
    *,
    weather: Station | None = None,
    format: Literal["csv", "epw", "sam", "wea", "mos", "dssat", "apsim", "pcse"] | None = None,
    name: str | None = None,
    base: PathLike | None = None,
    ddy: PathLike | None = None,
    wind_height: float | None = None,
    seed: int | None = None,
) -> tuple[str, ...]:
    """Write radiation to a file, as a table or as a simulator's weather file.

    The file is written atomically. One that a simulator would run wrongly (with NaN, or without temperature) raises
    ValueError.

    Parameters
    ----------
    path : str or path-like
        The file to write.
    radiation : DataFrame, or Series of GHI
        It has a time index. For EPW, SAM, WEA and MOS, any twelve months of hours with `ghi` in W/m²; `dni` and `dhi`
        are decomposed from it if absent. All but MOS also take shorter steps, as from `subhourly`.
        For DSSAT, APSIM and PCSE, any run of days with `ghi` in MJ/m², or their hours.
    site : Site, optional
        For a simulator. The default is that of `weather` or `base`.
    weather : Station, optional
        Temperature and the rest, at any step. Without it they are taken from `radiation`'s own columns, as
        readings made at each row's time.
    format : {"csv", "epw", "sam", "wea", "mos", "dssat", "apsim", "pcse"}, optional
        By default the name decides: .epw, .sam.csv, .wea (Radiance), .mos (Modelica Buildings), .wth, .met, .pcse.csv,
        or .csv. CSV is also written to .txt, .dat and a name without an ending. Another program's ending is refused.
    name : str, optional
        The place's name, for the header.
    base : str or path-like, optional
        An EPW file, whose solar fields are replaced while the rest is kept. For SAM and MOS, it supplies the weather.
    ddy : str or path-like, optional
        A second file, which gets the design days for EnergyPlus and OpenStudio, from the whole record of `weather`.
    wind_height : float, optional
        The height in metres at which the wind was measured, for the crop models.
    seed : int, optional
        For EPW, SAM and MOS: let the days that are made from monthly `weather` vary, as in `hourly_weather`. A table
        from `solar_year` brings its own. With neither, they have no hot or cold days, and a DataWarning says so.

    Returns
    -------
    tuple of str
        Notes on what a simulator's file had to assume.

    Notes
    -----
    An EPW file's illuminance follows Perez et al. (1990), and its ground temperatures Kusuda and Achenbach (1965).

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> days = pd.DataFrame({"sunshine": 4.0, "temp_max": 14.0, "temp_min": 6.0}, pd.date_range("2019", "2019-12-31"))
    >>> station = sunyear.Station(days, "daily")
    >>> notes = sunyear.write("site.epw", sunyear.solar_year(station, site, 2019), site, weather=station)
    """
    if isinstance(radiation, dict) or isinstance(weather, dict):
        raise ValueError(
            "to write a result of hourly_weather, give pandas.DataFrame(result, index=hours) in place of radiation, "
            "and no weather"
        )
    original = None if base is None else read_base(base)
    if ddy is None:
        return write_with_base(path, radiation, site, weather, format, name, original, wind_height, seed)
    if os.path.realpath(ddy) == os.path.realpath(path):
        raise ValueError(f"the weather and the design days are both to go to {os.fspath(path)}: give each its own file")
    refuse_overwriting(ddy, [base] if base else [])
    source = original.station if original else weather
    if source is None:
        raise ValueError("design days need weather with hourly temperatures, or each day's extremes")
    conditions = Conditions(source, _one_site(site, source))
    content, notes = conditions.ddy(name or source.name or Path(ddy).stem)
    with replacing(ddy) as draft:
        draft.write_bytes(content)
        written = write_with_base(path, radiation, site, weather, format, name, original, wind_height, seed, conditions)
    return tuple(dict.fromkeys([*written, *notes]))


def _one_site(site: Site | None, weather: Station | None) -> Site:
    site = site or (weather.site if weather else None)
    if site is None:
        raise ValueError("a simulator's file needs the site")
    return check_site(site, "a weather file")


def write_with_base(
    path: PathLike,
    radiation: "pd.DataFrame | pd.Series[float]",
    site: Site | None,
    weather: Station | None,
    format: str | None,
    name: str | None,
    base: Base | None,
    wind_height: float | None,
    seed: int | None = None,
    conditions: Conditions | None = None,
) -> tuple[str, ...]:
    """Do as `write`, with a base file that has been read, and perhaps the `conditions` of `weather`."""
    format = format_of(path, format)
    table = radiation.to_frame("ghi") if isinstance(radiation, pd.Series) else radiation
    if not isinstance(table, pd.DataFrame) or not isinstance(table.index, pd.DatetimeIndex):
        raise ValueError("radiation must be a pandas DataFrame or Series with a time index")
    if wind_height is not None and STEPS.get(format) != "daily":
        raise ValueError("the wind's height serves DSSAT, APSIM and PCSE only. Other files take the wind as it is")
    if seed is not None and format not in simulators.READINGS_AT:
        raise ValueError("the seed serves the weather of EPW, SAM and MOS only: give it to solar_year for radiation")
    if rows_an_hour(table) > 1:
        check_minutes(format, base is not None)
    if base:
        if format not in simulators.READINGS_AT:
            raise ValueError("a base file serves EPW, SAM and MOS output only")
        refuse_overwriting(path, [base.path])
        weather = replace(base.station, typical=True)  # its weather serves any year
    notes: list[str] = []
    if format == "csv":
        content = csv_text(table).encode()
    else:
        site = _one_site(site, weather)
        if base:
            check_same_site(site, base)
        name = name or (weather and weather.name) or Path(path).stem
        if base and format == "epw":
            content, notes = epw_over(base, from_january(whole_year(table, site)), site)
        elif STEPS[format] == "hourly":
            content, notes = _hourly_file(format, table, weather, site, name, seed, conditions)
        else:
            content, notes = _daily_file(format, table, weather, site, name, Path(path).stem, _height(wind_height))
    with replacing(path) as draft:
        draft.write_bytes(content)
    return tuple(notes)


def _height(wind_height: float | None) -> float:
    if wind_height is None:
        return np.nan
    height, limits = number("wind_height", wind_height), QUANTITIES["wind_height"]
    if not limits.admits(height):
        raise ValueError(f"the wind's height is {height:g}: give {limits.low:g} to {limits.high:g} metres")
    return height


def _years_of_rows(hours: pd.DatetimeIndex, station: Station) -> Any:
    """A typical year's rows keep their months' years, unless it was moved to a leap year that February's is not."""
    if not station.source_years:
        return hours.year
    no_such_day = len(hours) == 8784 and not calendar.isleap(station.source_years[1])
    return np.where((hours.month == 2) & no_such_day, hours.year, np.array(station.source_years)[hours.month - 1])


def _hourly_file(
    format: str,
    table: pd.DataFrame,
    station: Station | None,
    site: Site,
    name: str,
    seed: int | None,
    conditions: Conditions | None,
) -> tuple[bytes, list[str]]:
    year, rows = hours_and_rows(table, site)
    if format == "wea":
        return wea(from_january(rows), site, name), []
    hours, moment = pd.DatetimeIndex(year.index), simulators.READINGS_AT[format]
    station = station or Station(year, "hourly")
    own = for_times(station, site, hours)
    draw = Draw.of(table.attrs | ({} if seed is None else {"seed": seed}))
    weather, notes = complete_hours(year["ghi"], own, site, moment, draw, with_sky=format != "sam")
    weather["ghi"], weather["year"] = year["ghi"], _years_of_rows(hours, station)
    if len(rows) > len(hours):
        weather = in_steps(weather, rows["ghi"], moment)
        notes.append("within each hour, the weather other than the sun's follows a straight line")
    # A table that keeps its columns apart copies none of them.
    rows = from_january(pd.DataFrame(dict(weather.items()) | dict(rows.items()), copy=False))
    if hours[0].year != hours[-1].year:
        notes.append(
            f"the rows run from January to December, so the weather jumps a year on {hours[0].day} {hours[0]:%B}"
        )
    if format == "sam":
        return simulators.sam(rows, site, name), notes
    rows = pd.DataFrame(dict(rows.items()) | illuminance(rows, rows["temp_dew"].to_numpy()), copy=False)
    notes.append(LIGHT_NOTE)
    if rows["wind_direction"].isna().all():
        outcome = (
            "EnergyPlus will assume south" if format == "epw" else "it has the code 999, which no model should use"
        )
        notes.append(f"no wind direction was given: {outcome}")
    if format == "mos" and len(rows) == 8784:
        rows = rows[pd.DatetimeIndex(rows.index).strftime("%m%d") != "0229"]
        notes.append("29 February is left out, since the Buildings library's year has 365 days")
    design, origin = (conditions or Conditions(station, site, own)).header
    notes += origin
    header = simulators.epw_header(rows, site, name, design, table.attrs.get("notes", ()), notes)
    return (simulators.epw if format == "epw" else simulators.mos)(rows, header), notes


def _daily_file(
    format: str, table: pd.DataFrame, station: Station | None, site: Site, name: str, stem: str, wind_height: float
) -> tuple[bytes, list[str]]:
    ghi, own = every_day(table, site)
    dates = pd.DatetimeIndex(ghi.index)
    station = for_times(station or own, site, dates)
    days = daily_weather(station, dates).assign(ghi=ghi)
    has_wind, notes = "wind_speed" in days, list[str]()
    if format == "pcse":  # it needs humidity and wind too
        days, notes = for_penman(days, station, site)
    elif np.isnan(crops.yearly_temperature(days)[0]):
        notes.append("the days do not cover every month, so TAV and AMP are left for you to add")
    if has_wind and np.isnan(wind_height):
        notes.append("wind is written as measured, and crop models take it to be at 2 m: see --wind-height")
    elif has_wind and format != "dssat":  # DSSAT is told the height, and does this itself
        days["wind_speed"] = crops.wind_at_two_metres(days["wind_speed"], wind_height)
        notes.append(f"wind was brought from {wind_height:g} m to 2 m")
    if format == "dssat":
        days = crops.fit_for_dssat(days, notes)
    comments = [*table.attrs.get("notes", ()), *notes]
    if format == "dssat":
        return crops.dssat(days, site, name, stem, wind_height, comments), notes
    return (crops.apsim if format == "apsim" else crops.pcse)(days, site, name, comments), notes

"""The text of the daily weather files of the crop models DSSAT, APSIM and PCSE."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue.vapor import saturation
from .._text import Numbers
from .text import comment_lines, comment_text, file_of, number, plain_text, signed_longitude

# Years of two digits suit every version of DSSAT, but only these are sure to be put in the right century.
_SHORT_YEARS = range(1951, 2026)


def yearly_temperature(days: pd.DataFrame) -> tuple[float, float]:
    """Return the mean of the monthly means, and a year's warmest month less its coldest. NaN without every month."""
    times, mean = pd.DatetimeIndex(days.index), (days["temp_max"] + days["temp_min"]) / 2
    months = pd.DataFrame(mean.groupby([times.year, times.month]).mean().unstack()).reindex(columns=range(1, 13))
    years = months.dropna() if len(months.dropna()) else months.mean().to_frame().T
    swing = years.max(axis=1, skipna=False) - years.min(axis=1, skipna=False)
    return float(months.mean().mean(skipna=False)), float(swing.mean())


def _known_longitude(site: Site) -> float:
    """Days need no longitude, so the default of 0 is often all that a site has."""
    return signed_longitude(site) or np.nan


def wind_at_two_metres(speed: "pd.Series[float]", height: float) -> "pd.Series[float]":
    """FAO-56's equation 47, for short grass."""
    return speed * float(np.log(67.8 * 2 - 5.42) / np.log(67.8 * height - 5.42))


def fit_for_dssat(days: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """DSSAT stops on a day without radiation or without a range of temperature, which it takes for a missing one."""
    ghi, high, low = (days[name].round(1) for name in ("ghi", "temp_max", "temp_min"))
    dark, even = ghi < 0.1, high <= low
    if dark.any():
        notes.append(f"DSSAT stops on a day without radiation, so {dark.sum()} days got 0.1 MJ/m²")
    if even.any():
        notes.append(f"DSSAT stops on a day with equal extremes, so {even.sum()} days' maximum was raised by 0.1 °C")
    return days.assign(ghi=ghi.mask(dark, 0.1), temp_max=high.mask(even, low + 0.1), temp_min=low)


def dssat(days: pd.DataFrame, site: Site, name: str, stem: str, wind_height: float, notes: Sequence[str]) -> bytes:
    """DSSAT finds a value by the place of its heading, so each is right-aligned under it."""
    times = pd.DatetimeIndex(days.index)
    short = times[0].year in _SHORT_YEARS and times[-1].year in _SHORT_YEARS
    columns = {
        "SRAD": (days["ghi"], 1),
        "TMAX": (days["temp_max"], 1),
        "TMIN": (days["temp_min"], 1),
        "RAIN": (days["precipitation"].round(1).where(days["precipitation"] < 999.9, 999.9), 1),
    }
    if "temp_dew" in days:
        columns["DEWP"] = days["temp_dew"], 1
    if "wind_speed" in days:
        columns["WIND"] = days["wind_speed"] * 86.4, 0  # km a day
    code = re.sub(r"[^A-Z0-9]", "", plain_text(stem).upper())[:4].ljust(4, "X")  # as DSSAT's file names begin
    place = [number(angle, 3, "-99") for angle in (site.latitude, _known_longitude(site))]
    mean, swing, height = (number(value, 1, "-99") for value in (*yearly_temperature(days), wind_height))
    header = [
        f"{'*' if short else '$'}WEATHER DATA : {plain_text(name)}",
        *comment_lines(notes),
        "",
        "@ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT",
        f"  {code}{place[0]:>9}{place[1]:>9}{site.elevation:6.0f}{mean:>6}{swing:>6}   -99{height:>6}",
        ("@DATE" if short else "@  DATE") + "".join(f"{heading:>6}" for heading in columns),
    ]
    dates = Numbers(1000 * (times.year % 100 if short else times.year) + times.day_of_year, width=5, padding="0")
    return file_of(header, [dates, *(Numbers(*column, width=6) for column in columns.values())], len(days), "")


def apsim(days: pd.DataFrame, site: Site, name: str, notes: Sequence[str]) -> bytes:
    times = pd.DatetimeIndex(days.index)
    columns = {
        ("year", "()"): Numbers(times.year),
        ("day", "()"): Numbers(times.day_of_year),
        ("radn", "(MJ/m^2)"): Numbers(days["ghi"], 2),
        ("maxt", "(oC)"): Numbers(days["temp_max"], 1),
        ("mint", "(oC)"): Numbers(days["temp_min"], 1),
        ("rain", "(mm)"): Numbers(days["precipitation"], 1),
    }
    if "temp_dew" in days:
        columns["vp", "(hPa)"] = Numbers(saturation(days["temp_dew"]) / 100, 1)
    if "wind_speed" in days:
        columns["wind", "(m/s)"] = Numbers(days["wind_speed"], 1)
    mean, swing = yearly_temperature(days)
    constants = (
        ("latitude", site.latitude, "DECIMAL DEGREES"),
        ("longitude", _known_longitude(site), "DECIMAL DEGREES"),
        ("tav", round(mean, 2), "oC"),
        ("amp", round(swing, 2), "oC"),
    )
    header = [
        "[weather.met.weather]",
        *comment_lines(notes),
        f"site = {re.sub(r'[()]', '', plain_text(name))}",  # brackets would hold a unit
        *(f"{key} = {value:g} ({unit})" for key, value, unit in constants if not np.isnan(value)),
        *map(" ".join, zip(*columns, strict=True)),
    ]
    return file_of(header, columns.values(), len(days), " ")


def pcse(days: pd.DataFrame, site: Site, name: str, notes: Sequence[str]) -> bytes:
    """PCSE cuts a header's lines at ";" and "=", and reads Python literals in the system's encoding."""
    times = pd.DatetimeIndex(days.index)
    description = re.sub("[;=]", ",", comment_text(". ".join(notes)))
    texts = {"Country": "", "Station": plain_text(name), "Description": description, "Source": "sunyear", "Contact": ""}
    columns = {
        "DAY": Numbers(10_000 * times.year + 100 * times.month + times.day),
        "IRRAD": Numbers(1000 * days["ghi"]),  # kJ/m²
        "TMIN": Numbers(days["temp_min"], 1),
        "TMAX": Numbers(days["temp_max"], 1),
        "VAP": Numbers(days["vapor_pressure"] / 1000, 3),  # kPa
        "WIND": Numbers(days["wind_speed"], 2),
        "RAIN": Numbers(days["precipitation"], 2),
        "SNOWDEPTH": Numbers(days["snow_depth"], 1, "NaN"),
    }
    header = [
        "## Site Characteristics",
        *(f"{key} = {text!a}" for key, text in texts.items()),
        # Ångström's coefficients are FAO-56's. With radiation given, they serve only Penman's evaporation.
        f"Longitude = {signed_longitude(site):g}; Latitude = {site.latitude:g}; Elevation = {site.elevation:g}; "
        "AngstromA = 0.25; AngstromB = 0.5; HasSunshine = False",
        "## Daily weather observations (missing values are NaN)",
        ",".join(columns),
    ]
    return file_of(header, columns.values(), len(days))

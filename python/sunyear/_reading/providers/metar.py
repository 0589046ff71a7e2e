"""Tables of airport and synoptic reports: NOAA's GHCNh and LCD, and the Iowa Environmental Mesonet's archive."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ..cells import Cells, each
from ..columns.parsing import number_in, numbers_in_cells
from ..description import FLAGGED, Clock, Column, Description
from ..file import Source
from ..request import Request
from ..table.cutting import Table
from ..table.finding import with_names
from ..table.remarks import zone_in
from .isd import SUMMARIES
from .metar_text import columns_in, rain_unmeasured, with_reports
from .sky import coded, cover_or_cavok, most_cover

_ISD_SOURCES = ("313", "314", "315", "322", "335", "343", "344", "346")
_MAY_BE_WET = re.compile("RA|DZ|SN|SG|PL|GR|GS|UP")
_ABROAD = re.compile(r"[A-JL-OQ-Z]\w{3}")  # the ICAO codes of airports outside the US


def _is_sound(quality: str, origin: str) -> bool:
    """A letter names a test that the value failed, except for some that the older sources use for accepted ones."""
    code = re.split(r"[-.;]", quality)[0]  # the sky's has a part for its total, and one for its lowest layer
    if origin.startswith(_ISD_SOURCES):
        return code in ("", "0", "1", "4", "5", "9", "A", "C", "I", "M", "P", "R", "U")
    if origin.startswith("345"):
        return code in ("", "0")
    return code in ("", "0", "1", "4", "9") or (not origin and code == "5")


def _checked(cells: Cells, qualities: Cells, origins: Cells) -> Cells:
    unsound = each(lambda quality, origin: "" if _is_sound(quality, origin) else FLAGGED)(qualities, origins)
    return cells.replaced(unsound.are(FLAGGED) & ~cells.are(""), FLAGGED)


def _sky_condition(part: int, conditions: Cells, qualities: Cells, origins: Cells) -> Cells:
    """From version 1.1.0 a cell has the total, the opaque and the lowest cover, as in "06;;02"."""
    codes = conditions.map(lambda cell: [*cell.split(";"), ""][part].rpartition(":")[2].strip())
    return _checked(codes.map(coded), qualities, origins)


def _ghcnh_cloud(_: Cells, reports: Cells, *sky: Cells) -> Cells:
    """Take the total cover, or else the most of any layer. Each comes with its two flags, and the total first."""
    total, layers = _sky_condition(0, *sky[:3]), [_checked(*sky[i : i + 3]) for i in range(0, len(sky), 3)]
    flagged = np.any([layer.are(FLAGGED) for layer in layers], axis=0)
    return total.replaced(total.are("", FLAGGED), cover_or_cavok(reports, *layers).replaced(flagged, FLAGGED))


def _with_flags(heading: str) -> tuple[str, str, str]:
    return heading, f"{heading}_Quality_Code", f"{heading}_Source_Code"


_GHCNH_VALUES = (
    ("temperature", "temp_air", "°C", 999),
    ("dew_point_temperature", "temp_dew", "°C", 999),
    ("relative_humidity", "relative_humidity", "%", 999),
    ("station_level_pressure", "pressure", "hPa", 9999),
    ("sea_level_pressure", "sea_level_pressure", "hPa", 9999),
    ("wind_direction", "wind_direction", "degree", 361),
    ("wind_speed", "wind_speed", "m/s", 999),
    ("precipitation", "precipitation", "mm", 999),
    ("snow_depth", "snow_depth", "mm", 99999),
)
_GHCNH_LAYERS = [f"sky_cover_{kind}{i}" for kind in ("", "layer_", "summation_") for i in range(1, 5)]


def describe_ghcnh(source: Source, request: Request) -> Description | None:
    table = with_names(source, "temperature temperature_Quality_Code", "dew_point_temperature station_level_pressure")
    if table is None:
        return None
    times = ["date"] if table.has("date") else ["year", "month", "day", "hour", "minute"]
    total, *flags = _with_flags("sky_condition")
    sky = [total, *flags, *(heading for layer in _GHCNH_LAYERS if table.has(layer) for heading in _with_flags(layer))]
    columns = [
        *(Column(part, part) for part in times),
        *(Column(*value, _checked, _with_flags(value[0])[1:]) for value in _GHCNH_VALUES),
        Column("|".join([total, *_GHCNH_LAYERS]), "cloud", "okta", decode=_ghcnh_cloud, beside=("REM|remarks", *sky)),
        Column(total, "opaque_cloud", "okta", decode=partial(_sky_condition, 1), beside=tuple(flags)),
    ]
    return Description("GHCNh", table, columns, clock=Clock(zone="UTC", reports=True), missing=("-9999",))


def _unless_suspect(cells: Cells) -> Cells:
    return cells.replaced(cells.where(re.compile("s$").search), FLAGGED)


_LCD_VALUES = (
    ("HourlyDryBulbTemperature|HourlyDryBulbTempF", "temp_air", "°F", "°C"),
    ("HourlyDewPointTemperature|HourlyDewPointTempF", "temp_dew", "°F", "°C"),
    ("HourlyRelativeHumidity", "relative_humidity", "%", "%"),
    ("HourlyStationPressure", "pressure", "inHg", "hPa"),
    ("HourlySeaLevelPressure", "sea_level_pressure", "inHg", "hPa"),
    ("HourlyWindSpeed", "wind_speed", "mph", "m/s"),
    ("HourlyWindDirection", "wind_direction", "degree", "degree"),
    ("HourlyPrecipitation|HourlyPrecip", "precipitation", "in", "mm"),
)


def _lcd_system(table: Table) -> str | None:
    """The same headings come in either system. Pressure tells them apart, and so do tenths of a degree."""
    for heading in ("HourlyAltimeterSetting", "HourlyStationPressure", "HourlySeaLevelPressure"):
        if pressures := [value for value in map(number_in, table.sample(heading, 200)) if value > 0]:
            return "us" if np.median(pressures) < 40 else "metric"
    temperatures = numbers_in_cells(table.sample("HourlyDryBulbTemperature"))
    if table.has("HourlyDryBulbTempF") or (temperatures > 57).sum() > len(temperatures) / 20:
        return "us"
    return "metric" if (temperatures % 1 > 0).any() else None


def describe_lcd(source: Source, request: Request) -> Description | None:
    table = with_names(source, "DATE HourlyDryBulbTemp*", "DATE HourlySkyConditions")
    if table is None:
        return None
    system = request.units or _lcd_system(table)
    if system is None:
        raise ValueError("LCD files come in °F and in °C, and this one does not show which: give --units us or metric")
    columns = [
        Column("DATE", "date"),
        Column("HourlySkyConditions", "cloud", "okta", decode=most_cover),
        *(
            Column(heading, name, us if system == "us" else metric, 361 if us == "degree" else np.inf, _unless_suspect)
            for heading, name, us, metric in _LCD_VALUES
        ),
    ]
    return Description("LCD", table, columns, clock=Clock(reports=True), screens=[SUMMARIES])


def _iowa_rain(cells: Cells, reports: Cells, weather: Cells, stations: Cells) -> Cells:
    """The archive writes 0 where a report has no amount, and most airports outside the US never give one."""
    amounts = cells.numbers()
    has_text, gauged = ~reports.are("", "M"), bool((amounts > 0).any() or cells.are("T").any())
    doubtful = (amounts == 0) & has_text & (reports.where(_MAY_BE_WET.search) if gauged else True)
    unmeasured = np.zeros(len(cells), bool)
    if doubtful.any():
        no_amount, wet = rain_unmeasured(reports.only(doubtful))
        unmeasured[doubtful] = no_amount & wet if gauged else no_amount
    if not gauged:
        unmeasured |= ~has_text & (stations.where(_ABROAD.fullmatch) | weather.where(_MAY_BE_WET.search).any())
    return cells.replaced((amounts == 0) & unmeasured, "").replaced(amounts == 0.0001, "0")  # which is a trace


_IOWA = (
    Column("valid", "date"),
    Column("tmpf", "temp_air", "°F"),
    Column("tmpc", "temp_air", "°C"),
    Column("dwpf", "temp_dew", "°F"),
    Column("dwpc", "temp_dew", "°C"),
    Column("relh", "relative_humidity", "%"),
    Column("drct", "wind_direction", "degree", 361),
    Column("sknt", "wind_speed", "knot"),
    Column("sped", "wind_speed", "mph"),
    Column("p01i", "precipitation", "in", decode=_iowa_rain, beside=("metar", "wxcodes", "station")),
    Column("p01m", "precipitation", "mm", decode=_iowa_rain, beside=("metar", "wxcodes", "station")),
    Column("mslp", "sea_level_pressure", "hPa"),
    Column("snowdepth", "snow_depth", "in"),
    Column(
        "skyc1",
        "cloud",
        "okta",
        decode=lambda lowest, report, *others: cover_or_cavok(report, lowest, *others),
        beside=("metar", "skyc2", "skyc3", "skyc4"),
    ),
)


def describe_iowa(source: Source, request: Request) -> Description | None:
    table = with_names(
        source, *(f"station valid* {name}" for name in ("tmpf", "tmpc", "skyc1", "dwpf", "sknt", "relh"))
    )
    if table is None:
        return None
    zone = zone_in(table.above().replace("->", ":"))
    description = Description("Iowa METAR", table, _IOWA, clock=Clock(zone=zone or "UTC", reports=True))
    if (position := table.position("metar")) is not None:
        # The text stands in for what the models need, where that was not among the columns asked for.
        needed = [x for x in columns_in(position) if x.name in ("temp_air", "temp_dew", "cloud", "wind_speed")]
        return with_reports(replace(description, columns=[*_IOWA, *needed]), position, request)
    if not zone and not request.timezone:
        description.notes = ("took the times as UTC, the archive's default: give --timezone if you chose another",)
    return description

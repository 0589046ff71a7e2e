"""NOAA's Integrated Surface Database: its fixed-width files, its CSV and ISD-Lite."""

import re
from collections.abc import Callable
from itertools import accumulate, pairwise

import numpy as np

from ... import _text
from ..cells import Cells, each
from ..description import FLAGGED, Clock, Column, Description, Place, Screen, recoded
from ..file import Source
from ..request import Request
from ..table.cutting import Table, is_blank, of_columns
from ..table.finding import headless_table, with_names
from .sky import coded

_SUSPECT = ("2", "3", "6", "7")
_REPORTS = Clock(zone="UTC", reports=True)
SUMMARIES = Screen(
    "with a day's or a month's summary",
    lambda kinds: kinds.groups(re.compile("^(SO[DM])"))[0],
    ("REPORT_TYPE|REPORTTPYE",),
)


def _part(cell: str, value: int, quality: int, missing: str) -> str:
    """Take one of the parts, between commas, of a group."""
    parts = cell.split(",")
    if len(parts) <= max(value, quality):
        return cell and f"{cell} without its quality code"
    if parts[value].lstrip("+") == missing:
        return ""
    return FLAGGED if parts[quality] in _SUSPECT else parts[value]


def _taking(value: int, quality: int, missing: str) -> Callable[..., Cells]:
    return each(lambda cell: _part(cell, value, quality, missing))


def _wind_speed(cell: str) -> str:
    return _part(cell, 3, 4, "9999") or ("0" if ",C," in cell else "")


def _oktas(code: str) -> str:
    return code if code == FLAGGED else coded(code)


def _leading(groups: Cells, parts: int) -> Cells:
    """Drop the heights and kinds of cloud that follow, which would make nearly every cell distinct."""
    return groups.groups(re.compile(rf"^((?:[^,]*,){{0,{parts - 1}}}[^,]*)"))[0]


def _summed(summation: str) -> str:
    state = _part(summation, 0, 2, "9")
    return {"0": "0", "1": "2", "2": "4", "3": "7", "4": "8", "5": "8", FLAGGED: FLAGGED}.get(state, "")


def _cloud(_: Cells, total: Cells, ceiling: Cells, *groups: Cells) -> Cells:
    """Take the total cover, or else the most of any layer."""
    cover = _leading(total, 3).map(lambda cell: _oktas(_part(cell, 0, 2, "99")))
    layers = [_leading(layer, 2).map(lambda cell: _oktas(_part(cell, 0, 1, "99"))) for layer in groups[:6]]
    layers += [_leading(summation, 3).map(_summed) for summation in groups[6:]]
    most = each(lambda *covers: FLAGGED if FLAGGED in covers else max(covers))(*layers)
    most = most.replaced(most.are("") & ceiling.where(re.compile("Y$").search), "0")  # CAVOK
    return cover.replaced(cover.are(""), most)


def _opaque_cloud(total: Cells) -> Cells:
    return _leading(total, 3).map(lambda cell: _oktas(_part(cell, 1, 2, "99")))


def _rain(*groups: Cells) -> Cells:
    """Take the amount of the last hour. Conditions from 3 to 8 mark totals of other periods."""
    rain = Cells.filled("", len(groups[0]))
    for group in reversed(groups):
        rain = rain.replaced(group.where(re.compile(r"01,\d+,[029E],").match), _taking(1, 3, "9999")(group))
    return rain


_LAYERS = [f"{group}{i}" for group in ("GA", "GD") for i in range(1, 7)]
_COLUMNS = (
    Column("DATE", "date"),
    Column("TMP", "temp_air", "0.1 °C", decode=_taking(0, 1, "9999")),
    Column("DEW", "temp_dew", "0.1 °C", decode=_taking(0, 1, "9999")),
    Column("SLP", "sea_level_pressure", "0.1 hPa", decode=_taking(0, 1, "99999")),
    Column("MA1", "pressure", "0.1 hPa", decode=_taking(2, 3, "99999")),
    Column("WND", "wind_speed", "0.1 m/s", decode=each(_wind_speed)),
    Column("WND", "wind_direction", "degree", decode=_taking(0, 1, "999")),
    Column("GF1|GA1|GD1", "cloud", "okta", decode=_cloud, beside=("GF1", "CIG", *_LAYERS)),
    Column("GF1", "opaque_cloud", "okta", decode=_opaque_cloud),
    Column("AA1", "precipitation", "0.1 mm", decode=_rain, beside=("AA2", "AA3", "AA4")),
    Column("AJ1", "snow_depth", "cm", decode=_taking(0, 2, "9999")),
)


def describe_csv(source: Source, request: Request) -> Description | None:
    table = with_names(source, "STATION DATE REPORT_TYPE TMP", "STATION DATE WND TMP", "STATION DATE REPORT_TYPE GF1")
    return Description("ISD", table, _COLUMNS, clock=_REPORTS, screens=[SUMMARIES]) if table else None


_RECORD = re.compile(
    r'^"?\d{4}(\w{11})(\d{12}).([-+]\d{5})([-+]\d{6})(.{5})([-+]\d{4}).{9}'
    r"(\d{3}..\d{4}.).{7}(.).{9}([-+]\d{4}.)([-+]\d{4}.)(\d{5}.)((?:(?!REM|EQD|QNN).)*)"
)
# Each field with the widths of its parts, between which the CSV has commas.
_FIXED = {
    **dict.fromkeys(("STATION", "DATE", "LATITUDE", "LONGITUDE", "REPORT_TYPE", "ELEVATION"), ()),
    **{"WND": (3, 1, 1, 4, 1), "CIG": (), "TMP": (5, 1), "DEW": (5, 1), "SLP": (5, 1)},
}
# The start of each further group that is used.
_GROUP = re.compile(r"AA[1-4]\d{6}..|AJ1\d{4}..|GA[1-6]\d\d.|GD[1-6]\d{3}.|GF1\d{4}.|MA1\d{5}.\d{5}.")
_WIDTHS = {"AA": (2, 4, 1, 1), "AJ": (4, 1, 1), "GA": (2, 1), "GD": (1, 2, 1), "GF": (2, 2, 1), "MA": (5, 1, 5, 1)}
_FURTHER = ("AA1", "AA2", "AA3", "AA4", "AJ1", "GF1", "MA1", *_LAYERS)


def _with_commas(cells: Cells, widths: tuple[int, ...]) -> Cells:
    parts = list(pairwise(accumulate(widths, initial=0)))
    return cells.map(lambda cell: cell and ",".join([cell[start:stop] for start, stop in parts])) if widths else cells


def _as_csv(lines: list[str]) -> Table:
    """Cut the records into the columns of the CSV."""
    *fixed, further = (Cells(*column) for column in _text.groups_of(lines, _RECORD.match, _RECORD.groups))
    columns = {
        name: _with_commas(cells.map(str.strip) if not widths else cells, widths)
        for (name, widths), cells in zip(_FIXED.items(), fixed, strict=True)
    }
    for name in ("LATITUDE", "LONGITUDE"):
        columns[name] = columns[name].map(lambda cell: cell and f"{cell[:-3]}.{cell[-3:]}")
    for name, column in zip(_FURTHER, _text.tagged(further.distinct, _GROUP.findall, _FURTHER), strict=True):
        columns[name] = _with_commas(Cells(*column).only(further.codes), _WIDTHS[name[:2]])
    unread = columns["DATE"].are("")
    wrong = [row for row in np.flatnonzero(unread).tolist() if not is_blank(lines[row])]
    if wrong:  # each is named as a row without a time
        starts = Cells.of([f"{lines[row][:30]}...".replace('"', "").strip() for row in wrong])
        columns["DATE"] = columns["DATE"].replaced(
            unread, starts.only(np.searchsorted(wrong, np.arange(len(lines))).clip(max=len(wrong) - 1))
        )
    unread[wrong] = False
    return of_columns(((name, cells.only(~unread)) for name, cells in columns.items()), np.flatnonzero(~unread) + 1)


def describe_full(source: Source, request: Request) -> Description | None:
    if not any(map(_RECORD.match, source.head[:10])):
        return None
    return Description("ISD", _as_csv(source.lines), _COLUMNS, clock=_REPORTS, screens=[SUMMARIES])


_LITE = (
    Column(0, "year"),
    Column(1, "month"),
    Column(2, "day"),
    Column(3, "hour"),
    Column(4, "temp_air", "0.1 °C"),
    Column(5, "temp_dew", "0.1 °C"),
    Column(6, "sea_level_pressure", "0.1 hPa"),
    Column(7, "wind_direction", "degree", 361),
    Column(8, "wind_speed", "0.1 m/s"),
    Column(9, "cloud", "okta", decode=each(coded)),
    Column(10, "precipitation", "0.1 mm", decode=recoded({"-1": "0"})),
)
# Twelve whole numbers, of which the seventh is a pressure in tenths of hPa.
_LITE_ROW = re.compile(r"(19|20)\d\d [01]?\d [0-3]?\d [0-2]?\d( -?\d{1,4}){2} (-9999|9\d{3}|10\d{3})( -?\d{1,4}){5} *")


def describe_lite(source: Source, request: Request) -> Description | None:
    table = headless_table(source, lambda cells: bool(_LITE_ROW.fullmatch(" ".join(cells))), 12, within=1)
    named = re.match(r"\w{6}(-\d{5}(?=-))?(?=-\d{4})", source.path.name)
    place = Place(identifier=named[0] if named else "")
    return Description("ISD-Lite", table, _LITE, place, _REPORTS, ("-9999",)) if table else None

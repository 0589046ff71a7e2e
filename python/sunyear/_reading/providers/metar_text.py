"""The text of METAR and SPECI reports (WMO's FM 15 and FM 16), in any table or one to a line."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from string import ascii_uppercase
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ... import _text
from ..._catalogue import RADIATION
from ..._time.axis import DAY, HOUR, Doubles
from ..cells import Cells, Marks, Rows, each
from ..columns.choosing import choose_columns
from ..description import Clock, Column, Description, Screen
from ..file import Source
from ..request import Request
from ..table.cutting import is_blank, of_columns
from ..table.stations import several_stations
from .sky import WORDS

_HEAD = r"(?:COR +)?(?:(?:METAR|SPECI) +)?(?:COR +)?([A-Z][A-Z0-9]{3}) +(?:COR +)?([0-3]\d)([0-2]\d)([0-5]\d)Z"
_IS_REPORT = re.compile(rf"^\W*{_HEAD}").match
# Five slashes may as well be the wind or the visibility, so they are passed over wherever they stand.
_TEMPERATURES = r"(?:M?\d\d/(?:M?\d\d|//|MM?|XX)?|///M?\d\d)(?![\w/])"
_PRESSURE = r"[QA]\d{4}\b"
# What follows these is a forecast or a remark, in the same words as the observation.
_END = r"(?:RMK|TEMPO|BECMG|NOSIG|INTER|PROB\d\d|FM\d{4})\b"
_REPORT = re.compile(
    rf"\b[A-Z][A-Z0-9]{{3}} +(?:COR +)?\d{{6}}Z(?: +(?:AUTO|COR|CC[A-Z]|RTD)\b)*"
    rf"(?: +(?P<wind>[\dVRB/]{{3}}P?[\d/]{{2,3}})(?:GP?[\d/]+)?(?P<unit>KT|MPS|KMH)\b)?"
    rf"(?P<sky>(?: +(?!{_TEMPERATURES}|{_PRESSURE}|{_END})[^ =]+)*)"
    rf"(?: +(?P<temperatures>{_TEMPERATURES}))?(?: +(?P<pressure>{_PRESSURE}))?"
    rf"(?:.*? RMK(?P<remarks>.*))?"
)
_OWN_TIME = re.compile(r"\b([0-3]\d)([0-2]\d)([0-5]\d)Z")
_AIRPORT = re.compile(r"\b([A-Z][A-Z0-9]{3}) +(?:COR +)?\d{6}Z")
_TENTHS = re.compile(r" T([01]\d{3})([01]\d{3})?\b")
_CORRECTION = re.compile(r"(COR) +(?:\w+ +){0,2}\d{6}Z|\d{6}Z(?: +AUTO)? +(COR|CC[A-Z])\b")
_TIMES_CORRECTED = {"COR": 1} | {f"CC{letter}": count for count, letter in enumerate(ascii_uppercase, 1)}
_HOURS_RAIN = re.compile(r" P(\d{4}|////)(?![\w/])")
_AUTOMATIC = re.compile(r" A[O0][12]A?\b")
_FALLING = "RA|DZ|SN|SG|PL|GR|GS|UP"
_BEGAN_OR_ENDED = re.compile(rf" [A-Z\d]*(?:{_FALLING})[BE]\d\d")
_METRES_A_SECOND = {"KT": 1852 / 3600, "MPS": 1, "KMH": 1 / 3.6}
_LAYER = re.compile(rf"(?<= )({'|'.join(WORDS)})(?![A-Z]{{2}})")
# The weather at the station, with its strength and its qualifiers. VC marks that nearby, and RE that which has ended.
_WEATHER = r" [-+]?(?:SH|TS|FZ)*(?:[A-Z]{{2}})*?(?:{})(?:[A-Z]{{2}})*\b"
_PRESENT = {"raining": "RA|DZ", "snowing": "SN|SG", "fog": "FG|BR"}
# Blowing, drifting and shallow are no weather of the sky's. In VCTSRA only the thunder is elsewhere.
_ELSEWHERE = re.compile(r"(?<= )[-+]?(?:VCTS|(?:VC|RE|MI)[A-Z]+)|(?:BL|DR)(?:SN|SA|DU)")


class _Parts(NamedTuple):
    wind: Cells
    unit: Cells
    sky: Cells  # the visibility, weather and cloud, with every digit as 1
    temperatures: Cells
    pressure: Cells
    remarks: Cells


class _Cutter:
    """Cuts a column of reports once, for all the quantities in it."""

    _last: tuple[Cells, _Parts] | None = None

    def __call__(self, reports: Cells) -> _Parts:
        if self._last is None or self._last[0] is not reports:
            parts = _Parts(*reports.groups(_REPORT))
            self._last = reports, parts._replace(sky=parts.sky.shapes())
        return self._last[1]


def _wind_speed(wind: str, unit: str) -> str:
    speed = wind[3:].lstrip("P")
    return f"{int(speed) * _METRES_A_SECOND[unit]:.3f}" if speed.isdecimal() else ""


def _wind_direction(wind: str) -> str:
    return wind[:3] if wind[:3].isdecimal() else ""


def _is_american(parts: _Parts) -> Marks:
    """Other countries' remarks have groups of the same shapes, with other meanings."""
    return parts.pressure.where(re.compile("A").match) | parts.remarks.where(_AUTOMATIC.search)


def _temperature(parts: _Parts, which: int) -> Cells:
    """North American remarks repeat the temperature and the dew point in tenths."""

    def whole(both: str) -> str:
        figure = re.search(r"M?\d\d$", (both[:3].rstrip("/"), both[2:])[which])
        return figure[0].replace("M", "-") if figure else ""

    tenths = parts.remarks.groups(_TENTHS)[which].map(lambda x: x and f"{'-' * (x[0] == '1')}{x[1:3]}.{x[3]}")
    degrees = parts.temperatures.map(whole)
    foreign = (abs(tenths.numbers() - degrees.numbers()) > 1) & ~_is_american(parts)
    return tenths.replaced(tenths.are("") | foreign, degrees)


def _pressure(group: str) -> str:
    """The altimeter's setting, in hPa or in hundredths of an inch of mercury."""
    return group and f"{int(group[1:]) * (1 if group[0] == 'Q' else 0.338639):.1f}"


def _rain(parts: _Parts) -> Cells:
    """North America's remarks give the hour's rain in hundredths of an inch.

    An automatic station leaves the group out of a dry hour, but also out of a wet one if it has no gauge.
    """
    remarks = parts.remarks
    automatic, (group,) = remarks.where(_AUTOMATIC.search), remarks.groups(_HOURS_RAIN)
    amounts = group.map(lambda x: f"{int(x) * 0.254:.3f}" if x.isdecimal() else "")
    gauged = _is_american(parts) & ~remarks.where(re.compile(r" PNO\b").search)
    return amounts.replaced(automatic & group.are("") & ~_is_wet(parts), "0").replaced(~gauged, "")


def _is_wet(parts: _Parts) -> Marks:
    return parts.sky.map(_present(_FALLING)).are("1") | parts.remarks.where(_BEGAN_OR_ENDED.search)


def rain_unmeasured(reports: Cells) -> tuple[Marks, Marks]:
    """Mark the reports that give no amount, and those that say that something fell."""
    parts = _Cutter()(reports)
    return _rain(parts).are(""), _is_wet(parts)


def _cloud(sky: str) -> str:
    covers = [WORDS[word] for word in _LAYER.findall(sky)]
    return str(max(covers)) if covers else ""


def _present(kinds: str) -> Callable[[str], str]:
    is_there = re.compile(_WEATHER.format(kinds)).search
    # An automatic station writes // for weather that it cannot observe, and NIL stands for a report that was not made.
    is_unknown = re.compile(r"^$| (?://|NIL)(?: |$)").search
    return lambda sky: "" if is_unknown(sky) else "1" if is_there(_ELSEWHERE.sub("", sky)) else "0"


def _observed(name: str, parts: _Parts) -> Cells:
    """PWINO says that the sensor which tells what is falling is out of order."""
    blind = parts.remarks.where(re.compile(" PWINO").search) & (name != "fog")
    flags = parts.sky.map(_present(_PRESENT[name]))
    return flags.replaced(blind & flags.are("0"), "")


def columns_in(heading: str | int) -> list[Column]:
    """Return the quantities that a column of reports holds."""
    cut = _Cutter()

    def column(name: str, unit: str, decode: Callable[[_Parts], Cells]) -> Column:
        return Column(heading, name, unit, 361 if unit == "degree" else np.inf, lambda reports: decode(cut(reports)))

    def observed(name: str) -> Column:
        return column(name, "fraction", partial(_observed, name))

    return [
        column("temp_air", "°C", partial(_temperature, which=0)),
        column("temp_dew", "°C", partial(_temperature, which=1)),
        column("cloud", "okta", lambda parts: parts.sky.map(_cloud)),
        column("wind_speed", "m/s", lambda parts: each(_wind_speed)(parts.wind, parts.unit)),
        column("wind_direction", "degree", lambda parts: parts.wind.map(_wind_direction)),
        column("sea_level_pressure", "hPa", lambda parts: parts.pressure.map(_pressure)),
        column("precipitation", "mm", _rain),
        *map(observed, _PRESENT),
    ]


def _offsets(position: int, wall: Doubles, text: Rows) -> Doubles:
    """Archives write times in any zone, to the nominal hour or not at all. A report's own day and time are UTC."""
    day, hour, minute = (part.numbers() for part in text[position].groups(_OWN_TIME))
    own, listed = np.full(len(wall), np.nan), wall // DAY
    for days in (listed + 1, listed - 1, listed):
        dates = days.astype(np.int64).astype("datetime64[D]")
        day_of_month = (dates - dates.astype("datetime64[M]")).astype(np.int64) + 1
        own = np.where((day_of_month == day) & (hour < 24), DAY * days + HOUR * hour + 60 * minute, own)
    leads = pd.Series(wall - own)
    if not (wall % DAY).any():
        return leads.to_numpy()
    # A mistyped report falls out of order, where its stamp would put it between its neighbours.
    before, after = leads.ffill().shift(1), leads.bfill().shift(-1)
    earlier, later = (pd.Series(wall).shift(by) - lead for by, lead in ((1, before), (-1, after)))

    def in_order(moments: Any) -> Any:
        return (moments - earlier) * (later - moments) >= 0

    far_off = (abs(before - after) < HOUR / 2) & (abs(leads - before) > HOUR / 2)
    return leads.mask(far_off & in_order(wall - before) & ~in_order(own)).ffill().bfill().to_numpy()


def _corrections(reports: Cells) -> Doubles:
    """COR marks a correction, and CCA, CCB and so on each of several."""
    counts, likely = np.zeros(len(reports)), reports.where(re.compile("C(?:OR|C[A-Z]) ").search)
    if likely.any():
        marks = each("{}{}".format)(*reports.only(likely).groups(_CORRECTION))
        counts[likely] = marks.map(lambda mark: str(_TIMES_CORRECTED.get(mark, 0))).numbers()
    return counts


def _of_other_airports(wanted: str | None, reports: Cells) -> Cells:
    """Name the reports that are not of the airport `wanted`, or else of the one that has nearly all."""
    (names,) = reports.groups(_AIRPORT)
    counts = {name: count for name, count in zip(names.distinct, names.counts().tolist(), strict=True) if name}
    own = next((name for name in counts if name == (wanted or "").upper()), None)
    if own is None and counts:
        own = max(counts, key=counts.__getitem__)
        if counts[own] < 0.9 * sum(counts.values()):
            listed = several_stations(list(counts))
            raise ValueError(f"the reports are from several stations ({listed}): choose one with --station")
    return names.replaced(names.are(own or ""), "")


def with_reports(description: Description, position: int, request: Request) -> Description:
    """Let a column of reports give the rows their times, and say which of them count."""
    clock = description.clock._replace(
        zone=description.clock.zone or "UTC",
        reports=True,
        offsets=partial(_offsets, position),
        corrections=lambda text: _corrections(text[position]),
    )
    place = description.place
    if request.station and any(f"{request.station} " in report for report in description.table.sample(position)):
        place = place._replace(identifier=request.station)
    labels = partial(_of_other_airports, request.station)
    others = Screen("of reports from {}", labels, (position,), doubtful=not request.station)
    return replace(description, place=place, clock=clock, also=(position,), screens=[others])


def in_table(description: Description, request: Request) -> Description:
    """Read the reports in a table's column. Its other columns come first."""
    table = description.table
    if not any(map(re.compile(_HEAD).search, table.lines[table.start : table.start + 50])):
        return description
    samples = ((i, table.sample(i, 50)) for i in range(min(len(table.names), 60)))
    position = next((i for i, cells in samples if sum(map(bool, map(_IS_REPORT, cells))) > len(cells) / 2), None)
    if position is None:
        return description
    named = choose_columns(description, request.columns).columns
    if named.keys() & {*RADIATION, "sunshine"} and named.keys() & {"cloud", "temp_air"}:
        # Those are amounts over the table's own intervals, which the times of the reports would move.
        doubt = f"left out the METAR reports under {table.names[position]!r}: give them in a file of their own"
        return replace(description, doubts=(doubt,))
    columns = [column for column in columns_in(position) if column.name not in named]
    return with_reports(replace(description, format="METAR", columns=columns), position, request)


# A date and a time in digits, and then the report. Some archives put the station first.
_LINE = re.compile(
    r"^\W*(?:[A-Z][A-Z0-9]{3}\W+)?((?:19|20)\d\d)\W?([01]\d)\W?([0-3]\d)[\WT]?[0-2]\d(?:\W?[0-5]\d){0,2}Z?\W+"
    rf"({_HEAD}[^,;\t]*)$"
)
_WRAPPED = re.compile(r"(?:\n[ \t]+\S.*)+")
_UNDER_ITS_DATE = re.compile(r"^(\d{4}/\d\d/\d\d \d\d:\d\d)\n(.+)", re.MULTILINE)


def _one_to_a_line(lines: list[str]) -> list[str]:
    """Join each report's lines, and leave blank ones in their place so that the others keep their numbers."""
    text = "\n".join(lines).replace("\xa0", " ")  # as when it was copied from a web page
    text = _WRAPPED.sub(lambda rest: " " + " ".join(rest[0].split()) + "\n" * rest[0].count("\n"), text)
    return _UNDER_ITS_DATE.sub("\\1 \\2\n", text).split("\n")


def _date(year: str, month: str, day: str, own_day: str) -> str:
    """A report's own day is UTC, and may be a day off the archive's."""
    listed = np.datetime64(f"{year}-{month}", "M").astype("datetime64[D]") + np.timedelta64(int(day) - 1, "D")
    one = np.timedelta64(1, "D")
    return next((str(x) for x in (listed, listed - one, listed + one) if str(x).endswith(own_day)), "")


def describe_lines(source: Source, request: Request) -> Description | None:
    """Files without a header, as from Ogimet, REDEMET and NOAA's daily cycles. Forecasts are passed over."""
    head = [line.replace("\xa0", " ") for line in source.head[:200] if line.strip() and not line.startswith(("#", "<"))]
    if not any(map(re.compile(_HEAD).search, head[:2])):
        return None
    if not any(map(_LINE.match, _one_to_a_line(source.head))):
        if _IS_REPORT(head[0]):
            raise ValueError(
                "a METAR does not say its month or year: put the date before each, as in 202206010000 METAR SBBR ..."
            )
        return None
    if not _LINE.match(_one_to_a_line(head[:10])[0]):  # a row of names
        return None
    joined = _one_to_a_line(source.lines)
    year, month, day, report, station, own_day, hour, minute = (
        Cells(*column) for column in _text.groups_of(joined, _LINE.match, _LINE.groups)
    )
    rows = ~report.are("") & month.where(lambda x: "01" <= x <= "12")
    dates = each(_date)(*(column.only(rows) for column in (year, month, day, own_day)))
    columns = {"station": station, "hour": hour, "minute": minute, "metar": report}
    kept = {"date": dates} | {name: column.only(rows) for name, column in columns.items()}
    dated = ~dates.are("")  # a mistyped day has no place
    table = of_columns(((name, column.only(dated)) for name, column in kept.items()), np.flatnonzero(rows)[dated] + 1)
    source.ledger.leave_out(np.flatnonzero(rows)[~dated] + 1, "of reports from another day", doubtful=True)
    blanked = Cells.of(joined).are("") & ~Cells.of(source.lines).where(is_blank)
    table.joined = np.flatnonzero(blanked) + 1
    times = [Column(part, part) for part in ("date", "hour", "minute")]
    position = table.names.index("metar")
    return Description(
        "METAR",
        table,
        [*times, *columns_in(position)],
        clock=Clock(zone="UTC", reports=True, corrections=lambda text: _corrections(text[position])),
        asides={r".*\bTAF\b": "of forecasts", r".*\bNIL\b": "without a report", r"\s*<": "of a web page"},
        also=(position,),
    )

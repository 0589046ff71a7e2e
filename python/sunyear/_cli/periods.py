"""Which twelve months a command gives, and giving each year of a record in turn."""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from click import IntRange

from .._api.site import Site
from .._faults import warn
from .declaring import Option
from .options import Report

if TYPE_CHECKING:
    import pandas as pd

    from .._station import Station

_FIELDS = ("{year}", "{yy}")
_SLACK = 2  # days by which a record may miss the ends of its twelve months


@dataclass
class Period:
    year: Annotated[int | None, Option(help="One year. Default: the whole record.")] = None
    first_month: Annotated[
        int | None, Option(type=IntRange(1, 12), help="The month in which a year starts, such as 7 for July to June.")
    ] = None
    each_year: Annotated[
        bool, Option("--each-year", help="Write a file for each year. Its name may hold {year} or {yy}.")
    ] = False

    def checked(self, output: Path | None) -> "Period":
        each_year = self.each_year or (self.year is None and any(field in str(output) for field in _FIELDS))
        if each_year and (self.year is not None or not output):
            raise ValueError("--each-year takes no --year, and names its files after -o, as in -o weather_{year}.epw")
        return replace(self, each_year=each_year)

    @property
    def years_read(self) -> list[int] | None:
        """Return the years in which rows that contradict each other are an error, and not just a gap."""
        if self.year is None:
            return [] if self.each_year else None
        return [self.year, self.year + 1] if (self.first_month or 1) > 1 else [self.year]

    def years(self, station: "Station") -> list[int]:
        from .._year.year import years_covered

        return years_covered(station, self.first_month or 1)

    def names(self, path: Path | None, station: "Station") -> list[Path]:
        """Return the names of a file that serves every year: one for each, if its name asks for the year."""
        if path is None or with_field(path, *_FIELDS) != path:
            return [path] if path else []
        years = self.years(station) if self.each_year else [] if self.year is None else [self.year]
        if not years:
            raise ValueError(f"{path} asks for a year: give --year or --each-year")
        return list(dict.fromkeys(filter(None, (named_for(path, year) for year in years))))

    def only_one(self, station: "Station") -> "Period":
        """Return the one year that a record holds. It may be twelve months that are no calendar year."""
        if self.year is not None or self.each_year:
            return self
        years = self.years(station)
        if len(years) == 1:
            return replace(self, year=years[0])
        if self.first_month is None and (start := _start_of_twelve_months(station)) is not None:
            return replace(self, year=start.year, first_month=start.month) if start.day == 1 else self
        raise ValueError(
            f"a simulator's file holds one year: choose from {years[0]} to {years[-1]} with --year, or give --each-year"
            + ", or --first-month" * (self.first_month is None)
        )

    def reached(self, station: "Station", site: Site) -> "Station":
        """Give the record empty rows out to the ends of its twelve months, so that those gaps can be filled too."""
        import pandas as pd

        from .._year.clock import on_standard_clock
        from .._year.gaps import FREQUENCIES

        if self.year is None or (self.first_month or 1) == 1 or station.typical:
            return station
        station, start = on_standard_clock(station, site), pd.Timestamp(self.year, self.first_month or 1, 1)
        stop, frequency = start + pd.DateOffset(years=1), FREQUENCIES[station.step]
        wanted = pd.date_range(start, stop, freq=frequency, inclusive="left", name=station.times.name)
        overlaps = station.times.isin(wanted).any()
        return replace(station, data=station.data.reindex(station.times.union(wanted))) if overlaps else station


def _start_of_twelve_months(station: "Station") -> "pd.Timestamp | None":
    """Return None unless the record is one year long, or too little more for a choice."""
    import pandas as pd

    first, last = station.times[[0, -1]].tz_localize(None)
    days = (last - first).days + (31 if station.step == "monthly" else 1)
    slack = pd.Timedelta(days=_SLACK)
    month = pd.offsets.MonthBegin().rollforward((first - slack).normalize())
    if not 365 - 2 * _SLACK <= days < 365 + 28:
        return None
    covered = month + pd.DateOffset(years=1) - slack <= first + pd.Timedelta(days=days)
    return month if covered else first.ceil("D") if days >= 365 else None


def years_named(text: str | None) -> range | None:
    if not text:
        return None
    if not (span := re.fullmatch(r"\s*([0-9]{1,4})\s*(?:[-:]\s*([0-9]{1,4})?\s*)?", text)):
        raise ValueError(f"--years {text} must be a year or a range, as in 1991-2020")
    return range(int(span[1]), int(span[2] or span[1]) + 1)


def within(station: "Station", years: range | None) -> "Station":
    if years is None:
        return station
    held = station.times.year
    if not held.isin(years).any():
        raise ValueError(
            f"there are no rows from {years.start} to {years.stop - 1}: they run from {held[0]} to {held[-1]}"
        )
    return replace(station, data=station.data[held.isin(years)])


def first_twelve_months(hours: "pd.DataFrame") -> "pd.DataFrame":
    import pandas as pd

    start = hours.index[0].ceil("D")
    return hours.loc[start : start + pd.DateOffset(years=1) - pd.Timedelta(minutes=1), :]


def named_for(path: Path | None, year: int | None, always: bool = False) -> Path | None:
    """Put the year in a file's name, where the name asks for it, or else `always` before its ending."""
    if path is None or year is None:
        return path
    name = str(with_field(path, *_FIELDS) if always else path)
    return Path(name.replace("{year}", str(year)).replace("{yy}", f"{year % 100:02}"))


def check_names(path: Path | None, years: list[int]) -> None:
    owners: dict[Path | None, int] = {}
    for year in years if path else ():
        name = named_for(path, year, always=True)
        if (first := owners.setdefault(name, year)) != year:
            raise ValueError(f"{first} and {year} would both be written to {name}: use {{year}} in place of {{yy}}")


def with_field(path: Path, *fields: str) -> Path:
    """Put the first of these before a file's ending, unless its name has one of them."""
    name = str(path)
    if any(field in name for field in fields):
        return path
    ending = name[-8:] if name.lower().endswith(".sam.csv") else path.suffix
    return Path(f"{name.removesuffix(ending)}_{fields[0]}{ending}")


def each_year(years: list[int], make: Callable[[int], Report]) -> Report:
    """Make each year's file, with a progress bar. One that cannot be made gets a warning, unless none can."""
    from rich.console import Console
    from rich.progress import track

    report: Report = []
    faults = {}
    for year in track(years, "writing", console=Console(file=sys.stderr)):
        try:
            lines = make(year)
        except ValueError as error:
            faults[year] = " ".join(str(error).split())
        else:
            report += [f"{year}:", *(line for line in lines if line not in report)]
    if len(faults) == len(years):
        raise ValueError(f"no year could be made. {years[0]}: {faults[years[0]]}")
    for year, fault in faults.items():
        warn(f"{year} was left out: {fault}")
    return [*report, f"wrote {len(years) - len(faults)} of {len(years)} years"]

"""`sunyear hourly --members`: many years from one climate, and the spread of their totals."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from .._faults import BENDT_HAS_NO_MEMBERS
from .options import Report
from .periods import Period, named_for, with_field

if TYPE_CHECKING:
    from .._station import Station
    from .._year.table import Radiation
    from .estimate import Estimating, Hours

_MOST = 10_000  # files
_ENOUGH = 30  # members. With fewer, the P90 rests on the lowest three years


def hours_for_members(count: int, how: "Estimating", period: Period, hours: "Hours") -> "Hours":
    """Refuse options that contradict --members, and return the hours' options with its seed and scatter."""
    if not 1 <= count <= _MOST:
        raise ValueError(f"--members is {count}: give a number of years from 1 to {_MOST}")
    if not how.output:
        raise ValueError("--members writes a file for each year: name them with -o, as in -o year_{member}.epw")
    if hours.smooth or period.each_year:
        raise ValueError(f"--members and {'--smooth' if hours.smooth else '--each-year'} contradict each other")
    if hours.scatter == "bendt":
        raise ValueError(BENDT_HAS_NO_MEMBERS)
    return replace(hours, seed=hours.seed or 0, scatter="worldwide" if hours.scatter is None else hours.scatter)


def check_means(station: "Station", period: Period) -> None:
    if station.step != "monthly":
        raise ValueError(
            f"the rows are {station.step}, so every member would have the same total: give monthly means for --members"
        )
    if len(station.data) > 12 and period.year is None:
        raise ValueError(
            f"--members takes twelve long-term monthly means, and there are {len(station.data)} rows: "
            "average each month over the years, or choose one --year to stand for them"
        )


def check_whole(months: "Radiation") -> None:
    if months.quantity != "ghi":
        raise ValueError(f"--members needs a model of GHI, and this one gives {months.quantity}")
    if months.values.hasnans:
        first = months.values.index[months.values.isna()][0]
        raise ValueError(f"--members needs all twelve months for an annual total, and {first:%B} has no radiation")


def named_for_member(path: Path | None, year: int | None, member: int) -> Path | None:
    path = named_for(path, year)
    return path and Path(str(with_field(path, "{member}")).replace("{member}", str(member)))


def each_member(outputs: Sequence[Path | None], make: Callable[[int], tuple[float, Report]]) -> Report:
    """Make each member's file, with a progress bar, and print the P50 and P90 of their totals in kWh/m²."""
    from rich.console import Console
    from rich.progress import track

    totals: list[float] = []
    common: Report = []
    for member in track(range(len(outputs)), "writing", console=Console(file=sys.stderr)):
        total, lines = make(member)
        common = [line for line in common if line in lines] if totals else lines
        totals.append(total)
    median, lowest_tenth = np.percentile(totals, [50, 10])
    print(f"P50: {median:.0f} kWh/m² of GHI a year, which half of the years exceed")
    print(f"P90: {lowest_tenth:.0f} kWh/m² of GHI a year, which nine years in ten exceed")
    report = [line for line in common if not line.startswith("total")]
    report.append("P50 and P90 allow for the variation between years, and not for any error in the long-term means")
    if len(totals) < _ENOUGH:
        report.append(f"a P90 from under {_ENOUGH} members is rough")
    return report + [f"wrote {len(outputs)} years, {outputs[0]} to {outputs[-1]}"] * (len(outputs) > 1)

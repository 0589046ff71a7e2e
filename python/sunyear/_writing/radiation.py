"""The radiation for a simulator's file, refused where the simulator would run wrongly on it."""

import numpy as np
import pandas as pd

from .._api.components import split
from .._api.minutes import subhourly
from .._api.site import Site
from .._api.sun import sun_days
from .._calibration.agreement import compare_with_sun
from .._calibration.record import Options, make_record
from .._catalogue import GHI, MJ_IN_A_WH, SOLAR_CONSTANTS
from .._chain.measured import sun_in_hours
from .._kernels import Sun
from .._station import Station
from .._year.clock import axis_of_rows, by_day, in_standard_time, on_standard_clock
from .._year.gaps import ways_past

SOLAR_COLUMNS = ["ghi", "dni", "dhi", "top", "cos_zenith", "normal"]


def _on_standard_hours(table: pd.DataFrame, site: Site) -> pd.DataFrame:
    if "ghi" not in table or table.empty:
        raise ValueError(f"a simulator's file needs ghi, and the columns are {', '.join(map(str, table.columns[:20]))}")
    times = pd.DatetimeIndex(table.index)
    return in_standard_time(table, site, dates=bool((times == times.normalize()).all()))


def _refuse(bad: "pd.Series[bool]", name: str, rows: str, advice: str = "") -> None:
    if bad.any():
        raise ValueError(
            f"{name} is missing or impossible in {bad.sum()} {rows}, first at {bad.idxmax()}, and a simulator would "
            f"run wrongly{advice and '. '}{advice}"
        )


def _refuse_gaps(ghi: "pd.Series[float]", site: Site, rows: str, table: pd.DataFrame) -> None:
    """A table from `solar_year` knows what would have filled it."""
    bad, advice = _impossible(ghi, site), ""
    if ghi.isna().any() and "_gap" in table.attrs:
        years = pd.DatetimeIndex(ghi.index).year
        others = ["choose a --year"] if rows == "days" and set(years[~bad]) - set(years[bad]) else []
        advice = ways_past(*table.attrs["_gap"], *others)
    elif ghi.isna().any():
        advice = "Supply them, or make the year with solar_year after fill_gaps"
    _refuse(bad, "ghi", rows, advice)


def _impossible(ghi: "pd.Series[float]", site: Site) -> "pd.Series[bool]":
    """Raise if the series as a whole is in another unit, or of another site or clock."""
    agreement = compare_with_sun(make_record(site, ghi.index, ghi.to_numpy(float), {}, Options()))
    if agreement.conflict:
        raise ValueError(agreement.conflict)
    return ghi.isna() | pd.Series(agreement.impossible, ghi.index, bool)


def whole_year(table: pd.DataFrame, site: Site) -> pd.DataFrame:
    """Return twelve months of hours, with `ghi`, `dni` and `dhi`, and the sun's `top`, `cos_zenith` and `normal`."""
    table = _on_standard_hours(table, site)
    times = pd.DatetimeIndex(table.index)
    if times[0].minute:
        raise ValueError(
            f"the hours start at minute {times[0].minute} of standard time, and a simulator's start on the hour: "
            "solar_year moves them there"
        )
    start = times[0].floor("D")
    if not times.equals(pd.date_range(start, start + pd.DateOffset(years=1), freq="h", inclusive="left")):
        raise ValueError(
            "a simulator needs every hour of one calendar year, or of any twelve months, "
            f"not {len(times)} rows from {times[0]} to {times[-1]}"
        )
    _refuse_gaps(table["ghi"], site, "hours", table)
    if not {"dni", "dhi"} <= set(table.columns):
        dni, dhi = split(site, None, table["ghi"].astype(float))
        table = table.assign(dni=dni, dhi=dhi)
    for name in ("dni", "dhi"):
        _refuse(~GHI.admits(table[name]), name, "hours")
    top, cos_zenith = (column[0] for column in sun_in_hours(Sun(), site, axis_of_rows(times, "hourly")))
    normal = np.repeat(SOLAR_CONSTANTS["accurate"] / sun_days(site, times[::24].to_numpy()).distance ** 2, 24)
    # Simulators never read GHI itself.
    closed = (table["dhi"] + table["dni"] * cos_zenith).sum()
    if abs(closed - table["ghi"].sum()) > 0.1 * table["ghi"].sum():
        raise ValueError(
            "dni and dhi do not add up to ghi, and simulators read only those two: leave them out to split ghi"
        )
    return table.assign(top=top, cos_zenith=cos_zenith, normal=normal)


def rows_an_hour(table: pd.DataFrame) -> int:
    """Return 1, unless the first rows are a step of whole minutes apart that divides the hour."""
    minutes = abs(table.index[1] - table.index[0]) / pd.Timedelta(minutes=1) if len(table) > 1 else 60
    return int(60 // minutes) if minutes in range(1, 60) and 60 % minutes == 0 else 1


def hours_and_rows(table: pd.DataFrame, site: Site) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the `whole_year` of a table of hours or shorter steps, and the `SOLAR_COLUMNS` at its own step."""
    count = rows_an_hour(table)
    if count == 1:
        hours = whole_year(table, site)
        return hours, hours[SOLAR_COLUMNS]
    steps, minutes = _on_standard_hours(table, site).select_dtypes("number"), 60 // count
    if len(steps) % count or (np.diff(steps.index) != np.timedelta64(minutes, "m")).any():
        raise ValueError(f"a simulator needs every step of {minutes} minutes, in order and for whole hours")
    hours = whole_year(_hours_of(steps, count), site)
    for name in steps.columns.intersection(SOLAR_COLUMNS[:3]):
        _refuse(~GHI.admits(steps[name]), name, "steps")
    if not {"dni", "dhi"} <= set(steps.columns):
        steps["dni"], steps["dhi"] = split(site, None, steps["ghi"].astype(float))
    top, normal = subhourly(site, None, hours["top"], minutes).to_numpy(), np.repeat(hours["normal"].to_numpy(), count)
    return hours, steps.assign(top=top, cos_zenith=(top / normal).clip(max=1), normal=normal)[SOLAR_COLUMNS]


def _hours_of(steps: pd.DataFrame, count: int) -> pd.DataFrame:
    """An hour has the readings at its start, as in any table, and its steps' rain and mean radiation."""
    hours = steps.iloc[::count].copy()
    for name in steps.columns.intersection([*SOLAR_COLUMNS[:3], "infrared", "precipitation"]):
        sums = steps[name].to_numpy(float).reshape(-1, count).sum(1)
        hours[name] = sums if name == "precipitation" else sums / count
    return hours


def from_january(year: pd.DataFrame) -> pd.DataFrame:
    """Put twelve months in the calendar's order, the only one that all simulators read. Rows keep their times."""
    years = pd.DatetimeIndex(year.index).year
    return year if years[0] == years[-1] else year.iloc[np.argsort(-years, kind="stable")]


def every_day(table: pd.DataFrame, site: Site) -> tuple["pd.Series[float]", Station]:
    """Return consecutive days' totals in MJ/m², from days or hours, and the table's own rows as a station."""
    table = _on_standard_hours(table, site).sort_index()
    times = pd.DatetimeIndex(table.index)
    own = Station(table.select_dtypes("number"), "daily" if (times == times.normalize()).all() else "hourly")
    if own.step == "daily":
        ghi = table["ghi"].asfreq("D")
    else:
        hours = on_standard_clock(own, site).ghi
        ghi = by_day(hours, "sum") * MJ_IN_A_WH
    _refuse_gaps(ghi, site, "days", table)
    return ghi, own

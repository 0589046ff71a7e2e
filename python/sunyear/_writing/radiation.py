"""The radiation for a simulator's file, refused where the simulator would run wrongly on it."""

import numpy as np
import pandas as pd

from .._api.components import split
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

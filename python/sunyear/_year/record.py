"""What the rest of a station's record says about a period: how its years differ, and where the model is wrong there."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH, Model
from .._chain.measured import top_of_atmosphere
from .._faults import Notes, quietly
from .._kernels import Sun
from .._station import Station
from .._time.axis import ANY_YEAR, Doubles, Series
from .._time.resampling import on_axis
from .clock import axis_of_rows
from .gaps import FREQUENCIES
from .sources import Sources

NEAR_YEARS = 5  # on each side, whose measurements set a year's level. Sensors drift, and are replaced
_FADING = 0.5  # of a year's weight in that, for each year further away
_ROWS_A_DAY = {"hourly": 24, "daily": 1, "monthly": 1 / 30}
_SEASON = np.array([1, 0.6, 0.2, 0.1, 0.1, 0.1, 0.1])  # the weight of a month, by how far it is from the one wanted
_DOUBTING_DAYS = 10  # the model's own level counts as this many
_REACH = 3  # rows, beyond which a measurement says little about a gap
_FEWEST_EXAMPLES = 150
_A_YEAR = pd.date_range("2019", periods=12, freq="MS")
_CLEAREST_MONTH = 0.85  # of the top of the atmosphere


def side_by_side(
    station: Station, site: Site, model: str | Model | None, sun: dict[str, Any], years: slice
) -> pd.DataFrame:
    """Return `top`, `estimated` and `measured` in every row of some years. What cannot be had is NaN.

    What is wrong outside the period that was asked for is no concern of the caller's, so nothing is said of it.
    """
    rows = station.data.loc[years].asfreq(FREQUENCIES[station.step])
    axis, sources = axis_of_rows(rows.index, station.step), Sources(station, site, model, sun, Notes())
    top = top_of_atmosphere(Sun(**sun), site, axis)[0]
    table = pd.DataFrame({"top": top, "estimated": np.nan, "measured": np.nan}, rows.index)
    with quietly(), suppress(ValueError):
        table["estimated"] = sources.radiation(rows, axis, np.full(len(rows), np.nan), rows.index.notna(), "nan")
    with quietly(), suppress(ValueError):
        table["measured"] = sources.measured(rows, True).where(rows.get("estimated", 0 * table["top"]) != 1)
    return table


def months_about(means: Doubles, record: pd.DataFrame | None, site: Site, sun: dict[str, Any]) -> Series:
    """Turn twelve long-term means into those of each month of a record, which differ as its estimates do."""
    highest = top_of_atmosphere(Sun(**sun), site, axis_of_rows(_A_YEAR, "monthly"))[0]
    if np.count_nonzero(means > highest) > 6:  # a single month is more likely a slip, which the models name
        raise ValueError(
            "the monthly totals are more than reaches the top of the atmosphere: give MJ/m² a day, or name their unit, "
            "as in :kWh/m2/month after the twelve numbers"
        )
    if record is None:
        return Series(means, ANY_YEAR)
    months = record[["top", "estimated"]].where(record["estimated"].notna()).resample("MS").sum()
    calendar_month = pd.DatetimeIndex(months.index).month
    usual = months.groupby(calendar_month).transform("sum")
    ratio = (months["estimated"] / months["top"] / (usual["estimated"] / usual["top"])).fillna(1).to_numpy()
    axis, own = axis_of_rows(months.index, "monthly"), means[calendar_month - 1]
    clearest = _CLEAREST_MONTH * top_of_atmosphere(Sun(**sun), site, axis)[0]
    return Series(np.minimum(own * ratio, np.maximum(own, clearest)), axis)


def at_monthly_means(values: "pd.Series[float]", means: Series, step: str, top: Doubles) -> "pd.Series[float]":
    """Bring each whole month to its mean. Each model reaches it alone, but a mixture of their rows does not."""
    times = pd.DatetimeIndex(values.index)
    months = values.groupby([times.year, times.month])
    whole = months.transform("count") == times.days_in_month * _ROWS_A_DAY[step]
    a_day = months.transform("mean") * (24 * MJ_IN_A_WH if step == "hourly" else 1)
    factor = (on_axis(means, axis_of_rows(times, step)) / a_day).where(whole & (a_day > 0), 1)
    return pd.Series(np.minimum(values * factor, np.maximum(values, _CLEAREST_MONTH * top)), times)


def levels(record: pd.DataFrame, year: int, step: str) -> Doubles:
    """Return the measured radiation over the estimated, for each month of a year."""
    years_away = np.abs(pd.DatetimeIndex(record.index).year.to_numpy() - year)
    both = record.mul(_FADING ** (years_away - 1).clip(0), axis=0)[years_away <= NEAR_YEARS].dropna()
    sums = both.groupby(pd.DatetimeIndex(both.index).month).sum().reindex(range(1, 13), fill_value=0)
    apart = abs(np.subtract.outer(np.arange(12), np.arange(12)))
    weights = _SEASON[np.minimum(apart, 12 - apart)]
    prior = _DOUBTING_DAYS * _ROWS_A_DAY[step] * np.nanmean(record["estimated"].fillna(0)) + 1e-9
    measured, estimated = (weights @ sums[name].to_numpy() + prior for name in ("measured", "estimated"))
    return np.asarray(measured / estimated)


def in_gaps(record: pd.DataFrame, year: int, step: str) -> "pd.Series[float]":
    """Return a year's estimates at the station's own level, and following any measurements close beside them."""
    rows = record.loc[str(year) : str(year)]
    top, measured = rows["top"].to_numpy(), rows["measured"].to_numpy()
    estimated = rows["estimated"].to_numpy() * levels(record, year, step)[pd.DatetimeIndex(rows.index).month - 1]
    result, gaps = estimated.copy(), np.isnan(measured) & (top > 0)
    for estimates, own in (([estimated], gaps & (estimated > 0)), ([], gaps & np.isnan(estimated))):
        for marked, values in _from_neighbours(measured, estimates, top, own):
            result[marked] = values
    return pd.Series(result.clip(0, top), rows.index)


def _from_neighbours(measured: Doubles, estimates: list[Doubles], top: Doubles, gaps: Any) -> Iterator[tuple[Any, Any]]:
    """Yield the gaps that lie equally far from the measurements on each side, and their values.

    The station's own measured rows show how far to follow the rows at those distances, and how far any estimate.
    """
    steady = np.where(top > 0.08 * top.max(), top, np.nan)  # the clearness of twilight is noise
    clearness = np.stack([measured, *estimates]) / steady
    known = ~np.isnan(clearness.sum(0))
    before, after = _rows_to_last(known), _rows_to_last(known[::-1])[::-1]
    for back, ahead in {*zip(before[gaps], after[gaps], strict=True)} - {(0, 0)}:
        sides = [rows for rows in (back, -ahead) if rows]
        # The measurements as they are join in, so that a straight line is among the choices.
        beside = [x for rows in sides for x in (top * _shifted(clearness, rows), _shifted(measured, rows))]
        terms = np.vstack([top, *estimates, *beside]).T
        examples = ~np.isnan(measured + terms.sum(1)) & (top > 0)
        if examples.sum() >= _FEWEST_EXAMPLES:
            own = gaps & (before == back) & (after == ahead)
            yield own, terms[own] @ np.linalg.lstsq(terms[examples], measured[examples], rcond=None)[0]


def _rows_to_last(known: Any) -> Any:
    """Return how many rows back the last known one is, or 0 if it is out of reach."""
    rows = np.arange(len(known))
    distance = rows - np.maximum.accumulate(np.where(known, rows, -_REACH - 1))
    return np.where(distance <= _REACH, distance, 0)


def _shifted(series: Doubles, rows: int) -> Doubles:
    return pd.DataFrame(series.T).shift(rows).to_numpy().T

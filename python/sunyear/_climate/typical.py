"""A typical or an extreme year: twelve real months, each chosen among those of its kind in a station's record."""

from __future__ import annotations

import calendar
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import DEFAULT_SPLIT, RADIATION, Model, one_of
from .._chain.measured import top_of_atmosphere
from .._faults import Notes
from .._kernels import Sun
from .._station import Station, with_columns_left_out
from .._time.axis import ANY_YEAR, Doubles, Ticks, days_in
from .._year.clock import axis_of_rows, on_standard_clock
from .._year.coverage import daily_pattern
from .._year.gaps import FREQUENCIES, fill_gaps, without_impossible
from .._year.generating import Draw
from .._year.year import radiation_of_rows, site_of
from .design import TRUSTED_YEARS
from .extremes import Extreme, listed
from .indices import FEWEST_YEARS, by_year_and_month, daily_indices, usable_months
from .selection import METHODS
from .stitching import from_other_days, twelve_months, with_smooth_joins, without_gaps

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from .._api.kinds import Column, Geometry, Numbers, OnInvalid

_SHORT_GAP = 6  # hours, through which a straight line is drawn
_SMOOTHED_HOURS = {"sandia": 6, "iso": 8}  # on each side of a join
_NAMES = {"sandia": "Sandia's method with TMY3's weights", "iso": "ISO 15927-4"}


class Aim(NamedTuple):
    extreme: Extreme | None
    weigh_rain: bool

    @property
    def kind(self) -> str:
        return self.extreme.kind if self.extreme else "typical"

    @property
    def weather(self) -> tuple[str, ...]:
        """What counts beside radiation. No month loses its rank among the extremes for a gap in its wind."""
        return ("temperature",) if self.extreme else ("temperature", "humidity", "wind", *["rain"] * self.weigh_rain)


class Choice(NamedTuple):
    station: Station
    years: Ticks
    means: dict[str, Doubles]  # of each index, by year and month. NaN where a month was passed over


def typical_year(
    station: Station,
    site: Site | None = None,
    method: Literal["sandia", "iso"] = "sandia",
    *,
    extreme: Literal["hot", "cold", "dull", "sunny"] | None = None,
    rank: int = 1,
    by_month: bool = False,
    weigh_rain: bool = False,
    model: str | Model | None = None,
    keep_measured: bool = True,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    monthly_totals: Numbers | Column | None = None,
) -> Station:
    """Choose a typical meteorological year, or an extreme one, from many years of hours or days.

    Radiation is estimated where it was not measured. A month that lacks more than three days is passed over, and
    29 February is left out. Under eight usable years gives a DataWarning, and under three a ValueError.

    Parameters
    ----------
    station : Station
        The record.
    site : Site, optional
        The default is the station's own.
    method : {"sandia", "iso"}, default "sandia"
        How the most usual months are found: with the TMY3 weights of Wilcox and Marion (2008), or by ISO 15927-4. Both
        use the statistic of Finkelstein and Schafer (1971).
    extreme : {"hot", "cold", "dull", "sunny"}, optional
        Give the real calendar year with the highest or lowest mean temperature or GHI, and not a typical one.
    rank : int, default 1
        Of the extreme year: 1 is the most extreme, and 2 the next.
    by_month : bool, default False
        Make the extreme year of twelve real months, each at that rank among its kind. It is more extreme than any
        real year at that rank.
    weigh_rain : bool, default False
        Let each month's total of rain count in a typical year, as a crop model needs.
    model, keep_measured, geometry, solar_constant, on_invalid, monthly_totals : optional
        As in `solar_year`.

    Returns
    -------
    Station
        For `solar_year` and `write`. Its `source_years` gives each month's year, and its `notes` say what was done.

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> dates = pd.date_range("2011", "2019-12-31")
    >>> temp_air = dates.year - 2005 + dates.day % 5  # each year is warmer than the last
    >>> days = pd.DataFrame({"temp_air": temp_air, "sunshine": dates.day % 7}, dates, dtype=float)
    >>> sunyear.typical_year(sunyear.Station(days, "daily"), sunyear.Site(52.1), extreme="hot").source_years[0]
    2019
    """
    choices = {"geometry": geometry, "solar_constant": solar_constant, "monthly_totals": monthly_totals}
    aim = aim_of(extreme, rank, by_month, weigh_rain)
    return choose(station, site, method, aim, on_invalid, model=model, keep_measured=keep_measured, **choices).station


def aim_of(extreme: str | None, rank: int, by_month: bool, weigh_rain: bool) -> Aim:
    """Refuse the options that would have no effect."""
    if extreme is None:
        if rank != 1 or by_month:
            raise ValueError("--rank and --by-month go with --extreme hot, cold, dull or sunny")
        return Aim(None, weigh_rain)
    if weigh_rain:
        raise ValueError("--weigh-rain is for a typical year: an extreme one goes by temperature or radiation alone")
    return Aim(Extreme(extreme, rank, by_month), False)


def choose(station: Station, site: Site | None, method: str, aim: Aim, on_invalid: OnInvalid, **choices: Any) -> Choice:
    """`choices` are arguments of `solar_year`."""
    site, method = site_of(station, site, "typical_year"), one_of("method", method, METHODS)
    if station.step == "monthly" or station.typical:
        what = "is a typical year already" if station.typical else "has monthly means"
        raise ValueError(f"a {aim.kind} year is chosen from years of hours or days, and this station {what}")
    if aim.weigh_rain and "precipitation" not in station.data:
        raise ValueError(with_columns_left_out("rain cannot be weighed, since there is no precipitation", station))
    hourly = station.step == "hourly"
    record = on_standard_clock(station, site)
    record = without_impossible(record, site, refuse=one_of("on_invalid", on_invalid, ("raise", "nan")) == "raise")
    filled = fill_gaps(record, _SHORT_GAP) if hourly and record.gap_limit < _SHORT_GAP else record
    of_rows = radiation_of_rows(filled, site, on_invalid=on_invalid, **choices)
    radiation = of_rows.table(station.step, DEFAULT_SPLIT, Draw(), None)
    if "ghi" not in radiation:
        raise ValueError(f"a {aim.kind} year needs a model of GHI, and this one gives {radiation.columns[0]}")
    rows, notes = filled.data.reindex(radiation.index), Notes(radiation.attrs["notes"])
    notes += [line.replace("total", "the record's total", 1) for line in radiation.attrs["total"]]

    if (
        hourly
        and "temp_air" in rows
        and (pattern := daily_pattern(rows["temp_air"].isna(), pd.DatetimeIndex(rows.index)))
    ):
        notes.warn(
            f"temp_air has gaps {pattern}, and such days count as missing. "
            "--fill-gaps can draw a straight line through them, which misses the extremes that fall then"
        )
    years, tables = by_year_and_month(daily_indices(rows, radiation, hourly))
    usable, names, remarks = usable_months(tables, days_in(ANY_YEAR.ticks), aim.weather)
    _require_years(usable, filled, aim, notes)
    means = {name: _monthly_means(tables[name], usable) for name in names}
    if aim.extreme:
        chosen, said = aim.extreme.choose(years, means)
    else:
        chosen = [
            int(years[kept][METHODS[method]({name: tables[name][kept, month] for name in names})])
            for month, kept in enumerate(usable.T)
        ]
        said = f"a typical year by {_NAMES[method]}: {listed(chosen)}"
    notes += [*remarks, said]

    common = next(year for year in range(max(chosen), 0, -1) if not calendar.isleap(year))
    times = pd.date_range(f"{common}", f"{common}-12-31 23:00", freq=FREQUENCIES[station.step], name="time")
    weather = rows.drop(columns=[*RADIATION, "daylight_ghi", "estimated", "smooth"], errors="ignore")
    data = without_gaps(twelve_months(weather, chosen, times), 24 if hourly else 1, notes)
    if hourly and len(set(chosen)) > 1:
        data = with_smooth_joins(data, chosen, _SMOOTHED_HOURS[method])
    if "precipitation" in data:
        own, usual = (x["precipitation"].groupby(pd.DatetimeIndex(x.index).month).mean() for x in (data, rows))
        if usual.sum() > 0:
            share, say = own.sum() / usual.sum(), "counts" if "rain" in names else "has no say"
            notes.append(f"rain {say} in the choice of months, and these have {share:.0%} of the record's mean")
    sun = Sun(choices.get("geometry"), choices.get("solar_constant"))
    top = top_of_atmosphere(sun, site, axis_of_rows(times, station.step))[0]
    given = radiation[["ghi", "source"]].join(rows.filter(["dni", "dhi"]))
    light = _light(twelve_months(given, chosen, times), top, notes)
    if choices.get("model") is None:  # a named model keeps its values
        light = light.join(twelve_months(of_rows.marks, chosen, times).fillna(0))
    typical = replace(filled, data=data.join(light), typical=True, notes=tuple(notes), gap_limit=0)
    extreme = aim.kind if aim.extreme else ""
    return Choice(replace(typical, source_years=tuple(chosen), record=record, extreme=extreme), years, means)


def _require_years(usable: NDArray[np.bool_], station: Station, aim: Aim, notes: Notes) -> None:
    counts = usable.sum(0)
    fewest, month = int(counts.min()), calendar.month_name[int(counts.argmin()) + 1]
    said = f"{month} is nearly whole in only {fewest} year{'s' * (fewest != 1)}"
    if fewest < FEWEST_YEARS:
        three_days = 72 if station.step == "hourly" else 3
        can_fill = usable.any(1).sum() >= FEWEST_YEARS and station.gap_limit < three_days
        ways = "give more years" + f", or try --fill-gaps {three_days}" * bool(can_fill)
        raise ValueError(f"{said}, and a {aim.kind} year needs at least {FEWEST_YEARS}: {ways}")
    if fewest < TRUSTED_YEARS:
        hoped = "extreme" if aim.extreme else "typical"
        notes.warn(f"{said}: with under {TRUSTED_YEARS} years, the result may not be {hoped}")
    inside = np.flatnonzero(usable)
    if passed := inside[-1] + 1 - inside[0] - len(inside):
        notes.append(f"passed over {passed} of the record's months for their gaps")


def _light(radiation: pd.DataFrame, top: Doubles, notes: list[str]) -> pd.DataFrame:
    """Keep the radiation that the months were chosen by: a model would now see other weeks before each day."""
    ghi, measured = radiation["ghi"].to_numpy(float), (radiation["source"] == "measured").to_numpy()
    per_day = len(ghi) // 365
    if gaps := np.count_nonzero(np.isnan(ghi)):
        notes.append(f"filled the radiation of {gaps} rows by the clearness of the days around them")
        clearness = from_other_days(np.minimum(ghi / top.clip(1e-9), 0.85), per_day)
        ghi = np.where(np.isnan(ghi), clearness * top, ghi)
    # The common year's sun is up to a day apart from the month's own. Only a measured hour may pass its top.
    ghi = np.where(measured & (per_day > 1), ghi, np.minimum(ghi, top))
    parts = radiation.filter(["dni", "dhi"]).where(radiation["source"] == "measured", axis=0)
    return parts.assign(ghi=ghi, estimated=(~measured).astype(float))


def _monthly_means(table: Doubles, usable: NDArray[np.bool_]) -> Doubles:
    return np.where(usable, np.nansum(table, 2) / (~np.isnan(table)).sum(2).clip(1), np.nan)

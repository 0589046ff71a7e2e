"""A station's radiation through time: measured where it was, and estimated where it was not."""

from __future__ import annotations

from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from .._api.site import Site, check_site
from .._catalogue import ANCHOR_REACH, Model, Step, usual_scatter
from .._chain.measured import sun_in_hours, top_of_atmosphere
from .._faults import Notes
from .._kernels import Estimate, Sun
from .._labels.unlabel import unlabel
from .._station import Station
from .._time.axis import ANY_YEAR
from .all_weather import with_all_daily_weather, with_all_weather
from .clock import axis_of_rows, by_day, from_a_day_away, in_years, on_standard_clock
from .components import measured_components
from .daylight import with_daily_radiation
from .gaps import FREQUENCIES, bridged, gaps_in_light, longest_gap
from .generating import Draw
from .record import NEAR_YEARS, at_monthly_means, in_gaps, months_about, side_by_side
from .sense import doubts_about_site
from .sources import Sources
from .table import Radiation

if TYPE_CHECKING:
    from .._api.kinds import Column, Geometry, Numbers, OnInvalid, Scatter, SplitMethod
_MARGIN = pd.Timedelta(days=ANCHOR_REACH + 1)  # as far as any model looks
_YEARS = range(pd.Timestamp.min.year + 1, pd.Timestamp.max.year)  # those that every pandas can index


def site_of(station: Station, site: Site | None, caller: str) -> Site:
    if site is None and station.site is None:
        raise ValueError("the file does not say where the station is: give the site")
    if station.data.empty:
        raise ValueError("the station has no rows")
    return check_site(site or station.site, caller)


def years_covered(station: Station, first_month: int = 1) -> list[int]:
    """Return the years that have more than a sliver of the rows. Each is named after its first month."""
    years = station.times.year - (station.times.month < first_month)
    counts = pd.Series(years).value_counts().sort_index()
    return [int(year) for year in counts.index[counts > (24 if station.step == "hourly" else 0)]] or [int(years[0])]


def _period(station: Station, year: int | None, first_month: int) -> tuple[pd.DataFrame, Any]:
    """Return regular rows that cover the period and its neighbours, and which of them are the period."""
    data, frequency = station.data, FREQUENCIES[station.step]
    if year is None:
        return data.asfreq(frequency), slice(None)
    start = pd.Timestamp(year, first_month, 1)
    end = start + pd.DateOffset(years=1) - pd.Timedelta(hours=1)
    if not ((station.times >= start) & (station.times <= end)).any():
        period = year if first_month == 1 else f"{start:%B %Y} to {end:%B %Y}"
        raise ValueError(
            f"there are no rows for {period}: they run from {station.times[0].date()} to {station.times[-1].date()}"
        )
    margin = pd.Timedelta(0) if station.step == "monthly" else _MARGIN
    first, last = min(start, max(start - margin, data.index[0])), max(end, min(end + margin, data.index[-1]))
    return data.reindex(pd.date_range(first, last, freq=frequency, name="time")), slice(start, end)


def solar_year(
    station: Station,
    site: Site | None = None,
    year: int | None = None,
    model: str | Model | None = None,
    *,
    step: Literal["hourly", "daily"] = "hourly",
    seed: int | None = None,
    keep_measured: bool = True,
    split_method: SplitMethod = "brl",
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    monthly_totals: Numbers | Column | None = None,
    first_month: int = 1,
    scatter: Scatter | None = None,
    member: int | None = None,
    interannual: bool = False,
    all_weather: bool = False,
) -> pd.DataFrame:
    """Make a station's radiation for a year, or for its whole record, on the site's standard clock.

    Measurements are kept where they exist, and a model estimates the rest. Measurements that cannot be those of this
    site and clock, or a period with no daylight value, raise ValueError.

    Parameters
    ----------
    station : Station
        Hours, days or months, as `read` gives them.
    site : Site, optional
        The default is the station's own.
    year : int, optional
        The default is the whole record.
    model : str or Model, optional
        With none, the best one for the weather is used, and its estimates follow the measurements beside them and the
        station's own level.
    step : {"hourly", "daily"}, default "hourly"
        That of the result.
    seed : int, optional
        Scatter the hours that are made from days, months or cloud. `write` varies the other weather with them.
    keep_measured : bool, default True
        If false, all the radiation is estimated.
    split_method : {"brl", "erbs", "disc"}, default "brl"
        The decomposition model, as in `split`.
    geometry, solar_constant, on_invalid : optional
        As in `hourly_ghi`. The solar constant is in W/m².
    monthly_totals : array_like, optional
        Twelve known long-term means in MJ/m² a day, from January on. Daily or hourly weather then shapes the days and
        the years, and the whole record is scaled to those.
    first_month : int, default 1
        With 7, the year runs from July to the next June.
    scatter : {"worldwide", "bendt"}, optional
        As in `hourly_ghi`. It is "worldwide", except that a call with a `model` and neither `member` nor `interannual`
        has "bendt".
    member : int, optional
        The number of one of the seed's many years.
    interannual : bool, default False
        Monthly rows are long-term means, about which that year's months vary.
    all_weather : bool, default False
        Add the weather that `write` gives a simulator: what the station measured, and the rest from `hourly_weather`.
        The period may then have no gaps.

    Returns
    -------
    DataFrame
        `ghi`, `dni` and `dhi` in W/m² (for ``step="daily"``, `ghi` in MJ/m²), and `source`: "measured",
        "estimated", "missing", or "night" for a zero that needed no estimate. Hours made from a measured day
        or month are "measured_total". ``attrs["notes"]`` says what was done, and ``attrs["total"]`` gives the
        total and how far to trust it. `attrs` also has `seed`, `member` and `interannual`.

        With `all_weather` there are also `temp_air`, `temp_dew`, `relative_humidity`, `pressure`, `wind_speed`,
        `cloud`, `infrared` (downward longwave, W/m²) and `par` (µmol/m²/s), and any of `wind_direction`, `snow_depth`
        and `precipitation` that the station has. An hour's readings are those at its start. Days have means, and
        `temp_max`, `temp_min`, `vapor_pressure`, `par` in mol/m² and `net_radiation` for grass in MJ/m², by
        Allen et al. (1998).

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> days = pd.DataFrame({"sunshine": 4.0}, pd.date_range("2019", "2019-12-31"))
    >>> hours = sunyear.solar_year(sunyear.Station(days, "daily"), sunyear.Site(52.1, 5.18, utc_offset=1), 2019)
    >>> len(hours), list(hours)
    (8760, ['ghi', 'dni', 'dhi', 'source'])
    """
    if step not in ("hourly", "daily"):
        raise ValueError(f'step is {step!r}: give "hourly" or "daily"')
    draw = Draw(seed, 0 if member is None else member, bool(interannual))
    if step == "daily" and (scatter is not None or member is not None or interannual):
        raise ValueError('scatter, member and interannual are for hours, not step="daily"')
    if interannual and station.step != "monthly":
        raise ValueError(f"interannual takes long-term monthly means, and the rows are {station.step}")
    if scatter is None and seed is not None:
        scatter = usual_scatter(model) if member is None and not interannual else "worldwide"
    radiation = radiation_of_rows(
        station,
        site,
        year,
        model,
        keep_measured=keep_measured,
        geometry=geometry,
        solar_constant=solar_constant,
        on_invalid=on_invalid,
        monthly_totals=monthly_totals,
        first_month=first_month,
    )
    table = radiation.table(step, split_method, draw, scatter)
    if not all_weather:
        return table
    if step == "hourly":
        return with_all_weather(table, station, radiation.site)
    return with_all_daily_weather(
        table, radiation.table("hourly", split_method, draw, scatter), station, radiation.site
    )


def radiation_of_rows(
    station: Station,
    site: Site | None,
    year: int | None = None,
    model: str | Model | None = None,
    *,
    keep_measured: bool = True,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    monthly_totals: Numbers | Column | None = None,
    first_month: int = 1,
) -> Radiation:
    """Do the part of `solar_year` that is the same for every seed and member."""
    site = site_of(station, site, "solar_year")
    if not (isinstance(first_month, Integral) and 1 <= first_month <= 12) or (year is None and first_month != 1):
        raise ValueError(f"first_month is {first_month!r}: give a number from 1 to 12, and the year in which it falls")
    if year is not None and not (isinstance(year, Integral) and year in _YEARS):
        raise ValueError(f"year is {year!r}: give a whole number from {_YEARS[0]} to {_YEARS[-1]}")
    if monthly_totals is not None and (station.step == "monthly" or np.shape(monthly_totals) != (12,)):
        raise ValueError("monthly totals must be twelve values, from January on, and go with daily or hourly weather")
    moved = station.times.tz is not None
    station = station if year is None else in_years(station, range(year, year + 1 + (first_month > 1)))
    station = with_daily_radiation(on_standard_clock(station, site), site)
    rows, period = _period(station, year, first_month)
    sun = Estimate(Step.DAY, model, geometry, solar_constant).sun
    notes = Notes(station.notes)
    sources = Sources(station, site, model, sun, notes)
    if monthly_totals is not None:
        several_years = station.times[-1] >= station.times[0] + pd.DateOffset(years=1) and not station.typical
        record = side_by_side(station, site, model, sun, slice(None)) if several_years else None
        sources.monthly_totals = months_about(_mean_days(monthly_totals), record, site, sun)
    wanted = pd.Series(False, rows.index)
    wanted[period] = True
    keep_measured = keep_measured and getattr(model, "quantity", "ghi") == "ghi"
    axis = axis_of_rows(rows.index, station.step)
    dark = pd.Series(False, rows.index)
    if station.step == "hourly":
        top, cos_zenith = (pd.Series(column[0], rows.index) for column in sun_in_hours(Sun(**sun), site, axis))
        dark = top == 0
        if "ghi" not in rows and {"dni", "dhi"} <= set(rows.columns):
            rows = rows.assign(ghi=rows["dhi"] + rows["dni"] * cos_zenith)
    measured = sources.measured(rows.filter(["ghi", "daily_total", "estimated"]).where(wanted), keep_measured)
    has_hours = station.step == "hourly" and bool(measured.count())
    in_light = (wanted & ~dark).to_numpy()
    values = pd.Series(sources.radiation(rows, axis, measured.to_numpy(float), in_light, on_invalid), rows.index)
    values = values.mask(dark & values.isna(), 0)
    filled = in_light & measured.isna()
    if moved and has_hours:
        with_ends = _with_bared_ends(values, station, notes)
        values, filled = with_ends, filled & (values.isna() == with_ends.isna())
    gap = 0
    if values[period].isna().any():
        values, gap = _with_gaps_bridged(values, period, station, top_of_atmosphere(Sun(**sun), site, axis)[0], notes)
    if model is None and sources.monthly_totals is not None:
        top_of_rows = top_of_atmosphere(Sun(**sun), site, axis)[0]
        estimates = values.mask(measured.notna() & ~dark)  # a month with measurements keeps their level
        values = at_monthly_means(estimates, sources.monthly_totals, station.step, top_of_rows).fillna(values)
    if model is None and monthly_totals is None and keep_measured:
        values = _helped_by_measurements(values, filled & values.notna(), sources)
    as_measured = measured.notna() & (rows.get("estimated", 0) != 1)  # our own files mark their estimates
    source = pd.Series(np.select([as_measured, dark], ["measured", "night"], "estimated"), values.index)
    for doubt in doubts_about_site(rows, station.step, site):
        notes.warn(doubt)
    if monthly_totals is not None and not (source[period][values[period].notna()] == "estimated").any():
        notes.warn("the monthly totals were not used, since all is measured. To use them, give --ignore-measured")
    return Radiation(
        station=station,
        site=site,
        sun=sun,
        quantity=sources.quantity,
        values=values[period],
        source=source[period],
        smooth_from=_smooth_from(rows, sources)[period],
        components=measured_components(rows, measured, cos_zenith) if has_hours else None,
        known_parts=rows.loc[period].filter(["dni", "dhi"] if keep_measured and station.step != "hourly" else []),
        shares={name: given / values[period].sum() for name, given in sources.given_by.items() if given},
        gap=gap,
        sparse=station.step == "hourly" and values[period].hasnans and _mostly_gaps(values[period], dark[period]),
        notes=tuple(notes),
    )


def _smooth_from(rows: pd.DataFrame, sources: Sources) -> pd.Series[float]:
    """A typical or morphed station holds its estimates as radiation, and marks those that are still smooth."""
    own = pd.Series(sources.smooth_from, rows.index)
    return own.fillna(rows["smooth"].where(rows["smooth"] > 0) - 1) if "smooth" in rows else own


def _mean_days(monthly_totals: Any) -> Any:
    """Return twelve means in our unit, from January on."""
    if monthly_totals is None:
        return None
    totals = unlabel("daily_total", monthly_totals)
    totals.put_in_calendar_order()
    totals.axis = ANY_YEAR
    if totals.times is not None:
        totals.axis = totals.own_axis(lambda: 0)
        months = totals.axis.ticks % 12
        if totals.axis.step is not Step.MONTH or len(set(months)) != 12:
            raise ValueError("monthly totals must be twelve values, one for each month")
        return totals.values()[np.argsort(months)]
    return np.asarray(totals.values(), float)


def _helped_by_measurements(values: pd.Series[float], gaps: pd.Series[bool], sources: Sources) -> pd.Series[float]:
    station, years = sources.station, pd.DatetimeIndex(values.index[gaps]).year.unique()
    if years.empty or not station.data.filter(["ghi", "daily_total"]).count().any():
        return values
    near = slice(*(str(np.clip(x, _YEARS[0], _YEARS[-1])) for x in (years[0] - NEAR_YEARS, years[-1] + NEAR_YEARS)))
    record = side_by_side(station, sources.site, None, sources.sun, near)
    if not record["measured"].count():
        return values
    helped = pd.concat([in_gaps(record, year, station.step) for year in years]).reindex(values.index)
    result = helped.where(gaps & helped.notna(), values)
    if not result.equals(values) and (before := values[gaps].sum()):
        change = result[gaps].sum() / before - 1
        sources.notes.append(f"the estimates follow the station's own measurements, which moved them by {change:+.0%}")
    return result


def _with_bared_ends(values: pd.Series[float], station: Station, notes: list[str]) -> pd.Series[float]:
    """Fill the hours that a change of zone left without a measurement, where there is no weather to estimate from."""
    known = station.data.filter(["ghi", "dni"]).notna().any(axis=1).to_numpy()
    first, last = (hours if hours < 24 else 0 for hours in (int(known.argmax()), int(known[::-1].argmax())))
    filled = values.fillna(
        pd.Series(from_a_day_away(values.reindex(station.times).to_numpy(), first, last), station.times)
    )
    if count := int((values.isna() & filled.notna()).sum()):
        notes.append(f"{count} hours at the ends take the radiation of a day away")
    return filled


def _with_gaps_bridged(
    values: pd.Series[float], period: Any, station: Station, top: Any, notes: list[str]
) -> tuple[pd.Series[float], int]:
    """Bridge what the station allows. Also return the rows in the longest gap that is left."""
    own, top = values[period], pd.Series(top, values.index)[period].to_numpy()
    filled = bridged(own, top, station.gap_limit)
    if count := int((own.isna() & filled.notna() & (top > 0)).sum()):
        notes.append(f"bridged {count} rows that have no weather by the clearness on either side")
    gaps = gaps_in_light(filled, top)
    # Where the reports stop, a simulator will want the whole of that gap filled.
    no_report = station.data.reindex(values.index).isna().all(axis=1)
    return values.fillna(filled), max(longest_gap(gaps), longest_gap(no_report, gaps.index[gaps]))


def _mostly_gaps(daylight: pd.Series[float], dark: pd.Series[bool]) -> bool:
    """Tell whether even the days that have a value lack most of their hours."""
    known = by_day(daylight.notna().where(~dark), "mean", 1)
    return bool(known[known > 0].mean() < 0.6)

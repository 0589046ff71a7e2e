"""A station's radiation through time: measured where it was, and estimated where it was not."""

from __future__ import annotations

from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from .._api.site import Site, check_site
from .._catalogue import ANCHOR_REACH, MJ_IN_A_WH, Model, Step
from .._chain.measured import sun_in_hours, top_of_atmosphere
from .._faults import Notes
from .._kernels import CLOCK_SHIFTED, Estimate, Review, Split, Sun
from .._labels.running import run
from .._labels.unlabel import unlabel
from .._station import Station
from .._time.axis import ANY_YEAR, DAY, HOUR, Series
from .._time.index import index_of
from .clock import axis_of_rows, by_day, from_a_day_away, in_years, on_standard_clock
from .components import measured_components
from .daylight import with_daily_radiation
from .gaps import FREQUENCIES, bridged, gaps_in_light, longest_gap, ways_past
from .sense import doubts_about_site
from .sources import Sources
from .total import summarise

if TYPE_CHECKING:
    from .._api.kinds import Column, Geometry, Numbers, OnInvalid, SplitMethod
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
) -> pd.DataFrame:
    """Return a station's radiation for a `year`, or for its whole record, on the site's standard clock.

    Measurements are kept where they exist, unless `keep_measured` is false, and `model` estimates the rest.
    `site` defaults to the station's own. `monthly_totals` are twelve known means in MJ/m² a day, from January on:
    daily or hourly weather then shapes the days, and they are scaled to those. With ``first_month=7``, the year
    runs from July to the next June.
    See `hourly_ghi` for the other parameters.

    Returns
    -------
    DataFrame
        `ghi`, `dni` and `dhi` in W/m² (for ``step="daily"``, `ghi` in MJ/m²), and `source`: "measured",
        "estimated", "missing", or "night" for a zero that needed no estimate. Hours made from a measured day
        or month are "measured_total". ``attrs["notes"]`` says what was done, and ``attrs["total"]`` gives the
        total and how far to trust it.

    Measurements that cannot be those of this site and clock, or a period with no daylight value, raise ValueError.
    """
    if step not in ("hourly", "daily"):
        raise ValueError(f'step is {step!r}: give "hourly" or "daily"')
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
    sources = Sources(station, site, model, sun, notes, _mean_days(monthly_totals))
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
    if moved and has_hours:
        values = _with_bared_ends(values, station, notes)
    gap = 0
    if values[period].isna().any():
        values, gap = _with_gaps_bridged(values, period, station, top_of_atmosphere(Sun(**sun), site, axis)[0], notes)
    as_measured = measured.notna() & (rows.get("estimated", 0) != 1)  # our own files mark their estimates
    source = pd.Series(np.select([as_measured, dark], ["measured", "night"], "estimated"), values.index)
    result = _at_step(values[period], source[period], station.step, step, site, seed, sun).rename_axis("time")
    _require_daylight(result, station)
    for doubt in doubts_about_site(rows, station.step, site):
        notes.warn(doubt)
    if sources.quantity != "ghi":
        result = result.rename(columns={"ghi": sources.quantity})
    elif step == "hourly":
        dni, dhi = _split(result["ghi"], site, Split(split_method, **sun))
        result = result.assign(dni=dni, dhi=dhi)[["ghi", "dni", "dhi", "source"]]
        if has_hours:
            parts, doubt = measured_components(rows, measured, cos_zenith)
            _keep_components(result, parts.dropna(), notes)
            if doubt:
                notes.warn(doubt)
    if lost := int((result["source"] == "missing").sum()):
        missing = f"{lost} {'hours' if step == 'hourly' else 'days'} are missing, for want of measurements and weather"
        if station.step == "hourly" and _mostly_gaps(values[period], dark[period]):
            notes.warn(f"{missing}. {ways_past(gap, station.step)}")
        else:
            notes.append(missing)
    if monthly_totals is not None and not (result["source"] == "estimated").any():
        notes.warn("the monthly totals were not used, since all is measured. To use them, give --ignore-measured")
    shares = {name: given / values[period].sum() for name, given in sources.given_by.items() if given}
    result.attrs["total"] = tuple(summarise(result, step == "hourly", site, station, shares))
    result.attrs["notes"] = tuple(notes)
    if lost:
        result.attrs["_gap"] = gap, station.step
    return result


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


def _split(ghi: pd.Series[float], site: Site, job: Split) -> list[Any]:
    axis, review = axis_of_rows(ghi.index, "hourly"), Review()
    parts = run(job, site, axis, axis.span, {"ghi": Series(ghi.to_numpy(), axis)}, review=review)
    review.tell_faults()
    review.tell_doubts(CLOCK_SHIFTED)  # the measurements' clock has been checked
    return parts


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


def _keep_components(result: pd.DataFrame, measured: pd.DataFrame, notes: list[str]) -> None:
    result.loc[measured.index, ["dni", "dhi"]] = measured
    lit = (result["source"] == "measured") & (result["ghi"] > 0)
    if count := int(lit[measured.index].sum()):
        notes.append(f"kept the measured DNI and DHI in {count} of {lit.sum()} hours of light")


def _at_step(
    values: Any, source: Any, has: str, step: str, site: Site, seed: int | None, sun: dict[str, Any]
) -> pd.DataFrame:
    own = axis_of_rows(values.index, has)
    axis = own if has == step else own.span.axis(HOUR if step == "hourly" else DAY)
    if has == "hourly" and step == "daily":
        all_measured = (by_day(source == "estimated", "max", 1) == 0) & (by_day(source == "measured", "max", 1) == 1)
        values = by_day(values, "sum") * MJ_IN_A_WH
        source = all_measured.map({True: "measured", False: "estimated"})
    elif has != step:
        job = Estimate(axis.step, **sun, seed=seed if step == "hourly" else None)
        totals = {"daily_total": Series(values.to_numpy(), own)}
        values = pd.Series(run(job, site, axis, own.span, totals)[0], index_of(axis))
        source = source.replace("measured", "measured_total").reindex(values.index, method="ffill")
    night = top_of_atmosphere(Sun(**sun), site, axis)[0] == 0
    source = source.mask(night & (source == "estimated"), "night")
    return pd.DataFrame({"ghi": values, "source": source.mask(values.isna(), "missing")})


def _mostly_gaps(daylight: pd.Series[float], dark: pd.Series[bool]) -> bool:
    """Tell whether even the days that have a value lack most of their hours."""
    known = by_day(daylight.notna().where(~dark), "mean", 1)
    return bool(known[known > 0].mean() < 0.6)


def _require_daylight(result: pd.DataFrame, station: Station) -> None:
    """Raise if all that is known is that nights are dark."""
    if (result["source"] == "missing").any() and not (result["ghi"] > 0).any():
        counts = station.data.loc[result.index[0] : result.index[-1] + pd.Timedelta(hours=23)].count()
        has = ", ".join(f"{count} of {name}" for name, count in counts.items())
        raise ValueError(
            f"no daylight value from {result.index[0].date()} to {result.index[-1].date()} was measured or could be "
            f"estimated: the weather is missing or too sparse (the {station.step} rows have {has})"
        )

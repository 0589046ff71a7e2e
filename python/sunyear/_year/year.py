"""A station's radiation through time: measured where it was, and estimated where it was not."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from .._api.components import split
from .._api.ghi import daily_ghi, hourly_ghi
from .._api.site import Site, check_site
from .._api.sun import sun_days
from .._catalogue import SOLAR_CONSTANTS, TOO_LOW_TO_RECORD, Model
from .._reading.station import Station
from .clock import from_a_day_away, on_standard_clock
from .components import measured_components, sun_in_hours
from .gaps import FREQUENCIES
from .sense import doubts_about_site
from .sources import Sources, without_warning
from .total import summarise

if TYPE_CHECKING:
    from .._api.kinds import Geometry, OnInvalid, SplitMethod
_MARGIN = pd.Timedelta(days=31)  # as far as any model looks
_YEARS = range(pd.Timestamp.min.year + 1, pd.Timestamp.max.year)  # those that every pandas can index


def years_covered(station: Station) -> list[int]:
    """Return the years that have more than a sliver of the rows."""
    counts = pd.Series(station.times.year).value_counts().sort_index()
    return [int(year) for year in counts.index[counts > (24 if station.step == "hourly" else 0)]] or [
        station.times[0].year
    ]


def _period(station: Station, year: int | None) -> tuple[pd.DataFrame, Any]:
    """Return regular rows that cover the period and its neighbours, and which of them are the period."""
    data, frequency = station.data, FREQUENCIES[station.step]
    if year is None:
        return data.asfreq(frequency), slice(None)
    if not (station.times.year == year).any():
        raise ValueError(
            f"there are no rows for {year}: they run from {station.times[0].date()} to {station.times[-1].date()}"
        )
    start, end = pd.Timestamp(year, 1, 1), pd.Timestamp(year, 12, 31, 23)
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
    monthly_totals: Sequence[float] | None = None,
) -> pd.DataFrame:
    """Return a station's radiation for a `year`, or for its whole record, on the site's standard clock.

    Measurements are kept where they exist, unless `keep_measured` is false, and `model` estimates the rest.
    `site` defaults to the station's own. `monthly_totals` are twelve known means in MJ/m² a day, from January on:
    daily or hourly weather then shapes the days, and they are scaled to those.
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
    if site is None and station.site is None:
        raise ValueError("the file does not say where the station is: give the site")
    site = check_site(site or station.site, "solar_year")
    if year is not None and not (isinstance(year, Integral) and year in _YEARS):
        raise ValueError(f"year is {year!r}: give a whole number from {_YEARS[0]} to {_YEARS[-1]}")
    if station.data.empty:
        raise ValueError("the station has no rows")
    if monthly_totals is not None and (station.step == "monthly" or np.shape(monthly_totals) != (12,)):
        raise ValueError("monthly totals must be twelve values, from January on, and go with daily or hourly weather")
    moved = station.times.tz is not None
    station = station.in_year(year) if station.typical and year is not None else station
    station = on_standard_clock(station, site)
    rows, period = _period(station, year)
    sun: dict[str, Any] = {"geometry": geometry or "accurate", "solar_constant": solar_constant}
    if isinstance(model, Model) and geometry is None:
        sun = {"geometry": model.geometry, "solar_constant": solar_constant or model.solar_constant}
    sources = Sources(station, site, model, sun, list(station.notes), monthly_totals)
    wanted = pd.Series(False, rows.index)
    wanted[period] = True
    keep_measured = keep_measured and getattr(model, "quantity", "ghi") == "ghi"
    dark = pd.Series(False, rows.index)
    if station.step == "hourly":
        sky = sun_in_hours(site, pd.DatetimeIndex(rows.index), **sun)
        dark = sky["extraterrestrial"] == 0
        if "sunshine" in rows:  # often not listed while the sun is too low to be recorded
            listed = rows["sunshine"].groupby(pd.DatetimeIndex(rows.index).floor("D")).transform("count") > 0
            too_low = sky["extraterrestrial"] < TOO_LOW_TO_RECORD * SOLAR_CONSTANTS["accurate"]
            rows = rows.assign(sunshine=rows["sunshine"].mask(rows["sunshine"].isna() & listed & too_low, 0))
        if "ghi" not in rows and {"dni", "dhi"} <= set(rows.columns):
            rows = rows.assign(ghi=rows["dhi"] + rows["dni"] * sky["cos_zenith"])
    measured = sources.measured(rows.where(wanted), keep_measured)
    has_hours = station.step == "hourly" and bool(measured.count())
    values = measured.fillna(sources.estimated(rows, wanted & ~dark & measured.isna(), on_invalid))
    values = values.mask(dark & values.isna(), 0)
    if moved and has_hours:
        values = _with_bared_ends(values, station, sources.notes)
    as_measured = measured.notna() & (rows.get("estimated", 0) != 1)  # our own files mark their estimates
    source = pd.Series(np.select([as_measured, dark], ["measured", "night"], "estimated"), values.index)
    result = _at_step(values[period], source[period], station.step, step, site, seed, sun).rename_axis("time")
    _require_daylight(result, station)
    for doubt in doubts_about_site(rows, station.step, site):
        sources.warn(doubt)
    if sources.quantity != "ghi":
        result = result.rename(columns={"ghi": sources.quantity})
    elif step == "hourly":
        with without_warning("ghi runs"):  # the measurements' clock has been checked
            dni, dhi = split(site, None, result["ghi"], split_method, **sun)
        result = result.assign(dni=dni, dhi=dhi)[["ghi", "dni", "dhi", "source"]]
        if has_hours:
            _keep_components(result, measured_components(rows, measured, sky["cos_zenith"]).dropna(), sources.notes)
    if lost := int((result["source"] == "missing").sum()):
        missing = f"{lost} {'hours' if step == 'hourly' else 'days'} are missing, for want of measurements and weather"
        if station.step == "hourly" and _mostly_gaps(values[period][~dark]):
            sources.warn(f"{missing}. If reports are hours apart, interpolate them with --fill-gaps")
        else:
            sources.notes.append(missing)
    if monthly_totals is not None and not (result["source"] == "estimated").any():
        sources.warn("the monthly totals were not used, since all is measured. To use them, give --ignore-measured")
    shares = {name: given / values[period].sum() for name, given in sources.given_by.items() if given}
    result.attrs["total"] = tuple(summarise(result, step == "hourly", site, station, shares))
    result.attrs["notes"] = tuple(sources.notes)
    return result


def _with_bared_ends(values: pd.Series[float], station: Station, notes: list[str]) -> pd.Series[float]:
    """Fill the hours that a change of zone left without a measurement, where there is no weather to estimate from."""
    known = station.data.filter(["ghi", "dni"]).notna().any(axis=1).to_numpy()
    first, last = (hours if hours < 24 else 0 for hours in (int(known.argmax()), int(known[::-1].argmax())))
    filled = values.fillna(from_a_day_away(values.reindex(station.times), first, last))
    if count := int((values.isna() & filled.notna()).sum()):
        notes.append(f"{count} hours at the ends take the radiation of a day away")
    return filled


def _keep_components(result: pd.DataFrame, measured: pd.DataFrame, notes: list[str]) -> None:
    result.loc[measured.index, ["dni", "dhi"]] = measured
    lit = (result["source"] == "measured") & (result["ghi"] > 0)
    if count := int(lit[measured.index].sum()):
        notes.append(f"kept the measured DNI and DHI in {count} of {lit.sum()} hours of light")


def _at_step(
    values: Any, source: Any, has: str, step: str, site: Site, seed: int | None, sun: dict[str, Any]
) -> pd.DataFrame:
    if has == "hourly" and step == "daily":
        all_measured = (source != "estimated").resample("D").min() & (source == "measured").resample("D").max()
        values = values.resample("D").sum(min_count=24) * 0.0036
        source = all_measured.map({True: "measured", False: "estimated"})
    elif has != step:
        totals = values.to_period("M") if has == "monthly" else values
        if step == "daily":
            values = daily_ghi(site, None, daily_total=totals, **sun)
        else:
            values = hourly_ghi(site, None, daily_total=totals, seed=seed, **sun)
        source = source.replace("measured", "measured_total").reindex(values.index, method="ffill")
    times = pd.DatetimeIndex(values.index)
    if step == "hourly":
        night = sun_in_hours(site, times, **sun)["extraterrestrial"].to_numpy() == 0
    else:
        night = sun_days(site, times.to_numpy(), **sun).extraterrestrial == 0
    source = source.mask(night & (source == "estimated"), "night")
    return pd.DataFrame({"ghi": values, "source": source.mask(values.isna(), "missing")})


def _mostly_gaps(daylight: pd.Series[float]) -> bool:
    """Tell whether even the days that have a value lack most of their hours."""
    known = daylight.notna().resample("D").mean()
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

"""A station's radiation through time: measured where it was, and estimated where it was not."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from .._api.batch import Options
from .._api.components import split
from .._api.estimate import Estimate
from .._api.faults import warn
from .._api.ghi import daily_ghi, hourly_ghi, monthly_ghi
from .._api.site import Site, check_site
from .._api.sun import sun_days
from .._api.times import Span
from .._calibration.agreement import compare_with_sun
from .._calibration.record import make_record
from .._catalogue import DEFAULT_SPLIT, Model, Step
from .._reading.station import Station
from .clock import from_a_day_away, on_standard_clock
from .components import measured_components, sun_in_hours
from .gaps import FREQUENCIES
from .sense import doubts_about_site

_STEPS = {step.adjective: step for step in Step}
_MARGIN = pd.Timedelta(days=31)  # as far as any model looks
_YEARS = range(pd.Timestamp.min.year + 1, pd.Timestamp.max.year)  # those that every pandas can index


def years_covered(station: Station) -> list[int]:
    """Return the years that have more than a sliver of the rows."""
    counts = pd.Series(station.times.year).value_counts().sort_index()
    return [int(year) for year in counts.index[counts > (24 if station.step == "hourly" else 0)]] or [
        station.times[0].year
    ]


@dataclass
class _Job:
    station: Station
    site: Site
    model: str | Model | None
    options: dict[str, Any]
    notes: list[str] = field(default_factory=list)
    quantity: str = "ghi"
    has_measurements: bool = False

    def warn(self, message: str) -> None:
        self.notes.append(message)
        warn(message)

    def measured(self, rows: pd.DataFrame, keep: bool) -> "pd.Series[float]":
        name = "ghi" if "ghi" in rows else "daily_total"
        usable = name in rows and (name == "ghi" or self.station.step != "hourly")
        if not keep or not usable or rows[name].isna().all():
            return pd.Series(np.nan, rows.index)
        sun = Options(self.options.get("geometry"), self.options.get("solar_constant"))
        times = rows.index.to_numpy().astype("datetime64[M]") if self.station.step == "monthly" else rows.index
        record = make_record(self.site, times, rows[name].to_numpy(), {}, sun)
        bad, conflict, shift = compare_with_sun(record)
        if conflict:
            raise ValueError(conflict)
        if shift and shift.slight:
            self.notes.append(shift.note)
        elif shift:
            self.warn(shift.note)
        start = int(np.searchsorted(record.times, np.asarray(times)[0], side="right")) - 1
        self.has_measurements = True
        if bad.any():
            self.notes.append(
                f"left out {bad.sum()} impossible measurements of radiation. "
                f"The first: {record.measured[bad][0]:g} at {record.times[bad.argmax()]}"
            )
        return rows[name].mask(bad[start : start + len(rows)])

    def estimated(self, rows: pd.DataFrame, wanted: Any, run: Callable[..., Any]) -> "pd.Series[float]":
        """Estimate the `wanted` rows. With no model named, the next best serves where the best lacks an input."""
        result, step = pd.Series(np.nan, rows.index), _STEPS[self.station.step]
        weather = replace(self.station, data=rows).weather
        weather.pop("daily_total", None)
        queue, tried = [tuple(weather)], set[str]()
        # A model that was named is checked against the inputs even if it has nothing to do.
        while queue and (self.model is not None or (wanted & result.isna()).any()):
            names, todo = queue.pop(0), wanted & result.isna()
            try:
                task = Estimate(self.model, step, Options(), dict.fromkeys(names, step))
            except ValueError as error:
                if tried:
                    continue
                if self.model is None and self.has_measurements:
                    break  # there are measurements, and nothing to estimate their gaps from
                raise ValueError("; ".join([str(error), *self.station.unusable.values()])) from None
            label = task.model.name + (f" scaled to {task.totals.model.name}" if task.totals else "")
            if label not in tried:
                tried.add(label)
                self.quantity = task.model.quantity
                if not todo.any():
                    break
                values = run(self.model, **{name: weather[name] for name in task.inputs}).reindex(rows.index)
                result = result.mask(todo, values)
                if count := int((todo & values.notna()).sum()):
                    self.notes.append(f"estimated {count} {step.name.lower()}s with {label}")
                if self.model is None:
                    queue += [tuple(name for name in names if name != lost) for lost in task.inputs]
        if self.model is not None and self.has_measurements and result.isna().all():
            why = "its inputs are missing in the gaps" if wanted.any() else "the measurements have no gap"
            name = getattr(self.model, "name", self.model)
            self.warn(f"{name} was not used, since {why}. To estimate throughout, give --ignore-measured")
        return result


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
    step: str = "hourly",
    seed: int | None = None,
    keep_measured: bool = True,
    split_method: str = DEFAULT_SPLIT,
    geometry: str | None = None,
    solar_constant: float | None = None,
    on_invalid: str = "raise",
) -> pd.DataFrame:
    """Return a station's radiation for a `year`, or for its whole record, on the site's standard clock.

    Measurements are kept where they exist, unless `keep_measured` is false, and `model` estimates the rest.
    `site` defaults to the station's own. See `hourly_ghi` for the other parameters.

    Returns
    -------
    DataFrame
        `ghi`, `dni` and `dhi` in W/m² (for ``step="daily"``, `ghi` in MJ/m²), and `source`: "measured",
        "estimated", "missing", or "night" for a zero that needed no estimate. Hours made from a measured day
        or month are "measured_total". ``attrs["notes"]`` says what was done.

    Measurements that cannot be those of this site and clock, or a period with no daylight value, raise ValueError.
    """
    if step not in ("hourly", "daily"):
        raise ValueError(f'step is {step!r}: give "hourly" or "daily"')
    if site is None and station.site is None:
        raise ValueError("the file does not say where the station is: give the site")
    site = check_site(site or station.site, "solar_year")
    if year is not None and Span.of_year(year) and year not in _YEARS:
        raise ValueError(f"year is {year}: a table's years run from {_YEARS[0]} to {_YEARS[-1]}")
    if station.data.empty:
        raise ValueError("the station has no rows")
    moved = station.times.tz is not None
    station = station.in_year(year) if station.typical and year is not None else station
    station = on_standard_clock(station, site)
    rows, period = _period(station, year)
    sun: dict[str, Any] = {"geometry": geometry or "accurate", "solar_constant": solar_constant}
    if isinstance(model, Model) and geometry is None:
        sun = {"geometry": model.geometry, "solar_constant": solar_constant or model.solar_constant}
    job = _Job(station, site, model, sun, list(station.notes))
    wanted = pd.Series(False, rows.index)
    wanted[period] = True
    keep_measured = keep_measured and getattr(model, "quantity", "ghi") == "ghi"
    dark = pd.Series(False, rows.index)
    if station.step == "hourly":
        sky = sun_in_hours(site, pd.DatetimeIndex(rows.index), **sun)
        dark = sky["extraterrestrial"] == 0
        rows = _with_what_follows(rows, sky)
    measured = job.measured(rows.where(wanted), keep_measured)
    if kept := int(measured.notna().sum()):
        job.notes.append(f"kept {kept} measured {_STEPS[station.step].name.lower()}s")

    def run(chosen: str | Model | None, **weather: Any) -> Any:
        if station.step == "monthly":
            if not weather:
                return pd.Series(monthly_ghi(site, chosen, **sun)[pd.DatetimeIndex(rows.index).month - 1], rows.index)
            months = {name: values.to_period("M") for name, values in weather.items()}
            return monthly_ghi(site, chosen, on_invalid=on_invalid, **sun, **months)
        if station.step == "daily":
            return daily_ghi(site, rows.index, chosen, on_invalid=on_invalid, **sun, **weather)
        times_alone = {"cloud": pd.Series(np.nan, rows.index)}  # for a model that reads no weather
        return hourly_ghi(site, None, chosen, on_invalid=on_invalid, **sun, **weather or times_alone)

    values = measured.fillna(job.estimated(rows, wanted & ~dark & measured.isna(), run)).fillna(dark[dark] * 0.0)
    if moved and kept and station.step == "hourly":
        values = _with_bared_ends(values, station, job.notes)
    source = pd.Series(np.select([measured.notna(), dark], ["measured", "night"], "estimated"), values.index)
    result = _at_step(values[period], source[period], station.step, step, site, seed, sun).rename_axis("time")
    _require_daylight(result, station)
    for doubt in doubts_about_site(rows, station.step, site):
        job.warn(doubt)
    if job.quantity != "ghi":
        result = result.rename(columns={"ghi": job.quantity})
    elif step == "hourly":
        dni, dhi = split(site, None, result["ghi"], split_method, **sun)
        result = result.assign(dni=dni, dhi=dhi)[["ghi", "dni", "dhi", "source"]]
        if kept and station.step == "hourly":
            parts = measured_components(rows, measured, sky["cos_zenith"]).dropna()
            result.loc[parts.index, ["dni", "dhi"]] = parts
            if count := int((measured[parts.index] > 0).sum()):
                job.notes.append(f"kept the measured DNI and DHI in {count} of {(measured > 0).sum()} hours of light")
    if lost := int((result["source"] == "missing").sum()):
        missing = f"{lost} {_STEPS[step].name.lower()}s are missing, for want of measurements and weather"
        if station.step == "hourly" and _mostly_gaps(values[period][~dark]):
            job.warn(f"{missing}. If reports are hours apart, interpolate them with --fill-gaps")
        else:
            job.notes.append(missing)
    result.attrs["notes"] = tuple(job.notes)
    return result


def _with_what_follows(rows: pd.DataFrame, sky: pd.DataFrame) -> pd.DataFrame:
    """Add what need not be reported: that the night has no sunshine, and the GHI that DNI and DHI add up to."""
    if "sunshine" in rows:
        rows = rows.assign(sunshine=rows["sunshine"].mask(rows["sunshine"].isna() & (sky["extraterrestrial"] == 0), 0))
    if "ghi" not in rows and {"dni", "dhi"} <= set(rows.columns):
        rows = rows.assign(ghi=rows["dhi"] + rows["dni"] * sky["cos_zenith"])
    return rows


def _with_bared_ends(values: "pd.Series[float]", station: Station, notes: list[str]) -> "pd.Series[float]":
    """Fill the hours that a change of zone left without a measurement, where there is no weather to estimate from."""
    known = station.data.filter(["ghi", "dni"]).notna().any(axis=1).to_numpy()
    first, last = (hours if hours < 24 else 0 for hours in (int(known.argmax()), int(known[::-1].argmax())))
    filled = values.fillna(from_a_day_away(values.reindex(station.times), first, last))
    if count := int((values.isna() & filled.notna()).sum()):
        notes.append(f"{count} hours at the ends take the radiation of a day away")
    return filled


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


def _mostly_gaps(daylight: "pd.Series[float]") -> bool:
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

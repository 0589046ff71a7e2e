"""A station's radiation through time: measured where it was, and estimated where it was not."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from .._api.batch import Options
from .._api.components import split
from .._api.estimate import Estimate
from .._api.ghi import daily_ghi, hourly_ghi, monthly_ghi
from .._api.site import Site, check_site
from .._api.times import Span
from .._calibration.quality import impossible_radiation
from .._calibration.record import make_record
from .._catalogue import DEFAULT_SPLIT, Model, Step
from .._reading.station import Station
from .._units import RADIATION
from .gaps import FREQUENCIES

_STEPS = {step.adjective: step for step in Step}
_MARGIN = pd.Timedelta(days=31)  # as far as any model looks


def on_standard_clock(station: Station, site: Site) -> Station:
    """Move zoned times to the site's standard time."""
    if station.times.tz is None:
        return station
    times = station.times.tz_convert(None)
    data = station.data.set_axis(times + pd.Timedelta(hours=site.utc_offset))
    hours = int(site.utc_offset)
    if not hours or len(data) < 48 or (times[0].hour, times[-1].hour) != (0, 23):
        return replace(station, data=data)
    # A file of whole days keeps its dates. The move bares one end, and since that gap is of our making,
    # the weather of a day away stands in.
    beside = data.iloc[24 - hours : 24] if hours > 0 else data.iloc[-24:][:-hours]
    stand_in = beside.shift(freq=pd.Timedelta(days=-1 if hours > 0 else 1))
    stand_in = stand_in[~stand_in.index.isin(data.index)].drop(columns=list(RADIATION), errors="ignore")
    data = pd.concat([data, stand_in]).sort_index().loc[times[0] : times[-1] + pd.Timedelta(minutes=59)]
    note = f"moved from UTC: the {'first' if hours > 0 else 'last'} {abs(hours)} h take the weather of a day away"
    return replace(station, data=data, notes=(*station.notes, note))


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

    def measured(self, rows: pd.DataFrame, keep: bool) -> "pd.Series[float]":
        name = "ghi" if "ghi" in rows else "daily_total"
        usable = name in rows and (name == "ghi" or self.station.step != "hourly")
        if not keep or not usable or rows[name].isna().all():
            return pd.Series(np.nan, rows.index)
        sun = Options(self.options.get("geometry"), self.options.get("solar_constant"))
        times = rows.index.to_numpy().astype("datetime64[M]") if self.station.step == "monthly" else rows.index
        record = make_record(self.site, times, rows[name].to_numpy(), {}, sun)
        bad = impossible_radiation(record.measured, record.top, record.step)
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
        return result


def _period(station: Station, year: int | None) -> tuple[pd.DataFrame, Any]:
    """Return regular rows that cover the period and its neighbours, and which of them are the period."""
    data, frequency = station.data, FREQUENCIES[station.step]
    if year is None:
        return data.asfreq(frequency), slice(None)
    Span.of_year(year)
    if not (station.times.year == year).any():
        raise ValueError(
            f"there are no rows for {year}: they run from {station.times[0].date()} to {station.times[-1].date()}"
        )
    past = station.times[0] - station.times[0].floor("h")
    start, end = pd.Timestamp(year, 1, 1) + past, pd.Timestamp(year, 12, 31, 23) + past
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
        "estimated" or "missing". Hours made from a measured day or month are "measured_total".
        ``attrs["notes"]`` says what was done.
    """
    if step not in ("hourly", "daily"):
        raise ValueError(f'step is {step!r}: give "hourly" or "daily"')
    if site is None and station.site is None:
        raise ValueError("the file does not say where the station is: give the site")
    site = check_site(site or station.site, "solar_year")
    station = station.in_year(year) if station.typical and year is not None else station
    station = on_standard_clock(station, site)
    rows, period = _period(station, year)
    sun: dict[str, Any] = {"geometry": geometry, "solar_constant": solar_constant}
    if isinstance(model, Model) and geometry is None:
        sun = {"geometry": model.geometry, "solar_constant": solar_constant or model.solar_constant}
    job = _Job(station, site, model, sun, list(station.notes))
    wanted = pd.Series(False, rows.index)
    wanted[period] = True
    measured = job.measured(rows.where(wanted), keep_measured and getattr(model, "quantity", "ghi") == "ghi")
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

    values = measured.fillna(job.estimated(rows, wanted & measured.isna(), run))[period]
    source = pd.Series(np.where(measured[period].notna(), "measured", "estimated"), values.index)
    result = _at_step(values, source, station.step, step, site, seed, sun).rename_axis("time")
    if job.quantity != "ghi":
        result = result.rename(columns={"ghi": job.quantity})
    elif step == "hourly":
        dni, dhi = split(site, None, result["ghi"], split_method, **sun)
        result = result.assign(dni=dni, dhi=dhi)[["ghi", "dni", "dhi", "source"]]
    if lost := int((result["source"] == "missing").sum()):
        job.notes.append(f"{lost} {_STEPS[step].name.lower()}s are missing, for want of measurements and weather")
    result.attrs["notes"] = tuple(job.notes)
    return result


def _at_step(
    values: Any, source: Any, has: str, step: str, site: Site, seed: int | None, sun: dict[str, Any]
) -> pd.DataFrame:
    if has == "hourly":
        night = hourly_ghi(site, None, "kasten_czeplak", cloud=values * np.nan, **sun) == 0
        source = source.mask(values.isna(), "estimated")
        values = values.mask(values.isna() & night, 0)
        if step == "daily":
            all_measured = ((source == "measured") | night).resample("D").min()
            values = values.resample("D").sum(min_count=24) * 0.0036
            source = all_measured.map({True: "measured", False: "estimated"})
    elif has != step:
        totals = values.to_period("M") if has == "monthly" else values
        if step == "daily":
            values = daily_ghi(site, None, daily_total=totals, **sun)
        else:
            values = hourly_ghi(site, None, daily_total=totals, seed=seed, **sun)
        source = source.replace("measured", "measured_total").reindex(values.index, method="ffill")
    return pd.DataFrame({"ghi": values, "source": source.mask(values.isna(), "missing")})

"""From the radiation of a station's rows to a table of hours or days, smooth or scattered."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH, Model, Step
from .._chain.measured import top_of_atmosphere
from .._faults import Notes
from .._kernels import CLOCK_SHIFTED, Estimate, Review, Split, Sun
from .._labels.running import run
from .._station import Station
from .._time.axis import DAY, HOUR, Series
from .._time.index import index_of
from .clock import axis_of_rows, by_day
from .components import keep_measured_hours, keep_totals
from .gaps import ways_past
from .generating import Draw, on_whole_years
from .scattering import scattered
from .total import summarise


@dataclass(frozen=True)
class Radiation:
    """A period's radiation at the station's own step."""

    station: Station
    site: Site
    sun: dict[str, Any]  # the geometry and solar constant
    quantity: str
    values: "pd.Series[float]"
    source: "pd.Series[str]"
    smooth_from: "pd.Series[Any]"  # the step of the model that left each hour smooth, or NaN
    components: tuple[pd.DataFrame, str] | None  # measured DNI and DHI, and any doubt about them
    known_parts: pd.DataFrame  # the DNI and DHI of days or months, if any
    shares: dict[Model, float]  # of the total, that each model gave
    gap: int  # the rows in the longest that is left
    sparse: bool  # even the days that have a value lack most of their hours
    notes: tuple[str, ...]

    @property
    def marks(self) -> pd.DataFrame:
        """The column that lets a station which takes these values over have its smooth hours scattered, if any."""
        if self.station.step != "hourly" or not self.smooth_from.count():
            return pd.DataFrame(index=self.values.index)
        return (self.smooth_from + 1).fillna(0).to_frame("smooth")

    def table(self, step: str, split_method: str, draw: Draw, scatter: str | None) -> pd.DataFrame:
        """Return what `solar_year` does."""
        notes = Notes(self.notes)
        result = self._at_step(step, draw, scatter).rename_axis("time")
        _require_daylight(result, self.station)
        has_smooth_hours = scatter == "worldwide" and self.quantity == "ghi" and self.smooth_from.notna().any()
        if step == "hourly" and self.station.step != "hourly" and draw.seed is not None:
            notes.append(f"scattered with seed {draw.seed} ({scatter})")
        elif step == "hourly" and has_smooth_hours:
            result["ghi"] = scattered(result["ghi"], self.smooth_from, self.site, self.sun, draw)
            notes.append(f"scattered the estimated hours with seed {draw.seed}, keeping each day's total")
        if self.quantity != "ghi":
            result = result.rename(columns={"ghi": self.quantity})
        elif step == "hourly":
            dni, dhi = _split(result["ghi"], self.site, Split(split_method, **self.sun))
            result = result.assign(dni=dni, dhi=dhi)[["ghi", "dni", "dhi", "source"]]
            if self.components:
                keep_measured_hours(result, *self.components, notes)
            elif self.known_parts.count().any():
                known = self.known_parts.assign(ghi=self.values)
                keep_totals(result, known, self.station.step, self.site, {"split": split_method, **self.sun}, notes)
        if lost := int((result["source"] == "missing").sum()):
            rows = "hours" if step == "hourly" else "days"
            missing = f"{lost} {rows} are missing, for want of measurements and weather"
            if self.sparse:
                notes.warn(f"{missing}. {ways_past(self.gap, self.station.step)}")
            else:
                notes.append(missing)
            result.attrs["_gap"] = self.gap, self.station.step
        shares = self.shares
        if draw.interannual:
            notes.append("the monthly rows are taken as long-term means, about which each year's months vary")
            shares = {}  # a model's band is that of the mean, and not of one year
        total = summarise(result, step == "hourly", self.site, self.station, shares)
        result.attrs |= {"total": tuple(total), "notes": tuple(notes), **draw._asdict()}
        return result

    def _at_step(self, step: str, draw: Draw, scatter: str | None) -> pd.DataFrame:
        values, source, has = self.values, self.source, self.station.step
        own = axis_of_rows(values.index, has)
        axis = own if has == step else own.span.axis(HOUR if step == "hourly" else DAY)
        options: dict[str, Any] = {"scatter": scatter, **draw._asdict()} if axis.step is Step.HOUR else {}
        job = Estimate(axis.step, **self.sun, **options)  # it checks them even where there is nothing to scatter
        if has == "hourly" and step == "daily":
            estimated, measured = (by_day(source == kind, "max", 1) for kind in ("estimated", "measured"))
            values = by_day(values, "sum") * MJ_IN_A_WH
            source = ((estimated == 0) & (measured == 1)).map({True: "measured", False: "estimated"})
        elif has != step:
            totals, reach = Series(values.to_numpy(), own), own.span
            if has == "monthly" and own.length == 12 and options.get("scatter") == "worldwide":
                totals, reach = on_whole_years(values, has), reach.whole_years()
            values = pd.Series(run(job, self.site, axis, reach, {"daily_total": totals})[0], index_of(axis))
            source = source.replace("measured", "estimated" if draw.interannual else "measured_total")
            source = source.reindex(values.index, method="ffill")
        night = top_of_atmosphere(Sun(**self.sun), self.site, axis)[0] == 0
        source = source.mask(night & (source == "estimated"), "night")
        return pd.DataFrame({"ghi": values, "source": source.mask(values.isna(), "missing")})


def _split(ghi: "pd.Series[float]", site: Site, job: Split) -> list[Any]:
    axis, review = axis_of_rows(ghi.index, "hourly"), Review()
    parts = run(job, site, axis, axis.span, {"ghi": Series(ghi.to_numpy(), axis)}, review=review)
    review.tell_faults()
    review.tell_doubts(CLOCK_SHIFTED)  # the measurements' clock has been checked
    return parts


def _require_daylight(result: pd.DataFrame, station: Station) -> None:
    """Raise if all that is known is that nights are dark."""
    if (result["source"] == "missing").any() and not (result["ghi"] > 0).any():
        counts = station.data.loc[result.index[0] : result.index[-1] + pd.Timedelta(hours=23)].count()
        has = ", ".join(f"{count} of {name}" for name, count in counts.items())
        raise ValueError(
            f"no daylight value from {result.index[0].date()} to {result.index[-1].date()} was measured or could be "
            f"estimated: the weather is missing or too sparse (the {station.step} rows have {has})"
        )

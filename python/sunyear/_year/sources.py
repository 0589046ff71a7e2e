"""The two sources of a station's radiation: its measurements, and models of its weather."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._calibration.agreement import compare_with_sun
from .._calibration.record import Options, make_record
from .._catalogue import INPUTS, Model
from .._chain.filling import Chain
from .._chain.methods import Method, choose_methods
from .._faults import Notes, blanks_in_words, warn
from .._kernels import Estimate
from .._labels.running import with_twilight
from .._preparing.measured import screen
from .._preparing.overshoots import mended_in_words
from .._station import GRID, Station, with_columns_left_out
from .._time.axis import HOUR, Axis, Floats, Series
from .._time.resampling import on_axis, on_span
from .middles import at_middles


@dataclass
class Sources:
    """Gives a station's rows their radiation. `notes` gathers what was done."""

    station: Station
    site: Site
    model: str | Model | None
    sun: dict[str, Any]  # the geometry and solar constant
    notes: Notes
    monthly_totals: Series | None = None  # mean days, to which estimates are scaled
    given_by: dict[Model, float] = field(default_factory=dict)  # the sum of the estimates whose level each model set
    smooth_from: Any = np.nan  # for each hour, the step of the model that gave it an expected value, or NaN
    quantity: str = "ghi"
    has_measurements: bool = False

    def measured(self, rows: pd.DataFrame, keep: bool) -> "pd.Series[float]":
        name = "ghi" if "ghi" in rows else "daily_total"
        usable = name in rows and (name == "ghi" or self.station.step != "hourly")
        if not keep or not usable or rows[name].isna().all():
            return pd.Series(np.nan, rows.index)
        times = rows.index.to_numpy().astype("datetime64[M]") if self.station.step == "monthly" else rows.index
        record = make_record(self.site, times, rows[name].to_numpy(), {}, Options(**self.sun))
        _, conflict, shift = compare_with_sun(record)
        if conflict:
            raise ValueError(conflict)
        if shift and shift.slight:
            self.notes.append(shift.note)
        elif shift:
            self.notes.warn(shift.note)
        start = int(np.searchsorted(record.times, np.asarray(times)[0], side="right")) - 1
        self.has_measurements = True
        values, bad, mended = screen(record.measured, record.top, record.axis, self.notes.warn)
        self.notes += mended_in_words([name] if mended else [])
        if bad.any():
            self.notes.append(
                f"left out {bad.sum()} impossible measurements of radiation. "
                f"The first: {record.measured[bad][0]:g} at {record.times[bad.argmax()]}"
            )
        kept = pd.Series(values[start : start + len(rows)], rows.index, name=name)
        earlier = int((kept.notna() & (rows.get("estimated", 0) == 1)).sum())
        unmeasured = "morphed" if self.station.unmorphed else "earlier estimated"
        for count, kind in ((kept.count() - earlier, "measured"), (earlier, unmeasured)):
            if count:
                self.notes.append(f"kept {count} {kind} {record.step.name.lower()}s")
        return kept

    def radiation(self, rows: pd.DataFrame, axis: Axis, measured: Floats, wanted: Any, on_invalid: str) -> Floats:
        """Keep the measurements, and estimate the other `wanted` rows. All the arguments are on the `axis`."""
        inputs = self._inputs(rows, axis) | ({"ghi": Series(measured, axis)} if self.has_measurements else {})
        try:
            methods = choose_methods(self.model, axis.step, dict.fromkeys(inputs, axis.step))
        except ValueError as error:
            if self.model is None and not wanted.any():
                return measured
            fault = str(error)
            if not inputs and axis.seconds != HOUR and {"dni", "dhi"} <= set(rows.columns):
                fault = "dni and dhi add up to ghi only hour by hour: give these rows their ghi, or some weather"
            raise ValueError(with_columns_left_out(fault, self.station)) from None
        self.quantity = next((method.models[0].quantity for method in methods if method.models), "ghi")
        if self.monthly_totals is not None:
            inputs["daily_total"] = self.monthly_totals
            methods = [replace(one, inputs=(*one.inputs, "daily_total")) if one.models else one for one in methods]
        if not wanted.any():
            return measured

        days = axis.with_ticks(axis.ticks[wanted]).span.axis(axis.seconds)
        marked = on_axis(Series(wanted.astype(float), axis), days) == 1

        smooth_from = np.full(days.length, np.nan)

        def weigh(method: Method, values: Floats) -> None:
            if method.smooth_from is not None:
                smooth_from[marked & ~np.isnan(values[0])] = method.smooth_from
            if method.models and self.monthly_totals is None:
                level = method.models[-1]
                self.given_by[level] = self.given_by.get(level, 0) + float(np.nansum(values[:, marked]))

        places = Site._of(self.site._table[None], self.site._lacks_longitude)
        chain = Chain(places, days, axis.span, inputs.__getitem__)
        job = Estimate(axis.step, self.model, **self.sun, on_invalid=on_invalid)
        values = chain.fill(job, methods, np.ones(1, bool), marked, weigh)[0]
        self._account(chain, bool(np.isnan(measured[wanted]).any()))
        self.smooth_from = on_axis(Series(smooth_from, days), axis)
        return np.where(wanted, on_axis(Series(values, days), axis), measured)

    def _inputs(self, rows: pd.DataFrame, axis: Axis) -> dict[str, Series]:
        if self.station.format == GRID and axis.seconds == HOUR:
            rows = at_middles(rows, self.station, self.site.elevation)
        inputs = {name: Series(rows[name].to_numpy(float), axis) for name in INPUTS if name in rows}
        inputs.pop("daily_total", None)  # it is a measurement
        if "sunshine" in inputs and axis.seconds == HOUR:
            hours, days, _ = on_span(inputs["sunshine"], axis.span)
            whole = Series(with_twilight(hours, ~np.isnan(hours), self.site, axis.span), days)
            inputs["sunshine"] = Series(on_axis(whole, axis), axis)
        return inputs

    def _account(self, chain: Chain, had_gaps: bool) -> None:
        if chain.faults:
            warn(blanks_in_words(chain.faults, chain.first_fault))
        counts = Counter[str]()
        for method, count in chain.filled.items():
            counts[method.label] += count if method.models else 0
        scaled = "" if self.monthly_totals is None else ", scaled to the monthly totals"
        row = chain.axis.step.name.lower()
        for label, count in (+counts).items():
            self.notes.append(f"estimated {count} {row}{'s' * (count > 1)} with {label}{scaled}")
        if self.model is not None and self.has_measurements and not counts.total():
            why = "its inputs are missing in the gaps" if had_gaps else "the measurements have no gap"
            name = getattr(self.model, "name", self.model)
            self.notes.warn(f"{name} was not used, since {why}. To estimate throughout, give --ignore-measured")

"""The two sources of a station's radiation: its measurements, and models of its weather."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from .._api.ghi import daily_ghi, hourly_ghi, monthly_ghi
from .._api.site import Site
from .._calibration.agreement import compare_with_sun
from .._calibration.record import Options, make_record
from .._catalogue import Model, Step
from .._faults import DataWarning, warn
from .._kernels import Estimate
from .._reading.station import Station

_STEPS = {step.adjective: step for step in Step}


@contextmanager
def without_warning(start: str) -> Iterator[None]:
    """Drop a warning about one step, where the year as a whole is judged instead."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", start, DataWarning)
        yield


@dataclass
class Sources:
    """Gives a station's rows their radiation. `notes` gathers what was done."""

    station: Station
    site: Site
    model: str | Model | None
    sun: dict[str, Any]  # the geometry and solar constant
    notes: list[str] = field(default_factory=list)
    monthly_totals: Any = None  # twelve mean days, to which estimates are scaled
    given_by: dict[Model, float] = field(default_factory=dict)  # the sum of the estimates whose level each model set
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
        times = rows.index.to_numpy().astype("datetime64[M]") if self.station.step == "monthly" else rows.index
        record = make_record(self.site, times, rows[name].to_numpy(), {}, Options(**self.sun))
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
        kept = rows[name].mask(bad[start : start + len(rows)])
        earlier = int((kept.notna() & (rows.get("estimated", 0) == 1)).sum())
        for count, kind in ((kept.count() - earlier, "measured"), (earlier, "earlier estimated")):
            if count:
                self.notes.append(f"kept {count} {kind} {record.step.name.lower()}s")
        return kept

    def estimated(self, rows: pd.DataFrame, wanted: Any, on_invalid: str) -> "pd.Series[float]":
        """Estimate the `wanted` rows. With no model named, the next best serves where the best lacks an input."""
        result, step = pd.Series(np.nan, rows.index), _STEPS[self.station.step]
        weather = replace(self.station, data=rows).weather
        weather.pop("daily_total", None)
        planner = Estimate(step, self.model)
        planner.lenient = True
        queue, tried = [tuple(weather)], set[str]()
        # A model that was named is checked against the inputs even if it has nothing to do.
        while queue and (self.model is not None or (wanted & result.isna()).any()):
            names, todo = queue.pop(0), wanted & result.isna()
            try:
                task = planner.outline(dict.fromkeys(names, step))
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
                inputs = {name: weather[name] for name in task.inputs}
                with without_warning("no daylight has a value"):  # another model may serve
                    values = self._run(pd.DatetimeIndex(rows.index), inputs, on_invalid).reindex(rows.index)
                result = result.mask(todo, values)
                if count := int((todo & values.notna()).sum()):
                    scaled = "" if self.monthly_totals is None else ", scaled to the monthly totals"
                    self.notes.append(f"estimated {count} {step.name.lower()}s with {label}{scaled}")
                    if not scaled:
                        self.given_by[(task.totals or task).model] = float(values[todo].sum())
                if self.model is None:
                    queue += [tuple(name for name in names if name != lost) for lost in task.inputs]
        if self.model is not None and self.has_measurements and result.isna().all():
            why = "its inputs are missing in the gaps" if wanted.any() else "the measurements have no gap"
            name = getattr(self.model, "name", self.model)
            self.warn(f"{name} was not used, since {why}. To estimate throughout, give --ignore-measured")
        return result

    def _run(self, times: pd.DatetimeIndex, weather: dict[str, Any], on_invalid: str) -> Any:
        site, model, options = self.site, self.model, {**self.sun, "on_invalid": on_invalid}
        if self.monthly_totals is not None:
            options["daily_total"] = self.monthly_totals
        if self.station.step == "monthly":
            if not weather:
                return pd.Series(monthly_ghi(site, model, **options)[times.month - 1], times)
            return monthly_ghi(site, model, **options, **{name: x.to_period("M") for name, x in weather.items()})
        if self.station.step == "daily":
            return daily_ghi(site, times, model, **options, **weather)
        times_alone = {"cloud": pd.Series(np.nan, times)}  # for a model that reads no weather
        return hourly_ghi(site, None, model, **options, **weather or times_alone)

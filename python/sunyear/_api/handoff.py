"""Radiation as pvlib expects it."""

from __future__ import annotations

from datetime import timedelta, timezone
from typing import TYPE_CHECKING, Any

import numpy as np

from .._catalogue import INPUTS, Step
from .._faults import NO_LONGITUDE, Faults, warn
from .._kernels import Split, Tilted, step_by_length
from .arrays import Floats, is_pandas, is_xarray
from .labelled.frames import sorted_input
from .labelled.steps import Axis, labels
from .labelled.timeline import Request
from .site import Site, check_site
from .times import offset_seconds

if TYPE_CHECKING:
    import pandas as pd

    from .kinds import Column, Numbers


def to_pvlib(
    site: Site,
    year: int | None,
    ghi: Numbers | Column | pd.DataFrame,
    dni: Numbers | Column | None = None,
    dhi: Numbers | Column | None = None,
    *,
    temp_air: Numbers | Column | None = None,
    wind_speed: Numbers | Column | None = None,
) -> pd.DataFrame:
    """Return the table of weather that pvlib's ``ModelChain.run_model`` takes, for one site.

    pvlib reads a time without a zone as UTC, and puts the sun at the stamp. So the table's times have the site's zone,
    and lie at the middle of each step.

    Parameters
    ----------
    ghi : W/m²
        Means over hours or finer steps. Or a table, such as `solar_year` gives, whose columns have these names.
    dni, dhi : W/m²
        Give both, or neither to have them from `split`.
    temp_air, wind_speed : °C, m/s
        One number, or one for each month, day, hour or step. Without them pvlib takes 20 °C and no wind.
    """
    import pandas as pd

    check_site(site, "to_pvlib")
    given: dict[str, Any] = {"ghi": ghi, "dni": dni, "dhi": dhi, "temp_air": temp_air, "wind_speed": wind_speed}
    if isinstance(ghi, pd.DataFrame):
        if "ghi" not in ghi:
            raise ValueError("the table has no column named ghi")
        given = {name: ghi.get(name) if value is None or name == "ghi" else value for name, value in given.items()}
    given = {name: _one_series(name, value) for name, value in given.items() if value is not None or name == "ghi"}
    if ("dni" in given) != ("dhi" in given):
        raise ValueError("give both dni and dhi, or neither")
    if site._lacks_longitude and not site.utc_offset:  # on any other clock, the engine says so
        warn(NO_LONGITUDE)
    axis = Axis.of(site, year, given)
    arrays = {name: axis.floats(name, value) for name, value in given.items()}
    light = {name: values for name, values in arrays.items() if name not in INPUTS}
    if "dni" in light:  # for its checks
        axis.run(Tilted("isotropic"), site, light | dict.fromkeys(("albedo", "tilt", "azimuth"), np.zeros(())))
    table = {name: _on_steps(name, values, axis) for name, values in arrays.items()}
    if "dni" not in light:
        table["dni"], table["dhi"] = axis.run(Split("brl"), site, light)
    zone = timezone(timedelta(seconds=offset_seconds(site)))
    index = labels(axis.wanted._replace(zone=zone), site) + pd.Timedelta(seconds=axis.wanted.seconds / 2)
    for name in table.keys() & INPUTS.keys():
        Faults("raise").screen(INPUTS[name], table[name], lambda _, row: f"at {index[row]}")
    return pd.DataFrame(table, index)[["ghi", "dni", "dhi", *(name for name in given if name in INPUTS)]]


def _one_series(name: str, value: Any) -> Any:
    if np.ndim(value) > 1:
        raise ValueError(f"{name} has shape {np.shape(value)}, but to_pvlib takes one series")
    if is_xarray(value):
        raise ValueError(f"{name} is a DataArray: give it with to_series(), in our unit")
    return sorted_input(name, value, None, Request()) if is_pandas(value) else value


def _on_steps(name: str, values: Floats, axis: Axis) -> Floats:
    """Repeat a coarser input at each step that is asked for."""
    span, rows = axis.span, axis.wanted
    values, a_day = axis.place(name, values), 86400 // rows.seconds
    if values.size != span.days * a_day:
        if step_by_length(name, values, *span, span == span.years()[0]) is Step.MONTH:
            days = np.arange(span.first, span.stop).astype("datetime64[D]")
            values = values[days.astype("datetime64[M]").astype(np.int64) % 12]
        values = np.repeat(values, span.days * a_day // values.size)
    start = rows.ends()[0] - span.first * a_day
    return values[start : start + len(rows.ticks)]

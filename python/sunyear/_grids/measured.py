"""Radiation that the files hold, brought to hours and held against the top of the atmosphere."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._api.arrays import Doubles
from .._api.site import Site
from .._api.sun import sun_days, sun_hours
from .._api.times import Span, to_datetimes
from .._catalogue import Step
from .calendars import HOUR
from .resampling import Rows, apply

_SITES_AT_ONCE = 64  # `sun_hours` gives a whole year for each
_LOW_SUN = 30.0  # W/m² above the atmosphere, below which a ratio to it says little


def top_of_atmosphere(position: Mapping[str, Any], span: Span, step: Step, sun: Mapping[str, Any]) -> Doubles:
    """Return it as (ticks, cells), in our unit of radiation at this step."""
    if step is not Step.HOUR:
        dates = to_datetimes(span.ticks(Step.DAY), Step.DAY)
        days: Doubles = sun_days(Site(**position), dates, **sun).extraterrestrial.T
        if step is Step.DAY:
            return days
        starts = span.month_starts()
        return np.asarray(np.add.reduceat(days, starts[:-1]) / np.diff(starts)[:, None])
    top = np.empty((24 * span.days, len(position["latitude"])))
    for first in range(0, top.shape[1], _SITES_AT_ONCE):
        cells = slice(first, first + _SITES_AT_ONCE)
        site = Site(**{name: values[cells] for name, values in position.items()})
        for year in span.years():
            start, stop = 24 * max(year.first, span.first), 24 * min(year.stop, span.stop)
            number = 1970 + year.ticks(Step.MONTH)[0] // 12
            hours = sun_hours(site, number, **sun).extraterrestrial[:, start - 24 * year.first : stop - 24 * year.first]
            top[start - 24 * span.first : stop - 24 * span.first, cells] = hours.T
    return top


def to_hours(rows: Rows, values: Doubles, span: Span, top: Doubles) -> Doubles:
    """Carry the sky's clearness to each hour, and not the radiation itself, so that longer means keep their energy."""
    weights = rows.weights(span)
    flat = apply(weights, values)
    if not rows.instants and (rows.ends - rows.starts <= HOUR).all():
        return flat
    offered = apply(weights, apply(rows.sampling(span), top))
    clearness = np.divide(flat, offered, where=offered > 0, out=np.full_like(flat, np.nan))
    if rows.instants:
        return np.asarray(top * np.where(offered < _LOW_SUN, np.minimum(clearness, 1), clearness))
    return np.where(offered > 0, top * clearness, flat)


def impossible(values: Doubles, top: Doubles, step: Step) -> Any:
    """Twilight and the edges of clouds can lift an hour past the top of the atmosphere, but not a day."""
    return (values < 0) | (values > (np.minimum(1.5 * top + 100, 2000) if step is Step.HOUR else top))

"""Taking labels off the inputs, and putting them on the results. Everything between is the engine's."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._catalogue import INPUTS, one_of
from ..._kernels import Job, Split
from ..arrays import as_floats, is_index, is_pandas, is_xarray
from ..site import Site, check_site
from ..times import Span, dates_of
from . import aligned
from .timeline import Request


def for_year(job: Job, site: Site, year: int | None, weather: Mapping[str, Any], out: Any = None) -> list[Any]:
    span, weather = None if year is None else Span.of_year(year), _given(job, site, weather)
    if out is None and (results := aligned.compute(job, site, span, weather)):
        return results
    request = Request(span)
    if _is_gridded(site, weather.values()) or any(map(is_pandas, weather.values())):
        if out is not None:
            raise ValueError("out works with NumPy inputs only")
        return _compute(job, site, request, weather)
    # Only masks and units are left to take off, and a rate's unit depends on its step.
    found = {
        name: request.place(name, np.empty(np.shape(value), bool), job.step, {}) for name, value in weather.items()
    }
    bare = {name: as_floats(name, weather[name], stamps and stamps.step) for name, stamps in found.items()}
    return job.for_year(site, year, bare, out)


def for_dates(job: Job, site: Site, dates: Any, weather: Mapping[str, Any]) -> Any:
    weather, request = _given(job, site, weather), Request()
    if dates is not None:
        days = dates_of(dates, site)
        if not len(days):
            return np.empty((*site.shape, 0), job.dtype)
        request = Request(dates=days, labels=dates, alone=not is_index(dates) and np.ndim(dates) == 0)
    return _compute(job, site, request, weather)[0]


def _given(job: Job, site: Site, weather: Mapping[str, Any]) -> dict[str, Any]:
    check_site(site)
    for name in () if isinstance(job, Split) else weather.keys() - INPUTS.keys():
        one_of("input", name, INPUTS)
    return {name: value for name, value in weather.items() if value is not None}


def _is_gridded(site: Site, values: Any) -> bool:
    return site._labels is not None or any(map(is_xarray, values))


def _compute(job: Job, site: Site, request: Request, weather: Mapping[str, Any]) -> list[Any]:
    if _is_gridded(site, (*weather.values(), request.labels)):
        from . import grids

        return grids.compute(job, site, request, weather)
    from . import frames

    return frames.compute(job, site, request, weather)

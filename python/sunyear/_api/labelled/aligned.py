"""Series that hold exactly the days or hours of one year. Nothing needs aligning, so their values go as they are."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._catalogue import Step
from ..._kernels import Job, whole_year
from ..arrays import is_pandas, is_xarray
from ..site import Site
from ..times import Span
from .frames import as_pandas, output_names
from .timeline import Timeline


def compute(job: Job, site: Site, year: Span | None, weather: Mapping[str, Any]) -> list[Any] | None:
    """Return None if anything needs a closer reading."""
    if job.step is Step.MONTH or site._table.ndim > 1 or site._labels is not None:
        return None
    bare: dict[str, Any] = {}
    kinds = set()
    for name, value in weather.items():
        if isinstance(value, (int, float)):
            bare[name] = value
            continue
        index = _time_index(value)
        if index is None or not isinstance(index.dtype, np.dtype):  # as with a zone
            return None
        found, values = whole_year(index.values), value.values
        if found is None or found != (year or found) or type(values) is not np.ndarray or values.dtype.kind != "f":
            return None
        year, bare[name] = year or Span(*found), values
        kinds.add(is_xarray(value))
    if year is None or len(kinds) != 1:
        return None
    results = job.for_days(site, bare, *year)
    names = output_names(job)
    ticks = year.ticks(job.step)
    if True in kinds:
        from .grids import along_time

        return [along_time(result, name, ticks, job.step) for result, name in zip(results, names, strict=True)]
    index = Timeline(site, job.step, ticks, year, 0, None).labels(site)
    return [as_pandas(result, name, index) for result, name in zip(results, names, strict=True)]


def _time_index(value: Any) -> Any:
    """Return the index of a Series, or of a DataArray in memory that has no unit and no other coordinate."""
    if is_pandas(value):
        return value.index if value.ndim == 1 else None
    if is_xarray(value) and value.dims == ("time",) and "units" not in value.attrs and len(value.coords) == 1:
        return value.indexes.get("time") if type(value.data) is np.ndarray else None
    return None

"""Labels that are not times: sites by their names, and months by their names or numbers."""

from typing import Any

import numpy as np

from ..._faults import warn
from ..arrays import Ticks

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    spelling: number
    for number, name in enumerate(_MONTHS.split(), 1)
    for spelling in (name, name[:3], name[:4], str(number), f"{number:02}")
}


def _counts_rows(labels: Any) -> bool:
    """pandas numbers rows from 0 where they have no names."""
    return labels.dtype.kind in "iu" and np.array_equal(labels, np.arange(len(labels)))


def _are_numbers(labels: Any) -> bool:
    return labels.dtype.kind in "iu"


def site_names(own: Any, columns: list[Any]) -> Any:
    """Return the labels that the sites go by: their `own`, unless those are a table's row numbers."""
    if own is None or not columns:
        return columns[0] if columns else own
    numbered = _are_numbers(own) and not _are_numbers(columns[0])
    return columns[0] if numbered or (_counts_rows(own) and not columns[0].isin(own).all()) else own


def in_order(name: str, value: Any, names: Any, axis: int) -> Any:
    """Return a pandas object with its sites in the order of `names`. Row numbers go by position."""
    own = value.axes[axis]
    if own.equals(names) or 1 in (len(own), len(names)):
        return value
    if len(own) == len(names) and own.is_unique and own.isin(names).all():
        return value.reindex(names, axis=axis)
    if len(own) == len(names) and (_counts_rows(own) or _counts_rows(names)):
        return value
    listed = [", ".join(map(str, labels[:5])) for labels in (own, names)]
    raise ValueError(f"the sites of {name} ({listed[0]}) differ from the others' ({listed[1]}): give the same sites")


def calendar_order(name: str, labels: Any) -> Ticks | None:
    """Return the rows in order of time, if their labels are the twelve months or count the days from 1."""
    if labels.dtype.kind in "iuf":
        numbers = np.asarray(labels, float)
    elif len(labels) == 12:
        numbers = np.array([_MONTH_NUMBERS.get(str(label).strip(" .").lower(), 0) for label in labels])
        if not numbers.all() and labels.inferred_type == "string" and labels.is_monotonic_increasing:
            warn(f"the labels of {name} are not English months, so its values are taken as January to December")
    else:
        return None
    if len(numbers) < 12 or numbers.min() != 1 or numbers.max() != len(numbers):
        return None
    order = np.argsort(numbers)
    return order if (np.diff(numbers[order]) == 1).all() else None

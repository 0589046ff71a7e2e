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


def in_order(name: str, value: Any, names: Any, axis: int) -> Any:
    """Return a pandas object with its sites in the order of `names`. Plain row numbers go by position."""
    own = value.axes[axis]
    if own.equals(names):
        return value
    if own.is_unique and len(own) == len(names) and own.isin(names).all():
        return value.reindex(names, axis=axis)
    if len(own) in (1, len(names)) and (len(own) == 1 or (own.dtype.kind in "iu") != (names.dtype.kind in "iu")):
        return value
    if len(own) == len(names) and any(
        labels.equals(type(labels)(range(len(own)))) for labels in (own, names) if labels.dtype.kind in "iu"
    ):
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

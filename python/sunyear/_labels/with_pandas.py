"""pandas. Rows are times or months, and a DataFrame has a column for each site."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import repeat
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd

from .._catalogue import ANGLES
from .._time.axis import MONTH, Axis, Floats
from .._time.index import index_of
from .._time.times import Times, read_times
from .argument import Argument, are_times
from .layout import Layout
from .period import Period
from .places import Places

_INDEXED: Any = (pd.Series, pd.Index)
_ONE_AXIS = "pandas holds one axis of sites: use NumPy or xarray inputs for a grid"
_TABLES = (pd.Series, pd.DataFrame)
_held = attrgetter("_values" if hasattr(pd.Series, "_values") else "array")  # the public ways are slower


def take_apart(name: str, value: Any) -> Argument:
    return Table(name, value) if isinstance(value, _TABLES) else Unindexed(name, value)


def _numbers(column: Any) -> Any:
    """Return those of a Series, an Index or an array of pandas's own, in NumPy or pint."""
    held = _held(column) if isinstance(column, _INDEXED) else column
    if type(held) is np.ndarray and held.dtype.kind != "O":
        return held
    if hasattr(held, "quantity"):
        return held.quantity
    if held.dtype.kind in "mMc":
        return np.asarray(held)
    return column.to_numpy(float if held.dtype.kind in "fiub" else object, na_value=np.nan)  # pd.NA has no float


def _as_index(times: Any) -> Any:
    """Arrow's times keep their zone in their type."""
    index = times if isinstance(times, pd.Index) else pd.Index(times)
    return pd.DatetimeIndex(index) if index.dtype.kind == "M" and not isinstance(index, pd.DatetimeIndex) else index


class Unindexed(Argument):
    """An Index, an array or a scalar."""

    def __init__(self, name: str, value: Any) -> None:
        super().__init__(name, value)
        self.library = "pandas" if isinstance(value, pd.Index) and name in ("dates", "times") else ""

    def held(self) -> tuple[Any, Any]:
        if isinstance(self.value, pd.Timedelta):
            return self.value.to_timedelta64(), ""
        return _numbers(self.value) if hasattr(self.value, "dtype") else self.value, ""

    def as_times(self) -> Times:
        return read_times(_as_index(self.value) if np.ndim(self.value) else self.value, self.name)


class Table(Argument):
    """A Series or a DataFrame."""

    library, time_at = "pandas", 0

    def __init__(self, name: str, value: Any) -> None:
        self.name, self.value, self.is_frame = name, value, isinstance(value, pd.DataFrame)
        self.labels = index = value.index
        if type(index) is pd.DatetimeIndex:
            self.times = index
        elif are_times(index):
            self.times = _as_index(index)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(self.value.shape[::-1])

    def held(self) -> tuple[Any, Any]:
        table = self.value
        if not self.is_frame:
            return _numbers(table), ""
        if all(isinstance(dtype, np.dtype) and dtype.kind != "O" for dtype in set(table.dtypes)):
            return table.values, ""
        return np.stack([_numbers(column) for _, column in table.items()], axis=1), ""

    def reorder(self, rows: Any) -> None:
        self.value = self.value.iloc[rows]

    def as_times(self) -> Times:
        return read_times(_as_index(self.value), self.name)

    def order_by(self, names: Any, axis: int, what: str = "sites") -> None:
        """Put its rows or its columns in the order of `names`. Row numbers go by position."""
        own = self.value.axes[axis]
        if own.equals(names) or 1 in (len(own), len(names)):
            return
        if len(own) == len(names) and own.is_unique and own.isin(names).all():
            self.value = self.value.reindex(names, axis=axis)
        elif len(own) != len(names) or not (_counts_rows(own) or _counts_rows(names)):
            ours, theirs = (", ".join(map(str, labels[:5])) for labels in (own, names))
            raise ValueError(
                f"the {what} of {self.name} ({ours}) differ from the others' ({theirs}): give the same {what}"
            )


def _counts_rows(labels: Any) -> bool:
    """pandas numbers rows from 0 where they have no names."""
    return labels.dtype.kind in "iu" and np.array_equal(labels, np.arange(len(labels)))


def _site_names(own: Any, columns: Any) -> Any:
    """Return the labels that the sites go by: their `own`, unless those are a table's row numbers."""
    if own is None:
        return columns
    numbered = own.dtype.kind in "iu" and columns.dtype.kind not in "iu"
    return columns if numbered or (_counts_rows(own) and not columns.isin(own).all()) else own


class Labelled(Layout):
    """Sites meet by name, and so do planes. Results are Series, or DataFrames with a column for each."""

    planes: Any = None
    has_planes = False
    months: Any = None  # the labels of twelve values that have no year

    def __init__(self, site: Places, period: Period, arguments: Mapping[str, Argument]) -> None:
        self.site, self.period, self.arguments = site, period, arguments
        self.sites = site._names
        frames = [one for one in arguments.values() if one.is_frame]
        if frames:
            self._name_sites(frames)
        for argument in arguments.values():
            if argument.times is None and argument.labels is not None:
                self._line_up(argument)

    def _name_sites(self, frames: Sequence[Any]) -> None:
        self.sites = _site_names(self.sites, frames[0].value.columns)
        for frame in frames:
            if frame.name in ANGLES:
                raise ValueError(
                    f"{frame.name} is a DataFrame: give a Series with a row for each plane, or for each site"
                )
            frame.order_by(self.sites, 1)

    def _line_up(self, argument: Argument) -> None:
        """A Series of the sites' names has a constant, or a plane, for each."""
        sites, labels, dates = self.sites, argument.labels, self.period.dates
        if isinstance(argument, Table) and not argument.is_frame:
            is_angle = argument.name in ANGLES
            named = sites is not None and (len(labels) == len(sites) if is_angle else sites.dtype.kind == "O")
            if named and labels.isin(sites).all():
                argument.order_by(sites, 0)
                if not self.period.alone:
                    argument.value, argument.is_frame = argument.value.to_frame().T, True
                return
            if is_angle:
                self.planes = labels if self.planes is None else self.planes
                argument.order_by(self.planes, 0, "planes")
                return
        # Beside dates, numbers are the rows of a table and not the months.
        if not self.period.alone and not (dates and dates.row_count == len(labels) and labels.dtype.kind in "iuf"):
            argument.put_in_calendar_order()
        if self.months is None and isinstance(argument, Table) and len(labels) == 12:
            self.months = argument.value.index

    def values(self, argument: Argument) -> Floats:
        values = super().values(argument)
        if argument.name in ANGLES and values.ndim and (values.ndim == 1 or values.shape[-1] != 1):
            self.has_planes = True
        return values

    def relabel(self, results: Sequence[Any], names: Sequence[str], axis: Axis) -> list[Any]:
        if self.period.given is not None:
            index = index_of_dates(self.period.given)
        elif axis.seconds == MONTH and all(one.times is None for one in self.arguments.values()):
            index = pd.RangeIndex(1, 13, name="month") if self.months is None else self.months
        else:
            index = index_of(axis)
        if self.members is not None:
            return [
                _in_columns(result, index, {"member": pd.Index(self.members), "site": self.sites}) for result in results
            ]
        if self.has_planes:
            return [self._of_planes(result, index) for result in results]
        if self.period.alone:
            results = super().relabel(results, names, axis)
        return list(map(as_pandas, results, names, repeat(index), repeat(self.sites)))

    def _of_planes(self, values: Floats, index: Any) -> Any:
        if values.ndim != 3:
            return as_pandas(values, "", index, self.planes)
        return _in_columns(values, index, {"site": self.sites, "plane": self.planes})


def _in_columns(values: Floats, index: Any, labels: Mapping[str, Any]) -> pd.DataFrame:
    """Give the columns a level for each axis before time. An axis whose `labels` do not fit it is numbered."""
    if values.ndim > len(labels) + 1:
        raise ValueError(_ONE_AXIS)
    pairs = zip(labels.values(), values.shape[:-1], strict=False)
    levels = [own if own is not None and len(own) == size else range(size) for own, size in pairs]
    columns = pd.MultiIndex.from_product(levels, names=list(labels)[: len(levels)])
    own = columns if len(levels) > 1 else columns.get_level_values(0)
    return pd.DataFrame(values.reshape(-1, len(index)).T, index, own, copy=False)


def index_of_dates(dates: Argument) -> Any:
    """Return them as the caller had them, if that was in pandas."""
    if dates.library == "pandas" and isinstance(index := _as_index(dates.value), pd.DatetimeIndex | pd.PeriodIndex):
        return index
    return pd.DatetimeIndex(np.ravel(dates.as_times().wall), name="time")


def index_of_times(times: Times) -> pd.DatetimeIndex:
    index = pd.DatetimeIndex(np.ravel(times.instants), name="time")
    return index if times.zone is None else index.tz_localize("UTC").tz_convert(times.zone)


def _checked_series(values: Floats, index: Any, name: str) -> Any:
    return pd.Series(values, index, name=name, copy=False)


@cache
def _parts_of_a_series() -> tuple[Any, Any, Any]:
    manager: Any = pd.Series([0.0])._mgr
    return type(manager.blocks[0]), type(manager.blocks[0].mgr_locs), type(manager)


def _unchecked_series(values: Floats, index: Any, name: str) -> Any:
    """pandas makes its own results so. Its constructor's checks take twice as long as a year of estimates."""
    block, placement, manager = _parts_of_a_series()
    series = pd.Series._from_mgr(manager(block(values, placement(slice(0, len(values))), 1), index), [index])  # type: ignore[attr-defined]
    object.__setattr__(series, "_name", name)
    return series


def _quickest_series() -> Callable[[Floats, Any, str], Any]:
    """The unchecked way is not public, so it serves only in a pandas where it gives the same object."""
    sample = np.arange(2.0), pd.Index([3, 4]), "ghi"
    with suppress(Exception), warnings.catch_warnings():
        warnings.simplefilter("error")
        unchecked, checked = _unchecked_series(*sample), _checked_series(*sample)
        if vars(unchecked).keys() == vars(checked).keys() and unchecked.equals(checked) and unchecked.name == "ghi":
            return _unchecked_series
    return _checked_series


_series = _quickest_series()


def as_pandas(values: Floats, name: str, index: Any, sites: Any = None) -> Any:
    """Return a Series for one site, and a DataFrame with a column a site for many."""
    if values.ndim <= 1:
        if sites is not None and len(index) == 1 and values.shape == (len(sites),):  # one date alone
            index = sites
        return _series(values if values.ndim else values.reshape(1), index, name)
    if values.ndim > 2:
        raise ValueError(_ONE_AXIS)
    columns = sites if sites is not None and len(sites) == len(values) else None
    return pd.DataFrame(values.T, index, columns, copy=False)

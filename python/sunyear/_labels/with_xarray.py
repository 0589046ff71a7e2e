"""xarray. Arrays meet by the names of their dimensions, and Dask arrays stay lazy."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from xarray.indexes import PandasIndex

from .._catalogue import ANGLES
from .._faults import warn
from .._time.axis import DAY, HOUR, MONTH, Axis, Floats
from .._time.index import index_of
from .._time.keeping import LONGEST_KEPT, kept
from .._time.times import Times, read_times
from .argument import Argument
from .attributes import doubts_about
from .layout import Layout
from .period import Period
from .places import Places

_TIME_NAMES = ("time", "month", "dayofyear", "day", "hour")
_ATTRIBUTES = {
    "ghi": {"standard_name": "surface_downwelling_shortwave_flux_in_air", "long_name": "global horizontal irradiance"},
    "dni": {"long_name": "direct normal irradiance"},
    "dhi": {"standard_name": "surface_diffuse_downwelling_shortwave_flux_in_air"},
    **{part: {"long_name": f"{part} irradiance on the plane"} for part in ("total", "direct", "diffuse")},
    "temp_air": {"units": "degC", "standard_name": "air_temperature"},
    "temp_dew": {"units": "degC", "standard_name": "dew_point_temperature"},
    "relative_humidity": {"units": "%", "standard_name": "relative_humidity"},
    "cloud": {"units": "1", "standard_name": "cloud_area_fraction"},
    "infrared": {"standard_name": "surface_downwelling_longwave_flux_in_air"},
    "par": {"units": "umol m-2 s-1", "standard_name": "surface_downwelling_photosynthetic_photon_flux_in_air"},
}


def take_apart(name: str, value: Any) -> Argument:
    if isinstance(value, xr.Variable):
        return Grid(name, xr.DataArray(value))
    return Grid(name, value) if isinstance(value, xr.DataArray) else Argument(name, value)


class Grid(Argument):
    """A DataArray. Its values are not read until they are asked for."""

    library = "xarray"

    def __init__(self, name: str, value: xr.DataArray) -> None:
        self.name, self.value = name, value
        self.lazy = value.variable.chunks is not None
        coordinates = value.coords.variables
        for position, dim in enumerate(value.dims):
            labels = value.get_index(dim) if dim in coordinates else None
            dated = labels is not None and (labels.dtype.kind == "M" or isinstance(labels, xr.CFTimeIndex))
            if dated or dim in _TIME_NAMES:
                self.dim, self.time_at, self.labels, self.times = dim, position, labels, labels if dated else None
                break

    @property
    def shape(self) -> tuple[int, ...]:
        """Of its time alone: the other dimensions go by name."""
        return () if self.dim is None else (self.value.shape[self.time_at],)

    def held(self) -> tuple[Any, Any]:
        variable = self.value.variable
        if len(variable.attrs) > 1 or len(self.value.coords) > (self.dim is not None):
            for doubt in doubts_about(self.name, self.value, self.axis is not None and self.axis.seconds == DAY):
                warn(doubt)
        return variable.data, str(variable.attrs.get("units", "")).strip()

    def reorder(self, rows: Any) -> None:
        self.value = self.value.isel({self.dim: rows})

    def as_times(self) -> Times:
        array = self.value
        if array.ndim == 1 and not (isinstance(array.dtype, np.dtype) and array.dtype.kind == "M"):
            return read_times(array.to_index(), self.name)  # which knows their zone or calendar
        zone = getattr(array.dtype, "tz", None)
        return Times(np.asarray(array, "datetime64[us]"), zone) if zone else read_times(array.values, self.name)


def no_dimensions(name: str, other_way: str = "one number") -> ValueError:
    return ValueError(f"{name} has no dimension names, and other arguments do: give a DataArray or {other_way}")


class Space:
    """The dimensions and coordinates that some arrays have besides their times. They must agree on them."""

    def __init__(self, site: Places, arrays: Iterable[tuple[Any, Hashable]] = ()) -> None:
        if site._labels is None and site.shape:
            raise ValueError("the site has no dimension names, and the weather does: make it from DataArrays")
        self.sizes: dict[Hashable, int] = {}
        self.coordinates: dict[Hashable, xr.Variable] = {}
        self.indexes: dict[Hashable, Any] = {}
        self._disputed: set[Hashable] = set()
        for array, time in [*([] if site._labels is None else [(site._labels, None)]), *arrays]:
            self._add(array, time)

    def _add(self, array: xr.DataArray, time: Hashable) -> None:
        for dim, size in zip(array.dims, array.shape, strict=True):
            if dim != time and self.sizes.setdefault(dim, size) != size:
                raise ValueError(f"{dim} has {size} values in one argument, and {self.sizes[dim]} in another")
        for key, variable in array.coords.variables.items():
            known = self.coordinates.get(key)
            if time in variable.dims or known is variable:
                continue
            if isinstance(variable, xr.IndexVariable) and key in array.xindexes:
                if key in self.indexes and not variable.equals(known):
                    raise ValueError(f"the arguments differ in their {key}: align them first, as with xarray.align")
                self.coordinates[key], self.indexes[key] = variable, self.indexes.get(key, array.xindexes[key])
            elif key not in self.indexes and key not in self._disputed:
                if known is None or variable.equals(known):
                    self.coordinates[key] = variable
                else:
                    del self.coordinates[key]
                    self._disputed.add(key)

    def label(self, values: Any, dims: Sequence[Hashable], name: str, attrs: Any, times: Mapping[Any, Any]) -> Any:
        """xarray's own checks of the coordinates would take longer than the estimates."""
        coordinates = {key: variable.copy(deep=False) for key, variable in self.coordinates.items()}
        indexes = dict(self.indexes)
        for dim, (variable, labels) in times.items():
            coordinates[dim] = variable.copy(deep=False)
            indexes[dim] = PandasIndex(labels, dim, labels.dtype, fastpath=True)
        variable = xr.Variable(tuple(dims), values, attrs, fastpath=True)
        return xr.DataArray(variable, coordinates, name=name, indexes=indexes, fastpath=True)


def _along(values: Any, own: Sequence[Hashable], dims: Sequence[Hashable]) -> Any:
    """Give values, whose last axis is not among `own`, an axis for each of `dims` in that order."""
    if not dims:
        return values
    values = values.transpose([*(own.index(dim) for dim in dims if dim in own), len(own)])
    return values[tuple(slice(None) if dim in own else None for dim in dims)]


class Labelled(Layout):
    plane: Hashable = None  # the dimension that counts planes

    def __init__(self, site: Places, period: Period, arguments: Mapping[str, Argument]) -> None:
        super().__init__(site, period, {name: one for name, one in arguments.items() if name not in ANGLES})
        self.timed = any([one.times is not None for one in arguments.values()])
        for name, argument in arguments.items():
            if not isinstance(argument, Grid) and len(argument.shape) > (name in ANGLES):
                raise no_dimensions(name, "a list" if name in ANGLES else "one number")

    def meet(self, used: Sequence[Argument]) -> Places:
        site, grids = self.site, [one for one in used if isinstance(one, Grid) and one.name not in ANGLES]
        arrays = [(one.value, one.dim) for one in grids]
        self.space = Space(site, arrays)
        self.dims = list(self.space.sizes)
        self.first = next((one for one in grids if one.axis), None)  # whose order the dimensions keep
        if angles := [(_as_planes(one), None) for one in used if one.name in ANGLES]:
            self.space = Space(site, arrays + angles)
            planes = [dim for dim in self.space.sizes if dim not in self.dims]
            if len(planes) > 1:
                raise ValueError(
                    f"tilt and azimuth have the dimensions {planes} beside the sites': stack them into one"
                )
            self.plane = planes[0] if planes else None
        if not self.dims:
            return site
        table = _along(site._table, () if site._labels is None else site._labels.dims, self.dims)
        return Places._of(table, site._lacks_longitude)

    def add_members(self, numbers: range) -> None:
        if "member" in self.space.sizes or "member" in self.space.coordinates:
            raise ValueError("the inputs have a dimension or coordinate named member already: rename it")
        self.members, self.dims = numbers, ["member", *self.dims]
        self.space._add(xr.DataArray(pd.RangeIndex(numbers, name="member")), None)

    def values(self, argument: Argument) -> Floats:
        values = argument.values()
        if isinstance(argument, Grid):
            own, last = list(argument.value.dims), self.plane if argument.name in ANGLES else argument.dim
        else:
            own, last = [self.plane] * values.ndim, self.plane
        if last not in own:
            if argument.name in ANGLES and not self.dims:
                return values  # one number, which does not ask for an axis of planes
            values = values[..., None]
        elif argument.name in ANGLES:
            values = np.moveaxis(values, own.index(last), -1)
        along: Floats = _along(values, [dim for dim in own if dim != last], self.dims)
        return along

    def relabel(self, results: Sequence[Any], names: Sequence[str], axis: Axis) -> list[Any]:
        first = self.first
        times: tuple[xr.IndexVariable, Any]
        # Planes and short steps keep the name of a dimension that has no dates, too.
        keeps_name = self.timed or names[0] == "total" or axis.seconds < HOUR
        dim = first.dim if first and keeps_name else "time"
        if axis.seconds == MONTH and self.period.year is None and not self.timed:
            dim, months = "month", pd.Index(np.arange(1, 13), name="month")
            times = xr.IndexVariable(dim, months), months
        else:
            index = index_of(axis, dim)
            times = _kept_coordinate(axis, dim) if len(index) <= LONGEST_KEPT else xr.IndexVariable(dim, index), index
        dims = [*self.dims, *([] if self.plane is None else [self.plane]), dim]
        own = [dim if name == first.dim else name for name in first.value.dims] if first and first.dim else [dim]
        others = [name for name in dims if name not in own]
        order = [*own, *others] if first and first.dim and own[0] == dim else [*others, *own]
        if self.members is not None:
            order = ["member", *(name for name in order if name != "member")]
        axes = [dims.index(name) for name in order]
        labelled = []
        for result, name in zip(results, names, strict=True):
            values = result if result.ndim == len(dims) else result[..., None, :]  # the only plane
            labelled.append(
                self.space.label(values.transpose(axes), order, name, _attributes(name, axis), {dim: times})
            )
        return labelled


@kept
def _kept_coordinate(axis: Axis, dim: Hashable) -> xr.IndexVariable:
    return xr.IndexVariable((dim,), index_of(axis, dim))


def _as_planes(angles: Argument) -> xr.DataArray:
    if isinstance(angles, Grid):
        array: xr.DataArray = angles.value
        return array
    names = {} if angles.labels is None else {"plane": angles.labels.to_numpy()}
    return xr.DataArray(np.zeros(angles.shape), names, ["plane"] * len(angles.shape))


def _attributes(name: str, axis: Axis) -> dict[str, str]:
    name = "ghi" if name in ("low", "high") else name  # the ends of its interval
    if axis.seconds < DAY:
        return {"units": "W m-2", **_ATTRIBUTES.get(name, {}), "cell_methods": "time: mean"}
    return {"units": "MJ m-2 day-1", **_ATTRIBUTES.get(name, {})}


def at_times(values: Floats, site: Places, times: Argument, name: str, unit: str) -> xr.DataArray:
    """Label values that have the sites' axes, and then those of the times."""
    space, array = Space(site), times.value
    if not isinstance(times, Grid):
        wall = times.as_times().wall
        array = xr.DataArray(wall, {"time": wall}, ["time"] * wall.ndim)
    coordinates = xr.Coordinates(space.coordinates, space.indexes)
    return xr.DataArray(values, {**coordinates, **array.coords}, (*space.sizes, *array.dims), name, {"units": unit})

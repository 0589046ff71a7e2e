"""Where the sun is seen from."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._catalogue import QUANTITIES, SITE_LIMITS
from .._kernels import wrong_coordinate
from .._labels.pairing import by_labels
from .._labels.places import Places
from .._labels.unlabel import unlabel
from .._time.axis import Doubles

if TYPE_CHECKING:
    from .kinds import Values

_NUMBERS = {float, int, np.float64}


class _LeftOut(float):
    """A default that can be told from the same number given."""


_NO_LONGITUDE = _LeftOut(0.0)


class Site(Places):
    """One place, or many.

    Arrays broadcast together; pandas and xarray ones meet by their labels.

    Parameters
    ----------
    latitude, longitude : array_like
        In degrees, with north and east positive. Days need only the latitude. Hours on a clock need the longitude too.
    elevation : array_like, default 0
        In metres above sea level.
    utc_offset : array_like, optional
        The hours by which local standard time is ahead of UTC, without daylight saving. The default is the nearest
        whole hour to solar time, which often is not the legal zone: state it when hours matter.

    Examples
    --------
    >>> import sunyear
    >>> sunyear.Site(52.1, 5.18, elevation=2, utc_offset=1).latitude
    52.1
    >>> sunyear.Site([52.1, 39.7], [5.18, -105.2]).utc_offset.tolist()
    [0.0, -7.0]
    """

    __slots__ = ()

    def __init__(
        self,
        latitude: Values,
        longitude: Values = _NO_LONGITUDE,
        elevation: Values = 0.0,
        utc_offset: Values | None = None,
    ) -> None:
        self._labels = self._names = None
        self._lacks_longitude = longitude is _NO_LONGITUDE
        values = (
            latitude,
            0.0 if self._lacks_longitude else longitude,
            elevation,
            0 if utc_offset is None else utc_offset,
        )
        table = np.array(values, float) if _NUMBERS.issuperset(map(type, values)) else self._broadcast(values)
        if wrong := wrong_coordinate(table):
            name, (low, high) = list(SITE_LIMITS.items())[wrong[0]]
            raise ValueError(f"{name} is {wrong[1]:g}: it must be from {low} to {high} {QUANTITIES[name].unit}")
        if utc_offset is None:
            table[..., 3] = np.rint(((table[..., 1] + 180) % 360 - 180) / 15)
        table.setflags(write=False)
        self._table = table

    def _broadcast(self, values: tuple[Any, ...]) -> Doubles:
        columns, self._labels, self._names = by_labels(list(map(unlabel, SITE_LIMITS, values)))
        try:
            return np.ascontiguousarray(np.stack(np.broadcast_arrays(*columns), axis=-1))
        except ValueError:
            shapes = ", ".join(f"{name} {column.shape}" for name, column in zip(SITE_LIMITS, columns, strict=True))
            raise ValueError(f"the site's arrays have shapes that do not match: {shapes}") from None

    def _column(self, index: int) -> Any:
        return self._table[..., index] if self.shape else float(self._table[index])

    @property
    def latitude(self) -> Any:
        """Degrees north: a float for one site and an array for many, as the other three are."""
        return self._column(0)

    @property
    def longitude(self) -> Any:
        """Degrees east."""
        return self._column(1)

    @property
    def elevation(self) -> Any:
        """Metres above sea level."""
        return self._column(2)

    @property
    def utc_offset(self) -> Any:
        """The hours by which local standard time is ahead of UTC."""
        return self._column(3)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Site) and np.array_equal(self._table, other._table)

    def __hash__(self) -> int:
        return hash((self._table + 0.0).tobytes())

    def __repr__(self) -> str:
        return f"Site({', '.join(f'{name}={getattr(self, name)!r}' for name in SITE_LIMITS)})"


def check_site(site: Any, single_for: str | None = None) -> Site:
    if not isinstance(site, Site):
        raise TypeError(f"site must be a sunyear.Site, not {type(site).__name__}")
    if single_for and site.shape:
        raise ValueError(f"{single_for} takes one site, not {site.shape}")
    return site

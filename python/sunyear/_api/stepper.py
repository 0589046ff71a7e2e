"""Sunlight for a simulator's own loop."""

from __future__ import annotations

import datetime
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from .. import _kernels
from .._catalogue import Model, Step
from .._labels.argument import Argument
from .._labels.horizon import skyline
from .._labels.pairing import by_labels
from .._labels.period import refuse_moving_planes
from .._labels.unlabel import number, unlabel
from .planes import PlaneLight
from .site import Site, check_site

if TYPE_CHECKING:
    from collections.abc import Sequence

    from typing_extensions import Self

    from .kinds import Array, Geometry, Sky, Values

    Start = float | str | datetime.date | np.datetime64


class StepLight(NamedTuple):
    """A step's means in W/m², and its sun.

    `cos_zenith` is the mean while the sun is up, so that ghi = dni * cos_zenith + dhi. `zenith` and `azimuth` are in
    degrees, at the middle of the step.
    """

    ghi: float
    dni: float
    dhi: float
    cos_zenith: float
    zenith: float
    azimuth: float


class SavedState(NamedTuple):
    """What `Stepper.save` returns. Its parts are private."""

    parts: tuple[Any, ...]

    def __repr__(self) -> str:
        return "<a Stepper's saved state>"


class Stepper(_kernels.Stepper):
    """Irradiance one step at a time, for a simulator's own loop.

    Prepare a site, a year and a model once; then each `step` takes the weather and gives that step's GHI.
    `light` and `tilted` tell more about the last step. `time` is when the next one begins, and `hour` is its hour, out
    of the first year's `hours`. A stepper can be copied and pickled, and `save` and `restore` roll it back. Give each
    thread its own.

    Parameters
    ----------
    site : Site
        The place.
    year : int
        The calendar year in which it starts.
    model : str or Model, optional
        With none, the first step picks the best one for the inputs that it is given. They are taken to be the hour's
        if they include `cloud` and none of `sunshine`, `temp_max`, `temp_min` and `daily_total`, and else the day's.
    minutes : int, default 60
        The length of a step, which must divide 60. Each hour's mean is that of `hourly_ghi`.
    start : date, time or float, default 0
        When the first step begins: a date or a time in `year`, or hours since its beginning. A time without a zone is
        local standard time.
    across_years : bool, default False
        Go on past New Year, with the weather so far. Otherwise a step after the year's last raises IndexError.
    geometry, solar_constant, clip : optional
        As in `hourly_ghi`. The solar constant is in W/m².

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> stepper = sunyear.Stepper(site, 2019, "kasten_czeplak", start="2019-06-21 12:00")
    >>> [round(stepper.step(cloud=cover)) for cover in (0, 0.5, 1)]
    [766, 702, 178]
    >>> print(stepper.time)
    2019-06-21T15:00
    """

    def __init__(
        self,
        site: Site,
        year: int,
        model: str | Model | None = None,
        *,
        minutes: int = 60,
        start: Start = 0,
        across_years: bool = False,
        geometry: Geometry | None = None,
        solar_constant: float | None = None,
        clip: bool = True,
    ) -> None:
        job = _kernels.Estimate(Step.HOUR, model, geometry, solar_constant, clip)
        site = check_site(site, "a Stepper")
        minutes = 60 // _kernels.Subhourly(minutes).per_hour
        super().__init__(site, year, job, _first_minute(start, site, year, minutes), minutes, across_years)

    def light(self) -> StepLight:
        """Decompose the last step's irradiance, by Ridley et al. (2010).

        Returns
        -------
        StepLight
            A named tuple of `ghi`, `dni` and `dhi` in W/m², `cos_zenith` as a mean while the sun is up, and the sun's
            `zenith` and `azimuth` in degrees at the middle of the step.

        Examples
        --------
        >>> import sunyear
        >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
        >>> stepper = sunyear.Stepper(site, 2019, "kasten_czeplak", start="2019-06-21 12:00")
        >>> ghi = stepper.step(cloud=0.5)
        >>> light = stepper.light()
        >>> round(light.dhi + light.dni * light.cos_zenith) == round(ghi)
        True
        """
        return StepLight(*self._light())

    @overload
    def tilted(  # type: ignore[overload-overlap]  # one plane gives numbers
        self, tilt: float, azimuth: float, albedo: float = ..., method: Sky = ..., *, horizon: Values | None = ...
    ) -> PlaneLight[float]: ...
    @overload
    def tilted(
        self,
        tilt: float | Sequence[float] | Array,
        azimuth: float | Sequence[float] | Array,
        albedo: float = ...,
        method: Sky = ...,
        *,
        horizon: Values | None = ...,
    ) -> PlaneLight[Array]: ...
    def tilted(
        self, tilt: Any, azimuth: Any, albedo: float = 0.2, method: Sky = "perez", *, horizon: Values | None = None
    ) -> PlaneLight[Any]:
        """Transpose the last step's irradiance to one plane of array, or several.

        Parameters
        ----------
        tilt, azimuth : float or array_like
            In degrees. A tilt of 90 is a wall, and an azimuth of 180 faces south.
        albedo : float, default 0.2
            The fraction that the ground reflects.
        method, horizon : optional
            The transposition model, and the skyline in degrees, as in `sunyear.tilted`.

        Returns
        -------
        PlaneLight
            A named tuple of `total`, `direct` and `diffuse` in W/m²: floats for one plane, and arrays for several.

        Examples
        --------
        >>> import sunyear
        >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
        >>> stepper = sunyear.Stepper(site, 2019, "kasten_czeplak", start="2019-06-21 12:00")
        >>> ghi = stepper.step(cloud=0.5)
        >>> stepper.tilted(90, 0).direct  # a north wall at noon
        0.0
        """
        if _kernels.has_labels(self._site, {"tilt": tilt, "azimuth": azimuth}):
            given = [unlabel("tilt", tilt), unlabel("azimuth", azimuth)]
            refuse_moving_planes(given)
            tilt, azimuth = by_labels(given, "planes")[0]
        tilts, azimuths = _kernels.floats("tilt", tilt), _kernels.floats("azimuth", azimuth)
        if tilts.shape != azimuths.shape and tilts.size != 1 and azimuths.size != 1:
            raise ValueError(f"tilt has {tilts.size} planes and azimuth {azimuths.size}: give as many of each, or one")
        shape = np.broadcast(tilts, azimuths).shape
        angles = np.empty((2, *shape))
        angles[0], angles[1] = tilts, azimuths
        albedo = albedo if type(albedo) is float else number("albedo", albedo)
        light = self._tilted(angles, albedo, method, skyline(horizon))
        return PlaneLight(*(light.reshape(3, *shape) if shape else light[:, 0].tolist()))

    def save(self) -> SavedState:
        """Keep all that the stepper knows now, for `restore`.

        Returns
        -------
        SavedState
            A value whose parts are private.

        Examples
        --------
        >>> import sunyear
        >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
        >>> stepper = sunyear.Stepper(site, 2019, "kasten_czeplak", start="2019-06-21 12:00")
        >>> stepper.save()
        <a Stepper's saved state>
        """
        return SavedState(self._save())

    def restore(self, state: SavedState) -> None:
        """Go back to a saved state.

        Parameters
        ----------
        state : SavedState
            From `save`. It can be used any number of times.

        Examples
        --------
        >>> import sunyear
        >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
        >>> stepper = sunyear.Stepper(site, 2019, "kasten_czeplak", start="2019-06-21 12:00")
        >>> state = stepper.save()
        >>> trial = stepper.step(cloud=1)
        >>> stepper.restore(state)
        >>> print(stepper.time)
        2019-06-21T12:00
        """
        if not isinstance(state, SavedState):
            raise TypeError(f"state must come from a Stepper's save, and not be a {type(state).__name__}")
        self._restore(*state.parts)

    def copy(self) -> Self:
        """Make a stepper that goes on from here by itself.

        Returns
        -------
        Stepper
            It has the same site, model, time and past weather.

        Examples
        --------
        >>> import sunyear
        >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
        >>> stepper = sunyear.Stepper(site, 2019, "kasten_czeplak", start="2019-06-21 12:00")
        >>> stepper.copy().step(cloud=1) < stepper.step(cloud=0)
        True
        """
        twin = type(self).__new__(type(self))
        twin.__setstate__((self._save(), vars(self)))
        return twin

    def __reduce__(self) -> tuple[Any, ...]:
        return _blank, (type(self),), (self._save(), vars(self))

    def __setstate__(self, state: tuple[tuple[Any, ...], dict[str, Any]]) -> None:
        self._restore(*state[0])
        vars(self).update(state[1])

    _number = staticmethod(number)  # for weather that is not plain numbers


def _blank(kind: type[Stepper]) -> Stepper:
    return kind.__new__(kind)


def _first_minute(start: Start, site: Site, year: int, minutes: int) -> int:
    """Return the minutes from New Year to the start."""
    first_day, days = _kernels.days_of_year(year)
    argument = unlabel("start", start)
    try:
        minute = (
            60 * number("start", start) if _is_duration(argument) else _minute_of(argument, site) - 1440 * first_day
        )
    except (TypeError, ValueError) as error:
        raise ValueError(f'start is {start!r}: give a time such as "2019-07-01 06:30", or hours ({error})') from None
    if not 0 <= minute < 1440 * days - 1e-5:
        raise ValueError(f"start is {start!s}: give a time in {year}, or hours from 0 to under {24 * days}")
    if abs(minute - minutes * round(minute / minutes)) > 1e-5:
        raise ValueError(f"start is {start!s}, but steps begin on the hour and every {minutes} minutes after it")
    return round(minute)


def _is_duration(start: Argument) -> bool:
    held = start.held()[0]
    return np.asarray(getattr(held, "magnitude", held)).dtype.kind in "biufm" or isinstance(held, Real)


def _minute_of(start: Argument, site: Site) -> float:
    """Return the minutes since 1970, in standard time."""
    times = start.as_times()
    return float(times.seconds.item() + (site._lead() if times.zone else 0)) / 60

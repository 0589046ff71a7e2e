"""Radiation as pvlib expects it."""

from __future__ import annotations

from datetime import timedelta, timezone
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from .._faults import NO_LONGITUDE, warn
from .._kernels import Split, Tilted
from .._labels.call import Call
from .._labels.period import Period
from .._labels.unlabel import as_table
from .._screening import Faults
from .._time.axis import Series
from .._time.resampling import on_axis
from .site import Site, check_site

if TYPE_CHECKING:
    import pandas as pd

    from .kinds import Column, Numbers

_LIGHT = ("ghi", "dni", "dhi")
_LEVEL_PLANE = dict.fromkeys(("albedo", "tilt", "azimuth"), Series(np.zeros(())))


def to_pvlib(
    site: Site,
    year: int | None,
    ghi: Numbers | Column | pd.DataFrame,
    dni: Numbers | Column | None = None,
    dhi: Numbers | Column | None = None,
    *,
    temp_air: Numbers | Column | None = None,
    wind_speed: Numbers | Column | None = None,
    albedo: Numbers | Column | None = None,
    pressure: Numbers | Column | None = None,
    precipitable_water: Numbers | Column | None = None,
) -> pd.DataFrame:
    """Make the table of weather that pvlib's ``ModelChain.run_model`` takes.

    pvlib reads a time without a zone as UTC, and puts the sun at the stamp. So the table's times have the site's zone,
    and lie at the middle of each step.

    Parameters
    ----------
    site : Site
        The place.
    year : int or None
        The calendar year. None means all the time that pandas inputs cover.
    ghi : array_like or DataFrame
        In W/m², as means over hours or finer steps. Or a table, such as `solar_year` gives, whose columns have these
        parameters' names.
    dni, dhi : array_like, optional
        In W/m². Give both, or neither to have them from `split`.
    temp_air, wind_speed : array_like, optional
        In °C and m/s: one number, or one for each month, day, hour or step. Without them pvlib takes 20 °C and no wind.
    albedo, pressure, precipitable_water : array_like, optional
        Likewise, as a fraction, in Pa and in cm. pvlib reads them for the ground, the sun's refraction and some
        spectral models.

    Returns
    -------
    DataFrame
        A row for each step, with `ghi`, `dni`, `dhi` and whatever else was given.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> ghi = sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=4)
    >>> table = sunyear.to_pvlib(site, 2019, ghi, temp_air=10)
    >>> print(table.index[0], list(table))
    2019-01-01 00:30:00+01:00 ['ghi', 'dni', 'dhi', 'temp_air']
    """
    import pandas as pd

    from .._time.index import index_of

    given: dict[str, Any] = {"ghi": ghi, "dni": dni, "dhi": dhi, "temp_air": temp_air, "wind_speed": wind_speed}
    given |= {"albedo": albedo, "pressure": pressure, "precipitable_water": precipitable_water}
    if (table := as_table("ghi", ghi)) is not None:
        if "ghi" not in table:
            raise ValueError("the table has no column named ghi")
        given |= {
            name: table[name] for name, value in given.items() if name in table and (value is None or name == "ghi")
        }
    for name, value in given.items():
        if value is not None and np.ndim(value) > 1:
            raise ValueError(f"{name} has shape {np.shape(value)}, but to_pvlib takes one series")
    if (given["dni"] is None) != (given["dhi"] is None):
        raise ValueError("give both dni and dhi, or neither")

    job = Split("brl")
    call = Call(job, check_site(site, "to_pvlib"), Period.of_year(year), given, tuple(given)[1:])
    if site._lacks_longitude and not site._is_off_utc() and not call.axis.zone:  # or else it has been said
        warn(NO_LONGITUDE)
    call.compute_inputs()
    columns = {name: on_axis(series, call.axis) for name, series in call.inputs.items()}
    light = {name: series for name, series in call.inputs.items() if name in _LIGHT}
    if "dni" in light:  # for its checks
        call.run(Tilted("isotropic"), light | _LEVEL_PLANE)
    else:
        columns["dni"], columns["dhi"] = call.run(job, light)

    lead, axis = site._lead(), call.axis
    index = index_of(
        axis._replace(past=axis.past + axis.seconds // 2, zone=timezone(timedelta(seconds=lead)), lead=lead)
    )
    names = tuple(name for name in given if name in columns)
    for name in names[len(_LIGHT) :]:
        Faults("raise").screen(name, columns[name], lambda row: f"at {index[row]}")
    return pd.DataFrame(
        np.array([columns[name] for name in names], float).T, index, _headings(names).copy(), copy=False
    )


@lru_cache(8)
def _headings(names: tuple[str, ...]) -> pd.Index[str]:
    """Making an index of text takes as long as the split."""
    import pandas as pd

    return pd.Index(names)

"""A record's radiation under monthly factors, and the direct, diffuse, sunshine, cloud and infrared that follow."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.weather import hourly_weather
from .._catalogue import DEFAULT_SPLIT, MJ_IN_A_WH, RADIATION
from .._chain.measured import day_lengths, sun_in_hours, top_of_atmosphere
from .._faults import quietly
from .._kernels import Sun
from .._preparing.derived import dew_points, first_known
from .._screening import possible_column
from .._time.axis import Doubles
from .._time.resampling import on_axis
from .._year.clock import axis_of_rows
from .._year.gaps import FREQUENCIES
from .._year.generating import Draw
from .._year.table import Radiation
from .changes import mean_temperature
from .months import Months

_CLEAREST = 0.85  # of the extraterrestrial radiation
_SLIGHT_MISS = 0.5  # W/m², as the twilight of a polar winter may leave
_CLEARNESS_OF_SUN = 0.5  # FAO-56's b: what a day of sunshine adds to the clearness index of an overcast one
_HIGHEST_DNI = 1100  # W/m², to which a change may raise an hour
_LOW_SUN = 0.1  # cos z, under which sunshine is seldom recorded


def with_radiation(radiation: Radiation) -> pd.DataFrame:
    """Return the station's rows with this radiation in them, so that no model sees the changed weather."""
    rows = radiation.station.data.reindex(radiation.values.index)
    estimated, parts = (radiation.source == "estimated") & radiation.values.notna(), radiation.known_parts
    if radiation.components:  # those that do not add up stay too, for `solar_year` to judge
        parts = radiation.components[0].fillna(rows.filter(["dni", "dhi"]).mask(estimated, axis=0))
    weather = rows.drop(columns=[*RADIATION, "daylight_ghi", "estimated", "smooth"], errors="ignore")
    rows = weather.assign(ghi=radiation.values).join(parts.dropna(axis=1, how="all")).join(radiation.marks)
    return rows.assign(estimated=estimated.astype(float)) if estimated.any() else rows


def morphed_sun(rows: pd.DataFrame, radiation: Radiation, factors: Doubles) -> pd.DataFrame:
    """Stretch the GHI of rows `with_radiation`. What the clearest have no room for goes to the rest of their month."""
    step, site, sun = radiation.station.step, radiation.site, Sun(**radiation.sun)
    months, axis = Months(pd.DatetimeIndex(rows.index)), axis_of_rows(rows.index, step)
    old, top, factor = rows["ghi"].to_numpy(float), top_of_atmosphere(sun, site, axis)[0], months.each(factors)
    ceiling = np.maximum(_CLEAREST * top, old)
    new = np.minimum(old * factor, ceiling)
    new = months.moved(new, months.mean(old * factor - new), ceiling)
    months.refuse(
        months.usual(old * factor - new) > _SLIGHT_MISS * (1 if step == "hourly" else 24 * MJ_IN_A_WH),
        f"the change in ghi would make {{}} brighter than a clear sky, at {_CLEAREST:.0%} of the extraterrestrial",
    )
    columns = {"ghi": new, "estimated": ((factor != 1) | (rows.get("estimated", 0) == 1)).astype(float)}
    if step == "hourly":
        cos_zenith = sun_in_hours(sun, site, axis)[1][0]
        longest = (cos_zenith > _LOW_SUN).astype(float)
    else:
        cos_zenith, longest = None, on_axis(day_lengths(sun, site, axis.span), axis)[0]
    if {"dni", "dhi"} & set(rows):
        columns |= _direct_and_diffuse(rows, radiation, new, cos_zenith)
    # By Ångström's formula, the share of the day that is sunny. Cloud is taken to lose as much.
    clearing = np.nan_to_num(months.mean(new - old) / months.mean(top + 0 * old).clip(1e-9)) / _CLEARNESS_OF_SUN
    if "sunshine" in rows:
        columns["sunshine"] = months.moved(rows["sunshine"].to_numpy(float), clearing * months.mean(longest), longest)
    for name in rows.columns.intersection(["cloud", "opaque_cloud"]):
        columns[name] = _cloud(rows[name].to_numpy(float), -clearing, months, step == "hourly")
    if {"cloud", "opaque_cloud"} <= columns.keys():
        columns["opaque_cloud"] = np.where(
            columns["opaque_cloud"] > columns["cloud"], columns["cloud"], columns["opaque_cloud"]
        )
    return rows.assign(**columns)


def _cloud(old: Doubles, change: Doubles, months: Months, hourly: bool) -> Doubles:
    new = months.moved(old, change, 1)
    if not hourly:
        return new
    # A file holds tenths, and would round away a small change in every hour. So some hours change by a whole tenth.
    return np.asarray((old + np.diff(np.nancumsum(new - old).round(1), prepend=0)).clip(0, 1))


def _direct_and_diffuse(rows: pd.DataFrame, radiation: Radiation, ghi: Doubles, cos_zenith: Any) -> dict[str, Doubles]:
    """Move the ratios of the measured DNI and DHI to GHI as far as those of a decomposition model move."""

    def modelled(values: Doubles) -> Doubles:
        bare = replace(radiation, values=pd.Series(values, rows.index), components=None, known_parts=pd.DataFrame())
        with quietly():
            hours = bare.table("hourly", DEFAULT_SPLIT, Draw(), None)[["dni", "dhi"]]
        if cos_zenith is None:
            hours = hours.resample(FREQUENCIES[radiation.station.step]).mean() * (24 * MJ_IN_A_WH)
        return np.asarray(hours.to_numpy(float).T / values.clip(1e-9))

    old, dni, dhi = rows.reindex(columns=["ghi", "dni", "dhi"]).to_numpy(float).T
    ratio = np.where(old > 0, ghi / old.clip(1e-9), 1)
    new_dni, new_dhi = (np.array([dni, dhi]) * ratio + ghi * (modelled(ghi) - modelled(old)) * (old > 0)).clip(0)
    if cos_zenith is None:
        parts = {"dni": new_dni, "dhi": np.minimum(new_dhi, np.maximum(ghi, dhi * ratio))}
        return {name: values for name, values in parts.items() if name in rows}
    # DHI takes the rest, so that the three add up as well as they did. The beam leaves it half of its share.
    spare = (ghi - old + dhi * (1 - ratio / 2)) / cos_zenith.clip(1e-9)
    more_dni = np.maximum(np.minimum.reduce([new_dni - dni, spare, (_HIGHEST_DNI - dni).clip(0)]), -dni)
    return {"dni": dni + more_dni, "dhi": (dhi + ghi - old - more_dni * cos_zenith).clip(0)}


def morphed_infrared(before: pd.DataFrame, after: pd.DataFrame, step: str, site: Site) -> Doubles:
    """Scale the measured infrared as that of Clark and Allen's sky changes. The rows are consecutive."""

    def modelled(rows: pd.DataFrame) -> Doubles:
        air = mean_temperature(rows)
        cloud = first_known(possible_column(rows, "opaque_cloud"), possible_column(rows, "cloud"))
        inputs = pd.DataFrame({"temp_air": air, "temp_dew": np.minimum(dew_points(rows, air), air), "cloud": cloud})
        inputs["ghi" if step == "hourly" else "daily_total"] = possible_column(rows, "ghi")
        given: Any = inputs.set_axis(rows.index).dropna(axis=1, how="all")
        with quietly():
            hours = hourly_weather(site, None, fields=["infrared"], on_invalid="nan", **given).infrared
        return np.asarray(hours.resample(FREQUENCIES[step]).mean().reindex(rows.index), float)

    ratios = Months(pd.DatetimeIndex(before.index)).filled(modelled(after) / modelled(before))
    return np.asarray(before["infrared"].to_numpy(float) * ratios)

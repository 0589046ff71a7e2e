"""DNI and DHI in steps under an hour, where the hours' own are known."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.components import split
from .._api.minutes import subhourly
from .._api.site import Site
from .._chain.measured import sun_in_hours
from .._faults import quietly
from .._kernels import Sun
from .._time.axis import Doubles
from .clock import axis_of_rows

_HIGHEST_DNI = 1100  # W/m², to which a step may be raised


def components_in_steps(
    hours: pd.DataFrame, ghi: "pd.Series[float]", site: Site, method: Any, sun: dict[str, Any]
) -> tuple[pd.DataFrame, int]:
    """Split the steps' `ghi`, and bring them to the means of the `hours` that are more than a split of their own GHI.

    Those were measured, or keep a known total. Also return how many they are.
    """
    dni, dhi = split(site, None, ghi, method, **sun)
    steps, given = pd.DataFrame({"dni": dni, "dhi": dhi}), hours[["dni", "dhi"]].to_numpy(float)
    with quietly():  # the hours have had their warnings
        modelled = np.column_stack(split(site, None, hours["ghi"], method, **sun))
    known = (np.abs(given - modelled) > 1e-3).any(axis=1)
    if not known.any():
        return steps, 0

    def by_hour(values: Any) -> Doubles:
        return np.asarray(values, float).reshape(len(hours), -1).compress(known, axis=0)

    count = len(ghi) // len(hours)
    top, cos_zenith = (column[0] for column in sun_in_hours(Sun(**sun), site, axis_of_rows(hours.index, "hourly")))
    top_in_steps = subhourly(site, None, pd.Series(top, hours.index), 60 // count, **sun)
    height = by_hour(top_in_steps) * by_hour(cos_zenith / top.clip(1e-9))
    total, beam, mean_beam = by_hour(ghi), by_hour(dni), by_hour(hours["dni"])
    all_direct = np.divide(total, height, out=np.zeros_like(total), where=height > 0)
    beam = _with_means(beam, mean_beam, np.minimum(all_direct, np.maximum(mean_beam, _HIGHEST_DNI)))
    diffuse = _with_means((total - beam * height).clip(0), by_hour(hours["dhi"]), total)
    steps.loc[np.repeat(known, count)] = np.column_stack([beam.ravel(), diffuse.ravel()])
    return steps, int(known.sum())


def _with_means(values: Doubles, means: Doubles, ceiling: Doubles) -> Doubles:
    """Move all of a row's values the same share of their way to 0, or to the `ceiling`, which none passes."""
    change = means - values.mean(axis=1, keepdims=True)
    room = np.where(change > 0, (ceiling - values).clip(0), values)
    return np.asarray(values + room * (change / room.mean(axis=1, keepdims=True).clip(1e-9)).clip(-1, 1))

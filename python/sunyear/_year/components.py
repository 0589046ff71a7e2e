"""DNI and DHI for a station's hours: as measured where they agree with GHI, or split to keep known totals."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH
from .._faults import Notes
from .._kernels import Generate, Review
from .._labels.running import run
from .._time.axis import Series
from .clock import axis_of_rows
from .gaps import FREQUENCIES

_HIGHEST_DNI = 1415  # W/m², above the atmosphere in January
_ROUNDS = 5  # of finding the diffuse total that leaves a known DNI


def measured_components(
    rows: pd.DataFrame, ghi: "pd.Series[float]", cos_zenith: "pd.Series[float]"
) -> tuple[pd.DataFrame, str]:
    """Return `dni` and `dhi` in the hours where the rows have them and they add up to `ghi`, and NaN in the others.

    Also return any doubt about them as a whole.
    """
    given = rows.reindex(index=ghi.index, columns=["dni", "dhi"]).astype(float)
    # One follows from the other two, though under a low sun DNI would be mostly error.
    dni = given["dni"].fillna((ghi - given["dhi"]).clip(0) / cos_zenith.where(cos_zenith > 0.1))
    dhi = given["dhi"].fillna((ghi - given["dni"] * cos_zenith).clip(0))
    # The limits of the Baseline Surface Radiation Network, with a floor for faint light.
    allowed = np.maximum(ghi * np.where(cos_zenith > 0.26, 0.08, 0.15), 20)
    closes = (dhi + dni * cos_zenith - ghi).abs() <= allowed
    possible = dni.between(0, _HIGHEST_DNI) & (dhi >= 0) & ((cos_zenith > 0) | (dni == 0))
    parts, sunny = pd.DataFrame({"dni": dni, "dhi": dhi}), (ghi - dhi > 100) & dni.notna()
    if sunny.sum() >= 10 and closes[sunny].mean() < 0.5:
        doubt = "the measured dni and dhi do not add up to ghi, so ghi was split: is dni the beam on the horizontal?"
        return parts * np.nan, doubt
    return parts.where(closes & possible), ""


def keep_measured_hours(result: pd.DataFrame, parts: pd.DataFrame, doubt: str, notes: Notes) -> None:
    """Put what `measured_components` found in place of the split's values."""
    measured = parts.dropna()
    result.loc[measured.index, ["dni", "dhi"]] = measured
    lit = (result["source"] == "measured") & (result["ghi"] > 0)
    if count := int(lit[measured.index].sum()):
        notes.append(f"kept the measured DNI and DHI in {count} of {lit.sum()} hours of light")
    if doubt:
        notes.warn(doubt)


def keep_totals(
    hours: pd.DataFrame, known: pd.DataFrame, step: str, site: Site, options: dict[str, Any], notes: Notes
) -> None:
    """Bring the hours' `dni` and `dhi` to the `dhi`, or else the `dni`, of `known` days or months.

    Those go with the rows' own `ghi`, so a year that varies about long-term means keeps their shares. `options`
    are the sun and the method of the split.
    """

    def totals() -> pd.DataFrame:
        return hours[["ghi", "dni", "dhi"]].resample(FREQUENCIES[step]).mean() * (24 * MJ_IN_A_WH)

    made, axis = totals(), axis_of_rows(hours.index, "hourly")
    job = Generate(("dni", "dhi"), on_invalid="nan", **options)
    wanted = known.reindex(columns=["dhi", "dni"]).mul(made["ghi"] / known["ghi"], axis=0).where(lambda x: x >= 0)
    wanted["dni"] = wanted["dni"].where(wanted["dhi"].isna())
    rows = wanted.notna().any(axis=1).reindex(hours.index, method="ffill").to_numpy()
    for _ in range(_ROUNDS if wanted["dni"].count() else 1):
        beam = (made["ghi"] - made["dhi"]) * wanted["dni"] / made["dni"].clip(1e-9)
        diffuse = wanted["dhi"].fillna(made["ghi"] - beam).clip(0, made["ghi"])
        inputs = {
            "ghi": Series(hours["ghi"].to_numpy(), axis),
            "daily_diffuse": Series(diffuse.to_numpy(), axis_of_rows(diffuse.index, step)),
        }
        review = Review()
        for name, values in zip(job.outputs, run(job, site, axis, axis.span, inputs, review=review), strict=True):
            hours[name] = np.where(rows & ~np.isnan(values), values, hours[name])
        made = totals()
    review.tell_faults(notes.warn)
    for name in wanted.columns[wanted.count() > 0]:
        periods = f"{wanted[name].count()} {'days' if step == 'daily' else 'months'}"
        if (missed := (made[name] - wanted[name]).abs().sum()) > 0.02 * wanted[name].sum():
            notes.warn(
                f"the known {name} of {periods} does not go with their ghi, and is missed by "
                f"{missed / wanted[name].count():.1f} MJ/m² a day: check its unit, and that dni faces the sun"
            )
        else:
            notes.append(f"kept the known {name.upper()} of {periods}")

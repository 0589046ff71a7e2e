"""A station's record in another climate, by shifting and stretching each month."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from .._api.site import Site
from .._catalogue import INPUTS, STEPS, Model, one_of
from .._chain.methods import choose_methods
from .._faults import Notes
from .._preparing.stations import with_derived
from .._station import Station
from .._year.gaps import without_impossible
from .._year.year import radiation_of_rows
from .changes import Changes, checked, in_words
from .morphed_air import lacking, morphed_air
from .morphed_sky import morphed_infrared, morphed_sun, with_radiation

if TYPE_CHECKING:
    from .._api.kinds import Column, Geometry, Numbers, OnInvalid

_METHOD = "morphed by shifting and stretching each month (Belcher, Hacker and Powell, 2005)"


def morph(
    station: Station,
    site: Site | None = None,
    *,
    model: str | Model | None = None,
    keep_measured: bool = True,
    geometry: Geometry | None = None,
    solar_constant: float | None = None,
    on_invalid: OnInvalid = "raise",
    monthly_totals: Numbers | Column | None = None,
    **changes: Any,
) -> Station:
    """Give a station's weather another climate's monthly means, and keep its own sequence of days and hours.

    Each month of each year moves by just what is asked. Relative humidity and radiation stay as they were unless they
    are named. The dew point, DNI, DHI, sunshine, cloud and infrared follow. Pressure and snow do not change.

    A change that is impossible, or in a wrong unit, raises ValueError. One to a quantity that the station lacks gives a
    DataWarning.

    Parameters
    ----------
    station : Station
        Hours, days or months, of one year or many.
    site : Site, optional
        The default is the station's own. It is needed where radiation changes, or has to be estimated.
    model, keep_measured, geometry, solar_constant, on_invalid, monthly_totals : optional
        As in `solar_year`. Give them here, since radiation that was not measured is estimated from the weather as it
        was.
    **changes : float or array_like
        Each is one number, or twelve from January on.
        `temp_air` and `temp_range` (K) are added to the mean temperature and the mean daily range. `temp_max` with
        `temp_min` (K) may stand for both, or for the range alone. `relative_humidity` is added, in percentage points.
        `ghi`, `wind_speed` and `precipitation` are factors: 1.05 is 5% more. `changes_between` gives such a table.

    Returns
    -------
    Station
        For `solar_year` and `write`. Its `notes` say what was done.

    Notes
    -----
    This is the morphing of Belcher et al. (2005), by shifting and stretching each month.

    Examples
    --------
    >>> import pandas as pd, sunyear
    >>> days = pd.DataFrame({"temp_max": 14.0, "temp_min": 6.0}, pd.date_range("2019", "2019-12-31"))
    >>> future = sunyear.morph(sunyear.Station(days, "daily"), sunyear.Site(52.1), temp_air=2, temp_range=1, ghi=1.05)
    >>> future.data[["temp_max", "temp_min"]].mean().to_dict()
    {'temp_max': 16.5, 'temp_min': 7.5}
    """
    choices: dict[str, Any] = {"model": model, "keep_measured": keep_measured, "monthly_totals": monthly_totals}
    wanted, site = checked(changes), site or station.site
    chooses_radiation = model is not None or not keep_measured or monthly_totals is not None
    if not wanted and not chooses_radiation:
        return station
    if station.data.empty:
        raise ValueError("the station has no rows")
    refuse = one_of("on_invalid", on_invalid, ("raise", "nan")) == "raise"
    before = with_derived(without_impossible(station, site, refuse), site.elevation if site else None)
    rows, notes = before.data, Notes(before.notes)
    has_infrared = "infrared" in rows and bool(rows.filter(["temp_air", "temp_max"]).count().any())
    if "ghi" in wanted or chooses_radiation or has_infrared or _may_be_estimated(before, site):
        if site is None:
            raise ValueError(
                "the file does not say where the station is, and its radiation cannot be changed or kept as it is "
                "without that: give the site, as in morph(station, site, ...)"
            )
        choices |= {"geometry": geometry, "solar_constant": solar_constant, "on_invalid": on_invalid}
        radiation = radiation_of_rows(before, site, **choices)
        if radiation.quantity != "ghi":
            raise ValueError(f"a morphed year needs a model of GHI, and this one gives {radiation.quantity}")
        before = replace(radiation.station, data=with_radiation(radiation))
        rows = morphed_sun(before.data, radiation, wanted["ghi"]) if "ghi" in wanted else before.data
        # `solar_year` will say again how many rows it kept.
        notes = Notes(note for note in radiation.notes if note in before.notes or not note.startswith("kept "))
    rows = morphed_air(rows, station.step, wanted)
    if has_infrared and site and wanted:
        rows = rows.assign(infrared=morphed_infrared(before.data, rows, station.step, site))
    _describe(wanted, lacking(rows, station.step, wanted), notes)
    return replace(
        before,
        data=rows,
        notes=tuple(notes),
        record=station.record and replace(station.record, data=morphed_air(station.record.data, station.step, wanted)),
        unmorphed=station.unmorphed or before,
    )


def _may_be_estimated(station: Station, site: Site | None) -> bool:
    """Tell whether a model may make any of the radiation from the weather, which is about to change.

    Even a whole record may have a stuck sensor. But that shows only at a site, and is no reason to ask for one.
    """
    data, step = station.data, STEPS[station.step]
    if site is None and data.filter(["ghi", "daily_total", "daylight_ghi"]).notna().any(axis=1).all():
        return False
    try:
        return bool(choose_methods(None, step, {name: step for name in INPUTS if name in data}))
    except ValueError:
        return False


def _describe(changes: Changes, absent: list[str], notes: Notes) -> None:
    if applied := [in_words(name, change) for name, change in changes.items() if name not in absent]:
        notes += [_METHOD, *applied]
    for name in absent:
        notes.warn(f"the change in {name} was not made, since the station has no record of it")

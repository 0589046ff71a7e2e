"""Calibrating a model to a site's measurements."""

from __future__ import annotations

import calendar
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._api.exergy import exergy
from .._api.site import Site
from .._catalogue import EQUATIONS, FREED_BY_PAPER, INPUTS, SITE_LIMITS, Calibration, Model, Step, one_of
from .._catalogue import model as named_model
from .._catalogue.lookup import BEST
from .quality import checked
from .record import Options, Record, given_weather, make_record, steps_of, with_extremes
from .scores import SEASONS, score
from .solver import Problem, Refused, free_coefficients, is_correction, takes_any_weather

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .._api.kinds import ExergyMethod, Geometry, Grouping, MonthDays, Numbers, Target, Times, Values, Weather
_DAYS_FOR_A_FRESH_FIT = 330  # fewer leave some season unseen


def solve_model(problem: Problem, rows: Any, by: str | None) -> tuple[Model, dict[str, Any]]:
    """Return the fitted model and its coefficients' standard errors."""
    if by is None:
        values, errors = problem.solve(rows)
        return problem.model(values), dict(zip(problem.free, errors.tolist(), strict=True))
    group_of = np.arange(12) if by == "month" else (np.arange(12) + 1) % 12 // 3
    groups, solutions = group_of[problem.months], []
    for group, label in enumerate(calendar.month_name[1:] if by == "month" else SEASONS):
        try:
            solutions.append(problem.solve(rows & (groups == group), by_period=True))
        except Refused as refusal:
            raise Refused(f"in {label}, {refusal}") from None
    values, errors = np.array(solutions)[group_of].transpose(1, 2, 0)
    return problem.model(values), dict(zip(problem.free, errors.tolist(), strict=True))


def finish(problem: Problem, site: Site, by: str | None, target: str, notes: tuple[str, ...]) -> Model:
    """Fit to every usable row, and attach the fit's provenance."""
    record = problem.record
    fitted, errors = solve_model(problem, problem.usable, by)
    used = np.flatnonzero(problem.usable)
    calibration = Calibration(
        site={name: getattr(site, name) for name in SITE_LIMITS},
        period=(str(record.times[used[0]]), str(record.times[used[-1]])),
        step=record.step.adjective,
        target=target,
        by=by,
        scores=score(record.estimate(fitted)[used], record.measured[used]).to_dict(),
        standard_errors=errors,
        notes=notes,
    )
    return replace(
        fitted,
        name=fitted_name(fitted, by),
        source="fitted to the site's measurements",
        region=f"{site.latitude:g}° N, {site.longitude:g}° E",
        geometry=record.options.geometry or "accurate",
        solar_constant=record.options.solar_constant,
        calibration=calibration,
    )


def fitted_name(start: Model, by: str | None) -> str:
    """Fits go by their equation, unless the model that they start from decides which coefficients are fitted."""
    name = start.name if start.name in FREED_BY_PAPER else start.equation
    cloud = "_cloud" if is_correction(start) and "cloud" in start.inputs else ""
    return f"{name}{cloud}_fitted" + (f"_by_{by}" if by else "")


def check_choices(by: str | None, target: str) -> None:
    if by is not None:
        one_of("grouping", by, ("month", "season"))
    one_of("target", target, ("radiation", "clearness"))


def options_for(geometry: str, solar_constant: float | None, days: str) -> Options:
    return Options(geometry, solar_constant, klein=Options.is_klein(days))


def fit(
    site: Site,
    times: Times | Numbers | None,
    ghi: Values,
    model: str | Model | None = None,
    *,
    by: Grouping | None = None,
    target: Target = "radiation",
    free: Sequence[str] | None = None,
    checks: bool = True,
    days: MonthDays = "all",
    geometry: Geometry = "accurate",
    solar_constant: float | None = None,
    **weather: Unpack[Weather[Values]],
) -> Model:
    """Fit a model's coefficients to measured radiation by least squares.

    Too few or degenerate data raise ValueError.

    Parameters
    ----------
    site : Site
        The place.
    times : array_like of times or None
        The start of each month, day or hour measured. None takes them from a pandas or xarray `ghi`, or else means the
        twelve months of a typical year.
    ghi : array_like
        The measurements: MJ/m² a day for months and days, and W/m² for hours.
    model : str or Model, optional
        The equation to fit. The default is `combined` (`combined_hourly` for hours), which uses all the
        weather given, or for months `angstrom` or `hargreaves`. With under a year of measured days and no
        sunshine, it is the best worldwide model. Those are corrected, and not fitted afresh.
    by : {"month", "season"}, optional
        Fit a set of coefficients for each, as Aksoy Tırmıkçı (2022) does.
    target : {"radiation", "clearness"}, default "radiation"
        Whether errors are taken in H, or in the clearness index H/H₀, as Kaya (2012) and most papers do.
    free : sequence of str, optional
        Fit only these coefficients; the others keep the model's values.
    checks : bool, default True
        Look for a shifted clock and for drift, as `check_quality` does. Impossible values are always left
        out. Each finding gives a DataWarning, and stays in ``calibration.notes``.
    days, geometry, solar_constant : optional
        As in `monthly_ghi`. The solar constant is in W/m².
    **weather : array_like
        The inputs of `hourly_ghi`, in its units. Each has one value for each time, or a time index of its own.

    Returns
    -------
    Model
        Its `calibration` holds the standard errors and in-sample scores.

    Examples
    --------
    >>> import sunyear
    >>> sunshine = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
    >>> ghi = sunyear.monthly_ghi(sunyear.Site(39.44), "kaya_2012", sunshine=sunshine).round(1)  # as if measured
    >>> fitted = sunyear.fit(sunyear.Site(39.44), None, ghi, "angstrom", sunshine=sunshine)
    >>> print("a = {a:.2f}, b = {b:.2f}".format(**fitted.coefficients))
    a = 0.39, b = 0.21
    """
    record = make_record(site, times, ghi, weather, options_for(geometry, solar_constant, days))
    return fit_record(record, site, model, by, target, free, checks)[0]


def fit_record(
    record: Record,
    site: Site,
    model: str | Model | None,
    by: str | None,
    target: str,
    free: Sequence[str] | None,
    checks: bool,
) -> tuple[Model, Record]:
    """Return the fitted model, and what the checks left of the record."""
    check_choices(by, target)
    start = named_model(_default_for(record, free) if model is None else model)
    record, quality = checked(narrowed(record, start), checks)
    problem = Problem(record, start, free_coefficients(start, record, free), target)
    notes = quality.notes + _unfit_rows(problem)
    return finish(problem, site, by, target, notes), record


def narrowed(record: Record, start: Model) -> Record:
    """Drop the weather that a fit will not read, since faults in it do not matter."""
    terms = EQUATIONS[start.equation].terms
    if takes_any_weather(start):
        return record.reading({"temp_air", "sunshine"}.union(*terms.values()))
    # The drift check is sharper with sunshine, whatever the model.
    sound = "sunshine" in record.weather and not (record.weather["sunshine"].values > INPUTS["sunshine"].high).any()
    return record.reading({*record.task(start).inputs, *["sunshine"] * sound})


def _unfit_rows(problem: Problem) -> tuple[str, ...]:
    record = problem.record
    lost = np.count_nonzero((record.top > 0) & ~np.isnan(record.measured) & ~problem.usable)
    return (f"left out {lost} measured rows whose weather is missing, or outside the equation's range",) if lost else ()


def _default_for(record: Record, free: Sequence[str] | None) -> str:
    if record.step is Step.MONTH:
        return "angstrom" if "sunshine" in record.weather else "hargreaves"
    if record.step is Step.HOUR and "sunshine" in record.weather and record.weather["sunshine"].step is Step.HOUR:
        return "worldwide_hourly_sunshine"
    days = np.count_nonzero(~np.isnan(record.measured))
    if record.step is Step.DAY and days < _DAYS_FOR_A_FRESH_FIT and free is None:
        daily = {
            name for name, step in with_extremes(steps_of(record.weather)).items() if step in (Step.HOUR, Step.DAY)
        }
        best = next((x for x in map(named_model, BEST[Step.DAY]) if daily >= set(x.inputs)), None)
        if best and is_correction(best):
            return best.name
    hourly = any(series.step is record.step for name, series in record.weather.items() if name in ("cloud", "temp_air"))
    return "combined_hourly" if record.step is Step.HOUR and hourly else "combined"


def fit_exergy(
    site: Site,
    times: Times | Numbers | None,
    ghi: Values,
    degree: int = 1,
    *,
    sunshine: Values,
    temp_air: Values,
    method: ExergyMethod = "petela",
    sun_temperature: float = 5772.0,
    by: Grouping | None = None,
    target: Target = "clearness",
    days: MonthDays = "all",
    geometry: Geometry = "accurate",
    solar_constant: float | None = None,
) -> Model:
    """Fit exergy/H₀ as a polynomial in the sunshine fraction, as Arslanoglu (2016) does.

    H₀ is the extraterrestrial irradiation, and the exergy is that of the measured `ghi` at `temp_air`.

    Parameters
    ----------
    site, times, ghi : various
        As in `fit`. `ghi` is in MJ/m² a day.
    degree : {1, 2, 3}, default 1
        That of the polynomial.
    sunshine, temp_air : array_like
        In hours a day, and °C.
    method, sun_temperature : optional
        As in `exergy`. The sun's temperature is in kelvin.
    by, target, days, geometry, solar_constant : optional
        As in `fit`, but the default target is "clearness".

    Returns
    -------
    Model
        Given to `daily_ghi` or `monthly_ghi`, it estimates exergy in MJ/m² a day from sunshine alone.

    Examples
    --------
    >>> import sunyear
    >>> sunshine = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
    >>> ghi = sunyear.monthly_ghi(sunyear.Site(39.44), "kaya_2012", sunshine=sunshine).round(1)  # as if measured
    >>> fitted = sunyear.fit_exergy(sunyear.Site(39.44), None, ghi, sunshine=sunshine, temp_air=11)
    >>> print(fitted.quantity, "a = {a:.2f}, b = {b:.2f}".format(**fitted.coefficients))
    exergy a = 0.36, b = 0.19
    """
    if degree not in (1, 2, 3):
        raise ValueError(f"degree is {degree!r}: give 1, 2 or 3")
    check_choices(by, target)
    weather = given_weather({"sunshine": sunshine, "temp_air": temp_air})
    record, quality = checked(make_record(site, times, ghi, weather, options_for(geometry, solar_constant, days)), True)
    work = exergy(record.measured, record.rows_of("temp_air"), method, sun_temperature=sun_temperature)
    start = named_model(("angstrom", "angstrom_quadratic", "angstrom_cubic")[degree - 1])
    problem = Problem(
        replace(record, measured=np.asarray(work, float)), start, free_coefficients(start, record), target
    )
    fitted = finish(problem, site, by, target, quality.notes + _unfit_rows(problem))
    return replace(fitted, name=f"exergy_{fitted.name}", quantity="exergy")

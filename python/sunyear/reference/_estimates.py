"""The twins of the public functions."""

from collections.abc import Callable, Mapping
from datetime import date, timedelta
from functools import partial
from math import isnan, nan
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from .._api.exergy import sun_in_kelvin
from .._api.site import Site
from .._catalogue import EXERGIES, GENERATOR_CONSTANTS, INPUTS, TYPICAL_YEAR, Model, Step, one_of, usual_scatter
from .._kernels import Estimate, Outline
from .._labels.pairing import by_labels
from .._labels.period import Period
from .._labels.plain import in_period
from .._labels.unlabel import unlabel
from .._screening import Faults
from .._time.axis import DAY, Doubles, Series, Span
from .._time.resampling import on_span, with_whole_months
from ._means import Months
from ._record import KLEIN_DAYS, Run, by_month
from ._scatter import varied_hours, worldwide_days, worldwide_hours
from ._sun import Day, Place, position
from ._totals import collares_pereira_rabl, conserve, days_from_months, scale_to_months, scatter_hours
from ._twins import twin
from ._waves import Draws

Lists = Mapping[str, list[float]]
_OVER_A_DAY: dict[str, Callable[[list[float]], float]] = {"sum": sum, "max": max, "min": min, "mean": fmean}


class _Options(NamedTuple):
    step: Step
    geometry: str | None = None
    solar_constant: float | None = None
    clip: bool = True
    on_invalid: str = "raise"
    seed: int | None = None
    klein: bool = False
    scatter: str | None = None
    member: int = 0
    interannual: bool = False

    def draws(self, place: Place) -> Draws:
        return Draws(place, self.seed, self.member, self.interannual)

    def plan(self, model: str | Model | None, steps: Mapping[str, Step | None]) -> Outline:
        """The engine names the models and their steps. None of its arithmetic is used."""
        options = self.geometry, self.solar_constant, self.clip, self.on_invalid
        return Estimate(self.step, model, *options, seed=self.seed, klein=self.klein, scatter=self.scatter).outline(
            steps
        )


def _shape_of_sites(site: Site, arrays: Mapping[str, Any]) -> tuple[int, ...]:
    return np.broadcast_shapes(site.shape, *(values.shape[:-1] for values in arrays.values()))


def _given(site: Site, period: Period, weather: Mapping[str, Any]) -> dict[str, Series]:
    return in_period(site, period, {one_of("input", name, INPUTS): value for name, value in weather.items()})


def _each_site(site: Site, arrays: Mapping[str, Any], compute: Callable[[Place, Lists], Any]) -> Doubles:
    shape = _shape_of_sites(site, arrays)
    results = []
    for index in np.ndindex(shape):
        place = Place(*np.broadcast_to(site._table, (*shape, 4))[index].tolist())
        rows = {name: np.broadcast_to(x, (*shape, x.shape[-1]))[index].tolist() for name, x in arrays.items()}
        results.append(compute(place, rows))
    return np.array(results, dtype=float).reshape(*shape, *np.shape(results[0]))


def _monthly_means(values: list[float], days: list[Day]) -> list[float]:
    return [fmean(x for x, day in zip(values, days, strict=True) if day.date.month == m) for m in range(1, 13)]


def _dark_as_zero(day: Day, sunshine: list[float]) -> list[float]:
    if all(map(isnan, sunshine)):
        return sunshine
    return [0 if isnan(x) and hour.sin_altitude < 0.02 else x for x, hour in zip(sunshine, day.hours(), strict=True)]


def _restep(name: str, values: list[float], has: Step | None, wanted: Step, days: list[Day]) -> list[float]:
    if has is wanted:
        return values
    if has is Step.HOUR:
        chunks = [values[i : i + 24] for i in range(0, len(values), 24)]
        if name == "sunshine":
            chunks = [_dark_as_zero(day, chunk) for day, chunk in zip(days, chunks, strict=True)]
        values = [nan if isnan(sum(chunk)) else _OVER_A_DAY[INPUTS[name].over_a_day](chunk) for chunk in chunks]
    elif has is not Step.DAY:
        values = [values[0 if has is None else day.date.month - 1] for day in days]
    if wanted is Step.MONTH:
        return _monthly_means(values, days)
    return values if wanted is Step.DAY else [value for value in values for _ in range(24)]


def _estimate(
    task: Outline,
    options: _Options,
    steps: Mapping[str, Step | None],
    first: date,
    count: int,
    place: Place,
    given: Lists,
) -> list[float]:
    model, faults = task.model, Faults(options.on_invalid)
    if options.geometry is None:
        options = options._replace(
            geometry=model.geometry, solar_constant=options.solar_constant or model.solar_constant
        )
    run = Run(place, model, options.geometry or "accurate", options.solar_constant, options.clip, faults.blank)
    days = run.days(first, count)
    series = {
        name: _restep(name, given[source], steps[source], task.input_step, days)
        for name, source in task.sources.items()
    }
    hours = None
    if task.input_step is Step.MONTH:
        means = run.monthly(series, options.klein)
        totals = [] if options.step is Step.MONTH else _days_from_months(days, means, options)
    elif task.input_step is Step.DAY:
        totals = run.daily(days, series)
    else:
        hours = run.hourly(days, series, with_anchor=not task.totals)
        totals = [0.0036 * sum(hours[i : i + 24]) for i in range(0, len(hours), 24)]
    if task.scattered_from is not None:
        hours = None
        if task.scattered_from is Step.MONTH:
            totals = _days_from_months(days, Months(days).means(totals), options)
    if task.totals:
        totals = _estimate(task.totals, options._replace(step=Step.DAY), steps, first, count, place, given)
    if task.scaled:
        known = options._replace(step=Step.MONTH, klein=False)
        plan = known.plan("collares_pereira_rabl", {"daily_total": Step.MONTH})
        totals = scale_to_months(
            by_month(days), totals, _estimate(plan, known, steps, first, count, place, given), options.clip
        )
    if hours is not None and task.totals:
        hours = _scaled(days, hours, totals, options.clip)
        totals = [0.0036 * sum(hours[i : i + 24]) for i in range(0, len(hours), 24)]
    for fault in run.faults:
        faults.add(fault, 1)
    faults.finish()

    if options.step is Step.MONTH:
        if task.input_step is Step.MONTH:
            return means
        leap = count == 366
        return (
            [totals[n - 1 + (leap and n > 59)] for n in KLEIN_DAYS] if options.klein else _monthly_means(totals, days)
        )
    if options.step is Step.DAY:
        return totals
    if hours is not None:
        return _varied(task, days, hours, options) if task.varied else hours
    pairs = zip(days, totals, strict=True)
    if options.seed is None:
        return [value for day, total in pairs for value in collares_pereira_rabl(day, total, options.clip)]
    if options.scatter == "bendt":
        return [value for day, total in pairs for value in scatter_hours(day, total, options.clip, options.seed)]
    return [value for day, total in pairs for value in worldwide_hours(day, total, options.clip, options.draws(place))]


def _days_from_months(days: list[Day], means: list[float], options: _Options) -> list[float]:
    if options.seed is None or options.scatter == "bendt":
        return days_from_months(by_month(days), means, options.clip, options.seed)
    return worldwide_days(Months(days), means, options.clip, options.draws(days[0].place))


def _varied(task: Outline, days: list[Day], hours: list[float], options: _Options) -> list[float]:
    known_days = task.totals and task.totals.input_step is not Step.HOUR
    contrast = GENERATOR_CONSTANTS["HOURS_OF_KNOWN_DAYS" if known_days else "HOURS_FROM_CLOUD"]
    return [
        value
        for i, day in enumerate(days)
        for value in varied_hours(day, hours[24 * i : 24 * i + 24], contrast, options.clip, options.draws(day.place))
    ]


def _scaled(days: list[Day], hours: list[float], totals: list[float], clip: bool) -> list[float]:
    scaled = []
    for i, (day, total) in enumerate(zip(days, totals, strict=True)):
        tops = [hour.top for hour in day.hours()]
        shape = [
            x if isnan(x) else max(0, min(x, top)) for x, top in zip(hours[24 * i : 24 * i + 24], tops, strict=True)
        ]
        scaled += conserve(shape, tops, total / 0.0036, clip)
    return scaled


def _of_year(
    site: Site, year: int, model: str | Model | None, step: Step, klein: bool, arguments: dict[str, Any]
) -> Doubles:
    options, span = _options(step, arguments)._replace(klein=klein), Span.of_year(year)
    if options.seed is not None and options.scatter is None:
        options = options._replace(scatter=usual_scatter(model))
    given = _given(site, Period(span), arguments)
    steps = {name: series.step for name, series in given.items()}
    task = options.plan(model, steps)
    arrays = {name: on_span(given[name], span).values for name in task.inputs}
    return _each_site(site, arrays, partial(_estimate, task, options, steps, date(year, 1, 1), span.days))


def _options(step: Step, arguments: dict[str, Any]) -> _Options:
    names = ("geometry", "solar_constant", "clip", "on_invalid", "seed", "scatter")
    return _Options(step, **{name: arguments.pop(name) for name in names if name in arguments})


def hourly_ghi(site: Site, year: int, model: str | Model | None = None, **arguments: Any) -> Doubles:
    """Estimate a year of hourly GHI in plain Python, as `sunyear.hourly_ghi` does.

    Parameters
    ----------
    site, year, model : various
        As in `sunyear.hourly_ghi`.
    **arguments : various
        Its weather, in its units, and `seed`, `scatter`, `geometry`, `solar_constant`, `clip` and `on_invalid`.

    Returns
    -------
    ndarray
        Each hour's mean in W/m².

    Notes
    -----
    ``reference/_equations.py`` has the models' formulas and sources. An hour's share of its day is proportional to
    (a + b cos ω)(cos ω − cos ωs), by Collares-Pereira and Rabl (1979), in ``reference/_totals.py``.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> print(f"{sunyear.reference.hourly_ghi(site, 2019, 'angstrom', sunshine=4)[12]:.0f}")
    195
    """
    return _of_year(site, year, model, Step.HOUR, False, arguments)


def monthly_ghi(
    site: Site, model: str | Model | None = None, *, days: str = "all", year: int = TYPICAL_YEAR, **arguments: Any
) -> Doubles:
    """Estimate each month's mean day in plain Python, as `sunyear.monthly_ghi` does.

    Parameters
    ----------
    site, model, days, year : various
        As in `sunyear.monthly_ghi`.
    **arguments : various
        Its weather, in its units, and `geometry`, `solar_constant`, `clip` and `on_invalid`.

    Returns
    -------
    ndarray
        Twelve means in MJ/m² a day.

    Notes
    -----
    ``reference/_equations.py`` has the models' formulas and sources. The mean days are those of Klein (1977).

    Examples
    --------
    >>> import sunyear
    >>> print(f"{sunyear.reference.monthly_ghi(sunyear.Site(52.1), 'angstrom', sunshine=4)[5]:.1f}")
    15.4
    """
    return _of_year(site, year, model, Step.MONTH, one_of("days", days, ("all", "klein")) == "klein", arguments)


def daily_ghi(site: Site, dates: Any, model: str | Model | None = None, **arguments: Any) -> Doubles:
    """Estimate daily global irradiation in plain Python, as `sunyear.daily_ghi` does.

    Parameters
    ----------
    site, dates, model : various
        As in `sunyear.daily_ghi`, but no date may come twice.
    **arguments : various
        Its weather, in its units, and `geometry`, `solar_constant`, `clip` and `on_invalid`.

    Returns
    -------
    ndarray
        Each date's total in MJ/m².

    Notes
    -----
    ``reference/_equations.py`` has the models' formulas and sources, such as H/H₀ = a + b s of Ångström (1924) and
    Prescott (1940). ``reference/_sun.py`` has the extraterrestrial irradiation H₀.

    Examples
    --------
    >>> import sunyear
    >>> print(f"{sunyear.reference.daily_ghi(sunyear.Site(52.1), '2019-06-21', 'angstrom', sunshine=8):.1f}")
    20.5
    """
    options, period = _options(Step.DAY, arguments), Period.of_dates(unlabel("dates", dates), site._lead)
    if period.dates is None or len(np.unique(period.dates.ticks)) != period.dates.row_count:
        raise ValueError("the reference takes each date once")
    ticks, span = period.dates.ticks, period.dates.span
    series = _given(site, period, arguments)
    steps = {name: one.step for name, one in series.items()}
    task = options.plan(model, steps)
    whole = span.whole_years().axis(DAY)
    for name, (values, axis, _) in series.items():
        if task.model.step == "monthly" and axis and axis.seconds == DAY:
            series[name] = Series(with_whole_months(values, axis, whole), whole)
    result = np.full((*_shape_of_sites(site, {name: one.values for name, one in series.items()}), len(ticks)), nan)
    for part in span.years() if task.whole_years else [span]:
        inside = (ticks >= part.first) & (ticks < part.stop)
        spread = {name: on_span(series[name], part).values for name in task.inputs}
        first = date(1970, 1, 1) + timedelta(part.first)
        totals = _each_site(site, spread, partial(_estimate, task, options, steps, first, part.days))
        result[..., inside] = totals[..., ticks[inside] - part.first]
    return result[..., 0] if period.alone else result


def sun_position(site: Site, times: Any) -> tuple[Doubles, Doubles]:
    """Find the sun's position in plain Python, as `sunyear.sun_position` does.

    Parameters
    ----------
    site, times : various
        As in `sunyear.sun_position`.

    Returns
    -------
    zenith : ndarray
        Degrees from the vertical.
    azimuth : ndarray
        Degrees clockwise from north.

    Notes
    -----
    cos z = sin φ sin δ + cos φ cos δ cos ω, with the declination δ and the equation of time of Meeus (1998).
    The source is in ``reference/_sun.py``.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> zenith, azimuth = sunyear.reference.sun_position(site, "2019-06-21 12:00")
    >>> print(f"{zenith:.1f} {azimuth:.1f}")
    29.7 160.8
    """
    moments = unlabel("times", times).as_times()
    instants = np.ravel(moments.instants).astype("datetime64[us]").tolist()

    def compute(place: Place, _: Lists) -> list[tuple[float, float]]:
        lead = timedelta(hours=place.utc_offset if moments.zone is None else 0)
        return [position(place, instant - lead) if instant else (nan, nan) for instant in instants]

    both = _each_site(site, {}, compute).reshape(*site.shape, *moments.instants.shape, 2)
    return both[..., 0], both[..., 1]


def exergy(radiation: Any, temp_air: Any, method: str = "petela", *, sun_temperature: float = 5772.0) -> Doubles:
    """Find the exergy of radiation in plain Python, as `sunyear.exergy` does.

    Parameters
    ----------
    radiation, temp_air, method, sun_temperature : various
        As in `sunyear.exergy`. The air's temperature is in °C, and the sun's in kelvin.

    Returns
    -------
    ndarray
        The exergy, in the unit of `radiation`.

    Notes
    -----
    By Petela (1964), it is (1 − 4x/3 + x⁴/3) times the radiation, with x the air's temperature over the sun's.

    Examples
    --------
    >>> import sunyear
    >>> print(f"{sunyear.reference.exergy(1000, 15):.0f}")
    933
    """
    psi = twin(one_of("exergy method", method, EXERGIES))
    energy, air = np.broadcast_arrays(
        *by_labels([unlabel("radiation", radiation), unlabel("temp_air", temp_air)], "rows")[0]
    )
    kelvin = sun_in_kelvin(sun_temperature)
    pairs = zip(energy.ravel().tolist(), air.ravel().tolist(), strict=True)
    return np.array([h * psi((t + 273.15) / kelvin) for h, t in pairs]).reshape(energy.shape)

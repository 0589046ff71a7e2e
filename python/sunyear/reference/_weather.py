"""The twin of `hourly_weather`."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import partial
from math import isnan, nan
from typing import Any

import numpy as np

from .._api.site import Site
from .._api.weather import HourlyWeather, notes_on
from .._catalogue import DEFAULT_SPLIT, GENERATOR, GENERATOR_CONSTANTS, INPUTS, Model, Step
from .._kernels import Generate
from .._labels.period import Period
from .._labels.plain import in_period
from .._time.axis import Doubles, Span
from .._time.resampling import on_span
from ._air_days import AirDays
from ._air_hours import humidity_hours, temperature_hours
from ._components import split_day
from ._estimates import Lists, _each_site, _estimate, _Options, _options, _restep
from ._means import Months, Numbers, clamp, known_or, mean_of_known
from ._scatter import months_of_clearness
from ._series import _days
from ._sky import cloud_from_clearness, sky_infrared, with_diffuse_total, with_mean_cloud
from ._sun import Place
from ._vapor import as_fraction, from_fraction
from ._waves import Draws

Steps = Mapping[str, Step | None]
_MEASURES = ("relative_humidity", "temp_dew", "vapor_pressure", "vapor_pressure_deficit")


def _in_days(hours: Numbers) -> list[Numbers]:
    return [hours[start : start + 24] for start in range(0, len(hours), 24)]


class _Year:
    """One member's weather at one site."""

    def __init__(self, months: Months, ghi: list[float], given: Lists, steps: Steps, draws: Draws) -> None:
        self.months, self.ghi, self.given, self.steps, self.draws = months, ghi, given, steps, draws
        self.hours = [hour for day in months.days for hour in day.hours()]

    def _means(self, name: str) -> Iterable[tuple[slice, float]]:
        """Yield the hours of each month or day that an input has a mean for, and that mean."""
        if self.steps[name] is Step.MONTH:
            return zip((slice(24 * x.start, 24 * x.stop) for x in self.months.slices), self.given[name], strict=True)
        values = _restep(name, self.given[name], self.steps[name], Step.DAY, self.months.days)
        return ((slice(24 * i, 24 * i + 24), value) for i, value in enumerate(values))

    def parts(self) -> dict[str, Numbers]:
        ghi, days = self.ghi, zip(self.months.days, _in_days(self.ghi), strict=True)
        dni, dhi = map(
            list, zip(*(x for day, own in days for x in split_day(DEFAULT_SPLIT, day, list(own))), strict=True)
        )
        for own, mean in self._means("daily_diffuse") if "daily_diffuse" in self.steps else ():
            if not isnan(mean + sum(ghi[own])):
                dhi[own] = with_diffuse_total(self.hours[own], ghi[own], dhi[own], mean / 0.0864 * len(ghi[own]))
                dni[own] = [
                    (x - y) / hour.cos_zenith if hour.cos_zenith else 0
                    for x, y, hour in zip(ghi[own], dhi[own], self.hours[own], strict=True)
                ]
        return {"dni": dni, "dhi": dhi}

    def cloud(self) -> list[float]:
        cloud = cloud_from_clearness(self.hours, self.ghi)
        if self.steps.get("cloud") is Step.HOUR:
            return list(map(known_or, self.given["cloud"], cloud))
        anomalies = months_of_clearness(self.months, self.draws) if self.draws.interannual else None
        for i, (own, mean) in enumerate(self._means("cloud") if "cloud" in self.steps else ()):
            change = GENERATOR["month_cloud_by_clearness"][0] * anomalies[i] * mean * (1 - mean) if anomalies else 0
            cloud[own] = with_mean_cloud(cloud[own], clamp(mean + change, 0, 1))
        return cloud

    def _by_days_or_months(self, measure: str) -> dict[str, Numbers]:
        steps, days = self.steps, self.months.days
        names = [name for name in ("temp_max", "temp_min", "temp_air", measure) if name in steps]
        mixed = steps.get("temp_max") is not steps.get("temp_min")
        courses: dict[str, Numbers] = {}
        for name in names:
            values, is_extreme = self.given[name], name in ("temp_max", "temp_min")
            if steps[name] is Step.HOUR and not is_extreme:
                courses[name] = list(map(mean_of_known, _in_days(values)))
            elif steps[name] is Step.MONTH and not (is_extreme and mixed):
                courses[name] = values
            else:
                courses[name] = _restep(name, values, steps[name], Step.DAY, days)
        if steps.get("temp_air") is Step.HOUR:
            known = [[x for x in day if not isnan(x)] or [nan] for day in _in_days(self.given["temp_air"])]
            courses |= {"temp_max": list(map(max, known)), "temp_min": list(map(min, known))}
        return courses

    def air(self) -> dict[str, Numbers]:
        steps, given, numbers = self.steps, self.given, range(len(self.months.days))
        measure = next((name for name in _MEASURES if name in steps), _MEASURES[0])
        totals = [0.0036 * sum(day) for day in _in_days(self.ghi)]
        air = AirDays(self.months, totals, self._by_days_or_months(measure), measure, self.draws)
        if steps.get("temp_air") is Step.HOUR:
            temperature = given["temp_air"]
        else:
            temperature = [x for number in numbers for x in temperature_hours(air, number)]
        if steps.get(measure) is Step.HOUR:
            fractions = [
                clamp(as_fraction(measure, x, t), 0, 1) for x, t in zip(given[measure], temperature, strict=True)
            ]
        else:
            fractions = [x for i, own in enumerate(_in_days(temperature)) for x in humidity_hours(air, i, own)]
        dew = list(map(partial(from_fraction, "temp_dew"), fractions, temperature))
        if steps.get("temp_dew") is Step.HOUR:
            dew = [known_or(t if t < x else x, y) for x, t, y in zip(given["temp_dew"], temperature, dew, strict=True)]
        return {"temp_air": temperature, "temp_dew": dew, "relative_humidity": [100 * x for x in fractions]}

    def fields(self, names: Iterable[str]) -> list[Numbers]:
        made = {"ghi": self.ghi, "par": [GENERATOR_CONSTANTS["PAR_PER_JOULE"] * x for x in self.ghi], **self.parts()}
        made["cloud"] = self.cloud()
        if not made.keys() >= set(names):
            made |= self.air()
            made["infrared"] = list(map(sky_infrared, made["temp_air"], made["temp_dew"], made["cloud"]))
        return [made[name] for name in names]


def _one_site(job: Generate, options: _Options, year: int, place: Place, given: Lists) -> list[Numbers]:
    steps = job.steps
    months = Months(_days(place, year, **job.sun))
    if options.interannual:
        given = {name: values * 12 if len(values) == 1 else values for name, values in given.items()}
    if "ghi" in given:
        ghi = given["ghi"]
    else:
        plan = options.plan(job.model, {name: step for name, step in steps.items() if name in INPUTS})
        ghi = _estimate(plan, options, steps, date(year, 1, 1), len(months.days), place, given)
    return _Year(months, ghi, given, steps, options.draws(place)).fields(job.outputs)


def hourly_weather(
    site: Site,
    year: int,
    model: str | Model | None = None,
    *,
    members: int | range | None = None,
    interannual: bool = False,
    fields: Iterable[str] | None = None,
    **arguments: Any,
) -> HourlyWeather[Doubles]:
    """Generate a year of hourly weather in plain Python, as `sunyear.hourly_weather` does.

    It does not check the inputs that the model of radiation leaves alone.

    Parameters
    ----------
    site, year, model, members, interannual, fields : various
        As in `sunyear.hourly_weather`.
    **arguments : various
        Its weather, in its units, and `seed`, `scatter`, `geometry`, `solar_constant`, `clip` and `on_invalid`.

    Returns
    -------
    HourlyWeather
        The fields, as arrays.

    Notes
    -----
    The generator was fitted for sunyear. Its equations are in ``reference/_scatter.py``, ``_air_days.py`` and
    ``_air_hours.py``. Those of Kasten and Czeplak (1980), Clark and Allen (1978) and Walton (1983) are in ``_sky.py``.

    Examples
    --------
    >>> import sunyear
    >>> site = sunyear.Site(52.1, 5.18, utc_offset=1)
    >>> weather = sunyear.reference.hourly_weather(site, 2019, fields=["temp_air"], temp_max=14, temp_min=6)
    >>> print(f"{weather.temp_air.min():.0f} {weather.temp_air.max():.0f}")
    6 14
    """
    options, span = _options(Step.HOUR, arguments)._replace(interannual=interannual), Span.of_year(year)
    if options.seed is not None:
        options = options._replace(scatter=options.scatter or "worldwide")
    job = Generate(fields, model, options.geometry, options.solar_constant, seed=options.seed, interannual=interannual)
    given = in_period(site, Period(span), arguments)
    job.outline({name: Step.MONTH if interannual and not x.axis else x.step for name, x in given.items()})
    arrays = {name: on_span(given[name], span).values for name in job.steps}
    numbers = members if isinstance(members, range) else range(members or 1)
    years = np.array(
        [_each_site(site, arrays, partial(_one_site, job, options._replace(member=n), year)) for n in numbers]
    )
    result = HourlyWeather(zip(job.outputs, np.moveaxis(years[0] if members is None else years, -2, 0), strict=True))
    result.notes = notes_on(job)
    return result

"""Fit sunyear's simple models to the single stations, and test each with every station left out in turn.

python -m bench.fitting.fit_defaults
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import sunyear
from scipy.optimize import least_squares
from sunyear._calibration.quality import inspect
from sunyear._calibration.record import Options, make_record
from sunyear._calibration.solver import Problem
from sunyear._catalogue import EQUATIONS, Step

from bench.accuracy import stations

RANGE = "constant root_range root_nights high_change"
CLOUD = "constant root_height cover cover_fourth cover_height"


class Default(NamedTuple):
    equation: str
    step: Step
    rival: str  # the published default for the same inputs
    terms: str = ""  # few, and none that describes a station more than its weather


DEFAULTS = {
    "three_term": Default("three_term", Step.DAY, "angstrom"),
    "angstrom_monthly": Default("angstrom", Step.MONTH, "angstrom"),
    "combined": Default("combined", Step.DAY, "angstrom", "constant root_sun sun root_range"),
    "combined_temperature": Default("combined", Step.DAY, "hargreaves", RANGE),
    "combined_rain": Default("combined", Step.DAY, "hargreaves", RANGE + " wet rain"),
    "combined_humidity": Default(
        "combined", Step.DAY, "hargreaves", "constant root_nights nights high_change humidity humidity_squared"
    ),
    "combined_cloud": Default("combined", Step.DAY, "kasten_czeplak", "constant top cover cover_squared"),
    "supit_van_kappel": Default("supit_van_kappel", Step.DAY, "hargreaves"),
    "combined_hourly": Default(
        "combined_hourly",
        Step.HOUR,
        "zhang_huang",
        CLOUD + " warming warming_3h warming_3h_cover humidity humidity_squared humidity_cover",
    ),
    "combined_hourly_cloud": Default("combined_hourly", Step.HOUR, "kasten_czeplak", CLOUD),
}
# The forms that papers compare. They are shipped to be fitted, however they score.
FORMS = ("angstrom_logarithmic", "angstrom_exponential", "angstrom_power")
DEFAULTS |= {name: Default(name, Step.DAY, "angstrom") for name in FORMS}
WORTH_SHIPPING = 0.97  # a smaller gain is within the scatter between stations
DAILY_STATIONS = [*stations.DAILY, "Buenos Aires", "Seoul", "Golden"]
# At Buenos Aires. They are listed, so that the models' values do not move when the check for drift does.
DRIFTED_YEARS = (1964, 1965, 1968, 1969, 1990, 1991, 1992)


@cache
def record_of(name, step):
    """Return a station's checked record, averaged up to `step`."""
    site, rows = stations.load(name)
    if name == "Seoul":  # its file marks the night as missing
        dark = sunyear.sun_position(site, rows.index + np.timedelta64(30, "m"))[0].to_numpy() > 85
        rows = rows.assign(ghi=rows.ghi.mask(dark & rows.ghi.isna(), 0))
        # The released coefficients were fitted with 15 hours of humidity 0, which the reader leaves out.
        zeros = rows.relative_humidity.isna() & (rows.index != "2021-08-31 23:00")  # the one true gap
        rows = rows.assign(relative_humidity=rows.relative_humidity.mask(zeros, 0))
    if name == "Buenos Aires":
        rows = rows.assign(ghi=rows.ghi.mask(rows.index.year.isin(DRIFTED_YEARS)))
    record = inspect(make_record(site, None, rows.ghi, stations.weather_of(rows), Options()), thorough=False)[0]
    if record.step is Step.HOUR and step is not Step.HOUR:
        record = replace(record, step=Step.DAY, measured=record.measured.reshape(-1, 24).sum(1) * 0.0036)
    if step is Step.MONTH:
        days = {name: record.rows_of(name) for name, x in record.weather.items() if x.step is Step.DAY}
        months = pd.DataFrame({"ghi": record.measured, **days}, pd.DatetimeIndex(record.times)).resample("MS")
        means = months.mean().where(months.count().ge(months.size().index.days_in_month, axis=0))
        record = make_record(site, None, means.ghi, stations.weather_of(means), Options())
    return record


def problems_for(default):
    free = tuple(default.terms.split()) or EQUATIONS[default.equation].coefficients
    start = sunyear.Model("start", default.equation, dict.fromkeys(free, 1.0))
    problems = {}
    for name in stations.HOURLY if default.step is Step.HOUR else DAILY_STATIONS:
        record = record_of(name, default.step)
        have = {*record.weather, *(("temp_max", "temp_min") if name in stations.HOURLY else ())}
        if name == "Wageningen":  # its humidity is not measured, but derived from the vapour pressure
            have.discard("relative_humidity")
        if have >= set(start.inputs):
            problems[name] = Problem(record, start, free)
    return problems


def _pooled_nonlinear(problems):
    def errors(values):
        parts = [(x.record.estimate(x.model(values), clip=False) - x.record.measured)[x.usable] for x in problems]
        return np.concatenate([part / np.sqrt(len(part)) for part in parts])

    return least_squares(errors, problems[0].guess, ftol=1e-12).x


def _pooled_linear(problems):
    matrices, wanted = [], []
    for problem in problems:
        rows = problem.usable
        offset, matrix = problem.design
        matrices.append(matrix[rows] / np.sqrt(rows.sum()))
        wanted.append((problem.record.measured - offset)[rows] / np.sqrt(rows.sum()))
    return np.linalg.lstsq(np.vstack(matrices), np.concatenate(wanted), rcond=None)[0]


def pooled(problems):
    """Fit to all at once. Each station weighs the same, however long its record."""
    values = _pooled_nonlinear(problems) if problems[0].design is None else _pooled_linear(problems)
    return problems[0].model([float(f"{value:.4g}") for value in values])


def left_out(name):
    """Return, for each station, the RMSE of the default fitted without it and that of its published rival."""
    default = DEFAULTS[name]
    problems, errors = problems_for(default), {}
    for station, problem in problems.items():
        ours = problem.record.estimate(pooled([x for x in problems.values() if x is not problem]))
        rival = problem.record.estimate(sunyear.model(default.rival))
        rows = problem.usable & ~np.isnan(rival)
        errors[station] = tuple(sunyear.score(x[rows], problem.record.measured[rows]).rmse for x in (ours, rival))
    return errors


def main():
    for name, default in DEFAULTS.items():
        errors = left_out(name)
        ratio = np.mean([ours / rival for ours, rival in errors.values()])
        cells = ", ".join(f"{station} {ours:.3g}/{rival:.3g}" for station, (ours, rival) in errors.items())
        print(f"| `{name}` | `{default.rival}` | {ratio:.2f} | {'yes' if ratio < WORTH_SHIPPING else 'no'} | {cells} |")
        if ratio < WORTH_SHIPPING or name in FORMS:
            print(dict(pooled(list(problems_for(default).values())).coefficients))


if __name__ == "__main__":
    main()

"""Least squares for one model on one record, over any of its rows. The kernels supply every value."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares

from .._catalogue import EQUATIONS, FREED_BY_PAPER, Model, Step, one_of
from .._catalogue.monthly_weights import MONTHLY_NETWORKS
from .._catalogue.worldwide_weights import NETWORKS
from .._time.axis import Doubles, Span
from .record import Record, steps_of, with_extremes

# The combined models' terms overlap. A penalty worth this many rows keeps them tame on one year of
# data, and fades on many.
_RIDGE_ROWS = 2.0
# A correction is drawn towards the worldwide model, as if by this many days that agreed with it. The first line is for
# a typical day's level. The others are for each term's slope, in days on which that term is 1 above its typical value.
_LEVEL_DAYS = 15.0
_SLOPE_DAYS = {"constant": 0.0, "network": 3.5, "top": 6.0, "root_range": 30.0, "cover_squared": 1.0}
_TYPICAL_TERMS = {"constant": 1.0, "network": 0.65, "top": 0.7, "root_range": 3.2, "cover_squared": 0.45}
_SMALL_SCATTER = 0.07  # of a clear sky; days scatter about twice as much
_DAYS_IN_A_ROW = {Step.HOUR: 1 / 12, Step.DAY: 1.0, Step.MONTH: 30.0}
_PILOT_DAYS = 730
_BOUNDS: dict[str, dict[str, tuple[float, float]]] = {
    "bristow_campbell": {"tau": (0.3, 1), "b": (1e-5, 2), "c": (0.2, 4)},
    "thornton_running": {"tau": (0.3, 1), "b0": (0, 1), "b1": (0, 5), "b2": (0, 2), "wet": (0.1, 1.5)},
    "kasten_czeplak": {"c": (0, 1.5), "d": (0.2, 20)},
}


class Refused(ValueError):
    """These rows cannot determine the coefficients."""


class Solution(NamedTuple):
    values: Doubles
    errors: Doubles


class _Linearised(NamedTuple):
    values: Doubles
    residuals: Doubles
    jacobian: Doubles


def is_correction(model: Model) -> bool:
    """Tell whether a fit adjusts this model's own estimates, and does not start afresh."""
    return model.equation in NETWORKS or model.equation in MONTHLY_NETWORKS


def takes_any_weather(model: Model) -> bool:
    """Tell whether a fit gives this model a term for every input at hand."""
    return bool(EQUATIONS[model.equation].terms) and not is_correction(model)


def free_coefficients(start: Model, record: Record, free: Sequence[str] | None = None) -> tuple[str, ...]:
    equation = EQUATIONS[start.equation]
    if free is not None:
        names = [free] if isinstance(free, str) else free
        return tuple(dict.fromkeys(one_of(f"coefficient of {equation.name}", x, equation.coefficients) for x in names))
    if is_correction(start):
        return tuple(name for name, needs in equation.terms.items() if set(start.inputs) >= set(needs))
    if not equation.terms:
        return FREED_BY_PAPER.get(start.name) or tuple(x for x in equation.coefficients if x not in equation.held)
    steps = with_extremes(steps_of(record.weather))
    usable = {
        name for name, step in steps.items() if step is Step.HOUR or (step is not None and equation.step is Step.DAY)
    }
    # Measurements set the level themselves, so an anchor is left out.
    terms = tuple(name for name, needs in equation.terms.items() if usable >= set(needs) and name not in equation.held)
    if not any(equation.terms[name] for name in terms):
        inputs = dict.fromkeys(name for needs in equation.terms.values() for name in needs)
        raise Refused(f"{equation.name} needs {equation.step.adjective} values of some of {', '.join(inputs)}")
    return terms


class Problem:
    def __init__(self, record: Record, start: Model, free: tuple[str, ...], target: str = "radiation") -> None:
        self.equation, self.free = EQUATIONS[start.equation], free
        if not free:
            raise Refused(f"{start.name} has no coefficients to fit")
        # A fit replaces monthly sets with its own, and a sum of terms starts from nothing.
        means = {name: float(np.mean(x)) if name in free else x for name, x in start.coefficients.items()}
        self.start = replace(start, coefficients=dict.fromkeys(free, 1.0) if takes_any_weather(start) else means)
        # Scaling to a known total would hide the hourly model's level.
        if "daily_total" in record.weather:
            record = record.reading(record.weather.keys() - {"daily_total"})
        self.record = record
        self.guess = np.array([self.start.coefficients.get(name, 0.0) for name in free])
        # A term that is 0 reads no weather, so every free one is switched on to find the rows that have it all.
        reading = self.model(np.where(self.guess == 0, 1, self.guess)) if self.equation.terms else self.start
        self.usable = (record.top > 0) & ~np.isnan(record.measured + record.estimate(reading))
        with np.errstate(divide="ignore"):
            self.weights = (
                np.where(self.usable, 1 / record.top, 0) if target == "clearness" else np.ones(len(record.top))
            )
        smoothed = record.task(self.start).input_step is Step.MONTH and record.step is not Step.MONTH
        linear = self.equation.linear and not set(free) & set(self.equation.held)
        self._unclipped = lru_cache(8)(lambda values: record.estimate(self.model(values), clip=False))
        self._optimum: _Linearised | None = None  # of the first nonlinear fit
        self._fitted = np.zeros(len(self.usable), bool)  # and its rows
        self.design = self._design() if linear and (self.equation.terms or not smoothed) else None

    def model(self, values: Any) -> Model:
        return replace(
            self.start, coefficients={**self.start.coefficients, **dict(zip(self.free, values, strict=True))}
        )

    def _design(self) -> tuple[Doubles, Doubles]:
        """An equation that is linear in its coefficients gives its own design matrix, one unit vector at a time."""
        units = np.eye(len(self.free))
        offset = self.record.estimate(self.model(0 * self.guess), clip=False)
        return offset, np.array([self.record.estimate(self.model(unit), clip=False) - offset for unit in units]).T

    def solve(self, rows: Any, by_period: bool = False) -> Solution:
        """Fit to the usable ones of `rows`. A period may have one coefficient for its one row, as at Kartepe."""
        rows = np.flatnonzero(rows & self.usable)
        needed = len(self.free) + (not by_period or len(self.free) > 1)
        if len(rows) < needed:
            raise Refused(f"too few data: {len(rows)} usable rows, and {len(self.free)} coefficients need {needed}")
        weights, measured = self.weights[rows], self.record.measured[rows]
        if self.design is None:
            return self._nonlinear(rows, weights, measured)
        matrix, wanted = _rows_of(self.design[1], rows) * weights[:, None], (measured - self.design[0][rows]) * weights
        if is_correction(self.start):
            top, days = self.record.top[rows] * weights, _DAYS_IN_A_ROW[self.record.step]
            return correction(self.free, self.guess, matrix, wanted, top, days)
        if self.equation.terms:
            return self._ridge(matrix, wanted, self.record.top[rows] * weights)
        gram = self._gram(matrix)
        inverse = _inverse(gram)
        values = inverse @ (wanted @ matrix)
        values += inverse @ ((wanted - matrix @ values) @ matrix)  # wins back the digits that a Gram matrix loses
        return Solution(values, _errors(gram, matrix @ values - wanted))

    def _gram(self, matrix: Doubles, tolerance: float = 1e-7) -> Doubles:
        """Return the columns' inner products, if the columns are independent."""
        gram = matrix.T @ matrix
        size = np.sqrt(np.diag(gram))
        if not size.all() or np.linalg.eigvalsh(gram / np.outer(size, size))[0] < tolerance**2:
            raise Refused(f"degenerate data: the inputs vary too little to tell {', '.join(self.free)} apart")
        # Constant sunshine still gives a fraction that moves with the seasons, and a slope fitted to nothing.
        if len(self.free) > 1 and self._weather_is_constant:
            raise Refused("degenerate data: the weather is the same in every row")
        return gram

    @cached_property
    def months(self) -> Any:
        """Each row's month, from 0 in January."""
        return self.record.months % 12

    @cached_property
    def _weather_is_constant(self) -> bool:
        series = [self.record.weather[name].values for name in self.record.task(self.start).inputs]
        return bool(series) and not any(np.nanmax(x) > np.nanmin(x) for x in series)

    def _ridge(self, matrix: Doubles, wanted: Doubles, top: Doubles) -> Solution:
        """Penalise each term by its own spread, so that units do not matter."""
        gram, scale = matrix.T @ matrix, top @ top
        means = top @ matrix / scale
        spread = np.diag(gram) - scale * means**2
        varies = spread > 1e-10 * np.diag(gram)
        if not any(self.equation.terms[name] for name, kept in zip(self.free, varies, strict=True) if kept):
            raise Refused("degenerate data: the weather is the same in every row")
        kept = varies | (np.array(self.free) == "constant")
        gram = (gram + np.diag(np.where(varies, spread, 0) * _RIDGE_ROWS / len(wanted)))[np.ix_(kept, kept)]
        values, errors = np.zeros(len(self.free)), np.full(len(self.free), np.nan)
        values[kept] = _inverse(gram) @ (wanted @ matrix)[kept]
        errors[kept] = _errors(gram, matrix @ values - wanted)
        return Solution(values, errors)

    def _nonlinear(self, rows: Any, weights: Doubles, measured: Doubles) -> Solution:
        def residuals(values: Doubles) -> Doubles:
            errors: Doubles = self._unclipped(tuple(values))[rows] - measured
            return errors * weights

        limits = _BOUNDS.get(self.equation.name, {})
        low, high = np.array([limits.get(name, (-np.inf, np.inf)) for name in self.free], float).T

        def shortcut(start: _Linearised) -> Solution | None:
            """Take one Gauss-Newton step. It reaches the optimum if the errors there are those that it foresaw."""
            gram = self._gram(start.jacobian, 1e-6)
            step = -_inverse(gram) @ (start.residuals @ start.jacobian)
            values = start.values + step
            if not ((low <= values) & (values <= high)).all():
                return None
            found = residuals(values)
            surprise = np.linalg.norm(found - start.residuals - start.jacobian @ step)
            return Solution(values, _errors(gram, found)) if surprise < 0.02 * np.linalg.norm(found) else None

        if self._optimum is not None and self._fitted[rows].all():  # a fold, which lacks a few of the rows fitted
            inside = self._fitted.cumsum()[rows] - 1
            guess, errors, jacobian = self._optimum
            if solution := shortcut(_Linearised(guess, errors[inside], _rows_of(jacobian, inside))):
                return solution
        else:
            guess = self._pilot(rows).clip(low, high)
        # In a long record, a step that gains less than one row's squared error is lost in the noise.
        gain = 1 / len(rows) if len(rows) > 5 * _PILOT_DAYS else 1e-6
        result = least_squares(residuals, guess, bounds=(low, high), x_scale="jac", ftol=gain)
        if not result.success:
            raise Refused(f"the fit did not converge: {result.message}")
        jacobian = np.asfortranarray(result.jac)
        gram = self._gram(jacobian, 1e-6)
        if self._optimum is None:
            self._optimum, self._fitted[rows] = _Linearised(result.x, result.fun, jacobian), True
        return Solution(result.x, _errors(gram, result.fun))

    def _pilot(self, rows: Any) -> Doubles:
        """Return a first guess. In a long record of days, fitting two years first saves most passes over the rest."""
        record, first = self.record, int(rows[0])
        if record.step is not Step.DAY or len(rows) <= 5 * _PILOT_DAYS:
            return self.guess
        span = Span(record.span.first + first, _PILOT_DAYS)
        start = replace(record, span=span, measured=record.measured[first : first + _PILOT_DAYS])
        try:
            return Problem(start, self.start, self.free).solve(np.True_).values
        except Refused:
            return self.guess


def correction(
    terms: Sequence[str], start: Doubles, matrix: Doubles, wanted: Doubles, top: Doubles, days_in_a_row: float
) -> Solution:
    """Move from the starting values only as far as the rows bear out, so that a few months can do no harm."""
    typical = np.array([_TYPICAL_TERMS[name] for name in terms])
    days = _LEVEL_DAYS * np.outer(typical, typical) + np.diag([_SLOPE_DAYS[name] for name in terms])
    one_day = np.mean((0.75 * top) ** 2) / days_in_a_row  # the terms are shares of a clear sky
    gram, pull, trust = matrix.T @ matrix, (wanted - matrix @ start) @ matrix, 1.0
    for _ in range(2):  # rows that scatter much less than days do prove more, so the second pass yields to them
        held = gram + trust * one_day * days
        values = start + np.linalg.solve(held, pull)
        residuals = matrix @ values - wanted
        trust = np.clip(np.mean(residuals**2) / (_SMALL_SCATTER**2 * one_day), 1e-3, 1)
    return Solution(values, _errors(held, residuals))


def _rows_of(matrix: Doubles, rows: Any) -> Doubles:
    """Pick rows, keeping each column in one piece: with few columns, that is several times as fast."""
    columns: Doubles = matrix.T.take(rows, axis=1)
    return columns.T


def _inverse(gram: Doubles) -> Doubles:
    sizes = np.sqrt(np.outer(np.diag(gram), np.diag(gram)))
    inverse: Doubles = np.linalg.inv(gram / sizes) / sizes
    return inverse


def _errors(gram: Doubles, residuals: Doubles) -> Doubles:
    spare = len(residuals) - len(gram)
    variance = residuals @ residuals / spare if spare > 0 else np.nan
    errors: Doubles = np.sqrt(variance * np.abs(np.diag(_inverse(gram))))
    return errors

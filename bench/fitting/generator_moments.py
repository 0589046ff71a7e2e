"""The method of simulated moments: change weights until generated years have the statistics of the measured ones.

A month's sample understates its spread and persistence, but a generated month is understated alike, so no correction is
needed. Each statistic is matched on average and along every term, so that no kind of climate is left wrong.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

NUDGE = 0.1  # of a row's constant, for the derivatives
SHRINKAGE = 0.01  # of the other weights toward 0
LONGEST_STEP = 0.5


class Moments:
    """`statistics(weights, seed)` simulates an array like `measured`, which is (months or days, statistics)."""

    def __init__(self, rows, statistics: Callable, measured, terms, weight, fold):
        self.rows, self.statistics = rows, statistics
        self.known = ~np.isnan(measured)
        self.measured, self.terms, self.weight, self.fold = np.nan_to_num(measured), terms, weight / weight.sum(), fold

    def _errors(self, weights, seed):
        return np.nan_to_num(self.measured - self.statistics(weights, seed)) * self.known

    @cached_property
    def _whitening(self):
        return np.linalg.inv(
            np.linalg.cholesky(self.terms.T * self.weight @ self.terms + 1e-3 * np.eye(self.terms.shape[1]))
        )

    def differentiate(self, weights):
        """Every weight of a row acts through one sum, so one run gives the derivatives of all of them."""
        errors = self._errors(weights, 0)
        self.scale = np.sqrt(self.weight @ errors**2 / (self.weight @ self.known))
        nudged = ({**weights, row: np.r_[weights[row][0] + NUDGE, weights[row][1:]]} for row in self.rows)
        self.slopes = [(errors - self._errors(one, 0)) / NUDGE / self.scale for one in nudged]

    def improve(self, weights, seeds, left_out=None):
        """Take one step of Gauss and Newton's method, with the stations of a fold left out."""
        weighted = self._whitening @ (self.terms.T * (self.weight * (self.fold != left_out)))
        errors = np.mean([self._errors(weights, seed) for seed in seeds], 0) / self.scale
        jacobian = np.block(
            [[weighted * slope[:, i] @ self.terms for slope in self.slopes] for i in range(errors.shape[1])]
        )
        now = np.concatenate([weights[row] for row in self.rows])
        shrinkage = np.tile(np.r_[0, np.full(self.terms.shape[1] - 1, SHRINKAGE)], len(self.rows))
        if "temperature_spread" in self.rows:  # its last term is a network's estimate of it
            shrinkage[(self.rows.index("temperature_spread") + 1) * self.terms.shape[1] - 1] = 0
        gradient = jacobian.T @ (weighted @ errors).T.ravel() - shrinkage * now
        step = np.linalg.solve(jacobian.T @ jacobian + np.diag(shrinkage + 1e-4), gradient)
        step *= min(1, LONGEST_STEP / abs(step).max())
        return weights | dict(zip(self.rows, np.split(now + step, len(self.rows)), strict=True))

"""Ranking every model that a site's weather allows, on data that each has not seen."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from .._api.site import Site
from .._catalogue import Model, Step
from .._time.axis import Doubles
from . import table
from .candidates import Candidate, every_candidate, named_candidates
from .fitting import check_choices, finish, fitted_name, options_for, solve_model
from .quality import Quality, checked
from .record import Record, make_record
from .scores import Score, score
from .solver import Problem, Refused, free_coefficients

if TYPE_CHECKING:
    import pandas as pd
    from typing_extensions import Unpack

    from .._api.kinds import Geometry, MonthDays, Numbers, Target, Times, Values, Weather
    from .._atomic import PathLike
BEST_FEW = 10  # that are printed
_FOLDS = 5
_COVERAGE = 0.95  # of the rows, for a model to take part: those that it lacks are lost to all


@dataclass(frozen=True)
class Ranked:
    """A model's place. `score` is on rows that it was not fitted to; `in_sample` is on those that it was.

    `monthly` is `in_sample` after averaging each month's rows.
    """

    model: Model
    kind: str  # "published", "default" (sunyear's uncalibrated), "fitted" or "given" (the caller's)
    score: Score
    in_sample: Score
    monthly: Score

    @property
    def name(self) -> str:
        return self.model.name


@dataclass(frozen=True)
class Ranking(Sequence[Ranked]):
    """Models from best to worst by cross-validated RMSE. Fitted ones hold their fit to all the rows."""

    entries: tuple[Ranked, ...]
    verdict: str
    method: str
    skipped: dict[str, str]
    quality: Quality
    # The rows scored, and the best model's held-out estimates there.
    times: Any = field(repr=False, compare=False)
    measured: Doubles = field(repr=False, compare=False)
    estimated: Doubles = field(repr=False, compare=False)
    unit: str

    @property
    def best(self) -> Model:
        return self.entries[0].model

    @overload
    def __getitem__(self, index: int) -> Ranked: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Ranked]: ...
    def __getitem__(self, index: int | slice) -> Ranked | Sequence[Ranked]:
        return self.entries[index]

    def __len__(self) -> int:
        return len(self.entries)

    def __str__(self) -> str:
        width = max(len(entry.name) for entry in self[:BEST_FEW]) + 2
        rows = [f"{x.name:{width}}{x.kind:10}{x.score.rmse:9.3f}{x.in_sample.rmse:11.3f}" for x in self[:BEST_FEW]]
        rest = [f"and {len(self) - BEST_FEW} more, which table() lists"] if len(self) > BEST_FEW else []
        return "\n".join([f"{'model':{width}}{'kind':10}{'RMSE':>9}{'in sample':>11}", *rows, *rest, self.verdict])

    def table(self) -> pd.DataFrame:
        """Return every model's statistics and coefficients, as a paper would list them.

        Returns
        -------
        pandas.DataFrame
            A row for each model, best first. The fields of `Score` are over all the rows, as papers give them, and
            again with ``cv_`` over rows held out. ``monthly_mape`` is the MAPE of monthly means, and
            ``total_error`` the error of the whole record's total, both in per cent. ``coefficient_a`` and its like
            follow, with ``coefficient_a_1`` to ``coefficient_a_12`` where each month has its own.
        """
        return table.as_frame(self)

    def save_table(self, path: PathLike) -> None:
        """Write `table` to a file.

        Parameters
        ----------
        path : str or path
            Its ending gives the format. ``.csv`` has every column in full. ``.md`` (Markdown) and ``.tex`` (LaTeX)
            have the coefficients and the papers' statistics, rounded, with a caption.
        """
        table.write(self, path)

    def to_dict(self) -> dict[str, Any]:
        """Return it as plain data, for JSON."""
        entries = [
            {
                "name": entry.name,
                "kind": entry.kind,
                "score": entry.score.to_dict(),
                "in_sample": entry.in_sample.to_dict(),
                "coefficients": entry.model.to_dict()["coefficients"],
            }
            for entry in self.entries
        ]
        notes = list(self.quality.notes)
        return {
            "models": entries,
            "verdict": self.verdict,
            "method": self.method,
            "skipped": self.skipped,
            "notes": notes,
        }


class _Entrant(NamedTuple):
    model: Model
    kind: str
    held_out: Doubles
    in_sample: Doubles


def rank(
    site: Site,
    times: Times | Numbers | None,
    ghi: Values,
    *,
    models: str | Model | Iterable[str | Model] | None = None,
    target: Target = "radiation",
    checks: bool = True,
    days: MonthDays = "all",
    geometry: Geometry = "accurate",
    solar_constant: float | None = None,
    **weather: Unpack[Weather[Values]],
) -> Ranking:
    """Score models, published and fitted, on the same rows.

    Fitted models are scored by cross-validation over blocks of time, so a fit gains nothing by having many
    coefficients. One that cannot be fitted with a block held out is in `skipped`.

    Parameters
    ----------
    site, times, ghi : various
        As in `fit`. `ghi` is in MJ/m² a day for months and days, and in W/m² for hours.
    models : sequence of str or Model, optional
        The default is every model that the weather allows. A catalogue name, or a Model, is scored as it is.
        A name that ends in ``_fitted``, ``_fitted_by_season`` or ``_fitted_by_month`` is that model's `fit`.
    target, checks, days, geometry, solar_constant : optional
        As in `fit`.
    **weather : array_like
        The inputs of `hourly_ghi`, in its units.

    Returns
    -------
    Ranking
        A sequence of the models, best first, each with its scores. `best` is the winning Model, and `verdict` says
        it in words. ``table()`` gives every statistic and coefficient, and ``save_table(path)`` writes them.

    Examples
    --------
    Three rows of the comparison in Kaya (2012):

    >>> import sunyear
    >>> sunshine = [2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5]
    >>> ghi = [7.138, 10.17, 13.67, 16.254, 19.16, 21.827, 21.711, 19.447, 16.442, 11.431, 7.577, 5.962]
    >>> models = ["page_1961", "bakirci_2009", "angstrom_fitted"]
    >>> paper = {"target": "clearness", "geometry": "cooper", "solar_constant": 1353, "days": "klein"}
    >>> ranking = sunyear.rank(sunyear.Site(39.44), None, ghi, models=models, sunshine=sunshine, **paper)
    >>> ranking.table().rmse.round(2).to_dict()
    {'angstrom_fitted': 0.32, 'bakirci_2009': 1.01, 'page_1961': 1.19}
    """
    check_choices(None, target)
    named = None if models is None else named_candidates(models)
    record = make_record(site, times, ghi, weather, options_for(geometry, solar_constant, days))
    record, quality = checked(record, checks)
    record, skipped = (record, {}) if named else _without_patchy_inputs(record)
    candidates = named or every_candidate(record)
    rows = _rows_with(record, set[str]().union(*(candidate.reads(record) for candidate in candidates)))
    if rows.sum() < 3:
        raise ValueError(f"too few data: {rows.sum()} rows have both radiation and weather")
    folds, method = _folds(record, rows)
    entrants = []
    for candidate in candidates:
        try:
            entrant = _enter(candidate, record, site, target, rows, folds, quality)
            _require_coverage(~np.isnan(entrant.held_out[rows]))
            entrants.append(entrant)
        except Refused as refusal:
            skipped[candidate.name] = str(refusal)
    if not entrants:
        raise ValueError("no model can be ranked. " + " ".join(f"{name}: {why}." for name, why in skipped.items()))
    for entrant in entrants:
        rows = rows & ~np.isnan(entrant.held_out)
    scored = sorted(((_ranked(x, record, rows), x) for x in entrants), key=lambda pair: pair[0].score.rmse)
    entries = tuple(entry for entry, _ in scored)
    verdict = _verdict(entries, "W/m²" if record.step is Step.HOUR else "MJ/m²", any(x.fitted for x in candidates))
    pairs = record.times[rows], record.measured[rows], scored[0][1].held_out[rows]
    unit = "W/m²" if record.step is Step.HOUR else "MJ/m² a day"
    return Ranking(entries, verdict, method, skipped, quality, *pairs, unit)


def _ranked(entrant: _Entrant, record: Record, rows: Any) -> Ranked:
    measured, in_sample = record.measured[rows], entrant.in_sample[rows]
    starts = np.flatnonzero(np.diff(record.months[rows], prepend=-np.inf))
    means = (np.add.reduceat(x, starts) / np.diff(starts, append=len(x)) for x in (in_sample, measured))
    scores = score(entrant.held_out[rows], measured), score(in_sample, measured), score(*means)
    return Ranked(entrant.model, entrant.kind, *scores)


def _require_coverage(covered: Any) -> None:
    if covered.mean() < _COVERAGE:
        raise Refused(f"it has no estimate for {1 - covered.mean():.0%} of the rows")


def _rows_with(record: Record, inputs: Iterable[str]) -> Any:
    """Mark the daytime rows that have a measurement, and those of these inputs that the record has."""
    known = [~np.isnan(record.rows_of(name)) for name in inputs if name in record.weather]
    return np.all([record.top > 0, ~np.isnan(record.measured), *known], axis=0)


def _without_patchy_inputs(record: Record) -> tuple[Record, dict[str, str]]:
    """Drop the inputs that would cost every model its rows, and say why."""
    known = {name: int(_rows_with(record, [name]).sum()) for name in record.weather}
    patchy = [name for name, count in known.items() if count < 0.75 * max(known.values()) or not count]
    skipped = {f"models of {name}": f"{name} is known in only {known[name]} rows" for name in patchy}
    return record.reading(known.keys() - patchy), skipped


def _folds(record: Record, rows: Any) -> tuple[Any, str]:
    """Number each row's fold. Blocks are long, since neighbouring days share their weather."""
    months = record.months
    years = np.unique(months[rows] // 12)
    if len(years) >= _FOLDS:
        blocks, method = np.searchsorted(years, months // 12) * _FOLDS // len(years), "consecutive years"
    elif len(np.unique(months[rows])) >= 2 * _FOLDS:  # dealt in turn, so that no fit misses a whole season
        blocks, method = np.searchsorted(np.unique(months[rows]), months) % _FOLDS, "whole months"
    else:
        blocks, method = (np.cumsum(rows) - 1) * _FOLDS // rows.sum(), "consecutive rows"
    return blocks, f"{len(np.unique(blocks[rows]))}-fold cross-validation over {method}"


def _enter(
    candidate: Candidate, record: Record, site: Site, target: str, rows: Any, folds: Any, quality: Quality
) -> _Entrant:
    """A fit has all the rows that it can use, as in `fit`, though it is scored on `rows` alone."""
    start, fitted, by = candidate
    if not fitted:
        estimates = record.estimate(start)
        return _Entrant(start, candidate.kind, estimates, estimates)
    problem = Problem(record, start, free_coefficients(start, record), target)
    _require_coverage(problem.usable[rows])
    model = finish(problem, site, by, target, quality.notes)
    held_out = np.full(len(rows), np.nan)
    for fold in np.unique(folds[rows]):
        try:
            partial, _ = solve_model(problem, folds != fold, by)
        except Refused as refusal:
            raise Refused(f"it cannot be cross-validated: with a block held out, {refusal}") from None
        held_out[folds == fold] = record.estimate(partial)[folds == fold]
    return _Entrant(model, candidate.kind, held_out, record.estimate(model))


def _verdict(entries: tuple[Ranked, ...], unit: str, tried_a_fit: bool) -> str:
    def cite(entry: Ranked) -> str:
        return f"{entry.name} (RMSE {entry.score.rmse:.3g} {unit})"

    best = entries[0]
    first = {kind: next((x for x in entries if x.kind == kind), None) for kind in ("published", "fitted")}
    if first["fitted"] is None:
        return f"Use {cite(best)}." + " The data are too few to test a local calibration." * tried_a_fit
    if best.kind != "fitted":
        rival = cite(first["fitted"])
        return f"Use {cite(best)}: this {best.kind} set beats every local calibration, the best being {rival}."
    text = f"Use {cite(best)}" + (
        f"; the best published set is {cite(first['published'])}." if first["published"] else "."
    )
    # The same equation can lose by being fitted, when the sensor or the climate has changed.
    for entry in entries:
        own = next(x for x in entries if x.model.equation == entry.model.equation)
        if entry.name == fitted_name(entry.model, None) and own.kind == "published":
            text += f" The published {own.name} beats its equation's local calibration."
    return text

"""The models that a ranking tries: all that the weather allows, or those that the user names."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from .._catalogue import BY_NAME, EQUATIONS, PUBLISHED, Model, Step, models, one_of
from .._catalogue.monthly_weights import MONTHLY_NETWORKS
from .fitting import fitted_name
from .record import Record, steps_of, with_extremes
from .solver import takes_any_weather

_SEASONAL = {
    "angstrom": ("season", "month"),
    "hargreaves": ("season", "month"),
    "aksoy_tirmikci_2022_yearly": ("month",),
}
_FITTED = re.compile(r"(.+)_fitted(?:_by_(month|season))?")
# The catalogue's first model of each equation.
_OF_EQUATION = {model.equation: model for model in reversed(models())}


class Candidate(NamedTuple):
    """A model to be scored as it is, or the start of a fit."""

    model: Model
    fitted: bool = False
    by: str | None = None

    @property
    def name(self) -> str:
        return fitted_name(self.model, self.by) if self.fitted else self.model.name

    @property
    def kind(self) -> str:
        if self.fitted:
            return "fitted"
        return "published" if self.model in PUBLISHED else "default" if self.model.name in BY_NAME else "given"

    def reads(self, record: Record) -> set[str]:
        """Raise ValueError if the record lacks an input."""
        if not (self.fitted and takes_any_weather(self.model)):
            return set(record.task(self.model).inputs)
        inputs = set[str]().union(*EQUATIONS[self.model.equation].terms.values())
        return inputs | ({"temp_air"} if "temp_max" in inputs and "temp_max" not in record.weather else set())


def _allowed(record: Record) -> Iterator[Model]:
    steps = with_extremes(steps_of(record.weather))
    for model in models():
        # Without hourly temperature, a model of its change from hour to hour would only see zeros.
        # And a day's sunshine does not say which hours had it.
        by_the_hour = {"temp_air", "sunshine"}.intersection(model.inputs if model.step == "hourly" else ())
        # On days, one gap would cost every model the whole month.
        if model.equation in MONTHLY_NETWORKS and Step.MONTH not in (record.step, steps.get("temp_max")):
            continue
        if steps.keys() >= set(model.inputs) and all(steps[name] is Step.HOUR for name in by_the_hour):
            yield model


def every_candidate(record: Record) -> list[Candidate]:
    allowed = list(_allowed(record))
    # A fit drops the anchor, and so is that of cloud_hourly.
    starts = [x for x in allowed if x.coefficients and x.equation not in ("anchored_hourly", "combined_hourly")]
    # Of the three sets for Kartepe, a fit keeps only their form.
    starts = [x for x in starts if not x.name.startswith("aksoy_tirmikci")]
    starts += [BY_NAME["combined"]] if record.weather.keys() - {"daily_total"} else []
    starts += [BY_NAME["combined_hourly"]] if Step.HOUR in steps_of(record.weather).values() else []
    fits = [Candidate(start, True) for start in starts]
    fits += [Candidate(model, True, by) for model in allowed for by in _SEASONAL.get(model.name, ())]
    by_name: dict[str, Candidate] = {}
    for candidate in (*map(Candidate, allowed), *fits):
        by_name.setdefault(candidate.name, candidate)
    return list(by_name.values())


def _candidate(choice: str | Model) -> Candidate:
    if isinstance(choice, Model):
        if choice.quantity != "ghi":
            raise ValueError(f"{choice.name} estimates {choice.quantity}, and a ranking is of radiation")
        changed = BY_NAME.get(choice.name, choice) != choice
        return Candidate(replace(choice, name=f"{choice.name}_given") if changed else choice)
    if isinstance(choice, str) and (match := _FITTED.fullmatch(choice)):
        starts = _OF_EQUATION | BY_NAME
        return Candidate(starts[one_of("model", match[1], starts)], True, match[2])
    return Candidate(BY_NAME[one_of("model", choice, BY_NAME)])


def named_candidates(choices: str | Model | Iterable[str | Model]) -> list[Candidate]:
    by_name: dict[str, Candidate] = {}
    for candidate in map(_candidate, [choices] if isinstance(choices, str | Model) else choices):
        first = by_name.setdefault(candidate.name, candidate)
        if first != candidate and not (first.fitted and candidate.fitted):
            raise ValueError(f"two of the models are named {candidate.name}: give each a name of its own")
    if not by_name:
        raise ValueError("models is empty: name some, or leave it out to rank them all")
    return list(by_name.values())

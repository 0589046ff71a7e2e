"""What was done in each block, added up, and put into words."""

from collections import Counter
from dataclasses import dataclass, field

from .._catalogue import Step
from .._chain.methods import Method
from .._faults import warn
from .._preparing.overshoots import mended_in_words
from .._system import quoted
from .plan import Plan

_TOO_DULL = 0.04  # of what reaches the top of the atmosphere; a mean hour taken for a day is below it
_TOO_OFTEN = 0.2  # of the measurements above zero
_ENOUGH_SUN = 5e7  # J/m² above the atmosphere, in all, to judge a unit by


@dataclass
class Tally:
    filled: Counter[Method] = field(default_factory=Counter)  # the values that each gave
    forgiven: Counter[str] = field(default_factory=Counter)  # by variable
    first_invalid: str = ""  # of the weather that a model refused
    missing: int = 0
    lit: int = 0  # measurements above zero
    impossible: int = 0
    first_impossible: str = ""
    arrived: float = 0.0  # J/m² measured, and above the atmosphere at the same times
    offered: float = 0.0

    def add(self, other: "Tally") -> None:
        self.first_impossible = self.first_impossible or other.first_impossible
        self.first_invalid = self.first_invalid or other.first_invalid
        for name in ("filled", "forgiven", "missing", "lit", "impossible", "arrived", "offered"):
            setattr(self, name, getattr(self, name) + getattr(other, name))

    def check(self, plan: Plan) -> None:
        """Raise if the result as a whole cannot be right."""
        measured = plan.sources.get("ghi") or plan.sources.get("daily_total")
        if measured is not None:
            name, unit = measured.variable.name, measured.variable.unit
            if self.impossible > max(_TOO_OFTEN * self.lit, 1):
                raise ValueError(
                    f"{self.impossible} values of {name} are impossible, such as {self.first_impossible}. "
                    f"Check its unit ({unit}), --utc-offset, --stamp and --since-midnight, or give --ignore-measured"
                )
            if self.offered > _ENOUGH_SUN and self.arrived < _TOO_DULL * self.offered:
                raise ValueError(
                    f"{name} is only {self.arrived / self.offered:.1%} of what reaches the top of the atmosphere, "
                    f"so its unit is not {unit}. For daily means of hourly sums, "
                    f"give --variable {quoted(f'ghi={name}:J/m2/h')}"
                )
        if not self.filled:
            names = " and ".join(source.variable.name for source in plan.sources.values())
            raise ValueError(f"nothing could be worked out from {names}: {self.first_invalid or 'is it all missing?'}")

    def account(self, plan: Plan) -> list[str]:
        """Return the lines that name the models and the variables that they read."""
        used = [(method, self.filled[method]) for method in plan.methods if method in self.filled]
        unit = "hours" if plan.settings.step is Step.HOUR or "ghi" in plan.sources else "days"
        inputs = dict.fromkeys(name for method, _ in used for name in method.inputs)
        said = [f"{name} from {' and '.join(plan.sources[x].said for x in plan.origins(name))}" for name in inputs]
        lines = [f"variables: {'; '.join(said) or 'none'}"]
        for method, count in used:
            lines.append(
                f"estimated {count} {unit} with {method.label}" if method.models else f"kept {count} measured {unit}"
            )
        lines += mended_in_words(self.forgiven)
        if self.missing:
            leap = ", or are on 29 February, which the noleap calendar lacks" * (plan.calendar == "noleap")
            lines.append(f"{self.missing} values are missing: they have no weather{leap}")
        return lines

    def give_warnings(self) -> None:
        if self.impossible:
            warn(f"left out {self.impossible} impossible measurements of radiation, such as {self.first_impossible}")
        if self.first_invalid:
            warn(f"impossible values were taken as missing. The first: {self.first_invalid}")

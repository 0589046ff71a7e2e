"""Choosing how radiation is got, and what stands in where that leaves a gap."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from .._catalogue import ANCHOR_REACH, EQUATIONS, INPUTS, Model, Step
from .._kernels import Estimate

Steps = Mapping[str, Step | None]


@dataclass(frozen=True)
class Method:
    label: str
    inputs: tuple[str, ...]
    models: tuple[Model, ...] = field(default=(), compare=False)  # none for measurements that are kept as they are

    @property
    def margin(self) -> int:
        """The days that it reads on either side of its own. One is for the hours around midnight."""
        equations = [EQUATIONS[model.equation] for model in self.models]
        days = [max(x.back, x.ahead) / (24 if x.step is Step.HOUR else 1) for x in equations]
        days += [ANCHOR_REACH for x in equations if x.anchors]
        return 1 + math.floor(max(days, default=0))

    @property
    def smooth_from(self) -> Step | None:
        """The step of a model whose hours vary less than real ones. Hourly sunshine gives them their variation."""
        if not self.models:
            return None
        if EQUATIONS[self.models[0].equation].step is not Step.HOUR:
            return Step.DAY
        return None if "sunshine" in self.models[0].inputs else Step.HOUR

    @property
    def by_months(self) -> bool:
        return any(EQUATIONS[model.equation].step is Step.MONTH for model in self.models)


def _method(model: str | Model | None, step: Step, steps: Steps) -> Method:
    """Name the model that `hourly_ghi` or `daily_ghi` will use, and the inputs that it reads."""
    task = Estimate(step, model).outline(steps)
    models = (task.model, task.totals.model) if task.totals else (task.model,)
    return Method(" scaled to ".join(one.name for one in dict.fromkeys(models)), tuple(task.inputs), models)


def choose_methods(model: str | Model | None, step: Step, steps: Steps) -> list[Method]:
    """Return the methods, best first. A named model is the only one."""
    weather = {name: has for name, has in steps.items() if name in INPUTS and name != "daily_total"}
    total = {"daily_total": steps["daily_total"]} if "daily_total" in steps else {}
    methods = [Method("measurements", ("ghi",))] if "ghi" in steps else []
    if model is not None:
        return [*methods, _method(model, step, weather | total)]
    if total and step is Step.DAY and total["daily_total"] is Step.DAY:
        methods.append(Method("measurements", ("daily_total",)))
    elif total:
        methods += [_method(None, step, weather | total), _method(None, step, total)]
    queue, seen = [frozenset(weather)], set()
    for names in queue:
        try:
            method = _method(None, step, {name: has for name, has in weather.items() if name in names})
        except ValueError:
            if not methods:
                raise
            continue
        if method.inputs not in seen:
            seen.add(method.inputs)
            methods.append(method)
            queue += [names - {lost} for lost in method.inputs]
    return list(dict.fromkeys(methods))

"""Stamps that keep to a step but for a few seconds or a few rows."""

from typing import Any

import numpy as np

from ..._time.axis import DAY, HOUR, Doubles

_STEPS = 60 * np.array([1, 2, 3, 5, 6, 10, 12, 15, 20, 30, 60])
WANDER = 150  # seconds, at most


def past(seconds: Any, phase: float, step: float) -> Any:
    """Return how far each is after the nearest moment that lies `phase` past a whole step."""
    return (seconds - phase + step / 2) % step - step / 2


def usual_phase(seconds: Doubles, step: float) -> float:
    """Return the median of how far the stamps are past a whole step, from minus half a step to half."""
    some = seconds[:: len(seconds) // 1000 + 1]
    middle = np.angle(np.exp(2j * np.pi * (some % step) / step).sum()) * step / (2 * np.pi)
    return float(past(np.round(middle + np.quantile(past(some, middle, step), 0.5, method="lower")), 0, step))


def _among(values: Doubles, others: Doubles) -> Any:
    """Mark those that are among the others, or that came before."""
    firsts = np.unique(values, return_index=True)[1]
    return np.isin(values, others) | ~np.isin(np.arange(len(values)), firsts)


def on_their_step(seconds: Doubles) -> tuple[Doubles, Any]:
    """Move each stamp to the moment that it stands for, and mark the odd rows between hours that have a row already."""
    unmoved = seconds, np.zeros(len(seconds), bool)
    if not (seconds % HOUR).any():
        return unmoved
    stamps, back = np.unique(seconds, return_inverse=True)
    usual = min(float(np.median(np.diff(stamps))), HOUR) if len(stamps) > 3 else 0
    step = float(_STEPS[abs(_STEPS - usual).argmin()])
    if abs(usual - step) > step / 10:
        return unmoved
    phase, slack = usual_phase(stamps, step), min(step / 4, WANDER)
    wanders = np.count_nonzero(past(stamps, phase, step)) > len(stamps) / 2
    if abs(phase) <= (slack if wanders else 15):
        phase = 0
    elif wanders or abs(past(phase, 0, 60)) <= 15:
        phase = 60 * round(phase / 60)
    off = past(stamps, phase, step)
    moved, odd = stamps - off, abs(off) > slack
    odd[~odd] = _among(moved[~odd], stamps[:0])
    if odd.sum() > max(1, len(stamps) / 10):
        return unmoved
    # A row that is far off takes the nearer of the two moments around it, or else the other, if no row has it.
    for choice in (moved.copy(), moved + step * np.where(off < 0, -1, 1)):
        rows = np.flatnonzero(odd)
        free = rows[~_among(choice[rows], moved[~odd])]
        moved[free], odd[free] = choice[free], False
    moved[odd] = stamps[odd]
    # More than a few are special reports, and finer rows are averaged whatever their length.
    strays = step == HOUR and phase % (HOUR / 2) == 0 and odd.sum() <= max(1, len(stamps) / 50)
    return moved[back], (odd & strays)[back]


def end_at_midnight(seconds: Doubles) -> bool:
    """Tell whether the rows run from one step after a midnight to another midnight."""
    first, last = seconds.min(), seconds.max()
    if last % DAY or not 0 < first % DAY <= HOUR or len(seconds) < 24:
        return False
    return bool(np.median(np.diff(np.unique(seconds))) == first % DAY)

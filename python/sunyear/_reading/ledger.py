"""What became of each line and column of a file, and what the reader has to tell of it."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from .._time.axis import Ticks

USED, UNEXPLAINED = "used", "for no known reason"


@dataclass
class Log:
    notes: list[str] = field(default_factory=list)  # what was done with a sound file
    warnings: list[str] = field(default_factory=list)  # what is wrong with it, or in doubt


class Ledger(Log):
    """Every line starts unexplained. One that is still so at the close gives a warning, so none is lost in silence.

    Lines count from 1. A line that holds several rows is used if any of them is.
    """

    def __init__(self, lines: int) -> None:
        super().__init__()
        self._reasons = [UNEXPLAINED, USED]
        self._fates = np.zeros(lines + 1, np.uint8)  # each line's place among the reasons
        self.columns: dict[int, str] = {}  # by position: `USED`, or why not

    def enter(self, lines: Ticks, reason: str) -> None:
        """Count lines that need no word, such as blank ones, or that the caller speaks of itself."""
        if reason not in self._reasons:
            self._reasons.append(reason)
        self._fates[lines] = self._reasons.index(reason)

    def leave_out(self, lines: Ticks, reason: str, doubtful: bool = False) -> None:
        """Count lines, and tell of them. The `reason` follows the words "left out 3 lines"."""
        if len(lines):
            self.enter(lines, reason)
            count = f"{len(lines)} lines" if len(lines) > 1 else "1 line"
            (self.warnings if doubtful else self.notes).append(f"left out {count} {reason}, from line {lines.min()}")

    def skip_faulty(self, lines: Ticks, fault: str, rows: int) -> None:
        """Let a few faulty rows go. Many mean that the file was misunderstood."""
        if len(lines) > rows // 50:
            raise ValueError(fault)
        self.enter(lines, "with a fault")
        self.warnings.append(f"left out {len(lines)} of {rows} rows: {fault}")

    def unexplained(self, besides: Ticks) -> Ticks:
        still_open = self._fates == 0
        still_open[0] = still_open[besides] = False
        return np.flatnonzero(still_open)

    def close(self, used: Ticks) -> None:
        self.enter(used, USED)
        self.leave_out(self.unexplained(used), UNEXPLAINED, doubtful=True)

    def counts(self) -> Counter[str]:
        """Return how many lines were used, and how many left out for each reason."""
        return +Counter(dict(zip(self._reasons, np.bincount(self._fates[1:]).tolist(), strict=False)))

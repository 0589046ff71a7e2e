"""A negative code for a day without rain or snow, as Finland's and other services write."""

import numpy as np

from ..._time.axis import Doubles
from ..ledger import Log

DRY = ("precipitation", "snow_depth")


def without_dry_code(name: str, values: Doubles, log: Log) -> Doubles:
    """A code for a gap is rare, or comes in a few long runs, and leaves the dry rows their zeros."""
    coded = values < 0
    codes = np.unique(values[coded])
    if len(codes) != 1:
        return values
    code, share = codes[0], coded.sum() / np.count_nonzero(~np.isnan(values))
    scattered = name == "snow_depth" or np.count_nonzero(np.diff(coded)) > max(2, coded.sum() / 20)
    if code == -1 and share >= 0.1 and scattered and coded.sum() >= np.count_nonzero(values == 0) / 2:
        log.notes.append(f"took the {coded.sum()} values of -1 in {name} for none. If they are gaps, give --missing -1")
        return np.where(coded, 0, values)
    if code == -1 or (share >= 0.2 and scattered and not (values == 0).any()):
        log.warnings.append(
            f"{name} is {code:g} in {coded.sum()} rows. If that marks a dry row or a trace, write 0 in its place: "
            f"--missing {code:g} is only for gaps"
        )
    return values

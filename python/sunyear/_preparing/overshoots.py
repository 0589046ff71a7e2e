"""Values just past what is possible, as a sensor's offset, packing, regridding and a model's arithmetic leave them."""

from collections.abc import Callable, Collection
from typing import Any

from .._catalogue import MJ_IN_A_WH, QUANTITIES, RADIATION, Step
from .._time.axis import Doubles

_CROSSED_EXTREMES = 3.0  # °C
_OVER_ICE = 200  # %: climate models state humidity over ice below freezing, where air can hold far more


def forgive(quantity: str, values: Doubles, step: Step | None, codes: Any = False) -> int:
    """Move small overshoots to their limit, in place, and count them. Larger ones, and the marked `codes`, stay."""
    row = QUANTITIES["ghi" if quantity == "daily_total" else quantity]
    slack = row.overshoot * (24 * MJ_IN_A_WH if quantity in RADIATION and step is not Step.HOUR else 1)
    if not slack:
        return 0
    near = row.rules_out(values) & (values >= row.low - slack) & (values <= row.high + slack) & (codes ^ True)
    values[near] = values[near].clip(row.low, row.high)
    return int(near.sum())


def forgive_beside(name: str, alike: Collection[str], values_of: Callable[[str], Doubles]) -> int:
    """Do as `forgive` for what shows only beside the inputs of the same step, which are `alike`."""
    if name in ("temp_max", "temp_min") and "temp_max" in alike and "temp_min" in alike:
        # Extremes cross a little where they were interpolated, adjusted or observed apart.
        highest, lowest = values_of("temp_max"), values_of("temp_min")
        crossed = (lowest > highest) & (lowest <= highest + _CROSSED_EXTREMES)
        highest[crossed], lowest[crossed] = lowest[crossed], highest[crossed]
        return int(crossed.sum())
    coldest = next((other for other in ("temp_min", "temp_air") if other in alike), None)
    if name == "relative_humidity" and coldest and ((humidity := values_of(name)) > 100).any():
        frozen = (humidity > 100) & (humidity <= _OVER_ICE) & (values_of(coldest) < 0)
        humidity[frozen] = 100
        return int(frozen.sum())
    return 0


def mended_in_words(names: Collection[str]) -> list[str]:
    return [f"mended slight overshoots in {', '.join(sorted(names))}"] if names else []

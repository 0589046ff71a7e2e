"""Values just past what is possible, as packing, regridding and a model's own arithmetic leave them."""

from .._catalogue import QUANTITIES, Step
from .._time.axis import Doubles

_ABOVE_ATMOSPHERE = 1.0  # MJ/m² a day: twilight, and a model's simpler orbit
_CROSSED_EXTREMES = 3.0  # °C
_OVER_ICE = 200  # %: climate models state humidity over ice below freezing, where air can hold far more


def forgive(quantity: str, values: Doubles, step: Step | None) -> int:
    """Move small overshoots to their limit, in place, and count them. Larger ones stay, to be refused."""
    row = QUANTITIES["ghi" if quantity == "daily_total" else quantity]
    low, high, slack = row.low, row.high, row.overshoot * (0.0864 if row.name == "ghi" and step is not Step.HOUR else 1)
    if not slack:
        return 0
    near = ((values < low) & (values >= low - slack)) | ((values > high) & (values <= high + slack))
    values[near] = values[near].clip(low, high)
    return int(near.sum())


def forgive_crossing(highest: Doubles, lowest: Doubles) -> int:
    """Swap a day's extremes where they cross a little, as those interpolated or adjusted apart do."""
    crossed = (lowest > highest) & (lowest <= highest + _CROSSED_EXTREMES)
    highest[crossed], lowest[crossed] = lowest[crossed], highest[crossed]
    return int(crossed.sum())


def forgive_frost(humidity: Doubles, temperature: Doubles) -> int:
    frozen = (humidity > 100) & (humidity <= _OVER_ICE) & (temperature < 0)
    humidity[frozen] = 100
    return int(frozen.sum())


def forgive_totals(totals: Doubles, top: Doubles) -> int:
    near = (totals > top) & (totals <= top + _ABOVE_ATMOSPHERE)
    totals[near] = top[near]
    return int(near.sum())

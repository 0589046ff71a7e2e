"""The words for what the engine finds. _catalogue/statuses.py lists its refusals, reasons and doubts."""

import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from ._catalogue import GHI, SUNSHINE_IN_AN_HOUR, WEATHER_INPUTS, Model, Quantity, Step
from ._catalogue.statuses import DOUBTS, REASONS, REFUSALS

NO_TIMES = "the inputs have no times of their own: give the year or the dates"
NO_LONGITUDE = "the site has no longitude, so it is taken to lie at 0° and its hours may be wrong: give the longitude"

NO_SEED = "scatter, members and interannual each need a seed: give one, such as seed=0"
BENDT_HAS_NO_MEMBERS = "Bendt's scatter makes one year from a seed: members and interannual need the worldwide scatter"

_OTHER_UNITS = {
    "relative_humidity": "is never above {:g}: a fraction? multiply by 100",
    "vapor_pressure": "is never above {:g}: hPa or kPa? give Pa",
    "vapor_pressure_deficit": "never averages more than {:.3g} in a month: hPa or kPa? give Pa",
    "daily_total": "never passes {:.0%} of what reaches the top of the atmosphere: kWh/m²? multiply by 3.6",
}

LEAVE_A_GAP = "--on-invalid nan leaves a gap there"


class DataWarning(UserWarning):
    """Some data were left out, or look wrong.

    Examples
    --------
    >>> import warnings, sunyear
    >>> with warnings.catch_warnings(record=True) as caught:
    ...     warnings.simplefilter("always", sunyear.DataWarning)  # or "error", to stop at the first
    ...     totals = sunyear.daily_ghi(sunyear.Site(52.1), ["2019-06-21", "2019-06-22"], cloud=[0, 8], on_invalid="nan")
    >>> caught[0].category.__name__
    'DataWarning'
    """


_QUIET = ContextVar("quiet", default=False)


@contextmanager
def quietly() -> Iterator[None]:
    """Give no DataWarning meanwhile. Unlike a filter of warnings, this leaves other threads alone."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


def warn(message: str) -> None:
    """Warn at the caller's line."""
    if _QUIET.get():
        return
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("sunyear."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, DataWarning, stacklevel=level)


class Notes(list[str]):
    """What was done to a record, for the caller to pass on."""

    def warn(self, message: str) -> None:
        self.append(message)
        warn(message)


def doubts_in_words(doubts: int, model: Model | None = None, longitude: float = 0, utc_offset: float = 0) -> list[str]:
    name, region = (model.name, model.region) if model else ("", "")
    texts = [text for bit, text in enumerate(DOUBTS.values()) if doubts >> bit & 1]
    return [text.format(model=name, region=region, longitude=longitude, utc_offset=utc_offset) for text in texts]


def warn_of(doubts: int, model: Model | None, longitude: float, utc_offset: float) -> None:
    for message in doubts_in_words(doubts, model, longitude, utc_offset):
        warn(message)


def blanks_in_words(count: int, first: str) -> str:
    counted = "1 impossible value was" if count == 1 else f"{count} impossible values were"
    return f"{counted} taken as missing. The first: {first}"


def no_plan(refusal: int, model: Model | None, given: Sequence[str], absent: Sequence[str]) -> str:
    return list(REFUSALS.values())[refusal].format(
        model=model.name if model else "the model",
        given=" and ".join(given) or "no weather",
        listed=", ".join(given) or "nothing",
        absent=" and ".join(absent),
    )


def wrong_length(name: str, length: int, axes: int, days: int, year: int | None) -> str:
    if year is None:
        return f"{name} has {length} values, but there are {days} dates: give one a date, or 24, or 12 for the months"
    if length in (365, 366, 8760, 8784):
        kind = "is a leap year" if days == 366 else "is not a leap year"
        return f"{name} has {length} values, but {year} {kind} and needs {days if length < 400 else 24 * days}"
    return (
        f"{name} has {length} values{' on its last axis' if axes > 1 else ''}: {year} needs 12, {days} or {24 * days}"
    )


def wrong_steps(name: str, length: int, axes: int, hours: int) -> str:
    return (
        f"{name} has {length} values{' on its last axis' if axes > 1 else ''}, but there are {hours} hours: "
        "give one for each hour, or for each step of a number of minutes that divides 60"
    )


def wrong_shape(name: str, shape: tuple[int, ...], sites: tuple[int, ...]) -> str:
    return f"{name} has shape {shape}, but the sites have shape {sites}: give sites first and time last"


def taken_as_sites(name: str, length: int) -> str:
    return f"{name} is a column, so it is taken as a constant for each of {length} sites: ravel it if it is a series"


def changed_within_day(name: str, before: float, value: float, model: Model) -> str:
    return (
        f"{name} changes from {before:g} to {value:g} within a day, but {model.name} takes the whole day's value: "
        "give that at every hour, or use hourly_ghi or an hourly model"
    )


def when(tick: int, step: Step) -> str:
    time = np.datetime64(tick, step.code)  # type: ignore[call-overload]
    if step is Step.MONTH:
        return f"in {np.datetime64(tick % 12, 'M').item():%B} (month {tick % 12 + 1})"
    text = str(time).replace("T", " at ") + (":00" if step is Step.HOUR else "")
    return f"on {text} (index {(time - time.astype('datetime64[Y]')).astype(int)} in its year)"


def which_site(site: int, shape: tuple[int, ...]) -> str:
    return f" at site {', '.join(str(int(i)) for i in np.unravel_index(site, shape))}" if shape else ""


def _cause(quantity: Quantity, reason: str, value: float, limit: float, hourly: bool) -> str:
    if reason == "PAST_DAY_LENGTH":
        return f"the day is {limit:.1f} hours long there. Check the latitude's sign, the dates and the unit (hours)"
    if reason == "ABOVE_TEMP_MAX":
        return f"temp_max is only {limit:g}. Are they swapped?"
    if reason == "OUTSIDE_EXTREMES":
        return f"the mean must lie between the extremes, and {'temp_max' if value > limit else 'temp_min'} is {limit:g}"
    if reason == "NOT_ABOVE_FREEZING":
        return "Pandey and Katiyar's Tmax/Tmin has no meaning at or below 0 °C. Use another model"
    if reason == "ABOVE_ATMOSPHERE" and quantity is GHI:
        return "far more than reaches the top of the atmosphere. Check the clock, utc_offset and the unit (W/m²)"
    if reason == "ABOVE_ATMOSPHERE":
        return f"only {limit:.3g} MJ/m² reach the top of the atmosphere. Check the unit and the latitude's sign"
    return out_of_range(quantity, value, hourly)


def out_of_range(quantity: Quantity, value: float, hourly: bool) -> str:
    if hourly and quantity.name == "sunshine" and value > SUNSHINE_IN_AN_HOUR:
        return "an hourly series holds the hours of sun within each hour, from 0 to 1"
    return quantity.likely_cause(value)


def describe(name: str, number: int, value: float, limit: float, time: str, hourly: bool, site: str) -> str:
    reason = REASONS[number]
    if reason == "OTHER_UNIT":
        return f"{name} {_OTHER_UNITS[name].format(value)}"
    if reason == "AT_SEA_LEVEL":
        return (
            f"pressure averages {value:.0f} Pa{site}, but about {limit:.0f} is usual at that elevation: "
            "is it reduced to sea level? give the station's own, or leave it out"
        )
    if reason == "BEYOND_SATURATION":
        return (
            f"{name} averages {value:g} {time}{site}, which air at {limit:.1f} °C cannot have: check its unit "
            f"({WEATHER_INPUTS[name].unit})"
        )
    quantity = WEATHER_INPUTS[name]
    return f"{name} is {value:g} {time}{site}: {_cause(quantity, reason, value, limit, hourly)}"

"""The words for what the engine finds. The numbers of its reasons and doubts are those of src/engine/layout.pxd."""

import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from ._catalogue import GHI, INPUTS, SUNSHINE_IN_AN_HOUR, WEATHER_INPUTS, Model, Quantity, Step

NO_TIMES = "the inputs have no times of their own: give the year or the dates"
NO_LONGITUDE = "the site has no longitude, so it is taken to lie at 0° and its hours may be wrong: give the longitude"

NO_SEED = "scatter, members and interannual each need a seed: give one, such as seed=0"
BENDT_HAS_NO_MEMBERS = "Bendt's scatter makes one year from a seed: members and interannual need the worldwide scatter"

_PAST_DAY_LENGTH, _ABOVE_TEMP_MAX, _NOT_ABOVE_FREEZING, _ABOVE_ATMOSPHERE, _OUTSIDE_EXTREMES = range(1, 6)
_AT_SEA_LEVEL, _OTHER_UNIT, _BEYOND_SATURATION = range(6, 9)
_OTHER_UNITS = {
    "relative_humidity": "is never above {:g}: a fraction? multiply by 100",
    "vapor_pressure": "is never above {:g}: hPa or kPa? give Pa",
    "vapor_pressure_deficit": "never averages more than {:.3g} in a month: hPa or kPa? give Pa",
    "daily_total": "never passes {:.0%} of what reaches the top of the atmosphere: kWh/m²? multiply by 3.6",
}
_NO_PLAN = (
    "",
    "no model works from {given}: give sunshine, temp_max and temp_min, cloud, or daily_total",
    "{model} needs {absent} (given: {listed})",
    "{model} estimates the day's total itself: drop it or daily_total, or give daily weather and monthly totals",
    "daily_total has a value for each hour: give one a day, or a mean day for each month",
    "{model} needs the sunshine of each hour: for days or months, name no model",
    "the coefficients of {model} give more than the top of the atmosphere in any weather: are they per cent, "
    "or for another unit?",
    "ghi must have a value for each hour: average shorter steps to hours, and give days or months as daily_total, in "
    "MJ/m² a day",
    "temperature, humidity and infrared need temp_air, or temp_max and temp_min (given: {listed}): give them, or "
    "choose other fields, as in fields=['ghi', 'dni', 'dhi']",
    "one of the day's extremes is given without {absent}: give both, or temp_air alone",
    "daily_diffuse has a value for each hour: give one a day, or a mean day for each month",
    "interannual takes long-term monthly means, but there are days or hours of {absent}: give twelve values of each",
)
_DOUBTS = (
    "utc_offset {utc_offset:+g} is hours from the solar time of longitude {longitude:g}°, so noon will not be at "
    "midday: check both signs (east is positive)",
    "{model} was made for {region}, which is far from this site: name no model, or fit one",
    "sunshine is never above 1: a daily model takes hours a day, not a fraction of the day or one hour's sunshine",
    "daily_total is very low for so long: kWh/m²? multiply by 3.6",
    "ghi runs later than the sun: a time must be the start of its hour or step, in standard time",
    "ghi runs earlier than the sun: check utc_offset and the times' zone",
    "no daylight has a value, since the weather is missing in every day or hour of it",
    "",  # the stepper names the input that changed
    "the site's latitude and longitude look like radians: give degrees",
    "the temperature has almost no daily range, so every day will seem overcast: give each day's true extremes, or "
    "hourly readings, not means",
    "the temperature is far too high for its season at this latitude: °F? give °C, and check the latitude's sign",
    "relative_humidity or vapor_pressure is 0 in some rows, and no air is that dry: give NaN where it is missing",
    "precipitation is hardly ever more than a trace: metres, a flux, inches or an hour's mean? give mm in each row",
    "precipitation is the same for weeks and never 0, which makes every day a wet one: give each day's own, or none",
    "precipitation looks like a running total, which would be summed many times over: give each hour's own",
    "ghi is never above a few W/m²: kW/m² or MJ/m²? give the mean in W/m²",
    "dni and dhi do not add up to ghi: is dni the beam on the horizontal, or on another clock? leave it out",
    "tilt and azimuth look like radians: give degrees",
    *(f"{name} keeps one value for weeks: give NaN where a sensor was stuck, or a gap was filled" for name in INPUTS),
    "daily_diffuse could not be kept, or is far too low for so much cloud: kWh/m², or a fraction? give MJ/m² a day, "
    "and no more than the global radiation",
    "the summer is colder than the winter: check the latitude's sign, and that the months start in January",
    "precipitation comes to over 9 metres a year: monthly totals? give each month's mean in mm a day",
)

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
    texts = [text for bit, text in enumerate(_DOUBTS) if doubts >> bit & 1]
    return [text.format(model=name, region=region, longitude=longitude, utc_offset=utc_offset) for text in texts]


def warn_of(doubts: int, model: Model | None, longitude: float, utc_offset: float) -> None:
    for message in doubts_in_words(doubts, model, longitude, utc_offset):
        warn(message)


def blanks_in_words(count: int, first: str) -> str:
    counted = "1 impossible value was" if count == 1 else f"{count} impossible values were"
    return f"{counted} taken as missing. The first: {first}"


def no_plan(refusal: int, model: Model | None, given: Sequence[str], absent: Sequence[str]) -> str:
    return _NO_PLAN[refusal].format(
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


def _cause(quantity: Quantity, reason: int, value: float, limit: float, hourly: bool) -> str:
    if reason == _PAST_DAY_LENGTH:
        return f"the day is {limit:.1f} hours long there. Check the latitude's sign, the dates and the unit (hours)"
    if reason == _ABOVE_TEMP_MAX:
        return f"temp_max is only {limit:g}. Are they swapped?"
    if reason == _OUTSIDE_EXTREMES:
        return f"the mean must lie between the extremes, and {'temp_max' if value > limit else 'temp_min'} is {limit:g}"
    if reason == _NOT_ABOVE_FREEZING:
        return "Pandey and Katiyar's Tmax/Tmin has no meaning at or below 0 °C. Use another model"
    if reason == _ABOVE_ATMOSPHERE and quantity is GHI:
        return "far more than reaches the top of the atmosphere. Check the clock, utc_offset and the unit (W/m²)"
    if reason == _ABOVE_ATMOSPHERE:
        return f"only {limit:.3g} MJ/m² reach the top of the atmosphere. Check the unit and the latitude's sign"
    return out_of_range(quantity, value, hourly)


def out_of_range(quantity: Quantity, value: float, hourly: bool) -> str:
    if hourly and quantity.name == "sunshine" and value > SUNSHINE_IN_AN_HOUR:
        return "an hourly series holds the hours of sun within each hour, from 0 to 1"
    return quantity.likely_cause(value)


def describe(name: str, reason: int, value: float, limit: float, time: str, hourly: bool, site: str) -> str:
    if reason == _OTHER_UNIT:
        return f"{name} {_OTHER_UNITS[name].format(value)}"
    if reason == _AT_SEA_LEVEL:
        return (
            f"pressure averages {value:.0f} Pa{site}, but about {limit:.0f} is usual at that elevation: "
            "is it reduced to sea level? give the station's own, or leave it out"
        )
    if reason == _BEYOND_SATURATION:
        return (
            f"{name} averages {value:g} {time}{site}, which air at {limit:.1f} °C cannot have: check its unit "
            f"({WEATHER_INPUTS[name].unit})"
        )
    quantity = WEATHER_INPUTS[name]
    return f"{name} is {value:g} {time}{site}: {_cause(quantity, reason, value, limit, hourly)}"

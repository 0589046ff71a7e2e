"""Every argument of every public function keeps its zone, its unit and its names, or is refused.

The functions and their arguments are found by inspection, so a new one fails here until it has a case.
"""

import inspect
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pytest
import sunyear
import xarray as xr
from samples import DE_BILT
from sunyear import reference
from sunyear._catalogue import INPUTS, WEATHER_INPUTS

pytestmark = pytest.mark.filterwarnings("ignore::sunyear.DataWarning")

Quantity = pint.UnitRegistry().Quantity
RANDOM = np.random.default_rng(0)
DAYS = pd.date_range("2019", periods=365, name="time")
HOURS = pd.date_range("2019", periods=8760, freq="h", name="time")
MONTHS = pd.Index(DAYS.month_name().unique(), name="month")
PAIR = pd.Index(["first", "second"], name="one")


def daily(low, high):
    return pd.Series(RANDOM.uniform(low, high, 365), DAYS)


WEATHER = {
    "sunshine": daily(0, 7),
    "temp_max": daily(12, 22),
    "temp_min": daily(2, 10),
    "temp_air": daily(5, 15),
    "cloud": daily(0, 1),
    "relative_humidity": daily(40, 90),
    "wind_speed": daily(0, 8),
    "precipitation": daily(0, 5),
    "pressure": daily(99_000, 102_000),
    "vapor_pressure": daily(500, 1200),
}
TOTALS = WEATHER["daily_total"] = sunyear.daily_ghi(DE_BILT, None, sunshine=WEATHER["sunshine"]) * daily(0.9, 1.1)
GHI = sunyear.hourly_ghi(DE_BILT, None, daily_total=TOTALS, seed=1)
DNI, DHI = sunyear.split(DE_BILT, None, GHI)
ALBEDO = pd.Series(np.linspace(0.1, 0.7, 12), MONTHS)
STATION = sunyear.Station(pd.DataFrame(WEATHER).drop(columns="daily_total").drop(DAYS[5]), "daily")

# Another unit for each kind of argument: as a file spells it, as pint does, and ours in it as (scale, offset).
KELVIN, RADIANS, PER_CENT = ("K", "kelvin", 1, 273.15), ("radian", "radian", np.pi / 180, 0), ("%", "percent", 100, 0)
BY_DAY, BY_HOUR = ("kWh/m2", "kWh/m**2", 1 / 3.6, 0), ("kJ m-2", "kJ/m**2", 3.6, 0)
OTHER_UNITS = {
    **dict.fromkeys(("temp_max", "temp_min", "temp_air", "temp_dew"), KELVIN),
    **dict.fromkeys(("latitude", "longitude", "tilt", "azimuth", "horizon"), RADIANS),
    **dict.fromkeys(("cloud", "albedo", "level", "coefficients", "changes"), PER_CENT),
    **dict.fromkeys(("sunshine", "utc_offset", "start"), ("min", "minute", 60, 0)),
    **dict.fromkeys(("pressure", "vapor_pressure", "vapor_pressure_deficit"), ("hPa", "hPa", 0.01, 0)),
    "precipitation": ("m", "m", 0.001, 0),
    **dict.fromkeys(("daily_total", "daily_diffuse", "monthly_totals", "estimated", "measured"), BY_DAY),
    **dict.fromkeys(("ghi", "dni", "dhi"), BY_HOUR),
    **dict.fromkeys(("minutes", "limit"), ("s", "second", 60, 0)),
    "precipitable_water": ("mm", "mm", 10, 0),
    "relative_humidity": ("1", "dimensionless", 0.01, 0),
    "wind_speed": ("km/h", "km/hour", 3.6, 0),
    "wind_height": ("ft", "foot", 1 / 0.3048, 0),
    "elevation": ("ft", "foot", 1 / 0.3048, 0),
    "sun_temperature": ("degC", "degC", 1, -273.15),
    "solar_constant": ("kW m-2", "kW/m**2", 0.001, 0),
}
# These need not be converted, so long as they are refused.
MAY_BE_REFUSED = {"level", "coefficients", "minutes", "limit", "solar_constant", "estimated", "measured", "changes"}
# Choices, counts, paths and sunyear's own objects have no labels.
NO_LABELS = set(
    [
        "self",
        "site",
        "year",
        "model",
        "models",
        "method",
        "geometry",
        "on_invalid",
        "threads",
        "dtype",
        "clip",
        "seed",
        "scatter",
        "member",
        "members",
        "interannual",
        "fields",
        "out",
        "days",
        "by",
        "target",
        "free",
        "checks",
        "degree",
        "totals",
        "across_years",
        "state",
        "path",
        "name",
        "format",
        "base",
        "station",
        "weather",
        "step",
        "keep_measured",
        "all_weather",
        "split_method",
        "equation",
        "source",
        "region",
        "quantity",
        "calibration",
        "columns",
        "missing",
        "stamp",
        "timezone",
        "date_order",
        "decimal",
        "encoding",
        "sheet",
        "years",
        "gap_limit",
        "design_conditions",
        "units",
        "header",
        "unusable",
        "typical",
        "notes",
        "readings_at",
        "source_years",
        "left_out",
        "record",
        "first_month",
        "ddy",
        "extreme",
        "rank",
        "by_month",
        "weigh_rain",
        "unmorphed",
        "present",
        "future",
    ]
)


def stepper(**options):
    one = sunyear.Stepper(DE_BILT, 2019, **{"start": 4332, **options})
    return one.step(cloud=0.2), one.time.astype(float), one


def step(**weather):
    model = model_of(*weather) if len(weather) == 1 else "worldwide_rain"
    day = {name: values.iloc[180] for name, values in WEATHER.items() if name in sunyear.model(model).inputs}
    return sunyear.Stepper(DE_BILT, 2019, model, start=4332).step(**{**day, "next_temp_min": 5, **weather})


def written(radiation, wind_height):
    with tempfile.TemporaryDirectory() as folder:
        weather = sunyear.fill_gaps(STATION, 1)
        sunyear.write(Path(folder, "a.epw"), radiation, DE_BILT, weather=weather)
        sunyear.write(Path(folder, "a.met"), radiation, DE_BILT, weather=weather, wind_height=wind_height)
        return [*sunyear.read(Path(folder, "a.epw")).ghi, *sunyear.read(Path(folder, "a.met")).data.wind_speed]


def typical(**given):
    years = pd.concat([STATION.data.shift(365 * i, "D") for i in range(4)])
    return sunyear.typical_year(sunyear.Station(years, "daily"), **given).ghi


def model_of(name):
    """Return a model that reads this input."""
    name = name.removeprefix("next_")
    return next((model.name for model in sunyear.models() if name in model.inputs), "thornton_running")


BESIDE_THE_MODELS = {
    "ghi": GHI,
    "temp_dew": daily(-5, 2),
    "vapor_pressure_deficit": daily(200, 600),
    "daily_diffuse": 0.6 * TOTALS,
}


def generated(module):
    def fields(**given):
        estimating = {} if "ghi" in given else {"sunshine": 4}
        extremes = {"temp_max": 22, "temp_min": 2}
        return list(module.hourly_weather(**{**estimating, **extremes, **given}, seed=0).values())

    return fields


SUN = {"solar_constant": 1365.0}
IN_YEAR = {"site": DE_BILT, "year": 2019, **SUN}
PLANES = {"tilt": pd.Series([30.0, 90], PAIR), "azimuth": pd.Series([180.0, 20], PAIR)}
HILLS = {"horizon": pd.Series([5.0, 12, 30, 8, 15], pd.Index(range(0, 360, 72), name="azimuth"))}
TRACKER = {"tilt": pd.Series(RANDOM.choice([5.0, 30, 60], 8760), HOURS), "azimuth": pd.Series(HOURS.hour * 15.0, HOURS)}
LIGHT = {"ghi": GHI, "dni": DNI, "dhi": DHI, "albedo": ALBEDO}
MEASURED = {"site": DE_BILT, "times": DAYS, "ghi": TOTALS}
SCORED = {"estimated": TOTALS * daily(0.8, 1.2), "measured": TOTALS}
ESTIMATES = {
    "hourly_ghi": IN_YEAR,
    "monthly_ghi": IN_YEAR,
    "daily_ghi": {"site": DE_BILT, "dates": DAYS, **SUN},
    "exergy": {"radiation": GHI, "temp_air": GHI / 50, "sun_temperature": 6000.0},
    "split": {**IN_YEAR, "ghi": GHI},
    "subhourly": {**IN_YEAR, "ghi": GHI, "minutes": 30},
    "tilted": {**IN_YEAR, **LIGHT, **PLANES, **HILLS},
    "tracked": {**IN_YEAR, **LIGHT, **TRACKER, **HILLS},
    "sun_position": {"site": DE_BILT, "times": HOURS[4000:4030]},
}
# Each function's arguments, and how to call it if not directly.
CASES = {
    **{prefix + name: (None, given) for name, given in ESTIMATES.items() for prefix in ("", "reference.")},
    "hourly_weather": (generated(sunyear), IN_YEAR),
    "reference.hourly_weather": (generated(reference), IN_YEAR),
    "Model": (
        lambda coefficients, **sun: sunyear.Model("", "hargreaves", {"k": coefficients}, **sun).vector,
        {"coefficients": ALBEDO, **SUN},
    ),
    "model": (lambda coefficients: sunyear.model("hargreaves", k=coefficients).vector, {"coefficients": ALBEDO}),
    "Site": (
        lambda **given: sunyear.Site(**given)._table @ [1, 10, 100, 1000],
        {name: pd.Series([1.0, 2], PAIR) for name in ("latitude", "longitude", "elevation", "utc_offset")},
    ),
    "Station": (
        lambda data: sunyear.solar_year(sunyear.Station(data.to_frame("ghi"), "hourly"), DE_BILT, 2019).ghi,
        {"data": GHI},
    ),
    "Stepper": (lambda **given: stepper(**given)[:2], {"start": 4000.0, "minutes": 30, **SUN}),
    "Stepper.step": (step, {"next_temp_min": 4.0, "next_temp_max": 15.0, "next_precipitation": 3.0}),
    "Stepper.tilted": (lambda **given: stepper()[2].tilted(**given), {**PLANES, **HILLS, "albedo": 0.4}),
    "check_quality": (lambda **given: len(sunyear.check_quality(**given).notes), MEASURED),
    "daily_interval": (None, {"site": DE_BILT, "dates": DAYS, "level": 0.9}),
    "fill_gaps": (lambda limit: sunyear.fill_gaps(STATION, limit).data, {"limit": 1}),
    "fit": (lambda **given: sunyear.fit(**given).vector, {**MEASURED, **SUN}),
    "fit_exergy": (
        lambda **given: sunyear.fit_exergy(**given).vector,
        {
            **MEASURED,
            **SUN,
            "sunshine": WEATHER["sunshine"],
            "temp_air": WEATHER["temp_air"],
            "sun_temperature": 6000.0,
        },
    ),
    "morph": (
        lambda changes, **given: sunyear.morph(STATION, ghi=changes, **given).ghi,
        {
            "site": DE_BILT,
            **SUN,
            "changes": 1 - ALBEDO / 4,
            "monthly_totals": TOTALS.resample("MS").mean().set_axis(MONTHS),
        },
    ),
    "rank": (lambda **given: sunyear.rank(**given)[0].score.rmse, {**MEASURED, **SUN}),
    "score": (lambda **given: sunyear.score(**given).r2, SCORED),
    "score_by": (
        lambda **given: [[x.r2 for x in sunyear.score_by(by=by, **given).values()][:2] for by in ("cloud", "month")],
        {**SCORED, "times": DAYS, "cloud": WEATHER["cloud"]},
    ),
    "solar_year": (
        lambda **given: sunyear.solar_year(STATION, **given).ghi,
        {**IN_YEAR, "monthly_totals": TOTALS.resample("MS").mean().set_axis(MONTHS)},
    ),
    "sun_days": (None, {"site": DE_BILT, "dates": DAYS, **SUN}),
    "sun_hours": (None, IN_YEAR),
    "to_pvlib": (
        None,
        {
            "site": DE_BILT,
            "year": 2019,
            **LIGHT,
            **{name: WEATHER[name] for name in ("temp_air", "wind_speed", "pressure")},
            "precipitable_water": daily(1, 3),
        },
    ),
    "typical_year": (
        typical,
        {"site": DE_BILT, **SUN, "monthly_totals": TOTALS.resample("MS").mean().set_axis(MONTHS)},
    ),
    "write": (written, {"radiation": GHI, "wind_height": 10.0}),
}


def public_functions():
    for prefix, module in (("", sunyear), ("reference.", reference)):
        for name in module.__all__:
            value = getattr(module, name)
            if callable(value) and value not in (sunyear.DataWarning, sunyear.HourlyWeather, sunyear.Score):  # results
                yield prefix + name, value
                methods = inspect.getmembers(value, callable) if inspect.isclass(value) else ()
                yield from ((f"{name}.{key}", method) for key, method in methods if not key.startswith("_"))


def arguments_of(function):
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD and name in ("weather", "arguments"):
            yield from WEATHER_INPUTS if function.__name__ == "hourly_weather" else INPUTS
        elif name not in NO_LABELS:
            yield name


FUNCTIONS = dict(public_functions())
ARGUMENTS = [(name, argument) for name, function in FUNCTIONS.items() for argument in arguments_of(function)]


@cache
def case_of(name, argument):
    """Return a function of this one argument, a value for it, and the result."""
    call, given = CASES[name]
    if name == "Stepper.step":
        given = given if argument in given else {argument: float(WEATHER[argument].iloc[180])}
    elif name.endswith("hourly_weather"):
        given = {**given, **{key: x for key, x in (WEATHER | BESIDE_THE_MODELS).items() if key == argument}}
    elif inspect.Parameter.VAR_KEYWORD in {
        x.kind for x in inspect.signature(FUNCTIONS[name]).parameters.values()
    } and name not in ("model", "morph"):
        model = model_of(argument if argument in INPUTS else "sunshine")
        needed = {*sunyear.model(model).inputs, *({argument} & INPUTS.keys())}
        if name in ("fit", "rank", "check_quality", "daily_interval"):  # which choose their own model
            given = {**given, "sunshine": WEATHER["sunshine"], **{key: WEATHER[key] for key in needed}}
        else:
            given = {**given, "model": model, **{key: WEATHER[key] for key in needed}}

    def with_value(value):
        # Arguments in xarray go with each other, and not with pandas.
        others = {
            key: xr.DataArray(x) if isinstance(value, xr.DataArray) and value.ndim and isinstance(x, pd.Series) else x
            for key, x in given.items()
        }
        if name.startswith("score") and isinstance(value, xr.DataArray) and argument != "cloud":
            others |= {key: xr.DataArray(given[key]).assign_attrs(units="MJ/m2") for key in SCORED}
        return numbers_of((call or FUNCTIONS[name])(**{**others, argument: value}))

    return with_value, given[argument], with_value(given[argument])


def numbers_of(result):
    """Return them sorted, since a result's order may follow its argument's. Values that met wrongly still differ."""
    return np.sort(np.asarray(result, float), axis=None)


def check(name, argument, forms):
    call, _, expected = case_of(name, argument)
    for form, (value, may_refuse) in forms.items():
        try:
            result = call(value)
        except (ValueError, TypeError):
            if not may_refuse:
                raise
        else:
            np.testing.assert_allclose(result, expected, rtol=1e-6, atol=1e-6, err_msg=form)


def in_units(name, argument, value):
    key = argument.removeprefix("next_")
    if key in ("radiation", "data"):  # exergy keeps any unit, and a table of pandas states none
        return {}
    text, unit, scale, offset = BY_DAY if value is TOTALS else OTHER_UNITS[key]
    other, refusable = value * scale + offset, key in MAY_BE_REFUSED
    return {
        "xarray": (xr.DataArray(other).assign_attrs(units=text), refusable),
        "pint": (Quantity(np.asarray(other)[()], unit), refusable),
    }


def in_zones(value):
    """Midnight stands for its date in any zone, and other times are moments."""
    index = value if isinstance(value, pd.DatetimeIndex) else value.index
    is_daily = index.equals(index.normalize())
    return index.tz_localize("Asia/Tokyo") if is_daily else index.tz_localize("Etc/GMT-1").tz_convert("Asia/Tokyo")


@pytest.mark.parametrize(("name", "argument"), ARGUMENTS, ids=[".".join(pair) for pair in ARGUMENTS])
def test_an_argument_keeps_its_labels(name, argument):
    _, value, _ = case_of(name, argument)
    if isinstance(value, pd.DatetimeIndex):
        zoned = in_zones(value)
        column = pa.array(zoned)
        libraries = {
            "pandas": zoned,
            "a Series": pd.Series(zoned),
            "pandas on Arrow": pd.Series(column, dtype=pd.ArrowDtype(column.type)),
            "a list": list(zoned),
            "text": [time.isoformat() for time in zoned],
            "Arrow": column,
            "Arrow in chunks": pa.chunked_array([column[:3], column[3:]]),
            "Polars": pl.from_arrow(column),
        }
        forms = {library: (times, False) for library, times in libraries.items()}
    else:
        forms = in_units(name, argument, value)
    if isinstance(value, pd.Series):
        shuffled = value.iloc[np.roll(np.arange(len(value))[::-1], len(value) // 3)]
        forms["names"] = shuffled, name == "write"
        forms["names in xarray"] = xr.DataArray(shuffled), True
        if isinstance(value.index, pd.DatetimeIndex):
            # Without a site, a time that has a zone cannot meet one that has none.
            forms["zone"] = value.set_axis(in_zones(value)), name.endswith("exergy") and "fit" not in name
    if argument == "start":
        forms["zone"] = pd.Timestamp("2019-06-17 00:00", tz="Asia/Tokyo"), False
    if name in ("Station", "write"):
        forms.pop("names in xarray", None)  # they take pandas
    assert forms
    check(name, argument, forms)

"""What a release promises, as the installed sunyear gives it.

Run with a release installed, this file records it in tests/released/VERSION. The tests then hold every later version to
that record. So a case below may be added, but never changed.
"""

import inspect
import json
import re
import warnings
from functools import partial
from pathlib import Path

import click
import numpy as np
import sunyear
from sunyear import capi
from sunyear._cli import app

RECORDS = Path(__file__).parents[1] / "released"
YEAR = 2020
SITES = (sunyear.Site(38.7, 35.5, 1050, 3), sunyear.Site(-23.6, -46.7, 790, -3))


def python_interface():
    """Return each public name, with its parameters if it has any."""
    found = {f"reference.{name}": getattr(sunyear.reference, name) for name in sunyear.reference.__all__}
    for name in sunyear.__all__:
        value = found[name] = getattr(sunyear, name)
        if inspect.isclass(value):
            own = [kind for kind in value.__mro__ if kind.__module__.startswith("sunyear")]
            members = {member for kind in own for member in [*vars(kind), *inspect.get_annotations(kind)]}
            found |= {f"{name}.{member}": getattr(value, member, None) for member in members if member[0] != "_"}
    return {name: _parameters(value) for name, value in found.items()}


def _parameters(value):
    """Return the names that may be given by position, those that must be given, and the defaults."""
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):  # it is not callable, or is built in
        return None
    named = [x for x in parameters if x.kind not in (x.VAR_POSITIONAL, x.VAR_KEYWORD)]
    return {
        "positional": [x.name for x in named if x.kind is not x.KEYWORD_ONLY],
        "required": [x.name for x in named if x.default is x.empty],
        "defaults": {x.name: repr(x.default) for x in named if x.default is not x.empty},
    }


def flags():
    context = click.Context(app)
    commands = {name: app.get_command(context, name) for name in app.list_commands(context)}
    return {
        name: sorted(flag for x in command.params for flag in [*x.opts, *x.secondary_opts] if flag.startswith("-"))
        for name, command in commands.items()
    }


def c_interface():
    """Return the header's functions with their types, its constants and structures, and Cython's names."""
    header = Path(sunyear.get_include(), "sunyear.h").read_text("utf-8")
    header = " ".join(re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL).split())
    found = dict(re.findall(r"(SUNYEAR_\w+) = (\d+)", header))
    found |= {f"struct {name}": fields for fields, name in re.findall(r"typedef struct \{ (.*?) \} (\w+);", header)}
    for result, name, parameters in re.findall(r"SUNYEAR_API ([a-z_ *]+?)(sunyear_\w+)\((.*?)\);", header):
        unnamed = re.sub(r"(?<=[ *])\w+(?=,|$)", "", parameters)
        found[name] = f"{result}({unnamed})"
    return found | {f"capi.{name}": "exported" for name in capi.__pyx_capi__}


def _uniform(stream, low, high, count):
    return np.random.RandomState(stream).uniform(low, high, count)  # NumPy has frozen this generator


def _weather(hourly):
    count = 366 * 24 if hourly else 366
    weather = {
        "cloud": _uniform(1, 0, 1, count),
        "relative_humidity": _uniform(2, 35, 95, count),
        "wind_speed": _uniform(3, 0, 7, count),
        "precipitation": _uniform(4, -8, 6, count).clip(0),
    }
    if hourly:
        hour = np.arange(count) % 24
        return weather | {
            "sunshine": _uniform(5, 0, 1, count) * ((hour > 7) & (hour < 16)),
            "temp_air": 14 - 6 * np.cos((hour - 3) * np.pi / 12) + _uniform(6, -1, 1, count),
        }
    return weather | {
        "sunshine": _uniform(5, 0, 9, count),
        "temp_max": _uniform(6, 17, 29, count),
        "temp_min": _uniform(7, 3, 13, count),
        "daily_total": _uniform(8, 3, 10, count),
    }


def estimate(model, site, **options):
    hourly = model.step == "hourly" and "daily_total" not in model.inputs
    weather = _weather(hourly)
    return sunyear.hourly_ghi(site, YEAR, model, **options, **{name: weather[name] for name in model.inputs})


def _ghi(site):
    return estimate(sunyear.model("angstrom"), site)


def _decomposed(method, site):
    return sunyear.split(site, YEAR, _ghi(site), method)


def _transposed(method, site, **options):
    return sunyear.tilted(
        site, YEAR, _ghi(site), [25, 90], [170, 280], *_decomposed("erbs", site), method=method, **options
    )


def _tracked(site):
    angles = _uniform(9, 0, 55, 366 * 24), _uniform(10, 0, 360, 366 * 24)
    return sunyear.tracked(site, YEAR, _ghi(site), *angles, *_decomposed("erbs", site))


def _stepped(site):
    stepper = sunyear.Stepper(site, YEAR, "kasten_czeplak", minutes=15, start=f"{YEAR}-05-04 09:00")
    return [stepper.step(cloud=cloud) for cloud in _uniform(11, 0, 1, 24)]


def _generated(field, site):
    days = _weather(hourly=False)
    months = {name: days[name][:12] for name in ("sunshine", "temp_max", "temp_min")}
    return sunyear.hourly_weather(site, YEAR, "angstrom", seed=3, members=2, interannual=True, **months)[field]


def cases():
    """Return a function of a site for each result that must not change."""
    angstrom = sunyear.model("angstrom")
    found = {f"model {model.name}": partial(estimate, model) for model in sunyear.models()}
    found |= {f"geometry {x}": partial(estimate, angstrom, geometry=x) for x in ("cooper", "fao56")}
    found |= {f"decomposition {x}": partial(_decomposed, x) for x in ("brl", "disc", "erbs")}
    found |= {f"transposition {x}": partial(_transposed, x) for x in ("haydavies", "isotropic", "perez")}
    found |= {
        "horizon": partial(_transposed, "perez", horizon=_uniform(12, 0, 30, 16)),
        "tracker": _tracked,
        "stepper": _stepped,
        "seeded days": partial(estimate, angstrom, seed=3),
        "seeded months": lambda site: sunyear.hourly_ghi(site, YEAR, "angstrom", sunshine=[5] * 12, seed=3),
        "smooth minutes": lambda site: sunyear.subhourly(site, YEAR, _ghi(site), 20),
        "seeded minutes": lambda site: sunyear.subhourly(site, YEAR, _ghi(site), 6, seed=3),
    }
    if hasattr(sunyear, "hourly_weather"):
        fields = ("ghi", "dni", "temp_air", "relative_humidity", "cloud", "infrared", "par")
        found |= {f"generated {field}": partial(_generated, field) for field in fields}
    return found


def digest(case):
    """Return six means at each site. Their weights are uneven, so values that change places show too."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sunyear.DataWarning)  # the weather is noise, and every model is tried
        parts = [part for site in SITES for part in np.array_split(np.ravel(case(site)), 6)]
    return [float(f"{np.average(part, weights=_uniform(0, 0, 1, part.size)):.9g}") for part in parts]


def _fitted_models():
    site, days = SITES[0], np.arange(f"{YEAR}", f"{YEAR + 1}", dtype="datetime64[D]")
    weather = {name: values for name, values in _weather(hourly=False).items() if name != "daily_total"}
    measured = sunyear.daily_ghi(site, days, "three_term", sunshine=weather["sunshine"]) * _uniform(13, 0.8, 1.1, 366)
    fit = partial(sunyear.fit, site, days, measured, **weather)
    hours = np.arange(f"{YEAR}", f"{YEAR + 1}", dtype="datetime64[h]")
    measured_hours = estimate(sunyear.model("kasten_czeplak"), site)
    return {
        "monthly_angstrom": fit("angstrom", by="month", geometry="cooper"),
        "combined": fit("combined"),
        "corrected_worldwide": fit("worldwide"),
        "combined_hourly": sunyear.fit(site, hours, measured_hours, "combined_hourly", **_weather(hourly=True)),
    }


def record():
    folder = RECORDS / sunyear.__version__
    (folder / "saved").mkdir(parents=True)  # a record is never written over
    saved = {}
    for name, model in _fitted_models().items():
        model.save(folder / "saved" / f"{name}.json")
        saved[name] = digest(partial(estimate, model))
    values = {name: digest(case) for name, case in cases().items()}
    parts = {"python": python_interface(), "flags": flags(), "c": c_interface(), "values": values, "saved": saved}
    for name, entries in parts.items():
        lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(entries[key])}" for key in sorted(entries))
        (folder / f"{name}.json").write_text(f"{{\n{lines}\n}}\n", "utf-8", newline="\n")


if __name__ == "__main__":
    record()

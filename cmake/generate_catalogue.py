"""Write the catalogue as C tables and Cython declarations, so that one list serves Python and C."""

import importlib
import math
import sys
from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path
from types import ModuleType
from typing import Any


def load_catalogue() -> Any:
    # The package's own __init__ needs the extension, which is not built yet.
    package = ModuleType("sunyear")
    package.__path__ = [str(Path(__file__).parents[1] / "python" / "sunyear")]
    sys.modules["sunyear"] = package
    return importlib.import_module("sunyear._catalogue")


catalogue = load_catalogue()
statuses = importlib.import_module("sunyear._catalogue.statuses")
MODELS = catalogue.models()
NAMES = [model.name for model in MODELS]
HOURLY = [e for e in catalogue.EQUATIONS.values() if e.step is catalogue.Step.HOUR]
SWEPT = [e for e in HOURLY if not e.anchors]  # an anchored equation shares the sweep of the one that it anchors
ENUMS = {
    "EQUATION": list(catalogue.EQUATIONS),
    "SPLIT": list(catalogue.SPLITS),
    "EXERGY": list(catalogue.EXERGIES),
    "OVER_A_DAY": ["sum", "mean", "max", "min"],
}
INTEGERS = {
    "ENTRY_COUNT": len(MODELS),
    "SPLIT_COUNT": len(catalogue.SPLITS),
    "DEFAULT_SPLIT": list(catalogue.SPLITS).index(catalogue.DEFAULT_SPLIT),
    "COUNT_OF_EQUATIONS": len(catalogue.EQUATIONS),
    "GEOMETRY_COUNT": len(catalogue.SOLAR_CONSTANTS),
    "ANCHOR_DAYS": catalogue.ANCHOR_DAYS,
    "TYPICAL_YEAR": catalogue.TYPICAL_YEAR,
    "KNOWN_TOTAL": NAMES.index("collares_pereira_rabl"),
    "MOST_COEFFICIENTS": 12 * max(len(e.coefficients) for e in catalogue.EQUATIONS.values()),
    "MOST_HOURLY_COEFFICIENTS": max(len(e.coefficients) for e in HOURLY),
}
GENERATOR = catalogue.GENERATOR
INTEGERS |= {
    f"ROW_{name.upper()}": start
    for name, start in zip(GENERATOR, accumulate(map(len, GENERATOR.values()), initial=0), strict=False)
}
NUMBERS = catalogue.CLOUDS | catalogue.GENERATOR_CONSTANTS
NUMBERS |= {
    name: getattr(catalogue, name)
    for name in ("SUNSHINE_IN_AN_HOUR", "GHI_OVER_TOP", "GHI_SLACK", "WET_DAY", "TOO_LOW_TO_RECORD")
}


def mask(names: Iterable[str]) -> int:
    return sum(1 << list(catalogue.INPUTS).index(name) for name in set(names))


def array(declaration: str, items: list[Any]) -> str:
    return f"static const {declaration}[] = {{\n" + "".join(f"    {item},\n" for item in items) + "};"


def equation_row(e: Any) -> str:
    readable = mask([*e.inputs, *e.optional, *(name for needs in e.terms.values() for name in needs)])
    if e.back > 31 or e.ahead > 1:
        raise ValueError(f"{e.name} looks further than the engine's margins")
    return (
        f"{{{e.step.value}, {len(e.coefficients)}, {e.back}, {e.ahead}, {int(bool(e.anchors))}, "
        f"{mask(e.inputs)}, {mask(e.optional)}, {readable}, {f'TERMS_{e.name}' if e.terms else 0}}}"
    )


def entry_row(m: Any) -> str:
    home = ", ".join(str(0 if math.isnan(x) else x) for x in m._recipe.home)
    return (
        f'{{"{m.name}", {NAMES.index(m.name)}, EQUATION_{m.equation.upper()}, {len(m.vector)}, {mask(m.inputs)}, '
        f"VECTOR_{m.name}, {{{home}}}}}"
    )


def header() -> str:
    limits = catalogue.WEATHER_INPUTS.values()
    parts = [
        "typedef struct {",
        "    int step, count, back, ahead, anchored; unsigned required, optional, readable; const unsigned *terms;",
        "} Equation;",
        "typedef struct { double latitude, longitude, reach; } Home;",
        "typedef struct {",
        "    const char *name; int number, equation, count; unsigned needs; const double *coefficients; Home home;",
        "} Entry;",
        *(f"enum {{ {', '.join(f'{kind}_{name.upper()}' for name in names)} }};" for kind, names in ENUMS.items()),
        *(f"enum {{ {name} = {value} }};" for name, value in INTEGERS.items()),
        *(f"#define {name} {float(value)}" for name, value in NUMBERS.items()),
        array("double LOWEST", [limit.low for limit in limits]),
        array("double HIGHEST", [limit.high for limit in limits]),
        array("int OVER_A_DAY", [f"OVER_A_DAY_{limit.over_a_day.upper()}" for limit in limits]),
        array("char *const IMPOSSIBLE", [f'"{limit.name} is impossible there: check its unit"' for limit in limits]),
        array("double GENERATOR", [", ".join(map(str, row)) for row in GENERATOR.values()]),
        array("double SITE_LOWEST", [low for low, _ in catalogue.SITE_LIMITS.values()]),
        array("double SITE_HIGHEST", [high for _, high in catalogue.SITE_LIMITS.values()]),
        array("char *const SPLIT_NAMES", [f'"{name}"' for name in catalogue.SPLITS]),
        array("char *const NAMES_OF_EQUATIONS", [f'"{name}"' for name in catalogue.EQUATIONS]),
        array("char *const GEOMETRY_NAMES", [f'"{name}"' for name in catalogue.SOLAR_CONSTANTS]),
        array("double SOLAR_CONSTANTS", list(catalogue.SOLAR_CONSTANTS.values())),
        *(
            array(f"unsigned TERMS_{e.name}", [mask(needs) for needs in e.terms.values()])
            for e in catalogue.EQUATIONS.values()
            if e.terms
        ),
        *(array(f"double CONSTANTS_{e.name}", list(e.constants)) for e in catalogue.EQUATIONS.values() if e.constants),
        array("Equation EQUATIONS", [equation_row(e) for e in catalogue.EQUATIONS.values()]),
        *(array(f"double VECTOR_{m.name}", list(m.vector) or [0]) for m in MODELS),
        array("Entry ENTRIES", [entry_row(m) for m in MODELS]),
        *(array(f"int BEST_{step.name}", [*map(NAMES.index, names), -1]) for step, names in catalogue.BEST.items()),
        array("int *const BEST", [f"BEST_{step.name}" for step in catalogue.Step]),
    ]
    return "#pragma once\n" + "\n".join(parts) + "\n"


DECLARATIONS = """\
cdef extern from "catalogue.h":
    ctypedef struct Equation:
        int step, count, back, ahead
        bint anchored
        unsigned required, optional, readable
        const unsigned* terms
    ctypedef struct Home:
        double latitude, longitude, reach
    ctypedef struct Entry:
        const char* name
        int number, equation, count
        unsigned needs
        const double* coefficients
        Home home
    const Equation* EQUATIONS
    const Entry* ENTRIES
    const int** BEST
    const double* LOWEST
    const double* HIGHEST
    const int* OVER_A_DAY
    const double* GENERATOR
    const double* SITE_LOWEST
    const double* SITE_HIGHEST
    const double* SOLAR_CONSTANTS
    const char** IMPOSSIBLE
    const char** SPLIT_NAMES
    const char** NAMES_OF_EQUATIONS
    const char** GEOMETRY_NAMES
"""


def declarations() -> str:
    lines = [
        *(f"    const double {name}" for name in NUMBERS),
        *(f"    const double* CONSTANTS_{e.name}" for e in catalogue.EQUATIONS.values() if e.constants),
        "    enum:",
        *(f"        {name}" for name in INTEGERS),
        *(f"        {kind}_{name.upper()}" for kind in ENUMS for name in ENUMS[kind]),
    ]
    return DECLARATIONS + "\n".join(lines) + "\n"


def status_numbers() -> str:
    """DOUBTS is their count, and STUCK plus an input's number is the doubt that that input is stuck."""
    if len(statuses.DOUBTS) > 32:
        raise ValueError("the doubts do not fit in the bits of an unsigned int")
    stuck = [name.startswith("STUCK_") for name in statuses.DOUBTS].index(True)
    enums = statuses.REFUSALS, statuses.REASONS, [*statuses.DOUBTS, "DOUBTS", f"STUCK = {stuck}"]
    return "\n".join("cdef enum:\n" + "".join(f"    {name}\n" for name in names) for names in enums)


def function(signature: str, cases: Iterable[tuple[str, str]], otherwise: str) -> str:
    branches = "el".join(f"if {condition}:\n        return {value}\n    " for condition, value in cases).rstrip(" ")
    return f"cdef {signature} noexcept nogil:\n    {branches}" + (f"    return {otherwise}\n" if otherwise else "")


def hourly_types() -> str:
    """A type for each hourly equation, so that Cython makes a copy of the sweep for each."""
    return "\n".join(
        [
            *(f"ctypedef struct Is_{e.name}:\n    char unused\n" for e in SWEPT),
            "ctypedef fused Hourly:\n" + "".join(f"    Is_{e.name}\n" for e in SWEPT),
            function(
                "inline int equation_of(const Hourly* which)",
                [(f"Hourly is Is_{e.name}", f"EQUATION_{e.name.upper()}") for e in SWEPT],
                "",
            ),
            "# Also in float32.\n"
            + function(
                "inline double hourly_value(const Hourly* which, const double* c, Hour hour, const AnyRows* w, "
                "Py_ssize_t i)",
                [(f"Hourly is Is_{e.name}", f"{e.name}(c, hour, w, i)") for e in SWEPT],
                "",
            ),
        ]
    )


def kernel_lookup() -> str:
    """An equation's kernel is the function of its name."""

    def each(equations: Iterable[Any], value: str) -> list[tuple[str, str]]:
        return [(f"equation == EQUATION_{e.name.upper()}", value.format(e.anchors or e.name)) for e in equations]

    daily = [e for e in catalogue.EQUATIONS.values() if e not in HOURLY]
    return "\n".join(
        [
            function("DailyKernel daily_kernel(int equation)", each(daily, "<DailyKernel>{}"), "NULL"),
            function(
                "bint week_of(int equation, const double* c, const Days* days, const Twilight* twilight, int first, "
                "int count, const AnyRows* rows, bint clip, Output out)",
                each(HOURLY, "sweep_week[Is_{}, AnyRows](NULL, c, days, twilight, first, count, rows, clip, out)"),
                "False",
            ),
            function(
                "double hour_alone(int equation, const double* c, const Days* days, int hour, const Hours* sky, "
                "const Rows* rows, bint clip)",
                each(HOURLY, "sweep_hour[Is_{}](NULL, c, days, hour, sky, rows, clip)"),
                "NAN",
            ),
        ]
    )


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "catalogue.h").write_text(header())
    (folder / "catalogue.pxd").write_text(declarations())
    (folder / "hourly_types.pxi").write_text(hourly_types())
    (folder / "kernel_lookup.pxi").write_text(kernel_lookup())
    (folder / "status_numbers.pxi").write_text(status_numbers())

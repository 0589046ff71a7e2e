"""Write the catalogue as C tables and Cython declarations, so that one list serves Python and C."""

import importlib
import sys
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
ENUMS = {
    "EQUATION": list(catalogue.EQUATIONS),
    "SPLIT": list(catalogue.SPLITS),
    "EXERGY": list(catalogue.EXERGIES),
}


def mask(names: tuple[str, ...]) -> int:
    return sum(1 << catalogue.INPUTS[name].index for name in names)


def array(declaration: str, items: list[Any]) -> str:
    return f"static const {declaration}[] = {{\n" + "".join(f"    {item},\n" for item in items) + "};"


def header() -> str:
    limits = [*catalogue.INPUTS.values(), catalogue.GHI]
    equations = [
        f"{{{e.step.value}, {len(e.coefficients)}, {e.back}, {e.ahead}, {int(e.needs_clock)}, "
        f"{mask(e.inputs)}, {mask(e.optional)}, {f'TERMS_{e.name}' if e.terms else 0}}}"
        for e in catalogue.EQUATIONS.values()
    ]
    models = catalogue.models()
    entries = [f'{{"{m.name}", EQUATION_{m.equation.upper()}, {len(m.vector)}, VECTOR_{m.name}}}' for m in models]
    parts = [
        "typedef struct {",
        "    int step, count, back, ahead, needs_clock; unsigned required, optional; const unsigned *terms;",
        "} Equation;",
        "typedef struct { const char *name; int equation, count; const double *coefficients; } Entry;",
        *(f"enum {{ {', '.join(f'{kind}_{name.upper()}' for name in names)} }};" for kind, names in ENUMS.items()),
        f"enum {{ ENTRY_COUNT = {len(models)}, SPLIT_COUNT = {len(catalogue.SPLITS)} }};",
        f"enum {{ DEFAULT_SPLIT = SPLIT_{catalogue.DEFAULT_SPLIT.upper()} }};",
        f"enum {{ GEOMETRY_COUNT = {len(catalogue.SOLAR_CONSTANTS)}, TYPICAL_YEAR = {catalogue.TYPICAL_YEAR} }};",
        array("double LOWEST", [limit.low for limit in limits]),
        array("double HIGHEST", [limit.high for limit in limits]),
        array("char *const IMPOSSIBLE", [f'"{limit.name} is impossible there: check its unit"' for limit in limits]),
        array("double SITE_LOWEST", [low for low, _ in catalogue.SITE_LIMITS.values()]),
        array("double SITE_HIGHEST", [high for _, high in catalogue.SITE_LIMITS.values()]),
        array("char *const SPLIT_NAMES", [f'"{name}"' for name in catalogue.SPLITS]),
        array("char *const GEOMETRY_NAMES", [f'"{name}"' for name in catalogue.SOLAR_CONSTANTS]),
        array("double SOLAR_CONSTANTS", list(catalogue.SOLAR_CONSTANTS.values())),
        *(
            array(f"unsigned TERMS_{e.name}", [mask(needs) for needs in e.terms.values()])
            for e in catalogue.EQUATIONS.values()
            if e.terms
        ),
        *(array(f"double CONSTANTS_{e.name}", list(e.constants)) for e in catalogue.EQUATIONS.values() if e.constants),
        array("Equation EQUATIONS", equations),
        *(array(f"double VECTOR_{m.name}", list(m.vector) or [0]) for m in models),
        array("Entry ENTRIES", entries),
    ]
    return "#pragma once\n" + "\n".join(parts) + "\n"


DECLARATIONS = """\
cdef extern from "catalogue.h":
    ctypedef struct Equation:
        int step, count, back, ahead
        bint needs_clock
        unsigned required, optional
        const unsigned* terms
    ctypedef struct Entry:
        const char* name
        int equation, count
        const double* coefficients
    const Equation* EQUATIONS
    const Entry* ENTRIES
    const double* LOWEST
    const double* HIGHEST
    const double* SITE_LOWEST
    const double* SITE_HIGHEST
    const double* SOLAR_CONSTANTS
    const char** IMPOSSIBLE
    const char** SPLIT_NAMES
    const char** GEOMETRY_NAMES
    enum:
        ENTRY_COUNT, SPLIT_COUNT, DEFAULT_SPLIT, GEOMETRY_COUNT, TYPICAL_YEAR
"""


def declarations() -> str:
    numbers = [f"        {kind}_{name.upper()}\n" for kind in ENUMS for name in ENUMS[kind]]
    constants = [f"    const double* CONSTANTS_{e.name}\n" for e in catalogue.EQUATIONS.values() if e.constants]
    return "".join([DECLARATIONS, *numbers, *constants])


def kernel_lookup() -> str:
    """An equation's kernel is the function of its name."""
    lines = []
    for kind, hourly in (("Daily", False), ("Hourly", True)):
        lines.append(f"cdef {kind}Kernel {kind.lower()}_kernel(int equation) noexcept nogil:")
        for e in catalogue.EQUATIONS.values():
            if (e.step is catalogue.Step.HOUR) == hourly:
                lines.append(f"    if equation == EQUATION_{e.name.upper()}:\n        return <{kind}Kernel>{e.name}")
        lines.append("    return NULL\n")
    return "\n".join(lines)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "catalogue.h").write_text(header())
    (folder / "catalogue.pxd").write_text(declarations())
    (folder / "kernel_lookup.pxi").write_text(kernel_lookup())

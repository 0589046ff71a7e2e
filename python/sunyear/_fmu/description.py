"""What a unit holds, as modelDescription.xml for the importer and as settings.h for unit.c."""

import uuid
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from .. import __version__
from .._api.site import Site
from .._catalogue import BY_NAME, EQUATIONS, INPUTS, Model
from .._kernels import days_of_year

SOURCES = ("unit.c", "sunyear.c")
_UNITS = {"°C": "degC", "hours a day": "h", "of the sky": "1", "MJ/m² a day": "MJ/m2"}
_TOMORROWS = ("temp_min", "temp_max", "precipitation")


class Variable(NamedTuple):
    name: str
    unit: str
    description: str


class Input(NamedTuple):
    """One of the weather's values. `use` is a constant of unit.c."""

    quantity: str
    use: str

    @property
    def variable(self) -> Variable:
        unit = INPUTS[self.quantity].unit
        name = f"next_{self.quantity}" if self.use == "TOMORROW" else self.quantity
        need = {"NEEDED": "Needed", "HELPFUL": "Optional", "TOMORROW": "Tomorrow's value, optional"}[self.use]
        return Variable(name, _UNITS.get(unit, unit), f"{need}; NaN if unknown")


@dataclass(frozen=True)
class Unit:
    """Variables are numbered in order: the weather, the albedo, and then the outputs."""

    site: Site
    year: int
    model: Model
    planes: tuple[tuple[float, float], ...]  # tilt and azimuth
    sky: str
    albedo: float
    identifier: str

    @cached_property
    def weather(self) -> list[Input]:
        equation, needed = EQUATIONS[self.model.equation], self.model.inputs
        ahead = equation.ahead and "temp_min" in needed
        return [
            *(Input(name, "NEEDED") for name in needed),
            *(Input(name, "HELPFUL") for name in equation.optional if name not in needed),
            *(Input(name, "TOMORROW") for name in _TOMORROWS if ahead and name in needed),
        ]

    @property
    def outputs(self) -> list[Variable]:
        mean = "the mean over the last communication step"
        planes = [
            Variable(
                f"plane_{number}{suffix}", "W/m2", f"{part} light at tilt {tilt:g} and azimuth {azimuth:g}, {mean}"
            )
            for number, (tilt, azimuth) in enumerate(self.planes, 1)
            for suffix, part in (("", "All"), ("_direct", "Direct"), ("_diffuse", "Diffuse"))
        ]
        return [
            Variable("zenith", "deg", "The sun's zenith angle at the middle of the last communication step"),
            Variable("azimuth", "deg", "The sun's azimuth then, clockwise from north"),
            Variable("ghi", "W/m2", f"Global horizontal irradiance, {mean}"),
            Variable("dni", "W/m2", f"Direct normal irradiance, {mean}"),
            Variable("dhi", "W/m2", f"Diffuse horizontal irradiance, {mean}"),
            *planes,
        ]

    @property
    def guid(self) -> str:
        """The same for the same settings, so that a description fits any binary built from them."""
        return f"{{{uuid.uuid5(uuid.NAMESPACE_OID, f'sunyear {__version__} {self._definitions()}')}}}"

    def _definitions(self) -> str:
        site, model = self.site, self.model
        named = BY_NAME.get(model.name) == model
        values = {
            "LATITUDE": site.latitude,
            "LONGITUDE": site.longitude,
            "ELEVATION": site.elevation,
            "UTC_OFFSET": site.utc_offset,
            "YEAR": self.year,
            "NEW_YEAR": 86400.0 * days_of_year(self.year)[0],
            "MODEL": f'"{model.name if named else _of_equation(model)}"',
            "DAILY": int(model.step == "daily"),
            "COEFFICIENT_COUNT": 0 if named else len(model.vector),
            "COEFFICIENTS": _items([] if named else list(model.vector)),
            "GEOMETRY": f'"{model.geometry}"',
            "SOLAR_CONSTANT": model.solar_constant or 0,
            "WEATHER_COUNT": len(self.weather),
            "WEATHER_INPUTS": _items([f"SUNYEAR_{one.quantity.upper()}" for one in self.weather]),
            "WEATHER_USES": _items([one.use for one in self.weather]),
            "PLANES": len(self.planes),
            "TILTS": _items([tilt for tilt, _ in self.planes]),
            "AZIMUTHS": _items([azimuth for _, azimuth in self.planes]),
            "SKY": f'"{self.sky}"',
            "ALBEDO": self.albedo,
        }
        return "".join(f"#define UNIT_{name} {value}\n" for name, value in values.items())

    def header(self) -> str:
        return f'/* The site and the model, for unit.c. */\n#define UNIT_GUID "{self.guid}"\n{self._definitions()}'

    def xml(self) -> bytes:
        root = Element(
            "fmiModelDescription",
            fmiVersion="2.0",
            modelName=self.identifier,
            guid=self.guid,
            description=f"Solar radiation by {self.model.name!r} at {self.site}. Time is seconds from local standard "
            f"midnight on 1 January {self.year}.",
            generationTool=f"sunyear {__version__}",
            variableNamingConvention="flat",
        )
        abilities = ("canHandleVariableCommunicationStepSize", "canGetAndSetFMUstate", "canSerializeFMUstate")
        kind = SubElement(root, "CoSimulation", dict.fromkeys(abilities, "true"), modelIdentifier=self.identifier)
        kind.set("canNotUseMemoryManagementFunctions", "true")
        files = SubElement(kind, "SourceFiles")
        for name in SOURCES:
            SubElement(files, "File", name=name)
        inputs = [(one.variable, "NaN") for one in self.weather]
        inputs.append((Variable("albedo", "1", "The share of light that the ground reflects"), str(self.albedo)))
        units = SubElement(root, "UnitDefinitions")
        for unit in sorted({one.unit for one in (*self.outputs, *dict(inputs))}):
            SubElement(units, "Unit", name=unit)
        stop = 86400 * days_of_year(self.year)[1]
        SubElement(root, "DefaultExperiment", startTime="0", stopTime=str(stop), stepSize="3600")
        variables = SubElement(root, "ModelVariables")
        for variable, start in inputs:
            # An importer holds a discrete input between its samples, as a day's values must be held.
            variability = "discrete" if self.model.step == "daily" else "continuous"
            _add(variables, variable, causality="input", variability=variability).set("start", start)
        outputs = SubElement(SubElement(root, "ModelStructure"), "Outputs")
        for variable in self.outputs:
            _add(variables, variable, causality="output", variability="continuous", initial="exact").set("start", "0")
            SubElement(outputs, "Unknown", index=str(len(variables)), dependencies="")
        indent(root)
        return bytes(tostring(root, "UTF-8", xml_declaration=True))


def _add(variables: Element, variable: Variable, **kind: str) -> Element:
    names = {"name": variable.name, "valueReference": str(len(variables)), "description": variable.description}
    return SubElement(SubElement(variables, "ScalarVariable", names | kind), "Real", unit=variable.unit)


def _items(values: list[float] | list[str]) -> str:
    """C has no empty arrays."""
    return "{" + ", ".join(map(str, values or [0])) + "}"


def _of_equation(model: Model) -> str:
    """The C library knows an equation by any catalogue model that has it."""
    return next(name for name, known in BY_NAME.items() if known.equation == model.equation)

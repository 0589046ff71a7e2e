"""The command that writes a co-simulation unit."""

import re
from pathlib import Path
from typing import Annotated, Any

import numpy as np

from .._api.site import Site
from .._api.stepper import Stepper
from .._catalogue import Model
from .declaring import Option
from .options import Report, model_from, wrote
from .planes import Planes

_HORIZON_POINTS = 48  # as PVGIS gives


def fmu(
    planes: Planes,
    output: Annotated[Path, Option("--output", "-o", metavar="FILE.fmu", help="The file to write.")],
    lat: Annotated[float, Option("--lat", "--latitude", help="Degrees north.")],
    lon: Annotated[float, Option("--lon", "--longitude", help="Degrees east.")],
    year: Annotated[int, Option(help="Time counts seconds from the start of this year.")],
    model: Annotated[
        str, Option("--model", "-m", help="A daily or hourly model from `sunyear models`, or a saved file.")
    ] = "worldwide_hourly_cloud",
    utc_offset: Annotated[float | None, Option(help="Hours that standard time is ahead of UTC.")] = None,
    elevation: Annotated[float, Option(help="Metres.")] = 0,
) -> Report:
    """Write an FMI 2.0 co-simulation unit that turns weather into sunlight."""
    from .._fmu.description import Unit
    from .._fmu.packing import write_fmu

    if output.suffix.lower() != ".fmu" or output.is_dir():
        raise ValueError(f"cannot write {output}: give a file whose name ends in .fmu")
    chosen = model_from(model, output)
    assert chosen is not None
    site, heights = Site(lat, lon, elevation, utc_offset), planes.heights
    _try_a_step(site, year, chosen, planes.angles, planes.sky, planes.albedo)
    horizon = [0.0] * _HORIZON_POINTS * bool(planes.angles) if heights is None else heights.tolist()
    unit = Unit(site, year, chosen, planes.angles, tuple(horizon), planes.sky, planes.albedo, _identifier(output))
    write_fmu(unit, output)
    clock = f"UTC{site.utc_offset:+g}" + (" (assumed: see --utc-offset)" if utc_offset is None else "")
    return [
        f"model: {chosen.name} ({chosen.step}); time: seconds from 1 January {year}, {clock}",
        "inputs: " + ", ".join(one.name for one in unit.inputs),
        "outputs: " + ", ".join(one.name for one in unit.outputs),
        "parameters: the site and the year" + ", the planes' angles and the horizon" * bool(planes.angles),
        *wrote(output),
    ]


def _try_a_step(
    site: Site, year: int, model: Model, planes: tuple[tuple[float, float], ...], sky: Any, albedo: float
) -> None:
    """Raise and warn now, and not in the simulator."""
    if model.quantity != "ghi":
        raise ValueError(f"{model.name} estimates {model.quantity}, but the unit's outputs are radiation")
    if model.step == "monthly":
        raise ValueError(f"{model.name} needs the whole year's weather at once: give a daily or hourly model")
    if np.isnan(albedo):
        raise ValueError("albedo is nan: it must be a fraction from 0 to 1")
    stepper = Stepper(site, year, model)
    stepper.step(**dict.fromkeys([*model.inputs, "next_temp_min"], np.nan))
    stepper.tilted([tilt for tilt, _ in planes], [azimuth for _, azimuth in planes], albedo, sky)


def _identifier(output: Path) -> str:
    """Some importers expect the binary to have the file's name, which the standard wants to be a name in C."""
    name = re.sub(r"\W", "_", output.stem, flags=re.ASCII)
    # The other names are targets that CMake keeps for itself.
    usable = name[0].isalpha() and name.lower() not in ("all", "all_build", "clean", "help", "install", "preinstall")
    return name if usable else f"sunyear_{name}"

"""`sunyear grid`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Geometry, ModelOption, OnInvalid, SolarConstant, model_from
from .terminal import note


def grid(
    file: Annotated[Path, Argument(help="A NetCDF file or Zarr store of weather, with latitude and longitude.")],
    output: Annotated[Path, Option("--output", "-o", help="A .zarr store or .nc file.")],
    model: ModelOption = None,
    year: Annotated[int | None, Option(help="One calendar year. Default: all the file's time.")] = None,
    daily: Annotated[bool, Option("--daily", help="Daily totals in MJ/m², in place of hours.")] = False,
    split: Annotated[bool, Option("--split", help="Add DNI and DHI.")] = False,
    variable: Annotated[
        list[str] | None, Option(metavar="NAME=VARIABLE:UNIT", help="As in cloud=TCDC:%. Repeatable.")
    ] = None,
    utc_offset: Annotated[float, Option(help="The lead of the file's times on UTC.")] = 0,
    stamp: Annotated[str, Option(help="Whether an hourly time is its hour's start, middle or end.")] = "start",
    seed: Annotated[int | None, Option(help="Scatter days and hours as real weather does.")] = None,
    dtype: Annotated[str, Option(help="float32 or float64.")] = "float64",
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="A Dask scheduler. Default: this machine.")] = None,
    geometry: Geometry = None,
    solar_constant: SolarConstant = None,
    on_invalid: OnInvalid = "raise",
) -> None:
    """Estimate radiation on a grid of any size, a block at a time."""
    try:
        from .._grids import datasets
    except ModuleNotFoundError as error:
        raise ValueError(f"grids need {error.name}: install sunyear with its [grid] extra") from None

    if output.resolve() in (file.resolve(), *file.resolve().parents):
        raise ValueError(f"{output} holds the input: write to another place")
    if daily and (split or seed is not None):
        raise ValueError("--split and --seed are for hours, not --daily")
    if dtype not in ("float32", "float64") or any("=" not in text for text in variable or ()):
        raise ValueError("--dtype is float32 or float64, and --variable is NAME=VARIABLE or NAME=VARIABLE:UNIT")
    options = {"geometry": geometry, "solar_constant": solar_constant, "on_invalid": on_invalid, "dtype": dtype}
    with datasets.open_grid(file) as dataset:
        site, weather = datasets.describe(dataset, dict(x.split("=", 1) for x in variable or ()), utc_offset, stamp)
        result = datasets.estimate(site, weather, model_from(model), year, daily, split, seed, options)
        datasets.save(result, output, scheduler)
    used = (f"{name} from {array.name} in {array.attrs.get('units', 'our unit')}" for name, array in weather.items())
    note(f"variables: {'; '.join(used)}", f"wrote {output}")

"""`sunyear grid`."""

from pathlib import Path
from typing import Annotated

from .._catalogue import SCATTERS, Step, one_of
from .declaring import Files, Option
from .options import (
    Geometry,
    ModelOption,
    OnInvalid,
    Scatter,
    SinceMidnight,
    SolarConstant,
    model_from,
    needing_grid_extra,
    with_wildcards,
)
from .terminal import note


def grid(
    files: Annotated[
        list[Path],
        Files("NetCDF files, zips of them or Zarr stores, by variable or by period."),
    ],
    output: Annotated[Path, Option("--output", "-o", help="A .zarr store or .nc file.")],
    model: ModelOption = None,
    year: Annotated[int | None, Option(help="One calendar year. Default: all the files' time.")] = None,
    daily: Annotated[bool, Option("--daily", help="Daily totals in MJ/m², in place of hours.")] = False,
    split: Annotated[bool, Option("--split", help="Add DNI and DHI.")] = False,
    ignore_measured: Annotated[
        bool, Option("--ignore-measured", help="Estimate even where the files hold radiation.")
    ] = False,
    variable: Annotated[
        list[str] | None, Option(metavar="NAME=VARIABLE:UNIT", help="As in cloud=TCDC:%. Repeatable.")
    ] = None,
    utc_offset: Annotated[
        float | None, Option(help="The lead of the files' times on UTC. Default: their own zone, or 0.")
    ] = None,
    stamp: Annotated[
        str | None, Option(help="Whether a time is its hour's start, middle or end. Default: what the files show.")
    ] = None,
    since_midnight: SinceMidnight = None,
    seed: Annotated[int | None, Option(help="Scatter days and hours as real weather does.")] = None,
    scatter: Scatter = None,
    dtype: Annotated[str, Option(help="float32 or float64.")] = "float64",
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="A Dask scheduler. Default: this machine.")] = None,
    geometry: Geometry = None,
    solar_constant: SolarConstant = None,
    on_invalid: OnInvalid = "raise",
) -> None:
    """Give radiation on a grid of any size, such as ERA5, E-OBS or CMIP, a block at a time."""
    with needing_grid_extra():
        from .._grids import job, plan, timing

    files = with_wildcards(files)
    _protect([*files, *([Path(model)] if model else [])], output)
    if daily and (split or seed is not None):
        raise ValueError("--split and --seed are for hours, not --daily")
    if scatter is not None and seed is None:
        raise ValueError("--scatter needs a seed, as in --seed 0")
    if dtype not in ("float32", "float64") or any("=" not in text for text in variable or ()):
        raise ValueError("--dtype is float32 or float64, and --variable is NAME=VARIABLE or NAME=VARIABLE:UNIT")
    settings = plan.Settings(
        model=model_from(model, output),
        year=year,
        step=Step.DAY if daily else Step.HOUR,
        split=split,
        variables=variable or (),
        utc_offset=utc_offset,
        stamp=None if stamp is None else one_of("stamp", stamp, timing.STAMPS),
        since_midnight=since_midnight,
        ignore_measured=ignore_measured,
        seed=seed,
        scatter=None if scatter is None else one_of("scatter", scatter, SCATTERS),
        dtype=dtype,
        geometry=geometry,
        solar_constant=solar_constant,
        on_invalid=one_of("on_invalid", on_invalid, ("raise", "nan")),
    )
    note(*job.run(files, output, settings, scheduler), f"wrote {output}")


def _protect(inputs: list[Path], output: Path) -> None:
    """A Zarr store is a folder, so neither may lie within the other."""
    for path in (path for path in inputs if path.exists()):
        if (output.exists() and output.samefile(path)) or output.resolve() in path.resolve().parents:
            raise ValueError(f"{output} holds the input: write to another place")
        if path.resolve() in output.resolve().parents:
            raise ValueError(f"{output} lies within the input: write to another place")

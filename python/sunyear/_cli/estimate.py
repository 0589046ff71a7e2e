"""`sunyear daily` and `sunyear hourly`."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from .._catalogue import DEFAULT_SPLIT
from .options import Geometry, Input, ModelOption, OnInvalid, Plot, SolarConstant, model_from, reads_station
from .terminal import note

Year = Annotated[int | None, Option(help="One calendar year. Default: the whole record.")]
IgnoreMeasured = Annotated[bool, Option("--ignore-measured", help="Estimate even where radiation was measured.")]
_SIMULATOR_SEED = 0


@reads_station
def daily(
    source: Input,
    output: Annotated[Path | None, Option("--output", "-o", help="A CSV file. Default: standard output.")] = None,
    model: ModelOption = None,
    year: Year = None,
    ignore_measured: IgnoreMeasured = False,
    plot: Plot = None,
    geometry: Geometry = None,
    solar_constant: SolarConstant = None,
    on_invalid: OnInvalid = "raise",
) -> None:
    """Give each day's radiation in MJ/m²: measured where it was, estimated elsewhere."""
    from .._writing.writing import csv_text, format_of, write
    from .._year.year import solar_year

    source.protect(output, plot)
    if output and format_of(output, None) != "csv":
        raise ValueError("a simulator's file holds hours: use `sunyear hourly`")
    chosen, station = model_from(model), source.station()
    site, report = source.site(station, hours_matter=False)
    days = solar_year(
        station,
        site,
        year,
        chosen,
        step="daily",
        keep_measured=not ignore_measured,
        geometry=geometry,
        solar_constant=solar_constant,
        on_invalid=on_invalid,
    )
    if plot:
        from .._plots import draw_year

        draw_year(days.iloc[:, 0], False, station.name, plot)
    if output:
        write(output, days)
    else:
        sys.stdout.write(csv_text(days))
    note(*report, *days.attrs["notes"], *(f"wrote {path}" for path in (output, plot) if path))


@reads_station
def hourly(
    source: Input,
    output: Annotated[
        Path | None, Option("--output", "-o", help="A .csv, .epw or .sam.csv file. Default: CSV on standard output.")
    ] = None,
    model: ModelOption = None,
    year: Year = None,
    format: Annotated[str | None, Option(help="csv, epw or sam, whatever the file's name.")] = None,
    base: Annotated[Path | None, Option(help="An EPW file to keep all but the solar fields of.")] = None,
    name: Annotated[str | None, Option(help="The place's name in a simulator's file.")] = None,
    seed: Annotated[
        int | None, Option(help="Scatter days and hours as real weather does. Simulator files use 0.")
    ] = None,
    smooth: Annotated[bool, Option("--smooth", help="No scatter, even in a simulator's file.")] = False,
    split: Annotated[str, Option(help="How GHI becomes DNI and DHI: brl, erbs or disc.")] = DEFAULT_SPLIT,
    ignore_measured: IgnoreMeasured = False,
    plot: Plot = None,
    geometry: Geometry = None,
    solar_constant: SolarConstant = None,
    on_invalid: OnInvalid = "raise",
) -> None:
    """Give each hour's GHI, DNI and DHI in W/m², as CSV or as a file for EnergyPlus or SAM."""
    from .._reading.reading import read
    from .._writing.writing import csv_text, format_of, write
    from .._year.year import solar_year, years_covered

    source.protect(output, plot)
    for_simulator = format_of(output or "", format) != "csv"
    if (for_simulator and not output) or (base and not for_simulator):
        raise ValueError("name the simulator's file with -o, as in -o weather.epw")
    if smooth and seed is not None:
        raise ValueError("--smooth and --seed contradict each other")
    chosen, station, original = model_from(model), source.station(), read(base) if base else None
    # The base says where the sun is, unless the station knows its own place.
    borrowed = original and (
        original.header if station.site is None else {"utc_offset": original.header.get("utc_offset")}
    )
    site, report = source.site(station, hours_matter=True, fallback=borrowed)
    if for_simulator and year is None:
        years = years_covered(original if original and station.typical else station)
        if len(years) > 1:
            raise ValueError(f"a simulator's file holds one year: choose from {years[0]} to {years[-1]} with --year")
        year = years[0]
    if for_simulator and seed is None and not smooth:
        seed = _SIMULATOR_SEED
    hours = solar_year(
        station,
        site,
        year,
        chosen,
        seed=seed,
        keep_measured=not ignore_measured,
        split_method=split,
        geometry=geometry,
        solar_constant=solar_constant,
        on_invalid=on_invalid,
    )
    report += hours.attrs["notes"]
    if seed is not None and station.step != "hourly":
        report.append(f"scattered with seed {seed}")
    if output:
        report += write(output, hours, site, weather=station, format=format, name=name, base=base)
    if plot:
        from .._plots import draw_year

        draw_year(hours.iloc[:, 0], True, name or station.name, plot)
    if not output:
        sys.stdout.write(csv_text(hours))
    note(*report, *(f"wrote {path}" for path in (output, plot) if path))

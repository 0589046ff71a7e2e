"""The options that several commands share, and the station and site that they describe."""

import glob
import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from .._api.site import Site
from .._atomic import refuse_overwriting
from .._catalogue import BY_NAME, Model, load_model, model
from .._faults import warn
from .._system import WINDOWS
from .declaring import Files, Option

if TYPE_CHECKING:
    from .._station import Station

ModelOption = Annotated[
    str | None,
    Option("--model", "-m", help="A name from `sunyear models`, or a saved file. Default: the best for the inputs."),
]
Geometry = Annotated[str | None, Option(help="accurate (the default), cooper or fao56.")]
SolarConstant = Annotated[float | None, Option(help="W/m². Default: the geometry's own.")]
OnInvalid = Annotated[str, Option(help="What an impossible input gives: raise (an error) or nan (a gap).")]
Scatter = Annotated[
    str | None, Option(help="How a seed varies radiation: worldwide, or bendt, which is the default with --model.")
]
Plot = Annotated[Path | None, Option(help="Draw a picture to this .png, .svg or .pdf file.")]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]
SinceMidnight = Annotated[
    bool | None,
    Option(
        "--since-midnight/--not-since-midnight",
        help="Whether a grid's radiation and rain are running totals, as in ERA5-Land. Default: what the values show.",
        show_default=False,
    ),
]
Report = list[str]  # what a command did, for standard error


def model_from(text: str | None, *outputs: Path | None) -> Model | None:
    """Return the model of that name or in that file, which none of the `outputs` may overwrite."""
    if text is None:
        return None
    if text in BY_NAME or not (text.endswith(".json") or os.path.isfile(text)):
        return model(text)
    for output in filter(None, outputs):
        refuse_overwriting(output, [text])
    return load_model(text)


def with_wildcards(paths: list[Path]) -> list[Path]:
    """Windows' shells leave * and ? to the program."""
    if not WINDOWS:
        return paths
    found: list[Path] = []
    for path in paths:
        names = sorted(glob.glob(str(path).replace("[", "[[]")))
        if not names and any(mark in path.name for mark in "*?"):
            raise ValueError(f"no file matches {path}")
        found += map(Path, names or [str(path)])
    return found


@contextmanager
def needing_grid_extra() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise ValueError(f"grids need {error.name}: install sunyear with its [grid] extra") from None


def wrote(*paths: Path | None) -> Report:
    return [f"wrote {path}" for path in paths if path]


@dataclass
class Input:
    files: Annotated[list[Path], Files("A station's files, or a grid's with --lat and --lon.")]
    lat: Annotated[float | None, Option("--lat", "--latitude", help="Degrees north. Default: the file's.")] = None
    lon: Annotated[float | None, Option("--lon", "--longitude", help="Degrees east. Default: the file's.")] = None
    elevation: Annotated[float | None, Option(help="Metres. Default: the file's, or 0.")] = None
    utc_offset: Annotated[float | None, Option(help="Hours that standard time is ahead of UTC.")] = None
    column: Annotated[
        list[str] | None,
        Option(
            "--column",
            "--variable",
            metavar="NAME=HEADING:UNIT",
            help="As in sunshine=SDUR:min or date=Tarih. Repeatable.",
        ),
    ] = None
    missing: Annotated[list[str] | None, Option(metavar="CODE", help="A code for missing values. Repeatable.")] = None
    stamp: Annotated[str | None, Option(help="Whether a time is its hour's start, middle or end.")] = None
    timezone: Annotated[
        str | None, Option(help="The zone of hourly times, such as UTC. Default: standard time, or a grid's own.")
    ] = None
    date_order: Annotated[str | None, Option(help="dmy, mdy or ymd.")] = None
    decimal: Annotated[str | None, Option(help="The decimal mark: . or ,")] = None
    encoding: Annotated[str | None, Option(help="Such as cp1251. Default: detected.")] = None
    sheet: Annotated[str | None, Option(help="A workbook's sheet.")] = None
    station_id: Annotated[
        str | None, Option("--station", metavar="ID", help="Which station, in a file that holds several.")
    ] = None
    units: Annotated[str | None, Option(help="metric or us, for a file that does not state its units.")] = None
    fill_gaps: Annotated[int, Option(metavar="ROWS", help="Interpolate gaps of up to this many rows.")] = 0
    since_midnight: SinceMidnight = None

    def __post_init__(self) -> None:
        self.files = with_wildcards(self.files)

    def station(self, years: Collection[int] | None = None) -> "Station":
        from .._grids.detection import are_grids
        from .._reading.reading import read

        for text in self.column or ():
            if "=" not in text:
                raise ValueError(f"--column {text} must be NAME=HEADING or NAME=HEADING:UNIT, as in sunshine=SDUR:min")
        if are_grids(self.files):
            return self._cell_of_grid(years)
        if self.since_midnight is not None:
            raise ValueError("--since-midnight and --not-since-midnight are for a grid's files")
        # `read` checks these choices itself.
        choices: dict[str, Any] = {name: getattr(self, name) for name in ("stamp", "date_order", "decimal", "units")}
        return read(
            self.files,
            columns=dict(text.split("=", 1) for text in self.column or ()),
            missing=self.missing or (),
            timezone=self.timezone,
            encoding=self.encoding,
            sheet=self.sheet,
            station=self.station_id,
            years=years,
            **choices,
        )

    def _cell_of_grid(self, years: Collection[int] | None) -> "Station":
        with needing_grid_extra():
            from .._grids.point import Wanted, read_point

        for name in ("missing", "date_order", "decimal", "encoding", "sheet", "units"):
            if getattr(self, name):
                raise ValueError(f"--{name.replace('_', '-')} is for tables, and {self.files[0]} is a grid")
        wanted = Wanted(
            latitude=self.lat,
            longitude=self.lon,
            elevation=self.elevation,
            variables=self.column or (),
            member=self.station_id,
            year=min(years or (), default=None),
            stamp=self.stamp,
            since_midnight=self.since_midnight,
            timezone=self.timezone,
        )
        return read_point(self.files, wanted)

    def mended(self, station: "Station", site: Site, on_invalid: str = "raise") -> "Station":
        """Impossible values become gaps before gaps are filled, so that the two options work together."""
        from .._preparing.stations import with_derived
        from .._year.gaps import fill_gaps, without_impossible

        station = with_derived(station, site.elevation)
        if on_invalid == "nan":
            station = without_impossible(station, site)
        return fill_gaps(station, self.fill_gaps)

    def site(self, station: "Station", hours_matter: bool, fallback: Any = None) -> tuple[Site, Report]:
        """Return the site, from the options or else the header, and lines that say what was read."""
        from .._station import GRID

        given = {
            "latitude": self.lat,
            "longitude": self.lon,
            "elevation": self.elevation,
            "utc_offset": self.utc_offset,
        }
        if station.format == GRID:  # they chose the cell, whose weather goes with the sun at its own centre
            given |= {name: station.header[name] for name in ("latitude", "longitude")}
        known = {**station.header, **(fallback or {}), **{key: x for key, x in given.items() if x is not None}}
        needed = {"latitude": "--lat"} | ({"longitude": "--lon"} if hours_matter or station.step == "hourly" else {})
        absent = {name: flag for name, flag in needed.items() if name not in known}
        if absent:
            raise ValueError(f"the file does not give the {' and '.join(absent)}: add {' and '.join(absent.values())}")
        site = Site(**known)
        clock = f"UTC{site.utc_offset:+g}" + ("" if "utc_offset" in known else " (assumed: see --utc-offset)")
        height = f"{site.elevation:g} m" + ("" if "elevation" in known else " (assumed: see --elevation)")
        return site, [
            f"read {len(station.data)} {station.step} rows ({station.format}), "
            f"{station.times[0].date()} to {station.times[-1].date()}",
            "columns: " + "; ".join(f"{name} from {text}" for name, text in station.columns.items()),
            f"site: {site.latitude:g}° N, {site.longitude:g}° E, {height}, {clock}",
        ]

    def protect(self, output: Path | None, plot: Path | None, ddy: Path | None = None, *read: Path | None) -> None:
        """Refuse, before any work, outputs that would overwrite an input or could not be written."""
        inputs = [*self.files, *filter(None, read)]
        check_outputs(output, plot, inputs)
        check_outputs(ddy, None, inputs)
        if ddy and os.path.realpath(ddy) in [os.path.realpath(path) for path in (output, plot) if path]:
            raise ValueError(f"two outputs are both {ddy}: give each a file of its own")


def check_outputs(output: Path | None, plot: Path | None, inputs: list[Path]) -> None:
    for path in filter(None, (output, plot)):
        refuse_overwriting(path, inputs)
        if str(path) == "-":
            warn("the output is a file named -: leave out -o to get a table on standard output")
        if not Path(os.path.realpath(path)).parent.is_dir():
            raise ValueError(f"cannot write {path}: there is no folder {path.parent}")
    if output and plot and os.path.realpath(output) == os.path.realpath(plot):
        raise ValueError(f"--output and --plot are both {plot}: give each a file of its own")
    if plot:
        from .._plots import picture_format

        picture_format(plot)

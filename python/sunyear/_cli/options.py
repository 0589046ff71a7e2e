"""The options that several commands share, and the station and site that they describe."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from .._api.site import Site
from .._catalogue import BY_NAME, Model, load_model, model

if TYPE_CHECKING:
    from .._reading.station import Station

ModelOption = Annotated[
    str | None,
    Option("--model", "-m", help="A name from `sunyear models`, or a saved file. Default: the best for the inputs."),
]
Geometry = Annotated[str | None, Option(help="accurate (the default), cooper or fao56.")]
SolarConstant = Annotated[float | None, Option(help="W/m². Default: the geometry's own.")]
OnInvalid = Annotated[str, Option(help="What an impossible input gives: raise (an error) or nan (a gap).")]
Plot = Annotated[Path | None, Option(help="Draw a picture to this .png, .svg or .pdf file.")]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def model_from(text: str | None) -> Model | None:
    if text is None:
        return None
    return load_model(text) if text not in BY_NAME and (text.endswith(".json") or Path(text).is_file()) else model(text)


@dataclass
class Input:
    files: Annotated[
        list[Path], Argument(metavar="FILE...", help="A station's file, or several that continue each other.")
    ]
    lat: Annotated[float | None, Option("--lat", "--latitude", help="Degrees north. Default: the file's.")] = None
    lon: Annotated[float | None, Option("--lon", "--longitude", help="Degrees east. Default: the file's.")] = None
    elevation: Annotated[float | None, Option(help="Metres. Default: the file's, or 0.")] = None
    utc_offset: Annotated[float | None, Option(help="Hours that standard time is ahead of UTC.")] = None
    column: Annotated[
        list[str] | None, Option(metavar="NAME=HEADING:UNIT", help="As in sunshine=SDUR:min or date=Tarih. Repeatable.")
    ] = None
    missing: Annotated[list[str] | None, Option(metavar="CODE", help="A code for missing values. Repeatable.")] = None
    stamp: Annotated[str | None, Option(help="Whether a time is its hour's start, middle or end.")] = None
    timezone: Annotated[str | None, Option(help="The zone of hourly times, such as UTC. Default: standard time.")] = (
        None
    )
    date_order: Annotated[str | None, Option(help="dmy, mdy or ymd.")] = None
    decimal: Annotated[str | None, Option(help="The decimal mark: . or ,")] = None
    encoding: Annotated[str | None, Option(help="Such as cp1251. Default: detected.")] = None
    sheet: Annotated[str | None, Option(help="A workbook's sheet.")] = None
    fill_gaps: Annotated[int, Option(metavar="ROWS", help="Interpolate gaps in the weather up to this long.")] = 0

    def station(self) -> "Station":
        from .._reading.reading import read
        from .._year.gaps import fill_gaps

        for text in self.column or ():
            if "=" not in text:
                raise ValueError(f"--column {text} must be NAME=HEADING or NAME=HEADING:UNIT, as in sunshine=SDUR:min")
        station = read(
            self.files,
            columns=dict(text.split("=", 1) for text in self.column or ()),
            missing=self.missing or (),
            stamp=self.stamp,
            timezone=self.timezone,
            date_order=self.date_order,
            decimal=self.decimal,
            encoding=self.encoding,
            sheet=self.sheet,
        )
        return fill_gaps(station, self.fill_gaps) if self.fill_gaps else station

    def site(self, station: "Station", hours_matter: bool, fallback: Any = None) -> tuple[Site, list[str]]:
        """Return the site, from the options or else the header, and lines that say what was read."""
        given = {
            "latitude": self.lat,
            "longitude": self.lon,
            "elevation": self.elevation,
            "utc_offset": self.utc_offset,
        }
        known = {**station.header, **(fallback or {}), **{key: x for key, x in given.items() if x is not None}}
        needed = {"latitude": "--lat"} | ({"longitude": "--lon"} if hours_matter or station.step == "hourly" else {})
        absent = {name: flag for name, flag in needed.items() if name not in known}
        if absent:
            raise ValueError(f"the file does not give the {' and '.join(absent)}: add {' and '.join(absent.values())}")
        site = Site(**known)
        clock = f"UTC{site.utc_offset:+g}" + ("" if "utc_offset" in known else " (assumed: see --utc-offset)")
        return site, [
            f"read {len(station.data)} {station.step} rows ({station.format}), "
            f"{station.times[0].date()} to {station.times[-1].date()}",
            "columns: " + "; ".join(f"{name} from {text}" for name, text in station.columns.items()),
            f"site: {site.latitude:g}° N, {site.longitude:g}° E, {site.elevation:g} m, {clock}",
        ]

    def protect(self, *outputs: Path | None) -> None:
        """Refuse, before any work, outputs that would overwrite an input or could not be written."""
        for output in filter(None, outputs):
            if output.exists() and any(file.exists() and output.samefile(file) for file in self.files):
                raise ValueError(f"{output} is an input: write to another file")
            if not output.resolve().parent.is_dir():
                raise ValueError(f"cannot write {output}: there is no folder {output.parent}")


def reads_station(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options of `Input`, gathered into its first argument."""
    shared = inspect.signature(Input).parameters
    own = list(inspect.signature(command).parameters.values())[1:]

    @functools.wraps(command)
    def gathered(**arguments: Any) -> None:
        command(Input(**{name: arguments.pop(name) for name in shared}), **arguments)

    files, *reading = shared.values()
    parameters = [files, *own, *reading]
    gathered.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    gathered.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return gathered

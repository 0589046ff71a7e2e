"""The options that morph a station's weather to another climate."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from .._api.site import Site
from .._catalogue import one_of
from .declaring import Option
from .options import Input, with_wildcards

if TYPE_CHECKING:
    from .._station import Station


@dataclass
class Changing:
    changes: Annotated[
        Path | None, Option(help="Morph the weather by this table: a row for each month, a column for each quantity.")
    ] = None
    present: Annotated[
        list[Path] | None, Option(metavar="FILE", help="A climate model's record of the station's years. Repeatable.")
    ] = None
    future: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Morph by the change from --present to this. Repeatable.")
    ] = None

    def __post_init__(self) -> None:
        self.present, self.future = with_wildcards(self.present or []), with_wildcards(self.future or [])
        if bool(self.present) != bool(self.future) or (self.changes and self.future):
            raise ValueError("give --changes, or else both --present and --future")

    @property
    def files(self) -> list[Path]:
        return [self.changes] if self.changes else [*(self.present or ()), *(self.future or ())]

    def refuse_base(self, base: Path | None) -> None:
        if base and self.files:
            raise ValueError("--base keeps that file's weather, which would not change: give the EPW file as FILE")

    def applied(self, station: "Station", site: Site, choices: dict[str, Any]) -> tuple["Station", dict[str, Any]]:
        """Return the station, and those `choices` of `solar_year` that morphing has not settled."""
        if not self.files:
            return station, choices
        from .._climate.morphing import morph

        changes, origin = self._from_table(self.changes) if self.changes else self._from_records(site)
        morphed = morph(station, site, **choices, **changes)
        left = {name: x for name, x in choices.items() if name not in ("model", "keep_measured", "monthly_totals")}
        return morphed if morphed is station else replace(morphed, notes=(*morphed.notes, origin)), left

    @staticmethod
    def _from_table(path: Path) -> tuple[Any, str]:
        from .._climate.changes import KINDS, size_of
        from .._reading.changes import read_changes

        try:
            columns = read_changes(path).items()
            changes = {one_of("change", name, KINDS): x * size_of(name, unit) for name, (x, unit) in columns}
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
        return changes, f"the changes are those of {path.name}"

    def _from_records(self, site: Site) -> tuple[Any, str]:
        from .._climate.changes import changes_between

        (present, before), (future, after) = (_record(files or [], site) for files in (self.present, self.future))
        return changes_between(present, future), f"the changes are those from {before} to {after}"


def _record(files: list[Path], site: Site) -> tuple["Station", str]:
    """Read a table, or a grid's cell at the site. Also return what it is, in words."""
    from .._station import GRID

    record = Input(files, site.latitude, None if site._lacks_longitude else site.longitude).station(years=[])
    years = "a typical year" if record.typical else f"{record.times[0].year} to {record.times[-1].year}"
    cell = f", {record.notes[0].removeprefix('took ')}" if record.format == GRID else ""
    return record, f"{files[0].name} ({years}{cell})"

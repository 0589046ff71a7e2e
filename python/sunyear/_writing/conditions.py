"""Where a weather file's design conditions come from."""

from dataclasses import dataclass
from functools import cached_property

from .._api.site import Site
from .._climate.clear_sky import clear_sky_of
from .._climate.design import Design, TooFewHours, design_of
from .._faults import warn
from .._station import Station
from .._year.clock import on_standard_clock
from .design_days import design_days
from .epw_header import design_line
from .published import moved_conditions

_NEARBY = {"latitude": 0.5, "longitude": 0.5, "elevation": 100}


@dataclass
class Conditions:
    """Those of a station's whole record. They are worked out once, for however many files."""

    station: Station
    site: Site
    standard: Station | None = None  # the station on the standard clock, if the caller has that already

    @cached_property
    def _record(self) -> Station:
        if self.standard and not (self.station.record or self.station.typical):
            return self.standard
        return on_standard_clock(self.station.record or self.station, self.site)

    @cached_property
    def _design(self) -> Design | TooFewHours:
        try:
            return design_of(self._record, self.site)
        except TooFewHours as lack:
            return lack

    def _published(self) -> str:
        """Return the line of the EPW file that the station was read from, if that is for this site."""
        header = self.station.header
        apart = {key: getattr(self.site, key) - header.get(key, getattr(self.site, key)) for key in _NEARBY}
        apart["longitude"] = (apart["longitude"] + 180) % 360 - 180
        return self.station.design_conditions * all(abs(apart[key]) <= _NEARBY[key] for key in apart)

    def _moved(self, unmorphed: Station) -> str:
        """Return the published line in the changed climate, or nothing if it cannot be moved."""
        before, after = Conditions(unmorphed, self.site)._design, self._design
        if isinstance(before, Design) and isinstance(after, Design):
            return moved_conditions(self._published(), design_line(before), design_line(after))
        return ""

    @cached_property
    def header(self) -> tuple[str, list[str]]:
        """An EPW's line, and notes. Published conditions rest on many years, and give way only to a long record."""
        design = self._design
        if self._published() and not (isinstance(design, Design) and design.trusted):
            if self.station.unmorphed is None:
                return self._published(), ["kept the design conditions of the EPW file that was read"]
            if moved := self._moved(self.station.unmorphed):
                return moved, ["the design conditions of the EPW file that was read moved as far as its own hours' did"]
            warn("the design conditions in the header that was read could not be morphed, and were replaced")
        if self.station.design_conditions and not self._published():
            warn("the design conditions in the header that was read are for another site, and were replaced")
        if isinstance(design, Design):
            return design_line(design), [design.origin(), *design.notes]
        return design_line(None), [f"there are no design conditions, since {design}"]

    def ddy(self, name: str, keep_measured: bool = True) -> tuple[bytes, list[str]]:
        design = self._design
        if not isinstance(design, Design):
            raise ValueError(
                f"design days need temperatures for all hours of the day in all twelve months, and {design}"
            )
        if not design.trusted:
            warn(design.origin() + ". The header that was read has its own" * bool(self._published()))
        # A change in a month's radiation is one of cloud, and leaves the clear sky as it was measured.
        record = Conditions(self.station.unmorphed, self.site)._record if self.station.unmorphed else self._record
        sky = clear_sky_of(record if keep_measured else None, self.site, design)
        return design_days(design, sky, self.site, name), [design.origin(), *design.notes, sky.origin]

"""The options that put light on planes."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from .._api.site import Site
from .declaring import Option

if TYPE_CHECKING:
    import pandas as pd


@dataclass
class Planes:
    plane: Annotated[
        list[str] | None, Option(metavar="TILT,AZIMUTH", help="A surface, as in 90,180 for a south wall. Repeatable.")
    ] = None
    horizon: Annotated[
        Path | None, Option(help="A skyline from PVGIS, for the planes. With no --plane, it shades a level one.")
    ] = None
    sky: Annotated[str, Option(help="For the planes: perez, haydavies or isotropic.")] = "perez"
    albedo: Annotated[float, Option(help="The share of light that the ground reflects.")] = 0.2

    @property
    def angles(self) -> tuple[tuple[float, float], ...]:
        """Each plane's tilt and azimuth."""
        return tuple(map(_angles, self.plane or ["0,180"] * bool(self.horizon)))

    @cached_property
    def heights(self) -> Any:
        from .._reading.horizon import read_horizon

        return read_horizon(self.horizon) if self.horizon else None

    def added_to(self, steps: "pd.DataFrame", site: Site, sun: dict[str, Any]) -> "pd.DataFrame":
        """Return the table with three columns for each plane."""
        from .._api.planes import tilted

        if not self.angles:
            return steps
        tilts, azimuths = map(list, zip(*self.angles, strict=True))
        sky: Any = self.sky
        ghi, dni, dhi = (steps[name] for name in ("ghi", "dni", "dhi"))
        light = tilted(site, None, ghi, tilts, azimuths, dni, dhi, self.albedo, sky, horizon=self.heights, **sun)
        result = steps.copy()
        for number, (tilt, azimuth) in enumerate(self.angles, 1):
            for ending, part in zip(("", "_direct", "_diffuse"), light, strict=True):
                result[f"plane_{number}{ending}"] = part.iloc[:, number - 1]
            result.attrs["notes"] += (f"plane_{number} has the tilt {tilt:g} and the azimuth {azimuth:g}",)
            result.attrs["total"] += (f"total on plane_{number}: {_total(result[f'plane_{number}'])}",)
        return result


def _total(light: "pd.Series[float]") -> str:
    hours = (light.index[1] - light.index[0]).total_seconds() / 3600 if len(light) > 1 else 1
    total, days = light.sum() * hours / 1000, len(light) * hours / 24
    if light.hasnans:
        return f"{total:.0f} kWh/m² in {days:.0f} days, apart from their gaps"
    a_year = f", or {total / days * 365.25:.0f} a year" if days >= 730 else ""
    return f"{total:.0f} kWh/m² in {days:.0f} days{a_year}"


def _angles(text: str) -> tuple[float, float]:
    try:
        tilt, azimuth = map(float, text.split(","))
    except ValueError:
        raise ValueError(f"--plane {text} must be TILT,AZIMUTH in degrees, as in 90,180") from None
    return tilt, azimuth

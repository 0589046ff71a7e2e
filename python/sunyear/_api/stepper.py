"""A year for a simulator's own loop."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .. import _kernels
from .._catalogue import Model, Step
from .arrays import as_floats
from .site import Site, check_site

if TYPE_CHECKING:
    from .kinds import Geometry


class Stepper(_kernels.Stepper):
    """Prepare a site, a year and a model once; then each `step` takes an hour's weather and gives its GHI.

    The values are those of `hourly_ghi`. `hour` counts the steps so far, out of `hours`. A stepper holds
    its place in the year, so give each thread its own.

    With no model, the first step picks the best one for the inputs that it is given. They are taken to be the
    hour's if they include `cloud` and none of `sunshine`, `temp_max`, `temp_min` and `daily_total`, and else the day's.
    """

    def __init__(
        self,
        site: Site,
        year: int,
        model: str | Model | None = None,
        *,
        geometry: Geometry | None = None,
        solar_constant: float | None = None,
        clip: bool = True,
    ) -> None:
        job = _kernels.Estimate(Step.HOUR, model, geometry, solar_constant, clip)
        super().__init__(check_site(site, "a Stepper"), year, job)

    @staticmethod
    def _number(name: str, value: Any) -> float:
        return float(as_floats(name, value).item())

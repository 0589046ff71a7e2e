"""A year of hourly solar radiation from weather records, in microseconds."""

import importlib
from typing import TYPE_CHECKING, Any

from ._api.components import split
from ._api.exergy import exergy
from ._api.ghi import daily_ghi, hourly_ghi, monthly_ghi
from ._api.handoff import to_pvlib
from ._api.minutes import subhourly
from ._api.planes import tilted
from ._api.site import Site
from ._api.stepper import Stepper
from ._api.sun import sun_days, sun_hours, sun_position
from ._api.tracking import tracked
from ._api.weather import HourlyWeather, hourly_weather
from ._catalogue import Model, load_model, model, models
from ._faults import DataWarning
from ._installed import get_include, get_library, instruction_level
from ._kernels import VERSION

__version__ = VERSION

if TYPE_CHECKING:
    from . import reference
    from ._calibration.fitting import fit, fit_exergy
    from ._calibration.quality import check_quality
    from ._calibration.ranking import rank
    from ._calibration.scores import Score, score, score_by
    from ._climate.changes import changes_between
    from ._climate.morphing import morph
    from ._climate.typical import typical_year
    from ._reading.reading import read
    from ._station import Station
    from ._uncertainty.interval import daily_interval
    from ._writing.writing import write
    from ._year.gaps import fill_gaps
    from ._year.year import solar_year

# These need SciPy or pandas, or are seldom used, so they load on first use.
_LATER = {
    "Score": "._calibration.scores",
    "Station": "._station",
    "changes_between": "._climate.changes",
    "check_quality": "._calibration.quality",
    "daily_interval": "._uncertainty.interval",
    "fill_gaps": "._year.gaps",
    "fit": "._calibration.fitting",
    "fit_exergy": "._calibration.fitting",
    "morph": "._climate.morphing",
    "rank": "._calibration.ranking",
    "read": "._reading.reading",
    "score": "._calibration.scores",
    "score_by": "._calibration.scores",
    "solar_year": "._year.year",
    "typical_year": "._climate.typical",
    "write": "._writing.writing",
}

__all__ = [
    "DataWarning",
    "HourlyWeather",
    "Model",
    "Score",
    "Site",
    "Station",
    "Stepper",
    "changes_between",
    "check_quality",
    "daily_ghi",
    "daily_interval",
    "exergy",
    "fill_gaps",
    "fit",
    "fit_exergy",
    "get_include",
    "get_library",
    "hourly_ghi",
    "hourly_weather",
    "instruction_level",
    "load_model",
    "model",
    "models",
    "monthly_ghi",
    "morph",
    "rank",
    "read",
    "reference",
    "score",
    "score_by",
    "solar_year",
    "split",
    "subhourly",
    "sun_days",
    "sun_hours",
    "sun_position",
    "tilted",
    "to_pvlib",
    "tracked",
    "typical_year",
    "write",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "reference":
            return importlib.import_module(".reference", __name__)
        if name not in _LATER:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(importlib.import_module(_LATER[name], __name__), name)
        return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

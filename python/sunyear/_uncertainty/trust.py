"""How far to trust a year's total, and whether a site is like those at which its model was tested."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._api.site import Site, check_site
from .._catalogue import Calibration, Model
from .._catalogue import model as named_model
from .tables import errors_of

_MARGIN = 0.05  # of the stations' range, by which a site may lie outside it
_A_CLIMATE = 300  # days; fewer show a season
_NEARBY_KM = 100
# Each trait's words and unit.
_TRAITS = {
    "latitude": ("distance from the equator", "°"),
    "elevation": ("elevation", " m"),
    "temperature": ("mean temperature", " °C"),
    "range": ("mean daily range of temperature", " °C"),
    "humidity": ("mean humidity", "%"),
    "wet_days": ("share of wet days", "%"),
}


class Trust(NamedTuple):
    band: float | None  # nine years' totals in ten are within this share of the estimate; None if it is not known
    doubts: tuple[str, ...]  # each way in which the site is unlike those that gave the band


def traits(site: Site, weather: Mapping[str, Any]) -> dict[str, float]:
    """Describe a site, and its climate where the daily weather covers most of a year."""
    series = {name: np.asarray(values, float) for name, values in weather.items()}
    daily: dict[str, Any] = {}
    if "temp_max" in series and "temp_min" in series:
        high, low = series["temp_max"], series["temp_min"]
        daily |= {"temperature": (high + low) / 2, "range": high - low}
    if "relative_humidity" in series:
        daily["humidity"] = series["relative_humidity"]
    if "precipitation" in series:
        daily["wet_days"] = 100 * (series["precipitation"] >= 0.1) + 0 * series["precipitation"]
    climate = {name: float(np.nanmean(x)) for name, x in daily.items() if np.isfinite(x).sum() >= _A_CLIMATE}
    return {"latitude": abs(site.latitude), "elevation": site.elevation, **climate}


def cell_of(site: Site) -> tuple[int, int]:
    """Return the row and column of the site's cell of 10° by 10°."""
    return int(site.latitude // 10), int(site.longitude % 360 // 10)


def _unlike_stations(site: Site, weather: Mapping[str, Any], seen: Mapping[str, Any], name: str) -> Iterator[str]:
    for trait, value in traits(site, weather).items():
        low, high = seen.get(trait, (value, value))
        if not low - _MARGIN * (high - low) <= value <= high + _MARGIN * (high - low):
            words, unit = _TRAITS[trait]
            yield f"its {words} is {value:.0f}{unit}, and {name} was tested from {low:.0f} to {high:.0f}{unit}"
    if "cells" in seen and site.longitude:  # a longitude of 0 is usually one that was not given
        row, column = cell_of(site)
        if not any(abs(row - y) <= 1 and (column - x + 1) % 36 <= 2 for y, x in seen["cells"]):
            yield f"{name} was tested at no station within 10° of it"


def _far_from_fit(site: Site, calibration: Calibration, name: str) -> Iterator[str]:
    latitude, longitude = calibration.site["latitude"], calibration.site["longitude"]
    east = (site.longitude - longitude + 180) % 360 - 180 if site.longitude and longitude else 0
    distance = 111 * math.hypot(site.latitude - latitude, east * math.cos(math.radians(latitude)))
    if distance > _NEARBY_KM:
        yield f"{name} was fitted about {float(f'{distance:.2g}'):.0f} km away"


def trust(site: Site, model: str | Model, weather: Mapping[str, Any], monthly: bool = False) -> Trust:
    """Return the band around a year's total from this model, and any reasons to doubt it at this site.

    `weather` holds the inputs day by day, or is empty. `monthly` says that the model was given monthly means.
    """
    check_site(site, "trust")
    chosen = named_model(model)
    errors = errors_of(chosen, monthly)
    if chosen.calibration is not None:
        doubts = _far_from_fit(site, chosen.calibration, chosen.name)
    else:
        doubts = _unlike_stations(site, weather, errors.seen if errors else {}, chosen.name)
    return Trust(errors.band if errors else None, tuple(doubts))

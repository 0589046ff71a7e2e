"""How far a set of coefficients may be carried from where it was fitted."""

import math
from typing import NamedTuple


class Home(NamedTuple):
    latitude: float = 0.0
    longitude: float = math.nan  # NaN if any will do
    reach: float = 0.0  # degrees of latitude; 0 for a model that holds anywhere


# By a model's `region`. Regions as large as China or the USA are left out: those sets are in use everywhere.
_CENTRES = {
    "Dhahran, Saudi Arabia": (26.3, 50.1),
    "Erzincan, Turkey": (39.7, 39.5),
    "Gabès, Tunisia, only": (33.9, 10.1),
    "Gebze, Turkey": (40.8, 29.4),
    "Kartepe, Turkey": (40.8, 30.0),
    "Kuwait": (29.3, 47.9),
    "Mediterranean France": (41.9, 8.7),
    "Mersin, Turkey": (36.8, 34.6),
    "Turkey": (39.0, 35.0),
    "western Turkey": (38.4, 27.1),
}
_WITHOUT_LATITUDE = ("bulut_buyukalaca", "mechlouch")


def home_of(equation: str, region: str, by_month: bool, fitted_at: float | None) -> Home:
    """`fitted_at` is the latitude of a local fit."""
    reach = 6.0 if equation in _WITHOUT_LATITUDE else 15.0 if by_month else 25.0
    if isinstance(fitted_at, float | int):
        return Home(fitted_at, math.nan, reach)
    return Home(*_CENTRES[region], reach) if region in _CENTRES else Home()

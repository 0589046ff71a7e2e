"""The inputs, their units and their physical limits. The build reads this for the kernels' checks."""

import math
from enum import IntEnum
from typing import NamedTuple


class Step(IntEnum):
    """A time step, from fine to coarse, numbered as in the kernels."""

    HOUR = 0
    DAY = 1
    MONTH = 2

    @property
    def adjective(self) -> str:
        return ("hourly", "daily", "monthly")[self]

    @property
    def code(self) -> str:
        """NumPy's name for the unit."""
        return "hDM"[self]


class Quantity(NamedTuple):
    index: int  # type: ignore[assignment]
    name: str
    unit: str
    low: float
    high: float
    over_a_day: str = "mean"  # how a day's value follows from its hours'
    hints: tuple[tuple[float, str], ...] = ()  # the likely cause of a wrong value up to each bound

    def likely_cause(self, value: float) -> str:
        if math.isinf(value):
            return "use NaN for a missing value"
        if value < self.low and value < 0:
            return "a missing-value code? use NaN"
        return next((hint for bound, hint in self.hints if value <= bound), "a missing-value code, or another unit?")


_HOT = ((130, "Fahrenheit, or tenths of a degree? give °C"), (340, "kelvin? subtract 273.15"))
_TOO_SUNNY = (
    (100, "per cent, tenths of an hour, or a month's total? give hours a day"),
    (450, "a month's total, tenths of an hour, or minutes? give hours a day"),
    (1440, "minutes? divide by 60"),
)
_CLOUD = (
    (8, "oktas? divide by 8"),
    (10, "tenths? divide by 10; okta 9 is overcast"),
    (100, "per cent? divide by 100"),
)
_TOTAL = ((560, "a mean in W/m²? multiply by 0.0864"), (5000, "J/cm²? divide by 100"), (50_000, "kJ/m² or Wh/m²?"))

INPUTS = {
    quantity.name: quantity
    for quantity in (
        Quantity(0, "sunshine", "hours a day", 0, 25, "sum", _TOO_SUNNY),
        Quantity(1, "temp_max", "°C", -95, 65, "max", _HOT),
        Quantity(2, "temp_min", "°C", -95, 65, "min", _HOT),
        Quantity(3, "temp_air", "°C", -95, 65, hints=_HOT),
        Quantity(4, "cloud", "of the sky", 0, 1, hints=_CLOUD),
        Quantity(5, "relative_humidity", "%", 0, 100, hints=((110, "a sensor's overshoot? cap it at 100"),)),
        Quantity(6, "wind_speed", "m/s", 0, 90, hints=((400, "km/h, or tenths of m/s? give m/s"),)),
        Quantity(7, "precipitation", "mm", 0, 2000, "sum"),
        Quantity(8, "pressure", "Pa", 30_000, 115_000, hints=((115, "kPa? give Pa"), (1150, "hPa? multiply by 100"))),
        Quantity(9, "vapor_pressure", "Pa", 0, 9000),
        Quantity(10, "daily_total", "MJ/m² a day", 0, 50, hints=_TOTAL),
    )
}
GHI = Quantity(11, "ghi", "W/m²", 0, 2000, hints=((5000, "kJ/m² an hour? divide by 3.6"),))

SUNSHINE_IN_AN_HOUR = 1.05  # the most, in hours; recorders round up
TOO_LOW_TO_RECORD = 0.02  # an hour's mean sine of the altitude, below which no recorder sees sunshine
WET_DAY = 0.1  # mm. No gauge reads less, but climate models give a trace on most days

# An hour's measured GHI may be this many times the top of the atmosphere, and this many W/m² more.
GHI_OVER_TOP = 1.5
GHI_SLACK = 100

# What files hold besides the inputs has the limits of its like.
_ALIKE = {"temp_dew": "temp_air", "sea_level_pressure": "pressure"}


def limits_of(column: str) -> Quantity | None:
    return INPUTS.get(_ALIKE.get(column, column))


SITE_LIMITS = {"latitude": (-90, 90), "longitude": (-180, 360), "elevation": (-500, 9000), "utc_offset": (-14, 14)}

# Each geometry's own, in W/m². FAO-56 states 0.0820 MJ/m² a minute.
SOLAR_CONSTANTS = {"accurate": 1361.0, "cooper": 1367.0, "fao56": 0.0820e6 / 60}

# Monthly means belong to no year. This one lies in the middle of the leap cycle.
TYPICAL_YEAR = 2010

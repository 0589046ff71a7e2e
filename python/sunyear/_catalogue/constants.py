"""The steps at which models work, and the numbers that Python and the kernels share."""

from enum import IntEnum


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


STEPS = {step.adjective: step for step in Step}

MJ_IN_A_WH = 0.0036
SUNSHINE_IN_AN_HOUR = 1.05  # the most, in hours; recorders round up
TOO_LOW_TO_RECORD = 0.02  # an hour's mean sine of the altitude, below which no recorder sees sunshine
WET_DAY = 0.1  # mm. No gauge reads less, but climate models give a trace on most days

ANCHOR_DAYS = 56  # over which an anchored model compares its two estimates, the last of them today
ANCHOR_REACH = ANCHOR_DAYS - 1 + 28  # the days before today that it reads, since its daily model looks back too

# An hour's measured GHI may be this many times the top of the atmosphere, and this many W/m² more.
GHI_OVER_TOP = 1.5
GHI_SLACK = 100

# Each geometry's own, in W/m². FAO-56 states 0.0820 MJ/m² a minute.
SOLAR_CONSTANTS = {"accurate": 1361.0, "cooper": 1367.0, "fao56": 0.0820e6 / 60}

# Monthly means belong to no year. This one lies in the middle of the leap cycle.
TYPICAL_YEAR = 2010

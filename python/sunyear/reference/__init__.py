"""The kernels' twins: plain Python on `math`, slow, and meant to be read beside the papers.

They share no arithmetic with the kernels, and take the same arguments as the functions of their
names, as numbers, lists or NumPy arrays. In their source, each equation's docstring gives its formula
and cites the manual's bibliography.
"""

from ._estimates import daily_ghi, exergy, hourly_ghi, monthly_ghi, sun_position
from ._series import split, subhourly, tilted, tracked
from ._weather import hourly_weather

__all__ = [
    "daily_ghi",
    "exergy",
    "hourly_ghi",
    "hourly_weather",
    "monthly_ghi",
    "split",
    "subhourly",
    "sun_position",
    "tilted",
    "tracked",
]

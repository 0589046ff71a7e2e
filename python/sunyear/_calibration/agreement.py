"""Whether measured radiation agrees with the sun: its unit, its place and its clock."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._api.site import Site
from .._catalogue import GHI, MJ_IN_A_WH, Step
from .._preparing.measured import ruled_out
from .._time.axis import Doubles
from .record import Record

_SHIFT = 0.4  # hours; morning or afternoon cloud alone can move a clear day's centre by 0.2
_SLIGHT_SHIFT = 0.75  # published weather files are often off by less, which no option would mend
_DAYLIGHT = 50  # W/m²; less may be twilight, or a sensor's offset
# The shares of measured daylight that are too many to be slips: where a mistake explains them, and where none does.
_FOR_LATITUDE, _FOR_CLOCK, _FOR_NO_REASON = 0.03, 0.15, 0.5


class Shift(NamedTuple):
    hours: float  # by which the measurements run late
    note: str
    slight: bool  # too small for a misread clock, and no wrong sign would explain it


class Agreement(NamedTuple):
    impossible: Any  # for each row
    conflict: str | None  # why the measurements cannot be those of this site and clock
    shift: Shift | None = None


def compare_with_sun(record: Record) -> Agreement:
    """Raise if the series as a whole is in another unit."""
    conflict = _wrong_hemisphere(record)
    impossible = ruled_out(record.measured, record.top, record.step)
    if conflict:
        return Agreement(impossible, conflict)
    _check_unit(record)
    hours = _clock_shift(record) if record.step is Step.HOUR else None
    shift = None if hours is None else _explained(hours, record.site)
    lit = (record.measured > (_DAYLIGHT if record.step is Step.HOUR else 1)) & (record.measured <= GHI.high)
    share = impossible[lit].mean() if lit.sum() >= 6 else 0.0
    if share > (_FOR_CLOCK if shift else _FOR_NO_REASON):
        cause = shift.note if shift else "check the signs of longitude and latitude, utc_offset and the unit"
        conflict = f"{share:.0%} of the measured daylight is impossible at this site; {cause}"
    return Agreement(impossible, conflict, shift)


def _totals(record: Record) -> tuple[Doubles, Doubles]:
    """Return what arrived and what was offered in MJ/m² a day, which a shifted clock hardly changes."""
    if record.step is not Step.HOUR:
        return record.measured, record.top
    known = ~np.isnan(record.measured)
    arrived, offered = (np.where(known, x, 0).reshape(-1, 24).sum(1) for x in (record.measured.clip(0), record.top))
    # Where nights are left blank, a shifted clock's hours may all lie in the dark.
    whole = record.top.reshape(-1, 24).sum(1)
    return arrived * MJ_IN_A_WH, np.where(arrived > offered, whole, offered) * MJ_IN_A_WH


def _days_too_bright(record: Record) -> tuple[int, int]:
    arrived, offered = _totals(record)
    lit = (arrived > 1) & (arrived < 50)
    return int((arrived > offered)[lit].sum()), int(lit.sum())


def _wrong_hemisphere(record: Record) -> str | None:
    site, (here, days) = record.site, _days_too_bright(record)
    if here < (2 if record.step is Step.MONTH else 5) or here <= _FOR_LATITUDE * days:
        return None
    mirrored = Site(-site.latitude, site.longitude, site.elevation, site.utc_offset)
    if _days_too_bright(replace(record, site=mirrored))[0] > here / 10:
        return None
    return (
        f"{here / days:.0%} of the measured {'months' if record.step is Step.MONTH else 'days'} have more radiation "
        f"than reaches the top of the atmosphere at latitude {site.latitude:g}, and fit {-site.latitude:g}: "
        "check the latitude's sign (south is negative)"
    )


def _check_unit(record: Record) -> None:
    arrived, offered = _totals(record)
    bright = (offered > 2) & (arrived > 0)
    clearness = arrived[bright] / offered[bright]
    unit = "mean W/m²" if record.step is Step.HOUR else "MJ/m² a day"
    if clearness.size > 2 and np.median(clearness) > 1:
        raise ValueError(
            f"ghi is typically {np.median(clearness):.3g} times what reaches the top of the atmosphere, so its unit is "
            f"not {unit}: J/cm², kJ/m², Wh/m², W/m² or a month's total? Check the latitude's sign too"
        )
    # Even the dullest climates have a day above 0.3 in any two months, and a month above 0.24 in a year.
    floor = 0.24 if record.step is Step.MONTH or clearness.size < 60 else 0.3
    if clearness.size >= 12 and np.quantile(clearness, 0.99) < floor:
        guess = "J/cm² or MJ/m²?" if record.step is Step.HOUR else "kWh/m²? multiply by 3.6."
        raise ValueError(
            f"ghi never passes {np.quantile(clearness, 0.99):.1%} of what reaches the top of the atmosphere, so its "
            f"unit is not {unit}: {guess} Check the latitude's sign too"
        )


def _clock_shift(record: Record) -> float | None:
    """Compare the daily cycle's phase, on the clearest days, with that above the atmosphere."""
    top, measured = record.top.reshape(-1, 24), record.measured.reshape(-1, 24)
    # Many stations leave the night blank. On a shifted clock, it is known by the light that they do report.
    blank = np.isnan(measured)
    dark = top < _DAYLIGHT
    dark |= blank & ((~blank).sum(1) >= (~dark).sum(1))[:, None] & ((measured > _DAYLIGHT) & (top == 0)).any(1)[:, None]
    light = np.where(blank & dark, 0, measured)
    whole = GHI.admits(light).all(1) & (light.sum(1) > 0) & (top.sum(1) > 500)
    if whole.sum() < 5:
        return None
    light, top = light[whole], top[whole]
    clearest = np.argsort(light.sum(1) / top.sum(1))[-max(5, len(top) // 5) :]
    wave = np.exp(2j * np.pi * np.arange(24) / 24)
    turns = (light[clearest] @ wave) * (top[clearest] @ wave).conj()
    # Daylight saving moves only the summer, so look at each half of the days.
    halves = np.array_split(turns[np.argsort(top[clearest].sum(1))], 2 if len(turns) >= 20 else 1)
    shift = max((_median_angle(half) * 12 / np.pi for half in halves), key=abs)
    return round(shift, 2) if abs(shift) > _SHIFT else None


def _median_angle(turns: Any) -> float:
    """Angles near half a turn have either sign, so take them from their mean."""
    mean = turns.sum()
    return float(np.angle(mean * np.exp(1j * np.median(np.angle(turns * mean.conj())))))


def _explained(shift: float, site: Site) -> Shift:
    """Name each mistake that would give a shift of this size."""
    mistakes = {
        f"Is the longitude {-site.longitude:g}? Check its sign: west is negative.": 2 * site.longitude / 15,
        f"Is utc_offset {-site.utc_offset:g}?": -2 * site.utc_offset,
        "Are the times in UTC (--timezone UTC)?": -site.utc_offset,
    }
    near = min(0.6, abs(shift) / 3)
    likely = [text for text, hours in mistakes.items() if abs((shift - hours + 12) % 24 - 12) < near]
    slight = abs(shift) < _SLIGHT_SHIFT and not likely
    if abs(shift) < 1.5:
        likely.append("Check utc_offset, daylight saving, and whether times name the start or the end of the hour")
    advice = " ".join(likely) or "Check the longitude and its sign, utc_offset and the zone of the times"
    lag = f"{abs(shift):.1f} hours {'late' if shift > 0 else 'early'}"
    return Shift(shift, f"the clock looks shifted: radiation runs {lag}. {advice}", slight)

"""Finding the years in which a sensor read wrongly, by what it gave on clear days."""

import itertools
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._catalogue import MJ_IN_A_WH, Step, model
from .record import Record

_SUNSHINE_FRACTION = model("angstrom", a=0, b=1)

# Levels are shares of FAO-56's clear sky. Nine in ten well-kept stations lie in the second range, and all in the third.
_TYPICAL, _USUAL, _POSSIBLE = (0.94, 1.03), (0.88, 1.06), (0.78, 1.2)


class _Scatter(NamedTuple):
    """How far the weather alone moves a well-kept station's levels."""

    between_spells: float  # the highest two years running over the lowest two
    from_middle: float


_ON_SUNNY_DAYS, _OTHERWISE = _Scatter(0.09, 0.05), _Scatter(0.12, 0.08)
_ONE_YEAR_ALONE = 0.16


class Drift(NamedTuple):
    years: tuple[int, ...] = ()
    rows: Any = False  # those of the years
    notes: tuple[str, ...] = ()


def find_drift(record: Record) -> Drift:
    levels, scatter = _monthly_levels(record) if record.step is Step.MONTH else _clear_day_levels(record)
    if not levels:
        return Drift()
    if not _changes(levels, scatter):
        level = float(np.median(list(levels.values())))
        if record.step is Step.MONTH or not _outside(level, _POSSIBLE):
            return Drift()
        note = (
            f"clear days have {level:.0%} of what a clear sky gives here, throughout. The checks cannot tell whether "
            f"the sensor reads {'low or the air is very hazy' if level < 1 else 'high or the elevation is wrong'}, "
            "and left nothing out"
        )
        return Drift(notes=(note,))

    healthy = _healthy_level(levels, scatter)
    row_years = 1970 + record.months // 12
    measured = ~np.isnan(record.measured)
    years = _with_years_between(_far_from(healthy, levels, scatter), levels, np.unique(row_years[measured]))
    if not years:
        return Drift()
    rows = np.isin(row_years, years) & measured
    notes = [
        f"the sensor drifts: from year to year it reads {min(levels.values()):.0%} to {max(levels.values()):.0%} of "
        f"what a clear sky gives here. Kept the years near {healthy:.0%}, and left out {_ranges(years)} "
        f"({rows.sum()} rows)"
    ]
    rivals = [levels[year] for year in years if year in levels and not _outside(levels[year], _USUAL)]
    if _outside(healthy, _USUAL) or len(rivals) > len(years) / 2:
        notes.append(
            f"the checks cannot tell which level is right, since sound sensors read {_USUAL[0]:.0%} to "
            f"{_USUAL[1]:.0%}. If you know the good years, give only those (--years)"
        )
    return Drift(years, rows, tuple(notes))


def _outside(level: float, bounds: tuple[float, float]) -> float:
    return max(bounds[0] - level, level - bounds[1], 0)


def _sunshine_fraction(record: Record) -> Any:
    return record.estimate(_SUNSHINE_FRACTION) / np.where(record.top > 0, record.top, np.nan)


def _expected_clearness(fraction: Any, record: Record) -> Any:
    """FAO-56, equations 35 and 37."""
    return 0.25 + (0.5 + 2e-5 * record.site.elevation) * fraction


def _monthly_levels(record: Record) -> tuple[dict[int, float], _Scatter]:
    """A month has no clear day to show, so only sunshine can tell a dull year from a dull sensor."""
    if "sunshine" not in record.weather:
        return {}, _OTHERWISE
    expected = record.top * _expected_clearness(_sunshine_fraction(record), record)
    relative = record.measured / expected
    return _by_year(relative, (record.top > 2) & (relative > 0), record.months, record.top, 0.5, 10), _OTHERWISE


def _clear_day_levels(record: Record) -> tuple[dict[int, float], _Scatter]:
    per_day = len(record.top) // record.span.days
    light, to_total = record.measured, 1.0
    if record.step is Step.HOUR:  # the night is often left blank
        light, to_total = np.where((record.top < 50) & np.isnan(light), 0, light), MJ_IN_A_WH
    light, top = (x.reshape(-1, per_day).sum(1) * to_total for x in (light, record.top))
    clearness, months = light / np.where(top > 2, top, np.nan), record.months[::per_day]
    known = clearness > 0
    if not known.any():
        return {}, _OTHERWISE
    if "sunshine" in record.weather and record.weather["sunshine"].step in (Step.HOUR, Step.DAY):
        fraction = _sunshine_fraction(replace(record, step=Step.DAY))
        sunny = known & (fraction > 0.7)
        # Sunshine tells a dull year from a dull sensor.
        if sunny.sum() >= 10 * len(np.unique(months[known] // 12)):
            relative = clearness / _expected_clearness(fraction, record)
            return _by_year(relative, sunny, months, top, 0.5, 10), _ON_SUNNY_DAYS
    if np.nanmedian(abs(np.diff(clearness[known], prepend=0))) < 0.003:  # means or a model, with no clear days
        return {}, _OTHERWISE
    # Far north, the sun is too low for a third of the year.
    fewest = min(250, 0.75 * 365 * np.mean(top > 2))
    return _by_year(clearness / _expected_clearness(1, record), known, months, top, 0.95, fewest), _OTHERWISE


def _by_year(values: Any, rows: Any, months: Any, top: Any, quantile: float, fewest: float) -> dict[int, float]:
    """Return a quantile of each year's `rows`, with the seasons' effect taken out."""
    if not rows.any():
        return {}
    years, seasons = 1970 + months // 12, months % 12
    usual = np.array([np.quantile(x, quantile) if (x := values[rows & (seasons == m)]).size else 1 for m in range(12)])
    # Winter's low sun dims clear days, and so does the haze or rain of some summers.
    level = max(np.quantile(values[rows & (top >= least)], quantile) for least in (0, np.median(top[rows])))
    adjusted = level * values / usual[seasons]
    by_year = {int(year): adjusted[rows & (years == year)] for year in np.unique(years[rows])}
    return {year: float(np.quantile(x, quantile)) for year, x in by_year.items() if x.size >= fewest}


def _changes(levels: dict[int, float], scatter: _Scatter) -> bool:
    """Drift lasts. One year alone may be the weather, unless it is very far off."""
    values = np.array(list(levels.values()))
    if len(values) < 2:
        return False
    highest, lowest = np.minimum(values[1:], values[:-1]).max(), np.maximum(values[1:], values[:-1]).min()
    middle = np.quantile(values, 0.5, method="higher")
    return bool(highest / lowest > 1 + scatter.between_spells or (abs(values / middle - 1) > _ONE_YEAR_ALONE).any())


def _healthy_level(levels: dict[int, float], scatter: _Scatter) -> float:
    """Return the level of the years nearest to a typical station's. Of equals take the highest, as sensors fade."""
    values = np.array(list(levels.values()))
    groups = [values[abs(values / one - 1) <= scatter.from_middle] for one in values]
    # A year that is like no other is trusted only if the others cannot be right.
    lasting = [group for group in groups if len(group) > 1 and not _outside(float(np.median(group)), _USUAL)]
    middles = [float(np.median(group)) for group in lasting or groups]
    return min(middles, key=lambda level: (_outside(level, _TYPICAL), -level))


def _far_from(healthy: float, levels: dict[int, float], scatter: _Scatter) -> set[int]:
    off = {year: level / healthy - 1 for year, level in levels.items()}
    side = {year: np.sign(x) for year, x in off.items() if abs(x) > scatter.from_middle}
    return {
        year
        for year in side
        if abs(off[year]) > min(2 * scatter.from_middle, 0.12) or side[year] in (side.get(year - 1), side.get(year + 1))
    }


def _with_years_between(drifted: set[int], levels: dict[int, float], measured: Any) -> tuple[int, ...]:
    """Add the years with too few clear days to be judged, whose nearest judged years drifted."""

    def nearest(year: int) -> set[int]:
        return {*[x for x in levels if x <= year][-1:], *[x for x in levels if x >= year][:1]}

    return tuple(year for year in measured.tolist() if nearest(year) <= drifted)


def _ranges(years: tuple[int, ...]) -> str:
    runs = [[year for _, year in run] for _, run in itertools.groupby(enumerate(years), lambda x: x[1] - x[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)

"""Choosing a calendar month's most typical year, by the statistic of Finkelstein and Schafer (1971).

A month is given as a table for each daily index, with a row for each year and a column for each day. Gaps are NaN.
"""

from collections.abc import Callable, Mapping

import numpy as np

from .._time.axis import Doubles

Month = Mapping[str, Doubles]

# TMY3's weights (Wilcox and Marion 2008). An index that a station lacks leaves its weight to the rest of its group.
_WEIGHTS = (
    {"temp_max": 1, "temp_min": 1, "temp_mean": 2},
    {"dew_max": 1, "dew_min": 1, "dew_mean": 2},
    {"wind_max": 1, "wind_mean": 1},
    {"ghi": 5, "dni": 5},
)
_RAIN_WEIGHT = 2  # our own: a total one deviation off costs about as much as all else does in an ordinary month


def distances(days: Doubles) -> Doubles:
    """Return the mean distance of each year's distribution from that of all the years."""
    every = np.sort(days[~np.isnan(days)])

    def share_below(ordered: Doubles, values: Doubles) -> Doubles:
        """Equal values share their ranks, so that rounded readings favour no year."""
        ranks = np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right") + 1
        return ranks / (2 * (len(ordered) + 1))

    years = (np.sort(row[~np.isnan(row)]) for row in days)
    return np.array([abs(share_below(own, own) - share_below(every, own)).mean() for own in years])


def _odd_rain(month: Month) -> Doubles:
    """Return how far each year's total is from the mean, in standard deviations, or zeros if rain does not count.

    Most days are dry and a few bring the total, so the distribution of the days says little about it.
    """
    if "rain" not in month:
        return np.zeros(len(month["ghi"]))
    totals = np.nansum(month["rain"], 1)
    return np.asarray(abs(totals - totals.mean()) / max(totals.std(), 1e-9))


def _spells(marked: Doubles) -> list[int]:
    """Return the lengths of the runs of two or more marked days."""
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    return [int(length) for length in np.diff(edges)[::2] if length > 1]


def _with_usual_spells(month: Month, candidates: list[int]) -> list[int]:
    """Leave out the year with the longest spell of warm, cool or dull days, that with the most, and any with none."""
    marks = [month["ghi"] < np.nanpercentile(month["ghi"], 33)]
    if "temp_mean" in month:
        cool, warm = np.nanpercentile(month["temp_mean"], [33, 67])
        marks += [month["temp_mean"] < cool, month["temp_mean"] > warm]
    spells = {year: [length for marked in marks for length in _spells(marked[year])] for year in candidates}
    worst_first = candidates[::-1]  # of years that tie, the less typical one goes
    longest = max(worst_first, key=lambda year: max(spells[year], default=0))
    most = max(worst_first, key=lambda year: len(spells[year]))
    return [year for year in candidates if spells[year] and year not in (longest, most)]


def sandia(month: Month) -> int:
    """Hall and others (1978): of the five nearest years, that with the usual mean and median and no odd spells."""
    weighted = _RAIN_WEIGHT * _odd_rain(month)
    for group in _WEIGHTS:
        present = {name: weight for name, weight in group.items() if name in month}
        for name, weight in present.items():
            weighted += weight * sum(group.values()) / sum(present.values()) * distances(month[name])
    offset = _RAIN_WEIGHT * _odd_rain(month)
    for days in (month[name] for name in ("ghi", "temp_mean") if name in month):
        apart = sum(abs(middle(days, 1) - middle(days)) for middle in (np.nanmean, np.nanmedian))
        offset += apart / max(float(np.nanstd(days)), 1e-9)
    candidates = sorted(map(int, np.argsort(weighted, kind="stable")[:5]), key=lambda year: offset[year])
    return (_with_usual_spells(month, candidates) or candidates)[0]


def iso(month: Month) -> int:
    """ISO 15927-4: of the three best years in temperature, radiation and humidity, that with the usual wind."""
    apart = [distances(month[name]) for name in ("temp_mean", "ghi", "humidity") if name in month]
    apart.append(_odd_rain(month))
    ranks = np.sum([np.searchsorted(np.sort(own), own) for own in apart], 0)
    best = np.lexsort((np.sum(apart, 0), ranks))[:3]
    if "wind_mean" not in month:
        return int(best[0])
    return int(best[np.argmin(abs(np.nanmean(month["wind_mean"][best], 1) - np.nanmean(month["wind_mean"])))])


METHODS: dict[str, Callable[[Month], int]] = {"sandia": sandia, "iso": iso}

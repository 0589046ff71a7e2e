"""Measure the errors behind `daily_interval` and the band of a year's total, and test them on other stations.

python -m bench.fitting.fit_uncertainty [--write]
"""

import json
import sys
from collections import Counter
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
import pandas as pd
import sunyear
from sunyear._catalogue import Step
from sunyear._catalogue.lookup import BEST
from sunyear._catalogue.worldwide_weights import WORLDWIDE
from sunyear._uncertainty import tables
from sunyear._uncertainty.interval import margins_of
from sunyear._uncertainty.trust import cell_of, traits

from bench.accuracy import airports, corrections, hourly_stations, normals, stations, world
from bench.accuracy.worldwide import show
from bench.fitting import fit_anchor, fit_monthly, fit_worldwide
from bench.fitting.network_features import TEMPERATURES

# Besides the defaults, the models that are meant for use anywhere. No station here was in their fit.
OTHERS = (
    "angstrom hargreaves bristow_campbell thornton_running supit_van_kappel combined combined_rain combined_humidity"
)
DAYS_A_STATION = 500
DAYS_IN_A_YEAR = 300


@dataclass
class Trial:
    """Estimates of days that the model has not seen. Errors are counted in units of `scale`."""

    station: world.Station
    estimated: np.ndarray
    scale: float = 1.0
    weight: float = 1.0

    @cached_property
    def rows(self):
        return np.flatnonzero((self.station.top > 0) & ~np.isnan(self.estimated + self.station.ghi))

    @cached_property
    def days(self):
        """The estimates, H₀ and measurements on a sample of the days."""
        rows = np.random.default_rng(0).permutation(self.rows)[:DAYS_A_STATION]
        return self.estimated[rows], self.station.top[rows], self.station.ghi[rows]

    def years(self):
        """Return the size of each year's error, as a share of its estimate."""
        rows = self.rows
        years = (rows - rows[0]) // 365
        count, ours, true = (np.bincount(years, x) for x in (None, self.estimated[rows], self.station.ghi[rows]))
        whole = count >= DAYS_IN_A_YEAR
        return np.abs(true[whole] / ours[whole] - 1)


def daily_trials(name):
    group = world.having(sunyear.model(name).inputs)
    return [Trial(x, fit_worldwide.held_out(name, x) if name in WORLDWIDE else x.estimate(name)) for x in group]


def monthly_trials(name):
    """Estimate the days from each calendar month's mean weather, as from a table of normals."""
    inputs, trials = sunyear.model(name).inputs, []
    for station in world.having([x for x in inputs if x != "daily_total"]):
        months = station.dates.astype("datetime64[M]").astype(int) % 12
        series = station.weather | {"daily_total": station.ghi}
        means = {x: pd.Series(series[x]).groupby(months).mean().reindex(range(12)).to_numpy() for x in inputs}
        days = stations.quietly(sunyear.daily_ghi, station.site, station.dates, name, on_invalid="nan", **means)
        trials.append(Trial(station, days))
    return trials


def monthly_network_trials(name):
    """Likewise, by a network that saw nothing of the station's cell."""
    inputs, trials = fit_monthly.INPUTS[name], []
    for station, climate in zip(world.having(inputs), normals.on_the_ground(inputs), strict=True):
        means = fit_monthly.held_out(name, climate)[0]
        days = stations.quietly(sunyear.daily_ghi, station.site, station.dates, daily_total=means, on_invalid="nan")
        trials.append(Trial(station, days))
    return trials


@cache
def hourly_records():
    """Return each hourly station as days, and its hours. Its fold is its country."""
    found = []
    for name, country, site, hours in hourly_stations.world_network():
        hours = hours.reindex(pd.date_range(hours.index[0].floor("D"), hours.index[-1].ceil("D"), freq="h"))[:-1]
        if "cloud" in hours:  # Taiwan observes it every few hours
            hours["cloud"] = hours.cloud.interpolate(limit=3, limit_direction="both")
        zenith = sunyear.sun_position(site, hours.index + pd.Timedelta(minutes=30))[0].to_numpy()
        for column in {"ghi", "sunshine"} & set(hours):
            hours[column] = hours[column].mask(hours[column].isna() & (zenith > 87), 0)
        dates = hours.index[::24].to_numpy().astype("datetime64[D]")
        top, totals = sunyear.sun_days(site, dates).extraterrestrial, hours.ghi.to_numpy().reshape(-1, 24).sum(1)
        found.append((world.Station(name, "", country, country, site, country, dates, top, 0.0036 * totals, {}), hours))
    return found


def hourly_trials(name):
    """These stations were in the hourly defaults' fit, which has too few coefficients to learn any one of them."""
    inputs, trials = sunyear.model(name).inputs, []
    for station, hours in hourly_records():
        if set(hours) >= set(inputs):
            weather = {x: hours[x].to_numpy() for x in inputs}
            days = stations.quietly(sunyear.daily_ghi, station.site, station.dates, name, on_invalid="nan", **weather)
            trials.append(Trial(station, days))
    return by_country([trial for trial in trials if len(trial.rows) >= world.FEWEST_DAYS])


def by_country(trials):
    """Each country has a bias of its own, so each weighs the same."""
    counts = Counter(trial.station.country for trial in trials)
    return [replace(trial, weight=1 / counts[trial.station.country]) for trial in trials]


def anchored_trials(name):
    """Each country is left out of the cloud model and the anchor's weights, and each cell out of the daily network."""
    return by_country(
        [
            Trial(x.station._replace(fold=x.station.country), x.days_of(fit_anchor.left_out(name, x)))
            for x in airports.records()
        ]
    )


def fitted_trials(name, inputs):
    """Fit to six months and to two years at each station, and estimate its other days."""
    kinds, rng = {}, np.random.default_rng(0)
    for station in world.having(inputs):
        usable = np.flatnonzero(station.usable(inputs))
        for days in (182, min(730, len(usable) // 2)):
            start = rng.integers(max(len(usable) - days, 1))
            rows = usable[start : start + days]
            model = corrections.fit_to(station, rows, name, inputs)
            estimated = station.estimate(model)
            estimated[rows] = np.nan
            trial = Trial(station, estimated, tables.fitted_scale(model, model.calibration))
            if len(trial.rows) >= world.FEWEST_DAYS:
                kinds.setdefault(tables.fitted_kind(model, model.calibration), []).append(trial)
    return dict(sorted(kinds.items()))


def weighted_quantile(ascending, weights, probabilities):
    return np.interp(probabilities, (np.cumsum(weights) - weights / 2) / weights.sum(), ascending)


def quantiles(trials):
    """A long record weighs no more than a short one. A day counts towards the two rows beside its clearness."""
    parts = []
    for trial in trials:
        estimated, top, measured = trial.days
        weights = np.full(len(top), trial.weight / len(top))
        parts.append((estimated / top, (measured - estimated) / top / trial.scale, weights))
    columns = np.concatenate(parts, axis=1)
    clearness, errors, weights = columns.take(columns[1].argsort(), axis=1)
    nearness = (np.interp(clearness, tables.CLEARNESSES, row) for row in np.eye(len(tables.CLEARNESSES)))
    # A row that no estimate comes near takes the errors of all days.
    rows = [weighted_quantile(errors, weights * (x + 1e-4), tables.PROBABILITIES) for x in nearness]
    return np.array(rows).round(3)


def band(trials):
    years = [trial.years() for trial in trials]
    weights = np.concatenate([np.full(len(x), trial.weight) / len(x) for x, trial in zip(years, trials, strict=True)])
    errors = np.concatenate(years)
    return round(float(weighted_quantile(np.sort(errors), weights[errors.argsort()], 0.9)), 3)


def seen(trials, name):
    """Return the range of the stations' traits. Temperature's link to sunshine is regional, so it has cells too."""
    inputs, group = sunyear.model(name).inputs, [trial.station for trial in trials]
    table = pd.DataFrame(traits(x.site, {key: x.weather[key] for key in inputs if key in x.weather}) for x in group)
    found = {trait: [np.floor(values.min()), np.ceil(values.max())] for trait, values in table.items()}
    if "temp_max" in inputs and not {"cloud", "sunshine"} & set(inputs):
        found["cells"] = sorted({cell_of(station.site) for station in group})
    return found


def days_held(trial, table, widening=1.0):
    """Return a station's share of days inside the 80% interval."""
    estimated, top, measured = trial.days
    low, high = margins_of(table * trial.scale, 0.8).ends(estimated, top, widening)
    return np.mean((low <= measured) & (measured <= high))


def coverage(trials):
    """Return each station's share of days held, with its fold left out of the table."""
    folds = {trial.station.fold for trial in trials}
    without = {fold: quantiles([trial for trial in trials if trial.station.fold != fold]) for fold in folds}
    return np.array([days_held(trial, without[trial.station.fold]) for trial in trials])


def widening_for(trials, table):
    """Return the least widening with which every one of these stations has 70% of its days held."""
    widenings = np.arange(1, 3, 0.05).round(2).tolist()
    return next(x for x in widenings if min(days_held(trial, table, x) for trial in trials) >= 0.7)


def tropical_coverage(trials, table):
    """Return each station's share of days held, when it is left out of the widening."""
    return np.array([days_held(x, table, widening_for([y for y in trials if y is not x], table)) for x in trials])


def every_trial():
    """Yield each table's name, its trials, and the model whose stations they are."""
    for name in (*BEST[Step.DAY], *OTHERS.split()):
        yield name, daily_trials(name), name
    for name in (*BEST[Step.MONTH], "hargreaves", "collares_pereira_rabl"):
        trials = monthly_network_trials(name) if name in fit_monthly.INPUTS else monthly_trials(name)
        yield name + tables.BY_MONTH, trials, name
    for name in dict.fromkeys((*BEST[Step.HOUR], "combined_hourly", "combined_hourly_cloud", "zhang_huang")):
        yield name, anchored_trials(name) if name in fit_anchor.DEFAULTS else hourly_trials(name), name
    for fit in (("combined", ["sunshine"]), ("combined", TEMPERATURES), ("worldwide", TEMPERATURES)):
        for kind, trials in fitted_trials(*fit).items():
            yield kind, trials, None


def cells_of(trials, shares, band):
    spread = "{:.0%} to {:.0%}".format(*np.quantile(shares, [0.1, 0.9]))
    return len({trial.station.name for trial in trials}), f"{shares.mean():.1%}", spread, f"{band:.1%}"


def main():
    entries, rows = {}, {}
    for name, trials, model in every_trial():
        entry = entries[name] = {"band": band(trials), "quantiles": quantiles(trials).tolist()}
        entry |= {"seen": seen(trials, model)} if model not in (None, "collares_pereira_rabl") else {}
        if name not in OTHERS.split():
            shares = coverage(trials)
            rows[name] = cells_of(trials, shares, entry["band"])
        if name in fit_anchor.DEFAULTS:
            inside = np.array([abs(trial.station.site.latitude) < 23.45 for trial in trials])
            rows[f"{name}, in the tropics"] = cells_of(np.array(trials)[inside], shares[inside], entry["band"])
        if name in ("three_term", "angstrom"):  # from monthly means, the days' scatter already covers the tropics
            tropical = [Trial(x, x.estimate(name)) for x in world.tropical_sunshine()]
            table = np.array(entry["quantiles"])
            entry["tropics"] = widening_for(tropical, table)
            rows[f"{name}, in the tropics"] = cells_of(tropical, tropical_coverage(tropical, table), entry["band"])
    for name in BEST[Step.HOUR]:  # no station there has hourly sunshine, but haze and the recorders are the same
        if "sunshine" in sunyear.model(name).inputs:
            entries[name]["tropics"] = entries["three_term"]["tropics"]
    lines = [f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items()]
    show("The 80% interval", ("Stations", "Days held", "At eight stations in ten", "A year's band"), rows)
    if "--write" in sys.argv:
        tables.FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    main()

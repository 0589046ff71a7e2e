"""The daily stations behind the worldwide models, from the folder `world` beside SUNYEAR_STATION_DATA."""

from collections import Counter
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import sunyear

from bench.accuracy import stations

FOLDS = 6
# The models' form was chosen by its scores in these folds alone, so the others are a clean test.
DESIGN_FOLDS = (0, 1)
FEWEST_DAYS = 200
LARGE_NETWORKS = ("FLUXNET2015", "INMET", "USCRN", "CWA", "ECA&D", "KNMI", "Met Eireann")


class Station(NamedTuple):
    name: str
    network: str
    country: str
    continent: str
    site: sunyear.Site
    fold: int
    dates: np.ndarray  # consecutive, with NaN in the columns where the file has no row
    top: np.ndarray
    ghi: np.ndarray
    weather: dict[str, np.ndarray]

    @property
    def provider(self):
        """The network, with the smallest taken as one."""
        return self.network if self.network in LARGE_NETWORKS else "the others"

    def usable(self, inputs):
        """Mark the days with sun, a measurement and all these inputs."""
        if not self.weather.keys() >= set(inputs):
            return np.zeros(len(self.dates), bool)
        return (self.top > 0) & ~np.isnan(self.ghi + sum(self.weather[name] for name in inputs))

    def estimate(self, model):
        model = sunyear.model(model)
        weather = {name: self.weather[name] for name in model.inputs}
        return stations.quietly(sunyear.daily_ghi, self.site, self.dates, model, **weather)


def _folds(listing):
    """Deal whole cells of 10° by 10° to the folds, the fullest first, each to the fold with the fewest stations."""
    cells = list(zip(listing.latitude // 10, listing.longitude // 10, strict=True))
    sizes, fold_of = np.zeros(FOLDS), {}
    for cell, count in sorted(Counter(cells).items(), key=lambda item: (-item[1], item[0])):
        fold_of[cell] = int(sizes.argmin())
        sizes[fold_of[cell]] += count
    return [fold_of[cell] for cell in cells]


def _station(folder, row, fold):
    rows = pd.read_csv(folder / "daily" / f"{row.id}.csv.gz", index_col="date", parse_dates=True).asfreq("D")
    site = sunyear.Site(row.latitude, row.longitude, row.elevation)
    dates = rows.index.to_numpy().astype("datetime64[D]")
    sun = sunyear.sun_days(site, dates)
    if "sunshine" in rows:
        rows["sunshine"] = rows.sunshine.mask(rows.sunshine > sun.day_length + 1)
    weather = {name: rows[name].to_numpy(float) for name in rows}
    ghi = weather.pop("ghi")
    names = row.id, row.network, row.country, getattr(row, "continent", "")
    return Station(*names, site, fold, dates, sun.extraterrestrial, ghi, weather)


def _listing(folder):
    return pd.read_csv(folder / "stations.csv").query("step == 'daily'").fillna({"elevation": 0})


@cache
def everywhere():
    folder = stations.folder().parent / "world"
    listing = _listing(folder)
    return [_station(folder, row, fold) for row, fold in zip(listing.itertuples(), _folds(listing), strict=True)]


@cache
def more():
    """Return the stations of `world/more`. No model was fitted to these records."""
    folder = stations.folder().parent / "world/more"
    return [_station(folder, row, -1) for row in _listing(folder).itertuples()]


def tropical_sunshine():
    return [station for station in more() if abs(station.site.latitude) < 23.45 and "sunshine" in station.weather]


def having(inputs):
    return [station for station in everywhere() if station.usable(inputs).sum() >= FEWEST_DAYS]


def shares(group):
    """Weigh the stations so that a continent counts by the square root of its number of them."""
    counts = Counter(station.continent for station in group)
    weights = np.array([counts[station.continent] ** -0.5 for station in group])
    return weights / weights.sum()


def errors(station, estimated, rival):
    """Return the RMSE over the rival's, and the relative error of the total, on the days that both estimate."""
    rows = (station.top > 0) & ~np.isnan(estimated + rival + station.ghi)
    ours, theirs = (x[rows] - station.ghi[rows] for x in (estimated, rival))
    return np.sqrt(ours @ ours / (theirs @ theirs)), ours.sum() / station.ghi[rows].sum()

"""Monthly weather with its radiation: measured at the daily stations, or a satellite's at the world's normals."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import sunyear
from sunyear._catalogue import TYPICAL_YEAR, Step
from sunyear._preparing.derived import derive, needs

from bench.accuracy import stations, world

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
FEWEST_DAYS = 20  # for a month's mean
SATELLITE_LIMIT = 60  # degrees of latitude, beyond which the satellite reads 7% high
_YEAR = np.arange(f"{TYPICAL_YEAR}", f"{TYPICAL_YEAR + 1}", dtype="datetime64[D]")


class Climate(NamedTuple):
    """Each array has twelve columns. Its first row is the long-term mean, and any others are single years."""

    name: str
    provider: str
    site: sunyear.Site
    fold: int
    top: np.ndarray  # one row, for a typical year
    ghi: np.ndarray
    weather: dict[str, np.ndarray]

    def errors(self, estimated):
        """Return the relative error of each row's annual total, or NaN if it lacks a month."""
        return np.where(self.top > 0, estimated, 0) @ DAYS / (np.where(self.top > 0, self.ghi, 0) @ DAYS) - 1


def cell_of(site):
    return int(site.latitude // 10), int(site.longitude // 10)


def _monthly_top(site):
    return np.add.reduceat(sunyear.sun_days(site, _YEAR).extraterrestrial, np.cumsum(DAYS) - DAYS, axis=-1) / DAYS


def of_station(station, inputs):
    """Average the days that have radiation and every input, so that all the means are of the same days."""
    series = np.array([np.where(station.top > 0, station.ghi, 0), *(station.weather[name] for name in inputs)])
    known = ~np.isnan(series.sum(0))
    months = station.dates.astype("datetime64[M]").astype(int)
    months = (months - months[0] // 12 * 12)[known]
    sums = np.array([np.bincount(months, x[known], months[-1] // 12 * 12 + 12) for x in (known, *series)])
    sums = sums.reshape(len(sums), -1, 12)
    days, *sums = np.concatenate([sums.sum(1, keepdims=True), sums], axis=1)
    ghi, *weather = np.array(sums) / np.where(days >= FEWEST_DAYS, days, np.nan)
    top, named = _monthly_top(station.site), dict(zip(inputs, weather, strict=True))
    return Climate(station.name, station.provider, station.site, station.fold, top, ghi, named)


@cache
def on_the_ground(inputs):
    return [of_station(station, inputs) for station in world.having(inputs)]


@cache
def _normals():
    """Return the stations and their variables. WMO's normals come first, and CLIMAT adds what they lack."""
    folder = stations.folder().parent / "world/normals"
    files = ("wmo_1991_2020.csv.gz", "climat_2003_2021.csv.gz")
    rows = pd.concat([pd.read_csv(folder / name, dtype={"id": str}) for name in files])
    rows = rows[rows.position_conflict != 1].dropna(subset=["latitude", "longitude", "elevation"])
    rows = rows[(rows.latitude.abs() < SATELLITE_LIMIT) & rows.elevation.between(-400, 5000)]
    rows["place"] = rows.id + rows.latitude.round().astype(str)  # national numbers repeat between countries
    rows = rows.drop_duplicates(["place", "variable"]).set_index("place")
    places = rows[~rows.index.duplicated()]
    weather = {name: x.loc[:, "Jan":"Dec"].reindex(places.index).to_numpy() for name, x in rows.groupby("variable")}
    # Few list humidity, so it is derived as from a user's file.
    given = {name: weather[name] for name in ("temp_max", "temp_min")}
    given |= {"temp_air": weather["temp_mean"], "vapor_pressure": 100 * weather["vapour_pressure"]}
    used = needs("relative_humidity", dict.fromkeys(given, Step.MONTH))
    derived = derive("relative_humidity", {name: given[name] for name in used}, 0)
    listed = weather["relative_humidity"]
    humidity = np.where(np.isnan(listed), derived, listed)
    weather["relative_humidity"] = np.where((humidity > 5) & (humidity < 100), humidity, np.nan)
    spread = weather["temp_max"] - weather["temp_min"]
    weather["temp_max"] = np.where((spread > 1) & (spread < 25), weather["temp_max"], np.nan)
    with np.load(folder / "sse_monthly.npz") as satellite:
        row = np.abs(places.latitude.to_numpy()[:, None] - satellite["latitude"]).argmin(1)
        column = np.abs((places.longitude.to_numpy()[:, None] - satellite["longitude"] + 180) % 360 - 180).argmin(1)
        return places, weather, 0.036 * satellite["ghi"][:, row, column].T


@cache
def by_satellite(inputs):
    """Return the normals that have these inputs in every month, in the cells of 10° that have no ground station."""
    places, weather, ghi = _normals()
    measured = {cell_of(station.site) for station in world.everywhere()}
    found = []
    for i in np.flatnonzero(~np.isnan(sum(weather[name] for name in inputs)).any(1)):
        place = places.iloc[i]
        site = sunyear.Site(place.latitude, place.longitude, place.elevation)
        row, column = cell_of(site)
        if (row, column) not in measured:
            means, fold = {name: weather[name][i, None] for name in inputs}, (2 * row + column) % world.FOLDS
            found.append(Climate(place["name"], place.country, site, fold, _monthly_top(site), ghi[i, None], means))
    return found


def everywhere(inputs):
    return on_the_ground(inputs), by_satellite(inputs)

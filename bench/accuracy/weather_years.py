"""Measured years of weather as arrays, to fit and to score the generator. All are laid on the calendar of one year."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import sunyear
from sunyear._kernels import Generate

from bench.accuracy import hourly_stations, world

FOLDS_FILE = Path(__file__).parents[2] / "build/generator_folds.json"
YEAR = 2019
DATES = pd.date_range(str(YEAR), periods=365)
MONTH = DATES.month.to_numpy() - 1
FEWEST_DAYS = 22  # of a month
DAILY = ("ghi", "temp_max", "temp_min", "relative_humidity", "cloud")
HOURLY = ("ghi", "dni", "temp_air", "relative_humidity")


class Years(NamedTuple):
    """Each array has a row for each year of each station."""

    station: np.ndarray  # its number
    number: np.ndarray  # of the year
    site: sunyear.Site
    fold: np.ndarray
    weight: np.ndarray
    columns: dict[str, np.ndarray]

    def only(self, rows):
        site = sunyear.Site(*self.site._table[rows].T)
        columns = {name: values[rows] for name, values in self.columns.items()}
        return Years(self.station[rows], self.number[rows], site, self.fold[rows], self.weight[rows], columns)


@cache
def _folds_of_cells():
    return {(one.site.latitude // 10, one.site.longitude // 10): one.fold for one in world.everywhere()}


def fold_of(latitude, longitude):
    """Cells of 10° by 10° have the folds of the worldwide models. Those without a daily station take turns."""
    cell = latitude // 10, longitude // 10
    return _folds_of_cells().get(cell, int(sum(cell)) % world.FOLDS)


def by_month(days):
    """Return (years, 12, 31), with NaN after each month's end."""
    laid = np.full((len(days), 12, 31), np.nan)
    laid[:, MONTH, DATES.day - 1] = days
    return laid


def monthly_means(days):
    laid = by_month(days)
    known = (~np.isnan(laid)).sum(-1)
    return np.where(known >= FEWEST_DAYS, np.nansum(laid, -1) / known.clip(1), np.nan)


def _years(records, names, rows_a_day):
    """`records` are each station's site, weight and rows. A station counts by the root of its number of years."""
    found = []
    for station, (site, weight, rows) in enumerate(records):
        rows = rows[~rows.index.duplicated() & ((rows.index.month != 2) | (rows.index.day != 29))]
        years = [(number, own) for number, own in rows.groupby(rows.index.year) if own.ghi.count() > 60 * rows_a_day]
        for number, own in years:
            day = own.index.day_of_year - 1 - (own.index.is_leap_year & (own.index.month > 2))
            values = np.full((len(names), 365 * rows_a_day), np.nan)
            values[:, rows_a_day * day + own.index.hour] = own.reindex(columns=names).to_numpy(float).T
            place = site._table.tolist()
            found.append((station, number, place, fold_of(*place[:2]), weight / np.sqrt(len(years)), values))
    station, number, places, fold, weight, values = map(np.array, zip(*found, strict=True))
    return Years(
        station, number, sunyear.Site(*places.T), fold, weight, dict(zip(names, values.swapaxes(0, 1), strict=True))
    )


@cache
def daily_years():
    everywhere = world.everywhere()
    tables = (pd.DataFrame({"ghi": one.ghi, **one.weather}, pd.DatetimeIndex(one.dates)) for one in everywhere)
    years = _years(zip((one.site for one in everywhere), world.shares(everywhere), tables, strict=True), DAILY, 1)
    top, columns = sunyear.sun_days(years.site, DATES.to_numpy()).extraterrestrial, years.columns
    columns["ghi"][columns["ghi"] > top] = np.nan  # the days were moved to another year
    crossed = ~(columns["temp_min"] <= columns["temp_max"])
    columns["temp_min"][crossed] = columns["temp_max"][crossed] = np.nan
    columns["top"] = top
    return years


def _hourly_records():
    yield from hourly_stations.world_network()
    more = hourly_stations.folder("world") / "more"
    for row in pd.read_csv(more / "stations.csv").fillna({"elevation": 0}).query("step == 'hourly'").itertuples():
        rows = pd.read_csv(more / f"hourly/{row.id}.csv.gz", index_col="time", parse_dates=True)
        yield row.id, row.country, sunyear.Site(row.latitude, row.longitude, row.elevation, row.utc_offset), rows


@cache
def hourly_years():
    """A country counts by the root of its number of stations. Night, which the files may leave out, is 0."""
    records = list(_hourly_records())
    countries = pd.Series([record[1] for record in records]).value_counts()
    years = _years(((site, countries[country] ** -0.5, rows) for _, country, site, rows in records), HOURLY, 24)
    top, cos_zenith = sunyear.sun_hours(years.site, YEAR)
    ghi = years.columns["ghi"]
    ghi[(top < 60) & np.isnan(ghi)] = 0
    years.columns.update(ghi=np.minimum(ghi.clip(0), top), top=top, cos_zenith=cos_zenith)
    return years


def packed(weights):
    return np.concatenate(list(weights.values()), dtype=float).tobytes()


def generate(years, weights, fields, seed=0, interannual=False, **inputs):
    """Run the kernels with these weights. Each year is a member of its own, or neighbours would share their weather."""
    job = Generate(fields, seed=seed, on_invalid="nan", interannual=interannual, weights=packed(weights))
    job.lenient = True
    inputs.setdefault("member", np.arange(len(years.station), dtype=float)[:, None])
    return dict(zip(job.outputs, job.for_year(years.site, YEAR, inputs), strict=True))


def over_days(hours, how=np.add):
    """NumPy is slow to reduce a short last axis."""
    by_hour = hours.reshape(len(hours), -1, 24)
    return how.reduce(how(how(by_hour[..., :8], by_hour[..., 8:16]), by_hour[..., 16:]).transpose(2, 0, 1).copy())

"""A year's total, and how far to trust it."""

import calendar
from collections.abc import Mapping

import pandas as pd

from .._api.site import Site
from .._catalogue import Model
from .._station import Station
from .._uncertainty.trust import trust
from .coverage import CELL_DAYS

_FEWEST_DAYS = 14  # that can stand for their month
_SLIGHT = 0.05  # of a total. A model that gave less has no say in how far to trust it


def _of_a_part(values: "pd.Series[float]", hourly: bool, total: str, days_in_year: int) -> str:
    """Describe a record without one whole year. Its gaps may favour a season or a time of day."""
    times, rows_a_day = pd.DatetimeIndex(values.index), 24 if hourly else 1
    if len(values) < days_in_year * rows_a_day:
        return f"{total}, for less than a whole year"
    gaps = f"{values.isna().sum()} {'hours' if hourly else 'days'} are missing"
    cells = values.groupby([times.month, times.hour])
    if cells.count().min() < _FEWEST_DAYS:
        return f"{total} for all the rows that are known, while {gaps}"
    a_year = cells.mean().to_numpy() @ CELL_DAYS[:: 24 // rows_a_day] * (0.001 if hourly else 1 / 3.6)
    return f"about {a_year:.0f} kWh/m² a year, from the mean of each month, since {gaps}"


def summarise(
    radiation: pd.DataFrame, hourly: bool, site: Site, station: Station, shares: Mapping[Model, float]
) -> list[str]:
    """Return the total in words, and any reasons to doubt it. `shares` is the part of it that each model gave."""
    values = radiation.iloc[:, 0]
    by_year = values.groupby(pd.DatetimeIndex(values.index).year)
    counts, totals = by_year.count(), by_year.sum() * (0.001 if hourly else 1 / 3.6)
    whole = [year for year in counts.index if counts[year] == (365 + calendar.isleap(year)) * (24 if hourly else 1)]
    days = ((values.index[0] + pd.DateOffset(years=1)) - values.index[0]).days
    twelve_months = values.count() == len(values) == days * (24 if hourly else 1)
    if len(whole) > 1:
        text = f"{totals[whole].mean():.0f} kWh/m² a year, the mean of {len(whole)} whole years"
    else:
        text = f"{totals[whole[0]]:.0f} kWh/m²" if whole else f"{totals.sum():.0f} kWh/m²"
    weather = station.weather if station.step == "daily" else {}
    trusts = {
        model: trust(
            site, model, {name: weather[name] for name in model.inputs if name in weather}, station.step == "monthly"
        )
        for model in shares
    }
    main = [model for model in shares if shares[model] > _SLIGHT]
    doubts = [f"this site is unlike those behind the band: {why}" for model in main for why in trusts[model].doubts]
    if not whole and not twelve_months:
        return [f"total: {_of_a_part(values, hourly, text, days)}", *doubts]
    if main and all(trusts[model].band is not None for model in main):
        band = sum(share * (trusts[model].band or 0) for model, share in shares.items())
        amount, unit, rest = text.partition(" kWh/m²")
        text = (
            f"{amount}{unit} ± {max(band, 0.01):.0%}{rest} (nine in ten stations left out of the fit were within that)"
        )
    kind = station.extreme or "typical"
    period = f" for the {kind} year" if station.typical else f" for {whole[0]}" if len(whole) == 1 else ""
    return [f"total{period}: {text}", *doubts]

"""Score the filling of gaps in measured radiation, for docs/simulators.md: python -m bench.accuracy.gaps"""

import numpy as np
import pandas as pd
import sunyear

from bench.accuracy import stations, weather_years, world
from bench.accuracy.generator import percentiles
from bench.accuracy.single_stations import show

EVERY = 11  # hours, so that the gaps fall at every time of day


def filled(site, rows, step, gaps, **options):
    station = sunyear.Station(rows.assign(ghi=rows.ghi.mask(gaps)), step)
    if "temp_air" not in rows and step == "hourly":  # with no model, a gap is bridged only on request
        station = sunyear.fill_gaps(station, 1)
    return stations.quietly(sunyear.solar_year, station, site, step=step, on_invalid="nan", **options).ghi


def single_hours():
    years, ratios = weather_years.hourly_years(), []
    for row in np.unique(years.station, return_index=True)[1]:
        rows = pd.DataFrame(
            {name: years.columns[name][row] for name in ("ghi", "temp_air", "relative_humidity")},
            pd.date_range(str(weather_years.YEAR), periods=8760, freq="h"),
        ).dropna(axis=1, how="all")
        gaps, line = np.arange(8760) % EVERY == 0, (rows.ghi.shift(1) + rows.ghi.shift(-1)) / 2
        site, found = sunyear.Site(*years.site._table[row]), {}
        for name, own in {"with temperature": rows, "from GHI alone": rows[["ghi"]]}.items():
            errors = pd.DataFrame({"ours": filled(site, own, "hourly", gaps), "line": line}).sub(rows.ghi, axis=0)
            squares = (errors[gaps].dropna() ** 2).sum()
            found[name] = np.sqrt(squares.ours / squares.line)
        ratios.append(found)
    show(
        f"RMSE of one missing hour over that of a straight line, at {len(ratios)} stations",
        {name: percentiles(values) | {"worst": values.max()} for name, values in pd.DataFrame(ratios).items()},
    )


def whole_years():
    errors = []
    for station in world.everywhere():
        rows = pd.DataFrame({"ghi": station.ghi, **station.weather}, pd.DatetimeIndex(station.dates))
        whole = rows.filter(["ghi", "temp_max", "temp_min"]).count(axis=1).eq(3).groupby(rows.index.year).sum() > 330
        if whole.sum() < 3:
            continue
        year = whole.index[whole][whole.sum() // 2]
        gaps = rows.index.year == year
        made = {
            "helped": filled(station.site, rows, "daily", gaps, year=year),
            "the model alone": filled(station.site, rows, "daily", gaps, year=year, keep_measured=False),
        }
        sums = pd.DataFrame(made).assign(real=rows.ghi).dropna().sum()
        errors.append(100 * abs(sums / sums.pop("real") - 1))
    show(
        f"Error of a missing year's total in %, at {len(errors)} stations",
        {name: percentiles(values) for name, values in pd.DataFrame(errors).items()},
    )


if __name__ == "__main__":
    single_hours()
    whole_years()

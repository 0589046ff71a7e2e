"""Score the weather generator, as tables for docs/weather.md: python -m bench.accuracy.generator

Every station is scored by weights that were fitted without its cell of 10° by 10°, so first run
`python -m bench.fitting.fit_generator --folds`. With `--shipped`, the catalogue's weights serve everywhere.
`left_out` does the same for a script that scores one year at a time.
"""

import json
import sys
from functools import cache
from itertools import combinations

import numpy as np
import pandas as pd
import sunyear
from sunyear._catalogue import GENERATOR
from sunyear._kernels import Generate

from bench.accuracy import stations, weather_years
from bench.accuracy.single_stations import show
from bench.accuracy.weather_years import FOLDS_FILE, YEAR, monthly_means, over_days

DISTANCES = (5, 30, 75, 150, 300, 600, 1200)  # km
LONG_RECORD, MEMBERS = 8, 200


@cache
def weights_without(fold):
    return GENERATOR if "--shipped" in sys.argv else json.loads(FOLDS_FILE.read_text("utf-8"))[fold]


def left_out(site, year, means, seed):
    """Return a year's days of ghi, temp_max, temp_min and relative_humidity, from twelve means of each."""
    weights = weather_years.packed(weights_without(weather_years.fold_of(site.latitude, site.longitude)))
    job = Generate(["ghi", "temp_air", "relative_humidity"], seed=seed, weights=weights)
    inputs = {"daily_total" if name == "ghi" else name: values for name, values in means.items()}
    ghi, air, humidity = (hours.reshape(-1, 24) for hours in job.for_year(site, year, inputs))
    days = {"ghi": 0.0036 * ghi.sum(1), "temp_max": air.max(1), "temp_min": air.min(1)}
    return pd.DataFrame({**days, "relative_humidity": humidity.mean(1)}, pd.date_range(str(year), periods=len(ghi)))


def generate(years, fields, seed=0, interannual=False, **inputs):
    made = {name: np.empty((len(years.fold), 8760)) for name in fields}
    for fold in np.unique(years.fold):
        rows = years.fold == fold
        own = {name: values[rows] for name, values in inputs.items()}
        for name, hours in weather_years.generate(
            years.only(rows), weights_without(fold), fields, seed, interannual, **own
        ).items():
            made[name][rows] = hours
    return made


def percentiles(values):
    return dict(zip(("median", "10%", "90%"), np.nanpercentile(values, [50, 10, 90]), strict=True))


def by_station(years, values):
    return pd.DataFrame(values).groupby(years.station).sum().to_numpy().sum(1)


def hours():
    """An anomaly is an hour's clearness index less that of the smooth day with the same total."""
    years = weather_years.hourly_years()
    real, top = years.columns["ghi"], years.columns["top"]
    totals = 0.0036 * over_days(real)
    smooth = stations.quietly(sunyear.hourly_ghi, years.site, YEAR, daily_total=totals)
    made = {
        "measured": real + 0 * smooth,
        "worldwide": generate(years, ["ghi"], daily_total=totals)["ghi"],
        "bendt": stations.quietly(sunyear.hourly_ghi, years.site, YEAR, daily_total=totals, seed=0, scatter="bendt"),
    }

    def persistence(ghi):
        now = np.where(top > 100, (ghi - smooth) / top.clip(1), np.nan)
        before = np.roll(now, 1, -1)
        both = [x + 0 * (now + before) for x in (now * before, now**2, before**2)]
        product, *squares = (by_station(years, np.nansum(x, 1)) for x in both)
        return product / np.sqrt(squares[0] * squares[1])

    def beam(ghi):
        return by_station(years, np.nansum(stations.quietly(sunyear.split, years.site, YEAR, ghi)[0], 1))

    rows = {f"{name}: correlation of anomalies": percentiles(persistence(ghi)) for name, ghi in made.items()}
    for name in ("worldwide", "bendt"):
        rows[f"{name}: that less the measured"] = percentiles(persistence(made[name]) - persistence(made["measured"]))
        rows[f"{name}: DNI over that of the measured hours"] = percentiles(beam(made[name]) / beam(made["measured"]))
    show(f"Hours from daily totals, at {len(set(years.station))} stations", rows)


def long_term_means(years, name):
    return pd.DataFrame(monthly_means(years.columns[name])).groupby(years.station).transform("mean").to_numpy()


def between_years():
    years = weather_years.daily_years()
    years = years.only(~np.isnan(monthly_means(years.columns["ghi"])).any(1))
    years = years.only(np.bincount(years.station)[years.station] >= LONG_RECORD)
    days = np.bincount(weather_years.MONTH)
    real, usual = monthly_means(years.columns["ghi"]) @ days, long_term_means(years, "ghi")
    below, spreads = [], []
    for station in np.unique(years.station):
        own = np.flatnonzero(years.station == station)
        one = years.only(np.repeat(own[0], MEMBERS))
        made = 0.0036 * generate(one, ["ghi"], int(station), True, daily_total=usual[[own[0]] * MEMBERS])["ghi"].sum(1)
        below += list(real[own] < np.percentile(made, 10))
        spreads.append((real[own].std(ddof=1) / real[own].mean(), made.std(ddof=1) / made.mean()))
    rows = {
        name: percentiles(100 * x) for name, x in zip(("measured", "generated"), np.transpose(spreads), strict=True)
    }
    show(f"Spread of annual GHI in %, at {len(spreads)} stations", rows)
    print(f"{np.mean(below):.1%} of {len(below)} years are below P90")


def between_places():
    """The median over pairs of stations outside the tropics, in the years that both have."""
    years = weather_years.daily_years()
    years = years.only((abs(years.site.latitude) > 23.45) & (abs(years.site.latitude) < 63))
    years = years.only(~np.isnan(monthly_means(years.columns["ghi"] + years.columns["temp_max"])).any(1))
    real = years.columns
    means = {name: monthly_means(real[name]) for name in ("temp_max", "temp_min")}
    made = generate(
        years, ["ghi", "temp_air"], daily_total=monthly_means(real["ghi"]), member=years.number[:, None] + 0.0, **means
    )
    series = {
        "clearness, measured": real["ghi"] / real["top"],
        "clearness, generated": 0.0036 * over_days(made["ghi"]) / real["top"],
        "temperature, measured": real["temp_max"] + real["temp_min"],
        "temperature, generated": over_days(made["temp_air"], np.maximum) + over_days(made["temp_air"], np.minimum),
    }
    latitude, longitude = np.radians([years.site.latitude, years.site.longitude])
    position = 6371 * np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )
    pairs = np.array(
        [pair for year in set(years.number) for pair in combinations(np.flatnonzero(years.number == year), 2)]
    )
    distance = np.linalg.norm(position[pairs[:, 0]] - position[pairs[:, 1]], axis=1)
    pairs, distance = pairs[distance < DISTANCES[-1]], distance[distance < DISTANCES[-1]]
    table = pd.DataFrame({"distance": distance, "one": years.station[pairs[:, 0]], "other": years.station[pairs[:, 1]]})
    for name, days in series.items():
        anomalies = np.nan_to_num(days - monthly_means(days)[:, weather_years.MONTH])
        anomalies /= np.linalg.norm(anomalies, axis=1, keepdims=True)
        table[name] = (anomalies[pairs[:, 0]] * anomalies[pairs[:, 1]]).sum(1)
    table = table.groupby(["one", "other"]).mean()
    medians = table.groupby(pd.cut(table.pop("distance"), DISTANCES), observed=True).median()
    show("Correlation of daily anomalies, by km", medians.rename(lambda x: f"{x.left}–{x.right}").to_dict())


def estimates():
    """RMSE of the long-term monthly means. Stations give no mean temperature, so the middle of the extremes serves."""
    years = weather_years.daily_years()
    usual = {name: long_term_means(years, name) for name in weather_years.DAILY[:4]}
    first = np.unique(years.station, return_index=True)[1]
    first = first[~np.isnan(sum(usual.values())[first]).any(1)]
    ghi, high, low, humidity = (values[first] for values in usual.values())
    middle, rows = (high + low) / 2, {}
    for name, inputs in {
        "mean temperature": {"temp_air": middle},
        "mean temperature and humidity": {"temp_air": middle, "relative_humidity": humidity},
        "the extremes": {"temp_max": high, "temp_min": low},
    }.items():
        made = generate(years.only(first), ["temp_air", "relative_humidity"], None, daily_total=ghi, **inputs)
        ranges = over_days(made["temp_air"], np.maximum) - over_days(made["temp_air"], np.minimum)
        errors = monthly_means(over_days(made["relative_humidity"]) / 24) - humidity, monthly_means(ranges) - high + low
        rows[f"GHI and {name}"] = dict(
            zip(("humidity, points", "range, K"), np.sqrt(np.mean(np.square(errors), (1, 2))), strict=True)
        )
    show(f"Estimated monthly means, at {len(first)} stations", rows)


def air_from_days():
    years = weather_years.hourly_years()
    years = years.only((~np.isnan(years.columns["temp_air"] + years.columns["relative_humidity"])).mean(1) > 0.5)
    real = years.columns
    days = {
        "daily_total": 0.0036 * over_days(real["ghi"]),
        "relative_humidity": over_days(real["relative_humidity"]) / 24,
    }
    days |= {"temp_max": over_days(real["temp_air"], np.maximum), "temp_min": over_days(real["temp_air"], np.minimum)}
    rows = {}
    for name, made in generate(years, ["temp_air", "relative_humidity"], None, **days).items():
        errors = made - real[name]
        known = by_station(years, (~np.isnan(errors)).sum(1))
        rows[f"{name}: RMSE"] = percentiles(np.sqrt(by_station(years, np.nansum(errors**2, 1)) / known))
        rows[f"{name}: bias"] = percentiles(by_station(years, np.nansum(errors, 1)) / known)
    show(f"Hours from each day's extremes and mean humidity, at {len(known)} stations", rows)


if __name__ == "__main__":
    for table in (hours, between_years, between_places, estimates, air_from_days):
        table()

"""Score the direct and diffuse light of scattered years, for docs/accuracy-hourly.md: python -m bench.accuracy.beam"""

import numpy as np
import pandas as pd
import sunyear

from bench.accuracy import airports, hourly_stations, stations
from bench.accuracy.generator import percentiles
from bench.accuracy.single_stations import show
from bench.accuracy.weather_years import MONTH, YEAR

WEATHER = ("cloud", "temp_air", "relative_humidity")
SEEDS = range(3)


def quietly(function, site, *arguments, **options):
    return stations.quietly(function, site, *arguments, on_invalid="nan", **options)


def ratios_of_dni(record):
    """Return the DNI of estimated hours over that of the measured ones, on whole days and at the same total."""
    site, hours = record.station.site, record.hours
    measured = hours.ghi.mask(hours.ghi.isna() & (hours.top < 60), 0)
    weather = {name: hours[name].interpolate(limit=3, limit_direction="both", limit_area="inside") for name in WEATHER}
    smooth = quietly(sunyear.hourly_ghi, site, None, **weather)
    whole = (measured + smooth).notna().groupby(hours.index.floor("D")).transform("all")

    def dni(ghi):
        scaled = np.minimum(ghi * measured[whole].sum() / ghi[whole].sum(), hours.top).where(whole)
        return quietly(sunyear.split, site, None, scaled)[0].sum()

    def scattered(**totals):
        return np.mean([dni(quietly(sunyear.hourly_ghi, site, None, seed=x, **weather, **totals)) for x in SEEDS])

    level = measured[whole].sum() / smooth[whole].sum()
    months = (0.0864 * level * smooth.fillna(0.45 * hours.top)).resample("MS").mean()
    days = 0.0036 * np.minimum(measured, hours.top).resample("D").sum(min_count=24)
    found = {
        "no seed": dni(smooth),
        "a seed, scaled afterwards": scattered(),
        "a seed, with monthly totals": scattered(daily_total=months),
        "a seed, with daily totals": scattered(daily_total=days),
    }
    return pd.Series(found) / dni(measured)


def from_cloud():
    ratios = pd.DataFrame([ratios_of_dni(record) for record in airports.records() if not record.only_days])
    show(
        f"DNI from hourly cloud over that of the measured hours, at {len(ratios)} stations",
        {
            name: {"median": x.median(), "90th percentile of the error": (x - 1).abs().quantile(0.9)}
            for name, x in ratios.items()
        },
    )


def in_dust():
    rows = pd.read_csv(hourly_stations.folder("world") / "normals/saudi_monthly.csv.gz", parse_dates=["month"])
    ratios = []
    for _, own in rows.groupby("name"):
        means = own.groupby(own.month.dt.month).mean(numeric_only=True)
        if len(means) < 12:
            continue
        elevation = max(8400 * np.log(1013.25 / means.pressure.mean()), 0)
        site = sunyear.Site(means.latitude.mean(), means.longitude.mean(), elevation, 3)
        made = sunyear.hourly_weather(
            site, YEAR, seed=0, members=10, fields=["ghi", "dni", "dhi"], daily_total=means.ghi.to_numpy()
        )
        days = pd.DataFrame(0.0036 * made.ghi.reshape(10, -1, 24).sum(-1).T)
        ratios.append(
            {name: 0.0864 * made[name].mean() / means[name].mean() for name in ("dni", "dhi")}
            | {"spread of days": days.groupby(MONTH).std().mean(axis=None) / means.ghi_sd.mean()}
        )
    show(
        f"Generated over measured, at {len(ratios)} Saudi stations",
        {name: percentiles(x) for name, x in pd.DataFrame(ratios).items()},
    )


if __name__ == "__main__":
    from_cloud()
    in_dust()

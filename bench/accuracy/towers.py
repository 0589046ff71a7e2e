"""Daily PAR, downward longwave and net radiation against FLUXNET towers: the table of docs/simulators.md.

Each day is made from its measured GHI, mean temperature and vapour pressure deficit.
"""

import warnings

import pandas as pd
import sunyear

from bench.accuracy.hourly_stations import folder

MJ_A_DAY = 0.0864  # in a mean W/m², and also the mol a day in a mean µmol/s
FEWEST_DAYS = 100


def estimates(tower, rows):
    """Return means in the towers' units. A table takes no gaps, so they are bridged, and then left out."""
    inputs = pd.DataFrame({"ghi": rows.ghi * MJ_A_DAY, "temp_air": rows.temp_mean})
    inputs = inputs.assign(vapor_pressure_deficit=rows.vapour_pressure_deficit * 100).dropna()
    site = sunyear.Site(tower.latitude, tower.longitude, tower.elevation, round(tower.longitude / 15))
    days = inputs.asfreq("D")
    top = sunyear.sun_days(site, days.index.to_numpy()).extraterrestrial
    seasons = days.groupby(days.index.month).transform("mean")
    days = days.fillna(seasons.assign(ghi=0.5 * top)).interpolate()
    days["ghi"] = days.ghi.clip(0, top)
    table = sunyear.solar_year(sunyear.Station(days, "daily"), site, step="daily", seed=0, all_weather=True)
    made = {
        "par": table.par / MJ_A_DAY,
        "longwave_down": table.infrared,
        "net_radiation": table.net_radiation / MJ_A_DAY,
    }
    return pd.DataFrame(made).loc[inputs.index]


def errors(tower, rows):
    made = estimates(tower, rows)
    for name in made:
        error = (made[name] - rows[name]).dropna()
        if len(error) >= FEWEST_DAYS:
            scale = 100 / rows[name][error.index].mean() if name == "par" else 1
            figures = {"bias": error.mean(), "mae": error.abs().mean(), "rmse": (error**2).mean() ** 0.5}
            yield {"site": tower.Index, "quantity": name, **{key: scale * x for key, x in figures.items()}}


def scores():
    """Return each tower's errors: in per cent of the mean for PAR, and else in W/m²."""
    normals = folder("world") / "normals"
    towers = pd.read_csv(normals / "towers.csv", index_col="site").fillna({"elevation": 0})
    days = pd.read_csv(normals / "towers_daily.csv.gz", index_col=["site", "date"], parse_dates=["date"])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sunyear.DataWarning)
        return pd.DataFrame([row for x in towers.itertuples() for row in errors(x, days.loc[x.Index].sort_index())])


def main():
    table = scores()
    for name, sites in table.groupby("quantity", sort=False):
        print(f"\n{name} at {len(sites)} towers")
        print(sites[["bias", "mae", "rmse"]].quantile([0.1, 0.5, 0.9]).round(1).to_string())
    par = table[table.quantity == "par"].set_index("site")[["bias", "mae", "rmse"]]
    print(f"\n{par.round(1).to_string()}\n\nPAR within 8%, of {len(par)} towers\n{(par.abs() <= 8).sum().to_string()}")


if __name__ == "__main__":
    main()

"""Print the errors of the worldwide models of monthly means.

python -m bench.accuracy.monthly
"""

import numpy as np
import pandas as pd
import sunyear

from bench.accuracy import normals, stations, world
from bench.accuracy.worldwide import show
from bench.fitting.fit_monthly import INPUTS, held_out


def nine_in_ten(errors):
    errors = np.abs(errors)[np.isfinite(errors)]
    return f"{np.quantile(errors, 0.9):.1%} ({len(errors)})"


def shipped(model, climate):
    """Return the catalogue's estimate of the long-term means."""
    means = {name: rows[0] for name, rows in climate.weather.items()}
    return stations.quietly(sunyear.monthly_ghi, climate.site, model, **means)


def total_errors(climates, estimate):
    """Return the error in each climate's long-term annual total."""
    return np.array([climate.errors(estimate(climate))[0] for climate in climates])


def in_parts(model, climate, months):
    """Estimate a year from runs of so many months, each without the others."""
    runs = np.arange(12) // months
    return np.nansum([held_out(model, climate, kept=runs == run) for run in np.unique(runs)], axis=0)


def unseen_stations():
    """Yield the daily stations that no monthly model was fitted to or chosen on."""
    fitted = {station.name for station in world.everywhere()}
    yield from (x for x in world.more() if not any(name.endswith(x.name.split("_")[-1]) for name in fitted))
    for name in (*stations.DAILY, "Buenos Aires"):
        site, rows = stations.load(name)
        rows = rows.reindex(pd.date_range(rows.index[0], rows.index[-1]))
        dates = rows.index.to_numpy().astype("datetime64[D]")
        weather = {column: rows[column].to_numpy(float) for column in stations.weather_of(rows)}
        top = sunyear.sun_days(site, dates).extraterrestrial
        yield world.Station(name, "", "", "", site, -1, dates, top, rows.ghi.to_numpy(float), weather)


def unseen(inputs):
    return [normals.of_station(x, inputs) for x in unseen_stations() if x.usable(inputs).sum() >= world.FEWEST_DAYS]


def column_of(model):
    ground, satellite = normals.everywhere(INPUTS[model])
    high = [climate for climate in ground if climate.site.elevation > 1000]
    errors = {
        "With the region left out": total_errors(ground, lambda x: held_out(model, x)),
        "`hargreaves` there": total_errors(ground, lambda x: shipped("hargreaves", x)),
        "Single years": np.concatenate([x.errors(held_out(model, x))[1:] for x in ground]),
        "Half a year at a time": total_errors(ground, lambda x: in_parts(model, x, 6)),
        "One month at a time": total_errors(ground, lambda x: in_parts(model, x, 1)),
        "Above 1000 m, with the elevation left at 0": total_errors(high, lambda x: held_out(model, x, elevation=0)),
        "Against the satellite": total_errors(satellite, lambda x: held_out(model, x)),
        "`hargreaves` against the satellite": total_errors(satellite, lambda x: shipped("hargreaves", x)),
    }
    return {name: nine_in_ten(values) for name, values in errors.items()}


def main():
    headings = [f"`{model}`" for model in INPUTS]
    columns = [column_of(model) for model in INPUTS]
    show("Nine annual totals in ten are within", headings, {row: [x[row] for x in columns] for row in columns[0]})
    errors = {
        model: {x.name: x.errors(shipped(model, x))[0] for x in unseen(sunyear.model(model).inputs)}
        for model in (*INPUTS, "hargreaves")
    }
    table = pd.DataFrame(errors).dropna(how="all")
    rows = {name: ["" if np.isnan(x) else f"{x:+.1%}" for x in row] for name, row in table.iterrows()}
    rows["Mean size"] = [f"{x:.1%}" for x in table.abs().mean()]
    show("The error at stations outside the fit", [*headings, "`hargreaves`"], rows)


if __name__ == "__main__":
    main()

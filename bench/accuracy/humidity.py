"""A day's mean relative humidity from the day's means of other measures: the table of docs/inputs.md.

Each hour's measures follow from its measured temperature and relative humidity.
"""

import pandas as pd
from sunyear._catalogue.vapor import dew_point, saturation

from bench.accuracy.hourly_stations import folder


def whole_days(path):
    hours = pd.read_csv(path, index_col="time", parse_dates=True)[["temp_air", "relative_humidity"]].dropna()
    hours = hours[hours.relative_humidity > 0]
    vapor = hours.relative_humidity / 100 * saturation(hours.temp_air)
    days = hours.assign(vapor=vapor, dew=dew_point(vapor), deficit=saturation(hours.temp_air) - vapor).resample("D")
    return days.mean().assign(high=days.temp_air.max(), low=days.temp_air.min())[days.temp_air.count() == 24]


def errors(days):
    saturations = {
        "mean temperature": saturation(days.temp_air),
        "midpoint of the extremes": saturation((days.high + days.low) / 2),
        "mean of the extremes' saturations": (saturation(days.high) + saturation(days.low)) / 2,
    }
    for way, most in saturations.items():
        vapors = {"dew point": saturation(days.dew), "vapour pressure": days.vapor, "deficit": most - days.deficit}
        for measure, vapor in vapors.items():
            error = (100 * vapor / most).clip(0, 100) - days.relative_humidity
            yield {"measure": measure, "saturation": way, "rmse": (error**2).mean() ** 0.5, "bias": error.mean()}


def main():
    stations = [whole_days(path) for path in sorted((folder("world") / "hourly").glob("*.csv.gz"))]
    print(f"{len(stations)} stations, {sum(map(len, stations))} days")
    table = pd.DataFrame([row for days in stations for row in errors(days)])
    print(table.groupby(["measure", "saturation"], sort=False).mean().round(1).to_string())


if __name__ == "__main__":
    main()

"""How near typical years are to their records' means, and our ground to that of EnergyPlus's sample files.

python -m bench.accuracy.typical_years FOLDER, where the folder is ../shared/world
"""

import sys
import warnings
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import sunyear
from ladybug.epw import EPW
from sunyear._climate.ground import ground_temperatures

FEWEST_YEARS = 8


def misses(folder):
    """Yield, for each long daily record and method, the errors in radiation (%), temperature (K) and rain (%)."""
    for row in pd.read_csv(folder / "stations.csv").itertuples():
        path = folder / "daily" / f"{row.id}.csv.gz"
        if not path.exists():
            continue
        days = pd.read_csv(path, index_col=0, parse_dates=True)
        known = days.reindex(columns=["ghi", "temp_max", "temp_min"]).dropna()
        if len(known) < 365 * FEWEST_YEARS:
            continue
        usual = known.groupby(known.index.day_of_year).mean()[:365].mean()
        site = sunyear.Site(row.latitude, row.longitude, np.nan_to_num(row.elevation))
        rain = days.reindex(columns=["precipitation"]).precipitation.dropna()
        usual_rain = rain.groupby(rain.index.day_of_year).mean()[:365].mean()
        has_rain = len(rain) >= 365 * FEWEST_YEARS
        for method, weigh_rain in product(("sandia", "iso"), (False, True)[: 1 + has_rain]):
            try:
                station = sunyear.Station(days, "daily")
                typical = sunyear.typical_year(station, site, method, weigh_rain=weigh_rain, on_invalid="nan").data
            except ValueError as error:
                print(f"{row.id}: {error}")
                break
            error = typical[known.columns].mean() - usual
            wetter = 100 * (typical.precipitation.mean() / usual_rain - 1) if has_rain else np.nan
            name = method + " with rain" * weigh_rain
            yield name, 100 * error.ghi / usual.ghi, (error.temp_max + error.temp_min) / 2, wetter


def ground_differences():
    for path in Path(find_spec("pyenergyplus").origin).parent.rglob("*.epw"):
        epw = EPW(str(path))
        theirs = np.array([months.values for _, months in sorted(epw.monthly_ground_temperature.items())])
        ours = ground_temperatures(np.array(epw.dry_bulb_temperature.average_monthly().values))
        yield np.sqrt(np.mean((ours - theirs) ** 2))


if __name__ == "__main__":
    warnings.simplefilter("ignore", sunyear.DataWarning)
    table = pd.DataFrame(misses(Path(sys.argv[1])), columns=["method", "radiation", "temperature", "rain"])
    table = table.set_index("method")
    print(table.abs().groupby("method").describe(percentiles=[0.5, 0.9]).round(2).T)
    within = (table[["radiation", "temperature"]].abs() < [3, 0.4]).all(axis=1)
    print("Within 3% and 0.4 K:", within.groupby("method").mean().round(2).to_dict())
    print("Ground, RMS in K:", np.round(sorted(ground_differences()), 1))

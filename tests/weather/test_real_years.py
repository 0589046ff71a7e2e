"""The generator against measured years at single stations. One station's figure is partly chance, so medians count."""

import numpy as np
import pytest
import sunyear
from climates import days

from bench.accuracy import stations

pytestmark = pytest.mark.usefixtures("data")
KEPT = ["temp_max", "temp_min", "relative_humidity"]


def errors_of_temperature(name):
    """Return the errors of the hottest and the coldest 1% of eight years' days, and the ratio of their changes."""
    site, rows = stations.load(name)
    last = rows.index[-1].year - 1
    real = rows.loc[str(last - 7) : str(last)].dropna(subset="ghi")
    means = real.resample("MS").mean()
    air = sunyear.hourly_weather(site, None, seed=0, daily_total=means.ghi, **means[KEPT]).temp_air
    high, low = (air.resample("D").agg(how)[real.index] for how in ("max", "min"))
    return (
        high.quantile(0.99) - real.temp_max.quantile(0.99),
        low.quantile(0.01) - real.temp_min.quantile(0.01),
        (high + low).diff().std() / (real.temp_max + real.temp_min).diff().std(),
    )


def errors_of_hours(name, year):
    """Return the error in the correlation of one hour's anomaly with the next, and the ratio of annual DNI."""
    site, rows = stations.load(name)
    real, top = rows.ghi[str(year)].to_numpy(), sunyear.sun_hours(site, year).extraterrestrial
    totals = 0.0036 * days(real, "sum")
    smooth = sunyear.hourly_ghi(site, year, daily_total=totals)
    made = sunyear.hourly_weather(site, year, seed=0, daily_total=totals, fields=["ghi", "dni"])

    def persistence(ghi):
        anomalies, pairs = (ghi - smooth) / top.clip(1), (top[1:] > 100) & (top[:-1] > 100)
        return np.corrcoef(anomalies[1:][pairs], anomalies[:-1][pairs])[0, 1]

    return persistence(made.ghi) - persistence(real), made.dni.sum() / sunyear.split(site, year, real)[0].sum()


def test_hot_days_and_cold_nights_from_monthly_means():
    names = ["De Bilt", "Tokyo", "Graz", "Wageningen"]
    hottest, coldest, change = np.median([errors_of_temperature(name) for name in names], axis=0)
    assert (hottest, coldest) == pytest.approx((0, 0), abs=1.5)
    assert change == pytest.approx(1, abs=0.25)


def test_hours_from_daily_totals_persist_and_give_the_beam():
    years = [("De Bilt hourly", 2019), ("Golden", 2013)]
    persistence, beam = np.median([errors_of_hours(*year) for year in years], axis=0)
    assert persistence == pytest.approx(0, abs=0.08)
    assert beam == pytest.approx(1, abs=0.04)


@pytest.mark.parametrize(("name", "year"), [("De Bilt hourly", 2019), ("Golden", 2013)])
def test_no_hour_is_much_brighter_than_the_brightest_measured(name, year):
    site, rows = stations.load(name)
    real = rows.ghi[str(year)].to_numpy()
    made = sunyear.hourly_weather(
        site, year, seed=0, members=10, daily_total=0.0036 * days(real, "sum"), fields=["ghi"]
    )
    assert made.ghi.max() < 1.1 * real.max()


def test_two_months_alone_vary_as_much_as_measured_ones():
    site, rows = stations.load("De Bilt")
    real = rows.loc["2000":].loc[lambda x: x.index.month == 1, ["temp_max", "temp_min"]].mean(axis=1)
    means = rows.loc["2019-01":"2019-02"].resample("MS").mean()
    air = sunyear.hourly_weather(site, None, seed=0, members=20, daily_total=means.ghi, **means[KEPT]).temp_air
    spread = air.loc["2019-01"].resample("D").mean().std().mean()
    assert spread == pytest.approx(real.groupby(real.index.year).std().mean(), rel=0.25)

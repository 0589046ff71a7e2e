"""Short steps with a seed."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, IN_FLOAT32
from sunyear import Site, reference

HOURS = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=np.resize([1, 6, 4, 7, 0, 3], 365), seed=1)
STATIONS = {
    "more/minute/bsrn_qiq.csv.gz": Site(47.796, 124.485, 170, 8),
    "more/minute/bsrn_abs.csv.gz": Site(44.018, 144.28, 38, 9),
    "minute/dtu_lyngby.csv.gz": Site(55.7906, 12.525, 50, 1),
}


def cloudy(hours=HOURS, minutes=1, seed=1, site=DE_BILT):
    return sunyear.subhourly(site, 2019, hours, minutes, seed=seed)


@pytest.mark.parametrize("site", [DE_BILT, Site(-78, 166.7, 30, 12), Site(10, 170, 0, 0), Site(0, -78, 4000, -5)])
def test_each_hour_keeps_its_mean_and_the_steps_are_possible(site, each_level):
    top = sunyear.sun_hours(site, 2019)[0]
    hours = top * np.random.default_rng(0).uniform(0.02, 0.8, 8760)
    for _ in each_level():
        minutes = cloudy(hours, site=site)
        np.testing.assert_allclose(minutes.reshape(-1, 60).mean(1), hours, atol=1e-8)
        assert minutes.min() == 0
        assert np.isfinite(sunyear.split(site, 2019, minutes)).all()  # which would refuse impossible light


@pytest.mark.parametrize("minutes", [2, 5, 15, 60])
def test_longer_steps_are_means_of_the_same_minutes(minutes):
    np.testing.assert_allclose(cloudy(minutes=minutes), cloudy().reshape(-1, minutes).mean(1), atol=1e-8)


@pytest.mark.parametrize("cloud", [0, 1])
def test_clear_and_overcast_hours_stay_calm(cloud):
    hours = sunyear.hourly_ghi(DE_BILT, 2019, cloud=np.full(8760, cloud)) * (0.7 if cloud else 1)
    assert np.diff(cloudy(hours)).std() < 0.1 * np.diff(cloudy()).std()


def test_a_value_depends_only_on_the_seed_the_place_and_the_time():
    minutes, other = cloudy(), Site(52.1, 5.19, 2, 1)
    assert abs(cloudy(seed=2) - minutes).mean() > 10
    assert abs(cloudy(site=other) - minutes).mean() > 10
    both = sunyear.subhourly(Site([52.1, 52.1], [5.19, 5.18], 2, 1), 2019, HOURS, 1, seed=1, threads=2)
    np.testing.assert_array_equal(both[1], minutes)
    june = pd.Series(HOURS, pd.date_range("2019", periods=8760, freq="h")).loc["2019-06"]
    np.testing.assert_array_equal(sunyear.subhourly(DE_BILT, None, june, 1, seed=1), minutes[151 * 1440 : 181 * 1440])


def test_a_missing_hour_stays_a_gap_and_spoils_no_other():
    hours = HOURS.copy()
    hours[4332] = np.nan
    assert np.flatnonzero(np.isnan(cloudy(hours))).tolist() == list(range(4332 * 60, 4333 * 60))


def test_peaks_pass_the_clear_sky_and_go_to_the_beam():
    minutes, smooth = cloudy(), cloudy(seed=None)
    clear = cloudy(sunyear.hourly_ghi(DE_BILT, 2019, cloud=np.zeros(8760)), seed=None)
    assert 0.01 < (minutes > 1.05 * clear)[clear > 300].mean() < 0.2
    peaks = minutes > smooth + 100
    beams = [sunyear.tilted(DE_BILT, 2019, ghi, 0, 0).direct[peaks].sum() for ghi in (minutes, smooth)]
    assert beams[0] - beams[1] > 0.75 * (minutes - smooth)[peaks].sum()


def test_twin(each_level):
    expected = reference.subhourly(DE_BILT, 2019, HOURS, 1, seed=3)
    for _ in each_level():
        np.testing.assert_allclose(cloudy(seed=3), expected, **IN_FLOAT32)


def test_clouds_pass_under_the_midnight_sun_as_in_the_twin(each_level):
    site, day = Site(78, 16, 0, 1), np.arange(8760) // 24
    hours = 0.4 * sunyear.sun_hours(site, 2019).extraterrestrial * ((day >= 120) & (day < 150))
    expected = reference.subhourly(site, 2019, hours, 1, seed=3)
    for _ in each_level():
        np.testing.assert_allclose(cloudy(hours, seed=3, site=site), expected, **IN_FLOAT32)


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@pytest.mark.parametrize("name", STATIONS)
def test_minutes_vary_as_measured_ones_do(data, name):
    ghi = pd.read_csv(data.parent / "world" / name, index_col=0, parse_dates=True).ghi.clip(lower=0)
    year = ghi.index[0].year
    measured = ghi.reindex(pd.date_range(f"{year}", f"{year}-12-31 23:59", freq="min")).to_numpy()
    hours = measured.reshape(-1, 60).mean(1)

    def figures(minutes):
        minutes = np.where(np.isnan(hours).repeat(60), np.nan, minutes)
        spreads = (np.nanstd(np.diff(steps)) for steps in (minutes, minutes.reshape(-1, 10).mean(1)))
        return np.array([*spreads, np.nansum((minutes - 700).clip(0))])

    smooth, passing = (
        figures(sunyear.subhourly(STATIONS[name], year, hours, 1, seed=seed, on_invalid="nan")) / figures(measured)
        for seed in (None, 1)
    )
    assert 0.5 < passing[0] < 2
    assert 0.7 < passing[1] < 1.4
    assert abs(passing[2] - 1) < abs(smooth[2] - 1)

"""Seeds, members and places: what a value depends on, and how the random numbers behave."""

import numpy as np
import pytest
import sunyear
from climates import as_inputs, days, normals
from scipy import stats
from sunyear import Site
from sunyear.reference._sun import Place
from sunyear.reference._waves import Draws, Purpose

SITE, MEANS = normals("maritime")
AIR = ("ghi", "temp_air", "relative_humidity")


def weather(site=SITE, year=2019, **options):
    return sunyear.hourly_weather(site, year, **{"seed": 4, **MEANS, **options})


def same(one, other, index=...):
    for name in one:
        np.testing.assert_array_equal(one[name], other[name][index], err_msg=name)


@pytest.mark.parametrize("interannual", [False, True])
def test_a_value_depends_on_no_other_member_site_field_or_thread(interannual):
    sites = Site([40, 52.1, 30], [-3, 5.18, 20], 2, [0, 1, 2])
    totals = np.array([MEANS["daily_total"]] * 3)
    everything = weather(sites, members=5, interannual=interannual, threads=3, daily_total=totals * [[1], [1], [0.5]])
    assert everything.ghi.shape == (5, 3, 8760)
    same(weather(interannual=interannual), everything, (0, 1))
    same(weather(members=range(3, 5), interannual=interannual), everything, (slice(3, 5), 1))
    for field in everything:
        same(weather(interannual=interannual, fields=[field]), everything, (0, 1))


def test_float32_is_the_same_weather():
    single, double = weather(dtype=np.float32), weather()
    for name in double:
        assert single[name].dtype == np.float32
        np.testing.assert_allclose(single[name], double[name], rtol=1e-6, atol=1e-4)


def test_seeds_members_and_years_each_give_other_weather():
    def anomalies(**options):
        return days(
            weather(**options).temp_air - weather(**{**options, "seed": None, "members": None}).temp_air
        ).ravel()

    series = [anomalies(), anomalies(seed=5), anomalies(members=range(1, 2)), anomalies(year=2018)]
    assert np.abs(np.triu(np.corrcoef(series), 1)).max() < 0.3


def test_members_keep_their_months_unless_years_vary():
    kept = as_inputs(weather(members=20), "month")
    varied = as_inputs(weather(members=600, interannual=True), "month")
    for name, means in MEANS.items():
        np.testing.assert_allclose(kept[name], np.broadcast_to(means, (20, 12)), rtol=1e-4, atol=1e-3)
        spread = varied[name].std(0)
        assert (spread > 0.01 * np.abs(means)).all()
        assert (np.abs(varied[name].mean(0) - means) < 4 * spread / np.sqrt(600)).all()
    # Eight in ten long records vary by 2.2 to 4.9% from year to year.
    years = varied["daily_total"].sum(1)
    assert 0.022 < years.std() / years.mean() < 0.049


@pytest.mark.parametrize(
    ("km", "measured"), [(0.1, 1), (15, 0.94), (50, 0.86), (110, 0.76), (220, 0.61), (450, 0.35), (900, 0.1), (9000, 0)]
)
def test_sites_share_their_days_as_pairs_of_stations_do(km, measured):
    sites = Site(50, [0, np.degrees(km / 6371 / np.cos(np.radians(50)))], 0, 0)
    made = days(weather(sites, members=20, fields=["ghi"]).ghi)
    anomalies = made / made.mean(0) - 1
    assert np.corrcoef(anomalies[:, 0].ravel(), anomalies[:, 1].ravel())[0, 1] == pytest.approx(measured, abs=0.12)


def test_a_hundred_metres_hardly_change_an_hour():
    here, there = weather(Site([52.1, 52.1009], 5.18, 2, 1)).ghi
    assert np.abs(here - there).sum() < 0.01 * here.sum()


def test_both_ways_to_give_a_longitude_agree():
    same(weather(Site(40, 255, 0, -7)), weather(Site(40, -105, 0, -7)))


@pytest.mark.parametrize("place", [Place(0, 0, 0, 0), Place(90, 0, 0, 0), Place(-33.9, 151.2, 0, 10)])
def test_the_numbers_are_nearly_normal_and_independent(place):
    count = 1500
    streams = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    draws = np.array(
        [
            [Draws(place, seed, member).normal(Purpose(purpose), day) for day in range(count)]
            for seed, member, purpose in streams
        ]
    )
    assert stats.kstest(draws.ravel(), "norm").pvalue > 0.001
    lagged = np.corrcoef([*draws, *np.roll(draws, 1, 1), *np.roll(draws, 2, 1), *draws**2])
    lagged[:4, -4:][np.diag_indices(4)] = 0  # a number is not independent of its own square
    assert np.abs(np.triu(lagged, 1)).max() < 4 / np.sqrt(count)


def test_each_bit_of_a_counter_changes_each_bit_of_its_hash_half_the_time():
    draws, counters = Draws(Place(0, 0, 0, 0), 0), range(140_000, 140_600)
    words = np.array(
        [[draws.hashed(Purpose(0), x ^ flip) for x in counters] for flip in (0, *(1 << i for i in range(20)))]
    )
    changed = ((words[1:] ^ words[0])[..., None] >> np.arange(32) & 1).mean(1)
    assert np.abs(changed - 0.5).max() < 4.5 * 0.5 * np.sqrt(2 / len(counters))  # neighbours share their pairs


def test_a_named_model_keeps_bendts_scatter():
    def hours(model, **options):
        return sunyear.hourly_ghi(SITE, 2019, model, seed=7, sunshine=[4] * 12, **options)

    np.testing.assert_array_equal(hours("angstrom"), hours(None, scatter="bendt"))
    np.testing.assert_array_equal(hours("angstrom", scatter="worldwide"), hours(None))
    assert not np.allclose(hours("angstrom"), hours(None))


@pytest.mark.parametrize("cloud", [np.linspace(0.3, 0.8, 12), np.linspace(0.3, 0.8, 365)], ids=["months", "days"])
def test_cloud_by_the_month_or_the_day_is_scattered_too(cloud):
    smooth, scattered = (sunyear.hourly_ghi(SITE, 2019, cloud=cloud, seed=seed) for seed in (None, 0))
    assert scattered.sum() == pytest.approx(smooth.sum(), rel=1e-12)
    assert (scattered**2).sum() > 1.03 * (smooth**2).sum()


def test_a_siberian_winter_stays_above_the_record_of_its_hemisphere():
    """That is −69.6 °C, on the ice of Greenland."""
    means = [-37, -33, -19, -4, 8, 17, 20, 16, 6, -7, -26, -37]
    totals = [1.3, 4.5, 11, 17, 20, 22, 20, 15, 9, 4.7, 1.9, 0.7]
    site, options = Site(62, 129.7, 100, 9), {"seed": 1, "members": 100, "interannual": True, "fields": ["temp_air"]}
    assert sunyear.hourly_weather(site, 2019, daily_total=totals, temp_air=means, **options).temp_air.min() > -69.6

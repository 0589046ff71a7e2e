"""Many sites, odd arrays, dates in any order, and threads."""

import multiprocessing
import os
import pickle
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
import sunyear
from samples import DE_BILT, dates_of, inputs_for, weather
from sunyear import Site
from system import needs_fork

SITES = Site(np.linspace(-50, 50, 9), np.linspace(-170, 170, 9), 100)
SUNSHINE = np.random.default_rng(0).uniform(0, 7, (9, 365))


def batch(**options):
    return sunyear.hourly_ghi(SITES, 2019, "angstrom", **{"sunshine": SUNSHINE, **options})


@pytest.mark.parametrize("options", [{}, {"seed": 3}, {"sunshine": SUNSHINE[:, :12], "seed": 3}])
def test_many_sites_equal_each_alone_whatever_the_threads(options):
    rows = options.get("sunshine", SUNSHINE)
    alone = [
        sunyear.hourly_ghi(Site(*SITES._table[i]), 2019, "angstrom", sunshine=rows[i], seed=options.get("seed"))
        for i in range(9)
    ]
    for threads in (1, 2, 20):
        np.testing.assert_array_equal(batch(threads=threads, **options), alone)


def test_seeds_differ():
    assert np.abs(batch(seed=0) - batch(seed=1)).max() > 100


@pytest.mark.parametrize(
    "disguise",
    [
        np.asfortranarray,
        lambda x: x[::-1, ::-1].copy()[::-1, ::-1],
        lambda x: x.astype(">f8"),
        lambda x: x.tolist(),
        lambda x: np.frombuffer(b" " + x.tobytes(), offset=1).reshape(x.shape),
    ],
)
def test_any_layout(disguise):
    np.testing.assert_array_equal(batch(sunshine=disguise(SUNSHINE)), batch())
    one = sunyear.hourly_ghi(DE_BILT, 2019, "angstrom", sunshine=disguise(SUNSHINE)[0])
    np.testing.assert_array_equal(one, sunyear.hourly_ghi(DE_BILT, 2019, "angstrom", sunshine=SUNSHINE[0]))


def test_masked_values_are_missing():
    masked = np.ma.masked_greater(SUNSHINE[0], 6)
    np.testing.assert_array_equal(np.isnan(sunyear.daily_ghi(DE_BILT, dates_of(2019), sunshine=masked)), masked.mask)
    assert np.isnan(sunyear.hourly_ghi(DE_BILT, 2019, "angstrom", sunshine=masked)).any()


def test_shapes():
    assert sunyear.monthly_ghi(Site([[10], [20]], [0, 1, 2]), sunshine=5).shape == (2, 3, 12)
    assert sunyear.hourly_ghi(Site([]), 2019, sunshine=5).shape == (0, 8760)
    assert sunyear.daily_ghi(SITES, [], sunshine=[]).shape == (9, 0)
    assert sunyear.daily_ghi(SITES, "2019-06-01", sunshine=SUNSHINE[:, 0]).shape == (9,)
    assert sunyear.sun_position(SITES, dates_of(2019))[0].shape == (9, 365)
    with pytest.raises(ValueError, match=r"sunshine has shape \(4, 365\), but the sites have shape \(9,\)"):
        batch(sunshine=SUNSHINE[:4])


def test_float32():
    single = SUNSHINE.astype(np.float32)
    expected = batch(sunshine=single, dtype=np.float32)
    doubles = batch(sunshine=single.astype(float))
    np.testing.assert_allclose(expected, doubles.astype(np.float32), rtol=0, atol=0.01, strict=True)
    np.testing.assert_array_equal(batch(sunshine=single, out=np.empty((8760, 9), np.float32).T), expected)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(("model", "step"), [("angstrom", "daily"), ("angstrom", "monthly"), ("zhang_huang", "hourly")])
def test_out_allocates_nothing_of_its_size(dtype, model, step):
    sites, out = Site(np.linspace(51, 52, 400), 5, 0, 1), np.zeros((400, 8760), dtype)
    series = {name: np.tile(x, (400, 1)).astype(dtype) for name, x in inputs_for(model, DE_BILT, 2019, step).items()}
    tracemalloc.start()
    result = sunyear.hourly_ghi(sites, 2019, model, out=out, **series)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result is out
    assert out[-1].max() > 300
    assert peak < out.nbytes / 10


def test_bad_out():
    cloud = np.zeros(8760)
    for out, message in ((cloud, "shares memory"), (np.zeros(10), "has shape"), (np.zeros(8760, int), "float32")):
        with pytest.raises(ValueError, match=message):
            sunyear.hourly_ghi(DE_BILT, 2019, "kasten_czeplak", cloud=cloud, out=out)


@needs_fork
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_threads_after_fork():
    expected = batch(threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        np.testing.assert_array_equal(pool.apply_async(batch, (), {"threads": 2}).get(60), expected)


def test_neighbours_go_by_date_not_by_row():
    dates, series = dates_of(2019), inputs_for("combined_rain", DE_BILT, 2019)
    rows = np.random.default_rng(0).permutation(365)[:300]
    gaps = {name: np.where(np.isin(np.arange(365), rows), x, np.nan) for name, x in series.items()}
    shuffled = sunyear.daily_ghi(DE_BILT, dates[rows], "combined_rain", **{name: x[rows] for name, x in series.items()})
    np.testing.assert_allclose(shuffled, sunyear.daily_ghi(DE_BILT, dates, "combined_rain", **gaps)[rows], rtol=1e-12)


def test_a_date_can_repeat_with_other_weather():
    top = sunyear.sun_days(DE_BILT, "2019-06-21").extraterrestrial
    totals = sunyear.daily_ghi(DE_BILT, ["2019-06-21"] * 3, "hargreaves", temp_max=[11, 14, 19], temp_min=10)
    np.testing.assert_allclose(totals, 0.16 * top * np.array([1, 2, 3]))


@pytest.mark.parametrize(
    ("step", "names", "best"),
    [
        ("daily", "sunshine temp_max temp_min", "three_term"),
        ("monthly", "sunshine", "angstrom"),
        ("daily", "temp_max temp_min", "worldwide"),
        ("monthly", "temp_max temp_min", "worldwide_monthly"),
        ("monthly", "temp_max temp_min precipitation", "worldwide_monthly_rain"),
        ("monthly", "temp_max temp_min relative_humidity", "worldwide_monthly_humidity"),
        ("monthly", "temp_max temp_min precipitation relative_humidity", "worldwide_monthly_rain_humidity"),
        ("daily", "temp_max temp_min precipitation", "worldwide_rain"),
        ("daily", "temp_max temp_min relative_humidity", "worldwide_humidity"),
        ("daily", "temp_max temp_min precipitation relative_humidity", "worldwide_rain_humidity"),
        ("daily", "temp_max temp_min cloud", "worldwide_cloud"),
        ("daily", "temp_max temp_min cloud precipitation", "worldwide_rain_cloud"),
        ("daily", "temp_max temp_min cloud precipitation relative_humidity", "worldwide_humidity_cloud"),
        ("daily", "sunshine daily_total", "collares_pereira_rabl"),
        ("hourly", "cloud", "worldwide_hourly_cloud"),
        ("hourly", "sunshine cloud", "worldwide_hourly_sunshine"),
        ("hourly", "temp_air", "worldwide"),
        ("hourly", "cloud temp_air relative_humidity wind_speed", "worldwide_anchored"),
        ("hourly", "cloud temp_air", "worldwide_anchored_temperature"),
    ],
)
def test_the_default_model(step, names, best):
    series = {name: weather(DE_BILT, 2019, step)[name] for name in names.split()}
    np.testing.assert_array_equal(
        sunyear.hourly_ghi(DE_BILT, 2019, **series), sunyear.hourly_ghi(DE_BILT, 2019, best, **series)
    )


def test_sites_and_models_pickle():
    model = sunyear.model("angstrom", a=[0.2] * 12)
    expected = sunyear.monthly_ghi(SITES, model, sunshine=5)
    sites, copy = pickle.loads(pickle.dumps((SITES, model)))
    assert (sites, copy, hash(copy)) == (SITES, model, hash(model))
    np.testing.assert_array_equal(sunyear.monthly_ghi(sites, copy, sunshine=5), expected)


def python(code, **environment):
    return subprocess.run([sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True)


def test_the_environment_forces_a_level():
    code, plainest = "import sunyear; print(sunyear.instruction_level())", sunyear._kernels.levels()[-1]
    assert python(code, SUNYEAR_LEVEL=plainest).stdout.strip() == plainest
    assert "SUNYEAR_LEVEL is 'z80'" in python(code, SUNYEAR_LEVEL="z80").stderr


def test_estimating_loads_numpy_alone():
    code = "import sys, sunyear as s; s.hourly_ghi(s.Site(0), 2019, sunshine=[5] * 12); print(*sys.modules)"
    loaded = set(python(code).stdout.split())
    assert "numpy" in loaded
    assert not loaded & {"scipy", "pandas", "xarray", "matplotlib", "click", "rich"}

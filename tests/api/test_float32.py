"""Smooth hours and hourly equations work in float32 for such a result. The rest is rounded as it is stored."""

import tracemalloc
from functools import partial

import numpy as np
import pytest
import sunyear
from hypothesis import given, settings
from hypothesis import strategies as st
from sunyear import Site

# Light within the usual window of hours, through polar day and night, and across the clock's midnight.
SITES = {"temperate": Site(45, 10, 0, 1), "polar": Site(78, 16, 0, 1), "on UTC": Site(-35, 150, 0, 0)}
DATES = np.arange("1990", "2020", dtype="datetime64[D]")
HOUR = np.arange(8760) % 24
HOURLY = list({model.equation: model.name for model in sunyear.models() if model.step == "hourly"}.values())
JOBS = [
    *HOURLY,
    "days", "spread", "scattered months", "scattered", "scattered, nearly clear", "shaped", "shaped, nearly clear",
    "anchored days", "brl", "erbs", "disc", "split steps", "12 minutes", "5 minutes", "1 minute", "clouds, averaged",
    "planes", "planes in steps", "tracker",
]  # fmt: skip


def weather():
    rng = np.random.default_rng(0)
    cloud = rng.random(8760)
    cloud[4000:4015] = np.nan
    return {
        "cloud": cloud,
        "temp_air": 5 * np.sin((HOUR - 9) * np.pi / 12) + rng.normal(0, 1, 8760),
        "relative_humidity": rng.uniform(30, 90, 8760),
        "wind_speed": rng.uniform(0, 8, 8760),
    }


def measured(site):
    """Hours with gaps, and with light in the dark and beyond the top of the atmosphere, as a logger gives them."""
    ghi = sunyear.hourly_ghi(site, 2019, "kasten_czeplak", cloud=weather()["cloud"])
    ghi[2000:2300] += 8
    return ghi


def job(name, site):
    hourly, split, finer, tilted = (
        partial(f, site, 2019) for f in (sunyear.hourly_ghi, sunyear.split, sunyear.subhourly, sunyear.tilted)
    )
    hours, ghi = weather(), measured(site)
    if name in HOURLY:
        hours["sunshine"] = (ghi > 100) * (1 - hours["cloud"])
        return partial(hourly, name, **{key: hours[key] for key in sunyear.model(name).inputs})
    top = sunyear.sun_days(site, DATES[-365:]).extraterrestrial
    return {
        "days": partial(sunyear.daily_ghi, site, DATES, temp_max=9.0, temp_min=0.0),
        "spread": partial(hourly, daily_total=0.5 * top),
        "scattered months": partial(hourly, cloud=[0.5] * 12, seed=1),
        "scattered": partial(hourly, daily_total=0.5 * top, seed=1),
        "scattered, nearly clear": partial(hourly, daily_total=0.98 * top, seed=1),
        "shaped": partial(hourly, "zhang_huang", daily_total=0.5 * top, **hours),
        "shaped, nearly clear": partial(hourly, "zhang_huang", daily_total=0.98 * top, **hours),
        "anchored days": partial(sunyear.daily_ghi, site, DATES[-365:], **hours),
        **{method: partial(split, ghi, method) for method in ("brl", "erbs", "disc")},
        "split steps": partial(split, finer(ghi, 5)),
        "12 minutes": partial(finer, ghi, 12),
        "5 minutes": partial(finer, ghi, 5),
        "1 minute": partial(finer, ghi, 1),
        "clouds, averaged": partial(finer, ghi, 10, seed=1),
        "planes": partial(tilted, ghi, 90, [0, 90]),
        "planes in steps": partial(tilted, finer(ghi, 5), 90, [0, 90]),
        "tracker": partial(sunyear.tracked, site, 2019, ghi, abs(HOUR - 11.5) * 5, 90.0 + 180 * (HOUR >= 12)),
    }[name]


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize("name", JOBS)
def test_float32_is_the_float64_result(name, site, each_level):
    call = job(name, SITES[site])
    for _ in each_level():
        expected = np.array(call(), np.float32)
        assert np.nanmax(expected) > 5
        allowed = 0.01 if name in (*HOURLY, "spread") else 0  # W/m²
        np.testing.assert_allclose(call(dtype=np.float32), expected, rtol=0, atol=allowed, strict=True)


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@settings(max_examples=60)
@given(
    site=st.builds(Site, st.floats(-90, 90), st.floats(-180, 180), st.floats(0, 5000), st.integers(-12, 14)),
    name=st.sampled_from([*HOURLY, "spread", "sunshine", "clear"]),
)
def test_float32_arithmetic_anywhere(site, name):
    days = sunyear.sun_days(site, DATES[-365:])
    totals = {"sunshine": {"sunshine": 0.6 * days.day_length}, "clear": {"daily_total": 0.99 * days.extraterrestrial}}
    call = partial(sunyear.hourly_ghi, site, 2019, **totals[name]) if name in totals else job(name, site)
    singles, doubles = call(dtype=np.float32), call()
    known = ~np.isnan(singles + doubles)
    np.testing.assert_allclose(singles[known], doubles[known], rtol=0, atol=0.01)
    assert singles[known].min() > -1e-4
    assert (np.isnan(singles) != np.isnan(doubles)).sum() <= 2  # a sliver of light may be seen in one alone


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize("name", HOURLY)
def test_float32_inputs_give_what_they_would_if_widened(name, site, each_level):
    call = job(name, SITES[site])
    singles = {key: values.astype(np.float32) for key, values in call.keywords.items()}
    widened = {key: values.astype(float) for key, values in singles.items()}
    for _ in each_level():
        np.testing.assert_allclose(call(**singles), call(**widened), rtol=1e-13, atol=1e-12)
        np.testing.assert_allclose(call(**singles, dtype="float32"), call(**widened), rtol=0, atol=0.01)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(("name", "value"), [("cloud", 1.001), ("cloud", -0.001), ("temp_air", 99), ("wind_speed", -1)])
def test_an_impossible_value_among_float32_inputs_is_found(name, value, dtype):
    singles = {key: values.astype(np.float32) for key, values in weather().items()}
    singles[name][5004] = value
    call = partial(sunyear.hourly_ghi, SITES["temperate"], 2019, "zhang_huang", dtype=dtype, **singles)
    with pytest.raises(ValueError, match=f"{name} is .* 2019-07-28 at 12:00"):
        call()
    with pytest.warns(sunyear.DataWarning, match=name):
        assert np.isnan(call(on_invalid="nan")[5004])


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@pytest.mark.parametrize("site", SITES)
def test_cloudy_minutes_are_rounded_twice(site, each_level):
    call = partial(sunyear.subhourly, SITES[site], 2019, measured(SITES[site]), 1, seed=1)
    for _ in each_level():
        singles = call(dtype=np.float32)
        assert singles.dtype == np.float32
        np.testing.assert_allclose(singles, call(), rtol=np.finfo(np.float32).eps, atol=0)


def test_an_interval_in_float32():
    sites, weather = Site([30, 45]), {"temp_max": 9 + np.sin(np.arange(len(DATES))), "temp_min": 0.0}
    ends = np.array(sunyear.daily_interval(sites, DATES, **weather, dtype=np.float32))
    assert ends.dtype == np.float32
    np.testing.assert_allclose(ends, sunyear.daily_interval(sites, DATES, **weather), rtol=1e-6)


@pytest.mark.filterwarnings("ignore::sunyear.DataWarning")
@pytest.mark.parametrize("name", [name for name in JOBS if name != "anchored days"])  # a year of days is too small
def test_float32_needs_no_copy_in_float64(name):
    call = job(name, SITES["temperate"])
    size = np.array(call(), np.float32).nbytes
    tracemalloc.start()
    call(dtype=np.float32)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.5 * size

"""The weather generator against its twin, at every instruction level of this processor."""

import numpy as np
import pytest
import samples
import sunyear
from climates import CLIMATES, as_inputs, normals
from samples import AWKWARD, DE_BILT, IN_FLOAT32, SIZES, with_gaps
from sunyear import reference

EXTREMES = "temp_max temp_min"


@pytest.fixture
def agree(each_level):
    def check(site, year, **arguments):
        expected = reference.hourly_weather(site, year, **arguments)
        for level in each_level():
            actual = sunyear.hourly_weather(site, year, **arguments)
            assert (list(actual), actual.notes) == (list(expected), expected.notes)
            for name in actual:
                tolerance = IN_FLOAT32 | ({"atol": 1e-5 * SIZES[name]} if name in SIZES else {})
                np.testing.assert_allclose(actual[name], expected[name], **tolerance, err_msg=f"{name} at {level}")

    return check


def inputs(climate, year=2019, **names_by_step):
    site, means = normals(climate)
    weather = sunyear.hourly_weather(site, year, seed=99, **means)
    chosen = ((as_inputs(weather, step, year), names.split()) for step, names in names_by_step.items())
    return site, {name: values[name] for values, names in chosen for name in names}


@pytest.mark.parametrize("climate", CLIMATES)
def test_from_months_in_a_leap_year(agree, climate):
    site, means = normals(climate)
    agree(site, 2020, seed=7, **means)


@pytest.mark.parametrize(
    "given",
    [
        {"month": "daily_total temp_air"},
        {"month": f"daily_total {EXTREMES} temp_air temp_dew cloud daily_diffuse"},
        {"month": "daily_total temp_air vapor_pressure"},
        {"month": "cloud temp_air vapor_pressure_deficit"},
        {"day": f"{EXTREMES} temp_dew"},
        {"day": f"daily_total {EXTREMES} temp_air relative_humidity cloud daily_diffuse"},
        {"day": "cloud temp_air vapor_pressure_deficit", "month": EXTREMES},
        {"day": f"daily_total {EXTREMES}", "month": "temp_air vapor_pressure"},
        {"hour": "ghi temp_air", "day": "vapor_pressure"},
        {"hour": "cloud temp_air relative_humidity temp_dew"},
        {"hour": "vapor_pressure", "day": f"daily_total {EXTREMES}"},
    ],
    ids=lambda given: ", ".join(f"{step}s of {names}" for step, names in given.items()),
)
def test_each_kind_of_input_with_gaps(agree, given):
    site, weather = inputs("maritime", **given)
    random = np.random.default_rng(3)
    with_gaps = {name: np.where(random.random(len(x)) < 2 / len(x) ** 0.8, np.nan, x) for name, x in weather.items()}
    agree(site, 2019, seed=1, **with_gaps)


@pytest.mark.parametrize("humidity", ["", "relative_humidity", "temp_dew", "vapor_pressure", "vapor_pressure_deficit"])
def test_years_that_vary(agree, humidity):
    site, weather = inputs("desert", month=f"daily_total cloud {humidity} {EXTREMES if humidity else 'temp_air'}")
    agree(site, 1969, seed=2**63, members=range(5, 6), interannual=True, **weather)


def test_without_a_seed_and_with_constants(agree):
    site, means = normals("maritime")
    agree(site, 2019, **means)
    agree(site, 2019, seed=0, interannual=True, sunshine=4, temp_air=11, geometry="cooper")
    agree(site, 2019, model="angstrom", seed=0, scatter="bendt", sunshine=4, temp_max=15, temp_min=7)


@pytest.mark.parametrize("step", ["daily", "monthly"])
@pytest.mark.parametrize("site", [DE_BILT, *AWKWARD], ids=lambda site: str(site.latitude))
def test_the_scatter_at_awkward_sites(agree, site, step):
    agree(site, 2020, seed=7, fields=["ghi"], daily_total=with_gaps(samples.weather(site, 2020, step))["daily_total"])

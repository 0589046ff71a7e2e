"""Every kernel against its twin, at every instruction level of this processor."""

import numpy as np
import pytest
import sunyear
from samples import (
    AWKWARD,
    DE_BILT,
    IN_FLOAT32,
    MODELS,
    dates_of,
    hours_of,
    inputs_for,
    weather,
    with_every_term,
    with_gaps,
)
from sunyear import Site, reference
from sunyear._catalogue import EQUATIONS, EXERGIES, SPLITS
from sunyear.reference import _components
from sunyear.reference._twins import twin

EVERY_EQUATION = [
    next(m for m in sunyear.models() if m.equation == name) for name in EQUATIONS if not EQUATIONS[name].terms
]
EVERY_EQUATION += [with_every_term(name) for name in EQUATIONS if EQUATIONS[name].terms]
AT_ANY_STEP = [model for model in EVERY_EQUATION if model.equation != "sunshine_hourly"]


@pytest.fixture
def agree(each_level):
    def check(function, *arguments, **options):
        expected = getattr(reference, function)(*arguments, **options)
        tolerance = {"rtol": 1e-10, "atol": 1e-9}
        if "seed" in options or (function == "split" and arguments[-1] == "brl"):
            tolerance["rtol"] = IN_FLOAT32["rtol"]
        for level in each_level():
            actual = getattr(sunyear, function)(*arguments, **options)
            np.testing.assert_allclose(actual, expected, **tolerance, err_msg=level)

    return check


def test_every_entry_has_a_twin_and_every_equation_an_entry():
    assert {model.equation for model in sunyear.models()} == set(EQUATIONS)
    assert [name for name in (*EQUATIONS, *EXERGIES) if not callable(twin(name))] == []
    assert [name for name in SPLITS if not callable(getattr(_components, name, None))] == []


@pytest.mark.filterwarnings("ignore:.*too high for its season")  # made-up months have no seasons
@pytest.mark.parametrize("model", MODELS)
def test_each_entry(agree, model):
    agree("hourly_ghi", DE_BILT, 2019, model, **inputs_for(model, DE_BILT, 2019))


@pytest.mark.filterwarnings("ignore:.*too high for its season")  # made-up months have no seasons
@pytest.mark.parametrize("site", AWKWARD, ids=lambda site: str(site.latitude))
@pytest.mark.parametrize("model", EVERY_EQUATION, ids=lambda model: model.equation)
def test_awkward_sites_in_a_leap_year_with_gaps(agree, model, site):
    agree("hourly_ghi", site, 2020, model, **with_gaps(inputs_for(model, site, 2020)))


@pytest.mark.parametrize("model", AT_ANY_STEP, ids=lambda model: model.equation)
def test_other_steps_and_options(agree, model):
    site = Site(-33.9, 18.4, 40, 2)
    months = inputs_for(model, site, 2019, "monthly")
    agree("monthly_ghi", site, model, **months)
    agree("hourly_ghi", site, 2019, model, **months)
    days = inputs_for(model, site, 2019, "daily", geometry="fao56")
    agree("daily_ghi", site, dates_of(2019), model, geometry="fao56", clip=False, **days)
    if "daily_total" not in months:
        agree("monthly_ghi", site, model, days="klein", geometry="cooper", solar_constant=1353, **months)


@pytest.mark.parametrize("geometry", ["cooper", "fao56"])
def test_textbook_geometries_by_the_hour(agree, geometry):
    agree("hourly_ghi", DE_BILT, 2020, "kaya_2012", geometry=geometry, sunshine=5.0, clip=False)


@pytest.mark.parametrize("model", AT_ANY_STEP, ids=lambda model: model.equation)
def test_scattered_dates(agree, model):
    rows = np.random.default_rng(0).permutation(365)[:50]
    series = {name: values[rows] for name, values in inputs_for(model, DE_BILT, 2019, "daily").items()}
    agree("daily_ghi", DE_BILT, dates_of(2019)[rows], model, **series)
    assert np.isfinite(sunyear.daily_ghi(DE_BILT, dates_of(2019)[rows], model, **series)).all()


def test_optional_inputs(agree):
    series = with_gaps(weather(DE_BILT, 2019))
    del series["daily_total"]
    agree("daily_ghi", DE_BILT, dates_of(2019), "thornton_running", **series)


def test_daily_model_on_hourly_weather(agree):
    agree("hourly_ghi", DE_BILT, 2019, "hargreaves", temp_air=weather(DE_BILT, 2019, "hourly")["temp_air"])


@pytest.mark.parametrize("site", [DE_BILT, *AWKWARD], ids=lambda site: str(site.latitude))
class TestAtEachSite:
    @pytest.mark.parametrize("step", ["daily", "monthly"])
    def test_scatter(self, agree, site, step):
        totals = with_gaps(weather(site, 2020, step))["daily_total"]
        agree("hourly_ghi", site, 2020, seed=7, scatter="bendt", daily_total=totals)

    @pytest.mark.parametrize("total", ["daily_total", "sunshine"])
    def test_hourly_shape_with_daily_totals(self, agree, site, total):
        series = {"cloud": weather(site, 2019, "hourly")["cloud"], total: weather(site, 2019)[total]}
        agree("hourly_ghi", site, 2019, **with_gaps(series))

    @pytest.mark.parametrize("method", SPLITS)
    def test_split(self, agree, site, method):
        ghi = sunyear.sun_hours(site, 2020).extraterrestrial * np.random.default_rng(0).uniform(0, 1.05, 8784)
        agree("split", site, 2020, with_gaps({"ghi": ghi})["ghi"], method)

    def test_sun_position(self, agree, site):
        agree("sun_position", site, hours_of(2019)[::7] + np.timedelta64(13, "m"))


@pytest.mark.parametrize("method", EXERGIES)
def test_exergy(agree, method):
    agree("exergy", np.linspace(0, 30, 101), np.linspace(-60, 50, 101), method, sun_temperature=6000)

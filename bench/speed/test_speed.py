"""Every kernel beside its twin, and the ranking. Run `./run bench twins`; the summary gives the ratios."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from climates import normals
from samples import DE_BILT, IN_FLOAT32, hours_of, inputs_for, weather, with_every_term
from sunyear import reference
from sunyear._catalogue import EQUATIONS, EXERGIES, SPLITS

MODELS = {model.equation: model for model in reversed(sunyear.models())}
MODELS |= {name: with_every_term(name) for name in EQUATIONS if EQUATIONS[name].terms}
GHI = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=[4] * 12, seed=0)
CALLS = {
    **{
        name: ("hourly_ghi", (DE_BILT, 2019, model), inputs_for(model, DE_BILT, 2019)) for name, model in MODELS.items()
    },
    "from_months": ("hourly_ghi", (DE_BILT, 2019, "angstrom"), inputs_for("angstrom", DE_BILT, 2019, "monthly")),
    "bendt": ("hourly_ghi", (DE_BILT, 2019), {"sunshine": [4] * 12, "seed": 0, "scatter": "bendt"}),
    "scatter": ("hourly_ghi", (DE_BILT, 2019), {"sunshine": [4] * 12, "seed": 0}),
    **{name: ("split", (DE_BILT, 2019, GHI, name), {}) for name in SPLITS},
    **{name: ("exergy", (GHI, np.full(8760, 15.0), name), {}) for name in EXERGIES},
    "sun_position": ("sun_position", (DE_BILT, hours_of(2019)), {}),
}


@pytest.mark.parametrize("module", [sunyear, reference], ids=["kernel", "twin"])
@pytest.mark.parametrize("name", CALLS)
def test_a_year(benchmark, name, module):
    function, arguments, options = CALLS[name]
    benchmark.group = name
    result = benchmark(getattr(module, function), *arguments, **options)
    tolerance = IN_FLOAT32 if name in ("scatter", "bendt", "brl") else {"rtol": 1e-10, "atol": 1e-9}
    np.testing.assert_allclose(result, getattr(sunyear, function)(*arguments, **options), **tolerance)


@pytest.mark.parametrize("module", [sunyear, reference], ids=["kernel", "twin"])
def test_a_year_of_weather(benchmark, module):
    site, means = normals("maritime")
    benchmark.group = "weather"
    result = benchmark(module.hourly_weather, site, 2019, seed=0, **means)
    np.testing.assert_allclose(result.infrared, sunyear.hourly_weather(site, 2019, seed=0, **means).infrared, rtol=1e-5)


def test_score(benchmark):
    assert benchmark(sunyear.score, GHI + 1, GHI).mbe == pytest.approx(1)


@pytest.mark.parametrize(
    "names",
    [
        "sunshine temp_max temp_min precipitation",
        "sunshine temp_max temp_min precipitation relative_humidity wind_speed cloud",
    ],
)
def test_ranking_forty_years(benchmark, names):
    rows = pd.concat(pd.DataFrame(weather(DE_BILT, year, seed=year)) for year in range(1980, 2020))
    rows.index = pd.date_range("1980", "2019-12-31")
    ghi = (
        sum(
            sunyear.daily_ghi(DE_BILT, None, model, **rows.drop(columns="daily_total"))
            for model in ("three_term", "supit_van_kappel", "thornton_running")
        )
        / 3
    )
    benchmark.group = "rank"
    ranking = benchmark.pedantic(sunyear.rank, (DE_BILT, None, ghi), dict(rows[names.split()]), rounds=3)
    assert ranking[0].kind == "fitted"

import json

import numpy as np
import pytest
import sunyear
from samples import DE_BILT, ERZINCAN, ERZINCAN_MEASURED, ERZINCAN_SUNSHINE, KARTEPE, KARTEPE_WEATHER, dates_of, weather

DATES = dates_of(2019)
WEATHER = {name: weather(DE_BILT, 2019)[name] for name in ("sunshine", "temp_max", "temp_min")}


def test_all_are_scored_on_the_same_rows_and_fits_on_rows_held_out():
    series = {**WEATHER, "temp_min": np.where(np.arange(365) % 30, WEATHER["temp_min"], np.nan)}
    ghi = sunyear.daily_ghi(DE_BILT, DATES, sunyear.model("angstrom", a=0.1, b=0.7), **WEATHER)
    ranking = sunyear.rank(DE_BILT, DATES, ghi * np.random.default_rng(0).normal(1, 0.04, 365), **series)
    by_name = {entry.name: entry for entry in ranking}
    assert {entry.score.n for entry in ranking} == {352}
    assert [entry.score.rmse for entry in ranking] == sorted(entry.score.rmse for entry in ranking)
    assert ranking[0].kind == "fitted"
    assert by_name.keys() >= {"page_1961", "hargreaves_fitted", "bristow_campbell_fitted", "combined_fitted"}
    assert "zhang_huang" not in by_name
    assert by_name["combined_fitted"].score.rmse > by_name["combined_fitted"].in_sample.rmse
    assert by_name["page_1961"].score == by_name["page_1961"].in_sample
    assert json.loads(json.dumps(ranking.to_dict(), allow_nan=False))["models"][0]["name"] == ranking.best.name


def test_a_published_set_that_wins_is_said_to():
    noise = np.random.default_rng(2).normal(0, 0.3, 12)
    ghi = sunyear.monthly_ghi(ERZINCAN, "kaya_2012", sunshine=ERZINCAN_SUNSHINE) + noise
    ranking = sunyear.rank(ERZINCAN, None, ghi, sunshine=ERZINCAN_SUNSHINE)
    assert ranking.best.name == "kaya_2012"
    assert "published set beats every local calibration" in ranking.verdict


def test_a_coefficient_for_each_point_never_wins():
    ranking = sunyear.rank(KARTEPE, None, ERZINCAN_MEASURED, **KARTEPE_WEATHER)
    assert "cannot be cross-validated" in ranking.skipped["aksoy_tirmikci_2022_yearly_fitted_by_month"]
    assert not [entry.name for entry in ranking if entry.name.endswith("_by_month")]


def test_too_few_rows():
    with pytest.raises(ValueError, match="too few"):
        sunyear.rank(DE_BILT, DATES[:2], [2, 3], sunshine=[1, 2])

"""Ranking a choice of models, and the table that a paper needs."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, ERZINCAN, ERZINCAN_MEASURED, ERZINCAN_SUNSHINE, dates_of, monthly_means, weather

KAYA = {"geometry": "cooper", "solar_constant": 1353, "days": "klein", "sunshine": ERZINCAN_SUNSHINE}
DATES = dates_of(2019)
WEATHER = {name: weather(DE_BILT, 2019)[name] for name in ("sunshine", "temp_max", "temp_min", "cloud")}
GHI = sunyear.daily_ghi(DE_BILT, DATES, **WEATHER) * np.random.default_rng(0).normal(1, 0.04, 365)


@pytest.fixture(scope="module")
def erzincan():
    models = ["page_1961", "bakirci_2009", "angstrom_fitted"]
    return sunyear.rank(ERZINCAN, None, ERZINCAN_MEASURED, models=models, target="clearness", **KAYA)


def test_the_csv_is_kayas_table_3(erzincan, tmp_path):
    erzincan.save_table(tmp_path / "scores.csv")
    table = pd.read_csv(tmp_path / "scores.csv", index_col="model", encoding="utf-8")
    assert list(table.index) == ["angstrom_fitted", "bakirci_2009", "page_1961"]
    printed = [[0.000, 0.025, 0.321], [0.166, 0.062, 1.011], [-0.195, 0.084, 1.191]]  # MBE, MRE and RMSE
    np.testing.assert_allclose(table[["mbe", "mape", "rmse"]] / [1, 100, 1], printed, atol=0.001)
    np.testing.assert_allclose(table[["coefficient_a", "coefficient_b"]].iloc[0], [0.3897, 0.2066], atol=5e-5)
    assert table.cv_rmse.iloc[0] > table.rmse.iloc[0]
    pd.testing.assert_frame_equal(table, erzincan.table())


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("scores.md", "| page_1961 | a = 0.23, b = 0.48 | −0.195 | "),
        ("scores.TEX", r"page\_1961 & a = 0.23, b = 0.48 & $-$0.195 & "),
    ],
)
def test_markdown_and_latex(erzincan, tmp_path, name, row):
    erzincan.save_table(tmp_path / name)
    text = (tmp_path / name).read_text("utf-8")
    assert row in text
    assert "a = 0.3897, b = 0.2066" in text
    assert name.endswith(".md") or (text.isascii() and text.count("%") == text.count(r"\%"))


def test_the_errors_of_months_and_of_the_total():
    row = sunyear.rank(DE_BILT, DATES, GHI, models="page_1961", **WEATHER).table().iloc[0]
    days = sunyear.daily_ghi(DE_BILT, DATES, "page_1961", **WEATHER)
    assert row.monthly_mape == pytest.approx(100 * abs(monthly_means(days, 2019) / monthly_means(GHI, 2019) - 1).mean())
    assert row.total_error == pytest.approx(100 * (days.sum() / GHI.sum() - 1))


def test_one_name_is_one_fit_in_rank_and_in_fit():
    series = {**WEATHER, "cloud": np.where(np.arange(365) % 30, WEATHER["cloud"], np.nan)}
    fits = [x.model for x in sunyear.rank(DE_BILT, DATES, GHI, checks=False, **series) if x.kind == "fitted"]
    assert {"worldwide_fitted", "worldwide_cloud_fitted", "angstrom_power_fitted"} < {model.name for model in fits}
    for ranked in fits:
        start = ranked.name.partition("_fitted")[0]
        fitted = sunyear.fit(DE_BILT, DATES, GHI, start, by=ranked.calibration.by, checks=False, **series)
        assert (fitted.name, fitted.coefficients) == (ranked.name, ranked.coefficients)


def test_a_fit_of_one_coefficient_is_named_apart_from_that_of_three():
    names = ["pandey_katiyar_fitted_by_season", "aksoy_tirmikci_2022_yearly_fitted_by_season"]
    table = sunyear.rank(DE_BILT, DATES, GHI, models=names, **WEATHER).table()
    assert table.coefficient_a1_7.notna().to_dict() == dict(zip(names, (True, False), strict=True))


def test_a_choice_keeps_the_rows_that_other_models_would_lose():
    series = {**WEATHER, "cloud": np.where(np.arange(365) % 5, WEATHER["cloud"], np.nan)}
    ranking = sunyear.rank(DE_BILT, DATES, GHI, models=["worldwide", sunyear.model("angstrom", a=0.2)], **series)
    assert {(x.name, x.kind, x.score.n) for x in ranking} == {
        ("worldwide", "default", 365),
        ("angstrom_given", "given", 365),
    }
    assert "too few" not in ranking.verdict


def test_only_the_best_few_are_printed():
    ranking = sunyear.rank(ERZINCAN, None, ERZINCAN_MEASURED, **KAYA)
    assert ranking[0].name in str(ranking)
    assert f"\n{ranking[-1].name} " not in str(ranking)
    assert len(ranking.table()) == len(ranking)


@pytest.mark.parametrize(
    ("models", "cause"),
    [
        (["angstorm_fitted"], "did you mean 'angstrom'"),
        (["hargreaves"], "needs temp_max"),
        ([], "empty"),
        (["angstrom_fitted_by_month"], "no model can be ranked"),
        ([sunyear.model("angstrom", a=0.2), sunyear.model("angstrom", a=0.3)], "two of the models"),
    ],
)
def test_a_choice_that_cannot_be_ranked(models, cause):
    with pytest.raises(ValueError, match=cause):
        sunyear.rank(ERZINCAN, None, ERZINCAN_MEASURED, models=models, **KAYA)


@pytest.mark.parametrize(
    ("model", "straightened"),
    [("angstrom_logarithmic", np.log10), ("angstrom_exponential", np.exp)],
)
def test_a_form_that_is_linear_in_its_coefficients_is_a_spreadsheets_regression(model, straightened):
    top, with_sun = (sunyear.monthly_ghi(ERZINCAN, sunyear.model("angstrom", a=a, b=1 - a), **KAYA) for a in (1, 0))
    fitted = sunyear.fit(ERZINCAN, None, ERZINCAN_MEASURED, model, target="clearness", **KAYA)
    b, a = np.polyfit(straightened(with_sun / top), ERZINCAN_MEASURED / top, 1)
    assert fitted.coefficients == pytest.approx({"a": a, "b": b})


def test_the_power_form_is_found_again_and_a_sunless_day_has_light():
    sun = sunyear.sun_days(DE_BILT, DATES)
    ghi = sun.extraterrestrial * 0.72 * (WEATHER["sunshine"] / sun.day_length).clip(0.01) ** 0.45
    fitted = sunyear.fit(DE_BILT, DATES, ghi, "angstrom_power", sunshine=WEATHER["sunshine"])
    assert fitted.coefficients == pytest.approx({"a": 0.72, "b": 0.45}, rel=1e-4)

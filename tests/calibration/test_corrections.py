"""Correcting a worldwide model with a short record."""

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, dates_of, hours_of, inputs_for

DATES = dates_of(2019)
WEATHER = inputs_for("worldwide_rain", DE_BILT, 2019)
DEFAULT = sunyear.daily_ghi(DE_BILT, DATES, **WEATHER)
TOP = sunyear.sun_days(DE_BILT, DATES).extraterrestrial
MEASURED = (0.88 * DEFAULT + TOP * np.random.default_rng(3).normal(0, 0.07, 365)).clip(0.02 * TOP)


def first(days):
    return np.where(np.arange(365) < days, MEASURED, np.nan)


def test_half_a_year_removes_most_of_a_bias_from_the_other_half(tmp_path):
    fitted = sunyear.fit(DE_BILT, DATES, first(182), **WEATHER)
    assert fitted.name == "worldwide_rain_fitted"
    fitted.save(tmp_path / "site.json")
    later = sunyear.daily_ghi(DE_BILT, DATES, sunyear.load_model(tmp_path / "site.json"), **WEATHER)[182:]
    assert later.sum() / DEFAULT[182:].sum() == pytest.approx(0.88, abs=0.04)


def test_a_wild_week_moves_it_only_part_of_the_way():
    week = np.where((np.arange(365) >= 170) & (np.arange(365) < 177), 0.5 * DEFAULT, np.nan)
    fitted = sunyear.fit(DE_BILT, DATES, week, "worldwide_rain", **WEATHER)
    assert 0.7 < sunyear.daily_ghi(DE_BILT, DATES, fitted, **WEATHER).sum() / DEFAULT.sum() < 0.95


@pytest.mark.parametrize(
    ("days", "more", "equation"),
    [(365, {}, "combined"), (182, {"sunshine": np.arange(365) % 7}, "combined"), (182, {"free": ["wet"]}, "combined")],
)
def test_when_the_default_fit_starts_afresh(days, more, equation):
    assert sunyear.fit(DE_BILT, DATES, first(days), **WEATHER, **more).equation == equation


def test_a_named_model_keeps_its_inputs():
    cloud = np.arange(365) % 9 / 8
    for name in ("worldwide", "worldwide_cloud"):
        fitted = sunyear.fit(DE_BILT, DATES, first(182), name, cloud=cloud, **WEATHER)
        assert fitted.inputs == sunyear.model(name).inputs


def test_measured_hours_correct_it_as_their_days_do():
    hours = sunyear.hourly_ghi(DE_BILT, 2019, daily_total=first(182))
    by_hours = sunyear.fit(DE_BILT, hours_of(2019), hours, "worldwide_rain", **WEATHER)
    later = sunyear.daily_ghi(DE_BILT, DATES, by_hours, **WEATHER)
    assert later.sum() / DEFAULT.sum() == pytest.approx(0.88, abs=0.04)


def test_rank_prefers_a_correction_to_the_default_and_to_a_fresh_fit():
    names = [entry.name for entry in sunyear.rank(DE_BILT, DATES, first(182), **WEATHER)]
    assert names[0] == "worldwide_rain_fitted"
    assert {"worldwide_rain", "combined_fitted"} < set(names)


def test_a_long_nonlinear_ranking_agrees_with_fitting_each_fold_alone():
    dates = pd.date_range("2001", "2015-12-31")
    rng = np.random.default_rng(0)
    weather = {"temp_min": rng.uniform(0, 4, len(dates)), "temp_max": rng.uniform(5, 20, len(dates))}
    truth = sunyear.model("bristow_campbell", tau=0.75, b=0.03, c=1.6)
    ghi = sunyear.daily_ghi(DE_BILT, dates, truth, **weather) * rng.uniform(0.8, 1.2, len(dates))
    held_out = pd.Series(np.nan, dates)
    for fold in range(5):
        out = (dates.year - 2001) // 3 == fold
        fitted = sunyear.fit(DE_BILT, dates, ghi.mask(out), "bristow_campbell", **weather)
        assert fitted.coefficients == pytest.approx(dict(truth.coefficients), rel=0.06)
        held_out[out] = sunyear.daily_ghi(DE_BILT, dates, fitted, **weather)[out]
    ranked = {entry.name: entry for entry in sunyear.rank(DE_BILT, dates, ghi, **weather)}
    assert ranked["bristow_campbell_fitted"].score.rmse == pytest.approx(sunyear.score(held_out, ghi).rmse, rel=2e-4)

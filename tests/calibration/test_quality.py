import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, hours_of, weather

DATES = pd.date_range("2001", "2012-12-31")
SUNSHINE = pd.Series(
    np.concatenate([weather(DE_BILT, year, seed=year)["sunshine"] for year in range(2001, 2013)]), DATES
)
GHI = sunyear.daily_ghi(DE_BILT, None, "angstrom", sunshine=SUNSHINE)


def test_impossible_values_are_left_out_and_reported():
    ghi, sunshine = GHI.copy(), SUNSHINE.copy()
    ghi.iloc[[3, 4, 5]], sunshine.iloc[[9, 10]] = (-999, 30, 0), (-9, 15)
    with pytest.warns(sunyear.DataWarning, match="left out"):
        fitted = sunyear.fit(DE_BILT, None, ghi, "angstrom", sunshine=sunshine)
    assert fitted.coefficients == pytest.approx({"a": 0.25, "b": 0.5})
    assert "-999 at 2001-01-04" in " ".join(fitted.calibration.notes)
    assert sunyear.check_quality(DE_BILT, None, ghi, sunshine=sunshine).left_out == {"sunshine": 2, "ghi": 3}


@pytest.mark.parametrize(("ghi", "sunshine"), [(100, 1), (1000, 1), (1 / 3.6, 1), (1 / 0.0864, 1), (1, 10), (1, 60)])
def test_wrong_units_are_refused(ghi, sunshine):
    with pytest.raises(ValueError, match="unit"):
        sunyear.fit(DE_BILT, None, GHI * ghi, "angstrom", sunshine=SUNSHINE * sunshine)


@pytest.mark.parametrize("with_sunshine", [True, False])
def test_drift_is_found_with_its_years(with_sunshine):
    series = {"sunshine": SUNSHINE} if with_sunshine else {}
    assert sunyear.check_quality(DE_BILT, None, GHI, **series).notes == ()
    quality = sunyear.check_quality(DE_BILT, None, GHI * np.where(DATES.year > 2009, 0.87, 1), **series)
    assert quality.drift_years == (2010, 2011, 2012)
    assert "2010 to 2012" in quality.notes[0]


@pytest.mark.parametrize("hours", [0, 1, -1, 8])
def test_a_shifted_clock(hours):
    ghi = np.roll(sunyear.hourly_ghi(DE_BILT, 2019, sunshine=[4] * 12, seed=0), hours)
    shift = sunyear.check_quality(DE_BILT, hours_of(2019), ghi).clock_shift
    assert shift == (pytest.approx(hours, abs=0.15) if hours else None)


def test_daylight_saving_is_a_shifted_clock():
    ghi = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=[4] * 12, seed=0)
    ghi[2160:7200] = ghi[2159:7199].copy()
    assert sunyear.check_quality(DE_BILT, hours_of(2019), ghi).clock_shift == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("with_sunshine", [True, False])
@pytest.mark.parametrize(
    ("gain", "years"),
    [
        (np.where(DATES.year > 2003, 0.75, 1), range(2004, 2013)),
        (np.where(DATES.year < 2010, 0.8, 1), range(2001, 2010)),
        (np.where(DATES.year > 2004, 1.2, 1), range(2005, 2013)),
        (np.where(DATES.year > 2006, 0.86, 1), range(2007, 2013)),
        (np.where(DATES.year == 2005, 0.8, 1), [2005]),
    ],
    ids=["faded", "replaced", "too high", "half", "one year"],
)
def test_drift_keeps_the_healthy_years_even_if_few(gain, years, with_sunshine):
    series = {"sunshine": SUNSHINE} if with_sunshine else {}
    assert sunyear.check_quality(DE_BILT, None, GHI * gain, **series).drift_years == tuple(years)


def test_a_slow_fade_is_fitted_near_its_start():
    with pytest.warns(sunyear.DataWarning, match="drifts"):
        fitted = sunyear.fit(DE_BILT, None, GHI * np.linspace(1, 0.7, len(GHI)), "angstrom", sunshine=SUNSHINE)
    assert sum(fitted.coefficients.values()) > 0.95 * 0.75


def test_drift_in_two_years_and_in_monthly_means():
    faded = GHI * np.where(DATES.year > 2003, 0.75, 1)
    assert sunyear.check_quality(DE_BILT, None, faded["2003":"2004"]).drift_years == (2004,)
    ghi, sunshine = (series.resample("MS").mean() for series in (faded, SUNSHINE))
    assert sunyear.check_quality(DE_BILT, None, ghi, sunshine=sunshine).drift_years == tuple(range(2004, 2013))


@pytest.mark.parametrize("gain", [0.7, np.where(DATES.year > 2004, 0.6, 0.8), np.where(DATES.year > 2004, 0.9, 1.01)])
def test_the_checks_say_when_they_cannot_tell(gain):
    assert "cannot tell" in sunyear.check_quality(DE_BILT, None, GHI * gain, sunshine=SUNSHINE).notes[-1]

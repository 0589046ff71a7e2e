import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from sunyear._time.resampling import monotone_curve


@pytest.mark.parametrize("count", [2, 3, 50])
@pytest.mark.parametrize("lowest", [0, -1])
def test_against_scipy(count, lowest):
    random = np.random.default_rng(count)
    knots = 1_500_000_000 + np.cumsum(random.integers(600, 9000, count))
    values = np.cumsum(random.normal(size=count).clip(lowest))
    at = np.linspace(knots[0] - 1800, knots[-1] + 1800, 500)
    np.testing.assert_allclose(monotone_curve(knots, values, at), PchipInterpolator(knots, values)(at), atol=1e-9)

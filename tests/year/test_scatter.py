"""Which scatter a station's year gets, and its members."""

import numpy as np
import pytest
import sunyear
from samples import DE_BILT, DE_BILT_NORMALS, IN_FLOAT32, daily_station, normals

MONTHS = normals("sunshine")


@pytest.mark.parametrize("station", [MONTHS, daily_station(2019)], ids=["monthly", "daily"])
@pytest.mark.parametrize(
    ("model", "options", "scatter"),
    [
        (None, {}, "worldwide"),
        (None, {"scatter": "bendt"}, "bendt"),
        ("angstrom", {}, "bendt"),
        ("angstrom", {"scatter": "worldwide"}, "worldwide"),
        ("angstrom", {"member": 0}, "worldwide"),
    ],
)
def test_only_a_named_model_has_bendts_scatter_by_default(station, model, options, scatter):
    year = sunyear.solar_year(station, DE_BILT, 2019, model, seed=7, **options)
    weather = {name: values.to_numpy() for name, values in station.weather.items()}
    expected = sunyear.hourly_ghi(DE_BILT, 2019, model, seed=7, scatter=scatter, **weather)
    np.testing.assert_allclose(year.ghi, expected, **IN_FLOAT32)


def test_members_keep_the_total_unless_years_vary():
    station = normals("daily_total")
    kept, varied = (
        [sunyear.solar_year(station, DE_BILT, 2019, seed=0, member=i, interannual=interannual) for i in range(2)]
        for interannual in (False, True)
    )
    for year in kept:
        np.testing.assert_allclose(year.ghi.resample("MS").mean() * 0.0864, DE_BILT_NORMALS["daily_total"])
    assert (kept[0].ghi - kept[1].ghi).abs().max() > 100
    assert abs(varied[0].ghi.sum() - varied[1].ghi.sum()) > 1000
    assert set(varied[1].source) == {"estimated", "night"}
    assert [varied[1].attrs[name] for name in ("seed", "member", "interannual")] == [0, 1, True]


@pytest.mark.parametrize(
    ("station", "options", "message"),
    [
        (MONTHS, {"member": 1}, "need a seed"),
        (MONTHS, {"scatter": "worldwide"}, "need a seed"),
        (MONTHS, {"seed": 0, "scatter": "bent"}, "bendt"),
        (MONTHS, {"seed": 0, "member": -1}, "member"),
        (MONTHS, {"seed": 0, "member": 1, "scatter": "bendt"}, "need the worldwide scatter"),
        (MONTHS, {"seed": 0, "member": 1, "step": "daily"}, "are for hours"),
        (daily_station(2019), {"seed": 0, "interannual": True}, "long-term monthly means"),
    ],
)
def test_contradictions_are_refused(station, options, message):
    with pytest.raises(ValueError, match=message):
        sunyear.solar_year(station, DE_BILT, 2019, **options)

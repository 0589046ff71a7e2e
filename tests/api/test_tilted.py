"""Tilted planes, and the hand-off to pvlib."""

import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
import sunyear
from samples import DE_BILT, IN_FLOAT32
from sunyear import Site, reference

SKIES = ["perez", "haydavies", "isotropic"]
TILTS, AZIMUTHS = [40, 90, 90, 90, 90], [180, 0, 90, 180, 270]
GHI = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=5, seed=1)


def pvlibs_planes(site, table, sky, albedo=0.2):
    sun = pvlib.solarposition.get_solarposition(table.index, site.latitude, site.longitude)
    given = sun.zenith, sun.azimuth, table.dni, table.ghi, table.dhi, pvlib.irradiance.get_extra_radiation(table.index)
    return np.array(
        [
            pvlib.irradiance.get_total_irradiance(*plane, *given, albedo=albedo, model=sky).poa_global.fillna(0)
            for plane in zip(TILTS, AZIMUTHS, strict=True)
        ]
    )


@pytest.mark.parametrize("sky", SKIES)
@pytest.mark.parametrize("site", [DE_BILT, Site(-33.9, 151.2, 40, 10), Site(1.4, 104, 0, 8), Site(69.7, 18.9, 0, 1)])
def test_a_year_is_within_one_per_cent_of_pvlibs(site, sky):
    ghi = sunyear.hourly_ghi(site, 2019, cloud=np.full(12, 0.5), seed=1)
    ours = sunyear.tilted(site, 2019, ghi, TILTS, AZIMUTHS, method=sky).total
    theirs = pvlibs_planes(site, sunyear.to_pvlib(site, 2019, ghi), sky)
    print(ours.sum(1) / theirs.sum(1))
    np.testing.assert_allclose(ours.sum(1), theirs.sum(1), rtol=0.01)


def test_golden(data):
    rows = pd.read_csv(data.parent / "world/tilted/srrl_2014_07.csv.gz", index_col=0, parse_dates=True)
    site = Site(39.74, -105.18, 1829, -7)
    measured = rows[["tilt40_south", "vertical_north", "vertical_east", "vertical_south", "vertical_west"]].to_numpy()
    ours = sunyear.tilted(site, None, rows.ghi, TILTS, AZIMUTHS, rows.dni, rows.dhi, rows.albedo).total.loc[rows.index]
    table = rows.set_axis(rows.index.tz_localize("Etc/GMT+7") + pd.Timedelta("7.5min"))
    theirs = pvlibs_planes(site, table, "perez", table.albedo).T
    errors = [np.sqrt(np.mean((x - measured) ** 2, axis=0)) for x in (ours.to_numpy(), theirs)]
    print(errors)
    assert np.linalg.norm(errors[0]) <= np.linalg.norm(errors[1])


@pytest.mark.parametrize(
    ("sky", "site", "minutes", "parts"),
    [
        ("perez", DE_BILT, 60, ()),
        ("perez", Site(-78, 166.7, 30, 12), 30, ("dni", "dhi")),
        ("haydavies", Site(10, 170, 0, 0), 60, ("dhi",)),
        ("haydavies", DE_BILT, 30, ()),
        ("isotropic", Site(66.5, 7.5, 0, 0), 60, ("dni",)),
    ],
)
def test_twin(sky, site, minutes, parts, each_level):
    rng = np.random.default_rng(0)
    hours = sunyear.sun_hours(site, 2019)[0] * rng.uniform(0.05, 0.8, 8760) + rng.choice([0, 0, 0, 3, np.nan], 8760)
    ghi = sunyear.subhourly(site, 2019, hours, minutes)
    both = dict(zip(("dni", "dhi"), sunyear.split(site, 2019, ghi, "erbs"), strict=True))
    given = {name: both[name] * rng.choice([1, 1, 0.9, np.nan], ghi.size) for name in parts}
    arguments = site, 2019, ghi, [30, 120], [200, 75]
    given |= {"albedo": np.linspace(0.1, 0.8, 12), "method": sky}
    expected = reference.tilted(*arguments, **given)
    tolerance = IN_FLOAT32 if sky == "perez" or not parts else {"atol": 1e-5}
    for _ in each_level():
        np.testing.assert_allclose(sunyear.tilted(*arguments, **given), expected, **tolerance)


@pytest.mark.parametrize("edge", [0.065, 0.23, 0.5, 0.95, 1.8, 3.5, 5.2])
@pytest.mark.parametrize("side", [1 - 1e-9, 1 + 1e-9])
def test_perez_bin_is_chosen_in_double_precision(edge, side, each_level):
    cos_zenith = sunyear.sun_hours(DE_BILT, 2019).cos_zenith
    dhi = 40 * cos_zenith * (cos_zenith > 0.2)
    dni = side * edge * dhi * (1 + 1.041 * np.arccos(cos_zenith) ** 3)
    arguments = DE_BILT, 2019, dhi + dni * cos_zenith, 90, 180, dni, dhi
    expected = reference.tilted(*arguments)
    for _ in each_level():
        np.testing.assert_allclose(sunyear.tilted(*arguments), expected, **IN_FLOAT32)


@pytest.mark.parametrize("minutes", [60, 30, 12, 10, 4, 1])
def test_skipping_the_night_changes_nothing(minutes):
    """An albedo by the month keeps the night from being skipped."""
    ghi = sunyear.subhourly(DE_BILT, 2019, sunyear.hourly_ghi(DE_BILT, 2019, sunshine=4, seed=0), minutes)
    ghi[[1, 2000]] = 3, np.nan
    skipping, whole = (sunyear.tilted(DE_BILT, 2019, ghi, 60, [90, 200], albedo=x) for x in (0.2, [0.2] * 12))
    np.testing.assert_allclose(skipping, whole, rtol=1e-12, atol=1e-9)


def test_many_planes_count_each_impossible_value_once():
    ghi, bearings = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=4), np.linspace(0, 360, 150)
    ghi[[12, 36]] = -5
    with pytest.warns(sunyear.DataWarning, match="^2 "):
        light = sunyear.tilted(DE_BILT, 2019, ghi, 40, bearings, on_invalid="nan").total
    ghi[[12, 36]] = np.nan
    np.testing.assert_array_equal(
        light[[0, 64, 149]], sunyear.tilted(DE_BILT, 2019, ghi, 40, bearings[[0, 64, 149]]).total
    )


@pytest.mark.parametrize("sky", SKIES)
def test_a_level_plane_gets_ghi_and_one_facing_down_the_ground(sky):
    light = sunyear.tilted(DE_BILT, 2019, GHI, [0, 180], 0, albedo=0.3, method=sky)
    np.testing.assert_allclose(light.total, [GHI, 0.3 * GHI], atol=1e-7)
    np.testing.assert_allclose(light.direct + light.diffuse, light.total)
    assert not light.total[:, GHI == 0].any()


def test_the_hour_of_sunrise_gets_the_beam_of_its_minutes():
    top, cos_zenith = sunyear.sun_hours(DE_BILT, 2019)
    sunrise = np.flatnonzero((top[1:] > 0) & (top[:-1] == 0)) + 1
    times = np.datetime64("2019-01-01T00:00:05") + (3600 * sunrise[:, None] + np.arange(0, 3600, 10))
    zenith, azimuth = np.radians(sunyear.sun_position(DE_BILT, times))
    expected = 680 * np.mean((zenith < np.pi / 2) * np.sin(zenith) * np.sin(azimuth), axis=1)
    dni = 0.5 * top / np.maximum(cos_zenith, 1e-9)
    east = sunyear.tilted(DE_BILT, 2019, 0.5 * top, 90, 90, dni).direct
    assert east[sunrise].mean() == pytest.approx(expected.mean(), rel=0.01)


def test_sites_and_planes():
    sites = Site([52.1, 50.0], 5.18, 2, 1)
    ghi = sunyear.hourly_ghi(sites, 2019, sunshine=5)
    every = sunyear.tilted(sites, 2019, ghi, TILTS, AZIMUTHS, threads=2).total
    assert every.shape == (2, 5, 8760)
    np.testing.assert_array_equal(every[1, 2], sunyear.tilted(Site(50, 5.18, 2, 1), 2019, ghi[1], 90, 90).total)
    own = sunyear.tilted(sites, 2019, ghi, [[40], [90]], 180, dtype="float32").total
    np.testing.assert_array_equal(own, every[[0, 1], [0, 3]].astype("float32"))
    assert sunyear.tilted(DE_BILT, 2019, GHI, [40], 180).total.shape == (1, 8760)
    assert sunyear.tilted(DE_BILT, 2019, GHI, [], []).total.shape == (0, 8760)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tilt": -5}, "tilt is -5: "),
        ({"tilt": [30, np.nan], "on_invalid": "nan"}, "tilt is nan"),
        ({"azimuth": -90}, "clockwise from north"),
        ({"azimuth": None}, "azimuth is None"),
        ({"tilt": [1, 2], "azimuth": [1, 2, 3]}, "2 planes and azimuth 3"),
        ({"albedo": 20}, "albedo is 20 .* fraction"),
        ({"method": "klucher"}, "sky method"),
        ({"dni": 500}, "dni must have a value for each"),
        ({"dni": np.zeros(17520)}, "same step"),
        ({"dni": GHI * 3.6}, "solar constant"),
        (dict(zip(("dhi", "dni"), sunyear.split(DE_BILT, 2019, GHI), strict=True)), "swapped"),
        ({"ghi": np.ones(365)}, "a value for each hour"),
        ({"ghi": np.roll(GHI, 12)}, "top of the atmosphere"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(ValueError, match=message):
        sunyear.tilted(DE_BILT, 2019, **{"ghi": GHI, "tilt": 30, "azimuth": 180} | change)


@pytest.mark.parametrize("function", [sunyear.tilted, sunyear.tracked])
@pytest.mark.parametrize(("hour", "value"), [(0, 300), (3, 300), (12, 2000), (12, -50), (23, -50), (12, np.inf)])
@pytest.mark.parametrize("day", [0, 170, 364])
def test_one_impossible_hour_is_found_by_day_and_by_night(function, hour, value, day):
    ghi = GHI.copy()
    ghi[24 * day + hour] = value
    angles = np.full(8760, 30.0), np.full(8760, 180.0)
    plane = angles if function is sunyear.tracked else (30, 180)
    with pytest.raises(ValueError, match=f"ghi is {value}"):
        function(DE_BILT, 2019, ghi, *plane)
    with pytest.warns(sunyear.DataWarning):
        light = function(DE_BILT, 2019, ghi, *plane, on_invalid="nan").total
    assert np.flatnonzero(np.isnan(light)).tolist() == ([24 * day + hour] if hour == 12 else [])  # night is dark anyway
    ghi[24 * day + hour] = np.nan
    np.testing.assert_array_equal(light, function(DE_BILT, 2019, ghi, *plane).total)


def test_pvlibs_table():
    site = Site(28.6, 77.2, 200, 5.5)
    ghi = sunyear.hourly_ghi(site, 2019, sunshine=7)
    table = sunyear.to_pvlib(site, 2019, sunyear.subhourly(site, 2019, ghi, 15), temp_air=range(12), wind_speed=2)
    assert list(table) == ["ghi", "dni", "dhi", "temp_air", "wind_speed"]
    assert table.index[0].isoformat() == "2019-01-01T00:07:30+05:30"
    np.testing.assert_array_equal(table.temp_air, table.index.month - 1)
    year = pd.DataFrame({"ghi": ghi, "temp_air": 9.0, "source": "x"}, pd.date_range("2019", periods=8760, freq="h"))
    for part in (year[30:100], year[30:100].tz_localize("Asia/Kolkata").tz_convert("UTC")):
        table = sunyear.to_pvlib(site, None, part)
        assert table.index[0].isoformat() == "2019-01-02T06:30:00+05:30"
        np.testing.assert_array_equal(table[["ghi", "temp_air"]], part[["ghi", "temp_air"]])
    with pytest.raises(ValueError, match="temp_air is 290"):
        sunyear.to_pvlib(site, 2019, ghi, temp_air=290)
    with pytest.raises(ValueError, match="top of the atmosphere"):
        sunyear.to_pvlib(site, 2019, np.roll(ghi, 12), 0 * ghi, 0 * ghi)


def test_the_pv_example_puts_our_light_on_its_roof():
    example = runpy.run_path(str(Path(__file__).parents[2] / "docs/examples/pv_yield.py"))
    ours = sunyear.tilted(example["site"], 2019, example["ghi"], 35, 180).total.sum()
    assert example["chain"].results.total_irrad.poa_global.sum() == pytest.approx(ours, rel=0.01)
    assert 850 < example["kwh"] / 5 < 1100  # what Dutch roofs that face south yield, in kWh per kW

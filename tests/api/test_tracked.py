"""A plane that moves."""

import numpy as np
import pvlib
import pytest
import sunyear
from samples import DE_BILT, IN_FLOAT32
from sunyear import Site, reference


def tracker_at(site, minutes=60, **options):
    """Return pvlib's weather, its sun and its tracker's angles, all at the middles of the steps."""
    ghi = sunyear.subhourly(site, 2019, sunyear.hourly_ghi(site, 2019, cloud=0.4, seed=1), minutes)
    weather = sunyear.to_pvlib(site, 2019, ghi)
    sun = pvlib.solarposition.ephemeris(weather.index, site.latitude, site.longitude)
    return weather, sun, pvlib.tracking.singleaxis(sun.apparent_zenith, sun.azimuth, max_angle=60, **options)


@pytest.mark.parametrize("backtrack", [True, False])
@pytest.mark.parametrize(
    ("site", "sky", "minutes"),
    [(DE_BILT, "perez", 60), (Site(33.4, -112, 340, -7), "haydavies", 60), (Site(-24, 134, 550, 9.5), "perez", 15)],
    ids=str,
)
def test_a_year_is_within_one_per_cent_of_pvlibs(site, sky, minutes, backtrack):
    weather, sun, tracker = tracker_at(site, minutes, backtrack=backtrack)
    angles = tracker.surface_tilt, tracker.surface_azimuth
    extra = pvlib.irradiance.get_extra_radiation(weather.index)
    theirs = pvlib.irradiance.get_total_irradiance(
        *angles, sun.apparent_zenith, sun.azimuth, weather.dni, weather.ghi, weather.dhi, extra, albedo=0.2, model=sky
    )
    ours = sunyear.tracked(site, 2019, weather.ghi.to_numpy(), *angles, method=sky).total
    assert tracker.surface_tilt.isna().mean() > 0.4
    assert not ours.isna().any()
    assert ours.sum() == pytest.approx(theirs.poa_global.sum(), rel=0.01)


def test_angles_may_be_bare_or_stamped_at_the_middle_or_the_start():
    weather, _, tracker = tracker_at(DE_BILT)
    ghi, angles = weather.ghi.to_numpy(), tracker[["surface_tilt", "surface_azimuth"]]
    expected = sunyear.tracked(DE_BILT, 2019, ghi, *angles.to_numpy().T)
    for table in (angles, angles.shift(-30, "min"), angles.tz_convert("UTC")):
        np.testing.assert_array_equal(sunyear.tracked(DE_BILT, 2019, ghi, *(table[x] for x in table)), expected)


@pytest.mark.parametrize("labelled", [True, False])
@pytest.mark.parametrize("site", [DE_BILT, Site(33.4, -112, 340, -7)], ids=str)
def test_angles_on_another_clock_are_noticed(site, labelled):
    """pvlib takes local times without their zone for UTC."""
    weather = tracker_at(site)[0].tz_localize(None)
    sun = pvlib.solarposition.ephemeris(weather.index, site.latitude, site.longitude)
    angles = pvlib.tracking.singleaxis(sun.apparent_zenith, sun.azimuth)[["surface_tilt", "surface_azimuth"]]
    given = [angles[name] if labelled else angles[name].to_numpy() for name in angles]
    with pytest.warns(sunyear.DataWarning, match=r"1\.0 h before" if site is DE_BILT else r"7\.0 h after"):
        sunyear.tracked(site, 2019, weather.ghi.to_numpy(), *given)


@pytest.mark.filterwarnings("error::sunyear.DataWarning")
@pytest.mark.parametrize("site", [DE_BILT, Site(1, 104, 0, 8), Site(-33, -71, 0, -4), Site(69, 19, 0, 1)], ids=str)
@pytest.mark.parametrize("axis", [(0, 180), (30, 180), (0, 200), (0, 135), (0, 90), (20, 150)], ids=str)
def test_a_tracker_on_the_sites_clock_gives_no_warning(site, axis):
    weather, sun, tracker = tracker_at(site, axis_tilt=axis[0], axis_azimuth=axis[1])
    for angles in ((tracker.surface_tilt, tracker.surface_azimuth), (sun.zenith.clip(upper=90), sun.azimuth)):
        assert sunyear.tracked(site, 2019, weather.ghi.to_numpy(), *angles).total.sum() > 0


@pytest.mark.parametrize("sky", ["perez", "haydavies", "isotropic"])
@pytest.mark.parametrize("horizon", [None, [5, 20, 12, 0, 30]])
def test_a_plane_that_stands_still_is_a_fixed_one(sky, horizon):
    given = {"ghi": sunyear.hourly_ghi(DE_BILT, 2019, sunshine=5, seed=1), "method": sky, "horizon": horizon}
    moving = sunyear.tracked(DE_BILT, 2019, tilt=np.full(8760, 40), azimuth=np.full(8760, 200), **given)
    np.testing.assert_allclose(moving, sunyear.tilted(DE_BILT, 2019, tilt=40, azimuth=200, **given), **IN_FLOAT32)


@pytest.mark.parametrize("horizon", [None, [5, 20, 12, 0, 30]])
def test_twin(horizon, each_level):
    weather, _, tracker = tracker_at(DE_BILT)
    given = [x.to_numpy() for x in (weather.ghi, tracker.surface_tilt, tracker.surface_azimuth)]
    expected = reference.tracked(DE_BILT, 2019, *given, horizon=horizon)
    for _ in each_level():
        np.testing.assert_allclose(sunyear.tracked(DE_BILT, 2019, *given, horizon=horizon), expected, **IN_FLOAT32)


def test_an_unknown_angle_is_a_gap_only_in_daylight():
    ghi = sunyear.hourly_ghi(DE_BILT, 2019, sunshine=5)
    total = sunyear.tracked(DE_BILT, 2019, ghi, np.full(8760, np.nan), 90).total
    assert np.isnan(total[12::24]).all()
    assert not total[ghi == 0].any()


def test_a_trackers_rotation_is_not_taken_for_its_tilt():
    weather, _, tracker = tracker_at(DE_BILT)
    with pytest.raises(ValueError, match=r"tilt is -\d"):
        sunyear.tracked(DE_BILT, 2019, weather.ghi.to_numpy(), tracker.tracker_theta, tracker.surface_azimuth)

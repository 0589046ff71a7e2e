"""A Stepper under a simulator's control: short steps, any start, New Year, rollback, and more than GHI."""

import copy
import datetime
import pickle
import runpy
import warnings

import numpy as np
import pandas as pd
import pytest
import sunyear
from c_programs import EXAMPLES, LINK, built, run
from samples import DE_BILT, inputs_for
from sunyear import DataWarning, Site, Stepper, reference

CLOSE = {"rtol": 1e-9, "atol": 1e-7}
TROMSO = Site(69.7, 19, 0, 1)


def day_of_steps(stepper, **weather):
    """Return a day's light, as a row for each of its fields and then for an east wall and a roof."""
    rows = []
    for _ in range(1440 // stepper.minutes):
        stepper.step(**weather)
        rows.append([*stepper.light(), *stepper.tilted([90, 30], [90, 180], 0.3).total])
    return np.transpose(rows)


@pytest.mark.parametrize("minutes", [60, 10, 1])
@pytest.mark.parametrize(("site", "day"), [(DE_BILT, 100), (TROMSO, 170), (TROMSO, 20), (TROMSO, 0)])
def test_a_daily_model_gives_the_light_of_the_whole_year_calls(site, day, minutes):
    sunshine = 0.5 * sunyear.sun_days(site, np.datetime64("2019-01-01") + day).day_length
    alone = np.where(np.arange(365) == day, sunshine, np.nan)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DataWarning)  # a polar night has no daylight with a value
        ghi = sunyear.subhourly(site, 2019, sunyear.hourly_ghi(site, 2019, "angstrom", sunshine=alone), minutes)
    planes = sunyear.tilted(site, 2019, ghi, [90, 30], [90, 180], albedo=0.3).total
    expected = np.array([ghi, *sunyear.split(site, 2019, ghi), *planes]).reshape(5, 365, -1)[:, day]
    got = day_of_steps(Stepper(site, 2019, "angstrom", minutes=minutes, start=24 * day), sunshine=sunshine)
    np.testing.assert_allclose(got[[0, 1, 2, 6, 7]], expected, **CLOSE)
    np.testing.assert_allclose(got[1] * got[3] + got[2], got[0], **CLOSE)
    middles = np.datetime64("2019-01-01") + day + np.arange(30 * minutes, 86400, 60 * minutes).astype("m8[s]")
    np.testing.assert_allclose(got[4:6], sunyear.sun_position(site, middles), **CLOSE)


def test_an_hourly_model_gives_the_light_of_a_record_that_ends_with_the_hour():
    weather = inputs_for("worldwide_hourly", DE_BILT, 2019)
    hours = sunyear.hourly_ghi(DE_BILT, 2019, "worldwide_hourly", **weather)
    stepper = Stepper(DE_BILT, 2019, "worldwide_hourly", minutes=15, start=24 * 100)
    for hour in range(24 * 100, 24 * 101):
        so_far = sunyear.subhourly(DE_BILT, 2019, np.where(np.arange(8760) > hour, np.nan, hours), 15)
        expected = np.array([so_far, *sunyear.split(DE_BILT, 2019, so_far)])
        for step in range(4 * hour, 4 * hour + 4):
            stepper.step(**{name: values[hour] for name, values in weather.items()})
            np.testing.assert_allclose(stepper.light()[:3], expected[:, step], **CLOSE)


@pytest.mark.parametrize("clip", [True, False])
def test_steps_keep_each_hours_mean(clip):
    model, cloud = sunyear.model("kasten_czeplak", a=1500), np.arange(8760) % 9 / 8
    stepper = Stepper(DE_BILT, 2019, model, minutes=20, clip=clip)
    steps = [[stepper.step(cloud=x), stepper.step(), stepper.step(cloud=x)] for x in cloud]
    np.testing.assert_allclose(
        np.mean(steps, 1), sunyear.hourly_ghi(DE_BILT, 2019, model, cloud=cloud, clip=clip), **CLOSE
    )


def test_later_hours_look_back_on_an_hours_mean_weather():
    halves, whole = (Stepper(DE_BILT, 2019, "worldwide_hourly_cloud", minutes=n, start=4113) for n in (30, 60))
    for cloud in (0.5, 0.5, 0, 1):
        halves.step(cloud=cloud)
    whole.step(cloud=0.5), whole.step(cloud=0.5)
    assert (halves.step(cloud=0.2) + halves.step()) / 2 == pytest.approx(whole.step(cloud=0.2), rel=1e-12)


@pytest.mark.parametrize("model", ["thornton_running", "zhang_huang"])
def test_history_goes_on_across_new_year(model):
    site, hourly = Site(-35, 0, 0, -12), model == "zhang_huang"  # where midnight on the clock is noon
    weather = {name: x[: 120 * (24 if hourly else 1)] for name, x in inputs_for(model, site, 2019).items()}
    times = pd.date_range("2019-11-15", periods=120 * 24, freq="h")
    index = times if hourly else times[::24]
    expected = sunyear.hourly_ghi(site, None, model, **{name: pd.Series(x, index) for name, x in weather.items()})
    stepper = Stepper(site, 2019, model, start="2019-11-15", across_years=True)
    got = [stepper.step(**{k: x[i if hourly else i // 24] for k, x in weather.items()}) for i in range(len(times))]
    np.testing.assert_allclose(got, expected[times], rtol=1e-12, atol=1e-10)
    assert stepper.time == np.datetime64("2020-03-14")


@pytest.mark.parametrize(
    "start",
    [
        4350.5,
        "2019-07-01 06:30",
        "2019-07-01T05:30Z",
        datetime.datetime(2019, 7, 1, 6, 30),
        np.datetime64("2019-07-01T06:30:00"),
        pd.Timestamp("2019-07-01 07:30", tz="Europe/Amsterdam"),
    ],
)
def test_any_start(start):
    stepper = Stepper(DE_BILT, 2019, minutes=30, start=start)
    assert (stepper.hour, stepper.time) == (4350, np.datetime64("2019-07-01T06:30"))
    hours = reference.hourly_ghi(DE_BILT, 2019, "three_term", sunshine=np.full(365, 5.0))
    assert stepper.step(sunshine=5) == pytest.approx(sunyear.subhourly(DE_BILT, 2019, hours, 30)[8701])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"minutes": 7}, "divides 60"),
        ({"start": "2020-01-01"}, "a time in 2019"),
        ({"start": np.nan}, "a time in 2019"),
        ({"start": "2019-07-01 06:05", "minutes": 10}, "every 10 minutes"),
        ({"start": "July"}, "such as"),
    ],
)
def test_a_wrong_clock_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        Stepper(DE_BILT, 2019, **options)


def test_wrong_questions_are_refused():
    stepper = Stepper(DE_BILT, 2019)
    with pytest.raises(ValueError, match="call step first"):
        stepper.light()
    stepper.step(cloud=0)
    for arguments, words in [((200, 0), "tilt is 200"), ((0, 0, 20), "albedo is 20"), (([0, 1], [0, 1, 2]), "as many")]:
        with pytest.raises(ValueError, match=words):
            stepper.tilted(*arguments)
    with pytest.raises(TypeError, match="save"):
        stepper.restore(b"")


@pytest.mark.parametrize("twin", [copy.copy, copy.deepcopy, Stepper.copy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize("model", [None, sunyear.model("kasten_czeplak", a=950)])
def test_copies_and_rollbacks_go_on_alike(twin, model):
    stepper = twin(Stepper(DE_BILT, 2019, model, minutes=10, start=4112))
    for step in range(9):
        stepper.step(cloud=step / 9)
    other, saved, last = twin(stepper), stepper.save(), stepper.light()
    expected = day_of_steps(stepper, cloud=0.3)
    day_of_steps(stepper, cloud=1)
    stepper.restore(saved)
    for each in (stepper, other):
        assert (each.light(), each.hour, each.model) == (last, 4113, stepper.model)
        np.testing.assert_array_equal(day_of_steps(each, cloud=0.3), expected)


def test_a_refused_step_leaves_no_trace():
    tried, plain = (Stepper(DE_BILT, 2019, start=4116) for _ in range(2))
    with pytest.raises(ValueError, match="cloud is 8"):
        tried.step(cloud=8)
    assert tried.model is None
    weather = {"temp_max": 20, "temp_min": 10, "next_temp_min": 9}
    assert tried.step(**weather) == plain.step(**weather)
    with pytest.raises(ValueError, match="temp_max is 99"):
        tried.step(next_temp_max=99)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(DataWarning, match="temp_max changes from 20 to 25"):
            tried.step(temp_max=25)
    assert tried.step(next_temp_min=8) == plain.step(next_temp_min=8)


def test_the_c_example_gives_pythons_numbers(tmp_path):
    printed = np.loadtxt(run(built(tmp_path / "steps", EXAMPLES / "steps.c", *LINK)).splitlines())
    stepper = Stepper(DE_BILT, 2019, minutes=10, start="2019-07-01 07:00")
    for cloud, row in zip([0.25] * 6 + [0.5] * 6, [*printed[:6], *printed[12:]], strict=True):
        ghi, light = stepper.step(cloud=cloud), stepper.light()
        dni, wall = np.round([light.dni, stepper.tilted(90, 90).total], 3)  # as the example prints them
        assert row == pytest.approx([ghi, dni, light.zenith, wall], abs=1e-7)


def test_the_room_example():
    example = runpy.run_path(str(EXAMPLES / "room.py"))
    temperatures, energy, shaded = example["simulate"](DE_BILT)
    assert 0 < shaded < 7 * 17
    assert 25 < max(temperatures) <= example["TOO_WARM"]
    hourly, ghi = Stepper(DE_BILT, 2019, start=24 * 181), np.zeros(8760)
    ghi[24 * 181 : 24 * 188] = [hourly.step(**example["weather_at"](hour)) for hour in range(24 * 181, 24 * 188)]
    walls = sunyear.tilted(DE_BILT, 2019, ghi, 90, [0, 90, 180, 270]).total[:, 24 * 181 : 24 * 188]
    assert list(energy.values()) == pytest.approx(walls.sum(1) / 1000, rel=0.05)

"""Threads that share the caches or a Stepper get what one thread would. These tell most where there is no GIL."""

import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT
from sunyear import Site, Stepper, _kernels

THREADS = 6


def at_once(work):
    start = threading.Barrier(THREADS)

    def started(number):
        start.wait()
        return work(number)

    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(started, range(THREADS)))


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="this Python always has a GIL")
def test_no_module_turns_the_gil_on():
    code = "import sys, sunyear._kernels, sunyear._text, sunyear.capi; sys.exit(sys._is_gil_enabled())"
    assert subprocess.run([sys.executable, "-E", "-c", code]).returncode == 0


def test_calendars_can_be_added_and_dropped_while_others_read_them():
    """There are more zones than the cache holds, so nearly every call changes it."""
    sites, day = [Site(50, 3 * zone, 0, zone / 5) for zone in range(40)], np.array(["2019-06-01"], "datetime64[D]")
    expected = [sunyear.sun_days(site, day).extraterrestrial[0] for site in sites]

    def work(number):
        for turn in range(2000):
            which = (turn + 7 * number) % len(sites)
            assert sunyear.sun_days(sites[which], day).extraterrestrial[0] == expected[which]
            for _ in range(20):
                assert _kernels.days_kept() <= 32 * 365
            if number == 0:
                _kernels.forget_calendars()

    at_once(work)


def test_plans_and_indexes_can_be_shared():
    def year_of(year):
        return sunyear.hourly_ghi(DE_BILT, year, sunshine=pd.Series(4.0, pd.date_range(f"{year}", f"{year}-12-31")))

    expected = {year: year_of(year) for year in range(2000, 2020)}

    def work(number):
        for year in np.random.default_rng(number).choice(list(expected), 60).tolist():
            found = year_of(year)
            assert found.equals(expected[year])
            assert found[f"{year}-06-01 12:00"] > 0

    at_once(work)


def cloudy_steps(stepper, count):
    return [stepper.step(cloud=0.5) for _ in range(count)]


def test_each_thread_can_have_a_stepper():
    def work(number):
        return cloudy_steps(Stepper(Site(10 * number, 5, 0, 0), 2019, "kasten_czeplak"), 8760)

    assert at_once(work) == [work(number) for number in range(THREADS)]


def test_a_shared_stepper_takes_each_step_once():
    shared, count = Stepper(DE_BILT, 2019, "kasten_czeplak", minutes=1), 50_000
    expected = cloudy_steps(shared.copy(), THREADS * count)
    found = at_once(lambda _: cloudy_steps(shared, count))
    np.testing.assert_array_equal(np.sort(found, axis=None), np.sort(expected))
    assert shared.time == np.datetime64("2019-01-01T00:00") + THREADS * count


def test_a_shared_stepper_is_never_seen_half_restored():
    stepper, states, lights = Stepper(DE_BILT, 2019, "kasten_czeplak", start=4330), [], set()
    for cloud in (0, 0.5, 1):
        stepper.step(cloud=cloud)
        states.append(stepper.save())
        lights.add(stepper.light())

    def work(number):
        for turn in range(3000):
            stepper.restore(states[(number + turn) % len(states)])
            assert {stepper.light(), stepper.copy().light()} <= lights

    at_once(work)

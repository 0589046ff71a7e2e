"""The two promises: a released interface keeps working, and a named or saved model keeps its values."""

import ctypes
import json
from functools import partial

import pytest
import released
import sunyear

RELEASES = sorted(path.parent for path in released.RECORDS.glob("*/values.json"))
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def recorded(release, part):
    entries = json.loads((release / f"{part}.json").read_text("utf-8"))
    assert entries
    return entries


def test_python_calls_keep_working(release):
    today = released.python_interface()
    for name, then in recorded(release, "python").items():
        assert name in today
        if then:
            now = today[name]
            assert now["positional"][: len(then["positional"])] == then["positional"], name
            assert set(now["required"]) <= set(then["required"]) <= {*now["required"], *now["defaults"]}, name
            assert {key: now["defaults"].get(key) for key in then["defaults"]} == then["defaults"], name


def test_commands_keep_their_flags(release):
    today = released.flags()
    for command, flags in recorded(release, "flags").items():
        assert set(flags) <= set(today[command]), command


def test_c_keeps_its_types_constants_and_symbols(release):
    then, today = recorded(release, "c"), released.c_interface()
    assert {name: today.get(name) for name in then} == then
    library = ctypes.CDLL(sunyear.get_library())
    assert [name for name in then if name.startswith("sunyear_") and not hasattr(library, name)] == []


def test_named_models_and_seeds_keep_their_values(release):
    cases = released.cases()
    for name, then in recorded(release, "values").items():
        assert released.digest(cases[name]) == pytest.approx(then, rel=1e-5), name


def test_saved_models_load_and_keep_their_values(release):
    for name, then in recorded(release, "saved").items():
        model = sunyear.load_model(release / "saved" / f"{name}.json")
        assert released.digest(partial(released.estimate, model)) == pytest.approx(then, rel=1e-5), name

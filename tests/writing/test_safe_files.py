"""Interrupted writes, and model files that were tampered with."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import sunyear

WRITER = """
import signal, sys, threading, time
from sunyear._atomic import replacing

def late_worker(draft):
    threading.main_thread().join()
    draft.mkdir(parents=True)

signal.signal(signal.SIGINT, signal.default_int_handler)
with replacing(sys.argv[1]) as draft:
    draft.write_text("half")
    threading.Thread(target=late_worker, args=[draft]).start()
    signal.raise_signal(int(sys.argv[2]))  # on Windows another process could only kill this one
    time.sleep(60)
"""


@pytest.mark.parametrize("number", [one for one in signal.Signals if one.name in ("SIGTERM", "SIGINT", "SIGBREAK")])
def test_a_signal_leaves_only_the_old_file(tmp_path, number):
    (tmp_path / "a.csv").write_text("precious")
    command = [sys.executable, "-c", WRITER, tmp_path / "a.csv", str(number.value)]
    writer = subprocess.run(command, capture_output=True, timeout=30)
    assert b"KeyboardInterrupt" in writer.stderr if number == signal.SIGINT else writer.returncode == 128 + number
    assert [file.read_text() for file in tmp_path.iterdir()] == ["precious"]


def test_a_write_leaves_the_signals_as_they_were(tmp_path):
    before = signal.getsignal(signal.SIGTERM)
    sunyear.model("angstrom").save(tmp_path / "a.json")
    assert signal.getsignal(signal.SIGTERM) == before


SAVED = json.loads((Path(__file__).parents[1] / "calibration" / "erzincan_v1.json").read_text("utf-8"))
PLACES = [
    *((name,) for name in SAVED),
    *(("calibration", name) for name in SAVED["calibration"]),
    ("coefficients", "a"),
    ("calibration", "site", "latitude"),
    ("x" * 100_000,),
    ("coefficients", "x" * 100_000),
]


@pytest.mark.parametrize("place", PLACES, ids=lambda place: ".".join(place)[:30])
def test_any_damage_gets_a_short_error(tmp_path, place):
    deep = json.loads("[" * 400 + "]" * 400)
    for value in (10**400, True, [0.1] * 50_000, deep, {"a": deep}):
        fields = holder = json.loads(json.dumps(SAVED))
        for name in place[:-1]:
            holder = holder[name]
        holder[place[-1]] = value
        (tmp_path / "a.json").write_text(json.dumps(fields))
        with pytest.raises(ValueError, match=r"a\.json") as caught:
            sunyear.load_model(tmp_path / "a.json")
        assert len(str(caught.value)) < 600

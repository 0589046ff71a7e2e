"""Text is UTF-8 with LF on every system, in a file or a pipe."""

import os
import subprocess

import pytest
import sunyear
from sunyear._cli import main
from system import SUNYEAR

# Linux's nearest thing to Windows' code pages.
NOT_UTF8 = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": ""}


def printed(*arguments, **environment):
    command, whole = [*SUNYEAR, *map(str, arguments)], os.environ | NOT_UTF8 | environment
    return subprocess.run(command, env=whole, capture_output=True, check=True)


@pytest.fixture
def station(tmp_path):
    assert main(["demo", "--sample", str(tmp_path / "station.csv")]) == 0
    return tmp_path / "station.csv"


def test_a_pipe_gets_the_bytes_that_a_file_would(station, tmp_path):
    assert main(["daily", str(station), "--lat", "52", "-o", str(tmp_path / "days.csv")]) == 0
    done = printed("daily", station, "--lat", "52")
    assert done.stdout == (tmp_path / "days.csv").read_bytes()
    assert "52° N".encode() in done.stderr


def test_redirected_text_keeps_every_letter_unless_an_encoding_is_asked_for():
    assert "Akınoğlu".encode() in printed("models").stdout
    assert b"Ak?no?lu" in printed("models", PYTHONIOENCODING="cp1252").stdout


def test_the_sample_and_a_saved_model_have_no_carriage_returns(station, tmp_path):
    sunyear.model("angstrom").save(tmp_path / "model.json")
    assert b"\r" not in station.read_bytes() + (tmp_path / "model.json").read_bytes()


def test_a_reader_that_stops_early_gets_no_error(station):
    command = [*SUNYEAR, "hourly", station, "--lat", "52", "--lon", "5"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as program:
        program.stdout.close()
        assert (program.stderr.read(), program.wait()) == (b"", 1)

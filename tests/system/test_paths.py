"""Paths outside ASCII, and files that are in use."""

import os
import stat
import sys
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from sunyear import _atomic, _system
from sunyear._cli import main

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has this limit")
SITE = ["--lat", "52.1", "--lon", "5.18", "--utc-offset", "1"]
NAMES = ["Müller", "Akınoğlu 気象"]  # the second is in no one code page


@pytest.mark.parametrize("name", NAMES)
def test_stations_models_and_pictures_can_have_any_name(name, tmp_path):
    (folder := tmp_path / name).mkdir()
    station, model, epw, picture = (str(folder / f"{name}.{kind}") for kind in ("csv", "json", "epw", "png"))
    assert main(["demo", "--sample", station]) == 0
    assert main(["fit", station, *SITE, "--model", "angstrom", "-o", model]) == 0
    assert main(["hourly", station, *SITE, "--model", model, "--ignore-measured", "-o", epw, "--plot", picture]) == 0
    assert main(["c-source", "-o", str(folder / name)]) == 0
    assert len(sunyear.read(epw).data) == 8760
    assert len(list(folder.iterdir())) == 5


def grid_through(name, kind, tmp_path):
    """Return the status of a run in a folder of that name, having checked its numbers against one outside it."""
    cells = {"time": pd.date_range("2019-06-01", periods=3), "lat": [52.0], "lon": [0.0, 5.0]}
    xr.Dataset({"sunshine": (list(cells), np.full((3, 1, 2), 6.0), {"units": "h"})}, cells).to_netcdf("in.nc")
    assert main(["grid", "in.nc", "-o", f"plain.{kind}"]) == 0
    (folder := tmp_path / name).mkdir()
    given, written = Path("in.nc").rename(folder / f"{name}.nc"), folder / f"{name} out.{kind}"
    if status := main(["grid", str(given), "-o", str(written)]):
        return status
    assert sorted(folder.iterdir()) == sorted([given, written])
    opened = xr.open_zarr if kind == "zarr" else xr.open_dataset
    with opened(written.rename(f"found.{kind}")) as found, opened(f"plain.{kind}") as expected:
        xr.testing.assert_equal(found, expected)
    return 0


@pytest.mark.parametrize("kind", ["nc", "zarr"])
@pytest.mark.parametrize("name", NAMES)
def test_a_grid_can_have_any_name(name, kind, tmp_path, monkeypatch):
    if _system.WINDOWS and kind == "nc" and not has_short_names(tmp_path):
        pytest.skip("this drive keeps no short names")
    monkeypatch.chdir(tmp_path)
    assert grid_through(name, kind, tmp_path) == 0


def has_short_names(folder):
    (folder / "ü").touch()
    return _system.ascii_name(folder / "ü") is not None


@on_windows
def test_with_no_short_names_a_grid_can_have_the_code_pages_letters(tmp_path, monkeypatch):
    monkeypatch.setattr(_system, "ascii_name", lambda _: None)
    monkeypatch.chdir(tmp_path)
    assert grid_through(b"M\xfcller".decode("mbcs", "ignore"), "nc", tmp_path) == 0


@on_windows
def test_with_no_short_names_other_letters_get_a_clear_error(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(_system, "ascii_name", lambda _: None)
    monkeypatch.chdir(tmp_path)
    assert grid_through(NAMES[1], "nc", tmp_path) == 1
    assert "code page lacks: rename the file or its folder" in capsys.readouterr().err


@on_windows
def test_a_file_that_is_held_open_is_named_and_kept(tmp_path, capsys):
    (path := tmp_path / "held.csv").write_bytes(b"precious")
    with path.open("rb"):
        assert main(["demo", "-o", str(path)]) == 1
    assert capsys.readouterr().err == f"error: {path}: another program has it open, or access is denied\n"
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"precious"]


def test_a_file_that_is_held_for_a_moment_is_written(tmp_path):
    (path := tmp_path / "held.csv").write_bytes(b"old")
    with path.open("rb") as scanner, _atomic.replacing(path) as draft:
        draft.write_bytes(b"new")
        threading.Timer(0.05, scanner.close).start()
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"new"]


@on_windows
def test_a_read_only_file_is_refused_and_nothing_is_left(tmp_path):
    (path := tmp_path / "a.json").write_bytes(b"precious")
    path.chmod(stat.S_IREAD)
    with pytest.raises(PermissionError, match=r"a\.json: it is read-only"):
        sunyear.model("angstrom").save(path)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"precious"]


@pytest.mark.parametrize("stage", ["write_text", "replace"])
def test_an_error_names_the_users_file_and_not_the_draft(stage, tmp_path, monkeypatch):
    def refuse(path, *_, **__):
        raise PermissionError(13, "Permission denied", str(path))

    monkeypatch.setattr(Path if stage == "write_text" else os, stage, refuse)
    with pytest.raises(PermissionError) as caught:
        sunyear.model("angstrom").save(tmp_path / "a.json")
    assert caught.value.filename == str(tmp_path / "a.json")
    assert ".sunyear-" not in str(caught.value)
    assert not list(tmp_path.iterdir())

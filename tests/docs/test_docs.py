"""The manual's examples run, its links lead somewhere, and its catalogue is current."""

import re
import runpy
import shlex
from glob import glob
from pathlib import Path

import pytest
import sunyear
import xarray as xr
from isd_lite_sample import write_isd_lite
from sunyear._cli import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"```(python|sh)\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["demo", "--sample", "station.csv"]) == 0
    if "725300-94846-2018.gz" in page.read_text("utf-8"):
        for year in range(2015, 2019):
            write_isd_lite(Path(f"725300-94846-{year}.gz"), year)
    rows = sunyear.read("station.csv").data
    sunshine = xr.DataArray(rows.sunshine.rename_axis("time")).expand_dims(lat=[52.0, 52.1], lon=[5.0])
    sunshine.to_netcdf("grid.nc")
    for language, code in blocks(page):
        if language == "python":
            exec(code, {})
        else:
            for line in code.splitlines():
                words = shlex.split(line, comments=True)[1:]
                assert main([x for word in words for x in sorted(glob(word)) or [word]]) == 0, line


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", (page.parent / target).read_text("utf-8"))
            assert anchor in [heading.lower().replace(",", "").replace(" ", "-") for heading in headings]


def test_the_catalogue_is_current():
    script = runpy.run_path(str(ROOT / "docs" / "make_catalogue.py"))
    assert script["page"]() == script["PAGE"].read_text("utf-8"), "run docs/make_catalogue.py"


def test_the_reference_lists_every_public_name():
    listed = re.findall(r"~sunyear\.(\w+)", (ROOT / "docs" / "reference.md").read_text("utf-8"))
    assert sorted(listed) == sorted(sunyear.__all__)

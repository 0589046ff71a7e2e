"""The manual's examples run, its links lead somewhere, and its catalogue is current."""

import re
import runpy
import shlex
from glob import glob
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
import sunyear
import xarray as xr
from isd_lite_sample import write_isd_lite
from sunyear._cli import main

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    """Return each example's language, its code, and the output that the page shows straight after it."""
    return re.findall(r"```(python|sh)\n(.*?)```(?:\n\n```text\n(.*?)```)?", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=name_of)
def test_examples(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    assert main(["demo", "--sample", "station.csv"]) == 0
    if "725300-94846-2018.gz" in page.read_text("utf-8"):
        for year in range(2015, 2019):
            write_isd_lite(Path(f"725300-94846-{year}.gz"), year)
    rows = sunyear.read("station.csv").data
    sunshine = xr.DataArray(rows.sunshine.rename_axis("time")).expand_dims(lat=[52.0, 52.1], lon=[5.0])
    sunshine.to_netcdf("grid.nc")
    names = {}
    for language, code, shown in blocks(page):
        capsys.readouterr()
        if language == "python":
            if "import " in code:  # it must stand alone. Any other block goes on from the one before
                names = {}
            exec(code, names)
            plt.close("all")
        else:
            for line in code.splitlines():
                words = shlex.split(line, comments=True)[1:]
                assert main([x for word in words for x in sorted(glob(word)) or [word]]) == 0, line
        if shown:
            assert capsys.readouterr().out.split() == shown.split()


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", (page.parent / target).read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_catalogue_is_current():
    script = runpy.run_path(str(ROOT / "docs" / "make_catalogue.py"))
    assert script["page"]() == script["PAGE"].read_text("utf-8"), "run docs/make_catalogue.py"


def test_the_reference_lists_every_public_name():
    listed = re.findall(r"~sunyear\.(\w+)", (ROOT / "docs" / "reference.md").read_text("utf-8"))
    assert sorted(listed) == sorted(sunyear.__all__)


def test_the_citation_has_this_version():
    assert f"\nversion: {sunyear.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")

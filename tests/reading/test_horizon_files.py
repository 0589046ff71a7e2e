"""A skyline's file, and the planes of the command line."""

import json

import numpy as np
import pandas as pd
import pytest
import sunyear
from samples import DE_BILT, daily_station
from sunyear._cli import main
from sunyear._reading.horizon import read_horizon

HEIGHTS = np.random.default_rng(0).uniform(0, 30, 48).round(1)
FROM_SOUTH = list(zip(np.arange(-180, 181, 7.5).tolist(), [*HEIGHTS.tolist(), HEIGHTS[0].item()], strict=True))
PVGIS_ROWS = [f"{a}\t\t{h}\t\t{a}\t\t0.0\t\t{a}\t\t0.0" for a, h in FROM_SOUTH]
PVGIS_HEAD = ["Latitude (deg.): 52.100", "Longitude (deg.): 5.180", ""]
PVGIS_HEAD += ["A\t\tH_hor\t\tA_sun(w)\t\tH_sun(w)\t\tA_sun(s)\t\tH_sun(s)"]
PVGIS_FOOT = ["", "A: Azimuth (0 = S, 90 = W, -90 = E) (degree)", "H_hor: Horizon height (degree)"]
FILES = {
    "PVGIS's CSV": "\r\n".join(PVGIS_HEAD + PVGIS_ROWS + PVGIS_FOOT),
    "PVGIS's basic CSV": "\n".join(PVGIS_ROWS),
    "PVGIS's JSON": json.dumps({"outputs": {"horizon_profile": [{"A": a, "H_hor": h} for a, h in FROM_SOUTH]}}),
    "heights alone": "\n".join(map(str, HEIGHTS)),
    "heights on one line": ",".join(map(str, HEIGHTS)),
    "heights with decimal commas": "\n".join(map(str, HEIGHTS)).replace(".", ","),
    "pairs": "\ufeffazimuth,height\n" + "\n".join(f"{7.5 * i},{h}" for i, h in enumerate(HEIGHTS)),
    "pairs with remarks": "\n".join(f"{7.5 * i} {h} a tree" for i, h in enumerate(HEIGHTS)),
    "pairs with decimal commas": "\n".join(f"{7.5 * i};{h}" for i, h in enumerate(HEIGHTS)).replace(".", ","),
}


def file_of(folder, text):
    (folder / "horizon.csv").write_bytes(text.encode())
    return folder / "horizon.csv"


@pytest.mark.parametrize("name", [name for name in FILES if name != "heights with decimal commas"])
def test_each_layout_gives_heights_from_north(tmp_path, name):
    np.testing.assert_array_equal(read_horizon(file_of(tmp_path, FILES[name])), HEIGHTS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty|at least 4"),
        ("{}", "not a horizon from PVGIS"),
        ("\n".join(PVGIS_HEAD + PVGIS_ROWS[:20]), "cut short"),
        ("\n".join([*PVGIS_ROWS[:20], "-30.0\t\t4.", *PVGIS_ROWS[21:]]), "is not 6 numbers"),
        ("n/a,5\n72,5\n144,9\n216,2\n288,2", "'n/a 5' is not 2 numbers"),
        ("12 points from the roof\n" + "5\n" * 12, "may be a title"),
        ("12\n" + "5\n" * 12, "may be a title"),
        ("".join(f"{azimuth} 30\n" for azimuth in range(135, 226, 15)), "no point between the azimuths 225 and 135"),
        ("300,9\n330,9\n0,9\n30,9\n60,9", "no point between the azimuths 60 and 300"),
        ("".join(f"{row},{row % 7}\n" for row in range(1, 121)), "as row numbers do"),
        ("0,0\n200,9\n90,0\n200,0\n90,9\n300,0", "list them clockwise"),
        ("5\n10\n120\n4", "horizon is 120"),
        ("-180,5\n-90,5\n0,9\n90,2", "Add 180"),
        (FILES["heights with decimal commas"], "decimal marks"),
    ],
)
def test_refusals_name_the_file(tmp_path, text, message):
    with pytest.raises(ValueError, match=f"horizon.csv.*({message})"):
        read_horizon(file_of(tmp_path, text))


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    "points",
    [
        [(0, 0), (100, 0), (100, 25), (140, 25), (140, 0), (360, 0)],
        [(140, 0), (270, 0), (20, 0), (100, 0), (100, 25), (140, 25)],
        [(100, 0), (100, 25), (140, 25), (140, 0)],
    ],
)
def test_a_block_may_be_listed_either_way_and_from_anywhere(tmp_path, points, way):
    heights = read_horizon(file_of(tmp_path, "".join(f"{a},{h}\n" for a, h in points[::way])))
    assert heights[2 * np.array([50, 99, 101, 139, 141, 300])].tolist() == [0, 0, 25, 25, 0, 0]


def test_a_series_whose_index_counts_its_rows_from_one_is_refused():
    with pytest.raises(ValueError, match="as row numbers do"):
        sunyear.tilted(DE_BILT, 2019, np.zeros(8760), 30, 180, horizon=pd.Series(HEIGHTS, range(1, 49)))


@pytest.mark.parametrize("steps", [[], ["--minutes", "15", "--passing-clouds"]])
def test_the_command_writes_planes_under_the_horizon(tmp_path, steps):
    daily_station(2019).data.rename_axis("date").to_csv(tmp_path / "in.csv")
    site = ["--lat", "52.1", "--lon", "5.18", "--elevation", "2", "--utc-offset", "1"]
    planes = ["--plane", "90,90", "--plane", "35,180", "--horizon", str(file_of(tmp_path, FILES["PVGIS's CSV"]))]
    assert main(["hourly", str(tmp_path / "in.csv"), *site, *planes, *steps, "-o", str(tmp_path / "out.csv")]) == 0
    table = pd.read_csv(tmp_path / "out.csv", comment="#")
    ghi, dni, dhi = table[["ghi", "dni", "dhi"]].to_numpy().T
    expected = sunyear.tilted(DE_BILT, 2019, ghi, [90, 35], [90, 180], dni, dhi, horizon=HEIGHTS)
    np.testing.assert_allclose(table[["plane_1", "plane_2"]].sum(), expected.total.sum(1), rtol=1e-3)
    np.testing.assert_allclose(table.plane_2_direct, expected.direct[1], atol=0.2)


@pytest.mark.parametrize(
    ("headings", "cause"),
    [("azimuth,zenith", "from the zenith"), ("Azimuth (0 = S),Height", "from south"), ("az (south=0),h", "from south")],
)
def test_angles_from_elsewhere_are_refused(tmp_path, headings, cause):
    with pytest.raises(ValueError, match=cause):
        read_horizon(file_of(tmp_path, f"{headings}\n0,80\n90,70\n180,85\n270,60"))

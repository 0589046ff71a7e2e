"""`sunyear hourly`, `daily` and `typical` on one point of a grid."""

import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pyproj
import pytest
import sunyear
import xarray as xr
from sunyear._cli import main

LAT, LON = [52.25, 52.0, 51.75], [4.75, 5.0, 5.25, 5.5]
POINT, CELL = ("--lat", "52.1", "--lon", "5.18"), {"lat": 52.0, "lon": 5.25}
HOUR = pd.Timedelta("1h")
HOURS = pd.date_range("2019-06-01", periods=96, freq="h")
YEAR = pd.date_range("2019", periods=8760, freq="h")
DAYS = pd.date_range("2019-05-01", periods=90)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def field(times, low, high, units, lat=LAT, lon=LON, **attrs):
    values = np.random.default_rng(round(abs(1000 * high))).uniform(low, high, (len(times), len(lat), len(lon)))
    return xr.DataArray(values, {"time": times, "lat": lat, "lon": lon}, attrs={"units": units, **attrs})


def extremes(times=DAYS, **cells):
    high, low = field(times, 290, 298, "K", **cells), field(times, 278, 286, "K", **cells)
    return xr.Dataset({"tasmax": high, "tasmin": low})


def light(times, low=0.2, high=0.7):
    """W/m² in the hours that start at these times."""
    top = sunyear.sun_hours(sunyear.Site(np.array(LAT)[:, None], LON, utc_offset=0), 2019).extraterrestrial
    clearness = field(times, low, high, "W m-2")
    return clearness.copy(data=clearness.values * np.moveaxis(top[..., (times - YEAR[0]) // HOUR], -1, 0))


def era5(times=HOURS):
    """Return the instants and the sums, as the Climate Data Store lays them out."""
    ranges = {"t2m": (285, 295, "K"), "d2m": (275, 284, "K"), "tcc": (0, 1, "(0 - 1)"), "sp": (1e5, 1.02e5, "Pa")}
    ranges |= {"u10": (-5, 5, "m s**-1"), "v10": (-6, 6, "m s**-1")}
    instants = {name: field(times, *given, GRIB_stepType="instant") for name, given in ranges.items()}
    ssrd = 3600 * light(times - HOUR).assign_coords(time=times)
    sums = {"ssrd": ssrd, "fdir": 0.4 * ssrd, "strd": 3600 * field(times, 280, 360, "")}
    sums = {name: array.assign_attrs(units="J m**-2", GRIB_stepType="accum") for name, array in sums.items()}
    sums["tp"] = field(times, 0, 0.002, "m", GRIB_stepType="accum")
    return xr.Dataset(instants), xr.Dataset(sums)


def save(*arguments):
    """Datasets are saved, and stand for their files."""
    for number, one in enumerate(arguments):
        if isinstance(one, xr.Dataset):
            one.to_netcdf(f"in{number}.nc")
    return [f"in{number}.nc" if isinstance(one, xr.Dataset) else one for number, one in enumerate(arguments)]


def table(command, *arguments):
    assert main([command, *save(*arguments), "-o", "point.csv"]) == 0
    rows = pd.read_csv("point.csv", index_col=0)
    return rows.set_axis(pd.to_datetime(rows.index).tz_localize(None))


def epw(*arguments):
    assert main(["hourly", *save(*arguments), "-o", "point.epw"]) == 0
    names = {
        6: "air",
        7: "dew",
        9: "pressure",
        12: "infrared",
        13: "ghi",
        15: "dhi",
        20: "from",
        21: "wind",
        33: "rain",
    }
    return pd.read_csv("point.epw", skiprows=8, header=None)[list(names)].rename(columns=names)


def refusal(capsys, *arguments):
    assert main(["daily", *save(*arguments)]) == 1
    return capsys.readouterr().err.splitlines()[-1]


def model_days(calendar, start="2051-01-01", count=365):
    return xr.date_range(start, periods=count, calendar=calendar, use_cftime=True)


def three_hourly():
    means = light(HOURS).coarsen(time=3).mean()
    return xr.Dataset({"rsds": means.assign_coords(time=HOURS[::3] + 1.5 * HOUR)})


def era5_land():
    hours = 3600 * light(HOURS)
    totals = hours.copy(data=hours.values.reshape(4, 24, 3, 4).cumsum(1).reshape(hours.shape))
    return xr.Dataset({"ssrd": totals.assign_coords(time=HOURS + HOUR).assign_attrs(units="J m**-2")})


LAYOUTS = {
    "ERA5": lambda: era5(),
    "ERA5's weather alone": lambda: era5()[:1],
    "every third hour of ERA5": lambda: [era5()[0].isel(time=slice(None, None, 3))],
    "ERA5-Land": lambda: [era5_land()],
    "three-hourly means": lambda: [three_hourly()],
    "days in two periods": lambda: [extremes().isel(time=slice(40)), extremes().isel(time=slice(40, None))],
    "days on a height": lambda: [
        extremes(),
        xr.Dataset({"orog": field(DAYS[:1], 900, 2000, "m")[0].drop_vars("time")}),
    ],
    "noleap": lambda: [extremes(model_days("noleap"))],
    "months": lambda: [extremes(pd.date_range("2019", periods=12, freq="MS"))],
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("command", ["hourly", "daily"])
def test_a_point_equals_the_cell_of_the_whole_grid(layout, command):
    names = save(*LAYOUTS[layout]())
    assert main(["grid", *names, "-o", "out.nc", *["--daily"] * (command == "daily")]) == 0
    cell = xr.load_dataset("out.nc").ghi.sel(CELL).to_series().dropna()
    point = table(command, *names, *POINT, "--utc-offset", "0").ghi
    cell = cell[point.index[0] :]  # ERA5's first sum is of the hour before its first weather
    assert len(cell) >= len(point) - 1 > 0
    np.testing.assert_allclose(point[cell.index], cell, atol=0.051 if command == "hourly" else 0.0051)  # as rounded


def test_era5_becomes_an_epw_with_all_its_weather(capsys):
    instants, sums = era5(YEAR)
    with zipfile.ZipFile("download.nc", "w") as archive:
        for name in save(*(one.rename(time="valid_time") for one in (instants, sums))):
            archive.write(name)
    rows = epw("download.nc", *POINT, "--utc-offset", "1")
    assert "cell at 52° N, 5.25° E, 12 km from the point" in capsys.readouterr().err
    assert Path("point.epw").read_text("utf-8").splitlines()[0].split(",")[6:8] == ["52.0000", "5.2500"]
    # The first row ends at 01:00 on the local clock, which is the files' first time.
    cell = xr.merge([instants, sums]).sel(CELL).to_pandas().reset_index(drop=True)[1:-1]
    expected = {
        "air": (cell.t2m - 273.15, 0.051),
        "dew": (cell.d2m - 273.15, 0.051),
        "pressure": (cell.sp, 0.51),
        "wind": (np.hypot(cell.u10, cell.v10), 0.051),
        "from": (np.degrees(np.arctan2(-cell.u10, -cell.v10)) % 360, 0.51),
        "rain": (1000 * cell.tp, 0.051),
        "infrared": (cell.strd / 3600, 0.51),
        "ghi": (cell.ssrd / 3600, 0.51),
    }
    for name, (values, rounding) in expected.items():
        np.testing.assert_allclose(rows[name][1:-1], values, atol=rounding, err_msg=name)
    bright = cell.index[cell.ssrd > 3600 * 150]
    np.testing.assert_allclose(rows.dhi[bright], (cell.ssrd - cell.fdir)[bright] / 3600, atol=0.51)


@pytest.mark.parametrize(("calendar", "count"), [("noleap", 365), ("360_day", 360)])
def test_a_climate_models_leap_year_has_every_day(calendar, count, capsys):
    days = model_days(calendar, "2052-01-01", count)
    grid = extremes(days, lon=[0.0, 120.0, 240.0])
    for name, given in {"pr": (0, 1e-4, "kg m-2 s-1"), "sfcWind": (1, 9, "m s-1"), "huss": (3e-3, 5e-3, "1")}.items():
        grid[name] = field(days, *given, lon=grid.lon.values)
    grid.to_zarr("model.zarr", consolidated=False)
    rows = epw("model.zarr", "--lat", "52", "--lon", "-110")
    said, cell = capsys.readouterr().err, grid.sel(lat=52, lon=240)
    assert "52° N, -120° E" in said
    assert ("repeated 28 February" if count == 365 else "serve twice") in said
    winds = rows.wind.to_numpy()[12::24]
    assert len(winds) == 366
    np.testing.assert_allclose(winds[[0, 1, -1]], cell.sfcWind[[0, 1, -1]], atol=0.051)
    assert rows.rain.mean() == pytest.approx(3600 * cell.pr.mean().item(), rel=0.02)


def test_a_typical_year_is_made_of_the_cells_months():
    grid = extremes(model_days("noleap", count=3 * 365))
    grid["pr"] = field(grid.time.values, 0, 1e-4, "kg m-2 s-1")
    assert main(["typical", *save(grid), *POINT, "-o", "typical.met"]) == 0
    january = sunyear.read("typical.met").data.temp_max[:31].to_numpy()
    candidates = grid.tasmax.sel(CELL).values.reshape(3, 365)[:, :31] - 273.15
    assert abs(candidates - january).max(1).min() < 0.051


def test_variables_of_other_steps_are_brought_to_one():
    instants, _ = era5()
    days = HOURS[::24]
    daily = xr.Dataset({"rsds": field(days, 100, 300, "W m-2"), "pr": field(days, 0, 9, "mm")})
    assert main(["daily", *save(instants, daily), *POINT, "-o", "days.met"]) == 0
    found, cell = sunyear.read("days.met").data, instants.sel(CELL).to_pandas()
    np.testing.assert_allclose(found.ghi, 0.0864 * daily.rsds.sel(CELL), atol=0.051)
    np.testing.assert_allclose(found.temp_max, cell.t2m.resample("D").max() - 273.15, atol=0.051)
    np.testing.assert_allclose(found.wind_speed, np.hypot(cell.u10, cell.v10).resample("D").mean(), atol=0.051)

    assert main(["daily", *save(instants, daily[["pr"]]), *POINT, "--utc-offset", "0", "-o", "days.met"]) == 0
    np.testing.assert_allclose(sunyear.read("days.met").data.precipitation, daily.pr.sel(CELL), atol=0.051)


MAPPINGS = {
    "rotated": {
        "grid_mapping_name": "rotated_latitude_longitude",
        "grid_north_pole_latitude": 39.25,
        "grid_north_pole_longitude": -162.0,
    },
    "projected": pyproj.CRS.from_epsg(3035).to_cf(),
}


def mapped(kind, rows=6, columns=7):
    """Return a grid of cells about 12 km wide, and the longitude and latitude at any fractional row and column."""
    x, y, step, unit = (-8.0, 1.5, 0.11, "degrees") if kind == "rotated" else (3.9e6, 3.2e6, 12e3, "m")
    grid = extremes(DAYS[:20], lat=y + step * np.arange(rows), lon=x + step * np.arange(columns))
    grid = grid.rename(lat="y", lon="x").assign(crs=((), 0, MAPPINGS[kind]))
    grid.x.attrs["units"] = grid.y.attrs["units"] = unit
    to_degrees = pyproj.Transformer.from_crs(pyproj.CRS.from_cf(MAPPINGS[kind]), "EPSG:4326", always_xy=True)
    return grid, lambda row, column: to_degrees.transform(x + step * column, y + step * row)


def options(longitude, latitude):
    return "--lat", str(latitude), "--lon", str(longitude)


@pytest.mark.parametrize("kind", MAPPINGS)
def test_rotated_and_projected_grids(kind, capsys):
    grid, at = mapped(kind, 6, 140)
    assert main(["grid", *save(grid), "--daily", "-o", "out.nc"]) == 0
    whole = xr.load_dataset("out.nc").ghi
    for row, column in ((2.4, 2.6), (-0.45, 139.45)):
        found = table("daily", "in0.nc", *options(*at(row, column)), "--utc-offset", "0").ghi
        np.testing.assert_allclose(found, whole.isel(y=round(row), x=round(column)), atol=0.0051)
    assert "outside the grid" in refusal(capsys, "in0.nc", *options(*at(-0.6, 3)))


@pytest.mark.parametrize(("asked", "taken"), [(-0.4, 0), (359.7, 0), (-0.6, -1), (180.2, -180), (200, -160)])
def test_longitudes_go_round(asked, taken, capsys):
    table("daily", extremes(DAYS[:3], lon=np.arange(360.0)), *options(asked, 52))
    assert f"cell at 52° N, {taken}° E" in capsys.readouterr().err


@pytest.mark.parametrize(("longitude", "latitude"), [(5.65, 52), (5, 52.4), (-175, -52), (52, 5)])
def test_a_point_outside_is_refused(longitude, latitude, capsys):
    assert "is outside the grid. Its nearest cell is" in refusal(capsys, extremes(), *options(longitude, latitude))


def test_lists_of_places_and_single_cells(capsys):
    places = extremes(lat=[10.0, 52.0], lon=[5.25, 80.0]).stack(place=["lat", "lon"]).reset_index("place")
    expected = table("daily", places.isel(place=2))
    pd.testing.assert_frame_equal(table("daily", places, *POINT), expected)
    assert "at --lat 52 --lon 5.25" in refusal(capsys, places, *options(5.25, 50))
    assert "outside the grid" in refusal(capsys, places.isel(place=2), *options(5.25, 50))


def test_a_cell_at_sea_is_refused(capsys):
    grid = extremes()
    ashore = grid.lon < 5.2
    said = refusal(capsys, grid.where(ashore), *POINT)
    assert "52° N, 5.25° E has no weather, as at sea" in said
    assert said.endswith("--lat 52 --lon 5")
    for name, whole, unit in (("sftlf", 100, "%"), ("lsm", 1, "(0 - 1)")):
        mask = xr.Dataset({name: (whole * (0.3 + 0.7 * ashore) * xr.ones_like(grid.lat)).assign_attrs(units=unit)})
        assert f"is at sea ({name} has 30% land)" in refusal(capsys, grid, mask, *POINT)
        pd.testing.assert_frame_equal(
            table("daily", grid, mask, *POINT, "--variable", "land="), table("daily", grid, *POINT)
        )
        assert len(table("daily", grid, mask, *options(5, 52))) == len(DAYS)


def test_one_member_of_an_ensemble(capsys):
    second = extremes().assign(tasmax=lambda grid: (grid.tasmax + 3).assign_attrs(units="K"))
    both = xr.concat([extremes(), second], pd.Index(["r1", "r2"], name="member"))
    assert "along member: give --station one of r1, r2" in refusal(capsys, both, *POINT)
    pd.testing.assert_frame_equal(table("daily", both, *POINT, "--station", "r2"), table("daily", second, *POINT))


def test_times_on_another_clock():
    grid = xr.Dataset({"rsds": light(HOURS)})
    local = grid.assign_coords(time=HOURS + 9 * HOUR)
    pd.testing.assert_frame_equal(table("hourly", local, *POINT, "--timezone", "UTC+9"), table("hourly", grid, *POINT))


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ((), "the grid has 12 cells: choose one with --lat and --lon"),
        (("--lat", "52"), "needs both --lat and --lon"),
        (("--lat", "95", "--lon", "5"), "latitude"),
        ((*POINT, "--sheet", "one"), "--sheet is for tables"),
        ((*POINT, "--station", "1"), "this grid has one"),
        ((*POINT, "--year", "2001"), "there are no rows for 2001"),
        ((*POINT, "--variable", "temp_max=", "--variable", "temp_min="), "no weather through time was recognised"),
        ((*POINT, "--variable", "temp_max=tasmax:degC"), "kelvin"),
        ((*POINT, "station.csv"), "in0.nc is a grid and station.csv is not"),
        ((*POINT, "absent.nc"), "absent.nc: no such file"),
    ],
)
def test_what_cannot_be_done_is_said(given, said, capsys):
    Path("station.csv").write_text("date,sunshine\n2019-01-01,2\n", "utf-8")
    assert said in refusal(capsys, extremes(), *given)


def test_a_cell_far_above_the_site_gets_a_warning(capsys):
    table("daily", *LAYOUTS["days on a height"](), *POINT, "--elevation", "10")
    assert "warning: the cell's ground is at" in capsys.readouterr().err


@pytest.mark.parametrize("kind", ["regular", "mesh", "rotated"])
def test_memory_does_not_grow_with_the_grid(kind):
    def peak(rows):
        grid, at = mapped("rotated", rows, 130)
        grid = grid.isel(time=slice(4)).astype("float32")
        grid["y"] = grid.y.copy(data=1.5 + 0.01 * np.arange(rows))
        if kind != "rotated":
            grid = grid.drop_vars("crs").assign_coords(x=np.linspace(0, 13, 130), y=51 + 0.01 * np.arange(rows))
            lat, lon = xr.broadcast(grid.y, grid.x)
            grid = grid.rename(y="lat", x="lon") if kind == "regular" else grid.assign_coords(lat=lat, lon=lon)
        names = save(grid.drop_vars("tasmin"), grid.drop_vars("tasmax"))
        point = options(*at(3, 3)) if kind == "rotated" else POINT
        tracemalloc.start()
        try:
            assert main(["daily", *names, *point, "-o", "point.csv"]) == 0
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(130)  # for the imports
    assert peak(1300) < 1.2 * peak(130)


def test_real_downloads(data):
    path = data.parent / "downloads/era5/daily_surface_cancities_1990-1993.nc"
    if not path.exists():
        pytest.skip(f"there is no {path.name}")
    assert table("daily", str(path), *options(-73.5, 45.5)).ghi["1990-07-01"] == pytest.approx(13.57, abs=0.01)

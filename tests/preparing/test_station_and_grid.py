"""A station's file and a grid of one cell give the same radiation, whatever inputs they hold."""

import contextlib
import io
import itertools

import numpy as np
import pandas as pd
import pytest
import sunyear
import xarray as xr
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from sunyear._cli import main

TIMES = {
    "hourly": pd.date_range("2019-03-01", periods=24 * 8, freq="h"),
    "daily": pd.date_range("2019-01-20", periods=60),
    "monthly": pd.date_range("2019", periods=12, freq="MS"),
}
MEASURES = (
    "relative_humidity",
    "temp_dew",
    "temp_wet",
    "specific_humidity",
    "vapor_pressure",
    "vapor_pressure_deficit",
)
UNITS = {
    **dict.fromkeys(("temp_max", "temp_min", "temp_air", "temp_dew", "temp_wet"), "degC"),
    **dict.fromkeys(("pressure", "vapor_pressure", "vapor_pressure_deficit"), "Pa"),
    **dict.fromkeys(("wind_speed", "eastward_wind", "northward_wind"), "m/s"),
    "relative_humidity": "%",
    "specific_humidity": "kg/kg",
    "precipitation": "mm/day",
    "sunshine": "h",
    "cloud": "fraction",
    "ghi": "W/m2",
}


def weather(step, site, seed, rough):
    """Every input, in `UNITS`. `rough` adds gaps, slight overshoots and impossible measurements."""
    times, rng = TIMES[step], np.random.default_rng(seed)

    def between(low, high):
        return rng.uniform(low, high, len(times))

    hours = pd.date_range("2019", periods=8760, freq="h")
    top = pd.Series(sunyear.sun_hours(site, 2019).extraterrestrial, hours)
    lit, top = (x.resample(times.freq).mean()[times] for x in (top > 0, top))
    air = between(-4, 20)
    rows = pd.DataFrame(
        {
            "temp_max": air + between(2, 8),
            "temp_min": air - between(2, 8),
            "temp_air": air,
            "temp_dew": air - between(0, 9),
            "temp_wet": air - between(0, 3),
            "pressure": between(0.99, 1.01) * 101_325 * np.exp(-site.elevation / 8400),
            "vapor_pressure": between(150, 900),
            "vapor_pressure_deficit": between(20, 400),
            "wind_speed": between(0, 8),
            "eastward_wind": between(-6, 6),
            "northward_wind": between(-6, 6),
            "relative_humidity": between(30, 100),
            "specific_humidity": between(0.001, 0.005),
            "precipitation": between(-5 * (step != "monthly"), 5).clip(0),
            "sunshine": between(0, 0.9) * lit * (top > 100 if step == "hourly" else 24),
            "cloud": between(0, 1),
            "ghi": between(0.2, 0.7) * top,
        },
        times,
    )
    if rough:
        slips = {"relative_humidity": 103, "cloud": 1.01, "wind_speed": -0.2, "precipitation": -0.05, "temp_dew": -99}
        slips |= {"vapor_pressure_deficit": -3.5, "temp_min": rows.temp_max + 1, "ghi": 1.6 * top + 120 * (top > 0)}
        for name, slip in slips.items():
            rows[name] = rows[name].mask(rng.permutation(len(rows)) == 0, slip)
        rows = rows.mask((between(0, 1) < 0.1)[:, None] & (rng.random(rows.shape) < 0.5))
    return rows.drop(columns=["temp_max", "temp_min"] * (step == "hourly"))


def command(*words):
    """Return what it said if it succeeded, and else None."""
    with contextlib.redirect_stderr(io.StringIO()) as said:
        return None if main(list(map(str, words))) else said.getvalue()


def compare(folder, rows, site, output, *options):
    """Return what the station's command said, or None if both refuse the inputs."""
    headed = rows.rename(columns=lambda name: f"{name} ({UNITS[name]})")
    headed.to_csv(folder / "in.csv", index_label="time")
    cubes = {x: (("time", "lat", "lon"), rows[x].to_numpy()[:, None, None], {"units": UNITS[x]}) for x in rows}
    cubes["elevation"] = ("lat", "lon"), [[site.elevation]], {"units": "m"}
    xr.Dataset(cubes, {"time": rows.index, "lat": [site.latitude], "lon": [site.longitude]}).to_netcdf(folder / "in.nc")
    place = "--lat", site.latitude, "--lon", site.longitude, "--elevation", site.elevation, "--utc-offset", 0
    said = command(output, folder / "in.csv", *place, *options, "-o", folder / "out.csv")
    of_grid = command("grid", folder / "in.nc", *["--daily"] * (output == "daily"), *options, "-o", folder / "out.nc")
    assert (said is None) == (of_grid is None)
    if said is not None:
        station, cell = pd.read_csv(folder / "out.csv"), xr.load_dataset(folder / "out.nc").ghi.values.ravel()
        # A grid is worked in blocks, so its gaps in measured radiation get the model alone, as docs/inputs.md says.
        alike = (station.source != "estimated") | ("follow the station's own measurements" not in said)
        np.testing.assert_allclose(cell[alike], station.ghi[alike], rtol=1e-6, atol=6e-4)  # the CSV has three decimals
    return said


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("agreement")


@pytest.mark.parametrize("step", TIMES)
@settings(max_examples=20, phases=[Phase.generate])  # to shrink a failure would take thousands of commands
@given(
    held=st.lists(st.booleans(), min_size=len(UNITS), max_size=len(UNITS)).filter(any),
    site=st.builds(sunyear.Site, st.integers(-55, 55), st.just(5), st.sampled_from([0, 400, 2200]), st.just(0)),
    output=st.sampled_from(["daily", "hourly"]),
    seed=st.integers(0, 1000),
    rough=st.booleans(),
)
def test_any_set_of_inputs(folder, step, held, site, output, seed, rough):
    """Between steps, gaps and a record of cloud alone take other ways, which docs/inputs.md lists."""
    rows = weather(step, site, seed, rough and step == output).filter(list(itertools.compress(UNITS, held)))
    if step not in (output, "hourly") and "sunshine" not in rows and not {"temp_max", "temp_min"} <= set(rows):
        rows = rows.drop(columns="cloud", errors="ignore")
    assume(rows.columns.size)
    compare(folder, rows, site, output)


@pytest.mark.parametrize("others", [[], ["temp_air"], ["pressure"], ["temp_air", "pressure"]], ids=str)
@pytest.mark.parametrize("measure", MEASURES)
def test_each_measure_gives_the_humidity_model(folder, measure, others):
    site = sunyear.Site(40, 5, 1600, 0)
    rows = weather("daily", site, 0, rough=True)[["temp_max", "temp_min", measure, *others]]
    assert "worldwide_humidity" in compare(folder, rows, site, "daily")


def test_wind_from_its_components(folder):
    site = sunyear.Site(40, 5, 0, 0)
    rows = weather("hourly", site, 0, rough=False)[["cloud", "temp_air", "temp_dew", "eastward_wind", "northward_wind"]]
    assert "zhang_huang" in compare(folder, rows, site, "hourly", "--model", "zhang_huang")


def test_twilight_is_kept_and_a_bright_slip_is_not(folder):
    site = sunyear.Site(70, 5, 0, 0)
    rows = weather("daily", site, 0, rough=False)[["temp_max", "temp_min", "ghi"]]
    top = np.asarray(sunyear.sun_days(site, rows.index).extraterrestrial)
    rows.iloc[[5, -1], -1] = (top[[5, -1]] + 0.3) / 0.0864
    assert "left out 1 impossible" in compare(folder, rows, site, "daily")
    assert pd.read_csv(folder / "out.csv").ghi[5] == pytest.approx(top[5], abs=6e-4)

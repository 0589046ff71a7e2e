"""`sunyear grid`, on small files in the layouts of ERA5, E-OBS, CMIP and CORDEX."""

import tracemalloc
import zipfile
from pathlib import Path

import dask
import numpy as np
import pandas as pd
import pyproj
import pytest
import sunyear
import xarray as xr
from distributed import LocalCluster
from sunyear import Site
from sunyear._cli import main
from sunyear._grids import blocks
from system import link

LAT, LON = [52.0, 51.75], [5.0, 5.25, 5.5]
HOUR = pd.Timedelta("1h")
HOURS = pd.date_range("2019-06-01", periods=96, freq="h")
DAYS = pd.date_range("2019-11-01", periods=130)


def field(times, low, high, seed=0):
    values = np.random.default_rng(seed).uniform(low, high, (len(times), len(LAT), len(LON)))
    return xr.DataArray(values, {"time": times, "lat": LAT, "lon": LON})


def unit(array, units, **attrs):
    return array.drop_attrs(deep=False).assign_attrs(units=units, **attrs)


CLOUD, SUNSHINE = field(HOURS, 0, 1), field(DAYS, 0, 7)
HIGH, LOW = field(DAYS, 10, 20, 1), field(DAYS, 0, 9, 2)
SITE = Site(CLOUD.lat, CLOUD.lon, utc_offset=0)
_TOP = sunyear.sun_hours(Site(np.array(LAT)[:, None], LON, utc_offset=0), 2019).extraterrestrial
TOP = CLOUD.copy(data=np.moveaxis(_TOP[..., 151 * 24 : 155 * 24], -1, 0))
GHI = TOP * field(HOURS, 0.2, 0.7, 3)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(*inputs):
    names = []
    for number, one in enumerate(inputs):
        if isinstance(one, dict | xr.Dataset):
            (xr.Dataset(one) if isinstance(one, dict) else one).to_netcdf(f"in{number}.nc")
            one = f"in{number}.nc"
        names.append(str(one))
    return names


def grid(*arguments, output="out.nc"):
    """Run the command. Datasets among the arguments are saved, and stand for their files."""
    assert main(["grid", *save(*arguments), "-o", output]) == 0
    return xr.load_dataset(output, engine="zarr" if output.endswith(".zarr") else None)  # on Windows it cannot guess


def refusal(capsys, *arguments):
    names = save(*arguments)
    before = set(Path().iterdir())
    assert main(["grid", *names, "-o", "refused.nc"]) == 1
    assert set(Path().iterdir()) == before
    return capsys.readouterr().err.splitlines()[-1]


def same(found, expected, atol=1e-9):
    np.testing.assert_array_equal(found.time, expected.time)
    np.testing.assert_allclose(found, expected, atol=atol, rtol=1e-9)


def bounded(variables, length, stamp=0.0):
    """Give rows that are labelled by their start bounds, and stamps this far into them."""
    dataset = xr.Dataset(variables)
    starts = dataset.indexes["time"]
    dataset["time_bnds"] = ("time", "bnds"), np.stack([starts, starts + length], 1)
    dataset = dataset.assign_coords(time=("time", starts + stamp * length, {"bounds": "time_bnds"}))
    dataset.time.encoding |= {"units": "days since 1850-01-01", "dtype": "float64"}
    dataset.time_bnds.encoding["dtype"] = "float64"
    return dataset


def era5(kind, **variables):
    """The Climate Data Store's layout since 2024."""
    dataset = xr.Dataset({name: array.assign_attrs(GRIB_stepType=kind) for name, array in variables.items()})
    dataset = dataset.assign_coords(number=0, expver=("time", ["0001"] * dataset.sizes["time"]))
    dataset.time.encoding |= {"units": "seconds since 1970-01-01"}
    return dataset.rename(time="valid_time", lat="latitude", lon="longitude")


SSRD = unit(3600 * GHI, "J m**-2").assign_coords(time=HOURS + HOUR)


def between(instants):
    """The mean of each hour's two ends. The last hour has only its start."""
    return (instants + instants.shift(time=-1).fillna(instants)) / 2


def calendar_days(calendar, start, count):
    return xr.date_range(start, periods=count, calendar=calendar, use_cftime=True)


# Time


@pytest.mark.parametrize(("stamp", "into"), [("start", 0), ("middle", 0.5), ("end", 1)])
def test_an_hour_is_the_same_wherever_its_stamp_lies(stamp, into):
    expected = sunyear.hourly_ghi(SITE, None, cloud=CLOUD)
    dataset = bounded({"clt": unit(100 * CLOUD, "%")}, HOUR, into)
    result = grid(dataset)
    same(result.ghi, expected)
    np.testing.assert_array_equal(result.time_bnds, np.stack([HOURS, HOURS + HOUR], 1))
    same(grid(dataset, "--stamp", stamp).ghi, expected)
    same(grid(dataset.drop_vars("time_bnds"), "--stamp", stamp).ghi, expected)


def test_hours_that_start_off_the_clocks_stay_whole():
    late = CLOUD.assign_coords(time=HOURS + HOUR / 2)
    same(grid(bounded({"cloud": late}, HOUR)).ghi, sunyear.hourly_ghi(SITE, None, cloud=late))


def test_half_hours_are_averaged():
    halves = field(pd.date_range(HOURS[0], periods=192, freq="30min"), 0, 1)
    expected = sunyear.hourly_ghi(SITE, None, cloud=halves.resample(time="h").mean())
    same(grid(bounded({"cloud": halves}, HOUR / 2, 1)).ghi, expected)


@pytest.mark.parametrize("into", [0, 0.5, 1])
def test_a_day_is_the_one_within_its_bounds(into):
    result = grid(bounded({"sund": unit(SUNSHINE, "h")}, 24 * HOUR, into), "--daily")
    same(result.ghi, sunyear.daily_ghi(SITE, None, sunshine=SUNSHINE))


def test_the_zone_is_written_and_read():
    local = Site(CLOUD.lat, CLOUD.lon, utc_offset=1)
    expected = sunyear.hourly_ghi(local, None, cloud=CLOUD).assign_coords(time=HOURS - HOUR)
    same(grid({"cloud": CLOUD}, "--utc-offset", "1").ghi, expected)
    zoned = CLOUD.assign_coords(time=("time", np.arange(96), {"units": "hours since 2019-06-01 00:00:00 +01:00"}))
    result = grid({"cloud": zoned})
    same(result.ghi, expected)
    assert result.time.attrs["time_zone"] == "UTC+01:00"
    days = grid({"sunshine": SUNSHINE}, "--utc-offset", "1", "--daily")
    np.testing.assert_array_equal(days.time.dt.floor("D"), DAYS)
    assert days.time_bnds[0, 0] == DAYS[0] - HOUR


def test_a_year_of_months_without_dates():
    normals = field(np.arange(1, 13), 1, 5).rename(time="month")
    expected = sunyear.hourly_ghi(SITE, 2020, sunshine=normals)
    same(grid({"sunshine": normals[::-1]}, "--year", "2020").ghi, expected)


def test_one_year_of_a_record(capsys):
    same(
        grid({"sunshine": SUNSHINE}, "--year", "2020").ghi[:1000],
        sunyear.hourly_ghi(SITE, 2020, sunshine=SUNSHINE)[:1000],
    )
    assert "nothing for 2021" in refusal(capsys, {"sunshine": SUNSHINE}, "--year", "2021")


# ERA5


def test_era5_in_a_zip_of_instants_and_sums(capsys):
    air, east, north = field(HOURS, 14, 16), field(HOURS, -4, 4, 1), field(HOURS, -4, 4, 2)
    instants = {
        "tcc": unit(CLOUD, "(0 - 1)"),
        "t2m": unit(air + 273.15, "K"),
        "d2m": unit(0 * air + 283.15, "K"),
        "u10": unit(east, "m s**-1"),
        "v10": unit(north, "m s**-1"),
    }
    with zipfile.ZipFile("download.nc", "w") as archive:
        for name in save(era5("instant", **instants), era5("accum", ssrd=SSRD, tp=unit(0 * SSRD - 1e-9, "m"))):
            archive.write(name, f"data_stream-oper_{name}")
    same(grid("download.nc").ghi, GHI)
    assert "ghi from ssrd" in capsys.readouterr().err
    same(grid("download.nc", "--daily").ghi, GHI.resample(time="D").sum() * 0.0036)

    # FAO-56's table 2.3 gives 1.228 kPa at 10 °C, and 1.599, 1.705 and 1.818 at 14, 15 and 16.
    humidity = 122.8 / between(air).copy(data=np.interp(between(air), [14, 15, 16], [1.599, 1.705, 1.818]))
    weather = {"cloud": between(CLOUD), "temp_air": between(air), "wind_speed": np.hypot(between(east), between(north))}
    expected = sunyear.hourly_ghi(SITE, None, "zhang_huang", relative_humidity=humidity, **weather)
    result = grid("download.nc", "-m", "zhang_huang")
    same(result.ghi, expected, atol=0.3)
    assert result.attrs["model"] == "zhang_huang"
    assert all(name in result.attrs["comment"] for name in instants)
    assert "left out ssrd" in capsys.readouterr().err
    assert {path.name for path in Path().iterdir()} == {"download.nc", "in0.nc", "in1.nc", "out.nc"}


def test_era5_packed_with_final_and_preliminary_data():
    final = SSRD.time < SSRD.time[40]
    old = xr.concat([SSRD.where(final), SSRD.where(~final)], pd.Index([1, 5], name="expver"))
    old = unit(old, "J m**-2").transpose("time", "expver", ...).rename(lat="latitude", lon="longitude")
    old.encoding = {"dtype": "int16", "scale_factor": 55.0, "add_offset": 1.7e6, "_FillValue": -32767}
    old.to_dataset(name="ssrd").to_netcdf("old.nc", format="NETCDF3_64BIT")
    result = grid("old.nc")
    same(result.ghi, GHI, atol=0.01)
    assert result.ghi.min() == 0


def test_whole_days_of_era5_give_whole_days():
    stamped = era5("accum", ssrd=SSRD.reindex(time=HOURS, fill_value=0))
    same(grid(stamped, "--daily").ghi, GHI.resample(time="D").sum() * 0.0036)


def since_midnight():
    running = 3600 * GHI.values.reshape(4, 24, 2, 3).cumsum(1).reshape(GHI.shape)
    return SSRD.copy(data=running).reindex(time=HOURS.append(HOURS[-1:] + HOUR), fill_value=2e7)


def test_era5_land_sums_since_midnight():
    running = since_midnight()
    running[:, 0, 0] = np.nan  # the sea
    land = GHI.where(running[0].notnull().drop_vars("time"))
    same(grid(era5("accum", ssrd=running)).ghi, land, atol=1e-6)
    for rows, flags in ((running[::6], []), (running[::24], ["--since-midnight"])):
        days = grid(era5("accum", ssrd=rows), "--daily", *flags).ghi
        same(days[-4:], land.resample(time="D").sum(min_count=1) * 0.0036)


def test_era5_monthly_means_are_mean_days():
    means = field([20190601, 20190701], 15, 20).rename(time="date")
    days = grid({"ssrd": unit(1e6 * means, "J m**-2")}, "--daily").ghi
    np.testing.assert_allclose(days.resample(time="MS").mean(), means)


def test_era5_at_every_third_hour():
    sums = unit(3600 * 0.6 * TOP, "J m**-2").assign_coords(time=HOURS + HOUR)[2::3]
    ghi = grid(era5("accum", ssrd=sums)).ghi
    same(ghi.sel(time=HOURS[2:]), 0.6 * TOP[2:])


def test_an_hour_of_era5_is_not_taken_for_its_day(capsys):
    assert "one hour a day" in refusal(capsys, era5("accum", ssrd=SSRD[11::24]))
    means = unit(3600 * GHI.resample(time="D").mean(), "J m**-2")
    assert "J/m2/h" in refusal(capsys, era5("accum", ssrd=means))
    result = grid(era5("accum", ssrd=means), "--daily", "--variable", "ghi=ssrd:J/m2/h")
    same(result.ghi, GHI.resample(time="D").sum() * 0.0036)


def test_gaps_in_measurements_are_estimated(capsys):
    holed = SSRD.copy()
    holed[10, 0, 0], holed[35, 1, 1] = np.nan, 2e7
    expected = GHI.copy()
    estimate = sunyear.hourly_ghi(SITE, None, cloud=between(CLOUD))
    expected[10, 0, 0], expected[35, 1, 1] = estimate[10, 0, 0], estimate[35, 1, 1]
    files = era5("accum", ssrd=holed), era5("instant", tcc=CLOUD)
    same(grid(*files).ghi, expected)
    said = capsys.readouterr().err
    assert "estimated 2 hours" in said
    assert "left out 1 impossible" in said
    same(grid(*files, "--ignore-measured").ghi, estimate)


def test_radiation_on_a_wrong_clock_is_refused(capsys):
    assert "--utc-offset" in refusal(capsys, era5("accum", ssrd=SSRD), "--utc-offset", "8")


# CMIP and E-OBS


def test_files_by_variable_and_by_period(capsys):
    files = []
    for name, values in (("tasmax", HIGH), ("tasmin", LOW)):
        kelvin = unit(values + 273.15, "K", standard_name="air_temperature").assign_coords(height=2.0)
        files += [bounded({name: part}, 24 * HOUR, 0.5) for part in (kelvin[60:], kelvin[:62])]
    wind = bounded({"sfcWind": unit(HIGH, "m s-1").assign_coords(height=10.0)}, 24 * HOUR, 0.5)
    wind = wind.assign_coords(unused=[np.nan, np.nan])
    expected = sunyear.daily_ghi(SITE, None, temp_max=HIGH, temp_min=LOW, wind_speed=HIGH)
    same(grid(*files, wind, "--daily").ghi, expected)
    assert "temp_max from tasmax in K" in capsys.readouterr().err
    other_member = files[0].assign(tasmax=files[0].tasmax.copy(data=files[0].tasmax + 1))
    assert "two values for 2019-12-31" in refusal(capsys, *files, other_member)


@pytest.mark.parametrize("year", [2020, 2296])
def test_a_calendar_without_leap_days(year):
    sunshine = SUNSHINE[:4].assign_coords(time=calendar_days("noleap", f"{year}-02-27 12:00", 4))
    assert main(["grid", *save({"sund": sunshine}), "-o", "out.nc", "--daily"]) == 0
    ghi = xr.load_dataset("out.nc", decode_times=False).ghi[:, 0, 0]
    dates = np.array([f"{year}-{day}" for day in ("02-27", "02-28", "03-01", "03-02")], "datetime64[D]")
    expected = sunyear.daily_ghi(Site(LAT[0], LON[0], utc_offset=0), dates, sunshine=sunshine.values[:, 0, 0])
    np.testing.assert_allclose(ghi, np.insert(expected, 2, np.nan))


def test_a_year_of_360_days():
    days = calendar_days("360_day", "2051-01-01 12:00", 720)
    weather = {"tasmax": field(days, 15, 20), "tasmin": field(days, 5, 10, 1), "pr": field(days, 0, 3)}
    result = grid(weather, "--daily", "-m", "bristow_campbell")
    assert list(result.time.values) == list(days.floor("D"))
    assert result.ghi.notnull().all()
    # The last day of June is the 180th, so it has the sun of a real day just as far into the year.
    real = {"temp_max": weather["tasmax"].values[179, 0, 0], "temp_min": weather["tasmin"].values[179, 0, 0]}
    expected = sunyear.daily_ghi(Site(LAT[0], LON[0], utc_offset=0), "2051-07-01", "hargreaves", **real)
    hours = grid(weather, "-m", "hargreaves", "--year", "2051").ghi
    assert hours.sizes["time"] == 8640
    assert hours.sel(time="2051-06-30")[:, 0, 0].sum() * 0.0036 == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("hours", [3, 6])
def test_means_over_hours_keep_their_energy_and_follow_the_sun(hours):
    means = unit((0.6 * TOP).resample(time=f"{hours}h").mean(), "W m-2", cell_methods="area: time: mean")
    same(grid(bounded({"rsds": means}, hours * HOUR, 0.5)).ghi, 0.6 * TOP)
    same(grid({"rsds": means.assign_coords(time=means.time + hours * HOUR / 2)}).ghi, 0.6 * TOP)


def test_instants_hours_apart_are_interpolated():
    instants = unit(CLOUD[::6], "1", cell_methods="area: mean time: point")
    middles = np.interp(np.arange(96) + 0.5, np.arange(0, 96, 6), instants[:, 0, 0])
    expected = sunyear.hourly_ghi(Site(LAT[0], LON[0], utc_offset=0), None, cloud=pd.Series(middles, HOURS))
    np.testing.assert_allclose(grid({"clt": instants}).ghi[:, 0, 0], expected)


@pytest.mark.parametrize("calendar", ["standard", "noleap", "360_day"])
def test_monthly_means_are_kept(calendar):
    edges = xr.date_range("2020-01-01", periods=13, freq="MS", calendar=calendar, use_cftime=True)
    means = unit(field(edges[:-1], 20, 40), "W m-2")
    months = xr.Dataset({"rsds": means, "time_bnds": (("time", "bnds"), np.stack([edges[:-1], edges[1:]], 1))})
    months = months.assign_coords(time=("time", edges[1:], {"bounds": "time_bnds"}))
    months.time.encoding["units"] = "days since 1850-01-01"
    np.testing.assert_allclose(grid(months).ghi.resample(time="MS").mean(), means)


def test_a_months_total_of_sunshine():
    means = field(pd.date_range("2019-01-01", periods=12, freq="MS"), 1, 5)
    totals = unit(means * means.time.dt.days_in_month, "hour", cell_methods="time: sum")
    same(grid({"sun": totals}, "--daily").ghi, sunyear.daily_ghi(SITE, None, sunshine=means))


def test_e_obs(capsys):
    sea = (SUNSHINE.lat == LAT[0]) & (SUNSHINE.lon == LON[0])
    names = {"lat": "latitude", "lon": "longitude"}
    files = [{name: unit(x.where(~sea), "Celsius").rename(names)} for name, x in (("tx", HIGH), ("tn", LOW))]
    measured = field(DAYS, 10, 40).where(~sea & (SUNSHINE.time < DAYS[100]))
    # Its radiation has other names for the axes, a dimension of one member, and its own rounding.
    qq = unit(measured, "W/m2").assign_coords(lon=np.add(LON, 1e-4)).sortby("lat").expand_dims(ensemble=[10.0])
    estimate = sunyear.daily_ghi(SITE, None, temp_max=HIGH, temp_min=LOW)
    same(grid(*files, {"qq": qq}, "--daily").ghi, (measured * 0.0864).fillna(estimate).where(~sea))
    assert "kept 500 measured days" in capsys.readouterr().err
    assert grid(*files).ghi[:, 0, 0].isnull().all()


def test_a_models_overshoots_are_forgiven_and_no_more(capsys):
    sound = {"temp_max": HIGH.copy(), "temp_min": LOW.copy(), "relative_humidity": field(DAYS, 90, 110).clip(max=100)}
    sound["precipitation"] = field(DAYS, -2, 3).clip(0)
    sound["temp_max"][5], sound["temp_min"][5], sound["temp_min"][9] = 8.4, 8, -20
    sound["relative_humidity"][9] = 100
    rough = {
        "tasmax": sound["temp_max"].copy(),
        "tasmin": sound["temp_min"].copy(),
        "hurs": unit(sound["relative_humidity"].where(lambda x: x < 100, 103), "%"),
        "pr": unit((sound["precipitation"] / 86400).where(lambda x: x > 0, -1e-10), "kg m-2 s-1"),
    }
    rough["tasmax"][5], rough["tasmin"][5], rough["hurs"][9] = 8, 8.4, 130
    same(grid(rough, "--daily").ghi, sunyear.daily_ghi(SITE, None, **sound))
    assert "overshoots in hurs" in capsys.readouterr().err
    rough["tasmin"][20, 1, 2] = 40
    assert "at 51.75° N, 5.5° E" in refusal(capsys, rough, "--daily")
    assert grid(rough, "--daily", "--on-invalid", "nan").ghi[20, 1, 2].isnull()
    assert "temp_min is 40" in capsys.readouterr().err


def test_humidity_from_specific_humidity():
    # Saturated air at 10 °C and 1013 hPa holds 7.6 g/kg, so half of that is 50%.
    air = {"tasmax": HIGH, "tasmin": LOW, "tas": 0 * LOW + 10}
    moisture = {"huss": unit(0 * LOW + 0.0038, "1"), "ps": unit(0 * LOW + 101_300, "Pa")}
    expected = sunyear.daily_ghi(SITE, None, "combined_humidity", temp_max=HIGH, temp_min=LOW, relative_humidity=50)
    same(grid(air | moisture, "--daily", "-m", "combined_humidity").ghi, expected, atol=0.03)


def test_twilight_in_the_polar_night():
    dark = unit(field(DAYS[40:60], 0, 2), "W m-2").assign_coords(lat=[80.0, 85.0])
    assert (grid({"rsds": dark}).ghi == 0).all()


def test_files_that_do_not_belong_together(capsys):
    elsewhere = LOW.assign_coords(lat=np.add(LAT, 0.1))
    assert "different grids" in refusal(capsys, {"tasmax": HIGH}, {"tasmin": elsewhere})
    assert "different grids" in refusal(capsys, {"sund": SUNSHINE[..., :2]}, {"sund": SUNSHINE[..., 1:]})
    assert "lat is empty" in refusal(capsys, {"sund": SUNSHINE[:, :0]})
    ship = {"sund": SUNSHINE[:, 0, 0].drop_vars("lat"), "lat": ("time", np.linspace(0, 40, 130))}
    assert "lat changes with time" in refusal(capsys, ship)
    assert "same period" in refusal(capsys, {"tasmax": HIGH[:50]}, {"tasmin": LOW[60:]})
    assert "unit of tx" in refusal(capsys, {"tx": unit(HIGH[:50], "K")}, {"tx": unit(HIGH[50:], "degC")})
    assert "could each be temp_max" in refusal(capsys, {"tasmax": HIGH, "tasmin": LOW}, {"tx": HIGH})
    assert "variables are snow" in refusal(capsys, {"snow": HIGH})
    assert "all missing" in refusal(capsys, {"sund": SUNSHINE * np.nan})
    assert "rows of 5 days" in refusal(capsys, bounded({"sund": SUNSHINE[::5]}, 120 * HOUR))


@pytest.mark.parametrize(("content", "cause"), [(b"GRIB0000", "is GRIB"), (b"PK\3\4", "zip"), (b"", "does not open")])
def test_files_that_are_not_netcdf(capsys, content, cause):
    Path("in.nc").write_bytes(content)
    assert cause in refusal(capsys, "in.nc")


# Places

ROTATED = {
    "grid_mapping_name": "rotated_latitude_longitude",
    "grid_north_pole_latitude": 39.25,
    "grid_north_pole_longitude": -162.0,
}
LAMBERT = {
    "grid_mapping_name": "lambert_conformal_conic",
    "standard_parallel": [35.0, 65.0],
    "longitude_of_central_meridian": 10.0,
    "latitude_of_projection_origin": 52.0,
}


def mapped(mapping):
    rotated = mapping is ROTATED
    axes = {"y": np.array([-3.0, 1]), "x": np.array([-8.0, 0, 5])}
    names = {"y": "grid_latitude", "x": "grid_longitude"}
    coords = {
        key: (key, values, {"standard_name": names[key], "units": "degrees"})
        if rotated
        else (key, 100 * values, {"standard_name": f"projection_{key}_coordinate", "units": "km"})
        for key, values in axes.items()
    }
    to_true = pyproj.Transformer.from_crs(pyproj.CRS.from_cf(mapping), "EPSG:4326", always_xy=True)
    lon, lat = to_true.transform(*np.multiply(np.meshgrid(axes["x"], axes["y"]), 1 if rotated else 1e5))
    coords |= {
        "phi": (("y", "x"), lat, {"units": "degrees_north"}),
        "lam": (("y", "x"), lon, {"units": "degrees_east"}),
    }
    sunshine = ("time", "y", "x"), SUNSHINE.values, {"units": "h", "grid_mapping": "crs"}
    return xr.Dataset({"sund": sunshine, "crs": ((), b"", mapping)}, {"time": DAYS, **coords})


@pytest.mark.parametrize("mapping", [ROTATED, LAMBERT])
def test_a_grid_mapping_is_used_and_kept(mapping):
    dataset = mapped(mapping)
    expected = sunyear.hourly_ghi(Site(dataset.phi, dataset.lam, utc_offset=0), None, sunshine=dataset.sund)
    for given in (dataset, dataset.drop_vars(["phi", "lam"])):
        result = grid(given)
        same(result.ghi, expected, atol=1e-5)
        assert result[result.ghi.attrs["grid_mapping"]].attrs["grid_mapping_name"] == mapping["grid_mapping_name"]
        assert [x.attrs["standard_name"] for x in result.coords.values() if x.ndim == 2] == ["latitude", "longitude"]


def test_elevation_from_a_file_of_its_own():
    height = field(DAYS[:1], 0, 2000)
    site = Site(CLOUD.lat, CLOUD.lon, height[0].drop_vars("time"), 0)
    expected = sunyear.daily_ghi(site, None, "kilic_ozturk", sunshine=SUNSHINE)
    for ground in ({"orog": height[0].drop_vars("time")}, {"z": unit(height * 9.80665, "m**2 s**-2")}):
        same(grid({"sund": SUNSHINE}, ground, "--daily", "-m", "kilic_ozturk").ghi, expected)


def test_one_point_and_named_variables():
    point = (60 * SUNSHINE[:, 0, 0]).rename(lat="a", lon="b")
    flags = ["--variable=sunshine=s:min", "--variable=latitude=a", "--variable=longitude=b"]
    same(grid({"s": point}, *flags).ghi, sunyear.hourly_ghi(SITE, None, sunshine=SUNSHINE)[:, 0, 0])


def test_members_of_an_ensemble_stay_apart():
    members = xr.concat([SUNSHINE, SUNSHINE / 2], pd.Index(["r1", "r2"], name="member")).transpose(..., "time")
    result = grid({"sund": members}, "--daily")
    assert result.ghi.dims == members.dims
    same(
        result.ghi.sel(member="r2").T,
        sunyear.daily_ghi(SITE, None, sunshine=SUNSHINE / 2).transpose("time", "lon", "lat"),
    )


# Output


def test_float32_parts_are_the_float64_ones_rounded():
    weather = {"sund": unit(SUNSHINE * 3600, "s")}
    doubles, singles = grid(weather, "--split"), grid(weather, "--split", "--dtype=float32")
    for name in ("ghi", "dni", "dhi"):
        np.testing.assert_array_equal(singles[name].values, doubles[name].values.astype("float32"), strict=True)


@pytest.mark.filterwarnings("ignore:The ioos_sos checker")
@pytest.mark.parametrize(
    ("layout", "flags"),
    [
        ("era5", ["--split"]),
        ("rotated", ["--daily", "--utc-offset=5.5", "--dtype=float32"]),
        ("projected", []),
        ("360_day", ["--daily"]),
    ],
)
def test_the_output_passes_a_cf_checker(layout, flags):
    from compliance_checker.runner import CheckSuite, ComplianceChecker

    if layout == "360_day":
        dataset = xr.Dataset({"sund": SUNSHINE.assign_coords(time=calendar_days("360_day", "2051-01-01", 130))})
        dataset["lat_bnds"] = ("lat", "bnds"), np.add.outer(LAT, [0.125, -0.125])
        dataset["lat"] = dataset.lat.assign_attrs(bounds="lat_bnds")
    else:
        dataset = (
            era5("instant", tcc=CLOUD) if layout == "era5" else mapped(ROTATED if layout == "rotated" else LAMBERT)
        )
    grid(dataset, *flags)
    CheckSuite.load_all_available_checkers()
    passed, crashed = ComplianceChecker.run_checker("out.nc", ["cf:1.8"], 0, "strict", output_filename="report")
    assert (passed, crashed) == (True, False), Path("report").read_text()


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local:
        yield local


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(blocks, "_VALUES", 4000)
    monkeypatch.setattr(blocks, "_VALUES_READ", 200)


@pytest.mark.parametrize("name", ["out.zarr", "out.nc"])
@pytest.mark.parametrize("remote", [False, True])
def test_the_grid_command(cluster, small_blocks, capfd, name, remote):
    scheduler = ["--scheduler", cluster.scheduler_address] if remote else []
    for _ in range(2):  # the second replaces the first
        written = grid({"sund": unit(SUNSHINE * 3600, "s")}, "--split", *scheduler, output=name)
    assert "100% Completed" in "".join(capfd.readouterr())
    expected = sunyear.hourly_ghi(SITE, None, sunshine=SUNSHINE)
    same(written.ghi, expected)
    same(written.dni, sunyear.split(SITE, None, expected)[0], atol=1e-6)
    assert written.dni.attrs["units"] == "W m-2"
    assert "sunshine from sund" in written.attrs["comment"]


@pytest.mark.parametrize(
    ("times", "model"),
    [
        (DAYS, "thornton_running"),
        (DAYS, "combined_rain"),
        (DAYS, "sivkov"),
        (pd.date_range("2019-12-10", periods=24 * 40, freq="h"), "zhang_huang"),
        (pd.date_range("2019-11-01", periods=16, freq="MS"), "angstrom"),
    ],
)
def test_no_cut_changes_a_value(small_blocks, times, model):
    ranges = {"temp_max": (10, 20), "temp_min": (0, 9), "temp_air": (5, 9), "cloud": (0, 1), "sunshine": (0, 7)}
    ranges |= {"precipitation": (0.2, 3), "relative_humidity": (30, 90), "wind_speed": (0, 9)}
    weather = {name: field(times, *limits, seed) for seed, (name, limits) in enumerate(ranges.items())}
    expected = sunyear.hourly_ghi(SITE, None, model, seed=1, **weather)
    same(grid(weather, "-m", model, "--seed", "1").ghi, expected)


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(
    ("times", "name", "model"),
    [
        (DAYS, "sunshine", "angstrom"),
        (DAYS, "cloud", "kasten_czeplak"),
        (pd.date_range("2019-11-01", periods=16, freq="MS"), "sunshine", None),
        (pd.date_range("2019-11-01", periods=16, freq="MS"), "cloud", "kasten_czeplak"),
    ],
)
def test_no_cut_or_thread_changes_the_worldwide_scatter(small_blocks, times, name, model, threads):
    weather = {name: field(times, 0.1, 0.9 if name == "cloud" else 7)}
    expected = sunyear.hourly_ghi(SITE, None, model, seed=1, scatter="worldwide", **weather)
    with dask.config.set(num_workers=threads):
        same(grid(weather, "--seed", "1", *(["-m", model, "--scatter", "worldwide"] if model else [])).ghi, expected)


def test_a_scatter_needs_a_seed(capsys):
    assert "needs a seed" in refusal(capsys, {"sunshine": SUNSHINE}, "--scatter", "bendt")


def test_memory_does_not_grow_with_the_grid(monkeypatch):
    monkeypatch.setattr(blocks, "_VALUES", 2**17)
    monkeypatch.setattr(blocks, "_VALUES_READ", 2**17)

    def peak(rows):
        coords = {"time": HOURS, "lat": np.linspace(30, 60, rows), "lon": np.linspace(0, 20, 64)}
        names = save({"tcc": xr.DataArray(np.full((96, rows, 64), 0.5, np.float32), coords)})
        tracemalloc.start()
        try:
            with dask.config.set(num_workers=1):
                assert main(["grid", *names, "-o", "out.nc"]) == 0
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    small = peak(42)
    assert peak(8 * 42) < 1.3 * small


def test_a_failed_grid_leaves_nothing(capsys):
    assert "oktas" in refusal(capsys, {"cloud": 8 * CLOUD})


def test_no_input_is_overwritten(capsys):
    names = save({"tasmax": HIGH}, {"tasmin": LOW})
    xr.Dataset({"sund": SUNSHINE}).to_zarr("in.zarr", consolidated=False)
    link("link.nc", names[1])
    for output in (*names, "link.nc", "in.zarr", "in.zarr/out.nc"):
        assert main(["grid", *names, "in.zarr", "-o", output]) == 1
        assert "the input" in capsys.readouterr().err
    same(grid("in.zarr", "--daily").ghi, sunyear.daily_ghi(SITE, None, sunshine=SUNSHINE))


def test_real_downloads(data):
    (reanalysis,) = (data.parent / "downloads" / "era5").glob("*.nc")
    day = {"location": "Montréal", "time": "1990-07-01"}
    assert grid(reanalysis, "--daily").ghi.sel(day) == pytest.approx(13.57, abs=0.005)
    expected = sunyear.daily_ghi(Site(45.5, -73.4, utc_offset=0), day["time"], "angstrom", sunshine=10)
    assert grid(reanalysis, "--daily", "-m", "angstrom").ghi.sel(day) == pytest.approx(expected, rel=1e-3)
    projection = grid(*(data.parent / "downloads" / "cmip").glob("*.nc"), "--daily", "-m", "hargreaves").ghi
    site = Site(43.541, -73.463, utc_offset=0)
    expected = sunyear.daily_ghi(site, "2095-07-01", "hargreaves", temp_max=38.6, temp_min=22.67)
    found = projection.sel(time="2095-07-01").sel(lat=43.541, lon=-73.463, method="nearest")
    assert found == pytest.approx(expected, rel=1e-3)


def test_a_daily_mean_of_each_hours_rain_is_a_24th_of_the_days():
    rain = (field(DAYS, -0.01, 0.01, 5)).clip(0)
    weather = {"mx2t": unit(HIGH, "degC"), "mn2t": unit(LOW, "degC")}
    totals = grid(weather | {"tp": unit(rain, "m", GRIB_stepType="accum")}, "--daily")
    means = grid(weather | {"tp": unit(rain / 24, "m", GRIB_stepType="accum", cell_methods="time: mean")}, "--daily")
    same(means.ghi, totals.ghi)


def test_single_hours_and_pressure_levels_are_not_taken_for_days_at_the_ground(capsys):
    at_noon = {"time": DAYS + 12 * HOUR}
    extremes = {"mx2t": unit(LOW + 1, "degC", GRIB_stepType="max"), "mn2t": unit(LOW, "degC", GRIB_stepType="min")}
    assert "one hour a day" in refusal(capsys, xr.Dataset(extremes).assign_coords(at_noon), "--daily")
    aloft = unit(field(HOURS, 270, 275), "K").expand_dims(pressure_level=[850])
    assert "level of the atmosphere" in refusal(capsys, {"t": aloft}, "--daily")


def test_the_height_of_a_pressure_level_is_not_the_grounds():
    extremes = {"tasmax": unit(LOW + 8, "degC"), "tasmin": unit(LOW, "degC")}
    height = unit(0 * LOW + 5500 * 9.81, "m**2 s**-2").expand_dims(pressure_level=[500])
    same(grid({**extremes, "z": height}, "--daily").ghi, sunyear.daily_ghi(SITE, None, temp_max=LOW + 8, temp_min=LOW))


def test_daymets_radiation_is_a_mean_over_the_daylight():
    totals = sunyear.daily_ghi(SITE, None, sunshine=SUNSHINE)
    length = np.moveaxis(sunyear.sun_days(Site(np.array(LAT)[:, None], LON, 0, 0), DAYS.values).day_length, -1, 0)
    srad = unit(totals / 0.0036 / length, "W/m2", long_name="daylight average incident shortwave radiation")
    same(grid({"srad": srad}, "--daily").ghi, totals)

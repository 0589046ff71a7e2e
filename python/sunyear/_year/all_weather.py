"""All the weather beside a table of radiation: by the hour, by the day, or in steps under an hour."""

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_days
from .._catalogue import MJ_IN_A_WH
from .._catalogue.vapor import saturation
from .._kernels import net_radiation
from .._station import Station
from .._time.resampling import interpolate
from .clock import by_day
from .gaps import ways_past
from .generating import Draw
from .hours import complete_hours
from .weather import for_times

_READINGS = (
    *("temp_air", "temp_dew", "relative_humidity", "pressure", "wind_speed", "wind_direction"),
    *("cloud", "opaque_cloud", "snow_depth"),
)
_HOURLY = (*_READINGS, "precipitation", "infrared", "par")
_FOR_NET_RADIATION = ["temp_max", "temp_min", "vapor_pressure", "cloud"]


def with_all_weather(hours: pd.DataFrame, station: Station, site: Site) -> pd.DataFrame:
    """Add the weather to hours from `solar_year`. Readings are at the rows' times, where any table's are read."""
    weather, notes = _under(hours, station, site, 0)
    return _joined(hours, weather[list(_HOURLY)], notes)


def with_all_daily_weather(days: pd.DataFrame, hours: pd.DataFrame, station: Station, site: Site) -> pd.DataFrame:
    """Add the weather to days from `solar_year`. `hours` are the same period's."""
    _refuse_gaps(days)
    weather, notes = complete_days(hours, station, site)
    notes.append("par is in mol/m² a day, infrared is a mean in W/m², and net_radiation is FAO-56's for grass in MJ/m²")
    # A seed varies the days of a month.
    return _joined(days.assign(ghi=weather["ghi"]), weather.drop(columns="ghi"), notes)


def complete_days(hours: pd.DataFrame, station: Station, site: Site) -> tuple[pd.DataFrame, list[str]]:
    """Return each day's weather under these `hours` of radiation, and notes on what had to be assumed."""
    # A station's own readings keep their extremes, which interpolation would blunt.
    weather, notes = _under(hours, station, site, station.readings_at)
    weather["vapor_pressure"] = saturation(weather["temp_dew"])
    means = ("temp_air", "temp_dew", "relative_humidity", "vapor_pressure", "pressure", "wind_speed", "cloud")
    days = pd.DataFrame(
        {
            "ghi": by_day(hours["ghi"], "sum") * MJ_IN_A_WH,
            "temp_max": by_day(weather["temp_air"], "max"),
            "temp_min": by_day(weather["temp_air"], "min"),
            **{name: by_day(weather[name], "mean") for name in (*means, "snow_depth")},
            "precipitation": by_day(weather["precipitation"], "sum"),
            "infrared": by_day(weather["infrared"], "mean"),
            "par": by_day(weather["par"], "sum") * 3600 / 1e6,
        }
    )
    top = sun_days(site, days.index.to_numpy()).extraterrestrial
    inputs = np.column_stack([days["ghi"], top, days[_FOR_NET_RADIATION]])
    return days.assign(net_radiation=net_radiation(inputs, site.elevation)), notes


def in_steps(hours: pd.DataFrame, ghi: "pd.Series[float]", moment: float) -> pd.DataFrame:
    """Return the hours' weather for the steps of `ghi`. Readings stand at the same `moment` of a step as of an hour."""
    count, steps = len(ghi) // len(hours), hours.reindex(ghi.index, method="ffill")
    known, wanted = np.arange(len(hours)) + moment, (np.arange(len(ghi)) + moment) / count
    for name in hours.columns.intersection(list(_READINGS)):
        # A direction of 0 also means calm, so it is that of the nearer reading.
        at = np.round(wanted - moment) + moment if name == "wind_direction" else wanted
        steps[name] = interpolate(hours[name].to_numpy(float), known, at)
    if "precipitation" in steps:
        steps["precipitation"] /= count
    if "par" in steps:
        steps["par"] *= (ghi / steps["ghi"]).fillna(0)
    return steps.assign(ghi=ghi)


def _refuse_gaps(radiation: pd.DataFrame) -> None:
    if "ghi" not in radiation:
        raise ValueError(f"the rest of the weather needs a model of GHI, and this one gives {radiation.columns[0]}")
    if (gaps := radiation["ghi"].isna()).any():
        years = pd.DatetimeIndex(gaps.index).year
        others = ["choose a --year"] if not gaps.groupby(years).any().all() else []
        raise ValueError(
            f"the rest of the weather needs the radiation of every row, and {gaps.sum()} lack it, first at "
            f"{gaps.idxmax()}. {ways_past(*radiation.attrs['_gap'], *others)}"
        )


def _under(hours: pd.DataFrame, station: Station, site: Site, moment: float) -> tuple[pd.DataFrame, list[str]]:
    _refuse_gaps(hours)
    own = for_times(station, site, pd.DatetimeIndex(hours.index))
    return complete_hours(hours["ghi"], own, site, moment, Draw.of(hours.attrs))


def _joined(radiation: pd.DataFrame, weather: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """What is neither measured nor generated, such as rain at a station without a gauge, gets no column."""
    table = radiation.join(weather.dropna(axis=1, how="all"))
    table.attrs = radiation.attrs | {"notes": (*radiation.attrs["notes"], *notes)}
    return table

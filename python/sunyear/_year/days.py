"""The daily weather that a crop model's file must hold."""

import pandas as pd

from .._api.ghi import hourly_ghi
from .._api.site import Site
from .._station import Station, with_columns_left_out
from .all_weather import complete_days
from .clock import by_day
from .weather import Weather


def daily_weather(station: Station, days: pd.DatetimeIndex) -> pd.DataFrame:
    """Return each day's extremes and rain, and its dew point and wind if every day has them."""
    if station.step == "monthly":
        raise ValueError("a crop model needs each day's weather, and the rows are months")
    hourly = station.step == "hourly"
    weather = Weather(station, pd.date_range(days[0], periods=24 * len(days), freq="h") if hourly else days)

    def of_days(values: "pd.Series[float]", how: str, fewest: int = 24) -> "pd.Series[float]":
        return by_day(values, how, fewest) if hourly else values

    low, high = (
        of_days(weather.possible("temp_air"), how).rename(name)
        if hourly and "temp_air" in weather
        else of_days(weather.possible(name), how, 1)
        for name, how in (("temp_min", "min"), ("temp_max", "max"))
    )
    needed = pd.DataFrame({"temp_max": high, "temp_min": low})
    needed["precipitation"] = of_days(weather.possible("precipitation"), "sum")
    if absent := [str(name) for name in needed if needed[name].isna().all()]:
        fault = f"a crop model cannot run without each day's {' and '.join(absent)}: supply it, or write CSV"
        raise ValueError(with_columns_left_out(fault, station))
    for name in needed:
        weather.without_gaps(needed[name])
    weather.check_extremes(low, high)
    midway = ((low + high) / 2).reindex(weather.times, method="ffill")
    mean = weather.possible("temp_air").fillna(midway)
    optional = {"temp_dew": weather.dew_points(mean), "wind_speed": weather.possible("wind_speed")}
    return needed.join(pd.DataFrame({name: of_days(x, "mean", 18) for name, x in optional.items()}).dropna(axis=1))


def for_penman(days: pd.DataFrame, station: Station, site: Site) -> tuple[pd.DataFrame, list[str]]:
    """Give days with `ghi` the vapour pressure, wind and snow of the complete table, with notes on those alone."""
    weather, notes = complete_days(hourly_ghi(site, None, daily_total=days["ghi"]).to_frame("ghi"), station, site)
    wanted = {name: weather[name] for name in ("vapor_pressure", "wind_speed", "snow_depth")}
    return days.assign(**wanted), [note for note in notes if "humidity" in note or "wind" in note]

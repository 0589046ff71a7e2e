"""The hourly weather, other than radiation, that a simulator's file must hold."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.faults import Faults, check_units
from .._api.site import Site
from .._api.sun import sun_days
from .._catalogue import INPUTS, limits_of

_HUMIDITIES = ("temp_dew", "relative_humidity", "vapor_pressure")
_WIND = 2.0  # m/s: FAO-56's value where none was measured


def _log_vapor(temperature: Any) -> Any:
    """Return ln(e / 610.8 Pa) at saturation (FAO-56, equation 11)."""
    return 17.27 * temperature / (temperature + 237.3)


def _dew_point(log_vapor: Any) -> Any:
    return 237.3 * log_vapor / (17.27 - log_vapor)


def _hours(times: Any) -> Any:
    return np.asarray((pd.DatetimeIndex(times) - pd.Timestamp(0)) / pd.Timedelta(hours=1))


class _Weather:
    """A station's rows, seen from the hours of one year."""

    def __init__(self, rows: pd.DataFrame, step: str, hours: pd.DatetimeIndex) -> None:
        period: Any = {"hourly": hours, "daily": hours.floor("D"), "monthly": hours.to_period("M").to_timestamp()}[step]
        self.rows = rows.reindex(period.unique()).dropna(axis=1, how="all")
        self.step, self.hours, self.period = step, hours, period

    def __contains__(self, name: str) -> bool:
        return name in self.rows

    def complete(self, name: str) -> "pd.Series[float]":
        values = self.rows[name]
        if values.isna().any():
            raise ValueError(
                f"{name} is missing in {values.isna().sum()} rows, first at {values.isna().idxmax()}, and a simulator "
                f"would run wrongly: supply it, fill short gaps with --fill-gaps, or write over a --base file"
            )
        quantity = limits_of(name)
        if quantity:
            Faults("raise").screen(quantity, values.to_numpy(), lambda _, row: f"at {values.index[row]}")
        return values

    def hourly(self, name: str) -> Any:
        values = self.complete(name)
        if self.step == "hourly":
            return values.to_numpy()
        return np.interp(_hours(self.hours), _hours(values.index) + (12 if self.step == "daily" else 365), values)

    def as_given(self, name: str) -> Any:
        """For what simulators can do without: gaps stay."""
        return self.rows[name].reindex(self.period).to_numpy() if name in self else np.full(len(self.hours), np.nan)


def _temperature(weather: _Weather, site: Site, notes: list[str]) -> Any:
    if weather.step != "hourly" and "temp_max" in weather and "temp_min" in weather:
        from scipy.interpolate import PchipInterpolator

        days = weather.hours[::24]
        low, high = (weather.hourly(name)[12::24] for name in ("temp_min", "temp_max"))
        sun = sun_days(site, days.to_numpy())
        noon = _hours(days) + (12 + site.utc_offset - site.longitude / 15) % 24 - sun.equation_of_time / 60
        moments = np.column_stack([noon - np.clip(sun.day_length / 2, 3, 9), noon + 2.5]).ravel()
        extremes = np.column_stack([low, high]).ravel()
        ends = np.concatenate([moments[:2] - 24, moments, moments[-2:] + 24])
        notes.append("hourly temperature runs from each day's minimum at sunrise to its maximum 2.5 hours after noon")
        return PchipInterpolator(ends, np.concatenate([extremes[:2], extremes, extremes[-2:]]))(
            _hours(weather.hours) + 1
        )
    if "temp_air" not in weather:
        raise ValueError(
            "a simulator cannot run without air temperature: supply temp_air, or temp_max and temp_min, "
            "or write over an existing weather file with --base FILE.epw"
        )
    if weather.step != "hourly":
        notes.append(f"temperature follows the {weather.step} means, with no cycle of day and night")
    return weather.hourly("temp_air")


def _dew(weather: _Weather, air: Any, notes: list[str]) -> Any:
    given = [name for name in _HUMIDITIES if name in weather]
    name = next((name for name in given if weather.rows[name].notna().all()), given[0] if given else None)
    if name is None:
        notes.append("no humidity was given: the dew point is taken to be each day's lowest temperature")
        return np.repeat(air.reshape(-1, 24).min(1), 24)
    values = weather.hourly(name)
    if name == "temp_dew":
        return values
    check_units({name: values, "temp_max": air})
    if name == "vapor_pressure":
        return _dew_point(np.log(values.clip(0.1) / 610.8))
    # A day's mean humidity goes with its mean temperature.
    reference = air if weather.step == "hourly" else np.repeat(air.reshape(-1, 24).mean(1), 24)
    return _dew_point(np.log(values.clip(0.1) / 100) + _log_vapor(reference))


def hourly_atmosphere(
    rows: pd.DataFrame, step: str, hours: pd.DatetimeIndex, site: Site
) -> tuple[pd.DataFrame, list[str]]:
    """Return the weather for each hour, and notes on what had to be assumed."""
    weather, notes = _Weather(rows, step, hours), list[str]()
    air = _temperature(weather, site, notes)
    dew = np.minimum(_dew(weather, air, notes), air)
    humidity = 100 * np.exp(_log_vapor(dew) - _log_vapor(air))
    if step == "hourly" and "relative_humidity" in weather and weather.rows["relative_humidity"].notna().all():
        humidity = weather.hourly("relative_humidity")
    thinning = (1 - 2.25577e-5 * site.elevation) ** 5.25588
    if "pressure" in weather:
        pressure = weather.hourly("pressure")
    elif "sea_level_pressure" in weather:
        pressure = weather.hourly("sea_level_pressure") * thinning
    else:
        pressure = 101325 * thinning
        notes.append(f"no pressure was given: it is the standard atmosphere's at {site.elevation:g} m")
    if "wind_speed" not in weather:
        notes.append(f"no wind was given: it is {_WIND:g} m/s throughout")
    cloud = Faults("raise").screen(INPUTS["cloud"], weather.as_given("cloud"), lambda _, row: f"at {hours[row]}")
    columns = {
        "temp_air": air,
        "temp_dew": dew,
        "relative_humidity": humidity,
        "pressure": pressure,
        "wind_speed": weather.hourly("wind_speed") if "wind_speed" in weather else _WIND,
        "wind_direction": weather.as_given("wind_direction"),
        "cloud": cloud,
        "precipitation": weather.as_given("precipitation") / (1 if step == "hourly" else 24),
    }
    return pd.DataFrame(columns, hours), notes

"""What the course of temperature says about a site that was given wrongly."""

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import QUANTITIES


def doubts_about_site(rows: pd.DataFrame, step: str, site: Site) -> list[str]:
    name = next((name for name in ("temp_air", "temp_max") if name in rows), None)
    if name is None:
        return []
    temperature = rows[name][QUANTITIES[name].admits(rows[name])]
    doubts = [_reversed_seasons(temperature, site), _warm_nights(temperature, site) if step == "hourly" else None]
    return [doubt for doubt in doubts if doubt]


def _reversed_seasons(temperature: "pd.Series[float]", site: Site) -> str | None:
    months = pd.DatetimeIndex(temperature.index).month
    northern_summer = temperature[months.isin([6, 7, 8])].mean() - temperature[months.isin([12, 1, 2])].mean()
    # Nearer the equator, a monsoon can make summer the cooler season.
    if abs(site.latitude) > 25 and northern_summer * np.sign(site.latitude) < -5:
        return (
            f"at latitude {site.latitude:g}, summer would be {abs(northern_summer):.0f} °C colder than winter: "
            "check the latitude's sign (south is negative)"
        )
    return None


def _warm_nights(temperature: "pd.Series[float]", site: Site) -> str | None:
    if len(temperature) < 24 * 28:
        return None
    day, hour = np.divmod(temperature.index.to_numpy().astype("datetime64[h]").astype(np.int64), 24)
    day, values, readings = day - day.min(), temperature.to_numpy(float), np.bincount(hour, minlength=24)
    if not readings.all():
        return None
    means = np.bincount(day, values) / np.bincount(day).clip(1)
    wave = (np.bincount(hour, values - means[day]) / readings) @ np.exp(2j * np.pi * np.arange(24) / 24) / 12
    warmest = (np.angle(wave) * 12 / np.pi + site.longitude / 15 - site.utc_offset) % 24
    if abs(wave) > 1 and not 10.5 < warmest < 18:
        return (
            f"the air is warmest at {warmest:.0f}:00 solar time, not in the afternoon: check the longitude's sign, "
            "utc_offset and the clock of the times (--timezone)"
        )
    return None

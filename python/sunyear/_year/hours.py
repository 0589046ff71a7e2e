"""The complete table of a period's hours: what the station gave, and what the generator makes to go with it."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.weather import notes_on
from .._faults import doubts_in_words
from .._kernels import OF_THE_TEMPERATURE, Generate, Review
from .._labels.running import run
from .._station import Station
from .._time.axis import Series
from .atmosphere import humidity, pressure, rain, temperature, wind
from .clock import axis_of_rows
from .generating import Draw, on_whole_years
from .weather import Weather

_AIR = ("temp_air", "temp_dew", "relative_humidity")


def complete_hours(
    ghi: "pd.Series[float]", station: Station, site: Site, moment: float, draw: Draw, *, with_sky: bool = True
) -> tuple[pd.DataFrame, list[str]]:
    """Return the weather that goes with consecutive hours of `ghi`, and notes on what had to be assumed.

    `station` is on the standard clock. Readings stand `moment` hours into their hour. The sky is cloud, infrared, PAR
    and what falls.
    """
    weather = Weather(station, pd.DatetimeIndex(ghi.index), moment)
    if station.step != "monthly":  # days and hours are those of a real year, whatever the radiation was made from
        draw = draw._replace(interannual=False)
    year = _Year(weather, site, on_whole_years(ghi.clip(0), "hourly"), draw)
    columns = _air(year)
    columns |= {"pressure": pressure(weather, site), "wind_speed": wind(weather)}
    columns |= {name: weather.in_hours(weather.possible(name)) for name in ("wind_direction", "snow_depth")}
    if with_sky:
        columns |= _cloud(year)
        columns |= {"infrared": _infrared(year, columns), "precipitation": rain(weather)}
        columns |= {name: weather.throughout(weather.possible(name)) for name in ("raining", "snowing", "fog")}
        columns |= year.generate(("par",), {})
    return pd.DataFrame(columns, ghi.index), weather.notes


class _Year(NamedTuple):
    """Runs the generator under one year's radiation."""

    weather: Weather
    site: Site
    ghi: Series
    draw: Draw

    def generate(self, fields: tuple[str, ...], inputs: dict[str, Series]) -> dict[str, Any]:
        notes, axis, review = self.weather.notes, axis_of_rows(self.weather.times, "hourly"), Review()
        job = Generate(fields, on_invalid="nan", moment=self.weather.moment, **self.draw._asdict())
        values = run(job, self.site, axis, axis.span.whole_years(), {"ghi": self.ghi, **inputs}, review=review)
        review.tell_faults(notes.warn)
        # The radiation and the site have been judged already, and a constant is a fair way to give a simulator weather.
        for doubt in doubts_in_words(review.doubts & OF_THE_TEMPERATURE):
            notes.warn(doubt)
        notes += notes_on(job)
        if (lost := np.isnan(values).any(0)).any():
            first = self.weather.times[int(lost.argmax())]
            raise ValueError(f"the weather at {first} cannot be made from what was given: check that hour's values")
        return dict(zip(job.outputs, values, strict=True))


def _air(year: _Year) -> dict[str, Any]:
    weather = year.weather
    temperatures, means = temperature(weather)
    if weather.step == "monthly" and year.draw.seed is None:
        weather.notes.warn(
            "this smooth year from monthly means has no hot or cold days, so peak loads will be too low: give a seed"
        )
    elif weather.step == "monthly":
        weather.notes.append(f"days of temperature and humidity are drawn from the months by seed {year.draw.seed}")
    return year.generate(_AIR, temperatures | humidity(weather, means))


def _cloud(year: _Year) -> dict[str, Any]:
    weather = year.weather
    total, opaque = (weather.possible(name) for name in ("cloud", "opaque_cloud"))

    def hours(rows: "pd.Series[float]") -> Any:
        inputs = {"cloud": weather.as_input(rows)} if rows.notna().any() else {}
        return year.generate(("cloud",), inputs)["cloud"]

    cloud = hours(total)
    unknown = np.isnan(weather.throughout(total))
    if "cloud" in weather and unknown.any():
        weather.notes.append(f"cloud in {unknown.sum()} hours is estimated from the clearness (Kasten and Czeplak)")
    if opaque.isna().any():
        weather.notes.append("opaque cloud is taken to be total cloud")
    opaque_hours = cloud
    if "opaque_cloud" in weather:
        opaque_hours = np.where(np.isnan(weather.throughout(opaque)), cloud, hours(opaque))
        cloud = np.where(unknown, np.maximum(cloud, opaque_hours), cloud)
    return {"cloud": cloud, "opaque_cloud": np.minimum(opaque_hours, cloud)}


def _infrared(year: _Year, columns: dict[str, Any]) -> Any:
    weather = year.weather
    measured = weather.throughout(weather.possible("infrared"))
    unknown = np.isnan(measured)
    if not unknown.any():
        return measured
    weather.notes.append(
        f"sky infrared in {unknown.sum()} hours follows from temperature, dew point and cloud (Clark and Allen)"
    )
    # From the tenths that a file holds, so that a simulator's own formula agrees.
    hours = columns | {"cloud": columns["opaque_cloud"].round(1)}
    inputs = {
        name: on_whole_years(pd.Series(hours[name], weather.times), "hourly")
        for name in ("temp_air", "temp_dew", "cloud")
    }
    estimate = year._replace(draw=Draw()).generate(("infrared",), inputs)["infrared"]
    return np.where(unknown, estimate, measured)

"""Draw a measured year beside one made from its monthly means: python -m bench.accuracy.generator_picture"""

from pathlib import Path

import matplotlib.pyplot as plt
import sunyear

from bench.accuracy import stations

PICTURE = Path(__file__).parents[2] / "docs" / "weather.png"
YEAR = 2017
KEPT = ["temp_max", "temp_min", "relative_humidity"]


def generated_days(site, measured):
    means = measured.resample("MS").mean()
    hours = sunyear.hourly_weather(site, YEAR, seed=0, daily_total=means.ghi, **means[KEPT])
    days = hours.temp_air.resample("D").agg(["max", "min"]).add_prefix("temp_")
    humidity = hours.relative_humidity.resample("D").mean()
    return days.assign(ghi=0.0036 * hours.ghi.resample("D").sum(), relative_humidity=humidity)


def draw():
    site, rows = stations.load("De Bilt")
    measured = rows.loc[str(YEAR)]
    years = {f"Measured in {YEAR} (KNMI)": measured, "Generated with seed 0": generated_days(site, measured)}
    _, panels = plt.subplots(3, 2, figsize=(9, 5.4), sharex=True, sharey="row", layout="constrained")
    for (title, days), (sun, air, humidity) in zip(years.items(), panels.T, strict=True):
        numbers = days.index.dayofyear
        sun.bar(numbers, days.ghi, width=1, color="#e08a00")
        air.bar(numbers, days.temp_max - days.temp_min, bottom=days.temp_min, width=1, color="#b5442e")
        humidity.plot(numbers, days.relative_humidity, lw=0.8)
        sun.set_title(title)
        air.use_sticky_edges = False
        humidity.set(xlim=(0, 366), xlabel="Day of the year")
    for panel, label in zip(panels[:, 0], ("GHI, MJ/m²", "Lowest to highest, °C", "Humidity, %"), strict=True):
        panel.set_ylabel(label)
    plt.savefig(PICTURE, dpi=100)


if __name__ == "__main__":
    draw()

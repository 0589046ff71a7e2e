"""Draw the pictures of planes.md and the gallery: python docs/make_pictures.py"""

import os
import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import sunyear

FOLDER = Path(__file__).resolve().parent
SITE = sunyear.Site(47.3, 11.4, 580, 1)
HILLS = [24, 26, 21, 12, 5, 9, 17, 14, 22, 19, 13, 8, 6, 11, 20, 25]
SUN, EARTH = "#e08a00", "#59665a"


def cloudy_day() -> None:
    hours, day = sunyear.hourly_ghi(SITE, 2019, sunshine=6, seed=5), 170
    _, axes = plt.subplots(figsize=(8, 3.2), layout="constrained")
    for seed, label, style in ((1, "with a seed", {"color": SUN, "lw": 0.9}), (None, "without", {"color": "C0"})):
        minutes = sunyear.subhourly(SITE, 2019, hours, 1, seed=seed).reshape(-1, 1440)[day]
        axes.plot((np.arange(1440) + 0.5) / 60, minutes, label=f"Minutes {label}", **style)
    axes.stairs(hours.reshape(-1, 24)[day], np.arange(25), color="black", lw=0.8, label="The hours' means")
    axes.set(xlim=(3, 21), ylim=(0, None), xlabel="Hour of the day", ylabel="GHI, W/m²")
    axes.legend(frameon=False, loc="upper left")
    plt.savefig(FOLDER / "clouds.png", dpi=100)


def skyline() -> None:
    _, axes = plt.subplots(figsize=(8, 3.2), layout="constrained")
    corners = np.linspace(0, 360, len(HILLS) + 1)
    axes.fill_between(corners, [*HILLS, HILLS[0]], color=EARTH, alpha=0.6, lw=0)
    for date, name in (("06-21", "June"), ("03-21", "March"), ("12-21", "December")):
        zenith, azimuth = sunyear.sun_position(SITE, np.datetime64(f"2019-{date}T01:00") + np.arange(1320))
        hidden = 90 - zenith < np.interp(azimuth, corners, [*HILLS, HILLS[0]])
        axes.plot(azimuth, np.where(hidden, np.nan, 90 - zenith), color=SUN, lw=2)
        axes.plot(azimuth, np.where(hidden, 90 - zenith, np.nan), color="black", lw=1, ls=":")
        axes.annotate(f"21 {name}", (180, 92 - zenith.min()), ha="center")
    axes.set(xlim=(0, 360), ylim=(0, 75), ylabel="Height, degrees")
    axes.set_xticks(range(0, 361, 90), ["North, 0°", "East, 90°", "South, 180°", "West, 270°", "360°"])
    plt.savefig(FOLDER / "horizon.png", dpi=100)


def gallery() -> None:
    """Run each page's program, which saves its own picture."""
    os.chdir(FOLDER / "gallery")
    for page in sorted(Path().glob("*.md")):
        for code in re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
            exec(code, {})


if __name__ == "__main__":
    cloudy_day()
    skyline()
    gallery()

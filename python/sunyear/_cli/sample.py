"""A made-up station file, for trying the commands without a file of one's own."""

from pathlib import Path

import numpy as np
import pandas as pd

from .._api.site import Site
from .._api.sun import sun_days
from .._atomic import replacing

_LABEL = "# Made-up sample from sunyear demo. These are not measurements.\n"


def _made_up_days() -> pd.DataFrame:
    """Return a year of weather like that of the Netherlands, in which dull days are cool, damp and often wet."""
    days, random = pd.date_range("2019", periods=365, name="date"), np.random.default_rng(0)

    def spells(spread: float) -> np.ndarray:
        """Return noise that lasts a few days."""
        return spread * np.convolve(random.normal(size=len(days) + 2), [0.8, 0.5, 0.33], "valid")

    sun = sun_days(Site(52.1, 5.18, 2, 1), days.to_numpy())
    summer = -np.cos(2 * np.pi * (np.arange(len(days)) - 18) / 365)
    sunny = (0.38 + 0.1 * summer + spells(0.3)).clip(0, 0.93)
    mean = 10.5 + 7.5 * summer + spells(2.5)
    swing = (4.5 + 2 * summer + 8 * sunny + spells(1.2)).clip(1)
    clearness = 0.17 + 0.68 * sunny - 0.12 * sunny**2 + spells(0.03)
    columns = {
        "sunshine": sunny * sun.day_length,
        "temp_max": mean + swing / 2,
        "temp_min": mean - swing / 2,
        "precipitation": random.exponential(5, len(days)) * (random.random(len(days)) > 0.25 + sunny),
        "relative_humidity": (89 - 5 * summer - 20 * sunny + spells(4)).clip(30, 100),
        "wind_speed": (3.5 - 0.5 * summer + spells(1.2)).clip(0.5),
        "ghi": clearness * sun.extraterrestrial,
    }
    return pd.DataFrame(columns, days).round(dict.fromkeys(columns, 1) | {"ghi": 2})


def write_sample(path: Path) -> None:
    if path.is_file():
        with path.open(encoding="utf-8", errors="replace") as file:
            if file.readline(len(_LABEL)) != _LABEL:  # it could be the only copy of a real record
                raise ValueError(f"{path} exists, and is not a sample: write to another file")
    with replacing(path) as draft:
        draft.write_text(_LABEL + _made_up_days().to_csv(lineterminator="\n"), "utf-8", newline="\n")

"""Daylight from radiation, by the luminous efficacies of Perez and others (1990)."""

from typing import Any

import numpy as np
import pandas as pd

LIGHT_NOTE = "illuminance follows from radiation and dew point (Perez)"
# Global, direct normal and diffuse illuminance in lux, and the zenith's luminance in cd/m².
LIGHT = ("global_illuminance", "direct_illuminance", "diffuse_illuminance", "zenith_luminance")

# Perez, Ineichen, Seals, Michalsky and Stewart (1990), Solar Energy 44, 271, tables 1 and 4.
# A row for each class of sky, from overcast to clear.
_SKY_CLASSES = (1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2)
_GLOBAL = (
    (96.63, -0.47, 11.50, -9.16),
    (107.54, 0.79, 1.79, -1.19),
    (98.73, 0.70, 4.40, -6.95),
    (92.72, 0.56, 8.36, -8.31),
    (86.73, 0.98, 7.10, -10.94),
    (88.34, 1.39, 6.06, -7.60),
    (78.63, 1.47, 4.93, -11.37),
    (99.65, 1.86, -4.46, -3.15),
)
_DIRECT = (
    (57.20, -4.55, -2.98, 117.12),
    (98.99, -3.46, -1.21, 12.38),
    (109.83, -4.90, -1.71, -8.81),
    (110.34, -5.84, -1.99, -4.56),
    (106.36, -3.97, -1.75, -6.16),
    (107.19, -1.25, -1.51, -26.73),
    (105.75, 0.77, -1.26, -34.44),
    (101.18, 1.58, -1.10, -8.29),
)
_DIFFUSE = (
    (97.24, -0.46, 12.00, -8.91),
    (107.22, 1.15, 0.59, -3.95),
    (104.97, 2.96, -5.53, -8.77),
    (102.39, 5.59, -13.95, -13.90),
    (100.71, 5.94, -22.75, -23.74),
    (106.42, 3.83, -36.15, -28.83),
    (141.88, 1.90, -53.24, -14.03),
    (152.23, 0.35, -45.27, -7.98),
)
_ZENITH = (
    (40.86, 26.77, -29.59, -45.75),
    (26.58, 14.73, 58.46, -21.25),
    (19.34, 2.28, 100.00, 0.25),
    (13.25, -1.39, 124.79, 15.66),
    (14.47, -5.09, 160.09, 9.13),
    (19.76, -3.88, 154.61, -19.21),
    (28.39, -9.67, 151.58, -69.39),
    (42.91, -19.62, 130.80, -164.08),
)


def illuminance(radiation: pd.DataFrame, temp_dew: Any) -> dict[str, Any]:
    """Return each of `LIGHT`. `radiation` also has the sun's `cos_zenith`, and its `normal` irradiance in space."""
    ghi, dni, dhi, cos_zenith, normal_top = radiation[["ghi", "dni", "dhi", "cos_zenith", "normal"]].to_numpy(float).T
    zenith = np.arccos(cos_zenith)
    air_mass = 1 / (cos_zenith + 0.15 * (93.885 - np.degrees(zenith)) ** -1.253)  # Kasten (1966)
    tilt = 1.041 * zenith**3
    sky_class = np.digitize((1 + dni / dhi.clip(1) + tilt) / (1 + tilt), _SKY_CLASSES)
    brightness = (dhi * air_mass / normal_top).clip(0.01, 0.6)  # the range of real skies
    water = np.exp(0.07 * temp_dew - 0.075)

    def efficacy(table: Any, *terms: Any) -> Any:
        constant, *weights = np.array(table)[sky_class].T
        return (constant + sum(weight * term for weight, term in zip(weights, terms, strict=True))).clip(0)

    whole = ghi * efficacy(_GLOBAL, water, cos_zenith, np.log(brightness))
    light = [
        whole,
        dni * efficacy(_DIRECT, water, np.exp(5.73 * zenith - 5), brightness),
        # The two were fitted apart, and under cloud the sky alone would give more than sky and sun.
        np.minimum(dhi * efficacy(_DIFFUSE, water, cos_zenith, np.log(brightness)), whole),
        dhi * efficacy(_ZENITH, cos_zenith, np.exp(-3 * zenith), brightness),
    ]
    return dict(zip(LIGHT, light, strict=True))

"""A day's net radiation over reference grass, by FAO-56's equations 37 to 40."""

from math import sqrt

from ._means import clamp

STEFAN_BOLTZMANN = 4.903e-9  # MJ/K⁴/m² a day
ALBEDO = 0.23


def net_radiation(
    ghi: float, extraterrestrial: float, temp_max: float, temp_min: float, vapor: float, cloud: float, elevation: float
) -> float:
    """Rn = (1 − 0.23) Rs − σ T⁴ (0.34 − 0.14 √ea)(1.35 Rs/Rso − 0.35). Allen et al. (1998).

    Radiation is in MJ/m², and `vapor` in Pa. Cloud serves only where there is next to no sun.
    """
    clear_sky = (0.75 + 2e-5 * elevation) * extraterrestrial
    share = ghi / clear_sky if extraterrestrial > 1 else 1 - 0.75 * cloud**3.4
    cloudiness = 1.35 * clamp(share, 0.3, 1) - 0.35
    emissivity = 0.34 - 0.14 * sqrt(vapor / 1000)
    black_body = STEFAN_BOLTZMANN * ((temp_max + 273.16) ** 4 + (temp_min + 273.16) ** 4) / 2
    return float((1 - ALBEDO) * ghi - black_body * emissivity * cloudiness)

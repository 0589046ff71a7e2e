"""Decomposition of GHI into direct and diffuse.

Each method gives hour i's beam transmittance, which is DNI over the extraterrestrial normal irradiance, from its day's
hours. k is the hour's clearness index, and d its diffuse fraction, so that the transmittance is k (1 − d).
"""

from math import asin, degrees, exp, isnan, nan

from ._sun import Day, Hour, relative_pressure


def _clearness(ghi: float, hour: Hour) -> float:
    return min(ghi / hour.top, 1) if hour.top > 0 else nan


def _clear_beam(m: float) -> float:
    """Maxwell's transmittance of the clearest sky, at air mass m."""
    return 0.866 - 0.122 * m + 0.0121 * m**2 - 0.000653 * m**3 + 0.000014 * m**4


def erbs(day: Day, hours: list[Hour], ghi: list[float], i: int) -> float:
    """d = 1 − 0.09 k up to k = 0.22, a quartic in k up to 0.8, and then 0.165. Erbs et al. (1982), equation 1."""
    k = _clearness(ghi[i], hours[i])
    if k <= 0.22:
        diffuse = 1 - 0.09 * k
    elif k <= 0.8:
        diffuse = 0.9511 - 0.1604 * k + 4.388 * k**2 - 16.638 * k**3 + 12.336 * k**4
    else:
        diffuse = 0.165
    return k * (1 - diffuse)


def disc(day: Day, hours: list[Hour], ghi: list[float], i: int) -> float:
    """Kn = Knc − (a + b exp(c m)), with a, b and c polynomials in k. The DISC model of Maxwell (1987).

    Knc is the clearest sky's transmittance, and m the air mass of Kasten (1966) at the site's pressure.
    """
    k, cos_zenith = _clearness(ghi[i], hours[i]), hours[i].cos_zenith
    kasten: float = 1 / (cos_zenith + 0.15 * (degrees(asin(cos_zenith)) + 3.885) ** -1.253)
    m = min(kasten * relative_pressure(day.place.elevation), 12)
    if k <= 0.6:
        a = 0.512 - 1.56 * k + 2.286 * k**2 - 2.222 * k**3
        b = 0.37 + 0.962 * k
        c = -0.28 + 0.932 * k - 2.048 * k**2
    else:
        a = -5.743 + 21.77 * k - 27.49 * k**2 + 11.56 * k**3
        b = 41.4 - 118.5 * k + 66.05 * k**2 + 31.9 * k**3
        c = -47.01 + 184.2 * k - 222.0 * k**2 + 73.81 * k**3
    return _clear_beam(m) - (a + b * exp(c * m))


def brl(day: Day, hours: list[Hour], ghi: list[float], i: int) -> float:
    """d = 1/(1 + exp(−5.38 + 6.63 k + 0.006 t − 0.007 h + 1.75 K + 1.31 ψ)). The BRL model of Ridley et al. (2010).

    t is solar time in hours, h the solar altitude in degrees, K the day's clearness index, and ψ the mean k of the
    hours on either side. Unlike in the paper, the beam is held to the clearest sky of Maxwell (1987).
    """
    k = _clearness(ghi[i], hours[i])
    known = [j for j in range(24) if not isnan(ghi[j])]
    daily = min(sum(ghi[j] for j in known) / sum(hours[j].top for j in known), 1)
    neighbours = [_clearness(ghi[j], hours[j]) for j in (i - 1, i + 1) if j in known and hours[j].top > 5] or [k]
    persistence = sum(neighbours) / len(neighbours)
    altitude = degrees(asin(hours[i].cos_zenith))
    logit = -5.38 + 6.63 * k + 0.006 * hours[i].solar_time - 0.007 * altitude + 1.75 * daily + 1.31 * persistence
    mass = min(relative_pressure(day.place.elevation) / hours[i].cos_zenith, 12)
    return min(k * (1 - 1 / (1 + exp(logit))), _clear_beam(mass))


def split_day(method: str, day: Day, ghi: list[float]) -> list[tuple[float, float]]:
    """Return each hour's DNI and DHI, such that GHI = DHI + DNI cos z."""
    hours, parts = day.hours(), []
    for i, hour in enumerate(hours):
        if hour.top == 0:
            parts.append((0.0, ghi[i]))
        elif isnan(ghi[i]):
            parts.append((nan, nan))
        else:
            beam = max(0, min(globals()[method](day, hours, ghi, i), _clearness(ghi[i], hour), 5 * hour.cos_zenith))
            parts.append((beam * day.normal * hour.lit, ghi[i] - beam * hour.top))
    return parts

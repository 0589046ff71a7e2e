"""The sky's cloud and infrared radiation, and direct light that agrees with a known total of diffuse light."""

from itertools import groupby
from math import isnan, log, nan
from statistics import fmean

from ._means import Numbers, clamp, known_or, mean_of_known, stretched
from ._sun import Hour

_LONGEST_NIGHT = 48  # hours


def _by_day(hours: list[Hour], ghi: Numbers) -> list[float]:
    """Solve G/G_clear = 1 − 0.75 C^3.4, of Kasten and Czeplak (1980), over five hours. NaN for a sun under 10°."""
    high = [i for i, hour in enumerate(hours) if hour.cos_zenith > 0.17 and not isnan(ghi[i])]
    cloud = [nan] * 24
    for i in high:
        near = [j for j in high if abs(i - j) <= 2]
        dimming = clamp((1 - sum(ghi[j] for j in near) / (0.7 * sum(hours[j].top for j in near))) / 0.75, 0, 1)
        cloud[i] = min(dimming ** (1 / 3.4), 20 * dimming)
    return cloud


def cloud_from_clearness(hours: list[Hour], ghi: Numbers) -> list[float]:
    """A straight line runs through each night, and a polar winter has the year's mean."""
    by_day = [
        x for start in range(0, len(ghi), 24) for x in _by_day(hours[start : start + 24], ghi[start : start + 24])
    ]
    cloud: list[float] = []
    for dark, run in groupby(by_day, isnan):
        values, start = list(run), len(cloud)
        count, stop = len(values), start + len(values)
        if dark and count > _LONGEST_NIGHT:
            values = [mean_of_known(by_day)] * count
        elif dark:
            before, following = by_day[start - 1 if start else stop], by_day[stop if stop < len(ghi) else start - 1]
            values = [before + (following - before) * (i + 1) / (count + 1) for i in range(count)]
        cloud += values
    return [nan if isnan(light) else x for x, light in zip(cloud, ghi, strict=True)]


def with_mean_cloud(cloud: Numbers, mean: float) -> list[float]:
    if isnan(mean) or mean == 1:
        return [known_or(mean, x) for x in cloud]
    known = [known_or(x, mean) for x in cloud]
    return stretched(known, fmean(known), mean)


def sky_infrared(temperature: float, dew: float, cloud: float) -> float:
    """L = ε σ T⁴, with ε = (0.787 + 0.764 ln(T_dew/273.15))(1 + 0.0224 N − 0.0035 N² + 0.00028 N³), as in EnergyPlus.

    The clear sky is that of Clark and Allen (1978), and the factor for N tenths of cloud that of Walton (1983).
    """
    clear, tenths = 0.787 + 0.764 * log((dew + 273.15) / 273.15), 10 * cloud
    emissivity = clear * (1 + 0.0224 * tenths - 0.0035 * tenths**2 + 0.00028 * tenths**3)
    return emissivity * 5.6697e-8 * (temperature + 273.15) ** 4


def with_diffuse_total(hours: list[Hour], ghi: Numbers, dhi: Numbers, total: float) -> list[float]:
    """Return DHI that sums to `total`, as far as a clear sky's beam allows."""
    beam, wanted = [x - y for x, y in zip(ghi, dhi, strict=True)], max(sum(ghi) - total, 0)
    most = [
        max(min(0.97 * x, hour.top * min(5 * hour.cos_zenith, 0.8)), own, 1e-100)
        for x, hour, own in zip(ghi, hours, beam, strict=True)
    ]
    if (present := sum(beam)) > wanted:
        beam = [x * wanted / present for x in beam]
    for _ in range(24 if present < wanted else 0):
        room = [x * (1 - x / limit) for x, limit in zip(beam, most, strict=True)]
        gain = (wanted - sum(beam)) / max(sum(room), 1e-100)
        beam = [x + min(gain, 1) * y for x, y in zip(beam, room, strict=True)]
        if gain <= 1:
            break
    return [x - y for x, y in zip(ghi, beam, strict=True)]

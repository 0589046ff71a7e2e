"""The equations, each under its kernel's name. Daily ones give H in MJ/m², and hourly ones G in W/m².

Each takes its coefficients, the sun, and `w`: `w(name)` is the weather now and `w(name, -1)` a row
earlier, NaN if unknown. An equation is called only when the sun rises and its own row is complete.

The docstrings use the papers' symbols, and cite docs/bibliography.md:

H₀, G₀  extraterrestrial irradiation and irradiance on the horizontal (`top`); H/H₀ is the clearness index
s       the sunshine fraction: hours of sunshine over the day's length
ΔT      Tmax − Tmin, in °C; ΔT′ takes the mean of this morning's and tomorrow's Tmin
C       cloud cover, from 0 to 1
φ, δ, h latitude, declination and solar altitude
n, z    the day of the year, and the elevation in metres
"""

from collections.abc import Mapping, Sequence
from math import cos, exp, isnan, log, log10, pi, sin, sqrt
from typing import Protocol

from numpy.polynomial.legendre import leggauss

from ._sun import Day, Hour, relative_pressure

Coefficients = Mapping[str, float]
_GAUSS = list(zip(*(column.tolist() for column in leggauss(6)), strict=True))


class Weather(Protocol):
    month_length: int
    noon_on_15th: float
    year: Mapping[str, Sequence[float]]  # the twelve months around a monthly mean

    def __call__(self, name: str, offset: int = 0) -> float: ...
    def __contains__(self, name: str) -> bool: ...


def _fraction(day: Day, w: Weather) -> float:
    return min(w("sunshine") / day.length, 1)


def _range(w: Weather, offset: int = 0) -> float:
    return w("temp_max", offset) - w("temp_min", offset)


def _change(w: Weather, name: str, offset: int, limit: float) -> float:
    """Since an earlier row; 0 if that one is unknown."""
    return 0 if isnan(w(name, offset)) else max(-limit, min(limit, w(name) - w(name, offset)))


def _range_over_both_nights(w: Weather) -> float:
    tomorrow = w("temp_min") if isnan(w("temp_min", 1)) else w("temp_min", 1)
    return max(w("temp_max") - (w("temp_min") + tomorrow) / 2, 0)


def _power(x: float, exponent: float) -> float:
    return float(x**exponent) if x > 0 else 0


def angstrom(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b s. Ångström (1924), in the form of Prescott (1940)."""
    return day.top * (c["a"] + c["b"] * _fraction(day, w))


def angstrom_quadratic(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b s + c s². Akınoğlu and Ecevit (1990); the default coefficients are unconfirmed."""
    s = _fraction(day, w)
    return day.top * (c["a"] + c["b"] * s + c["c"] * s**2)


def angstrom_cubic(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b s + c s² + d s³. Bahel et al. (1987); the default coefficients are unconfirmed."""
    s = _fraction(day, w)
    return day.top * (c["a"] + c["b"] * s + c["c"] * s**2 + c["d"] * s**3)


def angstrom_logarithmic(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b log₁₀ s, with s at least 0.01. A curved form of Ångström (1924), fitted for sunyear."""
    return day.top * (c["a"] + c["b"] * log10(max(_fraction(day, w), 0.01)))


def angstrom_exponential(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b exp(s). A curved form of Ångström (1924), fitted for sunyear."""
    return day.top * (c["a"] + c["b"] * exp(_fraction(day, w)))


def angstrom_power(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a s^b, with s at least 0.01. A curved form of Ångström (1924), fitted for sunyear."""
    return day.top * c["a"] * _power(max(_fraction(day, w), 0.01), c["b"])


def three_term(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b √s + c s. Fitted for sunyear: the root follows the quick rise from a sunless day."""
    s = _fraction(day, w)
    return day.top * (c["a"] + c["b"] * sqrt(s) + c["c"] * s)


def kilic_ozturk(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a + b s, with a = a0 + a1 z + a2 cos(φ − δ) and b = b0 + b1 cos(φ − δ).

    Kılıç and Öztürk (1983), as given by Arslan and Bayhan (2015).
    """
    cos_difference = day.cos_cos + day.sin_sin
    a = c["a0"] + c["a1"] * day.place.elevation + c["a2"] * cos_difference
    b = c["b0"] + c["b1"] * cos_difference
    return day.top * (a + b * _fraction(day, w))


def sivkov(c: Coefficients, day: Day, w: Weather) -> float:
    """A month's cal/cm² = a S^b + c (sin h)^d, with S its hours of sunshine, and h at noon on the 15th.

    Sivkov (1964), as given by Mechlouch and Ben Brahim (2008), whose "10.500" is 10500.
    """
    hours = min(w("sunshine"), day.length) * w.month_length
    calories = c["a"] * _power(hours, c["b"]) + c["c"] * _power(w.noon_on_15th, c["d"])
    return calories * 0.041868 / w.month_length


def bulut_buyukalaca(c: Coefficients, day: Day, w: Weather) -> float:
    """H = a + (b − a) |sin(π(n + 5)/365)|^1.5. Bulut and Büyükalaca (2007)."""
    return c["a"] + (c["b"] - c["a"]) * _power(abs(sin(pi * (day.number + 5) / 365)), 1.5)


def known_total(c: Coefficients, day: Day, w: Weather) -> float:
    """H is given. Only its disaggregation to hours is left, by Collares-Pereira and Rabl (1979)."""
    return w("daily_total")


def hargreaves(c: Coefficients, day: Day, w: Weather) -> float:
    """H = k H₀ √ΔT. Hargreaves and Samani (1982), with the k of Allen et al. (1998)."""
    return c["k"] * day.top * sqrt(_range(w))


def hargreaves_intercept(c: Coefficients, day: Day, w: Weather) -> float:
    """H = a H₀ √ΔT + b. Hargreaves and Samani (1982), with an intercept for fitting."""
    return c["a"] * day.top * sqrt(_range(w)) + c["b"]


def pandey_katiyar(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = a1 + a2 r + a3 r², with r = Tmax/Tmin in °C, which has no meaning in a frost.

    Pandey and Katiyar (2010), as given by Aksoy Tırmıkçı (2022).
    """
    r = w("temp_max") / w("temp_min")
    return day.top * (c["a1"] + c["a2"] * r + c["a3"] * r * r)


def bristow_campbell(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = τ (1 − exp(−b ΔT′^c)). Bristow and Campbell (1984)."""
    return c["tau"] * day.top * (1 - exp(-c["b"] * _power(_range_over_both_nights(w), c["c"])))


def supit_van_kappel(c: Coefficients, day: Day, w: Weather) -> float:
    """H = H₀ (a √ΔT + b √(1 − C)) + c. Supit and van Kappel (1998)."""
    return day.top * (c["a"] * sqrt(_range(w)) + c["b"] * sqrt(1 - w("cloud"))) + c["c"]


def thornton_running(c: Coefficients, day: Day, w: Weather) -> float:
    """H = H₀ Tt Tf: a clear sky's transmittance, and the share of it that is realised. Thornton and Running (1999).

    Tt is the day's mean of τ^(m P/P₀), weighted by G₀, less α times the vapour pressure. The air mass m is that of
    Young (1994). Tf = 1 − 0.9 exp(−B ΔT^1.5), times `wet` on a wet day. B = b0 + b1 exp(−b2 · 30 days' mean ΔT).
    """
    pressure = w("pressure") / 101325 if "pressure" in w else relative_pressure(day.place.elevation)
    through = offered = 0.0
    for node, weight in _GAUSS:
        u = max(day.sin_sin + day.cos_cos * cos(day.sunset * (node + 1) / 2), 1e-100)
        mass = (1.002432 * u**2 + 0.148386 * u + 0.0096467) / (u**3 + 0.149864 * u**2 + 0.0102963 * u + 0.000303978)
        through += weight * u * c["tau"] ** (mass * pressure)
        offered += weight * u
    low = w("temp_min")
    vapor = w("vapor_pressure") if "vapor_pressure" in w else 610.8 * exp(17.27 * low / (low + 237.3))
    ranges = [_range(w, -back) for back in range(30) if not isnan(_range(w, -back))]
    b = c["b0"] + c["b1"] * exp(-c["b2"] * sum(ranges) / len(ranges))
    realised = (1 - 0.9 * exp(-b * _power(_range(w), 1.5))) * (c["wet"] if w("precipitation") > 0 else 1)
    return day.top * (through / offered - c["alpha"] * vapor) * realised


def combined(c: Coefficients, day: Day, w: Weather) -> float:
    """H/H₀ = Σ coefficient · term, over the terms below that the weather allows. Fitted for sunyear."""
    s = _fraction(day, w) if "sunshine" in w else 0
    spread, nights, rain = _range(w), min(_range_over_both_nights(w), 25), w("precipitation")
    rain = 0 if rain < 0.1 - 1e-6 else rain  # a trace is a dry day
    humidity, vapor = w("relative_humidity") / 100, w("vapor_pressure") / 1000
    terms = {
        "constant": 1,
        "top": day.top / 40,
        "season": max(-1, min(1, day.place.latitude / 23.45)) * sin(2 * pi * day.number / 365),
        "root_sun": sqrt(s),
        "sun": s,
        "sun_squared": s**2,
        "sun_top": s * day.top / 40,
        "root_range": sqrt(spread),
        "root_nights": sqrt(nights),
        "nights": nights,
        "nights_three_halves": _power(nights, 1.5),
        "high": w("temp_max"),
        "high_change": _change(w, "temp_max", -1, 10),
        "low_change": _change(w, "temp_min", -1, 10),
        "sun_root_range": s * sqrt(spread),
        "wet": rain > 0,
        "rain": log(1 + rain),
        "rain_root_sun": log(1 + rain) * sqrt(s),
        "rain_root_range": log(1 + rain) * sqrt(spread),
        "humidity": humidity,
        "humidity_squared": humidity**2,
        "vapor": vapor,
        "vapor_squared": vapor**2,
        "cover": w("cloud"),
        "cover_squared": w("cloud") ** 2,
        "wind": min(w("wind_speed"), 15),
    }
    return day.top * sum(weight * terms[name] for name, weight in c.items())


def zhang_huang(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G = (1355 sin h (c0 + c1 C + c2 C² + c3 (T − T three hours earlier) + c4 RH + c5 V) + d)/k.

    Zhang and Huang (2002), as given by Arslan and Bayhan (2015). RH is in per cent, and the wind V in m/s.
    """
    sky = (
        c["c0"]
        + c["c1"] * w("cloud")
        + c["c2"] * w("cloud") ** 2
        + c["c3"] * (w("temp_air") - w("temp_air", -3))
        + c["c4"] * w("relative_humidity")
        + c["c5"] * w("wind_speed")
    )
    return (1355 * hour.sin_altitude * sky + c["d"] * hour.lit) / c["k"]


def kasten_czeplak(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G = (a sin h − b)(1 − c C^d): a clear sky, dimmed by cloud. Kasten and Czeplak (1980)."""
    return (c["a"] * hour.sin_altitude - c["b"] * hour.lit) * (1 - c["c"] * _power(w("cloud"), c["d"]))


def mechlouch(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G = A_k A_N A_t, the factors of cloud, season and solar time t. Mechlouch and Ben Brahim (2008).

    A_k = k1 C + k2 below C = 0.5, and k3 C + k4 from there. A_N = n1 sin(360°(284 + n)/365) + n2.
    A_t = t⁴ − 47.958 t³ + 795.68 t² − 5291 t + 12158 from 6 to 18 h, averaged here over the hour.
    The paper prints k3 without its decimal point, and n1 without the minus that its own tables need.
    """
    a_k = c["k1"] * w("cloud") + c["k2"] if w("cloud") < 0.5 else c["k3"] * w("cloud") + c["k4"]
    a_n = c["n1"] * sin(2 * pi * (284 + hour.number) / 365) + c["n2"]
    start, end = max(hour.solar_time - 0.5, 6), min(hour.solar_time + 0.5, 18)
    times = [((start + end) / 2 + node * (end - start) / 2, weight * (end - start) / 2) for node, weight in _GAUSS]
    a_t = sum(weight * (t**4 - 47.958 * t**3 + 795.68 * t**2 - 5291 * t + 12158) for t, weight in times)
    return max(a_k * a_n * a_t, 0) if end > start else 0


def combined_hourly(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G/G₀ = Σ coefficient · term, over the terms below that the weather allows. Fitted for sunyear."""
    cover_change = _change(w, "cloud", -1, 1)
    cover, humidity = w("cloud") - cover_change / 2, w("relative_humidity") / 100
    warming, warming_3h = _change(w, "temp_air", -1, 3), _change(w, "temp_air", -3, 8)
    terms = {
        "constant": 1,
        "height": hour.sin_altitude,
        "root_height": sqrt(hour.sin_altitude),
        "afternoon": sin(hour.angle),
        "cover": cover,
        "cover_squared": cover**2,
        "cover_fourth": cover**4,
        "cover_height": cover * hour.sin_altitude,
        "cover_change": cover_change,
        "warming": warming,
        "unsteadiness": abs(warming),
        "warming_3h": warming_3h,
        "temp": w("temp_air"),
        "warming_3h_cover": warming_3h * cover,
        "temp_cover": w("temp_air") * cover,
        "humidity": humidity,
        "humidity_squared": humidity**2,
        "humidity_cover": humidity * cover,
        "wind": min(w("wind_speed"), 15),
    }
    return hour.top * sum(weight * terms[name] for name, weight in c.items())


def petela(x: float) -> float:
    """ψ = 1 − 4x/3 + x⁴/3, with x the air's temperature over the sun's, in kelvin. Petela (1964)."""
    return 1 - 4 / 3 * x + x**4 / 3


def spanner(x: float) -> float:
    """ψ = 1 − 4x/3. Spanner (1964)."""
    return 1 - 4 / 3 * x


def jeter(x: float) -> float:
    """ψ = 1 − x, the Carnot factor. Jeter (1981)."""
    return 1 - x

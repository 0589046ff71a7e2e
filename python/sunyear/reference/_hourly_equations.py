"""The worldwide hourly equations, in W/m². Each is a clear sky's course through the day times a sum of terms."""

from ._equations import Coefficients, Weather, _change
from ._sun import Hour, relative_pressure


def through_air(hour: Hour) -> float:
    """G₀ (sin h + 0.08 p²)/(sin h + 0.28 p²), with p = P/P₀ at the site. A clear sky gives about 0.93 of it."""
    air = relative_pressure(hour.elevation) ** 2  # haze and vapour thin out faster than the pressure
    return hour.top * (hour.sin_altitude + 0.08 * air) / (hour.sin_altitude + 0.28 * air)


def _signs_of_thin_cloud(w: Weather) -> tuple[float, float, float]:
    """Dry air, and warming over one hour and three. The limits keep any weather from outshining a clear sky."""
    dryness = max(0, min(1 - w("relative_humidity") / 100, 0.5))
    return dryness, _change(w, "temp_air", -1, 1.5), max(_change(w, "temp_air", -3, 5), 0)


def _aridity(w: Weather) -> float:
    """A clear sky is brighter in desert air."""
    return max(0, min(0.5 - w("relative_humidity") / 100, 0.3))


def cloud_hourly(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G = `through_air` · Σ coefficient · term, with terms of cloud, warming and dryness. Fitted for sunyear."""
    changes = [_change(w, "cloud", -back, 1) for back in (1, 2, 3)]
    cover, lasting = w("cloud") - changes[0] / 2, w("cloud") - sum(changes) / 4
    dryness, warming, warming_3h = _signs_of_thin_cloud(w)
    terms = {
        "constant": 1,
        "height": hour.sin_altitude,
        "cover": cover,
        "cover_squared": cover**2,
        "cover_fourth": cover**4,
        "cover_change": changes[0],
        "lasting_cover": lasting**4 * hour.sin_altitude,
        "warming": cover * warming,
        "warming_3h": cover**2 * warming_3h,
        "dryness": cover**4 * dryness,
        "dry_warming": cover * dryness * warming,
        "aridity": (1 - cover) ** 2 * _aridity(w),
    }
    return through_air(hour) * sum(weight * terms[name] for name, weight in c.items())


def sunshine_hourly(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G = `through_air` · Σ coefficient · term, with terms of the hour's sunshine. Fitted for sunyear."""
    sun, before = min(w("sunshine"), 1), min(w("sunshine") - _change(w, "sunshine", -1, 24), 1)
    dull = (1 - sun) ** 4
    dryness, warming, warming_3h = _signs_of_thin_cloud(w)
    terms = {
        "constant": 1,
        "height": hour.sin_altitude,
        "sun": sun,
        "sun_height": sun * hour.sin_altitude,
        "sun_lasting": sun * before,
        "dull": dull,
        "sunless": dull**4,
        "dull_after_sun": dull * min(5 * before, 1),
        "warming": dull * warming,
        "warming_3h": dull * warming_3h,
        "dryness": dull * dryness,
        "aridity": sun * _aridity(w),
    }
    return through_air(hour) * sum(weight * terms[name] for name, weight in c.items())


def anchored_hourly(c: Coefficients, hour: Hour, w: Weather) -> float:
    """G = `cloud_hourly`, before `_anchor.py` sets each day's level. Fitted for sunyear."""
    return cloud_hourly({name: weight for name, weight in c.items() if not name.startswith("anchor_")}, hour, w)

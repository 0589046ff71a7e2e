"""The worldwide scatter of radiation: days about their month, and hours about their day."""

from math import exp, isnan, nan, sqrt

from .._catalogue import GENERATOR, GENERATOR_CONSTANTS
from ._climate import clearness_term, dimmed_by_dust, positive, share, terms_of_radiation, terms_of_sky
from ._means import Months, Numbers, clamp, known_or, newton_factor, vary_month
from ._sun import Day
from ._totals import conserve
from ._waves import Draws, Purpose


def months_of_clearness(months: Months, draws: Draws) -> list[float]:
    return draws.months(Purpose.MONTHS_OF_CLEARNESS, months.days[0].date, GENERATOR["year_share"][0])


def _in_one_year(months: Months, clearness: Numbers, draws: Draws) -> list[float]:
    spreads = positive("month_spread", terms_of_radiation(draws.place, months.mean_top, clearness))
    return [
        k + anomaly * min(min(spread, 0.3) * k, max(0.87 - k, 0) / 3)
        for k, spread, anomaly in zip(clearness, spreads, months_of_clearness(months, draws), strict=True)
    ]


def worldwide_days(months: Months, means: Numbers, clip: bool, draws: Draws) -> list[float]:
    """k = floor + (ceiling - floor) logistic(μ + s z), with z autoregressive, and μ such that the total is kept."""
    clearness = [mean / top if top > 0 else nan for mean, top in zip(means, months.mean_top, strict=True)]
    clearness = [min(k, 1) for k in clearness] if clip else clearness
    if draws.interannual:
        clearness = _in_one_year(months, clearness, draws)
    terms = terms_of_radiation(draws.place, months.mean_top, clearness)
    floors, ceilings, spreads = share("day_floor", terms), share("day_ceiling", terms), positive("day_spread", terms)
    z, curve = (
        draws.days(Purpose.DAYS_OF_CLEARNESS, months.days, share("day_persistence", terms)),
        months.curve(clearness),
    )
    days: list[float] = []
    for m, (own, k) in enumerate(zip(months.slices, clearness, strict=True)):
        if 0 < k < 0.9:
            calm = 1 - GENERATOR_CONSTANTS["DAYS_CALMED_BY_DUST"] * dimmed_by_dust(draws.place, k)
            anomalies = [calm * spreads[m] * x for x in z[own]]
            days += vary_month(curve[own], anomalies, months.top[own], floors[m] * k, k + ceilings[m] * (0.9 - k), k)
        else:
            days += [k] * months.counts[m]
    return [k * top if top > 0 else 0 for k, top in zip(days, months.top, strict=True)]


def _odds(ghi: float, clear: float) -> float:
    fraction = clamp(ghi / max(clear, 1e-30), 0.03, 0.95)
    return fraction / (1 - fraction)


def varied_hours(day: Day, expected: Numbers, contrast: float, clip: bool, draws: Draws) -> list[float]:
    """Scatter a day's hours about their expected values. The known hours keep their sum."""
    total = 0.0036 * sum(known_or(x, 0) for x in expected)
    hours = worldwide_hours(day, total, clip, draws, expected, contrast)
    return [nan if isnan(own) else x for x, own in zip(hours, expected, strict=True)]


def worldwide_hours(
    day: Day, total: float, clip: bool, draws: Draws, expected: Numbers = (), contrast: float = 0
) -> list[float]:
    """Each hour gets the share logistic(μ + s z) of a clear sky that dims toward the horizon.

    With `expected` hours, s is scaled by `contrast`, and μ gains 1 + `contrast` times the logit of their shares.
    """
    clearness = known_or(total / day.top, 0) if day.top > 0 else 0
    terms = [terms_of_sky(day.place, day.top, clearness)]
    ceiling, dimming, memory = (share(f"hour_{name}", terms)[0] for name in ("ceiling", "dimming", "persistence"))
    height = clamp(day.place.elevation, 0, 3500) / 1000
    ceiling = min(ceiling, GENERATOR_CONSTANTS["CLEAREST_HOUR"] + GENERATOR_CONSTANTS["CLEARER_BY_KM"] * height)
    spread, hours = positive("hour_spread", terms)[0], day.hours()
    if expected:
        spread *= contrast * exp(GENERATOR_CONSTANTS["UNTOLD_BY_CLEARNESS"] * clearness_term(clearness))
        memory = GENERATOR_CONSTANTS["UNTOLD_PERSISTENCE"]
    spread = min(spread, 4) * (1 - GENERATOR_CONSTANTS["HOURS_CALMED_BY_DUST"] * dimmed_by_dust(day.place, clearness))
    clear = [hour.top * (1 - dimming * (1 - hour.cos_zenith) / (1 + 3 * hour.cos_zenith)) for hour in hours]
    leanings = [1.0] * 24
    if expected:
        clear = [0 if isnan(x) else sky for x, sky in zip(expected, clear, strict=True)]
        usual = _odds(total / 0.0036, ceiling * sum(clear))
        own = [_odds(known_or(x, 0), ceiling * sky) for x, sky in zip(expected, clear, strict=True)]
        leanings = [(x / usual) ** (1 + contrast) for x in own]
    z: list[float] = []
    for i, fresh in enumerate(draws.hours(day)):
        z.append(memory * z[-1] + sqrt(1 - memory**2) * fresh if i and hours[i - 1].top > 0 else fresh)
    wanted = clamp(known_or(total, 0) / 0.0036 / max(ceiling * sum(clear), 1e-30), 0.01, 0.97)
    odds = [wanted / (1 - wanted) * leaning * exp(spread * x) for x, leaning in zip(z, leanings, strict=True)]
    for _ in range(2):
        values = [sky * x / (1 + x) for sky, x in zip(clear, odds, strict=True)]
        slope = sum(value / (1 + x) for value, x in zip(values, odds, strict=True))
        factor = newton_factor(wanted * sum(clear) - sum(values), slope, 1.3)
        odds = [x * factor for x in odds]
    values = [sky * x / (1 + x) for sky, x in zip(clear, odds, strict=True)]
    thinning = max(wanted * sum(clear) - sum(values), 0) / max(sum(clear) - sum(values), 1e-30)
    values = [value + thinning * (sky - value) for value, sky in zip(values, clear, strict=True)]
    return conserve(values, [hour.top for hour in hours], total / 0.0036, clip)

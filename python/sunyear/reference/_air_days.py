"""A year's days of temperature and humidity. Those that were given are kept, and the others keep their month's mean."""

from collections.abc import Mapping
from math import isnan, nan

from .._catalogue import GENERATOR, GENERATOR_CONSTANTS
from . import _climate as climate
from ._means import Months, Numbers, clamp, known_or, vary_month
from ._scatter import months_of_clearness
from ._vapor import as_fraction, from_fraction
from ._waves import Draws, Purpose


class AirDays:
    """`given` has twelve values, or one a day, of the inputs. Humidity is under the name of its `measure`."""

    def __init__(
        self, months: Months, totals: Numbers, given: Mapping[str, Numbers], measure: str, draws: Draws
    ) -> None:
        self.months, self.given, self.measure, self.draws = months, given, measure, draws
        self.by_day = {name: values for name, values in given.items() if len(values) > 12}
        self.means = {name: months.means(x) if name in self.by_day else list(x) for name, x in given.items()}
        self._describe_clearness(totals)
        self._describe_months()
        if draws.interannual:
            self._vary_between_years()
        self._make_temperatures()
        self._make_humidity()

    def _describe_clearness(self, totals: Numbers) -> None:
        months, pairs = self.months, list(zip(totals, self.months.top, strict=True))
        offered = months.means([nan if isnan(total) else top for total, top in pairs])
        means = [min(x / top, 1) if top > 0 else nan for x, top in zip(months.means(totals), offered, strict=True)]
        self.terms = climate.terms_of_radiation(self.draws.place, months.mean_top, means)
        departures = months.departures([min(total / max(top, 1e-100), 1) for total, top in pairs], means)
        self.clearness = [x / 0.15 * min(top / 3, 1) for x, top in zip(departures, months.top, strict=True)]

    def _describe_months(self) -> None:
        means, unknown = self.means, [nan] * 12
        extremes = list(zip(means["temp_max"], means["temp_min"], strict=True)) if "temp_max" in means else []
        middles = [(high + low) / 2 for high, low in extremes] or means["temp_air"]
        ranges = [high - low for high, low in extremes] or [12] * 12
        terms = climate.with_temperature(self.terms, middles)
        fractions = list(map(as_fraction, [self.measure] * 12, means.get(self.measure, unknown), middles, ranges))
        range_terms = list(map(climate.range_term, ranges)) if extremes else unknown
        humidity_terms = list(map(climate.humidity_term, fractions))
        if self.measure not in means:
            estimates = climate.network("humidity_network", climate.network_inputs(terms, range_terms))
            fractions = [clamp(0.7 + x / 5, 0.1, 0.97) for x in estimates]
        if not extremes:
            estimates = climate.network("range_network", climate.network_inputs(terms, humidity_terms))
            ranges = [clamp(10 + 5 * x, 2, 22) for x in estimates]
            middles = [x - GENERATOR_CONSTANTS["USUAL_LEAN"] * r for x, r in zip(middles, ranges, strict=True)]
        self.terms = climate.with_air(terms, ranges, fractions)
        air = means.get("temp_air", unknown)
        self.lean = [(air[m] - middles[m]) / max(ranges[m], 1e-9) for m in range(12)]
        self.middles, self.ranges, self.fractions = list(middles), ranges, fractions

    def _anomalies_of_months(self, name: str, follows_clearness: bool) -> list[float]:
        purpose, when = Purpose[f"MONTHS_OF_{name.upper()}"], self.months.days[0].date
        own, clearness = (
            self.draws.months(purpose, when, GENERATOR["year_share"][1]),
            months_of_clearness(self.months, self.draws),
        )
        spreads = climate.positive(f"month_{name}_spread", self.terms)
        slopes = climate.linear(f"month_{name}_by_clearness", self.terms)
        widest = GENERATOR_CONSTANTS["WIDEST_MONTHS"]
        slopes = [follows_clearness * clamp(slope, -widest / 2, widest / 2) for slope in slopes]
        return [min(spreads[m], widest) * own[m] + slopes[m] * clearness[m] for m in range(12)]

    def _vary_between_years(self) -> None:
        warmer = self._anomalies_of_months("temperature", True)
        wider = self._anomalies_of_months("range", "temp_max" in self.given)
        moister = self._anomalies_of_months("humidity", self.measure in self.given)
        for m in range(12):
            fraction, change = clamp(self.fractions[m], 0, 1), clamp(moister[m], -0.95, 0.95)
            saturation = 1 + clamp(0.065 * warmer[m], -0.8, 0.8)
            self.middles[m] += warmer[m]
            self.ranges[m] *= 1 + clamp(wider[m], -0.7, 0.7)
            self.fractions[m] = fraction + change * fraction * (1 - fraction)
            if self.measure == "temp_dew":
                self.means[self.measure][m] += warmer[m] + 15 * change * (1 - fraction)
            elif self.measure == "vapor_pressure":
                self.means[self.measure][m] *= saturation * (1 + change * (1 - fraction))
            elif self.measure == "vapor_pressure_deficit":
                self.means[self.measure][m] *= saturation * (1 - change * fraction)

    def _anomalies(self, name: str, **departures: Numbers) -> list[float]:
        """Return a quantity's own persistent series, and its response to the departures of those before it."""
        each_day, terms = self.months.each_day, self.terms
        purpose = Purpose[f"DAYS_OF_{name.upper()}"]
        z = self.draws.days(purpose, self.months.days, climate.share(f"{name}_persistence", terms))
        if name == "temperature" and self.draws.seed is not None:
            skews = each_day(climate.linear("temperature_skew", terms))
            z = [x + clamp(skew, -0.2, 0.2) * (x**2 - 1) for x, skew in zip(z, skews, strict=True)]
        anomalies = [
            spread * x for spread, x in zip(each_day(climate.positive(f"{name}_spread", terms)), z, strict=True)
        ]
        for other, values in departures.items():
            slopes = each_day(climate.linear(f"{name}_by_{other}", terms))
            anomalies = [x + slope * y for x, slope, y in zip(anomalies, slopes, values, strict=True)]
        return anomalies

    def _varied(self, means: Numbers, anomalies: Numbers, ceilings: Numbers) -> list[float]:
        curve = self.months.curve(means)
        return [
            value
            for own, mean, ceiling in zip(self.months.slices, means, ceilings, strict=True)
            for value in vary_month(curve[own], anomalies[own], None, 0, ceiling, mean)
        ]

    def _draw_temperature(self) -> list[float]:
        months, anomalies = self.months, self._anomalies("temperature", clearness=self.clearness)
        rooms = months.each_day([clamp((x + 50) / 30, 0.3, 1) for x in self.middles])
        anomalies = [room * x if x < 0 else x for x, room in zip(anomalies, rooms, strict=True)]
        curve = months.curve([x - y for x, y in zip(self.middles, months.means(anomalies), strict=True)])
        return months.shifted([x + y for x, y in zip(curve, anomalies, strict=True)], self.middles)

    def _draw_range(self, middle: Numbers) -> list[float]:
        """Days are widened to meet their neighbours, as they must at midnight."""
        anomalies = self._anomalies("range", clearness=self.clearness, temperature=self.warmth)
        days = self._varied(self.ranges, anomalies, [8 + 1.5 * r for r in self.ranges])
        apart = (abs(middle[i] - middle[i - 1]) - (days[i] + days[i - 1]) / 2 for i in range(1, len(days)))
        gaps = [0, *(max(known_or(gap, 0), 0) for gap in apart), 0]
        widened = [nan if isnan(middle[i]) else r + max(gaps[i : i + 2]) for i, r in enumerate(days)]
        return self.months.scaled(widened, self.ranges)

    def _make_temperatures(self) -> None:
        months, by_day, lean = self.months, self.by_day, self.months.each_day(self.lean)
        extremes = list(zip(by_day["temp_max"], by_day["temp_min"], strict=True)) if "temp_max" in by_day else []
        middle = [(high + low) / 2 for high, low in extremes] or by_day.get("temp_air") or self._draw_temperature()
        self.warmth = [x / 3 for x in months.departures(middle, months.means(middle))]
        self.daily_range = [high - low for high, low in extremes] or self._draw_range(middle)
        if "temp_air" in by_day and not extremes:
            middle = [x - share * r for x, share, r in zip(middle, lean, self.daily_range, strict=True)]
        self.middle = list(middle)
        self.extremes = extremes or [(x + r / 2, x - r / 2) for x, r in zip(middle, self.daily_range, strict=True)]
        self.mean = by_day.get("temp_air") or [
            x + share * r for x, share, r in zip(middle, lean, self.daily_range, strict=True)
        ]

    def _make_humidity(self) -> None:
        months, measures = self.months, [self.measure] * len(self.middle)
        self.tracking = months.each_day(climate.share("vapor_tracking", self.terms))
        if self.measure in self.by_day:
            self.humidity = list(self.by_day[self.measure])
            self.fraction = list(map(as_fraction, measures, self.humidity, self.middle, self.daily_range))
            return
        departures = zip(months.departures(self.daily_range, self.ranges), months.each_day(self.ranges), strict=True)
        width = [known_or(3 * x / (r + 1), 0) for x, r in departures]
        anomalies = self._anomalies("humidity", clearness=self.clearness, temperature=self.warmth, range=width)
        self.fraction = self._varied([clamp(x, 0, 1) for x in self.fractions], anomalies, [1] * 12)
        self.humidity = list(map(from_fraction, measures, self.fraction, self.middle, self.daily_range))
        if self.measure != "relative_humidity":
            keep = months.shifted if self.measure == "temp_dew" else months.scaled
            self.humidity = keep(self.humidity, self.means[self.measure])

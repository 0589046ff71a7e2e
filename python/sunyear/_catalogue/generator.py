"""The weather generator's fields, and its numbers that are not fitted weights."""

from typing import Literal

FIELDS = ("ghi", "dni", "dhi", "temp_air", "temp_dew", "relative_humidity", "cloud", "infrared", "par")  # as in C
SCATTERS = ("worldwide", "bendt")


def usual_scatter(model: object) -> Literal["worldwide", "bendt"]:
    """A named model keeps the values that its seeds were released with."""
    return "worldwide" if model is None else "bendt"


GENERATOR_CONSTANTS = {
    # The km over which a day's random numbers lose all but 1/e of their correlation, from pairs of stations.
    "CLEARNESS_DISTANCE": 520,
    "TEMPERATURE_DISTANCE": 1500,
    "MONTHS_REACH_FURTHER": 1.5,  # times as far
    # The km at which the correlation of each of an hour's two waves is a half.
    "SHORT_BAND_DISTANCE": 20,
    "LONG_BAND_DISTANCE": 120,
    # How far a day's mean temperature lies above the middle of its extremes, as a share of their range.
    "USUAL_LEAN": -0.03,
    # The K by which a month is usually warmer for each MJ/m² a day that the month before had above the atmosphere.
    "USUAL_RESPONSE": 0.65,
    "WIDEST_MONTHS": 3.5,  # K: the standard deviation of a month's mean between years, in continental winters
    # The clearness index of the clearest hours with the sun overhead, at sea level, and what each km adds to it.
    "CLEAREST_HOUR": 0.84,
    "CLEARER_BY_KM": 0.025,
    # Hours about their expected values: their spread as a share of that of hours about their day's total. Totals from
    # cloud vary too little from day to day, and keep their values, so the hours make up for that too.
    "HOURS_FROM_CLOUD": 0.72,
    "HOURS_OF_KNOWN_DAYS": 0.35,
    "UNTOLD_BY_CLEARNESS": 0.3,  # what the day's clearness adds to the log of that spread
    "UNTOLD_PERSISTENCE": 0.7,  # from hour to hour
    # The share of their spread that clear days and hours lose in the dust belt, from Saudi Arabia's monthly statistics.
    "DAYS_CALMED_BY_DUST": 0.4,
    "HOURS_CALMED_BY_DUST": 0.65,
    "PAR_PER_JOULE": 1.96,  # µmol of photons in a joule of GHI: the median of 17 FLUXNET towers
}

"""The weather generator's fields, and its numbers that are not fitted weights."""

FIELDS = ("ghi", "dni", "dhi", "temp_air", "temp_dew", "relative_humidity", "cloud", "infrared", "par")  # as in C
SCATTERS = ("worldwide", "bendt")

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
    "PAR_PER_JOULE": 1.96,  # µmol of photons in a joule of GHI: the median of 17 FLUXNET towers
}

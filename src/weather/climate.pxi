# The generator's parameters. Each is a weighted sum of terms that describe a month's climate, so that the tropics, a
# desert and a boreal winter each vary in their own way. bench/fitting/fit_generator.py fits the weights.
#
# Uses means.pxi, engine/layout.pxd, maths/arrays.pxi, maths/vector_math.pxi, steps/months.pxi.

cdef enum:  # the terms. Each lies within a few units of 0, and is held to the range of the stations
    TERM_ONE
    TERM_LATITUDE
    TERM_TROPICS
    TERM_STORM_TRACK
    TERM_ELEVATION
    TERM_SUN
    TERM_CLEARNESS
    TERM_CLEARNESS_SQUARED
    TERM_YEARS_CLEARNESS
    TERM_CLEARNESS_BY_SUN
    TERM_CLEAREST_MONTH
    TERM_CLEAR_SUMMERS  # which tells a west coast from a monsoon or an interior
    TERM_TEMPERATURE
    TERM_HEAT
    TERM_FROST
    TERM_YEARS_TEMPERATURE
    TERM_SEASONS
    TERM_WARMING
    TERM_RANGE
    TERM_HUMIDITY
    TERM_CHANGEABILITY  # the log of the spread of temperature, as a network expects it from the other terms
    TERMS

cdef enum:
    # Hours have the terms before the year's clearness, and days of radiation those before temperature.
    TERMS_OF_HOURS = TERM_YEARS_CLEARNESS
    TERMS_OF_RADIATION = TERM_TEMPERATURE
    # A network reads those before the range, and then the other of range and humidity: whether it is known, the month's
    # and the year's.
    NETWORK_INPUTS = TERM_RANGE + 3
    NETWORK_UNITS = 12


cdef struct Climate:
    double terms[TERMS][12]
    const double* weights


cdef inline const double* generator_of(const Plan* plan) noexcept nogil:
    return GENERATOR if plan.generator == NULL else plan.generator


cdef inline double logistic_of(double x) noexcept nogil:
    return 1 / (1 + exp(-x))


cdef inline double sun_term(double extraterrestrial) noexcept nogil:
    return extraterrestrial * (1.0 / 30) - 1


cdef inline double clearness_term(double clearness) noexcept nogil:
    return 5 * clamp(clearness, 0.1, 0.8) - 2.5


cdef inline double temperature_term(double temperature) noexcept nogil:
    return clamp(temperature, -35, 38) * (1.0 / 15) - 1


cdef inline double range_term(double daily_range) noexcept nogil:
    return 0.2 * clamp(daily_range, 2, 22) - 2


cdef inline double humidity_term(double fraction) noexcept nogil:
    return 5 * clamp(fraction, 0.1, 0.97) - 3.5


cdef void describe_place(const Place* place, double* terms) noexcept nogil:
    """Give the terms before TERM_SUN."""
    terms[<int>TERM_ONE] = 1
    terms[<int>TERM_LATITUDE] = at_most(fabs(place.latitude), 70) / 45 - 1
    terms[<int>TERM_TROPICS] = at_least(1 - fabs(place.latitude) / 30, 0)
    terms[<int>TERM_STORM_TRACK] = at_least(1 - fabs(fabs(place.latitude) - 47) / 15, 0)
    terms[<int>TERM_ELEVATION] = clamp(place.elevation, 0, 3500) / 1000


cdef inline double in_dust_belt(const Place* place) noexcept nogil:
    """1 over the Sahara, the Sahel and Arabia, and 0 from 5° beyond them. No monthly mean tells dust from cloud."""
    cdef double longitude = place.longitude - 360 if place.longitude > 180 else place.longitude
    return clamp(0.2 * (16 - fabs(place.latitude - 21)), 0, 1) * clamp(0.2 * (43.5 - fabs(longitude - 21.5)), 0, 1)


cdef inline double dimmed_by_dust(double belt, double clearness) noexcept nogil:
    """Tell how far it is dust, and not cloud, that dims a sky. A dull one is cloudy even in the dust belt."""
    return belt * clamp(10 * (clearness - 0.48), 0, 1)


cdef void describe_radiation(
    const Plan* plan, const Place* place, const Months* months, const double* clearness, Climate* climate
) noexcept nogil:
    """A month whose clearness is unknown, or which is nearly dark, takes the year's."""
    cdef double of_place[TERM_SUN]
    cdef double mean_top = sum_of(months.mean_top, 12) / 12
    cdef double year, own, clearest, arrived = 0.5, offered = 1, summers = 0
    cdef int month, i
    climate.weights = generator_of(plan)
    describe_place(place, of_place)
    for i in range(<int>TERM_SUN):
        for month in range(12):
            climate.terms[i][month] = of_place[i]
    for month in range(12):
        arrived += known_or(clearness[month] * months.mean_top[month], 0)
        offered += select(clearness[month] == clearness[month], months.mean_top[month], 0)
    clearest = year = clearness_term(arrived / offered)
    for month in range(12):
        own = year + known_or(clearness_term(clearness[month]) - year, 0) * at_most(months.mean_top[month] / 3, 1)
        clearest = at_least(clearest, own)
        summers += (own - year) * clamp((months.mean_top[month] - mean_top) / 10, -1, 1)
        climate.terms[<int>TERM_SUN][month] = sun_term(months.mean_top[month])
        climate.terms[<int>TERM_CLEARNESS][month] = own
        climate.terms[<int>TERM_CLEARNESS_SQUARED][month] = own * own
        climate.terms[<int>TERM_CLEARNESS_BY_SUN][month] = own * sun_term(months.mean_top[month])
    for month in range(12):
        climate.terms[<int>TERM_YEARS_CLEARNESS][month] = year
        climate.terms[<int>TERM_CLEAREST_MONTH][month] = clearest
        climate.terms[<int>TERM_CLEAR_SUMMERS][month] = summers / 4


cdef double response_to_sun(const Months* months, const double* temperature, double* sun) noexcept nogil:
    """Return the K by which a month is warmer for each MJ/m² of the month before's sun. Few months give the usual.

    `sun` is left as that sun, less its mean over the months that are known.
    """
    cdef double mean = mean_of_known(temperature, 12), variation = 100, covariation = 100 * USUAL_RESPONSE
    cdef double mean_sun
    cdef int month
    for month in range(12):
        sun[month] = months.mean_top[(month + 11) % 12] + 0 * temperature[month]
    mean_sun = known_or(mean_of_known(sun, 12), 0)
    for month in range(12):
        sun[month] = months.mean_top[(month + 11) % 12] - mean_sun
        variation += known_or(sun[month] * sun[month] + 0 * temperature[month], 0)
        covariation += known_or(sun[month] * (temperature[month] - mean), 0)
    return covariation / variation


cdef void describe_temperature(const Months* months, const double* given, Climate* climate) noexcept nogil:
    """Unknown months follow the sun, so that a part of a year is not taken for a climate without seasons."""
    cdef double temperature[12]
    cdef double sun[12]
    cdef double response = response_to_sun(months, given, sun), mean = known_or(mean_of_known(given, 12), 15)
    cdef double year, own, before, following, coldest, warmest
    cdef int month
    for month in range(12):
        temperature[month] = known_or(given[month], mean + response * sun[month])
    year = coldest = warmest = sum_of(temperature, 12) / 12
    for month in range(12):
        coldest, warmest = at_most(coldest, temperature[month]), at_least(warmest, temperature[month])
    for month in range(12):
        own, before, following = temperature[month], temperature[(month + 11) % 12], temperature[(month + 1) % 12]
        climate.terms[<int>TERM_TEMPERATURE][month] = temperature_term(own)
        climate.terms[<int>TERM_HEAT][month] = clamp(own - 18, 0, 18) / 10
        climate.terms[<int>TERM_FROST][month] = clamp(-own, 0, 25) / 10
        climate.terms[<int>TERM_YEARS_TEMPERATURE][month] = temperature_term(year)
        climate.terms[<int>TERM_SEASONS][month] = at_most(warmest - coldest, 45) / 15 - 1
        climate.terms[<int>TERM_WARMING][month] = clamp((following - before) / 8, -2.5, 2.5)


cdef void weigh_terms(const Climate* climate, int row, int terms, Out sums) noexcept nogil:
    """Give each month the sum of its first `terms`, with the weights from `row` on."""
    cdef int month, i
    for month in range(12):
        sums[month] = 0
    for i in range(terms):
        for month in range(12):
            sums[month] += climate.weights[row + i] * climate.terms[i][month]


cdef void positive_parameter(const Climate* climate, int row, int terms, double* values) noexcept nogil:
    cdef int month
    weigh_terms(climate, row, terms, values)
    for month in range(12):
        values[month] = exp(values[month])


cdef void share_parameter(const Climate* climate, int row, int terms, double* values) noexcept nogil:
    cdef int month
    weigh_terms(climate, row, terms, values)
    for month in range(12):
        values[month] = logistic_of(values[month])


cdef void estimate_term(const Climate* climate, int row, const double* other, Out values) noexcept nogil:
    """Estimate a term by a layer of rectified units. `other` is the term of the range, or for that one of humidity.

    It is NaN where it is unknown. Each unit has its inputs' weights and then its own, and a constant comes last.
    """
    cdef const double* weights = climate.weights + row
    cdef double year = mean_of_known(other, 12)
    cdef double unit[12]
    cdef int month, number
    for month in range(12):
        values[month] = weights[<int>NETWORK_UNITS * (<int>NETWORK_INPUTS + 1)]
    for number in range(<int>NETWORK_UNITS):
        weigh_terms(climate, row + number * (<int>NETWORK_INPUTS + 1), TERM_RANGE, unit)
        for month in range(12):
            unit[month] += known_or(
                weights[<int>TERM_RANGE] + weights[<int>TERM_RANGE + 1] * other[month]
                + weights[<int>TERM_RANGE + 2] * year,
                0,
            )
            values[month] += weights[<int>NETWORK_INPUTS] * at_least(unit[month], 0)
        weights += <int>NETWORK_INPUTS + 1

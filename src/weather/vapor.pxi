# Water vapour, by FAO-56's equation 11, and the four measures of it that an input may be in.
#
# Uses engine/layout.pxd, maths/vector_math.pxi.

cdef inline double magnus(double temperature) noexcept nogil:
    """Return the log of the saturation vapour pressure over that at 0 °C."""
    return 17.27 * temperature / (temperature + 237.3)


cdef inline double saturation_pressure(double temperature) noexcept nogil:
    return 610.8 * exp_moderate(magnus(temperature))


cdef inline double dew_point_of(double temperature, double fraction) noexcept nogil:
    """It is never above the temperature, even by rounding. Air without vapour is given a trace."""
    cdef double dryness = at_least(-log(clamp(fraction, 0.001, 1)), 0)
    return temperature - (temperature + 237.3) * dryness / (17.27 - magnus(temperature) + dryness)


cdef inline double over_a_range(double daily_range) noexcept nogil:
    """Return a day's mean saturation vapour pressure over that at its mean temperature."""
    return 1 + 0.0002 * daily_range * daily_range


cdef void as_fractions(
    int measure, const double* values, const double* temperature, const double* daily_range, int count, Out fractions
) noexcept nogil:
    """Turn a measure into relative humidity from 0 to 1, or beyond if it is impossible. Hours have no `daily_range`."""
    cdef int i
    if measure == HUMIDITY:
        for i in range(count):
            fractions[i] = 0.01 * values[i]
    elif measure == TEMP_DEW:
        for i in range(count):
            fractions[i] = exp_moderate(magnus(values[i]) - magnus(temperature[i]))
    else:
        for i in range(count):
            fractions[i] = values[i] / saturation_pressure(temperature[i])
    if measure == VAPOR_DEFICIT and daily_range != NULL:
        for i in range(count):
            fractions[i] /= over_a_range(daily_range[i])
    if measure == VAPOR_DEFICIT:
        for i in range(count):
            fractions[i] = 1 - fractions[i]


cdef void from_fractions(
    int measure, const double* fractions, const double* temperature, const double* daily_range, int count, Out values
) noexcept nogil:
    cdef int i
    if measure == HUMIDITY:
        for i in range(count):
            values[i] = 100 * fractions[i]
    elif measure == TEMP_DEW:
        for i in range(count):
            values[i] = dew_point_of(temperature[i], fractions[i])
    elif measure == VAPOR_PRESSURE:
        for i in range(count):
            values[i] = fractions[i] * saturation_pressure(temperature[i])
    else:
        for i in range(count):
            values[i] = (1 - fractions[i]) * saturation_pressure(temperature[i]) * over_a_range(daily_range[i])

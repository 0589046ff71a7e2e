# Hours of humidity that go with those of temperature, and keep each day's mean in the measure that it was given in.
#
# Uses air_days.pxi, temperature_hours.pxi, vapor.pxi, engine/layout.pxd, maths/single.pxi, maths/vector_math.pxi.

# Where a block's hours go.
cdef struct AirHours:
    double* temperature
    double* dew
    double* humidity


# Relative humidity from 0 to 1, while it is brought to its days' means.
cdef struct Moisture "Moisture":
    float temperature[AIR_HOURS]
    float magnus[AIR_HOURS]
    float guess[AIR_HOURS]
    # The same with the days abreast, so that sums over a day vectorise:
    float guesses[AIR_HOURS]
    float temperatures[AIR_HOURS]
    # Each day's sum in the plan's measure, and the slope of that with its correction:
    float present[AIR_BLOCK]
    float slope[AIR_BLOCK]
    float wanted[AIR_BLOCK]
    float correction[AIR_BLOCK]
    Aligner aligner


cdef extern from *:
    ctypedef Moisture* MoistureOut "struct Moisture* __restrict"


cdef inline float magnus32(float temperature) noexcept nogil:
    return 17.27 * temperature / (temperature + 237.3)


cdef inline float depression32(float temperature, float exponent, float dryness) noexcept nogil:
    """Return how far the dew point lies below the temperature. `dryness` is -log of the relative humidity."""
    return (temperature + 237.3) * dryness / (17.27 - exponent + dryness)


cdef void guess_humidity32(
    const Diurnal* diurnal, const double* temperature, const float* level, const float* opening, const float* closing,
    const float* response, int count, MoistureOut moisture,
) noexcept nogil:
    cdef Py_ssize_t day, hour, at
    for at in range(24 * count):
        moisture.temperature[at] = <float>temperature[at]
        moisture.magnus[at] = magnus32(moisture.temperature[at])
    for day in range(count):
        for hour in range(24):
            moisture.guess[24 * day + hour] = (
                level[day] + opening[day] * diurnal.morning[hour] + closing[day] * diurnal.evening[hour]
                - response[day] * moisture.magnus[24 * day + hour]
            )
    for at in range(24 * count):
        moisture.guess[at] = exp32(moisture.guess[at])


cdef void guess_humidity(
    const Air* air, const Diurnal* diurnal, const double* month, const double* temperature, int first, int count,
    Moisture* moisture,
) noexcept nogil:
    """The vapour changes in straight lines from one noon to the next, and partly follows the temperature."""
    cdef double logs[AIR_BLOCK + 2]
    cdef double warmth[AIR_BLOCK + 2]
    cdef float level[AIR_BLOCK]
    cdef float opening[AIR_BLOCK]
    cdef float closing[AIR_BLOCK]
    cdef float response[AIR_BLOCK]
    cdef double own, share
    cdef int day
    for day in range(count + 2):
        logs[day] = log(clamp(air.fraction[first + day], 0.005, 1))
        warmth[day] = magnus(air.middle[first + day])
    for day in range(count):
        response[day] = <float>(1 - air.tracking[<int>month[first + day]])
    for day in range(count):
        share = response[day]
        own = logs[day + 1] + share * warmth[day + 1]
        level[day] = <float>own
        opening[day] = <float>clamp(0.5 * known_or(logs[day] + share * warmth[day] - own, 0), -0.4, 0.4)
        closing[day] = <float>clamp(0.5 * known_or(logs[day + 2] + share * warmth[day + 2] - own, 0), -0.4, 0.4)
    guess_humidity32(diurnal, temperature, level, opening, closing, response, count, moisture)


cdef void lay_abreast(const float* hours, int count, Out32 abreast) noexcept nogil:
    cdef Py_ssize_t day, hour
    if count < <int>AIR_BLOCK:
        memset(abreast, 0, <int>AIR_HOURS * sizeof(float))
    for day in range(count):
        for hour in range(24):
            abreast[hour * <int>AIR_BLOCK + day] = hours[24 * day + hour]


cdef inline void sum_humidity32(int measure, const Diurnal* diurnal, MoistureOut moisture) noexcept nogil:
    """A deficit counts as negative, so that it too grows with the correction."""
    cdef float present[AIR_BLOCK]
    cdef float slopes[AIR_BLOCK]
    cdef float slope, value, temperature, factor
    cdef Py_ssize_t hour, day, at
    for day in range(<int>AIR_BLOCK):
        present[day] = slopes[day] = 0
    for hour in range(24):
        for day in range(<int>AIR_BLOCK):
            at = hour * <int>AIR_BLOCK + day
            slope = moisture.guesses[at] * diurnal.taper[hour]
            value = moisture.guesses[at] + moisture.correction[day] * slope
            slope, value = select32(value < 1, slope, 0), at_most32(value, 1)
            if measure == TEMP_DEW:
                temperature = moisture.temperatures[at]
                temperature -= depression32(temperature, magnus32(temperature), -log32(value, value - 1))
                slope *= (temperature + 237.3) * (temperature + 237.3) / (17.27 * 237.3 * at_least32(value, 1e-9))
                value = temperature + 0 * value
            elif measure != HUMIDITY:
                factor = 610.8 * exp32(magnus32(moisture.temperatures[at]))
                slope, value = slope * factor, (value - 1 if measure == VAPOR_DEFICIT else value) * factor
            present[day] += value
            slopes[day] += slope
    for day in range(<int>AIR_BLOCK):
        moisture.present[day], moisture.slope[day] = present[day], slopes[day]


cdef bint step_corrections32(int measure, const Diurnal* diurnal, MoistureOut moisture) noexcept nogil:
    """Take a step of Newton's method, and return whether any day moved. One that has arrived rests."""
    cdef float step
    cdef uint32_t moving = 0
    cdef Py_ssize_t day
    if measure == HUMIDITY:  # each gets a loop of its own
        sum_humidity32(HUMIDITY, diurnal, moisture)
    elif measure == TEMP_DEW:
        sum_humidity32(TEMP_DEW, diurnal, moisture)
    elif measure == VAPOR_PRESSURE:
        sum_humidity32(VAPOR_PRESSURE, diurnal, moisture)
    else:
        sum_humidity32(VAPOR_DEFICIT, diurnal, moisture)
    for day in range(<int>AIR_BLOCK):
        step = clamp32((moisture.wanted[day] - moisture.present[day]) / at_least32(moisture.slope[day], 1e-9), -0.4, 1)
        step = select32(moisture.slope[day] > 0, step, at_most32(step, 0))  # a saturated day can take no more
        step = select32(moisture.correction[day] + step < -0.95, -0.95 - moisture.correction[day], step)
        step = select32(fabsf(step) > 2e-6, step, 0)
        moving |= bits32(step)
        moisture.correction[day] += step
    return moving != 0


cdef void finish_humidity32(
    const Diurnal* diurnal, const Moisture* moisture, const double* temperature, int count, Out humidity, Out dew
) noexcept nogil:
    cdef float fraction[AIR_HOURS]
    cdef float dryness[AIR_HOURS]
    cdef Py_ssize_t day, hour, at
    for day in range(count):
        for hour in range(24):
            at = 24 * day + hour
            fraction[at] = at_most32(moisture.guess[at] * (1 + moisture.correction[day] * diurnal.taper[hour]), 1)
    for at in range(24 * count):  # the logarithm does not keep a NaN
        dryness[at] = at_least32(0 * fraction[at] - log32(fraction[at], fraction[at] - 1), 0)
    for at in range(24 * count):
        humidity[at] = 100 * fraction[at]
        dew[at] = temperature[at] - depression32(moisture.temperature[at], moisture.magnus[at], dryness[at])


cdef void draw_humidity_hours(
    int measure, const Air* air, const Diurnal* diurnal, const double* month, int first, int count, AirHours* hours
) noexcept nogil:
    cdef double scale = 0.24 if measure == HUMIDITY else -24 if measure == VAPOR_DEFICIT else 24
    cdef Moisture moisture
    cdef int day, _round
    for day in range(<int>AIR_BLOCK):
        moisture.wanted[day], moisture.correction[day] = NAN, 0
    for day in range(count):
        moisture.wanted[day] = <float>(scale * air.humidity.days[first + day + 1])
    guess_humidity(air, diurnal, month, hours.temperature, first, count, &moisture)
    lay_abreast(moisture.guess, count, moisture.guesses)
    if measure != HUMIDITY:
        lay_abreast(moisture.temperature, count, moisture.temperatures)
    for _round in range(24):
        if not step_corrections32(measure, diurnal, &moisture):
            break
    finish_humidity32(diurnal, &moisture, hours.temperature, count, hours.humidity, hours.dew)


cdef void convert_humidity_hours(int measure, const double* given, int count, AirHours* hours) noexcept nogil:
    """For `count` hours that were given. No air holds more than saturation."""
    cdef int at
    as_fractions(measure, given, hours.temperature, NULL, count, hours.humidity)
    if measure == TEMP_DEW:
        for at in range(count):
            hours.dew[at] = at_most(given[at], hours.temperature[at])
    else:
        from_fractions(TEMP_DEW, hours.humidity, hours.temperature, NULL, count, hours.dew)
    if measure == HUMIDITY:
        memcpy(hours.humidity, given, count * sizeof(double))
    else:
        for at in range(count):
            hours.humidity[at] = 100 * clamp(hours.humidity[at], 0, 1)

# Hours of temperature and humidity from their days. A day's hours reach its extremes, keep its means, and meet the next
# day's at midnight. Uses air_days.pxi and vapor.pxi.

cdef enum:
    AIR_BLOCK = 16  # days
    AIR_HOURS = 384


# The way of the temperature through a day, as a share of its range. It changes only a few times a year.
cdef struct Diurnal "Diurnal":
    float shape[24]
    float opening[24]  # the say that the first midnight has in each hour
    float closing[24]
    float taper[24]  # the share of a correction that each hour takes, so that midnight stays as it is
    float morning[24]  # from 1 at the first midnight to 0 at noon
    float evening[24]
    double at_midnight
    int coldest  # the hours of the extremes
    int warmest
    Aligner aligner


cdef struct AirHours "AirHours":
    double temperature[AIR_HOURS]
    double dew[AIR_HOURS]
    double humidity[AIR_HOURS]
    Aligner aligner


# Relative humidity from 0 to 1, while it is brought to its days' means.
cdef struct Moisture "Moisture":
    float magnus[AIR_HOURS]
    float guess[AIR_HOURS]
    float fraction[AIR_HOURS]
    float measured[AIR_HOURS]  # the same in the plan's measure
    float slope[AIR_HOURS]  # of that, with the day's correction
    float wanted[AIR_BLOCK]
    float correction[AIR_BLOCK]
    Aligner aligner


cdef extern from *:
    ctypedef Diurnal* DiurnalOut "struct Diurnal* __restrict"
    ctypedef Moisture* MoistureOut "struct Moisture* __restrict"


cdef inline double diurnal_shape(double since_coldest, double rise) noexcept nogil:
    """A rise that slows toward the afternoon, and a fall that is steepest around sunset."""
    cdef double hours = since_coldest + select(since_coldest < 0, 24, 0)
    cdef double up = hours / rise, down = (hours - rise) / (24 - rise)
    return select(hours <= rise, 1 - (1 - up) * (1 - up) * (1 + up), (1 - down * down) / (1 + 6 * down * down))


cdef void start_diurnal(double moment, DiurnalOut diurnal) noexcept nogil:
    cdef int hour
    diurnal.coldest = diurnal.warmest = -1
    for hour in range(24):
        diurnal.taper[hour] = <float>at_most((12 - fabs(hour - 11.5)) / 3, 1)
        diurnal.morning[hour] = <float>at_least(1 - (hour + moment) / 12, 0)
        diurnal.evening[hour] = <float>at_least((hour + moment) / 12 - 1, 0)


cdef void lay_diurnal(int coldest, int warmest, double moment, DiurnalOut diurnal) noexcept nogil:
    """On a clock far from solar time, the warmest hour may come first."""
    cdef double first = min(coldest, warmest), last = max(coldest, warmest), rise = (warmest - coldest + 24) % 24
    cdef int hour
    diurnal.coldest, diurnal.warmest = coldest, warmest
    diurnal.at_midnight = diurnal_shape(-moment - coldest, rise)
    for hour in range(24):
        diurnal.shape[hour] = <float>diurnal_shape(hour - coldest, rise)
        diurnal.opening[hour] = <float>at_least((first - hour) / (first + moment), 0)
        diurnal.closing[hour] = <float>at_least((hour - last) / at_least(24 - moment - last, 1), 0)


cdef inline int hour_nearest(double time) noexcept nogil:
    cdef double hour = nearest(time)
    return <int>(hour - 24 * nearest((hour - 11.5) * (1.0 / 24)))


cdef inline double lift_at_midnight(const Air* air, const Diurnal* diurnal, int own, int other) noexcept nogil:
    """Return how far above its shape a day must lie to meet the `other`, as a share of its range."""
    cdef double high = air.high.days[own], low = air.low.days[own]
    cdef double other_high = known_or(air.high.days[other], high), other_low = known_or(air.low.days[other], low)
    cdef bint own_high = (diurnal.coldest < diurnal.warmest) == (own < other)  # is nearest that midnight
    cdef double share = diurnal.at_midnight
    cdef double midnight = share * select(own_high, high, other_high) + (1 - share) * select(own_high, other_low, low)
    midnight = clamp(clamp(midnight, other_low, other_high), low, high)
    return (midnight - low) / at_least(high - low, 1e-9) - share


cdef inline float sum_of_day32(const float* hours) noexcept nogil:
    cdef float eighth[8]
    cdef int i
    for i in range(8):
        eighth[i] = hours[i] + hours[i + 8] + hours[i + 16]
    return ((eighth[0] + eighth[4]) + (eighth[2] + eighth[6])) + ((eighth[1] + eighth[5]) + (eighth[3] + eighth[7]))


cdef inline void shape_day32(const Diurnal* diurnal, float opening, float closing, Out32 shares) noexcept nogil:
    cdef int hour
    for hour in range(24):
        shares[hour] = clamp32(
            diurnal.shape[hour] + opening * diurnal.opening[hour] + closing * diurnal.closing[hour], 0, 1
        )


cdef void bend_to_mean32(const Diurnal* diurnal, float mean, Out32 shares) noexcept nogil:
    """Raise or lower the hours between the extremes. One bend can do only so much without passing them."""
    cdef float room[24]
    cdef float bend
    cdef int hour, _round
    for _round in range(12):
        for hour in range(24):
            room[hour] = shares[hour] * (1 - shares[hour]) * diurnal.taper[hour]
        bend = (24 * mean - sum_of_day32(shares)) / at_least32(sum_of_day32(room), 1e-9)
        for hour in range(24):
            shares[hour] += clamp32(bend, -0.9, 0.9) * room[hour]
        if not fabsf(bend) > 0.9:
            return


cdef void draw_temperature_hours(
    const Air* air, const Months* months, const double* lag, double noon, double moment, int first, int count,
    Diurnal* diurnal, Out hours,
) noexcept nogil:
    """The coldest hour is that of sunrise, and the warmest is 2.5 hours after noon."""
    cdef float shares[24]
    cdef int coldest[AIR_BLOCK]
    cdef int warmest[AIR_BLOCK]
    cdef double low, daily_range, mean
    cdef int day, hour, row
    for day in range(count):
        coldest[day] = hour_nearest(noon - lag[first + day] - clamp(0.5 * months.length[first + day], 3, 9) - moment)
        warmest[day] = hour_nearest(noon - lag[first + day] + 2.5 - moment)
    for day in range(count):
        row = first + day + 1
        if coldest[day] != diurnal.coldest or warmest[day] != diurnal.warmest:
            lay_diurnal(coldest[day], warmest[day], moment, diurnal)
        low, daily_range = air.low.days[row], air.high.days[row] - air.low.days[row]
        shape_day32(
            diurnal, <float>lift_at_midnight(air, diurnal, row, row - 1),
            <float>lift_at_midnight(air, diurnal, row, row + 1), shares,
        )
        if air.mean.step != ABSENT and air.mean.days[row] == air.mean.days[row]:
            mean = (air.mean.days[row] - low) / at_least(daily_range, 1e-9)
            bend_to_mean32(diurnal, <float>clamp(mean, 0.1, 0.9), shares)
        for hour in range(24):
            hours[24 * day + hour] = low + daily_range * shares[hour]


cdef void guess_humidity32(
    const Diurnal* diurnal, const double* temperature, const float* level, const float* opening, const float* closing,
    const float* response, int count, MoistureOut moisture,
) noexcept nogil:
    cdef Py_ssize_t day, hour, at
    for at in range(24 * count):
        moisture.magnus[at] = 17.27 * <float>temperature[at] / (<float>temperature[at] + 237.3)
    for day in range(count):
        for hour in range(24):
            moisture.guess[24 * day + hour] = exp32(
                level[day] + opening[day] * diurnal.morning[hour] + closing[day] * diurnal.evening[hour]
                - response[day] * moisture.magnus[24 * day + hour]
            )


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


cdef inline float dew_point_depression32(float temperature, float exponent, float fraction) noexcept nogil:
    """`exponent` is Magnus's."""
    cdef float dryness = at_least32((fraction - fraction) - log32(fraction, fraction - 1), 0)
    return (temperature + 237.3) * dryness / (17.27 - exponent + dryness)


cdef void measure_humidity32(int measure, const double* temperature, int hours, MoistureOut moisture) noexcept nogil:
    """Give `measured` and `slope` in another measure than relative humidity. A deficit counts as negative."""
    cdef float dew, saturation, whole = 1 if measure == VAPOR_DEFICIT else 0
    cdef Py_ssize_t at
    if measure == TEMP_DEW:
        for at in range(hours):
            dew = <float>temperature[at]
            dew -= dew_point_depression32(dew, moisture.magnus[at], moisture.fraction[at])
            moisture.measured[at] = dew
            moisture.slope[at] *= (dew + 237.3) * (dew + 237.3) / (4098.171 * moisture.fraction[at])
    else:
        for at in range(hours):
            saturation = 610.8 * exp32(moisture.magnus[at])
            moisture.measured[at] = (moisture.fraction[at] - whole) * saturation
            moisture.slope[at] *= saturation


cdef void sum_days32(const float* hours, int count, Out32 sums) noexcept nogil:
    """The hours are folded to four first, so that both loops vectorise."""
    cdef float parts[4 * AIR_BLOCK]
    cdef const float* day
    cdef Py_ssize_t number, i
    for number in range(count):
        day = hours + 24 * number
        for i in range(4):
            parts[4 * number + i] = (day[i] + day[i + 4]) + (day[i + 8] + day[i + 12]) + (day[i + 16] + day[i + 20])
    for number in range(count):
        sums[number] = (parts[4 * number] + parts[4 * number + 2]) + (parts[4 * number + 1] + parts[4 * number + 3])


cdef void correct_humidity32(const Diurnal* diurnal, int count, MoistureOut moisture) noexcept nogil:
    cdef float slope, fraction
    cdef Py_ssize_t day, hour, at
    for day in range(count):
        for hour in range(24):
            at = 24 * day + hour
            slope = moisture.guess[at] * diurnal.taper[hour]
            fraction = moisture.guess[at] + moisture.correction[day] * slope
            moisture.fraction[at] = at_most32(fraction, 1)
            moisture.slope[at] = select32(fraction < 1, slope, 0)


cdef void keep_humidity32(
    int measure, const Diurnal* diurnal, const double* temperature, int count, Moisture* moisture
) noexcept nogil:
    """Newton's method finds each day's correction. A day that has found it rests, whatever the others do."""
    cdef float present[AIR_BLOCK]
    cdef float slope[AIR_BLOCK]
    cdef float step, short_by
    cdef int day, moving, _round
    for day in range(count):
        moisture.correction[day] = 0
    for _round in range(24):
        correct_humidity32(diurnal, count, moisture)
        if measure != HUMIDITY:
            measure_humidity32(measure, temperature, 24 * count, moisture)
        sum_days32(&moisture.fraction[0] if measure == HUMIDITY else &moisture.measured[0], count, present)
        sum_days32(moisture.slope, count, slope)
        moving = 0
        for day in range(count):
            short_by = moisture.wanted[day] - present[day]
            step = clamp32(short_by / at_least32(slope[day], 1e-9), -0.4, select32(slope[day] > 0, 1, 0))
            step = at_least32(step, -0.95 - moisture.correction[day])
            moving += fabsf(step) > 1e-6
            moisture.correction[day] += select32(fabsf(step) > 1e-6, step, 0)
        if not moving:
            return


cdef void finish_humidity32(
    const Moisture* moisture, const double* temperature, int hours, Out humidity, Out dew
) noexcept nogil:
    cdef Py_ssize_t at
    for at in range(hours):
        humidity[at] = 100 * moisture.fraction[at]
        dew[at] = temperature[at] - dew_point_depression32(
            <float>temperature[at], moisture.magnus[at], moisture.fraction[at]
        )


cdef void draw_humidity_hours(
    int measure, const Air* air, const Diurnal* diurnal, const double* month, int first, int count, AirHours* hours
) noexcept nogil:
    cdef double scale = 0.24 if measure == HUMIDITY else -24 if measure == VAPOR_DEFICIT else 24
    cdef Moisture moisture
    cdef int day
    for day in range(count):
        moisture.wanted[day] = <float>(scale * air.humidity.days[first + day + 1])
    guess_humidity(air, diurnal, month, hours.temperature, first, count, &moisture)
    keep_humidity32(measure, diurnal, hours.temperature, count, &moisture)
    finish_humidity32(&moisture, hours.temperature, 24 * count, hours.humidity, hours.dew)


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

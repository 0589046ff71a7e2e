# Hours of temperature from their days. A day's hours reach its extremes, keep its mean, and meet the next day's at
# midnight.
#
# Uses air_days.pxi, engine/layout.pxd, maths/single.pxi, maths/vector_math.pxi, steps/months.pxi.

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


cdef extern from *:
    ctypedef Diurnal* DiurnalOut "struct Diurnal* __restrict"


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
        diurnal.opening[hour] = <float>at_least((first - hour) / at_least(first + moment, 0.5), 0)
        diurnal.closing[hour] = <float>at_least((hour - last) / at_least(24 - moment - last, 1), 0)


cdef inline int hour_nearest(double time) noexcept nogil:
    cdef double hour = nearest(time)
    return <int>(hour - 24 * nearest((hour - 11.5) * (1.0 / 24)))


cdef inline double at_midnight(
    const double* high, const double* low, Py_ssize_t own, Py_ssize_t other, bint high_is_nearer, double usual
) noexcept nogil:
    """Return how far above its lowest a day must be to meet the `other`. `usual` is that as a share of the way."""
    cdef double other_high = known_or(high[other], high[own]), other_low = known_or(low[other], low[own])
    cdef double upper = select(high_is_nearer, high[own], other_high)
    cdef double lower = select(high_is_nearer, other_low, low[own])
    return clamp(clamp(lower + usual * (upper - lower), other_low, other_high), low[own], high[own]) - low[own]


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


cdef void shape_days(const Air* air, const Diurnal* diurnal, int first, int count, Out hours) noexcept nogil:
    """For days that have their extremes in the same hours."""
    cdef const double* high = &air.high.days[first + 1]
    cdef const double* low = &air.low.days[first + 1]
    cdef const double* mean = &air.mean.days[first + 1]
    cdef bint evening_is_high = diurnal.coldest < diurnal.warmest
    cdef double inverse, usual = diurnal.at_midnight
    cdef float opening[AIR_BLOCK]
    cdef float closing[AIR_BLOCK]
    cdef float shares[AIR_HOURS]
    cdef Py_ssize_t day, hour
    for day in range(count):
        inverse = 1 / at_least(high[day] - low[day], 1e-9)
        opening[day] = <float>(at_midnight(high, low, day, day - 1, not evening_is_high, usual) * inverse - usual)
        closing[day] = <float>(at_midnight(high, low, day, day + 1, evening_is_high, usual) * inverse - usual)
    for day in range(count):
        shape_day32(diurnal, opening[day], closing[day], &shares[24 * day])
    for day in range(0 if air.mean.step == ABSENT else count):
        if mean[day] == mean[day]:
            inverse = 1 / at_least(high[day] - low[day], 1e-9)
            bend_to_mean32(diurnal, <float>clamp((mean[day] - low[day]) * inverse, 0.1, 0.9), &shares[24 * day])
    for day in range(count):
        for hour in range(24):
            hours[24 * day + hour] = low[day] + (high[day] - low[day]) * shares[24 * day + hour]


cdef void draw_temperature_hours(
    const Air* air, const Months* months, const double* lag, double noon, double moment, int first, int count,
    Diurnal* diurnal, double* hours,
) noexcept nogil:
    """The coldest hour is that of sunrise, and the warmest is 2.5 hours after noon."""
    cdef int coldest[AIR_BLOCK]
    cdef int warmest[AIR_BLOCK]
    cdef int day, start, stop = 0
    for day in range(count):
        coldest[day] = hour_nearest(noon - lag[first + day] - clamp(0.5 * months.length[first + day], 3, 9) - moment)
        warmest[day] = hour_nearest(noon - lag[first + day] + 2.5 - moment)
    while stop < count:
        start = stop
        if coldest[start] != diurnal.coldest or warmest[start] != diurnal.warmest:
            lay_diurnal(coldest[start], warmest[start], moment, diurnal)
        while stop < count and coldest[stop] == coldest[start] and warmest[stop] == warmest[start]:
            stop += 1
        shape_days(air, diurnal, first + start, stop - start, hours + 24 * start)

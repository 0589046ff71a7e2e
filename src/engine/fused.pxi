# Zhang and Huang's model in fewer passes. Its arithmetic is so light that the general ones, to light,
# check, evaluate and clip, would take most of the time.

cdef inline const double* rounded_down(const double* values, size_t alignment) noexcept nogil:
    return <const double*>(<size_t>values & ~(alignment - 1))


cdef inline uint64_t suspects(const Rows* weather, Py_ssize_t start, Py_ssize_t count, size_t alignment) noexcept nogil:
    """Return a word whose top bit is set if an input may be impossible.

    Each series is read from up to 7 rows early, at an aligned address, since loads that straddle cache lines are slow.
    """
    cdef const double* cloud = rounded_down(weather.series[CLOUD] + start, alignment)
    cdef const double* temp = rounded_down(weather.series[TEMP_AIR] + start, alignment)
    cdef const double* humidity = rounded_down(weather.series[HUMIDITY] + start, alignment)
    cdef const double* wind = rounded_down(weather.series[WIND_SPEED] + start, alignment)
    cdef double hottest = HIGHEST[<int>TEMP_AIR]
    cdef uint64_t signs = 0
    cdef Py_ssize_t i
    for i in range(count):
        signs |= (
            bits(cloud[i] - cloud[i] * cloud[i]) | bits(hottest * hottest - temp[i] * temp[i])
            | bits(humidity[i]) | bits(HIGHEST[<int>HUMIDITY] - humidity[i])
            | bits(wind[i]) | bits(HIGHEST[<int>WIND_SPEED] - wind[i])
        )
    return signs


cdef inline void raise_sun(
    const Days* days, const Twilight* twilight, int day, int start, int stop, Out sun, Out lit
) noexcept nogil:
    """Like light_hours, but night is any value up to 0, and `lit` is set only where it is not 1."""
    cdef double level = days.level[day]
    cdef double cos_lag = days.calendar.cos_lag[day] * days.swing[day] * SMEAR_1
    cdef double sin_lag = days.calendar.sin_lag[day] * days.swing[day] * SMEAR_1
    cdef int hour
    for hour in range(start, stop):
        sun[hour] = level + cos_hour_angle(days.site, hour, cos_lag, sin_lag)
    sun[twilight.dawn.hour[day]] = twilight.dawn.sun[day]
    sun[twilight.dusk.hour[day]] = twilight.dusk.sun[day]
    lit[twilight.dawn.hour[day]] = twilight.dawn.lit[day]
    lit[twilight.dusk.hour[day]] = twilight.dusk.lit[day]


cdef inline uint64_t zhang_huang_days(
    const double* c, const Days* days, const Twilight* twilight, int first, int count, int start, int stop,
    const Rows* weather, double* sun, double* lit, Out out,
) noexcept nogil:
    """Compute the hours from `start` to `stop` of each day. The others are night. Return their suspects."""
    cdef const double* cloud = weather.series[CLOUD] + 24 * first
    cdef const double* temp = weather.series[TEMP_AIR] + 24 * first
    cdef const double* humidity = weather.series[HUMIDITY] + 24 * first
    cdef const double* wind = weather.series[WIND_SPEED] + 24 * first
    # Against a literal 0, GCC spends two instructions on what one maximum does.
    cdef double zero = 0 * days.site.cos_lat
    cdef double normal, value
    cdef uint64_t signs = 0
    cdef Py_ssize_t day, hour, i
    for day in range(count):
        signs |= suspects(weather, 24 * (first + day), 24, 64)  # the wait for memory overlaps the next line
        raise_sun(days, twilight, first + <int>day, start, stop, sun + 24 * day, lit + 24 * day)
    for day in range(count):
        normal = days.calendar.normal[first + day]
        for hour in range(start):
            out[24 * day + hour] = 0
        for hour in range(start, stop):
            i = 24 * day + hour
            value = c[6] * lit[i] + sun[i] * zhang_huang_sky(c, cloud[i], temp[i] - temp[i - 3], humidity[i], wind[i])
            out[i] = select(sun[i] > zero, clamp(value, zero, normal * sun[i]), 0)
        for hour in range(stop, 24):
            out[24 * day + hour] = 0
    for day in range(count):
        lit[24 * day + twilight.dawn.hour[first + day]] = lit[24 * day + twilight.dusk.hour[first + day]] = 1
    return signs


cdef inline bint lit_within(const Twilight* twilight, int first, int count, int start, int stop) noexcept nogil:
    cdef int day, signs = 0
    for day in range(first, first + count):
        signs |= (
            (twilight.dawn.hour[day] - start) | (stop - 1 - twilight.dusk.hour[day])
            | (twilight.dusk.hour[day] - twilight.dawn.hour[day] - 1)
        )
    return signs >= 0


cdef bint fused_zhang_huang(
    const double* coefficients, const Days* days, const Twilight* twilight, int first, const Rows* weather, Out out
) noexcept nogil:
    """Fill the block's hours from day `first` on, clipped. Return whether its weather needs a closer look.

    The day before `first` must be readable.
    """
    cdef double c[7]
    cdef double sun[HOURS]
    cdef double lit[HOURS]
    cdef uint64_t signs = 0
    cdef int i, count
    for i in range(7):
        c[i] = coefficients[i] / coefficients[7] * (1355 if i < 6 else 1)
    for i in range(<int>HOURS):
        lit[i] = 1
    while first < days.count:
        count = min(days.count - first, WEEK)
        # Constant bounds let the compiler unroll each case. Most days of most sites fit the first.
        if lit_within(twilight, first, count, 4, 20):
            signs |= zhang_huang_days(c, days, twilight, first, count, 4, 20, weather, sun, lit, out + 24 * first)
        else:
            signs |= zhang_huang_days(c, days, twilight, first, count, 0, 24, weather, sun, lit, out + 24 * first)
        first += count
    return (signs | suspects(weather, 24 * days.count - 8, 8, 8)) >> 63

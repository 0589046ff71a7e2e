# Evaluating an hourly equation over a week. Their arithmetic is so light that separate passes to light, check,
# evaluate and clip would take most of the time, so each equation is compiled into one loop that does all four.
# `Hourly` is a type for each equation, which the build lists; an argument of that type only says which.
#
# Uses checks.pxi, layout.pxd, plan.pxi, run.pxi, maths/single.pxi, maths/vector_math.pxi, sun/daylight.pxi,
# sun/hours.pxi.

# Also in float32.
cdef inline uint64_t beyond(unsigned inputs, int input, const Rows* weather, Py_ssize_t i) noexcept nogil:
    """Return a word whose top bit is set if the value may be impossible. All but `i` is known when compiling."""
    cdef double value, low = LOWEST[input], high = <double>highest(input, HOUR)
    if not has(inputs, input):
        return 0
    value = weather.series[input][i]
    if low == 0:
        return bits(value - value * value) if high == 1 else bits(value) | bits(high - value)
    return bits(high * high - value * value) if low <= -high else bits(value - low) | bits(high - value)


# Also in float32.
cdef inline uint64_t suspect(unsigned inputs, const Rows* weather, Py_ssize_t i) noexcept nogil:
    return (
        beyond(inputs, SUNSHINE, weather, i) | beyond(inputs, TEMP_AIR, weather, i)
        | beyond(inputs, CLOUD, weather, i) | beyond(inputs, HUMIDITY, weather, i)
        | beyond(inputs, WIND_SPEED, weather, i) | beyond(inputs, PRECIPITATION, weather, i)
        | beyond(inputs, PRESSURE, weather, i) | beyond(inputs, VAPOR_PRESSURE, weather, i)
    )


# A word for each lane of a vector, so that a day ends without a sum across them. A top bit marks a suspect value.
cdef struct Watch:
    uint64_t doubles[8]
    uint32_t singles[8]


cdef inline void watch_day(unsigned inputs, const AnyRows* weather, Py_ssize_t first, Watch* watch) noexcept nogil:
    cdef Py_ssize_t i, lane
    for lane in range(8):
        i = first + lane
        if AnyRows is Rows:
            watch.doubles[lane] |= suspect(inputs, weather, i) | suspect(inputs, weather, i + 8)
            watch.doubles[lane] |= suspect(inputs, weather, i + 16)
        else:
            watch.singles[lane] |= suspect32(inputs, weather, i) | suspect32(inputs, weather, i + 8)
            watch.singles[lane] |= suspect32(inputs, weather, i + 16)


cdef inline bint saw_suspect(const Watch* watch) noexcept nogil:
    cdef uint64_t signs = 0
    cdef int lane
    for lane in range(8):
        signs |= watch.doubles[lane] | <uint64_t>watch.singles[lane] << 32
    return signs >> 63


# Also in float32.
cdef inline Hour hour_of(const Days* days, int day, int hour, double sun, double lit) noexcept nogil:
    """What an equation does not use is never computed."""
    cdef const Site* site = days.site
    return Hour(
        sun, lit, sun * days.calendar.normal[day], site.pressure * site.pressure,
        site.sin_hour[hour] * days.calendar.cos_lag[day] + site.cos_hour[hour] * days.calendar.sin_lag[day],
        solar_time(<double>hour + 0.5 + days.calendar.lag[day] - site.noon), days.calendar.number[day],
    )


# Also in float32.
cdef inline bint sweep_window(
    const Hourly* which, const double* c, const Days* days, const ExactTwilight* twilight, int first, int count,
    int start, int stop, const AnyRows* weather, bint clip, Out out,
) noexcept nogil:
    """Compute the hours from `start` to `stop` of each day. The others are night."""
    cdef double sun[HOURS]
    cdef double lit[HOURS]
    cdef Watch watch
    cdef unsigned inputs = EQUATIONS[equation_of(which)].readable
    cdef double ceiling, value, floor = 0 if clip else -INFINITY
    cdef Py_ssize_t day, hour, i
    for day in range(count):
        raise_sun(days, twilight, first + <int>day, start, stop - start, &sun[24 * day + start], &lit[24 * day + start])
    memset(&watch, 0, sizeof(Watch))
    for day in range(count):
        # Checked day by day, the weather arrives from memory while the day before is still being computed.
        watch_day(inputs, weather, 24 * day, &watch)
        ceiling = days.calendar.normal[first + day] if clip else INFINITY
        for hour in range(start):
            out[24 * day + hour] = 0
        for hour in range(start, stop):
            i = 24 * day + hour
            value = hourly_value(which, c, hour_of(days, first + <int>day, <int>hour, sun[i], lit[i]), weather, i)
            out[i] = select(sun[i] > 0, clamp(value, floor, ceiling * sun[i]), 0)
        for hour in range(stop, 24):
            out[24 * day + hour] = 0
    return saw_suspect(&watch)


# Also in float32.
cdef bint sweep_days(
    const Hourly* which, const Exact* coefficients, const Days* days, const ExactTwilight* twilight, int first,
    int count, const AnyRows* rows, bint clip, Out out,
) noexcept nogil:
    cdef const Equation* equation = &EQUATIONS[equation_of(which)]
    # Copies that nothing else can point to stay in registers.
    cdef AnyRows weather = rows[0]
    cdef double c[MOST_HOURLY_COEFFICIENTS]
    cdef int i
    for i in range(equation.count):
        c[i] = <double>coefficients[i]
    # Constant bounds let the compiler unroll each case. Most days of most sites fit the first.
    if lit_within(twilight, first, count, EARLIEST, EARLIEST + DAYTIME):
        return sweep_window(which, c, days, twilight, first, count, EARLIEST, EARLIEST + DAYTIME, &weather, clip, out)
    return sweep_window(which, c, days, twilight, first, count, 0, 24, &weather, clip, out)


cdef inline bint sweep_week(
    const Hourly* which, const double* c, const Days* days, const Twilight* twilight, int first, int count,
    const AnyRows* rows, bint clip, Output out,
) noexcept nogil:
    """Fill the hours of the block's days from `first` on. Return whether their weather needs a closer look."""
    if out.single:
        return sweep_days32(which, c, days, twilight, first, count, rows, clip, <Out32>out.data)
    return sweep_days(which, c, days, twilight, first, count, rows, clip, <Out>out.data)


cdef double sweep_hour(
    const Hourly* which, const double* c, const Days* days, int hour, const Hours* sky, const Rows* rows, bint clip
) noexcept nogil:
    """One hour of a block of one day."""
    cdef double value
    if not sky.sun[hour] > 0:
        return 0
    value = hourly_value(which, c, hour_of(days, 0, hour, sky.sun[hour], sky.lit[hour]), rows, 0)
    return clamp(value, 0, sky.top[hour]) if clip else value

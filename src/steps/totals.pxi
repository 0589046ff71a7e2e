# Disaggregation that keeps totals: a day's irradiation is shared among its hours, and none passes its extraterrestrial
# value.
#
# Uses engine/output.pxi, engine/prefetch.pxi, maths/arrays.pxi, maths/vector_math.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef double scale_under(Out values, const double* top, int count, double total, bint clip) noexcept nogil:
    """Scale non-negative values to `total`. Return the share of its headroom that each needs for what `top` cut off."""
    cdef double present = sum_of(values, count)
    cdef double scale = total / present if present > 1e-200 else 0 * (total + present)
    cdef double room
    cdef int i
    for i in range(count):
        values[i] = select(top[i] > 0, values[i] * scale, 0)
    if clip:
        for i in range(count):
            values[i] = at_most(values[i], top[i])
    present = sum_of(values, count)
    room = sum_of(top, count) - present
    # Rounding alone leaves nothing to share out.
    if total - present > 1e-13 * total and room > 0:
        return at_most((total - present) / room, 1 if clip else INFINITY)
    return 0


cdef inline double topped_up(double value, double top, double share, bint clip) noexcept nogil:
    return at_most(value + share * (top - value), top if clip else INFINITY)


cdef void conserve(Out values, const double* top, int count, double total, bint clip) noexcept nogil:
    """Scale non-negative values to `total`. What would pass `top` goes to the others, by their headroom."""
    cdef double share = scale_under(values, top, count, total, clip)
    cdef int i
    for i in range(count if share > 0 else 0):
        values[i] = topped_up(values[i], top[i], share, clip)


cdef void conserve_day(double* hours, const double* top, double total, bint clip, AnyOut out) noexcept nogil:
    """The same for a day's hours (W/m²) and its total (MJ/m²), into `out`."""
    cdef double share = scale_under(hours, top, 24, total * (1 / 0.0036), clip)
    cdef int i
    for i in range(24):
        out[i] = topped_up(hours[i], top[i], share, clip)


# Also in float32.
cdef inline double edge_value(const Edge* edge, Py_ssize_t i, double base, double slope, double floor) noexcept nogil:
    # Rounding can leave a trace in `tilted` where there is no sun.
    return select(edge.sun[i] > 0, at_least(base * edge.sun[i] + slope * edge.tilted[i], floor), 0)


# Each day's hours: whole ones as a quadratic in cos ω, and the two that hold sunrise and sunset.
# Also in float32.
cdef struct Courses:
    double constant[BLOCK]
    double linear[BLOCK]
    double square[BLOCK]
    double dawn[BLOCK]
    double dusk[BLOCK]


# Also in float32.
cdef void write_courses(const Days* days, const Twilight* twilight, const Courses* courses, Out out) noexcept nogil:
    """Whole hours follow the quadratic while the sun is up. Twelve hours on, the sign of cos ω flips."""
    cdef double cos_hour[12]
    cdef double sin_hour[12]
    cdef double cos_lag, sin_lag, floor, x, even
    cdef Py_ssize_t i, hour, count = days.count
    for hour in range(12):
        cos_hour[hour], sin_hour[hour] = days.site.cos_hour[hour], days.site.sin_hour[hour]
    for i in range(count):
        cos_lag, sin_lag, floor = days.calendar.cos_lag[i], days.calendar.sin_lag[i], days.cos_sunset[i]
        for hour in range(12):
            x = cos_hour[hour] * cos_lag - sin_hour[hour] * sin_lag
            even = courses.constant[i] + courses.square[i] * (x * x)
            out[24 * i + hour] = select(x > floor, even + courses.linear[i] * x, 0)
            out[24 * i + hour + 12] = select(x < -floor, even - courses.linear[i] * x, 0)
        out[24 * i + twilight.dawn.hour[i]] = courses.dawn[i]
        out[24 * i + twilight.dusk.hour[i]] = courses.dusk[i]


# Also in float32.
cdef void spread_days(
    const Days* days, const Twilight* twilight, const Exact* totals, bint clip, Out out
) noexcept nogil:
    """Share each day's total (MJ/m²) among its hours (W/m²), after Collares-Pereira and Rabl.

    Their ratio makes clearness linear in cos ω, so irradiance is a quadratic in cos ω, integrated
    here over each hour. On a day so clear that noon would pass the top of the atmosphere, the
    line is flattened just enough.
    """
    cdef double mean_clearness[BLOCK]
    cdef double centre[BLOCK]
    cdef Courses courses
    cdef double ceiling = 1 if clip else INFINITY
    cdef double inverse, q, a, b, weight, slope, base, floor
    cdef bint flatten
    cdef Py_ssize_t i
    for i in range(days.count):
        inverse = select(days.top[i] > 0, 1 / days.top[i], 0)
        mean_clearness[i] = totals[i] * inverse
        # The mean of cos ω, weighted by the irradiance above the atmosphere.
        centre[i] = clamp(
            0.0864 / PI * days.calendar.normal[i] * inverse * (
                days.level[i] * days.sin_sunset[i]
                + 0.5 * days.swing[i] * (days.sunset[i] + days.sin_sunset[i] * days.cos_sunset[i])
            ),
            days.cos_sunset[i], 1,
        )
    fetch_output(days, 5)
    for i in range(days.count):
        q = 0.5 * days.sin_sunset[i] - 0.8660254037844386 * days.cos_sunset[i]  # sin(ωs - 60°)
        a = 0.409 + 0.5016 * q
        b = 0.6609 - 0.4767 * q
        weight = a + b * centre[i]
        b *= mean_clearness[i]
        flatten = b * (1 - centre[i]) > at_least(ceiling - mean_clearness[i], 0) * weight
        slope = select(flatten, at_least(1 - mean_clearness[i], 0), b) / select(flatten, 1 - centre[i], weight)
        base = (mean_clearness[i] - slope * centre[i]) * days.calendar.normal[i]
        slope *= days.calendar.normal[i]
        courses.constant[i] = base
        courses.linear[i] = slope
    fetch_output(days, 6)
    for i in range(days.count):
        base, slope = courses.constant[i], courses.linear[i]
        floor = select(totals[i] < 0, -INFINITY, 0)  # a total is negative only when unclipped
        courses.dawn[i] = edge_value(&twilight.dawn, i, base, slope, floor)
        courses.dusk[i] = edge_value(&twilight.dusk, i, base, slope, floor)
        # This quadratic gives a whole hour's mean from cos ω at its middle.
        courses.constant[i] = base * days.level[i] + slope * days.swing[i] * (0.5 - 0.5 * SMEAR_2)
        courses.linear[i] = (base * days.swing[i] + slope * days.level[i]) * SMEAR_1
        courses.square[i] = slope * days.swing[i] * SMEAR_2
    write_courses(days, twilight, &courses, out)


# Also in float32.
cdef void light_and_spread(const Days* days, const Exact* totals, bint clip, Out out) noexcept nogil:
    cdef Twilight twilight
    fetch_output(days, 1)
    integrate_twilight(days, True, &twilight)
    fetch_output(days, 4)
    spread_days(days, &twilight, totals, clip, out)

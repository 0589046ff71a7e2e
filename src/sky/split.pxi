# Hours of GHI into their direct and diffuse parts, a week at a time.

cdef inline void pack_edge(
    const Days* days, const Edge* edge, int first, int count, int start, int width, DaytimeOut day
) noexcept nogil:
    cdef Py_ssize_t i, at
    for i in range(count):
        at = width * i + edge.hour[first + i] - start
        day.cos_zenith[at] = while_lit(edge.sun[first + i], edge.lit[first + i])
        day.top[at] = edge.sun[first + i] * days.calendar.normal[first + i]


cdef inline void pack_daytime(
    const Days* days, const Twilight* twilight, int first, int count, int start, int width, const double* ghi,
    DaytimeOut day,
) noexcept nogil:
    cdef const Site* site = days.site
    cdef double level, normal, cos_lag, sin_lag, sun
    cdef Py_ssize_t i, at
    cdef int hour
    day.count = width * count
    for i in range(count):
        level, normal = days.level[first + i], days.calendar.normal[first + i]
        cos_lag = days.calendar.cos_lag[first + i] * days.swing[first + i] * SMEAR_1
        sin_lag = days.calendar.sin_lag[first + i] * days.swing[first + i] * SMEAR_1
        for hour in range(width):
            at = width * i + hour
            sun = at_least(level + cos_hour_angle(site, start + hour, cos_lag, sin_lag), 0)
            day.ghi[at], day.cos_zenith[at], day.top[at] = ghi[24 * i + start + hour], sun, sun * normal
    pack_edge(days, &twilight.dawn, first, count, start, width, day)
    pack_edge(days, &twilight.dusk, first, count, start, width, day)


cdef inline uint64_t close_components(
    const Daytime* day, const double* normal, int count, int start, int width, const double* ghi, Out dni, Out dhi
) noexcept nogil:
    """Take the sun to be up for all of each lit hour. Return a word whose top bit is set if GHI may be impossible."""
    cdef double night[2 * EARLIEST * WEEK]
    cdef size_t size = start * sizeof(double)
    cdef uint64_t signs = 0
    cdef double beam, facing
    cdef Py_ssize_t i, hour, at, side
    for i in range(count):
        facing = normal[i]
        for side in range(2):  # as many hours follow the window as precede it
            at = 24 * i + side * (start + width)
            memset(dni + at, 0, size)
            memcpy(dhi + at, ghi + at, size)
            memcpy(&night[(2 * i + side) * start], ghi + at, size)
        for hour in range(width):
            at = width * i + hour
            # The ceiling falls to 0 at the horizon in a straight line: no spike there, and no cliff.
            beam = select(day.top[at] > 0, clamp(day.beam[at], 0, 5 * day.cos_zenith[at]), 0)
            dni[24 * i + start + hour] = beam * facing
            dhi[24 * i + start + hour] = at_least(day.ghi[at] - beam * day.top[at], 0)
    for at in range(width * count):
        signs |= bits(day.ghi[at]) | bits(day.top[at] + GHI_SLACK - day.ghi[at])
    for at in range(2 * start * count):
        signs |= bits(night[at]) | bits(GHI_SLACK - night[at])
    return signs


cdef inline bint split_window(
    int method, const Days* days, const Twilight* twilight, int first, int count, int start,
    int width, const double* ghi, double* dni, double* dhi,
) noexcept nogil:
    cdef Daytime day
    cdef WholeDays whole
    pack_daytime(days, twilight, first, count, start, width, ghi, &day)
    if method == SPLIT_ERBS:
        erbs(&day)
    elif method == SPLIT_DISC:
        disc(days.site.pressure, &day)
    else:
        describe_days(days, first, count, start, width, ghi, &day, &whole)
        brl32(<float>days.site.pressure, &whole, count, start, width, &day)
    return close_components(&day, days.calendar.normal + first, count, start, width, ghi, dni, dhi) >> 63


cdef bint split_days(
    int method, const Days* days, const Twilight* twilight, int first, int count, const double* ghi, double* dni,
    double* dhi,
) noexcept nogil:
    """Split up to a week of hours. Return whether their GHI needs a closer look."""
    cdef bint suspect
    cdef int day, dawn, dusk
    # Constant bounds let the compiler unroll each case.
    if lit_within(twilight, first, count, EARLIEST, EARLIEST + DAYTIME):
        suspect = split_window(method, days, twilight, first, count, EARLIEST, DAYTIME, ghi, dni, dhi)
    else:
        suspect = split_window(method, days, twilight, first, count, 0, 24, ghi, dni, dhi)
    for day in range(count):
        dawn, dusk = twilight.dawn.hour[first + day], twilight.dusk.hour[first + day]
        dni[24 * day + dawn] *= twilight.dawn.lit[first + day] if dawn != dusk else 1
        dni[24 * day + dusk] *= twilight.dusk.lit[first + day]
    return suspect

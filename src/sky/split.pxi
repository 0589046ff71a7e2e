# Decomposition of hours of GHI into DNI and DHI, a week at a time.
#
# Uses beam.pxi, engine/layout.pxd, engine/output.pxi, maths/single.pxi, maths/vector_math.pxi, sun/daylight.pxi,
# sun/hours.pxi.

cdef inline void pack_edge(
    const Days* days, const Edge* edge, int first, int count, int start, int width, DaytimeOut day
) noexcept nogil:
    cdef Py_ssize_t i, at
    for i in range(count):
        at = width * i + edge.hour[first + i] - start
        day.cos_zenith[at] = while_lit(edge.sun[first + i], edge.lit[first + i])
        day.top[at] = edge.sun[first + i] * days.calendar.normal[first + i]
        day.facing[at] = edge.lit[first + i] * days.calendar.normal[first + i]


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
            day.facing[at] = normal
    pack_edge(days, &twilight.dawn, first, count, start, width, day)
    pack_edge(days, &twilight.dusk, first, count, start, width, day)


cdef inline void keep_diffuse(const double* ghi, int start, int stop, AnyOut dni, AnyOut dhi) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start, stop):
        dni[i], dhi[i] = 0, ghi[i]


cdef inline void close_components(
    const Daytime* day, int count, int start, int width, const double* ghi, AnyOut dni, AnyOut dhi
) noexcept nogil:
    cdef double beam
    cdef Py_ssize_t i, hour, at, side
    for i in range(count):
        for side in range(2):  # as many hours follow the window as precede it
            at = 24 * i + side * (start + width)
            keep_diffuse(ghi + at, 0, start, <AnyOut>(dni + at), <AnyOut>(dhi + at))
        for hour in range(width):
            at = width * i + hour
            # The ceiling falls to 0 at the horizon in a straight line: no spike there, and no cliff.
            beam = select(day.top[at] > 0, clamp(day.beam[at], 0, 5 * day.cos_zenith[at]), 0)
            dni[24 * i + start + hour] = beam * day.facing[at]
            dhi[24 * i + start + hour] = at_least(day.ghi[at] - beam * day.top[at], 0)


cdef inline bint may_be_impossible(
    const Daytime* day, int count, int start, int width, const double* ghi
) noexcept nogil:
    cdef double night[2 * EARLIEST * WEEK]
    cdef uint64_t signs = 0
    cdef Py_ssize_t i, at, side
    for i in range(count):
        for side in range(2):
            memcpy(&night[(2 * i + side) * start], ghi + 24 * i + side * (start + width), start * sizeof(double))
    for at in range(width * count):
        signs |= bits(day.ghi[at]) | bits(day.top[at] + GHI_SLACK - day.ghi[at])
    for at in range(2 * start * count):
        signs |= bits(night[at]) | bits(GHI_SLACK - night[at])
    return signs >> 63


cdef inline bint split_window(
    int method, const Days* days, const Twilight* twilight, int first, int count, int start,
    int width, const double* ghi, Output dni, Output dhi,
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
    if dni.single:
        close_components(&day, count, start, width, ghi, <Out32>dni.data, <Out32>dhi.data)
    else:
        close_components(&day, count, start, width, ghi, <Out>dni.data, <Out>dhi.data)
    return may_be_impossible(&day, count, start, width, ghi)


cdef bint split_days(
    int method, const Days* days, const Twilight* twilight, int first, int count, const double* ghi, Output dni,
    Output dhi,
) noexcept nogil:
    """Split up to a week of hours. Return whether their GHI needs a closer look."""
    # Constant bounds let the compiler unroll each case.
    if lit_within(twilight, first, count, EARLIEST, EARLIEST + DAYTIME):
        return split_window(method, days, twilight, first, count, EARLIEST, DAYTIME, ghi, dni, dhi)
    return split_window(method, days, twilight, first, count, 0, 24, ghi, dni, dhi)

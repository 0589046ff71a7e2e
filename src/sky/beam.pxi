# Decomposition models, which split GHI into DNI and DHI. Each gives the beam's transmittance: DNI while the sun is up,
# over its value above the atmosphere. It is never more than the clearness.
#
# Uses maths/single.pxi, maths/vector_math.pxi, sun/daylight.pxi, sun/hours.pxi.

# A week's hours without most of the night: the same window of each day, end to end.
cdef struct Daytime "Daytime":
    double ghi[HOURS]
    double top[HOURS]
    double cos_zenith[HOURS]  # averaged over the lit part of the hour
    double facing[HOURS]  # the hour's mean above the atmosphere, facing the sun
    double beam[HOURS]
    int count
    Aligner aligner


ctypedef fused Real:
    float
    double


cdef extern from *:
    ctypedef Daytime* DaytimeOut "struct Daytime* __restrict"


cdef inline double clearness_at(const Daytime* day, Py_ssize_t i) noexcept nogil:
    return clamp(day.ghi[i] / at_least(day.top[i], 1e-100), 0, 1)


cdef void erbs(DaytimeOut day) noexcept nogil:
    cdef double k, middle
    cdef int i
    for i in range(day.count):
        k = clearness_at(day, i)
        middle = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
        day.beam[i] = k * (1 - select(k <= 0.22, 1 - 0.09 * k, select(k > 0.8, 0.165, middle)))


cdef inline Real clear_beam(Real mass) noexcept nogil:
    """Maxwell's transmittance of the clearest sky, for an air mass up to 12."""
    return <Real>0.866 + mass * (
        <Real>-0.122 + mass * (<Real>0.0121 + mass * (<Real>-0.000653 + mass * <Real>0.000014))
    )


cdef void disc(double pressure_ratio, DaytimeOut day) noexcept nogil:
    """Its polynomials nearly cancel, so it needs double precision."""
    cdef double mass[HOURS]
    cdef double clearness[HOURS]
    cdef double k
    cdef bint dull
    cdef int i
    for i in range(day.count):
        mass[i] = 3.885 + altitude_degrees(day.cos_zenith[i])
    for i in range(day.count):
        mass[i] = log(mass[i])
    for i in range(day.count):  # Kasten's air mass of 1966, as far as Maxwell's data went
        mass[i] = at_most(pressure_ratio / (day.cos_zenith[i] + 0.15 * exp_moderate(-1.253 * mass[i])), 12)
    for i in range(day.count):
        k = clearness[i] = clearness_at(day, i)
        day.beam[i] = exp(mass[i] * select(
            k <= 0.6, -0.28 + k * (0.932 - 2.048 * k), -47.01 + k * (184.2 + k * (-222.0 + 73.81 * k))
        ))
    for i in range(day.count):
        k = clearness[i]
        dull = k <= 0.6
        day.beam[i] = at_most(
            clear_beam(mass[i])
            - select(
                dull, 0.512 + k * (-1.56 + k * (2.286 - 2.222 * k)), -5.743 + k * (21.77 + k * (-27.49 + 11.56 * k))
            )
            - select(dull, 0.37 + 0.962 * k, 41.4 + k * (-118.5 + k * (66.05 + 31.9 * k))) * day.beam[i],
            k,
        )


# What BRL knows of each day of a week.
cdef struct WholeDays:
    float clearness[WEEK]
    float first_time[WEEK]  # solar time at 00:30: in the window's first hour, rounding would depend on the window
    float midnight[WEEK]  # the first of its hours after solar midnight


cdef double clearness_with_gaps(const double* ghi, const double* top, int start, int width) noexcept nogil:
    """Over the hours that are known. `ghi` is the whole day's, and `top` its window's."""
    cdef double arrived = 0, offered = 0
    cdef int hour
    for hour in range(24):
        arrived += known_or(ghi[hour], 0)
    for hour in range(width):
        offered += select(ghi[start + hour] == ghi[start + hour], top[hour], 0)
    return at_most(arrived / at_least(offered, 1e-100), 1)


cdef void describe_days(
    const Days* days, int first, int count, int start, int width, const double* ghi, const Daytime* day,
    WholeDays* whole,
) noexcept nogil:
    cdef double arrived[WEEK]
    cdef double time
    cdef Py_ssize_t i
    sum_days(ghi, count, arrived)
    for i in range(count):
        whole.clearness[i] = <float>at_most(0.0036 * arrived[i] / at_least(days.top[first + i], 1e-100), 1)
        time = solar_time(0.5 + days.calendar.lag[first + i] - days.site.noon)
        whole.first_time[i], whole.midnight[i] = <float>time, <float>nearest(24.5 - time)
    for i in range(count):
        if arrived[i] != arrived[i]:
            whole.clearness[i] = <float>clearness_with_gaps(ghi + 24 * i, &day.top[width * i], start, width)


cdef inline void brl32(
    float pressure_ratio, const WholeDays* whole, int count, int start, int width, DaytimeOut day
) noexcept nogil:
    """Ridley, Boland and Lauret's logistic model, with the beam held to that of the clearest sky.

    Persistence looks at known neighbours within the day, but not at slivers of light, whose clearness is noise.
    """
    cdef float known[WEEK][40]  # a day's clearness from [8] on, with NaN on either side
    cdef float clearness[HOURS]
    cdef float cos_zenith[HOURS]
    cdef float work[HOURS]
    cdef float k, top, before, following, daily, late
    cdef Py_ssize_t i, at
    cdef int hour
    for i in range(count):
        for hour in range(width):
            at = width * i + hour
            top = <float>day.top[at]
            k = clearness[at] = clamp32(<float>day.ghi[at] / at_least32(top, 1e-30), 0, 1)
            known[i][hour + 8] = select32(top > 5, k, NAN)
        known[i][7] = known[i][width + 8] = NAN
    for at in range(width * count):
        cos_zenith[at] = <float>day.cos_zenith[at]
        work[at] = 0.007 * 90 - 0.007 * 57.2957795 * acos32(cos_zenith[at]) - 6.63 * clearness[at]
    for i in range(count):
        daily = 5.38 - 1.75 * whole.clearness[i] - 0.006 * whole.first_time[i]
        for hour in range(width):
            at = width * i + hour
            before = known_or32(known[i][hour + 7], known[i][hour + 9])
            following = known_or32(known[i][hour + 9], known[i][hour + 7])
            late = <float>(start + hour) - select32(<float>(start + hour) < whole.midnight[i], 0, 24)
            work[at] += daily - 0.006 * late - 0.655 * known_or32(before + following, 2 * clearness[at])
    for at in range(width * count):
        work[at] = exp32(work[at])
    for at in range(width * count):
        day.beam[at] = at_most32(
            clearness[at] / (1 + work[at]), clear_beam(at_most32(pressure_ratio / cos_zenith[at], 12))
        )

# Decomposition of steps under an hour. The methods were made for hours, so they split the hour's mean. Diffuse light
# changes slowly, and the beam is what a step has above it.
#
# Uses beam.pxi, split.pxi, engine/layout.pxd, engine/output.pxi, maths/arrays.pxi, maths/vector_math.pxi,
# steps/minutes.pxi, steps/sun.pxi, sun/daylight.pxi, sun/hours.pxi.

# What the split of some days' hours leaves for their steps.
cdef struct SplitHours "SplitHours":
    double diffuse[MOST_STEPS]  # the hours' diffuse light, refined
    double beam[HOURS]  # on the horizontal, summed over the hour's known steps
    double transmittance[HOURS]
    Hours sky


cdef extern from *:
    ctypedef SplitHours* SplitHoursOut "struct SplitHours* __restrict"


cdef inline double beam_of_hour(double known, double mean, double dhi) noexcept nogil:
    return known * (mean - dhi) / at_least(mean, 1e-100)


cdef inline double transmittance_of(double dni, double lit, double normal) noexcept nogil:
    return dni / at_least(lit * normal, 1e-100)


cdef void split_hours(
    int method, const Dial* dial, const Days* days, const Twilight* twilight, int first, int count, const double* means,
    const double* known, SplitHoursOut hours,
) noexcept nogil:
    """`means` and `known` are from average_steps."""
    cdef double dni[HOURS]
    cdef double dhi[HOURS]
    cdef double unknown[WEEK]
    cdef double normal
    cdef Curves curves
    cdef int day, hour, n = dial.per_hour
    split_days(method, days, twilight, first, count, means, doubles(dni), doubles(dhi))
    light_hours(days, twilight, first, count, &hours.sky)
    fill(NAN, count, unknown)
    fit_curves(n, days, twilight, first, count, &hours.sky, dhi, unknown, unknown, &curves)
    for day in range(count):
        refine_day(dial, days, first, day, &hours.sky, &curves, dhi, doubles(&hours.diffuse[24 * n * day]))
        normal = days.calendar.normal[first + day]
        for hour in range(24 * day, 24 * day + 24):
            hours.beam[hour] = beam_of_hour(known[hour], means[hour], dhi[hour])
            hours.transmittance[hour] = transmittance_of(dni[hour], hours.sky.lit[hour], normal)


cdef void split_within_hours(
    const Steps* sun, int at, int per_hour, int hours, double pressure_ratio, const double* hour_beam,
    const double* hour_transmittance, const double* diffuse, const double* ghi, AnyOut dni, AnyOut dhi,
) noexcept nogil:
    """`at` is the first step's row in `sun`."""
    cdef double above[STEPS]
    cdef double hour_scale[STEPS]
    cdef double scale[STEPS + VECTOR]
    cdef double ceiling[STEPS + VECTOR]
    cdef double inverse[STEPS]
    cdef double beam, top
    cdef Py_ssize_t i, count = hours * per_hour
    for i in range(count):
        above[i] = select(ghi[i] > diffuse[i], ghi[i] - diffuse[i], 0)
        inverse[i] = 1 / at_least(sun.up[at + i], 1e-100)
    sum_steps(above, per_hour, hours, hour_scale)
    for i in range(hours):  # each hour keeps its beam
        hour_scale[i] = at_most(hour_beam[i] / at_least(hour_scale[i], 1e-100), 1)
    repeat_hours(hour_scale, per_hour, hours, scale)
    repeat_hours(hour_transmittance, per_hour, hours, ceiling)
    for i in range(count):  # what passes the clearest sky's beam comes from the edges of clouds, and is diffuse
        ceiling[i] = at_least(clear_beam(at_most(pressure_ratio * inverse[i], 12)), ceiling[i])
    for i in range(count):
        top = top_at(sun, at + i)
        beam = at_most(scale[i] * at_least(ghi[i] - diffuse[i], 0), at_most(ceiling[i], 5 * sun.up[at + i]) * top)
        beam = select(top > 0, beam, 0)
        dni[i] = beam * inverse[i]
        dhi[i] = at_least(ghi[i] - beam, 0)


cdef void split_steps_of_hours(
    const SplitHours* hours, int first, int count, int per_hour, double pressure_ratio, const Steps* sun,
    const double* ghi, AnyOut dni, AnyOut dhi,
) noexcept nogil:
    """Split the steps of `count` hours, from the hour `first` on. The dark ones at either end are only copied."""
    cdef int start = 0, stop = count, at
    while start < stop and not hours.sky.top[first + start] > 0:
        start += 1
    while start < stop and not hours.sky.top[first + stop - 1] > 0:
        stop -= 1
    keep_diffuse(ghi, 0, start * per_hour, dni, dhi)
    keep_diffuse(ghi, stop * per_hour, count * per_hour, dni, dhi)
    at, first = start * per_hour, first + start
    if start < stop:
        split_within_hours(
            sun, at, per_hour, stop - start, pressure_ratio, &hours.beam[first], &hours.transmittance[first],
            &hours.diffuse[first * per_hour], ghi + at, <AnyOut>(dni + at), <AnyOut>(dhi + at),
        )


cdef void complete_from_dni(const Steps* sun, int count, const double* ghi, const double* dni, Out dhi) noexcept nogil:
    cdef int i
    for i in range(count):
        dhi[i] = at_least(ghi[i] - select(sun.facing[i] > 0, dni[i] * sun.up[i], 0), 0)


cdef void complete_from_dhi(
    const Steps* sun, int count, const double* ghi, const double* given, Out dni, Out dhi
) noexcept nogil:
    """Near the horizon a small error would make a huge beam. It has the split's ceiling, and the rest is diffuse."""
    cdef double beam
    cdef int i
    for i in range(count):
        beam = clamp(ghi[i] - given[i], 0, at_most(5 * sun.up[i], 1) * top_at(sun, i))
        beam = select(sun.facing[i] > 0, beam, 0)
        dni[i] = beam / at_least(sun.up[i], 1e-100)
        dhi[i] = ghi[i] - beam

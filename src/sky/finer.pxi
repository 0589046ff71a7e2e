# Steps under an hour into direct and diffuse. The methods were made for hours, so they split the hour's mean. Diffuse
# light changes slowly, and the beam is what a step has above it.

cdef void split_within_hour(
    const Steps* sun, int at, int per_hour, double pressure_ratio, double mean, double hour_dni, double hour_dhi,
    const double* ghi, Out dni, Out dhi,
) noexcept nogil:
    """`dhi` comes in as the hour's diffuse light, refined. `mean` is its GHI, and `at` its first row in `sun`."""
    cdef double arrived = 0, above = 0, lit = 0
    cdef double scale, transmittance, ceiling, beam
    cdef Py_ssize_t i
    for i in range(per_hour):
        arrived += known_or(ghi[i], 0)
        above += known_or(at_least(ghi[i] - dhi[i], 0), 0)
        lit += sun.lit[at + i]
    scale = at_most(arrived * (mean - hour_dhi) / at_least(mean * above, 1e-100), 1)  # keeps the hour's beam
    transmittance = hour_dni * per_hour / at_least(lit * sun.normal[at], 1e-100)
    for i in range(per_hour):
        # What passes the clearest sky's beam comes from the edges of clouds, and is diffuse.
        ceiling = clear_beam(at_most(pressure_ratio / at_least(sun.up[at + i], 1e-3), 12))
        ceiling = at_most(at_least(ceiling, transmittance), 5 * sun.up[at + i]) * sun.top[at + i]
        beam = select(sun.top[at + i] > 0, at_most(scale * at_least(ghi[i] - dhi[i], 0), ceiling), 0)
        dni[i] = beam / at_least(sun.up[at + i], 1e-100)
        dhi[i] = at_least(ghi[i] - beam, 0)


cdef void split_days(
    int method, const Days* days, const Twilight* twilight, int first, int count, const double* hours, double* dni,
    double* dhi,
) noexcept nogil:
    """Split up to a week of hours that have been checked."""
    if lit_within(twilight, first, count, EARLIEST, EARLIEST + DAYTIME):
        split_window(method, days, twilight, first, count, EARLIEST, DAYTIME, hours, dni, dhi)
    else:
        split_window(method, days, twilight, first, count, 0, 24, hours, dni, dhi)


cdef void split_finer_days(
    int method, const Dial* dial, const Days* days, const Twilight* twilight, int first, int count, const Steps* sun,
    const double* hours, const double* ghi, double* dni, double* dhi,
) noexcept nogil:
    """`hours` are the means of the steps `ghi`."""
    cdef double hour_dni[HOURS]
    cdef double hour_dhi[HOURS]
    cdef Hours sky
    cdef int day, hour, at, n = dial.per_hour
    split_days(method, days, twilight, first, count, hours, hour_dni, hour_dhi)
    light_hours(days, twilight, first, count, &sky)
    for day in range(count):
        refine_day(dial, days, twilight, first + day, &sky, 24 * day, &hour_dhi[24 * day], NAN, NAN, dhi + 24 * n * day)
    for hour in range(24 * count):
        at = hour * n
        if sky.top[hour] > 0:
            split_within_hour(
                sun, at, n, days.site.pressure, hours[hour], hour_dni[hour], hour_dhi[hour], ghi + at, dni + at,
                dhi + at,
            )
        else:
            fill(0, n, dni + at)
            memcpy(dhi + at, ghi + at, n * sizeof(double))


cdef void complete_from_dni(const Steps* sun, int count, const double* ghi, const double* dni, Out dhi) noexcept nogil:
    cdef int i
    for i in range(count):
        dhi[i] = at_least(ghi[i] - select(sun.lit[i] > 0, dni[i] * sun.up[i], 0), 0)


cdef void complete_from_dhi(
    const Steps* sun, int count, const double* ghi, const double* given, Out dni, Out dhi
) noexcept nogil:
    """Near the horizon a small error would make a huge beam. It has the split's ceiling, and the rest is diffuse."""
    cdef double beam
    cdef int i
    for i in range(count):
        beam = clamp(ghi[i] - given[i], 0, at_most(5 * sun.up[i], 1) * sun.top[i])
        beam = select(sun.lit[i] > 0, beam, 0)
        dni[i] = beam / at_least(sun.up[i], 1e-100)
        dhi[i] = ghi[i] - beam

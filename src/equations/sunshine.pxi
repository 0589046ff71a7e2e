# Daily equations of sunshine duration, and those that need no weather. `c` holds the coefficients
# in the catalogue's order, and `out` gets MJ/m², not yet clipped.
#
# Uses engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/daylight.pxi.

cdef inline double sunshine_fraction(const Days* days, const Rows* weather, int i) noexcept nogil:
    return at_most(weather.series[SUNSHINE][i] / at_least(day_length(days, i), 1e-100), 1)


cdef void angstrom(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = days.top[i] * (c[0] + c[1] * sunshine_fraction(days, weather, i))


cdef void angstrom_quadratic(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef double s
    cdef int i
    for i in range(days.count):
        s = sunshine_fraction(days, weather, i)
        out[i] = days.top[i] * (c[0] + s * (c[1] + s * c[2]))


cdef void angstrom_cubic(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef double s
    cdef int i
    for i in range(days.count):
        s = sunshine_fraction(days, weather, i)
        out[i] = days.top[i] * (c[0] + s * (c[1] + s * (c[2] + s * c[3])))


cdef inline double positive_fraction(const Days* days, const Rows* weather, int i) noexcept nogil:
    """A sunless day still has light, where a logarithm or a power of 0 would give none."""
    return at_least(sunshine_fraction(days, weather, i), 0.01)


cdef void angstrom_logarithmic(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef double slope = c[1] * 0.4342944819032518  # the logarithm is to base 10
    cdef int i
    for i in range(days.count):
        out[i] = days.top[i] * (c[0] + slope * log(positive_fraction(days, weather, i)))


cdef void angstrom_exponential(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = days.top[i] * (c[0] + c[1] * exp(sunshine_fraction(days, weather, i)))


cdef void angstrom_power(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = days.top[i] * c[0] * power(positive_fraction(days, weather, i), c[1])


cdef void three_term(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef double s
    cdef int i
    for i in range(days.count):
        s = sunshine_fraction(days, weather, i)
        out[i] = days.top[i] * (c[0] + c[1] * sqrt(s) + c[2] * s)


cdef void kilic_ozturk(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef double base = c[0] + c[1] * days.site.place.elevation
    cdef double noon  # cos(φ - δ)
    cdef int i
    for i in range(days.count):
        noon = days.level[i] + days.swing[i]
        out[i] = days.top[i] * (base + c[2] * noon + (c[3] + c[4] * noon) * sunshine_fraction(days, weather, i))


cdef void sivkov(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    """The day is a month's mean day, and the equation is in cal/cm² a month."""
    cdef double noon = weather.noon_on_15th
    cdef double length = weather.month_length
    cdef double hours = at_most(weather.series[SUNSHINE][0], day_length(days, 0)) * length
    out[0] = 0.041868 / length * (c[0] * power(hours, c[1]) + c[2] * power(noon, c[3]))


cdef void bulut_buyukalaca(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef const double* number = days.calendar.number
    cdef double wave
    cdef int i
    for i in range(days.count):
        wave = fabs(sin_turns((number[i] + 5) * (1.0 / 730)))
        out[i] = c[0] + (c[1] - c[0]) * wave * sqrt(wave)


cdef void known_total(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = weather.series[DAILY_TOTAL][i]

# Finding impossible values. A vector pass gathers the sign bits of each value's distance from its
# limits; only a block that shows one is searched value by value. NaN passes.
#
# Uses layout.pxd, plan.pxi, run.pxi, maths/vector_math.pxi, sun/daylight.pxi.

cdef inline double highest(int input, int step) noexcept nogil:
    return SUNSHINE_IN_AN_HOUR if input == SUNSHINE and step == HOUR else HIGHEST[input]


cdef void check_range(
    const Run* run, int input, int step, int64_t first, int count, const double* values
) noexcept nogil:
    cdef double low = LOWEST[input]
    cdef double high = highest(input, step)
    cdef uint64_t signs = 0
    cdef int i
    for i in range(count):
        signs |= bits(values[i] - low) | bits(high - values[i])
    if signs >> 63:
        for i in range(count):
            if values[i] < low or values[i] > high:
                report(run, input, OUT_OF_RANGE, step, first + i, values + i, low if values[i] < low else high)


cdef inline void check_ceiling(
    const Run* run, int input, int reason, int step, int64_t first, int count, const double* values,
    const double* ceiling, double scale, double slack,
) noexcept nogil:
    cdef uint64_t signs = 0
    cdef int i
    for i in range(count):
        signs |= bits(ceiling[i] * scale + slack - values[i])
    if signs >> 63:
        for i in range(count):
            if values[i] > ceiling[i] * scale + slack:
                report(run, input, reason, step, first + i, values + i, ceiling[i] * scale)


cdef void check_ranges(
    const Run* run, unsigned inputs, int step, int64_t first, int back, int count, const Rows* rows
) noexcept nogil:
    """Check `count` rows from `first` on, and `back` before them."""
    cdef int input = 0
    while inputs >> input:
        if has(inputs, input):
            check_range(run, input, step, first - back, back + count, rows.series[input] - back)
        input += 1


cdef void check_days(
    const Run* run, const Stage* stage, int64_t first, const Days* days, const Rows* rows
) noexcept nogil:
    """Check a block of days, or one month, against the limits, the sun and each other."""
    cdef const Equation* equation = &EQUATIONS[stage.model.equation]
    cdef int i, step = stage.step, back = equation.back, count = days.count + equation.ahead
    cdef const double* low = rows.series[TEMP_MIN]
    check_ranges(run, stage.reads, step, first, back, count, rows)
    if has(stage.reads, SUNSHINE):  # recorders can run an hour past the geometric day
        check_ceiling(
            run, SUNSHINE, PAST_DAY_LENGTH, step, first, days.count, rows.series[SUNSHINE], days.sunset, 24 / PI, 1
        )
    if has(stage.reads, TEMP_MIN) and has(stage.reads, TEMP_MAX):
        check_ceiling(
            run, TEMP_MIN, ABOVE_TEMP_MAX, step, first - back, back + count, low - back, rows.series[TEMP_MAX] - back,
            1, 0,
        )
    if stage.model.equation == EQUATION_PANDEY_KATIYAR:
        for i in range(days.count):
            if low[i] <= 0:
                report(run, TEMP_MIN, NOT_ABOVE_FREEZING, step, first + i, low + i, 0)
    if has(stage.reads, DAILY_TOTAL):  # the allowance is for a total that was rounded to single precision
        check_ceiling(
            run, DAILY_TOTAL, ABOVE_ATMOSPHERE, step, first, days.count, rows.series[DAILY_TOTAL], days.top,
            1 + 2e-7, 1e-12,
        )


cdef void check_ghi(const Run* run, int64_t first, int count, const double* ghi, const double* top) noexcept nogil:
    """Twilight and bright cloud edges can lift a measurement past the top of the atmosphere, but not far."""
    cdef uint64_t signs = 0
    cdef int i
    for i in range(count):  # nearly every value is well inside both limits
        signs |= bits(ghi[i]) | bits(top[i] + GHI_SLACK - ghi[i])
    if signs >> 63:
        check_range(run, GHI, HOUR, first, count, ghi)
        check_ceiling(run, GHI, ABOVE_ATMOSPHERE, HOUR, first, count, ghi, top, GHI_OVER_TOP, GHI_SLACK)

# Finding impossible weather. A vector pass gathers the sign bits of each value's distance from its
# limits; only a block that shows one is searched value by value. NaN passes.

cdef inline void report(
    Fault* fault, int input, int reason, const double* value, Py_ssize_t row, double limit
) noexcept nogil:
    if fault.count == 0:
        fault.input = input
        fault.reason = reason
        fault.row = row
        fault.value = value[0]
        fault.limit = limit
    fault.count += 1
    if fault.blank:
        (<double*>value)[0] = NAN


cdef inline void check_range(int input, const double* values, int count, Py_ssize_t start, Fault* fault) noexcept nogil:
    cdef double low = LOWEST[input]
    cdef double high = HIGHEST[input]
    cdef uint64_t signs = 0
    cdef int i
    for i in range(count):
        signs |= bits(values[i] - low) | bits(high - values[i])
    if signs >> 63:
        for i in range(count):
            if values[i] < low or values[i] > high:
                report(fault, input, OUT_OF_RANGE, values + i, start + i, low if values[i] < low else high)


cdef inline void check_ceiling(
    int input, int reason, const double* values, const double* ceiling, double scale, double slack,
    int count, Py_ssize_t start, Fault* fault,
) noexcept nogil:
    cdef uint64_t signs = 0
    cdef int i
    for i in range(count):
        signs |= bits(ceiling[i] * scale + slack - values[i])
    if signs >> 63:
        for i in range(count):
            if values[i] > ceiling[i] * scale + slack:
                report(fault, input, reason, values + i, start + i, ceiling[i] * scale)


cdef void check_ranges(const Rows* rows, int count, Py_ssize_t start, Fault* fault) noexcept nogil:
    cdef int input
    for input in range(DAILY_TOTAL):
        if rows.series[input] != NULL:
            check_range(input, rows.series[input], count, start, fault)


cdef void check_totals(const Days* days, const double* totals, Py_ssize_t start, Fault* fault) noexcept nogil:
    check_range(DAILY_TOTAL, totals, days.count, start, fault)
    # The allowance is for a total that was rounded to single precision.
    check_ceiling(DAILY_TOTAL, ABOVE_ATMOSPHERE, totals, days.top, 1 + 2e-7, 1e-12, days.count, start, fault)


cdef void check_days(const Job* job, const Days* days, const Rows* rows, Py_ssize_t start, Fault* fault) noexcept nogil:
    cdef const double* low = rows.series[TEMP_MIN]
    cdef int i
    check_ranges(rows, days.count, start, fault)
    if rows.series[SUNSHINE] != NULL:  # recorders can run an hour past the geometric day
        check_ceiling(
            SUNSHINE, PAST_DAY_LENGTH, rows.series[SUNSHINE], days.sunset, 24 / PI, 1, days.count, start, fault
        )
    if low != NULL:
        check_ceiling(TEMP_MIN, ABOVE_TEMP_MAX, low, rows.series[TEMP_MAX], 1, 0, days.count, start, fault)
        if job.equation == EQUATION_PANDEY_KATIYAR:
            for i in range(days.count):
                if low[i] <= 0:
                    report(fault, TEMP_MIN, NOT_ABOVE_FREEZING, low + i, start + i, 0)
    if rows.series[DAILY_TOTAL] != NULL:
        check_totals(days, rows.series[DAILY_TOTAL], start, fault)


cdef void check_ghi(const double* ghi, const double* top, int count, Py_ssize_t start, Fault* fault) noexcept nogil:
    """Twilight and bright cloud edges can lift a measurement past the top of the atmosphere, but not far."""
    cdef uint64_t signs = 0
    cdef int i
    for i in range(count):
        signs |= bits(ghi[i]) | bits(top[i] + 100 - ghi[i])
    if signs >> 63:
        check_range(GHI, ghi, count, start, fault)
        check_ceiling(GHI, ABOVE_ATMOSPHERE, ghi, top, 1.5, 100, count, start, fault)


cdef inline bint halted(const Fault* fault) noexcept nogil:
    return fault.count > 0 and not fault.blank

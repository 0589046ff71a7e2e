# A block's view of the weather, with the neighbouring rows that its equation looks at.

cdef enum:
    MARGIN = 32  # more than any equation looks back and ahead together
    PADDED = 10  # the series whose neighbours may be read: all but DAILY_TOTAL


cdef struct Rows:
    const double* series[INPUTS]
    # For equations of a whole month:
    double month_length
    double noon_on_15th  # the sine of the altitude
    double padded[PADDED][HOURS + MARGIN]


cdef void cut_rows(const Weather* weather, Py_ssize_t start, Rows* rows) noexcept nogil:
    cdef int i
    for i in range(INPUTS):
        rows.series[i] = weather.series[i] + start if weather.series[i] != NULL else NULL


cdef void pad_rows(const Equation* equation, int count, Py_ssize_t before, Py_ssize_t after, Rows* rows) noexcept nogil:
    """Where the record ends too soon, switch to copies: days beyond it are missing, hours are unchanged."""
    cdef const double* source
    cdef double* copy
    cdef int series, i, low, high
    if before >= equation.back and after >= equation.ahead:
        return
    low = -<int>min(before, equation.back)
    high = count + <int>min(after, equation.ahead)
    for series in range(PADDED):
        source = rows.series[series]
        if source != NULL:
            copy = &rows.padded[series][equation.back]
            for i in range(-equation.back, low):
                copy[i] = source[low] if equation.step == HOUR else NAN
            memcpy(copy + low, source + low, (high - low) * sizeof(double))
            for i in range(high, count + equation.ahead):
                copy[i] = NAN
            rows.series[series] = copy

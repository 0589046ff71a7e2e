# Plausibility checks for values that stand in for weather, or that are not what their name says. These need no sun, so
# they look at a column where it lies, and at as few of its rows as will clear it.
#
# Uses layout.pxd, plan.pxi, rows.pxi, maths/vector_math.pxi.

cdef enum:
    STUCK_DAYS = 20  # even whole degrees at the equator change sooner
    STUCK_HOURS = 240


cdef inline double row_of(const Column* column, Py_ssize_t row) noexcept nogil:
    return value_at(column, column.first + row)


cdef inline bint has_equal_rows(const Column* column, Py_ssize_t leap) noexcept nogil:
    """A quick look at every `leap`th row, which clears most series."""
    cdef const char* row = column.data
    cdef Py_ssize_t i, step = leap * column.stride
    cdef bint equal = False
    for i in range((column.rows - 1) // leap):
        equal |= stored_value(column, row + i * step) == stored_value(column, row + (i + 1) * step)
    return equal


cdef inline bint can_rest_at(int input, double value) noexcept nogil:
    """Deserts, polar nights and summits in cloud keep these values for weeks."""
    if input == CLOUD or input == HUMIDITY:
        return value == HIGHEST[input] or (input == CLOUD and value == 0)
    return value == 0 and (input == SUNSHINE or input == PRECIPITATION or input >= DAILY_TOTAL)


cdef bint is_lively(const Column* column, Py_ssize_t first, Py_ssize_t stop) noexcept nogil:
    """Monthly means or a constant that were repeated for each row are not, and nobody takes them for readings."""
    cdef Py_ssize_t row, changes = 0
    for row in range(first + 1, stop):
        changes += fabs(row_of(column, row) - row_of(column, row - 1)) > 0
    return changes >= 4


cdef Py_ssize_t find_stuck(const Column* column, int input, Py_ssize_t row, Py_ssize_t* stop) noexcept nogil:
    """Return the first row of the next run of equal values from `row` on, and set its `stop`. -1 if there is none."""
    cdef Py_ssize_t first, shortest = <int>STUCK_HOURS if column.step == HOUR else <int>STUCK_DAYS
    cdef Py_ssize_t leap = shortest // 2, near = 48 if column.step == HOUR else 20
    cdef double value, later = row_of(column, row)
    if not has_equal_rows(column, leap):
        return -1
    while row + leap < column.rows:
        value, later = later, row_of(column, row + leap)
        first, row = row, row + leap
        if value != later or can_rest_at(input, value):
            continue
        stop[0] = first + 1
        while row_of(column, first - 1) == value:
            first -= 1
        while row_of(column, stop[0]) == value:
            stop[0] += 1
        if stop[0] - first >= shortest and (
            is_lively(column, first - near, first) or is_lively(column, stop[0], stop[0] + near)
        ):
            return first
        if stop[0] > row:
            row, later = stop[0], row_of(column, stop[0])
    return -1


cdef bint has_false_zeros(const Weather* weather, int input) noexcept nogil:
    """No air is quite dry, though a sensor may touch 0 for an hour, and polar vapour pressure may round to it."""
    cdef const Column* column = &weather.columns[input]
    cdef const Column* cold = &weather.columns[source_of(weather, TEMP_MIN)]
    cdef bint hourly = column.step == HOUR
    cdef Py_ssize_t row = 0, zeros = 0
    while row < column.rows:
        if row_of(column, row) == 0:
            zeros += input == HUMIDITY or cold.step != column.step or not value_at(cold, column.first + row) < -30
        row += 49 if hourly else 1
    return zeros > hourly


cdef void weigh_rain_unit(const Column* column, Findings* findings) noexcept nogil:
    """Rain in metres, or as a flux, or as an hour's mean, is mostly less than any gauge reads, and never much more."""
    cdef double value, most = 0, shower = 2.5 if column.step == DAY else 0.1 if column.step == HOUR else 0.03
    cdef Py_ssize_t row, wet = 0, traces = 0
    for row in range(column.rows):
        value = row_of(column, row)
        if value >= shower:
            findings.records[<int>ANY_SHOWER] = 1
            return
        most = at_least(most, value)
        wet += value > 0
        traces += 0 < value < 0.9 * WET_DAY
    if traces >= 10 and 3 * traces >= wet and (most < 0.5 or wet >= 60):
        findings.records[<int>RAIN_IN_TRACES] = 1


cdef void weigh_wet_days(const Column* column, Findings* findings) noexcept nogil:
    """A climate's mean rain, given for each day, makes every one a wet day."""
    cdef double value, last = NAN
    cdef Py_ssize_t row, days = 0, changes = 0
    for row in range(column.rows):
        value = row_of(column, row)
        if value == value:
            days += 30 if column.step == MONTH else 1
            changes += value != last and column.step != MONTH
            last = value
        if value < 0.9 * WET_DAY or changes > 4 + days // 10:
            findings.records[<int>RAIN_COMES_AND_GOES] = 1
            return
    if days >= 28:
        findings.records[<int>RAIN_EVERY_DAY] = 1


cdef bint is_rain_by_the_month(const Column* column) noexcept nogil:
    """Hardly any climate averages 25 mm a day, and most pass 25 mm a month. Part of a year may be a monsoon."""
    cdef double value, total = 0
    cdef Py_ssize_t row, months = 0
    for row in range(12 if column.step == CONSTANT else column.rows):
        value = row_of(column, 0 if column.step == CONSTANT else row)
        total += known_or(value, 0)
        months += value == value
    return total > 25 * max(months, 12)


cdef void weigh_running_rain(const Column* column, Findings* findings) noexcept nogil:
    """A running total holds its value between showers, and falls only at one hour of the day."""
    cdef double value, last = NAN
    cdef Py_ssize_t row, rises = 0, holds = 0, reset = -1
    for row in range(column.rows):
        value = row_of(column, row)
        if value < last:
            if reset >= 0 and 1 < (row + 24 - reset) % 24 < 23:  # daylight saving may move it by an hour
                findings.records[<int>RAIN_FALLS_BACK] = 1
                return
            reset = row % 24 if reset < 0 else reset
        rises += value > last and reset >= 0 and 1 < (row + 24 - reset) % 24 < 23
        holds += value == last and value > 0
        last = value
    if rises >= 5 and holds >= rises:
        findings.records[<int>RAIN_HOLDS] = 1


cdef void weigh_placeholders(const Weather* weather, unsigned columns, bint by_day, Findings* findings) noexcept nogil:
    """`by_day`: a model takes each day's rain for that day's own."""
    cdef const Column* column
    cdef Py_ssize_t stop = 0
    cdef int input = 0
    while columns >> input:
        column = &weather.columns[input]
        if has(columns, input) and column.step <= DAY and column.stride and find_stuck(column, input, 0, &stop) >= 0:
            findings.doubts |= 1U << (<int>STUCK + input)
        if has(columns & (1 << HUMIDITY | 1 << VAPOR_PRESSURE), input) and column.stride:
            findings.doubts |= has_false_zeros(weather, input) << AIR_WITHOUT_VAPOR
        input += 1
    if has(columns, PRECIPITATION):
        column = &weather.columns[<int>PRECIPITATION]
        if not findings.records[<int>ANY_SHOWER]:
            weigh_rain_unit(column, findings)
        if column.step == HOUR and not findings.records[<int>RAIN_FALLS_BACK]:
            weigh_running_rain(column, findings)
        if column.step != HOUR and by_day and not findings.records[<int>RAIN_COMES_AND_GOES]:
            weigh_wet_days(column, findings)
        if column.step >= MONTH and not by_day:
            findings.doubts |= <unsigned>is_rain_by_the_month(column) << RAIN_BY_THE_MONTH

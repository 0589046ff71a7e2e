# Reading a block of an input at the step that an equation wants, whatever its precision, stride, extent and step.
#
# Uses checks.pxi, layout.pxd, plan.pxi, run.pxi, ticks.pxd, maths/arrays.pxi, maths/vector_math.pxi, sun/hours.pxi.

cdef extern from *:
    """
    static const double SUNYEAR_ZEROS[256] = {0};
    static const float SUNYEAR_ZEROS32[256] = {0};
    """
    const double* ZEROS "SUNYEAR_ZEROS"  # stands in for an input whose terms are not in use
    const float* ZEROS32 "SUNYEAR_ZEROS32"


cdef inline double stored_value(const Column* column, const char* address) noexcept nogil:
    return (<const float*>address)[0] if column.single else (<const double*>address)[0]


cdef inline double value_at(const Column* column, int64_t tick) noexcept nogil:
    cdef int64_t row = tick - column.first
    if not 0 <= row < column.rows:
        return NAN
    return stored_value(column, column.data + row * column.stride)


cdef void copy_rows(const Column* column, int64_t first, int count, Out out) noexcept nogil:
    cdef int before = <int>min(max(column.first - first, 0), count)
    cdef int inside = <int>max(min(column.first + column.rows - first, count) - before, 0)
    cdef Py_ssize_t i, lane, stride = column.stride
    cdef const char* row
    fill(NAN, before, out)
    fill(NAN, count - before - inside, out + before + inside)
    if not inside:
        return
    row = column.data + (first + before - column.first) * stride
    out += before
    if stride == sizeof(double) and not column.single:
        memcpy(out, row, inside * sizeof(double))
        return
    # A vector that straddles two cache lines is stored slowly, and a block's neighbours put it out of line.
    before = min(inside, <int>((0 - <size_t>out) % 64 // sizeof(double)))
    for i in range(before):
        out[i] = stored_value(column, row + i * stride)
    row, out, inside = row + before * stride, out + before, inside - before
    if column.single and stride == sizeof(float):
        for i in range(inside):
            out[i] = (<const float*>row)[i]
    elif column.single:
        for i in range(inside):
            out[i] = (<const float*>(row + i * stride))[0]
    else:
        for i in range(inside // 4):  # in fours, these become one store
            for lane in range(4):
                out[4 * i + lane] = (<const double*>(row + (4 * i + lane) * stride))[0]
        for i in range(inside // 4 * 4, inside):
            out[i] = (<const double*>(row + i * stride))[0]


cdef void repeat_rows(const Column* column, int step, int64_t first, int count, Out out) noexcept nogil:
    """Give each day or hour the value of the month or day that it lies in."""
    cdef int64_t coarse
    cdef int length, done = 0
    while done < count:
        coarse = tick_of(day_of(first + done, step), column.step)
        length = <int>min(tick_of(day_of(coarse + 1, column.step), step) - first - done, count - done)
        fill(value_at(column, coarse), length, out + done)
        done += length


cdef double sunshine_by_day(const Run* run, int64_t day, const double* hours) noexcept nogil:
    """Sum a day that has gaps. Many services list no sunshine at night, so a gap in the dark is 0."""
    cdef const Calendar* calendar = run.task.calendar
    cdef Calendar today
    cdef double top[24]
    cdef double height[24]
    cdef double total = 0
    cdef bint listed = False
    cdef int hour
    for hour in range(24):
        listed |= hours[hour] == hours[hour]
    if not listed or not 0 <= day - calendar.first_day < calendar.days:
        return NAN
    cut_calendar(calendar, day - calendar.first_day, 1, &today)
    hourly_top(&today, run.task.place, top, height)
    for hour in range(24):
        total += known_or(hours[hour], 0) if top[hour] < TOO_LOW_TO_RECORD * today.normal[0] else hours[hour]
    return total


cdef double day_from_hours(const Run* run, int input, int source, int64_t day) noexcept nogil:
    cdef double hours[24]
    cdef double total, most, least
    cdef int hour
    copy_rows(&run.task.weather.columns[source], 24 * day, 24, hours)
    check_range(run, source, HOUR, 24 * day, 24, hours)  # a mean would hide an impossible value
    total = sum_of_day(hours)
    if total != total:
        return sunshine_by_day(run, day, hours) if input == SUNSHINE else total
    if OVER_A_DAY[input] == OVER_A_DAY_SUM:
        return total
    if OVER_A_DAY[input] == OVER_A_DAY_MEAN:
        return total / 24
    most = least = hours[0]
    for hour in range(1, 24):
        most, least = at_least(most, hours[hour]), at_most(least, hours[hour])
    return most if OVER_A_DAY[input] == OVER_A_DAY_MAX else least


cdef double month_from_days(const Run* run, int input, int source, int64_t month) noexcept nogil:
    cdef double days[31]
    cdef int64_t first = month_start(month)
    cdef int count = <int>(month_start(month + 1) - first)
    convert_rows(run, input, DAY, first, count, days)
    if run.task.weather.columns[source].step == DAY:
        check_range(run, source, DAY, first, count, days)
    return sum_of(days, count) / count


cdef void convert_rows(const Run* run, int input, int step, int64_t first, int count, double* out) noexcept nogil:
    cdef int i, source = source_of(run.task.weather, input)
    cdef const Column* column = &run.task.weather.columns[source]
    if column.step == step or (column.step == CONSTANT and step == DAY):
        copy_rows(column, first, count, out)
    elif column.step == CONSTANT:
        fill(value_at(column, column.first), count, out)
    elif column.step > step:
        repeat_rows(column, step, first, count, out)
    else:
        for i in range(count):
            out[i] = (day_from_hours if step == DAY else month_from_days)(run, input, source, first + i)


cdef inline const double* read_rows(
    const Run* run, int input, int step, int64_t first, int back, int count, double* buffer
) noexcept nogil:
    """Return `count` rows from the tick `first` on, with `back` more before them."""
    cdef const Column* column = &run.task.weather.columns[input]
    cdef int64_t row, start
    if column.step == step and column.stride == sizeof(double) and not column.single and not run.findings.blank:
        row = first - column.first
        if back <= row <= column.rows - count:
            return <const double*>column.data + row
    convert_rows(run, input, step, first - back, back + count, buffer - back)
    if step == HOUR and column.step < CONSTANT and first == run.first_hour:
        # Before a record's first hour, the weather is taken to be that hour's.
        start = column.first if column.step == HOUR else 24 * day_of(column.first, column.step)
        if first - back < start <= first:
            fill(buffer[start - first], <int>(start - first + back), buffer - back)
    return buffer


cdef void read_block(
    const Run* run, const Stage* stage, int64_t first, int count, Buffers* buffers, Rows* rows
) noexcept nogil:
    cdef const Equation* equation = &EQUATIONS[stage.model.equation]
    cdef int input
    for input in range(<int>INPUTS):
        rows.series[input] = NULL
        if has(stage.reads, input):
            rows.series[input] = read_rows(
                run, input, stage.step, first, equation.back, count + equation.ahead, &buffers.rows[input][MARGIN]
            )

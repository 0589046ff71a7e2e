# Runs an equation over a calendar, block by block: check, evaluate, clip, and change the time step.

ctypedef void (*DailyKernel)(const double*, const Days*, const Rows*, double*) noexcept nogil
ctypedef void (*HourlyKernel)(const double*, const Hours*, int, int, const Rows*, double*) noexcept nogil


cdef inline const double* coefficients_for(const Job* job, const Days* days) noexcept nogil:
    if job.monthly_coefficients:
        return job.coefficients + <int>days.calendar.month[0] * EQUATIONS[job.equation].count
    return job.coefficients


cdef inline int month_run(const Calendar* calendar, Py_ssize_t start) noexcept nogil:
    """Count the days from `start` to the end of its month."""
    cdef int count = 1
    while start + count < calendar.days and calendar.month[start + count] == calendar.month[start]:
        count += 1
    return count


cdef inline void bound(const double* top, int count, bint clip, Out values) noexcept nogil:
    """Night is 0 whatever the weather, missing or not."""
    cdef int i
    if clip:
        for i in range(count):
            values[i] = select(top[i] > 0, clamp(values[i], 0, top[i]), 0)
    else:
        for i in range(count):
            values[i] = select(top[i] > 0, values[i], 0)


cdef void evaluate_days(
    const Job* job, const Days* days, Rows* rows, Py_ssize_t start, Py_ssize_t before, Py_ssize_t after,
    double* totals, Fault* fault,
) noexcept nogil:
    check_days(job, days, rows, start, fault)
    pad_rows(&EQUATIONS[job.equation], days.count, before, after, rows)
    daily_kernel(job.equation)(coefficients_for(job, days), days, rows, totals)
    bound(days.top, days.count, job.clip, totals)


cdef void evaluate_hours(
    const Job* job, const Days* days, const Hours* sky, int first, int count, const Weather* weather,
    Py_ssize_t start, double* out, Fault* fault,
) noexcept nogil:
    cdef Rows rows
    cut_rows(weather, start, &rows)
    check_ranges(&rows, count, start, fault)
    pad_rows(&EQUATIONS[job.equation], count, weather.before + start, 0, &rows)
    hourly_kernel(job.equation)(coefficients_for(job, days), sky, first, count, &rows, out)
    bound(&sky.top[first], count, job.clip, out)


cdef void fill_hours(const Job* job, const Days* days, const double* totals, double* out) noexcept nogil:
    cdef Twilight twilight
    fetch_output(days, 1)
    find_twilight(days, not job.seeded, &twilight)
    fetch_output(days, 4)
    if job.seeded:
        draw_hours(job, days, &twilight, totals, out)
    else:
        spread_days(days, &twilight, totals, job.clip, out)


cdef void daily_block(
    const Job* job, const Days* days, const Weather* weather, Py_ssize_t start, Py_ssize_t after,
    double* out, Fault* fault,
) noexcept nogil:
    cdef Rows rows
    cdef double totals[BLOCK]
    cut_rows(weather, start, &rows)
    fetch_output(days, 0)
    evaluate_days(
        job, days, &rows, start, weather.before + start, after, out if job.output_step == DAY else totals, fault
    )
    if job.output_step == HOUR:
        fill_hours(job, days, totals, out)


cdef void hourly_block(
    const Job* job, const Days* days, const Weather* weather, Py_ssize_t start, double* out, Fault* fault
) noexcept nogil:
    cdef const double* totals = weather.series[DAILY_TOTAL]
    cdef Weather hourly = weather[0]
    cdef Twilight twilight
    cdef Hours sky
    cdef double unsummed[HOURS]
    cdef double* hours
    cdef Rows rows
    cdef int day, count, first = 0, stop = days.count
    hourly.series[DAILY_TOTAL] = NULL
    if totals != NULL:
        check_totals(days, totals + start, start, fault)
    find_twilight(days, False, &twilight)
    if job.equation == EQUATION_ZHANG_HUANG and job.clip and job.output_step == HOUR and totals == NULL:
        stop = 1 if start == 0 else 0  # the first day may have no hours before it
        cut_rows(weather, 24 * start, &rows)
        if fused_zhang_huang(coefficients_for(job, days), days, &twilight, stop, &rows, out):
            check_ranges(&rows, 24 * days.count, 24 * start, fault)
    while first < stop:
        count = min(stop - first, WEEK)
        hours = out + 24 * first if job.output_step == HOUR else unsummed
        light_hours(days, &twilight, first, count, &sky)
        if EQUATIONS[job.equation].needs_clock:
            clock_hours(days, first, count, &sky)
        evaluate_hours(job, days, &sky, 0, 24 * count, &hourly, 24 * (start + first), hours, fault)
        if totals != NULL:
            bound(sky.top, 24 * count, True, hours)
            for day in range(count):
                conserve(hours + 24 * day, &sky.top[24 * day], 24, totals[start + first + day] / 0.0036, job.clip)
        if job.output_step == DAY:
            for day in range(count):
                out[first + day] = 0.0036 * sum_of(hours + 24 * day, 24)
        first += count


cdef void estimate(
    const Job* job, const Calendar* calendar, const Place* place, const Weather* weather, double* out, Fault* fault
) noexcept nogil:
    """From daily or hourly weather to days or hours."""
    cdef int per_day = 24 if job.output_step == HOUR else 1
    cdef bint streaming = job.batch and job.input_step == DAY and job.output_step == HOUR
    cdef int block = <int>STREAMING_BLOCK if streaming else <int>BLOCK
    cdef Site site
    cdef Days days
    cdef Py_ssize_t start = 0
    cdef int count
    locate(place, &site)
    while start < calendar.days and not halted(fault):
        count = month_run(calendar, start) if job.monthly_coefficients else <int>min(calendar.days - start, block)
        light_days(&site, calendar, start, count, &days)
        if streaming:
            days.output = out + 24 * start
        if job.input_step == HOUR:
            hourly_block(job, &days, weather, start, out + per_day * start, fault)
        else:
            daily_block(
                job, &days, weather, start, weather.after + calendar.days - start - count, out + per_day * start, fault
            )
        start += count

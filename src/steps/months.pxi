# From twelve monthly values to a year of days.

cdef enum:
    SMOOTHING_ROUNDS = 12


cdef inline double mean_of(const double* values, int count) noexcept nogil:
    return sum_of(values, count) / count


cdef void mean_days(
    const Job* job, const Calendar* year, const Site* site, const Weather* weather, double* means, Fault* fault
) noexcept nogil:
    """Evaluate each month once: under the mean of its days' suns, or on its Klein day."""
    cdef int[12] klein_date = [17, 16, 16, 15, 15, 11, 17, 16, 15, 15, 14, 10]
    cdef Days days
    cdef Rows rows
    cdef double number
    cdef int month, count, start = 0
    for month in range(12):
        count = month_run(year, start)
        light_days(site, year, start, count, &days)
        cut_rows(weather, month, &rows)
        rows.month_length = count
        rows.noon_on_15th = days.level[14] + days.swing[14]
        if job.klein:
            light_days(site, year, start + klein_date[month] - 1, 1, &days)
        else:
            days.level[0] = mean_of(days.level, count)
            days.swing[0] = mean_of(days.swing, count)
            days.sunset[0] = mean_of(days.sunset, count)
            days.top[0] = mean_of(days.top, count)
            number = mean_of(days.calendar.number, count)
            days.calendar.number = &number
            days.count = 1
        evaluate_days(job, &days, &rows, month, 0, 0, means + month, fault)
        start += count


cdef void bend_month(
    const double* nodes, int month, int count, const double* top, Out totals
) noexcept nogil:
    """Draw clearness in straight lines from the month's middle to its borders, where it meets its neighbours'."""
    cdef double middle = nodes[month]
    cdef double opening = 0.5 * (known_or(nodes[(month + 11) % 12], middle) - middle)
    cdef double closing = 0.5 * (known_or(nodes[(month + 1) % 12], middle) - middle)
    cdef double position  # -1 at the month's start, 1 at its end
    cdef int i
    for i in range(count):
        position = (2 * i + 1) * (1.0 / count) - 1
        totals[i] = top[i] * (middle + fabs(position) * select(position < 0, opening, closing))


cdef void days_of_year(
    const Job* job, const Calendar* year, const Place* place, const double* means, double* totals
) noexcept nogil:
    """Lay a continuous curve of clearness through the year, so that each month keeps its mean."""
    cdef double length[366]
    cdef double top[366]
    cdef double month_top[12]
    cdef double nodes[12]
    cdef double error
    cdef int starts[13]
    cdef int month, count, i, start, _round
    daylight(year, place, length, top)
    starts[0] = 0
    for month in range(12):
        count = month_run(year, starts[month])
        starts[month + 1] = starts[month] + count
        month_top[month] = mean_of(top + starts[month], count)
        nodes[month] = means[month] / month_top[month] if month_top[month] > 0 else NAN
    for _round in range(SMOOTHING_ROUNDS):
        for month in range(12):
            start, count = starts[month], starts[month + 1] - starts[month]
            bend_month(nodes, month, count, top + start, totals + start)
            error = means[month] - mean_of(totals + start, count)
            nodes[month] = clamp(nodes[month] + error / month_top[month], 0, 1)
    for month in range(12):
        start, count = starts[month], starts[month + 1] - starts[month]
        bend_month(nodes, month, count, top + start, totals + start)
        if job.seeded and month_top[month] > 0:
            draw_days(job, place, year.first_day + start, count, means[month] / month_top[month], totals + start)
        for i in range(start, start + count):
            totals[i] = select(top[i] > 0, totals[i], 0)
        conserve(totals + start, top + start, count, means[month] * count, job.clip)


cdef void from_months(
    const Job* job, const Calendar* typical_year, const Calendar* year, const Place* place, const Weather* weather,
    double* out, Fault* fault,
) noexcept nogil:
    """From monthly weather to months, days or hours. Means come from a typical year's sun, whatever `year` is."""
    cdef Site site
    cdef Days days
    cdef double means[12]
    cdef double totals[366]
    cdef Py_ssize_t start = 0
    locate(place, &site)
    mean_days(job, typical_year, &site, weather, out if job.output_step == MONTH else means, fault)
    if job.output_step == MONTH or halted(fault):
        return
    days_of_year(job, year, place, means, out if job.output_step == DAY else totals)
    while job.output_step == HOUR and start < year.days:
        light_days(&site, year, start, <int>min(year.days - start, BLOCK), &days)
        fill_hours(job, &days, totals + start, out + 24 * start)
        start += days.count

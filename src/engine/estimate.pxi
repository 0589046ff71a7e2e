# Carrying out a plan for one site. Work that involves months goes a calendar year at a time.
#
# Uses blocks.pxi, layout.pxd, output.pxi, placeholders.pxi, plan.pxi, rows.pxi, run.pxi, sense.pxi, ticks.pxd,
# varying.pxi, equations/worldwide_monthly.pxi, maths/arrays.pxi, steps/months.pxi, sun/daylight.pxi, weather/means.pxi,
# weather/radiation_days.pxi.

cdef inline int klein_day(int month) noexcept nogil:
    """Return the day of the month, from 0, whose sun Klein found to be the month's mean."""
    cdef int[12] dates = [17, 16, 16, 15, 15, 11, 17, 16, 15, 15, 14, 10]
    return dates[month] - 1


cdef void evaluate_months(
    Run* run, const Plan* plan, const Stage* stage, const Site* site, int64_t year, double* means
) noexcept nogil:
    """Evaluate each month once: under the mean of its days' suns in a typical year, or on its Klein day."""
    cdef const Calendar* typical = run.task.typical_year
    cdef const Equation* equation = &EQUATIONS[stage.model.equation]
    cdef int64_t january = 12 * (year - 1970)
    cdef double values[INPUTS][12]
    cdef double alone[INPUTS][2 * MARGIN]  # a mean day has no neighbours
    cdef Days days, lit
    cdef Rows rows, months
    cdef YearOfMonths whole_year
    cdef double number
    cdef int input, month, count, at, start = 0, lit_from = 0
    run.own_first, run.own_stop = INT64_MIN, INT64_MAX
    for input in range(<int>INPUTS):
        rows.series[input] = months.series[input] = NULL
        if has(stage.reads, input):
            convert_rows(run, input, MONTH, january, 12, values[input])
            fill(NAN, equation.back + 1 + equation.ahead, &alone[input][<int>MARGIN - equation.back])
            rows.series[input] = &alone[input][MARGIN]
            months.series[input] = values[input]
    if equation.step == MONTH:
        describe_year(&months, 12, &whole_year)
        rows.year = &whole_year
    for month in range(12):
        count = <int>month_start(month + 1) - start  # 1970 is no leap year either
        if month % 4 == 0:  # four months fill a block, and leave fewer vectors part empty than one
            lit_from = start
            light_days(site, typical, start, <int>month_start(month + 4) - start, &lit)
        at = start - lit_from
        rows.month_length = count
        rows.noon_on_15th = lit.level[at + 14] + lit.swing[at + 14]
        if plan.klein:
            light_days(site, typical, start + klein_day(month), 1, &days)
        else:
            days.site, days.output.data = site, NULL
            cut_calendar(typical, start, count, &days.calendar)
            days.level[0] = sum_of(&lit.level[at], count) / count
            days.swing[0] = sum_of(&lit.swing[at], count) / count
            days.sunset[0] = sum_of(&lit.sunset[at], count) / count
            days.top[0] = sum_of(&lit.top[at], count) / count
            days.cos_sunset[0], days.sin_sunset[0] = lit.cos_sunset[at], lit.sin_sunset[at]
            number = start + 0.5 * (count + 1)
            days.calendar.number = &number
            days.count = 1
        for input in range(<int>INPUTS):
            if has(stage.reads, input):
                alone[input][MARGIN] = values[input][month]
        evaluate_rows(run, stage, plan.clip, january + month, &days, &rows, means + month)
        start += count


cdef void days_from_months(
    const Plan* plan, const Calendar* year, const Place* place, const double* means, double* totals
) noexcept nogil:
    if plan.seeded and not plan.bendt:
        draw_worldwide_days(plan, year, place, means, totals)
    else:
        days_of_year(plan, year, place, means, totals)


cdef void daily_totals(
    Run* run, const Plan* plan, const Stage* stage, const Site* site, int64_t year, int64_t first, int64_t stop,
    double* totals,
) noexcept nogil:
    """Fill at least the days from `first` to `stop`, in `totals` that start at New Year."""
    cdef int64_t january = new_year(year)
    cdef Calendar days
    cdef Stage known
    cdef double means[12]
    cdef Months months
    cut_calendar(run.task.calendar, january - run.task.calendar.first_day, new_year(year + 1) - january, &days)
    if stage.step == MONTH:
        evaluate_months(run, plan, stage, site, year, means)
        days_from_months(plan, &days, &site.place, means, totals)
    elif plan.scattered_from == MONTH:
        run_blocks(run, plan, stage, site, january, january + days.days, NULL, DAY, doubles(totals))
        light_months(&days, &site.place, &months)
        monthly_means(&months, totals, means)
        days_from_months(plan, &days, &site.place, means, totals)
    elif plan.scaled:
        first, stop = month_start(month_of(first)), month_start(month_of(stop - 1) + 1)
        fill(NAN, 366, totals)
        run_blocks(run, plan, stage, site, first, stop, NULL, DAY, doubles(totals + (first - january)))
        known = Stage(ENTRIES[<int>KNOWN_TOTAL], MONTH, 1 << DAILY_TOTAL)
        evaluate_months(run, plan, &known, site, year, means)
        scale_to_months(&days, &site.place, means, plan.clip, totals)
    else:
        run_blocks(run, plan, stage, site, first, stop, NULL, DAY, doubles(totals + (first - january)))


cdef void run_year(
    Run* run, const Plan* plan, const Site* site, int64_t year, int64_t first, int64_t stop, Output out
) noexcept nogil:
    cdef double totals[366]
    cdef double means[12]
    cdef double* wanted = &totals[first - new_year(year)]
    cdef const Stage* shape = NULL
    cdef int64_t start, month = month_of(first)
    cdef int i, count, months = <int>ticks_in(first, stop - first, MONTH), before = <int>(month - 12 * (year - 1970))
    if plan.output_step == MONTH and plan.main.step == MONTH:
        evaluate_months(run, plan, &plan.main, site, year, totals)
        deliver(&totals[before], months, out)
        return
    if plan.totals.step == ABSENT:
        daily_totals(run, plan, &plan.main, site, year, first, stop, totals)
    else:
        daily_totals(run, plan, &plan.totals, site, year, first, stop, totals)
        shape = &plan.main
    if plan.output_step == HOUR:
        run_blocks(run, plan, shape, site, first, stop, wanted, HOUR, out)
        return
    if shape != NULL:
        run_blocks(run, plan, shape, site, first, stop, wanted, DAY, doubles(wanted))
    if halted(run):
        return
    if plan.output_step == DAY:
        deliver(wanted, stop - first, out)
        return
    for i in range(months):
        start = month_start(month + i)
        count = <int>(month_start(month + i + 1) - start)
        wanted = &totals[start - new_year(year)]
        means[i] = wanted[klein_day(before + i)] if plan.klein else sum_of(wanted, count) / count
    deliver(means, months, out)


cdef inline void weigh_task(const Plan* plan, const Task* task, Findings* findings) noexcept nogil:
    weigh_units(task.weather, plan.columns, findings)
    if has(plan.columns, PRESSURE):
        check_pressure(&task.weather.columns[<int>PRESSURE], task.place.elevation, findings)


cdef void estimate(const Plan* plan, const Task* task, Output out, Findings* findings) noexcept nogil:
    """Fill `out` with the hours or days of the task, or the months that it touches."""
    cdef Run run = start_run(task, findings)
    cdef int64_t year, last, first = task.first_day, stop = task.first_day + task.days
    cdef int step = plan.output_step
    cdef Output part = out
    cdef Site site
    cdef Column expected
    findings.doubts |= judge_site(plan, task.place)
    weigh_task(plan, task, findings)
    if task.days > 1:
        weigh_placeholders(task.weather, plan.columns, plan.main.step == DAY, findings)
    locate(task.place, &site)
    if (
        plan.totals.step == ABSENT and not plan.scaled and plan.main.step != MONTH and step != MONTH
        and plan.scattered_from == ABSENT
    ):
        run_blocks(&run, plan, &plan.main, &site, first, stop, NULL, step, out)
    else:
        if step == MONTH:
            first, stop = month_start(month_of(first)), month_start(month_of(stop - 1) + 1)
        while first < stop and not halted(&run):
            year = year_of(first)
            last = min(stop, new_year(year + 1))
            run_year(&run, plan, &site, year, first, last, part)
            part = after(part, ticks_in(first, last - first, step))
            first = last
    if plan.varied and not halted(&run):
        expected = Column(out.data, 4 if out.single else 8, 24 * task.first_day, 24 * task.days, HOUR, out.single)
        vary_hours(plan, task, &expected, out)
    if task.days > 1 and not halted(&run):
        weigh_result(out, ticks_in(task.first_day, task.days, step), findings)

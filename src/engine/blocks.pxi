# One stage over a run of days, block by block: read, check, evaluate, clip, and change the time step.
#
# Uses anchoring.pxi, checks.pxi, layout.pxd, output.pxi, plan.pxi, prefetch.pxi, rows.pxi, run.pxi, sense.pxi,
# ticks.pxd, maths/single.pxi, maths/vector_math.pxi, steps/scatter.pxi, steps/totals.pxi, sun/daylight.pxi,
# sun/hours.pxi, weather/radiation_hours.pxi.

ctypedef void (*DailyKernel)(const double*, const Days*, const Rows*, double*) noexcept nogil


cdef inline bint has_monthly_sets(const Stage* stage) noexcept nogil:
    return stage.model.count > EQUATIONS[stage.model.equation].count


cdef inline const double* coefficients_for(const Stage* stage, const Days* days) noexcept nogil:
    if has_monthly_sets(stage):
        return stage.model.coefficients + <int>days.calendar.month[0] * EQUATIONS[stage.model.equation].count
    return stage.model.coefficients


cdef inline void bound(const double* top, int count, bint clip, Out values) noexcept nogil:
    """Night is 0 whatever the weather, missing or not."""
    cdef int i
    if clip:
        for i in range(count):
            values[i] = select(top[i] > 0, clamp(values[i], 0, top[i]), 0)
    else:
        for i in range(count):
            values[i] = select(top[i] > 0, values[i], 0)


cdef void evaluate_rows(
    const Run* run, const Stage* stage, bint clip, int64_t first, const Days* days, const Rows* rows, double* totals
) noexcept nogil:
    check_days(run, stage, first, days, rows)
    weigh_days(stage, days, rows, run.findings)
    daily_kernel(stage.model.equation)(coefficients_for(stage, days), days, rows, totals)
    bound(days.top, days.count, clip, totals)


cdef void evaluate_days(const Run* run, const Stage* stage, bint clip, const Days* days, double* totals) noexcept nogil:
    cdef Buffers buffers
    cdef Rows rows
    read_block(run, stage, days.calendar.first_day, days.count, &buffers, &rows)
    evaluate_rows(run, stage, clip, days.calendar.first_day, days, &rows, totals)


cdef inline void read_hours(
    const Run* run, const Stage* stage, int64_t first, int count, Buffers* buffers, Rows* rows
) noexcept nogil:
    cdef const Equation* equation = &EQUATIONS[stage.model.equation]
    cdef int input
    for input in range(<int>DAILY_TOTAL):
        rows.series[input] = ZEROS + <int>MARGIN
        if has(stage.reads, input):
            rows.series[input] = read_rows(run, input, HOUR, first, equation.back, count, &buffers.rows[input][MARGIN])


cdef inline bint find_singles(
    const Run* run, const Stage* stage, int64_t first, int count, Rows32* rows
) noexcept nogil:
    """Point at the hours where they lie, if each input has them as contiguous float32."""
    cdef const Column* column
    cdef int input, back = EQUATIONS[stage.model.equation].back
    for input in range(<int>DAILY_TOTAL):
        column = &run.task.weather.columns[input]
        rows.series[input] = ZEROS32 + <int>MARGIN
        if has(stage.reads, input):
            if not (column.single and column.step == HOUR and column.stride == sizeof(float)):
                return False
            if not back <= first - column.first <= column.rows - count:
                return False
            rows.series[input] = <const float*>column.data + (first - column.first)
    return True


cdef void check_hours(const Run* run, const Stage* stage, int64_t first, int count, const Rows* rows) noexcept nogil:
    cdef int back = EQUATIONS[stage.model.equation].back
    cdef Run later = run[0]
    check_ranges(run, stage.reads, HOUR, first, 0, count, rows)
    # The hours before a record are copies of its first, which must not be counted again.
    if run.findings.count:
        later.own_first = INT64_MAX
    check_ranges(&later, stage.reads, HOUR, first, back, 0, rows)


cdef inline void weigh_noons(
    const Run* run, const Stage* stage, const Days* days, int first, int count, const AnyRows* rows
) noexcept nogil:
    cdef double noons[WEEK]
    cdef int day
    if has(stage.reads, TEMP_AIR) and not run.findings.records[<int>WARMTH_JUDGED]:
        for day in range(count):
            noons[day] = reading(rows, TEMP_AIR, 24 * day + min(<int>days.site.noon, 23))
        weigh_warmth(noons, 1, days.top + first, count, 1, run.findings)


cdef void scale_hours(
    const Days* days, const Twilight* twilight, int first, int count, const double* totals, bint clip, double* hours,
    Output out,
) noexcept nogil:
    """Give a week's hours the shape of `hours`, which is used up, and their days' totals."""
    cdef Hours sky
    cdef int day, at
    light_hours(days, twilight, first, count, &sky)
    bound(sky.top, 24 * count, True, hours)
    for day in range(count):
        at = 24 * day
        if out.single:
            conserve_day(hours + at, &sky.top[at], totals[first + day], clip, <Out32>after(out, at).data)
        else:
            conserve_day(hours + at, &sky.top[at], totals[first + day], clip, <Out>after(out, at).data)


cdef void deliver_sums(const double* hours, int count, Output out) noexcept nogil:
    """Give up to a BLOCK of days their totals in MJ/m²."""
    cdef double sums[BLOCK]
    sum_days(hours, count, sums)
    deliver_scaled(sums, 0.0036, count, out)


cdef void evaluate_hours(
    Run* run, const Stage* stage, bint clip, const Days* days, const Twilight* twilight, const double* totals,
    int output_step, Output out,
) noexcept nogil:
    """Give a block's hours or days from an hourly equation, scaled to `totals` unless that is NULL."""
    cdef Buffers buffers
    cdef Rows rows
    cdef double unscaled[HOURS]
    cdef double unsummed[HOURS]
    cdef Rows32 singles
    cdef Output hours, target
    cdef int64_t today
    cdef bint careful
    cdef const double* c = coefficients_for(stage, days)
    cdef int count, equation = stage.model.equation, first = 0
    while first < days.count:
        count = min(days.count - first, WEEK)
        today = days.calendar.first_day + first
        hours = after(out, 24 * first) if output_step == HOUR else doubles(unsummed)
        own_days(run, today, today + count)
        careful = run.findings.blank or today <= run.task.first_day
        target = hours if totals == NULL else doubles(unscaled)
        if careful or not find_singles(run, stage, 24 * today, 24 * count, &singles):
            read_hours(run, stage, 24 * today, 24 * count, &buffers, &rows)
            if careful:
                check_hours(run, stage, 24 * today, 24 * count, &rows)
            if week_of(equation, c, days, twilight, first, count, &rows, clip, target) and not careful:
                check_hours(run, stage, 24 * today, 24 * count, &rows)
            weigh_noons(run, stage, days, first, count, &rows)
        else:
            weigh_noons(run, stage, days, first, count, &singles)
            if week_of(equation, c, days, twilight, first, count, &singles, clip, target):
                read_hours(run, stage, 24 * today, 24 * count, &buffers, &rows)
                check_hours(run, stage, 24 * today, 24 * count, &rows)
        if totals != NULL:
            scale_hours(days, twilight, first, count, totals, clip, unscaled, hours)
        if output_step == DAY:
            deliver_sums(unsummed, count, after(out, first))
        first += count


cdef void fill_hours(const Plan* plan, const Days* days, const double* totals, Output out) noexcept nogil:
    cdef Twilight twilight
    if not plan.seeded:
        if out.single:
            light_and_spread32(days, totals, plan.clip, <Out32>out.data)
        else:
            light_and_spread(days, totals, plan.clip, <Out>out.data)
        return
    find_twilight(days, False, &twilight)
    if plan.bendt:
        draw_hours(plan, days, &twilight, totals, out)
    else:
        draw_worldwide_hours(plan, days, &twilight, totals, NULL, 0, out)


cdef inline int days_in_block(const Stage* stage, int64_t first, int64_t stop, int most) noexcept nogil:
    """A block has one set of coefficients."""
    if stage != NULL and has_monthly_sets(stage):
        stop = min(stop, month_start(month_of(first) + 1))
    return <int>min(stop - first, most)


cdef void run_blocks(
    Run* run, const Plan* plan, const Stage* stage, const Site* site, int64_t first, int64_t stop,
    const double* totals, int output_step, Output out,
) noexcept nogil:
    """Give the days from `first` to `stop`, or their hours. Without a stage, `totals` are shared among the hours."""
    cdef const Calendar* calendar = run.task.calendar
    cdef bint hourly = stage != NULL and stage.step == HOUR
    cdef bint streaming = plan.batch and not hourly and output_step == HOUR
    cdef Days days
    cdef Twilight twilight
    cdef double estimates[BLOCK]
    cdef int count
    if hourly and totals == NULL and anchors(&stage.model, run.task.weather):
        run_anchored(run, stage, plan.clip, site, first, stop, output_step, out)
        return
    while first < stop and not halted(run):
        count = days_in_block(stage, first, stop, streaming_block(stage) if streaming else <int>BLOCK)
        light_days(site, calendar, first - calendar.first_day, count, &days)
        own_days(run, first, first + count)
        if streaming:
            days.output = out
            fetch_output(&days, 0)
        if hourly:
            find_twilight(&days, False, &twilight)
            evaluate_hours(run, stage, plan.clip, &days, &twilight, totals, output_step, out)
        else:
            if stage != NULL:
                evaluate_days(run, stage, plan.clip, &days, estimates)
            if output_step == HOUR:
                fill_hours(plan, &days, totals if stage == NULL else estimates, out)
            else:
                deliver(estimates, count, out)
        first += count
        out = after(out, 24 * count if output_step == HOUR else count)
        if totals != NULL:
            totals += count

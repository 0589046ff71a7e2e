# Reading and checking a calendar year of the inputs that the weather generator keeps.
#
# Uses checks.pxi, layout.pxd, placeholders.pxi, plan.pxi, rows.pxi, run.pxi, sense.pxi, ticks.pxd, maths/arrays.pxi,
# maths/vector_math.pxi, steps/months.pxi, sun/daylight.pxi, sun/hours.pxi, weather/air_days.pxi, weather/climate.pxi,
# weather/means.pxi.

# An input that has been checked already is read again with `quiet`, which blanks an impossible value and tells nobody.
cdef struct Reading:
    const Plan* plan
    const Months* months
    Run run
    Run quiet
    Findings unheard


cdef void start_reading(
    const Plan* plan, const Task* task, const Months* months, Findings* findings, Reading* reading
) noexcept nogil:
    reading.plan, reading.months, reading.run = plan, months, start_run(task, findings)
    reading.quiet = Run(task, &reading.unheard, INT64_MIN, INT64_MIN, INT64_MIN)
    reading.unheard.blank = True


cdef inline int step_read(const Reading* reading, int input) noexcept nogil:
    return reading.run.task.weather.columns[input].step if has(reading.plan.columns, input) else ABSENT


cdef inline const Run* checker_of(const Reading* reading, int input) noexcept nogil:
    return &reading.quiet if has(reading.plan.of_radiation, input) else &reading.run


cdef void read_checked(const Run* run, int input, int step, int64_t first, int count, double* values) noexcept nogil:
    convert_rows(run, input, step, first, count, values)
    check_range(run, input, step, first, count, values)


cdef void read_course(const Reading* reading, int input, int step, Course* course) noexcept nogil:
    """Read months, or else days and their monthly means."""
    cdef const Months* months = reading.months
    cdef const Run* run = checker_of(reading, input)
    course.step = step if step == MONTH or step == ABSENT else DAY
    if step == ABSENT:
        fill(NAN, 12, course.means)
    elif step == MONTH:
        read_checked(run, input, MONTH, month_of(months.first_day), 12, course.means)
    else:
        read_checked(run, input, DAY, months.first_day - 1, months.start[12] + 2, course.days)
        monthly_means(months, &course.days[1], course.means)


cdef void digest_hours(const Reading* reading, int input, Course* mean, Course* high, Course* low) noexcept nogil:
    """Give days the mean and the extremes of the hours that they have. `high` and `low` may be NULL."""
    cdef const Months* months = reading.months
    cdef double hours[24]
    cdef double most, least
    cdef int day, hour
    for day in range(months.start[12] + 2):
        read_checked(checker_of(reading, input), input, HOUR, 24 * (months.first_day + day - 1), 24, hours)
        most = least = mean.days[day] = mean_of_known(hours, 24)
        if high != NULL:
            for hour in range(24):
                most, least = at_least(most, hours[hour]), at_most(least, hours[hour])
            high.days[day], low.days[day] = most, least
    mean.step = DAY
    monthly_means(months, &mean.days[1], mean.means)
    if high != NULL:
        high.step = low.step = DAY
        monthly_means(months, &high.days[1], high.means)
        monthly_means(months, &low.days[1], low.means)


cdef void check_temperatures(const Reading* reading, Air* air) noexcept nogil:
    """A day's mean may lie a little outside extremes that were read over other hours."""
    cdef const Months* months = reading.months
    cdef bint by_day = air.high.step == DAY, both_by_day = by_day and air.mean.step == DAY
    cdef const Run* run = checker_of(reading, TEMP_MIN)
    cdef int64_t january = month_of(months.first_day)
    cdef double* mean = &air.mean.days[0] if both_by_day else &air.mean.means[0]
    cdef const double* high = &air.high.days[0] if both_by_day else &air.high.means[0]
    cdef const double* low = &air.low.days[0] if both_by_day else &air.low.means[0]
    cdef double slack = 5 if both_by_day else 0
    cdef int i
    if by_day:
        check_ceiling(
            run, TEMP_MIN, ABOVE_TEMP_MAX, DAY, months.first_day - 1, months.start[12] + 2, air.low.days, air.high.days,
            1, 0,
        )
        monthly_means(months, &air.low.days[1], air.low.means)
    else:
        check_ceiling(run, TEMP_MIN, ABOVE_TEMP_MAX, MONTH, january, 12, air.low.means, air.high.means, 1, 0)
    for i in range(months.start[12] + 2 if both_by_day else 12):
        if mean[i] > high[i] + slack + 1e-9 or mean[i] < low[i] - slack - 1e-9:
            report(
                &reading.run, TEMP_AIR, OUTSIDE_EXTREMES, DAY if both_by_day else MONTH,
                months.first_day - 1 + i if both_by_day else january + i, mean + i,
                high[i] if mean[i] > high[i] else low[i],
            )


cdef void weigh_air(const Reading* reading, const Air* air) noexcept nogil:
    """Make the checks of sense that the model of radiation may not have made."""
    cdef const Plan* plan = reading.plan
    cdef const Weather* weather = reading.run.task.weather
    cdef Findings* findings = reading.run.findings
    cdef const Course* warmest = &air.mean if air.high.step == ABSENT else &air.high
    cdef unsigned unseen_inputs = plan.columns & ~plan.of_radiation & ((1 << INPUTS) - 1)
    cdef double sun[12]
    # Outside the tropics, no climate is colder in summer than in winter.
    if fabs(reading.run.task.place.latitude) > 23.45 and response_to_sun(reading.months, warmest.means, sun) < -0.1:
        findings.doubts |= 1 << SEASONS_REVERSED
    weigh_units(weather, unseen_inputs, findings)
    weigh_placeholders(weather, unseen_inputs, False, findings)
    if has(plan.columns, VAPOR_PRESSURE):
        set_record(findings, MOST_KELVIN, mean_of_known(warmest.means, 12) + 273.15)
    if not findings.records[<int>WARMTH_JUDGED] and warmest.step == MONTH:
        weigh_warmth(warmest.means, 1, reading.months.mean_top, 12, 30, findings)
    elif not findings.records[<int>WARMTH_JUDGED]:
        weigh_warmth(&warmest.days[1], 1, reading.months.top, reading.months.start[12], 1, findings)


cdef void read_air(const Reading* reading, Air* air) noexcept nogil:
    """Extremes at different steps are both read at the finer."""
    cdef int measure = reading.plan.measure, high = step_read(reading, TEMP_MAX), low = step_read(reading, TEMP_MIN)
    if step_read(reading, TEMP_AIR) == HOUR:
        digest_hours(reading, TEMP_AIR, &air.mean, &air.high, &air.low)
    else:
        read_course(reading, TEMP_AIR, step_read(reading, TEMP_AIR), &air.mean)
        read_course(reading, TEMP_MAX, high if high == low else DAY, &air.high)
        read_course(reading, TEMP_MIN, high if high == low else DAY, &air.low)
        check_temperatures(reading, air)
    if step_read(reading, measure) == HOUR:
        digest_hours(reading, measure, &air.humidity, NULL, NULL)
    else:
        read_course(reading, measure, step_read(reading, measure), &air.humidity)
    weigh_air(reading, air)


cdef void check_saturation(const Reading* reading, const Air* air, const Drawing* drawing) noexcept nogil:
    """A month far beyond saturation, or a warm one with hardly any deficit, is in another unit."""
    cdef Findings* findings = reading.run.findings
    cdef int month, measure = reading.plan.measure
    cdef int64_t january = month_of(reading.months.first_day)
    cdef double most = 0, warmest = 0
    for month in range(12):
        most = at_least(most, air.humidity.means[month])
        warmest = at_least(warmest, drawing.middle[month] + 0 * air.humidity.means[month])
        if (drawing.fractions[month] > 1.3 or drawing.fractions[month] < -0.3) and not halted(&reading.run):
            findings.count = 0
            note_fault(
                findings, measure, BEYOND_SATURATION, MONTH, january + month, air.humidity.means[month],
                drawing.middle[month],
            )
            return
    if measure == VAPOR_DEFICIT and 0 < most <= most_hectopascals() and warmest > 10 and not halted(&reading.run):
        findings.count = 0
        note_fault(findings, measure, OTHER_UNIT, ABSENT, 0, most, 0)


cdef void read_ghi(const Reading* reading, const Site* site, const Calendar* year, double* ghi) noexcept nogil:
    cdef Days days
    cdef Twilight twilight
    cdef Hours sky
    cdef int day, count
    convert_rows(&reading.run, GHI, HOUR, 24 * year.first_day, 24 * <int>year.days, ghi)
    for day in range(0, year.days, 8):
        count = light_week(site, year, day, &days, &twilight, &sky)
        check_ghi(&reading.run, 24 * (year.first_day + day), 24 * count, ghi + 24 * day, sky.top)


cdef int light_week(
    const Site* site, const Calendar* year, int first, Days* days, Twilight* twilight, Hours* sky
) noexcept nogil:
    """Light a year's weeks in turn, and return the days in this one. `days` and `twilight` hold its whole block."""
    cdef int count = <int>min(year.days - first, WEEK)
    if first % <int>BLOCK == 0:
        light_days(site, year, first, <int>min(year.days - first, BLOCK), days)
        find_twilight(days, False, twilight)
    light_hours(days, twilight, first % <int>BLOCK, count, sky)
    return count

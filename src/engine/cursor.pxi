# One day's sun, for callers that go an hour or a step at a time.
#
# Uses blocks.pxi, checks.pxi, estimate.pxi, layout.pxd, plan.pxi, run.pxi, ticks.pxd, steps/sun.pxi, steps/totals.pxi,
# sun/daylight.pxi, sun/ephemeris.pxi, sun/hours.pxi.

# What a stepper works out once a day. All of it follows from the site and the day, so it is never saved.
cdef struct Cursor:
    Site site
    int64_t day
    int minutes  # of the steps in `offered`, or 0 if they are not this day's
    Calendar week  # several days cost little more than one
    double week_memory[CALENDAR_COLUMNS * WEEK]
    Days days
    Twilight twilight
    Hours sky
    Dial dial
    double offered[MOST_STEPS + 3 * VECTOR]


cdef inline Cursor* cursor_in(void* memory) noexcept nogil:
    return <Cursor*>(<char*>memory + (0 - <size_t>memory) % 64)


cdef void open_cursor(void* memory, const Place* place) noexcept nogil:
    cdef Cursor* cursor = cursor_in(memory)
    locate(place, &cursor.site)
    cursor.day = cursor.week.first_day = INT64_MIN
    cursor.minutes = cursor.dial.per_hour = 0


cdef void turn_to_day(Cursor* cursor, const State* state, int64_t day) noexcept nogil:
    cdef int64_t first = <int>WEEK * rounded_down(day, WEEK)
    if cursor.week.first_day != first:
        lay_calendar(&cursor.week, first, WEEK, cursor.week_memory)
        fill_calendar(&cursor.week, state.geometry, state.solar_constant, state.place.utc_offset)
    light_days(&cursor.site, &cursor.week, <Py_ssize_t>(day - first), 1, &cursor.days)
    find_twilight(&cursor.days, state.step == DAY, &cursor.twilight)
    light_hours(&cursor.days, &cursor.twilight, 0, 1, &cursor.sky)
    cursor.day, cursor.minutes = day, 0


cdef void divide_day(Cursor* cursor, int minutes) noexcept nogil:
    cdef int per_hour = 60 // minutes
    if cursor.dial.per_hour != per_hour:
        lay_dial(&cursor.site, per_hour, 0, 24, &cursor.dial)
    accumulate_top(&cursor.dial, &cursor.days, 0, 0, whole_vectors(24 * per_hour + 1), cursor.offered)
    cursor.minutes = minutes


cdef double lone_hour(const Plan* plan, const Task* task, int hour, Findings* findings) noexcept nogil:
    """Estimate an hour of the task's first day, by a plan of one stage, for a caller that keeps nothing."""
    cdef const Stage* stage = &plan.main
    cdef Run run = start_run(task, findings)
    cdef Site site
    cdef Days days
    cdef Twilight twilight
    cdef Hours sky
    cdef Buffers buffers
    cdef Rows rows
    cdef double hours[24]
    cdef double total
    if stage.step == HOUR and anchors(&stage.model, task.weather):  # an hour's level depends on its whole day
        estimate(plan, task, doubles(hours), findings)
        return hours[hour]
    locate(task.place, &site)
    light_days(&site, task.calendar, task.first_day - task.calendar.first_day, 1, &days)
    find_twilight(&days, True, &twilight)
    weigh_task(plan, task, findings)
    if stage.step != HOUR:
        evaluate_days(&run, stage, plan.clip, &days, &total)
        spread_days(&days, &twilight, &total, plan.clip, hours)
        return hours[hour]
    light_hours(&days, &twilight, 0, 1, &sky)
    run.first_hour += hour
    read_hours(&run, stage, run.first_hour, 1, &buffers, &rows)
    check_ranges(&run, stage.reads, HOUR, run.first_hour, 0, 1, &rows)
    if findings.count == 0:
        check_ranges(&run, stage.reads, HOUR, run.first_hour, EQUATIONS[stage.model.equation].back, 0, &rows)
    return hour_alone(stage.model.equation, coefficients_for(stage, &days), &days, hour, &sky, &rows, plan.clip)

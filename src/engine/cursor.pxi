# One hour at a time. A cursor keeps the day's sun between calls, and a daily model's hours.

cdef struct Cursor:
    Site site
    int64_t day  # the one that the rest describes
    Days days
    Twilight twilight
    Hours sky
    double hours[24]


cdef void open_cursor(void* memory, const Place* place) noexcept nogil:
    cdef Cursor* cursor = <Cursor*>memory
    locate(place, &cursor.site)
    cursor.day = INT64_MIN


cdef double one_hour(
    void* memory, const Plan* plan, const Task* task, int hour, bint day_changed, Findings* findings
) noexcept nogil:
    """Estimate an hour of the task's first day, by a plan of one stage. Say if a daily model's weather has changed."""
    cdef Cursor* cursor = <Cursor*>memory
    cdef const Stage* stage = &plan.main
    cdef Run run = start_run(task, findings)
    cdef Buffers buffers
    cdef Rows rows
    cdef double total
    if cursor.day != task.first_day:
        cursor.day, day_changed = task.first_day, True
        light_days(&cursor.site, task.calendar, cursor.day - task.calendar.first_day, 1, &cursor.days)
        find_twilight(&cursor.days, True, &cursor.twilight)
        if stage.step == HOUR:
            light_hours(&cursor.days, &cursor.twilight, 0, 1, &cursor.sky)
    if stage.step == HOUR:
        run.first_hour += hour
        weigh_task(plan, task, findings)
        read_hours(&run, stage, run.first_hour, 1, &buffers, &rows)
        check_ranges(&run, stage.reads, HOUR, run.first_hour, 0, 1, &rows)
        if findings.count == 0:
            check_ranges(&run, stage.reads, HOUR, run.first_hour, EQUATIONS[stage.model.equation].back, 0, &rows)
        return hour_alone(
            stage.model.equation, coefficients_for(stage, &cursor.days), &cursor.days, hour, &cursor.sky, &rows,
            plan.clip,
        )
    if day_changed:
        weigh_task(plan, task, findings)
        evaluate_days(&run, stage, plan.clip, &cursor.days, &total)
        spread_days(&cursor.days, &cursor.twilight, &total, plan.clip, cursor.hours)
    return cursor.hours[hour]


cdef double lone_hour(const Plan* plan, const Task* task, int hour, Findings* findings) noexcept nogil:
    """The same, for a caller that keeps nothing."""
    cdef Cursor cursor
    open_cursor(&cursor, task.place)
    return one_hour(&cursor, plan, task, hour, True, findings)

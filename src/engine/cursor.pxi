# One hour at a time. A cursor keeps the day's sun between calls.

cdef struct Cursor:
    Site site
    Py_ssize_t day  # the one that `days`, `twilight` and `sky` describe
    Days days
    Twilight twilight
    Hours sky
    double total  # the one that `hours` share
    double hours[24]


cdef void open_cursor(void* memory, const Place* place) noexcept nogil:
    cdef Cursor* cursor = <Cursor*>memory
    locate(place, &cursor.site)
    cursor.day = -1


cdef double one_hour(
    void* memory, const Job* job, const Calendar* calendar, Py_ssize_t hour, const Weather* weather, Fault* fault
) noexcept nogil:
    """Estimate an hour of the calendar. The weather starts at that hour, or at its day for a daily model."""
    cdef Cursor* cursor = <Cursor*>memory
    cdef int of_day = <int>(hour % 24)
    cdef Rows rows
    cdef double value
    if cursor.day != hour // 24:
        cursor.day = hour // 24
        cursor.total = NAN
        light_days(&cursor.site, calendar, cursor.day, 1, &cursor.days)
        find_twilight(&cursor.days, True, &cursor.twilight)
        if job.input_step == HOUR:
            light_hours(&cursor.days, &cursor.twilight, 0, 1, &cursor.sky)
            clock_hours(&cursor.days, 0, 1, &cursor.sky)
    if job.input_step == HOUR:
        evaluate_hours(job, &cursor.days, &cursor.sky, of_day, 1, weather, 0, &value, fault)
        return value
    cut_rows(weather, 0, &rows)
    evaluate_days(job, &cursor.days, &rows, 0, weather.before, weather.after, &value, fault)
    if value != cursor.total:
        cursor.total = value
        spread_days(&cursor.days, &cursor.twilight, &cursor.total, job.clip, cursor.hours)
    return cursor.hours[of_day]


cdef double lone_hour(
    const Place* place, const Job* job, const Calendar* calendar, Py_ssize_t hour, const Weather* weather, Fault* fault
) noexcept nogil:
    """The same, for a caller that keeps nothing."""
    cdef Cursor cursor
    open_cursor(&cursor, place)
    return one_hour(&cursor, job, calendar, hour, weather, fault)

# Trying a caller's coefficients on made-up days at the equator. Clipping would hide those that are far too large.
#
# Uses blocks.pxi, layout.pxd, rows.pxi, run.pxi, equations/worldwide_monthly.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef enum:
    PROBES = 4


cdef bint only_the_ceiling(const Entry* model) noexcept nogil:
    """Return whether dull, bright, polar and tropical weather all give more than the top of the atmosphere."""
    cdef double[PROBES * INPUTS] probes = [
        1, 12, 10, 11, 0.95, 90, 3, 10, 101325, 1200, 5,
        10, 25, 10, 18, 0.1, 40, 3, 0, 101325, 800, 25,
        3, 3, 1, -15, 0.7, 80, 6, 1, 101325, 200, 10,
        6, 31, 25, 28, 0.6, 80, 2, 5, 101325, 3000, 18,
    ]
    cdef double[CALENDAR_COLUMNS] equinox = [0, 1, 0, 0, 1, 1361, 80, 2]
    cdef Place place = Place(0, 0, 0, 0)
    cdef Calendar calendar
    cdef Weather weather
    cdef Task task = Task(&place, &calendar, NULL, &weather, 79, 1)
    cdef Findings findings
    cdef Run run = start_run(&task, &findings)
    cdef Stage stage = Stage(model[0], min(EQUATIONS[model.equation].step, <int>DAY), model.needs)
    cdef Site site
    cdef Days days
    cdef Twilight twilight
    cdef Buffers buffers
    cdef Rows rows
    cdef YearOfMonths year
    cdef double totals[WEEK]  # only the first is written, which GCC cannot tell
    cdef int probe, input, terms = 0
    calendar.geometry, calendar.solar_constant = 0, 1361
    for input in range(EQUATIONS[model.equation].count):
        terms += model.coefficients[input] != 0
    # A fit of many terms to a few months can stray far in other weather, and still be sound in its own.
    cdef double allowance = 10 if EQUATIONS[model.equation].terms != NULL and terms > 3 else 1.001
    lay_calendar(&calendar, task.first_day, 1, equinox)
    locate(&place, &site)
    light_days(&site, &calendar, 0, 1, &days)
    find_twilight(&days, False, &twilight)
    clear_findings(&findings)
    rows.month_length, rows.noon_on_15th, rows.year = 31, 1, &year
    for probe in range(<int>PROBES):
        for input in range(<int>INPUTS):
            weather.columns[input] = column_of(&probes[<int>INPUTS * probe + input], CONSTANT, task.first_day, 1)
        if stage.step == HOUR:
            probes[<int>INPUTS * probe] /= 12  # a day's sunshine, shared among its hours
            evaluate_hours(&run, &stage, False, &days, &twilight, NULL, DAY, doubles(totals))
        else:
            read_block(&run, &stage, task.first_day, 1, &buffers, &rows)
            describe_year(&rows, 1, &year)
            evaluate_rows(&run, &stage, False, task.first_day, &days, &rows, totals)
        if not totals[0] > allowance * days.top[0]:
            return False
    return True

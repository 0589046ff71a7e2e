# Stochastic generation: giving a series of expected hours the variation of real ones. Each day keeps its total.
#
# Uses blocks.pxi, layout.pxd, output.pxi, rows.pxi, maths/vector_math.pxi, steps/abreast.pxi, sun/daylight.pxi,
# sun/hours.pxi, weather/radiation_hours.pxi.

cdef void vary_hours(const Plan* plan, const Task* task, const Column* expected, Output out) noexcept nogil:
    """`expected` may be `out` itself. Its missing hours stay missing."""
    cdef double contrast = HOURS_FROM_CLOUD if plan.totals.step in (ABSENT, HOUR) else HOURS_OF_KNOWN_DAYS
    cdef double hours[24 * ABREAST]
    cdef double known[24 * ABREAST]
    cdef double totals[ABREAST]
    cdef Site site
    cdef Days days
    cdef Twilight twilight
    cdef Py_ssize_t i, done = 0
    locate(task.place, &site)
    while done < task.days:
        light_days(
            &site, task.calendar, task.first_day - task.calendar.first_day + done, <int>min(task.days - done, ABREAST),
            &days,
        )
        find_twilight(&days, False, &twilight)
        copy_rows(expected, 24 * (task.first_day + done), 24 * days.count, hours)
        for i in range(24 * days.count):
            known[i] = known_or(hours[i], 0)
        deliver_sums(known, days.count, doubles(totals))
        draw_worldwide_hours(plan, &days, &twilight, totals, hours, contrast, doubles(known))
        for i in range(24 * days.count):
            known[i] += 0 * hours[i]
        deliver(known, 24 * days.count, after(out, 24 * done))
        done += days.count

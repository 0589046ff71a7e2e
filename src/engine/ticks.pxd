# The Gregorian calendar in whole numbers. Days and months count from the start of 1970.

from libc.stdint cimport int64_t

from layout cimport HOUR, MONTH


cdef inline int64_t rounded_down(int64_t count, int64_t size) noexcept nogil:
    return count // size - (count % size < 0)


cdef inline int64_t new_year(int64_t year) noexcept nogil:
    cdef int64_t past = year + 399  # one cycle on, so that the days before year 1 divide rightly too
    return 365 * past + past // 4 - past // 100 + past // 400 - 865259


cdef inline int64_t year_of(int64_t day) noexcept nogil:
    cdef int64_t year = (day + 865257) * 400 // 146097 - 399
    return year + (new_year(year + 1) <= day)


cdef inline int64_t month_start(int64_t month) noexcept nogil:
    cdef int64_t year = 1970 + rounded_down(month, 12)
    cdef int64_t number = month - 12 * (year - 1970)
    if number < 2:
        return new_year(year) + 31 * number
    return new_year(year + 1) - 367 + (367 * number + 5) // 12


cdef inline int64_t month_of(int64_t day) noexcept nogil:
    cdef int64_t year = year_of(day)
    cdef int64_t month = 12 * (year - 1970) + (day - new_year(year)) // 31
    return month + (month_start(month + 1) <= day)


cdef inline int64_t day_of(int64_t tick, int step) noexcept nogil:
    """Return the day on which a tick begins."""
    return rounded_down(tick, 24) if step == HOUR else month_start(tick) if step == MONTH else tick


cdef inline int64_t tick_of(int64_t day, int step) noexcept nogil:
    """Return the tick in which a day begins."""
    return 24 * day if step == HOUR else month_of(day) if step == MONTH else day


cdef inline Py_ssize_t ticks_in(int64_t first_day, Py_ssize_t days, int step) noexcept nogil:
    if step == MONTH:
        return <Py_ssize_t>(month_of(first_day + days - 1) + 1 - month_of(first_day))
    return 24 * days if step == HOUR else days

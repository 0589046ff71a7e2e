# The ephemeris is the same for every site in a time zone, so recent ones are kept. They never change once shared,
# and no caller sees their memory. Threads that add one at once may lose each other's, which costs only time.
#
# Uses levels.pxi, engine/layout.pxd, engine/ticks.pxd.

cdef enum:
    MOST_ALMANACS = 32
    MOST_DAYS_KEPT = 250000  # 16 MB


@cython.final
cdef class Almanac:
    cdef Calendar calendar
    cdef cnp.ndarray memory
    cdef int geometry
    cdef double solar_constant
    cdef double utc_offset

    cdef inline const Calendar* moved_to(self, double utc_offset) noexcept nogil:
        """Only for an almanac that no other thread can see."""
        if utc_offset != self.utc_offset:
            self.utc_offset = utc_offset
            kernels.calendar(&self.calendar, self.geometry, self.solar_constant, utc_offset)
        return &self.calendar

    cdef Almanac blank_copy(self):
        return blank_almanac(self.calendar.first_day, self.calendar.days, self.geometry, self.solar_constant)


@cython.final
cdef class Shelf:
    """A critical section stands in for the GIL where there is none. Unlike a lock, a fork cannot leave it held."""
    cdef tuple almanacs  # the newest first

    cdef inline tuple read(self):
        with cython.critical_section(self):
            return self.almanacs

    cdef inline int replace(self, tuple almanacs) except -1:
        with cython.critical_section(self):
            self.almanacs, almanacs = almanacs, self.almanacs  # the old ones are freed outside
        return 0


cdef Shelf shelf = Shelf()
shelf.replace(())


cdef Almanac blank_almanac(int64_t first_day, Py_ssize_t days, int geometry, double solar_constant):
    cdef Almanac almanac = Almanac.__new__(Almanac)
    cdef cnp.npy_intp size = CALENDAR_COLUMNS * days
    almanac.memory = cnp.PyArray_EMPTY(1, &size, cnp.NPY_DOUBLE, 0)
    lay_calendar(&almanac.calendar, first_day, days, <double*>cnp.PyArray_DATA(almanac.memory))
    almanac.geometry = geometry
    almanac.solar_constant = solar_constant
    almanac.utc_offset = NAN
    return almanac


cdef Almanac shared_almanac(int64_t first_day, Py_ssize_t days, int geometry, double solar_constant, double utc_offset):
    """Return the almanac of the whole years that these days touch."""
    cdef int64_t stop = new_year(year_of(first_day + days - 1) + 1)
    cdef Py_ssize_t total = 0
    cdef Almanac almanac, other
    first_day = new_year(year_of(first_day))
    for almanac in shelf.read():
        if (
            almanac.utc_offset == utc_offset and almanac.calendar.first_day == first_day
            and almanac.calendar.days == stop - first_day and almanac.geometry == geometry
            and almanac.solar_constant == solar_constant
        ):
            return almanac
    almanac = blank_almanac(first_day, stop - first_day, geometry, solar_constant)
    almanac.moved_to(utc_offset)
    kept = []
    for other in [almanac, *shelf.read()[:MOST_ALMANACS - 1]]:
        if total + other.calendar.days <= MOST_DAYS_KEPT:
            total += other.calendar.days
            kept.append(other)
    shelf.replace(tuple(kept))
    return almanac


cdef inline const Calendar* calendar_at(Almanac shared, Almanac private, double utc_offset) noexcept nogil:
    """A thread uses the shared almanac for site after site, and its private one for those in another time zone."""
    if utc_offset == shared.utc_offset:
        return &shared.calendar
    return private.moved_to(utc_offset)


def forget_calendars():
    """Make the next call a cold one."""
    shelf.replace(())


def days_kept():
    return sum([(<Almanac>almanac).calendar.days for almanac in shelf.read()])


def first_day_of(int64_t tick, int step):
    return day_of(tick, step)


def first_tick_of(int64_t day, int step):
    return tick_of(day, step)


def days_touched(int64_t first, int64_t seconds, int64_t length, type kind):
    """Return a `kind` of tuple: the first day of these ticks, and how many they touch. Longer steps are months."""
    cdef int64_t start, stop
    if seconds > 86400:
        start, stop = month_start(first), month_start(first + length)
    else:
        start, stop = rounded_down(first * seconds, 86400), rounded_down((first + length - 1) * seconds, 86400) + 1
    return tuple.__new__(kind, (start, stop - start))

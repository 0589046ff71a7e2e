# The ephemeris is the same for every site in a time zone, so recent ones are kept.

cdef class Almanac:
    cdef Calendar calendar
    cdef cnp.ndarray memory
    cdef int geometry
    cdef double solar_constant
    cdef double utc_offset

    cdef inline void move_to(self, double utc_offset) noexcept nogil:
        """Only for an almanac that no other thread can see."""
        if utc_offset != self.utc_offset:
            self.utc_offset = utc_offset
            kernels.calendar(&self.calendar, self.geometry, self.solar_constant, utc_offset)


cdef dict almanacs = {}
cdef Almanac latest = None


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
    global latest
    cdef Almanac almanac = latest
    if (
        almanac is not None and almanac.calendar.first_day == first_day and almanac.calendar.days == days
        and almanac.geometry == geometry and almanac.solar_constant == solar_constant
        and almanac.utc_offset == utc_offset
    ):
        return almanac
    key = (first_day, days, geometry, solar_constant, utc_offset)
    almanac = almanacs.get(key)
    if almanac is None:
        almanac = blank_almanac(first_day, days, geometry, solar_constant)
        almanac.move_to(utc_offset)
        if len(almanacs) >= 32:
            almanacs.clear()
        almanacs[key] = almanac
    latest = almanac
    return almanac


cdef Almanac year_almanac(int year, int geometry, double solar_constant, double utc_offset):
    return shared_almanac(new_year(year), new_year(year + 1) - new_year(year), geometry, solar_constant, utc_offset)


cdef class Almanacs:
    """One thread's almanac for site after site: the shared one, until a site is in another time zone."""
    cdef Almanac shared
    cdef Almanac private

    def __init__(self, Almanac shared, bint many):
        self.shared = shared
        self.private = shared
        if many:
            self.private = blank_almanac(
                shared.calendar.first_day, shared.calendar.days, shared.geometry, shared.solar_constant
            )

    cdef const Calendar* at(self, double utc_offset) noexcept nogil:
        if utc_offset == self.shared.utc_offset:
            return &self.shared.calendar
        self.private.move_to(utc_offset)
        return &self.private.calendar


def forget_calendars():
    """Make the next call a cold one."""
    global latest
    almanacs.clear()
    latest = None


def calendar(int64_t first_day, Py_ssize_t days, int geometry, double solar_constant, double utc_offset):
    """Return a copy of the ephemeris, in the columns of `Calendar`."""
    return shared_almanac(first_day, days, geometry, solar_constant, utc_offset).memory.reshape(-1, days).copy()

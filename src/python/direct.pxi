# Kernels that need no plan. A table of places has four numbers for each site, and is contiguous.
#
# Uses arguments.pxi, calendars.pxi, calls.pxi, levels.pxi, engine/layout.pxd.

def wrong_coordinate(cnp.ndarray places not None):
    """Return (which of the four, its value) for the first number that is out of range, or else None."""
    cdef const Place* place = <const Place*>cnp.PyArray_DATA(places)
    cdef Py_ssize_t site
    cdef int wrong
    for site in range(cnp.PyArray_SIZE(places) // 4):
        wrong = kernels.wrong_coordinate(place + site)
        if wrong >= 0:
            return wrong, (<const double*>(place + site))[wrong]
    return None


cdef Column column_over(const double[::1] values, int step):
    return column_of(&values[0], step, 0, values.shape[0])


def stuck_runs(name, values, int step):
    """Return the (first, stop) of each run in which a sensor seems stuck, in consecutive hours or days."""
    cdef cnp.ndarray array = np.ascontiguousarray(values, np.float64)
    cdef Column column = column_over(array, step)
    cdef Py_ssize_t first, stop = 0
    cdef int input = input_number(name)
    runs = []
    while (first := kernels.find_stuck(&column, input, stop, &stop)) >= 0:
        runs.append((first, stop))
    return runs


def doubts_of_rain(values, int step):
    """Return the doubts about consecutive rows of rain, in mm."""
    cdef cnp.ndarray array = np.ascontiguousarray(values, np.float64)
    cdef Weather weather
    cdef Findings findings
    clear_weather(&weather)
    clear_findings(&findings)
    weather.columns[<int>PRECIPITATION] = column_over(array, step)
    kernels.weigh_placeholders(&weather, 1 << PRECIPITATION, False, &findings)
    kernels.conclude(&findings)
    return findings.doubts & ~(1 << (<int>STUCK + <int>PRECIPITATION))


def check_units(dict weather):
    """Refuse series whose every value is possible, but which as a whole must be in another unit."""
    cdef Weather columns
    cdef Findings findings
    cdef unsigned given = 0
    cdef int input
    cdef cnp.ndarray array
    arrays = {name: np.ravel(value).astype(np.float64, copy=False) for name, value in weather.items()}
    clear_weather(&columns)
    clear_findings(&findings)
    for name, array in arrays.items():
        input = input_number(name)
        given |= 1 << input
        columns.columns[input] = column_of(<const double*>cnp.PyArray_DATA(array), DAY, 0, len(array))
    kernels.weigh_units(&columns, given, &findings)
    kernels.conclude(&findings)
    if findings.count:
        raise ValueError(describe(&findings))


@cython.final
cdef class Sun(Job):
    """What the sun offers above the atmosphere. Results have a row for each site."""

    def __init__(self, geometry=None, solar_constant=None):
        self.arguments = geometry, solar_constant
        self.set_options(HOUR, geometry, solar_constant, "raise", 1, None)

    cdef each_site(self, site, int64_t first, Py_ssize_t days, bint hours):
        cdef const double[:, ::1] places = site._table.reshape(-1, 4)
        cdef cnp.ndarray results = np.empty((2, places.shape[0], 24 * days if hours else days))
        cdef double[:, :, ::1] rows = results
        cdef Almanac shared, private
        cdef const Calendar* whole
        cdef Calendar part
        cdef Py_ssize_t i
        if results.size:
            shared = self.almanac(first, days, places[0, 3])
            private = shared.blank_copy() if places.shape[0] > 1 else None
            with nogil:
                for i in range(places.shape[0]):
                    whole = calendar_at(shared, private, places[i, 3])
                    cut_calendar(whole, first - whole.first_day, days, &part)
                    (kernels.hourly_top if hours else kernels.daylight)(
                        &part, <const Place*>&places[i, 0], &rows[0, i, 0], &rows[1, i, 0]
                    )
        return results[0], results[1]

    def days(self, site, int64_t first, Py_ssize_t days):
        """Return day length and H₀."""
        return self.each_site(site, first, days, False)

    def hours(self, site, int64_t first, Py_ssize_t days):
        """Return each hour's irradiance and its mean cos z."""
        return self.each_site(site, first, days, True)

    def calendar(self, int64_t first, Py_ssize_t days, double utc_offset):
        """Return a copy of the ephemeris, in the columns of `Calendar`."""
        cdef Almanac almanac = self.almanac(first, days, utc_offset)
        first -= almanac.calendar.first_day
        return almanac.memory.reshape(CALENDAR_COLUMNS, -1)[:, first:first + days].copy()


def sun_position(
    const double[:, ::1] places, const double[::1] seconds, bint local, double[:, ::1] zenith, double[:, ::1] azimuth
):
    """`seconds` count from 1970 in UTC, or on each site's own clock if `local`."""
    cdef Place place
    cdef Py_ssize_t site
    with nogil:
        for site in range(zenith.shape[0]):
            place = (<const Place*>&places[site, 0])[0]
            place.utc_offset *= local
            kernels.sun_position(&place, &seconds[0], seconds.shape[0], &zenith[site, 0], &azimuth[site, 0])


def exergy(
    int method, double sun_temperature, const double[::1] radiation, const double[::1] temp_air, double[::1] out
):
    """Return whether an input may be impossible."""
    cdef bint suspect
    with nogil:
        suspect = kernels.exergy(method, sun_temperature, &radiation[0], &temp_air[0], out.shape[0], &out[0])
    return suspect


def score(const double[::1] estimated, const double[::1] measured):
    cdef double sums[SCORE_SUMS]
    with nogil:
        kernels.score(&estimated[0], &measured[0], measured.shape[0], sums)
    return sums

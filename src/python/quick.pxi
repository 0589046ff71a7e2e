# One site's year from plain arrays, with no Python-level work: there, that costs more than the kernel.
# Anything unusual, faults included, returns None and is left to the general path.

cdef inline double* plain_row(PyObject* value, Py_ssize_t length) noexcept:
    """Return the data of a contiguous float64 ndarray of this length, or else NULL."""
    if value == NULL or not cnp.PyArray_CheckExact(<object>value):
        return NULL
    if (
        cnp.PyArray_NDIM(<cnp.ndarray>value) != 1 or cnp.PyArray_DIM(<cnp.ndarray>value, 0) != length
        or cnp.PyArray_TYPE(<cnp.ndarray>value) != cnp.NPY_DOUBLE or not cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>value)
    ):
        return NULL
    return <double*>cnp.PyArray_DATA(<cnp.ndarray>value)


cdef inline bint is_year(year) noexcept:
    return type(year) is int and 1 <= year <= 9999


def quick_site(list values):
    """Return the table of a site that is four plain numbers within their limits, or else None."""
    cdef cnp.npy_intp i, size = 4
    cdef cnp.ndarray table = cnp.PyArray_EMPTY(1, &size, cnp.NPY_DOUBLE, 0)
    cdef double* numbers = <double*>cnp.PyArray_DATA(table)
    for i in range(size):
        if not isinstance(values[i], (float, int)):
            return None
        numbers[i] = values[i]
        if not SITE_LOWEST[i] <= numbers[i] <= SITE_HIGHEST[i]:
            return None
    cnp.PyArray_CLEARFLAGS(table, cnp.NPY_ARRAY_WRITEABLE)
    return table


def quick_year(table, year, recipe, int step, dict weather):
    """`step` is that of the inputs, or -1 for the equation's own. `weather` may also hold `out`."""
    out = weather.get("out")
    cdef const Place* place = <const Place*>plain_row(<PyObject*>table, 4)
    if place == NULL or not is_year(year) or len(weather) != len(recipe[3]) + (out is not None):
        return None
    cdef int own = EQUATIONS[<int>recipe[0]].step
    if step < 0:
        step = own
    elif (step == HOUR) != (own == HOUR) or step < own or not recipe[3]:
        return None
    cdef Job job = job_for(<tuple>recipe, step, HOUR)
    cdef Almanac almanac = year_almanac(year, recipe[4], recipe[5], place.utc_offset)
    cdef Py_ssize_t hours = 24 * almanac.calendar.days
    cdef Py_ssize_t rows = hours if step == HOUR else almanac.calendar.days if step == DAY else 12
    cdef Weather series = no_weather()
    cdef Fault fault
    cdef const double* values
    cdef int index
    if out is None:
        out = aligned_row(hours)
    cdef double* ghi = plain_row(<PyObject*>out, hours)
    if ghi == NULL or not cnp.PyArray_ISWRITEABLE(<cnp.ndarray>out):
        return None
    for name, index in <tuple>recipe[3]:
        values = series.series[index] = plain_row(PyDict_GetItem(weather, name), rows)
        if values == NULL or (values < ghi + hours and ghi < values + rows):
            return None
        # These might be in another unit, which takes a look at the whole series.
        if (index == HUMIDITY and not values[0] > 1) or (index == VAPOR_PRESSURE and not values[0] > 70):
            return None
    cdef Almanac typical = almanac
    if step == MONTH:
        typical = year_almanac(TYPICAL_YEAR, recipe[4], recipe[5], place.utc_offset)
    with nogil:
        fault = run_job(&job, &typical.calendar, &almanac.calendar, place, &series, ghi, False)
    return None if fault.count else out


def quick_split(table, year, int method, ghi):
    cdef const Place* place = <const Place*>plain_row(<PyObject*>table, 4)
    if place == NULL or not is_year(year):
        return None
    cdef Almanac almanac = year_almanac(year, ACCURATE, SOLAR_CONSTANTS[<int>ACCURATE], place.utc_offset)
    cdef Py_ssize_t hours = 24 * almanac.calendar.days
    cdef const double* total = plain_row(<PyObject*>ghi, hours)
    if total == NULL:
        return None
    cdef cnp.ndarray dni = aligned_row(hours), dhi = aligned_row(hours)
    cdef Fault fault = no_fault()
    with nogil:
        kernels.split(
            method, &almanac.calendar, place, total,
            <double*>cnp.PyArray_DATA(dni), <double*>cnp.PyArray_DATA(dhi), &fault,
        )
    return None if fault.count else (dni, dhi)

# Reading a caller's numbers, lists, arrays, years and dates.
#
# Uses engine/layout.pxd, engine/ticks.pxd.

cdef tuple NAMES = (*_catalogue.WEATHER_INPUTS, "member")
cdef dict INPUT_NUMBERS = {name: number for number, name in enumerate(_catalogue.INPUTS)}
cdef tuple STEPS = (*_catalogue.Step, None)  # None is a constant
cdef dict TICKS_A_DAY = {"D": 1, "h": 24, "m": 1440, "s": 86400} | {
    unit: 86400 * 1000 ** power for power, unit in enumerate(("ms", "us", "ns"), 1)
}
cdef object NUMPY_SCALAR = np.generic, DATE = datetime.date

cdef enum:  # how days were asked for, which decides what the length of an input means
    YEAR
    DATES
    ONE_DATE


cdef struct Period:
    int kind
    int64_t first
    Py_ssize_t days


@cython.final
cdef class Timed:
    """Values, with time last, at steps of `seconds` from the tick `first` on. Any step over a day is a month.

    A constant has no seconds, and holds for `days` days.
    """
    cdef readonly cnp.ndarray values
    cdef int step
    cdef int64_t first
    cdef Py_ssize_t days
    cdef int per_hour

    def __init__(self, cnp.ndarray values not None, int seconds, int64_t first, Py_ssize_t days=0):
        self.values, self.first, self.days, self.per_hour = floats("values", values), first, days, 1
        if seconds == 0:
            self.step = CONSTANT
        elif seconds < 3600:
            self.step, self.per_hour = FINER, 3600 // seconds
        else:
            self.step = HOUR if seconds == 3600 else DAY if seconds == 86400 else MONTH


cdef inline int step_number(step) except -1:
    return <int>CONSTANT if step is None else step


cdef int input_number(name) except -1:
    number = INPUT_NUMBERS.get(name)
    return INPUT_NUMBERS[_catalogue.one_of("input", name, INPUT_NUMBERS)] if number is None else number


cdef inline bint is_number(value) noexcept:
    return isinstance(value, (float, int))


cdef inline bint is_floats(value) noexcept:
    return (
        cnp.PyArray_CheckExact(value) and cnp.PyArray_ISBEHAVED_RO(<cnp.ndarray>value)
        and cnp.PyArray_TYPE(<cnp.ndarray>value) in (cnp.NPY_DOUBLE, cnp.NPY_FLOAT)
    )


cdef cnp.ndarray from_list(values):
    """Return a list of plain numbers as an array, ten times as fast as NumPy does, or else None."""
    cdef cnp.npy_intp i = 0, size = len(values)
    cdef cnp.ndarray array = cnp.PyArray_EMPTY(1, &size, cnp.NPY_DOUBLE, 0)
    for value in values:
        if not is_number(value) or i == size:
            return None
        (<double*>cnp.PyArray_DATA(array))[i] = value
        i += 1
    return array if i == size else None


cdef cnp.ndarray one_number(double value):
    cdef cnp.ndarray array = cnp.PyArray_EMPTY(0, NULL, cnp.NPY_DOUBLE, 0)
    (<double*>cnp.PyArray_DATA(array))[0] = value
    return array


cpdef cnp.ndarray floats(name, value):
    """Return a native float32 or float64 array, without a copy if it is one. Masked values become NaN."""
    if is_floats(value):
        return value
    if type(value) is float or (type(value) is int and -1e300 < value < 1e300):
        return one_number(value)
    try:
        if isinstance(value, (list, tuple)):
            array = from_list(value)
            if array is not None:
                return array
            if any([hasattr(type(item), "magnitude") for item in value]):
                raise TypeError("some have a unit and some do not")
            if any([hasattr(item, "mask") for item in value]):
                value = np.ma.array(value)
        array = np.asanyarray(value)
        if array.dtype.kind in "cmM":
            raise TypeError(f"its type is {array.dtype}")
        if array.dtype not in (np.float32, np.float64) or not array.flags.aligned:
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be numbers, with NaN where one is missing: {str(error)[:200]}") from None
    return np.asarray(array.filled(np.nan) if hasattr(array, "filled") else array)


cdef bint is_bare(value) except -1:
    if type(value) is list or type(value) is tuple:
        return not value or is_bare(value[0])
    return cnp.PyArray_CheckExact(value) or is_number(value) or value is None or isinstance(value, NUMPY_SCALAR)


def has_labels(site, dict weather):
    """Return whether anything carries an index, dimension names, a mask or a unit, for Python to take off."""
    for value in weather.values():
        if not is_bare(value):
            return True
    return getattr(site, "_labels", True) is not None


cdef Period period_of_year(year) except *:
    try:
        number = operator.index(year) if type(year) is not int else year
    except TypeError:
        number = 0
    if not 1 <= number <= 9999:
        raise ValueError(f"year is {year!r}: give a whole number such as 2019")
    return Period(YEAR, new_year(number), new_year(<int64_t>number + 1) - new_year(number))


def days_of_year(year):
    """Return the first day since 1970, and how many there are."""
    cdef Period period = period_of_year(year)
    return period.first, period.days


cdef day_number(date):
    """Return the day since 1970 of a date without a zone, or else None."""
    try:
        if cnp.is_datetime64_object(date):
            if cnp.get_datetime64_unit(date) != cnp.NPY_FR_D or (<cnp.PyDatetimeScalarObject*>date).obmeta.num != 1:
                date = date.astype("datetime64[D]")
            return cnp.get_datetime64_value(date)
        if type(date) is str and len(date) == 10 and date[4] == date[7] == "-":
            date = DATE.fromisoformat(date)
        if isinstance(date, DATE) and getattr(date, "tzinfo", None) is None:
            return date.toordinal() - 719163
    except ValueError:
        pass
    return None


cdef bint steps_evenly(cnp.ndarray ticks, int64_t first, int64_t step, int64_t slack) noexcept:
    cdef const char* data = <const char*>cnp.PyArray_DATA(ticks)
    cdef Py_ssize_t i, stride = cnp.PyArray_STRIDE(ticks, 0), count = cnp.PyArray_DIM(ticks, 0)
    cdef uint64_t late, signs = 0, expected = first
    for i in range(count):
        late = (<const uint64_t*>(data + i * stride))[0] - expected
        signs |= late | (slack - late)
        expected += step
    return not signs >> 63


cdef int64_t ticks_a_day(cnp.ndarray times) except -1:
    """Return how many of its units make a day, or 0 for anything but a plain sequence of times."""
    if cnp.PyArray_TYPE(times) != cnp.NPY_DATETIME or cnp.PyArray_NDIM(times) != 1 or not len(times):
        return 0
    unit, multiple = np.datetime_data(times.dtype)
    if multiple != 1 or not cnp.PyArray_ISBEHAVED_RO(times):
        return 0
    return 0 if (<int64_t*>cnp.PyArray_DATA(times))[0] < -0x7FFE000000000000LL else TICKS_A_DAY.get(unit, 0)  # NaT


def consecutive_days(dates):
    """Return (the first day, how many, whether it was one date alone), or None if the dates need a closer reading."""
    cdef int64_t size, first = 0
    cdef Py_ssize_t count = 1
    cdef bint alone = False
    if cnp.PyArray_CheckExact(dates):
        size = ticks_a_day(dates)
        if not size:
            return None
        count, first = len(dates), (<int64_t*>cnp.PyArray_DATA(dates))[0]
        first = rounded_down(first, size)
        if not steps_evenly(dates, first * size, size, size - 1):
            return None
    elif type(dates) is not list and type(dates) is not tuple:
        day, alone = day_number(dates), True
        if day is None:
            return None
        first = day
    else:
        count = 0
        for date in dates:
            day = day_number(date)
            if day is None or (count and day != first + count):
                return None
            first = first if count else day
            count += 1
    return (first, count, alone) if count and new_year(1) <= first <= new_year(10000) - count else None


cdef int step_of(name, cnp.ndarray values, const Period* period) except -1:
    """Tell an input's step from the length of its last axis. On one date, there is such an axis only for hours."""
    cdef int axes = cnp.PyArray_NDIM(values)
    cdef Py_ssize_t length = cnp.PyArray_DIM(values, axes - 1) if axes else 0
    if period.kind == ONE_DATE:
        return HOUR if length == 24 else DAY
    if axes and length == period.days:
        return DAY
    if axes == 0 or (axes > 1 and length == 1):  # a column holds a constant for each site
        return CONSTANT
    if length == 24 * period.days:
        return HOUR
    if length == 12:
        return MONTH
    raise ValueError(
        _faults.wrong_length(name, length, axes, period.days, year_of(period.first) if period.kind == YEAR else None)
    )


def step_by_length(name, cnp.ndarray values not None, int64_t first, Py_ssize_t days, bint year, bint alone=False):
    """Return the step of values given for a year, for some dates or for one alone. None is a constant."""
    cdef Period period = Period(YEAR if year else ONE_DATE if alone else DATES, first, days)
    return STEPS[step_of(name, values, &period)]

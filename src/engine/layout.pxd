# What the kernels and their callers (the Python binding and the C library) pass each other.

from libc.stdint cimport int64_t, uint64_t

cdef extern from "sunyear.h":
    enum:
        SUNSHINE "SUNYEAR_SUNSHINE"
        TEMP_MAX "SUNYEAR_TEMP_MAX"
        TEMP_MIN "SUNYEAR_TEMP_MIN"
        TEMP_AIR "SUNYEAR_TEMP_AIR"
        CLOUD "SUNYEAR_CLOUD"
        HUMIDITY "SUNYEAR_RELATIVE_HUMIDITY"
        WIND_SPEED "SUNYEAR_WIND_SPEED"
        PRECIPITATION "SUNYEAR_PRECIPITATION"
        PRESSURE "SUNYEAR_PRESSURE"
        VAPOR_PRESSURE "SUNYEAR_VAPOR_PRESSURE"
        DAILY_TOTAL "SUNYEAR_DAILY_TOTAL"

cdef enum:
    INPUTS = 11
    GHI = 11  # checked like an input, by the split
    CALENDAR_COLUMNS = 8
    SCORE_SUMS = 13

cdef enum:  # time steps
    HOUR
    DAY
    MONTH

cdef enum:  # geometries
    ACCURATE
    COOPER
    FAO56

cdef enum:  # why a value is impossible
    OUT_OF_RANGE
    PAST_DAY_LENGTH
    ABOVE_TEMP_MAX
    NOT_ABOVE_FREEZING
    ABOVE_ATMOSPHERE

cdef struct Place:
    double latitude
    double longitude
    double elevation
    double utc_offset

# The sun at 12:00 standard time on consecutive days: the same for every site in a time zone.
cdef struct Calendar:
    int64_t first_day  # since 1970
    Py_ssize_t days
    double* sin_dec
    double* cos_dec
    double* lag  # the equation of time, in hours
    double* sin_lag
    double* cos_lag
    double* normal  # W/m² above the atmosphere, facing the sun
    double* number  # 1 on 1 January
    double* month  # 0 in January

cdef struct Weather:
    const double* series[INPUTS]  # NULL where absent; a daily total is never hourly
    Py_ssize_t before  # readable rows before the first
    Py_ssize_t after  # and after the last

cdef struct Job:
    int equation
    const double* coefficients
    bint monthly_coefficients  # twelve sets, not one
    int input_step
    int output_step
    bint klein  # a month is its Klein day, not the mean of its days
    bint clip
    bint batch  # one of many sites, whose output will not fit in the cache
    bint seeded
    uint64_t seed

# The first impossible value, and how many there were.
cdef struct Fault:
    bint blank  # overwrite them with NaN: the weather must be a private copy
    Py_ssize_t count
    int input
    int reason
    Py_ssize_t row
    double value
    double limit

# One instruction level's entry points.
cdef struct Kernels:
    void (*calendar)(Calendar*, int, double, double) noexcept nogil
    void (*sun_position)(const Place*, const double*, Py_ssize_t, double*, double*) noexcept nogil
    void (*daylight)(const Calendar*, const Place*, double*, double*) noexcept nogil
    void (*hourly_top)(const Calendar*, const Place*, double*, double*) noexcept nogil
    void (*estimate)(const Job*, const Calendar*, const Place*, const Weather*, double*, Fault*) noexcept nogil
    void (*from_months)(
        const Job*, const Calendar*, const Calendar*, const Place*, const Weather*, double*, Fault*
    ) noexcept nogil
    size_t cursor_size
    void (*open_cursor)(void*, const Place*) noexcept nogil
    double (*one_hour)(void*, const Job*, const Calendar*, Py_ssize_t, const Weather*, Fault*) noexcept nogil
    double (*lone_hour)(const Place*, const Job*, const Calendar*, Py_ssize_t, const Weather*, Fault*) noexcept nogil
    void (*split)(int, const Calendar*, const Place*, const double*, double*, double*, Fault*) noexcept nogil
    bint (*exergy)(int, double, const double*, const double*, Py_ssize_t, double*) noexcept nogil
    void (*score)(const double*, const double*, Py_ssize_t, double*) noexcept nogil

cdef extern from "dispatch.h" nogil:
    const char* sunyear_load_kernels(const char* level, void* kernels)
    const char* sunyear_level_name(int index)


cdef inline void lay_calendar(Calendar* calendar, int64_t first_day, Py_ssize_t days, double* memory) noexcept nogil:
    """Point the columns into `memory`, which holds CALENDAR_COLUMNS * days values."""
    calendar.first_day = first_day
    calendar.days = days
    calendar.sin_dec = memory
    calendar.cos_dec = memory + days
    calendar.lag = memory + 2 * days
    calendar.sin_lag = memory + 3 * days
    calendar.cos_lag = memory + 4 * days
    calendar.normal = memory + 5 * days
    calendar.number = memory + 6 * days
    calendar.month = memory + 7 * days


cdef inline void cut_calendar(
    const Calendar* whole, Py_ssize_t start, Py_ssize_t days, Calendar* part
) noexcept nogil:
    part.first_day = whole.first_day + start
    part.days = days
    part.sin_dec = whole.sin_dec + start
    part.cos_dec = whole.cos_dec + start
    part.lag = whole.lag + start
    part.sin_lag = whole.sin_lag + start
    part.cos_lag = whole.cos_lag + start
    part.normal = whole.normal + start
    part.number = whole.number + start
    part.month = whole.month + start


cdef inline int64_t new_year(int64_t year) noexcept nogil:
    """Return 1 January in days since 1970, for a year from 1 on."""
    cdef int64_t past = year - 1
    return 365 * past + past // 4 - past // 100 + past // 400 - 719162


cdef inline Weather no_weather() noexcept nogil:
    cdef Weather weather
    cdef int i
    for i in range(INPUTS):
        weather.series[i] = NULL
    weather.before = weather.after = 0
    return weather


cdef inline Job plain_job(
    int equation, const double* coefficients, bint monthly_coefficients, int input_step, int output_step
) noexcept nogil:
    cdef Job job
    job.equation = equation
    job.coefficients = coefficients
    job.monthly_coefficients = monthly_coefficients
    job.input_step = input_step
    job.output_step = output_step
    job.klein = job.batch = job.seeded = False
    job.clip = True
    job.seed = 0
    return job


cdef inline Fault no_fault() noexcept nogil:
    cdef Fault fault
    fault.blank = False
    fault.count = fault.row = 0
    fault.input = fault.reason = 0
    fault.value = fault.limit = 0
    return fault

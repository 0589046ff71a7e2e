# The C library: the functions of sunyear.h. As in core.pyx, nothing here touches a Python object.

from libc.math cimport isfinite
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, strcmp

from catalogue cimport *
from layout cimport *

# The header's own types, so that the compiler holds these definitions to its declarations.
cdef extern from "sunyear.h":
    ctypedef struct sunyear_plan
    ctypedef const double** Series "const double* const*"
    ctypedef const char** Names "const char* const*"
    enum:
        SUNYEAR_OK, SUNYEAR_NULL_POINTER, SUNYEAR_BAD_SITE, SUNYEAR_BAD_TIME, SUNYEAR_BAD_LENGTH
        SUNYEAR_UNKNOWN_NAME, SUNYEAR_BAD_COEFFICIENTS, SUNYEAR_MISSING_INPUT, SUNYEAR_NO_MEMORY
        SUNYEAR_IMPOSSIBLE_GHI, SUNYEAR_WRONG_STEP, SUNYEAR_IMPOSSIBLE_INPUT


cdef struct Plan:
    Kernels kernels
    Place place
    Job job
    unsigned required  # a bit for each input
    unsigned optional
    Calendar year
    Calendar typical
    double memory[2 * CALENDAR_COLUMNS * 366]
    # The coefficients follow.


cdef bint is_on_earth(const Place* place) noexcept nogil:
    cdef int i
    for i in range(4):
        if not SITE_LOWEST[i] <= (<const double*>place)[i] <= SITE_HIGHEST[i]:
            return False
    return True


cdef int find(const char* name, Names names, int count, int otherwise) noexcept nogil:
    cdef int i
    if name == NULL:
        return otherwise
    for i in range(count):
        if strcmp(name, names[i]) == 0:
            return i
    return -1


cdef const Entry* find_entry(const char* name) noexcept nogil:
    cdef int i
    for i in range(<int>ENTRY_COUNT):
        if strcmp(name, ENTRIES[i].name) == 0:
            return &ENTRIES[i]
    return NULL


cdef bint are_usable(int equation, const double* coefficients, size_t count) noexcept nogil:
    cdef size_t i, each = EQUATIONS[equation].count
    if count != each and count != 12 * each:
        return False
    for i in range(count):
        if not isfinite(coefficients[i]):
            return False
        if equation == EQUATION_ZHANG_HUANG and i % each == 7 and coefficients[i] == 0:  # k is a divisor
            return False
    return True


cdef public int sunyear_prepare(
    sunyear_plan** prepared, double latitude, double longitude, double elevation, double utc_offset, int year,
    const char* model, const double* coefficients, size_t count, const char* geometry, double solar_constant,
) noexcept nogil:
    cdef Place place = Place(latitude, longitude, elevation, utc_offset)
    cdef int sun = find(geometry, GEOMETRY_NAMES, GEOMETRY_COUNT, ACCURATE)
    cdef const Entry* entry
    cdef const Equation* equation
    cdef Kernels kernels
    cdef Plan* plan
    cdef size_t i
    if prepared == NULL:
        return SUNYEAR_NULL_POINTER
    prepared[0] = NULL
    if model == NULL or (coefficients == NULL and count > 0):
        return SUNYEAR_NULL_POINTER
    if not is_on_earth(&place):
        return SUNYEAR_BAD_SITE
    if not 1 <= year <= 9999:
        return SUNYEAR_BAD_TIME
    entry = find_entry(model)
    if entry == NULL or sun < 0 or sunyear_load_kernels(NULL, &kernels) == NULL:
        return SUNYEAR_UNKNOWN_NAME
    if coefficients == NULL:
        coefficients, count = entry.coefficients, entry.count
    if solar_constant == 0:
        solar_constant = SOLAR_CONSTANTS[sun]
    if not are_usable(entry.equation, coefficients, count) or not 1000 <= solar_constant <= 2000:
        return SUNYEAR_BAD_COEFFICIENTS
    plan = <Plan*>malloc(sizeof(Plan) + count * sizeof(double))
    if plan == NULL:
        return SUNYEAR_NO_MEMORY

    equation = &EQUATIONS[entry.equation]
    memcpy(plan + 1, coefficients, count * sizeof(double))
    plan.kernels = kernels
    plan.place = place
    plan.job = plain_job(entry.equation, <const double*>(plan + 1), count > <size_t>equation.count, equation.step, HOUR)
    plan.required = equation.required
    plan.optional = equation.optional | (equation.step == HOUR) << DAILY_TOTAL
    for i in range(count if equation.terms != NULL else 0):
        if coefficients[i] != 0:
            plan.required |= equation.terms[i % equation.count]
    lay_calendar(&plan.year, new_year(year), new_year(year + 1) - new_year(year), plan.memory)
    lay_calendar(&plan.typical, new_year(TYPICAL_YEAR), 365, &plan.memory[CALENDAR_COLUMNS * 366])
    kernels.calendar(&plan.year, sun, solar_constant, utc_offset)
    kernels.calendar(&plan.typical, sun, solar_constant, utc_offset)
    prepared[0] = <sunyear_plan*>plan
    return SUNYEAR_OK


cdef public void sunyear_free(sunyear_plan* plan) noexcept nogil:
    free(plan)


cdef int gather(const Plan* plan, Series given, size_t rows, size_t row, size_t count, Weather* weather) noexcept nogil:
    """Point at `count` rows from `row` on, and check the neighbours that the kernels will read but not check."""
    cdef const Equation* equation = &EQUATIONS[plan.job.equation]
    cdef const double* series
    cdef Py_ssize_t offset
    cdef int i
    weather[0] = no_weather()
    if plan.required == 0 and given == NULL:
        return SUNYEAR_OK
    if given == NULL:
        return SUNYEAR_NULL_POINTER
    if row > rows or count > rows - row:
        return SUNYEAR_BAD_LENGTH
    weather.before = min(row, <size_t>equation.back)
    weather.after = min(rows - row - count, <size_t>equation.ahead)
    for i in range(<int>INPUTS):
        series = given[i] if (plan.required | plan.optional) >> i & 1 else NULL
        if series == NULL:
            if plan.required >> i & 1:
                return SUNYEAR_MISSING_INPUT
        elif i == DAILY_TOTAL and equation.step == HOUR:
            weather.series[i] = series + row // 24
        else:
            weather.series[i] = series = series + row
            for offset in range(-weather.before, weather.after + 1 if TEMP_MAX <= i <= CLOUD else -weather.before):
                if series[offset] < LOWEST[i] or series[offset] > HIGHEST[i]:
                    return SUNYEAR_IMPOSSIBLE_INPUT + i
    return SUNYEAR_OK


cdef inline int status_of(const Fault* fault) noexcept nogil:
    if fault.count == 0:
        return SUNYEAR_OK
    return SUNYEAR_IMPOSSIBLE_GHI if fault.input == GHI else SUNYEAR_IMPOSSIBLE_INPUT + fault.input


cdef public int sunyear_year(
    const sunyear_plan* prepared, Series given, size_t rows, double* ghi, size_t hours
) noexcept nogil:
    cdef const Plan* plan = <const Plan*>prepared
    cdef Fault fault = no_fault()
    cdef Weather weather
    cdef Job job
    cdef int status
    if plan == NULL or ghi == NULL:
        return SUNYEAR_NULL_POINTER
    job = plan.job
    if job.input_step == DAY and rows == 12:
        job.input_step = MONTH
    if hours != <size_t>(24 * plan.year.days) or (
        given != NULL
        and rows != (hours if job.input_step == HOUR else hours // 24 if job.input_step == DAY else <size_t>12)
    ):
        return SUNYEAR_BAD_LENGTH
    status = gather(plan, given, rows, 0, rows, &weather)
    if status != SUNYEAR_OK:
        return status
    if job.input_step == MONTH:
        plan.kernels.from_months(&job, &plan.typical, &plan.year, &plan.place, &weather, ghi, &fault)
    else:
        plan.kernels.estimate(&job, &plan.year, &plan.place, &weather, ghi, &fault)
    return status_of(&fault)


cdef public int sunyear_day(
    const sunyear_plan* prepared, int day, Series given, size_t rows, size_t row, double* total
) noexcept nogil:
    cdef const Plan* plan = <const Plan*>prepared
    cdef Fault fault = no_fault()
    cdef Calendar calendar
    cdef Weather weather
    cdef Job job
    cdef int status
    if plan == NULL or total == NULL:
        return SUNYEAR_NULL_POINTER
    if not 0 <= day < plan.year.days:
        return SUNYEAR_BAD_TIME
    if plan.job.input_step == MONTH:
        return SUNYEAR_WRONG_STEP
    job = plan.job
    job.output_step = DAY
    status = gather(plan, given, rows, row, 24 if job.input_step == HOUR else 1, &weather)
    if status != SUNYEAR_OK:
        return status
    cut_calendar(&plan.year, day, 1, &calendar)
    plan.kernels.estimate(&job, &calendar, &plan.place, &weather, total, &fault)
    return status_of(&fault)


cdef public int sunyear_hour(
    const sunyear_plan* prepared, int hour, Series given, size_t rows, size_t row, double* ghi
) noexcept nogil:
    cdef const Plan* plan = <const Plan*>prepared
    cdef Fault fault = no_fault()
    cdef Weather weather
    cdef int status
    if plan == NULL or ghi == NULL:
        return SUNYEAR_NULL_POINTER
    if not 0 <= hour < 24 * plan.year.days:
        return SUNYEAR_BAD_TIME
    if plan.job.input_step == MONTH:
        return SUNYEAR_WRONG_STEP
    if plan.job.input_step == HOUR and given != NULL and given[<int>DAILY_TOTAL] != NULL:
        return SUNYEAR_WRONG_STEP
    status = gather(plan, given, rows, row, 1, &weather)
    if status != SUNYEAR_OK:
        return status
    ghi[0] = plan.kernels.lone_hour(&plan.place, &plan.job, &plan.year, hour, &weather, &fault)
    return status_of(&fault)


cdef public int sunyear_split(
    const sunyear_plan* prepared, const char* method, const double* ghi, size_t hours, double* dni, double* dhi
) noexcept nogil:
    cdef const Plan* plan = <const Plan*>prepared
    cdef int number = find(method, SPLIT_NAMES, SPLIT_COUNT, DEFAULT_SPLIT)
    cdef Fault fault = no_fault()
    if plan == NULL or ghi == NULL or dni == NULL or dhi == NULL:
        return SUNYEAR_NULL_POINTER
    if number < 0:
        return SUNYEAR_UNKNOWN_NAME
    if hours != <size_t>(24 * plan.year.days):
        return SUNYEAR_BAD_LENGTH
    plan.kernels.split(number, &plan.year, &plan.place, ghi, dni, dhi, &fault)
    return status_of(&fault)


cdef public int sunyear_daylight(
    const sunyear_plan* prepared, int day, double* length, double* extraterrestrial
) noexcept nogil:
    cdef const Plan* plan = <const Plan*>prepared
    cdef Calendar calendar
    if plan == NULL or length == NULL or extraterrestrial == NULL:
        return SUNYEAR_NULL_POINTER
    if not 0 <= day < plan.year.days:
        return SUNYEAR_BAD_TIME
    cut_calendar(&plan.year, day, 1, &calendar)
    plan.kernels.daylight(&calendar, &plan.place, length, extraterrestrial)
    return SUNYEAR_OK


cdef public int sunyear_sun_position(
    double latitude, double longitude, const double* seconds, size_t count, double* zenith, double* azimuth
) noexcept nogil:
    cdef Place place = Place(latitude, longitude, 0, 0)
    cdef Kernels kernels
    if count > 0 and (seconds == NULL or zenith == NULL or azimuth == NULL):
        return SUNYEAR_NULL_POINTER
    if not is_on_earth(&place):
        return SUNYEAR_BAD_SITE
    if sunyear_load_kernels(NULL, &kernels) == NULL:
        return SUNYEAR_UNKNOWN_NAME
    kernels.sun_position(&place, seconds, count, zenith, azimuth)
    return SUNYEAR_OK


cdef public const char* sunyear_message(int status) noexcept nogil:
    if SUNYEAR_IMPOSSIBLE_INPUT <= status < SUNYEAR_IMPOSSIBLE_INPUT + <int>INPUTS:
        return IMPOSSIBLE[status - SUNYEAR_IMPOSSIBLE_INPUT]
    if status == SUNYEAR_OK:
        return "no error"
    if status == SUNYEAR_NULL_POINTER:
        return "a pointer is NULL"
    if status == SUNYEAR_BAD_SITE:
        return "the latitude, longitude, elevation or UTC offset is out of range"
    if status == SUNYEAR_BAD_TIME:
        return "the year, day or hour is out of range"
    if status == SUNYEAR_BAD_LENGTH:
        return "a length does not fit the year and the model's time step"
    if status == SUNYEAR_UNKNOWN_NAME:
        return "unknown model, geometry, split method or SUNYEAR_LEVEL"
    if status == SUNYEAR_BAD_COEFFICIENTS:
        return "the coefficients are the wrong number or not finite, or the solar constant is out of range"
    if status == SUNYEAR_MISSING_INPUT:
        return "an input that the model needs is NULL"
    if status == SUNYEAR_NO_MEMORY:
        return "out of memory"
    if status == SUNYEAR_IMPOSSIBLE_GHI:
        return "GHI is negative, or far above the top of the atmosphere: check its unit and clock"
    if status == SUNYEAR_WRONG_STEP:
        return "a monthly model needs a whole year, and scaling to a daily total a whole day"
    return "unknown status"

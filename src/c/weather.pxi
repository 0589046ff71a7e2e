# The C function that generates a year of hourly weather.
#
# Uses library.pyx, prepare.pxi, statuses.pxi, engine/layout.pxd, engine/ticks.pxd.

cdef int describe_series(const Prepared* prepared, const double* values, size_t rows, Column* column) noexcept nogil:
    cdef size_t days = prepared.year.days
    cdef int step = CONSTANT if rows == 1 else MONTH if rows == 12 else DAY if rows == days else HOUR
    if step == HOUR and rows != 24 * days:
        return SUNYEAR_BAD_LENGTH
    column[0] = column_of(values, step, tick_of(prepared.year.first_day, step), days if step == CONSTANT else rows)
    return SUNYEAR_OK


cdef public int sunyear_weather(
    const sunyear_plan* plan, Series given, const size_t* rows, size_t inputs, int variation, unsigned long long seed,
    unsigned long long member, Fields fields, size_t outputs, size_t hours, int* doubt,
) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>plan
    cdef const Entry* model = NULL
    cdef Output out[FIELDS]
    cdef Weather weather
    cdef Findings findings
    cdef Task task
    cdef Plan asked
    cdef size_t i
    cdef int status
    if plan == NULL or fields == NULL or (inputs and (given == NULL or rows == NULL)):
        return SUNYEAR_NULL_POINTER
    if inputs > <size_t>WEATHER_INPUTS or outputs > <size_t>FIELDS or hours != <size_t>(24 * prepared.year.days):
        return SUNYEAR_BAD_LENGTH
    if not <int>SUNYEAR_SMOOTH <= variation <= <int>SUNYEAR_YEARS_VARY:
        return SUNYEAR_BAD_VARIATION
    ask_for(&asked, HOUR)
    asked.split = DEFAULT_SPLIT
    asked.seeded, asked.interannual = variation != SUNYEAR_SMOOTH, variation == SUNYEAR_YEARS_VARY
    asked.seed, asked.member = seed, member
    for i in range(<size_t>FIELDS):
        out[i] = doubles(fields[i] if i < outputs else NULL)
        asked.fields |= (out[i].data != NULL) << i
    if not asked.fields:
        return SUNYEAR_NULL_POINTER
    clear_weather(&weather)
    for i in range(inputs):
        if given[i] != NULL and describe_series(prepared, given[i], rows[i], &weather.columns[i]) != SUNYEAR_OK:
            return SUNYEAR_BAD_LENGTH
    if not prepared.automatic:
        model = &prepared.model
    status = status_of_plan(prepared.kernels.plan_weather(&asked, model, &weather))
    if status != SUNYEAR_OK:
        return status
    task = task_of(prepared, &weather, 0, prepared.year.days)
    clear_findings(&findings)
    prepared.kernels.generate(&asked, &task, out, &findings)
    status = status_of(&prepared.kernels, &findings)
    if doubt != NULL:
        doubt[0] = first_doubt(findings.doubts)
    return status

# The C functions for years, days and hours of radiation. Each call describes the caller's arrays, and leaves the rest
# to the engine.
#
# Uses library.pyx, planes.pxi, prepare.pxi, statuses.pxi, engine/layout.pxd, engine/ticks.pxd.

cdef inline int own_step(const Prepared* prepared) noexcept nogil:
    return EQUATIONS[prepared.model.equation].step


cdef int plan_call(
    const Prepared* prepared, Series given, int step, int64_t first, size_t rows, Weather* weather, Plan* plan
) noexcept nogil:
    """The series have `rows` rows of `step` from the tick `first` on. Pointers that the model has no use for are
    not read, so they need not be set."""
    cdef unsigned wanted = ~0U
    cdef int input
    if not prepared.automatic:
        wanted = prepared.model.needs | EQUATIONS[prepared.model.equation].optional
        if given == NULL and prepared.model.needs:
            return SUNYEAR_NULL_POINTER
        wanted |= (own_step(prepared) == HOUR) << DAILY_TOTAL
    clear_weather(weather)
    for input in range(<int>INPUTS if given != NULL else 0):
        if wanted >> input & 1 and given[input] != NULL:
            weather.columns[input] = column_of(given[input], step, first, rows)
    if weather.columns[<int>DAILY_TOTAL].step == HOUR:  # it has one value a day all the same
        weather.columns[<int>DAILY_TOTAL] = column_of(
            given[<int>DAILY_TOTAL], DAY, -rounded_down(-first, 24), rows // 24
        )
    if prepared.automatic:
        return status_of_plan(prepared.kernels.make_plan(plan, NULL, weather))
    return status_of_plan(prepared.kernels.make_plan(plan, &prepared.model, weather))


cdef int estimate_year(
    const Prepared* prepared, Series given, size_t rows, double* ghi, Findings* findings
) noexcept nogil:
    cdef size_t days = prepared.year.days
    cdef int status, step = MONTH if rows == 12 else DAY if rows == days else HOUR
    cdef Weather weather
    cdef Task task = task_of(prepared, &weather, 0, days)
    cdef Plan plan
    if given != NULL and step == HOUR and rows != 24 * days:
        return SUNYEAR_BAD_LENGTH
    ask_for(&plan, HOUR)
    status = plan_call(prepared, given, step, tick_of(task.first_day, step), rows, &weather, &plan)
    if status != SUNYEAR_OK:
        return status
    if step == MONTH and plan.main.step == DAY:  # a model that reads no weather goes by the rows too
        plan.main.step = MONTH
    prepared.kernels.estimate(&plan, &task, doubles(ghi), findings)
    return status_of(&prepared.kernels, findings)


cdef public int sunyear_year(
    const sunyear_plan* plan, Series given, size_t rows, double* ghi, size_t hours
) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>plan
    cdef Findings findings
    if plan == NULL or ghi == NULL:
        return SUNYEAR_NULL_POINTER
    if hours != <size_t>(24 * prepared.year.days):
        return SUNYEAR_BAD_LENGTH
    clear_findings(&findings)
    return estimate_year(prepared, given, rows, ghi, &findings)


cdef int estimate_part(
    const Prepared* prepared, int hour, int output_step, Series given, size_t rows, size_t row, double* out
) noexcept nogil:
    """Estimate one hour of the year, or the day that it starts."""
    cdef int status, step = own_step(prepared)
    cdef size_t count
    cdef Weather weather
    cdef Task task = task_of(prepared, &weather, hour // 24, 1)
    cdef Findings findings
    cdef Plan plan
    if prepared.automatic or step == MONTH:
        return SUNYEAR_WRONG_STEP
    if step == HOUR and output_step == HOUR and given != NULL and given[<int>DAILY_TOTAL] != NULL:
        return SUNYEAR_WRONG_STEP
    if rows == <size_t>(24 * prepared.year.days) and row == <size_t>hour:  # the year's hours, whatever the model
        step = HOUR
    count = 24 if step == HOUR and output_step == DAY else 1
    if given != NULL and (row > rows or count > rows - row):
        return SUNYEAR_BAD_LENGTH
    ask_for(&plan, output_step)
    status = plan_call(
        prepared, given, step, tick_of(task.first_day, step) + (hour % 24 if step == HOUR else 0) - <int64_t>row, rows,
        &weather, &plan,
    )
    if status != SUNYEAR_OK:
        return status
    clear_findings(&findings)
    if output_step == DAY:
        prepared.kernels.estimate(&plan, &task, doubles(out), &findings)
    else:
        out[0] = prepared.kernels.lone_hour(&plan, &task, hour % 24, &findings)
    return status_of(&prepared.kernels, &findings)


cdef public int sunyear_day(
    const sunyear_plan* plan, int day, Series given, size_t rows, size_t row, double* total
) noexcept nogil:
    if plan == NULL or total == NULL:
        return SUNYEAR_NULL_POINTER
    if not 0 <= day < (<const Prepared*>plan).year.days:
        return SUNYEAR_BAD_TIME
    return estimate_part(<const Prepared*>plan, 24 * day, DAY, given, rows, row, total)


cdef public int sunyear_hour(
    const sunyear_plan* plan, int hour, Series given, size_t rows, size_t row, double* ghi
) noexcept nogil:
    if plan == NULL or ghi == NULL:
        return SUNYEAR_NULL_POINTER
    if not 0 <= hour < 24 * (<const Prepared*>plan).year.days:
        return SUNYEAR_BAD_TIME
    return estimate_part(<const Prepared*>plan, hour, HOUR, given, rows, row, ghi)


cdef int split_year(
    const Prepared* prepared, int method, const double* ghi, size_t steps, double* dni, double* dhi, Findings* findings
) noexcept nogil:
    cdef Weather weather
    cdef Task task = task_of(prepared, &weather, 0, prepared.year.days)
    clear_weather(&weather)
    weather.columns[<int>GHI] = steps_column(prepared, ghi, steps)
    prepared.kernels.split_steps(method, steps_per_hour(steps, task.days), &task, doubles(dni), doubles(dhi), findings)
    return status_of(&prepared.kernels, findings)


cdef public int sunyear_split(
    const sunyear_plan* plan, const char* method, const double* ghi, size_t steps, double* dni, double* dhi
) noexcept nogil:
    cdef int number = find(method, SPLIT_NAMES, SPLIT_COUNT, DEFAULT_SPLIT)
    cdef Findings findings
    if plan == NULL or ghi == NULL or dni == NULL or dhi == NULL:
        return SUNYEAR_NULL_POINTER
    if number < 0:
        return SUNYEAR_UNKNOWN_NAME
    if not steps_per_hour(steps, (<const Prepared*>plan).year.days):
        return SUNYEAR_BAD_LENGTH
    clear_findings(&findings)
    return split_year(<const Prepared*>plan, number, ghi, steps, dni, dhi, &findings)


cdef public int sunyear_review(const sunyear_plan* plan, Series given, size_t rows, const double* ghi) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>plan
    cdef int status = SUNYEAR_OK
    cdef Findings findings
    cdef Plan outline
    cdef double* scratch
    if plan == NULL:
        return SUNYEAR_NULL_POINTER
    scratch = <double*>malloc(2 * 8784 * sizeof(double))
    if scratch == NULL:
        return SUNYEAR_NO_MEMORY
    clear_findings(&findings)
    outline.output_step, outline.main.model = HOUR, prepared.model
    findings.doubts = prepared.kernels.judge_site(&outline, &prepared.place)
    if given != NULL:
        status = estimate_year(prepared, given, rows, scratch, &findings)
    if ghi != NULL and status == SUNYEAR_OK:
        status = split_year(prepared, SPLIT_ERBS, ghi, 24 * prepared.year.days, scratch, scratch + 8784, &findings)
    free(scratch)
    return first_doubt(findings.doubts) if status == SUNYEAR_OK else status

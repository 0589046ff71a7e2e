# The C functions for disaggregation to steps under an hour, and for transposition to a plane of array.
#
# Uses library.pyx, prepare.pxi, statuses.pxi, engine/layout.pxd, engine/ticks.pxd.

cdef inline Column steps_column(const Prepared* prepared, const double* values, size_t steps) noexcept nogil:
    """The column is absent unless a year has that many steps."""
    cdef int per_hour = steps_per_hour(steps, prepared.year.days)
    cdef int step = ABSENT if values == NULL or per_hour == 0 else HOUR if per_hour == 1 else FINER
    return column_of(values, step, 24 * per_hour * prepared.year.first_day, steps)


cdef Column albedo_column(const Prepared* prepared, const double* albedo, size_t rows) noexcept nogil:
    cdef int64_t first = prepared.year.first_day
    if rows == 1:
        return column_of(albedo, CONSTANT, first, prepared.year.days)
    if rows == 12:
        return column_of(albedo, MONTH, month_of(first), 12)
    if rows == <size_t>prepared.year.days:
        return column_of(albedo, DAY, first, rows)
    return steps_column(prepared, albedo, rows)


cdef int find_sky(const char* name) noexcept nogil:
    if name == NULL or strcmp(name, "perez") == 0:
        return PEREZ
    return HAY_DAVIES if strcmp(name, "haydavies") == 0 else ISOTROPIC if strcmp(name, "isotropic") == 0 else -1


cdef int set_scene(const char* method, const double* horizon, size_t points, Scene* scene) noexcept nogil:
    cdef size_t i
    scene[0] = Scene(find_sky(method), horizon, <Py_ssize_t>points)
    if horizon == NULL and points:
        return SUNYEAR_NULL_POINTER
    for i in range(points):
        if not -90 <= horizon[i] <= 90:
            return SUNYEAR_BAD_HORIZON
    return SUNYEAR_UNKNOWN_NAME if scene.sky < 0 else SUNYEAR_OK


cdef int refine_year(
    const Prepared* prepared, const double* ghi, size_t hours, int minutes, const uint64_t* seed, double* finer,
    size_t steps,
) noexcept nogil:
    cdef Findings findings
    cdef Weather weather
    cdef Task task
    cdef Plan plan
    if prepared == NULL or ghi == NULL or finer == NULL:
        return SUNYEAR_NULL_POINTER
    if minutes < 1 or 60 % minutes:
        return SUNYEAR_BAD_MINUTES
    if hours != <size_t>(24 * prepared.year.days) or steps != hours * <size_t>(60 // minutes):
        return SUNYEAR_BAD_LENGTH
    task = task_of(prepared, &weather, 0, prepared.year.days)
    ask_for(&plan, HOUR)
    plan.per_hour = 60 // minutes
    if seed != NULL:
        plan.seeded, plan.seed = True, seed[0]
    clear_weather(&weather)
    clear_findings(&findings)
    weather.columns[<int>GHI] = steps_column(prepared, ghi, hours)
    prepared.kernels.subhourly(&plan, &task, doubles(finer), &findings)
    return status_of(&prepared.kernels, &findings)


cdef public int sunyear_subhourly(
    const sunyear_plan* plan, const double* ghi, size_t hours, int minutes, double* finer, size_t steps
) noexcept nogil:
    return refine_year(<const Prepared*>plan, ghi, hours, minutes, NULL, finer, steps)


cdef public int sunyear_subhourly_clouds(
    const sunyear_plan* plan, const double* ghi, size_t hours, int minutes, unsigned long long seed, double* finer,
    size_t steps,
) noexcept nogil:
    cdef uint64_t key = seed
    return refine_year(<const Prepared*>plan, ghi, hours, minutes, &key, finer, steps)


cdef int describe_light(
    const Prepared* prepared, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, Weather* weather,
) noexcept nogil:
    cdef Column ground
    if prepared == NULL or ghi == NULL or albedo == NULL:
        return SUNYEAR_NULL_POINTER
    ground = albedo_column(prepared, albedo, albedo_rows)
    clear_weather(weather)
    weather.columns[<int>GHI] = steps_column(prepared, ghi, steps)
    weather.columns[<int>DNI] = steps_column(prepared, dni, steps)
    weather.columns[<int>DHI] = steps_column(prepared, dhi, steps)
    weather.columns[<int>ALBEDO] = ground
    if weather.columns[<int>GHI].step == ABSENT or ground.step == ABSENT:
        return SUNYEAR_BAD_LENGTH
    return SUNYEAR_BAD_LENGTH if ground.step == FINER and albedo_rows != steps else SUNYEAR_OK


cdef int light_planes(
    const Prepared* prepared, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes, bint moving,
    const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    """The angles are those of fixed `planes`, or of one `moving` plane at each step."""
    cdef Findings findings
    cdef Weather weather
    cdef Scene scene
    cdef Task task
    cdef int per_hour, status = set_scene(method, horizon, points, &scene)
    if tilt == NULL or azimuth == NULL or total == NULL or direct == NULL or diffuse == NULL:
        return SUNYEAR_NULL_POINTER
    status = status or describe_light(prepared, ghi, dni, dhi, steps, albedo, albedo_rows, &weather)
    if status != SUNYEAR_OK:
        return status
    task = task_of(prepared, &weather, 0, prepared.year.days)
    per_hour = steps_per_hour(steps, task.days)
    clear_findings(&findings)
    if moving:
        weather.columns[<int>SURFACE_TILT] = steps_column(prepared, tilt, steps)
        weather.columns[<int>SURFACE_AZIMUTH] = steps_column(prepared, azimuth, steps)
        prepared.kernels.tracked(&scene, per_hour, &task, plane_doubles(total, direct, diffuse), &findings)
    else:
        weather.columns[<int>TILT] = column_of(tilt, PLANE, 0, planes)
        weather.columns[<int>AZIMUTH] = column_of(azimuth, PLANE, 0, planes)
        prepared.kernels.tilted(&scene, per_hour, planes, &task, plane_doubles(total, direct, diffuse), &findings)
    return status_of(&prepared.kernels, &findings)


cdef public int sunyear_tilted_horizon(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes,
    const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    return light_planes(
        <const Prepared*>plan, method, ghi, dni, dhi, steps, albedo, albedo_rows, tilt, azimuth, planes, False,
        horizon, points, total, direct, diffuse,
    )


cdef public int sunyear_tilted(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes, double* total,
    double* direct, double* diffuse,
) noexcept nogil:
    return sunyear_tilted_horizon(
        plan, method, ghi, dni, dhi, steps, albedo, albedo_rows, tilt, azimuth, planes, NULL, 0, total, direct, diffuse
    )


cdef public int sunyear_tracked(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, const double* horizon,
    size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    return light_planes(
        <const Prepared*>plan, method, ghi, dni, dhi, steps, albedo, albedo_rows, tilt, azimuth, 1, True,
        horizon, points, total, direct, diffuse,
    )

# The C functions of a sunyear_stepper: the engine's state, and what it needs to run here.
#
# Uses library.pyx, planes.pxi, prepare.pxi, statuses.pxi, engine/layout.pxd, engine/ticks.pxd.

cdef struct Stepping:
    Kernels kernels
    State state
    # The cursor follows.


cdef int status_of_step(const Stepping* own, int refusal, Verdict* verdict) noexcept nogil:
    if refusal == WEATHER_IMPOSSIBLE:
        return status_of(&own.kernels, &verdict.findings)
    if refusal == WEATHER_ABSENT or refusal == TOMORROW_ABSENT:
        return SUNYEAR_MISSING_INPUT
    return SUNYEAR_CHANGED_WITHIN_DAY if refusal == SUNSHINE_CHANGED else status_of_plan(refusal)


cdef inline int status_of_minutes(int64_t start, int minutes) noexcept nogil:
    if minutes < 1 or 60 % minutes:
        return SUNYEAR_BAD_MINUTES
    return SUNYEAR_BAD_TIME if start % minutes else SUNYEAR_OK


cdef public int sunyear_stepper_open(
    sunyear_stepper** stepper, const sunyear_plan* plan, int hour, int minute, int minutes
) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>plan
    cdef const Entry* model = NULL
    cdef int status = status_of_minutes(minute, minutes)
    cdef int64_t start
    cdef Stepping* own
    if stepper == NULL:
        return SUNYEAR_NULL_POINTER
    stepper[0] = NULL
    if plan == NULL:
        return SUNYEAR_NULL_POINTER
    if status != SUNYEAR_OK:
        return status
    start = 60 * (24 * prepared.year.first_day + hour) + minute
    if not (0 <= minute < 60 and 1440 * new_year(1) <= start < 1440 * new_year(10000)):
        return SUNYEAR_BAD_TIME
    own = <Stepping*>malloc(sizeof(Stepping) + prepared.kernels.cursor_size)
    if own == NULL:
        return SUNYEAR_NO_MEMORY
    if not prepared.automatic:
        model = &prepared.model
    own.kernels = prepared.kernels
    own.kernels.open_cursor(own + 1, &prepared.place)
    if own.kernels.start_stepping(
        &own.state, &prepared.place, model, prepared.geometry, prepared.solar_constant, True, start, minutes
    ) != PLANNED:
        free(own)
        return SUNYEAR_WRONG_STEP
    stepper[0] = <sunyear_stepper*>own
    return SUNYEAR_OK


cdef public void sunyear_stepper_free(sunyear_stepper* stepper) noexcept nogil:
    free(stepper)


cdef public int sunyear_step(sunyear_stepper* stepper, Series weather, Series tomorrow, double* ghi) noexcept nogil:
    cdef Stepping* own = <Stepping*>stepper
    cdef const double* nothing[INPUTS]
    cdef const double** values = <const double**><const void*>weather
    cdef Verdict verdict
    cdef int input, refusal
    if stepper == NULL or ghi == NULL:
        return SUNYEAR_NULL_POINTER
    if weather == NULL:
        for input in range(<int>INPUTS):
            nothing[input] = NULL
        values = nothing
    refusal = own.kernels.take_step(&own.state, own + 1, values, <const double**><const void*>tomorrow, ~0U, &verdict)
    if refusal != PLANNED:
        return status_of_step(own, refusal, &verdict)
    ghi[0] = own.state.ghi
    return SUNYEAR_OK


cdef public int sunyear_stepper_set_minutes(sunyear_stepper* stepper, int minutes) noexcept nogil:
    cdef Stepping* own = <Stepping*>stepper
    cdef int status
    if stepper == NULL:
        return SUNYEAR_NULL_POINTER
    status = status_of_minutes(own.state.minute, minutes)
    if status == SUNYEAR_OK:
        own.state.minutes = minutes
    return status


cdef public int sunyear_stepper_light(sunyear_stepper* stepper, Light* light) noexcept nogil:
    cdef Stepping* own = <Stepping*>stepper
    if stepper == NULL or light == NULL:
        return SUNYEAR_NULL_POINTER
    if own.state.taken == 0:
        return SUNYEAR_NO_STEP_YET
    own.kernels.step_light(&own.state, own + 1, light)
    return SUNYEAR_OK


cdef public int sunyear_stepper_tilted_horizon(
    sunyear_stepper* stepper, const char* method, double albedo, const double* tilt, const double* azimuth,
    size_t planes, const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    cdef Stepping* own = <Stepping*>stepper
    cdef Scene scene
    cdef int status = set_scene(method, horizon, points, &scene)
    cdef Findings findings
    if stepper == NULL or tilt == NULL or azimuth == NULL or total == NULL or direct == NULL or diffuse == NULL:
        return SUNYEAR_NULL_POINTER
    if status != SUNYEAR_OK:
        return status
    if own.state.taken == 0:
        return SUNYEAR_NO_STEP_YET
    clear_findings(&findings)
    own.kernels.step_planes(
        &own.state, own + 1, &scene, albedo, tilt, azimuth, planes, plane_doubles(total, direct, diffuse), &findings
    )
    return status_of(&own.kernels, &findings)


cdef public int sunyear_stepper_tilted(
    sunyear_stepper* stepper, const char* method, double albedo, const double* tilt, const double* azimuth,
    size_t planes, double* total, double* direct, double* diffuse,
) noexcept nogil:
    return sunyear_stepper_tilted_horizon(
        stepper, method, albedo, tilt, azimuth, planes, NULL, 0, total, direct, diffuse
    )


cdef public int sunyear_stepper_review(const sunyear_stepper* stepper) noexcept nogil:
    if stepper == NULL:
        return SUNYEAR_NULL_POINTER
    return first_doubt((<const Stepping*>stepper).state.findings.doubts)


cdef public size_t sunyear_stepper_size() noexcept nogil:
    return sizeof(uint64_t) + sizeof(State)


cdef public int sunyear_stepper_save(const sunyear_stepper* stepper, void* saved, size_t size) noexcept nogil:
    if stepper == NULL or saved == NULL:
        return SUNYEAR_NULL_POINTER
    if size < sunyear_stepper_size():
        return SUNYEAR_BAD_STATE
    save_state(&(<const Stepping*>stepper).state, <char*>saved)
    return SUNYEAR_OK


cdef public int sunyear_stepper_restore(sunyear_stepper* stepper, const void* saved, size_t size) noexcept nogil:
    cdef Stepping* own = <Stepping*>stepper
    if stepper == NULL or saved == NULL:
        return SUNYEAR_NULL_POINTER
    if size < sunyear_stepper_size() or not restore_state(<const char*>saved, &own.state):
        return SUNYEAR_BAD_STATE
    own.kernels.open_cursor(own + 1, &own.state.place)
    return SUNYEAR_OK

# cython: freethreading_compatible=True
"""The C library's functions, for other Cython modules. There is nothing here to call from Python.

``from sunyear.capi cimport sunyear_prepare, sunyear_year`` gives them as ``noexcept nogil``, with nothing to link.
capi.pxd declares them. sunyear.h, in the folder that `sunyear.get_include` names, gives each one's parameters, units
and statuses. They run the kernels of the Python functions, and have the same sources. The manual's examples/crop.pyx
is a whole module that uses them.
"""

# Each hands over to the C library's own code, which is linked in.

cdef extern from "sunyear.h" nogil:
    int c_prepare "sunyear_prepare" (
        void*, double, double, double, double, int, const char*, const double*, size_t, const char*, double
    )
    void c_free "sunyear_free" (void*)
    int c_year "sunyear_year" (const void*, const double**, size_t, double*, size_t)
    int c_weather "sunyear_weather" (
        const void*, const double**, const size_t*, size_t, int, unsigned long long, unsigned long long, double**,
        size_t, size_t, int*,
    )
    int c_day "sunyear_day" (const void*, int, const double**, size_t, size_t, double*)
    int c_hour "sunyear_hour" (const void*, int, const double**, size_t, size_t, double*)
    int c_split "sunyear_split" (const void*, const char*, const double*, size_t, double*, double*)
    int c_subhourly "sunyear_subhourly" (const void*, const double*, size_t, int, double*, size_t)
    int c_tilted "sunyear_tilted" (
        const void*, const char*, const double*, const double*, const double*, size_t, const double*, size_t,
        const double*, const double*, size_t, double*, double*, double*,
    )
    int c_subhourly_clouds "sunyear_subhourly_clouds" (
        const void*, const double*, size_t, int, unsigned long long, double*, size_t,
    )
    int c_tilted_horizon "sunyear_tilted_horizon" (
        const void*, const char*, const double*, const double*, const double*, size_t, const double*, size_t,
        const double*, const double*, size_t, const double*, size_t, double*, double*, double*,
    )
    int c_tracked "sunyear_tracked" (
        const void*, const char*, const double*, const double*, const double*, size_t, const double*, size_t,
        const double*, const double*, const double*, size_t, double*, double*, double*,
    )
    int c_stepper_tilted_horizon "sunyear_stepper_tilted_horizon" (
        void*, const char*, double, const double*, const double*, size_t, const double*, size_t, double*, double*,
        double*,
    )
    int c_review "sunyear_review" (const void*, const double**, size_t, const double*)
    int c_daylight "sunyear_daylight" (const void*, int, double*, double*)
    int c_sun_position "sunyear_sun_position" (double, double, const double*, size_t, double*, double*)
    const char* c_message "sunyear_message" (int)
    const char* c_version "sunyear_version" ()
    int c_stepper_open "sunyear_stepper_open" (void*, const void*, int, int, int)
    void c_stepper_free "sunyear_stepper_free" (void*)
    int c_step "sunyear_step" (void*, const double**, const double**, double*)
    int c_stepper_set_minutes "sunyear_stepper_set_minutes" (void*, int)
    int c_stepper_light "sunyear_stepper_light" (void*, void*)
    int c_stepper_tilted "sunyear_stepper_tilted" (
        void*, const char*, double, const double*, const double*, size_t, double*, double*, double*
    )
    int c_stepper_review "sunyear_stepper_review" (const void*)
    size_t c_stepper_size "sunyear_stepper_size" ()
    int c_stepper_save "sunyear_stepper_save" (const void*, void*, size_t)
    int c_stepper_restore "sunyear_stepper_restore" (void*, const void*, size_t)


cdef int sunyear_prepare(
    sunyear_plan** plan, double latitude, double longitude, double elevation, double utc_offset, int year,
    const char* model, const double* coefficients, size_t count, const char* geometry, double solar_constant,
) noexcept nogil:
    return c_prepare(
        <void*>plan, latitude, longitude, elevation, utc_offset, year, model, coefficients, count, geometry,
        solar_constant,
    )


cdef void sunyear_free(sunyear_plan* plan) noexcept nogil:
    c_free(plan)


cdef int sunyear_year(
    const sunyear_plan* plan, const double** weather, size_t rows, double* ghi, size_t hours
) noexcept nogil:
    return c_year(plan, weather, rows, ghi, hours)


cdef int sunyear_weather(
    const sunyear_plan* plan, const double** weather, const size_t* rows, size_t inputs, int variation,
    unsigned long long seed, unsigned long long member, double** fields, size_t outputs, size_t hours, int* doubt,
) noexcept nogil:
    return c_weather(plan, weather, rows, inputs, variation, seed, member, fields, outputs, hours, doubt)


cdef int sunyear_day(
    const sunyear_plan* plan, int day, const double** weather, size_t rows, size_t row, double* total
) noexcept nogil:
    return c_day(plan, day, weather, rows, row, total)


cdef int sunyear_hour(
    const sunyear_plan* plan, int hour, const double** weather, size_t rows, size_t row, double* ghi
) noexcept nogil:
    return c_hour(plan, hour, weather, rows, row, ghi)


cdef int sunyear_split(
    const sunyear_plan* plan, const char* method, const double* ghi, size_t hours, double* dni, double* dhi
) noexcept nogil:
    return c_split(plan, method, ghi, hours, dni, dhi)


cdef int sunyear_subhourly(
    const sunyear_plan* plan, const double* ghi, size_t hours, int minutes, double* finer, size_t steps
) noexcept nogil:
    return c_subhourly(plan, ghi, hours, minutes, finer, steps)


cdef int sunyear_tilted(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes, double* total,
    double* direct, double* diffuse,
) noexcept nogil:
    return c_tilted(
        plan, method, ghi, dni, dhi, steps, albedo, albedo_rows, tilt, azimuth, planes, total, direct, diffuse
    )


cdef int sunyear_review(
    const sunyear_plan* plan, const double** weather, size_t rows, const double* ghi
) noexcept nogil:
    return c_review(plan, weather, rows, ghi)


cdef int sunyear_daylight(const sunyear_plan* plan, int day, double* length, double* extraterrestrial) noexcept nogil:
    return c_daylight(plan, day, length, extraterrestrial)


cdef int sunyear_sun_position(
    double latitude, double longitude, const double* seconds, size_t count, double* zenith, double* azimuth
) noexcept nogil:
    return c_sun_position(latitude, longitude, seconds, count, zenith, azimuth)


cdef const char* sunyear_message(int status) noexcept nogil:
    return c_message(status)


cdef const char* sunyear_version() noexcept nogil:
    return c_version()


cdef int sunyear_stepper_open(
    sunyear_stepper** stepper, const sunyear_plan* plan, int hour, int minute, int minutes
) noexcept nogil:
    return c_stepper_open(<void*>stepper, plan, hour, minute, minutes)


cdef void sunyear_stepper_free(sunyear_stepper* stepper) noexcept nogil:
    c_stepper_free(stepper)


cdef int sunyear_step(
    sunyear_stepper* stepper, const double** weather, const double** tomorrow, double* ghi
) noexcept nogil:
    return c_step(stepper, weather, tomorrow, ghi)


cdef int sunyear_stepper_set_minutes(sunyear_stepper* stepper, int minutes) noexcept nogil:
    return c_stepper_set_minutes(stepper, minutes)


cdef int sunyear_stepper_light(sunyear_stepper* stepper, sunyear_light* light) noexcept nogil:
    return c_stepper_light(stepper, <void*>light)


cdef int sunyear_stepper_tilted(
    sunyear_stepper* stepper, const char* method, double albedo, const double* tilt, const double* azimuth,
    size_t planes, double* total, double* direct, double* diffuse
) noexcept nogil:
    return c_stepper_tilted(stepper, method, albedo, tilt, azimuth, planes, total, direct, diffuse)


cdef int sunyear_stepper_review(const sunyear_stepper* stepper) noexcept nogil:
    return c_stepper_review(stepper)


cdef size_t sunyear_stepper_size() noexcept nogil:
    return c_stepper_size()


cdef int sunyear_stepper_save(const sunyear_stepper* stepper, void* saved, size_t size) noexcept nogil:
    return c_stepper_save(stepper, saved, size)


cdef int sunyear_stepper_restore(sunyear_stepper* stepper, const void* saved, size_t size) noexcept nogil:
    return c_stepper_restore(stepper, saved, size)


cdef int sunyear_subhourly_clouds(
    const sunyear_plan* plan, const double* ghi, size_t hours, int minutes, unsigned long long seed, double* finer,
    size_t steps,
) noexcept nogil:
    return c_subhourly_clouds(plan, ghi, hours, minutes, seed, finer, steps)


cdef int sunyear_tilted_horizon(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes,
    const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    return c_tilted_horizon(
        plan, method, ghi, dni, dhi, steps, albedo, albedo_rows, tilt, azimuth, planes, horizon, points, total, direct,
        diffuse,
    )


cdef int sunyear_tracked(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, const double* horizon,
    size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    return c_tracked(
        plan, method, ghi, dni, dhi, steps, albedo, albedo_rows, tilt, azimuth, horizon, points, total, direct, diffuse,
    )


cdef int sunyear_stepper_tilted_horizon(
    sunyear_stepper* stepper, const char* method, double albedo, const double* tilt, const double* azimuth,
    size_t planes, const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil:
    return c_stepper_tilted_horizon(
        stepper, method, albedo, tilt, azimuth, planes, horizon, points, total, direct, diffuse,
    )

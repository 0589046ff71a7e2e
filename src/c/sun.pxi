# The C functions for day length, extraterrestrial irradiation and the sun's position.
#
# Uses library.pyx, prepare.pxi, engine/layout.pxd.

cdef public int sunyear_daylight(
    const sunyear_plan* prepared, int day, double* length, double* extraterrestrial
) noexcept nogil:
    cdef const Prepared* plan = <const Prepared*>prepared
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
    if sunyear_load_kernels(NULL, &kernels) == NULL:
        return SUNYEAR_UNKNOWN_NAME
    if kernels.wrong_coordinate(&place) >= 0:
        return SUNYEAR_BAD_SITE
    kernels.sun_position(&place, seconds, count, zenith, azimuth)
    return SUNYEAR_OK

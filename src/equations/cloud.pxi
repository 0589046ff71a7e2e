# Hourly equations of cloud cover. Each gives W/m², not yet clipped, from row `i` of the weather.
#
# A constant term counts only while the sun is up, so it is weighted by the lit part of the hour.

cdef inline double zhang_huang(const double* c, Hour hour, const Rows* weather, Py_ssize_t i) noexcept nogil:
    cdef const double* temp = weather.series[TEMP_AIR]
    cdef double cloud = weather.series[CLOUD][i]
    cdef double sky = (
        c[0] + c[5] * weather.series[WIND_SPEED][i] + c[4] * weather.series[HUMIDITY][i]
        + c[3] * (temp[i] - temp[i - 3]) + cloud * (c[1] + c[2] * cloud)
    )
    return c[6] / c[7] * hour.lit + 1355 / c[7] * hour.sun * sky


cdef inline double kasten_czeplak(const double* c, Hour hour, const Rows* weather, Py_ssize_t i) noexcept nogil:
    return (c[0] * hour.sun - c[1] * hour.lit) * (1 - c[2] * power(weather.series[CLOUD][i], c[3]))


cdef inline double gabes_integral(double t) noexcept nogil:
    """Integrate the paper's quartic A_t from noon to solar time t, within 6 to 18 h."""
    t = clamp(t, 6, 18) - 12  # about noon, where the terms do not cancel
    return t * (1108.496 + t * (-0.536 / 2 + t * (-66.808 / 3 + t * (0.042 / 4 + t * (1.0 / 5)))))


cdef inline double mechlouch(const double* c, Hour hour, const Rows* weather, Py_ssize_t i) noexcept nogil:
    cdef double cloud = weather.series[CLOUD][i]
    return at_least(
        select(cloud < 0.5, c[0] * cloud + c[1], c[2] * cloud + c[3])
        * (c[4] * sin_turns((284 + hour.number) * (1.0 / 365)) + c[5])
        * (gabes_integral(hour.solar_time + 0.5) - gabes_integral(hour.solar_time - 0.5)),
        0,
    )

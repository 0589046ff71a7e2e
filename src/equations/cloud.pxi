# Hourly equations of cloud cover. Each gives W/m², not yet clipped, from row `i` of the weather.
#
# A constant term counts only while the sun is up, so it is weighted by the lit part of the hour.
#
# Uses engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/hours.pxi.

# Also in float32.
cdef inline double zhang_huang(const double* c, Hour hour, const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    cdef double cloud = reading(weather, CLOUD, i)
    cdef double sky = (
        c[0] + c[5] * reading(weather, WIND_SPEED, i) + c[4] * reading(weather, HUMIDITY, i)
        + c[3] * (reading(weather, TEMP_AIR, i) - reading(weather, TEMP_AIR, i - 3)) + cloud * (c[1] + c[2] * cloud)
    )
    return c[6] / c[7] * hour.lit + 1355 / c[7] * hour.sun * sky


# Also in float32.
cdef inline double kasten_czeplak(const double* c, Hour hour, const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    return (c[0] * hour.sun - c[1] * hour.lit) * (1 - c[2] * power(reading(weather, CLOUD, i), c[3]))


# Also in float32.
cdef inline double gabes_integral(double t) noexcept nogil:
    """Integrate the paper's quartic A_t from noon to solar time t, within 6 to 18 h."""
    t = clamp(t, 6, 18) - 12  # about noon, where the terms do not cancel
    return t * (1108.496 + t * (-0.536 / 2 + t * (-66.808 / 3 + t * (0.042 / 4 + t * (1.0 / 5)))))


# Also in float32.
cdef inline double mechlouch(const double* c, Hour hour, const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    cdef double cloud = reading(weather, CLOUD, i)
    return at_least(
        select(cloud < 0.5, c[0] * cloud + c[1], c[2] * cloud + c[3])
        * (c[4] * sin_turns((284 + hour.number) * (1.0 / 365)) + c[5])
        * (gabes_integral(hour.time + 0.5) - gabes_integral(hour.time - 0.5)),
        0,
    )

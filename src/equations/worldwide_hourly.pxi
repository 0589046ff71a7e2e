# Hourly equations fitted to stations in several countries: a clear sky's course through the day, times a sum of terms.
#
# Uses combined.pxi, engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/hours.pxi.

# Also in float32.
cdef inline double through_air(Hour hour) noexcept nogil:
    """G₀, dimmed by a low sun and by the air above the site. Haze and vapour thin out faster than the pressure."""
    return hour.top * (hour.sun + 0.08 * hour.air) / (hour.sun + 0.28 * hour.air)


# Signs that cloud is thin. The limits keep any weather from outshining a clear sky.
# Also in float32.
cdef struct Signs:
    double warming
    double warming_3h
    double dryness
    double aridity  # a clear sky is brighter in desert air


# Also in float32.
cdef inline Signs signs_in(const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    cdef double dryness = 1 - 0.01 * reading(weather, HUMIDITY, i)
    cdef double warming_3h = reading(weather, TEMP_AIR, i) - reading(weather, TEMP_AIR, i - 3)
    return Signs(
        change(weather, TEMP_AIR, i, 1, 1.5), at_most(select(warming_3h > 0, warming_3h, 0), 5), at_most(dryness, 0.5),
        clamp(dryness - 0.5, 0, 0.3),
    )


# Also in float32.
cdef inline double cloud_hourly(const double* c, Hour hour, const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    cdef Signs signs = signs_in(weather, i)
    cdef double clouding = since(weather, CLOUD, i, 1)
    cdef double cover = reading(weather, CLOUD, i) - 0.5 * clouding
    cdef double lasting = reading(weather, CLOUD, i) - 0.25 * (
        clouding + since(weather, CLOUD, i, 2) + since(weather, CLOUD, i, 3)
    )
    cdef double square = cover * cover
    lasting *= lasting
    # In two sums, with the terms that take longest last, so that few operations wait for each other.
    return through_air(hour) * (
        (
            c[0] + c[1] * hour.sun + c[5] * clouding + cover * (c[2] + signs.warming * (c[7] + c[10] * signs.dryness))
            + c[6] * hour.sun * lasting * lasting
        )
        + (
            c[11] * signs.aridity * ((1 - cover) * (1 - cover))
            + square * (c[3] + c[8] * signs.warming_3h + square * (c[4] + c[9] * signs.dryness))
        )
    )


# Also in float32.
cdef inline double sunshine_hourly(const double* c, Hour hour, const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    cdef Signs signs = signs_in(weather, i)
    cdef double sun = at_most(reading(weather, SUNSHINE, i), 1)
    cdef double before = at_most(known_or(reading(weather, SUNSHINE, i - 1), reading(weather, SUNSHINE, i)), 1)
    cdef double dull = (1 - sun) * (1 - sun)
    dull *= dull
    return through_air(hour) * (
        (c[0] + c[1] * hour.sun) + sun * (c[2] + c[3] * hour.sun + c[4] * before + c[11] * signs.aridity)
        + dull * (
            c[5] + c[6] * dull * (dull * dull) + c[7] * at_most(5 * before, 1) + c[8] * signs.warming
            + c[9] * signs.warming_3h + c[10] * signs.dryness
        )
    )

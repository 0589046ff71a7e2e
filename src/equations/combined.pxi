# sunyear's own models: the clearness index as a weighted sum of terms, in whichever inputs a station has. A missing
# neighbour counts as no change, so a gap in the record does not spread.
#
# Uses sunshine.pxi, temperature.pxi, engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/daylight.pxi,
# sun/hours.pxi.

# Also in float32.
cdef inline double since(const AnyRows* weather, int input, Py_ssize_t i, int back) noexcept nogil:
    return known_or(reading(weather, input, i) - reading(weather, input, i - back), 0)


# Also in float32.
cdef inline double change(const AnyRows* weather, int input, Py_ssize_t i, int back, double limit) noexcept nogil:
    cdef double now = reading(weather, input, i)
    return clamp(now - known_or(reading(weather, input, i - back), now), -limit, limit)


cdef inline double without_trace(double rain) noexcept nogil:
    """The allowance is for a gauge's least reading that was converted from another unit."""
    return select(rain < WET_DAY - 1e-6, 0, rain)


cdef inline void add_parabola(
    const double* c, const double* series, double unit, int count, Out out
) noexcept nogil:
    cdef double x
    cdef int i
    if series != NULL:
        for i in range(count):
            x = series[i] * unit
            out[i] += x * (c[0] + c[1] * x)


cdef void combined(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef const double* high = weather.series[TEMP_MAX]
    cdef const double* rain = weather.series[PRECIPITATION]
    cdef const double* number = days.calendar.number
    cdef double hemisphere = clamp(days.site.place.latitude / 23.45, -1, 1)
    cdef double root_sunshine[BLOCK]
    cdef double root_range[BLOCK]
    cdef double s, nights, fallen
    cdef int i
    for i in range(days.count):
        out[i] = c[0] + c[1] / 40 * days.top[i] + c[2] * hemisphere * sin_turns(number[i] * (1.0 / 365))
        root_sunshine[i] = root_range[i] = 0
    if weather.series[SUNSHINE] != NULL:
        for i in range(days.count):
            s = sunshine_fraction(days, weather, i)
            root_sunshine[i] = sqrt(s)
            out[i] += c[3] * root_sunshine[i] + s * (c[4] + c[5] * s + c[6] / 40 * days.top[i])
    if high != NULL:
        for i in range(days.count):
            root_range[i] = sqrt(temp_range(weather, i))
            nights = at_most(range_over_both_nights(weather, i), 25)
            out[i] += (
                root_range[i] * (c[7] + c[14] * root_sunshine[i] * root_sunshine[i])
                + sqrt(nights) * (c[8] + c[10] * nights) + c[9] * nights
                + c[11] * high[i]
                + c[12] * change(weather, TEMP_MAX, i, 1, 10) + c[13] * change(weather, TEMP_MIN, i, 1, 10)
            )
    if rain != NULL:
        for i in range(days.count):
            fallen = without_trace(rain[i])
            out[i] += (
                c[15] * wet_day(fallen) + log(1 + fallen) * (c[16] + c[17] * root_sunshine[i] + c[18] * root_range[i])
            )
    add_parabola(c + 19, weather.series[HUMIDITY], 0.01, days.count, out)
    add_parabola(c + 21, weather.series[VAPOR_PRESSURE], 0.001, days.count, out)
    add_parabola(c + 23, weather.series[CLOUD], 1, days.count, out)
    if weather.series[WIND_SPEED] != NULL:
        for i in range(days.count):
            out[i] += c[25] * at_most(weather.series[WIND_SPEED][i], 15)
    for i in range(days.count):
        out[i] *= days.top[i]


# Also in float32.
cdef inline double combined_hourly(const double* c, Hour hour, const AnyRows* weather, Py_ssize_t i) noexcept nogil:
    # Cloud is observed at the hour's end, so the hour lies between two observations.
    cdef double clouding = since(weather, CLOUD, i, 1)
    cdef double cover = reading(weather, CLOUD, i) - 0.5 * clouding
    cdef double warming = change(weather, TEMP_AIR, i, 1, 3)
    cdef double humidity = reading(weather, HUMIDITY, i) * 0.01
    return hour.top * (
        (c[0] + c[1] * hour.sun + c[2] * sqrt(hour.sun) + c[3] * hour.sin_angle + c[8] * clouding)
        + cover * (c[4] + c[7] * hour.sun + cover * (c[5] + c[6] * cover * cover))
        + (
            c[9] * warming + c[10] * fabs(warming) + change(weather, TEMP_AIR, i, 3, 8) * (c[11] + c[13] * cover)
            + reading(weather, TEMP_AIR, i) * (c[12] + c[14] * cover)
            + c[18] * at_most(reading(weather, WIND_SPEED, i), 15)
        )
        + humidity * (c[15] + c[16] * humidity + c[17] * cover)
    )

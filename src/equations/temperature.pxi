# Daily equations of the temperature range.
#
# Uses engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/daylight.pxi.

cdef inline double temp_range(const Rows* weather, int i) noexcept nogil:
    return weather.series[TEMP_MAX][i] - weather.series[TEMP_MIN][i]


cdef inline double range_over_both_nights(const Rows* weather, int i) noexcept nogil:
    """Return ΔT′. Where tomorrow's minimum is missing, today's stands in."""
    cdef const double* low = weather.series[TEMP_MIN]
    return at_least(weather.series[TEMP_MAX][i] - 0.5 * (low[i] + known_or(low[i + 1], low[i])), 0)


cdef inline double wet_day(double precipitation) noexcept nogil:
    return select(precipitation > 0, 1, precipitation)  # 0, 1 or NaN


cdef void hargreaves(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = c[0] * days.top[i] * sqrt(temp_range(weather, i))


cdef void hargreaves_intercept(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = c[0] * days.top[i] * sqrt(temp_range(weather, i)) + c[1]


cdef void pandey_katiyar(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef double ratio
    cdef int i
    for i in range(days.count):
        # The floor keeps the square finite.
        ratio = weather.series[TEMP_MAX][i] / at_least(weather.series[TEMP_MIN][i], 1e-100)
        out[i] = days.top[i] * (c[0] + ratio * (c[1] + ratio * c[2]))


cdef void bristow_campbell(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = power(range_over_both_nights(weather, i), c[2])
    for i in range(days.count):
        out[i] = c[0] * days.top[i] * (1 - exp(-c[1] * out[i]))


cdef void supit_van_kappel(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef int i
    for i in range(days.count):
        out[i] = days.top[i] * (c[0] * sqrt(temp_range(weather, i)) + c[1] * sqrt(1 - weather.series[CLOUD][i])) + c[2]


cdef void clear_dry_transmittance(const Days* days, const double* log_overhead, Out out) noexcept nogil:
    """Average the transmittance from noon to sunset, weighted by H₀, by six-point Gauss-Legendre."""
    cdef double[6] nodes = [
        0.033765242898423975, 0.16939530676686776, 0.3806904069584015,
        0.6193095930415985, 0.8306046932331322, 0.966234757101576,
    ]
    cdef double[6] weights = [
        0.08566224618958517, 0.1803807865240693, 0.23395696728634552,
        0.23395696728634552, 0.1803807865240693, 0.08566224618958517,
    ]
    cdef double sun[BLOCK]
    cdef double depth[BLOCK]
    cdef double weight[BLOCK]
    cdef double u
    cdef int i, node
    for i in range(days.count):
        out[i] = weight[i] = 0
    for node in range(6):
        for i in range(days.count):
            u = at_least(days.level[i] + days.swing[i] * cos_turns(days.sunset[i] * (nodes[node] / (2 * PI))), 1e-100)
            sun[i] = u * weights[node]
            # Young's air mass of 1994, which is finite at the horizon.
            depth[i] = log_overhead[i] * ((1.002432 * u + 0.148386) * u + 0.0096467) / (
                ((u + 0.149864) * u + 0.0102963) * u + 0.000303978
            )
        for i in range(days.count):
            out[i] += sun[i] * exp(depth[i])
            weight[i] += sun[i]
    for i in range(days.count):
        out[i] /= weight[i]


cdef void monthly_range(const Days* days, const Rows* weather, Out out) noexcept nogil:
    """Average ΔT over the 30 days that end today, of those that are known."""
    cdef double known[BLOCK]
    cdef double spread
    cdef int i, back
    for i in range(days.count):
        out[i] = known[i] = 0
    for back in range(30):
        for i in range(days.count):
            spread = temp_range(weather, i - back)
            out[i] += known_or(spread, 0)
            known[i] += select(spread == spread, 1, 0)
    for i in range(days.count):
        out[i] /= known[i]


cdef void thornton_running(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    cdef const double* low = weather.series[TEMP_MIN]
    cdef const double* vapor = weather.series[VAPOR_PRESSURE]
    cdef double clear[BLOCK]
    cdef double work[BLOCK]
    cdef double log_overhead = log(at_least(c[0], 1e-100))
    cdef double standard = days.site.pressure
    cdef double spread
    cdef int i
    for i in range(days.count):
        work[i] = log_overhead * standard
    if weather.series[PRESSURE] != NULL:
        for i in range(days.count):
            work[i] = log_overhead / 101325 * weather.series[PRESSURE][i]
    clear_dry_transmittance(days, work, clear)
    if vapor == NULL:  # the dew point is taken to be the night's minimum
        for i in range(days.count):
            clear[i] -= c[1] * 610.8 * exp(17.27 * low[i] / (low[i] + 237.3))
    else:
        for i in range(days.count):
            clear[i] -= c[1] * vapor[i]
    monthly_range(days, weather, work)
    for i in range(days.count):
        work[i] = c[2] + c[3] * exp(-c[4] * work[i])
    for i in range(days.count):
        spread = temp_range(weather, i)
        out[i] = (
            days.top[i] * clear[i] * (1 - 0.9 * exp(-work[i] * spread * sqrt(spread)))
            * (1 + (c[5] - 1) * wet_day(weather.series[PRECIPITATION][i]))
        )

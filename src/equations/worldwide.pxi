# sunyear's worldwide daily models. A network of one hidden layer turns the day's weather, its neighbours' and
# that of the last four weeks into a share of the clear sky. The model's own coefficients then correct that share.
#
# Features go to the network four at a time, in the order of _catalogue/worldwide_weights.py. Each is held to
# the range that the network was trained on. A missing neighbour counts as no change.
#
# Uses engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/daylight.pxi.

cdef enum:
    UNITS = 12
    EARLIER = 27  # days of the window before today
    # Where the four features of a group start.
    SECOND = BLOCK
    THIRD = 2 * BLOCK
    FOURTH = 3 * BLOCK
    # Where a network's constants start. Each row has a weight for every unit.
    OUTPUT_ROW = 1
    BIAS_ROW = 1 + UNITS
    LATITUDE_ROW = 1 + 2 * UNITS
    ELEVATION_ROW = 1 + 3 * UNITS
    FEATURE_ROWS = 1 + 4 * UNITS


# The four weeks that end on each day of a block. Arrays of the longer length start EARLIER days before it.
cdef struct Window "Window":
    int count
    double known[BLOCK + EARLIER]  # 1 where the day has every input, or else 0
    double spread[BLOCK + EARLIER]  # ΔT, or 0 where unknown
    double days_known[BLOCK]
    double share[BLOCK]  # of each day in a mean
    double mean_spread[BLOCK]


cdef extern from *:
    ctypedef Window* WindowOut "struct Window* __restrict"


cdef inline double held_change(double later, double earlier, double limit) noexcept nogil:
    return known_or(clamp(later - earlier, -limit, limit), 0)


cdef inline double swing(const double* series, int i) noexcept nogil:
    """Return the size of the change since yesterday, or a typical one."""
    return known_or(at_most(fabs(series[i] - series[i - 1]), 10), 2.5)


cdef inline double wetness(double rain) noexcept nogil:
    """Rise from 0 on a dry day towards 1. The allowance is for 0.1 mm that was converted or summed."""
    return select(rain < 0.1 - 1e-6, 0, rain / (rain + 3))


cdef inline double clear_sky_share(const Days* days) noexcept nogil:
    """FAO-56's equation 37."""
    return 0.75 + 2e-5 * days.site.place.elevation


cdef inline void sum_windows(const double* values, int count, Out sums) noexcept nogil:
    """Sum 28 values as 7 fours. A running sum would be rounded differently wherever a block began."""
    cdef double fours[BLOCK + 2 * EARLIER]  # the anchor asks for four weeks more than a block
    cdef int i
    for i in range(count + 24):
        fours[i] = (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3])
    for i in range(count):
        sums[i] = (
            ((fours[i] + fours[i + 4]) + (fours[i + 8] + fours[i + 12]))
            + ((fours[i + 16] + fours[i + 20]) + fours[i + 24])
        )


cdef inline double window_mean(const Window* window, int i, double total, double typical) noexcept nogil:
    """One typical day joins the known ones, so that a short record gives a moderate mean."""
    return (total + typical) * window.share[i]


cdef void open_window(const Rows* weather, const double* second, const double* third, WindowOut window) noexcept nogil:
    """A day counts if it has both temperatures and a value in the `second` and `third` series."""
    cdef const double* high = weather.series[TEMP_MAX] - EARLIER
    cdef const double* low = weather.series[TEMP_MIN] - EARLIER
    cdef double every
    cdef int i
    for i in range(window.count + EARLIER):
        every = high[i] - low[i] + second[i - EARLIER] + third[i - EARLIER]
        window.known[i] = select(every == every, 1, 0)
        window.spread[i] = select(every == every, clamp(high[i] - low[i], 0, 25), 0)
    sum_windows(window.known, window.count, window.days_known)
    sum_windows(window.spread, window.count, window.mean_spread)
    for i in range(window.count):
        window.share[i] = 1 / (window.days_known[i] + 1)
        window.mean_spread[i] = window_mean(window, i, window.mean_spread[i], 10)


cdef void day_features(const Days* days, const Rows* weather, const Window* window, Out group) noexcept nogil:
    cdef const double* high = weather.series[TEMP_MAX]
    cdef const double* low = weather.series[TEMP_MIN]
    cdef double spread
    cdef int i
    for i in range(window.count):
        spread = clamp(high[i] - low[i], 0, 25)
        group[i] = sqrt(spread)
        group[SECOND + i] = at_most(spread / window.mean_spread[i], 3)
        group[THIRD + i] = clamp(low[i], -35, 30)
        group[FOURTH + i] = days.top[i]


cdef void change_features(const Rows* weather, int count, Out group) noexcept nogil:
    cdef const double* high = weather.series[TEMP_MAX]
    cdef const double* low = weather.series[TEMP_MIN]
    cdef int i
    for i in range(count):
        group[i] = held_change(high[i], high[i - 1], 10)
        group[SECOND + i] = held_change(low[i], low[i - 1], 10)
        group[THIRD + i] = held_change(high[i + 1], high[i], 10)
        group[FOURTH + i] = held_change(low[i + 1], low[i], 10)


cdef void season_features(const Days* days, const Rows* weather, const Window* window, Out group) noexcept nogil:
    cdef const double* high = weather.series[TEMP_MAX]
    cdef const double* number = days.calendar.number
    cdef double hemisphere = clamp(days.site.place.latitude / 23.45, -1, 1)
    cdef int i
    for i in range(window.count):
        group[i] = held_change(high[i], high[i - 2], 10)
        group[SECOND + i] = hemisphere * sin_turns(number[i] * (1.0 / 365))
        group[THIRD + i] = window.mean_spread[i]
        group[FOURTH + i] = window.days_known[i]


cdef void steadiness_features(const Rows* weather, const Window* window, Out group) noexcept nogil:
    """Steady weeks are clear weeks. Humidity says more, so the networks that have it go without these."""
    cdef const double* high = weather.series[TEMP_MAX] - EARLIER
    cdef const double* low = weather.series[TEMP_MIN] - EARLIER
    cdef double marks[4][BLOCK + EARLIER]
    cdef double today, mean_square
    cdef int i, feature
    for i in range(window.count + EARLIER):
        marks[0][i] = window.spread[i] * window.spread[i]
        marks[1][i] = select(window.known[i] > 0, clamp(low[i], -35, 30), 0)
        marks[2][i] = window.known[i] * swing(high, i)
        marks[3][i] = window.known[i] * swing(low, i)
    for feature in range(4):
        sum_windows(marks[feature], window.count, group + feature * BLOCK)
    for i in range(window.count):
        today = marks[1][i + EARLIER]
        mean_square = window_mean(window, i, group[i], 112)
        group[i] = sqrt(clamp(mean_square / (window.mean_spread[i] * window.mean_spread[i]) - 1, 0.01, 1))
        group[SECOND + i] = clamp(today - window_mean(window, i, group[SECOND + i], today), -10, 10)
        group[THIRD + i] = window_mean(window, i, group[THIRD + i], 2.5)
        group[FOURTH + i] = window_mean(window, i, group[FOURTH + i], 2.5)


cdef void humidity_features(const double* humidity, const Window* window, Out group) noexcept nogil:
    cdef double marks[BLOCK + EARLIER]
    cdef int i
    for i in range(window.count + EARLIER):
        marks[i] = select(window.known[i] > 0, clamp(humidity[i - EARLIER], 10, 100), 0)
    sum_windows(marks, window.count, group + FOURTH)
    for i in range(window.count):
        group[i] = clamp(humidity[i], 10, 100)
        group[SECOND + i] = sqrt(101 - group[i])
        group[THIRD + i] = held_change(humidity[i], humidity[i - 1], 40)
        group[FOURTH + i] = window_mean(window, i, group[FOURTH + i], 70)


cdef void rain_features(const double* rain, const Window* window, Out group) noexcept nogil:
    cdef double wet[BLOCK + EARLIER + 1]
    cdef double marks[BLOCK + EARLIER]
    cdef int i
    for i in range(window.count + EARLIER + 1):
        wet[i] = wetness(rain[i - EARLIER])
    for i in range(window.count + EARLIER):
        marks[i] = select(window.known[i] > 0, wet[i], 0)
    sum_windows(marks, window.count, group + FOURTH)
    for i in range(window.count):
        group[i] = wet[i + EARLIER]
        group[SECOND + i] = known_or(wet[i + EARLIER - 1], group[i])
        group[THIRD + i] = known_or(wet[i + EARLIER + 1], group[i])
        group[FOURTH + i] = window_mean(window, i, group[FOURTH + i], 0.2)


cdef void bias_units(const double* network, const Days* days, Out starts) noexcept nogil:
    """Each unit starts from its bias and the site's features, which are the same every day."""
    cdef double latitude = at_most(fabs(days.site.place.latitude), 72)
    cdef double elevation = clamp(days.site.place.elevation, 0, 3500) / 1000
    cdef int unit
    for unit in range(UNITS):
        starts[unit] = (
            network[BIAS_ROW + unit] + network[LATITUDE_ROW + unit] * latitude
            + network[ELEVATION_ROW + unit] * elevation
        )


cdef inline double plus_group(double total, const double* weights, const double* group) noexcept nogil:
    return (
        total + weights[0] * group[0] + weights[UNITS] * group[SECOND]
        + weights[2 * UNITS] * group[THIRD] + weights[3 * UNITS] * group[FOURTH]
    )


cdef inline void add_group(
    const double* starts, const double* weights, const double* group, int count, Out units
) noexcept nogil:
    """Add a group to the `starts`, or if they are NULL to the units so far. Three units' weights fill the registers."""
    cdef Py_ssize_t i, unit, each, at
    for unit in range(0, UNITS, 3):
        for i in range(count):
            for each in range(3):
                at = (unit + each) * BLOCK + i
                units[at] = plus_group(
                    units[at] if starts == NULL else starts[unit + each], weights + unit + each, group + i
                )


cdef const double* open_units(
    const double* network, const Days* days, const double* group, Out units
) noexcept nogil:
    """Feed the first group, and return the next one's weights."""
    cdef double starts[UNITS]
    bias_units(network, days, starts)
    add_group(starts, network + FEATURE_ROWS, group, days.count, units)
    return network + FEATURE_ROWS + 4 * UNITS


cdef const double* feed(const double* weights, const double* group, int count, Out units) noexcept nogil:
    add_group(NULL, weights, group, count, units)
    return weights + 4 * UNITS


cdef inline double four_units(const double* weights, const double* units) noexcept nogil:
    return (
        weights[0] * at_least(units[0], 0) + weights[1] * at_least(units[SECOND], 0)
        + weights[2] * at_least(units[THIRD], 0) + weights[3] * at_least(units[FOURTH], 0)
    )


cdef void close_units(const double* network, const double* units, const Days* days, Out clearness) noexcept nogil:
    cdef const double* weights = network + OUTPUT_ROW
    cdef double clear = clear_sky_share(days)
    cdef int i
    for i in range(days.count):
        clearness[i] = clamp(
            network[0] + four_units(weights, units + i) + four_units(weights + 4, units + 4 * BLOCK + i)
            + four_units(weights + 8, units + 8 * BLOCK + i),
            0.03,
            clear,
        )


cdef void corrected_network(
    const double* network, const double* rain, const double* humidity,
    const double* c, const Days* days, const Rows* weather, Out out,
) noexcept nogil:
    """`rain` and `humidity` are NULL for a network without them."""
    cdef const double* weights
    cdef const double* low = weather.series[TEMP_MIN]
    cdef const double* cloud = weather.series[CLOUD]
    cdef double clear = clear_sky_share(days)
    cdef double units[UNITS * BLOCK]
    cdef double group[4 * BLOCK]
    cdef Window window
    cdef int i, count = days.count
    window.count = count
    open_window(weather, low if rain == NULL else rain, low if humidity == NULL else humidity, &window)
    day_features(days, weather, &window, group)
    weights = open_units(network, days, group, units)
    for i in range(count):  # the terms beside the network, while √ΔT is at hand
        out[i] = c[0] + c[2] / 40 * days.top[i] + c[3] * group[i]
    if cloud != NULL:
        for i in range(count):
            out[i] += c[4] * cloud[i] * cloud[i]
    change_features(weather, count, group)
    weights = feed(weights, group, count, units)
    season_features(days, weather, &window, group)
    weights = feed(weights, group, count, units)
    if humidity == NULL:
        steadiness_features(weather, &window, group)
    else:
        humidity_features(humidity, &window, group)
    weights = feed(weights, group, count, units)
    if rain != NULL:
        rain_features(rain, &window, group)
        feed(weights, group, count, units)
    close_units(network, units, days, group)
    for i in range(count):
        out[i] = days.top[i] * (clear * out[i] + c[1] * group[i])


cdef void worldwide(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_network(CONSTANTS_worldwide, NULL, NULL, c, days, weather, out)


cdef void worldwide_rain(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_network(CONSTANTS_worldwide_rain, weather.series[PRECIPITATION], NULL, c, days, weather, out)


cdef void worldwide_humidity(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_network(CONSTANTS_worldwide_humidity, NULL, weather.series[HUMIDITY], c, days, weather, out)


cdef void worldwide_rain_humidity(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_network(
        CONSTANTS_worldwide_rain_humidity, weather.series[PRECIPITATION], weather.series[HUMIDITY],
        c, days, weather, out,
    )

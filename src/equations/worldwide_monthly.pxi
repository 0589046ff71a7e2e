# sunyear's worldwide models of monthly means. A network of one hidden layer turns a month's weather, and that of
# its calendar year, into a share of the clear sky. The model's own coefficients then correct that share.
#
# Features are in the order of _catalogue/monthly_weights.py, and held to the range that the network was trained on.
#
# Uses worldwide.pxi, engine/layout.pxd, engine/run.pxi, maths/vector_math.pxi, sun/daylight.pxi.

cdef enum:
    MONTHLY_UNITS = 36
    MOST_MONTHLY_FEATURES = 21


cdef inline double held_root_range(double high, double low) noexcept nogil:
    return sqrt(clamp(high - low, 0, 25))


cdef inline double rain_share(double rain, double half) noexcept nogil:
    """Rise from 0 without rain towards 1, passing 0.5 at `half` mm a day."""
    return at_most(rain, 25) / (at_most(rain, 25) + half)


cdef bint is_sound_month(const Rows* months, int month) noexcept nogil:
    """An impossible value counts as a gap here. It is reported when its own month is evaluated."""
    cdef int input
    for input in range(<int>INPUTS):
        if months.series[input] != NULL and not LOWEST[input] <= months.series[input][month] <= HIGHEST[input]:
            return False
    return months.series[TEMP_MIN][month] <= months.series[TEMP_MAX][month]


cdef inline double mean_of_months(const double* values, int count) noexcept nogil:
    cdef double total = 0
    cdef int i
    for i in range(count):
        total += values[i]
    return total / count


cdef double covariance_of_months(const double* first, const double* second, int count) noexcept nogil:
    cdef double total = 0, first_mean = mean_of_months(first, count), second_mean = mean_of_months(second, count)
    cdef int i
    for i in range(count):
        total += (first[i] - first_mean) * (second[i] - second_mean)
    return total / count


cdef void describe_year(const Rows* months, int count, YearOfMonths* year) noexcept nogil:
    """Summarise those of `count` months from January that have every input."""
    cdef const double* rain = months.series[PRECIPITATION]
    cdef const double* humidity = months.series[HUMIDITY]
    cdef double[12] root_range, high, low, winter, spring
    cdef double high_spread
    cdef int month, known = 0
    memset(year, 0, sizeof(YearOfMonths))
    if months.series[TEMP_MAX] == NULL or months.series[TEMP_MIN] == NULL:
        return
    for month in range(count):
        if is_sound_month(months, month):
            root_range[known] = held_root_range(months.series[TEMP_MAX][month], months.series[TEMP_MIN][month])
            high[known] = clamp(months.series[TEMP_MAX][month], -30, 45)
            low[known] = clamp(months.series[TEMP_MIN][month], -35, 30)
            winter[known], spring[known] = cos_turns(month * (1.0 / 12)), sin_turns(month * (1.0 / 12))
            year.wetness += 0 if rain == NULL else rain_share(rain[month], 3)
            year.humidity += 0 if humidity == NULL else clamp(humidity[month], 10, 100)
            known += 1
    if not known:
        return
    year.known = known
    year.wetness /= known
    year.humidity /= known
    year.winter = mean_of_months(winter, known)
    year.root_range = mean_of_months(root_range, known)
    year.root_range_spread = sqrt(covariance_of_months(root_range, root_range, known))
    year.low = mean_of_months(low, known)
    year.low_spread = sqrt(covariance_of_months(low, low, known))
    high_spread = sqrt(covariance_of_months(high, high, known))
    year.range_in_winter = covariance_of_months(root_range, winter, known)
    year.high_in_winter = covariance_of_months(high, winter, known) / (high_spread + 1)
    year.high_in_spring = covariance_of_months(high, spring, known) / (high_spread + 1)


cdef int monthly_features(const Days* days, const Rows* weather, Out features) noexcept nogil:
    """Return their number. Those of rain and humidity are there if the model reads them."""
    cdef const YearOfMonths* year = weather.year
    cdef const double* rain = weather.series[PRECIPITATION]
    cdef const double* humidity = weather.series[HUMIDITY]
    cdef double hemisphere = clamp(days.site.place.latitude / 23.45, -1, 1)
    cdef int count = 15
    features[0] = at_most(fabs(days.site.place.latitude), 72)
    features[1] = clamp(days.site.place.elevation, 0, 3500) / 1000
    features[2] = days.top[0]
    features[3] = hemisphere * sin_turns(days.calendar.number[0] * (1.0 / 365))
    features[4] = year.known
    features[5] = hemisphere * year.winter
    features[6] = held_root_range(weather.series[TEMP_MAX][0], weather.series[TEMP_MIN][0])
    features[7] = year.root_range
    features[8] = year.root_range_spread
    features[9] = clamp(weather.series[TEMP_MIN][0], -35, 30)
    features[10] = year.low
    features[11] = year.low_spread
    features[12] = hemisphere * year.range_in_winter
    features[13] = hemisphere * year.high_in_winter
    features[14] = hemisphere * year.high_in_spring
    if rain != NULL:
        features[count] = rain_share(rain[0], 3)
        features[count + 1] = year.wetness
        features[count + 2] = rain_share(rain[0], 0.3)
        count += 3
    if humidity != NULL:
        features[count] = clamp(humidity[0], 10, 100)
        features[count + 1] = year.humidity
        features[count + 2] = sqrt(101 - features[count])
        count += 3
    return count


cdef void corrected_month(
    const double* network, const double* c, const Days* days, const Rows* weather, Out out
) noexcept nogil:
    """The day is a month's mean day. After its constant, the network has rows of outputs, biases and features."""
    cdef const double* outputs = network + 1
    cdef const double* weights = outputs + 2 * <int>MONTHLY_UNITS
    cdef double features[MOST_MONTHLY_FEATURES]
    cdef double units[MONTHLY_UNITS]
    cdef double clearness = network[0], clear = clear_sky_share(days)
    cdef double root_range = held_root_range(weather.series[TEMP_MAX][0], weather.series[TEMP_MIN][0])
    cdef int unit, feature
    memcpy(units, outputs + <int>MONTHLY_UNITS, sizeof(units))
    for feature in range(monthly_features(days, weather, features)):
        for unit in range(<int>MONTHLY_UNITS):
            units[unit] += weights[unit] * features[feature]
        weights += <int>MONTHLY_UNITS
    for unit in range(<int>MONTHLY_UNITS):
        clearness += outputs[unit] * at_least(units[unit], 0)
    out[0] = days.top[0] * (
        clear * (c[0] + c[2] / 40 * days.top[0] + c[3] * root_range) + c[1] * clamp(clearness, 0.03, clear)
    )


cdef void worldwide_monthly(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_month(CONSTANTS_worldwide_monthly, c, days, weather, out)


cdef void worldwide_monthly_rain(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_month(CONSTANTS_worldwide_monthly_rain, c, days, weather, out)


cdef void worldwide_monthly_humidity(const double* c, const Days* days, const Rows* weather, Out out) noexcept nogil:
    corrected_month(CONSTANTS_worldwide_monthly_humidity, c, days, weather, out)


cdef void worldwide_monthly_rain_humidity(
    const double* c, const Days* days, const Rows* weather, Out out
) noexcept nogil:
    corrected_month(CONSTANTS_worldwide_monthly_rain_humidity, c, days, weather, out)

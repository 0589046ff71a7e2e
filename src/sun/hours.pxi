# The sun's altitude and extraterrestrial irradiance, hour by hour. Every value is an exact mean over its hour.
#
# Whole hours of daylight come from the site's table of hour angles, joined to the day's equation
# of time by angle addition. The two hours that hold sunrise and sunset are integrated apart, for
# many days at once, and written over them. So no trigonometry is done per hour.
#
# Uses daylight.pxi, sunlit.pxi, engine/layout.pxd, engine/prefetch.pxi, maths/arrays.pxi, maths/vector_math.pxi.

cdef extern from *:
    """
    /* Over a whole hour, the mean of cos(k w) is its middle value times this. */
    #define SUNYEAR_SMEAR_1 0.9971466573496369
    #define SUNYEAR_SMEAR_2 0.9886159294653692
    """
    const double SMEAR_1 "SUNYEAR_SMEAR_1"
    const double SMEAR_2 "SUNYEAR_SMEAR_2"

cdef enum:
    WEEK = 8  # days in a block of hours
    HOURS = 192
    # Most days of most sites have all their light in this window.
    EARLIEST = 4
    DAYTIME = 16


# One partly lit hour of each day: the means over that hour, with night as 0, of 1, sin h and sin h cos ω.
# Also in float32.
cdef struct Edge "Edge":
    double lit[BLOCK]
    double sun[BLOCK]
    double tilted[BLOCK]
    int hour[BLOCK]
    Aligner aligner


# Also in float32.
cdef struct Twilight "Twilight":
    Edge dawn
    Edge dusk


cdef struct Hours "Hours":
    double sun[HOURS]  # the mean sine of the altitude, with night as 0
    double lit[HOURS]  # the part of the hour with the sun up
    double top[HOURS]  # W/m² on the horizontal above the atmosphere
    Aligner aligner


# What an hourly equation knows of the sun.
# Also in float32.
cdef struct Hour:
    double sun  # as in Hours, but night is any value up to 0
    double lit
    double top
    double air  # (P/P₀)² at the site
    # At the middle of the hour:
    double sin_angle
    double time  # solar
    double number  # of the day


# Also in float32.
cdef extern from *:
    ctypedef Edge* EdgeOut "struct Edge* __restrict"


# Also in float32.
cdef extern from *:
    ctypedef Twilight* TwilightOut "struct Twilight* __restrict"


cdef extern from *:
    ctypedef Twilight ExactTwilight "struct Twilight"  # it stays in doubles in a float32 copy
    ctypedef Hours* HoursOut "struct Hours* __restrict"


# Also in float32.
cdef inline void integrate_means(const Days* days, bint tilted, EdgeOut edge) noexcept nogil:
    cdef double sine, cosine, sin_inner, cos_inner, mean_cos, mean_square
    cdef int i
    for i in range(days.count):
        sine = sin_small(edge.lit[i] * (PI / 12))
        cosine = cos_small(edge.lit[i] * (PI / 12))
        sin_inner = days.sin_sunset[i] * cosine - days.cos_sunset[i] * sine
        cos_inner = days.cos_sunset[i] * cosine + days.sin_sunset[i] * sine
        mean_cos = (days.sin_sunset[i] - sin_inner) * (12 / PI)
        mean_square = 0.5 * edge.lit[i] + (days.sin_sunset[i] * days.cos_sunset[i] - sin_inner * cos_inner) * (6 / PI)
        edge.sun[i] = at_least(days.level[i] * edge.lit[i] + days.swing[i] * mean_cos, 0)
        if tilted:
            edge.tilted[i] = days.level[i] * mean_cos + days.swing[i] * mean_square


# Also in float32.
cdef void integrate_edge(const Days* days, bint tilted, EdgeOut edge) noexcept nogil:
    """Each case has its own loop. A choice within it would need masked stores, which AMD's processors do slowly."""
    if tilted:
        integrate_means(days, True, edge)
    else:
        integrate_means(days, False, edge)


cdef inline void find_twilight(const Days* days, bint tilted, TwilightOut twilight) noexcept nogil:
    """Only spread_days needs the `tilted` means."""
    if days.calendar.sunlit == NULL or tilted:
        integrate_twilight(days, tilted, twilight)
    else:
        recall_twilight(days, twilight)


# Also in float32.
cdef void integrate_twilight(const Days* days, bint tilted, TwilightOut twilight) noexcept nogil:
    cdef double noon = days.site.noon
    cdef double length, sunrise, first, last, whole, morning
    cdef uint64_t short_nights = 0
    cdef int i
    for i in range(days.count):
        length = day_length(days, i)
        sunrise = noon - days.calendar.lag[i] - 0.5 * length
        first = nearest(sunrise - 0.5)
        morning = at_most(first + 1 - sunrise, length)
        whole = at_most(nearest(length - (first + 1 - sunrise) - 0.5), 23)
        twilight.dawn.lit[i] = morning
        twilight.dusk.lit[i] = at_least(length - morning - at_least(whole, 0), 0)
        # Light outside the clock's day wraps round, so that the day keeps all its energy.
        last = first + 1 + at_least(whole, 0)
        twilight.dawn.hour[i] = <int>(first - 24 * nearest((first - 11.5) * (1.0 / 24)))
        twilight.dusk.hour[i] = <int>(last - 24 * nearest((last - 11.5) * (1.0 / 24)))
        short_nights |= bits(22.5 - whole)
    fetch_output(days, 2)
    integrate_edge(days, tilted, &twilight.dawn)
    fetch_output(days, 3)
    integrate_edge(days, tilted, &twilight.dusk)
    if short_nights >> 63:
        for i in range(days.count):
            if twilight.dawn.hour[i] == twilight.dusk.hour[i]:  # one hour holds both; dusk is written last
                twilight.dusk.lit[i] += twilight.dawn.lit[i]
                twilight.dusk.sun[i] += twilight.dawn.sun[i]
                if tilted:
                    twilight.dusk.tilted[i] += twilight.dawn.tilted[i]


# Also in float32.
cdef inline double cos_hour_angle(const Site* site, int hour, double cos_lag, double sin_lag) noexcept nogil:
    return site.cos_hour[hour] * cos_lag - site.sin_hour[hour] * sin_lag


cdef inline void light_edge(const Days* days, const Edge* edge, int day, int row, HoursOut hours) noexcept nogil:
    cdef double sun = edge.sun[day]
    cdef int at = row + edge.hour[day]
    hours.sun[at] = sun
    hours.lit[at] = edge.lit[day]
    hours.top[at] = sun * days.calendar.normal[day]


cdef void light_hours(const Days* days, const Twilight* twilight, int first, int count, HoursOut hours) noexcept nogil:
    cdef const Site* site = days.site
    cdef double level, normal, cos_lag, sin_lag, wave, early, late
    cdef int day, hour, row
    for day in range(first, first + count):
        row = 24 * (day - first)
        level = days.level[day]
        normal = days.calendar.normal[day]
        cos_lag = days.calendar.cos_lag[day] * days.swing[day] * SMEAR_1
        sin_lag = days.calendar.sin_lag[day] * days.swing[day] * SMEAR_1
        for hour in range(12):
            wave = cos_hour_angle(site, hour, cos_lag, sin_lag)
            early = at_least(level + wave, 0)
            late = at_least(level - wave, 0)
            hours.sun[row + hour] = early
            hours.sun[row + hour + 12] = late
            hours.top[row + hour] = early * normal
            hours.top[row + hour + 12] = late * normal
            hours.lit[row + hour] = select(early > 0, 1, 0)
            hours.lit[row + hour + 12] = select(late > 0, 1, 0)
        light_edge(days, &twilight.dawn, day, row, hours)
        light_edge(days, &twilight.dusk, day, row, hours)


# Also in float32.
cdef inline double solar_time(double from_noon) noexcept nogil:
    return 12 + from_noon - 24 * nearest(from_noon * (1.0 / 24))


cdef inline bint lit_within(const Twilight* twilight, int first, int count, int start, int stop) noexcept nogil:
    """Return whether these days have all their light from the hour `start` to `stop`."""
    cdef int day, signs = 0
    for day in range(first, first + count):
        signs |= (
            (twilight.dawn.hour[day] - start) | (stop - 1 - twilight.dusk.hour[day])
            | (twilight.dusk.hour[day] - twilight.dawn.hour[day] - 1)
        )
    return signs >= 0


# Also in float32.
cdef inline void raise_sun(
    const Days* days, const ExactTwilight* twilight, int day, int start, int count, Out sun, Out lit
) noexcept nogil:
    """Like light_hours, for a window of one day that holds all its light. Night is any `sun` up to 0."""
    cdef double level = days.level[day]
    cdef double cos_lag = days.calendar.cos_lag[day] * days.swing[day] * SMEAR_1
    cdef double sin_lag = days.calendar.sin_lag[day] * days.swing[day] * SMEAR_1
    cdef int hour, dawn = twilight.dawn.hour[day] - start, dusk = twilight.dusk.hour[day] - start
    for hour in range(count):
        sun[hour] = level + cos_hour_angle(days.site, start + hour, cos_lag, sin_lag)
        lit[hour] = 1
    sun[dawn], lit[dawn] = twilight.dawn.sun[day], twilight.dawn.lit[day]
    sun[dusk], lit[dusk] = twilight.dusk.sun[day], twilight.dusk.lit[day]


cdef void hourly_top(const Calendar* calendar, const Place* place, Out top, Out cos_zenith) noexcept nogil:
    cdef Site site
    cdef Days days
    cdef Twilight twilight
    cdef Hours sky
    cdef Py_ssize_t start = 0
    cdef int i
    locate(place, &site)
    while start < calendar.days:
        light_days(&site, calendar, start, <int>min(calendar.days - start, WEEK), &days)
        find_twilight(&days, False, &twilight)
        light_hours(&days, &twilight, 0, days.count, &sky)
        for i in range(24 * days.count):
            top[24 * start + i] = sky.top[i]
            cos_zenith[24 * start + i] = while_lit(sky.sun[i], sky.lit[i])
        start += days.count


cdef inline double while_lit(double sun, double lit) noexcept nogil:
    """Return the mean sine of the altitude over the lit part of an hour."""
    return at_most(sun / at_least(lit, 1e-100), 1)


cdef void sum_days(const double* hours, int count, Out sums) noexcept nogil:
    """Sum up to a BLOCK of days. Their hours are folded to four first, so that both loops vectorise."""
    cdef double parts[4 * BLOCK]
    cdef Py_ssize_t day, i
    for day in range(count):
        for i in range(4):
            parts[4 * day + i] = sum_of_six(hours + 24 * day + i)
    for day in range(count):
        sums[day] = sum_of_four(&parts[4 * day])

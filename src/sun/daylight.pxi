# Day length and extraterrestrial irradiation at one site, for a block of days. Blocks live on the stack and stay in
# cache.
#
# Uses sunlit.pxi, engine/layout.pxd, maths/vector_math.pxi.

cdef enum:
    BLOCK = 128  # days


cdef struct Site:
    # The mean hour angle at the middle of each hour. Twelve hours on, the signs flip.
    double cos_hour[24]
    double sin_hour[24]
    Place place
    double sin_lat
    double cos_lat
    double pressure  # P/P₀
    double noon  # mean solar noon on the site's clock, from 0 to 24
    Aligner aligner


# Within a day, the sine of the sun's altitude is level + swing * cos ω.
cdef struct Days "Days":
    double level[BLOCK]
    double swing[BLOCK]
    double cos_sunset[BLOCK]
    double sin_sunset[BLOCK]
    double sunset[BLOCK]  # ωs, radians
    double top[BLOCK]  # H₀, MJ/m²
    const Site* site
    Calendar calendar
    int count
    Output output  # for fetch_output, unless its data is NULL
    Aligner aligner


cdef extern from *:
    ctypedef Days* DaysOut "struct Days* __restrict"


cdef inline double relative_pressure(double elevation) noexcept nogil:
    """Return P/P₀ in the standard atmosphere."""
    return power(1 - 2.25577e-5 * elevation, 5.25588)


cdef void locate(const Place* place, Site* site) noexcept nogil:
    cdef double noon = 12 + place.utc_offset - place.longitude / 15
    cdef int hour
    noon -= 24 * nearest(noon / 24 - 0.5)
    site.place = place[0]
    site.sin_lat = sin_turns(place.latitude / 360)
    site.cos_lat = at_least(cos_turns(place.latitude / 360), 1e-17)
    site.noon = noon
    site.pressure = relative_pressure(place.elevation)
    for hour in range(12):
        site.cos_hour[hour] = cos_turns((hour + 0.5 - noon) * (1.0 / 24))
        site.sin_hour[hour] = sin_turns((hour + 0.5 - noon) * (1.0 / 24))
        site.cos_hour[hour + 12] = -site.cos_hour[hour]
        site.sin_hour[hour + 12] = -site.sin_hour[hour]


cdef void light_days(const Site* site, const Calendar* whole, Py_ssize_t start, int count, DaysOut days) noexcept nogil:
    cdef const double* sin_dec = whole.sin_dec + start
    cdef const double* cos_dec = whole.cos_dec + start
    cdef const double* normal = whole.normal + start
    cdef double sin_lat = site.sin_lat
    cdef double cos_lat = site.cos_lat
    cdef double cosine, sunset
    cdef int i
    days.site = site
    days.count = count
    days.output.data = NULL
    cut_calendar(whole, start, count, &days.calendar)
    if whole.sunlit != NULL:
        recall_days(days)
        return
    for i in range(count):
        days.level[i] = sin_lat * sin_dec[i]
        days.swing[i] = cos_lat * cos_dec[i]
        cosine = clamp(-days.level[i] / days.swing[i], -1, 1)
        days.cos_sunset[i] = cosine
        days.sin_sunset[i] = sqrt((1 - cosine) * (1 + cosine))
    for i in range(count):
        sunset = select(days.cos_sunset[i] < 1, at_most(angle_of(days.cos_sunset[i], days.sin_sunset[i]), PI), 0)
        days.sunset[i] = sunset
        days.top[i] = 0.0864 / PI * normal[i] * at_least(days.level[i] * sunset + days.swing[i] * days.sin_sunset[i], 0)


# Also in float32.
cdef inline double day_length(const Days* days, int i) noexcept nogil:
    return days.sunset[i] * (24 / PI)


cdef void daylight(const Calendar* calendar, const Place* place, Out length, Out top) noexcept nogil:
    cdef Site site
    cdef Days days
    cdef Py_ssize_t start = 0
    cdef int i
    locate(place, &site)
    while start < calendar.days:
        light_days(&site, calendar, start, <int>min(calendar.days - start, BLOCK), &days)
        for i in range(days.count):
            length[start + i] = day_length(&days, i)
            top[start + i] = days.top[i]
        start += days.count

# Where the sun is: at any instant, and at noon on each day of a calendar.
#
# Uses engine/layout.pxd, engine/ticks.pxd, maths/vector_math.pxi.

cdef enum:
    INSTANTS = 128  # a block of times


cdef struct Orbit:
    double mean_longitude  # turns
    double longitude  # apparent, turns
    double cos_obliquity
    double sin_obliquity
    double distance  # astronomical units


cdef inline Orbit orbit_at(double days) noexcept nogil:
    """Return the sun's orbit, `days` after noon UTC on 1 January 2000: Meeus's mean elements."""
    cdef Orbit orbit
    cdef double centuries = days * (1.0 / 36525)
    cdef double anomaly = 357.52911 / 360 + 0.98560028 / 360 * days
    cdef double sine = sin_turns(anomaly)
    cdef double cosine = cos_turns(anomaly)
    cdef double centre = sine * (1.914602 - 0.004817 * centuries + 0.039986 * cosine)
    cdef double tilt = -0.0130042 * PI / 180 * centuries  # from 23.439291°
    # Aberration is taken off both longitudes.
    orbit.mean_longitude = 280.46077 / 360 + 0.98564736 / 360 * days
    orbit.longitude = orbit.mean_longitude + centre * (1.0 / 360)
    orbit.cos_obliquity = 0.9174820628405731 * (1 - 0.5 * tilt * tilt) - 0.3977771541526823 * tilt
    orbit.sin_obliquity = 0.3977771541526823 * (1 - 0.5 * tilt * tilt) + 0.9174820628405731 * tilt
    orbit.distance = 1.00028 - 0.01671 * cosine - 0.00028 * cosine * cosine
    return orbit


cdef void sun_position(
    const Place* place, const double* seconds, Py_ssize_t count, Out zenith, Out azimuth
) noexcept nogil:
    # Several short loops overlap their iterations better than one long one.
    cdef double longitude[INSTANTS]
    cdef double sidereal[INSTANTS]
    cdef double x[INSTANTS]
    cdef double y[INSTANTS]
    cdef double z[INSTANTS]
    cdef double sin_lat = sin_turns(place.latitude / 360)
    cdef double cos_lat = cos_turns(place.latitude / 360)
    cdef double meridian = place.longitude / 360
    cdef double epoch = 946728000 + 3600 * place.utc_offset  # noon UTC on 1 January 2000, on the site's clock
    cdef double days, sine, cosine, toward, level, bearing
    cdef Orbit orbit
    cdef Py_ssize_t i, n, start = 0
    while start < count:
        n = min(count - start, INSTANTS)
        for i in range(n):
            days = (seconds[start + i] - epoch) * (1.0 / 86400)
            orbit = orbit_at(days)
            longitude[i] = orbit.longitude
            sidereal[i] = orbit.mean_longitude + (days - nearest(days)) + meridian
            y[i] = orbit.cos_obliquity
            z[i] = orbit.sin_obliquity
        for i in range(n):  # toward the equinox, 90° east of it, and the pole
            sine = sin_turns(longitude[i])
            x[i] = cos_turns(longitude[i])
            y[i] *= sine
            z[i] *= sine
        for i in range(n):  # north, east and up
            sine = sin_turns(sidereal[i])
            cosine = cos_turns(sidereal[i])
            toward = x[i] * cosine + y[i] * sine
            y[i] = y[i] * cosine - x[i] * sine
            x[i] = cos_lat * z[i] - sin_lat * toward
            z[i] = sin_lat * z[i] + cos_lat * toward
        for i in range(n):
            level = at_least(sqrt(x[i] * x[i] + y[i] * y[i]), 1e-150)
            longitude[i] = level
            sidereal[i] = 1 / level
        for i in range(n):  # the second term is parallax
            zenith[start + i] = angle_of(z[i], longitude[i]) * (180 / PI) + 0.00244 * longitude[i]
        for i in range(n):
            bearing = angle_of(x[i] * sidereal[i], fabs(y[i]) * sidereal[i]) * (180 / PI)
            azimuth[start + i] = clamp(select(y[i] < 0, 360 - bearing, bearing), 0, 360)
        start += n


cdef void number_days(Calendar* calendar) noexcept nogil:
    cdef int64_t year
    cdef int number, leap
    cdef Py_ssize_t n, start = 0
    while start < calendar.days:
        year = year_of(calendar.first_day + start)
        leap = <int>(new_year(year + 1) - new_year(year)) - 365
        number = <int>(calendar.first_day + start - new_year(year))
        n = min(calendar.days - start, 365 + leap - number)
        number_within_year(number, leap, <int>n, calendar.number + start, calendar.month + start)
        start += n


cdef inline void number_within_year(int first, int leap, int n, Out number, Out month) noexcept nogil:
    cdef int i
    cdef double day
    for i in range(n):
        day = first + i
        number[i] = day + 1
        # With February stretched to 30 days, months follow a straight line.
        month[i] = nearest((select(day < 59 + leap, day, day + 2 - leap) + 0.52) * (12.0 / 367) - 0.5)


cdef void accurate_days(
    double first, int n, double solar_constant, Out sin_dec, Out cos_dec, Out lag, Out normal
) noexcept nogil:
    cdef Orbit orbit
    cdef double sine
    cdef int i
    for i in range(n):
        orbit = orbit_at(first + i)
        sine = sin_turns(orbit.longitude)
        sin_dec[i] = orbit.sin_obliquity * sine
        normal[i] = solar_constant / (orbit.distance * orbit.distance)
        # cos δ sin(mean longitude - right ascension)
        lag[i] = (
            sin_turns(orbit.mean_longitude) * cos_turns(orbit.longitude)
            - cos_turns(orbit.mean_longitude) * sine * orbit.cos_obliquity
        )
    for i in range(n):
        cos_dec[i] = sqrt(1 - sin_dec[i] * sin_dec[i])
        lag[i] = asin_small(lag[i] / cos_dec[i]) * (12 / PI)


cdef void textbook_days(
    int geometry, const double* number, int n, double solar_constant, Out sin_dec, Out cos_dec, Out lag, Out normal
) noexcept nogil:
    cdef double year
    cdef int i
    if geometry == COOPER:
        for i in range(n):  # with Spencer's equation of time
            year = (number[i] - 1) / 365
            sin_dec[i] = 23.45 / 360 * sin_turns((284 + number[i]) / 365)
            lag[i] = 229.2 / 60 * (
                0.000075 + 0.001868 * cos_turns(year) - 0.032077 * sin_turns(year)
                - 0.014615 * cos_turns(2 * year) - 0.04089 * sin_turns(2 * year)
            )
    else:
        for i in range(n):  # FAO-56, equations 24, 32 and 33
            year = (number[i] - 81) / 364
            sin_dec[i] = 0.409 / (2 * PI) * sin_turns(number[i] / 365 - 1.39 / (2 * PI))
            lag[i] = 0.1645 * sin_turns(2 * year) - 0.1255 * cos_turns(year) - 0.025 * sin_turns(year)
    for i in range(n):  # sin_dec holds the declination in turns until here
        cos_dec[i] = cos_turns(sin_dec[i])
        sin_dec[i] = sin_turns(sin_dec[i])
        normal[i] = solar_constant * (1 + 0.033 * cos_turns(number[i] / 365))


cdef void resolve_lag(const double* lag, int n, Out sine, Out cosine) noexcept nogil:
    cdef int i
    for i in range(n):
        sine[i] = sin_small(lag[i] * (PI / 12))
        cosine[i] = cos_small(lag[i] * (PI / 12))


cdef void fill_calendar(Calendar* calendar, int geometry, double solar_constant, double utc_offset) noexcept nogil:
    cdef int n = <int>calendar.days
    calendar.geometry, calendar.solar_constant = geometry, solar_constant
    number_days(calendar)
    if geometry == ACCURATE:
        accurate_days(
            (calendar.first_day - 10957) - utc_offset / 24, n, solar_constant,
            calendar.sin_dec, calendar.cos_dec, calendar.lag, calendar.normal,
        )
    else:
        textbook_days(
            geometry, calendar.number, n, solar_constant,
            calendar.sin_dec, calendar.cos_dec, calendar.lag, calendar.normal,
        )
    resolve_lag(calendar.lag, n, calendar.sin_lag, calendar.cos_lag)

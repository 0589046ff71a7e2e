# The sky's cloud and infrared radiation, and direct light that agrees with a known total of diffuse light.
#
# Uses means.pxi, temperature_hours.pxi, maths/arrays.pxi, maths/single.pxi, maths/vector_math.pxi, sun/hours.pxi.

cdef enum:
    LONGEST_NIGHT = 48  # hours. A few hours of sun cannot speak for a polar winter


cdef inline void cloud_in_window32(
    const Hours* sky, const double* ghi, int count, int start, int width, double* cloud
) noexcept nogil:
    """Solve Kasten and Czeplak's G / G_clear = 1 - 0.75 N^3.4, with a clear sky of 0.7 (Berger and Duffie).

    One hour mostly tells whether the sun was covered, so five are taken together. Under a sun below 10°, clearness
    says little, and the result is -1. `cloud` may be `ghi`. The sun is down outside the window of `width` hours.
    """
    cdef float arrived[WEEK][40]  # a day's window from [8] on, with zeros on either side
    cdef float offered[WEEK][40]
    cdef float dimming[HOURS]
    cdef float logs[HOURS]
    cdef float otherwise[HOURS]
    cdef bint high
    cdef Py_ssize_t day, hour, at, side
    for day in range(count):
        for side in range(2):
            arrived[day][6 + side] = offered[day][6 + side] = 0
            arrived[day][8 + width + side] = offered[day][8 + width + side] = 0
        for hour in range(width):
            at = 24 * day + start + hour
            high = is_high_sun(sky, at) & (ghi[at] == ghi[at])
            arrived[day][hour + 8] = select32(high, <float>ghi[at], 0)
            offered[day][hour + 8] = select32(high, <float>sky.top[at], 0)
            otherwise[width * day + hour] = select32(high, 0, 0 * <float>ghi[at] - 1)
    for day in range(count):
        for hour in range(width):
            dimming[width * day + hour] = clamp32(
                (1 - sum_of_five32(&arrived[day][hour + 6]) / (0.7 * sum_of_five32(&offered[day][hour + 6]) + 1e-9))
                * (1 / 0.75),
                1e-9, 1,
            )
    for at in range(width * count):  # short loops overlap their iterations better than one long one
        logs[at] = log32(dimming[at], dimming[at] - 1)
    for at in range(width * count):  # the root alone would leap from 0 at the slightest dimming
        dimming[at] = at_most32(exp32(logs[at] * (1 / 3.4)), 20 * dimming[at] - 2e-8)
    for day in range(count):
        for side in range(2):  # as many hours follow the window as precede it
            for hour in range(start):
                at = 24 * day + side * (start + width) + hour
                cloud[at] = 0 * ghi[at] - 1
        for hour in range(width):
            at = width * day + hour
            cloud[24 * day + start + hour] = select32(otherwise[at] == 0, clamp32(dimming[at], 0, 1), otherwise[at])


cdef void estimate_cloud(bint in_daytime, const Hours* sky, const double* ghi, int count, double* cloud) noexcept nogil:
    if in_daytime:  # constant bounds let the compiler unroll each case
        cloud_in_window32(sky, ghi, count, EARLIEST, DAYTIME, cloud)
    else:
        cloud_in_window32(sky, ghi, count, 0, 24, cloud)


cdef inline bint is_high_sun(const Hours* sky, Py_ssize_t at) noexcept nogil:
    return sky.sun[at] > 0.17 * sky.lit[at]


cdef inline float sum_of_five32(const float* values) noexcept nogil:
    return (values[0] + values[1]) + (values[2] + values[3]) + values[4]


cdef void carry_through_nights(Out cloud, int hours) noexcept nogil:
    """Draw a straight line through each run of hours that are -1. A longer one than a night gets the year's mean."""
    cdef double before, following, slope, mean = NAN
    cdef int i, start, stop = 0
    cdef bint polar = False
    for i in range(hours // 24):  # any longer night holds a whole day with no estimate, and most years have none
        polar |= not has_estimate(cloud + 24 * i)
    if polar:
        mean = mean_of_estimates(cloud, hours)
    while stop < hours:
        while stop < hours and cloud[stop] >= 0:
            stop += 1
        start = stop
        while stop < hours and not cloud[stop] >= 0:
            stop += 1
        if stop - start > <int>LONGEST_NIGHT:
            for i in range(start, stop):
                cloud[i] = mean + 0 * cloud[i]
        elif start < stop:
            before = cloud[start - 1 if start else stop]
            following = cloud[stop if stop < hours else start - 1]
            slope = (following - before) / (stop - start + 1)
            for i in range(start, stop):
                cloud[i] = clamp(before + slope * (i - start + 1), 0, 1) + 0 * cloud[i]


cdef inline bint has_estimate(const double* day) noexcept nogil:
    cdef int hour, count = 0
    for hour in range(24):
        count += day[hour] >= 0
    return count > 0


cdef double mean_of_estimates(const double* cloud, int hours) noexcept nogil:
    cdef double total = 0
    cdef int i, known = 0
    for i in range(hours):
        total, known = total + select(cloud[i] >= 0, cloud[i], 0), known + (cloud[i] >= 0)
    return total / known if known else NAN


cdef void stretch_cloud(Out cloud, int hours, double mean) noexcept nogil:
    """Bring a day's or a month's hours to the mean that was given, if one was."""
    cdef Stretch stretch
    cdef int i
    if mean != mean:
        return
    for i in range(hours):
        cloud[i] = known_or(cloud[i], mean)
    stretch = stretch_to(sum_of(cloud, hours) / hours, mean)
    for i in range(hours):
        cloud[i] = clamp(stretch.offset + stretch.scale * cloud[i], 0, 1) if mean < 1 else 1


cdef void sky_infrared32(
    const double* temperature, const double* dew, const double* cloud, int hours, Out infrared
) noexcept nogil:
    """Clark and Allen's (1978) clear sky, with Walton's (1983) factor for tenths of cloud, as in EnergyPlus."""
    cdef float clear[AIR_HOURS]
    cdef float tenths, squared, s
    cdef int i
    for i in range(hours):  # a dew point in kelvins is so near 273.15 that a short series gives the log of their ratio
        s = <float>dew[i] / (<float>dew[i] + 546.3)
        squared = s * s
        clear[i] = 0.787 + 1.528 * s * ((1 + squared * (1 / 3.0)) + squared * squared * (0.2 + squared * (1 / 7.0)))
    for i in range(hours):
        tenths = 10 * <float>cloud[i]
        squared = (<float>temperature[i] + 273.15) * (<float>temperature[i] + 273.15)
        infrared[i] = (
            (clear[i] * (5.6697e-8 * squared) * squared)
            * (1 + tenths * (0.0224 + tenths * (-0.0035 + tenths * 0.00028)))
        )


cdef void keep_diffuse_total(
    const double* ghi, const double* top, const double* cos_zenith, int hours, double total, Out dni, Out dhi
) noexcept nogil:
    """Give a day's or a month's hours the diffuse `total`, in W h/m², as far as a clear sky's beam allows.

    The beam is scaled down, or else each hour's gains in proportion to what it has and to the room that it has left.
    """
    cdef double beam[31 * 24]
    cdef double most[31 * 24]
    cdef double room[31 * 24]
    cdef double present, gain, wanted = at_least(sum_of(ghi, hours) - total, 0)
    cdef int i, _round
    if wanted != wanted:
        return
    for i in range(hours):
        beam[i] = ghi[i] - dhi[i]
        most[i] = at_least(at_most(0.97 * ghi[i], top[i] * at_most(5 * cos_zenith[i], 0.8)), beam[i])
    present = sum_of(beam, hours)
    for i in range(hours if present > wanted else 0):
        beam[i] *= wanted / present
    for _round in range(24 if present < wanted else 0):
        for i in range(hours):
            room[i] = beam[i] * (1 - beam[i] / at_least(most[i], 1e-100))
        gain = (wanted - sum_of(beam, hours)) / at_least(sum_of(room, hours), 1e-100)
        for i in range(hours):
            beam[i] += at_most(gain, 1) * room[i]
        if gain <= 1:
            break
    for i in range(hours):
        dni[i] = select(cos_zenith[i] > 0, beam[i] / at_least(cos_zenith[i], 1e-100), 0)
        dhi[i] = at_least(ghi[i] - beam[i], 0)

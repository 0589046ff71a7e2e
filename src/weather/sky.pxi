# The sky's cloud and infrared radiation, and direct light that agrees with a known total of diffuse light.
# Uses sun/hours.pxi and means.pxi.

cdef enum:
    LONGEST_NIGHT = 48  # hours. A few hours of sun cannot speak for a polar winter


cdef void estimate_cloud32(const Hours* sky, const double* ghi, int count, double* cloud) noexcept nogil:
    """Solve Kasten and Czeplak's G / G_clear = 1 - 0.75 N^3.4, with a clear sky of 0.7 (Berger and Duffie).

    One hour mostly tells whether the sun was covered, so five are taken together. Under a sun below 10°, clearness
    says little, and the result is -1. `cloud` may be `ghi`.
    """
    cdef float arrived[WEEK][40]  # a day from [8] on, with zeros on either side
    cdef float offered[WEEK][40]
    cdef float dimming[HOURS]
    cdef float otherwise[HOURS]
    cdef float estimate
    cdef bint high
    cdef Py_ssize_t day, hour, at
    memset(arrived, 0, sizeof(arrived))
    memset(offered, 0, sizeof(offered))
    for day in range(count):
        for hour in range(24):
            at = 24 * day + hour
            high = is_high_sun(sky, at) & (ghi[at] == ghi[at])
            arrived[day][hour + 8] = select32(high, <float>ghi[at], 0)
            offered[day][hour + 8] = select32(high, <float>sky.top[at], 0)
            otherwise[at] = select32(high, 0, 0 * <float>ghi[at] - 1)
    for day in range(count):
        for hour in range(24):
            dimming[24 * day + hour] = clamp32(
                (1 - sum_of_five32(&arrived[day][hour + 6]) / (0.7 * sum_of_five32(&offered[day][hour + 6]) + 1e-9))
                / 0.75,
                1e-9, 1,
            )
    for at in range(24 * count):  # the root alone would leap from 0 at the slightest dimming
        estimate = at_most32(exp32(log32(dimming[at], dimming[at] - 1) * (1 / 3.4)), 20 * dimming[at] - 2e-8)
        cloud[at] = select32(otherwise[at] == 0, clamp32(estimate, 0, 1), otherwise[at])


cdef inline bint is_high_sun(const Hours* sky, Py_ssize_t at) noexcept nogil:
    return sky.sun[at] > 0.17 * sky.lit[at]


cdef inline float sum_of_five32(const float* values) noexcept nogil:
    return (values[0] + values[1]) + (values[2] + values[3]) + values[4]


cdef void carry_through_nights(Out cloud, int hours) noexcept nogil:
    """Draw a straight line through each run of hours that are -1. A longer one than a night gets the year's mean."""
    cdef double before, following, slope, total = 0
    cdef int i, start, stop = 0, known = 0
    cdef bint polar = False
    while stop < hours:
        while stop < hours and cloud[stop] >= 0:
            total, known, stop = total + cloud[stop], known + 1, stop + 1
        start = stop
        while stop < hours and not cloud[stop] >= 0:
            stop += 1
        if stop - start > <int>LONGEST_NIGHT:
            polar = True
        elif start < stop:
            before = cloud[start - 1 if start else stop]
            following = cloud[stop if stop < hours else start - 1]
            slope = (following - before) / (stop - start + 1)
            for i in range(start, stop):
                cloud[i] = select(cloud[i] == cloud[i], clamp(before + slope * (i - start + 1), 0, 1), NAN)
    total = total / known if known else NAN
    for i in range(hours if polar else 0):
        cloud[i] = select(cloud[i] < 0, total, cloud[i])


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
    cdef float tenths, squared, above_freezing
    cdef int i
    for i in range(hours):
        tenths, above_freezing = 10 * <float>cloud[i], <float>dew[i] * (1 / 273.15)
        squared = (<float>temperature[i] + 273.15) * (<float>temperature[i] + 273.15)
        infrared[i] = (
            (0.787 + 0.764 * log32(1 + above_freezing, above_freezing) + 0 * above_freezing)
            * (1 + tenths * (0.0224 + tenths * (-0.0035 + tenths * 0.00028))) * (5.6697e-8 * squared) * squared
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

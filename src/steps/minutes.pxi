# Hours into finer steps.
#
# Within an hour, clearness is a parabola in the share of the hour's light that the sun has offered so far. Its mean is
# the hour's own, and its ends meet those of the neighbouring hours. So the light that has arrived is a monotone cubic
# (Fritsch and Carlson 1980) in the light that was offered.

cdef inline double hour_clearness(double ghi, double top) noexcept nogil:
    """NaN in the dark, and where GHI is."""
    return select(top > 0, at_most(ghi / at_least(top, 1e-100), 1), NAN)


cdef inline double clearness_between(double one, double other) noexcept nogil:
    """Return the clearness where two hours meet. Up to three times an hour's own, its parabola stays above 0."""
    cdef double first = known_or(one, other), second = known_or(other, one)
    return at_most(0.5 * (first + second), 3 * at_most(first, second))


cdef inline void refine_hour(
    const double* offered, int per_hour, int count, double top, double mean, double start, double end, Out ghi
) noexcept nogil:
    """Write `count` steps, of which the first `per_hour` are the hour's. `offered` is from accumulate_top.

    `mean`, `start` and `end` are the clearness of the hour and of its ends.
    """
    cdef double base = offered[0], inverse = 1 / at_least(offered[per_hour] - offered[0], 1e-100)
    cdef double constant = per_hour * top * start
    cdef double linear = per_hour * top * (3 * mean - 2 * start - end)
    cdef double square = per_hour * top * (start + end - 2 * mean)
    cdef double low, high, value
    cdef Py_ssize_t i
    for i in range(count):
        low, high = (offered[i] - base) * inverse, (offered[i + 1] - base) * inverse
        value = (high - low) * (constant + (low + high) * (linear + square * high) + square * low * low)
        ghi[i] = select(offered[i + 1] > offered[i], at_least(value, 0), 0)


cdef void add_twilight(const double* offered, int per_hour, double excess, Out ghi) noexcept nogil:
    """Add what an hour was measured to have beyond its top. `offered` is NULL for a dark hour.

    The steps with sun take it, as far as twilight could be that bright. The rest is spread over the whole hour.
    """
    cdef double by_day
    cdef int i, lit = 0
    for i in range(per_hour if offered != NULL else 0):
        lit += offered[i + 1] > offered[i]
    if lit:
        by_day = at_most(excess * per_hour / lit, 0.5 * GHI_SLACK)
        for i in range(per_hour):
            ghi[i] += select(offered[i + 1] > offered[i], by_day, 0)
        if by_day < 0.5 * GHI_SLACK:
            return
        excess = at_least(excess - by_day * lit / per_hour, 0)
    for i in range(per_hour):
        ghi[i] += excess


cdef void refine_day(
    const Dial* dial, const Days* days, int day, const double* hours, const double* top, double before, double after,
    Out ghi,
) noexcept nogil:
    """`before` and `after` are the hours on either side of the day's 24, or NaN. The dial is the whole day's."""
    cdef double offered[MOST_STEPS + 3 * VECTOR]
    cdef double clearness[26]
    cdef double between[25]
    cdef uint64_t signs = 0
    cdef int hour, first = 0, stop = 24, n = dial.per_hour, padded = whole_vectors(n)
    clearness[0] = clearness[25] = NAN
    if top[0] > 0 and top[23] > 0:
        clearness[0], clearness[25] = hour_clearness(before, top[23]), hour_clearness(after, top[0])
    for hour in range(24):
        clearness[hour + 1] = hour_clearness(hours[hour], top[hour])
        signs |= bits(top[hour] - hours[hour])
    while first < stop and top[first] == 0:
        first += 1
    while first < stop and top[stop - 1] == 0:
        stop -= 1
    accumulate_top(dial, days, day, first * n, whole_vectors((stop - first) * n + <int>VECTOR), &offered[first * n])
    fill(0, 24 * n, ghi)
    for hour in range(25):
        between[hour] = clearness_between(clearness[hour], clearness[hour + 1])
    for hour in range(first, stop):  # whole vectors run into the next hour, which is written after them
        if top[hour] == 0:
            fill(0, n, ghi + hour * n)
            continue
        refine_hour(
            &offered[hour * n], n, padded if hour * n + padded <= 24 * n else n, top[hour], clearness[hour + 1],
            between[hour], between[hour + 1], ghi + hour * n,
        )
    for hour in range(24 if signs >> 63 else 0):
        if hours[hour] > top[hour]:
            add_twilight(&offered[hour * n] if top[hour] > 0 else NULL, n, hours[hour] - top[hour], ghi + hour * n)


cdef void average_steps(const double* ghi, const double* top, int per_hour, int hours, Out means) noexcept nogil:
    """A missing step is taken to be as clear as the rest of its hour."""
    cdef double arrived, offered, missed
    cdef int hour, i
    for hour in range(hours):
        arrived = offered = missed = 0
        for i in range(hour * per_hour, (hour + 1) * per_hour):
            arrived += known_or(ghi[i], 0)
            offered += select(ghi[i] == ghi[i], top[i], 0)
            missed += select(ghi[i] == ghi[i], 0, top[i])
        if missed > 0:
            arrived += missed * hour_clearness(arrived, offered)
        means[hour] = arrived / per_hour

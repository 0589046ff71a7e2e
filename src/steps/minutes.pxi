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


# The light that has arrived since an hour's start, as a cubic in the light offered since then.
cdef struct Cubic:
    double linear
    double square
    double cube


cdef inline Cubic cubic_of(double inverse, double light, double mean, double start, double end) noexcept nogil:
    """`inverse` is 1 over what the hour offers, and `light` the sum of its steps' tops.

    `mean`, `start` and `end` are the clearness of the hour and of its ends.
    """
    light *= inverse
    return Cubic(
        light * start, light * inverse * (3 * mean - 2 * start - end),
        light * inverse * inverse * (start + end - 2 * mean),
    )


cdef inline double arrived_between(Cubic cubic, double low, double high) noexcept nogil:
    return (high - low) * at_least(
        cubic.linear + (low + high) * (cubic.square + cubic.cube * high) + cubic.cube * low * low, 0
    )


cdef inline void refine_hour(
    const double* offered, int per_hour, int count, double top, double mean, double start, double end, Out ghi
) noexcept nogil:
    """Write `count` steps, of which the first `per_hour` are the hour's. `offered` is from accumulate_top."""
    cdef double value, base = offered[0]
    cdef Cubic cubic = cubic_of(1 / at_least(offered[per_hour] - base, 1e-80), per_hour * top, mean, start, end)
    cdef Py_ssize_t i
    for i in range(count):
        value = arrived_between(cubic, offered[i] - base, offered[i + 1] - base)
        ghi[i] = select(offered[i + 1] > offered[i], value, 0)


cdef inline void refine_lit_hour(
    const Dial* dial, int count, double level, double cosine, double sine, Cubic cubic, Out ghi
) noexcept nogil:
    """The same, with the sun up throughout. `cosine` and `sine` are of ω at the hour's start, times the swing."""
    cdef Py_ssize_t i
    for i in range(count):
        ghi[i] = arrived_between(
            cubic, level * dial.turned[i] + cosine * dial.turned_sine[i] + sine * dial.turned_sag[i],
            level * dial.turned[i + 1] + cosine * dial.turned_sine[i + 1] + sine * dial.turned_sag[i + 1],
        )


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


cdef inline void offer_hour(
    const Dial* dial, const Days* days, int day, int hour, int room, Out offered
) noexcept nogil:
    """Give the light offered up to the ends of an hour's steps. `room` is whole vectors, and more than the steps."""
    accumulate_top(dial, days, day, hour * dial.per_hour, room, offered)
    offered[room] = offered[room - 1]


cdef inline void refine_window(
    const Dial* dial, const Days* days, int day, int first, int stop, int room, const double* clearness,
    const double* top, const double* lit, Out ghi,
) noexcept nogil:
    """The day has all its light from the hour `first` to `stop`. `clearness` has an hour more at each end."""
    cdef const Site* site = days.site
    cdef double offered[60 + VECTOR]
    cdef double cosine[24]
    cdef double sine[24]
    cdef double starts[24]
    cdef double ends[24]
    cdef double linear[24]
    cdef double square[24]
    cdef double cube[24]
    # The lag, less half an hour, turns the middle of a mean hour into the start of the true one.
    cdef double cos_half = days.swing[day] * cos_small(PI / 24), sin_half = days.swing[day] * sin_small(PI / 24)
    cdef double cos_lag = days.calendar.cos_lag[day] * cos_half + days.calendar.sin_lag[day] * sin_half
    cdef double sin_lag = days.calendar.sin_lag[day] * cos_half - days.calendar.cos_lag[day] * sin_half
    cdef double level = days.level[day], per_offered = days.calendar.normal[day] * (12 / PI)
    cdef Cubic cubic
    cdef int hour, at, n = dial.per_hour, written = 0
    for hour in range(first, stop):
        cosine[hour] = cos_hour_angle(site, hour, cos_lag, sin_lag)
        sine[hour] = site.sin_hour[hour] * cos_lag + site.cos_hour[hour] * sin_lag
        starts[hour] = clearness_between(clearness[hour - 1], clearness[hour])
        ends[hour] = clearness_between(clearness[hour], clearness[hour + 1])
        cubic = cubic_of(
            per_offered / at_least(top[hour], 1e-80), n * top[hour], clearness[hour], starts[hour], ends[hour]
        )
        linear[hour], square[hour], cube[hour] = cubic.linear, cubic.square, cubic.cube
    for hour in range(first, stop):  # whole vectors run into the next hour, which is written after them
        if not top[hour] > 0:
            continue
        at = hour * n
        if written < at:
            fill(0, at - written, ghi + written)
        written = at + n
        if lit[hour] == 1 and top[hour] > 1 and at + room <= 24 * n:
            cubic = Cubic(linear[hour], square[hour], cube[hour])
            refine_lit_hour(dial, room, level, cosine[hour], sine[hour], cubic, ghi + at)
            continue
        offer_hour(dial, days, day, hour, room, offered)
        if at + room <= 24 * n:
            refine_hour(offered, n, room, top[hour], clearness[hour], starts[hour], ends[hour], ghi + at)
        else:
            refine_hour(offered, n, n, top[hour], clearness[hour], starts[hour], ends[hour], ghi + at)
    fill(0, 24 * n - written, ghi + written)


cdef void refine_day(
    const Dial* dial, const Days* days, const Twilight* twilight, int day, const Hours* sky, int row,
    const double* hours, double before, double after, Out ghi,
) noexcept nogil:
    """The day's hours start at `row` in `sky`. `before` and `after` are the hours on either side of them, or NaN."""
    cdef const double* top = &sky.top[row]
    cdef double offered[60 + VECTOR]
    cdef double padded[24 + 2 * VECTOR]
    cdef double* clearness = &padded[VECTOR]
    cdef uint64_t signs = 0
    cdef int hour, n = dial.per_hour
    padded[VECTOR - 1] = clearness[24] = NAN
    if top[0] > 0 and top[23] > 0:
        padded[VECTOR - 1], clearness[24] = hour_clearness(before, top[23]), hour_clearness(after, top[0])
    for hour in range(24):
        clearness[hour] = hour_clearness(hours[hour], top[hour])
        signs |= bits(top[hour] - hours[hour])
    # Constant bounds let the compiler unroll the usual case.
    if n < VECTOR and lit_within(twilight, day, 1, EARLIEST, EARLIEST + DAYTIME):
        refine_window(dial, days, day, EARLIEST, EARLIEST + DAYTIME, VECTOR, clearness, top, &sky.lit[row], ghi)
    else:
        refine_window(dial, days, day, 0, 24, whole_vectors(n), clearness, top, &sky.lit[row], ghi)
    for hour in range(24 if signs >> 63 else 0):
        if hours[hour] > top[hour]:
            offer_hour(dial, days, day, hour, whole_vectors(n), offered)
            add_twilight(&offered[0] if top[hour] > 0 else NULL, n, hours[hour] - top[hour], ghi + hour * n)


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

# Disaggregation of hours into finer steps.
#
# Within an hour, clearness is a parabola in the share of the hour's light that the sun has offered so far. Its mean is
# the hour's own, and its ends meet those of the neighbouring hours. So the light that has arrived is a monotone cubic
# (Fritsch and Carlson 1980) in the light that was offered.
#
# Uses sun.pxi, engine/layout.pxd, engine/output.pxi, maths/arrays.pxi, maths/single.pxi, maths/vector_math.pxi,
# sun/daylight.pxi, sun/hours.pxi.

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
    const double* offered, int per_hour, int count, double top, double mean, double start, double end, AnyOut ghi
) noexcept nogil:
    """Write `count` steps, of which the first `per_hour` are the hour's. `offered` is from accumulate_top."""
    cdef double value, base = offered[0]
    cdef Cubic cubic = cubic_of(1 / at_least(offered[per_hour] - base, 1e-80), per_hour * top, mean, start, end)
    cdef Py_ssize_t i
    for i in range(count):
        value = arrived_between(cubic, offered[i] - base, offered[i + 1] - base)
        ghi[i] = select(offered[i + 1] > offered[i], value, 0)


cdef inline void refine_lit_hour(
    const Dial* dial, int count, double level, double cosine, double sine, Cubic cubic, AnyOut ghi
) noexcept nogil:
    """The same, with the sun up throughout. `cosine` and `sine` are of ω at the hour's start, times the swing."""
    cdef Py_ssize_t i
    for i in range(count):
        ghi[i] = arrived_between(
            cubic, level * dial.turned[i] + cosine * dial.turned_sine[i] + sine * dial.turned_sag[i],
            level * dial.by_end[0][i] + cosine * dial.by_end[1][i] + sine * dial.by_end[2][i],
        )


cdef void add_twilight(const double* offered, int per_hour, double excess, Out ghi) noexcept nogil:
    """Add what an hour was measured to have beyond its top.

    The steps with sun take it, as far as twilight could be that bright. The rest is spread over the whole hour.
    """
    cdef double by_day
    cdef int i, lit = 0
    for i in range(per_hour):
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


# The clearness and the cubic of each hour of up to a week.
cdef struct Curves "Curves":
    double clearness[WEEK][24 + VECTOR]  # from the hour before the day to the hour after it
    double between[WEEK][24 + VECTOR]  # at each hour's start, and the last one's end
    # For an hour with the sun up throughout, as refine_lit_hour takes them:
    double cosine[HOURS]
    double sine[HOURS]
    double linear[HOURS]
    double square[HOURS]
    double cube[HOURS]
    int start  # no day has light before this hour
    int stop
    Aligner aligner


cdef extern from *:
    ctypedef Curves* CurvesOut "struct Curves* __restrict"


cdef inline void fit_window(
    int per_hour, const Days* days, int first, int count, int start, int stop, const Hours* sky, const double* hours,
    const double* before, const double* following, CurvesOut curves,
) noexcept nogil:
    """Each stage goes through all the days, so that none reads what has only just been written."""
    cdef const Site* site = days.site
    cdef double cos_half, sin_half, cos_lag, sin_lag, per_offered
    cdef Cubic cubic
    cdef Py_ssize_t i, hour, at
    curves.start, curves.stop = start, stop
    for i in range(count):
        for hour in range(start, stop):
            curves.clearness[i][hour + 1] = hour_clearness(hours[24 * i + hour], sky.top[24 * i + hour])
        curves.clearness[i][start] = curves.clearness[i][stop + 1] = NAN
        if start == 0 and sky.top[24 * i] > 0 and sky.top[24 * i + 23] > 0:
            curves.clearness[i][0] = hour_clearness(before[i], sky.top[24 * i + 23])
            curves.clearness[i][25] = hour_clearness(following[i], sky.top[24 * i])
    for i in range(count):
        for hour in range(start, stop):
            curves.between[i][hour] = clearness_between(curves.clearness[i][hour], curves.clearness[i][hour + 1])
        curves.between[i][stop] = clearness_between(curves.clearness[i][stop], curves.clearness[i][stop + 1])
    for i in range(count):
        # The lag, less half an hour, turns the middle of a mean hour into the start of the true one.
        cos_half, sin_half = days.swing[first + i] * cos_small(PI / 24), days.swing[first + i] * sin_small(PI / 24)
        cos_lag = days.calendar.cos_lag[first + i] * cos_half + days.calendar.sin_lag[first + i] * sin_half
        sin_lag = days.calendar.sin_lag[first + i] * cos_half - days.calendar.cos_lag[first + i] * sin_half
        per_offered = days.calendar.normal[first + i] * (12 / PI)
        for hour in range(start, stop):
            at = 24 * i + hour
            curves.cosine[at] = cos_hour_angle(site, <int>hour, cos_lag, sin_lag)
            curves.sine[at] = site.sin_hour[hour] * cos_lag + site.cos_hour[hour] * sin_lag
            cubic = cubic_of(
                per_offered / at_least(sky.top[at], 1e-80), per_hour * sky.top[at], curves.clearness[i][hour + 1],
                curves.between[i][hour], curves.between[i][hour + 1],
            )
            curves.linear[at], curves.square[at], curves.cube[at] = cubic.linear, cubic.square, cubic.cube


cdef void fit_curves(
    int per_hour, const Days* days, const Twilight* twilight, int first, int count, const Hours* sky,
    const double* hours, const double* before, const double* following, Curves* curves,
) noexcept nogil:
    """`before` and `following` hold the hours on either side of each day, or NaN. Only a midnight sun needs them."""
    # Constant bounds let the compiler unroll each case.
    if lit_within(twilight, first, count, EARLIEST, EARLIEST + DAYTIME):
        fit_window(per_hour, days, first, count, EARLIEST, EARLIEST + DAYTIME, sky, hours, before, following, curves)
    else:
        fit_window(per_hour, days, first, count, 0, 24, sky, hours, before, following, curves)


cdef void trace_partly_lit(
    const Dial* dial, const Days* days, int day, int hour, double top, const Curves* curves, int i, AnyOut ghi
) noexcept nogil:
    """This stands apart from its caller, where Clang would merge its last stores with the other hours', one by one."""
    cdef double offered[60 + VECTOR]
    cdef double mean = curves.clearness[i][hour + 1], start = curves.between[i][hour], end = curves.between[i][hour + 1]
    cdef int n = dial.per_hour, room = whole_vectors(n)
    if n < VECTOR and hour * n + <int>VECTOR <= 24 * n:  # a constant lets the compiler unroll the usual case
        offer_hour(dial, days, day, hour, VECTOR, offered)
        refine_hour(offered, n, VECTOR, top, mean, start, end, ghi)
    else:
        offer_hour(dial, days, day, hour, room, offered)
        refine_hour(offered, n, room if hour * n + room <= 24 * n else n, top, mean, start, end, ghi)


cdef inline void trace_curves(
    const Dial* dial, const Days* days, int day, int room, const Hours* sky, const Curves* curves, int i, AnyOut ghi
) noexcept nogil:
    cdef double top, level = days.level[day]
    cdef Cubic cubic
    cdef Py_ssize_t hour, row, at, n = dial.per_hour, written = 0
    for hour in range(curves.start, curves.stop):  # whole vectors run into the next hour, which is written after them
        row, at = 24 * i + hour, hour * n
        top = sky.top[row]
        if not top > 0:
            continue
        if written < at:
            memset(ghi + written, 0, (at - written) * sizeof(ghi[0]))
        written = at + n
        if sky.lit[row] == 1 and top > 1 and at + room <= 24 * n:
            cubic = Cubic(curves.linear[row], curves.square[row], curves.cube[row])
            refine_lit_hour(dial, room, level, curves.cosine[row], curves.sine[row], cubic, <AnyOut>(ghi + at))
        else:
            trace_partly_lit(dial, days, day, <int>hour, top, curves, i, <AnyOut>(ghi + at))
    memset(ghi + written, 0, (24 * n - written) * sizeof(ghi[0]))


cdef void trace_day(
    const Dial* dial, const Days* days, int day, const Hours* sky, const Curves* curves, int i, AnyOut ghi
) noexcept nogil:
    if dial.per_hour < VECTOR:  # a constant lets the compiler unroll the usual case
        trace_curves(dial, days, day, VECTOR, sky, curves, i, ghi)
    else:
        trace_curves(dial, days, day, whole_vectors(dial.per_hour), sky, curves, i, ghi)


cdef void refine_twilight(
    const Dial* dial, const Days* days, int day, int hour, const Curves* curves, int i, double top, double ghi,
    double* steps,
) noexcept nogil:
    """Give the steps of an hour whose GHI passes its top. `steps` has room for whole vectors."""
    cdef double offered[60 + VECTOR]
    cdef int n = dial.per_hour, room = whole_vectors(n)
    if top > 0:
        offer_hour(dial, days, day, hour, room, offered)
        refine_hour(
            offered, n, room, top, curves.clearness[i][hour + 1], curves.between[i][hour], curves.between[i][hour + 1],
            <Out>steps,
        )
        add_twilight(offered, n, ghi - top, steps)
    else:
        fill(ghi, n, steps)


cdef void refine_day(
    const Dial* dial, const Days* days, int first, int i, const Hours* sky, const Curves* curves, const double* hours,
    Output ghi,
) noexcept nogil:
    """Give the steps of day `i` of those that start at `first`."""
    cdef const double* top = &sky.top[24 * i]
    cdef double steps[60 + VECTOR]
    cdef uint64_t signs = 0
    cdef int hour, n = dial.per_hour
    if ghi.single:
        trace_day(dial, days, first + i, sky, curves, i, <Out32>ghi.data)
    else:
        trace_day(dial, days, first + i, sky, curves, i, <Out>ghi.data)
    hours += 24 * i
    for hour in range(24):
        signs |= bits(top[hour] - hours[hour])
    for hour in range(24 if signs >> 63 else 0):
        if hours[hour] > top[hour]:  # traced afresh, since adding to a float32 output would round twice
            refine_twilight(dial, days, first + i, hour, curves, i, top[hour], hours[hour], steps)
            deliver(steps, n, after(ghi, hour * n))


cdef void average_with_gaps(
    const Dial* dial, const Days* days, int day, int hour, const double* ghi, double* known, double* mean
) noexcept nogil:
    """A missing step is taken to be as clear as the rest of its hour. `known` gets the sum of the others."""
    cdef double ends[60 + VECTOR]
    cdef double top, arrived = 0, offered = 0, missed = 0
    cdef int i, n = dial.per_hour
    offer_hour(dial, days, day, hour, whole_vectors(n), ends)
    for i in range(n):
        top = (ends[i + 1] - ends[i]) * days.calendar.normal[day] * (12 / PI * n)
        arrived += known_or(ghi[i], 0)
        offered += select(ghi[i] == ghi[i], top, 0)
        missed += select(ghi[i] == ghi[i], 0, top)
    known[0] = arrived
    mean[0] = (arrived + missed * hour_clearness(arrived, offered) if missed > 0 else arrived) / n


cdef void average_steps(
    const Dial* dial, const Days* days, int first, int count, const double* ghi, double* known, double* means
) noexcept nogil:
    """Give each hour of some days its mean, and the sum of its known steps."""
    cdef int hour, n = dial.per_hour
    sum_steps(ghi, n, 24 * count, known)
    for hour in range(24 * count):
        means[hour] = known[hour] * (1.0 / n)
    for hour in range(24 * count if has_gaps(known, 24 * count) else 0):
        if known[hour] != known[hour]:
            average_with_gaps(dial, days, first + hour // 24, hour % 24, ghi + hour * n, known + hour, means + hour)

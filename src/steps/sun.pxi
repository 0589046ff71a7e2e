# The sun in steps of any length that divides an hour. As for hours, every value is an exact mean over its step.
#
# The hour angle, its sine and its cosine are followed through the day, and stand still while the sun is down. The means
# of a step with sunrise or sunset in it are the differences between its two ends. As for hours, those two steps are
# worked out for many days at once, and written over the others, which come from a table.
#
# Uses engine/layout.pxd, maths/arrays.pxi, maths/vector_math.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef enum:
    MOST_STEPS = 1440  # a day of minutes
    STEPS = 192  # in a block, all of whose arrays fit in the first cache
    VECTOR = 8  # doubles in the widest vector


# The mean hour angle at the ends of some hours' steps: the same on every day.
cdef struct Dial "Dial":
    double turns[MOST_STEPS + 3 * VECTOR]
    double sine[MOST_STEPS + 3 * VECTOR]
    double cosine[MOST_STEPS + 3 * VECTOR]
    # Over each step:
    double mean_sine[MOST_STEPS + VECTOR]
    double mean_cosine[MOST_STEPS + VECTOR]
    # Of a whole day's dial: the angle turned since any hour's start, its sine, and its cosine less 1.
    double turned[64 + VECTOR]
    double turned_sine[64 + VECTOR]
    double turned_sag[64 + VECTOR]
    # The same from the first step's end. Read from the arrays above, they would be shuffled in, slowly.
    double by_end[3][64 + VECTOR]
    int per_hour
    int first  # among the day's steps
    Aligner aligner


# The sun's way across one day's sky.
cdef struct Arc:
    double lag  # turns
    double sin_lag
    double cos_lag
    double sunset  # turns
    double sin_sunset
    double cos_sunset
    double level
    double swing


# The hour angle, in turns, and its sine and cosine, as far as they have moved in daylight.
cdef struct Swept:
    double turns
    double sine
    double cosine


cdef struct Steps "Steps":
    double facing[STEPS]  # the step's mean above the atmosphere, facing the sun: 0 at night
    # The mean direction of the sun while it is up. `up` is cos z, and 0 at night, when the others mean nothing.
    double east[STEPS]
    double north[STEPS]
    double up[STEPS]
    # For each day, the rows that may be lit:
    int starts[WEEK]
    int stops[WEEK]
    int days
    Aligner aligner


# The step of each day that holds sunrise, or sunset, as in Steps.
cdef struct Crossing "Crossing":
    double facing[BLOCK]
    double east[BLOCK]
    double north[BLOCK]
    double up[BLOCK]
    int step[BLOCK]
    Aligner aligner


cdef extern from *:
    ctypedef Dial* DialOut "struct Dial* __restrict"
    ctypedef Steps* StepsOut "struct Steps* __restrict"
    ctypedef Crossing* CrossingOut "struct Crossing* __restrict"


cdef inline double top_at(const Steps* sun, Py_ssize_t i) noexcept nogil:
    """Return the step's mean on the horizontal above the atmosphere."""
    return sun.facing[i] * sun.up[i]


cdef inline int whole_vectors(int count) noexcept nogil:
    return (count + <int>VECTOR - 1) // <int>VECTOR * <int>VECTOR


cdef void lay_dial(const Site* site, int per_hour, int first_hour, int hours, DialOut dial) noexcept nogil:
    """Steps count from the start of `first_hour`. Some more follow the last, for loops that run in whole vectors."""
    cdef double start = (first_hour - site.noon) / 24, step = 1.0 / (24 * per_hour)
    cdef int i
    dial.per_hour, dial.first = per_hour, first_hour * per_hour
    for i in range(whole_vectors(hours * per_hour + 2 * <int>VECTOR)):
        dial.turns[i] = start + i * step
        dial.sine[i] = sin_turns(dial.turns[i])
        dial.cosine[i] = cos_turns(dial.turns[i])
    for i in range(whole_vectors(hours * per_hour)):
        dial.mean_sine[i] = (dial.cosine[i] - dial.cosine[i + 1]) * (12 / PI * per_hour)
        dial.mean_cosine[i] = (dial.sine[i + 1] - dial.sine[i]) * (12 / PI * per_hour)
    for i in range(whole_vectors(per_hour) + 1 if hours == 24 else 0):
        dial.turned[i] = 2 * PI * step * i
        dial.turned_sine[i] = sin_turns(step * i)
        dial.turned_sag[i] = -2 * sin_turns(0.5 * step * i) * sin_turns(0.5 * step * i)
    for i in range(whole_vectors(per_hour) if hours == 24 else 0):
        dial.by_end[0][i], dial.by_end[1][i] = dial.turned[i + 1], dial.turned_sine[i + 1]
        dial.by_end[2][i] = dial.turned_sag[i + 1]


cdef inline Arc arc_of(const Days* days, int day) noexcept nogil:
    return Arc(
        days.calendar.lag[day] * (1.0 / 24), days.calendar.sin_lag[day], days.calendar.cos_lag[day],
        days.sunset[day] * (0.5 / PI), days.sin_sunset[day], days.cos_sunset[day], days.level[day], days.swing[day],
    )


cdef inline Swept swept_by(double turns, double sine, double cosine, const Arc* arc) noexcept nogil:
    """Take the true hour angle, with its sine and cosine."""
    cdef double noons = nearest(turns)
    cdef Swept swept
    turns -= noons
    swept.turns = clamp(turns, -arc.sunset, arc.sunset) + noons * (2 * arc.sunset)
    swept.sine = select(fabs(turns) < arc.sunset, sine, copysign(arc.sin_sunset, turns)) + noons * (2 * arc.sin_sunset)
    swept.cosine = select(fabs(turns) < arc.sunset, cosine, arc.cos_sunset)
    return swept


cdef inline void accumulate_top(
    const Dial* dial, const Days* days, int day, int first, int count, Out offered
) noexcept nogil:
    """Give the light offered up to `count` steps' starts, from the step `first` on, in a unit of the day's own."""
    cdef Arc arc = arc_of(days, day)
    cdef Swept swept
    cdef Py_ssize_t i
    for i in range(first, first + count):
        swept = swept_by(
            dial.turns[i] + arc.lag, dial.sine[i] * arc.cos_lag + dial.cosine[i] * arc.sin_lag,
            dial.cosine[i] * arc.cos_lag - dial.sine[i] * arc.sin_lag, &arc,
        )
        offered[i - first] = (2 * PI * arc.level) * swept.turns + arc.swing * swept.sine


cdef void find_crossing(const Days* days, int per_hour, double side, CrossingOut crossing) noexcept nogil:
    """`side` is -1 for sunrise, and 1 for sunset."""
    cdef const Calendar* calendar = &days.calendar
    cdef const Site* site = days.site
    cdef double starts[BLOCK]
    cdef double sines[BLOCK]  # of ω at the step's start, and then its mean while the sun is up
    cdef double cosines[BLOCK]
    cdef double lit[BLOCK]
    cdef double per_turn = 24 * per_hour, length = 1 / per_turn, noon = days.site.noon / 24
    cdef double cos_step = cos_small(2 * PI * length), sin_step = sin_small(2 * PI * length)
    cdef double clock, step, sine, cosine, turns, inverse
    cdef Swept start, end
    cdef Arc arc
    cdef int day
    for day in range(days.count):
        arc = arc_of(days, day)
        clock = noon - arc.lag + side * arc.sunset
        step = clamp(nearest((clock - nearest(clock - 0.5)) * per_turn - 0.5), 0, per_turn - 1)
        crossing.step[day], starts[day] = <int>step, step * length - noon + arc.lag
    for day in range(days.count):
        sines[day], cosines[day] = sin_turns(starts[day]), cos_turns(starts[day])
    for day in range(days.count):
        arc, sine, cosine = arc_of(days, day), sines[day], cosines[day]
        start = swept_by(starts[day], sine, cosine, &arc)
        end = swept_by(
            starts[day] + length, sine * cos_step + cosine * sin_step, cosine * cos_step - sine * sin_step, &arc
        )
        turns = end.turns - start.turns
        inverse = (0.5 / PI) / at_least(turns, 1e-11)
        lit[day] = select(turns > 1e-11, turns * per_turn, 0)  # a shorter sliver has no direction to speak of
        cosines[day] = clamp((end.sine - start.sine) * inverse, -1, 1)
        sines[day] = (start.cosine - end.cosine) * inverse
    for day in range(days.count):
        crossing.facing[day] = calendar.normal[day] * lit[day]
        crossing.east[day] = -calendar.cos_dec[day] * sines[day]
        crossing.north[day] = site.cos_lat * calendar.sin_dec[day] - site.sin_lat * calendar.cos_dec[day] * cosines[day]
        crossing.up[day] = select(lit[day] > 0, clamp(days.level[day] + days.swing[day] * cosines[day], 0, 1), 0)


cdef inline void light_steps(
    const Dial* dial, const Days* days, const Crossing* crossings, int day, int first, int count, int at, StepsOut sun
) noexcept nogil:
    """Write `count` of the dial's steps, from its step `first` and the row `at` on. Row 0 begins a new block."""
    cdef Arc arc = arc_of(days, day)
    cdef double normal = days.calendar.normal[day], cos_dec = days.calendar.cos_dec[day]
    cdef double north_level = days.site.cos_lat * days.calendar.sin_dec[day], north_swing = days.site.sin_lat * cos_dec
    cdef double east_cos = -cos_dec * arc.cos_lag, east_sin = -cos_dec * arc.sin_lag
    cdef double cosine, up
    cdef Py_ssize_t i
    cdef int side, before = dial.first + first
    cdef int dawn = crossings[0].step[day] - before, dusk = crossings[1].step[day] - before
    cdef bint one_run = dawn < dusk and arc.sunset < 0.49
    sun.days = sun.days + 1 if at else 1
    sun.starts[sun.days - 1] = at + (max(dawn, 0) if one_run else 0)
    sun.stops[sun.days - 1] = at + (min(dusk + 1, count) if one_run else count)
    for i in range(count):
        cosine = dial.mean_cosine[first + i] * arc.cos_lag - dial.mean_sine[first + i] * arc.sin_lag
        up = arc.level + arc.swing * cosine
        sun.east[at + i] = dial.mean_sine[first + i] * east_cos + dial.mean_cosine[first + i] * east_sin
        sun.north[at + i] = north_level - north_swing * cosine
        sun.up[at + i] = clamp(up, 0, 1)
        sun.facing[at + i] = select(up > 0, normal, 0)
    for side in range(2):
        i = dusk if side else dawn
        if 0 <= i < count:
            sun.east[at + i], sun.north[at + i] = crossings[side].east[day], crossings[side].north[day]
            sun.up[at + i], sun.facing[at + i] = crossings[side].up[day], crossings[side].facing[day]


cdef inline void find_crossings(const Days* days, int per_hour, Crossing* crossings) noexcept nogil:
    find_crossing(days, per_hour, -1, &crossings[0])
    find_crossing(days, per_hour, 1, &crossings[1])


cdef void sum_steps(const double* steps, int per_hour, int hours, Out sums) noexcept nogil:
    """With few steps, one of every hour at a time, so that no addition waits for the last."""
    cdef Py_ssize_t hour, i
    if per_hour > <int>VECTOR:
        for hour in range(hours):
            sums[hour] = sum_of(steps + hour * per_hour, per_hour)
        return
    for hour in range(hours):
        sums[hour] = steps[hour * per_hour]
    for i in range(1, per_hour):
        for hour in range(hours):
            sums[hour] += steps[hour * per_hour + i]


cdef void repeat_hours(const double* values, int per_hour, int hours, Out steps) noexcept nogil:
    """Give each step its hour's value. This writes whole vectors, so `steps` needs room for one more."""
    cdef Py_ssize_t hour, i
    cdef int vector
    for vector in range(whole_vectors(per_hour) - <int>VECTOR, -1, -8):  # each hour's first vector is written last
        for hour in range(hours):
            for i in range(<int>VECTOR):
                steps[hour * per_hour + vector + i] = values[hour]

# Horizon shading: the sun behind a skyline. A day's path is a circle of one declination, which meets each arc of the
# skyline at a point that is found exactly. So there is no sampling in time, however long the step or narrow the gap.
#
# What is left of a step is the integral of the sun's direction over the times at which it is seen. That takes the
# place of its mean direction, and the planes need to know no more.
#
# Uses skyline.pxi, maths/vector_math.pxi, steps/sun.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef enum:
    MEETINGS = 128  # pairs of an arc and a day, at a time


# The steps of a stretch of days.
cdef struct Shade "Shade":
    # The direction from each meeting to its step's end, times the light above the atmosphere. It counts against the
    # step where the sun goes out of sight.
    double east[MOST_STEPS]
    double north[MOST_STEPS]
    double up[MOST_STEPS]
    int seen[MOST_STEPS]  # 1 if the sun is in sight at the step's start
    Aligner aligner


# Some arcs, each with WEEK rows for the days.
cdef struct Meetings "Meetings":
    double change[MEETINGS]  # 1 where the sun comes into sight, -1 where it goes, and 0 if it misses the arc
    double cosine[MEETINGS]  # of the hour angle
    double sine[MEETINGS]
    double turns[MEETINGS]
    double step[MEETINGS]  # of the day. It lies outside the day if the clock is far from solar time
    double east[MEETINGS]
    double north[MEETINGS]
    double up[MEETINGS]
    Aligner aligner


cdef extern from *:
    ctypedef Shade* ShadeOut "struct Shade* __restrict"
    ctypedef Meetings* MeetingsOut "struct Meetings* __restrict"


cdef inline void meet_arc(
    const Skyline* line, int arc, const double* sin_dec, const double* cos_dec, int count, int row, MeetingsOut met
) noexcept nogil:
    """The arc lies in a plane through the site, whose normal is (a, b, c)."""
    cdef double a = line.y[arc] * line.z[arc + 1] - line.z[arc] * line.y[arc + 1]
    cdef double b = line.z[arc] * line.x[arc + 1] - line.x[arc] * line.z[arc + 1]
    cdef double c = line.x[arc] * line.y[arc + 1] - line.y[arc] * line.x[arc + 1]
    cdef double low = at_most(line.z[arc], line.z[arc + 1]), high = at_least(line.z[arc], line.z[arc + 1])
    cdef double change = 1 if line.z[arc + 1] < line.z[arc] else -1, side = -1 if 2 * arc < line.arcs else 1
    cdef double square = a * a + b * b + 1e-200, along, across, inverse
    cdef Py_ssize_t day
    for day in range(count):
        along, inverse = -c * sin_dec[day], 1 / (square * cos_dec[day])
        across = -change * sqrt(at_least(square * cos_dec[day] * cos_dec[day] - along * along, 0))
        met.cosine[row + day] = clamp((a * along - b * across) * inverse, -1, 1)
        met.sine[row + day] = side * at_most(fabs((b * along + a * across) * inverse), 1)
        met.change[row + day] = select((low <= sin_dec[day]) & (sin_dec[day] < high), change, 0)


cdef inline void follow_meetings(
    const Days* days, int first, int count, int per_hour, int row, MeetingsOut met
) noexcept nogil:
    """Find each meeting's step, and the sun's way from there to the step's end."""
    cdef const Site* site = days.site
    cdef double per_turn = 24 * per_hour, length = 1 / per_turn
    cdef double place, rest, sine, cosine, normal, cos_dec, turned, by_cosine
    cdef Swept end
    cdef Arc arc
    cdef Py_ssize_t day, i
    for day in range(count):
        i, arc = row + day, arc_of(days, first + <int>day)
        place = (site.noon * (1.0 / 24) - arc.lag + met.turns[i]) * per_turn
        met.step[i] = nearest(place - 0.5)
        rest = (met.step[i] + 1 - place) * length
        sine, cosine = sin_small(2 * PI * rest), cos_small(2 * PI * rest)
        end = swept_by(
            met.turns[i] + rest, met.sine[i] * cosine + met.cosine[i] * sine,
            met.cosine[i] * cosine - met.sine[i] * sine, &arc,
        )
        met.turns[i], met.sine[i] = 2 * PI * (end.turns - met.turns[i]), end.sine - met.sine[i]
        met.cosine[i] = end.cosine - met.cosine[i]
    for day in range(count):
        i, cos_dec = row + day, days.calendar.cos_dec[first + day]
        normal = met.change[i] * days.calendar.normal[first + day] * (12 / PI * per_hour)
        turned, by_cosine = normal * met.turns[i], normal * met.sine[i]
        met.east[i] = cos_dec * normal * met.cosine[i]
        met.north[i] = site.cos_lat * days.calendar.sin_dec[first + day] * turned - site.sin_lat * cos_dec * by_cosine
        met.up[i] = days.level[first + day] * turned + days.swing[first + day] * by_cosine


cdef inline void meet_arcs(
    const Skyline* line, const int* arcs, int arc_count, const Days* days, int first, int count, int per_hour,
    int* at_start, ShadeOut shade,
) noexcept nogil:
    """Enter the meetings of up to MEETINGS // WEEK arcs. `seen` gets each step's change, and not yet its state."""
    cdef Meetings met
    cdef int arc, day, row, step, wraps, change, per_day = 24 * per_hour
    for arc in range(arc_count):
        meet_arc(
            line, arcs[arc], days.calendar.sin_dec + first, days.calendar.cos_dec + first, count, arc * <int>WEEK, &met
        )
    for arc in range(arc_count):
        for row in range(arc * <int>WEEK, arc * <int>WEEK + count):
            met.turns[row] = copysign(angle_of(met.cosine[row], fabs(met.sine[row])), met.sine[row]) * (0.5 / PI)
    for arc in range(arc_count):
        follow_meetings(days, first, count, per_hour, arc * <int>WEEK, &met)
    for arc in range(arc_count):
        for day in range(count):  # a miss adds zeros, which costs less than a branch
            row = arc * <int>WEEK + day
            step, change = <int>met.step[row], <int>met.change[row]
            wraps = (step >= per_day) - (step < 0)
            step += per_day * (day - wraps)
            at_start[day] -= wraps * change
            shade.seen[step] += change
            shade.east[step] += met.east[row]
            shade.north[step] += met.north[row]
            shade.up[step] += met.up[row]


cdef inline bint seen_at_midnight(const Skyline* line, double sin_dec) noexcept nogil:
    """Only a corner due north or south, under the celestial pole, can be in the way."""
    cdef int south = line.arcs // 2
    return (line.x[0] < 0 and line.z[0] <= sin_dec) or (line.x[south] < 0 and line.z[south] > sin_dec)


cdef inline int follow_changes(int seen, int* steps) noexcept nogil:
    """Turn eight steps' changes into their states. A constant count lets the compiler unroll it."""
    cdef int i
    for i in range(8):
        steps[i], seen = seen, seen + steps[i]
    return seen


cdef void cast_shade(
    const Skyline* line, const Days* days, int first, int count, int per_hour, ShadeOut shade
) noexcept nogil:
    cdef const double* sin_dec = days.calendar.sin_dec + first
    cdef short low = coarse(sin_dec[0]), high = low
    cdef short near[MOST_CORNERS]
    cdef int arcs[MOST_CORNERS + 1]
    cdef int at_start[WEEK]
    cdef int i, day, seen, some, found = 0, steps = 24 * per_hour * count, most = <int>MEETINGS // <int>WEEK
    for day in range(count):
        low, high = min(low, coarse(sin_dec[day])), max(high, coarse(sin_dec[day]))
        at_start[day] = seen_at_midnight(line, sin_dec[day])
    for i in range(steps):
        shade.east[i] = shade.north[i] = shade.up[i] = shade.seen[i] = 0
    for i in range(line.crossed_count):
        near[i] = (line.lowest[i] <= high) & (line.highest[i] >= low)
    for i in range(line.crossed_count):
        arcs[found] = line.crossed[i]
        found += near[i]
    while found:
        some = min(found, most)
        found -= some
        if count == WEEK:  # a constant lets the compiler unroll the usual case
            meet_arcs(line, &arcs[found], some, days, first, WEEK, per_hour, at_start, shade)
        else:
            meet_arcs(line, &arcs[found], some, days, first, count, per_hour, at_start, shade)
    for day in range(count):
        seen = at_start[day]
        for i in range(3 * per_hour * day, 3 * per_hour * (day + 1)):
            seen = follow_changes(seen, &shade.seen[8 * i])


cdef void apply_shade(const Shade* shade, int first, int count, StepsOut sun) noexcept nogil:
    """Leave each direction as long as the share of the step's daylight in which the sun is seen."""
    cdef double inverse, seen
    cdef Py_ssize_t i
    for i in range(count):
        inverse, seen = select(sun.facing[i] > 0, 1 / at_least(sun.facing[i], 1e-100), 0), shade.seen[first + i]
        sun.east[i] = seen * sun.east[i] + shade.east[first + i] * inverse
        sun.north[i] = seen * sun.north[i] + shade.north[first + i] * inverse
        sun.up[i] = seen * sun.up[i] + shade.up[first + i] * inverse

# Plausibility checks for a series of irradiance, and for the planes that it falls on.
#
# Uses tilting.pxi, engine/layout.pxd, engine/rows.pxi, engine/sense.pxi, engine/ticks.pxd, maths/vector_math.pxi,
# steps/sun.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef void weigh_light(const Task* task, const Days* days, int per_hour, Findings* findings) noexcept nogil:
    cdef const Column* ghi = &task.weather.columns[<int>GHI]
    cdef int64_t tick = 24 * per_hour * days.calendar.first_day
    cdef double value
    cdef int day, step
    for day in range(days.count):
        for step in range(24 * per_hour):
            if findings.records[<int>MOST_LIGHT] > most_megajoules():
                return
            value = value_at(ghi, tick + 24 * per_hour * day + step)
            if value > 0:
                set_record(findings, MOST_LIGHT, value)
                set_record(findings, LIGHT_OFFERED, days.top[day])


cdef inline void add_fringe(
    const Edge* edge, int outward, double normal, int day, const double* ghi, Fringe* fringe
) noexcept nogil:
    """Add the hour of sunrise or sunset, and the dark one beside it if that is known."""
    cdef Py_ssize_t hour = edge.hour[day]
    cdef double arrived = ghi[hour] + ghi[hour + outward] if <size_t>(hour + outward) < 24 else NAN
    if arrived != arrived:
        arrived = ghi[hour]
        if arrived != arrived:
            return
    fringe.arrived += arrived
    fringe.offered += edge.sun[day] * normal


cdef void add_fringes(
    const Days* days, const Twilight* twilight, int first, int count, const double* hours, Fringe* fringes
) noexcept nogil:
    cdef Fringe dawn = fringes[0], dusk = fringes[1]  # these stay in registers
    cdef const double* normal = days.calendar.normal + first
    cdef int day
    for day in range(count):
        if 1 < days.sunset[first + day] < 2.5:  # days of 8 to 19 hours
            add_fringe(&twilight.dawn, -1, normal[day], first + day, hours + 24 * day, &dawn)
            add_fringe(&twilight.dusk, 1, normal[day], first + day, hours + 24 * day, &dusk)
    fringes[0], fringes[1] = dawn, dusk


# The light at the very moments of sunrise and sunset, summed over days.
cdef struct Edges:
    double dawn
    double dusk
    int days


cdef inline double light_at(const double* ghi, int per_hour, double hour) noexcept nogil:
    """Interpolate between a day's steps. Hours that were repeated for each of their steps say nothing, and give NaN."""
    cdef double place = hour * per_hour - 0.5
    cdef double early, late
    cdef int before = <int>place
    if not 1 <= place < 24 * per_hour - 2:
        return NAN
    early, late = ghi[before], ghi[before + 1]
    if (early != early and late != late) or ghi[before - 1] == early > 0 or ghi[before + 2] == late > 0:
        return NAN
    return known_or(early, 0) * (before + 1 - place) + known_or(late, 0) * (place - before)


cdef void add_edges(
    const Days* days, const Twilight* twilight, int day, int per_hour, const double* ghi, Edges* edges
) noexcept nogil:
    cdef double dawn = light_at(ghi, per_hour, twilight.dawn.hour[day] + 1 - twilight.dawn.lit[day])
    cdef double dusk = light_at(ghi, per_hour, twilight.dusk.hour[day] + twilight.dusk.lit[day])
    if dawn + dusk >= 0 and 1 < days.sunset[day] < 2.5:
        edges.dawn += dawn
        edges.dusk += dusk
        edges.days += 1


cdef inline unsigned judge_edges(Edges edges) noexcept nogil:
    """Both are equally dim on a right clock. Ten minutes late, sunrise is dark and sunset has several times its due."""
    cdef double least = 2.0 * edges.days  # W/m² a day, above a sensor's offset
    if edges.days < 5:
        return 0
    return (
        (edges.dusk > at_least(least, 5 * edges.dawn)) << CLOCK_LATE
        | (edges.dawn > at_least(least, 5 * edges.dusk)) << CLOCK_EARLY
    )


cdef struct Closure:
    double ghi
    double excess  # of the parts over it
    double misfit  # the same, without its sign


cdef void add_closure(
    const Steps* sun, int64_t tick, int count, const double* ghi, const double* dni, const double* dhi, Closure* closure
) noexcept nogil:
    """Every seventh step comes round to each time of day."""
    cdef Closure sums = closure[0]  # these stay in registers
    cdef double excess
    cdef int i
    for i in range(<int>(tick - 7 * rounded_down(tick, 7)), count, 7):
        excess = dhi[i] + dni[i] * sun.up[i] - ghi[i]
        if excess == excess and sun.facing[i] > 0:
            sums.ghi += ghi[i]
            sums.excess += excess
            sums.misfit += fabs(excess)
    closure[0] = sums


cdef inline unsigned judge_closure(Closure closure) noexcept nogil:
    """Three sound instruments agree within a few per cent."""
    cdef bint apart = fabs(closure.excess) > 0.07 * closure.ghi or closure.misfit > 0.2 * closure.ghi
    return (apart and closure.ghi > 500) << PARTS_DO_NOT_ADD_UP


cdef unsigned judge_angles(const Task* task, Py_ssize_t planes) noexcept nogil:
    """Angles in radians are all small, and not round numbers. One kind alone must also be round in degrees."""
    cdef bint small[2]
    cdef bint odd[2]
    cdef bint converted[2]
    cdef double angle
    cdef Py_ssize_t plane
    cdef int kind
    for kind in range(2):
        small[kind], odd[kind], converted[kind] = True, False, True
        for plane in range(planes):
            angle = angle_at(task, <int>TILT + kind, plane)
            small[kind] &= not angle > (kind + 1) * PI + 0.01
            odd[kind] |= fabs(4 * angle - nearest(4 * angle)) > 1e-6
            converted[kind] &= is_round(angle * (180 / PI), 1e-4)
    return (
        (small[0] and odd[0] and (small[1] or converted[0])) or (small[1] and odd[1] and (small[0] or converted[1]))
    ) << ANGLES_IN_RADIANS

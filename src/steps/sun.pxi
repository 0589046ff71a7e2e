# The sun in steps of any length that divides an hour. As for hours, every value is an exact mean over its step.
#
# The hour angle, its sine and its cosine are followed through the day, and stand still while the sun is down. A step's
# means are the differences between its two ends, so sunrise and sunset need no special case.

cdef enum:
    MOST_STEPS = 1440  # in a block: a day of minutes
    VECTOR = 8  # doubles in the widest vector


# The mean hour angle at the ends of some hours' steps: the same on every day.
cdef struct Dial "Dial":
    int per_hour
    double turns[MOST_STEPS + 3 * VECTOR]
    double sine[MOST_STEPS + 3 * VECTOR]
    double cosine[MOST_STEPS + 3 * VECTOR]
    # Of a whole day's dial: the angle turned since any hour's start, its sine, and its cosine less 1.
    double turned[60 + VECTOR]
    double turned_sine[60 + VECTOR]
    double turned_sag[60 + VECTOR]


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
    double normal[MOST_STEPS]  # W/m² above the atmosphere, facing the sun, while it is up
    double lit[MOST_STEPS + VECTOR]  # the part of the step with the sun up
    double top[MOST_STEPS]  # the step's mean on the horizontal above the atmosphere
    # The mean direction of the sun while it is up. `up` is cos z, and 0 at night, when the others mean nothing.
    double east[MOST_STEPS + VECTOR]
    double north[MOST_STEPS]
    double up[MOST_STEPS + VECTOR]


cdef extern from *:
    ctypedef Dial* DialOut "struct Dial* __restrict"
    ctypedef Steps* StepsOut "struct Steps* __restrict"


cdef inline int whole_vectors(int count) noexcept nogil:
    return (count + <int>VECTOR - 1) // <int>VECTOR * <int>VECTOR


cdef void lay_dial(const Site* site, int per_hour, int first_hour, int hours, DialOut dial) noexcept nogil:
    """Steps count from the start of `first_hour`. Some more follow the last, for loops that run in whole vectors."""
    cdef double start = (first_hour - site.noon) / 24, step = 1.0 / (24 * per_hour)
    cdef int i
    dial.per_hour = per_hour
    for i in range(whole_vectors(hours * per_hour + 2 * <int>VECTOR)):
        dial.turns[i] = start + i * step
        dial.sine[i] = sin_turns(dial.turns[i])
        dial.cosine[i] = cos_turns(dial.turns[i])
    for i in range(whole_vectors(per_hour) + 1 if hours == 24 else 0):
        dial.turned[i] = 2 * PI * step * i
        dial.turned_sine[i] = sin_turns(step * i)
        dial.turned_sag[i] = -2 * sin_turns(0.5 * step * i) * sin_turns(0.5 * step * i)


cdef inline Arc arc_of(const Days* days, int day) noexcept nogil:
    return Arc(
        days.calendar.lag[day] * (1.0 / 24), days.calendar.sin_lag[day], days.calendar.cos_lag[day],
        days.sunset[day] * (0.5 / PI), days.sin_sunset[day], days.cos_sunset[day], days.level[day], days.swing[day],
    )


cdef inline Swept swept_by(const Dial* dial, Py_ssize_t end, const Arc* arc) noexcept nogil:
    cdef double noons = nearest(dial.turns[end] + arc.lag)
    cdef double turns = dial.turns[end] + arc.lag - noons
    cdef double sine = dial.sine[end] * arc.cos_lag + dial.cosine[end] * arc.sin_lag
    cdef double cosine = dial.cosine[end] * arc.cos_lag - dial.sine[end] * arc.sin_lag
    cdef Swept swept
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
    for i in range(count):
        swept = swept_by(dial, first + i, &arc)
        offered[i] = (2 * PI * arc.level) * swept.turns + arc.swing * swept.sine


cdef void light_steps(const Dial* dial, const Days* days, int day, int count, int at, StepsOut sun) noexcept nogil:
    """Write the dial's first `count` steps from the row `at` on."""
    cdef Arc arc = arc_of(days, day)
    cdef double normal = days.calendar.normal[day], cos_dec = days.calendar.cos_dec[day], per_turn = 24 * dial.per_hour
    cdef double north_level = days.site.cos_lat * days.calendar.sin_dec[day], north_swing = days.site.sin_lat * cos_dec
    cdef double turns, inverse, mean_cos
    cdef Swept swept
    cdef Py_ssize_t i, row
    for i in range(whole_vectors(count + 1)):  # three of the outputs hold the steps' ends until the next loop
        swept = swept_by(dial, i, &arc)
        sun.lit[at + i], sun.up[at + i], sun.east[at + i] = swept.turns, swept.sine, swept.cosine
    for row in range(at, at + count):
        turns = sun.lit[row + 1] - sun.lit[row]
        turns = select(turns > 1e-11, turns, 0)  # in a shorter sliver, the direction is lost to rounding
        inverse = (0.5 / PI) / at_least(turns, 1e-11)
        mean_cos = clamp((sun.up[row + 1] - sun.up[row]) * inverse, -1, 1)
        sun.east[row] = cos_dec * (sun.east[row + 1] - sun.east[row]) * inverse
        sun.north[row] = north_level - north_swing * mean_cos
        sun.up[row] = clamp(arc.level + arc.swing * mean_cos, 0, at_most(1e12 * turns, 1))
        sun.lit[row] = turns * per_turn
        sun.normal[row] = normal
        sun.top[row] = normal * sun.lit[row] * sun.up[row]

# Passing clouds: minutes that vary as real ones do, around each hour's mean.
#
# The sky flips between sun and shade, driven by persistent noise. As a share of a clear sky, shade is CLOUD_SHADE
# times the hour's mean, and sun is CLOUD_REACH times it, up to CLOUD_PEAK. An hour gets that in full if it is half
# cloudy (CLOUD_BROKEN) or out of line with its neighbours (CLOUD_CHANGING), and not at all if it is clear or overcast.
#
# Uses minutes.pxi, random.pxi, sun.pxi, engine/layout.pxd, engine/output.pxi, equations/anchor.pxi, maths/single.pxi,
# maths/vector_math.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef enum:
    ROW = 64  # an hour's minutes, in whole vectors. The last four are dark
    LEAD = 32  # minutes that the noise remembers
    NOISE = 1440 + 4 * LEAD


# The hours of a day in which clouds pass.
cdef struct Passing "Passing":
    float clear[24 * ROW]
    float odds[24 * ROW]  # of sun against shade, and at last the light itself
    float index[24]  # the hour's mean over a clear sky's
    int hour[24]
    int count
    Aligner aligner


cdef extern from *:
    ctypedef Passing* PassingOut "struct Passing* __restrict"


cdef void judge_hours(
    const Days* days, int day, const double* sun, const double* lit, const double* hours, Out index, Out activity
) noexcept nogil:
    """`index` has an hour more at each end. Clouds pass only in hours with the sun up throughout."""
    cdef double k, kink, broken, room
    cdef int hour
    index[0] = index[25] = NAN
    for hour in range(24):
        k = hours[hour] / at_least(clear_sky(sun[hour], days.calendar.normal[day], days.site), 1e-100)
        index[hour + 1] = select(lit[hour] > 1 - 1e-12, k, NAN)  # a polar day's midnight is a sum of two parts
    for hour in range(24):
        k = index[hour + 1]
        kink = known_or(at_least(fabs(k - 0.5 * (index[hour] + index[hour + 2])) - 0.03, 0), 0)
        broken = at_least((k - 0.2) * (0.92 - k) * (4 / (0.72 * 0.72)), 0)
        room = clamp((CLOUD_PEAK - k) * 10, 0, 1) * clamp((k - 0.1) * 4, 0, 1)
        activity[hour] = known_or(room * at_most(CLOUD_BROKEN * broken + CLOUD_CHANGING * kink, 1), 0)


cdef inline void light_minutes(
    const Dial* dial, const Days* days, int day, double cosine, double sine, Out32 clear
) noexcept nogil:
    """Give an hour's clear sky. `cosine` and `sine` are of ω at its start, times the swing."""
    cdef double level = days.level[day], normal = days.calendar.normal[day], along, across
    cdef Py_ssize_t minute
    for minute in range(<int>ROW):
        along = dial.turned_sine[minute + 1] - dial.turned_sine[minute]
        across = dial.turned_sag[minute + 1] - dial.turned_sag[minute]
        clear[minute] = <float>clear_sky(level + (cosine * along + sine * across) * (720 / PI), normal, days.site)
    for minute in range(60, <int>ROW):
        clear[minute] = 0


cdef inline void remember32(const float* draws, int count, int lag, float weight, Out32 sums) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        sums[i] = draws[i + lag] + weight * draws[i]


cdef void drift32(uint32_t key, int first, int count, Out32 noise) noexcept nogil:
    """Give noise of variance 1 for `count` minutes from `first`, in whole vectors.

    Each value sums the last LEAD draws with fading weights. Doubling the reach five times leaves no recurrence.
    """
    cdef float spare[NOISE]
    cdef float fade = <float>CLOUD_PERSISTENCE, scale = sqrtf(6 * (1 - fade * fade)) / 65536
    cdef uint32_t word
    cdef int i
    for i in range(count + 5 * 16):  # the sum of a hash's halves is near enough to normal
        word = mix(key + <uint32_t>(first + i - <int>LEAD + 1) * <uint32_t>0x9E3779B9U)
        spare[i] = scale * <float>(<int32_t>((word >> 16) + (word & 65535)) - 65535)
    remember32(spare, count + 4 * 16, 1, fade, noise)
    fade *= fade
    remember32(noise, count + 3 * 16, 2, fade, spare)
    fade *= fade
    remember32(spare, count + 2 * 16, 4, fade, noise)
    fade *= fade
    remember32(noise, count + 16, 8, fade, spare)
    remember32(spare, count, 16, fade * fade, noise)


cdef inline float sum_row32(const float* row) noexcept nogil:
    cdef float part[8]
    cdef Py_ssize_t i
    for i in range(8):
        part[i] = ((row[i] + row[i + 8]) + (row[i + 16] + row[i + 24])) + (
            (row[i + 32] + row[i + 40]) + (row[i + 48] + row[i + 56])
        )
    return ((part[0] + part[4]) + (part[2] + part[6])) + ((part[1] + part[5]) + (part[3] + part[7]))


cdef inline float sunny_gap32(float index) noexcept nogil:
    return at_most32(<float>CLOUD_REACH * index, <float>CLOUD_PEAK) - <float>CLOUD_SHADE * index


cdef inline void first_odds32(
    const float* noise, Output smooth, const float* clear, float index, Out32 odds
) noexcept nogil:
    """The sun comes out more on the side of the brighter neighbour."""
    cdef float lean = 4 / at_least32(sunny_gap32(index), 0.1), above
    cdef Py_ssize_t minute
    for minute in range(60):
        odds[minute] = <float>delivered(smooth, minute)
    for minute in range(60, <int>ROW):
        odds[minute] = 0
    for minute in range(<int>ROW):
        above = odds[minute] / at_least32(clear[minute], 1e-3) - index
        odds[minute] = clamp32(<float>CLOUD_SHARPNESS * noise[minute] + lean * above, -30, 30)


cdef void flip_sky32(PassingOut passing) noexcept nogil:
    """Turn log odds into light. Newton's method shifts each hour's odds toward the sunny share that its mean needs."""
    cdef float sunny[ROW]
    cdef float slope[ROW]
    cdef float wanted[24]
    cdef float shift[24]
    cdef float change[24]
    cdef float odds, share, shade, gap
    cdef Py_ssize_t row, minute, i
    cdef int _turn
    for i in range(<int>ROW * passing.count):
        passing.odds[i] = exp32(passing.odds[i])
    for row in range(24):
        shift[row], change[row] = 1, 0
    for row in range(passing.count):
        share = (1 - <float>CLOUD_SHADE) * passing.index[row] / sunny_gap32(passing.index[row])
        wanted[row] = clamp32(share, 0.02, 0.98) * sum_row32(&passing.clear[<int>ROW * row])
    for _turn in range(4):
        for row in range(passing.count):
            for minute in range(<int>ROW):
                i = <int>ROW * row + minute
                odds = passing.odds[i] * shift[row]
                share = 1 / (1 + odds)
                sunny[minute] = passing.clear[i] * odds * share
                slope[minute] = sunny[minute] * share
            change[row] = (wanted[row] - sum_row32(sunny)) / at_least32(sum_row32(slope), 1e-30)
        for row in range(24):
            shift[row] *= exp32(clamp32(change[row], -2, 2))
    for row in range(passing.count):
        shade, gap = <float>CLOUD_SHADE * passing.index[row], sunny_gap32(passing.index[row])
        for minute in range(<int>ROW):
            i = <int>ROW * row + minute
            odds = passing.odds[i] * shift[row]
            passing.odds[i] = passing.clear[i] * (shade + gap * odds / (1 + odds))


cdef inline void blend_hour(const float* light, double mean, double activity, AnyOut minutes) noexcept nogil:
    """The hour keeps its mean in double precision."""
    cdef double wide[ROW]
    cdef double part[16]
    cdef double total = 0, scale
    cdef Py_ssize_t i
    for i in range(<int>ROW):
        wide[i] = light[i]
    for i in range(16):
        part[i] = (wide[i] + wide[i + 16]) + (wide[i + 32] + wide[i + 48])
    for i in range(4):
        total += (part[i] + part[i + 4]) + (part[i + 8] + part[i + 12])
    scale = activity * 60 * mean / at_least(total, 1e-100)
    for i in range(60):
        minutes[i] = (1 - activity) * minutes[i] + scale * wide[i]


cdef void pass_clouds(
    uint64_t stream, const Dial* dial, const Days* days, int first, int i, const Hours* sky, const Curves* curves,
    const double* hours, Output minutes,
) noexcept nogil:
    """Change the smooth `minutes` of day `i` of those that start at `first`."""
    cdef Passing passing
    cdef float noise[NOISE]
    cdef double index[24 + VECTOR]
    cdef double activity[24]
    cdef const float* light
    cdef double mean
    cdef int hour, row, start, span
    judge_hours(days, first + i, &sky.sun[24 * i], &sky.lit[24 * i], hours + 24 * i, index, activity)
    passing.count = 0
    for hour in range(24):
        passing.hour[passing.count] = hour
        passing.count += activity[hour] > 0
    if not passing.count:
        return
    start = 60 * passing.hour[0]
    span = (60 * passing.hour[passing.count - 1] + <int>ROW - start + 15) // 16 * 16
    drift32(<uint32_t>scramble(stream + <uint64_t>(days.calendar.first_day + first + i)), start, span, noise)
    for row in range(passing.count):
        hour = passing.hour[row]
        passing.index[row] = <float>index[hour + 1]
        light_minutes(
            dial, days, first + i, curves.cosine[24 * i + hour], curves.sine[24 * i + hour],
            &passing.clear[<int>ROW * row],
        )
        first_odds32(
            &noise[60 * hour - start], after(minutes, 60 * hour), &passing.clear[<int>ROW * row], passing.index[row],
            &passing.odds[<int>ROW * row],
        )
    flip_sky32(&passing)
    for row in range(passing.count):
        hour = passing.hour[row]
        light, mean = &passing.odds[<int>ROW * row], hours[24 * i + hour]
        if minutes.single:
            blend_hour(light, mean, activity[hour], <Out32>after(minutes, 60 * hour).data)
        else:
            blend_hour(light, mean, activity[hour], <Out>after(minutes, 60 * hour).data)

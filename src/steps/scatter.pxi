# Weather-like scatter: days around their month (Bendt and others, 1981) and hours around their day
# (the mean course of Aguiar and Collares-Pereira's TAG, 1992; the spread and persistence of Graham and Hollands, 1990).
#
# A random number is a hash of the seed, the site and the time, so it does not depend on the order
# of work, on threads, or on where a series is cut.

cdef inline uint64_t scramble(uint64_t x) noexcept nogil:
    """SplitMix64's output function."""
    x += 0x9E3779B97F4A7C15ULL
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL
    return x ^ (x >> 31)


cdef inline uint64_t stream_for(const Plan* plan, const Place* place, uint64_t purpose) noexcept nogil:
    cdef double longitude = place.longitude - 360 if place.longitude > 180 else place.longitude
    cdef uint64_t key = scramble(scramble(plan.seed) + purpose)
    key = scramble(key + <uint64_t><int64_t>nearest(place.latitude * 1000))
    return scramble(key + <uint64_t><int64_t>nearest(longitude * 1000))


cdef inline void draw_uniforms(uint64_t key, uint64_t stride, int count, Out radius, Out angle) noexcept nogil:
    """The two halves of a hash."""
    cdef uint64_t word
    cdef int i
    for i in range(count):
        word = scramble(key + stride * <uint64_t>i)
        radius[i] = from_bits(bits(1.0) | (word >> 32) << 20) - (1 - 1.0 / 8589934592.0)
        angle[i] = from_bits(bits(1.0) | (word << 32) >> 12)


cdef void to_normals(const double* angle, int count, Out values) noexcept nogil:
    """Box and Muller's transform."""
    cdef int i
    for i in range(count):
        values[i] = log(values[i])
    for i in range(count):
        values[i] = sqrt(-2 * values[i]) * cos_turns(angle[i])


cdef void draw_days(
    const Plan* plan, const Place* place, int64_t first_day, int count, double clearness, Out totals
) noexcept nogil:
    """Multiply a month's smooth days by evenly spaced quantiles of Bendt's distribution, in a persistent order."""
    cdef double noise[32]  # whole vectors
    cdef double rank[32]
    cdef double lowest = 0.05
    cdef double off = (clearness - 0.75) * (clearness - 0.75)
    cdef double highest = at_least(0.6313 + 0.267 * clearness - 11.9 * off * off * off * off, clearness + 0.02)
    cdef double width = highest - lowest
    cdef double ratio = width / (highest - clearness)
    cdef double rate = -1.498 + (1.184 * ratio - 27.182 * exp(-1.5 * ratio)) / width
    cdef double fall
    cdef int i, other
    if not 0.1 < clearness < 0.9:  # the distribution has no room for such a month
        return
    rate = select(fabs(rate) < 1e-3, 1e-3, rate)
    fall = exp(-rate * width)
    draw_uniforms(stream_for(plan, place, 1) + <uint64_t>first_day, 1, 32, noise, rank)
    to_normals(rank, 32, noise)
    for i in range(1, count):  # Graham's day-to-day correlation
        noise[i] = 0.29 * noise[i - 1] + sqrt(1 - 0.29 * 0.29) * noise[i]
    for i in range(32):
        rank[i] = 0.5
    for other in range(count):
        for i in range(32):
            rank[i] += select(noise[other] < noise[i], 1, 0)
    for i in range(32):
        rank[i] = log(fall + (1 - fall) / count * at_most(rank[i], count))
    for i in range(count):
        totals[i] *= highest / clearness + rank[i] * (1 / (rate * clearness))


cdef enum:
    ABREAST = 16  # days that are scattered together


# Some days side by side, hour by hour: a vector then holds one hour of several days, so that recurrences and sums
# over a day vectorise, and night is skipped.
cdef struct Abreast "Abreast":
    int start  # no day has light before this hour
    int stop
    double clearness[ABREAST]
    double top[24 * ABREAST]
    double mass[24 * ABREAST]  # 1/cos z, with z averaged over the lit part of the hour
    double noise[24 * ABREAST]
    double odds[24 * ABREAST]
    double ghi[24 * ABREAST]
    double arrived[ABREAST]  # the sum of each day's `ghi`


cdef extern from *:
    ctypedef Abreast* AbreastOut "struct Abreast* __restrict"


cdef void light_abreast(
    const Days* days, const Twilight* twilight, const double* totals, int first, int count, AbreastOut block
) noexcept nogil:
    """Lanes past `count` repeat the last day."""
    cdef double level[ABREAST]
    cdef double cos_lag[ABREAST]
    cdef double sin_lag[ABREAST]
    cdef double normal[ABREAST]
    cdef const Edge* edge
    cdef int lane, day, hour, at, side
    block.start, block.stop = 24, 0
    for lane in range(<int>ABREAST):
        day = first + min(lane, count - 1)
        normal[lane] = days.calendar.normal[day]
        level[lane] = days.level[day] * normal[lane]
        cos_lag[lane] = days.calendar.cos_lag[day] * days.swing[day] * SMEAR_1 * normal[lane]
        sin_lag[lane] = days.calendar.sin_lag[day] * days.swing[day] * SMEAR_1 * normal[lane]
        block.clearness[lane] = clamp(known_or(totals[day] / days.top[day], 0), 0, 1)
        block.start = min(block.start, twilight.dawn.hour[day])
        block.stop = max(block.stop, twilight.dusk.hour[day] + 1)
    if not lit_within(twilight, first, count, 0, 24):  # light at the clock's midnight
        block.start, block.stop = 0, 24
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.top[at] = at_least(level[lane] + cos_hour_angle(days.site, hour, cos_lag[lane], sin_lag[lane]), 0)
            block.mass[at] = normal[lane]
    for side in range(2):
        edge = &twilight.dusk if side else &twilight.dawn
        for lane in range(count):
            at = edge.hour[first + lane] * <int>ABREAST + lane
            block.top[at] = edge.sun[first + lane] * normal[lane]
            block.mass[at] = edge.lit[first + lane] * normal[lane]
    for at in range(block.start * <int>ABREAST, block.stop * <int>ABREAST):
        block.mass[at] = clamp(block.mass[at] / at_least(block.top[at], 1e-100), 1, 100)


cdef void draw_noise(uint64_t key, AbreastOut block) noexcept nogil:
    """`key` is that of the first day's first hour."""
    cdef double angle[24 * ABREAST]
    cdef int hour, at
    for hour in range(block.stop):
        at = hour * <int>ABREAST
        draw_uniforms(key + <uint64_t>hour, 24, ABREAST, &block.noise[at], &angle[at])
    to_normals(angle, block.stop * <int>ABREAST, block.noise)
    for at in range(<int>ABREAST, block.stop * <int>ABREAST):
        block.noise[at] = 0.54 * block.noise[at - <int>ABREAST] + sqrt(1 - 0.54 * 0.54) * block.noise[at]


cdef inline double clearest_hour(double k) noexcept nogil:
    return clamp(k + 0.05, 0.85, 1)


cdef void scatter_odds(AbreastOut block) noexcept nogil:
    """Scatter the logit of each hour's clearness, which piles hours up under the clear-sky ceiling as skies do."""
    cdef double base[ABREAST]
    cdef double rise[ABREAST]
    cdef double extinction[ABREAST]
    cdef double deviation[ABREAST]
    cdef double k, scale, mean, inverse, spread
    cdef int lane, hour, at, start = block.start * <int>ABREAST, stop = block.stop * <int>ABREAST
    for lane in range(<int>ABREAST):
        k = block.clearness[lane]
        scale = 1 / clearest_hour(k)
        base[lane] = (-0.19 + 1.12 * k + 0.24 * exp_moderate(-8 * k)) * scale
        rise[lane] = (0.32 - 1.6 * (k - 0.5) * (k - 0.5)) * scale
        extinction[lane] = at_least(0.19 + k * k * (2.27 - 2.51 * k), 0)
        # Holding the day's total takes away a quarter of the variance, and 1.15 gives it back.
        deviation[lane] = 1.15 * 0.16 * at_least(sin_turns(k * (1 / 1.8)), 0) * scale
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.odds[at] = base[lane] + rise[lane] * exp_moderate(-extinction[lane] * block.mass[at])
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            mean = clamp(block.odds[at], 0.02, 0.98)
            inverse = 1 / (mean * (1 - mean))
            spread = at_most(deviation[lane] * inverse, 3)
            block.odds[at] = mean * mean * inverse
            block.noise[at] *= spread
            block.mass[at] = 1 + 0.35 * spread * spread
    for at in range(start, stop):  # the root keeps the mean where it was, despite the logistic's bend
        block.odds[at] = log(block.odds[at]) * sqrt(block.mass[at]) + block.noise[at]
    for at in range(start, stop):
        block.odds[at] = exp_moderate(block.odds[at])


cdef void shift_odds(AbreastOut block) noexcept nogil:
    """Newton's method shifts all of a day's logits toward its total."""
    cdef double wanted[ABREAST]
    cdef double slope[ABREAST]
    cdef double shift[ABREAST]
    cdef double odds, share
    cdef int lane, hour, at, turn
    for lane in range(<int>ABREAST):
        wanted[lane], shift[lane] = 0, 1
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            wanted[lane] += block.top[hour * <int>ABREAST + lane]
    for lane in range(<int>ABREAST):
        wanted[lane] *= block.clearness[lane] / clearest_hour(block.clearness[lane])
    for turn in range(4):
        for lane in range(<int>ABREAST if turn else 0):
            shift[lane] *= exp_moderate(
                clamp((wanted[lane] - block.arrived[lane]) / at_least(slope[lane], 1e-100), -1.5, 1.5)
            )
        for lane in range(<int>ABREAST):
            block.arrived[lane] = slope[lane] = 0
        for hour in range(block.start, block.stop):
            for lane in range(<int>ABREAST):
                at = hour * <int>ABREAST + lane
                odds = block.odds[at] * shift[lane]
                share = 1 / (1 + odds)
                block.ghi[at] = block.top[at] * odds * share
                block.arrived[lane] += block.ghi[at]
                slope[lane] += block.ghi[at] * share


cdef void draw_hours(
    const Plan* plan, const Days* days, const Twilight* twilight, const double* totals, Out out
) noexcept nogil:
    cdef uint64_t stream = stream_for(plan, &days.site.place, 2)
    cdef Abreast block
    cdef Hours sky
    cdef double* hours
    cdef double total, scale
    cdef bint fits
    cdef int lane, hour, count, first = 0
    memset(out, 0, 24 * days.count * sizeof(double))
    while first < days.count:
        count = min(days.count - first, ABREAST)
        light_abreast(days, twilight, totals, first, count, &block)
        draw_noise(stream + <uint64_t>(24 * (days.calendar.first_day + first)), &block)
        scatter_odds(&block)
        shift_odds(&block)
        for lane in range(count):
            hours, total = out + 24 * (first + lane), totals[first + lane] * (1 / 0.0036)
            # Every hour is under its top, so a day that is scaled down needs no more care.
            fits = 0 <= total < block.arrived[lane]
            scale = total / block.arrived[lane] if fits else 1
            for hour in range(block.start, block.stop):
                hours[hour] = block.ghi[hour * <int>ABREAST + lane] * scale
            if not fits:
                light_hours(days, twilight, first + lane, 1, &sky)
                conserve(hours, sky.top, 24, total, plan.clip)
        first += count

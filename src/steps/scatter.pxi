# Weather-like scatter: days around their month (Bendt and others, 1981) and hours around their day
# (the mean course of Aguiar and Collares-Pereira's TAG, 1992; the spread and persistence of Graham and Hollands, 1990).

cdef inline double is_below(double one, double other) noexcept nogil:
    return select(one < other, unseen(1), 0)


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
    cdef Py_ssize_t i, other
    if not 0.1 < clearness < 0.9:  # the distribution has no room for such a month
        return
    rate = select(fabs(rate) < 1e-3, 1e-3, rate)
    fall = exp(-rate * width)
    draw_normals(stream_for(plan.seed, place, 1) + <uint64_t>first_day, noise)
    for i in range(1, count):  # Graham's day-to-day correlation
        noise[i] = 0.29 * noise[i - 1] + sqrt(1 - 0.29 * 0.29) * noise[i]
    for i in range(32):
        rank[i] = 0.5
    for i in range(count, 32):
        noise[i] = INFINITY
    for other in range(0, 32, 4):
        for i in range(32):
            rank[i] += (
                (is_below(noise[other], noise[i]) + is_below(noise[other + 1], noise[i]))
                + (is_below(noise[other + 2], noise[i]) + is_below(noise[other + 3], noise[i]))
            )
    for i in range(32):
        rank[i] = log(fall + (1 - fall) / count * at_most(rank[i], count))
    for i in range(count):
        totals[i] *= highest / clearness + rank[i] * (1 / (rate * clearness))


cdef enum:
    ABREAST = 16  # days that are scattered together


# Some days side by side, hour by hour: a vector then holds one hour of several days, so that recurrences and sums
# over a day vectorise, and night is skipped.
cdef struct Abreast "Abreast":
    float top[24 * ABREAST]
    float mass[24 * ABREAST]  # 1/cos z, with z averaged over the lit part of the hour
    float noise[24 * ABREAST]
    float odds[24 * ABREAST]
    float ghi[24 * ABREAST]
    # Each day's clearness, and the course and spread of its hours', as shares of the clearest that they can be.
    float share[ABREAST]
    float base[ABREAST]
    float rise[ABREAST]
    float extinction[ABREAST]
    float deviation[ABREAST]
    int start  # no day has light before this hour
    int stop
    Aligner aligner


cdef extern from *:
    ctypedef Abreast* AbreastOut "struct Abreast* __restrict"


cdef void light_lanes(
    const Days* days, const Twilight* twilight, int first, int count, AbreastOut block
) noexcept nogil:
    """Lanes past `count` are dark. `mass` is left as the hour's mean above the atmosphere, facing the sun."""
    cdef double level[ABREAST]
    cdef double cos_lag[ABREAST]
    cdef double sin_lag[ABREAST]
    cdef float facing[ABREAST]
    cdef const Edge* edge
    cdef double normal
    cdef int side, start = 24, stop = 0
    cdef Py_ssize_t lane, day, hour, at
    for lane in range(count, <int>ABREAST):
        level[lane] = cos_lag[lane] = sin_lag[lane] = facing[lane] = 0
    for lane in range(count):
        day = first + lane
        normal = days.calendar.normal[day]
        facing[lane] = <float>normal
        level[lane] = days.level[day] * normal
        cos_lag[lane] = days.calendar.cos_lag[day] * days.swing[day] * SMEAR_1 * normal
        sin_lag[lane] = days.calendar.sin_lag[day] * days.swing[day] * SMEAR_1 * normal
    for day in range(first, first + count):
        start = min(start, twilight.dawn.hour[day])
        stop = max(stop, twilight.dusk.hour[day] + 1)
    if not lit_within(twilight, first, count, 0, 24):  # light at the clock's midnight
        start, stop = 0, 24
    block.start, block.stop = start, stop
    for hour in range(start, stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.top[at] = at_least32(
                <float>(level[lane] + cos_hour_angle(days.site, <int>hour, cos_lag[lane], sin_lag[lane])), 0
            )
            block.mass[at] = facing[lane]
    for side in range(2):
        edge = &twilight.dusk if side else &twilight.dawn
        for lane in range(count):
            at = edge.hour[first + lane] * <int>ABREAST + lane
            block.top[at] = <float>edge.sun[first + lane] * facing[lane]
            block.mass[at] = <float>edge.lit[first + lane] * facing[lane]


cdef void draw_noise32(uint64_t key, AbreastOut block) noexcept nogil:
    """`key` is that of the first day's first hour."""
    cdef uint64_t hashes[24 * ABREAST]
    cdef float last[ABREAST]
    cdef Py_ssize_t hour, lane, at
    for hour in range(block.stop):
        for lane in range(<int>ABREAST):
            hashes[hour * <int>ABREAST + lane] = scramble(key + <uint64_t>(hour + 24 * lane))
    to_normals32(hashes, block.stop * <int>ABREAST, block.noise)
    for lane in range(<int>ABREAST):
        last[lane] = block.noise[lane]
    for hour in range(1, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.noise[at] = last[lane] = 0.54 * last[lane] + sqrtf(1 - 0.54 * 0.54) * block.noise[at]


cdef void describe_lanes(const double* totals, const double* top, int count, AbreastOut block) noexcept nogil:
    """On a dull day these terms nearly cancel, so they are worked out in double precision."""
    cdef double clearness[ABREAST]
    cdef double k, scale
    cdef Py_ssize_t lane
    for lane in range(<int>ABREAST):
        clearness[lane] = 0
    for lane in range(count):
        clearness[lane] = clamp(known_or(totals[lane] / top[lane], 0), 0, 1)
    for lane in range(<int>ABREAST):
        k = clearness[lane]
        scale = 1 / clamp(k + 0.05, 0.85, 1)
        block.share[lane] = <float>(k * scale)
        block.base[lane] = <float>((-0.19 + 1.12 * k + 0.24 * exp_moderate(-8 * k)) * scale)
        block.rise[lane] = <float>((0.32 - 1.6 * (k - 0.5) * (k - 0.5)) * scale)
        block.extinction[lane] = <float>at_least(0.19 + k * k * (2.27 - 2.51 * k), 0)
        # Holding the day's total takes away a quarter of the variance, and 1.15 gives it back.
        block.deviation[lane] = <float>(1.15 * 0.16 * at_least(sin_turns(k * (1 / 1.8)), 0) * scale)


cdef void scatter_odds32(AbreastOut block) noexcept nogil:
    """Scatter the logit of each hour's clearness, which piles hours up under the clear-sky ceiling as skies do."""
    cdef float mean, inverse, spread
    cdef Py_ssize_t lane, hour, at, start = block.start * <int>ABREAST, stop = block.stop * <int>ABREAST
    for at in range(start, stop):
        block.mass[at] = clamp32(block.mass[at] / at_least32(block.top[at], 1e-30), 1, 100)
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.odds[at] = block.base[lane] + block.rise[lane] * exp32(-block.extinction[lane] * block.mass[at])
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            mean = clamp32(block.odds[at], 0.02, 0.98)
            inverse = 1 / (mean * (1 - mean))
            spread = at_most32(block.deviation[lane] * inverse, 3)
            block.odds[at] = mean * mean * inverse
            block.noise[at] *= spread
            block.mass[at] = 1 + 0.35 * spread * spread
    for at in range(start, stop):  # the root keeps the mean where it was, despite the logistic's bend
        block.mass[at] = sqrtf(block.mass[at])
        block.odds[at] = log32(block.odds[at], block.odds[at] - 1)
    for at in range(start, stop):
        block.odds[at] = exp32(block.odds[at] * block.mass[at] + block.noise[at])


cdef void shift_odds32(AbreastOut block) noexcept nogil:
    """Newton's method shifts all of a day's logits toward its total."""
    cdef float wanted[ABREAST]
    cdef float arrived[ABREAST]
    cdef float slope[ABREAST]
    cdef float shift[ABREAST]
    cdef float odds, share, ghi
    cdef Py_ssize_t lane, hour, at
    cdef int _turn
    for lane in range(<int>ABREAST):
        wanted[lane], shift[lane] = 0, 1
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            wanted[lane] += block.top[hour * <int>ABREAST + lane]
    for lane in range(<int>ABREAST):
        wanted[lane] *= block.share[lane]
    for _turn in range(3):
        for lane in range(<int>ABREAST):
            arrived[lane] = slope[lane] = 0
        for hour in range(block.start, block.stop):
            for lane in range(<int>ABREAST):
                at = hour * <int>ABREAST + lane
                odds = block.odds[at] * shift[lane]
                share = 1 / (1 + odds)
                ghi = block.top[at] * odds * share
                arrived[lane] += ghi
                slope[lane] += ghi * share
        for lane in range(<int>ABREAST):
            shift[lane] *= exp32(clamp32((wanted[lane] - arrived[lane]) / at_least32(slope[lane], 1e-30), -1.5, 1.5))
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            odds = block.odds[at] * shift[lane]
            block.ghi[at] = block.top[at] * odds / (1 + odds)


cdef void lay_out_days(
    const Abreast* block, const Days* days, const Twilight* twilight, const double* totals, int first, int count,
    bint clip, AnyOut out,
) noexcept nogil:
    """Scale each lane to its day's total, in double precision, and write the days one after another."""
    cdef double arrived[ABREAST]
    cdef double scale[ABREAST]
    cdef double unscaled[24]
    cdef Hours sky
    cdef Py_ssize_t lane, hour
    for lane in range(<int>ABREAST):
        arrived[lane] = 0
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            arrived[lane] += block.ghi[hour * <int>ABREAST + lane]
    for lane in range(count):
        scale[lane] = totals[first + lane] * (1 / 0.0036) / at_least(arrived[lane], 1e-100)
    memset(out, 0, 24 * count * sizeof(out[0]))
    for hour in range(block.start, block.stop):
        for lane in range(count):
            out[24 * lane + hour] = block.ghi[hour * <int>ABREAST + lane] * scale[lane]
    for lane in range(count):
        # Every hour is under its top but for rounding, so a day that was scaled down needs no more care.
        if not 0 <= scale[lane] < 0.99999:
            memset(unscaled, 0, sizeof(unscaled))
            for hour in range(block.start, block.stop):
                unscaled[hour] = block.ghi[hour * <int>ABREAST + lane]
            light_hours(days, twilight, first + <int>lane, 1, &sky)
            conserve_day(unscaled, sky.top, totals[first + lane], clip, <AnyOut>(out + 24 * lane))


cdef void draw_hours(
    const Plan* plan, const Days* days, const Twilight* twilight, const double* totals, Output out
) noexcept nogil:
    cdef uint64_t stream = stream_for(plan.seed, &days.site.place, 2)
    cdef Abreast block
    cdef int count, first = 0
    while first < days.count:
        count = min(days.count - first, ABREAST)
        light_lanes(days, twilight, first, count, &block)
        describe_lanes(totals + first, &days.top[first], count, &block)
        draw_noise32(stream + <uint64_t>(24 * (days.calendar.first_day + first)), &block)
        scatter_odds32(&block)
        shift_odds32(&block)
        if out.single:
            lay_out_days(&block, days, twilight, totals, first, count, plan.clip, <Out32>out.data)
        else:
            lay_out_days(&block, days, twilight, totals, first, count, plan.clip, <Out>out.data)
        first, out = first + count, after(out, 24 * count)

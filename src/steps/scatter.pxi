# Stochastic generation, as the "bendt" scatter: days around their month (Bendt and others, 1981) and hours around their
# day (the mean course of Aguiar and Collares-Pereira's TAG, 1992; the spread and persistence of Graham and Hollands,
# 1990).
#
# Uses abreast.pxi, random.pxi, engine/layout.pxd, engine/output.pxi, maths/single.pxi, maths/vector_math.pxi,
# sun/daylight.pxi, sun/hours.pxi.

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
        deliver_lanes(&block, days, twilight, totals, first, count, plan.clip, out)
        first, out = first + count, after(out, 24 * count)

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


cdef inline uint64_t stream_for(const Job* job, const Place* place, uint64_t purpose) noexcept nogil:
    cdef uint64_t key = scramble(scramble(job.seed) + purpose)
    key = scramble(key + <uint64_t><int64_t>nearest(place.latitude * 1000))
    return scramble(key + <uint64_t><int64_t>nearest(place.longitude * 1000))


cdef void draw_normals(uint64_t stream, int64_t first, int count, Out out) noexcept nogil:
    """Box and Muller's transform, of the two halves of a hash."""
    cdef double angle[HOURS]
    cdef uint64_t word
    cdef int i
    for i in range(count):
        word = scramble(stream + <uint64_t>(first + i))
        out[i] = from_bits(bits(1.0) | (word >> 32) << 20) - (1 - 1.0 / 8589934592.0)
        angle[i] = from_bits(bits(1.0) | (word << 32) >> 12)
    for i in range(count):
        out[i] = sqrt(-2 * log(out[i])) * cos_turns(angle[i])


cdef void draw_days(
    const Job* job, const Place* place, int64_t first_day, int count, double clearness, Out totals
) noexcept nogil:
    """Multiply a month's smooth days by evenly spaced quantiles of Bendt's distribution, in a persistent order."""
    cdef double noise[31]
    cdef double rank[31]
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
    draw_normals(stream_for(job, place, 1), first_day, count, noise)
    for i in range(1, count):  # Graham's day-to-day correlation
        noise[i] = 0.29 * noise[i - 1] + sqrt(1 - 0.29 * 0.29) * noise[i]
    for i in range(count):
        rank[i] = 0.5
    for other in range(count):
        for i in range(count):
            rank[i] += select(noise[other] < noise[i], 1, 0)
    for i in range(count):
        totals[i] *= (highest + log(fall + (1 - fall) * rank[i] / count) / rate) / clearness


cdef void scatter_day(double k, const Hours* sky, double* noise, Out out) noexcept nogil:
    """Scatter the logit of each hour's clearness, which piles hours up under the clear-sky ceiling as skies do."""
    cdef double ceiling = clamp(k + 0.05, 0.85, 1)
    cdef double base = -0.19 + 1.12 * k + 0.24 * exp(-8 * k)
    cdef double rise = 0.32 - 1.6 * (k - 0.5) * (k - 0.5)
    cdef double extinction = at_least(0.19 + k * k * (2.27 - 2.51 * k), 0)
    # Holding the day's total takes away a quarter of the variance, and 1.15 gives it back.
    cdef double deviation = 1.15 * 0.16 * at_least(sin_turns(k / 1.8), 0) / ceiling
    cdef double wanted = k * sum_of(sky.top, 24) / ceiling
    cdef double mean[24]
    cdef double odds[24]
    cdef double slope[24]
    cdef double spread, share, shift = 1
    cdef int hour, _round
    for hour in range(1, 24):
        noise[hour] = 0.54 * noise[hour - 1] + sqrt(1 - 0.54 * 0.54) * noise[hour]
    for hour in range(24):
        mean[hour] = clamp(
            (base + rise * exp(-extinction / at_least(while_lit(sky.sun[hour], sky.lit[hour]), 0.01))) / ceiling,
            0.02, 0.98,
        )
    for hour in range(24):
        spread = at_most(deviation / (mean[hour] * (1 - mean[hour])), 3)
        # The root keeps the mean where it was, despite the logistic's bend.
        odds[hour] = log(mean[hour] / (1 - mean[hour])) * sqrt(1 + 0.35 * spread * spread) + spread * noise[hour]
    for hour in range(24):
        odds[hour] = exp(odds[hour])
    for _round in range(4):  # Newton's method shifts all the logits toward the day's total
        for hour in range(24):
            odds[hour] *= shift
            share = 1 / (1 + odds[hour])
            out[hour] = sky.top[hour] * odds[hour] * share
            slope[hour] = out[hour] * share
        shift = exp(clamp((wanted - sum_of(out, 24)) / at_least(sum_of(slope, 24), 1e-100), -1.5, 1.5))


cdef void draw_hours(
    const Job* job, const Days* days, const Twilight* twilight, const double* totals, Out out
) noexcept nogil:
    cdef uint64_t stream = stream_for(job, &days.site.place, 2)
    cdef Hours sky
    cdef double noise[24]
    cdef double clearness
    cdef int day
    for day in range(days.count):
        light_hours(days, twilight, day, 1, &sky)
        draw_normals(stream, 24 * (days.calendar.first_day + day), 24, noise)
        clearness = clamp(known_or(totals[day] / days.top[day], 0), 0, 1)
        scatter_day(clearness, &sky, noise, out + 24 * day)
        conserve(out + 24 * day, sky.top, 24, totals[day] / 0.0036, job.clip)

# Stochastic generation of hours, as the "worldwide" scatter. An hour gets a share of a clear sky that dims toward the
# horizon. The logit of that share persists from hour to hour, and is shifted so that the day keeps its total. Where
# hourly weather has given expected values, it varies about theirs.
#
# Uses climate.pxi, means.pxi, waves.pxi, engine/layout.pxd, engine/output.pxi, engine/prefetch.pxi, maths/single.pxi,
# maths/vector_math.pxi, steps/abreast.pxi, sun/daylight.pxi, sun/hours.pxi.

# What a block's days are like.
cdef struct Skies "Skies":
    float ceiling[BLOCK]  # the clearness index of a cloudless hour with the sun overhead
    float dimming[BLOCK]  # the share of that which is lost at the horizon
    float spread[BLOCK]
    float persistence[BLOCK]
    float wanted[BLOCK]  # the sum of the hours, W/m²
    Aligner aligner


cdef extern from *:
    ctypedef Skies* SkiesOut "struct Skies* __restrict"


cdef inline float weighed32(const float* weights, float sun, float clearness) noexcept nogil:
    """`weights` has the site's part, and then the weights of the terms that change from day to day."""
    return weights[0] + weights[1] * sun + clearness * (weights[2] + weights[3] * clearness)


cdef void weights_at_site(const Plan* plan, const Place* place, float* weights) noexcept nogil:
    """Give four to each of the parameters in Skies, and then the highest ceiling and the dust belt."""
    cdef int[4] rows = [ROW_HOUR_CEILING, ROW_HOUR_DIMMING, ROW_HOUR_SPREAD, ROW_HOUR_PERSISTENCE]
    cdef double terms[TERM_SUN]
    cdef const double* row
    cdef double of_site
    cdef int parameter, i
    describe_place(place, terms)
    for parameter in range(4):
        row, of_site = generator_of(plan) + rows[parameter], 0
        for i in range(<int>TERM_SUN):
            of_site += row[i] * terms[i]
        weights[4 * parameter] = <float>of_site
        for i in range(1, 4):
            weights[4 * parameter + i] = <float>row[<int>TERM_SUN + i - 1]
    weights[16] = <float>(CLEAREST_HOUR + CLEARER_BY_KM * terms[<int>TERM_ELEVATION])
    weights[17] = <float>in_dust_belt(place)


cdef void describe_skies32(
    const float* weights, const double* totals, const double* top, int count, SkiesOut skies
) noexcept nogil:
    cdef float sun[BLOCK]
    cdef float clearness[BLOCK]
    cdef float dust[BLOCK]
    cdef double index
    cdef Py_ssize_t lane, lanes = (count + <int>ABREAST - 1) & -<int>ABREAST
    for lane in range(count, lanes):
        sun[lane] = clearness[lane] = dust[lane] = skies.wanted[lane] = 0
    for lane in range(count):
        sun[lane] = <float>sun_term(top[lane])
        index = known_or(totals[lane] / top[lane], 0)
        clearness[lane] = <float>clearness_term(index)
        dust[lane] = <float>(HOURS_CALMED_BY_DUST * dimmed_by_dust(weights[17], index))
        skies.wanted[lane] = <float>known_or(totals[lane], 0) * 277.777778
    for lane in range(lanes):
        skies.ceiling[lane] = at_most32(1 / (1 + exp32(-weighed32(weights, sun[lane], clearness[lane]))), weights[16])
        skies.dimming[lane] = 1 / (1 + exp32(-weighed32(weights + 4, sun[lane], clearness[lane])))
        skies.spread[lane] = at_most32(exp32(weighed32(weights + 8, sun[lane], clearness[lane])), 4)
        skies.spread[lane] *= 1 - dust[lane]
        skies.persistence[lane] = 1 / (1 + exp32(-weighed32(weights + 12, sun[lane], clearness[lane])))


cdef void draw_cloud_bands32(
    uint64_t key_of_days, uint64_t key_of_hours, const Wave* waves, int64_t first_day, int64_t first_hour,
    AbreastOut block,
) noexcept nogil:
    """Each day has two waves, a short and a long one, and each hour gives them new phases."""
    cdef uint32_t short_wave[ABREAST]
    cdef uint32_t long_wave[ABREAST]
    cdef uint32_t words[24][ABREAST]
    cdef uint32_t word, day = <uint32_t>first_day, midnight = <uint32_t>first_hour
    cdef int hour, lane
    for lane in range(<int>ABREAST):
        short_wave[lane] = phase_of(waves[0], hashed(key_of_days, <uint32_t>2 * (day + <uint32_t>lane)))
        long_wave[lane] = phase_of(waves[1], hashed(key_of_days, <uint32_t>2 * (day + <uint32_t>lane) + <uint32_t>1))
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            words[hour][lane] = hashed(key_of_hours, midnight + <uint32_t>hour + <uint32_t>24 * <uint32_t>lane)
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            word = words[hour][lane]
            block.noise[<Py_ssize_t>hour * <int>ABREAST + lane] = (
                cos_of_phase32(short_wave[lane] + word) + cos_of_phase32(long_wave[lane] + (word << 16))
            )


cdef void draw_odds32(const Skies* skies, Py_ssize_t first, AbreastOut block) noexcept nogil:
    """The series starts afresh after the dark. `mass` is left as each hour's clear sky, for a ceiling of 1."""
    cdef float last[ABREAST]
    cdef float before[ABREAST]
    cdef float novelty[ABREAST]
    cdef float top, facing, carried, lost
    cdef Py_ssize_t hour, lane, at
    for lane in range(<int>ABREAST):
        last[lane] = before[lane] = 0
        novelty[lane] = sqrtf(1 - skies.persistence[first + lane] * skies.persistence[first + lane])
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            top, facing = block.top[at], block.mass[at]
            carried = skies.persistence[first + lane] * last[lane] + novelty[lane] * block.noise[at]
            last[lane] = select32(before[lane] > 0, carried, block.noise[at])
            before[lane] = top
            block.odds[at] = skies.spread[first + lane] * last[lane]
            lost = top * skies.dimming[first + lane] * (facing - top)
            block.mass[at] = top - lost / at_least32(facing + 3 * top, 1e-30)
    for at in range(block.start * <int>ABREAST, block.stop * <int>ABREAST):
        block.odds[at] = exp32(block.odds[at])


cdef void follow_expected32(
    const Skies* skies, Py_ssize_t first, const double* hours, int count, float steepness, AbreastOut block
) noexcept nogil:
    """Add the logit of each hour's expected share, less that of its day's. A missing hour gets no light."""
    cdef float offered[ABREAST]
    cdef float usual[ABREAST]
    cdef float share, ratio
    cdef Py_ssize_t hour, lane, at
    memset(block.ghi, 0, sizeof(block.ghi))
    memset(offered, 0, sizeof(offered))
    for hour in range(block.start, block.stop):
        for lane in range(count):
            block.ghi[hour * <int>ABREAST + lane] = <float>hours[24 * lane + hour]
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.mass[at] = select32(block.ghi[at] == block.ghi[at], block.mass[at], 0)
            offered[lane] += block.mass[at]
    for lane in range(<int>ABREAST):
        share = skies.wanted[first + lane] / at_least32(skies.ceiling[first + lane] * offered[lane], 1e-30)
        share = clamp32(share, 0.03, 0.95)
        usual[lane] = share / (1 - share)
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            share = known_or32(block.ghi[at], 0) / at_least32(skies.ceiling[first + lane] * block.mass[at], 1e-30)
            share = clamp32(share, 0.03, 0.95)
            ratio = share / ((1 - share) * usual[lane])
            block.odds[at] *= exp32(steepness * log32(ratio, ratio - 1))


cdef void share_clear_sky32(const Skies* skies, Py_ssize_t first, AbreastOut block) noexcept nogil:
    """A day that is clearer than its ceiling allows gets nearly all of it, and is then scaled up."""
    cdef float offered[ABREAST]
    cdef float wanted[ABREAST]
    cdef float arrived[ABREAST]
    cdef float slope[ABREAST]
    cdef float shift[ABREAST]
    cdef float thinning[ABREAST]
    cdef float odds, share, ghi
    cdef Py_ssize_t lane, hour, at
    cdef int _round
    for lane in range(<int>ABREAST):
        offered[lane] = 0
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            offered[lane] += block.mass[hour * <int>ABREAST + lane]
    for lane in range(<int>ABREAST):
        share = skies.wanted[first + lane] / at_least32(skies.ceiling[first + lane] * offered[lane], 1e-30)
        share = clamp32(share, 0.01, 0.97)
        wanted[lane] = share * offered[lane]
        shift[lane] = share / (1 - share)
    for _round in range(2):
        for lane in range(<int>ABREAST):
            arrived[lane] = slope[lane] = 0
        for hour in range(block.start, block.stop):
            for lane in range(<int>ABREAST):
                at = hour * <int>ABREAST + lane
                odds = block.odds[at] * shift[lane]
                share = 1 / (1 + odds)
                ghi = block.mass[at] * odds * share
                arrived[lane] += ghi
                slope[lane] += ghi * share
        for lane in range(<int>ABREAST):
            shift[lane] *= newton_factor32(wanted[lane] - arrived[lane], slope[lane], 1.3)
    for lane in range(<int>ABREAST):
        arrived[lane] = 0
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            odds = block.odds[at] * shift[lane]
            block.ghi[at] = block.mass[at] * odds / (1 + odds)
            arrived[lane] += block.ghi[at]
    # What is still lacking comes out of the clouds, since scaling up would take the clear hours past a clear sky.
    for lane in range(<int>ABREAST):
        thinning[lane] = at_least32(wanted[lane] - arrived[lane], 0) / at_least32(offered[lane] - arrived[lane], 1e-30)
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            at = hour * <int>ABREAST + lane
            block.ghi[at] += thinning[lane] * (block.mass[at] - block.ghi[at])


cdef inline void fetch_lanes(const Days* days, Output out, int third) noexcept nogil:
    """In a batch, ask for a third of the output of the days abreast."""
    cdef size_t size = 8 * <int>ABREAST * (4 if out.single else 8)
    if days.output.data != NULL:
        fetch_ahead(out.data, third * size, size)


cdef void draw_worldwide_hours(
    const Plan* plan, const Days* days, const Twilight* twilight, const double* totals, const double* expected,
    double contrast, Output out,
) noexcept nogil:
    """`expected` has the days' hours, or is NULL. `contrast` says how much variation those lack."""
    cdef const Place* place = &days.site.place
    cdef uint64_t key_of_days = key_for(plan, CLOUD_BANDS), key_of_hours = key_for(plan, HOURS_OF_CLEARNESS)
    cdef int64_t day, lead = <int64_t>nearest(place.utc_offset - 0.1)  # neighbours on other clocks share their hours
    cdef double position[3]
    cdef float weights[18]
    cdef Wave waves[2]
    cdef Abreast block
    cdef Skies skies
    cdef int count, first = 0
    place_on_globe(place, position)
    waves[0], waves[1] = wave_at(position, SHORT_BAND_DISTANCE), wave_at(position, LONG_BAND_DISTANCE)
    weights_at_site(plan, place, weights)
    if expected != NULL:  # the weather has told of the lasting part, and what it misses passes sooner
        weights[8] += <float>log(contrast)
        weights[10] += <float>UNTOLD_BY_CLEARNESS
        weights[12] = <float>log(UNTOLD_PERSISTENCE / (1 - UNTOLD_PERSISTENCE))
        weights[13] = weights[14] = weights[15] = 0
    describe_skies32(weights, totals, days.top, days.count, &skies)
    while first < days.count:
        count, day = min(days.count - first, ABREAST), days.calendar.first_day + first
        light_lanes(days, twilight, first, count, &block)
        fetch_lanes(days, out, 0)
        draw_cloud_bands32(key_of_days, key_of_hours, waves, day, 24 * day - lead, &block)
        fetch_lanes(days, out, 1)
        draw_odds32(&skies, first, &block)
        if expected != NULL:
            follow_expected32(&skies, first, expected + 24 * first, count, <float>(1 + contrast), &block)
        fetch_lanes(days, out, 2)
        share_clear_sky32(&skies, first, &block)
        deliver_lanes(&block, days, twilight, totals, first, count, plan.clip, out)
        first, out = first + count, after(out, 24 * count)

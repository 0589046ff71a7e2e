# Days side by side for the stochastic generation of their hours: their extraterrestrial irradiance, which may be kept
# for a whole calendar, and writing them out with their totals.
#
# Uses totals.pxi, engine/layout.pxd, engine/output.pxi, maths/single.pxi, maths/vector_math.pxi, sun/daylight.pxi,
# sun/hours.pxi.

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
    for day in range(first, first + count):
        start = min(start, twilight.dawn.hour[day])
        stop = max(stop, twilight.dusk.hour[day] + 1)
    if not lit_within(twilight, first, count, 0, 24):  # light at the clock's midnight
        start, stop = 0, 24
    block.start, block.stop = start, stop
    if days.calendar.sunlit != NULL:
        recall_lanes(days, first, block)
        return
    for lane in range(count, <int>ABREAST):
        level[lane] = cos_lag[lane] = sin_lag[lane] = facing[lane] = 0
    for lane in range(count):
        day = first + lane
        normal = days.calendar.normal[day]
        facing[lane] = <float>normal
        level[lane] = days.level[day] * normal
        cos_lag[lane] = days.calendar.cos_lag[day] * days.swing[day] * SMEAR_1 * normal
        sin_lag[lane] = days.calendar.sin_lag[day] * days.swing[day] * SMEAR_1 * normal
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


cdef void recall_lanes(const Days* days, int first, AbreastOut block) noexcept nogil:
    """Lanes past the block's days hold later days, whose results nobody reads."""
    cdef const Sunlit* sunlit = days.calendar.sunlit
    cdef const float* lanes = sunlit.lanes + (days.calendar.first_day + first - sunlit.first_day)
    cdef Py_ssize_t hour
    for hour in range(block.start, block.stop):
        memcpy(&block.top[hour * <int>ABREAST], lanes + 2 * hour * sunlit.rows, 4 * <int>ABREAST)
        memcpy(&block.mass[hour * <int>ABREAST], lanes + (2 * hour + 1) * sunlit.rows, 4 * <int>ABREAST)


cdef void light_calendar(Calendar* calendar, const Place* place, char* memory) noexcept nogil:
    """`memory` has sunlit_size(calendar.days) bytes, and must outlive the calendar."""
    cdef Sunlit* sunlit = <Sunlit*>memory
    cdef Py_ssize_t hour, at = 0, rows = calendar.days + <int>SUNLIT_PADDING
    cdef double* doubles = <double*>(sunlit + 1)
    cdef Site site
    cdef Days days
    cdef Twilight twilight
    cdef Abreast block
    cdef int i
    memset(memory, 0, sunlit_size(calendar.days))
    sunlit.first_day, sunlit.rows, calendar.sunlit = calendar.first_day, rows, NULL
    sunlit.columns = doubles
    sunlit.lanes = <float*>(doubles + <int>SUNLIT_COLUMNS * rows)
    sunlit.hours = <int*>(sunlit.lanes + 48 * rows)
    locate(place, &site)
    while at < calendar.days:
        light_days(&site, calendar, at, <int>min(calendar.days - at, ABREAST), &days)
        find_twilight(&days, False, &twilight)
        memset(&block, 0, sizeof(Abreast))
        light_lanes(&days, &twilight, 0, days.count, &block)
        for i in range(days.count):
            doubles[at + i], doubles[rows + at + i] = days.level[i], days.swing[i]
            doubles[2 * rows + at + i], doubles[3 * rows + at + i] = days.cos_sunset[i], days.sin_sunset[i]
            doubles[4 * rows + at + i], doubles[5 * rows + at + i] = days.sunset[i], days.top[i]
            doubles[6 * rows + at + i], doubles[7 * rows + at + i] = twilight.dawn.lit[i], twilight.dawn.sun[i]
            doubles[8 * rows + at + i], doubles[9 * rows + at + i] = twilight.dusk.lit[i], twilight.dusk.sun[i]
            sunlit.hours[at + i], sunlit.hours[rows + at + i] = twilight.dawn.hour[i], twilight.dusk.hour[i]
        for hour in range(24):
            memcpy(sunlit.lanes + 2 * hour * rows + at, &block.top[hour * <int>ABREAST], 4 * <int>ABREAST)
            memcpy(sunlit.lanes + (2 * hour + 1) * rows + at, &block.mass[hour * <int>ABREAST], 4 * <int>ABREAST)
        at += days.count
    calendar.sunlit = sunlit


cdef inline void interleave_hours(const float* hours, Out32 fours) noexcept nogil:
    """Put each day's four hours side by side, which a compiler does by shuffling whole vectors."""
    cdef Py_ssize_t lane
    for lane in range(<int>ABREAST):
        fours[4 * lane] = hours[lane]
        fours[4 * lane + 1] = hours[<int>ABREAST + lane]
        fours[4 * lane + 2] = hours[2 * <int>ABREAST + lane]
        fours[4 * lane + 3] = hours[3 * <int>ABREAST + lane]


cdef void lay_out_days(
    AbreastOut block, const Days* days, const Twilight* twilight, const double* totals, int first, int count,
    bint clip, AnyOut out,
) noexcept nogil:
    """Scale each lane to its day's total, in double precision, and write the days one after another."""
    cdef double arrived[ABREAST]
    cdef double scale[ABREAST]
    cdef double unscaled[24]
    cdef float fours[6][4 * ABREAST]
    cdef Hours sky
    cdef Py_ssize_t lane, hour, group
    for lane in range(<int>ABREAST):
        arrived[lane] = 0
    for hour in range(block.start, block.stop):
        for lane in range(<int>ABREAST):
            arrived[lane] += block.ghi[hour * <int>ABREAST + lane]
    for lane in range(count):
        scale[lane] = totals[first + lane] * (1 / 0.0036) / at_least(arrived[lane], 1e-100)
    for hour in range(block.start & ~3, block.start):
        memset(&block.ghi[hour * <int>ABREAST], 0, 4 * <int>ABREAST)
    for hour in range(block.stop, (block.stop + 3) & ~3):
        memset(&block.ghi[hour * <int>ABREAST], 0, 4 * <int>ABREAST)
    for group in range(6):
        if block.start - 4 < 4 * group < block.stop:
            interleave_hours(&block.ghi[4 * group * <int>ABREAST], fours[group])
        else:
            memset(fours[group], 0, sizeof(fours[group]))
    for lane in range(count):
        # Every hour is under its top but for rounding, so a day that was scaled down needs no more care.
        if 0 <= scale[lane] < 0.99999:
            for group in range(6):
                for hour in range(4):
                    out[24 * lane + 4 * group + hour] = fours[group][4 * lane + hour] * scale[lane]
        else:
            memset(unscaled, 0, sizeof(unscaled))
            for hour in range(block.start, block.stop):
                unscaled[hour] = block.ghi[hour * <int>ABREAST + lane]
            light_hours(days, twilight, first + <int>lane, 1, &sky)
            conserve_day(unscaled, sky.top, totals[first + lane], clip, <AnyOut>(out + 24 * lane))


cdef void deliver_lanes(
    Abreast* block, const Days* days, const Twilight* twilight, const double* totals, int first, int count,
    bint clip, Output out,
) noexcept nogil:
    if out.single:
        lay_out_days(block, days, twilight, totals, first, count, clip, <Out32>out.data)
    else:
        lay_out_days(block, days, twilight, totals, first, count, clip, <Out>out.data)

# Random numbers that nearby sites share. A day's number is a sum of plane waves through the globe, whose directions,
# lengths and phases are hashed from the seed, the member and the day. So it depends on no other site and on no order of
# work, it has the same distribution everywhere, and its correlation falls off with distance.
#
# A phase is a whole number, with 2^32 to a turn, so it is exact on every processor. Released seeds fix all of this.
#
# Uses engine/layout.pxd, engine/ticks.pxd, maths/single.pxi, maths/vector_math.pxi, steps/months.pxi, steps/random.pxi.

cdef enum:
    WAVES = 8  # in a day's number. Their sum is close to normal, and never passes 4
    LEAD_IN = 18  # days before New Year, over which a persistent series forgets its start
    YEAR_ROWS = 384

cdef enum:  # what a stream of numbers is for
    DAYS_OF_CLEARNESS
    DAYS_OF_TEMPERATURE
    DAYS_OF_RANGE
    DAYS_OF_HUMIDITY
    MONTHS_OF_CLEARNESS
    MONTHS_OF_TEMPERATURE
    MONTHS_OF_RANGE
    MONTHS_OF_HUMIDITY
    CLOUD_BANDS
    HOURS_OF_CLEARNESS


# A site's position, as the phase that one unit of each component of a wave's vector adds there.
cdef struct Wave:
    uint32_t x
    uint32_t y
    uint32_t z
    uint32_t offset


cdef inline uint64_t key_for(const Plan* plan, uint64_t purpose) noexcept nogil:
    return scramble(scramble(scramble(plan.seed) + plan.member) + purpose)


cdef inline uint32_t hashed(uint64_t key, uint32_t counter) noexcept nogil:
    """Two rounds with Wellons's multipliers. Each takes half the key, so that no stream is another's, shifted."""
    cdef uint32_t x = counter * <uint32_t>0x9E3779B1U + <uint32_t>key
    x = ((x ^ (x >> 16)) * <uint32_t>0x7FEB352DU) ^ <uint32_t>(key >> 32)
    x = (x ^ (x >> 15)) * <uint32_t>0x846CA68BU
    return x ^ (x >> 16)


cdef void place_on_globe(const Place* place, double* position) noexcept nogil:
    """In km from the earth's centre."""
    cdef double longitude = place.longitude - 360 if place.longitude > 180 else place.longitude
    cdef double from_axis = 6371 * cos_turns(place.latitude / 360)
    position[0] = from_axis * cos_turns(longitude / 360)
    position[1] = from_axis * sin_turns(longitude / 360)
    position[2] = 6371 * sin_turns(place.latitude / 360)


cdef inline Wave wave_at(const double* position, double distance) noexcept nogil:
    """For waves whose correlation is a half at `distance` km: their longest component turns 0.3 in that far."""
    cdef double scale = 0.3 / 512 * 4294967296.0 / distance
    cdef uint32_t x = <uint32_t><int64_t>nearest(position[0] * scale)
    cdef uint32_t y = <uint32_t><int64_t>nearest(position[1] * scale)
    cdef uint32_t z = <uint32_t><int64_t>nearest(position[2] * scale)
    # The constants give each wave a phase of its own, which is the same at every site.
    return Wave(
        x + <uint32_t>0xD1B54A33U, y + <uint32_t>0xABC98389U, z + <uint32_t>0x8CB92BA7U,
        <uint32_t>0 - <uint32_t>512 * (x + y + z),
    )


cdef inline uint32_t phase_of(Wave wave, uint32_t vector) noexcept nogil:
    """`vector` holds three components of ten bits, each counted from -512."""
    cdef uint32_t last_ten = 1023
    return (
        (vector >> 22) * wave.x + (vector >> 12 & last_ten) * wave.y + (vector >> 2 & last_ten) * wave.z + wave.offset
    )


cdef inline float cos_of_phase32(uint32_t phase) noexcept nogil:
    return cos_turns32(<float><int32_t>phase * 2.3283064365386963e-10)


cdef void add_wave32(uint64_t key, Wave wave, uint32_t counter, int count, Out32 values) noexcept nogil:
    """Short loops overlap their iterations better than one long one."""
    cdef uint32_t words[YEAR_ROWS]
    cdef int i
    for i in range(count):
        words[i] = hashed(key, counter + <uint32_t>i * <uint32_t>WAVES)
    for i in range(count):
        words[i] = phase_of(wave, words[i])
    for i in range(count):
        values[i] += 0.5 * cos_of_phase32(words[i])


cdef void draw_waves(
    const Plan* plan, const Place* place, uint64_t purpose, double distance, int64_t first, int count, float* values
) noexcept nogil:
    """Draw for `count` ticks from `first` on, with a variance of 1 and a correlation near exp(-d / distance)."""
    cdef double[WAVES] quantiles = [0.065, 0.21, 0.37, 0.58, 0.83, 1.16, 1.67, 2.77]  # of an exponential distribution
    cdef uint64_t key = key_for(plan, purpose)
    cdef double position[3]
    cdef int number
    place_on_globe(place, position)
    memset(values, 0, count * sizeof(float))
    for number in range(<int>WAVES):
        add_wave32(
            key, wave_at(position, distance * quantiles[number]), <uint32_t>(<int>WAVES * first + number), count, values
        )


cdef void draw_persistent_days(
    const Plan* plan, const Place* place, uint64_t purpose, double distance, const Months* months,
    const double* persistence, Out days,
) noexcept nogil:
    """Give a year an autoregressive series of the first order, with each month's `persistence`. 0 without a seed."""
    cdef float fresh[YEAR_ROWS]
    cdef double memory, novelty, last
    cdef int month, day
    if not plan.seeded:
        memset(days, 0, months.start[12] * sizeof(double))
        return
    draw_waves(plan, place, purpose, distance, months.first_day - <int>LEAD_IN, YEAR_ROWS, fresh)
    last = fresh[0]
    for day in range(1, <int>LEAD_IN):
        last = persistence[0] * last + sqrt(1 - persistence[0] * persistence[0]) * fresh[day]
    for month in range(12):
        memory = persistence[month]
        novelty = sqrt(1 - memory * memory)
        for day in range(months.start[month], months.start[month + 1]):
            days[day] = last = memory * last + novelty * fresh[<int>LEAD_IN + day]


cdef void draw_months(
    const Plan* plan, const Place* place, uint64_t purpose, double distance, const Months* months, double year_share,
    Out anomalies,
) noexcept nogil:
    """Give twelve standard anomalies, up to 3. `year_share` of their variance is the whole year's."""
    cdef float fresh[16]
    cdef int month
    draw_waves(plan, place, purpose, MONTHS_REACH_FURTHER * distance, 16 * year_of(months.first_day), 16, fresh)
    for month in range(12):
        anomalies[month] = clamp(sqrt(1 - year_share) * fresh[month] + sqrt(year_share) * fresh[12], -3, 3)

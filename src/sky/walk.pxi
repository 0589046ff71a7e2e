# Going through a site's series of GHI. A stretch of up to a week is read at once, since decomposition needs whole days.
# Its steps then go on in blocks, each with its sun, that are small enough for the first cache.
#
# Uses sense.pxi, engine/checks.pxi, engine/layout.pxd, engine/rows.pxi, engine/run.pxi, engine/sense.pxi,
# maths/vector_math.pxi, steps/minutes.pxi, steps/sun.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef struct Walk:
    Site site
    Days days
    Twilight twilight
    Run run
    Fringe fringes[2]  # dawn and dusk
    Edges edges
    int per_hour  # steps of the GHI that is read
    Py_ssize_t done  # days before this stretch
    int first  # its first day, among `days`
    int count
    int64_t tick  # of its first step
    const double* ghi
    double buffer[MOST_STEPS]


cdef struct Block:
    Steps sun
    Dial dial
    Crossing crossings[2]
    int step
    bint skips_night  # where GHI is 0 in it, and the steps are short enough for that to pay
    bint split_checks  # its GHI is examined only if the split sees something odd
    bint opens_stretch
    int first  # hour of the stretch
    int hours
    int next  # where the next block starts, before it is trimmed
    int count  # steps
    int64_t tick
    const double* ghi
    # The hours of a stretch of finer steps:
    double means[HOURS]
    double known[HOURS]


cdef void start_walk(const Task* task, int per_hour, Findings* findings, Walk* walk) noexcept nogil:
    walk.run = start_run(task, findings)
    walk.fringes[0] = walk.fringes[1] = Fringe(0, 0)
    walk.edges = Edges(0, 0, 0)
    walk.per_hour = per_hour
    walk.done = walk.first = walk.count = walk.days.count = 0
    locate(task.place, &walk.site)


cdef bint walk_on(Walk* walk) noexcept nogil:
    """Read the next stretch. After the last, judge the site and the clock, and return False."""
    cdef const Task* task = walk.run.task
    cdef int n = walk.per_hour
    walk.done += walk.count
    walk.first += walk.count
    if walk.done == task.days or halted(&walk.run):
        walk.run.findings.doubts |= judge_site(NULL, task.place) | judge_clock(walk.fringes[0], walk.fringes[1])
        walk.run.findings.doubts |= judge_edges(walk.edges)
        return False
    if walk.first == walk.days.count:
        walk.first = 0
        light_days(
            &walk.site, task.calendar, task.first_day - task.calendar.first_day + walk.done,
            <int>min(task.days - walk.done, BLOCK), &walk.days,
        )
        find_twilight(&walk.days, False, &walk.twilight)
        weigh_light(task, &walk.days, n, walk.run.findings)
    walk.count = min(walk.days.count - walk.first, <int>MOST_STEPS // (24 * n), <int>WEEK)
    walk.tick = 24 * n * (task.first_day + walk.done)
    walk.ghi = read_rows(&walk.run, GHI, HOUR if n == 1 else FINER, walk.tick, 0, 24 * n * walk.count, walk.buffer)
    return True


cdef void check_stretch_of_hours(const Walk* walk, Hours* sky) noexcept nogil:
    light_hours(&walk.days, &walk.twilight, walk.first, walk.count, sky)
    check_ghi(&walk.run, walk.tick, 24 * walk.count, walk.ghi, sky.top)


cdef inline void watch_clock(Walk* walk, const double* hours) noexcept nogil:
    add_fringes(&walk.days, &walk.twilight, walk.first, walk.count, hours, walk.fringes)


cdef void start_blocks(const Walk* walk, bint skips_night, Block* block) noexcept nogil:
    cdef const Column* columns = &walk.run.task.weather.columns[0]
    cdef bint is_split = columns[<int>DNI].step == columns[<int>DHI].step == ABSENT
    lay_dial(&walk.site, walk.per_hour, 0, 24, &block.dial)
    block.step = HOUR if walk.per_hour == 1 else FINER
    block.skips_night = skips_night and 48 * walk.per_hour > <int>STEPS
    block.split_checks = block.step == HOUR and is_split and not walk.run.findings.blank
    block.next = 0


cdef inline int hours_in_block(int per_hour) noexcept nogil:
    """Whole days, or an even part of one."""
    cdef int hours = <int>STEPS // per_hour
    while hours % 24 and 24 % hours:
        hours -= 1
    return hours


cdef void check_block(const Run* run, const Block* block) noexcept nogil:
    cdef double top[STEPS]
    cdef uint64_t signs = 0
    cdef Py_ssize_t i
    for i in range(block.count):
        signs |= bits(block.ghi[i]) | bits(top_at(&block.sun, i) + GHI_SLACK - block.ghi[i])
    if signs >> 63:
        for i in range(block.count):
            top[i] = top_at(&block.sun, i)
        check_range(run, GHI, block.step, block.tick, block.count, block.ghi)
        check_ceiling(
            run, GHI, ABOVE_ATMOSPHERE, block.step, block.tick, block.count, block.ghi, top, GHI_OVER_TOP, GHI_SLACK
        )


cdef inline bint all_zero(const double* values, int count) noexcept nogil:
    cdef uint64_t any_bits = 0
    cdef int i
    for i in range(count):
        any_bits |= bits(values[i])
    return any_bits == 0


cdef void trim_night(const Walk* walk, Block* block) noexcept nogil:
    """Narrow a block within one day to its lit hours, in whole vectors. It may be left with none."""
    cdef int n = walk.per_hour, day = walk.first + block.first // 24, midnight = block.first - block.first % 24
    cdef int first = block.first, stop = block.first + block.hours, even = 1 if n % 4 == 0 else 4 if n % 2 else 2
    cdef int dawn = min(max(midnight + walk.twilight.dawn.hour[day] // even * even, first), stop)
    cdef int dusk = max(min(midnight + (walk.twilight.dusk.hour[day] + even) // even * even, stop), dawn)
    if not lit_within(&walk.twilight, day, 1, 0, 24) or walk.days.sunset[day] > 3:
        return
    if all_zero(walk.ghi + first * n, (dawn - first) * n) and all_zero(walk.ghi + dusk * n, (stop - dusk) * n):
        block.first, block.hours = dawn, dusk - dawn


cdef void open_block(const Walk* walk, int first, Block* block) noexcept nogil:
    """Light and check the block that starts at an hour of the stretch."""
    cdef int day, n = walk.per_hour
    block.first, block.hours = first, min(hours_in_block(n), 24 * walk.count - first)
    block.next = first + block.hours
    if block.skips_night:
        trim_night(walk, block)
    first = block.first
    block.count, block.tick, block.ghi = block.hours * n, walk.tick + first * n, walk.ghi + first * n
    if n == 1:  # constant bounds let the compiler unroll this case
        for day in range(walk.count):
            light_steps(&block.dial, &walk.days, block.crossings, walk.first + day, 0, 24, 24 * day, &block.sun)
    else:
        for day in range((block.hours + 23) // 24):
            light_steps(
                &block.dial, &walk.days, block.crossings, walk.first + first // 24 + day, first % 24 * n,
                min(block.hours, 24) * n, 24 * n * day, &block.sun,
            )
    if not block.split_checks:
        check_block(&walk.run, block)


cdef void open_stretch(Walk* walk, Block* block) noexcept nogil:
    cdef int day, hour = 0, n = walk.per_hour
    if walk.first == 0:
        find_crossings(&walk.days, n, block.crossings)
    while walk.run.findings.blank and hour < 24 * walk.count:  # what is impossible must not reach an hour's mean
        open_block(walk, hour, block)
        hour = block.next
    if n == 1:
        watch_clock(walk, walk.ghi)
        return
    average_steps(&block.dial, &walk.days, walk.first, walk.count, walk.ghi, block.known, block.means)
    watch_clock(walk, block.means)
    for day in range(walk.count if n <= 12 else 0):  # a minute or two is no shift to speak of
        add_edges(&walk.days, &walk.twilight, walk.first + day, n, walk.ghi + 24 * n * day, &walk.edges)


cdef bint next_block(Walk* walk, Block* block) noexcept nogil:
    """Move to the next block that has any steps. Those that were skipped are dark."""
    block.hours, block.opens_stretch = 0, False
    while block.hours == 0:
        if block.next == 24 * walk.count:
            if not walk_on(walk):
                return False
            open_stretch(walk, block)
            block.next, block.opens_stretch = 0, True
        open_block(walk, block.next, block)
    return True


cdef inline Py_ssize_t steps_before(const Walk* walk, const Block* block) noexcept nogil:
    return (24 * walk.done + block.first) * walk.per_hour


cdef inline double highest_at(const Walk* walk, const Block* block, int input, int i) noexcept nogil:
    """Instruments disagree, so the parts have the same allowance as GHI has."""
    if input == DHI:
        return GHI_OVER_TOP * known_or(block.ghi[i], top_at(&block.sun, i)) + GHI_SLACK
    if input == DNI:
        return walk.days.calendar.normal[walk.first + (block.first + i // walk.per_hour) // 24] + GHI_SLACK
    return 180 if input == SURFACE_TILT else 360 if input == SURFACE_AZIMUTH else 1


cdef inline const double* read_beside(const Walk* walk, const Block* block, int input, double* buffer) noexcept nogil:
    """Return DNI, DHI, the albedo or an angle at the block's steps, checked. The buffer has room for a vector more."""
    cdef const Run* run = &walk.run
    cdef const Column* column = &run.task.weather.columns[input]
    cdef const double* values = buffer
    cdef double hours[HOURS]
    cdef double high = highest_at(walk, block, input, 0) - 5 * (input == DNI)  # a week moves it by less
    cdef uint64_t signs = 0
    cdef int i, n = walk.per_hour
    if column.step == block.step or n == 1:
        values = read_rows(run, input, block.step, block.tick, 0, block.count, buffer)
    else:
        convert_rows(run, input, HOUR, block.tick // n, block.hours, hours)
        repeat_hours(hours, n, block.hours, buffer)
    for i in range(block.count):
        signs |= bits(values[i]) | bits((highest_at(walk, block, DHI, i) if input == DHI else high) - values[i])
    for i in range(block.count if signs >> 63 else 0):
        high = highest_at(walk, block, input, i)
        if values[i] < 0 or values[i] > high:
            report(run, input, OUT_OF_RANGE, block.step, block.tick + i, values + i, high)
    return values

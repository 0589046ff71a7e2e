# Disaggregation of a site's series of GHI into finer steps, and its decomposition.
#
# Uses finer.pxi, split.pxi, walk.pxi, engine/layout.pxd, engine/output.pxi, engine/rows.pxi, engine/run.pxi,
# maths/single.pxi, maths/vector_math.pxi, steps/clouds.pxi, steps/minutes.pxi, steps/random.pxi, steps/sun.pxi,
# sun/hours.pxi.

cdef inline double neighbouring_hour(const Run* run, int64_t tick, double top) noexcept nogil:
    """An impossible value is reported with its own block."""
    cdef double ghi = value_at(&run.task.weather.columns[<int>GHI], tick)
    return ghi if 0 <= ghi <= GHI_OVER_TOP * top + GHI_SLACK else NAN


cdef void fit_stretch(const Walk* walk, int per_hour, const Hours* sky, Curves* curves) noexcept nogil:
    cdef double before[WEEK]
    cdef double following[WEEK]
    cdef int day
    for day in range(walk.count):
        if sky.top[24 * day] > 0:
            before[day] = neighbouring_hour(&walk.run, walk.tick + 24 * day - 1, sky.top[24 * day + 23])
            following[day] = neighbouring_hour(&walk.run, walk.tick + 24 * day + 24, sky.top[24 * day])
    fit_curves(per_hour, &walk.days, &walk.twilight, walk.first, walk.count, sky, walk.ghi, before, following, curves)


cdef void average_minutes(const double* minutes, int per_hour, Output steps) noexcept nogil:
    cdef double sums[MOST_STEPS]
    cdef int length = 60 // per_hour
    sum_steps(minutes, length, 24 * per_hour, sums)
    deliver_scaled(sums, 1.0 / length, 24 * per_hour, steps)


cdef void subhourly(const Plan* plan, const Task* task, Output ghi, Findings* findings) noexcept nogil:
    """Clouds pass minute by minute, so that longer steps are the means of the same weather."""
    cdef int day, per_hour = plan.per_hour, drawn = 60 if plan.seeded else per_hour
    cdef uint64_t stream = stream_for(plan.seed, task.place, 3)
    cdef Walk walk
    cdef Dial dial
    cdef Hours sky
    cdef Curves curves
    cdef double minutes[MOST_STEPS]
    cdef Output finest
    start_walk(task, 1, findings, &walk)
    lay_dial(&walk.site, drawn, 0, 24, &dial)
    while walk_on(&walk):
        check_stretch_of_hours(&walk, &sky)
        watch_clock(&walk, walk.ghi)
        fit_stretch(&walk, drawn, &sky, &curves)
        for day in range(walk.count):
            finest = ghi if drawn == per_hour else doubles(minutes)
            refine_day(&dial, &walk.days, walk.first, day, &sky, &curves, walk.ghi, finest)
            if plan.seeded:
                pass_clouds(stream, &dial, &walk.days, walk.first, day, &sky, &curves, walk.ghi, finest)
            if drawn != per_hour:
                average_minutes(minutes, per_hour, ghi)
            ghi = after(ghi, 24 * per_hour)


cdef void split(int method, const Task* task, Output dni, Output dhi, Findings* findings) noexcept nogil:
    """Hours need no direction of the sun, and are examined only if the split has seen something odd."""
    cdef Walk walk
    cdef Hours sky
    start_walk(task, 1, findings, &walk)
    while walk_on(&walk):
        if findings.blank:
            check_stretch_of_hours(&walk, &sky)
        if split_days(method, &walk.days, &walk.twilight, walk.first, walk.count, walk.ghi, dni, dhi):
            check_stretch_of_hours(&walk, &sky)
        watch_clock(&walk, walk.ghi)
        dni, dhi = after(dni, 24 * walk.count), after(dhi, 24 * walk.count)


cdef void split_block(
    int method, const Walk* walk, const Block* block, SplitHours* hours, Output dni, Output dhi
) noexcept nogil:
    """`hours` is kept from one block of a stretch to the next."""
    if block.step == HOUR:
        if split_days(method, &walk.days, &walk.twilight, walk.first, walk.count, block.ghi, dni, dhi):
            check_block(&walk.run, block)
        return
    if block.opens_stretch:
        split_hours(
            method, &block.dial, &walk.days, &walk.twilight, walk.first, walk.count, block.means, block.known, hours
        )
    if dni.single:
        split_steps_of_hours(
            hours, block.first, block.hours, walk.per_hour, walk.site.pressure, &block.sun, block.ghi,
            <Out32>dni.data, <Out32>dhi.data,
        )
    else:
        split_steps_of_hours(
            hours, block.first, block.hours, walk.per_hour, walk.site.pressure, &block.sun, block.ghi,
            <Out>dni.data, <Out>dhi.data,
        )


cdef void split_finer(
    int method, int per_hour, const Task* task, Output dni, Output dhi, Findings* findings
) noexcept nogil:
    cdef Walk walk
    cdef Block block
    cdef SplitHours hours
    cdef Py_ssize_t at, written = 0
    start_walk(task, per_hour, findings, &walk)
    start_blocks(&walk, True, &block)
    while next_block(&walk, &block):
        at = steps_before(&walk, &block)
        deliver_zeros(at - written, after(dni, written))
        deliver_zeros(at - written, after(dhi, written))
        split_block(method, &walk, &block, &hours, after(dni, at), after(dhi, at))
        written = at + block.count
    deliver_zeros(24 * per_hour * task.days - written, after(dni, written))
    deliver_zeros(24 * per_hour * task.days - written, after(dhi, written))


cdef void split_steps(
    int method, int per_hour, const Task* task, Output dni, Output dhi, Findings* findings
) noexcept nogil:
    if per_hour == 1:
        split(method, task, dni, dhi, findings)
    else:
        split_finer(method, per_hour, task, dni, dhi, findings)

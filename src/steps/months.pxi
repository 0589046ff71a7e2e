# Disaggregation of twelve monthly means into a year of days.
#
# Uses scatter.pxi, totals.pxi, engine/layout.pxd, engine/ticks.pxd, maths/arrays.pxi, maths/vector_math.pxi,
# sun/daylight.pxi.

cdef enum:
    SMOOTHING_ROUNDS = 12


# A year's days by month, and what they are offered above the atmosphere.
cdef struct Months:
    int64_t first_day
    int start[13]
    double top[366]
    double length[366]  # hours
    double mean_top[12]


cdef inline int days_in(const Months* months, int month) noexcept nogil:
    return months.start[month + 1] - months.start[month]


cdef void light_months(const Calendar* year, const Place* place, Months* months) noexcept nogil:
    cdef int64_t january = month_of(year.first_day)
    cdef int month, count
    months.first_day = year.first_day
    daylight(year, place, months.length, months.top)
    for month in range(13):
        months.start[month] = <int>(month_start(january + month) - year.first_day)
    for month in range(12):
        count = days_in(months, month)
        months.mean_top[month] = sum_of(&months.top[months.start[month]], count) / count


cdef inline double toward(const double* nodes, int month, int neighbour) noexcept nogil:
    """Return how much clearer a month's border is than its middle."""
    return 0.5 * (known_or(nodes[neighbour], nodes[month]) - nodes[month])


cdef void bend_month(
    const double* nodes, int month, int count, const double* top, Out totals
) noexcept nogil:
    """Draw clearness in straight lines from the month's middle to its borders, where it meets its neighbours'."""
    cdef double middle = nodes[month]
    cdef double opening = toward(nodes, month, (month + 11) % 12)
    cdef double closing = toward(nodes, month, (month + 1) % 12)
    cdef double position  # -1 at the month's start, 1 at its end
    cdef int i
    for i in range(count):
        position = (2 * i + 1) * (1.0 / count) - 1
        totals[i] = top[i] * (middle + fabs(position) * select(position < 0, opening, closing))


cdef void find_nodes(const Months* months, const double* clearness, double* nodes) noexcept nogil:
    """Find the clearness at each month's middle that gives the month its mean, which is linear in the nodes."""
    cdef double opening[12]
    cdef double closing[12]
    cdef double wanted[12]
    cdef double weighted[31]
    cdef const double* top
    cdef double share, node, last
    cdef int month, count, i, _round
    for month in range(12):
        top = &months.top[months.start[month]]
        count = months.start[month + 1] - months.start[month]
        for i in range(count):
            weighted[i] = top[i] * fabs((2 * i + 1) * (1.0 / count) - 1)
        # An unknown month has no say, and is 0 until the end, so that the rounds need no test for it.
        share = 0.5 / sum_of(top, count) + 0 * clearness[month]
        opening[month] = known_or(share * sum_of(weighted, count // 2) + 0 * clearness[(month + 11) % 12], 0)
        closing[month] = known_or(
            share * sum_of(&weighted[count // 2], count - count // 2) + 0 * clearness[(month + 1) % 12], 0
        )
        nodes[month] = wanted[month] = known_or(clearness[month], 0)
    last = nodes[11]
    for _round in range(SMOOTHING_ROUNDS):
        for month in range(12):  # only the last step of each waits for the month before
            node = wanted[month] + opening[month] * nodes[month]
            node -= closing[month] * (nodes[month + 1 if month < 11 else 0] - nodes[month])
            nodes[month] = last = clamp(node - opening[month] * last, 0, 1)
    for month in range(12):
        nodes[month] = select(clearness[month] == clearness[month], nodes[month], NAN)


cdef void days_of_year(
    const Plan* plan, const Calendar* year, const Place* place, const double* means, double* totals
) noexcept nogil:
    """Lay a continuous curve of clearness through the year, so that each month keeps its mean."""
    cdef Months months
    cdef double clearness[12]
    cdef double nodes[12]
    cdef double offered
    cdef int month, count, i, start
    light_months(year, place, &months)
    for month in range(12):
        start, count = months.start[month], months.start[month + 1] - months.start[month]
        offered = sum_of(&months.top[start], count)
        clearness[month] = means[month] * count / offered if offered > 0 else NAN
    find_nodes(&months, clearness, nodes)
    for month in range(12):
        start, count = months.start[month], months.start[month + 1] - months.start[month]
        bend_month(nodes, month, count, &months.top[start], totals + start)
        if plan.seeded:
            draw_days(plan, place, year.first_day + start, count, clearness[month], totals + start)
        for i in range(start, start + count):
            totals[i] = select(months.top[i] > 0, totals[i], 0)
        conserve(totals + start, &months.top[start], count, means[month] * count, plan.clip)


cdef void scale_to_months(
    const Calendar* year, const Place* place, const double* means, bint clip, double* totals
) noexcept nogil:
    """Scale each month's days to its known mean. None passes a clear sky, unless the mean itself does.

    A missing day stays missing, and is taken to have had the month's clearness: a few days are then hardly scaled.
    """
    cdef Months months
    cdef double known[31]
    cdef double ceiling[31]
    cdef const double* top
    cdef double* days
    cdef double wanted, clearness, present, unknown
    cdef int month, count, i
    light_months(year, place, &months)
    for month in range(12):
        top, days = &months.top[months.start[month]], totals + months.start[month]
        count = months.start[month + 1] - months.start[month]
        wanted = means[month] * count
        clearness = wanted / at_least(sum_of(top, count), 1e-100)
        for i in range(count):
            known[i] = at_least(known_or(days[i], 0), 0)
            ceiling[i] = select(days[i] == days[i], top[i], 0)
        present = sum_of(known, count)
        unknown = clearness * (sum_of(top, count) - sum_of(ceiling, count))
        if unknown > 0:
            wanted *= present / (present + unknown)
        for i in range(count):
            ceiling[i] *= clamp(known_or(clearness, 1), 0.85, 1)
        conserve(known, ceiling, count, wanted, clip)
        for i in range(count):
            days[i] = select(days[i] == days[i], known[i], NAN)

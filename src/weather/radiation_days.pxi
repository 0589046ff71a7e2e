# Stochastic generation of days, as the "worldwide" scatter: the clearness index varies between a floor and a clear sky,
# and a month keeps its total.
#
# Uses climate.pxi, means.pxi, waves.pxi, engine/layout.pxd, maths/arrays.pxi, maths/vector_math.pxi, steps/months.pxi.

cdef inline void draw_months_of_clearness(
    const Plan* plan, const Place* place, const Months* months, Out anomalies
) noexcept nogil:
    draw_months(
        plan, place, MONTHS_OF_CLEARNESS, CLEARNESS_DISTANCE, months, generator_of(plan)[<int>ROW_YEAR_SHARE], anomalies
    )


cdef void vary_between_years(
    const Plan* plan, const Place* place, const Months* months, double* clearness
) noexcept nogil:
    """Turn long-term means into one year's. The spread leaves room for any anomaly, so that no bound adds a bias."""
    cdef Climate climate
    cdef double spread[12]
    cdef double anomalies[12]
    cdef int month
    describe_radiation(plan, place, months, clearness, &climate)
    positive_parameter(&climate, ROW_MONTH_SPREAD, TERMS_OF_RADIATION, spread)
    draw_months_of_clearness(plan, place, months, anomalies)
    for month in range(12):
        clearness[month] += anomalies[month] * at_most(
            at_most(spread[month], 0.3) * clearness[month], at_least(0.87 - clearness[month], 0) / 3
        )


cdef void draw_worldwide_days(
    const Plan* plan, const Calendar* year, const Place* place, const double* means, double* totals
) noexcept nogil:
    cdef Months months
    cdef Climate climate
    cdef double clearness[12]
    cdef double ceiling[12]
    cdef double floor[12]
    cdef double spread[12]
    cdef double persistence[12]
    cdef double anomalies[366]
    cdef double mean, belt = in_dust_belt(place)
    cdef int month, day
    light_months(year, place, &months)
    for month in range(12):
        mean = select(months.mean_top[month] > 0, means[month] / months.mean_top[month], NAN)
        clearness[month] = at_most(mean, 1 if plan.clip else INFINITY)
    if plan.interannual:
        vary_between_years(plan, place, &months, clearness)
    describe_radiation(plan, place, &months, clearness, &climate)
    share_parameter(&climate, ROW_DAY_CEILING, TERMS_OF_RADIATION, ceiling)
    share_parameter(&climate, ROW_DAY_FLOOR, TERMS_OF_RADIATION, floor)
    positive_parameter(&climate, ROW_DAY_SPREAD, TERMS_OF_RADIATION, spread)
    share_parameter(&climate, ROW_DAY_PERSISTENCE, TERMS_OF_RADIATION, persistence)
    draw_persistent_days(plan, place, DAYS_OF_CLEARNESS, CLEARNESS_DISTANCE, &months, persistence, anomalies)
    for month in range(12):
        floor[month] *= clearness[month]
        spread[month] *= 1 - DAYS_CALMED_BY_DUST * dimmed_by_dust(belt, known_or(clearness[month], 0))
        ceiling[month] = clearness[month] + ceiling[month] * (0.9 - clearness[month])
        for day in range(months.start[month], months.start[month + 1]):
            anomalies[day] *= spread[month]
    vary_days(&months, clearness, floor, ceiling, anomalies, months.top, totals)
    for month in range(12):
        if not 0 < clearness[month] < 0.9:  # the days have no room to vary
            fill(clearness[month], days_in(&months, month), totals + months.start[month])
    for day in range(months.start[12]):
        totals[day] = select(months.top[day] > 0, totals[day] * months.top[day], 0)

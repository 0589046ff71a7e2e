# A year's days of temperature and humidity. What was given by the day is kept. What was given by the month follows the
# days' clearness, and with a seed a persistent series of its own too, and keeps the month's mean.
#
# Uses climate.pxi, means.pxi, radiation_days.pxi, vapor.pxi, waves.pxi, engine/layout.pxd, engine/rows.pxi,
# maths/arrays.pxi, maths/vector_math.pxi, steps/months.pxi.

cdef enum:
    AIR_ROWS = 368  # a year, from row 1 on, with a day on either side


# One quantity through a year. Its days are unset until they are read or drawn.
cdef struct Course:
    double days[AIR_ROWS]
    double means[12]
    int step  # that it was given at: MONTH, ABSENT, or else DAY


cdef struct Air:
    Course high
    Course low
    Course mean
    Course humidity  # in the plan's measure
    double fraction[AIR_ROWS]  # about the day's relative humidity, from 0 to 1
    double middle[AIR_ROWS]  # about its mean temperature
    double tracking[12]  # how closely the vapour follows saturation through a day


# What one quantity's days hand to the next. Departures are from a smooth curve, in units of about their usual size.
cdef struct Drawing:
    const Plan* plan
    const Place* place
    const Months* months
    Climate climate
    double clearness[366]  # departures
    double warmth[366]  # departures
    double width[366]  # departures of the daily range
    double daily_range[AIR_ROWS]
    # Monthly means:
    double middle[12]  # between the extremes
    double ranges[12]
    double lean[12]  # how far the mean temperature lies above the middle, as a share of the range
    double fractions[12]


cdef void depart(
    const Months* months, const double* days, const double* means, double scale, Out departures
) noexcept nogil:
    cdef int day
    draw_curve(months, means, departures)
    for day in range(months.start[12]):
        departures[day] = known_or((days[day] - departures[day]) * scale, 0)


cdef void describe_clearness(const double* totals, Drawing* drawing) noexcept nogil:
    cdef const Months* months = drawing.months
    cdef double clearness[366]
    cdef double offered[366]
    cdef double means[12]
    cdef double offers[12]
    cdef int month, day
    for day in range(months.start[12]):
        offered[day] = months.top[day] + 0 * totals[day]
        clearness[day] = at_most(totals[day] / at_least(months.top[day], 1e-100), 1)
    monthly_means(months, totals, means)
    monthly_means(months, offered, offers)
    for month in range(12):
        means[month] = select(offers[month] > 0, at_most(means[month] / offers[month], 1), NAN)
    describe_radiation(drawing.plan, drawing.place, months, means, &drawing.climate)
    depart(months, clearness, means, 1 / 0.15, drawing.clearness)
    for day in range(months.start[12]):  # the clearness of a polar twilight tells nothing
        drawing.clearness[day] *= at_most(months.top[day] * (1.0 / 3), 1)


cdef void describe_months(const Air* air, Drawing* drawing) noexcept nogil:
    """Complete the monthly means, and the climate's terms. A range or a humidity that is absent is estimated."""
    cdef Climate* climate = &drawing.climate
    cdef double* range_terms = climate.terms[<int>TERM_RANGE]
    cdef double* humidity_terms = climate.terms[<int>TERM_HUMIDITY]
    cdef bint has_extremes = air.high.step != ABSENT
    cdef double changeability[12]
    cdef double high, low
    cdef int month
    for month in range(12):
        high, low = air.high.means[month], air.low.means[month]
        drawing.middle[month] = 0.5 * (high + low) if has_extremes else air.mean.means[month]
        drawing.ranges[month] = high - low if has_extremes else 12  # a usual one, until it is estimated
        range_terms[month] = range_term(high - low)
    describe_temperature(drawing.months, drawing.middle, climate)
    as_fractions(drawing.plan.measure, air.humidity.means, drawing.middle, drawing.ranges, 12, drawing.fractions)
    for month in range(12):
        humidity_terms[month] = humidity_term(drawing.fractions[month])
    if air.humidity.step == ABSENT:
        estimate_term(climate, ROW_HUMIDITY_NETWORK, range_terms, drawing.fractions)
        for month in range(12):
            drawing.fractions[month] = clamp(0.2 * drawing.fractions[month] + 0.7, 0.1, 0.97)
    if not has_extremes:
        estimate_term(climate, ROW_RANGE_NETWORK, humidity_terms, drawing.ranges)
        for month in range(12):
            drawing.ranges[month] = clamp(5 * drawing.ranges[month] + 10, 2, 22)
            drawing.middle[month] -= USUAL_LEAN * drawing.ranges[month]
    for month in range(12):
        range_terms[month] = known_or(range_term(drawing.ranges[month]), 0)
        humidity_terms[month] = known_or(humidity_term(drawing.fractions[month]), 0)
        drawing.lean[month] = (air.mean.means[month] - drawing.middle[month]) / at_least(drawing.ranges[month], 1e-9)
    estimate_term(climate, ROW_CHANGEABILITY_NETWORK, range_terms, changeability)
    for month in range(12):
        climate.terms[<int>TERM_CHANGEABILITY][month] = clamp(changeability[month], -1.8, 1.1)


cdef void draw_anomalies_of_months(
    const Drawing* drawing, uint64_t purpose, double distance, int row_of_spread, int row_of_clearness,
    const double* clearness, Out anomalies,
) noexcept nogil:
    cdef double spread[12]
    cdef double by_clearness[12]
    cdef double year_share = drawing.climate.weights[<int>ROW_YEAR_SHARE + 1]
    cdef int month
    positive_parameter(&drawing.climate, row_of_spread, TERMS, spread)
    weigh_terms(&drawing.climate, row_of_clearness, TERMS, by_clearness)
    draw_months(drawing.plan, drawing.place, purpose, distance, drawing.months, year_share, anomalies)
    for month in range(12):
        anomalies[month] = (
            at_most(spread[month], WIDEST_MONTHS) * anomalies[month]
            + clamp(by_clearness[month], -WIDEST_MONTHS / 2, WIDEST_MONTHS / 2) * clearness[month]
        )


cdef void vary_air_between_years(Air* air, Drawing* drawing) noexcept nogil:
    """Turn long-term means into one year's. An estimated mean has followed this year's clearness already."""
    cdef double clearness[12]
    cdef double warmer[12]
    cdef double wider[12]
    cdef double moister[12]
    cdef double fraction, change, saturation
    cdef int month, measure = drawing.plan.measure
    draw_months_of_clearness(drawing.plan, drawing.place, drawing.months, clearness)
    draw_anomalies_of_months(
        drawing, MONTHS_OF_TEMPERATURE, TEMPERATURE_DISTANCE, ROW_MONTH_TEMPERATURE_SPREAD,
        ROW_MONTH_TEMPERATURE_BY_CLEARNESS, clearness, warmer,
    )
    draw_anomalies_of_months(
        drawing, MONTHS_OF_RANGE, CLEARNESS_DISTANCE, ROW_MONTH_RANGE_SPREAD, ROW_MONTH_RANGE_BY_CLEARNESS,
        ZEROS if air.high.step == ABSENT else clearness, wider,
    )
    draw_anomalies_of_months(
        drawing, MONTHS_OF_HUMIDITY, CLEARNESS_DISTANCE, ROW_MONTH_HUMIDITY_SPREAD, ROW_MONTH_HUMIDITY_BY_CLEARNESS,
        ZEROS if air.humidity.step == ABSENT else clearness, moister,
    )
    for month in range(12):
        fraction = clamp(drawing.fractions[month], 0, 1)
        change = clamp(moister[month], -0.95, 0.95)  # over fraction × (1 - fraction), so that it stays within bounds
        saturation = 1 + clamp(0.065 * warmer[month], -0.8, 0.8)
        drawing.middle[month] += warmer[month]
        drawing.ranges[month] *= 1 + clamp(wider[month], -0.7, 0.7)
        drawing.fractions[month] = fraction + change * fraction * (1 - fraction)
        if measure == TEMP_DEW:
            air.humidity.means[month] += warmer[month] + 15 * change * (1 - fraction)
        elif measure == VAPOR_PRESSURE:
            air.humidity.means[month] *= saturation * (1 + change * (1 - fraction))
        elif measure == VAPOR_DEFICIT:
            air.humidity.means[month] *= saturation * (1 - change * fraction)


cdef void draw_anomalies(
    const Drawing* drawing, uint64_t purpose, double distance, int row_of_persistence, Out anomalies
) noexcept nogil:
    cdef double persistence[12]
    share_parameter(&drawing.climate, row_of_persistence, TERMS, persistence)
    draw_persistent_days(drawing.plan, drawing.place, purpose, distance, drawing.months, persistence, anomalies)


cdef void scale_by_spread(const Drawing* drawing, int row, Out anomalies) noexcept nogil:
    cdef const Months* months = drawing.months
    cdef double spread[12]
    cdef int month, day
    positive_parameter(&drawing.climate, row, TERMS, spread)
    for month in range(12):
        for day in range(months.start[month], months.start[month + 1]):
            anomalies[day] *= spread[month]


cdef void add_departures(const Drawing* drawing, int row, const double* departures, Out anomalies) noexcept nogil:
    cdef const Months* months = drawing.months
    cdef double slope[12]
    cdef int month, day
    weigh_terms(&drawing.climate, row, TERMS, slope)
    for month in range(12):
        for day in range(months.start[month], months.start[month + 1]):
            anomalies[day] += slope[month] * departures[day]


cdef void draw_temperature(const Drawing* drawing, Out middle) noexcept nogil:
    """The curve makes up for each month's anomalies, so that no step shows where two months meet."""
    cdef const Months* months = drawing.months
    cdef double anomalies[366]
    cdef double skew[12]
    cdef double means[12]
    cdef double room
    cdef int month, day
    draw_anomalies(drawing, DAYS_OF_TEMPERATURE, TEMPERATURE_DISTANCE, ROW_TEMPERATURE_PERSISTENCE, anomalies)
    weigh_terms(&drawing.climate, ROW_TEMPERATURE_SKEW, TERMS, skew)
    for month in range(12 if drawing.plan.seeded else 0):
        for day in range(months.start[month], months.start[month + 1]):
            anomalies[day] += clamp(skew[month], -0.2, 0.2) * (anomalies[day] * anomalies[day] - 1)
    scale_by_spread(drawing, ROW_TEMPERATURE_SPREAD, anomalies)
    add_departures(drawing, ROW_TEMPERATURE_BY_CLEARNESS, drawing.clearness, anomalies)
    for month in range(12):  # the air of the coldest months has little room to cool further
        room = clamp((drawing.middle[month] + 50) / 30, 0.3, 1)
        for day in range(months.start[month], months.start[month + 1]):
            anomalies[day] = at_least(room * anomalies[day], anomalies[day])
    monthly_means(months, anomalies, means)
    for month in range(12):
        means[month] = drawing.middle[month] - means[month]
    draw_curve(months, means, middle)
    for day in range(months.start[12]):
        middle[day] += anomalies[day]
    shift_to_means(months, drawing.middle, middle)


cdef void draw_range(const double* middle, Drawing* drawing) noexcept nogil:
    """`middle` has a day on either side. Days are widened to meet their neighbours, as they must at midnight."""
    cdef const Months* months = drawing.months
    cdef double* days = &drawing.daily_range[1]
    cdef double anomalies[366]
    cdef double widest[12]
    cdef double gaps[AIR_ROWS]
    cdef int month, day
    draw_anomalies(drawing, DAYS_OF_RANGE, CLEARNESS_DISTANCE, ROW_RANGE_PERSISTENCE, anomalies)
    scale_by_spread(drawing, ROW_RANGE_SPREAD, anomalies)
    add_departures(drawing, ROW_RANGE_BY_CLEARNESS, drawing.clearness, anomalies)
    add_departures(drawing, ROW_RANGE_BY_TEMPERATURE, drawing.warmth, anomalies)
    for month in range(12):
        widest[month] = 8 + 1.5 * drawing.ranges[month]
    vary_days(months, drawing.ranges, ZEROS, widest, anomalies, NULL, days)
    drawing.daily_range[0], days[months.start[12]] = days[0], days[months.start[12] - 1]
    for day in range(months.start[12] + 1):
        gaps[day] = known_or(at_least(fabs(middle[day] - middle[day - 1]) - 0.5 * (days[day] + days[day - 1]), 0), 0)
    for day in range(months.start[12]):
        days[day] += at_least(gaps[day], gaps[day + 1]) + 0 * middle[day]
    scale_to_means(months, drawing.ranges, days)


cdef void make_temperatures(Air* air, Drawing* drawing) noexcept nogil:
    cdef const Months* months = drawing.months
    cdef double* middle = &air.middle[1]
    cdef double* daily_range = &drawing.daily_range[1]
    cdef double means[12]
    cdef int month, day, days = months.start[12]
    if air.high.step == DAY:
        for day in range(days + 2):
            air.middle[day] = 0.5 * (air.high.days[day] + air.low.days[day])
            drawing.daily_range[day] = air.high.days[day] - air.low.days[day]
    elif air.mean.step == DAY:
        memcpy(air.middle, air.mean.days, (days + 2) * sizeof(double))
    else:
        draw_temperature(drawing, middle)
        air.middle[0] = middle[days] = NAN
    monthly_means(months, middle, means)
    depart(months, middle, means, 1.0 / 3, drawing.warmth)
    if air.high.step != DAY:
        draw_range(middle, drawing)
        for month in range(12 if air.mean.step == DAY else 0):
            for day in range(months.start[month], months.start[month + 1]):
                middle[day] -= drawing.lean[month] * daily_range[day]
        for day in range(days + 2):
            air.high.days[day] = air.middle[day] + 0.5 * drawing.daily_range[day]
            air.low.days[day] = air.middle[day] - 0.5 * drawing.daily_range[day]
    for month in range(12 if air.mean.step == MONTH else 0):
        for day in range(months.start[month], months.start[month + 1]):
            air.mean.days[day + 1] = middle[day] + drawing.lean[month] * daily_range[day]


cdef void draw_humidity(Air* air, Drawing* drawing) noexcept nogil:
    cdef const Months* months = drawing.months
    cdef const double* daily_range = &drawing.daily_range[1]
    cdef double* days = &air.humidity.days[1]
    cdef double anomalies[366]
    cdef double saturated[12]
    cdef int month, day, measure = drawing.plan.measure
    depart(months, daily_range, drawing.ranges, 3, drawing.width)
    for month in range(12):
        drawing.fractions[month] = clamp(drawing.fractions[month], 0, 1)
        for day in range(months.start[month], months.start[month + 1]):
            drawing.width[day] *= known_or(1 / (drawing.ranges[month] + 1), 0)
    draw_anomalies(drawing, DAYS_OF_HUMIDITY, CLEARNESS_DISTANCE, ROW_HUMIDITY_PERSISTENCE, anomalies)
    scale_by_spread(drawing, ROW_HUMIDITY_SPREAD, anomalies)
    add_departures(drawing, ROW_HUMIDITY_BY_CLEARNESS, drawing.clearness, anomalies)
    add_departures(drawing, ROW_HUMIDITY_BY_TEMPERATURE, drawing.warmth, anomalies)
    add_departures(drawing, ROW_HUMIDITY_BY_RANGE, drawing.width, anomalies)
    fill(1, 12, saturated)
    vary_days(months, drawing.fractions, ZEROS, saturated, anomalies, NULL, &air.fraction[1])
    air.fraction[0] = air.fraction[months.start[12] + 1] = NAN
    from_fractions(measure, &air.fraction[1], &air.middle[1], daily_range, months.start[12], days)
    if measure == TEMP_DEW:
        shift_to_means(months, air.humidity.means, days)
    elif measure != HUMIDITY:
        scale_to_means(months, air.humidity.means, days)


cdef void make_days(Air* air, Drawing* drawing, bint with_humidity) noexcept nogil:
    """`drawing` has had its months described."""
    if drawing.plan.interannual:
        vary_air_between_years(air, drawing)
    make_temperatures(air, drawing)
    if not with_humidity:
        return
    share_parameter(&drawing.climate, ROW_VAPOR_TRACKING, TERMS, air.tracking)
    if air.humidity.step == DAY:
        as_fractions(
            drawing.plan.measure, air.humidity.days, air.middle, drawing.daily_range, drawing.months.start[12] + 2,
            air.fraction,
        )
    else:
        draw_humidity(air, drawing)

# Plausibility checks: series whose every value is possible, but which as a whole are in another unit or on another
# clock, and sites that do not go with their zone or their model. Records are kept across sites and steps, and
# `conclude` judges them at the end. A record that has cleared its series costs nothing more.
#
# Uses layout.pxd, plan.pxi, rows.pxi, run.pxi, maths/vector_math.pxi, sun/daylight.pxi.

cdef inline void set_record(Findings* findings, int record, double value) noexcept nogil:
    findings.records[record] = at_least(findings.records[record], value)


cdef void scan(const Column* column, int record, double shift, double enough, Findings* findings) noexcept nogil:
    cdef Py_ssize_t row
    cdef double value
    for row in range(1 if column.step == CONSTANT else column.rows):
        if findings.records[record] > enough:
            return
        value = value_at(column, column.first + row)
        set_record(findings, record, value + shift)
        if record == MOST_HUMIDITY and 0 < value < 1:
            findings.records[<int>HUMIDITY_HAS_FRACTIONS] = 1


cdef inline double most_hectopascals() noexcept nogil:
    """No vapour pressure in hPa or kPa passes this, and in Pa only polar air stays below it."""
    return 70


cdef inline double polar_kelvin() noexcept nogil:
    return 263.15


cdef inline double most_clearness_in_kwh() noexcept nogil:
    """The clearest sky, 0.86, over 3.6."""
    return 0.24


cdef inline double most_megajoules() noexcept nogil:
    """No hour in MJ/m² or kW/m² passes this, and in W/m² even a black day does."""
    return 5.5


cdef void weigh_units(const Weather* weather, unsigned columns, Findings* findings) noexcept nogil:
    if has(columns, HUMIDITY):
        scan(&weather.columns[<int>HUMIDITY], MOST_HUMIDITY, 0, 1, findings)
    if has(columns, VAPOR_PRESSURE):
        scan(&weather.columns[<int>VAPOR_PRESSURE], MOST_VAPOR, 0, most_hectopascals(), findings)
        if has(columns, source_of(weather, TEMP_MAX)):
            scan(&weather.columns[source_of(weather, TEMP_MAX)], MOST_KELVIN, 273.15, polar_kelvin(), findings)


cdef inline bint units_in_doubt(unsigned columns, const Findings* findings) noexcept nogil:
    """Return whether more values could still show one of these series to be in another unit."""
    if has(columns, HUMIDITY) and findings.records[<int>MOST_HUMIDITY] <= 1:
        return True
    return has(columns, VAPOR_PRESSURE) or has(columns, PRESSURE)


cdef void check_pressure(const Column* column, double elevation, Findings* findings) noexcept nogil:
    """Weather moves a high station's mean pressure by under 4%, and 500 m move it by 6%."""
    cdef double standard = 101325 * relative_pressure(elevation)
    cdef double value, total = 0, known = 0
    cdef Py_ssize_t row
    for row in range(min(column.rows, 1000)):
        value = value_at(column, column.first + row)
        if LOWEST[<int>PRESSURE] <= value <= HIGHEST[<int>PRESSURE]:
            total += value
            known += 1
    if elevation > 400 and total > 1.045 * standard * known and not findings.count:
        note_fault(findings, PRESSURE, AT_SEA_LEVEL, ABSENT, 0, total / known, standard)


cdef void tally(
    const double* values, const Days* days, double weight, int varies, Tally* so_far, Findings* findings
) noexcept nogil:
    """`varies` is a record, and the one after it is that of the radiation offered."""
    cdef int i
    for i in range(days.count):
        if values[i] == values[i] and days.top[i] > 2:
            set_record(findings, varies, so_far.offered > 0 and values[i] != so_far.last)
            so_far.offered += weight * days.top[i]
            so_far.last = values[i]
    set_record(findings, varies + 1, so_far.offered)


cdef void weigh_range(
    const double* high, const double* low, int count, double weight, Findings* findings
) noexcept nogil:
    """Even a small island's days swing by 2 °C. Daily means, or one hour's extremes, do not."""
    cdef Mean* spread = &findings.spread
    cdef int i
    for i in range(count):
        if high[i] - low[i] >= 0:
            spread.total += weight * (high[i] - low[i])
            spread.days += weight
        if spread.total > 4 * at_least(spread.days, 7):
            break
    if spread.total > 2 * at_least(spread.days, 7):
        findings.records[<int>WIDE_RANGE] = 1
    elif spread.days >= 7:
        findings.records[<int>NARROW_RANGE] = 1


cdef void weigh_warmth(
    const double* temp, int stride, const double* top, int count, double weight, Findings* findings
) noexcept nogil:
    """A winter in °F passes for °C, but is far warmer than its sun allows. The first month tells."""
    cdef Mean* excess = &findings.excess
    cdef int i = 0
    while i < count and excess.days < 28:
        if temp[stride * i] == temp[stride * i]:
            excess.total += weight * (temp[stride * i] - (12 + 1.05 * top[i]))  # no month's mean maximum reaches it
            excess.days += weight
        i += 1
    # A few days may be a heat wave.
    findings.doubts |= (excess.total > 12 * sqrt(excess.days)) << FAHRENHEIT
    findings.records[<int>WARMTH_JUDGED] = excess.days >= 28


cdef void weigh_days(const Stage* stage, const Days* days, const Rows* rows, Findings* findings) noexcept nogil:
    cdef double weight = 30 if stage.step == MONTH else 1
    cdef const double* values = rows.series[SUNSHINE]
    cdef const double* high = rows.series[TEMP_MAX]
    cdef int i = 0
    if high != NULL and not findings.records[<int>WARMTH_JUDGED]:
        weigh_warmth(high, 1, days.top, days.count, weight, findings)
    if high != NULL and rows.series[TEMP_MIN] != NULL and not findings.records[<int>WIDE_RANGE]:
        weigh_range(high, rows.series[TEMP_MIN], days.count, weight, findings)
    while values != NULL and i < days.count and findings.records[<int>MOST_SUNSHINE] <= 1:
        set_record(findings, MOST_SUNSHINE, values[i])
        i += 1
    if values != NULL and findings.records[<int>MOST_SUNSHINE] <= 1:
        tally(values, days, weight, SUNSHINE_VARIES, &findings.sunshine, findings)
    values, i = rows.series[DAILY_TOTAL], 0
    while values != NULL and i < days.count and findings.records[<int>MOST_CLEARNESS] <= most_clearness_in_kwh():
        set_record(findings, MOST_CLEARNESS, values[i] / at_least(days.top[i], 2))
        i += 1
    if values != NULL and findings.records[<int>MOST_CLEARNESS] <= most_clearness_in_kwh():
        tally(values, days, weight, TOTAL_VARIES, &findings.total, findings)


cdef void weigh_result(Output out, Py_ssize_t count, Findings* findings) noexcept nogil:
    cdef Py_ssize_t i = 0
    cdef double value
    while i < count and not findings.records[<int>ANY_LIGHT]:
        value = delivered(out, i)
        if value != 0:
            findings.records[<int>(ANY_LIGHT if value == value else ANY_GAP)] = 1
        i += 1


cdef inline bint is_far(const Home* home, const Place* place) noexcept nogil:
    cdef double east = (place.longitude - home.longitude) / 360
    east = 360 * fabs(east - nearest(east))
    return home.reach > 0 and (fabs(place.latitude - home.latitude) > home.reach or east > 60)


cdef inline bint is_round(double value, double slack) noexcept nogil:
    return fabs(value - nearest(value)) < slack


cdef inline bint was_converted(double degrees) noexcept nogil:
    """Return whether this is the radians of an angle with up to four decimals."""
    return fabs(degrees) < 6.3 and is_round(degrees * (180e4 / PI), 1e-7)


cdef unsigned judge_site(const Plan* plan, const Place* place) noexcept nogil:
    """Return the doubts about a site. Without a plan, the work is on hours and has no model."""
    # Western China's clocks, the furthest from the sun, are 3.1 hours ahead of it.
    cdef double lead = (place.utc_offset - place.longitude / 15) / 24
    cdef bint hours_matter = plan == NULL or plan.output_step == HOUR
    cdef bint zone_is_far = fabs(place.utc_offset) >= 1 and fabs(lead - nearest(lead)) > 3.25 / 24
    cdef bint in_radians = place.latitude != 0 and was_converted(place.latitude) and was_converted(place.longitude)
    return (
        in_radians << SITE_IN_RADIANS | (hours_matter and zone_is_far) << ZONE_FAR_FROM_LONGITUDE
        | (plan != NULL and is_far(&plan.main.model.home, place)) << FAR_FROM_REGION
    )


# The light around sunrise or sunset, summed over days: what was given, and what the sun offered.
cdef struct Fringe:
    double arrived
    double offered


cdef unsigned judge_clock(Fringe dawn, Fringe dusk) noexcept nogil:
    """On a right clock, both fringes have a clearness under 0.6. A shift darkens one and overfills the other."""
    cdef double morning = dawn.arrived / at_least(dawn.offered, 1)
    cdef double evening = dusk.arrived / at_least(dusk.offered, 1)
    cdef double offered = at_most(dawn.offered, dusk.offered)  # about 300 W/m² a week
    # A few weeks of misty mornings can look the same, so a short record must show it more plainly.
    cdef double full = 0.7 if offered > 3000 else 1
    cdef double contrast = 6 if offered > 3000 else 12
    if offered < 300:
        return 0
    return (
        (evening > at_least(full, contrast * morning)) << CLOCK_LATE
        | (morning > at_least(full, contrast * evening)) << CLOCK_EARLY
    )


cdef void merge(Findings* findings, const Findings* more) noexcept nogil:
    """Add a later site's or thread's findings."""
    cdef int record
    if more.count:
        if more.reason >= AT_SEA_LEVEL and findings.reason < AT_SEA_LEVEL:  # it cannot be blanked, so it comes first
            findings.count = 0
        note_fault(findings, more.input, more.reason, more.step, more.tick, more.value, more.limit)
        findings.count += more.count - 1
    findings.doubts |= more.doubts
    for record in range(<int>RECORDS):
        set_record(findings, record, more.records[record])


cdef void conclude(Findings* findings) noexcept nogil:
    """Judge the records. A wrong unit takes the place of any other fault, since it cannot be blanked."""
    cdef const double* records = findings.records
    cdef int input = -1
    cdef double most = 0
    # A month of summer or two of winter: no real record is that dull for so long.
    cdef bint dull = 0 < records[MOST_CLEARNESS] <= most_clearness_in_kwh() and records[TOTAL_OFFERED] > 1100
    if records[HUMIDITY_HAS_FRACTIONS] and records[MOST_HUMIDITY] <= 1:
        input, most = HUMIDITY, records[MOST_HUMIDITY]
    elif 0 < records[MOST_VAPOR] <= most_hectopascals() and not 0 < records[MOST_KELVIN] <= polar_kelvin():
        input, most = VAPOR_PRESSURE, records[MOST_VAPOR]
    elif dull and records[TOTAL_VARIES]:
        input, most = DAILY_TOTAL, records[MOST_CLEARNESS]
    if input >= 0 and (findings.blank or not findings.count):
        findings.count = 0
        note_fault(findings, input, OTHER_UNIT, ABSENT, 0, most, 0)
    findings.doubts |= (
        dull << TOTALS_IN_KWH
        | (records[MOST_SUNSHINE] <= 1 and records[SUNSHINE_VARIES] > 0 and records[SUNSHINE_OFFERED] > 3000)
        << SUNSHINE_AS_FRACTION
        | (records[ANY_GAP] > records[ANY_LIGHT]) << NOTHING_KNOWN
        | (records[NARROW_RANGE] > records[WIDE_RANGE]) << NO_DAILY_RANGE
        | (records[RAIN_IN_TRACES] > records[ANY_SHOWER]) << RAIN_IN_OTHER_UNIT
        | (records[RAIN_EVERY_DAY] > records[RAIN_COMES_AND_GOES]) << ALWAYS_WET
        | (records[RAIN_HOLDS] > records[RAIN_FALLS_BACK]) << RAIN_COUNTS_UP
        | (records[MOST_LIGHT] <= most_megajoules() and records[LIGHT_OFFERED] > 5) << LIGHT_IN_OTHER_UNIT
    )

# One site's sun over a whole calendar, worked out once for all the members that share it. A calendar that has it is
# for that site alone, and light_days, find_twilight and light_lanes then only copy.
# Uses daylight.pxi, hours.pxi and steps/abreast.pxi.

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


cdef inline void recall_column(const Calendar* calendar, int column, double* values) noexcept nogil:
    cdef const Sunlit* sunlit = calendar.sunlit
    memcpy(values, sunlit.columns + column * sunlit.rows + (calendar.first_day - sunlit.first_day), 8 * calendar.days)


cdef void recall_days(DaysOut days) noexcept nogil:
    recall_column(&days.calendar, 0, days.level)
    recall_column(&days.calendar, 1, days.swing)
    recall_column(&days.calendar, 2, days.cos_sunset)
    recall_column(&days.calendar, 3, days.sin_sunset)
    recall_column(&days.calendar, 4, days.sunset)
    recall_column(&days.calendar, 5, days.top)


cdef void recall_twilight(const Days* days, TwilightOut twilight) noexcept nogil:
    cdef const Sunlit* sunlit = days.calendar.sunlit
    cdef const int* hours = sunlit.hours + (days.calendar.first_day - sunlit.first_day)
    recall_column(&days.calendar, 6, twilight.dawn.lit)
    recall_column(&days.calendar, 7, twilight.dawn.sun)
    recall_column(&days.calendar, 8, twilight.dusk.lit)
    recall_column(&days.calendar, 9, twilight.dusk.sun)
    memcpy(twilight.dawn.hour, hours, days.count * sizeof(int))
    memcpy(twilight.dusk.hour, hours + sunlit.rows, days.count * sizeof(int))


cdef void recall_lanes(const Days* days, int first, AbreastOut block) noexcept nogil:
    """Lanes past the block's days hold later days, whose results nobody reads."""
    cdef const Sunlit* sunlit = days.calendar.sunlit
    cdef const float* lanes = sunlit.lanes + (days.calendar.first_day + first - sunlit.first_day)
    cdef Py_ssize_t hour
    for hour in range(block.start, block.stop):
        memcpy(&block.top[hour * <int>ABREAST], lanes + 2 * hour * sunlit.rows, 4 * <int>ABREAST)
        memcpy(&block.mass[hour * <int>ABREAST], lanes + (2 * hour + 1) * sunlit.rows, 4 * <int>ABREAST)

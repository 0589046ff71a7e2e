# Reading back one site's sun over a whole calendar, which light_calendar works out once for all the members that share
# it. A calendar that has it is for that site alone, and light_days, find_twilight and light_lanes then only copy.
#
# Uses daylight.pxi, hours.pxi, engine/layout.pxd.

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

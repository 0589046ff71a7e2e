# A stepper's anchor. It cannot see the rest of its day, so the eight weeks up to yesterday set each hour's level.
#
# Uses cursor.pxi, layout.pxd, equations/anchor.pxi, maths/arrays.pxi, maths/vector_math.pxi.

cdef void open_anchor(Anchor* anchor) noexcept nogil:
    cdef int i
    for i in range(3):
        fill(NAN, <int>ANCHOR_WEATHER, anchor.weather[i])
    memset(anchor.ledger, 0, sizeof(anchor.ledger))
    fill(NAN, 24, anchor.plain)
    anchor.ratio, anchor.trust = 1, 0


cdef inline double anchored_hour(
    Anchor* anchor, const double* c, const Cursor* cursor, int hour, double plain
) noexcept nogil:
    """The day's own weight goes to the weeks, so that totals come out as they do in a whole-year call."""
    cdef double weight = c[WEEKS_WEIGHT] + c[DAY_WEIGHT] * (1 - c[WEEKS_WEIGHT])
    cdef double clear = clear_sky(cursor.sky.sun[hour], cursor.days.calendar.normal[0], &cursor.site)
    anchor.plain[hour] = plain
    return at_most(plain * power(anchor.ratio, weight * anchor.trust), max(plain, clear))


cdef void close_day(State* state, const Cursor* cursor) noexcept nogil:
    """Enter the day that has just ended in the ledger."""
    cdef Anchor* anchor = &state.anchor
    cdef Ledger ledger = ledger_in(anchor.ledger, ANCHOR_DAYS)
    cdef int i, hour, today = <int>ANCHOR_WEATHER - 2  # tomorrow stays unknown
    cdef double* high = &anchor.weather[0][today]
    cdef double* low = &anchor.weather[1][today]
    cdef double* humidity = &anchor.weather[2][today]
    cdef int64_t midnight = 24 * state.day
    cdef double temp[24]
    cdef double by_day, by_cloud
    for i in range(3):
        memmove(anchor.weather[i], &anchor.weather[i][1], today * sizeof(double))
    memmove(anchor.ledger, &anchor.ledger[1], sizeof(anchor.ledger) - sizeof(double))  # each last row is written below
    for hour in range(24):
        temp[hour] = state.history[<int>TEMP_AIR][midnight + hour - state.first_tick]
        if midnight + hour < state.first_hour:
            temp[hour] = NAN
        if not cursor.sky.sun[hour] > 0:
            anchor.plain[hour] = 0
    digest_days(&cursor.site, temp, &state.history[<int>HUMIDITY][midnight - state.first_tick], 1, high, low, humidity)
    estimate_by_day(state.needs, &cursor.days, high, low, humidity, &by_day)
    enter_days(&cursor.days, &cursor.twilight, anchor.plain, &by_day, high, low, ledger, ANCHOR_DAYS - 1, &by_cloud)
    compare_weeks(ledger, cursor.days.top, 1, &anchor.ratio, &anchor.trust)

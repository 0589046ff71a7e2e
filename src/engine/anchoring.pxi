# An anchored model over a run of days. Each block of days hands the next the weeks that it looks back on.
#
# Uses blocks.pxi, checks.pxi, layout.pxd, output.pxi, plan.pxi, rows.pxi, run.pxi, ticks.pxd, equations/anchor.pxi,
# maths/arrays.pxi, sun/daylight.pxi, sun/ephemeris.pxi, sun/hours.pxi.

cdef enum:
    LEDGER_LEAD = ANCHOR_DAYS - 1
    LEDGER_ROWS = LEDGER_LEAD + BLOCK


cdef struct Anchoring:
    # The days' weather. A block's first day is the row MARGIN, and the day after its last is there too.
    double high[MARGIN + BLOCK + 1]
    double low[MARGIN + BLOCK + 1]
    double humidity[MARGIN + BLOCK + 1]
    double ledger[4 * LEDGER_ROWS]


cdef inline const double* hours_of_days(
    const Run* run, int input, int64_t first, int count, double* buffer
) noexcept nogil:
    """An impossible value is missing here. If it lies in the task's own days, the cloud model reports it."""
    cdef Findings unheard
    cdef Run quiet = Run(run.task, &unheard, INT64_MIN, INT64_MIN, INT64_MIN)
    cdef int64_t day = first - run.task.first_day
    if 0 <= day <= run.task.days - count and not run.findings.blank:
        return read_rows(run, input, HOUR, 24 * first, 0, 24 * count, buffer)
    unheard.blank = True
    convert_rows(run, input, HOUR, 24 * first, 24 * count, buffer)
    check_range(&quiet, input, HOUR, 24 * first, 24 * count, buffer)
    return buffer


cdef void read_days(
    const Run* run, const Stage* stage, const Site* site, int64_t first, int count, int row, Anchoring* kept
) noexcept nogil:
    cdef double buffers[2][HOURS]
    cdef const double* temp
    cdef const double* humidity = ZEROS
    cdef int week
    while count > 0:
        week = min(count, WEEK)
        temp = hours_of_days(run, TEMP_AIR, first, week, buffers[0])
        if has(stage.reads, HUMIDITY):
            humidity = hours_of_days(run, HUMIDITY, first, week, buffers[1])
        digest_days(site, temp, humidity, week, &kept.high[row], &kept.low[row], &kept.humidity[row])
        first, count, row = first + week, count - week, row + week


cdef void move_on(int count, Anchoring* kept) noexcept nogil:
    cdef size_t size = (<int>MARGIN + 1) * sizeof(double)
    cdef double* column
    cdef int i
    memmove(kept.high, &kept.high[count], size)
    memmove(kept.low, &kept.low[count], size)
    memmove(kept.humidity, &kept.humidity[count], size)
    for i in range(4):
        column = &kept.ledger[i * <int>LEDGER_ROWS]
        memmove(column, column + count, <int>LEDGER_LEAD * sizeof(double))


cdef void anchor_blocks(
    Run* run, const Stage* stage, bint clip, const Site* site, const Calendar* calendar, int64_t first, int64_t stop,
    Anchoring* kept, int output_step, Output out,
) noexcept nogil:
    """Without data in `out`, the days are only entered in the ledger."""
    cdef Ledger ledger = ledger_in(kept.ledger, LEDGER_ROWS)
    cdef const double* high = &kept.high[MARGIN]
    cdef const double* low = &kept.low[MARGIN]
    cdef Days days
    cdef Twilight twilight
    cdef double hours[24 * BLOCK]  # by cloud alone
    cdef double unsummed[24 * BLOCK]
    cdef double by_day[BLOCK]
    cdef double by_cloud[BLOCK]
    cdef int count
    while first < stop and not halted(run):
        count = days_in_block(stage, first, stop, BLOCK)
        light_days(site, calendar, first - calendar.first_day, count, &days)
        find_twilight(&days, False, &twilight)
        evaluate_hours(run, stage, clip, &days, &twilight, NULL, HOUR, doubles(hours))
        read_days(run, stage, site, first + 1, count, <int>MARGIN + 1, kept)
        estimate_by_day(stage.reads, &days, high, low, &kept.humidity[MARGIN], by_day)
        enter_days(&days, &twilight, hours, by_day, high, low, ledger, LEDGER_LEAD, by_cloud)
        if out.data != NULL:
            anchor_days(
                coefficients_for(stage, &days), &days, &twilight, ledger, by_cloud, hours,
                out if output_step == HOUR else doubles(unsummed),
            )
            if output_step == DAY:
                deliver_sums(unsummed, count, out)
            out = after(out, ticks_in(first, count, output_step))
        move_on(count, kept)
        first += count


cdef void run_anchored(
    Run* run, const Stage* stage, bint clip, const Site* site, int64_t first, int64_t stop, int output_step, Output out
) noexcept nogil:
    """Give the days from `first` to `stop`, or their hours. In the weeks before, an impossible value is missing."""
    cdef const Calendar* calendar = run.task.calendar
    cdef const Column* temp = &run.task.weather.columns[<int>TEMP_AIR]
    cdef int64_t start = min(max(first - <int>LEDGER_LEAD, day_of(temp.first, HOUR)), first)
    cdef int unknown = <int>min(max(day_of(temp.first, HOUR) - (start - <int>MARGIN), 0), <int>MARGIN)
    cdef double memory[CALENDAR_COLUMNS * LEDGER_LEAD]
    cdef Calendar earlier
    cdef Findings unheard
    cdef Run lead = Run(run.task, &unheard, 24 * start, INT64_MIN, INT64_MAX)
    cdef Anchoring kept
    memset(kept.ledger, 0, sizeof(kept.ledger))
    fill(NAN, unknown, kept.high)
    fill(NAN, unknown, kept.low)
    fill(NAN, unknown, kept.humidity)
    read_days(run, stage, site, start - <int>MARGIN + unknown, <int>MARGIN + 1 - unknown, unknown, &kept)
    if start < first:
        clear_findings(&unheard)
        unheard.blank = True
        lay_calendar(&earlier, start, <Py_ssize_t>(first - start), memory)
        fill_calendar(&earlier, calendar.geometry, calendar.solar_constant, site.place.utc_offset)
        anchor_blocks(&lead, stage, clip, site, &earlier, start, first, &kept, DAY, doubles(NULL))
    anchor_blocks(run, stage, clip, site, calendar, first, stop, &kept, output_step, out)

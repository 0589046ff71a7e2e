# The anchor. Networks mean different things by cloud, but a daily range of temperature means the same everywhere.
# So the worldwide daily networks set the level of the cloud model's hours, from the same hourly reports.
#
# The coefficients are those of cloud_hourly, and then the two weights below.
#
# Uses worldwide.pxi, worldwide_hourly.pxi, engine/layout.pxd, engine/output.pxi, engine/plan.pxi, engine/run.pxi,
# maths/arrays.pxi, maths/single.pxi, maths/vector_math.pxi, sun/daylight.pxi, sun/hours.pxi.

cdef enum:
    WEEKS_WEIGHT = 12  # an exponent on the ratio of the two models' totals over the last eight weeks
    DAY_WEIGHT = 13  # how far a day then moves towards the daily model's own estimate
    LONGEST_GAP = 3  # daytime hours without a reading, in a day that still counts


# What each day adds to the comparison, in W/m² summed over its hours. All are 0 on a day that does not count.
cdef struct Ledger:
    double* counted
    double* spread  # ΔT
    double* by_cloud
    double* by_day  # the daily model's total, for the same hours


cdef inline Ledger ledger_in(double* memory, int length) noexcept nogil:
    return Ledger(memory, memory + length, memory + 2 * length, memory + 3 * length)


cdef void digest_with_gaps(
    const Site* site, const double* temp, const double* humidity, double* high, double* low, double* mean_humidity
) noexcept nogil:
    """Bridge a day's gaps with straight lines, round the clock. Nights may be missing, but little of the daytime."""
    cdef int known[24]
    cdef int morning = <int>nearest(site.noon - 6) + 24
    cdef int i, hour, following, missed, count = 0
    cdef double most = -INFINITY, least = INFINITY, total = 0
    high[0] = low[0] = mean_humidity[0] = NAN
    for hour in range(24):
        if temp[hour] == temp[hour] and humidity[hour] == humidity[hour]:
            known[count] = hour
            count += 1
    for i in range(count):
        following = known[i + 1] if i + 1 < count else known[0] + 24
        missed = 0
        for hour in range(known[i] + 1, following):
            missed += (hour + 48 - morning) % 24 < 12
        if missed > LONGEST_GAP:
            return
        most, least = max(most, temp[known[i]]), min(least, temp[known[i]])
        total += 0.5 * (humidity[known[i]] + humidity[following % 24]) * (following - known[i])
    if count:
        high[0], low[0], mean_humidity[0] = most, least, total / 24


cdef inline double most_of_three(const double* x, int apart) noexcept nogil:
    return at_least(at_least(x[0], x[apart]), x[2 * apart])


cdef inline double least_of_three(const double* x, int apart) noexcept nogil:
    return at_most(at_most(x[0], x[apart]), x[2 * apart])


cdef void digest_days(
    const Site* site, const double* temp, const double* humidity, int count, Out high, Out low, Out mean_humidity
) noexcept nogil:
    """Turn up to a WEEK of hours into the daily networks' weather."""
    cdef double most[4 * WEEK]
    cdef double least[4 * WEEK]
    cdef double total[4 * WEEK]
    cdef Py_ssize_t day, i, at
    for day in range(count):
        for i in range(4):
            at = 24 * day + i
            most[4 * day + i] = at_least(most_of_three(temp + at, 4), most_of_three(temp + at + 12, 4))
            least[4 * day + i] = at_most(least_of_three(temp + at, 4), least_of_three(temp + at + 12, 4))
            total[4 * day + i] = sum_of_six(humidity + at) + 0 * sum_of_six(temp + at)  # NaN if either has a gap
    for day in range(count):
        high[day] = at_least(most_of_three(&most[4 * day], 1), most[4 * day + 3])
        low[day] = at_most(least_of_three(&least[4 * day], 1), least[4 * day + 3])
        mean_humidity[day] = sum_of_four(&total[4 * day]) * (1.0 / 24)
    for day in range(count):
        if mean_humidity[day] != mean_humidity[day]:
            digest_with_gaps(site, temp + 24 * day, humidity + 24 * day, high + day, low + day, mean_humidity + day)


cdef void estimate_by_day(
    unsigned needs, const Days* days, const double* high, const double* low, const double* humidity, Out totals
) noexcept nogil:
    """Give the daily network's totals in MJ/m². The series hold the neighbours that it reads."""
    cdef double[5] uncorrected = [0, 1, 0, 0, 0]
    cdef Rows rows
    rows.series[TEMP_MAX], rows.series[TEMP_MIN] = high, low
    rows.series[HUMIDITY], rows.series[CLOUD] = humidity, NULL
    if has(needs, HUMIDITY):
        worldwide_humidity(uncorrected, days, &rows, totals)
    else:
        worldwide(uncorrected, days, &rows, totals)


cdef inline double clear_sky(double sun, double normal, const Site* site) noexcept nogil:
    """The anchor brightens no hour beyond this."""
    cdef Hour hour
    hour.sun, hour.air = at_least(sun, 0), site.pressure * site.pressure
    hour.top = hour.sun * normal
    return 0.93 * through_air(hour)


cdef double known_part(
    const Days* days, const Twilight* twilight, int day, const double* hours, double* total
) noexcept nogil:
    """Sum the hours that have a value, and return their share of a clear day."""
    cdef double sun[24]
    cdef double lit[24]
    cdef double clear[24]
    cdef double known[24]
    cdef double values[24]
    cdef int hour
    raise_sun(days, twilight, day, 0, 24, sun, lit)
    for hour in range(24):
        clear[hour] = clear_sky(sun[hour], days.calendar.normal[day], days.site)
        values[hour] = known_or(hours[hour], 0)
        known[hour] = select(hours[hour] == hours[hour], clear[hour], 0)
    total[0] = sum_of_day(values)
    return sum_of_day(known) / at_least(sum_of_day(clear), 1e-100)


cdef inline void write_entries(
    const double* totals, const double* share, const double* sums, const double* high, const double* low, int count,
    Out counted, Out spread, Out by_cloud, Out by_day,
) noexcept nogil:
    cdef int day
    for day in range(count):
        counted[day] = select(totals[day] == totals[day], 1, 0)
        spread[day] = select(totals[day] == totals[day], high[day] - low[day], 0)
        by_cloud[day] = select(totals[day] == totals[day], sums[day], 0)
        by_day[day] = known_or(totals[day] * share[day] * (1 / 0.0036), 0)


cdef void enter_days(
    const Days* days, const Twilight* twilight, const double* hours, const double* by_day, const double* high,
    const double* low, Ledger ledger, int row, Out by_cloud,
) noexcept nogil:
    """Enter a block in the ledger from `row` on. `by_cloud` gets the sum of each day's known hours."""
    cdef double share[BLOCK]
    cdef int day
    sum_days(hours, days.count, by_cloud)
    fill(1, days.count, share)
    if has_gaps(by_cloud, days.count):
        for day in range(days.count):
            if by_cloud[day] != by_cloud[day]:
                share[day] = known_part(days, twilight, day, hours + 24 * day, by_cloud + day)
    write_entries(
        by_day, share, by_cloud, high, low, days.count,
        ledger.counted + row, ledger.spread + row, ledger.by_cloud + row, ledger.by_day + row,
    )


cdef inline void sum_eight_weeks(const double* values, int count, Out sums) noexcept nogil:
    cdef double halves[BLOCK + EARLIER + 1]
    cdef int i
    sum_windows(values, count + EARLIER + 1, halves)
    for i in range(count):
        sums[i] = halves[i] + halves[i + EARLIER + 1]


cdef void compare_weeks(Ledger ledger, const double* top, int count, Out ratio, Out trust) noexcept nogil:
    """Give the daily model's total over the cloud model's, for the eight weeks from each row of the ledger on.

    Three ordinary days on which they agree join in, so that a short record moves little. Air that barely warms by
    day, as over the sea or where a constant stands in for it, tells nothing, and has no `trust`.
    """
    cdef double below[BLOCK]
    cdef double ordinary
    cdef int i
    sum_eight_weeks(ledger.by_day, count, ratio)
    sum_eight_weeks(ledger.by_cloud, count, below)
    for i in range(count):
        ordinary = 3 * 0.5 / 0.0036 * top[i] + 1e-9
        ratio[i] = clamp((ratio[i] + ordinary) / (at_least(below[i], 0) + ordinary), 0.5, 2)
    sum_eight_weeks(ledger.spread, count, trust)
    sum_eight_weeks(ledger.counted, count, below)
    for i in range(count):
        trust[i] = clamp(trust[i] / at_least(below[i], 1) - 1.5, 0, 1)


cdef inline void brighten_window(
    const Days* days, const Twilight* twilight, const int* chosen, int count, int start, int stop, const double* gain,
    const double* hours, AnyOut out,
) noexcept nogil:
    """Share the gain of up to a WEEK of chosen days among their hours, by how far each lies under a clear sky.

    All their light falls from the hour `start` to `stop`.
    """
    cdef double sun[HOURS]
    cdef double lit[HOURS]
    cdef double room[HOURS]
    cdef double parts[4 * WEEK]
    cdef double share[WEEK]
    cdef double normal
    cdef const double* today
    cdef Py_ssize_t i, hour, at
    for i in range(count):
        raise_sun(days, twilight, chosen[i], start, stop - start, &sun[24 * i + start], &lit[24 * i + start])
    for i in range(count):
        today, normal = hours + 24 * chosen[i], days.calendar.normal[chosen[i]]
        for hour in range(start, stop):
            at = 24 * i + hour
            room[at] = known_or(at_least(clear_sky(sun[at], normal, days.site) - today[hour], 0), 0)
    for i in range(count):
        for hour in range(4):
            at = 24 * i + start + hour
            if stop - start == 24:
                parts[4 * i + hour] = sum_of_six(&room[at])
            else:
                parts[4 * i + hour] = (room[at] + room[at + 4]) + (room[at + 8] + room[at + 12])
    for i in range(count):
        share[i] = at_most(gain[chosen[i]] / at_least(sum_of_four(&parts[4 * i]), 1e-100), 1)
    for i in range(count):
        at = 24 * chosen[i]
        for hour in range(start, stop):
            out[at + hour] = hours[at + hour] + share[i] * room[24 * i + hour]


cdef void move_hours(
    const Days* days, const Twilight* twilight, const double* scale, const double* gain, const double* hours, AnyOut out
) noexcept nogil:
    """Dim each day by its scale, or brighten it by its gain."""
    cdef int chosen[BLOCK]
    cdef int day, first, week, span, count = 0
    cdef Py_ssize_t i, hour
    for i in range(days.count):
        for hour in range(24):
            out[24 * i + hour] = hours[24 * i + hour] * scale[i]
    for day in range(days.count):  # a branch here would be as hard to foresee as the weather
        chosen[count] = day
        count += gain[day] > 0
    for first in range(0, count, 8):
        week = min(count - first, WEEK)
        span = chosen[first + week - 1] + 1 - chosen[first]
        if lit_within(twilight, chosen[first], span, EARLIEST, EARLIEST + DAYTIME):
            brighten_window(days, twilight, &chosen[first], week, EARLIEST, EARLIEST + DAYTIME, gain, hours, out)
        else:
            brighten_window(days, twilight, &chosen[first], week, 0, 24, gain, hours, out)


cdef void anchor_days(
    const double* c, const Days* days, const Twilight* twilight, Ledger ledger, const double* by_cloud,
    const double* hours, Output out,
) noexcept nogil:
    """Move a block's hours to their days' new totals. The block's first day is the ledger's row ANCHOR_DAYS - 1."""
    cdef const double* counted = ledger.counted + <int>ANCHOR_DAYS - 1
    cdef const double* by_day = ledger.by_day + <int>ANCHOR_DAYS - 1
    cdef double ratio[BLOCK]
    cdef double trust[BLOCK]
    cdef double gain[BLOCK]
    cdef double scale[BLOCK]
    cdef double total
    cdef Py_ssize_t day
    compare_weeks(ledger, days.top, days.count, ratio, trust)
    for day in range(days.count):
        ratio[day] = log(ratio[day])
    for day in range(days.count):
        total = by_cloud[day] * exp(ratio[day] * c[WEEKS_WEIGHT] * trust[day])
        total = at_least(total + c[DAY_WEIGHT] * trust[day] * counted[day] * (by_day[day] - total), 0)
        gain[day] = select(by_cloud[day] > 0, total - by_cloud[day], 0)
        scale[day] = select(gain[day] < 0, total / at_least(by_cloud[day], 1e-100), 1)
    if out.single:
        move_hours(days, twilight, scale, gain, hours, <Out32>out.data)
    else:
        move_hours(days, twilight, scale, gain, hours, <Out>out.data)

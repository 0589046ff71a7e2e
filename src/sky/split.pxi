# GHI into its direct and diffuse parts. Each method gives the beam's transmittance: DNI while the
# sun is up, over its value above the atmosphere. Night is left out of the work.

# The hours of a block from each dawn to dusk, packed together.
cdef struct Daytime "Daytime":
    int count
    int first[WEEK]  # each day's first hour, in the block
    int length[WEEK]
    double cos_zenith[HOURS]  # averaged over the lit part of the hour
    double clearness[HOURS]
    double beam[HOURS]


cdef extern from *:
    ctypedef Daytime* DaytimeOut "struct Daytime* __restrict"


cdef void pack_daytime(
    const Twilight* twilight, int first, int count, const Hours* sky, const double* ghi, DaytimeOut day
) noexcept nogil:
    cdef int i, dawn, dusk, hour, at, packed = 0
    for i in range(count):
        dawn, dusk = twilight.dawn.hour[first + i], twilight.dusk.hour[first + i]
        if dusk <= dawn:  # light at the clock's midnight
            dawn, dusk = 0, 23
        # Whole vectors only: a few night hours cost less than a scalar remainder.
        day.length[i] = (dusk - dawn + 4) & ~3
        at = day.first[i] = 24 * i + min(dawn, 24 - day.length[i])
        for hour in range(day.length[i]):
            day.cos_zenith[packed + hour] = while_lit(sky.sun[at + hour], sky.lit[at + hour])
            day.clearness[packed + hour] = at_most(ghi[at + hour] / at_least(sky.top[at + hour], 1e-100), 1)
        packed += day.length[i]
    day.count = packed


cdef void erbs(DaytimeOut day) noexcept nogil:
    cdef double k, middle
    cdef int i
    for i in range(day.count):
        k = day.clearness[i]
        middle = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
        day.beam[i] = k * (1 - select(k <= 0.22, 1 - 0.09 * k, select(k > 0.8, 0.165, middle)))


cdef inline double clear_beam(double mass) noexcept nogil:
    """Maxwell's transmittance of the clearest sky, for an air mass up to 12."""
    return 0.866 + mass * (-0.122 + mass * (0.0121 + mass * (-0.000653 + mass * 0.000014)))


cdef void disc(double pressure_ratio, DaytimeOut day) noexcept nogil:
    cdef double mass[HOURS]
    cdef double k
    cdef bint dull
    cdef int i
    for i in range(day.count):
        mass[i] = 3.885 + altitude_degrees(day.cos_zenith[i])
    for i in range(day.count):
        mass[i] = log(mass[i])
    for i in range(day.count):  # Kasten's air mass of 1966, as far as Maxwell's data went
        mass[i] = at_most(pressure_ratio / (day.cos_zenith[i] + 0.15 * exp_moderate(-1.253 * mass[i])), 12)
    for i in range(day.count):
        k = day.clearness[i]
        day.beam[i] = exp(mass[i] * select(
            k <= 0.6, -0.28 + k * (0.932 - 2.048 * k), -47.01 + k * (184.2 + k * (-222.0 + 73.81 * k))
        ))
    for i in range(day.count):
        k = day.clearness[i]
        dull = k <= 0.6
        day.beam[i] = (
            clear_beam(mass[i])
            - select(
                dull, 0.512 + k * (-1.56 + k * (2.286 - 2.222 * k)), -5.743 + k * (21.77 + k * (-27.49 + 11.56 * k))
            )
            - select(dull, 0.37 + 0.962 * k, 41.4 + k * (-118.5 + k * (66.05 + 31.9 * k))) * day.beam[i]
        )


cdef inline double day_clearness(const double* ghi, const double* top, double whole_top) noexcept nogil:
    """Over the hours that are known."""
    cdef double arrived = sum_of_day(ghi)
    cdef double offered = whole_top * (1 / 0.0036)
    cdef int hour
    if arrived != arrived:
        arrived = offered = 0
        for hour in range(24):
            if ghi[hour] == ghi[hour]:
                arrived += ghi[hour]
                offered += top[hour]
    return at_most(arrived / at_least(offered, 1e-100), 1)


cdef void brl(
    double pressure_ratio, const Days* days, int first, int count, const Hours* sky, const double* ghi, DaytimeOut day
) noexcept nogil:
    """Ridley, Boland and Lauret's logistic model, with the beam held to that of the clearest sky.

    Persistence looks at known neighbours within the day, but not at slivers of light, whose clearness is noise.
    """
    cdef double known[WEEK][32]  # a day's clearness from [4] on, with NaN on either side
    cdef double daily[WEEK]
    cdef double work[HOURS]
    cdef double k, before, after, from_noon
    cdef int i, hour, at, packed = 0
    for i in range(count):
        daily[i] = day_clearness(ghi + 24 * i, &sky.top[24 * i], days.top[first + i])
        at = day.first[i]
        for hour in range(day.length[i]):
            known[i][hour + 4] = select(sky.top[at + hour] > 5, day.clearness[packed + hour], NAN)
        known[i][3] = known[i][day.length[i] + 4] = NAN
        packed += day.length[i]
    for i in range(day.count):
        work[i] = altitude_degrees(day.cos_zenith[i])
    packed = 0
    for i in range(count):
        from_noon = day.first[i] - 24 * i + 0.5 + days.calendar.lag[first + i] - days.site.noon
        for hour in range(day.length[i]):
            k = day.clearness[packed + hour]
            before = known_or(known[i][hour + 3], known[i][hour + 5])
            after = known_or(known[i][hour + 5], known[i][hour + 3])
            work[packed + hour] = (
                5.38 - 1.75 * daily[i] - 6.63 * k - 0.006 * solar_time(from_noon + hour) + 0.007 * work[packed + hour]
                - 1.31 * known_or(0.5 * (before + after), k)
            )
        packed += day.length[i]
    for i in range(day.count):
        work[i] = exp_moderate(work[i])
    for i in range(day.count):
        day.beam[i] = at_most(
            day.clearness[i] / (1 + work[i]), clear_beam(at_most(pressure_ratio / day.cos_zenith[i], 12))
        )


cdef void close_components(
    const Daytime* day, int count, const double* normal, const Hours* sky, const double* ghi, Out dni, Out dhi
) noexcept nogil:
    cdef double beam
    cdef int i, hour, at, packed = 0
    for i in range(24 * count):
        dni[i] = 0
        dhi[i] = ghi[i]
    for i in range(count):
        at = day.first[i]
        for hour in range(day.length[i]):
            # The ceiling falls to 0 at the horizon in a straight line: no spike there, and no cliff.
            beam = clamp(
                day.beam[packed + hour], 0, at_most(day.clearness[packed + hour], 5 * day.cos_zenith[packed + hour])
            )
            beam = select(sky.top[at + hour] > 0, beam, 0)
            dni[at + hour] = beam * normal[i] * sky.lit[at + hour]
            dhi[at + hour] = at_least(ghi[at + hour] - beam * sky.top[at + hour], 0)
        packed += day.length[i]


cdef void split(
    int method, const Calendar* calendar, const Place* place, const double* ghi, double* dni, double* dhi, Fault* fault
) noexcept nogil:
    cdef double pressure_ratio = relative_pressure(place.elevation)
    cdef Site site
    cdef Days days
    cdef Twilight twilight
    cdef Hours sky
    cdef Daytime day
    cdef Py_ssize_t row, start = 0
    cdef int first, count
    locate(place, &site)
    while start < calendar.days and not halted(fault):
        light_days(&site, calendar, start, <int>min(calendar.days - start, BLOCK), &days)
        find_twilight(&days, False, &twilight)
        first = 0
        while first < days.count:
            count = min(days.count - first, WEEK)
            row = 24 * (start + first)
            light_hours(&days, &twilight, first, count, &sky)
            check_ghi(ghi + row, sky.top, 24 * count, row, fault)
            pack_daytime(&twilight, first, count, &sky, ghi + row, &day)
            if method == SPLIT_ERBS:
                erbs(&day)
            elif method == SPLIT_DISC:
                disc(pressure_ratio, &day)
            else:
                brl(pressure_ratio, &days, first, count, &sky, ghi + row, &day)
            close_components(&day, count, days.calendar.normal + first, &sky, ghi + row, dni + row, dhi + row)
            first += count
        start += days.count

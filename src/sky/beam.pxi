# The methods that split GHI. Each gives the beam's transmittance: DNI while the sun is up, over its value
# above the atmosphere.

# A week's hours without most of the night: the same window of each day, end to end.
cdef struct Daytime "Daytime":
    int count
    double ghi[HOURS]
    double top[HOURS]
    double lit[HOURS]
    double cos_zenith[HOURS]  # averaged over the lit part of the hour
    double mass[HOURS]  # its inverse
    double clearness[HOURS]
    double beam[HOURS]


cdef extern from *:
    ctypedef Daytime* DaytimeOut "struct Daytime* __restrict"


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


cdef inline double day_clearness(const double* ghi, const double* top, int width, double whole_top) noexcept nogil:
    """Over the hours that are known. `ghi` is the whole day's, and `top` its window's."""
    cdef double arrived = sum_of_day(ghi)
    cdef double offered = whole_top * (1 / 0.0036)
    cdef int hour, start = <int>EARLIEST if width < 24 else 0
    if arrived != arrived:
        arrived = offered = 0
        for hour in range(24):
            arrived += known_or(ghi[hour], 0)
        for hour in range(width):
            offered += select(ghi[start + hour] == ghi[start + hour], top[hour], 0)
    return at_most(arrived / at_least(offered, 1e-100), 1)


cdef inline void brl(
    double pressure_ratio, const Days* days, int first, int count, int start, int width, const double* ghi,
    DaytimeOut day,
) noexcept nogil:
    """Ridley, Boland and Lauret's logistic model, with the beam held to that of the clearest sky.

    Persistence looks at known neighbours within the day, but not at slivers of light, whose clearness is noise.
    """
    cdef double known[WEEK][40]  # a day's clearness from [8] on, with NaN on either side
    cdef double daily[WEEK]
    cdef double work[HOURS]
    cdef double k, before, after, from_noon
    cdef int i, hour, at
    for i in range(count):
        daily[i] = 5.38 - 1.75 * day_clearness(ghi + 24 * i, &day.top[width * i], width, days.top[first + i])
        for hour in range(width):
            known[i][hour + 8] = select(day.top[width * i + hour] > 5, day.clearness[width * i + hour], NAN)
        known[i][7] = known[i][width + 8] = NAN
    for i in range(width * count):
        work[i] = 0.007 * altitude_degrees(day.cos_zenith[i]) - 6.63 * day.clearness[i]
    for i in range(count):
        from_noon = start + 0.5 + days.calendar.lag[first + i] - days.site.noon
        for hour in range(width):
            at = width * i + hour
            k = day.clearness[at]
            before = known_or(known[i][hour + 7], known[i][hour + 9])
            after = known_or(known[i][hour + 9], known[i][hour + 7])
            work[at] += daily[i] - 0.006 * solar_time(from_noon + hour) - 0.655 * known_or(before + after, k + k)
    for i in range(width * count):
        work[i] = exp_moderate(work[i])
    for i in range(width * count):
        day.beam[i] = at_most(day.clearness[i] / (1 + work[i]), clear_beam(at_most(pressure_ratio * day.mass[i], 12)))

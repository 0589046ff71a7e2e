# Days that keep their month's mean: along a smooth curve, or varying between a floor and a ceiling.
#
# Uses maths/arrays.pxi, maths/single.pxi, maths/vector_math.pxi, steps/months.pxi.

# The line that takes shares from 0 to 1 to another mean, and keeps them within those bounds.
cdef struct Stretch:
    double offset
    double scale


cdef inline Stretch stretch_to(double present, double wanted) noexcept nogil:
    cdef double scale
    if present > wanted:
        return Stretch(0, wanted / present)
    scale = (1 - wanted) / at_least(1 - present, 1e-100)
    return Stretch(1 - scale, scale)


cdef double mean_of_known(const double* values, int count) noexcept nogil:
    """NaN if none is."""
    cdef double total = sum_of(values, count), known = 0
    cdef int i
    if total == total:
        return total / count
    total = 0
    for i in range(count):
        total += known_or(values[i], 0)
        known += values[i] == values[i]
    return total / known if known else NAN


cdef void monthly_means(const Months* months, const double* days, double* means) noexcept nogil:
    cdef int month
    for month in range(12):
        means[month] = mean_of_known(days + months.start[month], days_in(months, month))


cdef void draw_curve(const Months* months, const double* means, Out days) noexcept nogil:
    """Join the months' middles by straight lines, at the heights that nearly keep their means. The year is a ring."""
    cdef double nodes[14]
    cdef double opening[12]
    cdef double closing[12]
    cdef double position, step
    cdef int month, i, _round
    memcpy(&nodes[1], means, 12 * sizeof(double))
    for _round in range(5):
        nodes[0], nodes[13] = nodes[12], nodes[1]
        for month in range(12):
            opening[month] = 0.5 * known_or(nodes[month] - nodes[month + 1], 0)
            closing[month] = 0.5 * known_or(nodes[month + 2] - nodes[month + 1], 0)
        for month in range(12):
            nodes[month + 1] = means[month] - 0.25 * (opening[month] + closing[month])
    for month in range(12):
        step = 2.0 / days_in(months, month)
        for i in range(days_in(months, month)):
            position = (i + 0.5) * step - 1
            days[months.start[month] + i] = nodes[month + 1] + position * select(
                position < 0, -opening[month], closing[month]
            )


cdef void shift_to_means(const Months* months, const double* means, double* days) noexcept nogil:
    cdef double shift
    cdef int month, day
    for month in range(12):
        shift = means[month] - mean_of_known(days + months.start[month], days_in(months, month))
        for day in range(months.start[month], months.start[month + 1]):
            days[day] += shift


cdef void scale_to_means(const Months* months, const double* means, double* days) noexcept nogil:
    cdef double scale
    cdef int month, day
    for month in range(12):
        scale = means[month] / at_least(mean_of_known(days + months.start[month], days_in(months, month)), 1e-100)
        for day in range(months.start[month], months.start[month + 1]):
            days[day] *= scale


# A year's days while they are varied, with the months abreast: a row holds one date of every month. Sums over a month
# then vectorise, and a date that a month lacks has no weight.
cdef struct Varying "Varying":
    float odds[31][16]
    float weight[31][16]
    float wanted[16]  # the weighted sum of the shares
    Aligner aligner


cdef inline float newton_factor32(float shortfall, float slope, float limit) noexcept nogil:
    """Return what a step of Newton's method on a logit multiplies the odds by: Padé's form of its exponential."""
    cdef float step = clamp32(shortfall / at_least32(slope, 1e-30), -limit, limit)
    return (2 + step) / (2 - step)


cdef void find_odds32(const float* usual, const double* anomalies, int count, Out32 odds) noexcept nogil:
    cdef float share
    cdef int day
    for day in range(count):
        odds[day] = exp32(clamp32(<float>anomalies[day], -12, 12))
    for day in range(count):
        share = clamp32(usual[day], 0.02, 0.98)
        odds[day] *= share / (1 - share)


cdef void shift_months32(const Varying* varying, Out32 shift) noexcept nogil:
    """Find the factor of each month's odds that nearly gives it what it wants."""
    cdef float arrived[16]
    cdef float slope[16]
    cdef float odds, rest, share
    cdef int date, month, _round
    for month in range(16):
        shift[month] = 1
    for _round in range(3):
        for month in range(16):
            arrived[month] = slope[month] = 0
        for date in range(31):
            for month in range(16):
                odds = varying.odds[date][month] * shift[month]
                rest = 1 / (1 + odds)
                share = varying.weight[date][month] * odds * rest
                arrived[month] += share
                slope[month] += share * rest
        for month in range(16):
            shift[month] *= newton_factor32(varying.wanted[month] - arrived[month], slope[month], 1.2)


cdef inline void to_shares32(const float* odds, float shift, int count, Out shares) noexcept nogil:
    cdef int day
    for day in range(count):
        shares[day] = odds[day] * shift / (1 + odds[day] * shift)


cdef void vary_days(
    const Months* months, const double* means, const double* floors, const double* ceilings, const double* anomalies,
    const double* weights, double* days,
) noexcept nogil:
    """Add `anomalies` to the logit of where a smooth curve lies between the bounds, and keep the weighted `means`.

    Newton's method shifts each month's logits toward its mean, and a stretch does the rest. `weights` may be NULL.
    """
    cdef Varying varying
    cdef float usual[366]
    cdef float odds[366]
    cdef float shift[16]
    cdef double weighted[366]
    cdef double wanted[12]
    cdef double whole[12]
    cdef double inverse, width
    cdef Stretch stretch
    cdef int month, day, start, count
    draw_curve(months, means, days)
    memset(&varying, 0, sizeof(Varying))
    for month in range(12):
        start, count = months.start[month], days_in(months, month)
        inverse = 1 / (ceilings[month] - floors[month])
        wanted[month] = (means[month] - floors[month]) * inverse
        whole[month] = count if weights == NULL else sum_of(weights + start, count)
        varying.wanted[month] = <float>(wanted[month] * whole[month])
        for day in range(start, start + count):
            usual[day] = <float>((days[day] - floors[month]) * inverse)
    find_odds32(usual, anomalies, months.start[12], odds)
    for month in range(12):
        start = months.start[month]
        for day in range(days_in(months, month)):
            varying.odds[day][month] = odds[start + day]
            varying.weight[day][month] = 1 if weights == NULL else <float>weights[start + day]
    shift_months32(&varying, shift)
    for month in range(12):
        to_shares32(&odds[months.start[month]], shift[month], days_in(months, month), days + months.start[month])
    for day in range(0 if weights == NULL else months.start[12]):
        weighted[day] = weights[day] * days[day]
    for month in range(12):
        start, count, width = months.start[month], days_in(months, month), ceilings[month] - floors[month]
        stretch = stretch_to(
            sum_of(days + start if weights == NULL else &weighted[start], count) / whole[month], wanted[month]
        )
        stretch = Stretch(floors[month] + width * stretch.offset, width * stretch.scale)
        for day in range(start, start + count):
            days[day] = stretch.offset + stretch.scale * days[day]

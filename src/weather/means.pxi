# Days that keep their month's mean: along a smooth curve, or varying between a floor and a ceiling.
# Uses steps/totals.pxi and steps/months.pxi.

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


cdef inline double sum_of_32_days(const double* values) noexcept nogil:
    cdef double quarter[4]
    cdef int i
    for i in range(4):
        quarter[i] = sum_of_six(values + i) + (values[i + 24] + values[i + 28])
    return sum_of_four(quarter)


cdef void vary_month(
    const double* curve, const double* anomalies, const double* weights, int count, double floor, double ceiling,
    double mean, Out values,
) noexcept nogil:
    """Add `anomalies` to the logit of where the `curve` lies between the bounds, and keep the weighted `mean`.

    Newton's method shifts all the logits toward it, and a stretch does the rest. `weights` may be NULL.
    """
    cdef double odds[32]
    cdef double weight[32]
    cdef double arrived[32]
    cdef double slope[32]
    cdef double inverse = 1 / (ceiling - floor), wanted = (mean - floor) * inverse
    cdef double share, whole, step, shift = 1
    cdef Stretch stretch
    cdef int i, _round
    for i in range(32):
        odds[i] = arrived[i] = weight[i] = 0
    memcpy(odds, anomalies, count * sizeof(double))
    memcpy(arrived, curve, count * sizeof(double))
    if weights == NULL:
        for i in range(32):
            weight[i] = select(i < count, 1, 0)
    else:
        memcpy(weight, weights, count * sizeof(double))
    whole = 1 / sum_of_32_days(weight)
    for i in range(32):
        share = clamp((arrived[i] - floor) * inverse, 0.02, 0.98)
        odds[i] = share / (1 - share) * exp_moderate(clamp(odds[i], -12, 12))
    for _round in range(3):
        for i in range(32):
            share = 1 / (1 + odds[i] * shift)
            arrived[i] = weight[i] * (1 - share)
            slope[i] = arrived[i] * share
        step = clamp((wanted - sum_of_32_days(arrived) * whole) / (sum_of_32_days(slope) * whole), -1.2, 1.2)
        shift *= (2 + step) / (2 - step)  # nearly exp(step)
    for i in range(32):
        odds[i] = 1 - 1 / (1 + odds[i] * shift)
        arrived[i] = weight[i] * odds[i]
    stretch = stretch_to(sum_of_32_days(arrived) * whole, wanted)
    for i in range(count):
        values[i] = floor + (ceiling - floor) * (stretch.offset + stretch.scale * odds[i])

# Filling and summing short arrays.
#
# Uses vector_math.pxi.

cdef inline void fill(double value, int count, Out out) noexcept nogil:
    cdef int i
    for i in range(count):
        out[i] = value


cdef inline double sum_of(const double* values, int count) noexcept nogil:
    """In four running sums, since each addition in one chain would wait for the last."""
    cdef double a = 0, b = 0, c = 0, d = 0
    cdef int i = 0
    if count == 24:
        return sum_of_day(values)
    while i + 4 <= count:
        a, b, c, d = a + values[i], b + values[i + 1], c + values[i + 2], d + values[i + 3]
        i += 4
    while i < count:
        a += values[i]
        i += 1
    return (a + c) + (b + d)


cdef inline double sum_of_six(const double* hours) noexcept nogil:
    """Of every fourth hour."""
    return (hours[0] + hours[4]) + (hours[8] + hours[12]) + (hours[16] + hours[20])


cdef inline double sum_of_four(const double* parts) noexcept nogil:
    return (parts[0] + parts[2]) + (parts[1] + parts[3])


cdef inline double sum_of_day(const double* hours) noexcept nogil:
    """In a tree, since 24 additions in a chain would each wait for the last."""
    cdef double quarter[4]
    cdef int i
    for i in range(4):
        quarter[i] = sum_of_six(hours + i)
    return sum_of_four(quarter)


cdef inline bint has_gaps(const double* values, int count) noexcept nogil:
    cdef int i, gaps = 0
    for i in range(count):
        gaps += values[i] != values[i]
    return gaps > 0

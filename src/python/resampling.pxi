# The loops over rows behind the axis and the resampler. Arrays have time last.
#
# Uses arguments.pxi.

cdef enum:
    STRETCH = 17  # rows that are compared at once, so that the loop vectorises


cdef inline bint steps_by(const int64_t* ticks, uint64_t change) noexcept nogil:
    cdef uint64_t differs = 0
    cdef int i
    for i in range(STRETCH - 1):
        differs |= (<uint64_t>ticks[i + 1] - <uint64_t>ticks[i]) ^ change
    return not differs


cdef inline uint64_t common_divisor(uint64_t one, uint64_t other) noexcept:
    while other:
        one, other = other, one % other
    return one


def survey(cnp.ndarray times not None):
    """Return the earliest and the latest of some 64-bit times, their least and greatest change from row to row, and
    the longest step that divides every change."""
    cdef cnp.ndarray array = times if cnp.PyArray_ISCARRAY_RO(times) else np.require(times, np.int64, "CA")
    cdef const int64_t* ticks = <const int64_t*>cnp.PyArray_DATA(array)
    cdef Py_ssize_t i = 0, last = cnp.PyArray_SIZE(array) - 1
    cdef int64_t earliest = ticks[0], latest = ticks[0], least = 0, most = 0
    cdef uint64_t change, common = 0
    while i < last:
        change = <uint64_t>ticks[i + 1] - <uint64_t>ticks[i]
        least, most = min(least, <int64_t>change) if i else change, max(most, <int64_t>change) if i else change
        common = common_divisor(common, change if <int64_t>change >= 0 else 0 - change)
        # Only the ends of an even run matter.
        while i + STRETCH <= last + 1 and steps_by(ticks + i, change):
            i += STRETCH - 1
        while i < last and <uint64_t>ticks[i + 1] - <uint64_t>ticks[i] == change:
            i += 1
        earliest, latest = min(earliest, ticks[i]), max(latest, ticks[i])
    return earliest, latest, least, most, common


def steps_after(cnp.ndarray times not None, int64_t earliest, int64_t step):
    """Return how many steps each of some 64-bit times lies after the earliest. Runs need one division."""
    cdef cnp.ndarray array = cnp.PyArray_FROMANY(times, cnp.NPY_INT64, 1, 1, cnp.NPY_ARRAY_CARRAY_RO)
    cdef cnp.ndarray steps = cnp.PyArray_EMPTY(1, cnp.PyArray_DIMS(array), cnp.NPY_INT64, 0)
    cdef const int64_t* ticks = <const int64_t*>cnp.PyArray_DATA(array)
    cdef int64_t* out = <int64_t*>cnp.PyArray_DATA(steps)
    cdef Py_ssize_t ahead, i = 0, count = len(array)
    cdef int64_t position
    while i < count:
        position = (ticks[i] - earliest) // step
        while i + STRETCH <= count and steps_by(ticks + i, step):
            for ahead in range(STRETCH - 1):
                out[i + ahead] = position + ahead
            i, position = i + STRETCH - 1, position + STRETCH - 1
        out[i] = position
        i += 1
    return steps


cdef tuple sites_of(values):
    return values.shape[:values.ndim - 1]


cdef cnp.ndarray by_site(cnp.ndarray values):
    """Return them with one axis of sites."""
    cdef int last = cnp.PyArray_NDIM(values) - 1
    return values.reshape(cnp.PyArray_MultiplyList(cnp.PyArray_DIMS(values), last), cnp.PyArray_DIM(values, last))


cdef inline void blank(double* values, int64_t start, int64_t stop) noexcept nogil:
    cdef int64_t i
    for i in range(start, stop):
        values[i] = NAN


def lay(cnp.ndarray values not None, cnp.ndarray positions not None, int64_t shift, Py_ssize_t length):
    """Return `length` rows, with each value `shift` after its position, and NaN in the rest."""
    cdef cnp.ndarray source = by_site(floats("values", values))
    cdef cnp.ndarray rows = cnp.PyArray_FROMANY(positions, cnp.NPY_INT64, 1, 1, cnp.NPY_ARRAY_CARRAY_RO)
    cdef cnp.ndarray laid = np.empty((*sites_of(values), length))
    cdef const int64_t* at = <const int64_t*>cnp.PyArray_DATA(rows)
    cdef double* out = <double*>cnp.PyArray_DATA(laid)
    cdef bint single = cnp.PyArray_TYPE(source) == cnp.NPY_FLOAT
    cdef Py_ssize_t site, i, count = len(rows), stride = cnp.PyArray_STRIDE(source, 1)
    cdef const char* row
    cdef const char* value
    cdef int64_t first, taken, room, written
    cdef bint packed = stride == sizeof(double) and not single
    if count != cnp.PyArray_DIM(source, 1):
        raise ValueError(f"there are {cnp.PyArray_DIM(source, 1)} values for {count} times")
    with nogil:
        for site in range(cnp.PyArray_DIM(source, 0)):
            row = <const char*>cnp.PyArray_DATA(source) + site * cnp.PyArray_STRIDE(source, 0)
            i = written = 0
            while i < count:
                first, value = at[i] + shift, row + i * stride
                taken = 1
                if 0 <= first < length:
                    # Most rows of most records follow each other.
                    room = min(length - first, count - i) if packed else 1
                    while taken + STRETCH <= room and steps_by(at + i + taken - 1, 1):
                        taken += STRETCH - 1
                    while taken < room and at[i + taken] == at[i] + taken:
                        taken += 1
                    blank(out, written, first)
                    written = max(written, first + taken)
                    if packed:
                        memcpy(out + first, value, taken * sizeof(double))
                    else:
                        out[first] = (<const float*>value)[0] if single else (<const double*>value)[0]
                i += taken
            blank(out, written, length)
            out += length
    return laid


def means(
    values, const int64_t[::1] rows, const int64_t[::1] slots, const double[::1] shares, Py_ssize_t count,
    double enough, brightness=1.0, dark=False,
):
    """Return `count` means of pieces. Each piece is from one of the `rows`, and is a share of one of the `slots`.

    A piece has its row's value times its `brightness`. A mean needs known pieces whose shares come to `enough`,
    with those that are `dark`.
    """
    shape = sites_of(values)
    cdef const double[:, :] given = by_site(np.asarray(values, np.float64))
    cdef const double[:, :] factors = by_site(np.broadcast_to(brightness, (*shape, len(rows))))
    cdef const uint8_t[:, :] excused = by_site(np.broadcast_to(np.uint8(dark), (*shape, len(rows))))
    cdef cnp.ndarray result = np.zeros((given.shape[0], count))
    cdef double[:, ::1] sums = result, covered = np.empty((2, count))
    cdef Py_ssize_t site, i
    cdef double value, whole
    with nogil:
        for site in range(given.shape[0]):
            covered[:, :] = 0
            for i in range(rows.shape[0]):
                value = given[site, rows[i]]
                if value == value:
                    sums[site, slots[i]] += value * factors[site, i] * shares[i]
                    covered[0, slots[i]] += shares[i]
                elif excused[site, i]:
                    covered[1, slots[i]] += shares[i]
            for i in range(count):
                whole = covered[0, i] + covered[1, i]
                sums[site, i] = sums[site, i] / whole if covered[0, i] > 0 and whole > enough - 1e-6 else NAN
    return result.reshape(*shape, count)
